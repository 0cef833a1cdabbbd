"""How values behave: their attributes, calling them, and what may happen to those that escape.

A value *escapes* when it goes where the analysis does not follow: into a list, an operator or a function of
Python's. From then on any unknown value may be it, so it is reached by every attribute that is asked of an
unknown value, and its special methods are all called. That keeps the analysis safe whatever a program does.
"""

from __future__ import annotations

import ast
from collections import defaultdict
from collections.abc import Hashable, Iterable, Mapping, Sequence
from typing import NamedTuple

from graphkit.contest._bundler._analysis._classes import Class
from graphkit.contest._bundler._analysis._values import (
    ANY,
    CONTAINER,
    NOTHING,
    UNKNOWN,
    Solver,
    Value,
    Values,
    one,
    union,
)
from graphkit.contest._bundler._syntax import Function, defaults

PICKLING = {"__reduce__", "__reduce_ex__", "__getstate__", "__setstate__", "__copy__", "__deepcopy__"}
MIXIN_CALLS = {"add", "clear", "discard", "get", "insert", "items", "pop", "popitem", "update", "values"}
ADAPTER = "graphkit.backends._foreign:ForeignStore"
"""It has instances only if the program may bring a backend class that is not the library's."""


class Arguments(NamedTuple):
    """A call's arguments, and whether there may be unknown ones besides."""

    positional: Sequence[Values] = ()
    named: Mapping[str, Values] = {}
    more: bool = False
    more_named: bool = False
    site: ast.Call | None = None  # in the library


def is_special(name: str) -> bool:
    return name.startswith("__") and name.endswith("__")


