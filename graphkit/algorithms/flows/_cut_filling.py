# compile: unchecked
"""The short way from a maximum flow in whole grains to one in floats: fill its cut, by way of two spanning trees."""

from __future__ import annotations

from array import array
from typing import final

import graphkit._core.native as c
from graphkit._core.arrays import empty, filled, indices
from graphkit.algorithms.flows._layout import Layout


@final
@c.struct
class CutFilling:
    """Sends what the grains left out of each cut edge along a tree from the source, and on along one to the sink.

    If every arc of both trees still has room then, the cut is the smallest minimum one of the floats too. That is
    the rule where no two cuts are nearly equal.
    """

    first: c.Indices
    targets: c.Indices
    mate: c.Indices
    forward: c.Indices
    ends: c.Indices
    residual: c.Longs
    grain: c.Real
    link: c.Indices  # by vertex: the arc by which flow passes between it and its parent; -1 outside the trees
    extra: c.Reals  # by vertex: what is sent along that
    queue: c.Indices

    def __init__(self, layout: Layout, ends: c.Indices, residual: c.Longs, grain: c.Real) -> None:
        self.first, self.targets, self.mate, self.forward = layout
        size = len(self.first) - 1
        self.ends, self.residual, self.grain = ends, residual, grain
        self.link, self.extra, self.queue = indices(size, -1), filled("d", size, 0.0), empty("i", size + 1)

    def fill(
        self, source: c.Index, sink: c.Index, cut: c.Indices, capacity: c.Reals, counts: c.Longs
    ) -> bool:
        """Try it, given the cut's edges, and every edge's capacity as a float and in grains."""
        i: c.Index
        for i in range(len(cut)):
            remainder: c.Real = capacity[cut[i]] - counts[cut[i]] * self.grain
            self.extra[self.ends[2 * cut[i]]] += remainder
            self.extra[self.ends[2 * cut[i] + 1]] += remainder
        done: c.Flag
        with c.nogil:
            done = self.gather(source, False) and self.gather(sink, True)
            for i in range(len(self.link)):
                done &= (self.link[i] >= 0) | (self.extra[i] == 0)
        return done

    @c.step
    def gather(self, root: c.Index, inward: c.Flag) -> c.Flag:
        """Grow a tree over the arcs with room, and sum `extra` up it. Says whether all its arcs have more room."""
        head: c.Index = 0
        tail: c.Index = 1
        arc: c.Index
        self.queue[0], self.link[root] = root, len(self.mate)
        while head < tail:
            u: c.Index = self.queue[head]
            head += 1
            if head + 8 < tail:
                c.prefetch(self.first, self.queue[head + 8])
                c.prefetch(self.targets, self.first[self.queue[head + 4]])
            c.poll(8 * (self.first[u + 1] - self.first[u]))
            for arc in range(self.first[u], self.first[u + 1]):
                v: c.Index = self.targets[arc]
                along: c.Index = self.mate[arc] if inward else arc
                # No branch here is hard to predict.
                new: c.Index = (self.link[v] < 0) & (self.residual[along] > 0)
                self.link[v] += new * (along + 1)
                self.queue[tail] = v
                tail += new
        for head in range(tail - 1, 0, -1):
            u = self.queue[head]
            arc = self.link[u]
            if self.extra[u] * (1 + 1e-6) >= self.residual[arc] * self.grain:  # The margin is for rounding.
                return False
            self.extra[self.targets[arc if inward else self.mate[arc]]] += self.extra[u]
        return True

    def flows(
        self, inside: c.Bytes, capacity: c.Reals, counts: c.Longs, directed: c.Flag
    ) -> tuple[array[float], float]:
        """Each edge's flow, and the greatest magnitude among them."""
        flows: c.Reals = empty("d", len(capacity))
        greatest: c.Real = 0
        edge: c.Index
        for edge in range(len(flows)):
            u: c.Index = self.ends[2 * edge]
            v: c.Index = self.ends[2 * edge + 1]
            arc: c.Index = self.forward[edge]
            amount: c.Real = (counts[edge] - self.residual[arc]) * self.grain
            amount += self.extra[u] * ((self.link[u] == arc) - (self.link[u] == self.mate[arc]))
            amount += self.extra[v] * ((self.link[v] == arc) - (self.link[v] == self.mate[arc]))
            full: c.Real = capacity[edge] if inside[u] else -capacity[edge]
            amount = full if inside[u] != inside[v] else amount
            flows[edge] = amount = max(0.0 if directed else -capacity[edge], min(amount, capacity[edge]))
            greatest = max(greatest, abs(amount))
        return c.whole(flows), greatest
