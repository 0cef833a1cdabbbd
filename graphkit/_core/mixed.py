# compile: checked
"""Integers and floats side by side in typed storage. Only compiled code makes these; the interpreter has lists."""

from __future__ import annotations

from array import array
from collections.abc import Iterable, Iterator
from typing import Any, cast, final

import graphkit._core.native as c
from graphkit._core.aliases import Column, Number


@final
@c.struct
class Mixed:
    """A column that reads like a list, in nine bytes a number. Each comes back as it was given.

    Every number is in `floats`, and `kinds` says what it was: 0 a float, 1 an integer that the float holds exactly,
    and `2 + i` the integer `large[i]`. So there is room for 254 different integers beyond 2**53.
    """

    floats: array[float]
    kinds: array[int]
    large: list[int]

    def __init__(self, floats: array[float], kinds: array[int], large: list[int]) -> None:
        self.floats, self.kinds, self.large = floats, kinds, large

    @c.dual
    def kind_for(self, value: Number) -> c.Index:
        """The kind that a value would have, or -1 if the column cannot hold it."""
        if type(value) is float:
            return 0 if value == value else -1
        if type(value) is not int:
            return -1
        if c.fits_long(value):
            integer: c.Long = value
            if abs(integer) >> 53 == 0:
                return 1
        if value not in self.large:
            if len(self.large) == 254 or value.bit_length() > 1023:
                return -1
            self.large.append(value)
        return 2 + self.large.index(value)

    @c.direct
    def at(self, position: c.Long) -> Number:
        """The number at a position."""
        floats: c.Column = self.floats
        kinds: c.Column = self.kinds
        kind: c.Index = kinds[position]
        value = floats[position]
        return value if kind == 0 else int(value) if kind == 1 else self.large[kind - 2]

    @c.direct
    def take(self, positions: c.Indices) -> Column:
        """The numbers at some positions."""
        floats: c.Reals = self.floats
        kinds: c.Bytes = self.kinds
        taken: Mixed = _blank(len(positions), self.large[:])
        taken_floats: c.Reals = taken.floats
        taken_kinds: c.Bytes = taken.kinds
        i: c.Long
        for i in range(len(positions)):
            taken_floats[i], taken_kinds[i] = floats[positions[i]], kinds[positions[i]]
        return cast("Column", taken)

    def blurs(self) -> bool:
        """Whether `floats` may hold the same float for two different numbers, so that it cannot order them."""
        floats: c.Reals = self.floats
        kinds: c.Bytes = self.kinds
        kind_by_float: dict[float, int] = {}
        i: c.Long
        for i in range(len(floats) if self.large else 0):
            if abs(floats[i]) >= 2.0**53 and kind_by_float.setdefault(floats[i], kinds[i]) != kinds[i]:
                return True
        return False

    def __len__(self) -> int:
        return len(self.floats)

    def __getitem__(self, key: Any) -> Number:
        if type(key) is slice:
            return Mixed(self.floats[key], self.kinds[key], self.large[:])
        return self.at(key)

    def __iter__(self) -> Iterator[Number]:
        return iter([self.at(position) for position in range(len(self.floats))])

    # Before writing a value, the caller must have checked with `kind_for` that the column can hold it.

    def __setitem__(self, position: int, value: Number) -> None:
        self.floats[position], self.kinds[position] = float(value), self.kind_for(value)

    def __delitem__(self, positions: slice) -> None:
        del self.floats[positions], self.kinds[positions]

    def append(self, value: Number) -> None:
        self.kinds.append(self.kind_for(value))
        self.floats.append(float(value))

    def extend(self, values: Iterable[Number]) -> None:
        for value in values:
            self.append(value)

    def count(self, value: Number) -> int:
        return list(self).count(value)

    def index(self, value: Number) -> int:
        return list(self).index(value)

    def __reduce__(self) -> tuple[object, ...]:
        """A pickle has a list in its place."""
        return list, (list(self),)


@c.direct
def _blank(size: c.Long, large: list[int]) -> Mixed:
    return Mixed(array("d", [0.0]) * size, array("B", [0]) * size, large)


@c.dual
def mixed_or_list(values: Column) -> Column:
    """An array or a list as a `Mixed`, if that can hold it all, and else as a list."""
    items: c.Column = values
    mixed: Mixed = _blank(len(items), [])
    floats: c.Reals = mixed.floats
    kinds: c.Bytes = mixed.kinds
    i: c.Long
    for i in range(len(floats)):
        value = items[i]
        kind: c.Index = mixed.kind_for(value)
        if kind < 0:
            return values if type(values) is list else list(values)
        floats[i], kinds[i] = value, kind
    return cast("Column", mixed)
