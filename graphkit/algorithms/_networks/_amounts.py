"""Exact flows within bounds that are floats or huge integers, from solvers that have 64 bits.

The first stage solves the problem for the numbers' leading bits. Each later one reads more bits, and corrects the
flow. An optimum moves by no more than those bits add up to, so the corrections are small numbers again.

Ahuja, Magnanti and Orlin, "Network Flows: Theory, Algorithms, and Applications", 1993, on scaling.
"""

from __future__ import annotations

from array import array
from collections.abc import Iterator
from math import ldexp
from typing import NamedTuple

from graphkit._core.aliases import Column, Number
from graphkit._core.arithmetic import FLOATS, INTEGERS
from graphkit._core.arrays import filled, take
from graphkit._core.numbers import as_column
from graphkit._core.table import pairs_at
from graphkit._core.weight_stats import finite_total
from graphkit.algorithms._networks._column_loops import add_grains, keep_within, outside
from graphkit.algorithms._networks._digits import Digits, exponent_above
from graphkit.algorithms._networks._stage_loops import add_outflows, clamped, subtract


class Stage(NamedTuple):
    """A network whose bounds and supplies add up to well under 2**63."""

    ends: array[int]
    lowers: array[int]
    capacities: array[int]
    supplies: array[int]

    def part(self, positions: array[int], supplies: array[int]) -> Stage:
        """The network of some of the edges."""
        bounds = take(self.lowers, positions), take(self.capacities, positions)
        return Stage(pairs_at(self.ends, positions), *bounds, supplies)


class Amounts:
    """A flow that is found in stages, each of which counts in a finer *grain*: a power of two.

    `down` and `up` hold each edge's lower bound and capacity, less its flow so far. `excess` holds what is left of
    each supply. All three count grains.

    The three given columns are finite, and are all floats or all integers. For each stage in turn, the caller meets
    as much of its supplies as can be, in the best way, and has `send` record that.

    Attributes:
        lost: How much of the supplies and demands is sure to be unmet.
    """

    def __init__(self, ends: array[int], lowers: Column, capacities: Column, supplies: Column) -> None:
        self.ends, self._columns = ends, (lowers, capacities, supplies)
        self.down, self.up, self.excess = self._digits = Digits(lowers), Digits(capacities), Digits(supplies)
        self.floating = self.up.arithmetic is FLOATS
        self.lost: Number = 0
        # By stage: the grain's exponent, and the changes of flow.
        self._sent: list[tuple[int, array[int]]] = []

    def first_stage(self, exponent: int | None = None) -> Stage:
        """The network of the leading bits, counted in grains of `2**exponent`.

        By default the grain is the finest in which all amounts add up to less than 2**57, and each fits in 52 bits.
        """
        if exponent is None:
            exponent = max(exponent_above(sum(map(finite_total, self._columns))) - 57, self._top() - 52)
        self._read(exponent)
        return Stage(self.ends, self.down.counts, self.up.counts, self.excess.counts)

    def later_stages(self, rounding: Number) -> Iterator[Stage]:
        """Yield the networks of corrections, until every bit is read or more than `rounding` is `lost`."""
        while True:
            unmet, doubt = finite_total(self.excess.counts), self.doubt()
            if unmet > 2 * doubt:  # The bits to come cannot make up for it.
                self.lost += (unmet - doubt) * self.up.grain
                self.forgive()
                unmet = 0
            if self.lost > rounding or not doubt:
                return
            places = len(self.up.counts) + len(self.excess.counts)
            width = max(4, 57 - places.bit_length() - (8 * doubt).bit_length())
            self._read((self.up.exponent if unmet else self._top()) - width)
            reach = 8 * doubt << width  # No flow needs to change by this much.
            yield Stage(
                self.ends,
                clamped(self.down.counts, reach),
                clamped(self.up.counts, reach),
                self.excess.counts,
            )

    def doubt(self) -> int:
        """By how many grains the unread bits can change what is unmet."""
        return 2 * (self.down.unread + self.up.unread) + self.excess.unread

    def send(self, changes: array[int]) -> None:
        """Add a stage's flows."""
        subtract(self.down.counts, changes)
        subtract(self.up.counts, changes)
        add_outflows(self.ends, changes, -1, self.excess.counts)
        self._sent.append((self.up.exponent, changes))

    def forgive(self) -> None:
        """Give up on what is unmet so far."""
        self.excess.counts = filled("q", len(self.excess.counts), 0)

    def rounded_flows(self) -> Column:
        """The flows as floats."""
        flows = FLOATS.filled(len(self.up.counts))
        for exponent, changes in self._sent:
            FLOATS.kernel(add_grains)(flows, changes, ldexp(1, exponent))
        FLOATS.kernel(keep_within)(flows, *self._columns[:2])
        return flows

    def exact_flows(self, finest: int) -> Column:
        """The flows as counts of `2**finest`, which must be no more than the last grain."""
        flows = [0] * len(self.up.counts)
        for exponent, changes in self._sent:
            for edge in INTEGERS.kernel(outside)(changes, 0, 0):
                flows[edge] += changes[edge] << exponent - finest
        return as_column(flows, "flows")

    def _top(self) -> int:
        return max(digits.top for digits in self._digits)

    def _read(self, exponent: int) -> None:
        for digits in self._digits:
            digits.read(digits.finest(exponent))
