"""`core_numbers`: the k-core decomposition."""

from __future__ import annotations

from graphkit._rows import pack
from graphkit.algorithms._neighbors import both_ways, successors
from graphkit.algorithms.measures._batagelj_zaversnik import peel
from graphkit.protocol import Graph, V


def core_numbers(graph: Graph[V]) -> dict[V, int]:
    """Give each vertex the greatest k such that it lies in a subgraph whose degrees are all k or more.

    Loops are left out, and parallel edges count once. A directed graph's degrees are in-degree plus
    out-degree. O(V + E) time and space.

    >>> core_numbers(SimpleGraph([(1, 2), (2, 3), (3, 1), (3, 4)], directed=False))
    {1: 2, 2: 2, 3: 2, 4: 1}
    """
    packed = pack(graph)
    rows = successors(packed)
    return dict(zip(packed.labels, peel(both_ways(rows) if packed.directed else rows).numbers))
