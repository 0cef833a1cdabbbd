"""`eccentricities`, `diameter` and `average_distance`: how far apart the vertices are."""

from __future__ import annotations

from array import array
from bisect import bisect_right
from collections.abc import Callable
from itertools import count

from graphkit._core.aliases import Number
from graphkit._core.arithmetic import DECIMALS
from graphkit._core.rows import Rows
from graphkit._core.union_find import components
from graphkit._rows import pack
from graphkit.algorithms._batches import AnyExecutor
from graphkit.algorithms._nonnegative import asked_weights
from graphkit.algorithms.connectivity._partitions import members
from graphkit.algorithms.connectivity._tarjan_scc import tarjan_scc
from graphkit.algorithms.measures._eccentricity_bounds import EccentricityBounds
from graphkit.algorithms.measures._searches import Searches
from graphkit.protocol import Graph, V, Weight

_SMALL_WORLD = 32  # Up to this many hops, searches from many sources at once share most of their work.


def eccentricities(
    graph: Graph[V],
    *,
    reachable: bool = False,
    weighted: bool = False,
    weight: Weight = None,
    workers: int | None = None,
    executor: AnyExecutor = None,
    progress: Callable[[int, int], object] | None = None,
) -> dict[V, Number]:
    """Give each vertex its greatest distance to another; with `reachable`, to another that it reaches.

    Distances count hops, unless `weighted` is set or a `weight` is given. The work runs on `workers` threads or on
    an `executor`, and calls `progress(done, total)`. O(VE) time, times log V with weights.

    Args:
        reachable: Leave out the pairs of vertices that have no path, where otherwise they are an error.

    Raises:
        NoPathError: Some vertex does not reach another, and `reachable` is not set.
        NegativeWeightError: A weight is negative.

    >>> eccentricities(SimpleGraph([("a", "b"), ("b", "c")], directed=False))
    {'a': 2, 'b': 1, 'c': 2}
    """
    searches = _searches(graph, reachable, weighted, weight, "eccentricities")
    labels, export = searches.packed.labels, searches.arithmetic.export
    surveys = searches.surveys(range(len(labels)), workers, executor, progress)
    return dict(zip(labels, [export(distance) for survey in surveys for distance in survey.farthest]))


def average_distance(
    graph: Graph[V],
    *,
    reachable: bool = False,
    weighted: bool = False,
    weight: Weight = None,
    workers: int | None = None,
    executor: AnyExecutor = None,
    progress: Callable[[int, int], object] | None = None,
) -> Number:
    """The mean distance from a vertex to another; with `reachable`, over the pairs that have a path. With no pair, 0.

    The options, the errors and the time are those of `eccentricities`. Fractions and decimals give their own kind.

    Args:
        reachable: Leave out the pairs of vertices that have no path, where otherwise they are an error.

    >>> average_distance(SimpleGraph([("a", "b"), ("b", "c")]), reachable=True)
    1.3333333333333333
    """
    searches = _searches(graph, reachable, weighted, weight, "average_distance")
    pairs = total = 0
    for survey in searches.surveys(range(searches.packed.vertex_count), workers, executor, progress):
        pairs, total = pairs + survey.pairs, total + survey.total
    if type(total) is int and total >> 1023:  # No float holds the mean.
        return total // pairs
    mean = total / max(pairs, 1)
    return DECIMALS.export(mean) if searches.arithmetic is DECIMALS else mean


def diameter(
    graph: Graph[V], *, reachable: bool = False, weighted: bool = False, weight: Weight = None
) -> Number:
    """The greatest distance from a vertex to another; with `reachable`, among the pairs that have a path.

    Distances count hops, unless `weighted` is set or a `weight` is given. Bounds make a few dozen searches enough
    for most graphs. It takes O(VE) where all vertices look alike, as on a ring, and for a directed graph's vertices
    that are on no cycle.

    Args:
        reachable: Leave out the pairs of vertices that have no path, where otherwise they are an error.

    Raises:
        NoPathError: Some vertex does not reach another, and `reachable` is not set.
        NegativeWeightError: A weight is negative.

    >>> diameter(WeightedGraph([("a", "b", 2), ("b", "c", 3)], directed=False), weighted=True)
    5
    """
    packed = pack(graph)
    searches, size = Searches(packed, asked_weights(packed, weighted, weight)), packed.vertex_count
    part, parts = _strong_components(searches) if reachable else (array("i", [0]) * size, min(size, 1))
    bounds = searches.arithmetic.kernel(EccentricityBounds)(searches.rows, part, searches.arithmetic)
    unsettled = array("i")
    for vertices in sorted(members(range(size), part, parts), key=len, reverse=True):
        if reachable and len(vertices) < 16:
            unsettled.extend(vertices)
        else:
            unsettled += _narrow_down(searches, bounds, array("i", vertices), reachable)
    farthest = [max(survey.farthest) for survey in searches.surveys(unsettled)] if unsettled else []
    return searches.arithmetic.export(max([bounds.best, *farthest]))


def _searches(graph: Graph[V], reachable: bool, weighted: bool, weight: Weight, name: str) -> Searches:
    packed = pack(graph)
    searches = Searches(packed, asked_weights(packed, weighted, weight))
    if packed.vertex_count and not reachable:
        searches.demand_paths(searches.both_ways(0), name)
    return searches


def _strong_components(searches: Searches) -> tuple[array[int], int]:
    """The groups whose members all reach each other, by the edges that are not closed."""
    packed, rows, arcs = searches.packed, searches.rows, searches.arcs
    if arcs and arcs.arithmetic.infinity in arcs.weights:
        # A closed arc becomes one to its own source.
        targets, arc = rows.targets[:], -1
        lengths = list(arcs.weights)
        for _ in range(lengths.count(arcs.arithmetic.infinity)):
            arc = lengths.index(arcs.arithmetic.infinity, arc + 1)
            targets[arc] = bisect_right(rows.first, arc) - 1
        return tarjan_scc(Rows(rows.first, rows.stop, targets, rows.edges))
    return (
        tarjan_scc(rows)
        if packed.directed
        else components(packed.ends, packed.edge_count, packed.vertex_count)
    )


def _narrow_down(
    searches: Searches, bounds: EccentricityBounds, vertices: array[int], reachable: bool
) -> array[int]:
    """Search from pivots in a strong component. Gives the vertices that it is quicker to search from all at once."""
    left = [len(vertices)]
    for turn in count():
        pivot = bounds.innermost(vertices) if turn % 3 == 0 else bounds.outermost(vertices, turn % 3 - 1)
        sweeps = searches.both_ways(pivot if pivot >= 0 else bounds.outermost(vertices, 0))
        if not (turn or reachable):
            searches.demand_paths(sweeps, "diameter")
        bounds.learn(*sweeps[0], *sweeps[1])
        starts = bounds.open_starts(vertices)
        left.append(len(starts))
        is_stalled = turn >= 9 and left[-7] - left[-1] < 64  # The last six pivots ruled out few vertices.
        if not starts or (is_stalled and not searches.arcs and bounds.best <= _SMALL_WORLD):
            break
    return starts
