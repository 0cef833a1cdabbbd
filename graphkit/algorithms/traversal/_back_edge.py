# compile: unchecked
"""A depth-first search that stops at its first back edge, which closes a cycle."""

from __future__ import annotations

from array import array

import graphkit._core.native as c
from graphkit._core.arrays import empty, filled, take
from graphkit._core.rows import Rows


def first_cycle(rows: Rows) -> tuple[array[int], array[int]] | None:
    """The vertices and the edge positions of the first cycle that the search closes, or `None`."""
    first: c.Indices = rows.first
    targets: c.Indices = rows.targets
    edges: c.Indices = rows.edges
    size: c.Index = len(first) - 1
    state: c.Bytes = filled("B", size, 0)  # 0 until a vertex is found, 1 while it is on `path`, then 2
    path: c.Indices = empty("i", size + 1)  # by depth: the open vertex
    taken: c.Indices = empty("i", size + 1)  # by depth: the arc that was tried last
    depth: c.Index = -1
    root: c.Index
    with c.nogil:
        for root in range(size):
            if depth >= 0:
                break
            if not state[root]:
                depth, state[root], path[0], taken[0] = 0, 1, root, first[root] - 1
            while depth >= 0:
                u: c.Index = path[depth]
                arc: c.Index = taken[depth] + 1
                while arc < first[u + 1] and state[targets[arc]] == 2:
                    arc += 1
                c.poll(8 + arc - taken[depth])
                taken[depth] = arc
                if arc == first[u + 1]:
                    state[u] = 2
                    depth -= 1
                elif not state[targets[arc]]:
                    depth += 1
                    u = targets[arc]
                    state[u], path[depth], taken[depth] = 1, u, first[u] - 1
                elif not depth or edges[arc] != edges[taken[depth - 1]]:
                    break  # A back edge. Going back along the same undirected edge would not be a cycle.
    if depth < 0:
        return None
    path[depth + 1] = targets[taken[depth]]
    start = c.whole(path).index(path[depth + 1])
    return c.whole(path)[start : depth + 2], take(rows.edges, c.whole(taken)[start : depth + 1])
