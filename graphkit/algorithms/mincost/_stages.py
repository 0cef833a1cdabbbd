"""Exact minimum-cost flows for floats and huge integers, from solvers that have 64 bits.

The first stage solves the problem for the numbers' leading bits. Each later one reads more bits, and corrects the
flow. The optimum moves by no more than those bits add up to, so the corrections are small numbers again, and mostly
only the edges of a spanning forest take part.

Ahuja, Magnanti and Orlin, "Network Flows: Theory, Algorithms, and Applications", 1993, on scaling.
"""

from __future__ import annotations

from array import array
from typing import NamedTuple, cast

from graphkit._core.aliases import Column, Number
from graphkit._core.arithmetic import EXACT, FLOATS, INTEGERS
from graphkit._core.arrays import filled, take, typecode_of
from graphkit._core.table import pairs_at
from graphkit._core.weight_stats import finite_total
from graphkit.algorithms.mincost import _stage_loops as loops
from graphkit.algorithms.mincost._column_loops import (
    add_grains,
    add_throughputs,
    greatest_magnitude,
    keep_within,
    outside,
    put,
)
from graphkit.algorithms.mincost._cost_scaling import CostScaling
from graphkit.algorithms.mincost._digits import Digits, arithmetic_of, exponent_above
from graphkit.algorithms.mincost._methods import solve_between
from graphkit.algorithms.mincost._problem import Optimum


class _Stage(NamedTuple):
    """A problem whose amounts fit in 64 bits."""

    ends: array[int]
    lowers: array[int]
    capacities: array[int]
    supplies: array[int]

    def solve(self, costs: Column) -> tuple[array[int], array[int], int]:
        """The flows, the potentials and what is unmet, for costs that fit too."""
        flows, potentials, unmet = solve_between(
            self.ends, self.lowers, self.capacities, costs, self.supplies
        )
        return _longs(flows), _longs(potentials), unmet

    def part(self, positions: array[int], supplies: array[int]) -> _Stage:
        """The problem on some of the edges."""
        bounds = take(self.lowers, positions), take(self.capacities, positions)
        return _Stage(pairs_at(self.ends, positions), *bounds, supplies)


def _longs(values: Column) -> array[int]:
    return cast("array[int]", INTEGERS.convert_all(values))


# Costs.


def _cheapest(stage: _Stage, costs: Column) -> tuple[Optimum, array[int]]:
    """The optimum for costs of any size, and numbers that have the signs of its reduced costs."""
    # The cost of a route must fit, and so must that of cost scaling, which multiplies all by the vertex count.
    room = 52 - len(stage.supplies).bit_length()
    integers = typecode_of(costs) == "q" and not loops.has_least_long(_longs(costs))
    if integers and not INTEGERS.kernel(greatest_magnitude)(costs) >> room:
        flows, found, unmet = stage.solve(costs)
        return Optimum(flows, found, 1, unmet), loops.reduced_costs(stage.ends, _longs(costs), found)
    digits, width = Digits(costs), min(room, 36)
    digits.read(
        0 if digits.arithmetic is not FLOATS and digits.top <= room else digits.finest(digits.top - width)
    )
    flows, found, unmet = stage.solve(digits.counts)
    digits.counts, potentials = loops.reduced_costs(stage.ends, digits.counts, found), list(found)
    while digits.unread:
        coarse = digits.exponent
        digits.read(digits.finest(digits.top - width))
        found, digits.counts = _correct_for_costs(stage, flows, digits.counts, 64 << width)
        shift = coarse - digits.exponent
        potentials = [(old << shift) + new for old, new in zip(potentials, found)]
    if digits.exponent > 0:
        potentials = [potential << digits.exponent for potential in potentials]
    return Optimum(flows, potentials, 1 << max(0, -digits.exponent), unmet), digits.counts


def _correct_for_costs(
    stage: _Stage, flows: array[int], costs: array[int], bound: int
) -> tuple[array[int], array[int]]:
    """Make a flow that is nearly the cheapest the cheapest, in place. Gives the potentials and the reduced costs.

    An edge whose cost is beyond a bound is taken to keep its flow. If that proves wrong, the bound is raised.
    """
    size = len(stage.supplies)
    while True:
        free = loops.within(costs, bound)
        part, prices = stage.part(free, filled("q", size, 0)), take(costs, free)
        loops.add_outflows(part.ends, take(flows, free), 1, part.supplies)
        corrected, found, _ = part.solve(prices)
        network = INTEGERS.kernel(CostScaling)(
            part.ends, part.lowers, corrected, part.capacities, prices, size
        )
        potentials = network.distances(found)
        INTEGERS.kernel(put)(flows, free, corrected)
        reduced = loops.reduced_costs(stage.ends, costs, potentials)
        if loops.is_cheapest(reduced, flows, stage.lowers, stage.capacities):
            return potentials, reduced
        bound = min(16 * bound, 1 << 60)


# Capacities and supplies.


