"""Tables without a single delimiter, such as `a: b, c`. Each is rewritten line for line to have one."""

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
_LISTING = re.compile(r'[^\s:,;"]+ ?(:|->|<->|→)( [^":]*)?')
_COUNTS = re.compile(r"\d+( \d+)?")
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
    if file.options.delimiter is None and _are_listings(lines, file.options.table):
        # As people write neighbours: a: b, c. A comma without a space may stand before a weight, as in b,5.
        tight = any(
            " " in line.split(maxsplit=1)[-1].lstrip(":-<>→ ") and "," in line.replace(", ", "")
            for line in lines
        )
        marks = r"(:|<?->|→|[,;])(?!\S)|[][]" + "|," * (not tight and "(" not in "".join(lines))
        file.data = re.sub(marks.encode(), b" ", file.data)
        return Notation(BLANKS, lists_neighbors=True)
    if file.options.delimiter is None and _are_aligned(lines):
        file.data = re.sub(rb" {2,}", b"\t", re.sub(rb"(?m)^ +", b"", file.data))
        return Notation("\t")
    return None


def _are_listings(lines: list[str], asked: str | None) -> bool:
    """Whether each line is a vertex, a mark and its neighbours. But `a -> b 5` is likelier an edge and its weight."""
    lines = lines[bool(_COUNTS.fullmatch(lines[0])) :]
    found = list(map(_LISTING.fullmatch, lines))
    if not lines or not all(found):
        return False
    has_arrows = any(listing and listing[1] != ":" for listing in found)
    is_uneven = len({len(line.split()) for line in lines}) > 1
    return not has_arrows or asked == "adjacency" or is_uneven or any(", " in line for line in lines)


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
