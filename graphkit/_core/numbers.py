# compile: checked
"""Taking numbers in: one at a time, or a column at once."""

from __future__ import annotations

import sys
from array import array
from collections.abc import Iterable, Mapping
from math import inf
from operator import index
from typing import Any, cast

import graphkit._core.native as c
from graphkit._core.aliases import Column, Number
from graphkit._core.arrays import copied, empty, has_nan, typecode_of
from graphkit._core.extras import INSTALLED
from graphkit._core.limits import MAX_DIGITS
from graphkit._core.mixed import Mixed, mixed_or_list
from graphkit.errors import InvalidValueError, LimitError


@c.dual
def as_number(value: object, what: str = "a weight") -> Number:
    """The `int`, `float`, `Fraction` or `Decimal` that `value` stands for."""
    if type(value) is int:
        return value
    if isinstance(value, int):
        return int(value)
    if isinstance(value, float) and value == value:
        return float(value)
    # Every other type of number imports the standard `numbers` module, so if that is not loaded there are none.
    if "numbers" in sys.modules and (number := _registered_number(value)) is not None:
        return number
    # A bundle only has code for the types of number that its program used. This one was edited to use another.
    if not INSTALLED and hasattr(value, "as_integer_ratio") and value == value:
        raise TypeError(f"bundle again to use {value!r}")
    raise InvalidValueError(f"{what} must be a real number, not {value!r}")


def _registered_number(value: Number) -> Number:
    from decimal import Decimal
    from fractions import Fraction
    from numbers import Integral, Rational, Real

    if isinstance(value, Decimal):
        if abs(value.adjusted()) > MAX_DIGITS:
            raise LimitError(f"{value:.3e} has more than {MAX_DIGITS} digits")
        return None if value.is_nan() else value
    kind = getattr(getattr(value, "dtype", None), "kind", "")
    if kind == "m":  # NumPy calls a duration an integer.
        return None
    if isinstance(value, Integral) or (kind == "b" and value.ndim == 0):
        return int(value)
    if isinstance(value, Rational):
        return Fraction(int(value.numerator), int(value.denominator))
    if isinstance(value, Real) and value == value:
        return float(value) if float(value) == value else Fraction(*value.as_integer_ratio())  # type: ignore[attr-defined]
    return None


@c.dual
def as_finite(value: object, what: str) -> Number:
    """A number that is not infinite."""
    number = as_number(value, what)
    if number in (inf, -inf):
        raise InvalidValueError(f"{what} must be finite, not {number}")
    return number


def as_count(value: Number, what: str) -> int:
    """A non-negative integer argument."""
    try:
        if index(value) >= 0:
            return index(value)
    except TypeError:
        pass
    raise InvalidValueError(f"{what} must be a non-negative integer, not {value!r}")


def as_column(values: Iterable[Any], what: str) -> Column:
    """A fresh `array("q")` if all are plain 64-bit integers, `array("d")` if all are floats, else a list."""
    if "numpy" in sys.modules and hasattr(values, "__array__") and not isinstance(values, Mapping):
        values = _from_numpy(values, what)
        if isinstance(values, array):
            return values
    if isinstance(values, array) and values.typecode in "qd":
        return copied(values) if c.NATIVE else values[:]
    if not hasattr(values, "__iter__"):
        raise InvalidValueError(f"{what} must be a sequence, not {values!r}")
    items = list(values)
    if items and type(items[0]) not in (int, float):
        return items
    if c.NATIVE:
        return _floats_or_list(items) if items and type(items[0]) is float else _longs_or_list(items)
    else:
        kinds = set(map(type, items))
        try:
            return array("q", items) if kinds <= {int} else array("d", items) if kinds == {float} else items
        except OverflowError:
            return items


@c.direct
def _longs_or_list(items: list[Any]) -> Column:
    longs: c.Longs = empty("q", len(items))
    i: c.Long
    for i in range(len(items)):
        item = items[i]
        if type(item) is not int or not (c.fits_long(item) or item == -(1 << 63)):
            return items
        longs[i] = item
    return c.whole(longs)


@c.direct
def _floats_or_list(items: list[Any]) -> Column:
    floats: c.Reals = empty("d", len(items))
    i: c.Long
    for i in range(len(items)):
        item = items[i]
        if type(item) is not float:
            return items
        floats[i] = item
    return c.whole(floats)


def _from_numpy(values: object, what: str) -> Column:
    numpy = sys.modules["numpy"]
    given = numpy.asanyarray(values)
    if given.ndim != 1:
        raise InvalidValueError(f"{what} must have one dimension, not the shape {given.shape}")
    kind, width = given.dtype.kind, given.dtype.itemsize
    if kind in "mM":
        return list(given)
    too_wide = width > 8 or (kind == "u" and len(given) and int(given.max()) >> 63)
    if kind not in "iuf" or too_wide or hasattr(given, "mask"):
        return cast("list[Any]", given.tolist())
    column = empty("d" if kind == "f" else "q", len(given))
    if len(given):
        numpy.frombuffer(column, column.typecode)[:] = given
    return column


def as_weights(values: Iterable[Any], what: str = "weight") -> Column:
    """A fresh column of numbers, checked as by `as_number`."""
    column = typed(values, f"the {what} column")
    if type(column) is not list and not (typecode_of(column) == "d" and has_nan(column)):  # type: ignore[arg-type]
        return column
    return typed([as_number(value, f"the {what} at index {i}") for i, value in enumerate(column)], what)


def typed(values: Iterable[Any], what: str = "weights") -> Column:
    """A fresh column in the tightest form that holds some numbers exactly."""
    if c.NATIVE:
        if isinstance(values, Mixed):
            return cast("Column", values[:])
        column = as_column(values, what)
        return mixed_or_list(column) if type(column) is list else column
    else:
        return as_column(values, what)


@c.dual
def holding(column: Column, value: Number) -> Column:
    """A column that can take one more number exactly: this one, or else a wider copy."""
    if type(column) is array:
        typecode = "d" if type(value) is float else "q"
        if type(value) is float or (type(value) is int and c.fits_long(value)):
            if typecode == (typecode_of(column) if c.NATIVE else column.typecode):
                return column
            if not column:
                return array(typecode)
        column = mixed_or_list(column) if c.NATIVE else list(column)
    if c.NATIVE:  # noqa: SIM102
        if isinstance(column, Mixed) and column.kind_for(value) < 0:
            return list(column)
    return column
