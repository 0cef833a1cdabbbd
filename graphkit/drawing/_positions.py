"""Where the vertices lie: as the user or the graph says, or as one of Graphviz's layouts finds."""

from __future__ import annotations

from math import isfinite
from typing import Any

from graphkit._core.aliases import Label
from graphkit.drawing._columns import by_vertex, has_column
from graphkit.drawing._graphviz import Graphviz, statement
from graphkit.drawing._sketch import Point, Sketch
from graphkit.errors import InvalidValueError
from graphkit.graphs import GridMap
from graphkit.protocol import Graph


def may_have_positions(graph: Graph[Label]) -> bool:
    """Whether a graph seems to know where its vertices lie."""
    return isinstance(graph, GridMap) or (
        has_column(graph, "vertex", "x") and has_column(graph, "vertex", "y")
    )


def _point(pair: Any) -> Point | None:
    """Files often hold coordinates as text."""
    try:
        x, y = map(float, pair)
    except (TypeError, ValueError, OverflowError):
        return None
    return (x, y) if isfinite(x) and isfinite(y) and not isinstance(pair, (str, bytes)) else None


def _pairs(sketch: Sketch, graph: Graph[Label], given: object) -> list[Any]:
    numbers = range(sketch.packed.vertex_count)
    if isinstance(given, (tuple, list)) and len(given) == 2 and all(isinstance(name, str) for name in given):
        xs, ys = (by_vertex(sketch, graph, "positions", name) for name in given)
        return [(xs.get(u), ys.get(u)) for u in numbers]
    return list(map(by_vertex(sketch, graph, "positions", given).get, numbers))


def given_positions(sketch: Sketch, graph: Graph[Label], given: object) -> list[Point]:
    """The points of a `positions=` argument."""
    points = []
    for label, pair in zip(sketch.packed.labels, _pairs(sketch, graph, given)):
        if (point := _point(pair)) is None:
            raise InvalidValueError(
                f"the position of vertex {label!r} must be two finite numbers, not {pair!r:.80}"
            )
        points.append(point)
    return points


def own_positions(sketch: Sketch, graph: Graph[Label]) -> list[Point] | None:
    """The cells of a grid, or else the columns `x` and `y` if they have a point for every vertex."""
    if isinstance(graph, GridMap):
        return [(column, -row) for row, column in sketch.packed.labels]
    try:
        return given_positions(sketch, graph, ("x", "y"))
    except InvalidValueError:
        return None


def found_positions(sketch: Sketch, layout: str, graphviz: Graphviz) -> list[Point]:
    """Points from a layout of the bare structure, which takes a fraction of the time that it does with labels."""
    pairs = dict.fromkeys((u, v) if u < v or layout == "dot" else (v, u) for u, v in sketch.ends if u != v)
    statements = [
        statement("graph", {"layout": layout, "splines": "none", **sketch.packing(layout)}),
        statement("graph", {"overlap": "prism0" if layout == "sfdp" else "true", "rankdir": "LR"}),
        statement("node", {"shape": "point"}),
        *(f"v{u};" for u in range(len(sketch.vertices))),
        *(f"v{u} -> v{v};" for u, v in pairs),
    ]
    rows = [line.split() for line in graphviz.run(statements, ["-Tplain"]).decode().splitlines()]
    found = {row[1]: (float(row[2]), float(row[3])) for row in rows if row[:1] == ["node"] and len(row) > 9}
    return [found.get(f"v{u}", (0.0, 0.0)) for u in range(len(sketch.vertices))]
