"""Working out the comparisons and the built-in functions that decide which way code goes."""

from __future__ import annotations

import ast
import builtins
import operator
from collections.abc import Callable, Container
from typing import Any

from graphkit.contest._bundler._analysis._classes import Class
from graphkit.contest._bundler._analysis._objects import Arguments, Objects
from graphkit.contest._bundler._analysis._values import (
    ANY,
    CONTAINER,
    NOTHING,
    Value,
    Values,
    constants,
    union,
)

EITHER = constants(False, True)

_REFLECTING = {"getattr", "setattr", "delattr", "vars", "dir", "type"}
_ORDERS: dict[type, Callable[[Any, Any], bool]] = {
    ast.Eq: operator.eq,
    ast.NotEq: operator.ne,
    ast.Lt: operator.lt,
    ast.LtE: operator.le,
    ast.Gt: operator.gt,
    ast.GtE: operator.ge,
}


class Conditions(Objects):
    """Each answer is a set of the constants that it may be."""

    def truth(self, values: Values) -> set[bool]:
        return {outcome for value in values for outcome in self._truth(value)}

    def _truth(self, value: Value) -> tuple[bool, ...]:
        if value.kind in ("constant", "tuple"):
            return (bool(value.of if value.kind == "constant" else value.elements),)
        if value.kind == "instance":
            methods = self.bind(self.member(value.cls, "__bool__") | self.member(value.cls, "__len__"), value)
            self.call(methods, Arguments())
            return (False, True) if methods else (True,)
        return (True,) if value.kind in ("function", "method", "class") else (False, True)

    def special(self, owners: Values, name: str, *arguments: Values) -> Values:
        """Call a special method, as `len` or a subscript does."""
        known = frozenset(x for x in owners if x.kind == "instance" and name in x.cls.names)
        found = self.call(self.attributes(known, name), Arguments(arguments))
        return found | self.escape(union([owners - known, *arguments])) if owners - known else found

    def compare(self, op: ast.cmpop, lefts: Values, rights: Values) -> Values:
        if isinstance(op, (ast.Is, ast.IsNot)):
            same = {x for left in lefts for right in rights for x in _identical(left, right, self.class_of)}
            return constants(*(outcome == isinstance(op, ast.Is) for outcome in same))
        return union(self._compare(op, left, right) for left in lefts for right in rights)

    def _compare(self, op: ast.cmpop, left: Value, right: Value) -> Values:
        if left.kind == right.kind == "constant" and type(op) in _ORDERS:
            if isinstance(op, (ast.Eq, ast.NotEq)) or left.type is right.type is int:
                return constants(_ORDERS[type(op)](left.of, right.of))
        elif right.kind == "instance" and isinstance(op, (ast.In, ast.NotIn)):
            return self.escape(self.special(frozenset({right}), "__contains__", frozenset({left})))
        elif left.kind == "constant" and isinstance(op, (ast.In, ast.NotIn)):
            items = (
                right.elements
                if right.kind == "tuple"
                else right.table.keys
                if right.kind == "table"
                else None
            )
            literal = items is not None and all(isinstance(item, ast.Constant) for item in items)
            if literal and not self.read(("changed", right.of)):
                return constants(
                    (left.of in [x.value for x in items or () if isinstance(x, ast.Constant)])
                    == isinstance(op, ast.In)
                )
        # Comparing a class with built-in ones runs none of its code.
        is_plain = right.kind == "builtin" or (
            right.kind == "tuple" and all(x.kind == "builtin" for x in self.items(right))
        )
        return self.escape(frozenset({right} if left.kind == "class" and is_plain else {left, right}))

    def builtin(self, name: str, arguments: Arguments) -> Values:
        """Call one of Python's own functions."""
        given = () if arguments.named or arguments.more or arguments.more_named else arguments.positional
        if name == "len" and len(given) == 1:
            empty = frozenset(x for x in given[0] if x.kind == "tuple" and not x.elements)
            others = self.escape(self.special(given[0] - empty, "__len__")) if given[0] - empty else NOTHING
            return others | constants(0) if empty else others
        if name == "type" and len(given) == 1:
            return self.attributes(given[0], "__class__")
        if name == "callable" and len(given) == 1:
            return union(map(self._callable, given[0]))
        if name in ("isinstance", "issubclass") and len(given) == 2:
            ask = self._is_instance if name == "isinstance" else self._is_subclass
            return union(ask(x, cls) for x in given[0] for cls in given[1])
        if name in ("getattr", "hasattr") and len(given) > 1 and all(x.type is str for x in given[1]):
            pairs = [(owner, str(x.of)) for owner in given[0] for x in given[1]]
            present = union(self._has(*pair) for pair in pairs)
            if name == "hasattr":
                return present
            defaults = given[2:] if constants(False) <= present else ()
            return union([*(self.attribute(*pair) for pair in pairs), *defaults])
        everything = union([*arguments.positional, *arguments.named.values()])
        # The library asks `hasattr` with a computed name only of what users wrote.
        if name in _REFLECTING or (name == "hasattr" and self.in_program):
            return self.expose(everything, "shared" if name == "vars" else "exposed")
        self.escape(everything)
        return CONTAINER if name in ("list", "dict", "set", "sorted") else ANY

    def _has(self, owner: Value, name: str) -> Values:
        found = self.attribute(owner, name)
        if owner.kind in ("instance", "class") and name in owner.cls.names:
            return constants(True)
        return EITHER if found else constants(False)

    def _callable(self, value: Value) -> Values:
        if value.kind == "instance":
            return self._has(value, "__call__")
        if value.kind in ("unknown", "builtin", "container"):
            return EITHER
        return constants(value.kind in ("function", "method", "class"))

    def _is_instance(self, value: Value, cls: Value) -> Values:
        if cls.kind == "tuple":
            choices = self.items(cls)
            if all(choice.kind != "tuple" for choice in choices):
                return union(self._is_instance(value, choice) for choice in choices)
        elif value.kind == "instance":
            return self._is_subclass(Value("class", value.of), cls, value)
        elif value.kind in ("constant", "class", "tuple") and cls.kind == "builtin":
            sample = value.of if value.kind == "constant" else () if value.kind == "tuple" else int
            if isinstance(getattr(builtins, str(cls.of), None), type):
                return constants(isinstance(sample, getattr(builtins, str(cls.of))))
        elif value.kind in ("constant", "container") and cls.kind == "class" and not cls.cls.is_mixed:
            return constants(False)
        return self._unsettled(value, cls)

    def _is_subclass(self, value: Value, cls: Value, instance: Value | None = None) -> Values:
        if value.kind == "constant":
            return NOTHING  # It raises.
        if value.kind == "class" and cls.kind == "class" and cls.cls in value.cls.order:
            return constants(True)
        plain = (
            cls.of != "object" if cls.kind == "builtin" else cls.kind == "class" and not cls.cls.is_protocol
        )
        if value.kind == "class" and plain and not value.cls.is_mixed:
            return EITHER if self.read(("field", value.of, "__class__")) else constants(False)  # subclassed
        return self._unsettled(instance or value, cls)

    def _unsettled(self, value: Value, cls: Value) -> Values:
        if not (cls.kind == "builtin" or (cls.kind == "class" and not cls.cls.is_protocol)):
            self.escape(frozenset({value}))  # An abstract class looks for methods.
            for name in cls.cls.names if cls.kind == "class" else ():
                self.attribute(value, name)
        return EITHER

    def inherited(self, cls: Class, owners: Values, name: str) -> Values:
        """What `super().name` may be, in a method of `cls`."""
        found = NOTHING
        for owner in owners:
            if owner.kind in ("instance", "class") and cls in owner.cls.order:
                found |= self.bind(self.member(owner.cls, name, cls), owner)
                found |= self.read(("field", owner.of, "__class__"))  # A subclass may put a base in between.
            else:
                found |= self.attribute(owner, name)
        return found


def _identical(left: Value, right: Value, methods: Container[ast.AST]) -> tuple[bool, ...]:
    kinds = {left.kind, right.kind}
    if kinds & {"unknown", "method"} or kinds == {"container", "builtin"}:
        return (False, True)
    if left != right:
        return (False,)
    unique = left.kind in ("class", "builtin") or (
        left.kind == "constant" and left.type in (bool, type(None))
    )
    return (True,) if unique or (left.kind == "function" and left.function in methods) else (False, True)
