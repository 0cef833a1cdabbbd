"""Cutting out of the library's definitions what the analysis found to be dead, settled or unused."""

from __future__ import annotations

import ast
from typing import Any

from graphkit.contest._bundler._analysis._expressions import loaded_module
from graphkit.contest._bundler._analysis._reach import Reach
from graphkit.contest._bundler._analysis._values import NOTHING, constants
from graphkit.contest._bundler._fold import fold
from graphkit.contest._bundler._library import RUNTIME
from graphkit.contest._bundler._pruning._effects import is_inert
from graphkit.contest._bundler._pruning._fields import Fields
from graphkit.contest._bundler._pruning._parameters import drop_unpassed, names_read
from graphkit.contest._bundler._syntax import assigning, assignments, key_of, walk

_PLAIN = {constants(x): x for x in (None, False, True, 0, 1)}


class Pruner(ast.NodeTransformer):
    """Rewrites definitions in place. Each cut may allow others, so the analysis runs again after it."""

    def __init__(self, reach: Reach) -> None:
        self._reach, self._fields = reach, Fields(reach)
        self._read: set[str] | None = None  # the local names that the function at hand reads

    def _is_inert(self, node: ast.AST) -> bool:
        return is_inert(node, self._reach)

    def prune(self, statement: ast.stmt) -> None:
        if isinstance(statement, (ast.FunctionDef, ast.ClassDef)):
            self.visit(statement)
        else:
            self.generic_visit(statement)
        fold(statement)

    def visit(self, node: ast.AST) -> Any:
        if isinstance(node, ast.stmt) and node not in self._reach.executed:
            yields = self._read is not None and any(
                isinstance(x, (ast.Yield, ast.YieldFrom)) for x in walk(node)
            )
            return ast.parse("if False: yield").body if yields else None  # A generator stays one.
        if isinstance(node, ast.expr) and isinstance(getattr(node, "ctx", ast.Load()), ast.Load):
            values = self._reach.values.get(node, NOTHING)
            if values in _PLAIN and ":" not in key_of(node) and (self._is_inert(node) or loaded_module(node)):
                return ast.Constant(_PLAIN[values])
        return super().visit(node)

    def visit_Attribute(self, node: ast.Attribute | ast.Subscript | ast.Call) -> ast.AST:
        field = "func" if isinstance(node, ast.Call) else "value"
        owner = getattr(node, field)
        self.generic_visit(node)
        # Python warns of `None[0]`, even if it never runs.
        if isinstance(getattr(node, field), ast.Constant):
            setattr(node, field, owner)
        return node

    visit_Subscript = visit_Call = visit_Attribute

    def _ways(self, test: ast.expr) -> set[bool]:
        forced = self._reach.read(("forced", test))
        return {False, True} if forced else self._reach.truth(self._reach.values[test])

    def _test(self, test: ast.expr) -> ast.expr:
        ways = self._ways(test)
        return ast.Constant(ways.pop()) if len(ways) == 1 and self._is_inert(test) else self.visit(test)

    def _block(self, block: list[ast.stmt]) -> list[ast.stmt]:
        holder = ast.Module(block, [])
        self.generic_visit(holder)
        return holder.body

    def visit_If(self, node: ast.If | ast.While) -> ast.stmt:
        node.test, node.body, node.orelse = (
            self._test(node.test),
            self._block(node.body),
            self._block(node.orelse),
        )
        return node

    visit_While = visit_If

    def visit_IfExp(self, node: ast.IfExp) -> ast.expr:
        ways = self._ways(node.test)
        body = self.visit(node.body) if True in ways else ast.Constant(None)
        return ast.IfExp(
            self._test(node.test), body, self.visit(node.orelse) if False in ways else ast.Constant(None)
        )

    def visit_BoolOp(self, node: ast.BoolOp) -> Any:
        *leading, last = [operand for operand in node.values if operand in self._reach.values]
        passes = {isinstance(node.op, ast.And)}
        kept = [
            self.visit(x)
            for x in [*leading, last]
            if x is last or not (self._ways(x) == passes and self._is_inert(x))
        ]
        return ast.BoolOp(node.op, kept) if len(kept) > 1 else kept[0]

    def visit_Dict(self, node: ast.Dict) -> ast.AST:
        entries = [entry for entry in zip(node.keys, node.values) if entry[1] in self._reach.values]
        node.keys, node.values = [key for key, _ in entries], [value for _, value in entries]
        return self.generic_visit(node)

    def visit_Expr(self, node: ast.Expr) -> ast.AST | None:
        return None if self._is_inert(node.value) else self.generic_visit(node)

    def _is_unused(self, target: ast.expr) -> bool:
        if isinstance(target, ast.Name):
            return self._read is not None and ":" not in target.id and target.id not in self._read
        return isinstance(target, ast.Attribute) and self._fields.is_idle(target)

    def visit_Assign(self, node: ast.Assign) -> Any:
        if len(pairs := assignments(node)) > 1:
            kept = assigning(
                [x for x in pairs if not (self._is_unused(x.target) and self._is_inert(x.value))]
            )
            if not kept:
                return None
            node.targets, node.value = kept[0].targets, kept[0].value
        node.targets = [target for target in node.targets if not self._is_unused(target)]
        return self.generic_visit(node) if node.targets else self.visit_Expr(ast.Expr(node.value))

    def visit_AugAssign(self, node: ast.AugAssign) -> Any:
        unused = isinstance(node.target, ast.Attribute) and self._is_unused(node.target)
        return self.visit_Expr(ast.Expr(node.value)) if unused else self.generic_visit(node)

    def visit_Lambda(self, node: ast.Lambda) -> ast.AST:
        if node not in self._reach.called:
            node.body = ast.Constant(None)
        return self.generic_visit(node)

    def visit_FunctionDef(self, node: ast.FunctionDef) -> ast.stmt:
        if node not in self._reach.called:  # It is only looked for, by `hasattr` or the like.
            refusal = ast.Call(
                ast.Name(f"{RUNTIME}left_out", ast.Load()), [ast.Constant(node.name.split(":")[-1])], []
            )
            node.body = [ast.Expr(refusal)]
            return node
        outer = self._read
        self._read = names_read(node) | (outer or set())
        node.body = self._block(node.body)
        node.body[:0] = drop_unpassed(node, self._reach)
        self._read = outer
        return node
