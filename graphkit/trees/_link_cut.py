# compile: checked
"""Link-cut trees on splay trees, from Sleator and Tarjan, "Self-adjusting binary search trees" (1985)."""

from __future__ import annotations

from array import array
from typing import cast, final

import graphkit._core.native as c
from graphkit._core.arrays import HAS_JIT
from graphkit.errors import GraphChangedError
from graphkit.trees._values import Merge, Value


def _lone_nodes(count: int) -> array[int]:
    """The cells of new nodes. On PyPy an array is quicker than a list, as it takes half the cache."""
    cells = [0, 0, 2, 12]
    return cast("array[int]", array("i", cells) if c.NATIVE or HAS_JIT else cells) * count


@final
@c.struct
class LinkCutTrees:
    """Rooted trees whose nodes are the multiples of 4; 0 is no node. Each tree is split into downward paths.

    A path (a "preferred path") is a splay tree, with its highest node leftmost. Node `x` has four cells side by side:

    - `x` and `x + 1` hold its left and right children.
    - `x + 2` holds the index of the parent's cell that holds `x`, so that a rotation need not ask which side it is on.
      At the top of a splay tree it holds `y + 2`, where `y` is the node that the path hangs from.
    - `x + 3` holds flags:
      - 1: the subtree has been reversed, so the node's two folds, one for each direction, have changed places.
      - 2: a reversal is pending: its children are still to be swapped, and reversed in turn.
      - 4 and 8: the fold in the first or the second place is stale, and so are the folds above that include it.

    Folds are worked out only when one is asked for, so a `merge` that fails harms nothing.
    """

    cells: c.Indices
    values: list[Value]  # at `x // 4`
    folds: list[Value]  # from `x // 2`: of a splay subtree from left to right, and from right to left
    ordered: c.Index  # 0 if `merge` commutes, so that one fold does for both; else 1
    splays: c.Long

    def __init__(self, values: list[Value], commutative: bool) -> None:
        """Each node begins alone. The list of `values` is shared, and may grow before a call of `grow`."""
        self.values, self.folds, self.ordered, self.splays = values, values[:1] * 2, not commutative, 0
        self.cells = _lone_nodes(1)
        self.cells[3] = 0
        self.grow()

    def grow(self) -> None:
        """Have a node for each value, in amortised O(1) for each new one."""
        count = len(self.cells) // 4
        if len(self.values) > count:
            more = max(len(self.values) - count, count)
            self.folds += self.values[:1] * (2 * more)
            self.cells = c.whole(self.cells) + _lone_nodes(more)

    # Splay trees.

    @c.direct
    def _push(self, x: c.Index) -> None:
        """Carry out a flip that waits at a node."""
        cells: c.Indices = self.cells
        if cells[x + 3] & 2:
            left: c.Index = cells[x + 1]
            right: c.Index = cells[x]
            cells[x], cells[x + 1], cells[left + 2], cells[right + 2] = left, right, x, x + 1
            cells[left + 3] ^= 3
            cells[right + 3] ^= 3
            cells[x + 3] ^= 2

    @c.direct
    def _rotate(self, x: c.Index) -> None:
        """Lift a node above its parent."""
        cells: c.Indices = self.cells
        cell: c.Index = cells[x + 2]
        above: c.Index = cell & -4
        inward: c.Index = x + (cell & 1 ^ 1)
        inner: c.Index = cells[inward]
        beyond: c.Index = cells[above + 2]
        cells[cell], cells[inner + 2] = inner, cell
        cells[inward], cells[above + 2], cells[x + 2] = above, inward, beyond
        if not beyond & 2:
            cells[beyond] = x
        cells[above + 3] |= 12
        cells[x + 3] |= 12

    @c.direct
    def _lift(self, x: c.Index) -> None:
        """One step of a splay. A flip that waits higher up holds for any shape below it."""
        cells: c.Indices = self.cells
        above: c.Index = cells[x + 2] & -4
        if cells[above + 2] & 2:
            self._push(above)
            self._push(x)
        else:
            self._push(cells[above + 2] & -4)
            self._push(above)
            self._push(x)
            zigzag: c.Index = (cells[x + 2] ^ cells[above + 2]) & 1
            self._rotate(above + (x - above) * zigzag)
        self._rotate(x)

    @c.direct
    def _splay(self, x: c.Index) -> None:
        """Make a node the top of its splay tree."""
        if not c.NATIVE and HAS_JIT:
            for _ in range(1):  # See `_expose`.
                pass
        self.splays += 1
        while not self.cells[x + 2] & 2:
            self._lift(x)
        self._push(x)

    @c.direct
    def _outermost(self, x: c.Index, side: c.Index) -> c.Index:
        """The first node of a splay subtree, or for side 1 the last. It is then made the top."""
        self._push(x)
        while self.cells[x + side]:
            x = self.cells[x + side]
            self._push(x)
        self._splay(x)
        return x

    @c.direct
    def _continue(self, x: c.Index, below: c.Index) -> None:
        """Make the splay tree `below` the continuation of the path of `x`, which is on top of its own.

        What followed `x` before becomes a separate path that hangs from `x`.
        """
        cells: c.Indices = self.cells
        cells[cells[x + 1] + 2] = x + 2
        cells[x + 1], cells[below + 2] = below, x + 1
        cells[x + 3] |= 12

    # Trees.

    @c.direct
    def _expose(self, x: c.Index) -> c.Index:
        """Make one path from the root to `x`, with `x` on top of its splay tree. This is also known as "access".

        Returns the node at which the new path leaves the root's previous one.
        """
        if not c.NATIVE and HAS_JIT:
            # PyPy's JIT inlines a function up to its first backward jump, which this empty loop provides. Without
            # it, the trace of a user's loop grows too long to compile whole, and can take twice the time.
            for _ in range(1):
                pass
        self.splays += 1
        node: c.Index = x
        meeting: c.Index = x
        while node:  # PyPy runs one loop much more quickly than a loop of splays.
            if not self.cells[node + 2] & 2:
                self._lift(node)
                continue
            self._push(node)
            if node == x:
                self._continue(x, 0)
            else:
                self._continue(node, x)
                self._rotate(x)
            meeting, node = node, self.cells[x + 2] - 2
        return meeting

    @c.dual
    def lca(self, x: c.Index, y: c.Index) -> c.Index:
        """The lowest common ancestor, or 0."""
        self._expose(x)
        meeting: c.Index = self._expose(y)
        return meeting if x == y or self.cells[x + 2] != 2 else 0

    def root(self, x: c.Index) -> int:
        self._expose(x)
        return self._outermost(x, 0)

    def parent(self, x: c.Index) -> int:
        """The node above `x` in its tree, or 0."""
        self._expose(x)
        return self._outermost(self.cells[x], 1) if self.cells[x] else 0

    def make_root(self, x: c.Index) -> int:
        """Turn the path from the root to `x` round. Returns the old root, which is then on top of that path."""
        self._expose(x)
        self.cells[x + 3] ^= 3
        return self._outermost(x, 1)

    def hang(self, x: c.Index, y: c.Index) -> None:
        """Put another tree under `y`. `x` is alone in it, or is what `make_root` has just given.

        The amortised bounds need `y` to have been exposed lately.
        """
        self.cells[x + 2] = y + 2

    def cut(self, x: c.Index, y: c.Index) -> int:
        """Part two nodes of which one is the other's parent, and return the child."""
        self._expose(x)
        self._splay(y)
        if self.cells[y + 2] == 2:
            self._continue(y, 0)
            y = x
        self.cells[y + 2] = 2
        return y

    # Paths.

    def put(self, x: c.Index, value: Value) -> None:
        self._splay(x)
        self.cells[x + 3] |= 12
        self.values[x >> 2] = value

    def split(self, x: c.Index, y: c.Index) -> tuple[int, int, int]:
        """The path from `x` to `y` in three parts: `(rising, meeting, falling)`.

        `meeting` is its highest node, or 0 if the two are in different trees. The others are the splay subtrees of
        the nodes below that, down to `x` and down to `y`.
        """
        meeting: c.Index = self.lca(x, y)
        if meeting:
            self._splay(meeting)
            self._splay(x)
        return 0 if x == meeting else x, meeting, self.cells[meeting + 1]

    def in_order(self, x: c.Index) -> list[int]:
        """The nodes of a splay subtree, from left to right."""
        nodes: list[int] = []
        waiting: list[int] = []
        while x or waiting:
            if x:
                self._push(x)
                waiting.append(x)
                x = self.cells[x]
            else:
                x = waiting.pop()
                nodes.append(x)
                x = self.cells[x + 1]
        return nodes

    @c.direct
    def _place(self, x: c.Index, backward: c.Index) -> c.Index:
        """Which of a node's two places has its fold in one direction."""
        return (self.cells[x + 3] ^ backward) & self.ordered

    @c.direct
    def _is_stale(self, x: c.Index, backward: c.Index) -> c.Flag:
        return self.cells[x + 3] >> self._place(x, backward) & 4 != 0

    def stale_nodes(self, x: c.Index, backward: c.Index) -> list[int]:
        """The nodes of a splay subtree whose fold in one direction is stale, parents first."""
        nodes = [x] if self._is_stale(x, backward) else []
        for x in nodes:
            self._push(x)
            if self._is_stale(self.cells[x], backward):
                nodes.append(self.cells[x])
            if self._is_stale(self.cells[x + 1], backward):
                nodes.append(self.cells[x + 1])
        return nodes

    def fold(self, top: c.Index, backward: c.Index, stale: list[int], merge: Merge, splays: c.Long) -> Value:
        """The fold of a splay subtree, given its `stale_nodes`, and how many `splays` there had been by then."""
        while stale:
            x: c.Index = stale.pop()
            first: c.Index = self.cells[x + backward]
            last: c.Index = self.cells[x + 1 - backward]
            fold = self.values[x >> 2]
            if first:
                fold = merge(self.folds[(first >> 1) + self._place(first, backward)], fold)
            if last:
                fold = merge(fold, self.folds[(last >> 1) + self._place(last, backward)])
            if self.splays != splays:
                raise GraphChangedError(
                    "the forest was used in the middle of a fold, by merge or by another thread"
                )
            self.folds[(x >> 1) + self._place(x, backward)] = fold
            self.cells[x + 3] &= ~(4 << self._place(x, backward))
            c.poll(64)
        return self.folds[(top >> 1) + self._place(top, backward)]
