"""Rewrites that need nothing but the code in hand: constants are folded, and idle or dead statements dropped."""

from __future__ import annotations

import ast
import operator
from collections.abc import Callable

from graphkit.contest._bundler._syntax import (
    LINE_LIMIT,
    assigning,
    assignments,
    is_literal,
    key_of,
    local_name,
    walk,
    width,
)

_ENDS = (ast.Return, ast.Raise, ast.Continue, ast.Break)
_ARITHMETIC: dict[type, Callable[[int, int], int]] = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
}
_OPPOSITES: dict[type, type[ast.cmpop]] = {
    ast.Is: ast.IsNot,
    ast.IsNot: ast.Is,
    ast.In: ast.NotIn,
    ast.NotIn: ast.In,
}


def fold(root: ast.AST) -> None:
    """Fold the linked code below `root`, in place. A block may be left empty."""
    for field in root._fields:
        child = getattr(root, field, None)
        if isinstance(child, ast.expr):
            setattr(root, field, _expression(child))
        elif isinstance(child, list) and child and isinstance(child[0], ast.stmt):
            child[:] = _block(child, may_chain=not isinstance(root, (ast.Module, ast.ClassDef)))
        elif isinstance(child, list):
            for place, item in enumerate(child):
                if isinstance(item, ast.expr):
                    child[place] = _expression(item)
                elif isinstance(item, ast.AST):
                    fold(item)
    if isinstance(root, ast.FunctionDef) and root.body and _returns_none(root.body[-1]):
        root.body.pop()


def _returns_none(node: ast.stmt) -> bool:
    return isinstance(node, ast.Return) and (node.value is None or _is(node.value, None))


def _is(node: ast.AST, value: object) -> bool:
    """Whether an expression is a certain constant, of the same type."""
    return isinstance(node, ast.Constant) and type(node.value) is type(value) and node.value == value


def _shapes_its_function(nodes: list[ast.stmt] | list[ast.expr]) -> bool:
    """Whether code matters even if it never runs."""
    kinds = (ast.Yield, ast.YieldFrom, ast.Global, ast.Nonlocal)
    return any(isinstance(part, kinds) for node in nodes for part in walk(node))


# Statements.


def _block(statements: list[ast.stmt], may_chain: bool) -> list[ast.stmt]:
    block: list[ast.stmt] = []
    for statement in statements:
        fold(statement)
        for new in _statement(statement):
            if block and may_chain and (joined := _joined(block[-1], new)):
                block[-1] = joined
            else:
                block.append(new)
    end = next((i + 1 for i, statement in enumerate(block) if isinstance(statement, _ENDS)), 0)
    return block[:end] if end and not _shapes_its_function(block[end:]) else block


def _statement(node: ast.stmt) -> list[ast.stmt]:
    """What may stand in place of a statement whose parts are folded."""
    if isinstance(node, ast.If):
        return _if(node)
    if isinstance(node, ast.Try) and not node.finalbody:
        if not node.body:
            return node.orelse
        if isinstance(node.body[0], ast.Return) and is_literal(node.body[0].value):  # It cannot raise.
            return node.body
        if all(len(x.body) == 1 and ast.dump(x.body[0]) == ast.dump(ast.Raise()) for x in node.handlers):
            return node.body + node.orelse
    if isinstance(node, ast.Assign):
        pairs = assignments(node)
        # `x = x` does nothing.
        kept = [x for x in pairs if not key_of(x.target) == local_name(x.value) != ""]
        return [*assigning(kept)] if len(kept) < len(pairs) else [node]
    if _returns_none(node):
        return [ast.Return(None)]
    if isinstance(node, ast.AugAssign) and isinstance(node.op, (ast.Add, ast.Sub)):
        value = node.value  # A truth value adds up as 0 or 1 does.
        if isinstance(value, ast.BinOp) and isinstance(value.op, ast.Mult) and _is(value.left, 1):
            node.value = value.right if isinstance(value.right, ast.Compare) else value
    is_idle = isinstance(node, ast.Pass) or (isinstance(node, ast.Expr) and is_literal(node.value))
    return [] if is_idle else [node]


