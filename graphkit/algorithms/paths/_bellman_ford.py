# compile: unchecked int float
"""The Bellman-Ford algorithm (Bellman, "On a routing problem", 1958), with Tarjan's subtree disassembly.

Cherkassky and Goldberg describe that in "Negative-cycle detection algorithms" (1999). `_negative_weights` has the
public `bellman_ford`.
"""

from __future__ import annotations

from math import fsum
from typing import final

import graphkit._core.native as c
from graphkit._core.aliases import Column
from graphkit._core.arithmetic import Arithmetic
from graphkit._core.arrays import indices
from graphkit._rows import WeightedRows
from graphkit.algorithms.paths._search import Search


@final
@c.struct
class BellmanFord(Search):
    """When a vertex improves, its subtree leaves the tree, so that no stale distance is passed on.

    The tree is a ring in preorder, with depths, through one extra vertex above the sources. A vertex that
    improves through its own subtree closes a negative cycle. Every row within reach must be filled.
    """

    infinity: c.Number
    tie: c.Number
    top: c.Index  # the extra vertex
    best: c.Numbers
    tail: c.Indices  # by vertex: its parent, or -1
    arc: c.Indices  # by vertex: the arc from its parent
    depth: c.Indices  # -1 outside the tree
    after: c.Indices  # with `before`, this links the tree's vertices into a ring, in preorder
    before: c.Indices
    queue: c.Indices  # a ring
    queued: c.Indices
    head: c.Index
    waiting: c.Index

    def __init__(self, capacity: int, arithmetic: Arithmetic) -> None:
        size = capacity + 1
        Search.__init__(self, size, arithmetic)
        self.infinity, self.tie = arithmetic.infinity, arithmetic.tie
        self.best = arithmetic.filled(size, arithmetic.infinity)
        self.tail, self.arc, self.depth = indices(size, -1), indices(size, -1), indices(size, -1)
        self.after, self.before = indices(size, size - 1), indices(size, size - 1)
        self.queue, self.queued = indices(size), indices(size)
        self.top = size - 1
        self.depth[self.top] = self.head = self.waiting = self.settled = 0

    def clean(self) -> None:
        """Reset the arrays. Not for a search that found a cycle: that has touched vertices that it never settled."""
        rank: c.Index
        for rank in range(self.settled):
            v: c.Index = self.order[rank]
            self.best[v], self.tail[v], self.arc[v], self.depth[v] = self.infinity, -1, -1, -1
        self.after[self.top] = self.before[self.top] = self.top
        Search.clean(self)
        self.settled = 0

    def solve(self, graph: WeightedRows, weights: Column, sources: list[int]) -> int:
        """Gives -1, or a vertex from which `tail` leads round a negative cycle."""
        self.read_from(graph)
        self.weights = weights
        ready: c.Index = graph.ready
        source: c.Index
        for source in sources:
            self.best[source] = 0
            self.attach(source, self.top)
        found: c.Index
        with c.nogil:
            found = self.relax_all(ready)
            if found < 0:
                self.record()
        return found

    @c.step
    def relax_all(self, ready: c.Index) -> c.Index:
        arc: c.Index
        while self.waiting:
            u: c.Index = self.queue[self.head]
            self.head = self.head + 1 if self.head < self.top else 0
            self.waiting -= 1
            self.queued[u] = 0
            stop: c.Index = self.stop[u]
            if self.depth[u] < 0 or stop > ready:  # A row is missing only if the graph has changed.
                continue
            c.poll(16 + stop - self.first[u])
            for arc in range(self.first[u], stop):
                if self.weights[arc] == self.infinity or (self.barring and self.is_barred(arc)):
                    continue
                v: c.Index = self.targets[arc]
                length: c.Number = self.best[u] + self.weights[arc]
                # Rounding can swallow an improvement, and a vertex that left the tree must still return.
                if length < self.best[v] or (self.depth[v] < 0 and length == self.best[v]):
                    if self.tie and self.is_mere_rounding(u, arc, length):
                        continue
                    self.best[v], self.tail[v], self.arc[v] = length, u, arc
                    if self.depth[v] >= 0 and self.detach(v, u):
                        return v
                    self.attach(v, u)
        return -1

    @c.step
    def is_mere_rounding(self, u: c.Index, arc: c.Index, length: c.Number) -> c.Flag:
        """Whether an arc seems to improve its head only through rounding, by closing a cycle that is not negative."""
        v: c.Index = self.targets[arc]
        if self.depth[v] < 0 or self.best[v] - length > self.tie * (
            abs(self.best[u]) + abs(self.weights[arc])
        ):
            return False
        above: c.Index = u
        # Climb from u to see whether v is its ancestor. Stepping through v's subtree at the same pace ends the climb
        # early, so that it never costs more than `detach` would.
        below: c.Index = self.after[v]
        while self.depth[above] > self.depth[v] and self.depth[below] > self.depth[v]:
            above, below = self.tail[above], self.after[below]
        return above == v and self.cycle_weight(u, arc) >= 0

    @c.step
    def cycle_weight(self, u: c.Index, arc: c.Index) -> c.Real:
        """The correctly rounded weight of the cycle that an arc from `u` to one of its ancestors closes."""
        with c.gil:
            cycle = [self.weights[arc]]
            while u != self.targets[arc]:
                cycle.append(self.weights[self.arc[u]])
                u = self.tail[u]
            return fsum(cycle)

    @c.step
    def detach(self, v: c.Index, u: c.Index) -> c.Flag:
        """Take out the subtree of `v`, and say whether `u` was in it."""
        w: c.Index = self.after[v]
        while self.depth[w] > self.depth[v]:
            self.depth[w] = -1
            w = self.after[w]
        self.depth[v] = -1
        self.after[self.before[v]] = w
        self.before[w] = self.before[v]
        return self.depth[u] < 0

    @c.step
    def attach(self, v: c.Index, u: c.Index) -> None:
        self.depth[v] = self.depth[u] + 1
        self.after[v], self.before[v] = self.after[u], u
        self.before[self.after[u]] = v
        self.after[u] = v
        if not self.queued[v]:
            self.queued[v] = 1
            place: c.Index = self.head + self.waiting
            self.queue[place if place <= self.top else place - self.top - 1] = v
            self.waiting += 1

    @c.step
    def record(self) -> None:
        """Settle the tree's vertices in preorder."""
        v: c.Index = self.after[self.top]
        while v != self.top:
            self.settle(v, self.best[v], self.rank[self.tail[v]] if self.tail[v] >= 0 else -1, self.arc[v])
            v = self.after[v]
