"""`assortativity`.

Newman, "Mixing patterns in networks", 2003.
"""

from __future__ import annotations

from graphkit._rows import pack
from graphkit.algorithms._nonnegative import strengths
from graphkit.algorithms.measures._pearson import degree_correlation
from graphkit.protocol import Graph, V, Weight


def assortativity(graph: Graph[V], *, weighted: bool = False, weight: Weight = None) -> float:
    """The correlation between the degrees at the two ends of an edge: 1 if like joins like, -1 if hubs join leaves.

    In a directed graph those are the source's out-degree and the target's in-degree. Degrees add up weights if
    `weighted` is set or a `weight` is given. Where either degree never varies, the answer is `nan`. O(V + E).

    Raises:
        NegativeWeightError: A weight is negative.

    >>> round(assortativity(star_graph(5)), 9)
    -1.0
    """
    packed = pack(graph)
    weights = strengths(packed, weighted, weight, "assortativity")
    return degree_correlation(packed.ends, weights, packed.vertex_count, packed.directed)
