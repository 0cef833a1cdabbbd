"""Choosing among the weights of parallel edges."""

from __future__ import annotations

from graphkit._core.aliases import Column
from graphkit._core.rows import Rows
from graphkit._rows import Packed
from graphkit.algorithms._nonnegative import check_non_negative
from graphkit.algorithms.measures._weighted_loops import least_weights
from graphkit.algorithms.paths._arcs import Arcs


def lightest_arcs(packed: Packed, weights: Column, rows: Rows, distinct: Rows) -> Arcs | None:
    """Weigh each arc of `distinct` as the lightest of the edges in `rows` that it stands for.

    Gives `None` if all the weights are 1, because counting hops is quicker.
    """
    stats = check_non_negative(packed, weights, "a measure of distances")
    if stats.all_ones:
        return None
    arithmetic = stats.arithmetic()
    least = arithmetic.kernel(least_weights)(rows, arithmetic.convert_all(weights), distinct, arithmetic)
    return Arcs(distinct, least, arithmetic)