def _if(node: ast.If) -> list[ast.stmt]:
    node.test = _as_test(node.test)
    if isinstance(node.test, ast.Constant):
        taken, dropped = (node.body, node.orelse) if node.test.value else (node.orelse, node.body)
        return [node] if _shapes_its_function(dropped) else taken
    if not node.body and node.orelse:
        node.test, node.body, node.orelse = _as_test(_negated(node.test)), node.orelse, []
    if not node.body:
        return [ast.Expr(node.test)]  # The pruner drops this if it has no effect.
    inner = node.body[0]
    if len(node.body) == 1 and isinstance(inner, ast.If) and not node.orelse and not inner.orelse:
        both = _boolean(ast.BoolOp(ast.And(), [node.test, inner.test]))
        if width(both) <= LINE_LIMIT and not isinstance(inner.test, ast.Constant):
            node.test, node.body = both, inner.body
    if isinstance(node.body[-1], _ENDS):
        rest, node.orelse = node.orelse, []
        return [node, *rest]
    return [node]


def _joined(first: ast.stmt, second: ast.stmt) -> ast.stmt | None:
    """One statement for two: `a = b = 0`, or `return a if test else b`."""
    if isinstance(first, ast.Assign) and isinstance(second, ast.Assign):
        targets = first.targets + second.targets
        plain = is_literal(first.value) and all(local_name(getattr(x, "value", x)) for x in targets)
        if plain and ast.dump(first.value) == ast.dump(second.value):
            return ast.Assign(targets, first.value, lineno=0)
    if isinstance(first, ast.If) and isinstance(second, ast.Return) and second.value and not first.orelse:
        early = first.body[0] if len(first.body) == 1 else None
        if isinstance(early, ast.Return) and early.value:
            choice = ast.IfExp(first.test, early.value, second.value)
            if sum(isinstance(x, ast.IfExp) for x in walk(choice)) == 1 and width(choice) <= LINE_LIMIT:
                return ast.Return(choice)
    return None


# Expressions.


def _expression(node: ast.expr) -> ast.expr:
    if isinstance(node, (ast.Name, ast.Constant)):
        return node
    fold(node)
    if isinstance(node, ast.IfExp):
        node.test = _as_test(node.test)
        if isinstance(node.test, ast.Constant):
            taken, dropped = (node.body, node.orelse) if node.test.value else (node.orelse, node.body)
            return node if _shapes_its_function([dropped]) else taken
        name = local_name(node.orelse)
        if name and _is(node.body, None) and ast.unparse(node.test) == f"{name} is None":
            return node.orelse
    elif isinstance(node, ast.UnaryOp) and isinstance(node.op, ast.Not):
        return _negated(node.operand)
    elif isinstance(node, ast.BoolOp):
        return _boolean(node)
    elif isinstance(node, ast.BinOp):
        return _arithmetic(node)
    elif isinstance(node, ast.Compare) and len(node.ops) == 1:
        return _comparison(node)
    elif isinstance(node, ast.Call) and not node.keywords:
        return _call(node)
    elif isinstance(node, ast.JoinedStr):
        return _text(node)
    return node


def _gives_bool(node: ast.expr) -> bool:
    if isinstance(node, ast.Compare):
        return all(type(op) in _OPPOSITES for op in node.ops)
    if isinstance(node, ast.Call):
        return key_of(node.func) in ("builtins:bool", "builtins:isinstance")
    return isinstance(node, ast.UnaryOp) and isinstance(node.op, ast.Not)


def _as_test(node: ast.expr) -> ast.expr:
    """An expression of which only the truth counts, less what cannot change that."""
    if isinstance(node, ast.BoolOp):
        last = node.values[-1]
        if isinstance(last, ast.Constant) and bool(last.value) == isinstance(node.op, ast.And):
            node.values.pop()
        return node if len(node.values) > 1 else node.values[0]
    if isinstance(node, ast.UnaryOp) and isinstance(inner := node.operand, ast.UnaryOp):
        return inner.operand if isinstance(node.op, ast.Not) and isinstance(inner.op, ast.Not) else node
    return node


