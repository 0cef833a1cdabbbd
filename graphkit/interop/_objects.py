"""Graphs of NetworkX, igraph and rustworkx. Attributes become columns, and the other way."""

from __future__ import annotations

from typing import Any

from graphkit._core.aliases import Label
from graphkit._core.extras import require
from graphkit.backends._choice import BackendChoice
from graphkit.errors import InvalidValueError
from graphkit.graphs import MultiGraph
from graphkit.interop._attributes import (
    Attributes,
    as_attributes,
    build,
    has_parallel_edges,
    pairs,
    take_apart,
)
from graphkit.interop._contents import check_kind, warn_of
from graphkit.protocol import Graph


def _warn_of_own(attributes: Attributes) -> None:
    """Warn that attributes of the whole graph are lost, other than its name and empty dicts."""
    lost = [
        name for name, value in attributes.items() if name != "name" and (type(value) is not dict or value)
    ]
    warn_of([f"the graph's own attributes {lost}"] if lost else [], "a MultiGraph", 2)


def _labelled(records: dict[int, Attributes], name: str) -> dict[int, tuple[Label, Attributes]]:
    """Each vertex's label and other attributes.

    The label is the attribute `name` if every vertex has a distinct one, and otherwise the vertex's index.
    """
    try:
        named = len({x for record in records.values() if (x := record.get(name)) == x} - {None}) == len(
            records
        )
    except (TypeError, ValueError):  # A value is unhashable, or an array, whose `==` has no truth.
        named = False
    return {
        index: (record[name], {key: x for key, x in record.items() if key != name})
        if named
        else (index, record)
        for index, record in records.items()
    }


def from_networkx(
    graph: Any, *, weight: str | None = "weight", backend: BackendChoice = "hashlist"
) -> MultiGraph[Any]:
    """A copy of any NetworkX graph, with its attributes. O(V + E).

    An edge without the attribute `weight` weighs 1. A multigraph's keys become the column `key`, unless
    they are all integers.

    Args:
        graph: A NetworkX graph.
        weight: The edges' attribute that holds their weights.

    >>> from_networkx(to_networkx(WeightedGraph([("a", "b", 3)]))).weight("a", "b")
    3
    """
    check_kind(graph, "is_multigraph", "a NetworkX graph")
    edges = list(graph.edges(data=True))
    keys = [key for _, _, key in graph.edges(keys=True)] if graph.is_multigraph() else []
    if not all(hasattr(key, "__index__") for key in keys):
        if any(record.get("key", key) != key for key, (_, _, record) in zip(keys, edges)):
            raise InvalidValueError("the attribute 'key' would hide the edges' keys; rename it")
        edges = [(u, v, {"key": key, **record}) for key, (u, v, record) in zip(keys, edges)]
    _warn_of_own(graph.graph)
    return build(graph.nodes(data=True), edges, weight, directed=graph.is_directed(), backend=backend)


def to_networkx(graph: Graph[Any], *, multigraph: bool | None = None) -> Any:
    """A NetworkX graph with the columns as attributes: by default a multigraph only if edges are parallel.

    A multigraph's keys are the edge ids. O(V + E).

    Args:
        multigraph: Whether to make a multigraph.

    >>> to_networkx(WeightedGraph([("a", "b", 3)]))["a"]["b"]
    {'weight': 3}
    """
    nx, (packed, vertices, edges) = require("networkx", "networkx"), take_apart(graph, "NetworkX")
    if has_parallel_edges(packed):
        if multigraph is False:
            raise InvalidValueError("the graph has parallel edges, so it needs multigraph=True")
        multigraph = True
    result = ((nx.Graph, nx.DiGraph), (nx.MultiGraph, nx.MultiDiGraph))[bool(multigraph)][packed.directed]()
    result.add_nodes_from(zip(packed.labels, vertices))
    keys = [packed.ids] if multigraph else []
    result.add_edges_from(
        zip(packed.decode(packed.ends[0::2]), packed.decode(packed.ends[1::2]), *keys, edges)
    )
    return result


