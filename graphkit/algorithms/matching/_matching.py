"""`bipartite_matching` and `maximum_matching`."""

from __future__ import annotations

from collections.abc import Iterable

from graphkit._core.arrays import indices
from graphkit._rows import pack
from graphkit.algorithms.matching._bipartite_push_relabel import BipartitePushRelabel
from graphkit.algorithms.matching._blossom import EdmondsBlossom
from graphkit.algorithms.matching._edge_scans import matched_edges
from graphkit.algorithms.matching._results import BipartiteMatching, Matching
from graphkit.algorithms.matching._sides import cover_of, sides
from graphkit.protocol import Graph, V


def bipartite_matching(graph: Graph[V], left: Iterable[V] | None = None) -> BipartiteMatching[V]:
    """The most edges that share no vertex in a bipartite graph, with a minimum vertex cover. O(VE) at worst.

    Directions are ignored.

    Args:
        left: The vertices of one side. By default, the first vertex of each component is on it.

    Raises:
        InvalidValueError: An edge joins two vertices of one side.

    >>> bipartite_matching(MultiGraph([("a", 1), ("a", 2), ("b", 1)])).pairs
    [('a', 2), ('b', 1)]
    """
    packed = pack(graph)
    side = sides(packed, left)
    mate, height = BipartitePushRelabel(packed.undirected_rows(), side).solve()
    edges, lefts, rights = matched_edges(packed.ends, mate, side)
    return BipartiteMatching(packed, edges, lefts, rights, cover_of(lefts, rights, height))


def maximum_matching(graph: Graph[V]) -> Matching[V]:
    """The most edges that share no vertex, in any graph. Directions and weights are ignored. About O(VE).

    >>> len(maximum_matching(MultiGraph([(0, 1), (1, 2), (2, 0), (2, 3)])).edges)
    2
    """
    packed = pack(graph)
    mate, barrier = EdmondsBlossom(packed.undirected_rows()).solve()
    edges, lefts, rights = matched_edges(packed.ends, mate, indices(packed.vertex_count))
    return Matching(packed, edges, lefts, rights, barrier)