def solve_in_stages(
    ends: array[int], lowers: Column, capacities: Column, costs: Column, supplies: Column, rounding: Number
) -> Optimum:
    """Meet as much of the supplies as possible, at the least cost. Bounds and supplies are of one kind, and finite.

    Once more than `rounding` is sure to be unmet it stops, and gives what it is sure of.
    """
    total = finite_total(lowers) + finite_total(capacities) + finite_total(supplies)
    if type(total) is int and not total >> 57:
        return _cheapest(_Stage(ends, _longs(lowers), _longs(capacities), _longs(supplies)), costs)[0]
    whole = _Amounts(ends, lowers, capacities, supplies)
    exponent = max(exponent_above(total) - 57, whole.top() - 52)
    first, reduced = _cheapest(whole.read(exponent, 0), costs)
    # Most edges of a dense network carry nothing, and are too dear for the lower bits to change that.
    used = INTEGERS.kernel(outside)(reduced, 1, 1 << 62)
    if 2 * len(used) < len(reduced) and not finite_total(lowers):
        part = _Amounts(pairs_at(ends, used), take(lowers, used), take(capacities, used), supplies)
        part.read(exponent, 0)
        if found := part.correct(
            first._replace(flows=take(first.flows, used)), take(reduced, used), None, rounding
        ):
            part.arithmetic.kernel(put)(whole.flows, used, found.flows)
            return found._replace(flows=whole.flows)
    return cast("Optimum", whole.correct(first, reduced, costs, rounding))


class _Amounts:
    """The flow so far. In grains: how far it may fall and rise on each edge, and what is left of each supply."""

    def __init__(self, ends: array[int], lowers: Column, capacities: Column, supplies: Column) -> None:
        self.ends, self.bounds = ends, (lowers, capacities)
        self.down, self.up, self.excess = self.digits = Digits(lowers), Digits(capacities), Digits(supplies)
        self.arithmetic = FLOATS if arithmetic_of(capacities) is FLOATS else EXACT
        self.flows = self.arithmetic.filled(len(capacities))

    def correct(
        self, optimum: Optimum, reduced: array[int], costs: Column | None, rounding: Number
    ) -> Optimum | None:
        """Go on from the first stage's optimum. Without the `costs`, it gives up if the potentials must change."""
        self._send(optimum.flows)
        lost: Number = 0
        while True:
            unmet, doubt = finite_total(self.excess.counts), self._doubt()
            if unmet > 2 * doubt:  # The bits to come cannot make up for it.
                lost += (unmet - doubt) * self.up.grain
                self.excess.counts, unmet = filled("q", len(self.excess.counts), 0), 0
            if lost > rounding or not doubt:
                break
            width = max(
                4, 57 - (len(self.flows) + len(self.excess.counts)).bit_length() - (8 * doubt).bit_length()
            )
            stage = self.read((self.up.exponent if unmet else self.top()) - width, 8 * doubt << width)
            if not self._correct_for_free(stage, reduced):
                if costs is None:
                    return None
                optimum, reduced = _cheapest(stage, costs)
                self._send(optimum.flows)
        if self.arithmetic is FLOATS:
            FLOATS.kernel(keep_within)(self.flows, *self.bounds)
        return optimum._replace(flows=self.flows, unmet=lost)

    def top(self) -> int:
        """The exponent of a power of two above every rest."""
        return max(digits.top for digits in self.digits)

    def _doubt(self) -> int:
        """By how many grains the unread bits can change what is unmet."""
        return 2 * (self.down.unread + self.up.unread) + self.excess.unread

    def read(self, exponent: int, reach: int) -> _Stage:
        """The next stage. It needs to change no flow by as much as `reach`, unless that is 0."""
        for digits in self.digits:
            digits.read(digits.finest(exponent))
        if not reach:
            return _Stage(self.ends, self.down.counts, self.up.counts, self.excess.counts)
        down, up = loops.clamped(self.down.counts, reach), loops.clamped(self.up.counts, reach)
        return _Stage(self.ends, down, up, self.excess.counts)

    def _send(self, changes: Column) -> None:
        changes = _longs(changes)
        loops.subtract(self.down.counts, changes)
        loops.subtract(self.up.counts, changes)
        loops.add_outflows(self.ends, changes, -1, self.excess.counts)
        self.arithmetic.kernel(add_grains)(self.flows, changes, self.up.grain)

    def _correct_for_free(self, stage: _Stage, reduced: array[int]) -> bool:
        """Try to meet the supplies over the edges whose reduced cost is 0, for then the potentials still hold."""
        changes, left = loops.at_bounds(reduced, stage.lowers, stage.capacities), stage.supplies[:]
        loops.add_outflows(self.ends, changes, -1, left)
        free = loops.within(reduced, 1)
        part = stage.part(free, left)
        found, _, unmet = part.solve(filled("q", len(free), 0))
        INTEGERS.kernel(put)(changes, free, found)
        loops.add_outflows(part.ends, found, -1, left)
        settled = unmet <= max(2 * self._doubt(), abs(sum(left)))
        if not settled and not self._is_rounding(left):
            return False
        self._send(changes)
        if not settled:
            self.excess.counts = filled("q", len(left), 0)
        return True

    def _is_rounding(self, left: array[int]) -> bool:
        """Whether what is left at each vertex is lost in the rounding of the floats that pass through it."""
        if self.arithmetic is not FLOATS:
            return False
        throughputs, grain = FLOATS.filled(len(left)), self.up.grain * 2**48
        FLOATS.kernel(add_throughputs)(self.ends, self.flows, throughputs)
        return all(abs(count) * grain <= throughput for count, throughput in zip(left, throughputs))
