# compile: unchecked int narrow
"""The Boykov-Kolmogorov method.

Boykov and Kolmogorov, "An experimental comparison of min-cut/max-flow algorithms for energy minimization in
vision", 2004.
"""

from __future__ import annotations

from typing import cast

import graphkit._core.native as c
from graphkit._core.arrays import empty, filled, indices
from graphkit.algorithms.flows._residual import ResidualNetwork


@c.struct
class BoykovKolmogorov(ResidualNetwork):
    """Grows a search tree from each terminal, augments where they meet, and lets the trees adopt their orphans.

    That is quickest where paths are short or few, but has no polynomial bound, so it works on a budget.
    The paper's three stages are `grow`, `augment` and `adopt`. The first and the last begin by collecting a row's
    useful arcs without branches, because a processor cannot predict which those are.
    """

    source: c.Index
    sink: c.Index
    value: c.Number  # what the flow has gained
    tree: c.Bytes  # by vertex: 1 in the source's tree, 2 in the sink's, 0 if it is free
    parent: c.Indices  # -1 for an orphan; a root is its own
    link: c.Indices  # the arc by which flow passes between a vertex and its parent
    depth: c.Indices
    # By vertex: the last `time` at which it was known to reach its root, and its depth was right.
    checked: c.Longs
    time: c.Long  # counts the adoption stages
    span: c.Long  # by how much the numbers of an edge's ends differ, on average
    swept: c.Index  # the vertices from this number on count as active, without being in the queue
    waiting: c.Indices  # by vertex: the next in the queue of active ones, itself if it is the last, or -1
    head: c.Index  # of that queue, or -1
    tail: c.Index
    orphans: c.Indices
    orphan_count: c.Index
    outlets: c.Indices  # the useful arcs of the vertex that grows
    inlets: c.Indices  # the useful arcs of the orphan that is being adopted
    budget: c.Long  # the steps that are left
    next_poll: c.Long  # the budget at which to check for Ctrl-C again

    def start(self, source: c.Index, sink: c.Index) -> None:
        """Send the flow that needs no search, and plant the trees."""
        self.source, self.sink = source, sink
        self.tree = bytearray(self.size)
        self.parent, self.waiting = indices(self.size, -1), indices(self.size, -1)
        self.link, self.depth, self.orphans = (empty("i", self.size) for _ in range(3))
        self.outlets, self.inlets = empty("i", len(self.targets)), empty("i", len(self.targets))
        self.checked = filled("q", self.size, 0)
        self.head = self.tail = -1
        self.value = self.time = self.swept = self.orphan_count = self.budget = self.next_poll = 0
        supply: c.Numbers = self.arithmetic.filled(self.size)
        with c.nogil:
            self.span = self.mean_span()
            self.gather_supplies(supply)
            self.trade_supplies(supply)
            self.plant(source, 1, supply)
            self.plant(sink, 2, supply)

    def advance(self, budget: c.Long) -> bool:
        """Add to the flow for about so many steps. Says whether it is now maximum."""
        u: c.Index
        self.budget = self.next_poll = budget
        with c.nogil:
            while (self.head >= 0 or self.swept < self.size) and self.budget >= 0:
                if self.head < 0:
                    self.activate_next_block()
                    continue
                u = self.head
                self.head = -1 if self.waiting[u] == u else self.waiting[u]
                self.waiting[u] = -1
                if self.tree[u]:
                    self.grow(u)
                if self.budget < self.next_poll:
                    self.poll()
        return self.head < 0 and self.swept == self.size

    def repair(self, touched: c.Bytes) -> None:
        """Mend the trees after the arcs between the marked vertices have changed, and clear the marks."""
        u: c.Index
        with c.nogil:
            for u in range(self.size):
                if touched[u] and self.tree[u]:
                    self.activate(u)
                    if self.parent[u] != u and not self.residual[self.link[u]]:
                        self.orphan(u)
                touched[u] = 0
            self.adopt_orphans()

    def source_side(self, source: c.Index) -> bytearray:
        """Once the flow is maximum, the source's tree has exactly the vertices that the source reaches."""
        return cast("bytearray", c.whole(self.tree)).replace(b"\2", b"\0")

    @c.step
    def attach(self, v: c.Index, link: c.Index, parent: c.Index) -> None:
        self.tree[v] = self.tree[parent]
        self.parent[v] = parent
        self.link[v] = link
        self.checked[v] = self.checked[parent]
        self.depth[v] = self.depth[parent] + 1

    @c.step
    def activate(self, v: c.Index) -> None:
        if v < self.swept and self.waiting[v] < 0:
            if self.head < 0:
                self.head = v
            else:
                self.waiting[self.tail] = v
            self.waiting[v] = self.tail = v

    @c.step
    def grow(self, u: c.Index) -> None:
        """Attach a vertex's free neighbours, and augment through each arc that meets the other tree."""
        side: c.Index = self.tree[u]
        count: c.Index = 0
        arc: c.Index
        i: c.Index
        self.budget -= 1 + self.first[u + 1] - self.first[u]
        for arc in range(self.first[u], self.first[u + 1]):
            along: c.Index = arc if side == 1 else self.mate[arc]
            self.outlets[count] = arc
            count += (self.tree[self.targets[arc]] != side) & (self.residual[along] > 0)
        for i in range(count):
            v: c.Index = self.targets[self.outlets[i]]
            along = self.outlets[i] if side == 1 else self.mate[self.outlets[i]]
            while self.tree[v] == 3 - side and self.residual[along]:
                self.augment(along, u, v)
                if self.tree[u] != side:
                    return
                if self.budget < 0:
                    self.activate(u)
                    return
            if not self.tree[v] and self.residual[along]:
                self.attach(v, along, u)
                self.activate(v)

    @c.step
    def augment(self, bridge: c.Index, u: c.Index, v: c.Index) -> None:
        """Fill the path from root to root through `bridge`, which joins `u` and `v`, and then mend the trees."""
        amount: c.Number = self.bottleneck(u, self.bottleneck(v, self.residual[bridge]))
        self.send(bridge, amount)
        self.carry(u, amount)
        self.carry(v, amount)
        self.value += amount
        self.adopt_orphans()

    @c.step
    def bottleneck(self, u: c.Index, amount: c.Number) -> c.Number:
        """As much of `amount` as can pass between a vertex and its root."""
        while self.parent[u] != u:
            amount = min(amount, self.residual[self.link[u]])
            u = self.parent[u]
            self.budget -= 2
        return amount

    @c.step
    def carry(self, u: c.Index, amount: c.Number) -> None:
        """Send flow between a vertex and its root. A vertex whose link fills up becomes an orphan."""
        while self.parent[u] != u:
            arc: c.Index = self.link[u]
            above: c.Index = self.parent[u]
            self.residual[arc] -= amount
            self.residual[self.mate[arc]] += amount
            if not self.residual[arc]:
                self.orphan(u)
            u = above

    @c.step
    def orphan(self, u: c.Index) -> None:
        self.parent[u] = -1
        self.orphans[self.orphan_count] = u
        self.orphan_count += 1

    @c.step
    def adopt_orphans(self) -> None:
        self.time += 1
        self.checked[self.source] = self.checked[self.sink] = self.time
        while self.orphan_count:
            self.orphan_count -= 1
            self.adopt(self.orphans[self.orphan_count])
            if self.budget < self.next_poll:
                self.poll()

    @c.step
    def rooted(self, v: c.Index) -> c.Flag:
        """Whether a vertex still reaches its root. If so, the depths on the way are brought up to date."""
        u: c.Index = v
        depth: c.Index = 0
        while u >= 0 and self.checked[u] != self.time:
            u = self.parent[u]
            depth += 1
        self.budget -= depth
        if u < 0:
            return False
        depth += self.depth[u]
        while v != u:
            self.checked[v] = self.time
            self.depth[v] = depth
            depth -= 1
            v = self.parent[v]
        return True

    @c.step
    def adopt(self, u: c.Index) -> None:
        """Give an orphan the parent nearest the root, or set it free and make orphans of its children."""
        side: c.Index = self.tree[u]
        count: c.Index = 0
        best: c.Index = -1
        arc: c.Index
        v: c.Index
        i: c.Index
        self.budget -= 1 + self.first[u + 1] - self.first[u]
        for arc in range(self.first[u], self.first[u + 1]):
            along: c.Index = self.mate[arc] if side == 1 else arc
            self.inlets[count] = arc
            count += (self.tree[self.targets[arc]] == side) & (self.residual[along] > 0)
        # Once the budget is spent, the orphan is set free without the costly walks to the root.
        for i in range(count if self.budget >= 0 else 0):
            v = self.targets[self.inlets[i]]
            if self.rooted(v) and (best < 0 or self.depth[v] < self.depth[self.targets[best]]):
                best = self.inlets[i]
        if best >= 0:
            self.attach(u, self.mate[best] if side == 1 else best, self.targets[best])
            return
        self.tree[u] = 0
        for i in range(count):
            self.activate(self.targets[self.inlets[i]])
        for arc in range(self.first[u], self.first[u + 1]):
            if self.parent[self.targets[arc]] == u:
                self.orphan(self.targets[arc])

    # The rest is tuning: a head start for the trees, and an order of growth that suits the cache.

    @c.step
    def gather_supplies(self, supply: c.Numbers) -> None:
        """Find what the source can give each other vertex, less what the sink can take from it."""
        arc: c.Index
        for arc in range(self.first[self.source], self.first[self.source + 1]):
            supply[self.targets[arc]] += self.residual[arc]
        for arc in range(self.first[self.sink], self.first[self.sink + 1]):
            supply[self.targets[arc]] -= self.residual[self.mate[arc]]
        supply[self.source] = supply[self.sink] = 0

    @c.step
    def trade_supplies(self, supply: c.Numbers) -> None:
        """Move supplies straight to neighbours that have a demand. Such short paths need no tree."""
        u: c.Index
        arc: c.Index
        for u in range(self.size):
            if supply[u] > 0:
                c.poll(8 * (self.first[u + 1] - self.first[u]))
                for arc in range(self.first[u], self.first[u + 1]):
                    amount: c.Number = max(0, min(supply[u], -supply[self.targets[arc]], self.residual[arc]))
                    supply[u] -= amount
                    supply[self.targets[arc]] += amount
                    self.residual[arc] -= amount
                    self.residual[self.mate[arc]] += amount

    @c.step
    def plant(self, root: c.Index, side: c.Index, supply: c.Numbers) -> None:
        """Fill a terminal's arcs, except for the supply or demand that is left, and attach the vertices with any."""
        sign: c.Index = 1 if side == 1 else -1
        arc: c.Index
        self.tree[root] = side
        self.parent[root] = root
        self.depth[root] = 0
        for arc in range(self.first[root], self.first[root + 1]):
            v: c.Index = self.targets[arc]
            along: c.Index = arc if side == 1 else self.mate[arc]
            left: c.Number = max(0, min(self.residual[along], sign * supply[v]))
            supply[v] -= sign * left
            amount: c.Number = self.residual[along] - left
            if side == 1 and v != root:
                self.value += amount
            self.residual[along] -= amount
            self.residual[self.mate[along]] += amount
            if left:
                self.attach(v, along, root)

    @c.step
    def activate_next_block(self) -> None:
        """Queue the trees' vertices in the next block of numbers.

        Finishing one block before the next keeps it in the cache. A block is wide enough for most edges to stay
        within it, since otherwise the trees grow lopsided.
        """
        start: c.Index = self.swept
        u: c.Index
        self.swept += min(8192 + 16 * self.span, self.size - start)
        for u in range(start, self.swept):
            if self.tree[u]:
                self.activate(u)

    @c.step
    def mean_span(self) -> c.Long:
        """Estimate `span` from a sample of the vertices."""
        stride: c.Index = 1 + self.size // 256
        span: c.Long = 0
        count: c.Long = 1
        i: c.Index
        arc: c.Index
        for i in range(self.size // stride):
            u: c.Index = i * stride
            for arc in range(self.first[u], min(self.first[u] + 8, self.first[u + 1])):
                v: c.Index = self.targets[arc]
                if v != self.source and v != self.sink:
                    span += max(v - u, u - v)
                    count += 1
        return span // count

    @c.step
    def poll(self) -> None:
        c.poll(16 * (4096 + self.next_poll - self.budget))
        self.next_poll = self.budget - 4096
