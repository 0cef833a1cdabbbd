# compile: unchecked int
"""The network simplex method on integers, with strongly feasible trees and block search for the entering edge.

Cunningham, "A network simplex method", 1976.
Grigoriadis, "An efficient implementation of the network simplex method", 1986.
"""

from __future__ import annotations

from typing import TYPE_CHECKING

import graphkit._core.native as c
from graphkit._core.arithmetic import Arithmetic
from graphkit._core.arrays import empty, indices
from graphkit._core.heap import Heap

if TYPE_CHECKING:
    from graphkit.algorithms.mincost._problem import Solution


@c.struct
class NetworkSimplex:
    """A spanning tree, rooted at an extra vertex, is improved one edge at a time.

    Each vertex starts on an artificial edge to the root, which `penalty` makes dearer than any real route.
    The tree stays strongly feasible: every vertex can send some flow up to the root. That prevents cycling.
    """

    # The edges that have capacity, in an order that makes each block a fair sample. A full one is turned round, so
    # an edge outside the tree always leads the way in which it has room.
    ends: c.Indices
    cost: c.Numbers
    arcs: c.Indices  # `2 * position`, plus 1 if it is turned round
    capacity: c.Numbers  # by position
    potential: c.Numbers
    parent: c.Indices
    edge: c.Indices  # by vertex: the edge to its parent, or -1 for an artificial one
    up: c.Numbers  # by vertex: the residual capacity of that edge towards the parent
    down: c.Numbers  # by vertex: the same, away from the parent
    size: c.Indices  # by vertex: the size of its subtree
    after: c.Indices  # with `before`, this links the vertices into a ring, in preorder
    before: c.Indices
    last: c.Indices  # by vertex: the last of its subtree, in preorder
    cursor: c.Index  # the edge at which the next search begins
    block: c.Index  # how many edges are searched at a time
    least_block: c.Index
    effort: c.Long  # 64 times a running mean of how many potentials a pivot shifts
    count: c.Index  # of the edges
    work: c.Long  # so far, roughly in nanoseconds

    def __init__(
        self,
        ends: c.Indices,
        capacity: c.Numbers,
        cost: c.Numbers,
        supply: c.Numbers,
        penalty: c.Number,
        ample: c.Number,
        arithmetic: Arithmetic,
    ) -> None:
        root: c.Index = len(supply)
        self.capacity = capacity
        self.cursor = self.effort = self.work = 0
        self.block = self.least_block = max(10, int(0.75 * len(cost) ** 0.5))
        self.deal(ends, cost, arithmetic)
        self.potential, self.up, self.down = [arithmetic.filled(root + 1) for _ in range(3)]
        self.parent = indices(root + 1, root)
        self.edge = indices(root + 1, -1)
        self.size = indices(root + 1, 1)
        self.after = indices(root + 1)
        self.before = indices(root + 1, root)
        self.last = indices(root + 1)
        u: c.Index
        for u in range(root):
            self.after[u] = u + 1
            self.before[u + 1] = u
            self.last[u] = u
            if supply[u] < 0:
                self.up[u], self.down[u], self.potential[u] = -supply[u], ample, penalty
            else:
                self.up[u], self.down[u] = ample, supply[u]
        self.parent[root] = -1
        self.size[root] = root + 1
        self.last[root] = max(root - 1, 0)

    def deal(self, ends: c.Indices, cost: c.Numbers, arithmetic: Arithmetic) -> None:
        """Copy the edges as cards are dealt: a few from each stretch in turn."""
        total: c.Long = len(cost)
        stretch: c.Long = 2 * int(total**0.5 + 1)
        start: c.Long
        first: c.Long
        edge: c.Long
        self.ends, self.cost, self.arcs = empty("i", 2 * total), arithmetic.empty(total), empty("i", total)
        self.count = 0
        for start in range(0, stretch, 2):
            c.poll(stretch)
            for first in range(start, total, stretch):
                for edge in range(first, min(first + 2, total)):
                    if self.capacity[edge]:
                        self.ends[2 * self.count], self.ends[2 * self.count + 1] = (
                            ends[2 * edge],
                            ends[2 * edge + 1],
                        )
                        self.cost[self.count], self.arcs[self.count] = cost[edge], 2 * edge
                        self.count += 1

    def plant(self, supply: c.Numbers, arithmetic: Arithmetic) -> None:
        """A head start: hang the vertices that have no supply from the demands, by Dijkstra's search backwards."""
        root: c.Index = len(supply)
        # by vertex: an edge into it, from which `earlier` leads to the others
        latest: c.Indices = indices(root, -1)
        earlier: c.Indices = empty("i", self.count)
        distance: c.Numbers = arithmetic.filled(root, arithmetic.infinity)
        order: c.Indices = empty("i", root)
        heap: Heap = Heap(arithmetic)
        hung: c.Index = 0
        u: c.Index
        edge: c.Index
        for edge in range(self.count):
            if not supply[self.ends[2 * edge]]:
                earlier[edge], latest[self.ends[2 * edge + 1]] = latest[self.ends[2 * edge + 1]], edge
        for u in range(root):
            if supply[u] < 0:
                distance[u] = 0
                heap.push(0, u)
        while heap.size:
            v: c.Index = heap.pop()
            if heap.key == distance[v]:
                c.poll(256)
                if not supply[v]:
                    self.hang(v, self.edge[v])
                    order[hung] = v
                    hung += 1
                edge = latest[v]
                while edge >= 0:
                    u = self.ends[2 * edge]
                    if distance[v] + max(0, self.cost[edge]) < distance[u]:
                        distance[u], self.edge[u] = distance[v] + max(0, self.cost[edge]), edge
                        heap.push(distance[u], u)
                    edge = earlier[edge]
        for edge in range(hung - 1, -1, -1):  # A vertex's first child ends up last in the ring.
            u = order[edge]
            self.size[self.parent[u]] += self.size[u]
            self.last[self.parent[u]] = self.last[u]
        self.last[root] = self.before[root]

    @c.step
    def hang(self, u: c.Index, edge: c.Index) -> None:
        """Move a leaf from the root to the other end of an empty edge. The sizes and `last` are left for later."""
        host: c.Index = self.ends[2 * edge + 1]
        self.link(self.before[u], self.after[u])
        self.link(u, self.after[host])
        self.link(host, u)
        self.parent[u], self.potential[u] = host, self.potential[host] - self.cost[edge]
        self.up[u] = self.capacity[self.arcs[edge] >> 1]

    def run(self, budget: c.Long = 0) -> bool:
        """Pivot until no edge lowers the cost, and say so; or until the `work` passes a budget, if there is one."""
        edge: c.Index
        with c.nogil:
            while (edge := self.entering_edge()) >= 0 and not 0 < budget < self.work:
                self.pivot(edge)
        return edge < 0

    def solution(self, supply: c.Numbers, flow: c.Numbers) -> Solution:
        """Read off the tree. `flow` must be all zeros, and becomes the solution's."""
        vertices: c.Index = len(supply)
        unmet: c.Number = 0
        u: c.Index
        edge: c.Index
        with c.nogil:
            for edge in range(self.count):
                if self.arcs[edge] & 1:
                    flow[self.arcs[edge] >> 1] = self.capacity[self.arcs[edge] >> 1]
            for u in range(vertices):
                edge = self.edge[u]
                if edge < 0:
                    unmet += self.up[u] if supply[u] < 0 else self.down[u]
                else:
                    upward: c.Flag = self.ends[2 * edge + (self.arcs[edge] & 1)] == u
                    flow[self.arcs[edge] >> 1] = self.down[u] if upward else self.up[u]
                self.potential[u] -= self.potential[vertices]
        return c.whole(flow), c.whole(self.potential)[:vertices], unmet

    @c.step
    def turn(self, edge: c.Index) -> None:
        self.ends[2 * edge], self.ends[2 * edge + 1] = self.ends[2 * edge + 1], self.ends[2 * edge]
        self.cost[edge] = -self.cost[edge]
        self.arcs[edge] ^= 1

    @c.step
    def link(self, u: c.Index, v: c.Index) -> None:
        self.after[u] = v
        self.before[v] = u

    @c.step
    def entering_edge(self) -> c.Index:
        """The edge that lowers the cost most steeply, in the next block that has such an edge; or -1."""
        ends: c.Indices = self.ends
        cost: c.Numbers = self.cost
        potential: c.Numbers = self.potential
        best: c.Number = 0
        found: c.Index = -1
        seen: c.Long = 0
        edge: c.Index
        while found < 0 and seen < self.count:
            start: c.Index = self.cursor
            stop: c.Index = start + min(self.block, self.count - start)
            for edge in range(start, stop):
                change: c.Number = cost[edge] + potential[ends[2 * edge]] - potential[ends[2 * edge + 1]]
                if change < best:
                    best = change
                    found = edge
            seen += stop - start
            self.cursor = stop if stop < self.count else 0
        c.poll(seen)
        self.work += 2 * seen
        return found

    @c.step
    def pivot(self, edge: c.Index) -> None:
        """Send flow round the cycle that an edge closes, and swap the edge into the tree for one that blocks it.

        The flow falls from the cycle's apex to `tail`, and rises from `head` back to the apex. The last blocking edge
        in that order leaves the tree, which keeps it strongly feasible.
        """
        parent: c.Indices = self.parent
        size: c.Indices = self.size
        up: c.Numbers = self.up
        down: c.Numbers = self.down
        tail: c.Index = self.ends[2 * edge]
        head: c.Index = self.ends[2 * edge + 1]
        capacity: c.Number = self.capacity[self.arcs[edge] >> 1]
        falling: c.Number = capacity
        rising: c.Number = falling
        tail_leaving: c.Index = -1  # the vertex below the edge that blocks on this side
        head_leaving: c.Index = -1
        u: c.Index = tail
        apex: c.Index = head
        steps: c.Long = 0
        while u != apex:
            steps += 16
            if size[u] < size[apex]:
                if down[u] < falling:
                    falling = down[u]
                    tail_leaving = u
                u = parent[u]
            else:
                if up[apex] <= rising:
                    rising = up[apex]
                    head_leaving = apex
                apex = parent[apex]
        c.poll(steps)
        self.work += steps
        amount: c.Number = min(falling, rising)
        if amount > 0:
            self.send(tail, apex, -amount)
            self.send(head, apex, amount)
        residual: c.Number = capacity - amount
        shift: c.Number = self.cost[edge] + self.potential[tail] - self.potential[head]
        if head_leaving >= 0 and rising <= falling:
            self.detach(head_leaving, apex)
            self.graft(head_leaving, head, tail, edge, amount, residual)
            self.shift_potentials(head, apex, shift)
        elif tail_leaving >= 0:
            self.detach(tail_leaving, apex)
            self.graft(tail_leaving, tail, head, edge, residual, amount)
            self.shift_potentials(tail, apex, -shift)
        else:
            self.turn(edge)

    @c.step
    def send(self, u: c.Index, apex: c.Index, amount: c.Number) -> None:
        """Send an amount from a vertex up to the apex, or down if it is negative."""
        while u != apex:
            self.up[u] -= amount
            self.down[u] += amount
            u = self.parent[u]

    @c.step
    def detach(self, top: c.Index, apex: c.Index) -> None:
        """Take a subtree, whose edge is now empty or full, out of the ring and out of its ancestors' sizes."""
        edge: c.Index = self.edge[top]
        if edge >= 0 and (self.ends[2 * edge] == top) != (self.down[top] == 0):
            self.turn(edge)
        end: c.Index = self.last[top]
        self.link(self.before[top], self.after[end])
        self.set_last(self.parent[top], end, self.before[top])
        self.resize(self.parent[top], apex, -self.size[top])

    @c.step
    def set_last(self, u: c.Index, old: c.Index, new: c.Index) -> None:
        """Make the subtrees from `u` upwards that ended with `old` end with `new`."""
        while u >= 0 and self.last[u] == old:
            self.last[u] = new
            u = self.parent[u]

    @c.step
    def resize(self, u: c.Index, apex: c.Index, change: c.Index) -> None:
        while u != apex:
            self.size[u] += change
            u = self.parent[u]

    @c.step
    def graft(
        self, top: c.Index, root: c.Index, host: c.Index, edge: c.Index, up: c.Number, down: c.Number
    ) -> None:
        """Turn the detached subtree so that `root` is on top, and hang it from `host` by `edge`."""
        total: c.Index = self.size[top]
        end: c.Index = self.last[root]
        gap_start: c.Index = self.before[root]
        gap_end: c.Index = self.after[end]
        u: c.Index = root
        above: c.Index = host
        below: c.Index = 0
        while True:
            old_parent: c.Index = self.parent[u]
            old_size: c.Index = self.size[u]
            old_edge: c.Index = self.edge[u]
            old_up: c.Number = self.up[u]
            old_down: c.Number = self.down[u]
            self.parent[u] = above
            self.size[u] = total - below
            self.edge[u] = edge
            self.up[u] = up
            self.down[u] = down
            if u == top:
                break
            # The old parent's subtree follows in the ring, without the gap that u's leaves in it.
            earlier: c.Index = self.before[old_parent]
            self.link(end, old_parent)
            end = gap_start
            gap_start = earlier
            if self.last[old_parent] != self.last[u]:
                self.link(end, gap_end)
                end = self.last[old_parent]
                gap_end = self.after[end]
            above, below, edge, up, down = u, old_size, old_edge, old_down, old_up
            u = old_parent
        while u != host:
            self.last[u] = end
            u = self.parent[u]
        self.link(end, self.after[host])
        self.link(host, root)
        self.set_last(host, host, end)

    @c.step
    def shift_potentials(self, root: c.Index, apex: c.Index, shift: c.Number) -> None:
        """Add a grafted subtree to its ancestors' sizes, and shift its potentials."""
        potential: c.Numbers = self.potential
        after: c.Indices = self.after
        before: c.Indices = self.before
        _: c.Index
        self.resize(self.parent[root], apex, self.size[root])
        count: c.Index = self.size[root]
        stop: c.Index = after[self.last[root]]
        # Only differences matter, so shift the rest of the tree if it is smaller, unless that risks overflow.
        if count > len(after) - count and (potential[len(after) - 1] - shift) >> 60 in (0, -1):
            root, stop, shift, count = stop, root, -shift, len(after) - count
        c.poll(8 * count)
        self.work += 4 * count
        self.effort += count - (self.effort >> 6)
        self.block = max(self.least_block, self.effort >> 7)  # A dear pivot is worth a longer search.
        for _ in range(count >> 1):  # Walking from both ends lets two cache misses overlap.
            stop = before[stop]
            potential[root] += shift
            potential[stop] += shift
            root = after[root]
        if count & 1:
            potential[root] += shift