class Objects(Solver):
    """A variable's cell is `(scope, name)`, and a member's is `(cls, name)`. Any other has a word for its purpose.

    A class is "shared" if code that is not followed may use its instances' fields, and "exposed" if that code may
    also call any method.
    """

    def __init__(self, adapts: bool) -> None:
        super().__init__()
        self.scope_of: dict[ast.AST, Hashable] = {}  # for each function, where its variables are
        self.class_of: dict[ast.AST, Class] = {}  # for each method
        self.called: dict[Function, set[tuple[ast.Call | None, int]]] = {}  # from where, and whether bound
        self.passed: set[ast.arg] = set()  # the parameters that do not always have their default
        self.fields_used: set[tuple[Class, str]] = set()  # by code that is not the library's
        self.reading_plainly = False  # whether the library is reading an attribute by its name
        self.in_program = False
        self.asked: dict[Class, set[str]] = defaultdict(set)  # the names that are looked up in each class
        self.instantiated: set[Class] = set()
        self._adapts = adapts

    def _run_body(self, function: Function) -> None:
        raise NotImplementedError

    def _run_member(self, member: tuple[Class, ast.stmt]) -> None:
        raise NotImplementedError

    def entries(self, table: ast.Dict, keys: Values) -> Values:
        raise NotImplementedError

    def items(self, of_tuple: Value) -> Values:
        return union(self.read(("item", of_tuple.of, i)) for i in range(len(of_tuple.elements)))

    # Attributes.

    def own_member(self, cls: Class, name: str) -> Values:
        self.asked[cls].add(name)
        for statement in cls.members.get(name, ()):
            self.start(self._run_member, (cls, statement))
        return self.read((cls, name))

    def member(self, cls: Class, name: str, after: Class | None = None) -> Values:
        """What a class has or inherits, or only what it inherits from those that come `after` one."""
        found = NOTHING
        for owner in cls.order[cls.order.index(after) + 1 :] if after else cls.order:
            found |= self.own_member(owner, name) if owner else ANY
            if owner and name in owner.members:
                break
        return found

    def bind(self, members: Values, owner: Value) -> Values:
        """Members as they come when asked of an instance or a class."""
        return union(self._bind(member, owner) for member in members)

    def _bind(self, member: Value, owner: Value) -> Values:
        kind, function = member.kind, member.function
        if kind == "staticmethod":
            return one("function", function)
        if kind == "classmethod":
            self._receive(
                function, self.attribute(owner, "__class__") if owner.kind == "instance" else {owner}
            )
            return one("method", function)
        if kind in ("property", "setter") and owner.kind == "class":
            return self.escape(one("function", function))
        if kind in ("function", "property") and owner.kind == "instance":
            self._receive(function, {owner})
            if owner.cls.is_public and not getattr(function, "name", "_").startswith("_"):
                self.add(("public", function))
            return one("method", function) if kind == "function" else self._invoke(function, Arguments(), 1)
        return NOTHING if kind == "setter" else frozenset({member})

    def _receive(self, function: Function, owners: Iterable[Value]) -> None:
        positional = function.args.posonlyargs + function.args.args
        if positional:
            self.add((self.scope_of[function], positional[0].arg), frozenset(owners))
        else:
            self.escape(frozenset(owners))

    def attribute(self, owner: Value, name: str) -> Values:
        cls = owner.cls
        if owner.kind not in ("instance", "class"):
            if owner.kind == "constant":
                if name == "__class__":
                    return one("builtin", type(owner.of).__name__)
                return NOTHING if owner.of is None and not is_special(name) else ANY
            if owner.kind == "container":
                exists = is_special(name) or any(hasattr(kind, name) for kind in (list, dict, set, type))
                return CONTAINER if name == "__class__" else ANY if exists else NOTHING
            if name not in ("__name__", "__doc__", "__module__"):
                self.escape(frozenset({owner}))
            self.start(self._gather, name)
            return self.read(("gathered", name)) | ANY
        found = self.bind(self.member(cls, name), owner)
        if owner.kind == "instance":
            if not self.reading_plainly:
                self.fields_used.add((cls, name))
            found |= self.read(("field", cls, name))
            if name == "__class__":
                return found | one("class", cls)
            found |= self.read(("shared", cls))
        return found | ANY if is_special(name) and name not in cls.names else found

    def attributes(self, owners: Values, name: str) -> Values:
        return union(self.attribute(owner, name) for owner in owners)

    def _gather(self, name: str) -> None:
        """Ask every escaped value for an attribute, each in a task of its own, so that none is asked again."""
        for owner in self.news("escaped"):
            self.start(self._gather_from, (owner, name))

    def _gather_from(self, question: tuple[Value, str]) -> None:
        found = self.attribute(*question)
        if self.read("all exposed"):  # All of it is kept anyway, and following each value would take minutes.
            self.escape(found)
        else:
            self.add(("gathered", question[1]), found - ANY)

    def store(self, owners: Values, name: str, values: Values) -> None:
        for owner in owners:
            if owner.kind == "instance":
                self._store_field(owner, name, values)
            elif owner.kind == "class":
                if self.in_program or UNKNOWN in values:  # It may be a function, and so get the instance.
                    self.escape(frozenset({owner}))
                self.add((owner.of, name), values)
            elif owner.kind != "constant":
                self.escape(values)
                self.start(self._scatter, name)

    def _store_field(self, owner: Value, name: str, values: Values) -> None:
        cls = owner.cls
        if name in cls.setters:
            for setter in self.member(cls, name):
                if setter.kind == "setter":
                    self._receive(setter.function, {owner})
                    self._invoke(setter.function, Arguments([values]), 1)
        if self.read(("shared", cls)):
            self.escape(values)
        if self.read(("shared", cls)) or cls.is_mixed or name in cls.setters:
            self.fields_used.add((cls, name))
        self.add(("field", cls, name), values)

    def _scatter(self, name: str) -> None:
        self.in_program = False
        self.store(self.read("escaped"), name, ANY)

    # Calls.

    def call(self, callees: Values, arguments: Arguments) -> Values:
        return union(self._call(callee, arguments) for callee in callees)

    def _call(self, callee: Value, arguments: Arguments) -> Values:
        if callee.kind in ("function", "method"):
            return self._invoke(callee.function, arguments, callee.kind == "method")
        if callee.kind == "class":
            return self._construct(callee.cls, arguments)
        if callee.kind == "constant":
            return NOTHING
        return self.escape(union([frozenset({callee}), *arguments.positional, *arguments.named.values()]))

    def allocate(self, classes: Values) -> Values:
        """What `object.__new__` makes."""
        plain = {x for x in classes if x.kind == "class" and not x.cls.is_mixed}
        made = frozenset(Value("instance", x.of) for x in plain)
        self.instantiated.update(x.cls for x in plain)
        return made | self.escape(classes - plain) if classes - plain else made

    def _construct(self, cls: Class, arguments: Arguments) -> Values:
        if cls.node.name == ADAPTER and not self._adapts:
            return NOTHING
        instance = Value("instance", cls)
        self.instantiated.add(cls)
        if cls.is_rewritten:
            self.add(("shared", cls))
        if cls.is_mixed:
            self.call(self.escape(frozenset({instance})), arguments if cls.shares_arguments else Arguments())
        self.call(self.attribute(instance, "__init__"), arguments)
        return frozenset({instance})

    def _invoke(self, function: Function, arguments: Arguments, bound: int) -> Values:
        signature, scope = function.args, self.scope_of[function]
        positional = (signature.posonlyargs + signature.args)[bound:]
        given = dict(zip(positional, arguments.positional))
        by_name = {arg.arg: arg for arg in signature.args + signature.kwonlyargs}
        given.update((by_name[name], x) for name, x in arguments.named.items() if name in by_name)
        self.escape(union(arguments.positional[len(positional) :]))
        self.escape(union(x for name, x in arguments.named.items() if name not in by_name))
        is_editable = scope is function and (self.in_program or bool(self.read(("public", function))))
        for arg in positional + signature.kwonlyargs:
            values = given.get(arg)
            if values is not None and is_editable and not _picks_code(signature, arg):
                values = self._widened(values)
            if values is None:
                values = self.read(("default", arg))
                unknown = arguments.more_named or (arguments.more and arg in positional)
                if not (unknown or (is_editable and _stays_open(signature, arg))):
                    self.add((scope, arg.arg), values)
                    continue
                values |= ANY
            self.passed.add(arg)
            self.add((scope, arg.arg), values)
        for arg in filter(None, (signature.vararg, signature.kwarg)):
            self.add((scope, arg.arg))
        self.called.setdefault(function, set()).add((arguments.site, bound))
        self.start(self._run_body, function)
        return self.read(("returns", function))

    def _widened(self, values: Values) -> Values:
        """An argument as an edit of the bundle might change it. Only the library's own objects stay exact."""
        exact = frozenset(value for value in values if value.kind in ("instance", "class"))
        return values if exact == values else exact | self.escape(values - exact)

    # Escaping.

    def escape(self, values: Values) -> Values:
        """Let values escape. What comes back from wherever they went is unknown."""
        for value in values:
            if value.kind not in ("unknown", "constant", "builtin", "container"):
                self.start(self._use_freely, value)
        return ANY

    def _use_freely(self, value: Value) -> None:
        """Do to an escaped value all that can be done without naming an attribute."""
        self.in_program = False
        if value.kind in ("instance", "class"):
            self.add("escaped", frozenset({value}))
            self.escape(union(self.attribute(value, name) for name in self._unnamed_uses(value)))
        if value.kind == "tuple":
            self.escape(self.items(value))
        elif value.kind == "table":
            self.add(("changed", value.of))
            self.escape(self.entries(value.table, ANY))
        elif value.kind != "instance":
            self.escape(self._call(value, Arguments(more=True, more_named=True)))

    def _unnamed_uses(self, value: Value) -> set[str]:
        cls = value.cls
        exposed = self.read(("exposed", cls)) or self.read("all exposed")
        pickles = self.read("pickles")
        if exposed or pickles:
            causes = (("exposed", cls), "all exposed", "pickles")
            self.line = next(self.first_lines[cell] for cell in causes if cell in self.first_lines)
            self.add(("shared", cls))
        if exposed:
            return cls.names
        if value.kind == "class":
            return cls.names & {"__class_getitem__", "__init_subclass__", "__new__"}
        names = {name for name in cls.names if is_special(name) and (pickles or name not in PICKLING)}
        names |= cls.names & {"keys", *(MIXIN_CALLS if cls.is_mixed else ())}  # `dict(x)` calls `keys`.
        return names - {"__init__", "__array__"}  # Only NumPy calls the second, and a bundle has no NumPy.

    def expose(self, values: Values, how: str = "exposed") -> Values:
        """Note that values are asked for attributes by computed names: any, or if "shared" only their fields.

        If the program asks, every escaped value may be meant. The library asks only of values that are followed.
        """
        for value in values:
            if value.kind in ("instance", "class"):
                self.add((how if value.kind == "instance" else "exposed", value.of))
        if self.in_program:
            self.add("all exposed")
        return self.escape(values)


def _stays_open(signature: ast.arguments, arg: ast.arg) -> bool:
    """Whether a parameter that the program leaves out is kept working, for whoever edits the bundle.

    Flags and numbers are kept. Other options need much code, as do first contents, so using one is an error.
    """
    default = defaults(signature).get(arg)
    if arg not in signature.kwonlyargs:
        return not isinstance(default, ast.Tuple)
    return not (isinstance(default, ast.Constant) and isinstance(default.value, (str, type(None))))


def _picks_code(signature: ast.arguments, arg: ast.arg) -> bool:
    """Whether a parameter chooses among ways of working, so that a bundle has only those that the program names."""
    return arg.arg in ("weight", "on_duplicate", "backend", "method") and arg in signature.kwonlyargs
