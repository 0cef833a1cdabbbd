"""Adjacency lists: each row is a vertex, and then the vertices that it leads to."""

from __future__ import annotations

import re
from collections import Counter
from functools import partial
from itertools import chain, takewhile

from graphkit._core.aliases import Number
from graphkit.errors import FormatError
from graphkit.formats import _tokens
from graphkit.formats._input._numeric import GrowingColumn
from graphkit.formats._readers._records import Records
from graphkit.formats._readers._tables import _doubts, _header, _names
from graphkit.formats._readers._tables._cells import Texts, labelled_ends
from graphkit.formats._readers._tables._rows import BLANKS, Rows
from graphkit.formats._readers._tables._spelling import is_number
from graphkit.formats._readers._tables._table import TOP_ROWS, Certainty, Finding, Row, Table

# As in b,5 or b:5 or (b,5) or b(5).
_WEIGHTED = re.compile(r"\(?([^,:()]+)[,:(] ?([^,:()]+)\)?,?")


def recognise(table: Table, is_settled: bool) -> Finding | None:
    """Whether the table is an adjacency list. `is_settled` means that an option or the format already says so."""
    if is_settled:
        return Finding("adjacency", Certainty.SURE, "", partial(_read, table))
    sample = [cells for _, cells in table.sample]
    sample = sample[bool(sample) and len(sample[0]) == 1 and sample[0][0].isdigit() :]  # It may be a count.
    options = table.file.options
    if len(sample) < 2 or max(map(len, sample)) < 3 or len({cells[0] for cells in sample}) < len(sample):
        return None
    if (
        options.header
        or not all(map(all, sample))
        or _header.named_row(table.sample[:TOP_ROWS], options) is not None
    ):
        return None
    if any(map(_names.is_column_name, sample[0][1:])) or any(cells[-1].startswith("{") for cells in sample):
        return None
    widths = {len(cells) for cells in sample[len(sample[0]) == 1 :]}  # One cell at the top may be a title.
    if len(widths) == 1:
        return _recognise_regular(table, sample)
    rows = [cells for _, cells in _rows(table)]
    heads = {cells[0] for cells in rows}
    later = [_split(cell)[0] if cell not in heads else cell for cells in rows for cell in cells[2:]]
    if not later or (widths == {2, 3} and all(map(is_number, later))):  # Then some weights are missing.
        return None
    listed = heads | {cells[1] for cells in rows if len(cells) > 1}
    if len(heads) == len(rows) and 10 * sum(map(heads.__contains__, later)) >= 9 * len(later):
        certainty = Certainty.SURE
    elif 2 * sum(map(listed.__contains__, later)) >= len(later) or (
        len(widths) > 3 and all(map(str.isdigit, later))
    ):
        certainty = Certainty.LIKELY
    else:
        return None
    reason = "its rows differ in length, and each begins with another of the vertices that they list"
    return Finding("adjacency", certainty, reason, partial(_read, table))


def _recognise_regular(table: Table, rows: list[list[str]]) -> Finding | None:
    """Rows of one length are an adjacency list only if every vertex has as many neighbours, which is rare."""
    heads = {cells[0] for cells in rows}
    if len(rows) < 3 or not all(heads.issuperset(cells) and len(set(cells)) == len(cells) for cells in rows):
        return None
    arcs = Counter((cells[0], cell) for cells in rows for cell in cells[1:])
    if all(map(is_number, heads)) and (len(rows) < 4 or any((v, u) not in arcs for u, v in arcs)):
        return None
    return Finding(
        "adjacency", Certainty.POSSIBLE, "every cell is the first of some row", partial(_read, table)
    )


def _rows(table: Table) -> list[Row]:
    """All the rows, however long."""
    rows = table.rows(0)
    if isinstance(rows, Rows):
        rows.widest = len(table.file.data)
    if table.delimiter == BLANKS:
        listed = [(line, list(takewhile("#".__ne__, cells)) or cells) for line, cells in rows]
    else:
        listed = list(rows)
    if table.file.options.header or _begins_with_counts([cells for _, cells in listed]):
        table.file.decide("header", f"line {listed[0][0]}" if listed else "none", "it is no vertex's row")
        del listed[:1]
    if table.delimiter != BLANKS and all(len(cells) <= 2 for _, cells in listed):
        # The neighbours may share a cell.
        return [
            (line, [cells[0], *re.findall(r"[^,;|'\[\] ](?:[^,;|'\[\]]*[^,;|'\[\] ])?", "".join(cells[1:]))])
            for line, cells in listed
        ]
    if len({len(cells) for _, cells in listed}) > 2 and all(
        cells[1:2] == [str(len(cells) - 2)] for _, cells in listed
    ):
        # Each row counts its neighbours first.
        return [(line, [cells[0], *cells[2:]]) for line, cells in listed]
    return listed


