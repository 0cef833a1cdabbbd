"""Rows of text, wherever they come from, and a finding about what they hold."""

from __future__ import annotations

import re
from collections.abc import Callable, Collection, Iterator
from enum import IntEnum
from itertools import islice
from typing import NamedTuple

from graphkit._core.aliases import Label
from graphkit.formats import _tokens
from graphkit.formats._input._file import Input
from graphkit.formats._readers._records import Records

Row = tuple[int, list[str]]  # A line number and the cells. Making a named tuple for each row would be slow.

LAYOUTS = ("edges", "counts", "adjacency", "matrix", "two-mode")
TOP_ROWS = 60  # A header is looked for in these.
SAMPLE_ROWS = 300
_SAMPLE_CELLS = 6000

# Text that a spreadsheet would run as a formula is written after an apostrophe. So is text that
# looks like the result, to keep the escape reversible.
FORMULA = re.compile(r"'*(?:\s*[=+\-@]|[\t\r])")


class Certainty(IntEnum):
    POSSIBLE = 1  # The table is read as an edge list all the same, with a warning.
    LIKELY = 2  # It is read as found, with a warning.
    SURE = 3


class Finding(NamedTuple):
    """A conclusion that a table has one of the `LAYOUTS`, with a function that reads it that way."""

    layout: str
    certainty: Certainty
    reason: str
    read: Callable[[], Records]


class Table:
    """The rows that have any content, each without its empty cells at the end."""

    delimiter = ""  # Empty if the rows do not come from text, as in a workbook.
    layouts: Collection[str] = LAYOUTS  # Those that the format allows.
    as_text = False  # Whether labels stay text, even if all are digits.
    begins_with_edge = False  # Whether the format says so.
    quotes_row_names = False  # Whether the second line begins with "1" in quotes, as when R saved it.

    def __init__(self, file: Input) -> None:
        self.file = file
        # The cells of a comment just above the rows, which may be their header.
        self.commented: list[str] = []
        self.sample: list[Row] = []
        cells = 0
        for row in islice(self.rows(0), SAMPLE_ROWS):
            self.sample.append(row)
            cells += len(row[1])
            if cells > _SAMPLE_CELLS and len(self.sample) >= TOP_ROWS:
                break

    def rows(self, skip: int) -> Iterator[Row]:
        raise NotImplementedError

    def height(self) -> int:
        """How many rows there are."""
        raise NotImplementedError

    def truncate(self, height: int) -> None:
        """Keep only the first `height` rows."""
        raise NotImplementedError

    def labels(self, texts: list[str]) -> list[Label]:
        """The vertices that some distinct texts name."""
        labels = texts if self.as_text else _tokens.labels(texts)
        return unescaped(labels) if labels and isinstance(labels[0], str) else labels


class ListedTable(Table):
    """A table whose rows are all in memory."""

    def __init__(self, file: Input, rows: list[Row]) -> None:
        for _, cells in rows:
            while cells and not cells[-1]:
                cells.pop()
        self._rows = [row for row in rows if row[1]]
        super().__init__(file)

    def rows(self, skip: int) -> Iterator[Row]:
        return iter(self._rows[skip:])

    def height(self) -> int:
        return len(self._rows)

    def truncate(self, height: int) -> None:
        del self._rows[height:], self.sample[height:]


def unescaped(texts: list[str]) -> list[str]:
    """Texts as plain strings, without the apostrophe that guards a formula."""
    if "'" not in "".join(texts) and set(map(type, texts)) <= {str}:
        return texts
    return [text[1:] if text[:1] == "'" and FORMULA.match(text) else str(text) for text in texts]
