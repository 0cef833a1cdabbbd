"""`astar`: a search that a heuristic guides. `_best_first` has the algorithm."""

from __future__ import annotations

from collections.abc import Callable

from graphkit._core.aliases import Number
from graphkit._core.arithmetic import DECIMALS
from graphkit._core.numbers import as_number
from graphkit._core.path import Path, certified
from graphkit._rows import explore
from graphkit.algorithms.paths._best_first import BestFirst
from graphkit.algorithms.paths._goals import check_goal
from graphkit.algorithms.paths._results import no_path
from graphkit.algorithms.paths._shortest_path import Lightest
from graphkit.algorithms.paths._single_source import as_cutoff
from graphkit.algorithms.paths._to_target import SearchesToTarget
from graphkit.errors import InvalidValueError, NoPathError
from graphkit.protocol import Graph, V, Weight


def astar(
    graph: Graph[V],
    source: V,
    target: V | None = None,
    heuristic: Callable[[V], Number] | None = None,
    *,
    weight: Weight = None,
    until: Callable[[V], object] | None = None,
    cutoff: Number = None,
) -> Path[V]:
    """Find a lightest path by A* search, which a `heuristic` guides towards the target.

    In place of a target, `until` tests a vertex, and the path leads to the nearest that passes. The graph may be
    endless.

    O((V + E) log V) for the part that it reaches, if the heuristic is consistent.

    Args:
        heuristic: A function that estimates the distance from a vertex to the target, and never overestimates it.
            Without one, the search is Dijkstra's.
        cutoff: The greatest length to accept. No longer path is tried.

    Raises:
        NoPathError: The target cannot be reached, within any `cutoff`.
        NegativeWeightError: As in `dijkstra`.

    >>> line = implicit(lambda n: [(n + 1, 2), (n - 1, 2)], weighted=True)
    >>> astar(line, 0, 3, lambda n: 2 * abs(3 - n)).vertices
    [0, 1, 2, 3]
    """
    heuristic = (lambda _: 0) if heuristic is None else heuristic
    if not callable(heuristic):
        raise InvalidValueError(f"heuristic must be a function of a vertex, not {heuristic!r}")
    check_goal(graph, source, target, until)
    if (target is None) == (until is None):
        raise InvalidValueError("give either target, a vertex, or until, a test of one")
    explorer, cutoff = explore(graph, weight), None if cutoff is None else as_cutoff(cutoff)
    start, searches = (
        explorer.number(source),
        SearchesToTarget(explorer, -1 if target is None else explorer.number(target)),
    )

    def convert(value: Number) -> Number:
        estimate, arithmetic = max(0, as_number(value, "the heuristic's value")), explorer.arithmetic
        if arithmetic.variant:
            return arithmetic.at_most(estimate)
        return estimate if type(estimate) is int else DECIMALS.convert(estimate)  # so that no sum is rounded

    def prepare(search: BestFirst) -> None:
        search.heuristic, search.labels, search.convert = heuristic, explorer.labels, convert
        search.until, search.bounded = until, cutoff is not None
        if cutoff is not None:
            search.bound = explorer.arithmetic.at_most(cutoff)

    search = searches.run(start, prepare)
    route = search.route() if search.found else None
    searches.release()
    if route is None:
        raise no_path(target) if until is None else NoPathError("no path leads to a vertex that passes until")
    path = searches.path(route.vertices, route.positions, route.distances[-1])
    claim = Lightest(explorer.stamp, weight, source, path.vertices[-1])
    return certified(path, claim, claim.check)
