"""`clustering` and `transitivity`: how often two neighbours of a vertex are neighbours themselves.

Watts and Strogatz, "Collective dynamics of 'small-world' networks", 1998.
"""

from __future__ import annotations

from array import array

from graphkit._rows import pack
from graphkit.algorithms._merged import merged
from graphkit.algorithms._neighbors import successors
from graphkit.algorithms._nonnegative import strengths
from graphkit.algorithms.measures._schank_wagner import count_triangles
from graphkit.algorithms.measures._triangle_sums import (
    Oriented,
    open_triangles,
    ordered_pairs,
    ratios,
    side_values,
)
from graphkit.protocol import Graph, V, Weight


def clustering(graph: Graph[V], *, weighted: bool = False, weight: Weight = None) -> dict[V, float]:
    """Give each vertex the share of the pairs of its neighbours that are joined, or 0 if it has fewer than two.

    A directed graph's triangles count once for each choice of their edges, after Fagiolo. If `weighted` is set or a
    `weight` is given, each counts as the geometric mean of its weights, over the greatest weight. Loops are left
    out, and parallel edges count once, with the sum of their weights. O(V + E sqrt E) time.

    Raises:
        NegativeWeightError: A weight is negative.

    >>> clustering(SimpleGraph([(1, 2), (2, 3), (3, 1), (3, 4)], directed=False))
    {1: 1.0, 2: 1.0, 3: 0.3333333333333333, 4: 0.0}
    """
    packed = pack(graph)
    weights, counted = strengths(packed, weighted, weight, "clustering"), merged(packed, array("d"))
    sides = side_values(merged(packed, weights), packed.directed, weighted or weight is not None)
    sums = Oriented(counted.rows).products(sides)
    return dict(zip(packed.labels, ratios(sums, open_triangles(counted, packed.directed))))


def transitivity(graph: Graph[V]) -> float:
    """The share of all pairs of edges at one vertex whose other ends are joined, or 0 if there is no such pair.

    In a directed graph the two edges leave the vertex, and the third leads from the first's end to the second's.
    Loops are left out, and parallel edges count once. O(V + E sqrt E) time.

    >>> transitivity(SimpleGraph([(1, 2), (2, 3), (3, 1), (3, 4)], directed=False))
    0.6
    """
    packed = pack(graph)
    rows = successors(packed)
    if packed.directed:
        counted = merged(packed, array("d"))
        closed = Oriented(counted.rows).transitive_triples(counted.there, counted.back)
    else:
        closed = 2 * sum(count_triangles(rows))
    return closed / max(ordered_pairs(rows), 1)
