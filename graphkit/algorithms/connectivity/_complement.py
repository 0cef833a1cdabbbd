# compile: unchecked
"""The components of a graph's complement, without building it.

Ito and Yokoyama, "Linear time algorithms for graph search and connectivity determination on complement graphs", 1998.
"""

from __future__ import annotations

from array import array

import graphkit._core.native as c
from graphkit._core.arrays import empty, indices, renumber
from graphkit._core.rows import Rows


def complement_components(rows: Rows) -> tuple[array[int], int]:
    """Each vertex's component, numbered in the order of their first vertices, and their count.

    A breadth-first search tries every vertex that it has not met. Each try meets one, or is paid for by an edge.
    """
    first: c.Indices = rows.first
    targets: c.Indices = rows.targets
    size: c.Index = len(first) - 1
    component: c.Indices = indices(size, -1)
    beside: c.Indices = indices(size, -1)  # by vertex: the last of its neighbours to be expanded
    order: c.Indices = empty("i", size)  # expanded up to `head`, queued up to `tail`, and then not met
    head: c.Index = 0
    tail: c.Index = 0
    count: c.Index = 0
    i: c.Index
    for i in range(size):
        order[i] = i
    for head in range(size):
        u: c.Index = order[head]
        if head == tail:
            tail += 1
            count += 1
        component[u] = count - 1
        for i in range(first[u], first[u + 1]):
            beside[targets[i]] = u
        start: c.Index = tail
        for i in range(start, size):
            if beside[order[i]] != u:
                order[tail], order[i] = order[i], order[tail]
                tail += 1
        c.poll(size - start + 16)
    renumber(component, count)
    return c.whole(component), count
