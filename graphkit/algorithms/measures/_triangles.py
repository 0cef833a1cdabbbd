"""`triangles`: how many triangles each vertex is a corner of."""

from __future__ import annotations

from graphkit.algorithms._neighbors import neighbors
from graphkit.algorithms._structure import pack_as
from graphkit.algorithms.measures._schank_wagner import count_triangles
from graphkit.protocol import Graph, V


def triangles(graph: Graph[V]) -> dict[V, int]:
    """Count the triangles at each vertex of an undirected graph.

    Loops are left out, and parallel edges count once. O(V + E sqrt E) time and O(V + E) space.

    Raises:
        InvalidValueError: The graph is directed.

    >>> triangles(SimpleGraph([(1, 2), (2, 3), (3, 1), (3, 4)], directed=False))
    {1: 1, 2: 1, 3: 1, 4: 0}
    """
    packed = pack_as(graph, False, "triangles")
    return dict(zip(packed.labels, count_triangles(neighbors(packed))))
