# compile: unchecked
"""The loops of capacity scaling, which turn floats into counts of a *grain*.

Every grain is a power of two, so splitting a capacity into a count and a remainder never rounds.
"""

from __future__ import annotations

from array import array

import graphkit._core.native as c
from graphkit._core.arrays import empty, filled
from graphkit._core.rows import build_csr
from graphkit.algorithms.flows._layout import Layout


def sum_up_to(values: c.Reals, bound: c.Real) -> tuple[float, int]:
    """The sum of the values that do not exceed a bound, and how many values exceed it."""
    total: c.Real = 0
    beyond: c.Long = 0
    i: c.Long
    for i in range(len(values)):
        if values[i] <= bound:
            total += values[i]
        else:
            beyond += 1
    return total, beyond


def whole_grains(values: c.Reals, grain: c.Real, limit: c.Real) -> array[int]:
    """How many grains fit into each value, up to a limit."""
    counts: c.Longs = empty("q", len(values))
    i: c.Long
    for i in range(len(values)):
        counts[i] = int(min(values[i] / grain, limit))
    return c.whole(counts)


@c.direct
def _is_conserved(ends: c.Indices, exempt: c.Bytes, flows: c.Reals) -> c.Flag:
    """Whether what each vertex gets and sends differ by no more than the rounding of its own flows explains."""
    sums: c.Reals = filled("d", 2 * len(exempt), 0.0)  # by vertex: what it gets less what it sends; and both
    i: c.Long
    for i in range(len(ends)):
        sums[2 * ends[i]] += flows[i >> 1] if i & 1 else -flows[i >> 1]
        sums[2 * ends[i] + 1] += abs(flows[i >> 1])
    for i in range(len(exempt)):  # noqa: SIM110 (in C, a loop is much quicker)
        if abs(sums[2 * i]) > 1e-11 * sums[2 * i + 1] and not exempt[i]:
            return False
    return True


def conserve(ends: c.Indices, finished: c.Indices, terminals: c.Indices, flows: c.Reals) -> None:
    """Remove what rounding left behind where cycles were cancelled. Flow leads from later `finished` vertices.

    A pass along the flow lets no vertex send more than it gets, and one against it lets none get more than it sends.
    """
    size: c.Index = len(finished)
    exempt: c.Bytes = bytearray(size)
    sign: c.Index
    i: c.Index
    arc: c.Index
    for i in range(len(terminals)):
        exempt[terminals[i]] = 1
    if _is_conserved(ends, exempt, flows):
        return
    rows = build_csr(c.whole(ends), len(flows), size, True, True)
    first: c.Indices = rows.first
    edges: c.Indices = rows.edges
    for sign in (1, -1):
        for i in range(size):
            u: c.Index = finished[size - 1 - i if sign > 0 else i]
            passed_on: c.Real = 0
            received: c.Real = 0
            for arc in range(first[u], first[u + 1]):
                amount: c.Real = flows[edges[arc]] * (sign if ends[2 * edges[arc]] == u else -sign)
                passed_on += max(amount, 0.0)
                received += max(-amount, 0.0)
            if passed_on > received * (1 + 1e-13) and not exempt[u]:
                for arc in range(first[u], first[u + 1]):
                    if flows[edges[arc]] * (sign if ends[2 * edges[arc]] == u else -sign) > 0:
                        flows[edges[arc]] *= received / passed_on


@c.struct
class Remainders:
    """What a residual network in whole grains leaves out of each arc's capacity, and the flow so far.

    An arc at the limit is too wide to be in a minimum cut, so its remainder is dropped.
    """

    first: c.Indices
    targets: c.Indices
    forward: c.Indices
    remainder: c.Reals  # by arc
    flow: c.Reals  # by edge; two directed edges that share their arcs each have the net flow of both
    grain: c.Real

    def __init__(
        self, layout: Layout, capacity: c.Reals, directed: c.Flag, grain: c.Real, limit: c.Real
    ) -> None:
        mate: c.Indices
        self.first, self.targets, mate, self.forward = layout
        self.remainder, self.flow = filled("d", len(mate), 0.0), filled("d", len(capacity), 0.0)
        self.grain = grain
        edge: c.Index
        for edge in range(len(capacity)):
            if capacity[edge] / grain < limit:
                count: c.Long = int(capacity[edge] / grain)
                self.remainder[self.forward[edge]] = capacity[edge] - count * grain
                if not directed:
                    self.remainder[mate[self.forward[edge]]] = capacity[edge] - count * grain

    def add_flow(self, before: c.Longs, after: c.Longs) -> None:
        """Add the flow that turned one residual network into another."""
        edge: c.Index
        for edge in range(len(self.flow)):
            self.flow[edge] += (before[self.forward[edge]] - after[self.forward[edge]]) * self.grain

    def on_cut(self, inside: c.Bytes) -> float:
        """The sum of the remainders on a cut, which is the most that the flow can still gain."""
        total: c.Real = 0
        u: c.Index
        arc: c.Index
        for u in range(len(inside)):
            if inside[u]:
                for arc in range(self.first[u], self.first[u + 1]):
                    total += 0 if inside[self.targets[arc]] else self.remainder[arc]
        return total

    def refine(self, residual: c.Longs, grain: c.Real, limit: c.Real) -> array[int]:
        """The same residual capacities in a finer grain, with the bits of the remainders that then count."""
        finer: c.Longs = empty("q", len(residual))
        factor: c.Real = min(self.grain / grain, limit)
        self.grain = grain
        arc: c.Long
        for arc in range(len(residual)):
            count: c.Long = int(min(self.remainder[arc] / grain, limit))
            grains: c.Real = residual[arc] * factor + count
            finer[arc] = int(min(grains, limit))
            self.remainder[arc] = self.remainder[arc] - count * grain if grains < limit else 0
        return c.whole(finer)

    def final_flows(self, capacity: c.Reals, directed: c.Flag) -> tuple[array[float], float]:
        """Each edge's flow, kept within its capacity in spite of rounding, and the greatest magnitude among them."""
        greatest: c.Real = 0
        edge: c.Index
        for edge in range(len(capacity)):
            amount: c.Real = max(0.0 if directed else -capacity[edge], min(self.flow[edge], capacity[edge]))
            self.flow[edge] = amount
            greatest = max(greatest, amount, -amount)
        return c.whole(self.flow), greatest
