"""`draw`. Its machinery is loaded on first use, so `import graphkit` stays fast and a bundle refuses it."""

from __future__ import annotations

from importlib import import_module
from typing import TYPE_CHECKING, Any

from graphkit.drawing._limits import SECONDS

if TYPE_CHECKING:
    from collections.abc import Callable, Collection, Mapping, Sequence
    from os import PathLike

    from graphkit.protocol import Graph, Weight

    ByItem = str | Mapping[Any, Any] | Callable[[Any], Any]


def draw(
    graph: Graph[Any],
    path: str | PathLike[str] | None = None,
    *,
    highlight: object = None,
    weight: Weight = None,
    layout: str | None = None,
    timeout: float | None = SECONDS,
    positions: ByItem | tuple[str, str] | None = None,
    color: ByItem | Sequence[Collection[Any]] | None = None,
    size: ByItem | None = None,
    labels: ByItem | bool | None = None,
    edge_labels: ByItem | bool | None = None,
) -> str | None:
    """Draw a graph with Graphviz, into a file or as SVG text. A failure leaves the old file whole.

    The result is that text, or `None` if it went to a file.

    O(V + E), and the time of Graphviz's layout, which grows faster.

    Args:
        graph: Any graph of at most 2,000 vertices and 10,000 edges, or with positions 500,000 and a million. A trie
            or a `Tree` hangs from its root.
        path: A file that ends in .svg, .png or .pdf. Without one the SVG is returned, and Jupyter shows it.
        highlight: A result on this graph: a path or several, a search, a flow, a cut, a matching, a spanning
            tree or components. Also a set of vertices, a list of `Edge`s, or a mapping from vertices to values.
        weight: What to write on the edges. By default, the weights that the highlight was found with, or their own.
        layout: The Graphviz engine: "dot", "neato", "sfdp", "fdp", "circo" or "twopi".
        timeout: The seconds that Graphviz may take, or `None` for no limit.
        positions: Each vertex's `(x, y)`, with y upwards, or the names of two columns. Without this or a `layout`, a
            `grid_map` is drawn as its grid, and a graph with the columns `x` and `y` at those points.
        color: Each vertex's value: numbers get a scale, and other values a colour each, with a legend. Also a list
            of groups. This and the next three take a column's name, a mapping or a function.
        size: Each vertex's number, shown as its area. Here and in `color`, a column of `edge_data`, `"weight"`, or a
            mapping with just the edges' ids is about the edges; their `size` is their width.
        labels: Each vertex's text. By default it is the label, where there is room; `True` is always, `False` never.
        edge_labels: The same for the edges, by id or by their two ends. By default it is the weight.

    Raises:
        LimitError: The graph is too large, or Graphviz took too long.
        MissingExtraError: Graphviz is not installed.

    >>> roads = WeightedGraph([("A", "B", 4), ("B", "C", 1), ("A", "C", 7)])
    >>> "length 5" in draw(roads, highlight=shortest_path(roads, "A", "C"))
    True
    """
    picture = import_module("graphkit.drawing._api").picture
    svg: str | None = picture(
        graph,
        path,
        timeout,
        highlight=highlight,
        weight=weight,
        layout=layout,
        positions=positions,
        color=color,
        size=size,
        labels=labels,
        edge_labels=edge_labels,
    )
    return svg
