"""Finding the header of an edge table."""

from __future__ import annotations

import re
from typing import NamedTuple

from graphkit.errors import FormatError
from graphkit.formats import _tokens
from graphkit.formats._input._file import Input, Options
from graphkit.formats._readers._tables import _names
from graphkit.formats._readers._tables._spelling import is_number
from graphkit.formats._readers._tables._table import TOP_ROWS, Row, Table


class Header(NamedTuple):
    rows_above: int  # The titles and the header.
    names: list[str] | None


def find(table: Table) -> Header:
    file, sample = table.file, table.sample[:TOP_ROWS]
    index = named_row(sample, file.options)
    if is_commented(table) and not (index == 0 and len(table.commented) > 2):
        file.decide("header", "the comment above the rows", "by its names")
        return Header(0, table.commented)
    if table.begins_with_edge and file.options.header is None:
        file.decide("header", "none", "by its format")
        return Header(0, None)
    if index is None:
        above, names = _unnamed_header(sample, file)
    else:
        above, names = index + 1, sample[index][1]
        _notice_skipped(sample[:index], file)
        file.decide("header", f"line {sample[index][0]}", "by its names")
    below = sample[above:]
    if names and table.quotes_row_names and all(len(cells) == len(names) + 1 for _, cells in below):
        names = ["", *names]  # R leaves out the name of the column that holds its row names.
    return Header(above, names)


def is_commented(table: Table) -> bool:
    """Whether the comment above the rows is their header."""
    options, names = table.file.options, table.commented
    fits = not table.sample or len(names) == len(table.sample[0][1])
    return options.header is None and fits and bool(_ends(names, options))


def named_row(sample: list[Row], options: Options) -> int | None:
    """The position of the row that names both ends."""
    if options.header is False:
        return None
    found = (index for index in range(len(sample)) if _is_named_row(sample, index, options))
    first = next(found, None)
    if first is None or fits_next_row(sample, first):
        return first
    return next((index for index in found if fits_next_row(sample, index)), first)


def fits_next_row(sample: list[Row], index: int) -> bool:
    return len({len(cells) for _, cells in sample[index : index + 2]}) == 1


def position_of(names: list[str], given: str | int | None) -> int | None:
    """The column that an option names, in any case."""
    if not isinstance(given, str):
        return None
    if given in names:
        return names.index(given)
    folded = [name.strip().casefold() for name in names]
    return folded.index(given.casefold()) if given.casefold() in folded else None


def _is_named_row(sample: list[Row], index: int, options: Options) -> bool:
    cells = sample[index][1]
    ends = _ends(cells, options)
    if not ends:
        return False
    if options.header or "weight" in map(_names.key, cells):
        return True
    # A vertex can be called "source" too, so a row that looks like an edge is no header.
    among_edges = index >= 3 and all(len(row) == len(cells) for _, row in sample)
    rest = [cell for position, cell in enumerate(cells) if position not in ends]
    return not among_edges and not (rest and all(map(is_number, rest)))


def _ends(names: list[str], options: Options) -> tuple[int, ...]:
    """The columns that have the names which the options give for the ends, or the usual names."""
    if len(names) < 2:
        return ()
    given = tuple(
        at for end in (options.source, options.target) if (at := position_of(names, end)) is not None
    )
    return given or (() if "".join(names).isdigit() else _names.usual_ends(names))


