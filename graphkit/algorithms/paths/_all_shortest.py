"""All the shortest paths between a pair, and their number."""

from __future__ import annotations

from array import array
from collections.abc import Iterator
from typing import Any

import graphkit._core.native as c
from graphkit._core.aliases import Label, Number
from graphkit._core.arrays import take
from graphkit._core.path import Path, certified
from graphkit._core.rows import build_csr
from graphkit._rows import Explorer, explore
from graphkit.algorithms.paths._best_first import BestFirst
from graphkit.algorithms.paths._methods import Method, check_method, unless_negative
from graphkit.algorithms.paths._negative_weights import relax
from graphkit.algorithms.paths._results import no_path
from graphkit.algorithms.paths._search import Search
from graphkit.algorithms.paths._shortest_path import Lightest
from graphkit.algorithms.paths._tight_arcs import tight_arcs
from graphkit.algorithms.paths._tight_paths import SimplePaths
from graphkit.algorithms.paths._to_target import SearchesToTarget
from graphkit.protocol import Graph, V, Weight


def all_shortest_paths(
    graph: Graph[V], source: V, target: V, *, weight: Weight = None, method: Method = "auto"
) -> Iterator[Path[V]]:
    """Yield every simple path of least weight, lazily. Parallel edges make different paths.

    Float lengths count as equal if their relative difference is within 1e-10; exact numbers must be equal exactly.

    O(V) time for each path, after one search as in `shortest_path`; O(VE) for each at worst, where there are cycles
    of weight 0.

    Args:
        method: Which search finds the distances, as in `shortest_path`.

    Raises:
        NoPathError: The target cannot be reached.
        NegativeCycleError: The source reaches a cycle of negative weight.

    >>> sorted(path.vertices for path in all_shortest_paths(SimpleGraph([(0, 1), (0, 2), (1, 3), (2, 3)]), 0, 3))
    [[0, 1, 3], [0, 2, 3]]
    """
    explorer = explore(graph, weight)
    tight = _TightGraph(explorer, source, target, weight, method)
    return tight.paths(Lightest(explorer.stamp, weight, source, target))


def count_shortest_paths(
    graph: Graph[V], source: V, target: V, *, weight: Weight = None, method: Method = "auto"
) -> int:
    """Count the paths that `all_shortest_paths` yields for the same arguments, without listing them.

    Only the ways across cycles of weight 0 have to be counted one by one.

    O(V + E) additions, after one search as in `shortest_path`.

    Args:
        method: As in `shortest_path`.

    Raises:
        NoPathError: The target cannot be reached.
        NegativeCycleError: The source reaches a cycle of negative weight.

    >>> count_shortest_paths(MultiGraph([(0, 1), (0, 1), (1, 2), (1, 2)]), 0, 2)
    4
    """
    tight = _TightGraph(explore(graph, weight), source, target, weight, method)
    return SimplePaths(tight.in_rows).count(tight.goal)


class _TightGraph:
    """The *tight* edges: those that end a shortest path from the source. Vertices are numbered by search rank."""

    def __init__(
        self, explorer: Explorer, source: Label, target: Label, weight: Weight, method: Method
    ) -> None:
        check_method(method)
        start, searches = explorer.number(source), SearchesToTarget(explorer, explorer.number(target))

        def prepare(search: BestFirst) -> None:
            search.through_ties = True

        def read(search: Search, horizon: Number) -> int:
            self.goal = search.rank[searches.goal]
            if self.goal >= 0:
                ends, self.positions = explorer.arithmetic.kernel(tight_arcs)(
                    search, explorer, searches.goal, horizon
                )
                self.in_rows = build_csr(ends, len(self.positions), search.settled, False, True)
                self.vertices = array("i", c.whole(search.order)[: search.settled])
                self.length = explorer.arithmetic.export(search.distance[self.goal])
            return search.settled

        def by_dijkstra() -> int:
            search = searches.run(start, prepare)
            reached = read(search, search.cutoff)
            searches.release()
            return reached

        if not unless_negative(explorer, start, method, by_dijkstra):
            read(relax(explorer, [start], weight), explorer.arithmetic.infinity)
        explorer.stamp.graph()
        if self.goal < 0:
            raise no_path(target)
        self.labels, self.ids = explorer.labels, explorer.ids()

    def paths(self, claim: Lightest) -> Iterator[Path[Any]]:
        certify, positions = claim.check, take(self.positions, self.in_rows.edges)
        for vertices, edges in SimplePaths(self.in_rows).paths(
            self.goal, self.vertices, self.labels, positions, self.ids
        ):
            yield certified(Path(vertices, edges, self.length), claim, certify)
