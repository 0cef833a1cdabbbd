"""NetworkX's matchings. The weighted ones are graphkit's own, and may be another of the same weight."""

from __future__ import annotations

from array import array
from collections.abc import Collection, Hashable
from math import isfinite

import networkx as nx

from graphkit._core.aliases import Label, Number
from graphkit.backends import MultiList
from graphkit.interop._networkx._arguments import as_float, require
from graphkit.interop._networkx.kernels.copies import EdgeList, column, edge_list
from graphkit.interop._networkx.kernels.kept import borrow
from graphkit.interop._networkx.kernels.packed import hopcroft_karp

_Pairs = set[tuple[Label, Label]]


def hopcroft_karp_matching(G: nx.Graph, top_nodes: Collection[Label] | None = None) -> dict[Label, Label]:
    require(top_nodes is None or isinstance(top_nodes, Collection))
    left, right = nx.bipartite.sets(G, top_nodes)
    require(all(u in G and left.isdisjoint(G._adj[u]) for u in left))
    with borrow(G, packed=True) as live:
        rows = live.rows()
        numbers = array("i", map(rows.numbers.__getitem__, left))
        arcs, partners = hopcroft_karp(rows.contiguous(), numbers)
        matching = {u: rows.names[arcs[i]] for u, i in zip(left, numbers) if arcs[i] >= 0}
        labels = dict(zip(numbers, left))
        matching.update([(v, labels[i]) for v in right if (i := partners[rows.numbers[v]]) in labels])
    return matching


def _whole_numbers(weights: list[Number]) -> list[int]:
    """The weights over a common unit, so that they can be shifted without rounding."""
    floats = list(map(as_float, weights))
    require(all(map(isfinite, floats)))
    ratios = list(map(float.as_integer_ratio, floats))
    unit = max(denominator for _, denominator in ratios)
    return [numerator * (unit // denominator) for numerator, denominator in ratios]


def _heaviest(edges: EdgeList, weights: list[int], largest: bool) -> _Pairs:
    """A matching of maximum weight; with `largest`, the heaviest among those of maximum cardinality.

    For that, every weight is raised by more than the weights of two matchings can differ.
    """
    from graphkit.algorithms.matching import maximum_weight_matching

    size = len(edges.numbers)
    if largest:
        least = min(weights)
        shift = (max(weights) - least) * (size // 2) + 1 - least
        weights = [weight + shift for weight in weights]
    graph = MultiList.from_arrays(edges.sources, edges.targets, weights, vertices=size, directed=False)
    return {edges.names[edge] for edge in maximum_weight_matching(graph).edges}


def max_weight_matching(G: nx.Graph, maxcardinality: bool = False, weight: Hashable = "weight") -> _Pairs:
    edges = edge_list(G)
    require(edges.names)
    return _heaviest(edges, _whole_numbers(column(edges.data, weight, 1)), maxcardinality)


def min_weight_matching(G: nx.Graph, weight: Hashable = "weight") -> _Pairs:
    edges = edge_list(G)
    require(edges.names and isinstance(weight, str))
    return _heaviest(edges, [-value for value in _whole_numbers(column(edges.data, weight, 1))], True)