def _unnamed_header(sample: list[Row], file: Input) -> Header:
    """The header, where no row has the usual names."""
    options = file.options
    start = next((index for index, (_, cells) in enumerate(sample) if len(cells) > 1), None)
    if start is None and sample:
        raise FormatError(
            f"expected a source and a target, not {_tokens.shown(sample[0][1][0])}; "
            "pass delimiter= or format= if they were misjudged",
            sample[0][0],
        )
    file.decide(
        "header", "none", "as asked" if options.header is False else "the first row is like the others"
    )
    if start is None:
        return Header(0, None)
    line, cells = sample[start]
    columns = (options.source, options.target, options.weight)
    if options.header or (
        options.header is None and any(isinstance(x, str) and not x.isdigit() for x in columns)
    ):
        file.decide("header", f"line {line}", "as asked")
        are_counts = len(cells) == 2 and all(map(str.isdigit, cells))
        return Header(start + 1, None if options.header and are_counts else cells)
    if options.header is None and _is_header(cells, [row for _, row in sample[start + 1 :]], line, file):
        return Header(start + 1, cells)
    if start and is_number(sample[0][1][0]):
        raise FormatError(
            f"{_tokens.shown(sample[0][1][0])} stands alone, but counts neither the vertices nor the edges below; "
            "if the file holds several graphs, split it, and else remove the line",
            sample[0][0],
        )
    if start and not options.table:
        file.notices.append(
            f"line {sample[0][0]}: skipped as a title, since it has only one cell; pass table='edges' to confirm"
        )
    return Header(start, None)


def _is_header(cells: list[str], below: list[list[str]], line: int, file: Input) -> bool:
    """Whether a first row of unusual names is the header. If so, the reason is recorded."""

    def because(reason: str, doubt: str = "") -> bool:
        file.decide("header", f"line {line}", reason, doubt)
        return True

    vertices = {cell for row in below for cell in row[:2]}
    if not cells[0] and len(cells) > 2 and all(row[0] for row in below):
        return because("its first cell is empty, as above a frame's index")
    if cells == list(map(str, range(len(cells)))) and len(below) > 1 and not any(map(is_number, vertices)):
        return because("it numbers the columns, as pandas does")
    if any(map(is_number, cells)) or cells[-1].startswith("{") or not vertices.isdisjoint(cells[:2]):
        return False
    if "weight" in map(_names.key, cells) or (below and _names_ends(cells, below)):
        return because("by its names")
    numeric = [
        index
        for index in range(min(len(cells), 50))
        if cells[index] and 2 * sum(index < len(row) and is_number(row[index]) for row in below) > len(below)
    ]
    if not numeric:
        return False
    is_sure = numeric[-1] >= 2 or _names.is_column_name(cells[numeric[0]])
    doubt = "" if is_sure else f"line {line}: taken as the header; pass header=False if it is an edge"
    return because("it stands above numbers", doubt)


def _names_ends(cells: list[str], below: list[list[str]]) -> bool:
    """Whether two cells look like names for the ends, and the labels below them look different.

    So "v1,v2" above "v3,v4" is an edge, and not a header.
    """
    ends = _names.other_ends(cells) or ((0, 1) if all(map(_names.naming_words, cells[:2])) else ())
    if not ends:
        return False
    first, second = (cells[end] for end in ends)
    labels = {row[end] for row in below for end in ends if end < len(row)}
    shared = set(_names.words(first)) & set(_names.words(second)) | _names.naming_words(first)
    stem = _names.key(first)[:-1] if _names.key(first)[:-1] == _names.key(second)[:-1] else None

    def is_alike(label: str) -> bool:
        if len(first) == 1:
            return len(label) == 1 and label.isalpha()
        if stem and len(stem) == 1:
            return re.fullmatch(r"[^\W\d]\d+", label) is not None
        return not shared.isdisjoint(_names.words(label)) or bool(stem and _names.key(label).startswith(stem))

    return labels.isdisjoint((first, second)) and not any(map(is_alike, labels))


def _notice_skipped(rows: list[Row], file: Input) -> None:
    """Warn of the rows above the header that could be edges. A title, with one cell, is skipped silently."""
    lines = [str(line) for line, cells in rows if sum(map(bool, cells)) > 1]
    if lines:
        file.notices.append(
            f"line {', '.join(lines)}: skipped, since the header comes later; "
            "pass header=False if the table has none"
        )
