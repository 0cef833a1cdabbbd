"""`Network`: a shape with integer capacities, which is what the solvers take."""

from __future__ import annotations

from array import array
from collections.abc import Callable
from math import inf
from typing import TypeVar

from graphkit._core.aliases import Column, Number
from graphkit._core.arithmetic import EXACT, integer_arithmetic
from graphkit._core.arrays import COMPILED, typecode_of
from graphkit._core.memo import Key
from graphkit._core.weight_stats import WeightStats, finite_total
from graphkit.algorithms._networks._unit import Unit, unit_of
from graphkit.algorithms.flows._layout import Layout, lay_out
from graphkit.algorithms.flows._residual import ResidualNetwork
from graphkit.algorithms.flows._shape import Shape
from graphkit.algorithms.flows._sides import crossing

_Kernel = TypeVar("_Kernel", bound=ResidualNetwork)

LAYOUT: Key[Layout] = Key()
_STATS: Key[tuple[Column, WeightStats]] = Key()

Method = Callable[["Network", Column, int, int], tuple[int, bytearray]]
"""Takes a network, its residual capacities, a source and a sink, and makes the flow maximum in place.

It returns what the flow gained, and the smallest source side of a minimum cut.
"""

Solution = tuple[Number, Column, bytearray]
"""A maximum flow's value as a user's number, its flows by edge, and the smallest source side of a minimum cut.

The flows count the network's `unit`, if it has one.
"""


def stats_of(shape: Shape, capacities: Column) -> WeightStats:
    """Survey a column that never changes. That reads every edge, so the shape keeps the last survey."""
    column, stats = shape.memo.get(_STATS) or (None, None)
    if stats is None or column is not capacities:
        stats = WeightStats(capacities)
        shape.memo.put(_STATS, (capacities, stats))
    return stats


def magnitude_of(shape: Shape, counts: Column) -> int:
    """The sum of some integer capacities. It uses the shape's kept survey if that is of them, but never replaces it."""
    column, stats = shape.memo.get(_STATS) or (None, None)
    return stats.magnitude if stats and column is counts else int(finite_total(counts))


class Network:
    """Capacities as exact multiples of one unit.

    Attributes:
        unit: What the capacities count, or `None` if they were 64-bit integers already.
        finite: The sum of the finite numbers. An unlimited edge gets a capacity of over twice that, so a cut whose
            capacity is above `finite` must have an unlimited edge.
    """

    def __init__(self, shape: Shape, capacities: Column) -> None:
        self.shape, self.finite = shape, inf
        self.unit: Unit | None = None
        if typecode_of(capacities) != "q":
            self.unit = unit = unit_of(capacities)
            self.finite = sum(unit.counts(capacities))
            capacities = unit.counts(capacities, 2 * self.finite + 1)
        if COMPILED:
            self.arithmetic = integer_arithmetic(2 * magnitude_of(shape, capacities))
            self.capacities = self.arithmetic.convert_all(capacities)
        else:  # The interpreter is quicker with lists than with arrays.
            self.arithmetic, self.capacities = EXACT, list(capacities)

    def layout(self) -> Layout:
        """The residual network's arcs, which the shape keeps."""
        shape = self.shape
        return shape.memo.get(LAYOUT) or shape.memo.put(
            LAYOUT, lay_out(shape.ends, shape.vertex_count, shape.directed)
        )

    def degree(self, u: int) -> int:
        """How many arcs leave a vertex."""
        first = self.layout().first
        return first[u + 1] - first[u]

    def kernel(self, kind: type[_Kernel], residual: Column) -> _Kernel:
        """A kernel of this class, in the variant for the network's numbers, that works on `residual` in place."""
        return self.arithmetic.kernel(kind)(self.layout(), residual, self.arithmetic)

    def load(self) -> Column:
        """The residual capacity of each arc before anything flows."""
        zeros = self.arithmetic.filled(len(self.layout().mate))
        return self.kernel(ResidualNetwork, zeros).load(self.capacities, self.shape.directed)

    def flows(self, residual: Column) -> Column:
        """The flow on each edge that leaves these residual capacities."""
        return self.kernel(ResidualNetwork, residual).flows(self.capacities, self.shape.directed)

    def solve(self, source: int, sink: int, method: Method) -> Solution:
        """Find a maximum flow, starting from none."""
        residual = self.load()
        return self.finish(source, sink, residual, *method(self, residual, source, sink))

    def finish(self, source: int, sink: int, residual: Column, value: int, side: bytearray) -> Solution:
        """The solution, given a flow that is maximum in this network's integers. `residual` is not changed."""
        return self.export(value), self.flows(residual), side

    def export(self, value: int) -> Number:
        """A cut's capacity as a user's number."""
        return inf if value > self.finite else self.unit.restore(value) if self.unit else value

    def crossing(self, side: bytearray) -> array[int]:
        """The positions of the edges that leave a side."""
        return crossing(side, self.shape.ends, self.shape.directed)

    def cut_capacity(self, side: bytearray) -> Number:
        """The capacity of a side's cut, as a user's number."""
        return self.export(sum(self.capacities[edge] for edge in self.crossing(side)))

    def finer(self, side: bytearray) -> Network | None:
        """A more precise network to search, if a cut that is least in this one may not really be the least."""
        return None
