"""Making an edited bundle fail, with the advice to bundle again, wherever it would otherwise behave differently.

The library's part is right only for the calls that the program made. So each member that was left out gets a stand-in
that raises, and each function that an edit can call first checks that its arguments are of the kinds that it was
cut down for.
"""

from __future__ import annotations

import ast

from graphkit.contest._bundler._analysis._classes import Class
from graphkit.contest._bundler._analysis._objects import is_special
from graphkit.contest._bundler._analysis._reach import Reach
from graphkit.contest._bundler._analysis._values import Value, Values, union
from graphkit.contest._bundler._library import RUNTIME
from graphkit.contest._bundler._syntax import Function, key_of, parameters, walk

# No bundle can draw. Copying and unpickling fail anyway, at the stand-in for `__getstate__` or `__reduce__`.
_NEEDS_NO_STAND_IN = {
    "draw_table",
    "__copy__",
    "__setstate__",
    "__slots__",
    "__array_priority__",
    "__pandas_priority__",
}


def _is_public(name: str) -> bool:
    return not name.startswith("_") or is_special(name)


def _code(text: str, **keys: str) -> list[ast.stmt]:
    """Linked code from a text, in which some names stand for keys."""
    tree = ast.parse(text)
    for node in walk(tree):
        if isinstance(node, ast.Name):
            node.id = keys.get(node.id, node.id)
    return tree.body


def _differs(name: str, values: Values) -> ast.expr | None:
    """A test that a parameter is like none of some values, or `None` if it may be anything."""
    tests: set[str] = set()
    keys = {"type": "builtins:type", "callable": "builtins:callable"}
    for place, value in enumerate(sorted(values, key=_spelling)):
        if value.kind in ("instance", "class"):
            keys[f"_{place}"] = value.cls.node.name
            tests.add(
                f"type({name}) is not _{place}" if value.kind == "instance" else f"{name} is not _{place}"
            )
        elif value.kind == "constant":
            tests.add(f"{name} {'is not' if value.type in (bool, type(None)) else '!='} {value.of!r}")
        elif value.kind == "tuple" and not value.elements:
            tests.add(f"{name} != ()")
        elif value.kind in ("function", "method", "builtin"):
            tests.add(f"not callable({name})")
        else:
            return None
    [statement] = _code(" and ".join(sorted(tests)) or "None", **keys)
    return statement.value if tests and isinstance(statement, ast.Expr) else None


def _spelling(value: Value) -> str:
    return value.cls.node.name if value.kind in ("instance", "class") else ""


class Surface:
    """The classes and functions that the program, once edited, can get hold of."""

    def __init__(self, reach: Reach) -> None:
        self.classes: dict[Class, None] = {}
        self.functions: dict[Function, None] = {}
        roots = union(reach.read((None, key)) for key in reach.program.roots)
        made = [Value("instance", cls) for cls in reach.instantiated if cls.is_public]
        pending, seen = [*roots, *reach.seen_by_program, *made], set()
        for value in pending:
            if value in seen:
                continue
            seen.add(value)
            if value.kind == "function" and reach.scope_of[value.function] is value.function:
                self.functions[value.function] = None
            elif value.kind in ("instance", "class"):
                self.classes[value.cls] = None
                for name in filter(_is_public, list(reach.asked[value.cls])):
                    pending += reach.read(("field", value.cls, name))
                    if name != "__init__" or value.kind == "class":
                        for member in reach.member(value.cls, name):
                            if isinstance(member.of, ast.FunctionDef) and member.kind != "setter":
                                self.functions[member.of] = None
                                pending += reach.read(("returns", member.of))


class Guards:
    """Remembers the library as the first analysis found it, to tell afterwards what is gone."""

    def __init__(self, reach: Reach) -> None:
        self._names = {cls.node.name: set(cls.names) for cls in reach.classes.values()}
        self._counts = {x: (len(x.args.args), len(parameters(x.args))) for x in reach.called}

    def add(self, reach: Reach, surface: Surface) -> list[ast.stmt]:
        """Put the checks into the functions, and return the statements that give classes their stand-ins."""
        stand_ins = []
        for function in surface.functions:
            if isinstance(function, ast.FunctionDef) and function in reach.called:
                function.body[:0] = self._checks(function, reach)
        for cls in sorted(surface.classes, key=lambda cls: cls.node.name):
            gone = {
                x for x in self._names[cls.node.name] - reach.asked[cls] - _NEEDS_NO_STAND_IN if _is_public(x)
            }
            if "__eq__" in gone:
                gone.add("__hash__")
            if "__iter__" in gone and "__contains__" not in self._names[cls.node.name]:
                gone.add("__contains__")  # `in` would fall back on `__iter__`, and reword its error.
            if gone:
                names = " ".join(sorted(gone))
                stand_ins += _code(
                    f"leave_out(cls, {names!r})", leave_out=f"{RUNTIME}leave_out", cls=cls.node.name
                )
        return stand_ins

    def _checks(self, function: ast.FunctionDef, reach: Reach) -> list[ast.stmt]:
        signature, refusal = function.args, "'such arguments'"
        is_method = function in reach.class_of and "builtins:staticmethod" not in map(
            key_of, function.decorator_list
        )
        given = (signature.posonlyargs + signature.args)[is_method:] + signature.kwonlyargs
        faults = [fault for arg in given if (fault := _differs(arg.arg, reach.read((function, arg.arg))))]
        positional, all_of_them = self._counts.get(function, (0, 0))
        lost_some = len(parameters(signature)) < all_of_them
        if len(signature.args) < positional and not signature.vararg:
            signature.vararg = ast.arg("more")
            faults.append(ast.Name("more", ast.Load()))
        if lost_some and not signature.kwarg:
            signature.kwarg, refusal = ast.arg("others"), f"[*others] or {refusal}" if faults else "[*others]"
            faults.append(ast.Name("others", ast.Load()))
        test = ast.BoolOp(ast.Or(), faults) if len(faults) > 1 else None
        body = _code(f"left_out({refusal})", left_out=f"{RUNTIME}left_out")
        return [ast.If(test or faults[0], body, [])] if faults else []
