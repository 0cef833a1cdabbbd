"""Solving in 64 bits where a few huge capacities stand for "no limit", even if the minimum cut has some of them."""

from __future__ import annotations

from collections import Counter

from graphkit._core.aliases import Column, Number
from graphkit._core.arithmetic import Compressed, clipped, split
from graphkit._core.numbers import as_column
from graphkit._core.weight_stats import finite_total
from graphkit.algorithms._networks._column_loops import outside
from graphkit.algorithms.flows._cycle_cancelling import cancel_cycles
from graphkit.algorithms.flows._methods import automatic
from graphkit.algorithms.flows._network import Network, Solution, stats_of
from graphkit.algorithms.flows._shape import Shape


class CompressedNetwork(Network):
    """Integers or `inf`, as `Compressed` numbers. Its cuts are ordered as the true ones are."""

    def __init__(self, shape: Shape, given: Column, numbers: Compressed) -> None:
        counts, unlimited = numbers.convert_all(given), stats_of(shape, given).kinds.get("inf", 0)
        finite = finite_total(counts) - unlimited * numbers.infinity
        super().__init__(shape, clipped(counts, 2 * finite + 1) if unlimited else counts)
        self.given, self.numbers, self.finite = given, numbers, finite

    def export(self, value: int) -> Number:
        return super().export(value) if value > self.finite else self.numbers.expand(value)

    def finish(self, source: int, sink: int, residual: Column, value: int, side: bytearray) -> Solution:
        """Turn a flow in the compressed capacities into one in the true ones.

        No compressed capacity is above the true one, so a flow whose value is not huge is right as it is. Otherwise
        the huge flows on edges are expanded; if that breaks conservation, the network is solved again exactly.
        """
        flows, numbers, ends = self.flows(residual), self.numbers, self.shape.ends
        if not numbers.plain <= value <= self.finite:
            return self.export(value), flows, side
        self.arithmetic.kernel(cancel_cycles)(ends, self.shape.vertex_count, flows)
        true_flows, surplus = list(flows), Counter[int]()
        for edge in self.arithmetic.kernel(outside)(flows, 1 - numbers.plain, numbers.plain - 1):
            true_flows[edge], (multiple, _) = numbers.expand(flows[edge]), split(flows[edge], numbers.step)
            surplus[ends[2 * edge]] -= multiple
            surplus[ends[2 * edge + 1]] += multiple
        # The true flows are conserved if the multiples are, which they are unless the rests have piled up.
        if any(amount for u, amount in surplus.items() if u not in (source, sink)):
            return Network(self.shape, self.given).solve(source, sink, automatic)
        return self.export(value), as_column(true_flows, "flows"), side
