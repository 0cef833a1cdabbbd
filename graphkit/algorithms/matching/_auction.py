# compile: unchecked int
"""An auction with epsilon-scaling, which gives a sparse assignment starting prices near the final ones.

That keeps its searches short. The answer does not depend on how far the auction gets, so it runs on a budget.

Bertsekas, "The auction algorithm: a distributed relaxation method for the assignment problem", 1988.
"""

from __future__ import annotations

import graphkit._core.native as c
from graphkit._core.arithmetic import Arithmetic
from graphkit._core.arrays import empty, indices
from graphkit._core.rows import Rows


@c.struct
class Auction:
    """It needs as many agents as tasks, and integer costs. An agent wants the task of least `cost - price`."""

    first: c.Indices
    targets: c.Indices
    cost: c.Numbers  # by arc
    infinity: c.Number
    limit: c.Number  # of the magnitude of a price
    price: c.Numbers  # by task
    holder: c.Indices  # by task: its agent, or -1
    waiting: c.Indices  # the agents that hold no task
    count: c.Index  # of those

    def __init__(self, rows: Rows, cost: c.Numbers, price: c.Numbers, arithmetic: Arithmetic) -> None:
        """`price` is updated in place."""
        self.first, self.targets, self.cost, self.price = rows.first, rows.targets, cost, price
        self.infinity, self.limit = arithmetic.infinity, arithmetic.plain // 16
        self.holder, self.waiting = indices(len(price), -1), empty("i", len(price))

    def run(self, agents: c.Indices, spread: c.Long) -> None:
        """Hold auctions with ever smaller least bids. Most costs lie within `spread` of each other."""
        epsilon: c.Long = spread
        budget: c.Long = 64 * len(self.cost)
        i: c.Index
        with c.nogil:
            while epsilon > max(1, spread >> 15) and budget >= 0:
                epsilon = max(1, epsilon >> 3)
                self.count = len(agents)
                for i in range(self.count):
                    self.waiting[i] = agents[i]
                while self.count and budget >= 0:
                    bidders: c.Index = self.count
                    self.count = 0
                    for i in range(bidders):
                        budget -= self.bid(self.waiting[i], epsilon, spread)
                for i in range(len(self.holder)):
                    self.holder[i] = -1

    @c.step
    def bid(self, agent: c.Index, epsilon: c.Long, spread: c.Long) -> c.Long:
        """Take the best task, and make it `epsilon` worse than the next best. Returns the work that this took."""
        best: c.Number = self.infinity
        second: c.Number = self.infinity
        task: c.Index = -1
        arc: c.Index
        for arc in range(self.first[agent], self.first[agent + 1]):
            net: c.Number = self.cost[arc] - self.price[self.targets[arc]]
            task = self.targets[arc] if net < best else task
            second = min(second, max(best, net))
            best = min(best, net)
        # If there is no assignment, prices fall for ever. An agent drops out before they get too low to compute with.
        if best >= self.limit or self.price[task] - spread - epsilon <= -self.limit:
            return self.first[agent + 1] - self.first[agent]
        self.price[task] -= min(second - best, spread) + epsilon
        if self.holder[task] >= 0:
            self.waiting[self.count] = self.holder[task]
            self.count += 1
        self.holder[task] = agent
        c.poll(8 * (self.first[agent + 1] - self.first[agent]))
        return self.first[agent + 1] - self.first[agent]
