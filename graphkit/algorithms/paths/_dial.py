# compile: unchecked int float
"""Dijkstra's algorithm with buckets of distances, which beat one large heap.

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


@c.struct
class Dial(Dijkstra):
    """For small integers. A ring of buckets holds the distances from `now` on; the rare longer step goes to the heap.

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
        buckets = self.choose_buckets(graph)
        if buckets != self.mask + 1:
            self.tops, self.occupied = indices(buckets, -1), filled("q", buckets // 32, 0)
            self.mask = buckets - 1
        self.now = 0
        Dijkstra.start(self, graph, sources, target, cutoff)

    def choose_buckets(self, graph: WeightedRows) -> int:
        """How many the ring should have: a power of two."""
        return 64 << (graph.stats.ordinary() // graph.stats.size // 16).bit_length()

    def clean(self) -> None:
        while self.waiting:
            self.now = self.next_bucket()
            self.empty_bucket(False)
        Dijkstra.clean(self)

    @c.step
    def enqueue(self, length: c.Number, v: c.Index) -> None:
        if length - self.now > self.mask:
            self.heap.push(length, v)
        else:
            self.put(int(length), v)

    @c.step
    def put(self, bucket: c.Long, v: c.Index) -> None:
        bucket &= self.mask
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
        """Take the vertices of the bucket `now`, or else forget them."""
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
                    self.take(v)
                    prefetch_arc(self, self.first[v])
            self.waiting -= place - chunk
            place = self.chunks[chunk]
            self.chunks[chunk] = self.spare
            self.spare = chunk

    @c.step
    def take(self, v: c.Index) -> None:
        self.settle(v, self.now, self.last_step[2 * v], self.last_step[2 * v + 1])

    @c.step
    def settle_nearest(self) -> c.Flag:
        before: c.Index = self.settled
        while self.settled == before:
            nearest: c.Long = self.next_bucket() if self.waiting else int(self.infinity)
            if self.heap.size and self.heap.keys[0] <= nearest:
                self.now = int(self.heap.keys[0])
                u: c.Index = self.heap.pop()
                self.enqueue(self.now, u)
            elif self.waiting and nearest <= self.cutoff:
                self.now = nearest
                self.empty_bucket(True)
            else:
                return False
        return self.target < 0 or self.rank[self.target] < 0


@final
@c.struct
class WideDial(Dial):
    """For floats and large integers. A bucket spans many distances, and goes through the heap when its turn comes.

    So the heap stays small: it has only the buckets up to `now`, and what was too far for the ring.
    """

    scale: c.Real  # a distance times this is its bucket
    sampled: c.Long  # how many arcs there were when that was chosen

    def choose_buckets(self, graph: WeightedRows) -> int:
        if graph.ready > 2 * self.sampled or not self.scale:
            weights = graph.weights[: graph.ready : graph.ready // 31 + 1]
            sample = sorted(weight for weight in weights if 1e-280 < weight < graph.arithmetic.infinity)
            self.scale, self.sampled = 2048 / sample[len(sample) // 2] if sample else 1, graph.ready
        return 8192

    @c.step
    def enqueue(self, length: c.Number, v: c.Index) -> None:
        bucket: c.Real = length * self.scale
        if self.now + 1 <= bucket < self.now + self.mask:
            self.put(int(bucket), v)
        else:
            self.heap.push(length, v)

    @c.step
    def take(self, v: c.Index) -> None:
        self.heap.push(self.best[v], v)

    @c.step
    def settle_nearest(self) -> c.Flag:
        nearest: c.Long
        while True:
            top: c.Real = self.heap.keys[0] * self.scale if self.heap.size else 1e300
            if self.waiting and top >= self.now + 1 and top >= (nearest := self.next_bucket()):
                self.now = nearest
                self.empty_bucket(True)
            elif not self.heap.size:
                return False
            elif self.rank[self.heap.items[0]] >= 0:
                self.heap.pop()
            else:
                if self.now < top < 1e15:
                    self.now = int(top)
                return Dijkstra.settle_nearest(self)
