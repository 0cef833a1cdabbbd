# compile: unchecked
"""Core numbers by peeling.

Batagelj and Zaversnik, "An O(m) Algorithm for Cores Decomposition of Networks", 2003.
"""

from __future__ import annotations

from array import array
from typing import NamedTuple

import graphkit._core.native as c
from graphkit._core.arrays import empty
from graphkit._core.rows import Rows
from graphkit.algorithms.measures._degree_order import by_falling_degree


class Cores(NamedTuple):
    numbers: array[int]  # by vertex
    order: array[int]  # the vertices, from the last that was removed to the first


def peel(rows: Rows) -> Cores:
    """Remove a vertex of least degree until none is left. Its degree at that moment is its core number.

    The vertices that are left stay sorted by falling degree, so the next to go is always the last.
    """
    first: c.Indices = rows.first
    targets: c.Indices = rows.targets
    size: c.Index = len(first) - 1
    buckets = by_falling_degree(rows)
    order: c.Indices = buckets.order
    bucket_end: c.Indices = buckets.bucket_end
    place: c.Indices = empty("i", size)  # by vertex: its index in `order`
    degree: c.Indices = empty("i", size)
    i: c.Index
    arc: c.Index
    with c.nogil:
        for i in range(size):
            place[order[i]] = i
            degree[i] = first[i + 1] - first[i]
        for i in range(size - 1, -1, -1):
            u: c.Index = order[i]
            core: c.Index = degree[u]
            c.poll(1 + first[u + 1] - first[u])
            for arc in range(first[u], first[u + 1]):
                v: c.Index = targets[arc]
                if degree[v] > core:
                    # Swap v to the end of its bucket, and give that place to the bucket one degree lower.
                    last: c.Index = bucket_end[degree[v]] - 1
                    bucket_end[degree[v]] = last
                    other: c.Index = order[last]
                    order[place[v]] = other
                    place[other] = place[v]
                    order[last] = v
                    place[v] = last
                    degree[v] -= 1
    return Cores(c.whole(degree), c.whole(order))
