# compile: unchecked
"""Listing the places of a pattern in a host graph, by giving its vertices a partner one at a time.

Bonnici, Giugno, Pulvirenti, Shasha and Ferro, "A subgraph isomorphism algorithm and its application to biochemical
data", 2013.
"""

from __future__ import annotations

from array import array
from collections.abc import Callable
from heapq import heappop, heappush
from typing import final

import graphkit._core.native as c
from graphkit._core.arrays import empty, filled, indices
from graphkit.algorithms._merged import Merged


@final
@c.struct
class Counted:
    """A graph's sorted rows, with how many edges lead each way between two neighbours."""

    size: c.Index
    first: c.Indices
    targets: c.Indices
    there: c.Reals
    back: c.Reals
    loops: c.Reals

    def __init__(self, graph: Merged) -> None:
        self.size, self.first, self.targets = len(graph.loops), graph.rows.first, graph.rows.targets
        self.there, self.back, self.loops = graph.there, graph.back, graph.loops

    @c.step
    def degree(self, u: c.Index) -> c.Index:
        return self.first[u + 1] - self.first[u]

    @c.step
    def arc(self, u: c.Index, v: c.Index) -> c.Index:
        """The arc from `u` to `v`, or -1."""
        low: c.Index = self.first[u]
        high: c.Index = self.first[u + 1]
        while low < high:
            middle: c.Index = low + (high - low) // 2
            if self.targets[middle] < v:
                low = middle + 1
            else:
                high = middle
        return low if low < self.first[u + 1] and self.targets[low] == v else -1


@c.struct
class Backtracking:
    """Gives each vertex of the pattern a *partner* in the host, in a fixed order.

    If a vertex has neighbours earlier in that order, its partner must be next to all of theirs. So its candidates
    are the neighbours of just one of those partners: the one that has the fewest.
    """

    pattern: Counted
    host: Counted
    induced: c.Flag  # whether the host may have no further edges among the partners
    fits: Callable[[int, int], bool] | None  # whether a pair may be added to those in `image`
    order: c.Indices  # the pattern's vertices
    image: c.Indices  # by vertex of the pattern: its partner, or -1
    is_taken: c.Bytes  # by vertex of the host
    taken_around: c.Indices  # by vertex of the host: how many of its neighbours are taken
    depth: c.Index
    # By depth: the next arc of the host, or the next vertex if there is no earlier neighbour.
    cursors: c.Indices
    stops: c.Indices
    earlier: c.Indices  # by depth: how many earlier neighbours there are

    def __init__(
        self,
        pattern: Merged,
        host: Merged,
        induced: bool,
        image: array[int],
        fits: Callable[[int, int], bool] | None,
    ) -> None:
        """The pattern has at least one vertex."""
        self.pattern, self.host, self.induced, self.fits = Counted(pattern), Counted(host), induced, fits
        size = self.pattern.size
        self.order, self.image = _most_constrained_first(self.pattern), image
        self.is_taken, self.taken_around = filled("B", self.host.size, 0), indices(self.host.size)
        self.cursors, self.stops, self.earlier = empty("i", size), empty("i", size), empty("i", size)
        self.enter(0)

    def advance(self) -> bool:
        """Leave the next place of the pattern in `image`, if there is one."""
        while self.depth >= 0:
            u: c.Index = self.order[self.depth]
            is_last: c.Flag = self.depth + 1 == self.pattern.size
            if self.image[u] >= 0 and not is_last:
                self.occupy(self.image[u], -1)
            self.image[u] = self.next_candidate(u)
            if self.image[u] < 0:
                self.depth -= 1
            elif self.fits is not None and not self.fits(u, self.image[u]):
                self.image[u] = -1
            elif is_last:
                return True
            else:
                self.occupy(self.image[u], 1)
                self.enter(self.depth + 1)
        return False

    @c.step
    def enter(self, depth: c.Index) -> None:
        u: c.Index = self.order[depth]
        count: c.Index = 0
        arc: c.Index
        self.depth, self.cursors[depth], self.stops[depth] = depth, 0, self.host.size
        for arc in range(self.pattern.first[u], self.pattern.first[u + 1]):
            partner: c.Index = self.image[self.pattern.targets[arc]]
            if partner >= 0:
                if not count or self.host.degree(partner) < self.stops[depth] - self.cursors[depth]:
                    self.cursors[depth], self.stops[depth] = (
                        self.host.first[partner],
                        self.host.first[partner + 1],
                    )
                count += 1
        self.earlier[depth] = count

    @c.step
    def occupy(self, v: c.Index, times: c.Index) -> None:
        """Mark a vertex of the host as taken if `times` is 1, and as free again if it is -1."""
        arc: c.Index
        self.is_taken[v] = times > 0
        c.poll(16 + self.host.degree(v))
        for arc in range(self.host.first[v], self.host.first[v + 1]):
            self.taken_around[self.host.targets[arc]] += times

    @c.step
    def next_candidate(self, u: c.Index) -> c.Index:
        earlier: c.Index = self.earlier[self.depth]
        start: c.Index = self.cursors[self.depth]
        at: c.Index
        for at in range(start, self.stops[self.depth]):
            v: c.Index = self.host.targets[at] if earlier else at
            around: c.Index = self.taken_around[v]
            is_placed: c.Flag = around == earlier or (around > earlier and not self.induced)
            if is_placed and not self.is_taken[v] and self.has_edges_for(u, v):
                c.poll(64 + at - start)
                self.cursors[self.depth] = at + 1
                return v
        c.poll(16 + self.stops[self.depth] - start)
        return -1

    @c.step
    def has_edges_for(self, u: c.Index, v: c.Index) -> c.Flag:
        """Whether `v` has the loops of `u`, its edges to those that have partners, and neighbours left for the rest."""
        arc: c.Index
        spare: c.Index = self.host.degree(v) - self.taken_around[v]
        if spare < self.pattern.degree(u) - self.earlier[self.depth]:
            return False
        if not self.covers(self.host.loops[v], self.pattern.loops[u]):
            return False
        for arc in range(self.pattern.first[u], self.pattern.first[u + 1]):
            partner: c.Index = self.image[self.pattern.targets[arc]]
            if partner >= 0:
                twin: c.Index = self.host.arc(v, partner)
                if twin < 0 or not self.covers(self.host.there[twin], self.pattern.there[arc]):
                    return False
                if not self.covers(self.host.back[twin], self.pattern.back[arc]):
                    return False
        return True

    @c.step
    def covers(self, present: c.Real, needed: c.Real) -> c.Flag:
        return present == needed or (present > needed and not self.induced)


@c.direct
def _most_constrained_first(pattern: Counted) -> array[int]:
    """An order in which the next vertex has the most earlier neighbours, and then the most neighbours."""
    earlier: c.Indices = indices(pattern.size)  # -1 once the vertex is in the order
    waiting = sorted([(0, -pattern.degree(v), v) for v in range(pattern.size)])
    order = array("i")
    arc: c.Index
    while waiting:
        u: c.Index = heappop(waiting)[2]
        c.poll(256)
        if earlier[u] >= 0:
            earlier[u] = -1
            order.append(u)
            for arc in range(pattern.first[u], pattern.first[u + 1]):
                w: c.Index = pattern.targets[arc]
                if earlier[w] >= 0:
                    earlier[w] += 1
                    heappush(waiting, (-earlier[w], -pattern.degree(w), w))
    return order
