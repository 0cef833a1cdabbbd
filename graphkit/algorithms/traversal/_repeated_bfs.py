# compile: unchecked
"""Many breadth-first searches of one graph, each of which costs only what it reaches."""

from __future__ import annotations

from array import array

import graphkit._core.native as c
from graphkit._core.arrays import empty, indices
from graphkit._core.rows import Rows


@c.struct
class RepeatedBfs:
    """Nothing is cleared between searches: a search skips the vertices that already bear its mark."""

    first: c.Indices
    stop: c.Indices
    targets: c.Indices
    mark: c.Indices  # by vertex: that of the last search to reach it
    queue: c.Indices

    def __init__(self, rows: Rows) -> None:
        self.first, self.stop, self.targets = rows.first, rows.stop, rows.targets
        self.mark = indices(len(rows.stop), -1)
        # The source may be queued twice, and `search` writes one item past the tail.
        self.queue = empty("i", len(rows.stop) + 2)

    @c.step
    def search(self, source: c.Index, mark: c.Index, limit: c.Index) -> c.Index:
        """Mark and queue what one or more arcs lead to from `source`, and return the length of the queue.

        The queue begins with `source`. A row is read only up to its first target above `limit`, so a limit
        is for rows that are in ascending order.
        """
        head: c.Index = 0
        tail: c.Index = 1
        arc: c.Index
        self.queue[0] = source
        while head < tail:
            u: c.Index = self.queue[head]
            if c.NATIVE:
                if head + 8 < tail:
                    c.prefetch(self.targets, self.first[self.queue[head + 8]])
                if head & 255 == 0:
                    c.poll(1 << 12)
            head += 1
            for arc in range(self.first[u], self.stop[u]):
                v: c.Index = self.targets[arc]
                if v > limit:
                    break
                self.queue[tail] = v  # Writing it in any case saves a branch that is hard to predict.
                tail += self.mark[v] != mark
                self.mark[v] = mark
        return tail

    def reached_from(self, source: c.Index) -> array[int]:
        """What one or more arcs lead to from a vertex. The vertex is the search's mark, so ask only once for each."""
        size: c.Index = len(self.mark)
        tail: c.Index
        with c.nogil:
            tail = self.search(source, source, size)
        return c.whole(self.queue)[1:tail]
