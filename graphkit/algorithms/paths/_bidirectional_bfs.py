# compile: unchecked int
"""Breadth-first search from both ends of one pair (Pohl, "Bi-directional search", 1971)."""

from __future__ import annotations

from typing import final

import graphkit._core.native as c
from graphkit._rows import Explorer
from graphkit.algorithms.paths._search import Search


@final
@c.struct
class BidirectionalBfs:
    """Two searches take turns until they have a vertex in common. The forward one then walks on to its target.

    The backward search always finishes its levels, and the forward one goes in its usual order. So the path is the
    very one that the forward search would have found alone: the first in the order of the edges.
    """

    forward: Search
    backward: Search
    tip: c.Index  # the forward rank of the path's last vertex so far, or -1 before the searches meet

    def __init__(self, forward: Search, backward: Search) -> None:
        self.forward, self.backward, self.tip = forward, backward, -1
        backward.cutoff = 0

    def finish(self, ahead: Explorer, behind: Explorer) -> bool:
        """Have the forward search settle its target, if there is a path. False if both must start again."""
        forward: Search = self.forward
        backward: Search = self.backward
        while self.tip < 0:
            # The backward search grows by whole levels, each of which may multiply its size, so it is kept smaller.
            side: Search = backward if 3 * backward.settled < forward.settled else forward
            known: c.Index = side.settled
            if side is forward:
                forward.quota += 16 + forward.quota // 4
            else:
                backward.cutoff += 1 + backward.cutoff // 8
            if not (ahead if side is forward else behind).drive(side):
                return False
            if forward.rank[forward.target] >= 0:
                return True
            self.look_for_meeting(side, known)
            if self.tip < 0 and side.expanded == side.settled:
                return True
        return ahead.drive(self)

    @c.step
    def look_for_meeting(self, side: Search, start: c.Index) -> None:
        """Among one side's ranks from `start`, find the vertices that both searches have. The best becomes `tip`.

        That is the one on the shortest path. Ties go to the furthest from the source, and then to the first settled.
        """
        least: c.Number = 0
        rank: c.Index
        for rank in range(start, side.settled):
            v: c.Index = side.order[rank]
            if v < len(self.forward.rank) and self.forward.rank[v] >= 0 and self.hops_left(v) >= 0:
                here: c.Index = self.forward.rank[v]
                total: c.Number = self.forward.distance[here] + self.hops_left(v)
                if self.tip < 0 or total < least or (total == least and self.is_better(here)):
                    self.tip, least = here, total

    @c.step
    def is_better(self, rank: c.Index) -> c.Flag:
        level: c.Number = self.forward.distance[rank] - self.forward.distance[self.tip]
        return level > 0 or (level == 0 and rank < self.tip)

    @c.step
    def hops_left(self, v: c.Index) -> c.Number:
        """The distance from a vertex to the target, or -1 if the backward search does not know it."""
        rank: c.Index = self.backward.rank[v] if v < len(self.backward.rank) else -1
        return self.backward.distance[rank] if rank >= 0 else -1

    def run(self, ready: c.Index) -> int:
        """Walk on from the tip, each time by the first arc that leads nearer to the target."""
        forward: Search = self.forward
        arc: c.Index
        while forward.order[self.tip] != forward.target:
            u: c.Index = forward.order[self.tip]
            stop: c.Index = forward.stop[u]
            if stop > ready:
                return u
            left: c.Number = self.hops_left(u) - 1
            for arc in range(forward.first[u], stop):
                v: c.Index = forward.targets[arc]
                if (
                    self.hops_left(v) == left
                    and forward.rank[v] < 0
                    and not (forward.barring and forward.is_barred(arc))
                ):
                    forward.settle(v, forward.distance[self.tip] + 1, self.tip, arc)
                    self.tip = forward.rank[v]
                    break
            else:  # The graph has changed, which the driver will notice.
                break
        return -1
