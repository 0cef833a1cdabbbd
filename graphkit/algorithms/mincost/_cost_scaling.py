# compile: unchecked int
"""Cost scaling by push-relabel, for networks so large, or with such hubs, that simplex pivots become dear.

Goldberg and Tarjan, "Finding minimum-cost circulations by successive approximation", 1990.
Goldberg, "An efficient implementation of a scaling minimum-cost flow algorithm", 1997.
"""

from __future__ import annotations

from array import array
from typing import TYPE_CHECKING, final

import graphkit._core.native as c
from graphkit._core.arithmetic import INTEGERS
from graphkit._core.arrays import empty, filled, indices
from graphkit._core.heap import Heap

if TYPE_CHECKING:
    from graphkit.algorithms.mincost._problem import Solution


@final
@c.struct
class CostScaling:
    """A residual network with prices, under which no arc that has room has a reduced cost below `-epsilon`.

    Each phase makes epsilon smaller. The costs are multiplied by more than the number of vertices, so that the
    flow is the cheapest once epsilon is 1. An arc is *admissible* if it has room and a negative reduced cost.
    """

    size: c.Index
    ends: c.Indices
    first: c.Indices
    targets: c.Indices
    mate: c.Indices  # by arc: the one that leads back
    forward: c.Indices  # by edge: its arc
    residual: c.Longs
    cost: c.Longs
    price: c.Longs  # It only falls.
    excess: c.Longs
    current: c.Indices  # by vertex: where the search for an admissible arc begins
    queue: c.Indices  # a ring of the vertices that have excess
    queued: c.Bytes
    head: c.Index
    waiting: c.Index
    path: c.Indices
    bits: c.Index  # epsilon is two to this power
    epsilon: c.Long
    credit: c.Long  # the work that may be done before the next global update
    patience: c.Long  # the credit after a global update
    unmet: c.Long
    overflowed: c.Flag
    distance: c.Longs
    heap: Heap
    ties: c.Indices

    def __init__(
        self,
        ends: c.Indices,
        lowers: c.Longs,
        flows: c.Longs,
        capacities: c.Longs,
        costs: c.Longs,
        size: c.Index,
    ) -> None:
        """Lay out the residual network of a flow."""
        first: c.Indices = indices(size + 1)
        i: c.Long
        for i in range(len(ends)):
            first[ends[i]] += 1
        for i in range(size):
            first[i + 1] += first[i]
        self.targets, self.mate, self.forward = (
            empty("i", len(ends)),
            empty("i", len(ends)),
            empty("i", len(costs)),
        )
        self.residual, self.cost = empty("q", len(ends)), empty("q", len(ends))
        for i in range(len(costs) - 1, -1, -1):
            u: c.Index = ends[2 * i]
            v: c.Index = ends[2 * i + 1]
            first[u] -= 1
            arc: c.Index = first[u]
            first[v] -= 1
            back: c.Index = first[v]
            self.forward[i], self.mate[arc], self.mate[back] = arc, back, arc
            self.targets[arc], self.targets[back] = v, u
            self.residual[arc], self.residual[back] = capacities[i] - flows[i], flows[i] - lowers[i]
            self.cost[arc], self.cost[back] = costs[i], -costs[i]
            c.poll(16)
        self.ends = ends
        self.size, self.first, self.distance, self.heap = size, first, empty("q", size), Heap(INTEGERS)

    def distances(self, price: c.Longs, slack: c.Long = 0) -> array[int]:
        """The least cost of a residual path to each vertex, and 0 at most: the potentials that are nearest to 0.

        Each arc counts as dearer by `slack`, and must then have no negative reduced cost under the given prices.
        """
        key: c.Longs = empty("q", self.size)
        u: c.Index
        arc: c.Index
        with c.nogil:
            for u in range(self.size):
                key[u] = -price[u]
                self.heap.push(key[u], u)
            while self.heap.size:
                u = self.heap.pop()
                if self.heap.key == key[u]:
                    here: c.Long = key[u] + price[u] + slack
                    c.poll(64 + self.first[u + 1] - self.first[u])
                    for arc in range(self.first[u], self.first[u + 1]):
                        v: c.Index = self.targets[arc]
                        if self.residual[arc] and here + self.cost[arc] - price[v] < key[v]:
                            key[v] = here + self.cost[arc] - price[v]
                            self.heap.push(key[v], v)
            for u in range(self.size):
                key[u] += price[u]
        return c.whole(key)

    def start(self, supplies: c.Longs) -> None:
        """Scale the costs, and run the first phase, from a flow of 0. It meets as much of the supplies as can be."""
        by_length: c.Longs = filled("q", 64, 0)  # how many arcs have a cost of each number of bits
        arc: c.Long
        for arc in range(len(self.cost)):
            self.cost[arc] *= self.size + 1
            by_length[c.bit_length(abs(self.cost[arc]))] += 1
        # A few costs far above the others need no phases of their own, since global updates take long steps.
        self.bits, arc = 63, 0
        while self.bits and 100 * (arc + by_length[self.bits]) <= len(self.cost) - by_length[0]:
            arc += by_length[self.bits]
            self.bits -= 1
        self.price, self.excess = filled("q", self.size, 0), c.whole(supplies)[:]
        self.current, self.queue, self.ties = [empty("i", self.size + 1) for _ in range(3)]
        self.path, self.queued, self.unmet, self.overflowed = empty("i", 4), bytearray(self.size), 0, False
        self.patience = 2 * len(self.cost) + 8 * self.size
        self.advance()

    def advance(self) -> None:
        """Run a phase for an eighth of the last epsilon."""
        self.bits = max(0, self.bits - 3)
        self.epsilon = 1
        self.epsilon <<= self.bits
        with c.nogil:
            self.refine()

    def undecided(self, bound: c.Long) -> array[int]:
        """The edges whose reduced cost is within `bound` of 0, so that their flows may still change.

        One that is the only such edge at one of its ends is left out, since conservation fixes its flow.
        """
        found: c.Indices = empty("i", len(self.forward))
        degree: c.Indices = indices(self.size)
        count: c.Index = 0
        kept: c.Index = 0
        edge: c.Index
        for edge in range(len(found)):
            if (
                abs(
                    self.cost[self.forward[edge]]
                    + self.price[self.end(edge, 0)]
                    - self.price[self.end(edge, 1)]
                )
                < bound
            ):
                found[count] = edge
                count += 1
                degree[self.end(edge, 0)] += 1
                degree[self.end(edge, 1)] += 1
        for edge in range(count):
            found[kept] = found[edge]
            kept += degree[self.end(found[edge], 0)] > 1 and degree[self.end(found[edge], 1)] > 1
        return c.whole(found)[:kept]

    @c.step
    def end(self, edge: c.Long, side: c.Index) -> c.Index:
        return self.ends[2 * edge + side]

    def flows(self) -> array[int]:
        """By edge, what it carries above its lower bound."""
        flows: c.Longs = empty("q", len(self.forward))
        edge: c.Index
        for edge in range(len(flows)):
            flows[edge] = self.residual[self.mate[self.forward[edge]]]
        return c.whole(flows)

    def reroute(self, positions: c.Indices, flows: c.Longs) -> None:
        """Give some edges other flows, which leave every vertex as balanced as it was."""
        i: c.Index
        for i in range(len(positions)):
            arc: c.Index = self.forward[positions[i]]
            self.residual[arc] += self.residual[self.mate[arc]] - flows[i]
            self.residual[self.mate[arc]] = flows[i]

    def solution(self) -> Solution:
        """The flows and their potentials, once epsilon is 1 or 0."""
        # A slack of 1 adds less than one unscaled unit to a path.
        potentials: c.Longs = self.distances(self.price, 1) if self.epsilon else c.whole(self.price)
        u: c.Index
        for u in range(self.size):
            potentials[u] = potentials[u] // (self.size + 1)
        return self.flows(), c.whole(potentials), self.unmet

    @c.step
    def refine(self) -> None:
        """One phase: fill the arcs whose reduced cost is too low, and then push the excesses to the deficits."""
        u: c.Index
        arc: c.Index
        self.head = self.waiting = 0
        for u in range(self.size):
            c.poll(1 + self.first[u + 1] - self.first[u])
            for arc in range(self.first[u], self.first[u + 1]):
                if (self.residual[arc] != 0) & (
                    self.cost[arc] + self.price[u] - self.price[self.targets[arc]] < 0
                ):
                    self.excess[u] -= self.residual[arc]
                    self.excess[self.targets[arc]] += self.residual[arc]
                    self.residual[self.mate[arc]] += self.residual[arc]
                    self.residual[arc] = 0
        for u in range(self.size):
            self.queued[u] = 0
            self.current[u] = self.first[u]
            if self.excess[u] > 0:
                self.enqueue(u)
        self.credit = self.patience
        while self.waiting and not self.overflowed:
            if self.credit < 0:
                self.update_prices()
            u = self.dequeue()
            self.discharge(u)
        for u in range(self.size):
            self.unmet -= self.excess[u]
            self.excess[u] = 0

    @c.step
    def enqueue(self, u: c.Index) -> None:
        if not self.queued[u]:
            place: c.Index = self.head + self.waiting
            self.queue[place if place < self.size else place - self.size] = u
            self.queued[u] = 1
            self.waiting += 1

    @c.step
    def dequeue(self) -> c.Index:
        u: c.Index = self.queue[self.head]
        self.head = self.head + 1 if self.head + 1 < self.size else 0
        self.waiting -= 1
        self.queued[u] = 0
        return u

    @c.step
    def discharge(self, start: c.Index) -> None:
        """Push a vertex's excess along short admissible paths. Dead ends are relabelled."""
        u: c.Index = start
        depth: c.Index = 0
        while self.excess[start] > 0:
            arc: c.Index = self.admissible_arc(u, self.mate[self.path[depth - 1]] if depth else -1)
            if arc >= 0:
                self.path[depth] = arc
                depth += 1
                if depth == 4 or self.excess[self.targets[arc]]:
                    self.push(start, depth)
                    depth = 0
            elif self.credit < 0 or self.overflowed:
                self.enqueue(start)
                return
            else:
                depth -= depth > 0
            u = self.targets[self.path[depth - 1]] if depth else start

    @c.step
    def push(self, u: c.Index, depth: c.Index) -> None:
        """Send excess along the first `depth` arcs of `path`. What an arc cannot take stays at its tail."""
        i: c.Index
        c.poll(64)
        for i in range(depth):
            arc: c.Index = self.path[i]
            amount: c.Long = min(self.excess[u], self.residual[arc])
            self.residual[arc] -= amount
            self.residual[self.mate[arc]] += amount
            self.excess[u] -= amount
            if i and self.excess[u]:
                self.enqueue(u)
            u = self.targets[arc]
            self.excess[u] += amount
        if self.excess[u] > 0:
            self.enqueue(u)

    @c.step
    def admissible_arc(self, u: c.Index, back: c.Index) -> c.Index:
        """An admissible arc from a vertex. If there is none, it gives -1, and lowers the vertex's price.

        The price falls as far as the arcs with room allow, and the arc `back` along the path, unless that is -1.
        """
        floor: c.Long = -(1 << 61)
        price: c.Long = self.price[u]
        start: c.Index = self.first[u]
        stop: c.Index = self.first[u + 1]
        arc: c.Index = self.current[u]
        best: c.Long = floor  # the highest price at which an arc's reduced cost is 0
        best_arc: c.Index = start
        _: c.Index
        for _ in range(stop - start):  # No branch in here is hard to predict.
            level: c.Long = self.price[self.targets[arc]] - self.cost[arc]
            level += (floor - level) * (self.residual[arc] == 0)
            if level > price:
                self.current[u] = arc
                return arc
            best_arc = arc if level > best else best_arc
            best = max(best, level)
            arc = arc + 1 if arc + 1 < stop else start
        self.current[u] = best_arc
        self.credit -= 8 + min(stop - start, 64)
        c.poll(8 * (1 + stop - start))
        if back >= 0:
            best = max(best, self.price[self.targets[back]] - self.cost[back])
        if best == floor:  # Nothing can leave, so the excess is a supply that cannot be met.
            self.unmet += self.excess[u]
            self.excess[u] = 0
        else:
            self.price[u] = best - self.epsilon
            self.overflowed |= self.price[u] < floor // 2
        return -1

    @c.step
    def update_prices(self) -> None:
        """Global update: lower each price by the vertex's distance to a deficit, in steps of epsilon.

        That gives every excess an admissible path. One that has no path at all is given up as unmet.
        """
        far: c.Long = 1 << 60
        level: c.Long = 0
        missing: c.Index = 0
        u: c.Index
        arc: c.Index
        tied: c.Index = 0  # how many vertices at this level wait in `ties`, which is quicker than the heap
        self.heap.clear()
        for u in range(self.size):
            self.distance[u] = 0 if self.excess[u] < 0 else far
            missing += self.excess[u] > 0
            self.ties[tied] = u
            tied += self.excess[u] < 0
        while (tied or self.heap.size) and missing and not self.overflowed:
            if tied:
                tied -= 1
                u = self.ties[tied]
            else:
                u = self.heap.pop()
                if self.heap.key > self.distance[u]:
                    continue
                level = self.heap.key
                self.overflowed = level > far >> self.bits
            missing -= self.excess[u] > 0
            c.poll(64 + 8 * (self.first[u + 1] - self.first[u]))
            for arc in range(self.first[u], self.first[u + 1]):
                v: c.Index = self.targets[arc]
                there: c.Long = level + 1 + ((self.price[v] - self.cost[arc] - self.price[u]) >> self.bits)
                # Only an arc with room has a reduced cost that keeps `there` from falling below `level`.
                if (there < self.distance[v]) & (there >= level) and self.residual[self.mate[arc]]:
                    self.distance[v] = there
                    if there == level:
                        self.ties[tied] = v
                        tied += 1
                    else:
                        self.heap.push(there, v)
        for u in range(self.size):
            if self.excess[u] > 0 and self.distance[u] == far:
                self.unmet += self.excess[u]
                self.excess[u] = 0
            self.price[u] -= min(self.distance[u], level) << self.bits
            self.overflowed |= self.price[u] < -far
        self.credit = self.patience

    def prove(self, passes: c.Long) -> bool:
        """Try to prove the flow the cheapest already, with a few passes' worth of Bellman-Ford (*price refinement*).

        It looks for prices, in whole unscaled units, under which no residual arc has a negative reduced cost.
        """
        proved: c.Flag
        with c.nogil:
            proved = self.relax(passes * len(self.cost))
        if proved:
            self.bits, self.epsilon, self.price = 0, 0, self.distance
        return proved

    @c.step
    def relax(self, budget: c.Long) -> c.Flag:
        """Run the Bellman-Ford of `prove` in `distance`. Says whether it ended within `budget` arcs."""
        u: c.Index
        arc: c.Index
        self.head = self.waiting = 0
        for u in range(self.size):
            self.distance[u] = self.price[u] - self.price[u] % (self.size + 1)
            self.queued[u] = 0
            self.enqueue(u)
        while self.waiting and budget > 0:
            u = self.dequeue()
            budget -= self.first[u + 1] - self.first[u]
            c.poll(8 + self.first[u + 1] - self.first[u])
            here: c.Long = self.distance[u]
            for arc in range(self.first[u], self.first[u + 1]):
                v: c.Index = self.targets[arc]
                if (self.residual[arc] != 0) & (here + self.cost[arc] < self.distance[v]):
                    self.distance[v] = here + self.cost[arc]
                    self.enqueue(v)
            if here >> 60 < -1:
                return False
        return self.waiting == 0
