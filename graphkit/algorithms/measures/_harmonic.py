"""`harmonic_centrality`.

Boldi and Vigna, "Axioms for centrality", 2014.
"""

from __future__ import annotations

from collections.abc import Callable
from functools import partial

from graphkit._core.arithmetic import FLOATS
from graphkit._core.arrays import filled
from graphkit._rows import pack
from graphkit.algorithms._batches import AnyExecutor, run_batches
from graphkit.algorithms._neighbors import predecessors
from graphkit.algorithms._nonnegative import asked_weights, check_non_negative
from graphkit.algorithms.measures._brandes import add_to
from graphkit.algorithms.measures._searches import Searches
from graphkit.algorithms.measures._weighted_loops import total_inverse
from graphkit.algorithms.measures._weights import lightest_arcs
from graphkit.algorithms.paths._arcs import Arcs
from graphkit.protocol import Graph, V, Weight


def harmonic_centrality(
    graph: Graph[V],
    *,
    weighted: bool = False,
    weight: Weight = None,
    workers: int | None = None,
    executor: AnyExecutor = None,
    progress: Callable[[int, int], object] | None = None,
) -> dict[V, float]:
    """Give each vertex the sum of one over its distance from each other vertex.

    A vertex that does not reach it adds 0, and so does one at the distance 0. The options and the time are those of
    `closeness_centrality`.

    Raises:
        NegativeWeightError: A weight is negative.

    >>> harmonic_centrality(SimpleGraph([("a", "b"), ("b", "c")]))
    {'a': 0.0, 'b': 1.0, 'c': 1.5}
    """
    packed = pack(graph)
    weights, size, arcs = asked_weights(packed, weighted, weight), packed.vertex_count, None
    if weights is not None:
        stats = check_non_negative(packed, weights, "a centrality")
        # The scores are floats, so only small integers gain by staying as they are.
        is_small = stats.kinds.keys() <= {"inf"} and not stats.magnitude >> 53
        weights = weights if is_small else FLOATS.convert_all(weights)
        arcs = lightest_arcs(packed, weights, packed.in_rows(), predecessors(packed))
    scores = filled("d", 0 if arcs else size, 0.0)
    if arcs:
        for _, part in run_batches(
            partial(_by_weight, arcs), size, size + arcs.ready, workers, executor, progress
        ):
            scores.extend(part)
    else:
        for survey in Searches(packed, None).surveys(range(size), workers, executor, progress):
            add_to(scores, survey.reached, survey.inverses)
    return dict(zip(packed.labels, scores))


def _by_weight(arcs: Arcs, targets: range) -> list[float]:
    return list(map(arcs.arithmetic.kernel(total_inverse), arcs.searches(targets)))
