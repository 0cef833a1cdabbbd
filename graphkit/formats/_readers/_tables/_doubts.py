"""Notices for an edge table whose labels show that it may not have been read as its author meant."""

from __future__ import annotations

import re
import unicodedata
from collections import Counter
from collections.abc import Collection
from itertools import islice

from graphkit.formats import _tokens
from graphkit.formats._input._file import Input
from graphkit.formats._readers._tables import _spelling
from graphkit.formats._readers._tables._cells import Cells, Texts
from graphkit.formats._readers._tables._roles import Roles
from graphkit.formats._readers._tables._rows import BLANKS
from graphkit.formats._readers._tables._table import Row, Table

_FORMATTED_INTEGER = re.compile(r"[0-9]+[.,]0+|[1-9][0-9]{0,2}([.,\s][0-9]{3})+")
_UNSEEN = str.maketrans("\xa0\u202f", "  ", "\u200b\u2060\ufeff")


def notice_all(ends: Texts, cells: Cells, roles: Roles, sample: list[Row], table: Table) -> None:
    """Add a notice for each sign that the table was misread. The texts in `ends` must be distinct."""
    file = table.file
    look_alikes(ends.texts, file)
    if roles.has_header:
        _repeated_header(ends, cells, roles, file)
    if table.as_text or all(map(str.isdigit, ends.texts)):
        return
    _formatted_ids(ends, file)
    if (
        not roles.has_header
        and sample == table.sample
        and file.options.header is None
        and len(table.layouts) > 1
    ):
        _unseen_header(ends, roles, sample, file)
    if not file.options.given() & {"table", "delimiter", "source", "target"} and not table.commented:
        _misjudged_cells(roles, sample, table)


def look_alikes(labels: Collection[str], file: Input) -> None:
    """Notice labels that differ only by an invisible or non-breaking space, or by how an accent is encoded."""
    unusual = [] if "".join(labels).isascii() else [label for label in labels if not label.isascii()]
    known = set(labels) if unusual else set()
    for label in unusual:
        plain = unicodedata.normalize("NFC", label.translate(_UNSEEN))
        if plain != label and plain in known:
            file.notices.append(f"{label[:60]!a} and {plain[:60]!a} look alike, but are two vertices")
            return


def _repeated_header(ends: Texts, cells: Cells, roles: Roles, file: Input) -> None:
    """Notice a row that repeats the header, as happens when files are joined."""
    source, target = roles.names[roles.source], roles.names[roles.target]
    if target not in ends.texts or cells.numbers:
        return
    code = ends.texts.index(target)
    for edge, end in enumerate(ends.codes[1::2]):
        if end == code and ends.texts[ends.codes[2 * edge]].lstrip("\ufeff") == source:
            others = (
                (roles.names[at], column.texts[column.codes[edge]]) for at, column in cells.texts.items()
            )
            if all(name == text.lstrip("\ufeff") for name, text in others):
                file.notices.append(f"line {ends.lines[code]}: repeats the header, and was read as an edge")
                return


def _formatted_ids(ends: Texts, file: Input) -> None:
    """Notice ids like 1200.0 or 1,200, which spreadsheets and data frames make of 1200."""
    if all(map(_spelling.is_number, ends.texts)):
        for text, line in zip(ends.texts, ends.lines):
            if _FORMATTED_INTEGER.fullmatch(text):
                fault = f"{_tokens.shown(text)} is not a plainly written integer"
                file.notices.append(f"line {line}: {fault}, so all labels were kept as text")
                return


def _unseen_header(ends: Texts, roles: Roles, sample: list[Row], file: Input) -> None:
    """Warn if the first row, which was read as an edge, may be a header.

    Its two ends must be words that occur in no other row. Besides, either the other labels are spelled in a different
    pattern, or most other edges share a vertex with some edge.
    """
    line, first = sample[0]
    words = [first[roles.source], first[roles.target]]
    if len(sample) < 2 or any(map(_spelling.is_number, first)) or first[-1].startswith("{"):
        return
    if not all(re.search(r"[^\W\d_]{3}", word) for word in words) or not {0, 1}.isdisjoint(
        islice(ends.codes, 2, None)
    ):
        return
    shapes = set(map(_shape, ends.texts[2:200]))
    if shapes.isdisjoint(map(_shape, words)) and len(shapes) <= len(ends.texts[2:200]) // 2:
        reason = "it is spelled unlike the rows below"
    elif any(re.search(r"\d", word) for word in words) and not shapes.isdisjoint(map(_shape, words)):
        return
    else:
        degrees = Counter(ends.codes)
        lone = sum(degrees[u] == degrees[v] == 1 for u, v in zip(ends.codes[2::2], ends.codes[3::2]))
        if 8 * lone >= len(ends.codes) - 2:
            return
        reason = "no other row has its vertices"
    doubt = f"line {line}: read as an edge, though {reason}; pass header=True if it names the columns, or header=False"
    file.decide("header", "none", reason, doubt)


def _shape(label: str) -> str:
    """How a label is spelled: "Aa" for Oslo, and "a9" for v12."""
    classes = ("A" if x.isupper() else "a" if x.isalpha() else "9" if x.isdigit() else x for x in label[:40])
    return re.sub(r"(.)\1+", r"\1", "".join(classes))


def _stray_marks(sources: set[str], targets: set[str]) -> str:
    """What is wrong, if punctuation seems to have become part of the labels."""
    for mine, others in ((sources, targets), (targets, sources)):
        last = {label[-1:] for label in mine}
        if len(last) == 1 and last <= set(";:,") and last.isdisjoint(label[-1:] for label in others):
            return f"labels such as {_tokens.shown(min(mine))} end in a mark; remove it"
    if all(map(_spelling.is_number, targets)) and all(re.fullmatch(r"\w+(-+>?|_to_)\w+", x) for x in sources):
        halves = [re.split("-+>?|_to_", label) for label in sources]
        if not {half[0] for half in halves}.isdisjoint(half[-1] for half in halves):
            return f"{_tokens.shown(min(sources))} was read as one vertex; put a delimiter between the ends"
    return ""


def _misjudged_cells(roles: Roles, sample: list[Row], table: Table) -> None:
    """Notice labels that seem to be parts of a cell, or several cells."""
    rows = [(line, cells) for line, cells in sample if len(cells) > max(roles.source, roles.target)]
    sources = {cells[roles.source] for _, cells in rows}
    marks = _stray_marks(sources, {cells[roles.target] for _, cells in rows}) if len(rows) > 2 else ""
    for line, cells in rows:
        source, target = cells[roles.source], cells[roles.target]
        parts = re.findall(r"[^\s,;|'\[\]]+", target)
        if table.delimiter == BLANKS and not roles.has_header and len(cells) != len(rows[0][1]):
            fault = "has another number of cells than the first row; put a label that holds blanks in quotes"
        elif len(parts) > 1 and target not in sources and sources.issuperset(parts):
            fault = (
                f"{_tokens.shown(target)} was read as one vertex; pass table='adjacency' if it lists several"
            )
        elif marks:
            fault = marks
        elif b'"' not in table.file.data[:4096] and re.fullmatch(
            r"\d+([ \t,;]+\d{1,2}|[ \t,;]+\d{4,})+", source
        ):
            fault = f"{_tokens.shown(source)} was read as one vertex; pass delimiter= if it is several cells"
        else:
            continue
        table.file.notices.append(f"line {line}: {fault}, or pass table='edges' to confirm")
        return
