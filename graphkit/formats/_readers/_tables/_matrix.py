"""Telling an adjacency matrix, bare or labelled, from an edge list that happens to be all numbers."""

from __future__ import annotations

import re
from functools import partial

from graphkit.formats._readers._tables import _matrix_cells, _names
from graphkit.formats._readers._tables._matrix_cells import Frame, entry, is_entry, unmangled
from graphkit.formats._readers._tables._profile import Profile, is_run
from graphkit.formats._readers._tables._spelling import is_number
from graphkit.formats._readers._tables._table import Certainty, Finding, ListedTable, Table

SURE, LIKELY, POSSIBLE = Certainty.SURE, Certainty.LIKELY, Certainty.POSSIBLE
_Verdict = tuple[Certainty, bool, str]  # How sure, whether rows and columns are the same vertices, and why.


def recognise(table: Table, asked: str | None) -> Finding | None:
    """`asked` is "matrix" or "two-mode" if that is settled, and only the labels remain to be found."""
    table = _without_index(table)
    frame = _frame(table, asked is not None)
    if frame is None:
        return None
    values = _Values(table, frame)
    if asked:
        is_one_mode = asked == "matrix" and (
            frame.width == values.height or bool(frame.top and frame.has_side)
        )
        verdict: _Verdict | None = (SURE, is_one_mode, "")
    else:
        verdict = _labelled(values) if frame.top and frame.has_side else _by_values(values)
    if verdict is None:
        return None
    certainty, is_one_mode, reason = verdict
    read = partial(_matrix_cells.read, table, frame, is_one_mode)
    return Finding("matrix" if is_one_mode else "two-mode", certainty, reason, read)


def _without_index(table: Table) -> Table:
    """The table without its first column, if that is a frame's index beside a labelled matrix."""
    rows = [cells for _, cells in table.sample]
    if (
        len(rows) < 3
        or rows[0][0]
        or not all(len(cells) > 1 for cells in rows)
        or not _is_numbering([cells[0] for cells in rows[1:]])
    ):
        return table
    if not {cells[1] for cells in rows[1:]} <= set(rows[0][2:]) or any(
        is_number(cells[1]) for cells in rows[1:]
    ):
        return table
    return ListedTable(table.file, [(line, cells[1:]) for line, cells in table.rows(0)])


def _frame(table: Table, is_settled: bool) -> Frame | None:
    """Where the labels and the values would be, if the table were a matrix."""
    header, rows = table.file.options.header, [cells for _, cells in table.sample]
    start = _rows_above(rows)
    first, *body = rows[start:] or [[]]
    if not first or not (body or is_settled):
        return None
    sides = [cells[0] for cells in body]
    width = max(map(len, body), default=len(first))
    if header is not False:
        for top in (first[1:], first):
            if width <= len(top) + 1 and _same_labels(top, sides, first, table):
                return Frame(start + 1, top, True, len(top), False)
    if not is_settled and not all(is_entry(cell) for cells in body for cell in cells[1:]):
        return None
    has_side = not all(map(is_entry, sides))
    is_short = len(first) == width - 1 and all(len(cells) == width for cells in body)
    if header is None:
        has_corner = not first[0] and all(first[1:]) and all(sides) and len(first) > 2
        is_numbering = len(first) > 2 and _is_numbering(first) and table.height() - start - 1 == len(first)
        header = has_corner or is_numbering or not all(map(is_entry, first[1:])) or (is_short and has_side)
        header = header or (not is_entry(first[0]) and not has_side)
    if not header:
        has_side = has_side or not is_entry(first[0])
        return Frame(
            start,
            None,
            has_side,
            max(width, len(first)) - has_side,
            start > 0 and rows[start - 1][0].isdigit(),
        )
    if is_short:
        return Frame(start + 1, first, True, len(first), False)
    is_cornered = has_side or not first[0] or (len(first) == table.height() - start and _is_numbering(sides))
    return Frame(start + 1, first[is_cornered:], is_cornered, len(first) - is_cornered, False)


def _rows_above(rows: list[list[str]]) -> int:
    """How many rows at the top are titles, or count the matrix's rows and columns."""
    start = next((index for index, cells in enumerate(rows) if len(cells) > 1), 0)
    if len(rows) > start + 2 and len(rows[start]) == 2 and len(rows[start + 1]) > 2:
        return start + (rows[start][0].isdigit() and rows[start][1] == str(len(rows[start + 1])))
    return start


