"""Writing an edge table as Parquet, through pyarrow."""

from __future__ import annotations

from collections.abc import Iterator
from datetime import date, datetime, time, timedelta
from decimal import Decimal
from typing import Any

from graphkit._core.extras import require
from graphkit.formats import _tokens
from graphkit.formats._writers._export import Export

# What Parquet may have a type for. Whether it does is tried out, since it depends on the values.
_HELD = {bool, int, float, str, bytes, Decimal, date, datetime, time, timedelta, list, dict}


def write(export: Export) -> Iterator[bytes]:
    arrow = require("pyarrow", "parquet")
    export.drop_all_but(edge_data=export.edge_data)
    export.drop_isolated_vertices()
    plain = set(map(type, export.labels)) <= {int}
    labels = (_exact(arrow, export.labels) if plain else None) or arrow.array(export.label_texts(), "string")
    if plain and labels.type == "string" and len(labels):
        export.warn("holds integer labels past 64 bits only as text")
    columns = {
        "source": labels.take(arrow.array(export.sources, "int32")),
        "target": labels.take(arrow.array(export.targets, "int32")),
    }
    if export.needs_weights:
        columns["weight"] = _exact(arrow, export.weights) or arrow.array(export.weight_texts(), "string")
    edges = range(len(export.sources))
    for name, values in export.columns("edge_data", reserved="source target weight").items():
        column = _exact(arrow, list(map(values.get, edges)))
        if column is None:
            column = arrow.array(
                list(map(export.value_texts(name, values, read_back=list).get, edges)), "string"
            )
        columns[name] = column
    note = _tokens.DIRECTED if export.directed else _tokens.UNDIRECTED
    sink = arrow.BufferOutputStream()
    require("pyarrow.parquet", "parquet").write_table(arrow.table(columns, metadata={"note": note}), sink)
    yield sink.getvalue().to_pybytes()


def _exact(arrow: Any, values: list[Any]) -> Any:
    """The values as an Arrow array, or `None` if none gives them back as they are."""
    kinds = set(map(type, values)) - {type(None)}
    if not kinds <= _HELD or (len(kinds) > 1 and kinds != {int, float}):
        return None
    try:
        column = arrow.array(values)
        if kinds <= {int, float, str, bool, bytes}:  # Arrow refuses to round these.
            return column
        # Parquet lacks some of Arrow's types, such as a struct without fields.
        require("pyarrow.parquet", "parquet").write_table(
            arrow.table({"x": column[:1]}), arrow.BufferOutputStream()
        )
        return column if column.to_pylist() == values else None
    except (arrow.ArrowException, ValueError, TypeError, OverflowError):
        return None
