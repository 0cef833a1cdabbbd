"""Writing GML."""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import Any

from graphkit.formats import _tokens
from graphkit.formats._writers._export import SURROGATES, Columns, Export, Kind, text_of

_UNFIT_IN_KEY = r"\A[^A-Za-z]|[^A-Za-z0-9_]"


def write(export: Export) -> Iterator[str]:
    export.drop_all_but(edge_data=export.edge_data, vertex_data=export.vertex_data)
    plain = all(type(label) in (str, int) for label in export.labels)
    typed = plain and not re.search(f"[{SURROGATES}]", "".join(map(text_of, export.labels)))
    labels = list(map(_spell, export.labels if typed else export.label_texts()))
    vertex_data = _spell_columns(export, "vertex_data", "id label")
    edge_data = _spell_columns(export, "edge_data", "source target weight key")
    if export.needs_weights:
        weights = map(_spell_number, export.weight_texts())
        edge_data = {"weight": dict(enumerate(weights)), **edge_data}

    yield "graph ["
    yield f"  directed {export.directed:d}"
    if export.has_parallel_edges():
        yield "  multigraph 1"
    for vertex, label in enumerate(labels):
        yield f"  node [ id {vertex} label {label}{_pairs(vertex_data, vertex)} ]"
    for edge, (u, v) in enumerate(zip(export.sources, export.targets)):
        yield f"  edge [ source {u} target {v}{_pairs(edge_data, edge)} ]"
    yield "]"


def _spell_columns(export: Export, kind: Kind, reserved: str) -> Columns:
    spelled: Columns = {}
    for name, values in export.columns(kind, reserved=reserved, unfit=_UNFIT_IN_KEY).items():
        others = {key: value for key, value in values.items() if type(value) not in (int, float, bool)}
        texts = export.value_texts(name, others, read_back=list)
        spelled[name] = {key: _spell(texts.get(key, value)) for key, value in values.items()}
    return spelled


def _spell(value: Any) -> str:
    if isinstance(value, str):
        named = value.replace("&", "&amp;").replace('"', "&quot;")  # The only two that igraph decodes.
        return '"' + re.sub("[^ -~]", _tokens.reference, named) + '"'
    return _spell_number(text_of(value + 0))


def _spell_number(text: str) -> str:
    """A number as GML spells it: a real must have a decimal point."""
    if "e" in text.lower() and "." not in text:
        return text.lower().replace("e", ".0e")
    return {"inf": "+INF", "-inf": "-INF", "nan": "NAN"}.get(text, text)


def _pairs(columns: Columns, position: int) -> str:
    return "".join(f" {key} {texts[position]}" for key, texts in columns.items() if position in texts)