def _same_labels(top: list[str], sides: list[str], first: list[str], table: Table) -> bool:
    """Whether the rows begin with what the first row lists. R makes "X1" of 1, and "New.York" of "New York"."""
    if len(top) < 2 or len(sides) < 2 or len(set(sides)) < len(sides) or len(sides) > len(top):
        return False
    if len(set(top)) < len(top) or not set(map(unmangled, top)) >= set(map(unmangled, sides)):
        return False
    body = [cells for _, cells in table.sample[-len(sides) :]]
    entries = [is_entry(cell) for cells in body for cell in cells[1:]]
    if 4 * sum(entries) < 3 * len(entries):  # A few faulty cells get an error of their own.
        return False
    if top is first and max(map(len, body)) <= len(first):
        return False
    # A row of values can repeat the first column, as any symmetric matrix's does.
    if any(map(is_number, top)) and top is not first and is_number(first[0]):
        return False
    return not any(map(is_number, top)) or _is_numbering(top) or len(top) > 3 or not first[0]


def _is_numbering(cells: list[str]) -> bool:
    return (
        cells[:1] in (["0"], ["1"])
        and all(re.fullmatch("[0-9]{1,9}", cell) for cell in cells)
        and is_run(list(map(int, cells)))
    )


class _Values:
    """What the first rows of a would-be matrix show."""

    def __init__(self, table: Table, frame: Frame) -> None:
        self._table = table
        self.frame = frame
        self.rows = [cells for _, cells in table.sample[frame.rows_above :]]
        self.sides = [cells[0] for cells in self.rows] if frame.has_side else []
        self.corner = table.sample[frame.rows_above - 1][1][0] if frame.top else ""
        self.corner = (
            self.corner if frame.top and len(table.sample[frame.rows_above - 1][1]) > len(frame.top) else ""
        )

    @property
    def height(self) -> int:
        return self._table.height() - self.frame.rows_above

    @property
    def is_square(self) -> bool:
        return len(self.rows) <= self.frame.width == self.height

    def grid(self) -> list[list[object]]:
        """The values of up to 60 rows and columns, with 0 for no edge."""
        width, skip = min(self.frame.width, 60), self.frame.has_side
        return [[entry(cell) for cell in [*cells[skip:], *[""] * width][:width]] for cells in self.rows[:60]]


def _is_binary(grid: list[list[object]]) -> bool:
    return all(value in (0, 1) for row in grid for value in row)


def _is_sparse(grid: list[list[object]]) -> bool:
    """Whether a third of the cells are 0, and in the first two columns too, where an edge list has its vertices."""
    everywhere = 3 * sum(row.count(0) for row in grid) >= sum(map(len, grid))
    return (
        everywhere
        and sum(row[:2].count(0) for row in grid) * 2 >= len(grid)
        and any(row[:2] == [0, 0] for row in grid)
    )


def _has_zero_diagonal(grid: list[list[object]]) -> bool:
    """Whether the diagonal is empty, as in a graph without loops."""
    return all(row[at] == 0 for at, row in enumerate(grid) if at < len(row))


def _is_symmetric(grid: list[list[object]]) -> bool:
    size = min(len(grid), len(grid[0]))
    return all(grid[i][j] == grid[j][i] for i in range(size) for j in range(i))


def _labelled(values: _Values) -> _Verdict | None:
    """Judge a table that has labels both along the top and down the side."""
    top, sides, width = values.frame.top or [], values.sides, values.frame.width
    if width < 2 or len(set(sides)) < len(sides) or not all(top):
        return None
    grid = values.grid()
    shared = len(set(map(unmangled, top)) & set(map(unmangled, sides)))
    is_typical = _has_zero_diagonal(grid) or _is_binary(grid) or (width > 2 and _is_symmetric(grid))
    if shared == len(sides) and values.is_square:
        # pandas numbers the rows and the columns of any frame that has no names.
        is_frame = _is_numbering(top) and width <= 3 and not is_typical
        return POSSIBLE if is_frame else SURE, True, "its rows and its columns have the same labels"
    names = [values.corner, *top]
    is_table = _names.usual_ends(names) or (width <= 4 and _names.other_ends(names) and not values.is_square)
    if is_table or (any(map(_names.is_column_name, top)) and not _is_binary(grid)):
        return None
    if all(map(is_number, sides)):  # Then they may be a frame's index, or an edge list's sources.
        if values.is_square and _is_numbering(sides) and (is_typical or width > 3):
            return (
                SURE if is_typical and width > 2 else LIKELY if width > 3 else POSSIBLE,
                True,
                "it is square",
            )
        is_dense = width < 3 or len(sides) < 3 or not (_is_binary(grid) or _is_sparse(grid))
        return None if is_dense else (LIKELY, False, "many of its cells are 0")
    if 2 * shared >= min(width, len(sides)):
        return LIKELY, True, "many of its rows and its columns have the same labels, though not all"
    if values.is_square and width > 2 and _has_zero_diagonal(grid) and _is_symmetric(grid):
        return LIKELY, True, "it is symmetric, though its rows and its columns have different labels"
    reason = "its rows and its columns have different labels, and all else is numbers"
    if not values.corner or re.search(r"[/\\]", values.corner) or (width > 2 and _is_binary(grid)):
        return SURE, False, reason
    if _is_binary(grid) and len(sides) > 2:
        return LIKELY, False, reason
    return None if width < 3 else (LIKELY if _is_sparse(grid) else POSSIBLE, False, reason)


