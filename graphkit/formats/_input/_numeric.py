"""Columns of numbers, filled a line at a time or, where lines are plain, by the compiled scanner."""

from __future__ import annotations

import re
from array import array
from collections.abc import Sequence

from graphkit._core.aliases import Column, Number
from graphkit._core.arrays import COMPILED, grown, typecode_of
from graphkit.formats._input._lines import Lines
from graphkit.formats._input._scan import Scanner

CELLS_PER_SCAN = 1 << 16


class Splitter:
    """Stands in for `Scanner` in the interpreter, where a loop over bytes is slow. It takes only integers."""

    def __init__(self, text: bytes, width: int, capacity: int, tag: str, delimiter: str, ends: range) -> None:
        gap = "[ \t]+" if delimiter == " " else f"{re.escape(delimiter)} *"
        integer = "(?:0|-?[1-9][0-9]{0,17})"
        line = rf"{tag and tag + gap}{integer}(?:{gap}{integer}){{{width - 1}}} *\r?\n"
        self._lines = re.compile(f"(?:{line}){{0,{capacity}}}".encode())
        self._blanked = bytes.maketrans((tag + delimiter).encode(), b" " * len(tag + delimiter))
        self._text, self._width, self._ends = text, width, ends
        self._cells = array("q")
        self.position = 0

    def scan(self, start: int, at_most: int) -> int:
        found = self._lines.match(self._text, start)
        block = found[0] if found else b""
        self._cells = array("q", map(int, block.translate(self._blanked).split()))
        rows = len(self._cells) // self._width
        ends = self.column(0, rows) + self.column(1, rows)
        if not 0 < rows <= at_most or min(ends) not in self._ends or max(ends) not in self._ends:
            block, rows = b"", 0
        self.position = start + len(block)
        return rows

    def column(self, index: int, rows: int) -> array[int]:
        return self._cells[index : rows * self._width : self._width]


class Patience:
    """Exponential backoff for a fast path: each failure doubles the number of lines before the next try."""

    def __init__(self) -> None:
        self._pause = self._left = 0

    def should_try(self) -> bool:
        self._left -= 1
        return self._left < 0

    def note(self, has_worked: bool) -> None:
        self._pause = self._left = 0 if has_worked else 2 * self._pause + 1


class GrowingColumn:
    """An `array` while it holds only 64-bit integers or only floats, and a list from then on.

    It doubles through `grown`, whose huge pages make a long column several times as quick to fill as `extend` does.
    """

    def __init__(self, typecode: str = "q") -> None:
        self._values: Column = array(typecode)
        self._size = 0

    def __len__(self) -> int:
        return self._size

    def append(self, value: Number) -> None:
        typecode = (
            "d" if type(value) is float else "q" if type(value) is int and value.bit_length() < 64 else ""
        )
        if self._size == len(self._values) and typecode == typecode_of(self._values):
            self._values.append(value)
            self._size += 1
        else:
            self.extend(array(typecode, [value]) if typecode else [value])

    def extend(self, values: Column) -> None:
        start, stop = self._size, self._size + len(values)
        if typecode_of(values) != typecode_of(self._values):
            self._values = list(self.finished()) if start else values[:0]
        if isinstance(self._values, array) and stop > len(self._values):
            self._values = grown(self._values, 2 * stop)
        if values:
            self._values[start:stop] = values  # type: ignore[assignment]
        self._size = stop

    def finished(self) -> Column:
        del self._values[self._size :]
        return self._values


class NumericRows:
    """Rows of equal width whose first two cells are vertices."""

    def __init__(
        self, lines: Lines, width: int, *, tag: str = "", delimiter: str = " ", last: int | None
    ) -> None:
        """Lines start with `tag`, and their vertices lie in 1 to `last` if that is given."""
        self._columns = [GrowingColumn() for _ in range(width)]
        self._lines = lines
        self._patience = Patience()
        self._capacity = min(CELLS_PER_SCAN // width, len(lines.data) // width) + 1
        ends = range(-(10**18), 10**18) if last is None else range(1, last + 1)
        self._scanner: Scanner | Splitter = (Scanner if COMPILED else Splitter)(
            lines.data, width, self._capacity, tag, delimiter, ends
        )

    def __len__(self) -> int:
        return len(self._columns[0])

    @property
    def columns(self) -> list[Column]:
        return [column.finished() for column in self._columns]

    def append(self, row: Sequence[Number]) -> None:
        for column, value in zip(self._columns, row):
            column.append(value)

    def take_plain_lines(self, at_most: int) -> None:
        """Take the plain lines that come next, until there are `at_most` rows."""
        if not self._patience.should_try():
            return
        before = len(self)
        while self._scan(min(self._capacity, at_most - len(self))) == self._capacity:
            self._lines.report()
        self._patience.note(len(self) > before)

    def _scan(self, at_most: int) -> int:
        lines, scanner = self._lines, self._scanner
        rows = scanner.scan(lines.position, at_most)
        lines.position = scanner.position
        lines.number += rows
        for index, column in enumerate(self._columns if rows else ()):
            column.extend(scanner.column(index, rows))
        return rows
