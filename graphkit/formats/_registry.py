"""The formats, and how a name, a suffix or a file's first lines pick one."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator
from importlib import import_module
from typing import TYPE_CHECKING, Any, NamedTuple

from graphkit.errors import InvalidValueError
from graphkit.formats import _foreign, _tokens

if TYPE_CHECKING:
    from graphkit.formats._input._file import Input
    from graphkit.formats._readers._records import Records
    from graphkit.formats._writers._export import Export


class Format(NamedTuple):
    """A format, with the paths of its functions in `_readers` and `_writers`, imported when needed."""

    title: str
    reader: str
    writer: str | None
    suffixes: str
    options: str = ""  # The fields of `Options` that apply to it.
    by_line: bool = True  # If not, the whole file may be one line of any length.


_WEIGHTS = "weight default_weight"
_COLUMNS = f"{_WEIGHTS} source target"
_CELLS = f"{_COLUMNS} decimal header table"
_TEXT = f"{_CELLS} delimiter"

FORMATS = {
    "csv": Format("CSV", "_tables._delimited.read_csv", "_tables.write_csv", "csv", _TEXT),
    "tsv": Format("TSV", "_tables._delimited.read_csv", "_tables.write_tsv", "tsv tab", _TEXT),
    "edgelist": Format(
        "an edge list",
        "_tables._delimited.read_edgelist",
        "_tables.write_edgelist",
        "edgelist edges el txt dat",
        _TEXT,
    ),
    "ncol": Format("NCOL", "_tables._delimited.read_ncol", "_tables.write_ncol", "ncol", _TEXT),
    "adjlist": Format(
        "an adjacency list", "_tables._delimited.read_adjlist", None, "adjlist", "weight delimiter"
    ),
    "xlsx": Format("a workbook", "_tables._xlsx.read", None, "xlsx xlsm", f"{_CELLS} sheet", False),
    "parquet": Format(
        "Parquet", "_tables._parquet.read", "_parquet.write", "parquet pq", f"{_COLUMNS} table", False
    ),
    "dimacs": Format("DIMACS", "_dimacs.read", "_dimacs.write", "dimacs gr sp max min"),
    "pace": Format("PACE", "_dimacs.read", "_dimacs.write_pace", "pace"),
    "metis": Format("METIS", "_metis.read", "_metis.write", "metis graph"),
    "mtx": Format("Matrix Market", "_mtx.read", "_mtx.write", "mtx mm"),
    "pajek": Format("Pajek", "_pajek.read", "_pajek.write", "net paj pajek", _WEIGHTS),
    "graphml": Format("GraphML", "_graphml.read", "_graphml.write", "graphml xml", _WEIGHTS, False),
    "gexf": Format("GEXF", "_gexf.read", "_gexf.write", "gexf", _WEIGHTS, False),
    "gml": Format("GML", "_gml.read", "_gml.write", "gml", _WEIGHTS, False),
    "dot": Format("DOT", "_dot.read", "_dot.write", "dot gv", _WEIGHTS, False),
    "json": Format("JSON", "_json.read", "_json.write", "json", f"{_COLUMNS} table", False),
}
_BY_SUFFIX = {suffix: name for name, known in FORMATS.items() for suffix in known.suffixes.split()}
# Several formats use these suffixes, so the content is checked too.
_SHARED_SUFFIXES = ("gr", "txt", "dat", "graph", "edges", "xml")
_TEXT_TABLES = ("csv", "tsv", "edgelist", "adjlist")
_DIMACS_PROBLEMS = ("gr", "sp", "max", "min")

# How each format begins, once leading comments have been skipped.
_SIGNATURES = {
    "gexf": r"(?s)(<[?!][^>]*>\s*)*<(\w+:)?gexf\b",
    "graphml": r"<(\?xml|!--|!DOCTYPE|(\w+:)?graphml)",
    "json": r'\{\s*["}]|\[\s*(\{\s*["}]|\[\s*([]["]|-?[\d.]+\s*[],]))',
    "pajek": r"(?i)\*(vertices|network)\b",
    "dimacs": r"(c\b[^\r\n]*[\r\n]\s*)*p[ \t]+[a-z]+[ \t]+[0-9]+[ \t]+[0-9]+",
    "dot": r'(?i)(strict\s+)?(di)?graph\b\s*("[^"]*"\s*|[\w.]+\s*)?(\{|//|/\*)',
    "gml": r'(\w+\s+("[^"]*"|[0-9.]+)\s+(#[^\r\n]*[\r\n]\s*)?){0,9}graph\s*\[',
}
_COMMENTS = r"(?s)(\s+|(#|%|//)[^\r\n]*|/\*.*?\*/)*"


def reader(file: Input, format: str | None) -> Callable[[Input], Records]:
    """Pick the function that reads `file`, and load the file for it."""
    name = None if format is None else _named(format)
    if name is None and file.head().startswith("PK"):  # Several programs' own files are zip archives.
        _foreign.refuse_suffix(file.suffix)
    is_workbook = (name or _BY_SUFFIX.get(file.suffix)) == "xlsx"
    in_archive = not is_workbook and file.enter_archive({*_BY_SUFFIX, *_foreign.GRAPH_SUFFIXES})
    name, reason = _recognised(file) if name is None else (name, "as asked")
    file.suffix = file.suffix if format is None else str(format).lower()
    file.load(FORMATS[name].by_line)
    may_be_metis = name in ("edgelist", "dimacs") and file.suffix not in ("edgelist", "el")
    if (
        may_be_metis
        and format is None
        and not file.options.given()
        and _function("_readers._metis.resembles")(file)
    ):
        name, reason = "metis", "by its content"
    file.refuse_options(FORMATS[name].title, FORMATS[name].options)
    file.decide("format", name + " in a zip archive" * in_archive, reason)
    return _function(f"_readers.{FORMATS[name].reader}")


def _recognised(file: Input) -> tuple[str, str]:
    """The format that a file's suffix or content shows, and the reason to report for that choice."""
    name = _BY_SUFFIX.get(file.suffix)
    # Nearly any text would pass for a table, so there the suffix is not enough.
    if name is None or name in _TEXT_TABLES or file.suffix in _SHARED_SUFFIXES:
        shown = _by_signature(file.head())
        if shown and shown != name:
            return shown, "by its content"
    _foreign.refuse_suffix(file.suffix)
    return (name, "by its suffix") if name else ("edgelist", "no other format fits")


