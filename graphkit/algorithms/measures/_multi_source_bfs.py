# compile: unchecked
"""Breadth-first searches from 63 sources at once, with a bit for each in a word at every vertex.

Then et al., "The More the Merrier: Efficient Multi-Source Graph Traversal", 2014.
"""

from __future__ import annotations

from array import array
from typing import NamedTuple

import graphkit._core.native as c
from graphkit._core.aliases import Column, Number
from graphkit._core.arrays import empty, filled
from graphkit._core.rows import Rows
from graphkit.algorithms._bits import WORD, bit, count_bits


class Survey(NamedTuple):
    """What the searches from some sources have found."""

    farthest: Column  # by source: its greatest distance to a vertex that it reaches
    pairs: int  # how many other vertices they reach, in all
    total: Number  # the sum of the distances to those
    reached: array[int]  # the vertices that another has reached
    inverses: array[float]  # for each of those: the sum of one over the hops from each source


@c.struct
class MultiSourceBfs:
    """Searches that meet share the rest of their work. An instance serves one thread."""

    first: c.Indices
    targets: c.Indices
    seen: c.Longs  # by vertex: the sources that have reached it
    coming: c.Longs  # by vertex: those that come to it in this step
    frontier: c.Indices
    carried: c.Longs  # beside `frontier`: the sources that have just reached each
    touched: c.Indices  # the vertices that something comes to; this and the two lists below have a spare item
    met: c.Indices  # the vertices whose `seen` is not 0
    inverse: c.Reals  # by vertex
    credited: c.Indices  # the vertices whose `inverse` is not 0
    credited_count: c.Index
    pairs: c.Long
    hops: c.Long

    def __init__(self, rows: Rows) -> None:
        size = len(rows.stop)
        self.first, self.targets = rows.first, rows.targets
        self.seen, self.coming, self.inverse = (
            filled("q", size, 0),
            filled("q", size, 0),
            filled("d", size, 0.0),
        )
        self.frontier, self.carried = empty("i", size), empty("q", size)
        self.touched, self.met, self.credited = (
            empty("i", size + 1),
            empty("i", size + 1),
            empty("i", size + 1),
        )

    def survey(self, sources: c.Indices) -> Survey:
        """Search from some distinct sources."""
        farthest: c.Indices = filled("i", len(sources), 0)
        width: c.Index = WORD
        start: c.Index = 0
        i: c.Index
        self.pairs = self.hops = self.credited_count = 0
        with c.nogil:
            while start < len(sources):
                self.search(sources, start, min(width, len(sources) - start), farthest)
                start += width
        inverses: c.Reals = empty("d", self.credited_count)
        for i in range(self.credited_count):
            inverses[i], self.inverse[self.credited[i]] = self.inverse[self.credited[i]], 0.0
        reached = c.whole(self.credited)[: self.credited_count]
        return Survey(c.whole(farthest), self.pairs, self.hops, reached, c.whole(inverses))

    @c.step
    def search(self, sources: c.Indices, start: c.Index, count: c.Index, farthest: c.Indices) -> None:
        seen: c.Longs = self.seen
        coming: c.Longs = self.coming
        targets: c.Indices = self.targets
        touched: c.Indices = self.touched
        going: c.Long = 0  # the sources whose searches found something in the last step
        met: c.Index = count
        hops: c.Index = 0
        i: c.Index
        arc: c.Index
        v: c.Index
        for i in range(count):
            v = sources[start + i]
            self.frontier[i] = self.met[i] = v
            self.carried[i] = seen[v] = bit(i)
            going |= bit(i)
        while count:
            listed: c.Index = 0
            for i in range(count):
                word: c.Long = self.carried[i]
                for arc in range(self.first[self.frontier[i]], self.first[self.frontier[i] + 1]):
                    v = targets[arc]
                    touched[listed] = v  # It is counted only if it is new: no branch can be mispredicted.
                    listed += coming[v] == 0
                    coming[v] |= word
            c.poll(32 * (count + listed))
            count, hops = 0, hops + 1
            share: c.Real = 1.0 / hops
            ended: c.Long = going
            pairs: c.Long = 0
            for i in range(listed):
                v = touched[i]
                word, coming[v] = coming[v] & ~seen[v], 0
                if word:
                    self.met[met] = self.credited[self.credited_count] = v
                    met += seen[v] == 0
                    self.credited_count += self.inverse[v] == 0
                    seen[v] |= word
                    ended &= ~word
                    arrivals: c.Index = count_bits(word)
                    pairs += arrivals
                    self.inverse[v] += arrivals * share
                    self.frontier[count], self.carried[count] = v, word
                    count += 1
            self.pairs += pairs
            self.hops += pairs * hops
            going ^= ended
            while ended:
                i = c.bit_length(ended) - 1
                farthest[start + i] = hops - 1
                ended ^= bit(i)
        for i in range(met):
            seen[self.met[i]] = 0
