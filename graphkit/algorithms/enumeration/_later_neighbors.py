# compile: unchecked
"""What the searches for cliques share: each vertex's later neighbours, as a matrix of bits.

Vertices are ranked in degeneracy order: one of least degree is removed, again and again. Then none has more later
neighbours than the greatest core number, and a clique lies among those of its first vertex.

Eppstein, Löffler and Strash, "Listing all maximal cliques in sparse graphs in near-optimal time", 2010.
"""

from __future__ import annotations

from collections.abc import Sequence

import graphkit._core.native as c
from graphkit._core.aliases import Label
from graphkit._core.arrays import empty, indices
from graphkit._core.rows import Rows
from graphkit._core.table import inverse
from graphkit.algorithms._bits import bit, count_bits
from graphkit.algorithms.measures._batagelj_zaversnik import peel


@c.struct
class LaterNeighbors:
    """Vertices are named by rank. The *members* are the later neighbours of the `root`, numbered from 0 in order.

    A set of members is `words` words of 63 bits. Row `i` of `matrix` is the set that is joined to member `i`, and
    `sets` has one for each depth of a search.
    """

    size: c.Index
    order: c.Indices  # by rank: the vertex
    first: c.Indices  # Each row is sorted,
    later: c.Indices  # so its later neighbours begin here.
    targets: c.Indices
    widest: c.Index  # the most members of any root
    root: c.Index
    count: c.Index  # of its members
    words: c.Index
    member: c.Indices  # by rank: its number, or -1
    matrix: c.Longs
    sets: c.Longs
    chosen: c.Indices  # by depth: the member that is in the clique

    def __init__(self, rows: Rows, with_earlier: c.Flag) -> None:
        """The rows are undirected and distinct. `with_earlier` leaves room in `matrix` for the earlier neighbours."""
        first: c.Indices = rows.first
        targets: c.Indices = rows.targets
        self.size, self.order = len(first) - 1, peel(rows).order[::-1]
        rank: c.Indices = inverse(c.whole(self.order), self.size)
        self.first, self.later, self.targets = (
            indices(self.size + 1),
            empty("i", self.size),
            empty("i", len(targets)),
        )
        u: c.Index
        arc: c.Index
        for u in range(self.size):
            self.first[u + 1] = self.first[u] + first[self.order[u] + 1] - first[self.order[u]]
        cursor: c.Indices = c.whole(self.first)[:]
        cells: c.Long = 0
        self.widest = 0
        for u in range(self.size):
            self.later[u] = cursor[u]
            count: c.Long = self.first[u + 1] - cursor[u]
            self.widest = max(self.widest, count)
            cells = max(
                cells, (count // 63 + 1) * (self.first[u + 1] - self.first[u] + 1 if with_earlier else count)
            )
            for arc in range(first[self.order[u]], first[self.order[u] + 1]):
                v: c.Index = rank[targets[arc]]
                self.targets[cursor[v]] = u
                cursor[v] += 1
        self.root, self.count, self.member = -1, 0, indices(self.size, -1)
        self.matrix, self.chosen = empty("q", cells), empty("i", self.widest + 1)
        self.sets = empty("q", (self.widest + 2) * (self.widest // 63 + 1))

    @c.step
    def load(self, root: c.Index) -> None:
        """Fill the matrix for a root, and make all its members the set at depth 0."""
        i: c.Index
        arc: c.Index
        for i in range(self.count):
            self.member[self.targets[self.later[self.root] + i]] = -1
        start: c.Index = self.later[root]
        self.root, self.count = root, self.first[root + 1] - start
        self.words = self.count // 63 + 1
        for i in range(self.words):
            self.sets[i] = 0
        for i in range(self.count * self.words):
            self.matrix[i] = 0
        for i in range(self.count):
            self.member[self.targets[start + i]] = i
            self.sets[i // 63] |= bit(i % 63)
        for i in range(self.count - 1):
            u: c.Index = self.targets[start + i]
            c.poll(8 + 2 * (self.first[u + 1] - self.later[u]))
            for arc in range(self.later[u], self.first[u + 1]):
                j: c.Index = self.member[self.targets[arc]]
                if j >= 0:
                    self.matrix[i * self.words + j // 63] |= bit(j % 63)
                    self.matrix[j * self.words + i // 63] |= bit(i % 63)

    @c.step
    def take_last(self, sets: c.Longs, depth: c.Index) -> c.Index:
        """Remove the last member of the set at a depth, and give it; or -1 if the set is empty."""
        word: c.Index
        for word in range(self.words - 1, -1, -1):
            if sets[depth * self.words + word]:
                place: c.Index = c.bit_length(sets[depth * self.words + word]) - 1
                sets[depth * self.words + word] ^= bit(place)
                return 63 * word + place
        return -1

    @c.step
    def descend(self, depth: c.Index, member: c.Index) -> c.Index:
        """Choose a member. The next depth's set is its neighbours in this one's; gives how many those are."""
        count: c.Index = 0
        word: c.Index
        self.chosen[depth] = member
        c.poll(16 * self.words)
        for word in range(self.words):
            common: c.Long = self.sets[depth * self.words + word] & self.matrix[member * self.words + word]
            self.sets[(depth + 1) * self.words + word] = common
            count += count_bits(common)
        return count


@c.struct
class CliqueLister(LaterNeighbors):
    """A subclass finds one clique after another."""

    labels: list[Label]  # by rank
    depth: c.Index  # -1 between roots

    def __init__(self, rows: Rows, labels: Sequence[Label], with_earlier: bool) -> None:
        LaterNeighbors.__init__(self, rows, with_earlier)
        self.labels, self.depth = [labels[u] for u in c.whole(self.order)], -1

    def take(self, most: c.Index) -> list[list[Label]]:
        """The next cliques, up to `most`."""
        cliques: list[list[Label]] = []
        i: c.Index
        while len(cliques) < most:
            count: c.Index = self.advance()
            if count < 0:
                break
            start: c.Index = self.later[self.root]
            clique: list[Label] = [self.labels[self.root]] * (count + 1)
            for i in range(count):
                clique[i + 1] = self.labels[self.targets[start + self.chosen[i]]]
            c.untrack(clique)
            cliques.append(clique)
            self.add_siblings(cliques, most)
        return cliques

    @c.direct
    def add_siblings(self, cliques: list[list[Label]], most: c.Index) -> None:
        """Add, more quickly than `advance` would, some cliques that differ from the last in its last member."""

    @c.step
    def advance(self) -> c.Index:
        """Find the next clique, and give how many `chosen` members it has beside the root; or -1 if there is none."""
        return -1
