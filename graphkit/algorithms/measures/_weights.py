"""Checking a measure's weights, and choosing among those of parallel edges."""

from __future__ import annotations

from graphkit._core.aliases import Column
from graphkit._core.rows import Rows
from graphkit._core.weight_stats import WeightStats
from graphkit._rows import Packed
from graphkit.algorithms.measures._weighted_loops import least_weights
from graphkit.algorithms.paths._arcs import Arcs
from graphkit.errors import NegativeWeightError


def check_non_negative(packed: Packed, weights: Column, measure: str) -> WeightStats:
    """Survey the weights, and refuse a negative one in the name of a measure."""
    stats = WeightStats(weights)
    if stats.negative:
        position = next(i for i, value in enumerate(weights) if value < 0)
        raise NegativeWeightError(
            f"{packed.describe(position)} weighs {weights[position]}, but {measure} needs weights of zero "
            "or more; give another weight=, or leave the weights out"
        )
    return stats


def lightest_arcs(packed: Packed, weights: Column, rows: Rows, distinct: Rows) -> Arcs | None:
    """Weigh each arc of `distinct` as the lightest of the edges in `rows` that it stands for.

    Gives `None` if all the weights are 1, because counting hops is quicker.
    """
    stats = check_non_negative(packed, weights, "a centrality")
    if stats.all_ones:
        return None
    arithmetic = stats.arithmetic()
    least = arithmetic.kernel(least_weights)(rows, arithmetic.convert_all(weights), distinct, arithmetic)
    return Arcs(distinct, least, arithmetic)