def _begins_with_counts(rows: list[list[str]]) -> bool:
    """Whether the first row is the number of the others, and perhaps that of the edges."""
    if len(rows) < 3 or rows[0][0] != str(len(rows) - 1) or len(rows[0]) > 2:
        return False
    listed = sum(len(cells) - 1 for cells in rows[1:])
    is_repeated = any(cells[0] == rows[0][0] for cells in rows[1:])
    if len(rows[0]) == 2:
        return rows[0][1] in (str(listed), str(listed // 2)) and (is_repeated or listed > 2 * len(rows))
    return is_repeated or not any(rows[0][0] in cells for cells in rows[1:])


def _pair_up(rows: list[Row], table: Table) -> list[Row]:
    """Rewrite rows like `a b 5 c 7` as `a b:5 c:7`, if each neighbour seems to be followed by its weight.

    The only sign of that notation is that every row has an odd number of cells.
    """
    if len({len(cells) for _, cells in rows}) < 2 or not all(len(cells) % 2 for _, cells in rows):
        return rows
    if not all(is_number(cell) for _, cells in rows for cell in cells[2::2]):
        return rows
    is_sure = sum(len(cells) > 1 for _, cells in rows) >= 12 or not all(
        is_number(cells[0]) for _, cells in rows
    )
    # An unweighted graph whose degrees are all even has such rows too. But then every arc has its reverse, including
    # the arcs to the supposed weights.
    arcs = {(cells[0], cell) for _, cells in rows for cell in cells[1:]}
    if all((v, u) in arcs for u, v in arcs):
        return rows
    if not is_sure:
        if len(rows) > 5 and not table.file.options.table:
            table.file.notices.append(
                "every second cell may be a weight, but was read as a neighbour; "
                "write weights as b,5 or pass table='adjacency' to confirm"
            )
        return rows
    return [(line, [cells[0], *map("{}:{}".format, cells[1::2], cells[2::2])]) for line, cells in rows]


def _split(cell: str) -> tuple[str, Number | None]:
    """A neighbour and its weight, if the cell has both."""
    found = _WEIGHTED.fullmatch(cell)
    weight = _tokens.number(found[2]) if found else None
    return (found[1], weight) if found and weight is not None else (cell, None)


def _read(table: Table) -> Records:
    file = table.file
    file.decide("header", "none", "every row is a vertex's")
    rows = _pair_up(_rows(table), table)
    listed = [(line, cells[0], cell) for line, cells in rows for cell in cells[1:] if cell]
    for line, cells in rows:
        if not cells[0]:
            raise FormatError("this row does not begin with a vertex", line)
        if cells[-1].startswith("{"):
            raise FormatError(
                "an adjacency list has no attributes; pass format='edgelist' if these are edges", line
            )
    below = (cell for _, cells in rows[1:] for cell in cells)
    if len(rows) > 2 and not any(map(is_number, rows[0][1])) and all(map(str.isdigit, below)):
        file.notices.append(
            f"line {rows[0][0]}: read as a vertex's row, though no other holds text; "
            "pass table='adjacency' and header=True if it is a title"
        )
    weights = None
    if (
        listed
        and all(_split(cell)[1] is not None for *_, cell in listed)
        and _split(rows[0][1][0])[1] is None
    ):
        neighbors, weights = zip(*(_split(cell) for *_, cell in listed))
        listed = [(line, u, v) for (line, u, _), v in zip(listed, neighbors)]
        file.decide("weight", "the number beside each neighbour", "every neighbour has one")
    # The vertices that begin the rows come first, and those that have no neighbours are vertices all the same.
    texts = Texts()
    texts.extend([cells[0] for _, cells in rows], [line for line, _ in rows])
    texts.growing_codes = GrowingColumn("i")
    texts.extend(
        list(chain.from_iterable(ends for _, *ends in listed)), [line for line, *_ in listed for _ in "uv"]
    )
    records = labelled_ends(texts, table, keeps_all=True)
    records.weights = None if file.options.weight is False else weights
    records.direction_is_assumed = records.mirrored = True
    file.decide("ends", "from the first cell of a row to each of the others", "as in any adjacency list")
    _doubts.look_alikes(texts.texts, file)
    return records
