"""`pagerank`: checking its options, and running the power iteration until it settles."""

from __future__ import annotations

from array import array
from collections.abc import Iterator, Mapping
from math import inf, sqrt
from typing import cast

from graphkit._core.aliases import Column, Label, Number
from graphkit._core.arithmetic import FLOATS
from graphkit._core.arrays import filled, take
from graphkit._core.numbers import as_number
from graphkit._rows import Packed, pack
from graphkit.algorithms._nonnegative import asked_weights, check_non_negative
from graphkit.algorithms.measures._power_iteration import PowerIteration
from graphkit.errors import InvalidValueError, LimitError
from graphkit.protocol import Graph, V, Weight

_OUT_OF_RANGE = "pagerank needs finite weights within the range of floats; scale them, or pass weighted=False"
_MOST_PLAIN_DAMPING = 0.99
"""Up to this damping, the power iteration is the textbook's."""


def pagerank(
    graph: Graph[V],
    *,
    damping: float = 0.85,
    personalization: Mapping[V, Number] | None = None,
    weighted: bool = True,
    weight: Weight = None,
    tolerance: float = 1e-10,
    max_iterations: int = 10_000,
) -> dict[V, float]:
    """Give each vertex the share of time that a random walk spends there.

    In each step the walk either follows an out-edge, chosen in proportion to weight unless `weighted` is false, or
    jumps. At a dead end it always jumps. The iteration ends when the ranks change by less than `tolerance` in sum.
    O(V + E) time for each iteration, and O(V + E) space.

    Args:
        damping: The probability that the walk follows an edge, from 0 to 1.
        personalization: A jump lands on each vertex in proportion to its number here. By default, on all alike.

    Raises:
        NegativeWeightError: A weight is negative.
        LimitError: The ranks have not settled after `max_iterations`.

    >>> ranks = pagerank(SimpleGraph([("a", "b"), ("c", "b"), ("b", "a")]))
    >>> round(ranks["b"], 3), round(ranks["c"], 3)
    (0.486, 0.05)
    """
    if not 0 <= as_number(damping, "damping") <= 1:
        raise InvalidValueError(f"damping must be from 0 to 1, not {damping!r}")
    if as_number(tolerance, "tolerance") <= 0:
        raise InvalidValueError(f"tolerance must be positive, not {tolerance!r}")
    if not hasattr(max_iterations, "__index__"):
        raise InvalidValueError(f"max_iterations must be an integer, not {max_iterations!r}")
    packed = pack(graph)
    if not packed.vertex_count:
        return {}
    weights = _arc_weights(packed, asked_weights(packed, weighted, weight))
    iteration = PowerIteration(packed.in_rows(), weights, _restart(packed, personalization))
    # Ranks are divided by these totals, and neither they nor the quotients may overflow.
    if weights and not all(total == 0 or 1e-300 < total < inf for total in iteration.outflows()):
        raise InvalidValueError(_OUT_OF_RANGE)
    for _, change in zip(range(max_iterations), _changes(iteration, float(damping))):
        if change < tolerance:
            return dict(zip(packed.labels, iteration.ranks()))
    raise LimitError(
        f"pagerank did not settle in {max_iterations} iterations; raise max_iterations or tolerance"
    )


def _changes(iteration: PowerIteration, damping: float) -> Iterator[float]:
    """Iterate for ever, and yield each step's change."""
    while damping <= _MOST_PLAIN_DAMPING:
        yield iteration.iterate(damping, 0, 0)
    # With few jumps, a walk can swing between two sides for ever. It cannot if a share of it stays put in each step.
    for _ in range(500):
        yield (slow := iteration.iterate(damping, 0.25, 0))
    # Where edges lead both ways, momentum cuts the number of steps to its square root. On a one-way cycle it can
    # diverge, and then the iteration goes back to the ranks saved here and goes on without it.
    rate, ranks = min(0.25 + 0.75 * damping, 1 - 1e-5), iteration.ranks()
    momentum = ((1 - sqrt(1 - rate**2)) / rate) ** 2
    while (change := iteration.iterate(damping, 0.25, momentum)) < 1e4 * slow:
        yield change
    iteration.rank = ranks
    while True:
        yield iteration.iterate(damping, 0.25 if damping > 0.999 else 0, 0)


def _arc_weights(packed: Packed, weights: Column | None) -> array[float]:
    """The weights as floats, in the order of the in-rows. The array is empty if all are 1."""
    if weights is None or check_non_negative(packed, weights, "pagerank").all_ones:
        return array("d")
    return take(cast("array[float]", FLOATS.convert_all(weights)), packed.in_rows().edges)


def _restart(packed: Packed, personalization: Mapping[Label, Number] | None) -> array[float]:
    """For each vertex, the chance that a jump lands there."""
    size = packed.vertex_count
    if personalization is None:
        return filled("d", size, 1 / size)
    if not hasattr(personalization, "items"):
        raise InvalidValueError("personalization must be a mapping from vertices to numbers")
    shares = {packed.number(v): as_number(share, "personalization") for v, share in personalization.items()}
    total = sum(shares.values())
    if not 0 < total < inf or min(shares.values()) < 0:
        raise InvalidValueError("personalization needs finite numbers of zero or more, not all zero")
    restart = filled("d", size, 0.0)
    for number, share in shares.items():
        restart[number] = float(share / total)
    return restart
