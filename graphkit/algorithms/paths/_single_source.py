"""`bfs` and `dijkstra`: paths from a source to all that it reaches. `_bfs` and `_dijkstra` have the algorithms."""

from __future__ import annotations

from collections.abc import Callable, Iterable

from graphkit._core.aliases import Number
from graphkit._core.arrays import COMPILED
from graphkit._core.extras import INSTALLED
from graphkit._core.numbers import as_number
from graphkit._rows import Explorer, explore
from graphkit._rows.open import OpenExplorer
from graphkit.algorithms.paths._bfs import BreadthFirstSearch
from graphkit.algorithms.paths._goals import GoalSearch, check_goal
from graphkit.algorithms.paths._results import ShortestPaths
from graphkit.algorithms.paths._running import dijkstra_for, run_search
from graphkit.algorithms.paths._search import Search
from graphkit.algorithms.paths._settled import is_long
from graphkit.errors import InvalidValueError
from graphkit.protocol import Graph, V, Weight


def bfs(
    graph: Graph[V],
    source: V | None = None,
    *,
    target: V | None = None,
    cutoff: Number = None,
    sources: Iterable[V] | None = None,
    until: Callable[[V], object] | None = None,
) -> ShortestPaths[V]:
    """Find the paths with the fewest edges from `source`, or from the nearest of several `sources`.

    Weights are ignored, and edges are tried in insertion order. The search stops on reaching `target`, or the first
    vertex that passes the test `until`, which is then the result's `goal`.

    O(V + E) time and O(V) space, for the part that it reaches.

    Args:
        cutoff: The most edges that a path may have. Vertices that are further away are left out.

    >>> bfs(SimpleGraph([("a", "b"), ("b", "c"), ("a", "c")]), "a").distance["c"]
    1
    """
    explorer = explore(graph, weighted=False)
    explorer.single_use, explorer.unbounded = True, cutoff is None and until is None
    return _search(explorer, BreadthFirstSearch, source_list(source, sources), target, cutoff, until)


def dijkstra(
    graph: Graph[V],
    source: V | None = None,
    *,
    target: V | None = None,
    cutoff: Number = None,
    weight: Weight = None,
    sources: Iterable[V] | None = None,
    until: Callable[[V], object] | None = None,
) -> ShortestPaths[V]:
    """Find the lightest paths from `source`, or from the nearest of several `sources`.

    The search stops on settling `target`, or the first vertex that passes the test `until`, which is then the
    result's `goal`. An edge that weighs `inf` is closed: no path takes it.

    O((V + E) log V) time and O(V + E) space, for the part that it reaches.

    Args:
        cutoff: The greatest distance to search to. Vertices that are further away are left out.

    Raises:
        NegativeWeightError: A built-in graph has a negative weight anywhere. On another graph, or with a
            function as `weight`, only the edges that the search meets can be checked.

    >>> roads = WeightedGraph([("A", "B", 4), ("B", "C", 1), ("A", "C", 7)])
    >>> dijkstra(roads, "A").distance["C"]
    5
    """
    explorer = explore(graph, weight, narrow=COMPILED)
    explorer.single_use = True
    return _search(
        explorer, dijkstra_for(explorer), source_list(source, sources), target, cutoff, until, weight
    )


def source_list(source: V | None, sources: Iterable[V] | None) -> list[V]:
    """The sources as a list, from either `source=` or `sources=`."""
    if (source is None) == (sources is None) or not (sources is None or hasattr(sources, "__iter__")):
        raise InvalidValueError("give either source, a vertex, or sources, an iterable of vertices")
    return [source] if sources is None else list(sources)  # type: ignore[list-item]


def as_cutoff(cutoff: object) -> Number:
    """A checked `cutoff=`."""
    number = as_number(cutoff, "cutoff")
    if number < 0:
        raise InvalidValueError(f"cutoff must not be negative, but is {number}")
    return number


def _search(
    explorer: Explorer,
    kernel: type[Search],
    sources: list[V],
    target: V | None,
    cutoff: Number,
    until: Callable[[V], object] | None,
    weight: Weight = None,
) -> ShortestPaths[V]:
    """Run a kernel from some labels, and keep what it settled."""
    if cutoff is not None:
        cutoff = as_cutoff(cutoff)
    # To stay small, a bundle skips this check for a stored graph, which then reports the target as not found.
    if until is not None or ((INSTALLED or isinstance(explorer, OpenExplorer)) and callable(target)):
        check_goal(explorer.stamp.graph(), sources[0] if sources else None, target, until)
    starts = list(dict.fromkeys([explorer.number(source) for source in sources]))
    end, goal = -1 if target is None else explorer.number(target), -1
    if until is None:
        finished = run_search(explorer, kernel, starts, end, cutoff)
    else:
        tester = GoalSearch(explorer, until)
        finished, goal = tester.finish(kernel, starts, end, cutoff), tester.goal
    result = ShortestPaths(explorer, finished, sources, target, cutoff, weight, goal)
    if not is_long(finished):
        explorer.give_back(finished)
    return result
