"""`betweenness_centrality` and `edge_betweenness`, which run Brandes's algorithm on batches of sources.

Sampling them is from Brandes and Pich, "Centrality estimation in large networks", 2007.
"""

from __future__ import annotations

from array import array
from collections.abc import Callable, Iterable, Sequence
from functools import partial
from math import isfinite

from graphkit._core.aliases import Column, Label
from graphkit._core.arithmetic import INTEGERS
from graphkit._core.arrays import filled
from graphkit._core.numbers import as_count
from graphkit._rows import Packed, pack
from graphkit.algorithms._batches import AnyExecutor, run_batches
from graphkit.algorithms._neighbors import successors
from graphkit.algorithms._nonnegative import asked_weights
from graphkit.algorithms._spares import Spares
from graphkit.algorithms.measures._brandes import Brandes, EdgeBrandes, add_to
from graphkit.algorithms.measures._weighted_loops import list_tight_arcs, share_among_lightest
from graphkit.algorithms.measures._weights import lightest_arcs
from graphkit.algorithms.paths._arcs import Arcs
from graphkit.errors import InvalidValueError, LimitError
from graphkit.protocol import Graph, V, Weight

_Sums = tuple["array[int]", "array[float]"]  # some vertices or arcs, and a sum for each
_Run = Callable[..., Iterable[tuple[range, _Sums]]]


def betweenness_centrality(
    graph: Graph[V],
    *,
    normalized: bool = True,
    weighted: bool = False,
    weight: Weight = None,
    samples: int | None = None,
    seed: int | None = None,
    workers: int | None = None,
    executor: AnyExecutor = None,
    progress: Callable[[int, int], object] | None = None,
) -> dict[V, float]:
    """Give each vertex its share of the shortest paths between other vertices, summed over those pairs.

    Paths count hops, unless `weighted` is set or a `weight` is given; parallel edges count as their lightest.
    Float lengths within 1e-10 of each other, relative, are equal.
    The work runs on `workers` threads or on an `executor`, and calls `progress(done, total)`.
    O(VE) time, times log V with weights, and O(V + E) space a worker.

    Args:
        normalized: Whether to divide by the number of pairs.
        samples: Estimate the scores from this many random sources, which are the same for one `seed`.

    Raises:
        NegativeWeightError: A weight is negative.
        InvalidValueError: A weight is zero, which leaves the number of shortest paths in doubt.
        LimitError: Two vertices have more than 1e308 shortest paths between them.

    >>> betweenness_centrality(SimpleGraph([("a", "b"), ("b", "c")], directed=False))
    {'a': 0.0, 'b': 1.0, 'c': 0.0}
    """
    packed = pack(graph)
    run = partial(run_batches, workers=workers, executor=executor, progress=progress)
    sources = _sources(packed, samples, seed)
    return betweenness(packed, asked_weights(packed, weighted, weight), normalized, True, run, sources)


def edge_betweenness(
    graph: Graph[V],
    *,
    normalized: bool = True,
    weighted: bool = False,
    weight: Weight = None,
    samples: int | None = None,
    seed: int | None = None,
    workers: int | None = None,
    executor: AnyExecutor = None,
    progress: Callable[[int, int], object] | None = None,
) -> dict[int, float]:
    """Give each edge, by id, its share of the shortest paths between two vertices, summed over the pairs.

    The lightest of parallel edges share their paths equally. The options, the errors and the time are those of
    `betweenness_centrality`.

    Args:
        normalized: Whether to divide by the number of pairs.
        samples: Estimate the scores from this many random sources.

    >>> edge_betweenness(SimpleGraph([("a", "b"), ("b", "c")]), normalized=False)
    {0: 2.0, 1: 2.0}
    """
    packed = pack(graph)
    weights, sources = asked_weights(packed, weighted, weight), _sources(packed, samples, seed)
    size, rows, arcs = packed.vertex_count, successors(packed), _arcs(packed, weights)
    run = partial(run_batches, workers=workers, executor=executor, progress=progress)
    sums = _total(packed, EdgeBrandes, len(rows.targets), arcs, True, run, sources)
    if arcs and weights is not None:
        arithmetic, lengths, least = arcs.arithmetic, arcs.arithmetic.convert_all(weights), arcs.weights
    else:
        arithmetic, lengths, least = INTEGERS, filled("q", packed.edge_count, 1), filled("q", len(sums), 1)
    totals = filled("d", packed.edge_count, 0.0)
    arithmetic.kernel(share_among_lightest)(packed.rows(), lengths, rows, least, sums, totals)
    pairs = max(1, size * (size - 1)) if normalized else 1 if packed.directed else 2
    divisor = pairs * (len(sources) / size) if size else 1
    return {edge_id: total / divisor for edge_id, total in zip(packed.ids, totals)}


