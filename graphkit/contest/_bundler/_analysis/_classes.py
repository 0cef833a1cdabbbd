"""The library's linked definitions, and what their text says of each class."""

from __future__ import annotations

import ast
from collections import defaultdict

from graphkit.contest._bundler._fold import fold
from graphkit.contest._bundler._library import Library, bound_names, is_ours
from graphkit.contest._bundler._link import Linker
from graphkit.contest._bundler._syntax import key_of

_HOOKS = {"__getattr__", "__setattr__", "__new__", "__del__", "__get__", "__init_subclass__"}


class Definitions(dict[str, list[ast.stmt]]):
    """The linked statements behind each key, made on first use."""

    def __init__(self, library: Library, generic: bool) -> None:
        self._library, self._generic = library, generic
        self.public_names = {*library.public_names("graphkit"), "Reader"}
        self._linked: dict[ast.stmt, list[ast.stmt]] = {}  # One statement may define several names.

    def __missing__(self, key: str) -> list[ast.stmt]:
        home, _, name = key.partition(":")
        sources = self._library.module(home).definitions[name]
        for node in sources:
            if node not in self._linked:
                block = Linker(self._library, home, self._generic).visit(ast.Module([node], []))
                fold(block)
                self._linked[node] = block.body
        self[key] = [statement for node in sources for statement in self._linked[node]]
        return self[key]


class Classes(dict[ast.ClassDef, "Class"]):
    """Each class's description, made on first use."""

    def __init__(self, definitions: Definitions) -> None:
        self._definitions = definitions

    def __missing__(self, node: ast.ClassDef) -> Class:
        keys = [key_of(base.value if isinstance(base, ast.Subscript) else base) for base in node.bases]
        found = [self._definitions[key][0] if is_ours(key) else None for key in keys]
        bases = [self[x] if isinstance(x, ast.ClassDef) else None for x in found]
        self[node] = Class(node, bases, keys, node.name.partition(":")[2] in self._definitions.public_names)
        return self[node]


class Class:
    """A class of the library's. Among its bases, and in its `order`, `None` is one from outside."""

    def __init__(
        self, node: ast.ClassDef, bases: list[Class | None], base_keys: list[str], is_public: bool
    ) -> None:
        self.node = node
        # Python works out the method resolution order for us, on an empty twin of each class.
        twins = [base.twin if base else type("outside", (), {"of": None}) for base in bases]
        self.twin: type = type(node.name, tuple(twins), {"of": self})
        self.order: list[Class | None] = [vars(twin)["of"] for twin in self.twin.__mro__[:-1]]
        self.members: dict[str, list[ast.stmt]] = defaultdict(list)
        for member in node.body:
            for name in bound_names([member]):
                self.members[name].append(member)
        lineage = [cls for cls in self.order if cls]
        self.names = {name for cls in lineage for name in cls.members}
        self.setters = bound_names([x for cls in lineage for x in cls.node.body if is_setter(x)])
        self.is_public = is_public
        self.is_protocol = "typing:Protocol" in base_keys
        # Code that the analysis does not follow may use the fields of a rewritten class, and call the methods
        # of a mixed one.
        marked = any(cls.node.decorator_list or cls.node.keywords for cls in lineage)
        self.is_rewritten = marked or bool(_HOOKS & self.names)
        self.is_mixed = self.is_rewritten or None in self.order
        # Whether such code sees the constructor's arguments. No abstract collection has a `__new__`.
        self.shares_arguments: bool = self.is_rewritten or any(
            base.shares_arguments if base else not key.startswith("collections.abc:")
            for base, key in zip(bases, base_keys)
        )


def is_setter(member: ast.stmt) -> bool:
    marks = getattr(member, "decorator_list", ())
    return any(getattr(mark, "attr", "") in ("setter", "deleter") for mark in marks)
