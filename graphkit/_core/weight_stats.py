# compile: checked
"""Surveying the numbers of a graph, which decides what to compute with."""

from __future__ import annotations

import sys
from array import array
from collections.abc import Iterable
from math import gcd, inf
from typing import cast

import graphkit._core.native as c
from graphkit._core.aliases import Column, Number
from graphkit._core.arithmetic import (
    DECIMALS,
    EXACT,
    FLOATS,
    Arithmetic,
    Compressed,
    integer_arithmetic,
    split,
)
from graphkit._core.arrays import count_wide, tally, tally_floats, typecode_of
from graphkit._core.conversion import small_integers
from graphkit._core.mixed import Mixed
from graphkit._core.numbers import as_number, as_weights
from graphkit.errors import GraphError, InvalidValueError


@c.struct
class WeightStats:
    """What kinds of number some columns hold. It follows single changes in O(1)."""

    size: c.Long
    magnitude: int  # the sum of the integers' absolute values
    negative: c.Long
    ones: c.Long  # of the integers
    kinds: dict[str, int]  # how many are not integers: "float", "inf", "Fraction", ...

    # Only compiled code needs the rest.
    wide: c.Long  # the integers outside `range(2**31)`
    # The count of each of the greatest magnitudes among the integers, 16 at most. A count may be too low, but is
    # never too high.
    outliers: dict[int, int]
    threshold: c.Long  # the least magnitude of an outlier; it rises to keep them few
    # The compression chosen last. It is reused, as cached kernels and weights are matched to it by identity.
    compressed: Compressed | None

    def __init__(self, *columns: Iterable[Number]) -> None:
        self.size = self.magnitude = self.negative = self.ones = 0
        self.kinds = {}
        if c.NATIVE:
            self.wide, self.outliers, self.threshold, self.compressed = 0, {}, 1 << 24, None
        for column in columns:
            if typecode_of(column) == "q":
                self._count_integers(cast("array[int]", column))
            elif c.NATIVE and typecode_of(column) == "d":
                self._count_floats(cast("array[float]", column), 0, 0)
            elif c.NATIVE and isinstance(column, Mixed):
                self._count_mixed(column)
            else:
                for value in column:
                    self.count(value, 1)
                    c.poll(64)

    @c.direct
    def _count_integers(self, column: array[int]) -> None:
        magnitude, negative, ones = tally(column)
        self.size += len(column)
        self.magnitude += magnitude
        self.negative += negative
        self.ones += ones
        if c.NATIVE:
            self.wide += count_wide(column) if negative or magnitude >> 31 else 0
            if magnitude >= self.threshold:
                self._find_outliers(column)

    @c.direct
    def _find_outliers(self, values: c.Longs) -> None:
        last: c.Long = 0
        repeats: c.Long = 0
        i: c.Long
        for i in range(len(values)):
            if not -self.threshold < values[i] < self.threshold:
                if values[i] != last:
                    self._count_outlier(last, repeats)
                    last, repeats = values[i], 0
                    if self.threshold >> 62 and len(self.outliers) == 16:
                        break
                repeats += 1
        self._count_outlier(last, repeats)

    @c.direct
    def _count_outlier(self, value: int, times: c.Long) -> None:
        value = abs(value)
        while (
            times > 0 and value >= self.threshold and value not in self.outliers and len(self.outliers) == 16
        ):
            if self.threshold >> 62:
                return
            self.threshold *= 2
            self.outliers = {
                other: count for other, count in self.outliers.items() if other >= self.threshold
            }
        if value >= self.threshold:
            self.outliers[value] = self.outliers.get(value, 0) + times
            if self.outliers[value] <= 0:
                del self.outliers[value]

    @c.direct
    def _count_floats(self, floats: array[float], integers: c.Long, negative_integers: c.Long) -> None:
        """Count an array of floats, leaving out the `integers` of a `Mixed` that have been counted already."""
        _, negative, above, below = tally_floats(floats)
        size = len(floats) - integers
        self.size += size
        self.negative += negative - negative_integers
        for name, count in (("float", size - above - below), ("inf", above), ("-inf", below)):
            if count:
                self.kinds[name] = self.kinds.get(name, 0) + count

    @c.direct
    def _count_mixed(self, column: Mixed) -> None:
        known, known_negative, kinds = self.size, self.negative, column.kinds.tobytes()
        self._count_integers(small_integers(column.floats, column.kinds))
        for i, value in enumerate(column.large):
            self.count(value, kinds.count(i + 2))
        self._count_floats(column.floats, self.size - known, self.negative - known_negative)

    @c.dual
    def count(self, value: Number, times: c.Long) -> None:
        """Record `times` more occurrences of a number, or fewer if `times` is negative."""
        self.size += times
        self.negative += times * (value < 0)
        if type(value) is int:
            self.magnitude += times * abs(value)
            self.ones += times * (value == 1)
            if c.NATIVE:  # noqa: SIM102
                if value >> 24:
                    self.wide += times * (value >> 31 != 0)
                    self._count_outlier(value, times)
        else:
            kind = "inf" if value == inf else "-inf" if value == -inf else type(value).__name__
            self.kinds[kind] = self.kinds.get(kind, 0) + times
            if not self.kinds[kind]:
                del self.kinds[kind]

    @c.direct
    def count_small(self, values: list[Number]) -> c.Flag:
        """Count some values at once, if all are integers in `range(2**31)`."""
        total: c.Long = 0
        ones: c.Long = 0
        for value in values:
            small: c.Long = value if type(value) is int and (not c.NATIVE or c.fits_long(value)) else -1
            if small >> 31:
                return False
            total += small
            ones += small == 1
        self.magnitude += total
        self.size += len(values)
        self.ones += ones
        return True

    @c.dual
    def replace(self, old: Number, new: Number) -> c.Flag:
        """Record that `old` became `new`; either may be `None`, for no value.

        Returns False if one of them is not a number. The counts are then wrong, and must be discarded.
        """
        try:
            if old is not None:
                self.count(as_number(old), -1)
            if new is not None:
                self.count(as_number(new), 1)
        except GraphError:
            return False
        return True

    @property
    def all_ones(self) -> bool:
        """Whether every number is the integer 1."""
        return self.ones == self.size

    @c.dual
    def ordinary(self) -> int:
        """In C: the `magnitude` without the outliers."""
        total = self.magnitude
        for value, count in self.outliers.items():
            total -= value * count
        return total

    @c.dual
    def arithmetic(self, headroom: int = 1) -> Arithmetic:
        """How to compute, if every intermediate value is a sum that takes each number at most `headroom` times."""
        kinds = self.kinds
        if "-inf" in kinds:
            raise InvalidValueError("a weight of -inf cannot be computed with")
        if "numbers" in sys.modules and "Decimal" in kinds:  # The first test lets a bundle do without.
            if "float" in kinds or "Fraction" in kinds:
                raise InvalidValueError("Decimal cannot be added to float or Fraction; use one kind")
            return DECIMALS
        if "float" in kinds:
            if self.magnitude >> 1023:
                raise InvalidValueError("an integer is too large to be added to a float; use Fraction")
            return FLOATS
        if "Fraction" in kinds:
            return EXACT
        arithmetic = integer_arithmetic(self.magnitude * headroom)
        return self._compress(headroom) if c.NATIVE and arithmetic is EXACT else arithmetic

    @c.direct
    def _compress(self, headroom: int) -> Arithmetic:
        """A `Compressed` arithmetic that fits these integers into 64 bits, or `EXACT` if none is found.

        It needs a unit such that each outlier is close to a multiple of it, and all other numbers are tiny beside it.
        """
        last = self.compressed
        if last and self._least_step(last.unit, headroom) <= last.step <= self._greatest_step(
            last.unit, headroom
        ):
            return last
        unit = 0
        for value in sorted(self.outliers, reverse=True):
            unit = gcd(unit, value)
            for candidate in (unit, value):
                least, greatest = (
                    self._least_step(candidate, headroom),
                    self._greatest_step(candidate, headroom),
                )
                if least <= greatest:  # The step in the middle outlasts the most edits.
                    step = min(1 << (least.bit_length() + greatest.bit_length()) // 2, greatest)
                    self.compressed = Compressed(candidate, max(step, least), least)
                    return self.compressed
        return EXACT

    @c.direct
    def _least_step(self, unit: int, headroom: int) -> int:
        """The smallest safe step for a unit: no sum of the rests comes near half of it."""
        rests = self.ordinary()
        for value, count in self.outliers.items():
            rests += count * abs(split(value, unit)[1])
        return 8 * headroom * (rests + 1)

    @c.direct
    def _greatest_step(self, unit: int, headroom: int) -> int:
        """The largest safe step for a unit: no sum of the compressed numbers overflows."""
        multiples = 1
        for value, count in self.outliers.items():
            multiples += count * split(value, unit)[0]
        return min(unit, (1 << 59) // (headroom * multiples))


def exact_sum(column: Column) -> Number:
    """The sum of some numbers. It is exact unless one of them is a float."""
    if typecode_of(column) == "q":
        return sum(column)
    stats = WeightStats(column)
    if "inf" in stats.kinds or "-inf" in stats.kinds:
        return inf if "inf" in stats.kinds else -inf
    arithmetic = stats.arithmetic()
    return arithmetic.export(sum(arithmetic.convert_all(column)))


def finite_total(column: Column) -> Number:
    """The sum of the magnitudes of some integers or floats, without the infinite ones. Floats may be rounded."""
    if c.NATIVE:
        if typecode_of(column) == "q":
            return tally(cast("array[int]", column))[0]
        if typecode_of(column) == "d" or "float" in WeightStats(column).kinds:
            return tally_floats(cast("array[float]", FLOATS.convert_all(column)))[0] or 0
    return WeightStats(column).magnitude


def as_finite_column(values: Iterable[Number], name: str, size: int) -> Column:
    """A column of `size` numbers, none of them infinite."""
    column = as_weights(values, name)
    if len(column) != size:
        raise InvalidValueError(f"the {name} column has {len(column)} values for {size} edges")
    check_finite(column, name)
    return column


def check_finite(column: Column, name: str) -> None:
    """Refuse a column of numbers that has an infinite one."""
    if typecode_of(column) != "q" and {"inf", "-inf"} & WeightStats(column).kinds.keys():
        raise InvalidValueError(f"the {name} column must be finite")
