"""The body of an edge table, column by column: gathered a row at a time or, where rows are plain, in bulk."""

from __future__ import annotations

import sys
from array import array
from collections.abc import Iterable, Sequence
from itertools import chain
from typing import NamedTuple, cast

from graphkit._core.aliases import Column, Label
from graphkit._core.arrays import COMPILED, take
from graphkit._core.numbers import as_column
from graphkit.errors import FormatError
from graphkit.formats import _bounds, _tokens
from graphkit.formats._input._cell_scan import CellScanner, TextCodes
from graphkit.formats._input._numeric import CELLS_PER_SCAN, GrowingColumn, NumericRows, Patience
from graphkit.formats._readers._records import Records
from graphkit.formats._readers._tables._roles import Roles
from graphkit.formats._readers._tables._rows import BLANKS, DELIMITERS, Rows
from graphkit.formats._readers._tables._table import Table


class Texts:
    """Cells as codes, which are positions in a list of texts. A text may be in that list more than once."""

    def __init__(self) -> None:
        self.growing_codes = GrowingColumn("i")  # The codes, while they are gathered.
        self.texts: list[str] = []
        self.lines: list[int] = []  # Where each text stands, or first does.
        self.may_repeat = False

    @property
    def codes(self) -> array[int]:
        return cast("array[int]", self.growing_codes.finished())

    def extend(self, texts: Sequence[str], lines: Iterable[int]) -> None:
        self.growing_codes.extend(array("i", range(len(self.texts), len(self.texts) + len(texts))))
        self.texts += texts
        self.lines += lines
        self.may_repeat = self.may_repeat or bool(texts)

    def merge_repeats(self, keys: Sequence[Label]) -> None:
        """Merge the texts that have equal keys, keeping the first of each. `keys` has one key for each text."""
        first = dict(zip(reversed(keys), range(len(keys) - 1, -1, -1)))
        if len(first) < len(keys):
            kept = array("i", sorted(first.values()))
            code_of = dict(zip(take(keys, kept), range(len(kept))))
            self.codes[:] = take(array("i", map(code_of.__getitem__, keys)), self.codes)
            self.texts, self.lines = list(take(self.texts, kept)), list(take(self.lines, kept))


class Cells(NamedTuple):
    """A table's columns. The source and the target alternate in `ends`; the rest are keyed by their positions.

    If the table is all plain numbers, `ends` is `None` and every column is in `numbers`.
    """

    ends: Texts | None
    numbers: dict[int, Column]  # An empty cell is `None`.
    texts: dict[int, Texts]


def labelled_ends(ends: Texts, table: Table, *, keeps_all: bool = False) -> Records:
    """The edges whose sources and targets alternate in `ends`. With `keeps_all`, unused texts are vertices too."""
    if ends.may_repeat:
        ends.merge_repeats(ends.texts)
    labels = table.labels(ends.texts)
    if labels is not ends.texts and len(set(labels)) < len(labels):
        ends.merge_repeats(labels)
        labels = list(dict.fromkeys(labels))
    if (not labels or type(labels[0]) is int) and not keeps_all:  # Integers load best as they are.
        both = take(as_column(labels, "labels"), ends.codes)
        return Records(both[0::2], both[1::2])
    records = Records(ends.codes[0::2], ends.codes[1::2], None, labels)
    records.by_position = True
    return records


def gather(table: Table, roles: Roles, skip: int) -> Cells:
    """The cells of the rows after the first `skip`."""
    rows = table.rows(skip)
    if isinstance(rows, Rows) and not table.as_text and (cells := _plain_numbers(rows, roles)):
        return cells
    numeric = _numeric_columns(table, roles, skip)
    while True:
        gatherer = _Gatherer(table, roles, numeric)
        misfits = gatherer.take_all(skip)
        if not misfits:
            return gatherer.cells()
        # Some columns held text after all. Their cells were not kept as text, so the table is read again. With many
        # numeric columns that could happen many times, so then all are read as text.
        numeric = numeric - misfits if len(numeric) <= 4 else set()


def _plain_numbers(rows: Rows, roles: Roles) -> Cells | None:
    """Read a table that is all plain numbers, or give up at the first row that is not."""
    file, width = rows.lines.file, len(roles.names)
    if (
        {roles.source, roles.target} != {0, 1}
        or file.options.decimal == ","
        or rows.delimiter not in DELIMITERS
    ):
        return None
    numbers = NumericRows(rows.lines, width, delimiter=rows.delimiter, last=None)
    for _, row in rows:
        if len(row) != width or max(map(len, row)) > 100:
            return None
        values = _tokens.column(row)
        if values is row or not all(type(values[at]) is int and str(values[at]) == row[at] for at in (0, 1)):
            return None
        numbers.append(values)
        numbers.take_plain_lines(sys.maxsize)
    if rows.delimiter == ";" and any(getattr(column, "typecode", "") != "q" for column in numbers.columns):
        return None  # Beside semicolons, a point may group thousands.
    rows.notice_tags(width)
    return Cells(None, dict(enumerate(numbers.columns)), {})


