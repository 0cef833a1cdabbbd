"""`closeness_centrality`.

Graphs that are not connected are scored as in Wasserman and Faust, "Social Network Analysis: Methods and
Applications", 1994.
"""

from __future__ import annotations

from array import array
from collections.abc import Callable, Iterable
from functools import partial

from graphkit._core.aliases import Number
from graphkit._rows import pack
from graphkit.algorithms._batches import AnyExecutor, run_batches
from graphkit.algorithms._neighbors import predecessors, successors
from graphkit.algorithms._nonnegative import asked_weights
from graphkit.algorithms._spares import Spares
from graphkit.algorithms.measures._weighted_loops import total_distance
from graphkit.algorithms.measures._weights import lightest_arcs
from graphkit.algorithms.paths._arcs import Arcs
from graphkit.algorithms.paths._direction_optimizing_bfs import DirectionOptimizingBfs
from graphkit.protocol import Graph, V, Weight


def closeness_centrality(
    graph: Graph[V],
    *,
    weighted: bool = False,
    weight: Weight = None,
    workers: int | None = None,
    executor: AnyExecutor = None,
    progress: Callable[[int, int], object] | None = None,
) -> dict[V, float]:
    """Give each vertex the inverse of its mean distance from the vertices that can reach it.

    That is scaled by the share of vertices that can, after Wasserman and Faust. Distances count hops, unless
    `weighted` is set or a `weight` is given. The work runs on `workers` threads or on an `executor`, and
    calls `progress(done, total)`. O(VE) time, times log V with weights, and O(V + E) space a worker.

    Raises:
        NegativeWeightError: A weight is negative.

    >>> closeness_centrality(SimpleGraph([("a", "b"), ("b", "c")], directed=False))["b"]
    1.0
    """
    packed = pack(graph)
    # The distances are those to each vertex, so the searches run against the edges.
    size, rows, arcs = packed.vertex_count, predecessors(packed), None
    weights = asked_weights(packed, weighted, weight)
    if weights is not None:
        arcs = lightest_arcs(packed, weights, packed.in_rows(), rows)
    searches = Spares(DirectionOptimizingBfs, rows, successors(packed))
    job = partial(_by_hops, searches, size) if arcs is None else partial(_by_weight, arcs)
    cost = size + len(packed.rows().targets)
    scores: list[float] = []
    for _, part in run_batches(job, size, cost, workers, executor, progress):
        scores += part
    return dict(zip(packed.labels, scores))


def _by_hops(searches: Spares[DirectionOptimizingBfs], size: int, sources: range) -> list[float]:
    with searches.borrowed() as search:
        return _scores(zip(*search.farness(array("i", sources))), size)


def _by_weight(arcs: Arcs, sources: range) -> list[float]:
    add_up = arcs.arithmetic.kernel(total_distance)
    farness = ((search.settled - 1, add_up(search, arcs.arithmetic)) for search in arcs.searches(sources))
    return _scores(farness, arcs.size)


def _scores(farness: Iterable[tuple[int, Number]], size: int) -> list[float]:
    """The closeness of each source, from how many other vertices it reached and their total distance."""
    return [float(reached / total) * (reached / (size - 1)) if total else 0.0 for reached, total in farness]
