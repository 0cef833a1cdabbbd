"""Exact maximum flows for float capacities, by capacity scaling in steps of a few dozen bits.

The solvers first see only the capacities' leading bits. The bits that were left out on the cut they find bound what
the flow can still gain. So the residual network can be clipped at that bound and solved again in a finer unit, until
the cut has no bits left out. As a rule `CutFilling` can spare those solves.

Edmonds and Karp, "Theoretical improvements in algorithmic efficiency for network flow problems", 1972.
"""

from __future__ import annotations

from array import array
from math import frexp, fsum, inf, ldexp, ulp
from typing import cast

from graphkit._core.aliases import Column
from graphkit._core.arithmetic import FLOATS
from graphkit._core.arrays import take
from graphkit.algorithms.flows._cut_filling import CutFilling
from graphkit.algorithms.flows._float_bits import Remainders, sum_up_to, whole_grains
from graphkit.algorithms.flows._methods import automatic
from graphkit.algorithms.flows._network import Network, Solution
from graphkit.algorithms.flows._shape import Shape


def _grain_and_limit(bound: float, spare_bits: int) -> tuple[float, float]:
    """A power of two to count in, and the count at which capacities are clipped.

    That count stands for over twice `bound`. It is exact as a float, and leaves `spare_bits` of 61 free for sums.
    """
    ample = ldexp(2, frexp(bound)[1])
    grain = max(ldexp(ample, -min(52, 61 - spare_bits)), ulp(0))
    return grain, ample / grain


class FloatNetwork(Network):
    """The leading bits of float capacities, as multiples of `grain`. No finite minimum cut may exceed `bound`."""

    def __init__(self, shape: Shape, floats: array[float], bound: float) -> None:
        self.floats, self.bound = floats, bound or 1.0
        within, beyond = sum_up_to(floats, self.bound)
        spare_bits = 3 + (int(within / self.bound) + beyond).bit_length()
        self.grain, self.limit = _grain_and_limit(self.bound, spare_bits)
        super().__init__(shape, whole_grains(floats, self.grain, self.limit))

    def finish(self, source: int, sink: int, residual: Column, value: int, side: bytearray) -> Solution:
        """Add the flow that the lower bits allow. The solution's flows are floats."""
        if value >= self.limit:
            return inf, [], side
        counts, cut = cast("array[int]", self.capacities), self.crossing(side)
        filling = CutFilling(self.layout(), self.shape.ends, cast("array[int]", residual), self.grain)
        if filling.fill(source, sink, cut, self.floats, counts):
            total = fsum(take(self.floats, cut))
            flows, greatest = filling.flows(side, self.floats, counts, self.shape.directed)
        else:
            total, flows, greatest, side = self._scale(
                source, sink, cast("array[int]", residual), value, side
            )
        if not total:
            return total, FLOATS.filled(len(flows)), side
        if greatest > 4096 * total:
            # So much flow goes round in cycles that its rounding would swamp the flow that arrives.
            # Clipping the capacities near the known value prevents that.
            _, smaller, _ = FloatNetwork(self.shape, self.floats, total).solve(source, sink, automatic)
            return total, smaller, side
        return total, flows, side

    def _scale(
        self, source: int, sink: int, after: array[int], value: int, side: bytearray
    ) -> tuple[float, array[float], float, bytearray]:
        """Solve again in finer grains. Gives the value, the flows, the greatest of those, and the source side."""
        remainders = Remainders(self.layout(), self.floats, self.shape.directed, self.grain, self.limit)
        remainders.add_flow(cast("array[int]", self.load()), after)
        gains = [value * self.grain]
        spare_bits = (self.degree(source) + self.degree(sink)).bit_length()
        while gap := remainders.on_cut(side):
            before = remainders.refine(after, *_grain_and_limit(gap, spare_bits))
            after = before[:]
            value, side = automatic(self, after, source, sink)
            remainders.add_flow(before, after)
            gains.append(value * remainders.grain)
        return (fsum(gains), *remainders.final_flows(self.floats, self.shape.directed), side)

    def cut_capacity(self, side: bytearray) -> float:
        return fsum(take(self.floats, self.crossing(side)))

    def finer(self, side: bytearray) -> Network | None:
        """A network in a finer grain, if the bits that were left out might hide a lighter cut than this side's.

        No cut is lighter than this one's leading bits, so it is the least if they make up nearly all of its
        capacity.
        """
        value = self.cut_capacity(side)
        leading = self.grain * sum(self.capacities[edge] for edge in self.crossing(side))
        if value - leading > 1e-13 * value and 2 * value < self.bound:
            return FloatNetwork(self.shape, self.floats, value)
        return None