def _numeric_columns(table: Table, roles: Roles, skip: int) -> set[int]:
    """The columns that the scanner can turn straight into numbers, going by the first rows."""
    if (
        not COMPILED
        or table.delimiter not in DELIMITERS
        or table.delimiter == ";"
        or table.file.options.decimal == ","
    ):
        return set()
    rows = [cells for _, cells in table.sample[skip:]]
    filled = {at: [row[at] for row in rows if at < len(row) and row[at]] for at in range(len(roles.names))}
    plain = {at for at, cells in filled.items() if cells and all(map(_tokens.is_plain_number, cells))}
    return plain - {roles.source, roles.target}


class _Gatherer:
    def __init__(self, table: Table, roles: Roles, numeric: set[int]) -> None:
        self._table, self._roles, self._width = table, roles, len(roles.names)
        self._numbers = {at: GrowingColumn() for at in numeric}
        ends = [roles.source, roles.target]
        # The columns that share each list of texts.
        self._pools = [
            (ends, Texts()),
            *(([at], Texts()) for at in range(self._width) if at not in (*ends, *numeric)),
        ]
        self._pending: list[str] = []  # Cells that were read row by row, and have yet to go to their columns.
        self._lines: list[int] = []
        self._misfits: set[int] = set()
        self._scanner: CellScanner | None = None
        self._capacity = min(CELLS_PER_SCAN // 4, len(table.file.data)) // self._width + 1
        if COMPILED and table.delimiter in DELIMITERS:
            flags = [at in numeric for at in range(self._width)]
            self._scanner = CellScanner(table.file.data, flags, self._capacity, table.delimiter)
            self._coders = [TextCodes(self._scanner, pool.texts, pool.lines) for _, pool in self._pools]

    def take_all(self, skip: int) -> set[int]:
        """Gather the rows. Gives the columns that turn out not to be plain numbers, and stops if there are any."""
        rows, width, patience, padding = self._table.rows(skip), self._width, Patience(), 0
        if isinstance(rows, Rows) and self._table.sample:
            rows.skip_preamble(self._table.sample[0][0])
            self._take_plain_rows(rows)
        for line, row in rows:
            if len(row) > width:
                raise self._too_wide(row, line)
            padding += width - len(row)
            _bounds.check_implied(padding, len(self._table.file.data), line)
            self._pending += row + [""] * (width - len(row))
            self._lines.append(line)
            if isinstance(rows, Rows) and patience.should_try():
                patience.note(self._take_plain_rows(rows))
            if self._misfits:
                return self._misfits
        self._flush()
        for at, column in self._numbers.items():
            if (
                at == self._roles.weight.column
                and isinstance(weights := column.finished(), list)
                and None in weights
            ):
                self._misfits.add(at)  # Read it again as text, so that the error can name the line.
        if isinstance(rows, Rows) and not self._misfits:
            rows.notice_tags(width)
        return self._misfits

    def cells(self) -> Cells:
        numbers = {at: column.finished() for at, column in self._numbers.items()}
        return Cells(self._pools[0][1], numbers, {at: pool for (at,), pool in self._pools[1:]})

    def _take_plain_rows(self, rows: Rows) -> bool:
        lines, scanner, before = rows.lines, self._scanner, rows.lines.number
        if scanner is None:
            for numbers, block in rows.plain_blocks(self._width):
                self._lines += numbers
                self._pending += block
        while scanner and (count := scanner.scan(lines.position, self._capacity)):
            self._flush()
            for (columns, pool), coder in zip(self._pools, self._coders):
                pool.growing_codes.extend(coder.encode(array("i", columns), count, lines.number + 1))
            for at, column in self._numbers.items():
                column.extend(scanner.column(at, count))
            lines.position, lines.number = scanner.position, lines.number + count
            if count == self._capacity:
                lines.report()
        return lines.number > before

    def _flush(self) -> None:
        pending, width = self._pending, self._width
        if not pending:
            return
        for columns, pool in self._pools:
            if len(columns) == 1:
                pool.extend(pending[columns[0] :: width], self._lines)
            else:
                texts = chain.from_iterable(zip(*(pending[at::width] for at in columns)))
                pool.extend(list(texts), chain.from_iterable(zip(self._lines, self._lines)))
        for at, column in self._numbers.items():
            for text in pending[at::width]:
                value = _tokens.number(text) if len(text) < 100 and _tokens.is_plain_number(text) else None
                if text and value is None:
                    self._misfits.add(at)
                column.append(value)
        self._pending, self._lines = [], []

    def _too_wide(self, row: list[str], line: int) -> FormatError:
        advice = (
            "a label that holds blanks"
            if self._table.delimiter == BLANKS
            else "a cell that holds the delimiter"
        )
        other = (
            "" if self._roles.has_header else ", or table='adjacency' if each row lists a vertex's neighbours"
        )
        return FormatError(
            f"this row has {len(row)} cells, but the {'header' if self._roles.has_header else 'first'} has "
            f"{self._width}; put {advice} in quotes, or pass delimiter={other}",
            line,
        )
