# compile: unchecked
"""A greatest clique, by branch and bound. A set that can be coloured with k colours has no clique larger than k.

Tomita and Seki, "An efficient branch-and-bound algorithm for finding a maximum clique", 2003; on words of bits as in
San Segundo, Rodríguez-Losada and Jiménez, "An exact bit-parallel algorithm for the maximum clique problem", 2011.
"""

from __future__ import annotations

from array import array

import graphkit._core.native as c
from graphkit._core.arrays import empty, take
from graphkit._core.rows import Rows
from graphkit.algorithms._bits import bit
from graphkit.algorithms.enumeration._later_neighbors import LaterNeighbors


@c.struct
class Tomita(LaterNeighbors):
    """At each depth the members are coloured, and then tried from the highest colour down."""

    best: c.Indices  # the ranks of the greatest clique so far
    record: c.Index  # its size
    branches: c.Indices  # a stack of members, each beside its colour
    floors: c.Indices  # by depth: where its branches begin
    height: c.Index
    # Two sets: the members without a colour, and those of them that could take the present one.
    uncolored: c.Longs

    def __init__(self, rows: Rows) -> None:
        LaterNeighbors.__init__(self, rows, False)
        self.best, self.floors = empty("i", self.widest + 1), empty("i", self.widest + 2)
        self.branches = empty("i", (self.widest + 1) * (self.widest + 2))
        self.uncolored, self.record = empty("q", 2 * (self.widest // 63 + 1)), 0

    def solve(self) -> array[int]:
        """The vertices of a greatest clique."""
        root: c.Index = self.size - 1
        with c.nogil:
            # The last vertices to go are a clique for as long as each is joined to all that are later.
            while root >= 0 and self.first[root + 1] - self.later[root] == self.record:
                self.best[self.record] = root
                self.record, root = self.record + 1, root - 1
            while root >= 0:
                if self.first[root + 1] - self.later[root] >= self.record:
                    self.load(root)
                    self.search()
                root -= 1
        return take(c.whole(self.order), c.whole(self.best)[: self.record])

    @c.step
    def search(self) -> None:
        depth: c.Index = 0
        i: c.Index
        self.height = 0
        self.color(0)
        while depth >= 0:
            if self.height == self.floors[depth] or depth + 1 + self.branches[self.height - 1] <= self.record:
                self.height = self.floors[depth]
                depth -= 1
                continue
            self.height -= 2
            member: c.Index = self.branches[self.height]
            self.sets[depth * self.words + member // 63] ^= bit(member % 63)
            if self.descend(depth, member):
                depth += 1
                self.color(depth)
            elif depth + 2 > self.record:
                self.record, self.best[depth + 1] = depth + 2, self.root
                for i in range(depth + 1):
                    self.best[i] = self.targets[self.later[self.root] + self.chosen[i]]

    @c.step
    def color(self, depth: c.Index) -> None:
        """Colour a depth's set greedily, and stack the members whose colours are high enough to beat the record."""
        words: c.Index = self.words
        color: c.Index = 0
        word: c.Index
        self.floors[depth] = self.height
        for word in range(words):
            self.uncolored[word] = self.sets[depth * words + word]
        while True:
            color += 1
            for word in range(words):
                self.uncolored[words + word] = self.uncolored[word]
            member: c.Index = self.take_last(self.uncolored, 1)
            if member < 0:
                return
            while member >= 0:
                c.poll(4 + words)
                self.uncolored[member // 63] ^= bit(member % 63)
                for word in range(member // 63 + 1):
                    self.uncolored[words + word] &= ~self.matrix[member * words + word]
                if depth + 1 + color > self.record:
                    self.branches[self.height], self.branches[self.height + 1] = member, color
                    self.height += 2
                member = self.take_last(self.uncolored, 1)
