"""Telling which of the library's expressions do nothing but give a value, and so may be dropped."""

from __future__ import annotations

import ast

from graphkit.contest._bundler._analysis._classes import Class
from graphkit.contest._bundler._analysis._reach import Reach
from graphkit.contest._bundler._syntax import key_of

_COMPOUND = (
    ast.Attribute,
    ast.Tuple,
    ast.List,
    ast.Dict,
    ast.IfExp,
    ast.UnaryOp,
    ast.BoolOp,
    ast.BinOp,
    ast.Compare,
)
_HARMLESS = {
    *(f"builtins:{name}" for name in ("bool", "callable", "getattr", "hasattr", "isinstance")),
    *(f"builtins:{name}" for name in ("issubclass", "len", "max", "min", "range", "type")),
    *(
        f"graphkit._core.arrays:{name}"
        for name in ("empty", "filled", "grown", "indices", "scratch", "typecode_of")
    ),
    "functools:partial",
    "_thread:RLock",
}


def is_inert(node: ast.AST, reach: Reach, depth: int = 3) -> bool:
    """Whether an expression has no effect. Calls are followed `depth` deep; properties and operators have none."""
    if isinstance(node, ast.Call):
        callees = reach.values.get(node.func, ())
        known = bool(callees and depth) and all(x.kind in ("function", "method") for x in callees)
        if callees and all(x.kind == "class" and _is_only_filled(x.cls, reach, depth) for x in callees):
            return all(
                is_inert(x, reach, depth) for x in [node.func, *node.args, *(x.value for x in node.keywords)]
            )
        return (
            key_of(node.func) in _HARMLESS
            or (known and all(_only_answers(x.function, reach, depth - 1) for x in callees))
        ) and all(
            is_inert(part, reach, depth)
            for part in [node.func, *node.args, *(x.value for x in node.keywords)]
        )
    if isinstance(node, _COMPOUND):
        return all(
            is_inert(part, reach, depth) for part in ast.iter_child_nodes(node) if isinstance(part, ast.expr)
        )
    return isinstance(node, (ast.Name, ast.Constant, ast.Lambda))


def _is_only_filled(cls: Class, reach: Reach, depth: int) -> bool:
    """Whether making an instance does nothing but set its fields."""
    makers = [x for owner in cls.order if owner for x in owner.members.get("__init__", ())]
    return (
        depth > 0
        and not cls.is_mixed
        and not cls.setters
        and all(
            isinstance(x, ast.Assign)
            and all(
                key_of(getattr(target, "value", None)) == "self" and isinstance(target, ast.Attribute)
                for target in x.targets
            )
            and is_inert(x.value, reach, depth - 1)
            for maker in makers
            for x in getattr(maker, "body", [maker])
        )
    )


def _only_answers(function: ast.AST, reach: Reach, depth: int) -> bool:
    """Whether a function only sets variables of its own and returns."""
    return isinstance(function, ast.FunctionDef) and all(
        (isinstance(x, ast.Return) or (isinstance(x, ast.Assign) and all(map(key_of, x.targets))))
        and (x.value is None or is_inert(x.value, reach, depth))
        for x in function.body
    )
