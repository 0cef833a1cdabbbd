"""Weights for the algorithms that only compare them, where rounding two to one float would change the answer."""

from __future__ import annotations

from array import array

from graphkit._core.aliases import Column
from graphkit._core.arithmetic import FLOATS, INTEGERS, Arithmetic
from graphkit._core.mixed import Mixed
from graphkit._core.weight_stats import WeightStats


def comparable(weights: Column, stats: WeightStats) -> tuple[Column, Arithmetic]:
    """A typed array that is ordered just as the weights are. If need be, it holds their ranks."""
    if type(weights) is not list and "-inf" not in stats.kinds:
        arithmetic = stats.arithmetic()
        if arithmetic.variant and not (
            arithmetic is FLOATS and isinstance(weights, Mixed) and weights.blurs()
        ):
            return arithmetic.convert_all(weights), arithmetic
    rank = {value: i for i, value in enumerate(sorted(set(weights)))}
    return array("q", map(rank.__getitem__, weights)), INTEGERS
