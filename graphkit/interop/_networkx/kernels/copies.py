# compile: checked
"""Copies out of NetworkX's dicts: the list of a graph's edges, and new graphs."""

from __future__ import annotations

from array import array
from collections.abc import Iterable
from typing import Any, NamedTuple

import networkx as nx

import graphkit._core.native as c
from graphkit._core.aliases import Label
from graphkit.interop._networkx.kernels.live import attribute


class EdgeList(NamedTuple):
    """The edges in the order of `graph.edges`, between vertices that are numbered in the graph's order."""

    numbers: dict[Label, int]
    sources: array[int]
    targets: array[int]
    names: list[Any]  # each edge as `(u, v)`, and in a multigraph with its key
    data: list[Any]


def edge_list(graph: nx.Graph) -> EdgeList:
    directed: c.Flag = graph.is_directed()
    multigraph: c.Flag = graph.is_multigraph()
    labels = list(graph)
    numbers = dict(zip(labels, range(len(labels))))
    sources: c.Column = array("q")
    targets: c.Column = array("q")
    names: list[Any] = []
    attributes = []
    for u, row in graph._adj.items():
        source = numbers[u]
        for v, data in row.items():
            target = numbers[v]
            if not directed and target < source:
                continue
            if multigraph:
                for key, one in data.items():
                    names.append((u, v, key))
                    attributes.append(one)
            else:
                names.append((u, v))
                attributes.append(data)
            while len(sources) < len(names):
                sources.append(source)
                targets.append(target)
        c.poll(256)
    return EdgeList(numbers, sources, targets, names, attributes)  # type: ignore[arg-type]


def column(attributes: list[Any], key: object, default: object) -> list[Any]:
    return [attribute(data, key, default) for data in attributes]


@c.dual
def view_order(members: Any, mapping: Any, gone: c.Long = 0) -> list[Label]:
    """The keys of `mapping` that are in `members`, in the order in which NetworkX's subgraph view gives them.

    The view iterates over its set of members if that is under half the size of the mapping, and otherwise over the
    mapping. Its set still counts members since removed from the graph, and `gone` is their number.
    """
    few, many = (members, mapping) if 2 * (len(members) + gone) < len(mapping) else (mapping, members)
    return [u for u in few if u in many]


def induced_copy(graph: nx.Graph, vertices: Iterable[Label]) -> nx.Graph:
    """What `graph.subgraph(vertices).copy()` gives, for vertices that are all in the graph."""
    if type(graph).__module__.partition(".")[0] != "networkx" or hasattr(graph, "_graph"):
        return graph.subgraph(iter(vertices)).copy()
    multigraph: c.Flag = graph.is_multigraph()
    members, copy = set(iter(vertices)), type(graph)()
    order = view_order(members, graph._node)
    copy.graph.update(graph.graph)
    rows, nodes, successors = graph._adj, graph._node, copy._adj
    predecessors = copy._pred if graph.is_directed() else successors
    for u in order:
        copy._node[u], successors[u], predecessors[u] = nodes[u].copy(), {}, {}
    for u in order:
        row, new_row = rows[u], successors[u]
        for v in view_order(members, row) if multigraph else row:
            if v in members and v not in new_row:
                data = {key: one.copy() for key, one in row[v].items()} if multigraph else row[v].copy()
                new_row[v] = predecessors[v][u] = data
        c.poll(256)
    return copy


def digraph(vertices: Iterable[Label], edges: Iterable[tuple[Label, Label]]) -> nx.DiGraph:
    """A new `DiGraph` without attributes. An edge's source is one of `vertices`, or the target of an earlier edge."""
    graph = nx.DiGraph()
    nodes, successors, predecessors = graph._node, graph._succ, graph._pred
    for u in vertices:
        nodes[u], successors[u], predecessors[u] = {}, {}, {}
    for u, v in edges:
        if v not in nodes:
            nodes[v], successors[v], predecessors[v] = {}, {}, {}
        successors[u][v] = predecessors[v][u] = {}
        c.poll(256)
    return graph
