"""What the XML formats share: escaped text, and typed columns."""

from __future__ import annotations

from collections.abc import Mapping

from graphkit.formats._writers._export import SURROGATES, Export

DECLARATION = '<?xml version="1.0" encoding="UTF-8"?>'
NOT_XML = rf"[\0-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff{SURROGATES}]"
_ESCAPES = str.maketrans(
    {"&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;", "\t": "&#9;", "\n": "&#10;", "\r": "&#13;"}
)


def escape(text: str) -> str:
    return text.translate(_ESCAPES)


def typed_texts(export: Export, name: str, values: Mapping[int, object]) -> tuple[str, dict[int, str]]:
    """The type of a column, under the name that GraphML and GEXF both use, and its values as XML text."""
    kinds = set(map(type, values.values()))
    if kinds == {bool}:
        return "boolean", {key: str(value).lower() for key, value in values.items()}
    if kinds <= {int, float}:
        texts = export.number_texts(list(values.values()))
        return "long" if kinds == {int} else "double", dict(zip(values, texts))
    spelled = export.value_texts(name, values, read_back=list, unfit=NOT_XML)
    return "string", {key: escape(text) for key, text in spelled.items()}
