"""The user's program: what it asks of the library, and its text with graphkit's imports replaced."""

from __future__ import annotations

import ast
import builtins
import re
from collections.abc import Collection
from importlib import import_module
from typing import Union

from graphkit.contest._bundler._getters import spell_out_getters
from graphkit.contest._bundler._library import Library, imported, is_ours, is_standard
from graphkit.contest._bundler._scopes import Scopes
from graphkit.contest._bundler._syntax import bindings
from graphkit.errors import FormatError

Import = Union[ast.Import, ast.ImportFrom]
PICKLERS = {"pickle", "_pickle", "shelve", "multiprocessing", "concurrent"}
_DEEP_COPIES = {"asdict", "astuple"}  # Nothing else in `dataclasses` copies a field.
_UNBUNDLED = ("graphkit.formats", "graphkit.drawing", "graphkit.interop")
NUMERIC_PACKAGES = {"numpy", "scipy", "numba", "sympy", "mpmath", "gmpy2"}
_PLAIN_PACKAGES = {"pypyjit", "__pypy__", "atcoder", "sortedcontainers", "more_itertools", "bitarray"}
"""Judges have these. Like the standard library, and the numeric ones, they know nothing of graphkit."""


def is_stranger(module: str) -> bool:
    """Whether a module might do anything with the objects that it is given, as a user's own file might."""
    return not (is_standard(module) or module in _PLAIN_PACKAGES or module in NUMERIC_PACKAGES)


def parse(text: str) -> ast.Module:
    """A program's syntax tree."""
    try:
        tree = ast.parse(text)
        compile(tree, "program", "exec", dont_inherit=True)
    except (SyntaxError, ValueError, RecursionError) as error:
        cause = getattr(error, "msg", error)
        raise FormatError(f"this is not Python: {cause}", getattr(error, "lineno", None)) from None
    return tree


def replaced(text: str, replacements: dict[ast.stmt, str]) -> str:
    """A text with other words for some statements. Their comments stay, and an empty string leaves only a comment."""
    lines = text.encode().split(b"\n")  # Columns count bytes.
    for node in sorted(replacements, key=lambda node: (-node.lineno, -node.col_offset)):
        first, last = node.lineno - 1, (node.end_lineno or node.lineno) - 1
        before, after = lines[first][: node.col_offset], lines[last][node.end_col_offset :]
        shares_line = before or after.lstrip().startswith(b";")
        comments = [b"  " + line[line.index(b"#") :] for line in lines[first:last] if b"#" in line]
        middle = replacements[node] or ("pass" if shares_line else f"# {ast.unparse(node)}")
        lines[first : last + 1] = [before + middle.encode() + after + b"".join(comments)]
    return b"\n".join(lines).decode()


def _drop_local_annotations(node: ast.AST, in_function: bool) -> None:
    """Python never evaluates the annotation of an assignment in a function, so it needs nothing."""
    if isinstance(node, ast.AnnAssign) and in_function:
        node.annotation = ast.Constant(None)
    elif isinstance(node, (ast.FunctionDef, ast.AsyncFunctionDef, ast.ClassDef)):
        in_function = not isinstance(node, ast.ClassDef)
    for child in ast.iter_child_nodes(node):
        if not isinstance(child, ast.expr):
            _drop_local_annotations(child, in_function)


