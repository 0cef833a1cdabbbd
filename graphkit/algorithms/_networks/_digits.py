"""Reading a column of floats or huge integers a few dozen bits at a time, so that 64-bit solvers can take it."""

from __future__ import annotations

from array import array
from math import frexp, ldexp
from typing import cast

from graphkit._core.aliases import Column, Number
from graphkit._core.arithmetic import EXACT, FLOATS, INTEGERS, Arithmetic
from graphkit._core.arrays import copied, filled, typecode_of
from graphkit.algorithms._networks._column_loops import greatest_magnitude, read_digits
from graphkit.algorithms._networks._stage_loops import has_least_long


def exponent_above(value: Number) -> int:
    """The least `k` for which a positive number is below `2**k`. For 0 it is -2000, less than any float needs."""
    return -2000 if not value else frexp(value)[1] if type(value) is float else int(value.bit_length())


def arithmetic_of(column: Column) -> Arithmetic:
    """The arithmetic whose kernels take a column as it is."""
    return {"q": INTEGERS, "d": FLOATS, "": EXACT}[typecode_of(column)]


class Digits:
    """Each number is a count of *grains*, which are powers of two, plus a rest that is less than one grain.

    The caller may change the `counts`. One that grows past 2**60 no longer matters, and stays near that.

    Attributes:
        exponent: The grain is two to this power.
        top: Every rest is less than two to this power.
        unread: How many rests are not 0.
    """

    def __init__(self, column: Column) -> None:
        if typecode_of(column) == "q" and has_least_long(cast("array[int]", column)):
            column = list(column)  # The least 64-bit integer has no magnitude in 64 bits.
        self.arithmetic, self._rests = arithmetic_of(column), copied(column)
        self.counts = filled("q", len(column), 0)
        self.top = self.exponent = exponent_above(self.arithmetic.kernel(greatest_magnitude)(column))
        self.unread = len(column) if self.top > -2000 else 0

    def finest(self, exponent: int) -> int:
        """An exponent, raised if need be to the least that this kind of number has."""
        return max(exponent, -1074 if self.arithmetic is FLOATS else 0)

    @property
    def grain(self) -> Number:
        """What a count of 1 stands for."""
        return ldexp(1, self.exponent) if self.arithmetic is FLOATS else 1 << self.exponent

    def read(self, exponent: int) -> None:
        """Count in the finer grain `2**exponent`. Every rest must be less than 2**60 of those grains."""
        shift, self.exponent = max(0, self.exponent - exponent), exponent
        if self.arithmetic is INTEGERS and exponent > 62:  # Another column needs a grain that C cannot hold.
            self.arithmetic, self._rests = EXACT, list(self._rests)
        greatest, self.unread = self.arithmetic.kernel(read_digits)(
            self._rests, self.grain, self.counts, shift
        )
        self.top = exponent_above(greatest)
