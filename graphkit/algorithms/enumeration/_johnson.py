# compile: unchecked
"""Listing simple paths and cycles by a depth-first search that remembers its dead ends.

Johnson, "Finding all the elementary circuits of a directed graph", 1975, blocks a vertex from which the target could
not be reached. Here a vertex has a lower bound on its hops to the target, so that a limit on the length prunes too.
"""

from __future__ import annotations

from array import array
from typing import cast

import graphkit._core.native as c
from graphkit._core.arrays import empty, filled, indices
from graphkit._core.rows import Rows
from graphkit._rows import Packed
from graphkit.algorithms.enumeration._path_maker import PathMaker


@c.struct
class Johnson(PathMaker):
    """A depth-first search in which each vertex has a *bound*: a lower bound on its hops to the target.

    Off the path, a vertex's bound never exceeds a successor's by more than 1, and so is never too high. Taking a
    vertex onto the path keeps that true. When it comes off, its bound is computed anew, and those of its
    predecessors are lowered to fit. Without a limit a hop counts 0, so that a vertex is just open or a dead end.
    """

    first: c.Indices
    targets: c.Indices
    positions: c.Indices
    in_first: c.Indices
    sources: c.Indices
    # By vertex: its component, or -1 if it is on the path or has been a start. A walk stays in the target's component.
    part: c.Indices
    is_spent: c.Bytes  # by edge: whether every cycle through it has been listed
    undirected: c.Flag
    limit: c.Index  # of the edges of a walk; a bound above it is a dead end
    hop: c.Index  # what an edge adds to a bound
    target: c.Index
    home: c.Index  # the target's part
    round: c.Index  # how many searches have begun; bounds from earlier ones do not count
    bounds: c.Indices  # by vertex, side by side: the round in which it got a bound, and that bound
    default: c.Index  # the bound of the vertices that have got none in this round
    queue: c.Indices
    depth: c.Index  # the place of the path's last vertex, or -1
    cursors: c.Indices  # by depth: the next arc
    raised: c.Long  # how often a bound has risen
    raised_before: c.Longs  # by depth: what `raised` was when its vertex joined the path
    starts: c.Indices  # the vertices whose cycles are to be listed
    started: c.Index  # how many of those have been begun
    wasted: c.Long  # the work on starts that were on no cycle
    work: c.Long  # on this start, until it gives a cycle
    patience: (
        c.Long
    )  # once more is wasted, `advance` returns so that the caller can compute the components again

    def __init__(self, packed: Packed, limit: int) -> None:
        PathMaker.__init__(self, packed)
        size, rows, in_rows = packed.vertex_count, packed.rows(), packed.in_rows()
        self.first, self.targets, self.positions = rows.first, rows.targets, rows.edges
        self.in_first, self.sources = in_rows.first, in_rows.targets
        self.part, self.is_spent = indices(size), filled("B", packed.edge_count, 0)
        self.limit, self.bounds, self.queue = limit, indices(2 * size), empty("i", size + 1)
        self.cursors, self.raised_before = empty("i", size + 1), empty("q", size + 1)
        self.starts, self.undirected, self.depth = indices(0), False, -1
        self.round = self.raised = self.started = self.wasted = self.work = 0
        self.hop = limit < size
        self.patience = 4 * (size + len(rows.targets)) if limit >= size else 1 << 62

    def between(self, source: c.Index, target: c.Index) -> None:
        """Prepare to list the paths between two different vertices."""
        self.begin(source, target, self.limit)

    def around(self, starts: array[int], part: array[int], undirected: bool) -> None:
        """Prepare to list the cycles through each start in turn, but through none before it. None leaves its part."""
        self.starts, self.part, self.undirected = starts, part, undirected
        self.started = self.wasted = 0

    @c.step
    def bound(self, v: c.Index) -> c.Index:
        return self.bounds[2 * v + 1] if self.bounds[2 * v] == self.round else self.default

    @c.step
    def begin(self, source: c.Index, target: c.Index, radius: c.Index) -> None:
        """Put the source on the path, and search back from the target for the first bounds, up to a radius."""
        head: c.Index = 0
        tail: c.Index = 1
        arc: c.Index
        self.target, self.home, self.round, self.default = (
            target,
            self.part[target],
            self.round + 1,
            self.limit + 1,
        )
        self.part[source] = self.part[target] = -1
        self.vertices[0], self.cursors[0], self.depth = source, self.first[source], 0
        self.queue[0], self.bounds[2 * target], self.bounds[2 * target + 1] = target, self.round, 0
        while head < tail:
            v: c.Index = self.queue[head]
            hops: c.Index = self.bounds[2 * v + 1] + self.hop
            head += 1
            if hops > radius:
                self.default = hops
                break
            self.work += 1 + self.in_first[v + 1] - self.in_first[v]
            c.poll(4 + self.in_first[v + 1] - self.in_first[v])
            for arc in range(self.in_first[v], self.in_first[v + 1]):
                u: c.Index = self.sources[arc]
                if self.part[u] == self.home and self.bounds[2 * u] != self.round:
                    self.bounds[2 * u], self.bounds[2 * u + 1], self.queue[tail] = self.round, hops, u
                    tail += 1

    @c.step
    def advance(self) -> c.Index:
        while True:
            if self.depth < 0:
                self.wasted += max(self.work, 0)
                self.work = 0
                if self.started == len(self.starts) or self.wasted > self.patience:
                    return -1
                # Two halves of a short cycle meet sooner than one search goes all the way round.
                radius: c.Index = self.limit // 2
                self.begin(self.starts[self.started], self.starts[self.started], radius)
                self.started += 1
            depth: c.Index = self.depth
            u: c.Index = self.vertices[depth]
            arc: c.Index = self.cursors[depth]
            stop: c.Index = self.first[u + 1]
            edges_left: c.Index = self.limit - depth - 1  # how many edges may follow the next
            v: c.Index = -1
            c.poll(16)
            while arc < stop:
                v = self.targets[arc]
                if v == self.target:
                    if not self.is_spent[self.positions[arc]]:
                        break
                elif self.part[v] == self.home and self.bound(v) <= edges_left:
                    break
                arc += 1
            if arc == stop:
                self.retreat(u)
                continue
            self.cursors[depth], self.edges[depth], self.vertices[depth + 1] = arc + 1, self.positions[arc], v
            if self.undirected and depth == 0:
                # So no cycle comes back by this edge, or is found the other way round.
                self.is_spent[self.positions[arc]] = 1
            if v == self.target:
                self.work = -self.patience
                return depth + 1
            self.depth, self.part[v] = depth + 1, -1
            self.cursors[depth + 1], self.raised_before[depth + 1] = self.first[v], self.raised

    @c.step
    def retreat(self, u: c.Index) -> None:
        """Take the last vertex off the path."""
        least: c.Index = self.limit + 1 - self.hop
        old: c.Index = self.bound(u) + 1 - self.hop  # From here on, `least` raises the bound.
        arc: c.Index
        self.depth -= 1
        if self.depth < 0:
            return
        c.poll(2 * (self.first[u + 1] - self.first[u]))
        for arc in range(self.first[u], self.first[u + 1]):
            v: c.Index = self.targets[arc]
            if self.part[v] == self.home:
                least = min(least, self.bound(v))
            elif v == self.target and not self.is_spent[self.positions[arc]]:
                least = 0
            if least < old:
                break
        self.part[u] = self.home
        if least >= old:
            self.bounds[2 * u], self.bounds[2 * u + 1] = self.round, least + self.hop
            self.raised += 1
        if self.raised - (least >= old) > self.raised_before[self.depth + 1]:
            self.lower_from(u)  # Some rose while it was on the path.

    @c.step
    def lower_from(self, u: c.Index) -> None:
        """Lower the bounds of the vertices that lead to `u`, breadth first: Johnson's unblocking."""
        head: c.Index = 0
        tail: c.Index = 1
        arc: c.Index
        self.queue[0] = u
        while head < tail:
            v: c.Index = self.queue[head]
            hops: c.Index = self.bound(v) + self.hop
            head += 1
            if hops > self.limit:
                return
            c.poll(4 + self.in_first[v + 1] - self.in_first[v])
            for arc in range(self.in_first[v], self.in_first[v + 1]):
                u = self.sources[arc]
                if self.part[u] == self.home and self.bound(u) > hops:
                    self.bounds[2 * u], self.bounds[2 * u + 1], self.queue[tail] = self.round, hops, u
                    tail += 1


def edges_outside(ends: c.Indices, vertices: c.Indices, size: c.Index) -> array[int]:
    """By edge: 1 unless both of its ends are among some vertices."""
    is_out: c.Bytes = filled("B", size, 1)
    marks: c.Bytes = empty("B", len(ends) // 2)
    i: c.Long
    for i in range(len(vertices)):
        is_out[vertices[i]] = 0
    for i in range(len(marks)):
        marks[i] = is_out[ends[2 * i]] | is_out[ends[2 * i + 1]]
    return cast("array[int]", c.whole(marks))


def on_cycles(rows: Rows, part: c.Indices, vertices: c.Indices) -> array[int]:
    """Those of some vertices that have an arc within their own part."""
    first: c.Indices = rows.first
    targets: c.Indices = rows.targets
    kept: c.Indices = empty("i", len(vertices))
    count: c.Index = 0
    i: c.Index
    arc: c.Index
    for i in range(len(vertices)):
        u: c.Index = vertices[i]
        for arc in range(first[u], first[u + 1]):
            if part[targets[arc]] == part[u]:
                kept[count] = u
                count += 1
                break
    return c.whole(kept)[:count]