class Program:
    """A parsed program. Whatever in it cannot be bundled is a `FormatError` with its line."""

    def __init__(self, text: str, library: Library) -> None:
        self._text, self._library = text, library
        self.tree = parse(text)
        _drop_local_annotations(self.tree, False)
        spell_out_getters(self.tree)
        self.nodes = list(ast.walk(self.tree))
        statements = [node for node in self.nodes if isinstance(node, (ast.Import, ast.ImportFrom))]
        self.own_names = {name for node in self.nodes for name in bindings(node)}
        self.futures = [x for x in statements if getattr(x, "module", "") == "__future__"]
        self.modules: dict[str, int] = {}  # the other modules that it uses, and the lines that import them
        self.uses: dict[ast.AST, set[str]] = {}  # the keys that each expression may stand for
        self.roots: dict[str, int] = {}  # the first line that needs each key
        # For each module of ours: the key of each name that is read from it, or "" for one that is only imported.
        self.namespaces: dict[str, dict[str, str]] = {}
        self.starred: dict[str, list[str]] = {}  # all that each star import of ours binds
        self._aliases: dict[str, set[str]] = {}  # the keys that each imported name may stand for
        self._imports: list[Import] = []  # those that name graphkit
        self._other_stars: list[Collection[str] | None] = []
        self.scopes = Scopes(self.tree, self._exported)
        self.read_names = {x.id for x in self.nodes if isinstance(x, ast.Name) and not bindings(x)}
        self._evaluates = any(
            x.id in ("eval", "exec", "globals", "locals", "vars") and x.id not in self.scopes.first_lines
            for x in self.scopes.open_reads
        )
        for node in statements:
            self._read_import(node)
        self._read_uses()

    def _exported(self, node: ast.ImportFrom) -> Collection[str] | None:
        home = node.module or ""
        if is_ours(home):
            return self._library.public_names(self._resolve(f"{home}:", node.lineno)[:-1])
        if not is_standard(home) or home in ("this", "antigravity"):  # Importing those two does something.
            return None
        try:
            module = import_module(home)
        except ImportError:
            return None
        return getattr(module, "__all__", None) or [name for name in dir(module) if name[0] != "_"]

    def copying_lines(self) -> list[int]:
        """The lines that import a module which may copy or pickle the library's objects."""
        words = {getattr(node, field, None) for node in self.nodes for field in ("id", "attr", "name")}
        copiers = {*PICKLERS, "copy", *(["dataclasses"] if self._evaluates or words & _DEEP_COPIES else [])}
        return [line for module, line in self.modules.items() if module in copiers]

    def may_come_from_a_star(self, node: ast.Name) -> bool:
        """Whether a name may stand for what another module's star import brought."""
        return node in self.scopes.open_reads and any(x is None or node.id in x for x in self._other_stars)

    def _resolve(self, key: str, line: int) -> str:
        try:
            return self._library.resolve(key)
        except LookupError:
            name = key.replace(":", ".").rstrip(".")
            raise FormatError(f"there is no {name} to bundle; check its spelling", line) from None

    def _member(self, module: str, name: str, line: int) -> str:
        """The key of a name in a module of ours, which the bundle will then have."""
        key = self.namespaces[module][name] = self._resolve(module + name, line)
        if key.endswith(":") and is_ours(key):
            self.namespaces.setdefault(key, {})
        else:
            self.roots[key] = min(line, self.roots.get(key, line))
        return key

    def _module(self, name: str, line: int) -> str:
        """The key of a module of ours, which the bundle will then have, with those above it."""
        above, _, last = name.rpartition(".")
        self.namespaces.setdefault(self._resolve(f"{name}:", line), {})
        if above:
            self.namespaces[self._module(above, line)][last] = f"{name}:"
        return f"{name}:"

    def _read_import(self, node: Import) -> None:
        if isinstance(node, ast.ImportFrom) and node.level:
            raise FormatError("a bundle is one file, so it cannot have a relative import", node.lineno)
        for (name, key), alias in zip(imported(node), node.names):
            home, _, member = key.partition(":")
            if not is_ours(home):
                self._read_other_import(node, name, home)
                continue
            if node not in self._imports:
                self._imports.append(node)
            module = self._module(home, node.lineno)
            if isinstance(node, ast.Import):
                self._module(alias.name, node.lineno)
            if name == "*":
                self._read_star(module, node.lineno)
            elif member and name not in self.read_names and not self._evaluates:
                self._resolve(module + member, node.lineno)
                self.namespaces[module].setdefault(member, "")
            else:
                found = self._member(module, member, node.lineno) if member else module
                self._aliases.setdefault(name, set()).add(found)

    def _read_other_import(self, node: Import, name: str, home: str) -> None:
        """An import whose names are never read can do nothing with the library's objects, and does not count."""
        is_used = name in self.read_names or self._evaluates
        if isinstance(node, ast.ImportFrom) and name == "*":
            names = self._exported(node)
            self._other_stars.append(names)
            reads = {x.id for x in self.scopes.open_reads}
            is_used |= bool(reads & {*names} if names is not None else reads - {*dir(builtins)})
        else:
            self.own_names.add(name)
        if is_used:
            self.modules.setdefault(home.partition(".")[0], node.lineno)

    def _read_star(self, module: str, line: int) -> None:
        names = self.starred[module] = self._library.public_names(module[:-1])
        for read in sorted(self.scopes.open_reads, key=lambda read: (read.lineno, read.col_offset)):
            if read.id in names:
                # Where a variable such as `read` may or may not be bound by then, a bundle could not hold ours anyway.
                is_own = read.id in self.scopes.first_lines
                if not (is_own and self._resolve(module + read.id, line).startswith(_UNBUNDLED)):
                    self.uses.setdefault(read, set()).add(self._member(module, read.id, read.lineno))

    def _read_uses(self) -> None:
        owners = {node.value for node in self.nodes if isinstance(node, ast.Attribute)}
        for node in reversed(self.nodes):  # Each node comes after its children.
            if isinstance(node, ast.Name):
                if node.id in self._aliases and not bindings(node):
                    self.uses.setdefault(node, set()).update(self._aliases[node.id])
            elif isinstance(node, ast.Attribute):
                for module in self.namespaces.keys() & self.uses.get(node.value, set()):
                    if not isinstance(node.ctx, ast.Load):
                        raise FormatError(f"a bundle cannot change {ast.unparse(node)}", node.lineno)
                    self.uses.setdefault(node, set()).add(self._member(module, node.attr, node.lineno))
            else:
                if isinstance(node, ast.Call) and re.search("__import__$|import_module$", _callee(node)):
                    self._refuse_import_by_name(node)
                continue
            if node not in owners and self.namespaces.keys() & self.uses.get(node, set()):
                name = ast.unparse(node)
                raise FormatError(
                    f"{name} is used as a value, which hides what the program needs; write {name}.NAME",
                    node.lineno,
                )

    def _refuse_import_by_name(self, call: ast.Call) -> None:
        if any(isinstance(name, ast.Constant) and is_ours(str(name.value)) for name in call.args[:1]):
            raise FormatError("graphkit can be bundled only if an import statement names it", call.lineno)

    def may_bring_a_backend(self) -> bool:
        """Whether it names a method that every backend has, or imports code that might."""
        literals = [node.value for node in self.nodes if isinstance(node, ast.Constant)]
        return "remove_edge_by_id" in [*self.own_names, *literals] or any(map(is_stranger, self.modules))

    def rewritten(self, root: str) -> str:
        """The text as it was written, but that its imports of graphkit read the variable `root`."""
        stand_ins: dict[ast.stmt, str] = {node: _stand_in(node, root) for node in self._imports}
        return replaced(self._text, {**stand_ins, **dict.fromkeys(self.futures, "")})


def _stand_in(node: Import, root: str) -> str:
    """The assignments that take an import's place. `_renewal` turns them back."""
    parts = []
    for (name, key), alias in zip(imported(node), node.names):
        path = root + key.removeprefix("graphkit").replace(":", ".").rstrip(".")
        if not is_ours(key):
            parts.append(f"import {ast.unparse(alias)}")
        else:
            parts.append(f"{path[:-1]}import_all()" if name == "*" else f"{name} = {path}")
    return "; ".join(parts)


def _callee(call: ast.Call) -> str:
    return str(getattr(call.func, "id", None) or getattr(call.func, "attr", ""))
