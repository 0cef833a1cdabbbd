"""`shortest_path`: the choice of a search between one pair."""

from __future__ import annotations

from typing import Any

from graphkit._core.arrays import COMPILED
from graphkit._core.path import Path, certified
from graphkit._rows import explore
from graphkit.algorithms.paths._claim import Claim
from graphkit.algorithms.paths._goals import check_goal
from graphkit.algorithms.paths._methods import Method, blame_method, check_method, lightest_tree
from graphkit.algorithms.paths._results import no_path
from graphkit.algorithms.paths._running import search_pair
from graphkit.errors import InvalidValueError, NegativeWeightError
from graphkit.protocol import Graph, V, Weight


def shortest_path(
    graph: Graph[V], source: V, target: V, *, weight: Weight = None, method: Method = "auto"
) -> Path[V]:
    """Find a lightest path, by the quickest search that the weights allow.

    That is BFS if all edges weigh 1, Bellman-Ford if any is negative, and else Dijkstra. O(V + E), O(VE) or
    O((V + E) log V) time. BFS and Dijkstra search from both ends, where the graph can list its in-edges.

    A built-in graph knows whether it has negative weights. With a function as `weight`, or on another graph, `"auto"`
    has to read all that the source reaches to rule them out. A weighted graph without `len` may be endless, so it is
    read only as far as the target and 1,000 vertices more. `method="dijkstra"` promises that no weight is negative,
    and reads only what the search needs; `"bellman_ford"` reads all that the source reaches.

    Args:
        method: `"auto"` chooses the search by the weights; `"dijkstra"` or `"bellman_ford"` names it.

    Raises:
        NoPathError: The target cannot be reached.
        NegativeCycleError: The source reaches a cycle of negative weight.
        NegativeWeightError: With `method="dijkstra"`, as in `dijkstra`.

    >>> shortest_path(WeightedGraph([("A", "B", 4), ("B", "C", 1), ("A", "C", 7)]), "A", "C").vertices
    ['A', 'B', 'C']
    """
    if source is None or target is None:
        raise InvalidValueError(f"shortest_path needs a {'source' if source is None else 'target'}")
    if method != "auto":
        check_method(method)
    if callable(target):
        check_goal(graph, source, target, None)
    explorer = explore(graph, weight, True, COMPILED and method != "bellman_ford")
    if method == "dijkstra" or (method == "auto" and explorer.complete and not explorer.stats.negative):
        try:
            path = search_pair(explorer, explorer.number(source), explorer.number(target))
        except NegativeWeightError as error:
            blame_method(explorer, error)
            raise
        if path is None:
            raise no_path(target)
    else:
        path = lightest_tree(explorer, source, target, weight, method).path_to(target)
    claim = Lightest(explorer.stamp, weight, source, target)
    return certified(path, claim, claim.check)


class Lightest(Claim):
    """The claim that no path between the ends is lighter."""

    def check(self, path: Path[Any]) -> None:
        from graphkit.algorithms.paths._lightest_certificate import check_lightest

        check_lightest(self, path)
