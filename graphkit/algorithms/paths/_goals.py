# compile: checked
"""Searching until a vertex passes the user's test."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from types import FunctionType, MethodType
from typing import Any, final

import graphkit._core.native as c
from graphkit._core.aliases import Label, Number
from graphkit._rows import Explorer
from graphkit.algorithms.paths._search import Search
from graphkit.errors import InvalidValueError, VertexNotFoundError


def check_goal(graph: Any, source: Label, target: Label, until: object) -> None:
    """Refuse an `until` that is not callable, and a function given as the target.

    On an endless graph, a search for such a target would never end.
    """
    if until is not None and not callable(until):
        raise InvalidValueError(f"until must be a test of a vertex, not {until!r}; give one vertex as target")
    if callable(target) and not callable(source) and isinstance(target, (FunctionType, MethodType, partial)):  # noqa: SIM102
        if not (hasattr(graph, "__contains__") and target in graph):
            raise VertexNotFoundError(
                "the target is a function; bfs, dijkstra and astar take a test as until="
            )


@final
@c.struct
class GoalSearch:
    """Runs a kernel a little at a time, and tests each vertex once, in the order in which they are settled."""

    explorer: Explorer
    until: Callable[[Label], object]
    search: Search
    tested: c.Index  # how many of the present search's ranks
    failed: set[int]  # the vertices that earlier searches tested, before they had to start again
    goal: c.Index  # the rank of the first to pass, or -1

    def __init__(self, explorer: Explorer, until: Callable[[Label], object]) -> None:
        self.explorer, self.until, self.failed, self.goal = explorer, until, set(), -1

    def finish(self, kernel: type[Search], starts: list[int], target: int, cutoff: Number) -> Search:
        """As `run_search`. The search may have settled more vertices after the `goal`."""
        explorer: Explorer = self.explorer
        while True:
            explorer.refuse_negative()
            search = self.search = explorer.borrow(kernel)
            arithmetic = explorer.arithmetic
            search.start(
                explorer,
                starts,
                target,
                arithmetic.infinity if cutoff is None else arithmetic.at_most(cutoff),
            )
            search.quota = self.tested = 0
            if explorer.drive(self):
                return search
            self.failed.update(search.order[: self.tested])

    def run(self, ready: c.Index) -> int:
        search = self.search
        order = search.order
        while True:
            wanted: c.Index = search.run(ready)
            settled: c.Index = search.settled
            while self.tested < settled:
                v: c.Index = order[self.tested]
                if not (self.failed and v in self.failed) and self.until(self.explorer.labels.at(v)):
                    self.goal = self.tested
                    return -1
                self.tested += 1
                c.poll(256)
            if wanted >= 0 or search.expanded < search.quota:
                return wanted
            search.quota += 8 + search.quota // 8
