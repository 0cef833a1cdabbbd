"""Users' numbers as whole multiples of one unit, because the flow solvers compute with integers only."""

from __future__ import annotations

import sys
from collections.abc import Iterable
from itertools import chain
from math import inf, lcm

from graphkit._core.aliases import Column, Number
from graphkit._core.arithmetic import DECIMALS, FLOATS
from graphkit._core.arrays import COMPILED, typecode_of
from graphkit._core.weight_stats import WeightStats, finite_total


class Unit:
    """The amount `1 / scale`. `kind` names the type of number that results are given in."""

    def __init__(self, kind: str, scale: int) -> None:
        self.kind, self.scale = kind, scale

    def counts(self, column: Column, unlimited: Number = 0) -> Column:
        """A column in this unit, with `unlimited` for `inf`."""
        ratios = ((unlimited, self.scale) if x == inf else x.as_integer_ratio() for x in column)
        return [top * (self.scale // bottom) for top, bottom in ratios]

    def restore(self, amount: Number) -> Number:
        """A count of this unit as a user's number."""
        if "numbers" in sys.modules and self.kind in ("Decimal", "Fraction"):
            from fractions import Fraction

            ratio = Fraction(amount, self.scale)
            return ratio if self.kind == "Fraction" else DECIMALS.export(ratio)
        try:
            return amount if self.kind == "int" else amount / self.scale
        except OverflowError:
            return inf if amount > 0 else -inf


def unit_of(numbers: Iterable[Number]) -> Unit:
    """A unit in which every finite number is whole. A float is a fraction too, so nothing is rounded."""
    finite = [x for x in numbers if x != inf]
    if "numbers" in sys.modules:  # This is false in a bundle that has no Decimal or Fraction.
        WeightStats(finite).arithmetic()  # It refuses kinds of number that cannot be added.
    # One float makes the results floats, and "float" sorts after "Fraction".
    kind = max({type(x).__name__ for x in finite} - {"int"}, default="int")
    return Unit(kind, lcm(*{x.as_integer_ratio()[1] for x in finite}))


class _AsGiven(Unit):
    """The unit of numbers that a solver takes as they are, `inf` too. Do not write to the columns that it gives."""

    def counts(self, column: Column, unlimited: Number = 0) -> Column:
        return FLOATS.convert_all(column) if COMPILED and self.kind == "float" else column


def units_of(*groups: list[Column]) -> list[Unit]:
    """A unit for each group of columns. Integers are taken as they are, and in compiled code so are most floats."""
    surveys = [WeightStats(*(x for x in columns if typecode_of(x) != "q")) for columns in groups]
    kinds = [stats.kinds.keys() - {"inf"} for stats in surveys]
    if COMPILED:  # noqa: SIM102 (the outer test is settled when a program is bundled)
        # Products of floats are rounded, and must not overflow.
        if all(kind <= {"float"} for kind in kinds) and all(finite_total(x) < 1e140 for x in chain(*groups)):
            return [_AsGiven("float" if kind else "int", 1) for kind in kinds]
    return [unit_of(chain(*columns)) if kind else _AsGiven("int", 1) for kind, columns in zip(kinds, groups)]
