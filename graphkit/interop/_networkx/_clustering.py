"""NetworkX's measures of how tightly a graph is knit: triangles, cores and greedy modularity."""

from __future__ import annotations

from array import array
from collections.abc import Hashable
from math import isfinite
from typing import Any

import networkx as nx

from graphkit._core.aliases import Label, Number
from graphkit._core.rows import build_csr
from graphkit.algorithms.measures._batagelj_zaversnik import peel
from graphkit.algorithms.measures._schank_wagner import count_triangles
from graphkit.interop._networkx._arguments import as_float, has_loop, predecessors_if_directed, require
from graphkit.interop._networkx.kernels.components import corners
from graphkit.interop._networkx.kernels.copies import column, edge_list
from graphkit.interop._networkx.kernels.kept import borrow, count_visits
from graphkit.interop._networkx.kernels.merges import Merges


def _corners(G: nx.Graph, nodes: Any) -> dict[Label, tuple[int, int]]:
    """The numbers of closed and of possible triangles at some nodes, or at all. Each counts once per orientation."""
    if nodes is not None or G.is_directed():
        require(not G.is_multigraph())
        found = {u: corners(G._adj, predecessors_if_directed(G), u) for u in G.nbunch_iter(nodes)}
        count_visits(G, sum(1 + possible for _, possible in found.values()))
        return found
    with borrow(G, packed=True) as live:
        rows = live.rows().contiguous(loops=False)
    counts = zip(G, count_triangles(rows), rows.first, rows.stop)
    return {u: (2 * count, (stop - first) * (stop - first - 1)) for u, count, first, stop in counts}


def triangles(G: nx.Graph, nodes: Any = None) -> object:
    counts = {u: closed // 2 for u, (closed, _) in _corners(G, nodes).items()}
    return counts[nodes] if nodes in G else counts


def _coefficients(G: nx.Graph, nodes: Any, weight: Hashable) -> dict[Label, float]:
    require(weight is None and not G.is_multigraph())
    return {u: closed and closed / possible for u, (closed, possible) in _corners(G, nodes).items()}


def clustering(G: nx.Graph, nodes: Any = None, weight: Hashable = None) -> object:
    coefficients = _coefficients(G, nodes, weight)
    return coefficients[nodes] if nodes in G else coefficients


def average_clustering(
    G: nx.Graph, nodes: Any = None, weight: Hashable = None, count_zeros: bool = True
) -> float:
    require(nodes not in G)
    values = [value for value in _coefficients(G, nodes, weight).values() if value or count_zeros]
    return sum(values) / len(values)


def transitivity(G: nx.Graph) -> float:
    require(not G.is_multigraph())
    counts = [corners(G._adj, None, u) for u in G] if G.is_directed() else _corners(G, None).values()
    closed = sum(closed for closed, _ in counts)
    return closed and closed / sum(possible for _, possible in counts)


def core_number(G: nx.Graph) -> dict[Label, int]:
    require(not G.is_multigraph() and not has_loop(G))
    if G.is_directed():
        edges = edge_list(G)
        ends = array("i", [end for pair in zip(edges.sources, edges.targets) for end in pair])
        rows = build_csr(ends, len(edges.sources), len(G), True, True)
    else:
        with borrow(G, packed=True) as live:
            rows = live.rows().contiguous()
    return dict(zip(G, peel(rows).numbers))


def _is_ordered(label: Label) -> bool:
    return type(label) in (int, str) or (type(label) is tuple and all(map(_is_ordered, label)))


def _merges(G: nx.Graph, weight: Hashable, resolution: float) -> tuple[Merges, list[Label]]:
    """The communities of one node each, numbered in the order of their labels, which is how NetworkX breaks ties."""
    require(all(map(_is_ordered, G)))
    try:
        labels = sorted(G)
    except TypeError:
        labels = []
    edges = edge_list(G)
    weights = column(edges.data, weight, 1) if weight is not None else [1] * len(edges.data)
    amounts = list(map(as_float, weights))
    require(labels and isfinite(sum(amounts)) and min(amounts) > 0)
    numbers = dict(zip(labels, range(len(labels))))
    ranks = [numbers[u] for u in G]
    ties: list[dict[int, float]] = [{} for _ in labels]
    for i, j, amount in zip(edges.sources, edges.targets, amounts):
        if i != j:
            ties[ranks[i]][ranks[j]] = ties[ranks[j]][ranks[i]] = ties[ranks[i]].get(ranks[j], 0.0) + amount
    unit, half = 1 / G.size(weight), 1 if G.is_directed() else 0.5
    views = (G.out_degree, G.in_degree) if G.is_directed() else (G.degree, G.degree)
    degrees = [dict(iter(view(weight=weight))) for view in views]
    outgoing, incoming = (array("d", [degree[u] * unit * half for u in labels]) for degree in degrees)
    return Merges(ties, unit, outgoing, incoming, as_float(resolution)), labels


def greedy_modularity_communities(
    G: nx.Graph, weight: Hashable = None, resolution: Number = 1, cutoff: int = 1, best_n: int | None = None
) -> list[frozenset[Label]]:
    most = len(G) if best_n is None else best_n
    require(any(G._adj.values()) and 1 <= cutoff <= most <= len(G) and most > 1 and isfinite(resolution))
    merges, labels = _merges(G, weight, resolution)
    communities = {u: frozenset([u]) for u in G}
    while len(communities) > cutoff:
        best = merges.best()
        if best is None:  # No two touch, so the largest are joined.
            rest = sorted(communities.values(), key=len, reverse=True)
            while len(rest) > most:
                rest[:2] = [rest[0] ^ rest[1]]
            return rest
        gain, u, v = best
        if gain < 0 and len(communities) <= most:
            break
        merges.merge(u, v)
        communities[labels[v]] = communities.pop(labels[u]) | communities[labels[v]]
    return sorted(communities.values(), key=len, reverse=True)
