"""Weak and strong components."""

from __future__ import annotations

from graphkit._core.union_find import components
from graphkit._rows import pack
from graphkit.algorithms._structure import pack_as
from graphkit.algorithms.connectivity._complement import complement_components
from graphkit.algorithms.connectivity._partitions import crossing_edges, members
from graphkit.algorithms.connectivity._tarjan_scc import tarjan_scc
from graphkit.graphs import SimpleGraph
from graphkit.protocol import Graph, V


def connected_components(graph: Graph[V], *, complement: bool = False) -> list[list[V]]:
    """Split the vertices into the groups that edges join, whichever way those lead.

    Groups and their members follow the order of the vertices. O(V + E log V) time at worst, and O(V) space.

    Args:
        complement: Count two vertices as joined where no edge lies between them, either way. That graph is never
            built, so time and space are O(V + E).

    >>> connected_components(SimpleGraph([("a", "b"), ("c", "d"), ("e", "a")]))
    [['a', 'b', 'e'], ['c', 'd']]
    >>> connected_components(SimpleGraph([("a", "b"), ("b", "c")]), complement=True)
    [['a', 'c'], ['b']]
    """
    packed = pack(graph)
    if complement:
        component, count = complement_components(packed.undirected_rows())
    else:
        component, count = components(packed.ends, packed.edge_count, packed.vertex_count)
    return members(packed.labels, component, count)


def strongly_connected_components(graph: Graph[V]) -> list[list[V]]:
    """Split a directed graph into the groups whose members all reach each other, in topological order.

    No edge leads to an earlier group. O(V + E) time and O(V) space.

    >>> strongly_connected_components(SimpleGraph([("a", "b"), ("b", "a"), ("c", "a")]))
    [['c'], ['a', 'b']]
    """
    packed = pack_as(graph, True, "strongly_connected_components")
    component, count = tarjan_scc(packed.rows())
    return members(packed.labels, component, count)


def condensation(graph: Graph[V]) -> SimpleGraph[int]:
    """Shrink each strong component of a directed graph to one vertex, which leaves no cycle.

    Vertex i is component i of `strongly_connected_components`, listed in `vertex_data["members"][i]`.
    O(V + E) time and space.

    >>> dag = condensation(SimpleGraph([("a", "b"), ("b", "a"), ("c", "a")]))
    >>> dag.has_edge(0, 1), dag.vertex_data["members"][1]
    (True, ['a', 'b'])
    """
    packed = pack_as(graph, True, "condensation")
    component, count = tarjan_scc(packed.rows())
    sources, targets = crossing_edges(packed.ends, packed.edge_count, component)
    dag: SimpleGraph[int] = SimpleGraph.from_arrays(sources, targets, vertices=count)
    dag.vertex_data["members"] = members(packed.labels, component, count)
    return dag
