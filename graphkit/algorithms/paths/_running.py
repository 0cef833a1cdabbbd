# compile: checked
"""Running the search kernels over an explorer: from some sources, between one pair, or only to fill rows."""

from __future__ import annotations

from array import array
from collections.abc import Callable
from typing import Protocol

import graphkit._core.native as c
from graphkit._core.aliases import Label, Number
from graphkit._core.path import Path
from graphkit._rows import Explorer, WeightedRows
from graphkit.algorithms.paths._bfs import BreadthFirstSearch
from graphkit.algorithms.paths._bidirectional_bfs import BidirectionalBfs
from graphkit.algorithms.paths._bidirectional_dijkstra import BidirectionalDijkstra
from graphkit.algorithms.paths._dial import Dial, WideDial
from graphkit.algorithms.paths._dijkstra import Dijkstra
from graphkit.algorithms.paths._search import Search

_HEAD_START = 16
"""The vertices that a search of one pair expands alone. A very short one then never needs the in-edges."""


class _Bidirectional(Protocol):
    def finish(self, ahead: Explorer, behind: Explorer) -> bool: ...


@c.dual
def dijkstra_for(graph: WeightedRows) -> type[Dijkstra]:
    """The quickest form of Dijkstra's algorithm. Buckets pay in C, where there are many weights."""
    if c.NATIVE:  # noqa: SIM102
        if graph.stats.size >= 256 and graph.complete and graph.arithmetic.variant:
            small = graph.arithmetic.variant == "int" and graph.stats.ordinary() <= 8192 * graph.stats.size
            return Dial if small else WideDial
    return Dijkstra


@c.dual
def run_search(
    explorer: Explorer, kernel: type[Search], starts: list[int], goal: int, cutoff: Number
) -> Search:
    """Run a kernel to its end from distinct vertex numbers. The goal may be -1, and the cutoff `None`."""
    while True:
        explorer.refuse_negative()
        search = explorer.borrow(kernel)
        arithmetic = explorer.arithmetic
        search.start(
            explorer, starts, goal, arithmetic.infinity if cutoff is None else arithmetic.at_most(cutoff)
        )
        if explorer.drive(search):
            return search
        del search  # Its arrays go before the larger ones come.
        c.trim(8 * len(explorer.table.targets))


@c.dual
def search_pair(explorer: Explorer, start: int, goal: int) -> Path[Label] | None:
    """A lightest path between two vertex numbers, from both ends if in-edges are to be had."""
    kernel: type[Search] = dijkstra_for(explorer)
    both: Callable[..., _Bidirectional] = BidirectionalDijkstra
    if explorer.complete and explorer.stats.all_ones:
        explorer.weighted = explorer.narrow = False
        kernel, both = BreadthFirstSearch, BidirectionalBfs
    behind: Explorer | None = None
    while True:
        explorer.refuse_negative()
        forward = explorer.borrow(kernel)
        forward.start(explorer, [start], goal, explorer.arithmetic.infinity)
        forward.quota = _HEAD_START
        if not explorer.drive(forward):
            continue
        if forward.expanded < _HEAD_START:
            break
        behind = behind or explorer.backward()
        if behind is None:
            forward = _go_on_alone(explorer, forward, kernel, start, goal)
            break
        backward = behind.borrow(kernel)
        backward.start(behind, [goal], -1, behind.arithmetic.infinity)
        if explorer.arithmetic.kernel(both)(forward, backward).finish(explorer, behind):
            behind.give_back(backward)
            break
    path = forward.path_to(explorer, goal)
    explorer.give_back(forward)
    return path


@c.direct
def _go_on_alone(explorer: Explorer, search: Search, kernel: type[Search], start: int, goal: int) -> Search:
    search.quota = explorer.table.capacity + 1
    return search if explorer.drive(search) else run_search(explorer, kernel, [start], goal, None)


def settle_all(
    explorer: Explorer, kernel: type[Search], starts: list[int], goals: array[int] | None, limit: int
) -> Search:
    """Search from distinct vertex numbers until some `goals` are settled, or about `limit` vertices are expanded."""
    while True:
        search = explorer.borrow(kernel)
        search.start(explorer, starts, -1, explorer.arithmetic.infinity)
        done: c.Long = 0
        search.quota, rank = _HEAD_START, search.rank
        while explorer.drive(search):
            while goals and done < len(goals) and rank[goals[done]] >= 0:
                done += 1
            if (goals is not None and done == len(goals)) or not search.quota == search.expanded < limit:
                return search
            search.quota += 16 + search.quota // 8


def reach(explorer: Explorer, starts: list[int], fills: int = -1) -> array[int]:
    """The vertices that a breadth-first search comes to, `starts` first, if it may fill so many new rows.

    Weights of any sign will do. By default there is no limit, and every row within reach is filled.
    """
    explorer.fills = fills
    while True:
        search = explorer.borrow(BreadthFirstSearch)
        search.start(explorer, starts, -1, explorer.arithmetic.infinity)
        if explorer.drive(search):
            break
    explorer.fills = -1
    reached = array("i", c.whole(search.order)[: search.settled])
    explorer.give_back(search)
    return reached
