"""From the cells of an adjacency matrix to its edges."""

from __future__ import annotations

import re
from array import array
from collections import Counter
from collections.abc import Sequence
from math import inf
from typing import NamedTuple

from graphkit._core.aliases import Label, Number
from graphkit._core.arrays import take
from graphkit.errors import FormatError
from graphkit.formats import _bounds, _tokens
from graphkit.formats._readers._records import Records
from graphkit.formats._readers._tables import _spelling
from graphkit.formats._readers._tables._cells import Texts
from graphkit.formats._readers._tables._rows import BLANKS
from graphkit.formats._readers._tables._table import Table

_WORDS: dict[str, Number] = {
    **dict.fromkeys(("", "-", "--", ".", "\u2013", "\u2014", "na", "n/a", "nan", "null", "none", "false"), 0),
    **dict.fromkeys(("inf", "+inf", "infinity", "∞"), 0),
    **dict.fromkeys(("true", "x", "✓"), 1),
}


class Frame(NamedTuple):
    """Where a matrix has its labels and its values."""

    rows_above: int  # Above the first row of values.
    top: list[str] | None  # The labels of the columns.
    has_side: bool  # Whether each row begins with its label.
    width: int  # Without the labels.
    is_counted: bool  # Whether a line above it gives its size.


def is_entry(cell: str) -> bool:
    return _spelling.is_number(cell) or cell.lower() in _WORDS


def entry(cell: str) -> Number | None:
    """The value of a cell, well enough to judge a table by: 0 for no edge, and `None` for text."""
    if cell.lower() in _WORDS or len(cell) > 100:
        return _WORDS.get(cell.lower())
    value = _spelling.value(cell, ".")
    return _spelling.value(cell, ",") if value is None else value


def unmangled(label: str) -> str:
    """A label in a form that is equal before and after R makes a column name of it, as in "1" and "X1"."""
    return re.sub(r"\W", ".", re.sub(r"\AX(?=\d)", "", label))


def is_ragged(rows: list[list[str]], frame: Frame, table: Table) -> bool:
    return any(_misfits(cells, at, frame, table) for at, cells in enumerate(rows))


def _misfits(cells: list[str], row: int, frame: Frame, table: Table) -> bool:
    """Whether a row has the wrong length.

    A row may omit empty cells at its end. With blanks as the delimiter that is allowed only in a labelled lower
    triangle, since nothing shows which cells are missing.
    """
    values = len(cells) - frame.has_side
    may_be_short = table.delimiter != BLANKS or (frame.has_side and values in (row, row + 1))
    return values > frame.width or (values < frame.width and not may_be_short)


def read(table: Table, frame: Frame, is_one_mode: bool) -> Records:
    file = table.file
    _bounds.check(frame.width, _bounds.MAX_COLUMNS - 1, "columns", table.sample[0][0] if table.sample else 1)
    sides: dict[str, int] = {}  # Each row's label, with its line.
    rows, columns, cells = array("q"), array("q"), Texts()
    code_of: dict[tuple[type, str], int] = {}
    codes, height = array("i"), 0
    for line, row in table.rows(frame.rows_above):
        if _misfits(row, height, frame, table):
            raise FormatError(
                f"this row has {len(row) - frame.has_side} values, but the matrix is {frame.width} wide", line
            )
        if frame.has_side and (not row[0] or sides.setdefault(row[0], line) != line):
            raise FormatError(f"this row needs a label of its own, not {_tokens.shown(row[0])}", line)
        filled = [(at, cell) for at, cell in enumerate(row[frame.has_side :]) if cell != "0" and cell]
        for at, cell in filled:
            code = code_of.setdefault((type(cell), cell), len(code_of))
            if code == len(cells.texts):
                cells.texts.append(cell)
                cells.lines.append(line)
            codes.append(code)
            columns.append(at)
        rows.extend([height] * len(filled))
        height += 1
    cells.growing_codes.extend(codes)
    weights = take(_values(cells, table), codes)
    kept = array("i", [at for at, weight in enumerate(weights) if weight])
    records = Records(
        take(rows, kept), take(columns, kept), None if file.options.weight is False else take(weights, kept)
    )
    _notice_infinity(cells, len(weights), height, frame, table)
    _label(records, list(sides) if frame.has_side else None, height, frame, is_one_mode, table)
    if not file.options.table:
        _notice_false_edges(records, list(sides), height * (frame.width - 1), table)
    header = f"line {table.sample[frame.rows_above - 1][0]}" if frame.top else "none"
    file.decide("header", header, "the labels of the columns" if frame.top else "the columns have no labels")
    file.decide("ends", "from each row to each column", "as in any matrix")
    if records.weights is not None:
        file.decide("weight", "the cells", "0, inf and an empty cell are no edge")
    return records


