"""`neighborhood`: the part of a graph around a vertex."""

from __future__ import annotations

from collections.abc import Collection
from typing import Any, TypeVar, overload

from graphkit._core.aliases import Number
from graphkit._core.numbers import as_number
from graphkit._rows import Stamp, is_stored
from graphkit.algorithms.paths._single_source import bfs, dijkstra
from graphkit.errors import InvalidValueError
from graphkit.graphs import MultiGraph
from graphkit.graphs._labelled import LabelledGraph
from graphkit.graphs._variants import multigraph_of
from graphkit.protocol import Edge, Graph, V, Weight

_Labelled = TypeVar("_Labelled", bound=LabelledGraph[Any])


@overload
def neighborhood(graph: _Labelled, v: Any, radius: Number, *, weight: Weight = 1) -> _Labelled: ...
@overload
def neighborhood(graph: Graph[V], v: V, radius: Number, *, weight: Weight = 1) -> MultiGraph[V]: ...
def neighborhood(graph: Graph[V], v: V, radius: Number, *, weight: Weight = 1) -> Graph[V]:
    """The subgraph of the vertices that `v` reaches within `radius`.

    A graph class gives its own `subgraph`, and any other graph a `MultiGraph`. Edges keep their data, and their ids
    unless one is negative or past 2⁶².

    O(V + E) time for the part that it reaches, or O((V + E) log V) with a `weight`.

    Args:
        v: The vertex at the centre.
        radius: The greatest distance from `v`. It counts edges, unless another `weight` is given.

    >>> list(neighborhood(SimpleGraph([("a", "b"), ("b", "c"), ("c", "d")]), "a", 2))
    ['a', 'b', 'c']
    """
    if v is None or as_number(radius, "radius") < 0:
        raise InvalidValueError(
            f"neighborhood needs a vertex and a radius of 0 or more, not {v!r} and {radius}"
        )
    stamp, hops = Stamp(graph), type(weight) is int and weight == 1
    near = (
        bfs(graph, v, cutoff=radius) if hops else dijkstra(graph, v, cutoff=radius, weight=weight)
    ).distance
    part = (
        graph.subgraph(near)
        if isinstance(graph, LabelledGraph) and is_stored(graph)
        else _induced_multigraph(graph, near)
    )
    stamp.graph()
    return part


def _induced_multigraph(graph: Graph[V], near: Collection[V]) -> MultiGraph[V]:
    """The subgraph on the vertices in `near`, read through the protocol."""
    edges: dict[int, Edge[V]] = {}
    for u in near:
        for edge in graph.out_edges(u):
            if not hasattr(edge[3], "__index__"):
                raise InvalidValueError(f"an edge's id must be an integer, not {edge[3]!r}")
            first = edges.setdefault(edge[3], edge) if edge[1] in near else edge
            if first is not edge and (graph.directed or (first[1], first[0]) != (edge[0], edge[1])):
                raise InvalidValueError(f"two edges have the id {edge[3]!r}")
    if is_stored(graph):  # It knows which way round its undirected edges are.
        edges = {edge_id: graph.edge(edge_id) for edge_id in edges}  # type: ignore[attr-defined]
    return multigraph_of(graph, list(near), list(edges.values()))