def writer(format: str | None, suffix: str) -> tuple[str, Callable[[Export], Iterator[Any]]]:
    """The title of the format to write, and the function that gives its lines."""
    if format is None and suffix not in _BY_SUFFIX:
        raise InvalidValueError(
            f"the file's name does not tell its format; pass format= as one of {_writable()}"
        )
    name = _BY_SUFFIX[suffix] if format is None else _named(format)
    chosen = FORMATS[name]
    if chosen.writer is None:
        raise InvalidValueError(f"{name} can only be read; write one of {_writable()}")
    for problem in (str(format).lower(), suffix):
        if name == "dimacs" and problem in _DIMACS_PROBLEMS:
            return chosen.title, _function(f"_writers.{chosen.writer}_{problem}")
    return chosen.title, _function(f"_writers.{chosen.writer}")


def _writable() -> str:
    return ", ".join(name for name, known in FORMATS.items() if known.writer)


def _named(format: str) -> str:
    name = str(format).lower()
    if name not in _BY_SUFFIX:
        raise InvalidValueError(f"unknown format {format!r}; use one of {', '.join(FORMATS)}")
    return _BY_SUFFIX[name]


def _by_signature(head: str) -> str | None:
    if head.startswith("PK\x03\x04"):
        return "xlsx"
    if head.startswith("PAR1\x15"):
        return "parquet"
    if head.lstrip()[:14].lower() == "%%matrixmarket":
        return "mtx"
    if _tokens.OUR_EDGE_LIST.match(head):
        return "edgelist"
    comments = re.match(_COMMENTS, head)
    body = head[comments.end() if comments else 0 :]
    _foreign.refuse_content(head, body)
    return next((name for name, start in _SIGNATURES.items() if re.match(start, body)), None)


def _function(path: str) -> Callable[..., Any]:
    """A reader or a writer, by its path below this package. Only the module that is needed is imported."""
    module, name = path.rsplit(".", 1)
    function: Callable[..., Any] = getattr(import_module(f"graphkit.formats.{module}"), name)
    return function
