# compile: unchecked
"""A rooted tree as flat arrays, with its heavy path decomposition.

From Sleator and Tarjan, "A data structure for dynamic trees" (1983).
"""

from __future__ import annotations

from array import array

import graphkit._core.native as c
from graphkit._core.arrays import indices


@c.struct
class Layout:
    """A tree's arrays. All are indexed by vertex number, except `order` and `chained`, which list the vertices."""

    reached: c.Index  # how many vertices the root reaches
    parent: c.Indices
    edge: c.Indices  # the position of the edge to the parent
    depth: c.Indices
    size: c.Indices
    order: c.Indices  # pre-order
    head: c.Indices  # the top of the heavy chain; empty until `chain` is called
    place: c.Indices  # the index in `chained`
    chained: c.Indices  # a pre-order that takes the heavy child first

    def __init__(self, first: c.Indices, targets: c.Indices, edges: c.Indices, root: c.Index) -> None:
        count: c.Index = len(first) - 1
        self.parent, self.edge, self.depth = indices(count, -1), indices(count, -1), indices(count, -1)
        self.size, self.order = indices(count, 1), indices(count)
        self.head = self.place = self.chained = indices(0)
        self.reached = self.depth[root] = 0
        stack: c.Indices = indices(count, root)
        height: c.Index = 1
        arc: c.Index
        i: c.Index
        while height:
            height -= 1
            u: c.Index = stack[height]
            self.order[self.reached] = u
            self.reached += 1
            for arc in range(first[u + 1] - 1, first[u] - 1, -1):
                v: c.Index = targets[arc]
                if self.depth[v] < 0:
                    self.parent[v] = u
                    self.edge[v] = edges[arc]
                    self.depth[v] = self.depth[u] + 1
                    stack[height] = v
                    height += 1
            c.poll(16)
        for i in range(self.reached - 1, 0, -1):
            self.size[self.parent[self.order[i]]] += self.size[self.order[i]]

    def chain(self) -> None:
        """Split the tree into heavy chains, unless that has been done."""
        count: c.Index = self.reached
        if len(self.head):
            return
        heavy: c.Indices = indices(count, -1)
        head: c.Indices = indices(count, self.order[0])
        place: c.Indices = indices(count)
        chained: c.Indices = indices(count, self.order[0])
        vacant: c.Indices = indices(count, 1)  # the next place for a light child, past the heavy one's
        i: c.Index
        for i in range(1, count):
            v: c.Index = self.order[i]
            u: c.Index = self.parent[v]
            if heavy[u] < 0 or self.size[v] > self.size[heavy[u]]:
                heavy[u] = v
                vacant[u] = 1 + self.size[v]
        for i in range(1, count):
            v = self.order[i]
            u = self.parent[v]
            if heavy[u] == v:
                head[v] = head[u]
                place[v] = place[u] + 1
            else:
                head[v] = v
                place[v] = place[u] + vacant[u]
                vacant[u] += self.size[v]
            chained[place[v]] = v
            c.poll(16)
        self.place = place
        self.chained = chained
        self.head = head

    def lca(self, u: c.Index, v: c.Index) -> int:
        self.chain()
        while self.head[u] != self.head[v]:
            if self.place[u] > self.place[v]:
                u = self.parent[self.head[u]]
            else:
                v = self.parent[self.head[v]]
        return u if self.place[u] < self.place[v] else v

    def climb(self, v: c.Index, steps: c.Index) -> int:
        """The ancestor `steps` above `v`, which must exist."""
        self.chain()
        goal: c.Index = self.depth[v] - steps
        while self.depth[self.head[v]] > goal:
            v = self.parent[self.head[v]]
        return self.chained[self.place[v] - self.depth[v] + goal]

    def centroids(self) -> array[int]:
        """Each vertex's parent in the centroid decomposition, or -1."""
        count: c.Index = self.reached
        self.chain()
        left: c.Indices = c.whole(self.size)[:]  # subtree sizes within a piece; 0 for a centroid
        above: c.Indices = indices(count, -1)
        pieces = [(self.order[0], -1)]
        top: c.Index
        owner: c.Index
        while pieces:
            top, owner = pieces.pop()
            centroid: c.Index = self._centroid(top, left)
            above[centroid] = owner
            v: c.Index = centroid
            while v != top:
                v = self.parent[v]
                left[v] -= left[centroid]
            left[centroid] = 0
            if centroid != top:
                pieces.append((top, centroid))
            at: c.Index = self.place[centroid] + 1
            while at < self.place[centroid] + self.size[centroid]:
                if left[self.chained[at]]:
                    pieces.append((self.chained[at], centroid))
                at += self.size[self.chained[at]]
            c.poll(64)
        return c.whole(above)

    @c.direct
    def _centroid(self, top: c.Index, left: c.Indices) -> c.Index:
        v: c.Index = top
        at: c.Index = self.place[v] + 1
        while at < self.place[v] + self.size[v]:
            if 2 * left[self.chained[at]] > left[top]:
                v = self.chained[at]
                at += 1
            else:
                at += self.size[self.chained[at]]
        return v
