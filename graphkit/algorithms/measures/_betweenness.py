"""`betweenness_centrality`, which runs Brandes's algorithm on batches of sources."""

from __future__ import annotations

from array import array
from collections.abc import Callable, Iterable
from functools import partial
from math import isfinite

from graphkit._core.aliases import Column, Label
from graphkit._core.arrays import filled
from graphkit._rows import Packed, pack
from graphkit.algorithms._batches import AnyExecutor, run_batches
from graphkit.algorithms._spares import Spares
from graphkit.algorithms.measures._brandes import Brandes, add_to
from graphkit.algorithms.measures._neighbors import successors
from graphkit.algorithms.measures._weighted_loops import list_tight_arcs
from graphkit.algorithms.measures._weights import lightest_arcs
from graphkit.algorithms.paths._arcs import Arcs
from graphkit.errors import InvalidValueError, LimitError
from graphkit.protocol import Graph, V, Weight

_Sums = tuple["array[int]", "array[float]"]  # some vertices, and a sum for each


def betweenness_centrality(
    graph: Graph[V],
    *,
    normalized: bool = True,
    weighted: bool = False,
    weight: Weight = None,
    workers: int | None = None,
    executor: AnyExecutor = None,
    progress: Callable[[int, int], object] | None = None,
) -> dict[V, float]:
    """Give each vertex its share of the shortest paths between other vertices, summed over those pairs.

    `normalized` divides by the number of pairs. Paths count hops, unless `weighted` is set or a `weight` is
    given; parallel edges count as their lightest. Float lengths within 1e-10 of each other, relative, are equal.
    The work runs on `workers` threads or on an `executor`, and calls `progress(done, total)`.
    O(VE) time, times log V with weights, and O(V + E) space a worker.

    Raises:
        NegativeWeightError: A weight is negative.
        InvalidValueError: A weight is zero, which leaves the number of shortest paths in doubt.
        LimitError: Two vertices have more than 1e308 shortest paths between them.

    >>> betweenness_centrality(SimpleGraph([("a", "b"), ("b", "c")], directed=False))
    {'a': 0.0, 'b': 1.0, 'c': 0.0}
    """
    packed = pack(graph)
    weights = packed.weights(weight) if weighted or weight is not None else None
    run = partial(run_batches, workers=workers, executor=executor, progress=progress)
    return betweenness(packed, weights, normalized, True, run)


def betweenness(
    packed: Packed,
    weights: Column | None,
    normalized: bool,
    near_ties: bool,
    run: Callable[..., Iterable[tuple[range, _Sums]]] = run_batches,
) -> dict[Label, float]:
    """The same, where `near_ties` says whether floats that are nearly equal tie. Without weights, paths count hops."""
    size, rows, arcs = packed.vertex_count, successors(packed), None
    if weights is not None:
        _refuse_zero_weights(packed, weights)
        arcs = lightest_arcs(packed, weights, packed.rows(), rows)
    job = partial(_dependencies, Spares(Brandes, rows), arcs, near_ties)
    total = filled("d", size, 0.0)
    for _, part in run(job, size, size + len(packed.rows().targets)):
        add_to(total, *part)
    if not all(map(isfinite, total)):
        raise LimitError("two vertices have more than 1e308 shortest paths between them, too many to count")
    pairs = max(1, (size - 1) * (size - 2)) if normalized else 1 if packed.directed else 2
    return {label: value / pairs for label, value in zip(packed.labels, total)}


def _refuse_zero_weights(packed: Packed, weights: Column) -> None:
    """A loop may weigh 0, because no shortest path takes it."""
    if 0 in weights:
        for position, value in enumerate(weights):
            if value == 0 and packed.ends[2 * position] != packed.ends[2 * position + 1]:
                raise InvalidValueError(
                    f"{packed.describe(position)} weighs 0, but betweenness needs positive weights; "
                    "merge its ends, or count hops"
                )


def _dependencies(spares: Spares[Brandes], arcs: Arcs | None, near_ties: bool, sources: range) -> _Sums:
    """The sums of these sources' dependencies. Without `arcs`, paths count hops."""
    with spares.borrowed() as brandes:
        if arcs is None:
            brandes.add_by_hops(array("i", sources))
        else:
            list_arcs, tie = arcs.arithmetic.kernel(list_tight_arcs), arcs.arithmetic.tie if near_ties else 0
            for search in arcs.searches(sources):
                list_arcs(search, arcs.weights, tie, brandes)
                brandes.add_listed(search.settled)
        return brandes.take_totals()
