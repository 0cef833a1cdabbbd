# compile: unchecked
"""The fast path of the readers: lines that hold nothing but plainly written numbers.

It never reports a fault. It stops before any other line, and leaves that to the general path.
"""

from __future__ import annotations

from array import array
from typing import cast

import graphkit._core.native as c
from graphkit._core.aliases import Column, Number


@c.step
def _is_digit(byte: c.Index) -> c.Flag:
    return 48 <= byte <= 57


@c.struct
class Scanner:
    """Reads up to `capacity` lines of `width` numbers at a time. The first two are integers in a range."""

    source: bytes  # The same as `text`, but an object that `float` can be given a slice of.
    text: c.Text
    size: c.Long  # Up to the last line end. No method passes a line end, so none checks bounds.
    position: c.Long
    width: c.Index
    capacity: c.Index
    tag: c.Index  # The byte that starts each line, or 0.
    delimiter: c.Index  # A space stands for any run of spaces and tabs.
    low: c.Long
    high: c.Long
    # The cells, column by column. `kinds` is 0 for a value in `integers`, 1 for one in `reals`, and 2 if empty.
    integers: c.Longs
    reals: c.Reals
    kinds: c.Bytes

    def __init__(self, text: bytes, width: int, capacity: int, tag: str, delimiter: str, ends: range) -> None:
        self.source = text
        self.text = text
        self.size = max(text.rfind(b"\n"), text.rfind(b"\r", text.rfind(b"\n") + 1)) + 1
        self.width = width
        self.capacity = capacity
        self.tag = ord(tag or "\0")
        self.delimiter = ord(delimiter)
        self.low = ends.start
        self.high = ends.stop - 1
        self.integers = array("q", [0]) * (width * capacity)
        self.reals = array("d", [0]) * (width * capacity)
        self.kinds = bytearray(width * capacity)

    def scan(self, start: c.Long, at_most: c.Long) -> int:
        """Read lines from `start`. Returns how many, and leaves their end in `position`."""
        rows: c.Index = 0
        end: c.Long
        while rows < at_most and rows < self.capacity and 0 <= start < self.size:
            end = self._line(start, rows)
            if end < 0:
                break
            start = end
            rows += 1
        self.position = start
        return rows

    def column(self, index: c.Index, rows: c.Index) -> Column:
        """A column of the last scan: an array if it is all integers or all floats, else a list."""
        first: c.Index = index * self.capacity
        cell: c.Index
        kinds = cast("bytearray", c.whole(self.kinds))
        if kinds.count(0, first, first + rows) == rows:
            return c.whole(self.integers)[first : first + rows]
        if kinds.count(1, first, first + rows) == rows:
            return c.whole(self.reals)[first : first + rows]
        values: list[Number] = []
        for cell in range(first, first + rows):
            if self.kinds[cell] == 0:
                values.append(self.integers[cell])
            elif self.kinds[cell] == 1:
                values.append(self.reals[cell])
            else:
                values.append(None)
        return values

    @c.step
    def _skip_blanks(self, at: c.Long) -> c.Long:
        byte: c.Index = self.text[at]
        while byte == 32 or (byte == 9 and self.delimiter != 9):
            at += 1
            byte = self.text[at]
        return at

    @c.step
    def _line(self, at: c.Long, row: c.Index) -> c.Long:
        """Read one line into `row`. Returns the start of the next, or -1."""
        index: c.Index
        cell: c.Index = row
        if self.tag:
            if self.text[at] != self.tag:
                return -1
            at += 1
        for index in range(self.width):
            if index or self.tag:
                if self.text[at] != self.delimiter and not (self.delimiter == 32 and self.text[at] == 9):
                    return -1
                at += 1
            at = self._number(self._skip_blanks(at), cell)
            if at < 0 or (index < 2 and not self._is_vertex(cell)):
                return -1
            if self.delimiter != 32:
                at = self._skip_blanks(at)
            cell += self.capacity
        return self._line_end(self._skip_blanks(at))

    @c.step
    def _is_vertex(self, cell: c.Index) -> c.Flag:
        return not self.kinds[cell] and self.low <= self.integers[cell] <= self.high

    @c.step
    def _line_end(self, at: c.Long) -> c.Long:
        byte: c.Index = self.text[at]
        if byte == 13 and at + 1 < self.size and self.text[at + 1] == 10:
            return at + 2
        if byte == 10 or byte == 13:
            return at + 1
        return -1

    @c.step
    def _number(self, start: c.Long, cell: c.Index) -> c.Long:
        """Read a number without a plus sign or a leading zero. Returns its end, or -1."""
        negative: c.Flag = self.text[start] == 45
        first: c.Long = start + negative
        at: c.Long = first
        value: c.Long = 0
        byte: c.Index = self.text[at]
        while _is_digit(byte) and at - first < 18:
            value = 10 * value + byte - 48
            at += 1
            byte = self.text[at]
        if at == first or (at - first > 1 and self.text[first] == 48):
            return -1
        if byte == 46 or byte == 101 or byte == 69:
            return self._real(start, at, value, cell)
        if negative and value == 0:
            return -1
        self.integers[cell] = -value if negative else value
        self.kinds[cell] = 0
        return at

    @c.step
    def _real(self, start: c.Long, at: c.Long, digits: c.Long, cell: c.Index) -> c.Long:
        """Read the rest of a float whose whole part, worth `digits`, ends at `at`. Returns its end, or -1."""
        scale: c.Real = 1.0
        value: c.Real
        if self.text[at] == 46:
            at += 1
            while _is_digit(self.text[at]) and at - start < 40:
                if at - start <= 15:
                    digits = 10 * digits + self.text[at] - 48
                    scale *= 10.0
                at += 1
        if at - start <= 15 and self.text[at] != 101 and self.text[at] != 69:
            # Both numbers are exact in a double, so their quotient is correctly rounded.
            value = digits / scale
            if self.text[start] == 45:
                value = -value
        else:
            at = self._skip_exponent(at)
            if at < 0:
                return -1
            with c.gil:
                value = float(self.source[start:at])
        self.reals[cell] = value
        self.kinds[cell] = 1
        return at

    @c.step
    def _skip_exponent(self, at: c.Long) -> c.Long:
        """The end of an optional exponent, or -1. Only two digits are taken, so that no float overflows."""
        if self.text[at] != 101 and self.text[at] != 69:
            return at
        at += 1
        if self.text[at] == 43 or self.text[at] == 45:
            at += 1
        if not _is_digit(self.text[at]):
            return -1
        return at + 1 + _is_digit(self.text[at + 1])
