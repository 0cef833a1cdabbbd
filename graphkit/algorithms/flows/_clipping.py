"""Solving in 64 bits although some capacities are huge or `inf`, as they are where they mean "no limit"."""

from __future__ import annotations

from graphkit._core.aliases import Column, Number
from graphkit._core.arithmetic import clipped
from graphkit.algorithms.flows._methods import automatic
from graphkit.algorithms.flows._network import Network, Solution, stats_of
from graphkit.algorithms.flows._shape import Shape


class ClippedNetwork(Network):
    """A network with no capacity above a ceiling. That changes nothing unless a clipped edge is cut."""

    def __init__(self, shape: Shape, given: Column, exact: Network | None = None) -> None:
        """Without an `exact` network, which counts them in its unit, the capacities must be integers or `inf`."""
        self.given, self.exact, self.ceiling = given, exact, (1 << 58) // (len(given) + 1)
        finite: Number = exact.finite if exact else stats_of(shape, given).magnitude
        if 2 * finite < self.ceiling:
            self.ceiling = 2 * finite + 1
        super().__init__(shape, clipped(exact.capacities if exact else given, self.ceiling))
        self.unit, self.finite = exact.unit if exact else None, finite

    def finish(self, source: int, sink: int, residual: Column, value: int, side: bytearray) -> Solution:
        if value >= self.ceiling and (exact := self.finer(side)):
            return exact.solve(source, sink, automatic)
        return super().finish(source, sink, residual, value, side)

    def finer(self, side: bytearray) -> Network | None:
        if self.ceiling > 2 * self.finite or all(
            self.capacities[e] < self.ceiling for e in self.crossing(side)
        ):
            return None
        self.exact = self.exact or Network(self.shape, self.given)
        return self.exact
