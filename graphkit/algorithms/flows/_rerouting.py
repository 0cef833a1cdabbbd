# compile: unchecked int
"""Restoring conservation by short breadth-first searches, for `FlowSolver` and for global cuts."""

from __future__ import annotations

from array import array

import graphkit._core.native as c
from graphkit._core.aliases import Column
from graphkit._core.arithmetic import Arithmetic
from graphkit._core.arrays import empty, indices
from graphkit.algorithms.flows._layout import Layout
from graphkit.algorithms.flows._residual import ResidualNetwork


@c.struct
class Rerouting(ResidualNetwork):
    """Cancels a vertex's excess or deficit against the nearest *partners*.

    A partner is a terminal, or a vertex whose imbalance has the opposite sign.
    """

    excess: c.Numbers  # by vertex; a deficit is negative
    terminal: c.Bytes  # by vertex: whether it gives and takes any amount
    touched: c.Bytes  # by vertex: whether the residual capacity of one of its arcs has changed
    via: c.Indices  # by vertex: the arc by which the current search came, or -1
    queue: c.Indices
    budget: c.Long  # the steps that are left

    def __init__(self, layout: Layout, residual: Column, arithmetic: Arithmetic) -> None:
        ResidualNetwork.__init__(self, layout, residual, arithmetic)
        self.excess = arithmetic.filled(self.size)
        self.terminal, self.touched = bytearray(self.size), bytearray(self.size)
        self.via, self.queue = indices(self.size, -1), empty("i", self.size)

    def resize(self, old: c.Numbers, new: c.Numbers, directed: c.Flag) -> None:
        """Change the capacities, and take back the flow that no longer fits."""
        edge: c.Index
        for edge in range(len(new)):
            if old[edge] != new[edge]:
                arc: c.Index = self.forward[edge]
                self.widen(arc, new[edge] - old[edge])
                if not directed and self.mate[arc] != arc:
                    self.widen(self.mate[arc], new[edge] - old[edge])

    def inherit(self, old_ends: c.Indices, flow: c.Numbers, ends: c.Indices) -> None:
        """Send as much of an earlier flow as fits. Edges may have been removed since, and any new ones come last."""
        edge: c.Index = 0
        old: c.Index
        for old in range(len(flow)):
            if edge == len(self.forward):
                break
            if old_ends[2 * old] == ends[2 * edge] and old_ends[2 * old + 1] == ends[2 * edge + 1]:
                arc: c.Index = self.forward[edge]
                if flow[old]:
                    self.move(arc, max(-self.residual[self.mate[arc]], min(flow[old], self.residual[arc])))
                edge += 1

    def rebalance(self, budget: c.Long) -> bool:
        """Balance every vertex but the terminals. Says whether that succeeded within the budget."""
        u: c.Index = 0
        self.budget = budget
        with c.nogil:
            while u < self.size and (self.terminal[u] or not self.excess[u] or self.settle(u)):
                u += 1
        return u == self.size

    def absorb(self, order: c.Indices, start: c.Index, amount: c.Number, budget: c.Long) -> int:
        """Make terminals of the vertices in `order` from `start` on, once each has sent `amount` to the earlier ones.

        A negative amount is received. Each vertex has the whole budget. The first that fails becomes a terminal
        too, and its place is returned; if none fails, `size` is.
        """
        place: c.Index = start
        with c.nogil:
            while place < self.size:
                self.budget = budget
                self.excess[order[place]] = amount
                settled: c.Flag = self.settle(order[place])
                self.terminal[order[place]] = 1
                if not settled:
                    break
                place += 1
        return place

    def hubs_first(self) -> array[int]:
        """The vertices with far more arcs than most, by falling degree, and then the others in their own order."""
        order: c.Indices = empty("i", self.size)
        many: c.Long = 32 + 4 * len(self.targets) // self.size
        hubs = [u for u in range(self.size) if self.first[u + 1] - self.first[u] > many]
        hubs.sort(key=lambda u: self.first[u] - self.first[u + 1])
        count: c.Index = len(hubs)
        v: c.Index
        for v in range(count):
            order[v] = hubs[v]
        for v in range(self.size):
            if self.first[v + 1] - self.first[v] <= many:
                order[count] = v
                count += 1
        return c.whole(order)

    @c.step
    def widen(self, arc: c.Index, change: c.Number) -> None:
        """Change an arc's capacity. If its flow then exceeds that, the difference is taken back."""
        self.residual[arc] += change
        self.move(arc, min(0, self.residual[arc]))

    @c.step
    def move(self, arc: c.Index, amount: c.Number) -> None:
        """Send an amount, which may be negative, and record what that does to the arc's ends."""
        u: c.Index = self.targets[self.mate[arc]]
        v: c.Index = self.targets[arc]
        self.send(arc, amount)
        self.excess[u] -= amount
        self.excess[v] += amount
        self.touched[u] = self.touched[v] = 1

    @c.step
    def settle(self, root: c.Index) -> c.Flag:
        """Balance one vertex. Says whether that succeeded."""
        while self.excess[root]:
            if self.budget < 0 or not self.search(root):
                return False
        return True

    @c.step
    def search(self, root: c.Index) -> c.Flag:
        """Deliver to the nearest partners that one breadth-first search finds. Says whether anything moved."""
        sign: c.Index = 1 if self.excess[root] > 0 else -1
        budget: c.Long = self.budget
        useful: c.Long = 0  # the steps up to the last delivery; the search goes on for as many again
        head: c.Index = 0
        tail: c.Index = 1
        arc: c.Index
        self.queue[0] = root
        while head < tail and self.excess[root] and not 0 < 2 * useful < budget - self.budget:
            u: c.Index = self.queue[head]
            head += 1
            self.budget -= 1 + self.first[u + 1] - self.first[u]
            c.poll(8 * (1 + self.first[u + 1] - self.first[u]))
            for arc in range(self.first[u], self.first[u + 1]):
                v: c.Index = self.targets[arc]
                if self.via[v] < 0 and v != root and self.residual[arc if sign > 0 else self.mate[arc]]:
                    self.via[v] = arc
                    if not (self.terminal[v] or sign * self.excess[v] < 0):
                        self.queue[tail] = v
                        tail += 1
                        continue
                    delivered: c.Flag = self.deliver(root, v, sign)
                    self.via[v] = -1
                    if not delivered:
                        break
                    useful = budget - self.budget
        for head in range(tail):
            self.via[self.queue[head]] = -1
        return useful > 0

    @c.step
    def deliver(self, root: c.Index, partner: c.Index, sign: c.Index) -> c.Flag:
        """Move as much as the search's path to a partner still takes. Says whether anything moved."""
        amount: c.Number = sign * self.excess[root]
        steps: c.Long = 0
        u: c.Index = partner
        if not self.terminal[partner]:
            amount = min(amount, -sign * self.excess[partner])
        while u != root and amount:
            amount = min(amount, self.residual[self.via[u] if sign > 0 else self.mate[self.via[u]]])
            u = self.targets[self.mate[self.via[u]]]
            steps += 1
        self.budget -= steps
        c.poll(16 * steps)
        while partner != root and amount:
            self.move(self.via[partner], sign * amount)
            partner = self.targets[self.mate[self.via[partner]]]
        return bool(amount)
