# compile: unchecked
"""Flat arrays: making them, and the loops over whole columns that everything else shares."""

from __future__ import annotations

import sys
from array import array
from math import isnan
from typing import TYPE_CHECKING, Any, cast, overload

import graphkit._core.native as c
from graphkit._core.mixed import Mixed

if TYPE_CHECKING:
    from collections.abc import Sequence

    from graphkit._core.aliases import Column, Number

COMPILED = c.NATIVE
HAS_JIT = sys.implementation.name == "pypy"  # On PyPy, as in C, a loop beats the built-in functions.
# One-item arrays to repeat. On PyPy that takes a third of the time of making a new one to repeat.
_ZERO = {typecode: array(typecode, [0]) for typecode in "bBhHiIlLqQfd"}


@c.dual
def empty(typecode: str, size: c.Long) -> array[Any]:
    """An array with undefined contents."""
    if c.NATIVE:
        return c.allocate(_ZERO[typecode], size)
    else:
        return _ZERO[typecode] * size


@c.dual
def filled(typecode: str, size: c.Long, value: Number) -> array[Any]:
    """An array of `size` copies of `value`."""
    if c.NATIVE:
        block = empty(typecode, size)
        if size:
            block[0] = value
            c.repeat_first(block)
        return block
    else:
        return (array(typecode, [value]) if value else _ZERO[typecode]) * size


@c.dual
def indices(size: c.Long, value: int = 0) -> array[int]:
    """An array of 32-bit integers, all `value`."""
    return filled("i", size, value)


@c.dual
def scratch(typecode: str, size: c.Long, value: Number = None) -> array[Any]:
    """Work space for a kernel, undefined without a `value`.

    In the interpreter it is really a list, where a store costs a third of what it does in an array.
    """
    if c.NATIVE:  # noqa: SIM102
        if typecode:
            return empty(typecode, size) if value is None else filled(typecode, size, value)
    return cast("array[Any]", [0 if value is None else value] * size)


@c.dual
def grown(values: Column | bytearray, size: c.Long, value: Number = None) -> array[Any]:
    """A longer copy of a typed array. The new part holds `value`, or is undefined."""
    old = cast("array[Any]", c.whole(values))
    new = empty(old.typecode, size) if value is None else filled(old.typecode, size, value)
    if len(old):
        new[: len(old)] = old
    return new


@c.dual
def typecode_of(values: object) -> str:
    """An array's typecode, and the empty string for anything else."""
    return (c.typecode(values) if c.NATIVE else values.typecode) if type(values) is array else ""


def copied(values: Column) -> Column:
    """A copy of a column. In C a large array gets huge pages, which makes that several times as quick as a slice."""
    if c.NATIVE:  # noqa: SIM102
        if len(values) > 1 << 16 and typecode_of(values):
            return grown(values, len(values))
    return values[:]


def discard(*columns: object) -> None:
    """Give the memory of large temporary arrays back to the system. Their contents become undefined.

    The allocator would otherwise keep their pages.
    """
    if c.NATIVE:
        for column in columns:
            if type(column) is array:
                c.discard(column)


def low_halves(values: Column) -> array[int]:
    """An `array("q")` as an `array("i")`, where its values are known to fit."""
    return array("i", cast("array[int]", values).tobytes())[sys.byteorder == "big" :: 2]


def pair_up(sources: c.Longs, targets: c.Longs, first: c.Long, count: c.Long) -> array[int] | None:
    """Interleave two columns, subtracting `first` from each item. `None` if a result is not in `range(count)`."""
    size: c.Long = len(sources)
    block = empty("i", 2 * size)
    if c.NATIVE or HAS_JIT:
        ends: c.Indices = block
        i: c.Long
        for i in range(size):
            u: c.Long = sources[i] - first
            v: c.Long = targets[i] - first
            if not (0 <= u < count and 0 <= v < count):
                return None
            ends[2 * i], ends[2 * i + 1] = u, v
    elif size:
        for side, column in enumerate((sources, targets)):
            values = array("q", [max(x - first, -1) for x in column]) if first else c.whole(column)
            if max(array("Q", values.tobytes())) >= count:  # Read without a sign, a negative number is huge.
                return None
            block[side::2] = low_halves(values)
    return block


def highest(values: c.Longs) -> int:
    """The greatest of some integers, or -1 if there is none above that."""
    if c.NATIVE:
        best: c.Long = -1
        i: c.Long
        for i in range(len(values)):
            best = max(best, values[i])
        return best
    else:
        return max(-1, max(values, default=-1))


