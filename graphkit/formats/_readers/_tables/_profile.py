"""What the first rows of a table show of one of its columns."""

from __future__ import annotations

import re
from functools import cached_property

from graphkit.formats._readers._tables._spelling import is_number

_DATE = re.compile(r"\d{4}-\d\d-\d\d([T ]\d\d.*)?|\d\d?[./]\d\d?[./]\d{4}( \d.*)?")
_INTEGER = re.compile(r"-?[0-9]{1,30}([.,]0+)?")
_UNIX_TIMES = range(600_000_000, 2_200_000_000)  # The years 1989 to 2039, in seconds since 1970.


class Profile:
    """A column's name, which is empty without a header, and its filled cells."""

    def __init__(self, position: int, name: str, rows: list[list[str]]) -> None:
        self.position = position
        self.name = name
        self.cells = [row[position] for row in rows if position < len(row) and row[position]]
        self.values = set(self.cells)

    @property
    def title(self) -> str:
        """For a message. A column without a name is known by its position from 0, as in the options."""
        return repr(self.name[:60]) if self.name else str(self.position)

    @cached_property
    def is_numeric(self) -> bool:
        """Whether at least half of the cells are numbers."""
        return 0 < len(self.cells) <= 2 * sum(map(is_number, self.cells))

    @cached_property
    def is_whole(self) -> bool:
        return bool(self.cells) and all(map(_INTEGER.fullmatch, self.values))

    @property
    def has_fractions(self) -> bool:
        return not self.is_whole and bool(self.cells) and all(map(is_number, self.values))

    @property
    def is_distinct(self) -> bool:
        return len(self.values) == len(self.cells)

    @property
    def is_dates(self) -> bool:
        return bool(self.cells) and all(map(_DATE.fullmatch, self.values))

    @cached_property
    def integers(self) -> list[int]:
        """The cells, if all are whole numbers."""
        return [int(re.split("[.,]", cell)[0]) for cell in self.cells] if self.is_whole else []

    @property
    def counts_rows(self) -> bool:
        """Whether the cells are 0, 1, 2, ... or 1, 2, 3, ..."""
        return self.is_whole and self.integers[0] in (0, 1) and is_run(self.integers)

    @property
    def is_unix_times(self) -> bool:
        """Whether all cells could be Unix times, in seconds or milliseconds, and are not just round numbers."""
        fit = any(all(value // unit in _UNIX_TIMES for value in self.integers) for unit in (1, 1000))
        return fit and any(
            (value + 1) % 100_000 > 1 and value % 10**9 > 10**4 and value != 2**31 - 1
            for value in self.integers
        )

    @property
    def is_times(self) -> bool:
        """Whether the cells are dates, years or Unix times."""
        return (
            self.is_dates
            or self.is_unix_times
            or (self.is_whole and all(1800 < x < 2100 for x in self.integers))
        )

    def spans_like(self, other: Profile) -> bool:
        """Whether both hold whole numbers, over much the same range."""
        if not (self.is_whole and other.is_whole):
            return False
        lows, highs = (sorted(pick(x.integers) for x in (self, other)) for pick in (min, max))
        return 2 * (highs[0] - lows[1]) > highs[1] - lows[0]

    def overlap(self, other: Profile) -> float:
        """The share of the values, of the column that has fewer, that both have."""
        return len(self.values & other.values) / max(1, min(len(self.values), len(other.values)))


def is_run(integers: list[int]) -> bool:
    return integers == list(range(integers[0], integers[0] + len(integers)))
