"""Checking the weights of an algorithm that takes no negative ones."""

from __future__ import annotations

from array import array
from math import inf
from typing import cast

from graphkit._core.aliases import Column
from graphkit._core.arithmetic import FLOATS
from graphkit._core.arrays import tally_floats
from graphkit._core.weight_stats import WeightStats
from graphkit._rows import Packed
from graphkit.errors import InvalidValueError, NegativeWeightError
from graphkit.protocol import Weight


def check_non_negative(packed: Packed, weights: Column, name: str) -> WeightStats:
    """Survey the weights, and refuse a negative one in the name of a function."""
    stats = WeightStats(weights)
    if stats.negative:
        position = next(i for i, value in enumerate(weights) if value < 0)
        raise NegativeWeightError(
            f"{packed.describe(position)} weighs {weights[position]}, but {name} needs weights of zero "
            "or more; give another weight=, or leave the weights out with weight=1"
        )
    return stats


def asked_weights(packed: Packed, weighted: bool, weight: Weight) -> Column | None:
    """The weights, if `weighted` is set or a `weight` is given."""
    if isinstance(weighted, str) and weighted not in ("", "weight"):  # Any other name would be ignored.
        raise InvalidValueError(f"weighted is True or False; for a column, pass weight={weighted!r}")
    return packed.weights(weight) if weighted or weight is not None else None


def strengths(
    packed: Packed, weighted: bool, weight: Weight, name: str, relative: bool = True
) -> array[float]:
    """Weights that say how strong a tie is, as floats by position. The array is empty if all count as 1.

    If only their `relative` sizes matter, extreme ones are scaled, so that their products are floats too.
    """
    weights = asked_weights(packed, weighted, weight)
    if weights is None or (stats := check_non_negative(packed, weights, name)).all_ones:
        return array("d")
    if "inf" in stats.kinds:
        raise InvalidValueError(
            f"{packed.describe(weights.index(inf))} weighs inf, but {name} needs finite weights"
        )
    floats = cast("array[float]", FLOATS.convert_all(weights))
    total, _, infinite, _ = tally_floats(floats)
    if relative and (infinite or not 1e-100 < total < 1e100) and any(weights):
        from fractions import Fraction

        most = Fraction(max(weights))
        return array("d", [float(Fraction(value) / most) for value in weights])
    return floats