def _by_values(values: _Values) -> _Verdict | None:
    """Judge a table that has labels along one side at most, by its shape and its values."""
    frame, rows = values.frame, values.rows
    width, top = frame.width, frame.top or []
    is_bare = not (top or frame.has_side)
    if width < 2 + is_bare or len(rows) < 2 or len(set(values.sides)) < len(values.sides):
        return None
    if (
        _names.usual_ends(top)
        or any(map(_names.is_column_name, top))
        or not all(map(is_entry, rows[0][frame.has_side :]))
    ):
        return None
    if _matrix_cells.is_ragged(rows, frame, values._table):
        return None
    grid = values.grid()
    leading = [Profile(at, "", [cells[frame.has_side :] for cells in rows]) for at in range(min(width, 60))]
    # As an edge list, it would have vertices such as 0.5, or none, or nothing but 0 and 1.
    is_no_list = any(x.has_fractions or len(x.cells) < len(rows) for x in leading[:2]) and not frame.has_side
    is_no_list = is_no_list or (_is_binary(grid) and len(rows) > 2)
    # Times or fractions beside whole numbers are an edge list's further columns.
    is_mixed = (
        leading[0].is_whole
        and leading[1].is_whole
        and any(x.has_fractions or x.is_unix_times for x in leading[2:])
    )
    if values.is_square:
        return _square(grid, frame, is_no_list, is_mixed)
    if width < 3 or len(rows) < 2 + (width < 4):
        return None
    if frame.is_counted or (_is_binary(grid) and width > 3):
        is_cut_off = len(rows) < width and _has_zero_diagonal(grid) and _is_symmetric(grid)
        if frame.is_counted and not _is_sparse(grid) and not _is_binary(grid) and width < 5:
            return None
        return LIKELY if is_cut_off or frame.is_counted else SURE, False, "it is all numbers, and not square"
    if width > 3 and (is_no_list or (_is_sparse(grid) and not is_mixed)):
        return LIKELY, False, "it is all numbers, and its first two columns do not look like vertices"
    if (is_no_list and _is_binary(grid)) or (width > 7 and not is_mixed and not top):
        return POSSIBLE, False, "it is all numbers of one kind"
    return None


def _square(grid: list[list[object]], frame: Frame, is_no_list: bool, is_mixed: bool) -> _Verdict | None:
    """Judge a square table of numbers.

    `is_no_list` means that its first two columns do not look like vertices. `is_mixed` means that they are whole
    numbers and a later column has fractions or times, as in an edge list.
    """
    size, is_bare = frame.width, not (frame.top or frame.has_side)
    zero_diagonal, is_symmetric = _has_zero_diagonal(grid), _is_symmetric(grid)
    pairs = [tuple(row[:2]) for row in grid]
    is_odd_list = is_no_list or len(set(pairs)) < len(pairs) or any(u == v for u, v in pairs)
    if zero_diagonal:
        if size == 2 and not frame.has_side:
            return (POSSIBLE, True, "it is square, with an empty diagonal") if is_symmetric else None
        is_sure = size > 3 or is_symmetric or is_odd_list or not is_bare
        return SURE if is_sure else POSSIBLE, True, "it is square, with an empty diagonal"
    if size == 2:
        return None
    if is_no_list:
        return (
            SURE if size > 3 else LIKELY,
            True,
            "it is square, and its first two columns do not look like vertices",
        )
    if size == 3 and frame.has_side and (is_symmetric or frame.is_counted):
        return LIKELY, True, "it is square, with a label before each row"
    if size == 3:
        return (POSSIBLE, True, "it is square, and many of its cells are 0") if _is_sparse(grid) else None
    if is_symmetric or _is_sparse(grid) or frame.is_counted:
        return SURE if size > 4 or is_symmetric else LIKELY, True, "it is square, and symmetric or sparse"
    if is_mixed:
        return (POSSIBLE, True, "it is square") if size > 5 else None
    return SURE if size > 7 else LIKELY if size > 4 else POSSIBLE, True, "it is square, and all numbers"