def _values(cells: Texts, table: Table) -> list[Number]:
    mark = table.file.options.decimal or _spelling.decimal_mark(cells.texts, cells.lines)
    # In a matrix without numbers, an "x" marks an edge. Among numbers, it marks the absence of one.
    words = {**_WORDS, "x": 0} if any(_spelling.is_number(text) for text in cells.texts) else _WORDS
    values = []
    for text, line in zip(cells.texts, cells.lines):
        value = words[text.lower()] if text.lower() in words else _spelling.value(text, mark, line)
        if value is None:
            raise FormatError(
                f"the cell {_tokens.shown(text)} of the matrix is not a number; correct it, or pass decimal= or table=",
                line,
            )
        values.append(value)
    return values


def _notice_infinity(cells: Texts, filled: int, height: int, frame: Frame, table: Table) -> None:
    """Where inf stands for no edge, a 0 off the diagonal may be an edge that costs nothing."""
    line = next(
        (line for text, line in zip(cells.texts, cells.lines) if _tokens.number(text) == inf or text == "∞"),
        None,
    )
    zeros = {code for code, text in enumerate(cells.texts) if _tokens.number(text) == 0}
    if line and height * frame.width - filled + sum(map(zeros.__contains__, cells.codes)) > min(
        height, frame.width
    ):
        table.file.notices.append(
            f"line {line}: inf was read as no edge, and so was each 0; an edge list can tell them apart"
        )


def _notice_false_edges(records: Records, sides: list[str], pairs: int, table: Table) -> None:
    """Notice sums in the margins, and a value such as -1 or 9999 that stands where a 0 would."""
    if sides and sides[-1].lower() in ("total", "sum", "all", "grand total"):
        fault = f"{_tokens.shown(sides[-1])} was read as a vertex; remove the sums"
    elif records.weights and len(records.weights) >= pairs and _no_edge_marker(records.weights):
        fault = (
            f"each {_no_edge_marker(records.weights)} was read as an edge; if it means none, write 0 or inf"
        )
    else:
        return
    table.file.notices.append(f"{fault}, or pass table='matrix' to confirm")


def _no_edge_marker(weights: Sequence[Number]) -> Number:
    """The value that may mean no edge, or 0: it is frequent, and is -1 or far above the rest."""
    counts = Counter(weights)
    ordered = sorted(counts)
    is_high = len(ordered) > 1 and ordered[-1] >= max(99, 5 * ordered[-2])
    marker = -1 if ordered[0] == -1 and len(ordered) > 2 else ordered[-1] if is_high else 0
    return marker if 5 * counts[marker] >= len(weights) else 0


def _label(
    records: Records, sides: list[str] | None, height: int, frame: Frame, is_one_mode: bool, table: Table
) -> None:
    """Turn the positions of rows and columns into those of vertices, and give the vertices their labels."""
    top = frame.top
    if top and len(set(top)) < len(top):
        twice = next(label for label in top if top.count(label) > 1)
        raise FormatError(
            f"two columns have the label {_tokens.shown(twice)}", table.sample[frame.rows_above - 1][0]
        )
    if is_one_mode:
        records.direction_is_assumed = records.mirrored = True
        texts = _one_mode(records, sides, top) if sides and top else sides or top
        vertices: Sequence[Label] = range(height) if texts is None else table.labels(texts)
    else:
        records.targets = [height + column for column in records.targets]
        vertices = range(height + frame.width)
        named = dict(enumerate(sides or ()))
        named.update(enumerate(top or (), height))
        texts = [named.get(vertex, str(vertex)) for vertex in vertices]
        if len(set(texts)) == len(texts):
            vertices = table.labels(texts)
        else:  # A row and a column have the same label, so all go by their numbers.
            records.vertex_data["label"] = dict(zip(named, table.labels(list(named.values()))))
    if len(set(vertices)) < len(vertices):
        raise FormatError("two labels of the matrix differ only in a leading apostrophe")
    records.vertices, records.by_position = vertices, True
    if not is_one_mode:
        records.set_two_modes(height)


def _one_mode(records: Records, sides: list[str], top: list[str]) -> list[str]:
    """The vertices' labels, where rows and columns are the same vertices. It renumbers the targets to match.

    A column is the vertex of the row that has its label or, if no labels match, of the row at its position.
    """
    position = {label: at for at, label in enumerate(sides)}
    if not position.keys() >= set(top):
        plain = {unmangled(label): at for at, label in enumerate(sides)}
        if len(plain) == len(sides) and plain.keys() >= set(map(unmangled, top)):
            records.targets = take([plain[unmangled(label)] for label in top], array("i", records.targets))
            return sides
        if len(top) == len(sides) and position.keys().isdisjoint(top):
            # Beside a frame's row numbers the columns have the better labels, unless R has made up V1, V2, ...
            is_made_up = top == [f"V{side}" for side in sides]
            return top if all(map(str.isdigit, sides)) and not is_made_up else sides
    places = [position.setdefault(label, len(position)) for label in top]
    records.targets = [places[column] for column in records.targets]
    return list(position)
