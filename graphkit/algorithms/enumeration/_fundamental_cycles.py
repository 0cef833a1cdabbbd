# compile: unchecked
"""The cycles that the other edges close in a breadth-first forest, which is shallow and so keeps them short.

Paton, "An algorithm for finding a fundamental set of cycles of a graph", 1969.
"""

from __future__ import annotations

import graphkit._core.native as c
from graphkit._core.arrays import indices
from graphkit._rows import Packed
from graphkit.algorithms._breadth_first import breadth_first
from graphkit.algorithms.enumeration._path_maker import PathMaker


@c.struct
class FundamentalCycles(PathMaker):
    """One for each edge outside the forest, in the order of the rows."""

    first: c.Indices
    targets: c.Indices
    arc_edges: c.Indices
    depth: c.Indices
    parent: c.Indices
    via: c.Indices  # by vertex: the edge to its parent, or -1
    arc: c.Index  # the next to look at
    source: c.Index  # whose row that is in

    def __init__(self, packed: Packed) -> None:
        PathMaker.__init__(self, packed)
        rows = packed.rows()
        self.first, self.targets, self.arc_edges = rows.first, rows.targets, rows.edges
        self.depth, self.arc, self.source = breadth_first(rows).depth, 0, 0
        self.parent, self.via = indices(packed.vertex_count, -1), indices(packed.vertex_count, -1)
        u: c.Index
        arc: c.Index
        for u in range(len(self.via)):
            for arc in range(self.first[u], self.first[u + 1]):
                if self.depth[self.targets[arc]] < self.depth[u]:
                    self.parent[u], self.via[u] = self.targets[arc], self.arc_edges[arc]
                    break

    @c.step
    def next_arc(self) -> c.Index:
        """The next that is outside the forest and does not lead to an earlier row, or -1."""
        while self.arc < len(self.targets):
            arc: c.Index = self.arc
            self.arc += 1
            while arc >= self.first[self.source + 1]:
                self.source += 1
            v: c.Index = self.targets[arc]
            if v >= self.source and self.via[v] != self.arc_edges[arc] != self.via[self.source]:
                return arc
        return -1

    @c.step
    def advance(self) -> c.Index:
        arc: c.Index = self.next_arc()
        if arc < 0:
            return -1
        u: c.Index = self.source
        v: c.Index = self.targets[arc]
        count: c.Index = 1
        while u != v:
            u, v = (self.parent[u], v) if self.depth[u] > self.depth[v] else (u, self.parent[v])
            count += 1
        # The cycle takes the edge, goes up from its target to where the two branches meet, and down to its source.
        meeting: c.Index = u
        u, v = self.source, self.targets[arc]
        self.vertices[0], self.edges[0] = u, self.arc_edges[arc]
        at: c.Index = 1
        while v != meeting:
            self.vertices[at], self.edges[at] = v, self.via[v]
            v, at = self.parent[v], at + 1
        self.vertices[at], at = meeting, count
        while u != meeting:
            self.vertices[at], self.edges[at - 1] = u, self.via[u]
            u, at = self.parent[u], at - 1
        c.poll(16 * count)
        return count
