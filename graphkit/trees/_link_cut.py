# compile: checked
"""Link-cut trees on splay trees, from Sleator and Tarjan, "Self-adjusting binary search trees" (1985)."""

from __future__ import annotations

from typing import final

import graphkit._core.native as c
from graphkit._core.arrays import scratch
from graphkit.errors import GraphChangedError
from graphkit.trees._values import Merge, Value


@final
@c.struct
class LinkCutTrees:
    """Rooted trees over the nodes from 1 on; 0 is no node. Each tree is split into paths that lead downwards.

    A path is a splay tree, with its highest node leftmost. The `parent` of that splay tree's top is the node that the
    path hangs from. Folds are worked out only when one is asked for, so a `merge` that fails harms nothing.
    """

    left: c.Indices
    right: c.Indices
    parent: c.Indices
    flipped: c.Indices  # whether a node's children are still to be flipped
    stale: c.Indices  # whether its folds are out of date; then so are those above it in its splay tree
    values: list[Value]
    forward: list[Value]  # the fold of a splay subtree, from left to right
    backward: list[Value]  # and from right to left; it is `forward` itself if `merge` commutes
    splays: c.Long

    def __init__(self, values: list[Value], commutative: bool) -> None:
        """Each node begins alone. The list of `values` is shared, and may grow before a call of `grow`."""
        self.left, self.right, self.parent = scratch("i", 1, 0), scratch("i", 1, 0), scratch("i", 1, 0)
        self.flipped, self.stale, self.splays = scratch("i", 1, 0), scratch("i", 1, 0), 0
        self.values, self.forward = values, values[:1]
        self.backward = self.forward if commutative else values[:1]
        self.grow()

    def grow(self) -> None:
        """Have a node for each value, in amortised O(1) for each new one."""
        if len(self.values) > len(self.stale):
            more = max(len(self.values) - len(self.stale), len(self.stale))
            self.left = c.whole(self.left) + scratch("i", more, 0)
            self.right = c.whole(self.right) + scratch("i", more, 0)
            self.parent = c.whole(self.parent) + scratch("i", more, 0)
            self.flipped = c.whole(self.flipped) + scratch("i", more, 0)
            self.forward += self.values[:1] * more
            if self.backward is not self.forward:
                self.backward += self.values[:1] * more
            self.stale = c.whole(self.stale) + scratch("i", more, 1)

    # Splay trees.

    @c.direct
    def _flip(self, x: c.Index) -> None:
        """Reverse a splay subtree."""
        self.left[x], self.right[x] = self.right[x], self.left[x]
        self.forward[x], self.backward[x] = self.backward[x], self.forward[x]
        self.flipped[x] ^= 1

    @c.direct
    def _push(self, x: c.Index) -> None:
        if self.flipped[x]:
            self._flip(self.left[x])
            self._flip(self.right[x])
            self.flipped[x] = 0

    @c.direct
    def _rotate(self, x: c.Index) -> None:
        """Lift a node above its parent."""
        above: c.Index = self.parent[x]
        beyond: c.Index = self.parent[above]
        if self.left[beyond] == above:
            self.left[beyond] = x
        elif self.right[beyond] == above:
            self.right[beyond] = x
        if self.left[above] == x:
            inner: c.Index = self.right[x]
            self.left[above], self.right[x] = inner, above
        else:
            inner = self.left[x]
            self.right[above], self.left[x] = inner, above
        self.parent[inner], self.parent[above], self.parent[x] = above, x, beyond
        self.stale[above] = self.stale[x] = 1

    @c.direct
    def _is_child(self, x: c.Index) -> c.Flag:
        """Whether a node is not the top of its splay tree."""
        return self.left[self.parent[x]] == x or self.right[self.parent[x]] == x

    @c.direct
    def _splay(self, x: c.Index) -> None:
        """Make a node the top of its splay tree. A flip that waits higher up holds for any shape below it."""
        self.splays += 1
        self._push(x)
        while self._is_child(x):
            above: c.Index = self.parent[x]
            twice: c.Flag = self._is_child(above)
            if twice:
                self._push(self.parent[above])
            self._push(above)
            self._push(x)
            if twice:
                in_line: c.Flag = (self.left[self.parent[above]] == above) == (self.left[above] == x)
                self._rotate(above if in_line else x)
            self._rotate(x)

    @c.direct
    def _outermost(self, x: c.Index, leftwards: c.Flag) -> c.Index:
        """The first or last node of a splay subtree, which is then made the top."""
        self._push(x)
        while self.left[x] if leftwards else self.right[x]:
            x = self.left[x] if leftwards else self.right[x]
            self._push(x)
        self._splay(x)
        return x

    # Trees.

    @c.direct
    def _expose(self, x: c.Index) -> c.Index:
        """Make one path from the root to `x`, with `x` on top. Returns where that left the root's last path."""
        below: c.Index = 0
        node: c.Index = x
        while node:
            self._splay(node)
            self.right[node], self.stale[node] = below, 1
            below, node = node, self.parent[node]
        self._splay(x)
        return below

    @c.dual
    def lca(self, x: c.Index, y: c.Index) -> c.Index:
        """The lowest common ancestor, or 0."""
        self._expose(x)
        meeting: c.Index = self._expose(y)
        return meeting if x == y or self.parent[x] else 0

    def root(self, x: c.Index) -> int:
        self._expose(x)
        return self._outermost(x, True)

    def above(self, x: c.Index) -> int:
        """The parent in the tree, or 0."""
        self._expose(x)
        return self._outermost(self.left[x], False) if self.left[x] else 0

    def make_root(self, x: c.Index) -> None:
        self._expose(x)
        self._flip(x)

    def hang(self, x: c.Index, y: c.Index) -> None:
        """Put `x` under `y`. It is alone, or has just been made the root of another tree."""
        self._expose(y)
        self.parent[x] = y

    def cut(self, x: c.Index, y: c.Index) -> int:
        """Part two nodes of which one is the other's parent, and return the child."""
        self._expose(x)
        self._splay(y)
        if self.parent[y]:
            self.parent[y] = 0
            return y
        self.parent[x], self.right[y], self.stale[y] = 0, 0, 1
        return x

    # Paths.

    def put(self, x: c.Index, value: Value) -> None:
        self._splay(x)
        self.stale[x] = 1
        self.values[x] = value

    def split(self, x: c.Index, y: c.Index) -> tuple[int, int, int]:
        """A path as the splay tree that leads down to `x`, the highest node or else 0, and the one down to `y`."""
        meeting: c.Index = self.lca(x, y)
        if meeting:
            self._splay(meeting)
            self._splay(x)
        return 0 if x == meeting else x, meeting, self.right[meeting]

    def in_order(self, x: c.Index) -> list[int]:
        """The nodes of a splay subtree, from left to right."""
        nodes: list[int] = []
        waiting: list[int] = []
        while x or waiting:
            if x:
                self._push(x)
                waiting.append(x)
                x = self.left[x]
            else:
                x = waiting.pop()
                nodes.append(x)
                x = self.right[x]
        return nodes

    def outdated(self, x: c.Index, y: c.Index) -> list[int]:
        """The stale nodes of two splay subtrees, children first."""
        nodes = [top for top in (x, y) if self.stale[top]]
        for x in nodes:
            self._push(x)
            if self.stale[self.left[x]]:
                nodes.append(self.left[x])
            if self.stale[self.right[x]]:
                nodes.append(self.right[x])
        return nodes[::-1]

    def refold(self, nodes: list[int], merge: Merge) -> None:
        """Bring the folds of some `outdated` nodes up to date."""
        splays: c.Long = self.splays
        x: c.Index
        for x in nodes:
            forward = backward = self.values[x]
            left: c.Index = self.left[x]
            right: c.Index = self.right[x]
            if left:
                forward = merge(self.forward[left], forward)
            if right:
                forward = merge(forward, self.forward[right])
            if self.backward is not self.forward:
                if right:
                    backward = merge(self.backward[right], backward)
                if left:
                    backward = merge(backward, self.backward[left])
            if self.splays != splays:
                raise GraphChangedError(
                    "the forest was used in the middle of a fold, by merge or by another thread"
                )
            self.backward[x] = backward
            self.forward[x] = forward
            self.stale[x] = 0
            c.poll(64)
