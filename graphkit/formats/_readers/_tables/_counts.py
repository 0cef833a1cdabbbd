"""Edges after a line that counts the vertices and the edges, as in a contest's input."""

from __future__ import annotations

import re
from functools import partial
from itertools import chain, islice
from typing import NamedTuple

from graphkit.errors import FormatError
from graphkit.formats import _bounds
from graphkit.formats._readers._records import Records
from graphkit.formats._readers._tables import _edges
from graphkit.formats._readers._tables._header import Header
from graphkit.formats._readers._tables._table import SAMPLE_ROWS, Certainty, Finding, Table

_COUNT = re.compile("[0-9]{1,18}")


class _Counts(NamedTuple):
    rows: int  # How many rows they take.
    vertices: int | None
    edges: int | None  # Without this, all rows below are edges.


def recognise(table: Table, is_settled: bool) -> Finding | None:
    options = table.file.options
    is_settled = is_settled or options.header is True
    tops = [] if options.header is False else _readings(table)
    weighed = [(certainty, counts) for counts in tops if (certainty := _certainty(table, counts))]
    if options.table == "counts" and not weighed:
        if not tops:
            raise FormatError(
                "expected the counts of the vertices and the edges", table.sample[0][0] if table.sample else 1
            )
        weighed = [(Certainty.SURE, tops[0])]
    if not weighed:
        return None
    certainty, counts = max(weighed, key=lambda pair: pair[0])
    what = (
        "the edges"
        if counts.vertices is None
        else "the vertices" + " and the edges" * (counts.edges is not None)
    )
    reason = f"its first row {'counts' if certainty is Certainty.SURE else 'may count'} {what}"
    return Finding(
        "counts", Certainty.SURE if is_settled else certainty, reason, partial(_read, table, counts)
    )


def _readings(table: Table) -> list[_Counts]:
    """What the numbers at the top could count."""
    first, second = ([*(cells for _, cells in table.sample[:2]), [], []])[:2]
    if not 0 < len(first) <= 5 or not all(map(_COUNT.fullmatch, first)):
        return []
    numbers = list(map(int, first))
    if len(first) > 1:
        # Matrix Market's size line, left over without its banner, is rows, columns and entries.
        square = [_Counts(1, numbers[0], numbers[2])] if len(first) == 3 and first[0] == first[1] else []
        # A line that is shorter than the edges may follow, as with a source and a sink.
        is_shorter = (
            len(table.sample) > 2
            and len(second) < len(table.sample[2][1])
            and all(map(_COUNT.fullmatch, second))
        )
        return [*square, _Counts(1 + is_shorter, numbers[0], numbers[1])]
    if len(second) == 1 and _COUNT.fullmatch(second[0]):
        return [_Counts(2, numbers[0], int(second[0]))]
    if first == ["1"] and len(second) > 1 and len(table.sample) > 2 and all(map(_COUNT.fullmatch, second)):
        return [_Counts(2, int(second[0]), int(second[1]))]  # There is one test case.
    return [_Counts(1, None, numbers[0]), _Counts(1, numbers[0], None)]


def _certainty(table: Table, counts: _Counts) -> Certainty | None:
    """How well the rows below bear out one reading of the counts, or `None` if they do not."""
    n, m = counts.vertices, counts.edges
    top = table.sample[0][1]
    edges = [cells for _, cells in table.sample[counts.rows :][:m]]
    ends = {cell for cells in edges for cell in cells[:2]}
    are_numbers = all(map(_COUNT.fullmatch, ends))
    if n is not None and (max(map(int, ends), default=0) if are_numbers else len(ends)) > n:
        return None
    widths = set(map(len, edges))
    if 1 in widths:
        return None
    if m is None:
        below = table.height() - 1
        is_tree = n == below + 1
        return Certainty.SURE if is_tree else Certainty.LIKELY if below and len(widths) == 1 else None
    stands_out = (len(top) not in widths and (len(widths) == 1 or len(top) == 1)) or not are_numbers
    surplus = table.height() - counts.rows - m
    if n is None or not edges:
        return Certainty.SURE if surplus == 0 and len(top) == 1 else None
    if stands_out:
        # A first row may also just lack its weight, so a count that is not met says little in a tiny file.
        lacks_weight = table.file.options.default_weight is not None
        return Certainty.SURE if surplus == 0 or (m > 2 and not lacks_weight) or counts.rows == 2 else None
    if surplus < 0:  # The file may be cut off.
        return Certainty.POSSIBLE if m > n and len(edges) >= max(15, 0.8 * min(m, SAMPLE_ROWS)) else None
    return _certainty_if_like_edge(table, n, m, surplus)


def _certainty_if_like_edge(table: Table, n: int, m: int, surplus: int) -> Certainty | None:
    """How sure it is that the first row holds counts, where it also looks like an edge from n to m.

    `surplus` is the number of rows that remain after m edges.
    """
    if m > n and m > 2:  # No other row has a vertex as high.
        return Certainty.SURE
    if surplus == 0 and len(table.sample[0][1]) > 2 and (m < 2 or 2 * m < n) and m < 10:
        return None  # So few edges for so many vertices are likelier by chance.
    if surplus == 0:
        continues = table.sample[1][1][0] == str(m)  # As in a path that is listed from its end.
        return Certainty.SURE if m >= 10 and not continues else Certainty.POSSIBLE
    if m > 2 and len(next(islice(table.rows(1), m, None))[1]) < len(table.sample[1][1]):
        return Certainty.LIKELY
    return Certainty.POSSIBLE if m >= 10 and surplus == 1 else None


def _read(table: Table, counts: _Counts) -> Records:
    file, n, m, line = table.file, counts.vertices, counts.edges, table.sample[0][0]
    _bounds.check_size(n or 0, m or 0, line)
    file.decide("header", f"line {line}" + " and the next" * (counts.rows > 1), "counts")
    if m is not None:
        found = table.height() - counts.rows
        if found < m:
            raise FormatError(
                f"this line promises {m} edges, but the file ends after {found}; "
                "pass table='edges' if it is an edge itself",
                line,
            )
        if found > m:
            after = next(table.rows(counts.rows + m))[0]
            file.notices.append(
                f"line {after}: skipped with all below it, since line {line} promises only {m} edges"
            )
            table.truncate(counts.rows + m)
    records = _edges.read(table, Header(counts.rows, None))
    if n is not None and not records.by_position:
        records.vertices = _vertices(table, records, n)
    return records


def _vertices(table: Table, records: Records, n: int) -> range | None:
    """All n vertices, those without edges too, if the edges show how they are numbered."""
    line = table.sample[0][0]
    low = min(chain(records.sources, records.targets), default=1)
    high = max(chain(records.sources, records.targets), default=0)
    if low < 0 or high > n or high - low >= n:
        table.file.notices.append(f"line {line}: counts {n} vertices, but the edges have {low} to {high}")
        return None
    if low > 0 and high < n and not table.file.options.table:
        table.file.notices.append(
            f"line {line}: no edge has vertex 0 or {n}, and the vertices were taken to be 1 to {n}; "
            "pass table='counts' to confirm"
        )
    return range(n) if low == 0 else range(1, n + 1)
