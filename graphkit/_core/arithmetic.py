# compile: checked
"""Choosing what to compute with: 64-bit integers or floats where they are right, exact numbers otherwise."""

from __future__ import annotations

from array import array
from collections.abc import Iterable, Sequence
from importlib import import_module
from math import floor, inf, nextafter
from typing import TypeVar, cast

import graphkit._core.native as c
from graphkit._core.aliases import Column, Number
from graphkit._core.arrays import COMPILED, empty, filled, typecode_of
from graphkit._core.conversion import reals_up_to, to_longs, to_reals

_T = TypeVar("_T")
_variants: dict[tuple[object, str], object] = {}  # the compiled forms that have been imported


class Arithmetic:
    """Python's own numbers, which are exact at any size. Subclasses are the other ways to compute.

    `infinity` is greater than any sum of the inputs, and adding such a sum to it is safe.
    """

    variant = ""
    typecode = ""
    tolerance: Number = 0  # the relative error in a path's length that the order of additions can cause
    tie: Number = 0  # the relative difference up to which lengths count as equal, where ties matter
    infinity: Number
    plain: Number = 0  # `convert` leaves the value of an integer alone if its magnitude is below this

    def kernel(self, definition: _T) -> _T:
        """The form of a hot module's class or function that computes with these numbers."""
        if COMPILED:  # noqa: SIM102 (the outer test is settled when a program is bundled)
            if self.variant:
                key = definition, self.variant
                if key not in _variants:
                    module = import_module(f"{definition.__module__}_{self.variant}")
                    _variants[key] = getattr(module, definition.__name__)  # type: ignore[attr-defined]
                return cast("_T", _variants[key])
        return definition

    def filled(self, size: int, value: Number = 0) -> Column:
        """A kernel's array of `size` copies of `value`."""
        return filled(self.typecode, size, value) if self.typecode else [value] * size

    def empty(self, size: int) -> Column:
        """A kernel's array with undefined contents."""
        return empty(self.typecode, size) if self.typecode else [0] * size

    def convert(self, value: Number) -> Number:
        """A user's number as a kernel's."""
        return self.infinity if value == inf else value

    def convert_all(self, values: Sequence[Number]) -> Column:
        """A column of users' numbers as a kernel's array. That may be `values` itself: do not write to it."""
        if self.typecode and typecode_of(values) == self.typecode:
            return cast("Column", values)
        if COMPILED:
            if self.typecode == "d":
                return to_reals(values, self.convert)
            if self.typecode == "q":
                return to_longs(values, self.plain, self.convert)
        return self.column(map(self.convert, values))

    def column(self, values: Iterable[Number]) -> Column:
        """A new array of numbers that are a kernel's already."""
        return array(self.typecode, values) if self.typecode else list(values)

    def at_most(self, value: Number) -> Number:
        """The greatest of a kernel's numbers that does not exceed `value`."""
        return self.convert(value)

    def export(self, value: Number) -> Number:
        """A kernel's number as a user's."""
        return inf if value == self.infinity else value

    def expand(self, value: Number) -> Number:
        """A kernel's finite number in a form that any arithmetic can `convert`."""
        return value


class _Infinity(float):
    """An infinity that an integer too large for a float can be added to."""

    def __add__(self, other: Number) -> _Infinity:
        return self

    __radd__ = __sub__ = __add__


Arithmetic.infinity = _Infinity("inf")


class _Integers(Arithmetic):
    variant = "int"
    typecode = "q"
    infinity = plain = 1 << 61

    def convert(self, value: Number) -> Number:
        return floor(max(-self.infinity, min(value, self.infinity)))


class Compressed(_Integers):
    """Exact 64-bit stand-ins for integers of which a few are huge, such as a 10**30 that means "no limit".

    Each integer is written as `multiple * unit + rest`, and the kernel gets `multiple * step + rest`, where `step` is
    small enough for 64 bits. As long as no sum of rests comes near half a step, the kernel's sums compare as the true
    sums do, and `export` recovers the true ones.
    """

    def __init__(self, unit: int, step: int, least_step: int) -> None:
        self.unit, self.step, self.plain, self.least_step = unit, step, step // 2, least_step

    def tightest(self) -> Compressed:
        """The same compression with the smallest step that is still right for the numbers it was made for."""
        return Compressed(self.unit, self.least_step, self.least_step)

    def convert(self, value: Number) -> Number:
        if value in (inf, -inf):
            return super().convert(value)
        multiple, rest = split(floor(value), self.unit)
        return super().convert(multiple * self.step + max(-self.plain, min(rest, self.plain - 1)))

    def convert_all(self, values: Sequence[Number]) -> Column:
        return to_longs(values, self.plain, self.convert)

    def export(self, value: Number) -> Number:
        return inf if value == self.infinity else self.expand(value)

    def expand(self, value: Number) -> Number:
        if -self.plain < value < self.plain:
            return value
        multiple, rest = split(value, self.step)
        return multiple * self.unit + rest


@c.dual
def split(value: int, unit: int) -> tuple[int, int]:
    """`(multiple, rest)` such that `value == multiple * unit + rest`, with the rest as near to 0 as it can be."""
    multiple = (value + unit // 2) // unit
    return multiple, value - multiple * unit


class _NarrowIntegers(_Integers):
    """For the few kernels that are also compiled for 32 bits."""

    variant = "narrow"
    typecode = "i"
    infinity = 1 << 30


class _Floats(Arithmetic):
    variant = "float"
    typecode = "d"
    tolerance = 1e-7  # half a unit in the last place for each edge of the longest path there can be
    tie = 1e-10
    infinity = inf
    plain = 1 << 53

    def convert(self, value: Number) -> Number:
        try:
            return float(value)
        except OverflowError:
            return inf

    def at_most(self, value: Number) -> Number:
        nearest = self.convert(value)
        return nearest if nearest <= value else nextafter(nearest, -inf)

    def export(self, value: Number) -> Number:
        return float(value)  # In the interpreter's lists, a kernel's 0 is still an integer.


class _Decimals(Arithmetic):
    """Decimals are computed with as fractions, because a `Decimal` sum rounds to the context's precision."""

    def convert(self, value: Number) -> Number:
        from fractions import Fraction

        return self.infinity if value == inf else Fraction(value)

    def export(self, value: Number) -> Number:
        from decimal import MAX_PREC, Context, Decimal

        if value == inf:
            return inf
        numerator, denominator = value.as_integer_ratio()
        digits = min(MAX_PREC, numerator.bit_length() + denominator.bit_length() + 28)
        return Context(prec=digits).divide(Decimal(numerator), Decimal(denominator))


EXACT = Arithmetic()
INTEGERS = _Integers()
NARROW = _NarrowIntegers()
FLOATS = _Floats()
DECIMALS = _Decimals()


def clipped(values: Column, ceiling: Number) -> Column:
    """A copy of some numbers in which each that is above `ceiling` is replaced by it.

    The numbers are taken as floats if the ceiling is a float, and must otherwise be integers or `inf`. No number may
    be below `-ceiling`.
    """
    if COMPILED:
        if type(ceiling) is float:
            return reals_up_to(cast("array[float]", FLOATS.convert_all(values)), ceiling)
        if not ceiling >> 63:
            return to_longs(values, max(1, ceiling), lambda value: min(value, ceiling))
    return [value if value < ceiling else ceiling for value in values]


def integer_arithmetic(bound: int) -> Arithmetic:
    """How to compute with integers, if no magnitude passes `bound`."""
    return EXACT if bound >> 60 else INTEGERS
