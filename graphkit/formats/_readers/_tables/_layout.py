"""Deciding which layout a table has, such as an edge list or a matrix, and how sure that is.

Each layout except the edge list has a module that weighs the evidence for it, and the surest finding wins. With no
finding the table is an edge list, as nearly every table is.
"""

from __future__ import annotations

from graphkit.errors import FormatError, InvalidValueError
from graphkit.formats._readers._records import Records
from graphkit.formats._readers._tables import _adjacency, _counts, _edges, _header, _matrix
from graphkit.formats._readers._tables._table import LAYOUTS, Certainty, Finding, Table

_TITLES = {
    "edges": "an edge list",
    "counts": "an edge list after its counts",
    "adjacency": "an adjacency list",
    "matrix": "an adjacency matrix",
    "two-mode": "a two-mode matrix",
}


def read(table: Table) -> Records:
    return read_unless_edges(table) or _edges.read(table, _header.find(table))


def read_unless_edges(table: Table) -> Records | None:
    """The table's graph, or `None` if it is a plain edge list."""
    file, layouts = table.file, _possible_layouts(table)
    settled = "as asked" if file.options.table else "by its format" if len(table.layouts) == 1 else None
    found = _surest_finding(table, layouts, is_settled=settled is not None)
    if found is None and settled and layouts.isdisjoint(("edges", "counts")):
        raise FormatError("the table has no rows", 1)
    if found is None:
        file.decide("table", _TITLES["edges"], settled or "no other layout fits")
        return None
    title, start = _TITLES[found.layout], f"line {table.sample[0][0] if table.sample else 1}: read as"
    if found.certainty is Certainty.POSSIBLE:
        also = " (or header=True)" if found.layout == "counts" else ""
        advice = f"pass table={found.layout!r}{also} if it is {title}, or table='edges'"
        file.decide(
            "table",
            _TITLES["edges"],
            f"it may be {title}",
            f"{start} an edge list, but {found.reason}; {advice}",
        )
        return None
    doubt = f"{start} {title}, since {found.reason}; pass table={found.layout!r} to confirm, or table='edges'"
    file.decide("table", title, settled or found.reason, "" if found.certainty is Certainty.SURE else doubt)
    return found.read()


def _possible_layouts(table: Table) -> set[str]:
    options = table.file.options
    if options.decimal not in (None, ".", ","):
        raise InvalidValueError(f'decimal= is "." or ",", not {options.decimal!r}')
    if options.table not in (None, *LAYOUTS):
        raise InvalidValueError(f"table= is one of {', '.join(map(repr, LAYOUTS))}, not {options.table!r}")
    layouts = {options.table} if options.table else set(table.layouts)
    of_edges = options.given() & {
        "source",
        "target",
        "default_weight",
        "weight" * (options.weight is not False),
    }
    if of_edges and layouts.isdisjoint(("edges", "counts")):
        raise InvalidValueError(f"{min(of_edges)}= does not apply to {_TITLES[layouts.pop()]}; leave it out")
    if _header.is_commented(table) and len(layouts) > 1:
        return {"edges"}
    return layouts & {"edges", "counts"} if of_edges else layouts


def _surest_finding(table: Table, layouts: set[str], is_settled: bool) -> Finding | None:
    findings = []
    if not layouts.isdisjoint(("matrix", "two-mode")):
        findings.append(_matrix.recognise(table, min(layouts) if is_settled else None))
    if "counts" in layouts:
        findings.append(_counts.recognise(table, is_settled))
    if "adjacency" in layouts:
        findings.append(_adjacency.recognise(table, is_settled))
    return max(filter(None, findings), key=lambda found: found.certainty, default=None)
