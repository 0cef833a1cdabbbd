"""NetworkX's spanning trees by Kruskal's algorithm."""

from __future__ import annotations

from collections.abc import Hashable, Iterator
from math import isnan
from typing import Any

import networkx as nx

from graphkit.interop._networkx._arguments import require
from graphkit.interop._networkx.kernels.copies import column, edge_list
from graphkit.interop._networkx.kernels.packed import joining_edges

_Edges = Iterator[tuple[Any, ...]]


def _forest(
    G: nx.Graph, heaviest: bool, weight: Hashable, keys: bool, data: bool, ignore_nan: bool
) -> _Edges:
    """Python sorts the weights, whatever they are; equal ones keep the order of the edges."""
    edges = edge_list(G)
    weights = column(edges.data, weight, 1)
    usable = []
    for edge, value in enumerate(weights):
        if not isnan(value):
            usable.append(edge)
        elif not ignore_nan:
            raise ValueError(f"NaN found as an edge weight. Edge {(*edges.names[edge], edges.data[edge])}")
    usable.sort(key=weights.__getitem__, reverse=heaviest)
    for edge in joining_edges(edges.sources, edges.targets, usable, len(G)):
        name = edges.names[edge] if keys else edges.names[edge][:2]
        yield (*name, edges.data[edge]) if data else name


def minimum_spanning_edges(
    G: nx.Graph,
    algorithm: str = "kruskal",
    weight: Hashable = "weight",
    keys: bool = True,
    data: bool = True,
    ignore_nan: bool = False,
) -> _Edges:
    require(algorithm == "kruskal")
    return _forest(G, False, weight, keys, data, ignore_nan)


def maximum_spanning_edges(
    G: nx.Graph,
    algorithm: str = "kruskal",
    weight: Hashable = "weight",
    keys: bool = True,
    data: bool = True,
    ignore_nan: bool = False,
) -> _Edges:
    require(algorithm == "kruskal")
    return _forest(G, True, weight, keys, data, ignore_nan)


def _tree(G: nx.Graph, heaviest: bool, weight: Hashable, algorithm: str, ignore_nan: bool) -> nx.Graph:
    require(algorithm == "kruskal" and not G.is_directed())
    tree = type(G)()
    tree.graph.update(G.graph)
    for u, data in G._node.items():
        tree._node[u], tree._adj[u] = data.copy(), {}
    tree.add_edges_from(_forest(G, heaviest, weight, True, True, ignore_nan))
    return tree


def minimum_spanning_tree(
    G: nx.Graph, weight: Hashable = "weight", algorithm: str = "kruskal", ignore_nan: bool = False
) -> nx.Graph:
    return _tree(G, False, weight, algorithm, ignore_nan)


def maximum_spanning_tree(
    G: nx.Graph, weight: Hashable = "weight", algorithm: str = "kruskal", ignore_nan: bool = False
) -> nx.Graph:
    return _tree(G, True, weight, algorithm, ignore_nan)
