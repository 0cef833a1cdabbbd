# compile: unchecked
"""Brandes's algorithm for betweenness, over rows without loops or parallel edges.

Brandes, "A Faster Algorithm for Betweenness Centrality", 2001.
"""

from __future__ import annotations

from array import array

import graphkit._core.native as c
from graphkit._core.arrays import empty, filled, indices
from graphkit._core.rows import Rows


@c.struct
class Brandes:
    """Sums the *dependencies* of some sources: the shares of their shortest paths that pass each vertex.

    For each source, a search lists the *tight* arcs, which are those on shortest paths. One pass along them
    counts the paths, and one pass back accumulates the dependencies. An instance serves one thread.
    """

    first: c.Indices
    targets: c.Indices
    order: c.Indices  # the vertices as they are settled
    rank: c.Indices  # by vertex: its index in `order`, or -1
    tight: c.Indices  # the targets of the tight arcs
    tight_first: c.Indices  # by rank: where the vertex's arcs start in `tight`
    paths: c.Reals  # by vertex: how many shortest paths reach it, until `accumulate` reuses the entry
    total: c.Reals  # by vertex: the sum of the dependencies so far
    credited: c.Indices  # the vertices whose total is not 0
    credited_count: c.Index

    def __init__(self, rows: Rows) -> None:
        size = len(rows.stop)
        self.first, self.targets = rows.first, rows.targets
        # `order`, `tight` and `credited` have a spare item, for a last write that is not counted.
        self.order, self.rank = empty("i", size + 1), indices(size, -1)
        self.tight, self.tight_first = empty("i", len(rows.targets) + 1), indices(size + 1)
        self.paths, self.total = filled("d", size, 0.0), filled("d", size, 0.0)
        self.credited, self.credited_count = empty("i", size + 1), 0

    def add_by_hops(self, sources: c.Indices) -> None:
        """Add the dependencies of these sources, where each arc has length 1."""
        i: c.Index
        with c.nogil:
            for i in range(len(sources)):
                self.add_dependencies(self.search_by_hops(sources[i]))

    def add_listed(self, reached: c.Index) -> None:
        """Add the dependencies of one source, whose `order` and tight arcs another search has listed."""
        with c.nogil:
            self.add_dependencies(reached)

    def take_totals(self) -> tuple[array[int], array[float]]:
        """The vertices that have a sum, and their sums. Those start from 0 again."""
        sums: c.Reals = empty("d", self.credited_count)
        i: c.Index
        for i in range(len(sums)):
            sums[i], self.total[self.credited[i]] = self.total[self.credited[i]], 0
        self.credited_count = 0
        return c.whole(self.credited)[: len(sums)], c.whole(sums)

    @c.step
    def add_dependencies(self, reached: c.Index) -> None:
        """Make both passes over the first `reached` vertices of `order`, and clean up for the next source."""
        i: c.Index
        self.count_paths(reached)
        self.accumulate(reached)
        for i in range(reached):
            self.rank[self.order[i]] = -1
            self.paths[self.order[i]] = 0

    @c.step
    def count_paths(self, reached: c.Index) -> None:
        paths: c.Reals = self.paths
        i: c.Index
        arc: c.Index
        paths[self.order[0]] = 1
        for i in range(reached):
            here: c.Real = paths[self.order[i]]
            for arc in range(self.tight_first[i], self.tight_first[i + 1]):
                paths[self.tight[arc]] += here

    @c.step
    def accumulate(self, reached: c.Index) -> None:
        """The dependency on u is paths(u) times the sum of (1 + dependency(v)) / paths(v) over tight arcs u -> v.

        When a vertex is done, that quotient replaces its entry in `paths`, so each arc costs one addition.
        """
        paths: c.Reals = self.paths
        total: c.Reals = self.total
        i: c.Index
        arc: c.Index
        for i in range(reached - 1, 0, -1):
            u: c.Index = self.order[i]
            per_path: c.Real = 0
            for arc in range(self.tight_first[i], self.tight_first[i + 1]):
                per_path += paths[self.tight[arc]]
            before: c.Real = total[u]
            total[u] = before + paths[u] * per_path
            self.credited[self.credited_count] = u
            self.credited_count += (before == 0) & (total[u] != 0)
            paths[u] = per_path + 1 / paths[u]

    @c.step
    def search_by_hops(self, source: c.Index) -> c.Index:
        """Search breadth first, and give the number of vertices reached. Arcs into the next level are tight.

        The inner loop has no branch to mispredict. It always writes to the ends of `order` and `tight`, and
        moves each end on only if the write should stay.
        """
        first: c.Indices = self.first
        targets: c.Indices = self.targets
        order: c.Indices = self.order
        rank: c.Indices = self.rank
        tight: c.Indices = self.tight
        head: c.Index = 0
        tail: c.Index = 1
        listed: c.Index = 0
        i: c.Index
        arc: c.Index
        order[0] = source
        rank[source] = 0
        while head < tail:
            level_end: c.Index = tail
            for i in range(head, level_end):
                u: c.Index = order[i]
                for arc in range(first[u], first[u + 1]):
                    v: c.Index = targets[arc]
                    new: c.Index = rank[v] < 0
                    place: c.Index = rank[v] + new * (tail + 1)  # `tail` if v is new
                    rank[v] = place
                    order[tail] = v
                    tail += new
                    tight[listed] = v
                    listed += place >= level_end
                self.tight_first[i + 1] = listed
            c.poll(16 * (level_end - head))
            head = level_end
        return tail


@c.struct
class EdgeBrandes(Brandes):
    """The same for the shares that take each arc: `total` and `credited` are by arc."""

    def __init__(self, rows: Rows) -> None:
        Brandes.__init__(self, rows)
        self.total, self.credited = filled("d", len(rows.targets), 0.0), empty("i", len(rows.targets) + 1)

    @c.step
    def accumulate(self, reached: c.Index) -> None:
        paths: c.Reals = self.paths
        total: c.Reals = self.total
        i: c.Index
        at: c.Index
        for i in range(reached - 1, -1, -1):
            u: c.Index = self.order[i]
            per_path: c.Real = 0
            arc: c.Index = self.first[u]
            for at in range(self.tight_first[i], self.tight_first[i + 1]):
                v: c.Index = self.tight[at]
                while self.targets[arc] != v:  # The tight arcs are in the order of the row.
                    arc += 1
                per_path += paths[v]
                before: c.Real = total[arc]
                total[arc] = before + paths[u] * paths[v]
                self.credited[self.credited_count] = arc
                self.credited_count += (before == 0) & (total[arc] != 0)
            paths[u] = per_path + 1 / paths[u]


def add_to(total: c.Reals, vertices: c.Indices, part: c.Reals) -> None:
    """Add one batch's sums to those of the batches before it."""
    i: c.Index
    for i in range(len(part)):
        total[vertices[i]] += part[i]
