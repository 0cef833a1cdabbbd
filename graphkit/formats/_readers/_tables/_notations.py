"""Tables in which no one delimiter separates the cells. Each is rewritten, line for line, as one in which one does."""

from __future__ import annotations

import re
from typing import NamedTuple

from graphkit.formats._input._file import Input
from graphkit.formats._readers._tables._rows import BLANKS
from graphkit.formats._readers._tables._spelling import is_number
from graphkit.formats._readers._tables._table import TOP_ROWS

_TUPLE = r"\((?:[^()\"\r\n]|\((?:[^()\"\r\n]|\([^()\"\r\n]*\))*\))*\)"
_TUPLE_CELL = re.compile(rf"(?m)(?<!\S){_TUPLE}(?!\S)|\{{.*".encode())
_TUPLE_LINE = re.compile(rf"{_TUPLE}( +{_TUPLE})*( +[^\s,;|]+| +\{{.*)?")
_COLON_LINE = re.compile(r"[^\s:,;\"]+ ?:( [^\":]*)?")
_GAP = re.compile(r" {2,}")


class Notation(NamedTuple):
    delimiter: str
    has_tuples: bool = False  # Whether the labels are Python's tuples.
    lists_neighbors: bool = False


def rewrite(file: Input) -> Notation | None:
    """If the file is in one of these notations, rewrite its content."""
    top = file.utf8()[: 1 << 16].decode(errors="ignore").splitlines()
    top = top[:-1] if len(file.data) > 1 << 16 else top
    lines = [line.strip() for line in top if line.strip() and not line.lstrip().startswith(("#", "%"))][
        :TOP_ROWS
    ]
    if not lines or file.options.delimiter not in (None, BLANKS):
        return None
    if all(map(_TUPLE_LINE.fullmatch, lines)) and ", " in lines[0].partition(")")[0]:
        # As NetworkX writes a grid: (0, 0) (1, 0) {}
        file.data = _TUPLE_CELL.sub(
            lambda cell: cell[0] if cell[0][:1] == b"{" else b'"%s"' % cell[0], file.data
        )
        return Notation(BLANKS, has_tuples=True)
    if file.options.delimiter is None and all(map(_COLON_LINE.fullmatch, lines)):
        # As people write neighbours: a: b, c
        file.data = re.sub(
            rb":(?!\S)|[,;](?!\S)|[][]" if "(" not in lines[0] else rb":(?!\S)", b" ", file.data
        )
        if not any(" " in line.partition(":")[2].strip() and "," in line.replace(", ", "") for line in lines):
            file.data = file.data.replace(b",", b" ")
        return Notation(BLANKS, lists_neighbors=True)
    if file.options.delimiter is None and _are_aligned(lines):
        file.data = re.sub(rb" {2,}", b"\t", re.sub(rb"(?m)^ +", b"", file.data))
        return Notation("\t")
    return None


def _are_aligned(lines: list[str]) -> bool:
    """Whether runs of spaces part the columns, and single ones are within labels: `New York    Boston   215`."""
    if any(re.search(r'["\t;|{]|\D,|,\D', line) for line in lines):
        return False
    rows = [_GAP.split(line) for line in lines]
    width = len(rows[0])
    if width < 2 or any(len(row) != width for row in rows):
        return False
    spaced = [cell for row in rows for cell in row[:2] if " " in cell]
    if not spaced or any(all(map(is_number, cell.split())) for cell in spaced):
        return False
    # In `a b    5` and `a    b 5`, the run of spaces only sets off a column.
    words = [line.split() for line in lines]
    is_even = len(set(map(len, words))) == 1
    return not (is_even and (len(words[0]) == 3 or all(is_number(row[2]) for row in words[1:] or words)))
