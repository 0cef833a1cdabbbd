"""Edge frames of pandas and Polars: a row for each edge."""

from __future__ import annotations

from collections.abc import Callable
from contextlib import suppress
from operator import eq
from typing import Any

from graphkit._core.extras import require
from graphkit._core.frames import label_column, numpy_column
from graphkit._rows import pack
from graphkit.backends._choice import BackendChoice
from graphkit.errors import InvalidValueError
from graphkit.graphs import MultiGraph
from graphkit.graphs._data import adopt_columns
from graphkit.interop._contents import check_kind, column_names, edge_columns, extras, warn_of
from graphkit.protocol import Graph

_PANDAS_TYPES: dict[type | None, str] = {int: "Int64", float: "float64", bool: "boolean"}  # These allow gaps.


def _read_pandas(series: Any) -> tuple[Any, Any]:
    """Which cells are empty, and the values of the others. Left in, the gaps would turn integers into floats."""
    empty = series.isna().to_numpy(bool)
    values = (series[~empty] if empty.any() else series).to_numpy()
    return empty, series[~empty].to_numpy(object) if values.dtype.kind in "mM" else values


def _read_polars(series: Any) -> tuple[Any, Any]:
    empty, rest = series.is_null().to_numpy(), series.drop_nulls()
    if rest.dtype.is_float() or (rest.dtype.is_integer() and "128" not in str(rest.dtype)):
        return empty, rest.to_numpy()
    numpy = require("numpy", "polars")
    values = numpy.fromiter(rest.to_list(), object, len(rest))
    if getattr(rest.dtype, "time_unit", None) == "ns" or str(rest.dtype) == "Time":
        # Python's own types stop at microseconds, so a finer value becomes one of NumPy's.
        exact = numpy.datetime64 if str(rest.dtype).startswith("Datetime") else numpy.timedelta64
        nanoseconds = rest.to_physical().to_numpy()
        for at in (nanoseconds % 1000).nonzero()[0]:
            values[at] = exact(int(nanoseconds[at]), "ns")
    return empty, values


def _from_frame(
    frame: Any,
    read: Callable[[Any], tuple[Any, Any]],
    source: str,
    target: str,
    weight: str | None,
    *,
    directed: bool,
    backend: BackendChoice,
) -> MultiGraph[Any]:
    names = dict(zip(frame.columns, column_names(frame.columns)))
    if weight is None:
        weight = (
            "weight" if "weight" in names else next((x for x in names if names[x].lower() == "weight"), None)
        )

    def whole(name: str) -> Any:
        if name not in list(names):
            raise InvalidValueError(f"there is no column {name!r}; the columns are {list(names)}")
        empty, values = read(frame[name])
        if empty.any():
            raise InvalidValueError(
                f"the column {name!r} is empty at row {empty.argmax()}; fill or drop such rows"
            )
        return values

    sources, targets, weights = whole(source), whole(target), None if weight is None else whole(weight)
    if weights is not None and weights.dtype == bool:
        weights = weights.astype(int)
    graph = MultiGraph.from_arrays(sources, targets, weights, directed=directed, backend=backend)
    for name, text in names.items():
        if name not in (source, target, weight):
            empty, values = read(frame[name])
            adopt_columns(graph, {text: dict(zip((~empty).nonzero()[0].tolist(), values.tolist()))}, {})
    return graph


def from_pandas(
    frame: Any,
    *,
    source: str = "source",
    target: str = "target",
    weight: str | None = None,
    directed: bool = True,
    backend: BackendChoice = "hashlist",
) -> MultiGraph[Any]:
    """A graph with an edge for each row. Columns besides the ends and the weight go to `edge_data`.

    Without a column of weights, each edge weighs 1.
    An empty cell is skipped in a data column, and is an error in a source, a target or a weight. O(V + E).

    Args:
        frame: A table with a row for each edge.
        source: The column of the edges' sources.
        target: The column of their targets.
        weight: The column of their weights. By default it is the one called "weight", in any case, if there is one.

    >>> from_pandas(to_pandas(WeightedGraph([("a", "b", 3)]))).weight("a", "b")
    3
    """
    check_kind(frame, "iterrows", "a pandas DataFrame")
    return _from_frame(frame, _read_pandas, source, target, weight, directed=directed, backend=backend)


def from_polars(
    frame: Any,
    *,
    source: str = "source",
    target: str = "target",
    weight: str | None = None,
    directed: bool = True,
    backend: BackendChoice = "hashlist",
) -> MultiGraph[Any]:
    """As `from_pandas`, for a Polars frame.

    O(V + E).

    Args:
        frame: A table with a row for each edge.
        source: The column of the edges' sources.
        target: The column of their targets.
        weight: The column of their weights. By default it is the one called "weight", in any case, if there is one.

    >>> from_polars(to_polars(WeightedGraph([("a", "b", 3)]))).weight("a", "b")
    3
    """
    check_kind(frame, "get_column", "a Polars DataFrame")
    return _from_frame(frame, _read_polars, source, target, weight, directed=directed, backend=backend)


