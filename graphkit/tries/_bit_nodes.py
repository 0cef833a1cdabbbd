# compile: checked
"""The nodes of `XorTrie`: a PATRICIA trie (Morrison, 1968)."""

from __future__ import annotations

from array import array
from collections.abc import Iterable, Sequence

import graphkit._core.native as c
from graphkit._core.arrays import filled, grown, indices
from graphkit.backends._store import Store
from graphkit.tries._nodes import Nodes


@c.struct
class BitNodes(Nodes):
    """A binary trie without its runs of only children, so that n members take 2n nodes.

    A node tells its children apart by the bit `shifts[node]`, which is -1 in a leaf. The members below it
    agree with `samples[node]` above that bit. The root's bit is 0 in every member.
    Following an edge through the store would cost three cache misses, so searches read `children`, a copy of the
    edges. The store builds its index only when the trie is read as a graph.

    An interrupted edit counts as made once it has changed a leaf's count, or the edge by which the root reaches a
    node. Before that, `repair` undoes it.
    """

    shifts: c.Indices
    samples: list[int]
    children: c.Indices  # at `2 * node + bit`: where the store's edge under that key leads
    edges: c.Indices  # by node: the position of the edge into it

    def __init__(self, store: Store, bits: c.Index) -> None:
        Nodes.__init__(self, store)
        self.shifts = filled("i" if c.NATIVE or bits > 127 else "b", 8, bits)  # Bytes stay in the cache.
        self.samples = [0] * 8
        self.children, self.edges = indices(16), indices(8)
        self.trail, self.trail_keys = indices(bits + 4), indices(bits + 4)

    @c.direct
    def _own(self, node: c.Index) -> c.Long:
        return self.counts[node] if self.shifts[node] < 0 else 0

    def grow(self, size: c.Index) -> None:
        if size > len(self.shifts):
            self.samples += [0] * (size - len(self.samples))
            self.children = grown(self.children, max(2 * size, len(self.children)), 0)
            self.edges = grown(self.edges, max(size, len(self.edges)), 0)
            self.shifts = grown(self.shifts, size, 0)
        Nodes.grow(self, size)

    def load(self, ends: c.Indices, keys: c.Indices) -> int:
        kept: c.Index = Nodes.load(self, ends, keys)
        self._note_edges()
        return kept

    @c.direct
    def _note_edges(self) -> None:
        """Enter the store's edges, none of which is removed, into `children` and `edges`."""
        position: c.Index
        for position in range(self.store.count):
            self._note_edge(position)

    @c.direct
    def _note_edge(self, position: c.Index) -> None:
        child: c.Index = self.store.ends[2 * position + 1]
        self.children[2 * self.store.ends[2 * position] + self.store.key_at(position)] = child
        self.edges[child] = position

    @c.direct
    def _redirect(self, position: c.Index, child: c.Index) -> None:
        """Make an edge lead to another child."""
        self.store.retarget(position, child)
        self._note_edge(position)

    @c.direct
    def _trace(self, value: int) -> c.Index:
        """Follow the bits of `value` to a leaf, into `trail`. Returns the leaf's depth."""
        node: c.Index = 0
        depth: c.Index = 0
        while self.shifts[node] >= 0:
            depth += 1
            bit: c.Index = value >> self.shifts[node] & 1
            node = self.trail[depth] = self.children[2 * node + bit]
        return depth

    def nearest(self, value: int) -> int:
        """The leaf whose XOR with `value` is least. There must be one."""
        node: c.Index = 0
        while self.shifts[node] >= 0:
            bit: c.Index = value >> self.shifts[node] & 1
            node = self.children[2 * node + bit]
        return node

    def select(self, value: int, rank: c.Long) -> int:
        """The leaf whose XOR with `value` has `rank` others before it."""
        node: c.Index = self.children[0]
        while self.shifts[node] >= 0:
            bit: c.Index = value >> self.shifts[node] & 1
            near: c.Index = self.children[2 * node + bit]
            if rank < self.counts[near]:
                node = near
            else:
                rank -= self.counts[near]
                node = self.children[2 * node + 1 - bit]
        return node

    def insert(self, value: int) -> None:
        """Store one copy of a member."""
        with c.exclusive:
            depth: c.Index = self._trace(value) if self.counts[0] else 0
            try:
                if depth and self.samples[self.trail[depth]] == value:
                    self._count_along(depth, 1)
                else:
                    self._count_along(self._add_leaf(value, depth), 1)
            except BaseException:
                self.broken = True
                raise

    @c.direct
    def _set(self, node: c.Index, shift: c.Index, value: int, count: c.Long) -> None:
        self.shifts[node] = shift
        self.samples[node] = value
        self.counts[node] = count

    @c.direct
    def _add_leaf(self, value: int, depth: c.Index) -> c.Index:
        """Add a leaf where `value` parts from the trail, and return the depth of the leaf's parent."""
        self.in_order = False
        if not depth:
            self._take_nodes(1, 2)
            self._set(self.trail[1], -1, value, 1)
            self.trail_keys[0] = 0
            self.store.append_path(self.trail, self.trail_keys, 0, 1, True)
            self._note_edge(self.store.count - 1)
            return 0
        shift: c.Index = (value ^ self.samples[self.trail[depth]]).bit_length() - 1
        while self.shifts[self.trail[depth - 1]] < shift:
            depth -= 1
        sibling: c.Index = self.trail[depth]
        self._take_nodes(depth, depth + 2)
        self.trail[depth + 2] = sibling
        self._set(self.trail[depth], shift, value, self.counts[sibling])
        self._set(self.trail[depth + 1], -1, value, 1)
        self.trail_keys[depth] = value >> shift & 1
        self.trail_keys[depth + 1] = 1 - self.trail_keys[depth]
        self.store.append_path(self.trail, self.trail_keys, depth, depth + 2, True)
        self._redirect(self.edges[sibling], self.trail[depth])
        self._note_edge(self.store.count - 2)
        self._note_edge(self.store.count - 1)
        return depth

    def remove(self, value: int) -> bool:
        """Remove one copy of a member, if there is one."""
        with c.exclusive:
            depth: c.Index = self._trace(value) if self.counts[0] else 0
            if not depth or self.samples[self.trail[depth]] != value:
                return False
            try:
                self._count_along(
                    depth if self.counts[self.trail[depth]] > 1 else self._remove_leaf(depth), -1
                )
                count: c.Index = self.store.count
                self.store.compact()
                if self.store.count < count:
                    self._note_edges()
            except BaseException:
                self.broken = True
                raise
            return True

    @c.direct
    def _remove_leaf(self, depth: c.Index) -> c.Index:
        """Take away the leaf that ends the trail, with its fork. Returns the depth of the last node that stays."""
        self.in_order = False
        fork: c.Index = self.trail[depth - 1]
        if fork:
            sibling: c.Index = self.children[2 * fork] + self.children[2 * fork + 1] - self.trail[depth]
            other: c.Index = self.edges[sibling]
            self._redirect(self.edges[fork], sibling)
            self.store.remove(other)
            self._free(fork)
        self.store.remove(self.edges[self.trail[depth]])
        self._free(self.trail[depth])
        return max(depth - 2, 0)

    def left_to_right(self) -> list[int]:
        """The nodes but the root: the leaves by their members, and each fork between the two that it parts."""
        nodes: list[int] = []
        forks: list[int] = []
        node: c.Index = 0
        while self.counts[0]:
            while self.shifts[node] >= 0:
                forks.append(node)
                node = self.children[2 * node]
            nodes.append(node)
            node = forks.pop()
            if not node:
                break
            nodes.append(node)
            node = self.children[2 * node + 1]
        return nodes

    def arrange(
        self, multiplicities: Iterable[tuple[int, int]], nodes: Sequence[int], ages: Sequence[int]
    ) -> None:
        """Fill an empty trie from sorted members and their counts.

        `nodes` has the numbers to give, from left to right, and `ages` has them in the order of their edges.
        """
        self.reserve(max(nodes, default=0) + 1)
        above: dict[int, tuple[int, int]] = {}  # by node: its parent and its key
        spine = [0]  # the way to the greatest member so far
        for i, (value, times) in enumerate(multiplicities):
            leaf = nodes[2 * i]
            if i:
                fork, below = nodes[2 * i - 1], spine.pop()
                self.shifts[fork] = (value ^ self.samples[below]).bit_length() - 1
                self.samples[fork] = value
                while self.shifts[spine[-1]] < self.shifts[fork]:
                    below = spine.pop()
                above[fork], above[below] = above[below], (fork, 0)
                spine.append(fork)
            self.shifts[leaf], self.samples[leaf], self.counts[leaf] = -1, value, times
            above[leaf] = spine[-1], min(i, 1)
            spine.append(leaf)
            c.poll(256)
        ages = sorted(ages, key=lambda node: above[node][0])
        ends = array("i", [end for node in ages for end in (above[node][0], node)])
        self.load(ends, array("i", [above[node][1] for node in ages]))
