"""Writing CSV, TSV, edge lists and NCOL."""

from __future__ import annotations

import re
from collections.abc import Iterator

from graphkit.formats import _tokens
from graphkit.formats._readers._tables._edges import column_values
from graphkit.formats._readers._tables._names import usual_ends
from graphkit.formats._readers._tables._table import FORMULA
from graphkit.formats._writers._export import SURROGATES, Export

_UNFIT_IN_VALUE = rf"[\0{SURROGATES}]"
_UNFIT = rf"\A\Z|{_UNFIT_IN_VALUE}"  # A label or a column's name cannot be empty either.
_NEEDS_QUOTES = re.compile(r'["\t\r\n,;|]|\A[\s#%\ufeff]|\s\Z')
_NEEDS_QUOTES_AMONG_BLANKS = re.compile(r'["\s,;|]|\A[#%{]')
_DIGITS_LOST = "does not tell text from numbers: labels such as '1' come back as integers"


def write_csv(export: Export) -> Iterator[str]:
    return _write_table(export, ",")


def write_tsv(export: Export) -> Iterator[str]:
    return _write_table(export, "\t")


def write_edgelist(export: Export) -> Iterator[str]:
    texts, columns = _between_blanks(export)
    notes = [export.label_note(texts), None if export.directed else _tokens.UNDIRECTED]
    yield from (f"# {note}" for note in notes if note)
    yield "# " + " ".join(columns)
    yield from map(" ".join, zip(*columns.values()))


def write_ncol(export: Export) -> Iterator[str]:
    """NCOL has no comments, and so no place for our notes, or for a header."""
    texts, columns = _between_blanks(export)
    if not export.directed:
        export.warn("holds no direction; read the file with directed=False")
    if export.label_note(texts):
        export.warn(_DIGITS_LOST)
    if quoted := [text for text in texts if _NEEDS_QUOTES_AMONG_BLANKS.search(text)]:
        export.warn(f"has no quotes, so other programs misread labels such as {_tokens.shown(quoted[0])}")
    if not export.sources:
        yield "# source target"  # Else the file would be empty.
    elif "weight" not in columns and usual_ends([columns["source"][0], columns["target"][0]]):
        columns["weight"] = export.weight_texts()  # Else the first edge would look like a header.
    yield from map(" ".join, zip(*columns.values()))


def _between_blanks(export: Export) -> tuple[list[str], dict[str, list[str]]]:
    """The labels' texts, and the columns of an edge list."""
    export.drop_all_but()
    texts = _label_texts(export)
    columns = _end_columns(export, [csv_cell(text, _NEEDS_QUOTES_AMONG_BLANKS) for text in texts])
    if export.weighted:
        columns["weight"] = export.weight_texts()
    return texts, columns


def _write_table(export: Export, delimiter: str) -> Iterator[str]:
    export.drop_all_but(edge_data=export.edge_data)
    edges = range(len(export.sources))
    texts = _label_texts(export)
    if export.label_note(texts):
        export.warn(_DIGITS_LOST)
    columns = _end_columns(export, list(map(csv_cell, texts)))
    # Without a third column, an edge from "source" to "target" would look like a repeated header.
    if export.needs_weights or ("source", "target") in zip(*columns.values()):
        columns["weight"] = export.weight_texts()
    reserved = "source target weight"
    if not export.directed and not edges:
        export.warn("holds the direction only with an edge")
    if not export.directed or _reads_as_direction(export):
        columns["type"] = ["directed" if export.directed else "undirected"] * len(edges)
        reserved += " type"
    for name, values in export.columns("edge_data", reserved=reserved, unfit=_UNFIT).items():
        cells = export.value_texts(name, values, read_back=_read_back, unfit=_UNFIT_IN_VALUE)
        columns[csv_cell(name)] = [csv_cell(cells.get(edge, "")) for edge in edges]
    yield delimiter.join(columns)
    yield from map(delimiter.join, zip(*columns.values()))


def _reads_as_direction(export: Export) -> bool:
    return any(
        str(name).lower() == "type"
        and all(str(value).lower() in ("directed", "undirected") for value in values.values())
        for name, values in export.edge_data.items()
    )


def _read_back(texts: list[str]) -> list[object]:
    """An empty cell comes back as no value."""
    values = iter(column_values([_escape(text) for text in texts if text]))
    return [next(values) if text else None for text in texts]


def _label_texts(export: Export) -> list[str]:
    export.drop_isolated_vertices()
    return export.label_texts(_UNFIT)


def _end_columns(export: Export, cells: list[str]) -> dict[str, list[str]]:
    return {
        "source": [cells[vertex] for vertex in export.sources],
        "target": [cells[vertex] for vertex in export.targets],
    }


def _escape(text: str) -> str:
    is_number = _tokens.is_plain_number(text) and text != "-inf"
    return "'" + text if FORMULA.match(text) and not is_number else text


def csv_cell(text: str, needs_quotes: re.Pattern[str] = _NEEDS_QUOTES) -> str:
    text = _escape(text)
    return '"' + text.replace('"', '""') + '"' if needs_quotes.search(text) else text
