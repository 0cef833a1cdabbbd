"""NetworkX's topological orders, and its other functions of directed graphs."""

from __future__ import annotations

from array import array
from collections.abc import Callable, Hashable, Iterator
from typing import Any

import networkx as nx

from graphkit._core.aliases import Label, Number
from graphkit.interop._networkx._arguments import NETWORKX, require
from graphkit.interop._networkx.kernels import orders, walks
from graphkit.interop._networkx.kernels.copies import digraph
from graphkit.interop._networkx.kernels.kept import borrow
from graphkit.interop._networkx.kernels.packed import needed_edges


def topological_generations(G: nx.Graph) -> Iterator[list[Label]]:
    require(G.is_directed())
    return orders.generations(G._succ, G._pred)


def topological_sort(G: nx.Graph) -> Iterator[Label]:
    return (u for generation in topological_generations(G) for u in generation)


def lexicographical_topological_sort(
    G: nx.Graph, key: Callable[[Label], Any] | None = None
) -> Iterator[Label]:
    require(G.is_directed() and not G.is_multigraph())
    return orders.least_first(G._succ, G._pred, key)


def _order(G: nx.Graph) -> list[Label] | None:
    try:
        return list(topological_sort(G))
    except nx.NetworkXUnfeasible:
        return None


def is_directed_acyclic_graph(G: nx.Graph) -> bool:
    return bool(G.is_directed()) and _order(G) is not None


def dag_longest_path(
    G: nx.Graph, weight: Hashable = "weight", default_weight: Number = 1, topo_order: object = None
) -> list[Label]:
    require(len(G) and topo_order is None)
    return orders.longest_path(G._pred, topological_sort(G), G.is_multigraph(), weight, default_weight)


def dag_longest_path_length(G: nx.Graph, weight: Hashable = "weight", default_weight: Number = 1) -> Number:
    path, length = dag_longest_path(G, weight, default_weight), 0
    for u, v in zip(path, path[1:]):
        length += orders.heaviest(G._succ[u][v], G.is_multigraph(), weight, default_weight)
    return length


def transitive_reduction(G: nx.Graph) -> nx.DiGraph:
    order = _order(G)
    if order is None:
        raise nx.NetworkXError("Directed Acyclic Graph required for transitive_reduction")
    ranks = dict(zip(order, range(len(order))))
    with borrow(G, packed=True) as live:
        return digraph(G, needed_edges(live.rows(), array("i", map(ranks.__getitem__, G))))


def immediate_dominators(G: nx.Graph, start: Label) -> dict[Label, Label]:
    require(start in G)
    order = list(walks.dfs(G._succ, G.successors, [start], None, "postorder"))[::-1]
    dominators = orders.dominators(G._pred, order)
    return dominators if NETWORKX >= (3, 6) else {start: start, **dominators}
