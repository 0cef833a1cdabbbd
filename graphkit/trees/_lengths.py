"""Distances in a tree. They are kept exact, as a distance is found by subtracting others, which would round floats."""

from __future__ import annotations

from math import inf

from graphkit._core.aliases import Column, Number
from graphkit._core.arithmetic import EXACT, FLOATS
from graphkit._core.arrays import typecode_of
from graphkit._core.weight_stats import WeightStats
from graphkit.trees._layout import Layout


class Lengths:
    """`up[v]` weighs the edge above `v`, and `down[v]` the path from the root, in exact units.

    Floats are scaled to integers, and `inf` becomes a number too great for the others to reach or cancel.
    """

    def __init__(self, layout: Layout, weights: Column) -> None:
        arithmetic = WeightStats(weights).arithmetic()
        self._arithmetic = EXACT if arithmetic.variant == "int" else arithmetic  # No kernel runs here.
        self._scale = 0
        self._limit: Number = inf
        if typecode_of(weights) != "q":
            weights = self._exact(weights)
        self.up: list[Number] = [0] * layout.reached
        self.down = self.up[:]
        parent, edge = layout.parent, layout.edge
        for v in layout.order[1:]:
            self.up[v] = weights[edge[v]]
            self.down[v] = self.down[parent[v]] + self.up[v]

    def _exact(self, weights: Column) -> list[Number]:
        finite = [0 if weight == inf else weight for weight in weights]
        if self._arithmetic is FLOATS:
            ratios = [float(weight).as_integer_ratio() for weight in finite]
            self._scale = max(denominator for _, denominator in ratios)
            finite = [numerator * (self._scale // denominator) for numerator, denominator in ratios]
        else:
            finite = list(self._arithmetic.convert_all(finite))
        self._limit = sum(map(abs, finite))
        return [2 * self._limit + 1 if given == inf else exact for given, exact in zip(weights, finite)]

    def export(self, length: Number) -> Number:
        """An exact length as a user's number."""
        if length > self._limit:
            return inf
        try:
            return length / self._scale if self._scale else self._arithmetic.export(length)
        except OverflowError:
            return inf if length > 0 else -inf
