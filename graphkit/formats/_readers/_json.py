"""Loading JSON, and telling which of its many shapes of graph a file has."""

from __future__ import annotations

import json
import re
from itertools import accumulate

from graphkit.errors import FormatError
from graphkit.formats import _bounds, _tokens
from graphkit.formats._input._file import Input
from graphkit.formats._readers import _json_dialects, _json_tables, _node_link
from graphkit.formats._readers._records import Records, Value

_NOT_BRACKETS = bytes(byte for byte in range(256) if byte not in b"[]{}")
_STEP = [1 if byte in b"[{" else -1 for byte in range(256)]
_BLANKS = re.compile(r"[ \t\n]*")


def read(file: Input) -> Records:
    top = _load(file)
    if isinstance(top, dict) and top.get("type") in ("FeatureCollection", "Feature", "Topology"):
        raise FormatError(
            "this is GeoJSON, a map layer, which is not read; save its edges as CSV or GraphML", 1
        )
    dialect = _json_dialects.as_node_link(top, file)
    if dialect is None:
        return _json_tables.read(top, file)
    file.refuse_options(dialect.title, "weight default_weight")
    file.decisions["format"] += f", as {dialect.title}"
    return _node_link.read(dialect, file)


def _load(file: Input) -> Value:
    """The file's value. Several objects or arrays in a row, as in JSON Lines, make a list."""
    # The decoder recurses, so the depth is measured first.
    pieces = re.sub(rb"(?s)\\.", b"", file.utf8()).split(b'"')
    brackets = b"".join(pieces[::2]).translate(None, _NOT_BRACKETS)
    del pieces
    _bounds.check_nesting(max(accumulate(map(_STEP.__getitem__, brackets)), default=0), None)
    text, decoder = file.text(), json.JSONDecoder(parse_int=_tokens.integer)
    values: list[Value] = []
    position = _tokens.end_of(_BLANKS, text, 0)
    try:
        while not values or position < len(text):
            if values and text[position] not in "{[":
                raise json.JSONDecodeError("Extra data", text, position)
            value, position = decoder.raw_decode(text, position)
            values.append(value)
            position = _tokens.end_of(_BLANKS, text, position)
    except json.JSONDecodeError as error:
        fault = f"the JSON is malformed or cut off at column {error.colno}: {error.msg}"
        raise FormatError(fault, error.lineno) from None
    return values if len(values) > 1 or file.suffix in ("jsonl", "ndjson") else values[0]
