"""The simple paths between a pair, from the lightest on.

From Yen, "Finding the k shortest loopless paths in a network" (1971), with Lawler's branches, searched lazily.
"""

from __future__ import annotations

from array import array
from collections.abc import Iterable, Iterator
from functools import partial
from heapq import heappop, heappush
from itertools import count
from typing import Any, NamedTuple

from graphkit._core.aliases import Number
from graphkit._core.numbers import as_count
from graphkit._core.path import Path, certified
from graphkit._rows import explore
from graphkit.algorithms.paths._best_first import BestFirst, Route
from graphkit.algorithms.paths._claim import Claim
from graphkit.algorithms.paths._results import no_path
from graphkit.algorithms.paths._to_target import SearchesToTarget
from graphkit.protocol import Graph, V, Weight


def k_shortest_paths(
    graph: Graph[V], source: V, target: V, k: int | None = None, *, weight: Weight = None
) -> Iterator[Path[V]]:
    """Yield the simple paths from `source` to `target` lazily, the lightest first, by Yen's algorithm.

    Each path takes about one `dijkstra` for each of its edges. Its `verify()` takes one for each edge of the paths
    before it. The graph may be endless.

    O(V(V + E) log V) time for each path, at worst.

    Args:
        k: The most paths to yield. `None` sets no limit.

    Raises:
        NoPathError: The target cannot be reached.
        NegativeWeightError: As in `dijkstra`.

    >>> [path.length for path in k_shortest_paths(WeightedGraph([(0, 1, 1), (1, 2, 1), (0, 2, 5)]), 0, 2)]
    [2, 5]
    """
    places = count() if k is None else range(as_count(k, "k"))
    explorer = explore(graph, weight)
    start, searches = explorer.number(source), SearchesToTarget(explorer, explorer.number(target))
    search = searches.run(start)
    first = search.route() if search.found else None
    budget = 4 * search.settled + 1024
    searches.release()
    if first is None:
        raise no_path(target)
    return _ranked(
        searches, _yen(searches, first, budget), places, _NextLightest(explorer.stamp, weight, source, target)
    )


def _ranked(
    searches: SearchesToTarget, routes: Iterator[Route], places: Iterable[int], claim: _NextLightest
) -> Iterator[Path[Any]]:
    yielded: list[tuple[list[int], Number]] = []
    for place, route in zip(places, routes):
        path = searches.path(route.vertices, route.positions, route.distances[-1])
        certified(path, claim, partial(claim.check, yielded, place))
        yielded.append((path.edges[:], path.length))
        yield path
        claim.stamp.graph()


class _NextLightest(Claim):
    def check(self, yielded: list[tuple[list[int], Number]], place: int, path: Path[Any]) -> None:
        from graphkit.algorithms.paths._lightest_certificate import check_next_lightest

        check_next_lightest(self, yielded[:place], path)


class _Branch(NamedTuple):
    """The paths that follow the first `fixed` edges of a route, and then take none that is `closed`."""

    route: Route
    fixed: int
    closed: tuple[int, ...]

    def prepare(self, searches: SearchesToTarget, budget: int, search: BestFirst) -> None:
        search.bar(self.route.vertices, self.fixed)
        search.origin = searches.explorer.arithmetic.convert(self.route.distances[self.fixed])
        search.closed, search.budget = self.closed, budget

    def split(self, spur: Route) -> tuple[Route, list[_Branch]]:
        """The best of these paths, given the rest of it; and the branches that hold the others."""
        vertices = self.route.vertices[: self.fixed] + spur.vertices
        positions = self.route.positions[: self.fixed] + spur.positions
        distances = self.route.distances[: self.fixed] + spur.distances
        best = Route(vertices, positions, distances)
        return best, [
            _Branch(best, i, (positions[i], *(self.closed if i == self.fixed else ())))
            for i in range(self.fixed, len(positions))
        ]


def _yen(searches: SearchesToTarget, first: Route, budget: int) -> Iterator[Route]:
    """Branches wait under a lower bound of their lengths, and are searched only when theirs is the least.

    A search that outruns its budget is put back with a better bound, so that a branch without any path
    cannot hold up the rest on an endless graph.
    """
    ages = count(1)
    everything = _Branch(Route(array("i"), [], []), 0, ())
    # A heap. Each entry has a length; whether that is only a lower bound; a counter that breaks ties; the branch; and
    # the budget for the branch's next search or, once that has succeeded, the rest of its best path (the *spur*).
    waiting: list[tuple[Number, bool, int, _Branch, int | Route]] = [(0, False, 0, everything, first)]
    while waiting:
        bound, _, _, branch, state = heappop(waiting)
        if isinstance(state, int):
            search = searches.run(
                branch.route.vertices[branch.fixed], partial(branch.prepare, searches, state)
            )
            expand = searches.explorer.arithmetic.expand
            if search.found:
                heappush(waiting, (expand(search.cutoff), False, next(ages), branch, search.route()))
            elif search.settled > state:
                heappush(waiting, (max(bound, expand(search.level)), True, next(ages), branch, 4 * state))
        else:
            searches.release()
            best, branches = branch.split(state)
            yield best
            for other in branches:
                heappush(waiting, (best.distances[-1], True, next(ages), other, budget))
    searches.release()