def _negated(node: ast.expr) -> ast.expr:
    if isinstance(node, ast.Constant):
        return ast.Constant(not node.value)
    if isinstance(node, ast.Compare) and len(node.ops) == 1 and type(node.ops[0]) in _OPPOSITES:
        return ast.Compare(node.left, [_OPPOSITES[type(node.ops[0])]()], node.comparators)
    return ast.UnaryOp(ast.Not(), node)


def _boolean(node: ast.BoolOp) -> ast.expr:
    values: list[ast.expr] = []
    for value in node.values:
        if isinstance(value, ast.BoolOp) and type(value.op) is type(node.op):
            values += value.values
        elif not isinstance(value, ast.Constant) or value is node.values[-1]:
            values.append(value)
        elif bool(value.value) == isinstance(node.op, ast.Or):
            values.append(value)
            break
    if (
        len(values) > 1
        and _is(values[-1], isinstance(node.op, ast.And))
        and isinstance(values[-2], ast.Compare)
    ):
        values.pop()  # The library's comparisons give `bool`s.
    return ast.BoolOp(node.op, values) if len(values) > 1 else values[0]


def _arithmetic(node: ast.BinOp) -> ast.expr:
    left, right = node.left, node.right
    integers = [x.value for x in (left, right) if isinstance(x, ast.Constant) and type(x.value) is int]
    if len(integers) == 2 and type(node.op) in _ARITHMETIC:
        value = _ARITHMETIC[type(node.op)](*integers)
        return ast.Constant(value) if 0 <= value < 1000 else node
    if isinstance(node.op, (ast.Add, ast.Sub)) and _is(right, 0):
        return left
    if (
        isinstance(node.op, ast.Mult)
        and _is(left, 1)
        and key_of(getattr(right, "func", None)) == "builtins:abs"
    ):
        return right
    return right if isinstance(node.op, ast.Add) and _is(left, 0) else node


def _comparison(node: ast.Compare) -> ast.expr:
    left, op, right = node.left, node.ops[0], node.comparators[0]
    if isinstance(op, (ast.Eq, ast.NotEq)) and _gives_bool(left) and (_is(right, True) or _is(right, False)):
        return left if _is(right, isinstance(op, ast.Eq)) else _negated(left)
    return node


def _call(node: ast.Call) -> ast.expr:
    name, given = key_of(node.func), node.args
    if name == "builtins:range" and not any(isinstance(x, ast.Starred) for x in given):
        if len(given) == 3 and _is(given[2], 1):
            given.pop()
        if len(given) == 2 and _is(given[0], 0):
            given.pop(0)
    if name == "builtins:bool" and len(given) == 1 and isinstance(given[0], ast.Constant):
        return ast.Constant(bool(given[0].value))
    if name == "operator:index" and len(given) == 1 and type(getattr(given[0], "value", None)) is int:
        return given[0]
    return node


def _is_plain_field(node: ast.FormattedValue) -> bool:
    return node.conversion < 0 and not node.format_spec


def _pieces(part: ast.expr) -> list[ast.expr]:
    """A part of an f-string, or the parts of the f-string that it only repeats."""
    if (
        isinstance(part, ast.FormattedValue)
        and _is_plain_field(part)
        and isinstance(part.value, ast.JoinedStr)
    ):
        return part.value.values
    return [part]


def _text(node: ast.JoinedStr) -> ast.expr:
    """An f-string with its constant fields written out."""
    parts: list[ast.expr] = []
    for part in (piece for value in node.values for piece in _pieces(value)):
        field = part.value if isinstance(part, ast.FormattedValue) and _is_plain_field(part) else None
        if isinstance(field, ast.Constant) and isinstance(field.value, (str, int)):
            part = ast.Constant(str(field.value))
        if parts and isinstance(last := parts[-1], ast.Constant) and isinstance(part, ast.Constant):
            parts[-1] = ast.Constant(f"{last.value!s}{part.value!s}")
        else:
            parts.append(part)
    node.values = parts
    return node
