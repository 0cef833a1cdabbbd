# compile: unchecked
"""Counting hops from many sources, by a breadth-first search that can run against the edges.

Beamer, Asanovic and Patterson, "Direction-Optimizing Breadth-First Search", 2012.
"""

from __future__ import annotations

from array import array

import graphkit._core.native as c
from graphkit._core.arrays import empty, filled, indices
from graphkit._core.rows import Rows


@c.struct
class DirectionOptimizingBfs:
    """Whole searches that keep no parents. An instance serves one thread.

    A *top-down* step follows the arcs out of the frontier. When the frontier is large, a *bottom-up* step is
    quicker: each vertex that is left looks for a predecessor in the frontier, and stops at the first.
    """

    first: c.Indices
    targets: c.Indices
    in_first: c.Indices
    in_sources: c.Indices
    searches: c.Index  # how many have begun
    met: c.Indices  # by vertex: the value of `searches` when it was last met, so it needs no clearing
    order: c.Indices  # the queue, with a spare item for a last write that is not counted
    level: c.Indices  # the vertices h hops away are `order[level[h]:level[h + 1]]`

    def __init__(self, rows: Rows, in_rows: Rows) -> None:
        size, self.searches = len(rows.stop), 0
        self.first, self.targets = rows.first, rows.targets
        self.in_first, self.in_sources = in_rows.first, in_rows.targets
        self.met, self.order, self.level = indices(size), empty("i", size + 1), indices(size + 1)

    def farness(self, sources: c.Indices) -> tuple[array[int], array[int]]:
        """For each source, how many other vertices it reaches, and the sum of their hops."""
        reached: c.Indices = empty("i", len(sources))
        totals: c.Longs = filled("q", len(sources), 0)
        i: c.Index
        hops: c.Long
        with c.nogil:
            for i in range(len(sources)):
                levels: c.Index = self.search(sources[i])
                reached[i] = self.level[levels] - 1
                for hops in range(levels):
                    totals[i] += hops * (self.level[hops + 1] - self.level[hops])
        return c.whole(reached), c.whole(totals)

    def sweep(self, source: c.Index) -> tuple[array[int], array[int]]:
        """The vertices that a source reaches, the nearest first, and their hops."""
        levels: c.Index
        hops: c.Index
        i: c.Index
        with c.nogil:
            levels = self.search(source)
        distances: c.Longs = empty("q", self.level[levels])
        for hops in range(levels):
            for i in range(self.level[hops], self.level[hops + 1]):
                distances[i] = hops
        return c.whole(self.order)[: len(distances)], c.whole(distances)

    def write_rows(
        self, sources: c.Indices, ends: c.Indices, infinity: c.Long, cells: c.Longs, start: c.Long
    ) -> None:
        """Write the hops from each source to each of `ends` into `cells`, row by row from `start`."""
        distance: c.Indices = empty("i", len(self.met))  # Only the pages that are written cost time.
        i: c.Long
        j: c.Index
        hops: c.Index
        with c.nogil:
            for i in range(len(sources)):
                for hops in range(self.search(sources[i])):
                    for j in range(self.level[hops], self.level[hops + 1]):
                        distance[self.order[j]] = hops
                row: c.Long = start + i * len(ends)
                for j in range(len(ends)):
                    cells[row + j] = distance[ends[j]] if self.met[ends[j]] == self.searches else infinity

    @c.step
    def search(self, source: c.Index) -> c.Index:
        """Fill `order` and `level`, and give the number of levels.

        The top-down step is written out here, because a call for each level slows a long path by a quarter.
        """
        first: c.Indices = self.first
        targets: c.Indices = self.targets
        order: c.Indices = self.order
        met: c.Indices = self.met
        size: c.Long = len(met)
        degree: c.Long = len(targets) // size
        self.searches += 1
        mark: c.Index = self.searches
        levels: c.Index = 0
        head: c.Index = 0
        tail: c.Index = 1
        i: c.Index
        arc: c.Index
        order[0], met[source] = source, mark
        while head < tail:
            frontier: c.Long = tail - head
            levels += 1
            self.level[levels] = tail
            c.poll(frontier * (degree + 4))
            if 32 * frontier > size and _bottom_up_pays(frontier, size - tail, size, degree):
                tail = self.bottom_up(tail)
            elif tail < size:
                for i in range(head, self.level[levels]):
                    for arc in range(first[order[i]], first[order[i] + 1]):
                        # Each target is written, and counted only if it is new: no branch can be mispredicted.
                        v: c.Index = targets[arc]
                        order[tail] = v
                        tail += met[v] != mark
                        met[v] = mark
            head += frontier
        return levels

    @c.step
    def bottom_up(self, stop: c.Index) -> c.Index:
        """Queue the vertices that are not met but have a predecessor that is, and give the queue's new end."""
        mark: c.Index = self.searches
        tail: c.Index = stop
        v: c.Index
        i: c.Index
        arc: c.Index
        for v in range(len(self.met)):
            if self.met[v] != mark:
                for arc in range(self.in_first[v], self.in_first[v + 1]):
                    if self.met[self.in_sources[arc]] == mark:
                        self.order[tail] = v
                        tail += 1
                        break
        for i in range(stop, tail):  # Marked sooner, they would pass for members of the frontier.
            self.met[self.order[i]] = mark
        return tail


@c.step
def _bottom_up_pays(frontier: c.Long, left: c.Long, size: c.Long, degree: c.Long) -> c.Flag:
    """Whether a bottom-up step is likely to be the cheaper, where `degree` is the mean.

    Top-down reads the frontier's arcs. Bottom-up passes all the vertices, and each that is `left` reads about
    `size / frontier` arcs before it hits the frontier; 8 more stand for its mispredicted branches.
    """
    return frontier * degree > size + left * (size // frontier + 8)
