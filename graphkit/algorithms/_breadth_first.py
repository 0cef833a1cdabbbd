# compile: unchecked
"""A breadth-first forest of a whole graph, from which its two sides and its depth are read."""

from __future__ import annotations

from array import array
from typing import NamedTuple

import graphkit._core.native as c
from graphkit._core.arrays import empty, indices
from graphkit._core.rows import Rows


class BreadthFirstForest(NamedTuple):
    """Each tree is rooted at the first vertex that no earlier tree holds."""

    order: array[int]  # the vertices as they were found
    depth: array[int]  # by vertex: how many edges lie between it and its root
    height: int  # the greatest depth
    odd_arc: int  # the arc at which the search stopped, or -1 if it ran to the end


def breadth_first(rows: Rows, stop_at_odd_cycle: c.Flag = False) -> BreadthFirstForest:
    """Search contiguous rows in O(V + E).

    With `stop_at_odd_cycle`, the search ends at the first arc between two vertices of one depth. In undirected
    rows, that arc closes a cycle of odd length. Vertices that were not found by then have the depth -1.
    """
    first: c.Indices = rows.first
    targets: c.Indices = rows.targets
    depth: c.Indices = indices(len(first) - 1, -1)
    queue: c.Indices = empty("i", len(depth))
    height: c.Index = 0
    head: c.Index = 0
    tail: c.Index = 0
    root: c.Index
    arc: c.Index
    with c.nogil:
        for root in range(len(depth)):
            if depth[root] < 0:
                depth[root] = 0
                queue[tail] = root
                tail += 1
            while head < tail:
                u: c.Index = queue[head]
                level: c.Index = depth[u]
                head += 1
                if level > height:
                    height = level
                if c.NATIVE:
                    c.poll(8 + first[u + 1] - first[u])
                for arc in range(first[u], first[u + 1]):
                    v: c.Index = targets[arc]
                    if depth[v] < 0:
                        depth[v] = level + 1
                        queue[tail] = v
                        tail += 1
                    elif stop_at_odd_cycle and depth[v] == level:
                        with c.gil:
                            return BreadthFirstForest(c.whole(queue)[:tail], c.whole(depth), height, arc)
    return BreadthFirstForest(c.whole(queue), c.whole(depth), height, -1)


def two_colouring(forest: BreadthFirstForest) -> array[int]:
    """Each vertex's side: 0 at an even depth and 1 at an odd one. In a bipartite graph, every edge joins the two."""
    depth: c.Indices = forest.depth
    side: c.Indices = empty("i", len(depth))
    u: c.Index
    for u in range(len(depth)):
        side[u] = depth[u] & 1
    return c.whole(side)
