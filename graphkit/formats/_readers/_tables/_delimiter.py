"""Telling what separates the cells of a text table."""

from __future__ import annotations

import re
from contextlib import suppress
from itertools import islice

from graphkit.errors import FormatError, InvalidValueError
from graphkit.formats import _tokens
from graphkit.formats._input._file import Input
from graphkit.formats._readers._tables import _header
from graphkit.formats._readers._tables._rows import BLANKS, DELIMITERS, Rows
from graphkit.formats._readers._tables._spelling import is_number
from graphkit.formats._readers._tables._table import TOP_ROWS, Row

_QUOTED_CELL = re.compile(rb'(?<![^\s,;|])(?:"[^"]*"?)+')
_SNIFFED_BYTES = 1 << 18


def find(file: Input, edge_list: bool) -> str:
    given = file.options.delimiter
    if given is not None:
        given = "\t" if given in ("\\t", "tab") else given
        if not isinstance(given, str) or len(given) != 1 or given in '"\r\n':
            raise InvalidValueError(f"delimiter= takes one character but a quote, not {given!r}")
        return given
    if declared := re.match(rb"sep=([\t;,|])[\r\n]", file.utf8()):
        return declared[1].decode()
    unquoted = _QUOTED_CELL.sub(b"x", file.utf8()[:_SNIFFED_BYTES]).decode(errors="ignore")
    samples = {}
    for delimiter in DELIMITERS:
        sample: list[Row] = []
        if delimiter in unquoted or delimiter == BLANKS:
            with suppress(FormatError):  # Quotes make sense only with the right delimiter.
                sample.extend(islice(Rows(file, delimiter, edge_list), TOP_ROWS))
        index = _header.named_row(sample, file.options)
        # Between blanks, any sentence with "from" and "to" in it looks like a header.
        if index is not None and (delimiter != BLANKS or _header.fits_next_row(sample, index)):
            return delimiter
        samples[delimiter] = [cells for _, cells in sample]
    if not any(len(row) > 1 for rows in samples.values() for row in rows):
        # The caller reports the fault.
        return next((mark for mark in DELIMITERS if mark in unquoted), BLANKS)
    return _best_fit(samples)


def _best_fit(samples: dict[str, list[list[str]]]) -> str:
    """The delimiter that splits the most rows; of several, the one that separates the two vertices."""
    words = samples[BLANKS]
    even = len(set(map(len, words))) == 1 and len(words[0]) >= 2
    if even and all(_tokens.is_plain_number(word) for row in words for word in row):
        return BLANKS
    split = {mark: sum(len(row) >= 2 for row in rows) for mark, rows in samples.items()}
    best = max(DELIMITERS[:-1], key=split.__getitem__)
    for rival in (",", BLANKS):
        rows = samples[rival]
        if rival != best and rows and all(_separates_vertices(row, rival, best) for row in rows):
            return rival
    # Titles and labels have blanks in them too, so blanks win only by a clear margin.
    mixed_blanks = best == "\t" and even and split[best] < split[BLANKS]
    return BLANKS if mixed_blanks or 2 * split[best] < max(split[BLANKS], 1) else best


def _separates_vertices(row: list[str], delimiter: str, rival: str) -> bool:
    """Whether `rival` shows only after the vertices, as the comma does in `a b 1,5`."""
    if len(row) < 3 or rival in row[0] or rival in row[1] or rival == "\t":
        return False
    return delimiter != BLANKS or is_number(row[2]) or row[2].startswith("{")
