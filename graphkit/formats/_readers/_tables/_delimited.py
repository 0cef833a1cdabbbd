"""Reading CSV, TSV, edge lists and adjacency lists."""

from __future__ import annotations

import re
from collections.abc import Collection, Iterator
from itertools import islice

from graphkit._core.aliases import Label
from graphkit.formats import _bounds, _tokens
from graphkit.formats._input._file import Input
from graphkit.formats._readers._records import Records
from graphkit.formats._readers._tables import _comments, _delimiter, _layout, _names, _notations
from graphkit.formats._readers._tables._rows import Rows
from graphkit.formats._readers._tables._spelling import is_number, literal
from graphkit.formats._readers._tables._table import LAYOUTS, Row, Table

# What may keep a line from being a row: nothing in it, a comment, or a quote.
_ODD_LINE = re.compile(rb'\n[^\w(]|\r[^\n]|"')
_NCOL = ("edges",)


def read_csv(file: Input) -> Records:
    return _read(file, LAYOUTS, edge_list=False)


def read_edgelist(file: Input) -> Records:
    return _read(file, ("edges", "counts") if file.suffix in ("edgelist", "edges", "el") else LAYOUTS)


def read_ncol(file: Input) -> Records:
    return _read(file, _NCOL)


def read_adjlist(file: Input) -> Records:
    return _read(file, ("adjacency",))


def _read(file: Input, layouts: Collection[str], edge_list: bool = True) -> Records:
    table = _Delimited(file, layouts, edge_list)
    records = _layout.read(table)
    _comments.apply(table.comments, records, file)
    return records


class _Delimited(Table):
    def __init__(self, file: Input, layouts: Collection[str], edge_list: bool) -> None:
        is_plain = layouts == _NCOL or _tokens.OUR_EDGE_LIST.match(file.head())
        notation = None if is_plain else _notations.rewrite(file)
        notation = notation or _notations.Notation(_delimiter.find(file, edge_list))
        self.delimiter, self._has_tuples, self._edge_list = notation.delimiter, notation.has_tuples, edge_list
        super().__init__(file)
        top = Rows(file, self.delimiter, edge_list)
        next(top, None)
        self.comments = top.comments
        if self.comments:
            names = self.comments[-1].split(None if self.delimiter.isspace() else self.delimiter)
            self.commented = [name.strip() for name in names]
        self.layouts = (
            ("adjacency",) if notation.lists_neighbors else _comments.layouts(self.comments) or layouts
        )
        if layouts == _NCOL and self.sample:  # It has no header, but people add one.
            first = self.sample[0][1]
            self.begins_with_edge = is_number(first[2]) if len(first) > 2 else not _names.usual_ends(first)
        self.as_text = _tokens.TEXT_IDS in map(_tokens.note, self.comments)
        self.quotes_row_names = re.match(rb'"[^\r\n]*"\r?\n"1"[^"]', file.data) is not None

    def rows(self, skip: int) -> Iterator[Row]:
        rows = Rows(self.file, self.delimiter, self._edge_list)
        for _ in islice(rows, skip):
            pass
        return rows

    def height(self) -> int:
        rows = Rows(self.file, self.delimiter, self._edge_list)
        top = sum(1 for _ in islice(rows, len(self.sample)))
        rest = self.file.data[rows.lines.position - 1 :].rstrip()
        if _ODD_LINE.search(rest):
            return top + sum(1 for _ in rows)
        return top + rest.count(b"\n")

    def truncate(self, height: int) -> None:
        rows = Rows(self.file, self.delimiter, self._edge_list)
        for _ in islice(rows, height):
            pass
        self.file.data = self.file.data[: rows.lines.position]
        del self.sample[height:]

    def labels(self, texts: list[str]) -> list[Label]:
        if self._has_tuples and max(map(len, texts), default=0) <= _bounds.MAX_LITERAL:
            tuples = list(map(literal, texts))
            if all(type(label) is tuple and _is_hashable(label) for label in tuples):
                return tuples
        return super().labels(texts)


def _is_hashable(label: object) -> bool:
    try:
        hash(label)
    except TypeError:
        return False
    return True