def betweenness(
    packed: Packed,
    weights: Column | None,
    normalized: bool,
    near_ties: bool,
    run: _Run = run_batches,
    sources: Sequence[int] | None = None,
) -> dict[Label, float]:
    """The vertices' scores, where `near_ties` says whether floats that are nearly equal tie."""
    size = packed.vertex_count
    sources = range(size) if sources is None else sources
    total = _total(packed, Brandes, size, _arcs(packed, weights), near_ties, run, sources)
    if len(sources) < size:  # A vertex's score is from the sources other than itself.
        total, sampled = array("d", [value * (size - 1) / len(sources) for value in total]), total
        for u in sources:
            total[u] = sampled[u] * (size - 1) / max(1, len(sources) - 1)
    pairs = max(1, (size - 1) * (size - 2)) if normalized else 1 if packed.directed else 2
    return {label: value / pairs for label, value in zip(packed.labels, total)}


def _sources(packed: Packed, samples: int | None, seed: int | None) -> Sequence[int]:
    everyone = range(packed.vertex_count)
    seed = None if seed is None else as_count(seed, "seed")
    if samples is not None and not as_count(samples, "samples"):
        raise InvalidValueError("samples must be 1 or more, not 0")
    if samples is None or samples >= len(everyone):
        return everyone
    from random import Random

    return array("i", sorted(Random(seed).sample(everyone, int(samples))))


def _arcs(packed: Packed, weights: Column | None) -> Arcs | None:
    if weights is None:
        return None
    _refuse_zero_weights(packed, weights)
    return lightest_arcs(packed, weights, packed.rows(), successors(packed))


def _total(
    packed: Packed,
    kind: type[Brandes],
    size: int,
    arcs: Arcs | None,
    near_ties: bool,
    run: _Run,
    sources: Sequence[int],
) -> array[float]:
    """The sums of the sources' dependencies, of which that kind of kernel has `size`."""
    job = partial(_dependencies, Spares(kind, successors(packed)), arcs, near_ties, sources)
    total = filled("d", size, 0.0)
    for _, part in run(job, len(sources), packed.vertex_count + len(packed.rows().targets)):
        add_to(total, *part)
    if not all(map(isfinite, total)):
        raise LimitError("two vertices have more than 1e308 shortest paths between them, too many to count")
    return total


def _refuse_zero_weights(packed: Packed, weights: Column) -> None:
    """A loop may weigh 0, because no shortest path takes it."""
    if 0 in weights:
        for position, value in enumerate(weights):
            if value == 0 and packed.ends[2 * position] != packed.ends[2 * position + 1]:
                raise InvalidValueError(
                    f"{packed.describe(position)} weighs 0, but betweenness needs positive weights; "
                    "merge its ends, or count hops"
                )


def _dependencies(
    spares: Spares[Brandes], arcs: Arcs | None, near_ties: bool, chosen: Sequence[int], batch: range
) -> _Sums:
    """The sums of a batch of sources' dependencies. Without `arcs`, paths count hops."""
    sources = chosen[batch.start : batch.stop]
    with spares.borrowed() as brandes:
        if arcs is None:
            brandes.add_by_hops(array("i", sources))
        else:
            list_arcs, tie = arcs.arithmetic.kernel(list_tight_arcs), arcs.arithmetic.tie if near_ties else 0
            for search in arcs.searches(sources):
                list_arcs(search, arcs.weights, tie, brandes)
                brandes.add_listed(search.settled)
        return brandes.take_totals()
