# compile: unchecked int
"""Dijkstra's algorithm for small integer weights, where a bucket for each distance beats a heap.

From Dial, "Algorithm 360: shortest-path forest with topological ordering" (1969).
"""

from __future__ import annotations

from typing import final

import graphkit._core.native as c
from graphkit._core.aliases import Number
from graphkit._core.arithmetic import Arithmetic
from graphkit._core.arrays import empty, filled, grown, indices
from graphkit._rows import WeightedRows
from graphkit.algorithms.paths._dijkstra import Dijkstra, prefetch_arc


@final
@c.struct
class Dial(Dijkstra):
    """A ring of buckets holds the distances from `now` on; the rare longer step goes to the heap.

    A bucket is a list of chunks, each a cache line: the next chunk, then 15 vertices. All in a bucket are
    settled together, so that the search knows which rows it will read next.
    """

    now: c.Long
    mask: c.Long  # the number of buckets, less 1
    waiting: c.Long
    tops: c.Indices  # by bucket: where its latest vertex is in `chunks`, or -1
    occupied: c.Longs  # a bit for each bucket, 32 to a word
    chunks: c.Indices
    spare: c.Index  # the first chunk of a list of free ones, or -1
    fresh: c.Index  # the first chunk that was never used

    def __init__(self, capacity: int, arithmetic: Arithmetic) -> None:
        Dijkstra.__init__(self, capacity, arithmetic)
        self.chunks = empty("i", 1024)
        self.spare = self.mask = -1
        self.fresh = self.waiting = 0

    def start(self, graph: WeightedRows, sources: list[int], target: int, cutoff: Number) -> None:
        buckets = 64 << (graph.stats.ordinary() // graph.stats.size // 16).bit_length()
        if buckets != self.mask + 1:
            self.tops, self.occupied = indices(buckets, -1), filled("q", buckets // 32, 0)
            self.mask = buckets - 1
        self.now = 0
        Dijkstra.start(self, graph, sources, target, cutoff)

    def clean(self) -> None:
        while self.waiting:
            self.now = self.next_bucket()
            self.empty_bucket(False)
        Dijkstra.clean(self)

    @c.step
    def enqueue(self, length: c.Number, v: c.Index) -> None:
        if length - self.now > self.mask:
            self.heap.push(length, v)
            return
        bucket: c.Long = length & self.mask
        place: c.Index = self.tops[bucket]
        if place & 15 == 15:  # empty or full
            chunk: c.Index = self.new_chunk()
            self.chunks[chunk] = place
            place = chunk
            bit: c.Long = 1
            self.occupied[bucket >> 5] |= bit << (bucket & 31)
        self.chunks[place + 1] = v
        self.tops[bucket] = place + 1
        self.waiting += 1

    @c.step
    def new_chunk(self) -> c.Index:
        chunk: c.Index = self.spare
        if chunk >= 0:
            self.spare = self.chunks[chunk]
            return chunk
        if self.fresh == len(self.chunks):
            with c.gil:
                self.chunks = grown(self.chunks, 2 * len(self.chunks))
        self.fresh += 16
        return self.fresh - 16

    @c.step
    def next_bucket(self) -> c.Long:
        """The least distance in the ring, which must not be empty."""
        distance: c.Long = self.now
        word: c.Long = self.occupied[(distance & self.mask) >> 5] >> (distance & 31)
        while not word:
            distance = (distance | 31) + 1
            word = self.occupied[(distance & self.mask) >> 5]
        return distance + c.bit_length(word & -word) - 1

    @c.step
    def empty_bucket(self, settling: c.Flag) -> None:
        """Settle the vertices at distance `now`, or else forget them."""
        bucket: c.Long = self.now & self.mask
        place: c.Index = self.tops[bucket]
        bit: c.Long = 1
        i: c.Index
        self.tops[bucket] = -1
        self.occupied[bucket >> 5] &= ~(bit << (bucket & 31))
        while place >= 0:
            chunk: c.Index = place & ~15
            c.prefetch(self.chunks, max(self.chunks[chunk], 0))
            for i in range(chunk + 1, place + 1):
                v: c.Index = self.chunks[i]
                if not settling:
                    self.best[v] = self.infinity
                elif self.rank[v] < 0:
                    self.settle(v, self.now, self.last_step[2 * v], self.last_step[2 * v + 1])
                    prefetch_arc(self, self.first[v])
            self.waiting -= place - chunk
            place = self.chunks[chunk]
            self.chunks[chunk] = self.spare
            self.spare = chunk

    @c.step
    def settle_nearest(self) -> c.Flag:
        before: c.Index = self.settled
        while self.settled == before:
            nearest: c.Long = self.next_bucket() if self.waiting else self.infinity
            if self.heap.size and self.heap.keys[0] <= nearest:
                self.now = self.heap.keys[0]
                u: c.Index = self.heap.pop()
                self.enqueue(self.now, u)
            elif self.waiting and nearest <= self.cutoff:
                self.now = nearest
                self.empty_bucket(True)
            else:
                return False
        return self.target < 0 or self.rank[self.target] < 0