def _columns(graph: Graph[Any]) -> dict[str, Any]:
    """The frame's columns as arrays, with `None` for no value."""
    numpy, packed = require("numpy", "numpy"), pack(graph)
    values, numbers = packed.labels, numpy.array(packed.ends)
    ends = label_column(values)[numbers]
    columns = {"source": ends[0::2], "target": ends[1::2], "weight": numpy_column(packed.weights())}
    for name, column in edge_columns(graph, packed.ids).items():
        if name in columns:
            raise InvalidValueError(
                f"the data column {name!r} has the name of one of the frame's own; rename it"
            )
        columns[name] = numpy_column(list(map(column.get, packed.ids)))
    alone = (numpy.bincount(numbers, minlength=len(values)) == 0).nonzero()[0]
    lost = [f"vertices without edges ({len(alone)}, such as {values[alone[0]]!r})"] if len(alone) else []
    warn_of(lost + extras(graph, "vertex_data"), "an edge frame", 2)
    return columns


def _common_type(values: Any) -> type | None:
    """The one type of an array of objects, if it has one. An integer must fit 64 bits."""
    kinds = set(map(type, values)) - {type(None)}
    if kinds == {int} and numpy_column(list(filter(None, values))).dtype == object:
        return None
    return kinds.pop() if len(kinds) == 1 else None


def to_pandas(graph: Graph[Any]) -> Any:
    """A frame with the columns `source`, `target`, `weight` and those of `edge_data`. O(V + E).

    Isolated vertices and `vertex_data` are left out, with a `FormatWarning`.

    >>> list(to_pandas(SimpleGraph([(0, 1)])).columns)
    ['source', 'target', 'weight']
    """
    pandas = require("pandas", "pandas")

    def series(values: Any) -> Any:
        kind = _common_type(values) if values.dtype == object else None
        if kind is bool and None not in values:
            return values.astype(bool)
        return pandas.Series(values, dtype=_PANDAS_TYPES.get(kind))

    return pandas.DataFrame({name: series(values) for name, values in _columns(graph).items()})


def to_polars(graph: Graph[Any]) -> Any:
    """As `to_pandas`, for Polars. A column that no Polars type holds exactly has the type `Object`.

    O(V + E).

    >>> to_polars(SimpleGraph([(0, 1)])).rows()
    [(0, 1, 1)]
    """
    polars = require("polars", "polars")
    return polars.DataFrame([_polars_series(polars, *column) for column in _columns(graph).items()])


def _polars_series(polars: Any, name: str, values: Any) -> Any:
    from datetime import date, time, timedelta
    from decimal import Decimal

    if values.dtype != object:
        return polars.Series(name, values)
    items, numpy = values.tolist(), require("numpy", "polars")
    if _common_type(values) in (str, bytes, bool, int, float, date):
        return polars.Series(name, items)
    kinds = set(map(type, items)) - {type(None)}
    if kinds == {Decimal, int}:
        items, kinds = [Decimal(item) if type(item) is int else item for item in items], {Decimal}
    held = (date, time, timedelta, Decimal, list, numpy.datetime64, numpy.timedelta64)
    if kinds and all(issubclass(kind, held) for kind in kinds):
        for convert in (list, _in_nanoseconds):
            # Polars may refuse the values, or change them; so each way is tried, and read back.
            with suppress(ValueError, TypeError, OverflowError, RuntimeError, polars.exceptions.PolarsError):
                series = polars.Series(name, convert(items))
                if series.dtype != polars.Object and _reads_back(series, items):
                    return series
    return polars.Series(name, values.tolist(), polars.Object)


def _in_nanoseconds(items: list[Any]) -> Any:
    """Times or durations as a NumPy array. Those of pandas hand over their nanoseconds only when asked."""
    numpy = require("numpy", "polars")
    if any(getattr(item, "tzinfo", None) for item in items):
        raise ValueError("NumPy has no time zones")
    is_duration = any(hasattr(item, "total_seconds") or isinstance(item, numpy.timedelta64) for item in items)
    return numpy.array([getattr(item, "asm8", item) for item in items], "m8[ns]" if is_duration else "M8[ns]")


def _reads_back(series: Any, items: list[Any]) -> bool:
    empty, values = _read_polars(series)
    given = [item for item in items if item is not None]
    return empty.tolist() == [item is None for item in items] and all(map(eq, given, values))