def from_igraph(
    graph: Any, *, weight: str | None = "weight", backend: BackendChoice = "hashlist"
) -> MultiGraph[Any]:
    """A copy of an igraph graph, with its attributes. Distinct `name`s become the labels. O(V + E).

    Args:
        graph: An `igraph.Graph`.
        weight: The edges' attribute that holds their weights.

    >>> list(from_igraph(to_igraph(SimpleGraph([("a", "b")]))))
    ['a', 'b']
    """

    def given(item: Any) -> Attributes:
        return {name: value for name, value in item.attributes().items() if value is not None}

    check_kind(graph, "vcount", "an igraph graph")
    vertices = _labelled(dict(enumerate(map(given, graph.vs))), "name")
    edges = [(vertices[edge.source][0], vertices[edge.target][0], given(edge)) for edge in graph.es]
    _warn_of_own({name: graph[name] for name in graph.attributes()})
    return build(vertices.values(), edges, weight, directed=graph.is_directed(), backend=backend)


def to_igraph(graph: Graph[Any]) -> Any:
    """An igraph graph with the columns as attributes. Labels other than `0..n-1` become the `name`s. O(V + E).

    >>> to_igraph(WeightedGraph([("a", "b", 3)])).es["weight"]
    [3]
    """
    igraph, (packed, vertices, edges) = require("igraph", "igraph"), take_apart(graph, "igraph")
    result = igraph.Graph(packed.vertex_count, pairs(packed), directed=packed.directed)
    for sequence, records in ((result.vs, vertices), (result.es, edges)):
        for name in dict.fromkeys(name for record in records for name in record):
            sequence[name] = [record.get(name) for record in records]
    if any(type(label) is not int or label != index for index, label in enumerate(packed.labels)):
        if "name" in result.vs.attributes():
            raise InvalidValueError("igraph keeps labels in 'name', which is a data column here; rename it")
        result.vs["name"] = list(packed.labels)
    return result


def from_rustworkx(
    graph: Any, *, weight: str | None = "weight", backend: BackendChoice = "hashlist"
) -> MultiGraph[Any]:
    """A copy of a rustworkx graph. O(V + E).

    An edge's payload is its weight, a dict of attributes, or else a value for the column `payload`.
    A node's payload is its label, or a dict with the label under `"label"`. Unless those are distinct, the
    labels are the node indices and the payloads become columns.

    Args:
        graph: A `PyGraph` or a `PyDiGraph`.
        weight: The edges' attribute that holds their weights.

    >>> from_rustworkx(to_rustworkx(WeightedGraph([("a", "b", 3)]))).weight("a", "b")
    3
    """
    from numbers import Number

    check_kind(graph, "weighted_edge_list", "a rustworkx graph")
    vertices = _labelled(
        {index: as_attributes(graph[index], "label") for index in graph.node_indices()}, "label"
    )
    edges = [
        (
            vertices[u][0],
            vertices[v][0],
            as_attributes(x, weight if weight and isinstance(x, Number) else "payload"),
        )
        for u, v, x in graph.weighted_edge_list()
    ]
    _warn_of_own(as_attributes(graph.attrs, "attrs"))
    return build(vertices.values(), edges, weight, directed=hasattr(graph, "in_degree"), backend=backend)


def to_rustworkx(graph: Graph[Any]) -> Any:
    """A rustworkx graph whose payloads are the labels and weights, or dicts where there are columns. O(V + E).

    >>> to_rustworkx(WeightedGraph([("a", "b", 3)])).edges()
    [3]
    """
    rustworkx, (packed, vertices, edges) = require("rustworkx", "rustworkx"), take_apart(graph, "rustworkx")
    if any("label" in record for record in vertices):
        raise InvalidValueError(
            "a payload keeps the label in 'label', which is a data column here; rename it"
        )
    result = rustworkx.PyDiGraph() if packed.directed else rustworkx.PyGraph()
    labelled = [{"label": u, **record} for u, record in zip(packed.labels, vertices)]
    result.add_nodes_from(labelled if any(vertices) else list(packed.labels))
    payloads = edges if any(len(record) > 1 for record in edges) else packed.weights()
    result.add_edges_from([(*pair, payload) for pair, payload in zip(pairs(packed), payloads)])
    return result
