"""What `draw`, a notebook and `HashList.draw_table` load and call."""

from __future__ import annotations

from graphkit._core.aliases import Label
from graphkit.algorithms.paths import Path, ShortestPaths
from graphkit.backends import HashList
from graphkit.drawing import _limits
from graphkit.drawing._dots import Dots
from graphkit.drawing._graphviz import Graphviz
from graphkit.drawing._highlights import mark, weight_shown
from graphkit.drawing._kinds import sketch_of, too_large
from graphkit.drawing._positions import found_positions, given_positions, may_have_positions, own_positions
from graphkit.drawing._scales import colour_by, label_by, shade_costs, size_by
from graphkit.drawing._slots import table_source
from graphkit.errors import GraphError, InvalidValueError
from graphkit.formats._paths import FilePath
from graphkit.graphs import GridMap
from graphkit.protocol import Graph, Weight


def picture(
    graph: Graph[Label],
    path: FilePath | None,
    timeout: float | None,
    limits: tuple[int, int] | None = None,
    *,
    highlight: object = None,
    weight: Weight = None,
    layout: str | None = None,
    positions: object = None,
    color: object = None,
    size: object = None,
    labels: object = None,
    edge_labels: object = None,
) -> str | None:
    """`draw`, within other `limits` on the vertices and edges than the usual ones."""
    graphviz = Graphviz(timeout)
    if positions is not None and layout is not None:
        raise InvalidValueError("give positions or a layout that finds them, not both")
    is_placed = positions is not None or (layout is None and may_have_positions(graph))
    usual = _limits.MAX_VERTICES, _limits.MAX_EDGES
    limits = limits or ((_limits.MAX_PLACED_VERTICES, _limits.MAX_PLACED_EDGES) if is_placed else usual)
    # Unless told otherwise, show the weights that the highlighted result was computed with.
    sketch = sketch_of(graph, *limits, weight_shown(highlight, graph) if weight is None else weight)
    if highlight is not None:
        mark(sketch, highlight)
    if color is not None:
        colour_by(sketch, graph, color)
    if size is not None:
        size_by(sketch, graph, size)
    for on_edges, given in ((False, labels), (True, edge_labels)):
        if given is not None:
            label_by(sketch, graph, on_edges, given)
    points = given_positions(sketch, graph, positions) if positions is not None else None
    points = own_positions(sketch, graph) if is_placed and positions is None else points
    as_cells = points is not None and positions is None and isinstance(graph, GridMap)
    if as_cells and color is None and (highlight is None or isinstance(highlight, (Path, ShortestPaths))):
        shade_costs(sketch)
    if points is None:
        if len(sketch.vertices) > usual[0] or len(sketch.edges) > usual[1]:
            raise too_large(*usual)
        engine = sketch.layout(layout)
        has_room = engine == "dot" or labels is True or not sketch.is_crowded()
        if has_room and all(vertex.size is None for vertex in sketch.vertices):
            return graphviz.render(sketch.source(engine), path)
        points = found_positions(sketch, engine, graphviz)
    return graphviz.render(Dots(sketch, points, as_cells).source(), path)


def preview(graph: Graph[Label]) -> str | None:
    """SVG for a notebook, or `None` to make it show the graph's `repr`."""
    try:
        return picture(
            graph, None, _limits.PREVIEW_SECONDS, (_limits.PREVIEW_VERTICES, _limits.PREVIEW_EDGES)
        )
    except (GraphError, OSError):
        return None


def draw_table(backend: HashList, path: FilePath | None) -> str | None:
    return Graphviz(_limits.SECONDS).render(table_source(backend), path)
