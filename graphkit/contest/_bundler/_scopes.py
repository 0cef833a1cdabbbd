"""Which names of a program may stand for something that it has not bound itself: a built-in, or a star import's."""

from __future__ import annotations

import ast
from collections.abc import Callable, Container, Iterator

from graphkit.contest._bundler._library import bound_names
from graphkit.contest._bundler._syntax import blocks, parameters

_FUNCTIONS = (ast.FunctionDef, ast.AsyncFunctionDef, ast.Lambda)
_COMPREHENSIONS = (ast.ListComp, ast.SetComp, ast.DictComp, ast.GeneratorExp)


def _global_reads(node: ast.AST, hidden: frozenset[str], deferred: bool) -> Iterator[tuple[ast.Name, bool]]:
    """Each reading of a global name, and whether it waits for a call. The local names so far are `hidden`."""
    inner: list[ast.AST] = []
    children, inside = list(ast.iter_child_nodes(node)), hidden
    if isinstance(node, ast.Name) and isinstance(node.ctx, ast.Load) and node.id not in hidden:
        yield node, deferred
    elif isinstance(node, _FUNCTIONS):
        inner = [*node.body] if isinstance(node.body, list) else [node.body]
        declared = {name for part in ast.walk(node) if isinstance(part, ast.Global) for name in part.names}
        inside = (hidden | bound_names(inner) | {arg.arg for arg in parameters(node.args)}) - declared
    elif isinstance(node, _COMPREHENSIONS):
        yield from _global_reads(node.generators[0].iter, hidden, deferred)
        hidden |= bound_names([loop.target for loop in node.generators])
    for child in children:
        if child in inner:
            yield from _global_reads(child, inside, True)
        else:
            yield from _global_reads(child, hidden, deferred)


class Scopes:
    """Follows the program's top level in order, with the names that it has surely bound by then.

    A function counts as called wherever its name, or its class's, is read.

    Attributes:
        open_reads: The readings of a name that may find what the program did not put there.
        first_lines: For each global name that the program binds, the first line that does.
    """

    def __init__(self, tree: ast.Module, exported: Callable[[ast.ImportFrom], Container[str] | None]) -> None:
        """`exported` gives the names that a star import binds, or `None` if they are not known."""
        self.open_reads: set[ast.Name] = set()
        self.first_lines: dict[str, int] = {}
        self._exported = exported
        self._waiting: dict[
            str, list[ast.Name]
        ] = {}  # by function or class: the readings in it, until it is named
        self._live: list[ast.Name] = []  # the readings in the functions that may be called from now on
        self._deleted = {
            x.id for x in ast.walk(tree) if isinstance(x, ast.Name) and isinstance(x.ctx, ast.Del)
        }
        for node in ast.walk(tree):
            for name in node.names if isinstance(node, ast.Global) else ():
                self.first_lines.setdefault(name, 1)
        bound = self._block(tree.body, frozenset())
        self._read([read for reads in self._waiting.values() for read in reads], bound, True)

    def _read(self, reads: list[ast.Name], bound: frozenset[str], again_later: bool) -> None:
        called = []
        for place, read in enumerate(pending := list(reads)):
            if read.id not in bound or read.id in self._deleted:
                self.open_reads.add(read)
            pending += self._waiting.pop(read.id, [])
            called += [read] * (again_later or place >= len(reads))
        self._live += called

    def _bind(self, nodes: list[ast.AST], bound: frozenset[str]) -> frozenset[str]:
        for node in nodes:
            for name in bound_names([node]):
                self.first_lines.setdefault(name, getattr(node, "lineno", 1))
        sure = [x for x in nodes if not any(isinstance(part, ast.NamedExpr) for part in ast.walk(x))]
        return bound | bound_names(
            x for x in nodes if x in sure or isinstance(x, (*_FUNCTIONS, ast.ClassDef))
        )

    def _block(self, block: list[ast.stmt], bound: frozenset[str]) -> frozenset[str]:
        for statement in block:
            bound = self._statement(statement, bound)
        return bound

    def _evaluate(self, node: ast.AST, bound: frozenset[str]) -> None:
        reads = list(_global_reads(node, frozenset(), False))
        self._read([read for read, deferred in reads if not deferred], bound, False)
        later = [read for read, deferred in reads if deferred]
        is_named = isinstance(node, (ast.FunctionDef, ast.AsyncFunctionDef, ast.ClassDef))
        if is_named and not getattr(node, "decorator_list", ()):
            self._waiting.setdefault(getattr(node, "name", ""), []).extend(later)
        else:
            self._read(later, bound | bound_names([node] if is_named else []), True)

    def _statement(self, node: ast.stmt, bound: frozenset[str]) -> frozenset[str]:
        if isinstance(node, ast.ImportFrom) and node.names[0].name == "*":
            names = self._exported(node)
            bound = frozenset(name for name in bound if names is not None and name not in names)
            self._read(self._live, bound, False)
            return bound
        inner = [*blocks(node), *(case.body for case in getattr(node, "cases", ()))]
        if not inner or isinstance(node, (*_FUNCTIONS, ast.ClassDef)):
            self._evaluate(node, bound)
            only_declares = isinstance(node, ast.AnnAssign) and not node.value
            if isinstance(node, ast.AugAssign) and isinstance(node.target, ast.Name):
                self._read([node.target], bound, False)
            return bound if only_declares else self._bind([node], bound)
        heads: list[ast.AST] = []
        for owner in [node, *getattr(node, "handlers", ()), *getattr(node, "cases", ())]:
            heads += [x for x in ast.iter_child_nodes(owner) if isinstance(x, (ast.expr, ast.withitem))]
            heads += [owner.pattern] if hasattr(owner, "pattern") else []
        for part in heads:
            self._evaluate(part, bound)
        with_targets = self._bind(heads, bound)
        ends = [self._block(block, with_targets if block is inner[0] else bound) for block in inner]
        is_certain = isinstance(node, ast.If) and node.orelse
        return frozenset.intersection(*ends, *([] if is_certain else [bound]))
