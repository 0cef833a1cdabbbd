# compile: unchecked int float
"""Finding a diameter with few searches, by ruling out the vertices at which no longer path can begin or end.

Takes and Kosters, "Determining the diameter of small world networks", 2011; and Crescenzi, Grossi, Lanzi and Marino,
"On computing the diameter of real-world directed (weighted) graphs", 2012.
"""

from __future__ import annotations

from array import array

import graphkit._core.native as c
from graphkit._core.arithmetic import Arithmetic
from graphkit._core.arrays import filled
from graphkit._core.rows import Rows


@c.struct
class EccentricityBounds:
    """Side 0 is the vertices as the starts of paths, and side 1 as their ends. Vertex `v` has the place `2v + side`.

    A place is *open* until it is known that no shortest path from there, or to there, is longer than `best`.
    """

    best: c.Number
    first: c.Indices
    part: c.Indices  # by vertex: its strong component
    is_open: c.Bytes  # by place
    upper: c.Numbers  # by place: a bound on its longest shortest path
    lower: c.Numbers  # by vertex: its greatest distance to or from a pivot; infinite once it has been one
    infinity: c.Number

    def __init__(self, rows: Rows, part: array[int], arithmetic: Arithmetic) -> None:
        size = len(part)
        self.best, self.first, self.part, self.infinity = 0, rows.first, part, arithmetic.infinity
        self.is_open = filled("B", 2 * size, 1)
        self.upper, self.lower = arithmetic.filled(2 * size, arithmetic.infinity), arithmetic.filled(size)

    def learn(self, reached: c.Indices, onward: c.Numbers, reaching: c.Indices, toward: c.Numbers) -> None:
        """Take in the searches from a pivot and to it: each has its vertices and their distances, the nearest first."""
        longest_out: c.Number = onward[len(reached) - 1]
        longest_in: c.Number = toward[len(reaching) - 1]
        self.best = max(self.best, max(longest_out, longest_in))
        self.lower[reached[0]] = self.infinity
        last_end: c.Index = self.last_open(reached, 1)
        last_start: c.Index = self.last_open(reaching, 0)
        self.close(reaching, toward, 0, onward[max(last_end, 0)], last_end < 0, longest_out)
        self.close(reached, onward, 1, toward[max(last_start, 0)], last_start < 0, longest_in)

    @c.direct
    def last_open(self, order: c.Indices, side: c.Index) -> c.Index:
        rank: c.Index = len(order) - 1
        while rank >= 0 and not self.is_open[2 * order[rank] + side]:
            rank -= 1
        return rank

    @c.direct
    def close(
        self,
        order: c.Indices,
        distance: c.Numbers,
        side: c.Index,
        rest: c.Number,
        all_closed: c.Flag,
        longest: c.Number,
    ) -> None:
        """Tighten the bounds in the pivot's component, and close the places on `side` that cannot beat `best`.

        The search in `order` and `distance` gives each vertex's distance to or from the pivot. The pivot is at most
        `rest` from any open place on the other side, and at most `longest` from any place there at all.
        """
        part: c.Index = self.part[order[0]]
        rank: c.Index
        for rank in range(len(order)):
            v: c.Index = order[rank]
            if self.part[v] == part:
                self.lower[v] = max(self.lower[v], distance[rank])
                self.upper[2 * v + side] = min(self.upper[2 * v + side], distance[rank] + longest)
                if all_closed or distance[rank] + rest <= self.best:
                    self.is_open[2 * v + side] = 0

    def open_starts(self, members: c.Indices) -> array[int]:
        """Those of some vertices at which a longer path may still begin."""
        starts: c.Indices = filled("i", len(members) + 1, 0)
        count: c.Index = 0
        i: c.Index
        for i in range(len(members)):
            starts[count] = members[i]
            count += self.is_open[2 * members[i]]
        return c.whole(starts)[:count]

    def outermost(self, members: c.Indices, side: c.Index) -> int:
        """The vertex whose open place has the greatest bound, or -1. Its search is the likeliest to raise `best`."""
        found: c.Index = -1
        i: c.Index
        for i in range(len(members)):
            v: c.Index = members[i]
            if self.is_open[2 * v + side] and (
                found < 0 or self.upper[2 * v + side] > self.upper[2 * found + side]
            ):
                found = v
        return found

    def innermost(self, members: c.Indices) -> int:
        """The vertex that is nearest to all the pivots, and then has the most arcs. Its search closes the most."""
        found: c.Index = members[0]
        i: c.Index
        for i in range(len(members)):
            v: c.Index = members[i]
            has_more: c.Flag = self.first[v + 1] - self.first[v] > self.first[found + 1] - self.first[found]
            if self.lower[v] < self.lower[found] or (self.lower[v] == self.lower[found] and has_more):
                found = v
        return found
