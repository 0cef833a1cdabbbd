# compile: checked
"""A segment tree over a rooted tree's heavy order, in which a subtree is one range and a path a few."""

from __future__ import annotations

from typing import final

import graphkit._core.native as c
from graphkit._core.arrays import empty
from graphkit.trees._layout import Layout
from graphkit.trees._values import Merge, Value


@final
@c.struct
class SegmentTree:
    """The value at place `p` is the leaf `size + p`, and node `i` has the children `2i` and `2i + 1`."""

    size: c.Index
    merge: Merge
    identity: Value
    forward: list[Value]  # by node: the fold of its leaves
    backward: list[Value]  # the same from right to left; it is `forward` itself if `merge` commutes
    chains: c.Indices  # two for each place: that of its chain's head, and that of the head's parent

    def __init__(
        self, layout: Layout, values: list[Value], merge: Merge, identity: Value, commutative: bool
    ) -> None:
        """The `values` are by place."""
        self.size, self.merge, self.identity = len(values), merge, identity
        self.forward = [identity] * self.size + values
        self.backward = self.forward if commutative else self.forward[:]
        self.chains = empty("i", 2 * self.size)
        i: c.Index
        for i in range(self.size):
            head: c.Index = layout.head[layout.chained[i]]
            self.chains[2 * i] = layout.place[head]
            self.chains[2 * i + 1] = layout.place[max(layout.parent[head], 0)]
        for i in range(self.size - 1, 0, -1):
            self._refold(i)
            c.poll(64)

    @c.direct
    def _refold(self, node: c.Index) -> None:
        self.forward[node] = self.merge(self.forward[2 * node], self.forward[2 * node + 1])
        if self.backward is not self.forward:
            self.backward[node] = self.merge(self.backward[2 * node + 1], self.backward[2 * node])

    def get(self, place: c.Index) -> Value:
        return self.forward[self.size + place]

    def put(self, place: c.Index, value: Value) -> None:
        """Change a value. If `merge` fails, the old one comes back."""
        old = self.forward[self.size + place]
        try:
            self._write(self.size + place, value)
        except BaseException:
            self._write(self.size + place, old)
            raise

    @c.direct
    def _write(self, node: c.Index, value: Value) -> None:
        self.forward[node] = self.backward[node] = value
        while node > 1:
            node >>= 1
            self._refold(node)

    @c.dual
    def prepend(self, start: c.Index, stop: c.Index, right: Value) -> Value:
        """The fold of a range of places, and then of `right`."""
        left = self.identity
        low: c.Index = self.size + start
        high: c.Index = self.size + stop
        while low < high:
            if low & 1:
                left = self.merge(left, self.forward[low])
            if high & 1:
                right = self.merge(self.forward[high - 1], right)
            low, high = (low + 1) >> 1, high >> 1
        return self.merge(left, right)

    @c.direct
    def _append_reversed(self, left: Value, start: c.Index, stop: c.Index) -> Value:
        """The fold of `left`, and then of a range of places from its end to its start."""
        right = self.identity
        low: c.Index = self.size + start
        high: c.Index = self.size + stop
        while low < high:
            if low & 1:
                right = self.merge(self.backward[low], right)
            if high & 1:
                left = self.merge(left, self.backward[high - 1])
            low, high = (low + 1) >> 1, high >> 1
        return self.merge(left, right)

    def fold_path(self, start: c.Index, end: c.Index, skips_top: c.Flag) -> Value:
        """The fold along the tree's path between two places, perhaps without its highest vertex."""
        rising = falling = self.identity
        while self.chains[2 * start] != self.chains[2 * end]:
            if start > end:
                rising = self._append_reversed(rising, self.chains[2 * start], start + 1)
                start = self.chains[2 * start + 1]
            else:
                falling = self.prepend(self.chains[2 * end], end + 1, falling)
                end = self.chains[2 * end + 1]
        if start > end:
            rising = self._append_reversed(rising, end + skips_top, start + 1)
        else:
            falling = self.prepend(start + skips_top, end + 1, falling)
        return self.merge(rising, falling)
