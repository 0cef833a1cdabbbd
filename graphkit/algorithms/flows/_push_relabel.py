# compile: unchecked int narrow
"""The push-relabel method, with highest-label selection, gaps, global relabelling and partial augmentation.

Goldberg and Tarjan, "A new approach to the maximum-flow problem", 1988.
Cherkassky and Goldberg, "On implementing the push-relabel method for the maximum flow problem", 1997.
Goldberg, "The partial augment-relabel algorithm for the maximum flow problem", 2008.
"""

from __future__ import annotations

from typing import cast

import graphkit._core.native as c
from graphkit._core.arrays import empty, indices
from graphkit.algorithms.flows._residual import ResidualNetwork


@c.struct
class PushRelabel(ResidualNetwork):
    """Pushes from the highest vertex with excess, along up to four arcs at a time. O(V²√E).

    A vertex that is cut off from the goal has the height `size`. The other vertices of each height are linked in a
    ring by `after` and `before`, and the ring's head is the extra entry `size + height`. Those with excess are
    *active*, and are also on their height's stack.
    """

    excess: c.Numbers
    height: c.Indices
    current: c.Indices  # by vertex: the first arc that may still lead down
    after: c.Indices
    before: c.Indices
    active: c.Indices  # by height: the top of its stack, or -1
    below: c.Indices  # by vertex: the next on its stack
    # The vertices of a global relabelling; at other times, the arcs of the path to push along.
    queue: c.Indices
    top: c.Index  # no ring is higher
    peak: c.Index  # no stack is higher

    # These three tune global relabelling. Each global relabelling resets them.
    exact: c.Index  # no flow has moved below this height, so the heights up to it are still distances
    credit: c.Long  # the work that may be done before the next global relabelling
    crawl: c.Long  # pushes less 8 times the relabels; it is positive where small amounts travel far

    def maximize(self, source: c.Index, sink: c.Index) -> int:
        """Make the flow maximum, and return what it gained."""
        size: c.Index = self.size
        self.excess = self.arithmetic.filled(size)
        self.height = indices(size, size)
        self.active, self.current, self.below, self.queue, self.after, self.before = [
            empty("i", length) for length in [size] * 4 + [2 * size] * 2
        ]
        self.top = -1
        # Saturate the source's arcs. The capacity of the arcs into it is hidden meanwhile, so that only what
        # leaves here can return, and no edge ends up carrying flow into the source.
        hidden = []
        residual: c.Numbers = self.residual
        arc: c.Index
        for arc in range(self.first[source], self.first[source + 1]):
            back: c.Index = self.mate[arc]
            hidden.append((back, residual[back]))
            self.excess[self.targets[arc]] += residual[arc]
            residual[back], residual[arc] = residual[arc], 0
        self.drain(sink)
        value: c.Number = self.excess[sink]
        self.excess[sink] = 0
        self.drain(source)  # What could not reach the sink goes back.
        for back, amount in hidden:
            residual[back] += amount
        return cast("int", value)

    def drain(self, goal: c.Index) -> None:
        """Move to `goal` all the excess that can get there."""
        height: c.Index
        with c.nogil:
            self.cut_above(-1)
            self.place(goal, 0)
            self.exact = 0
            self.relabel_all()
            while self.peak > 0:
                if self.active[self.peak] < 0:
                    self.peak -= 1
                elif self.credit >= 0:
                    self.discharge(self.peak)
                else:
                    # A global relabelling is due. If small amounts are crawling down one by one, first discharge
                    # every height once, from the top, so that they merge on the way.
                    for height in range(self.peak if self.crawl > 0 else 0, 0, -1):
                        while self.active[height] >= 0:
                            self.discharge(height)
                    self.relabel_all()

    @c.step
    def place(self, u: c.Index, height: c.Index) -> None:
        """Give a vertex a height, and link it into that ring, which is started if it is new."""
        head: c.Index = self.size + height
        if height > self.top:
            self.top = height
            self.after[head] = head
            self.active[height] = -1
        self.height[u] = height
        self.after[u], self.before[u] = self.after[head], head
        self.after[head] = self.before[self.after[u]] = u

    @c.step
    def activate(self, u: c.Index) -> None:
        height: c.Index = self.height[u]
        self.below[u] = self.active[height]
        self.active[height] = u
        self.peak = max(self.peak, height)

    @c.step
    def cut_above(self, height: c.Index) -> None:
        """Mark every vertex above a height as cut off from the goal."""
        while self.top > height:
            u: c.Index = self.after[self.size + self.top]
            while u < self.size:
                self.height[u] = self.size
                u = self.after[u]
            self.top -= 1
        self.peak = self.top

    @c.step
    def relabel_all(self) -> None:
        """Global relabelling: make each height the distance to the goal, searching from the last exact ring."""
        first: c.Indices = self.first
        queue: c.Indices = self.queue
        head: c.Index = 0
        tail: c.Index = 0
        arc: c.Index
        self.cut_above(self.exact)
        u: c.Index = self.after[self.size + self.top]
        while u < self.size:
            queue[tail] = u
            tail += 1
            u = self.after[u]
        self.exact = self.size
        self.credit = 1000
        self.crawl = 0
        while head < tail:
            if c.NATIVE:  # noqa: SIM102
                if head + 8 < tail:
                    self.prefetch_mates(queue[head + 4], queue[head + 8])
            u = queue[head]
            head += 1
            self.credit += 16 + 2 * (first[u + 1] - first[u])
            c.poll(8 * (first[u + 1] - first[u]))
            for arc in range(first[u], first[u + 1]):
                v: c.Index = self.targets[arc]
                if self.height[v] == self.size and self.residual[self.mate[arc]]:
                    self.place(v, self.height[u] + 1)
                    self.current[v] = first[v]
                    if self.excess[v]:
                        self.activate(v)
                    queue[tail] = v
                    tail += 1

    @c.step
    def discharge(self, height: c.Index) -> None:
        """Take an active vertex, and push its excess along short descending paths. Dead ends are relabelled."""
        start: c.Index = self.active[height]
        self.active[height] = self.below[start]
        u: c.Index = start
        depth: c.Index = 0
        while self.excess[start] and self.height[start] < self.size:
            arc: c.Index = self.current[u]
            stop: c.Index = self.first[u + 1]
            lower: c.Index = self.height[u] - 1
            while arc < stop and not (self.height[self.targets[arc]] == lower and self.residual[arc]):
                arc += 1
            if arc < stop:
                self.current[u] = self.queue[depth] = arc
                depth += 1
                if depth == 4 or lower == 0 or self.excess[self.targets[arc]]:
                    self.exact = min(self.exact, lower)
                    self.push(start, depth)
                    depth = 0
            else:
                self.relabel(u)
                depth -= depth > 0
            u = self.targets[self.queue[depth - 1]] if depth else start

    @c.step
    def push(self, u: c.Index, depth: c.Index) -> None:
        """Send excess along the first `depth` arcs of `queue`. What an arc cannot take stays at its tail."""
        moving: c.Number = self.excess[u]
        i: c.Index
        self.excess[u] = 0
        self.credit -= depth
        self.crawl += depth
        c.poll(64)
        for i in range(depth):
            arc: c.Index = self.queue[i]
            free: c.Number = self.residual[arc]
            if free < moving:
                self.excess[u] = moving - free
                moving = free
                if i:
                    self.activate(u)
            self.residual[arc] = free - moving
            self.residual[self.mate[arc]] += moving
            u = self.targets[arc]
        if not self.excess[u]:
            self.activate(u)
        self.excess[u] += moving

    @c.step
    def relabel(self, u: c.Index) -> None:
        """Lift a vertex to just above the lowest neighbour that it can still send to."""
        after: c.Index = self.after[u]
        before: c.Index = self.before[u]
        if after == before:  # It was alone at its height, and nothing above that gap can reach the goal.
            self.cut_above(self.height[u] - 1)
            return
        self.after[before], self.before[after] = after, before
        self.height[u] = self.size
        lowest: c.Index = self.size - 1
        arc: c.Index
        for arc in range(self.first[u], self.first[u + 1]):
            height: c.Index = self.height[self.targets[arc]]
            if height < lowest and self.residual[arc]:
                lowest = height
                self.current[u] = arc
        self.crawl -= 8
        self.credit -= 8 + self.first[u + 1] - self.first[u]
        c.poll(8 * (self.first[u + 1] - self.first[u]))
        if lowest + 1 < self.size:
            self.place(u, lowest + 1)

    @c.step
    def prefetch_mates(self, soon: c.Index, later: c.Index) -> None:
        """Start loading the row of a vertex that `relabel_all` scans soon, and the offset of a later one."""
        c.prefetch(self.first, later)
        c.prefetch(self.targets, self.first[soon])
        c.prefetch(self.mate, self.first[soon])