def renumber(ends: c.Indices, bound: c.Index) -> tuple[array[int], array[int]]:
    """Number values below `bound` in order of first appearance, in place.

    Returns each number's value, and each value's number or -1.
    """
    values: c.Indices = empty("i", bound)
    numbers: c.Indices = indices(bound, -1)
    count: c.Index = 0
    i: c.Long
    for i in range(len(ends)):
        value: c.Index = ends[i]
        if numbers[value] < 0:
            numbers[value] = count
            values[count] = value
            count += 1
        ends[i] = numbers[value]
    return c.whole(values)[:count], c.whole(numbers)


@overload
def take(values: array[Any], positions: array[int]) -> array[Any]: ...
@overload
def take(values: Sequence[Any], positions: array[int]) -> Column: ...
def take(values: Sequence[Any], positions: array[int]) -> Column:
    """The items of a column at the given positions, in a container of the same kind."""
    if isinstance(values, array):
        result = empty(values.typecode, len(positions))
        take_into(result, values, positions, 0, len(positions))
        return result
    if c.NATIVE:  # noqa: SIM102
        if isinstance(values, Mixed):
            mixed: Mixed = values
            return mixed.take(positions)
    return [values[position] for position in positions]


def take_into(
    result: Column, values: Sequence[Any], positions: c.Indices, start: c.Long, stop: c.Long
) -> None:
    """Set `result[i] = values[positions[i]]` from `start` to `stop`."""
    i: c.Long
    if c.NATIVE:
        given, wanted = typecode_of(values), typecode_of(result)
        if given == "q" and wanted == "q":
            longs: c.Longs = cast("c.Longs", values)
            long_result: c.Longs = cast("c.Longs", result)
            for i in range(start, stop):
                long_result[i] = longs[positions[i]]
            return
        if given == "d" and wanted == "d":
            reals: c.Reals = cast("c.Reals", values)
            real_result: c.Reals = cast("c.Reals", result)
            for i in range(start, stop):
                real_result[i] = reals[positions[i]]
            return
        if given == "i" and wanted == "i":
            narrow: c.Indices = cast("c.Indices", values)
            narrow_result: c.Indices = cast("c.Indices", result)
            for i in range(start, stop):
                narrow_result[i] = narrow[positions[i]]
            return
        if given == "q" and wanted == "i":  # The caller knows that those which matter fit.
            longs, narrow_result = cast("c.Longs", values), cast("c.Indices", result)
            for i in range(start, stop):
                narrow_result[i] = longs[positions[i]]
            return
    for i in range(start, stop):
        result[i] = values[positions[i]]


def tally(values: c.Longs) -> tuple[int, int, int]:
    """The sum of some integers' magnitudes, how many are negative, and how many are 1."""
    if c.NATIVE:
        low: c.Long = 0  # The sum is kept in two halves, so that it cannot overflow.
        high: c.Long = 0
        negative: c.Long = 0
        ones: c.Long = 0
        i: c.Long
        for i in range(len(values)):
            value: c.Long = values[i]
            ones += value == 1
            negative -= value >> 63
            value ^= value >> 63  # The least 64-bit integer has no negation, so the 1 is added at the end.
            high += value >> 32
            low += value - (value >> 32 << 32)
        total: Number = high
        return (total << 32) + low + negative, negative, ones
    else:
        below = [value for value in values if value < 0]
        return sum(values) - 2 * sum(below), len(below), values.count(1)


def count_wide(values: c.Longs) -> int:
    """How many integers are negative, or need more than 31 bits."""
    count: c.Long = 0
    i: c.Long
    for i in range(len(values)):
        count += values[i] >> 31 != 0
    return count


def tally_floats(values: c.Reals) -> tuple[float, int, int, int]:
    """The sum of the finite floats' magnitudes, and how many floats are negative, `inf` and `-inf`."""
    even: c.Real = 0  # Two sums let the additions overlap.
    odd: c.Real = 0
    negative: c.Long = 0
    above: c.Long = 0
    below: c.Long = 0
    i: c.Long
    for i in range(len(values)):
        value: c.Real = values[i]
        negative += value < 0
        if abs(value) <= 1.7976931348623157e308:
            even, odd = odd, even + abs(value)
        elif value > 0:
            above += 1
        else:
            below += 1
    return even + odd, negative, above, below


def has_nan(values: c.Reals) -> bool:
    """Whether any of some floats is not a number."""
    if c.NATIVE:
        count: c.Long = 0
        i: c.Long
        for i in range(len(values)):
            count += values[i] != values[i]
        return count > 0
    else:
        return any(map(isnan, values))
