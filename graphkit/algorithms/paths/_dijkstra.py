# compile: unchecked int float
"""Dijkstra's algorithm ("A note on two problems in connexion with graphs", 1959), with a heap.

`_dial` replaces the heap where weights are small integers. `_single_source` has the public `dijkstra`.
"""

from __future__ import annotations

import graphkit._core.native as c
from graphkit._core.arithmetic import Arithmetic
from graphkit._core.arrays import scratch
from graphkit._core.heap import Heap
from graphkit.algorithms.paths._search import Search


@c.struct
class Dijkstra(Search):
    """Every vertex with a finite `best` is settled or in the heap, under that key and perhaps older ones."""

    heap: Heap
    infinity: c.Number
    best: c.Numbers  # by vertex: the shortest way found so far
    last_step: c.Indices  # by vertex: that way's parent, by rank, and its last arc

    def __init__(self, capacity: int, arithmetic: Arithmetic) -> None:
        Search.__init__(self, capacity, arithmetic)
        self.heap = Heap(arithmetic, capacity)
        self.infinity = arithmetic.infinity
        self.best = scratch(arithmetic.typecode, capacity, arithmetic.infinity)
        self.last_step = scratch("i", 2 * capacity)

    def clean(self) -> None:
        i: c.Index
        for i in range(self.settled):
            self.best[self.order[i]] = self.infinity
        for i in range(self.heap.size):
            self.best[self.heap.item_at(i)] = self.infinity
        self.heap.clear()
        Search.clean(self)

    @c.step
    def seed(self, source: c.Index) -> None:
        self.best[source] = 0
        self.settle(source, 0, -1, -1)

    @c.step
    def advance(self, ready: c.Index) -> c.Index:
        """Settle the nearest vertex, and relax its arcs, until none is left."""
        targets: c.Indices = self.targets
        weights: c.Numbers = self.weights
        narrow: c.Flag = self.narrow
        barring: c.Flag = self.barring
        best: c.Numbers = self.best
        last_step: c.Indices = self.last_step
        rank: c.Index = self.expanded
        wanted: c.Index = -1
        arc: c.Index
        if self.target >= 0 and self.rank[self.target] >= 0:
            return -1
        while rank < self.quota and (rank < self.settled or self.settle_nearest()):
            u: c.Index = self.order[rank]
            stop: c.Index = self.stop[u]
            if stop > ready:
                wanted = u
                break
            if c.NATIVE:
                _look_past(self, rank)
            here: c.Number = self.distance[rank]
            for arc in range(self.first[u], stop):
                v: c.Index = targets[arc]
                length: c.Number = here + (self.narrow_weights[arc] if narrow else weights[arc])
                if length < best[v] and not (barring and self.is_barred(arc)):
                    best[v] = length
                    last_step[2 * v] = rank
                    last_step[2 * v + 1] = arc
                    if c.NATIVE:
                        self.enqueue(length, v)
                        c.prefetch(self.first, v)
                        c.prefetch(self.stop, v)
                    else:  # There is no other queue here, and a call is dear.
                        self.heap.push(length, v)
            rank += 1
        self.expanded = rank
        return wanted

    @c.step
    def enqueue(self, length: c.Number, v: c.Index) -> None:
        self.heap.push(length, v)

    @c.step
    def settle_nearest(self) -> c.Flag:
        """Settle one more vertex, and say whether the search goes on from it."""
        while self.heap.size:
            u: c.Index = self.heap.pop()
            if self.rank[u] < 0:
                if self.heap.key > self.cutoff:
                    self.best[u] = self.infinity
                    return False
                if c.NATIVE:
                    _look_into_heap(self)
                self.settle(u, self.heap.key, self.last_step[2 * u], self.last_step[2 * u + 1])
                return u != self.target
        return False


# Tuning: in C, what the next vertices will need starts to load while this one's arcs are relaxed.


@c.step
def prefetch_arc(search: Dijkstra, arc: c.Index) -> None:
    """Start loading an arc's target and weight."""
    c.prefetch(search.targets, arc)
    if search.narrow:
        c.prefetch(search.narrow_weights, arc)
    else:
        c.prefetch(search.weights, arc)


@c.step
def _look_into_heap(search: Dijkstra) -> None:
    """The heap's root will be settled next, and probably one of its children after that."""
    if search.heap.size > 4:
        u: c.Index = search.heap.items[0]
        prefetch_arc(search, search.first[u])
        prefetch_arc(search, search.stop[u] - 1)
        c.prefetch(search.best, u)
        c.prefetch(search.last_step, 2 * u)
        place: c.Index
        for place in range(1, 5):
            c.prefetch(search.first, search.heap.items[place])
            c.prefetch(search.stop, search.heap.items[place])
            c.prefetch(search.rank, search.heap.items[place])


@c.step
def _look_past(search: Dijkstra, rank: c.Index) -> None:
    """Where vertices are settled well before they are expanded, as from buckets, the next ones are known."""
    if rank & 1023 == 1023:
        c.poll(1 << 16)
    if rank + 8 < search.settled:
        u: c.Index = search.order[rank + 8]
        prefetch_arc(search, search.first[u])
        prefetch_arc(search, search.stop[u] - 1)
        u = search.order[rank + 3]
        stop: c.Index = search.stop[u]
        arc: c.Index
        if stop <= len(search.targets):
            for arc in range(search.first[u], stop):
                c.prefetch(search.best, search.targets[arc])
