# compile: unchecked
"""Listing cliques: the maximal ones, and those of any size.

Bron and Kerbosch, "Algorithm 457: finding all cliques of an undirected graph", 1973, with the pivot of Tomita, Tanaka
and Takahashi, "The worst-case time complexity for generating all maximal cliques and computational experiments", 2006;
Chiba and Nishizeki, "Arboricity and subgraph listing algorithms", 1985.
"""

from __future__ import annotations

from collections.abc import Sequence

import graphkit._core.native as c
from graphkit._core.aliases import Label
from graphkit._core.arrays import empty
from graphkit._core.rows import Rows
from graphkit.algorithms._bits import bit, count_bits
from graphkit.algorithms.enumeration._later_neighbors import CliqueLister


@c.struct
class BronKerbosch(CliqueLister):
    """Lists the maximal cliques.

    `sets` holds the candidates, the paper's P: the members that may join the clique. The *excluded* vertices, its
    X, could join too, but their cliques have been listed already. A clique is maximal when both are empty.
    """

    excluded: c.Longs  # by depth: a set of members
    earlier: c.Indices  # rows of `matrix`, for the root's earlier neighbours, which are all excluded
    earlier_count: c.Indices  # by depth: so many at the start of `earlier` are joined to the whole clique
    branches: c.Longs  # by depth: the members that are still to be tried

    def __init__(self, rows: Rows, labels: Sequence[Label]) -> None:
        CliqueLister.__init__(self, rows, labels, True)
        self.excluded, self.branches = empty("q", len(self.sets)), empty("q", len(self.sets))
        self.earlier, self.earlier_count = empty("i", self.size), empty("i", self.widest + 2)

    @c.step
    def advance(self) -> c.Index:
        word: c.Index
        i: c.Index
        while True:
            depth: c.Index = self.depth
            if depth < 0:
                if self.root + 1 == self.size:
                    return -1
                self.load(self.root + 1)
                if self.count:
                    self.begin()
                elif self.first[self.root] == self.later[self.root]:
                    return 0
                continue
            member: c.Index = self.take_last(self.branches, depth)
            if member < 0:
                self.depth -= 1
                continue
            left: c.Index = self.descend(depth, member)
            words: c.Index = self.words
            home: c.Index = member // 63
            own: c.Long = bit(member % 63)
            rivals: c.Long = 0
            for word in range(words):
                common: c.Long = self.excluded[depth * words + word] & self.matrix[member * words + word]
                self.excluded[(depth + 1) * words + word] = common
                rivals |= common
            self.sets[depth * words + home] ^= own
            self.excluded[depth * words + home] |= own
            kept: c.Index = 0
            for i in range(self.earlier_count[depth]):
                row: c.Index = self.earlier[i]
                if self.matrix[row * words + home] & own:
                    self.earlier[i] = self.earlier[kept]
                    self.earlier[kept] = row
                    kept += 1
            self.earlier_count[depth + 1] = kept
            if left:
                self.depth += 1
                self.choose_branches(left)
            elif not rivals and not kept:
                return depth + 1

    @c.step
    def begin(self) -> None:
        """Give a row to each earlier neighbour of the root that is joined to any member."""
        words: c.Index = self.words
        count: c.Index = 0
        word: c.Index
        at: c.Index
        arc: c.Index
        for word in range(words):
            self.excluded[word] = 0
        for at in range(self.first[self.root], self.later[self.root]):
            u: c.Index = self.targets[at]
            row: c.Long = self.count + count
            joined: c.Index = 0
            for word in range(words):
                self.matrix[row * words + word] = 0
            c.poll(8 + 2 * (self.first[u + 1] - self.later[u]))
            for arc in range(self.first[u + 1] - 1, self.later[u] - 1, -1):
                member: c.Index = self.member[self.targets[arc]]
                if member >= 0:
                    self.matrix[row * words + member // 63] |= bit(member % 63)
                    joined += 1
                elif self.targets[arc] == self.root:
                    break
            if joined == self.count:  # It could join any clique of this root.
                return
            self.earlier[count] = row
            count += joined > 0
        self.earlier_count[0], self.depth = count, 0
        self.choose_branches(self.count)

    @c.step
    def choose_branches(self, left: c.Index) -> None:
        """Pick the pivot that is joined to the most of the `left` candidates, and branch on the other candidates.

        That loses nothing: a clique of the pivot's neighbours alone is not maximal, since the pivot could join it.
        """
        words: c.Index = self.words
        start: c.Index = self.depth * words
        most: c.Index = -1
        pivot: c.Index = 0
        i: c.Index
        word: c.Index
        c.poll(4 * words * (left + self.earlier_count[self.depth]))
        for i in range(self.earlier_count[self.depth]):
            joined: c.Index = self.joined(self.earlier[i], start)
            if joined > most:
                most, pivot = joined, self.earlier[i]
        for word in range(words):
            rest: c.Long = self.excluded[start + word] | self.sets[start + word]
            while rest and most < left - (0 if rest & self.excluded[start + word] else 1):
                i = c.bit_length(rest) - 1
                rest ^= bit(i)
                joined = self.joined(63 * word + i, start)
                if joined > most:
                    most, pivot = joined, 63 * word + i
        for word in range(words):
            self.branches[start + word] = self.sets[start + word] & ~self.matrix[pivot * words + word]

    @c.step
    def joined(self, row: c.Index, start: c.Index) -> c.Index:
        """How many of the set at `start` a row of the matrix has."""
        count: c.Index = 0
        word: c.Index
        for word in range(self.words):
            count += count_bits(self.sets[start + word] & self.matrix[row * self.words + word])
        return count


@c.struct
class AllCliques(CliqueLister):
    """Each clique is found once, by choosing its members from the last to the first."""

    wanted: c.Index  # how many members a clique has beside its root, or -1 for any number

    def __init__(self, rows: Rows, labels: Sequence[Label], wanted: int) -> None:
        CliqueLister.__init__(self, rows, labels, False)
        self.wanted = wanted

    @c.direct
    def add_siblings(self, cliques: list[list[Label]], most: c.Index) -> None:
        if self.depth < 0 or self.depth + 1 != self.wanted:
            return
        last: list[Label] = cliques[len(cliques) - 1]
        start: c.Index = self.later[self.root]
        word: c.Index = self.chosen[self.depth] // 63
        members: c.Long = self.sets[self.depth * self.words + word]
        while members and len(cliques) < most:
            place: c.Index = c.bit_length(members) - 1
            members ^= bit(place)
            clique: list[Label] = last[:]
            clique[self.wanted] = self.labels[self.targets[start + 63 * word + place]]
            c.untrack(clique)
            cliques.append(clique)
        self.sets[self.depth * self.words + word] = members

    @c.step
    def advance(self) -> c.Index:
        while True:
            depth: c.Index = self.depth
            if depth < 0:
                root: c.Index = self.root + 1
                while root < self.size and self.first[root + 1] - self.later[root] < self.wanted:
                    root += 1
                if root == self.size:
                    return -1
                self.load(root)
                self.depth = 0 if self.wanted else -1
                if self.wanted <= 0:
                    return 0
                continue
            member: c.Index = self.take_last(self.sets, depth)
            if member < 0:
                self.depth -= 1
            elif depth + 1 == self.wanted:
                self.chosen[depth] = member
                return depth + 1
            else:
                self.depth += self.descend(depth, member) >= max(1, self.wanted - depth - 1)
                if self.wanted < 0:
                    return depth + 1
