"""NetworkX's tests of isomorphism, by graphkit's own search."""

from __future__ import annotations

from collections.abc import Callable, Hashable
from typing import Any, Optional

import networkx as nx

from graphkit.algorithms.isomorphism import isomorphisms
from graphkit.backends import MultiList
from graphkit.interop._networkx._arguments import require
from graphkit.interop._networkx._serving import is_readable
from graphkit.interop._networkx.kernels.copies import edge_list

_Match = Optional[Callable[[Any, Any], object]]


def _row_lengths(G: nx.Graph) -> list[int]:
    return sorted(map(len, G._adj.values()))


def is_isomorphic(G1: nx.Graph, G2: nx.Graph, node_match: _Match = None, edge_match: _Match = None) -> bool:
    require(is_readable(G2) and G1.is_directed() == G2.is_directed())
    require(edge_match is None or not (G1.is_multigraph() or G2.is_multigraph()))
    if len(G1) != len(G2) or _row_lengths(G1) != _row_lengths(G2):
        return False
    edges = edge_list(G1), edge_list(G2)
    nodes = list(G1._node.values()), list(G2._node.values())
    one, other = (
        MultiList.from_arrays(side.sources, side.targets, vertices=len(G1), directed=G1.is_directed())
        for side in edges
    )
    mappings = isomorphisms(
        one,
        other,
        vertex_match=node_match and (lambda u, v: node_match(nodes[0][u], nodes[1][v])),
        edge_match=edge_match and (lambda e, f: edge_match(edges[0].data[e.id], edges[1].data[f.id])),
    )
    return next(mappings, None) is not None


def vf2pp_is_isomorphic(
    G1: nx.Graph, G2: nx.Graph, node_label: Hashable = None, default_label: Hashable = None
) -> bool:
    require(len(G1) and node_label is None and not (G1.is_multigraph() or G2.is_multigraph()))
    return is_isomorphic(G1, G2)
