# compile: unchecked
"""Loops that make a typed column from another: of 64-bit integers, of floats, clipped or negated."""

from __future__ import annotations

from array import array
from collections.abc import Callable, Sequence
from typing import cast

import graphkit._core.native as c
from graphkit._core.aliases import Column, Number
from graphkit._core.arrays import empty, typecode_of
from graphkit._core.mixed import Mixed


def to_longs(values: Sequence[Number], plain: c.Long, convert: Callable[[Number], int]) -> array[int]:
    """A new `array("q")`. Integers of a magnitude below `plain` stay as they are, and `convert` gets the others."""
    result: c.Longs = empty("q", len(values))
    known: c.Long = 0  # the last result of `convert`, kept because its arguments tend to repeat
    i: c.Long
    if typecode_of(values) == "q":
        longs: c.Longs = cast("c.Longs", values)
        last: c.Long = 0
        for i in range(len(result)):
            if -plain < longs[i] < plain:
                result[i] = longs[i]
            else:
                if longs[i] != last:
                    last, known = longs[i], convert(longs[i])
                result[i] = known
    elif typecode_of(values) == "d" or isinstance(values, Mixed):
        floats: c.Reals = values.floats if isinstance(values, Mixed) else cast("c.Reals", values)
        kinds: c.Bytes = values.kinds if isinstance(values, Mixed) else bytearray(len(result))
        asked: c.Long = -1  # the position of what `convert` got last
        for i in range(len(result)):
            if kinds[i] == 1 and abs(floats[i]) < plain:
                result[i] = int(floats[i])
            else:
                if asked < 0 or floats[i] != floats[asked] or kinds[i] != kinds[asked]:
                    asked, known = i, convert(values[i])
                result[i] = known
    else:
        for i, value in enumerate(values):
            known = value if type(value) is int and c.fits_long(value) else plain
            result[i] = known if -plain < known < plain else convert(value)
            c.poll(64)
    return c.whole(result)


def reals_up_to(values: c.Reals, ceiling: c.Real) -> array[float]:
    """A copy in which no float is above a ceiling."""
    result: c.Reals = empty("d", len(values))
    i: c.Long
    for i in range(len(values)):
        result[i] = min(values[i], ceiling)
    return c.whole(result)


def small_integers(floats: c.Reals, kinds: c.Bytes) -> array[int]:
    """Those numbers of a `Mixed` that are integers, and not among its large ones."""
    found: c.Longs = empty("q", len(floats))
    count: c.Long = 0
    i: c.Long
    for i in range(len(floats)):
        if kinds[i] == 1:
            found[count] = int(floats[i])
            count += 1
    result = c.whole(found)
    found = empty("q", 0)  # An array cannot shrink while C has a view of it.
    del result[count:]
    return result


def rounded(values: c.Reals, origin: c.Real, factor: c.Real, limit: c.Long) -> array[int]:
    """The integer part of `(value - origin) * factor` for each value, within plus and minus a limit."""
    result: c.Longs = empty("q", len(values))
    bound: c.Real = limit
    i: c.Long
    for i in range(len(values)):
        result[i] = int(max(-bound, min((values[i] - origin) * factor, bound)))
    return c.whole(result)


def negated(values: Column) -> Column | None:
    """A typed column with every sign changed; or `None` for a list, or if a negation would not fit."""
    i: c.Long
    if isinstance(values, Mixed):
        return cast("Column", Mixed(negated(values.floats), values.kinds[:], [-x for x in values.large]))
    if typecode_of(values) == "d":
        reals: c.Reals = cast("c.Reals", values[:])
        for i in range(len(reals)):
            reals[i] = -reals[i] if reals[i] else 0.0
        return c.whole(reals)
    if typecode_of(values) != "q":
        return None
    longs: c.Longs = cast("c.Longs", values[:])
    for i in range(len(longs)):
        longs[i] = -longs[i]
        if longs[i] < 0 and longs[i] - 1 > 0:  # It wrapped round.
            return None
    return c.whole(longs)


def to_reals(values: Sequence[Number], convert: Callable[[Number], float]) -> array[float]:
    """An `array("d")`, which may be one that `values` holds. `convert` gets the items of a list."""
    if isinstance(values, Mixed):
        return values.floats
    if typecode_of(values) != "q":
        return array("d", map(convert, values))
    longs: c.Longs = cast("c.Longs", values)
    reals: c.Reals = empty("d", len(longs))
    i: c.Long
    for i in range(len(longs)):
        reals[i] = longs[i]
    return c.whole(reals)
