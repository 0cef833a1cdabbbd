# compile: unchecked
"""The network simplex method with NetworkX's rules for pivots, and so with its flow among those of least cost.

Király and Kovács, "Efficient Implementations of Minimum-Cost Flow Algorithms", 2012.
"""

from __future__ import annotations

from array import array
from math import ceil, sqrt
from typing import final

import graphkit._core.native as c
from graphkit._core.arrays import filled, indices
from graphkit.interop._networkx.kernels.live import Unserved

UNLIMITED = 1 << 62


@final
@c.struct
class Simplex:
    """The edge arrays hold the `real` edges, and then an artificial edge between each vertex and an extra root.

    The artificial edges form the initial spanning tree.
    """

    real: c.Index
    sources: c.Longs
    targets: c.Longs
    capacity: c.Longs
    cost: c.Longs
    flow: c.Longs
    # By vertex; -1 for none.
    potential: c.Longs
    parent: c.Indices
    parent_edge: c.Indices
    first_child: c.Indices
    next_sibling: c.Indices
    previous_sibling: c.Indices
    climbed: c.Longs  # the latest pivot whose search for the apex came here

    def __init__(self, columns: list[list[int]], demands: list[int], large: int) -> None:
        """The columns are the edges' sources, targets, capacities and costs. `large` is above any real total."""
        sources, targets, capacities, costs = columns
        root, self.real = len(demands), len(sources)
        self.sources = array("q", sources + [root if demand > 0 else u for u, demand in enumerate(demands)])
        self.targets = array("q", targets + [u if demand > 0 else root for u, demand in enumerate(demands)])
        self.capacity, self.cost = array("q", capacities + [large] * root), array("q", costs + [large] * root)
        self.flow = array("q", [0] * self.real + list(map(abs, demands)))
        self.potential = array("q", [-large if demand > 0 else large for demand in demands])
        self.parent, self.parent_edge = indices(root + 1, -1), indices(root + 1, -1)
        self.first_child, self.climbed = indices(root + 1, -1), filled("q", root + 1, 0)
        self.next_sibling, self.previous_sibling = indices(root + 1, -1), indices(root + 1, -1)
        for u in range(root):
            self._hang(u, root, self.real + u)

    def solve(self) -> array[int]:
        """The optimal flow, by block search pivoting.

        It scans the edges cyclically in blocks, and the best edge of each block enters the tree. It stops when a
        whole round finds no edge that lowers the cost.
        """
        block: c.Index = ceil(sqrt(self.real))
        idle: c.Long = 0
        pivots: c.Long = 0
        edge: c.Index = 0
        while idle < self.real:
            best: c.Index = -1
            least: c.Long = 0
            left: c.Index = block
            while left:
                reduced: c.Long = (
                    self.cost[edge] - self.potential[self.sources[edge]] + self.potential[self.targets[edge]]
                )
                if (-reduced if self.flow[edge] else reduced) < least:
                    best, least = edge, -abs(reduced)
                edge, left = edge + 1 if edge + 1 < self.real else 0, left - 1
            c.poll(block)
            idle += block
            if best >= 0:
                idle, pivots = 0, pivots + 1
                self._pivot(best, pivots)
        return c.whole(self.flow)

    @c.direct
    def _pivot(self, entering: c.Index, stamp: c.Long) -> None:
        """Send flow down from the apex to `tail`, over the edge, and up again. The last edge to fill leaves."""
        tail: c.Index = self.targets[entering] if self.flow[entering] else self.sources[entering]
        head: c.Index = self.sources[entering] + self.targets[entering] - tail
        apex: c.Index = self._apex(tail, head, stamp)
        amount: c.Long = self._residual(entering, tail)
        below: c.Index = -1  # the lower end of the leaving edge
        moved: c.Index = -1  # the end of the entering edge that lies under that
        u: c.Index = tail
        while u != apex:
            if self._residual(self.parent_edge[u], self.parent[u]) < amount:
                amount, below, moved = self._residual(self.parent_edge[u], self.parent[u]), u, tail
            u = self.parent[u]
        u = head
        while u != apex:
            if self._residual(self.parent_edge[u], u) <= amount:
                amount, below, moved = self._residual(self.parent_edge[u], u), u, head
            u = self.parent[u]
        if amount >> 61:
            raise Unserved
        self.flow[entering] += amount if self.sources[entering] == tail else -amount
        self._send_up(head, apex, amount)
        self._send_up(tail, apex, -amount)
        if below >= 0:
            self._rehang(moved, below, tail + head - moved, entering)

    @c.step
    def _residual(self, edge: c.Index, start: c.Index) -> c.Long:
        return self.capacity[edge] - self.flow[edge] if self.sources[edge] == start else self.flow[edge]

    @c.step
    def _apex(self, u: c.Index, v: c.Index, stamp: c.Long) -> c.Index:
        """The lowest common ancestor: climb from both vertices in turn, until one comes to where the other has been."""
        while u < 0 or self.climbed[u] != stamp:
            if u >= 0:
                self.climbed[u], u = stamp, self.parent[u]
            u, v = v, u
        return u

    @c.step
    def _send_up(self, u: c.Index, apex: c.Index, amount: c.Long) -> None:
        while u != apex:
            self.flow[self.parent_edge[u]] += amount if self.sources[self.parent_edge[u]] == u else -amount
            u = self.parent[u]

    @c.step
    def _hang(self, u: c.Index, parent: c.Index, edge: c.Index) -> None:
        if self.previous_sibling[u] >= 0:
            self.next_sibling[self.previous_sibling[u]] = self.next_sibling[u]
        elif self.parent[u] >= 0:
            self.first_child[self.parent[u]] = self.next_sibling[u]
        if self.next_sibling[u] >= 0:
            self.previous_sibling[self.next_sibling[u]] = self.previous_sibling[u]
        self.previous_sibling[u], self.next_sibling[u] = -1, self.first_child[parent]
        if self.first_child[parent] >= 0:
            self.previous_sibling[self.first_child[parent]] = u
        self.first_child[parent], self.parent[u], self.parent_edge[u] = u, parent, edge

    @c.step
    def _rehang(self, top: c.Index, old_top: c.Index, parent: c.Index, edge: c.Index) -> None:
        """Hang a subtree from another of its vertices, and shift its potentials to make the new edge tight."""
        shift: c.Long = self.potential[parent] - self.potential[top]
        shift += self.cost[edge] if self.sources[edge] == top else -self.cost[edge]
        u: c.Index = top
        while parent != old_top:
            above: c.Index = self.parent[u]
            link: c.Index = self.parent_edge[u]
            self._hang(u, parent, edge)
            u, parent, edge = above, u, link
        u = top
        while True:
            self.potential[u] += shift
            c.poll(1)
            if self.first_child[u] >= 0:
                u = self.first_child[u]
                continue
            while u != top and self.next_sibling[u] < 0:
                u = self.parent[u]
            if u == top:
                return
            u = self.next_sibling[u]
