# compile: unchecked
"""Small vertex separators by inertial flow, with distances from landmarks in the place of coordinates.

The vertices are lined up from one landmark to another, and a maximum flow between the two ends of the line finds the
fewest vertices that part them. The ends grow in steps, and the best cut of all the steps and lines is kept.

Schild and Sommer, "On Balanced Separators in Road Networks", 2015. Gottesbüren, Hamann, Uhl and Wagner, "Faster and
Better Nested Dissection Orders for Customizable Contraction Hierarchies", 2019.
"""

from __future__ import annotations

from typing import final

import graphkit._core.native as c
from graphkit._core.arrays import scratch


@final
@c.struct
class InertialFlow:
    """Cuts one connected graph after another. Each is written into `first` and `targets`, with a loop at each vertex.

    Each vertex can carry one unit of flow, from its *entrance* to its *exit*. Edges lead from exits to entrances.
    """

    size: c.Index
    first: c.Indices
    targets: c.Indices
    chosen: c.Bytes  # by vertex: whether it is in the best cut so far
    score: c.Real  # that cut's size, over the product of the sizes of its sides
    hops: c.Indices  # from each landmark in turn, by vertex
    line: c.Indices  # the vertices in order
    place: c.Indices  # by vertex: its index in `line`
    queue: c.Indices
    counts: c.Indices
    before: c.Indices  # by vertex: where its flow comes from; -1 if it has none, and -2 if it starts there
    # What a round of searches has seen. By vertex, and only where the stamp is the round's.
    stamp: c.Long
    entrance_stamp: c.Longs
    exit_stamp: c.Longs
    entered_from: c.Indices  # the vertex from whose exit the entrance was reached; -2 for a source
    left_through: c.Indices  # the vertex from whose entrance the exit was reached
    reached: c.Index  # how many exits
    waiting: c.Index  # how many of those are on `queue`, which is a stack there

    def __init__(self, size: int, arcs: int) -> None:
        self.first, self.targets = scratch("i", size + 1), scratch("i", arcs + size)
        self.chosen, self.hops, self.counts = (
            scratch("B", size),
            scratch("i", 6 * size),
            scratch("i", 2 * size + 1),
        )
        self.line, self.place, self.queue = scratch("i", size), scratch("i", size), scratch("i", size + 1)
        self.entered_from, self.left_through = scratch("i", size), scratch("i", size)
        self.stamp, self.before = 0, scratch("i", size)
        self.entrance_stamp, self.exit_stamp = scratch("q", size, 0), scratch("q", size, 0)

    @c.step
    def cut(self, size: c.Index, most: c.Index) -> c.Flag:
        """Mark a separator in `chosen`. False if none of at most `most` vertices was found."""
        landmarks: c.Index = 2 if size < 24 else 3 if size < 200 else 4 if size < 2000 else 6
        i: c.Index
        j: c.Index
        self.size, self.score = size, -1
        for i in range(landmarks):
            self._count_hops(self._farthest(i), i * size)
            for j in range(i):
                self._line_up(i * size, j * size)
                self._cut_line(most)
        return self.score >= 0

    @c.step
    def _farthest(self, landmarks: c.Index) -> c.Index:
        """The next landmark: the vertex farthest from its nearest landmark. The first landmark is the last vertex."""
        best: c.Index = self.size - 1
        most: c.Index = 0
        u: c.Index
        i: c.Index
        for u in range(self.size if landmarks else 0):
            nearest: c.Index = self.hops[u]
            for i in range(1, landmarks):
                nearest = min(nearest, self.hops[i * self.size + u])
            if nearest > most:
                best, most = u, nearest
        return best

    @c.step
    def _count_hops(self, landmark: c.Index, base: c.Long) -> None:
        count: c.Index = 1
        i: c.Index
        arc: c.Index
        for i in range(self.size):
            self.hops[base + i] = -1
        self.queue[0], self.hops[base + landmark] = landmark, 0
        for i in range(self.size):
            u: c.Index = self.queue[i]
            for arc in range(self.first[u], self.first[u + 1]):
                v: c.Index = self.targets[arc]
                if self.hops[base + v] < 0:
                    self.hops[base + v], self.queue[count] = self.hops[base + u] + 1, v
                    count += 1

    @c.step
    def _line_up(self, near: c.Long, far: c.Long) -> None:
        """A counting sort by the difference between the hops from two landmarks."""
        u: c.Index
        for u in range(2 * self.size + 1):
            self.counts[u] = 0
        for u in range(self.size):
            self.place[u] = self.size + self.hops[near + u] - self.hops[far + u]
            self.counts[self.place[u] + 1] += 1
        for u in range(2 * self.size):
            self.counts[u + 1] += self.counts[u]
        for u in range(self.size):
            key: c.Index = self.place[u]
            self.place[u], self.line[self.counts[key]] = self.counts[key], u
            self.counts[key] += 1

    @c.step
    def _cut_line(self, most: c.Index) -> None:
        """Take two, three and then four tenths of the line at each end. The flow of each step serves the next."""
        flow: c.Index = 0
        size: c.Real = self.size
        tenths: c.Long
        u: c.Index
        for u in range(self.size):
            self.before[u] = -1
        for tenths in range(2, 5):
            found: c.Index = 1
            while found:
                found = self._augment(max(1, self.size * tenths // 10))
                flow += found
                c.poll(8 * self.size)
                # Give up if the cut is too large, or could not beat the best even with sides of equal size.
                if flow > most or 0 <= self.score * size * size <= 4 * flow:
                    return
            score: c.Real = flow / ((self.reached + 0.01) * (size - flow - self.reached + 0.01))
            if self.score < 0 or score < self.score:
                self.score = score
                for u in range(self.size):
                    self.chosen[u] = self.entrance_stamp[u] == self.stamp and self.exit_stamp[u] != self.stamp

    @c.step
    def _augment(self, ends: c.Index) -> c.Index:
        """Search from each source in turn, past what the others have seen, and send a unit along each path found.

        A search goes on from the neighbour that is farthest along the line. So it is narrow, and leaves room for more.
        """
        found: c.Index = 0
        i: c.Index
        arc: c.Index
        self.stamp += 1
        self.reached = 0
        for i in range(ends):
            self.entrance_stamp[self.line[i]] = self.stamp
        for i in range(ends - 1, -1, -1):
            self.waiting = 0
            self._enter(self.line[i], -2)
            while self.waiting:
                self.waiting -= 1
                u: c.Index = self.queue[self.waiting]
                if self.place[u] >= self.size - ends:
                    self._send(u)
                    found += 1
                    break
                below: c.Index = self.waiting
                # The loop leads back against the vertex's own flow.
                for arc in range(self.first[u], self.first[u + 1]):
                    if self.entrance_stamp[self.targets[arc]] != self.stamp:
                        self._enter(self.targets[arc], u)
                top: c.Index = self.waiting - 1
                for arc in range(below, top):
                    if self.place[self.queue[arc]] > self.place[self.queue[top]]:
                        self.queue[arc], self.queue[top] = self.queue[top], self.queue[arc]
        return found

    @c.step
    def _enter(self, v: c.Index, u: c.Index) -> None:
        """An entrance leads on to its own exit or, if that way is full, back to where its flow came from."""
        onward: c.Index = v if self.before[v] == -1 else self.before[v]
        self.entrance_stamp[v], self.entered_from[v] = self.stamp, u
        if onward >= 0 and self.exit_stamp[onward] != self.stamp:
            self.exit_stamp[onward], self.left_through[onward], self.queue[self.waiting] = (
                self.stamp,
                v,
                onward,
            )
            self.waiting += 1
            self.reached += 1

    @c.step
    def _send(self, u: c.Index) -> None:
        """Record one unit of flow along the path that the search took to `u`."""
        while u >= 0:
            v: c.Index = self.left_through[u]
            u = self.entered_from[v]
            self.before[v] = -1 if u == v else u
