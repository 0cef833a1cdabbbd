"""Reading the arguments of `draw` that give a value for each vertex or edge: a column, a mapping or a function."""

from __future__ import annotations

from collections.abc import Mapping
from decimal import Decimal
from math import isfinite
from numbers import Real
from typing import Any

from graphkit._core.aliases import Label
from graphkit.drawing._sketch import Sketch
from graphkit.errors import InvalidValueError
from graphkit.protocol import Graph


def as_float(value: object) -> float | None:
    """A finite number as a float, and anything else as `None`."""
    try:
        is_number = isinstance(value, (Real, Decimal)) and not isinstance(value, bool)
        return float(value) if is_number and isfinite(value) else None  # type: ignore[arg-type]
    except (OverflowError, ValueError):
        return None


def has_column(graph: Graph[Label], kind: str, name: object) -> bool:
    """Whether a graph's `vertex_data` or `edge_data` has a column of this name."""
    return isinstance(name, str) and name in getattr(graph, f"{kind}_data", {})


def _mapping(graph: Graph[Label], kind: str, option: str, given: object) -> Mapping[Any, Any]:
    if has_column(graph, kind, given):
        column: Mapping[Any, Any] = getattr(graph, f"{kind}_data")[given]
        return column
    if isinstance(given, str):
        known = [list(getattr(graph, name, {})) for name in ("vertex_data", "edge_data")]
        raise InvalidValueError(
            f"{option}={given!r} names no column of {kind}_data; the vertices have {known[0]}, the edges {known[1]}"
            + ', and their weights are "weight"' * (option in ("color", "size", "edge_labels"))
        )
    if not hasattr(given, "items"):
        raise InvalidValueError(
            f"{option} must be a column's name, a mapping or a function, not {given!r:.80}"
        )
    return dict(given.items())


def is_about_edges(sketch: Sketch, graph: Graph[Label], given: object) -> bool:
    """Whether an option names a column of the edges, or maps just their ids. The vertices win a tie."""
    if isinstance(given, str):
        return (given == "weight" or has_column(graph, "edge", given)) and not has_column(
            graph, "vertex", given
        )
    return isinstance(given, Mapping) and has_edge_ids(sketch, given)


def has_edge_ids(sketch: Sketch, values: Mapping[Any, Any]) -> bool:
    """Whether a mapping's keys are the ids of all edges, as those of `edge_betweenness` are, and not the vertices."""
    packed = sketch.packed
    return 0 < len(values) == packed.edge_count and set(packed.ids) == set(values) != set(packed.labels)


def by_vertex(sketch: Sketch, graph: Graph[Label], option: str, given: object) -> dict[int, Any]:
    """The values that an option gives, by vertex number. A mapping may have vertices that the graph lacks."""
    labels = sketch.packed.labels
    values = {u: given(u) for u in labels} if callable(given) else _mapping(graph, "vertex", option, given)
    found = {u: value for u, label in enumerate(labels) if (value := values.get(label)) is not None}
    if values and labels and not found and not callable(given):
        raise InvalidValueError(
            f"{option} has none of the graph's vertices; its first key is {next(iter(values))!r}"
        )
    return found


def by_edge(sketch: Sketch, graph: Graph[Label], option: str, given: object) -> dict[int, Any]:
    """The values that an option gives, by edge position. A mapping's keys are ids, or pairs of ends."""
    if isinstance(given, str) and given == "weight" and not has_column(graph, "edge", given):
        return dict(enumerate(sketch.packed.weights()))
    edges = list(map(sketch.packed.edge, range(sketch.packed.edge_count)))
    values = (
        {edge.id: given(edge) for edge in edges}
        if callable(given)
        else _mapping(graph, "edge", option, given)
    )
    found = {}
    for position, (u, v, _, edge_id) in enumerate(edges):
        keys = [edge_id, (u, v)] if sketch.packed.directed else [edge_id, (u, v), (v, u)]
        if (value := next((values[key] for key in keys if key in values), None)) is not None:
            found[position] = value
    if values and edges and not found and not callable(given):
        raise InvalidValueError(
            f"{option} has none of the graph's edges; its first key is {next(iter(values))!r}"
        )
    return found
