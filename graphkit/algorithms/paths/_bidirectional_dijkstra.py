# compile: unchecked int float
"""Dijkstra's algorithm from both ends of one pair.

From Nicholson, "Finding the shortest route between two points in a network" (1966).
"""

from __future__ import annotations

from typing import final

import graphkit._core.native as c
from graphkit._core.heap import Heap
from graphkit._rows import Explorer
from graphkit.algorithms.paths._dijkstra import Dijkstra


@final
@c.struct
class BidirectionalDijkstra:
    """Two searches take turns until their radii add up to the length of a known path, which is then the shortest.

    The forward search then goes on to its target, but only through vertices that the backward one puts on a path of
    that length. So floats are added from the source onwards, and give the very distance of a one-way search.
    """

    forward: Dijkstra
    backward: Dijkstra
    bound: c.Number  # no vertex matters whose best path is longer
    tolerance: c.Number  # how much, relatively, the order of a sum of floats can change it
    heap: Heap  # of the last stage

    def __init__(self, forward: Dijkstra, backward: Dijkstra) -> None:
        self.forward, self.backward, self.bound = forward, backward, forward.infinity
        backward.quota = 0

    def finish(self, ahead: Explorer, behind: Explorer) -> bool:
        """Have the forward search settle its target, if there is a path. False if both must start again."""
        forward: Dijkstra = self.forward
        backward: Dijkstra = self.backward
        self.tolerance = ahead.arithmetic.tolerance
        # A backward search that stops short of its quota has reached all that it can.
        while backward.expanded == backward.quota and _radius(forward) + _radius(backward) < self.bound:
            side: Dijkstra = backward if backward.expanded < forward.expanded else forward
            known: c.Index = side.expanded
            side.quota += 16 + side.quota // 16
            if not (ahead if side is forward else behind).drive(side):
                return False
            if forward.expanded < forward.quota:
                return True
            self.tighten(side, backward if side is forward else forward, known)
        if self.bound == forward.infinity:
            return True
        self.heap = Heap(ahead.arithmetic, len(forward.rank))
        self.list_crossings()
        finished = ahead.drive(self)
        place: c.Index
        for place in range(self.heap.size):
            forward.best[self.heap.item_at(place)] = forward.infinity
        return finished

    @c.step
    def tighten(self, side: Dijkstra, other: Dijkstra, start: c.Index) -> None:
        """Lower the bound by the paths through the ranks that one side has expanded since `start`."""
        rank: c.Index
        for rank in range(start, side.expanded):
            v: c.Index = side.order[rank]
            if v < len(other.best) and other.best[v] < other.infinity:
                length: c.Number = side.distance[rank] + other.best[v]
                self.bound = min(self.bound, length + length * self.tolerance)

    @c.step
    def matters(self, v: c.Index, length: c.Number) -> c.Flag:
        """Whether a way of some length to a vertex can begin a best path."""
        if v >= len(self.backward.rank) or self.backward.rank[v] < 0:
            return False
        within: c.Flag = length + self.backward.best[v] <= self.bound
        return within

    @c.step
    def list_crossings(self) -> None:
        """Queue the vertices at which the best paths leave what the forward search has settled."""
        rank: c.Index
        for rank in range(self.backward.settled):
            v: c.Index = self.backward.order[rank]
            if (
                v < len(self.forward.rank)
                and self.forward.rank[v] < 0
                and self.matters(v, self.forward.best[v])
            ):
                self.heap.push(self.forward.best[v], v)

    def run(self, ready: c.Index) -> int:
        """The last stage: Dijkstra's algorithm over the vertices that matter, in the forward search's arrays."""
        forward: Dijkstra = self.forward
        arc: c.Index
        while forward.rank[forward.target] < 0 and (
            forward.expanded < forward.settled or self.settle_nearest()
        ):
            rank: c.Index = forward.expanded
            u: c.Index = forward.order[rank]
            here: c.Number = forward.distance[rank]
            if u != forward.target and self.matters(u, here):
                stop: c.Index = forward.stop[u]
                if stop > ready:
                    return u
                c.poll(64 + stop - forward.first[u])
                for arc in range(forward.first[u], stop):
                    v: c.Index = forward.targets[arc]
                    length: c.Number = here + (
                        forward.narrow_weights[arc] if forward.narrow else forward.weights[arc]
                    )
                    if (
                        length < forward.best[v]
                        and self.matters(v, length)
                        and not (forward.barring and forward.is_barred(arc))
                    ):
                        forward.best[v], forward.last_step[2 * v], forward.last_step[2 * v + 1] = (
                            length,
                            rank,
                            arc,
                        )
                        self.heap.push(length, v)
            forward.expanded += 1
        return -1

    @c.step
    def settle_nearest(self) -> c.Flag:
        while self.heap.size:
            u: c.Index = self.heap.pop()
            if self.forward.rank[u] < 0:
                self.forward.settle(
                    u, self.heap.key, self.forward.last_step[2 * u], self.forward.last_step[2 * u + 1]
                )
                return True
        return False


@c.step
def _radius(search: Dijkstra) -> c.Number:
    """Every vertex that is nearer than this has been expanded."""
    return search.distance[search.expanded - 1] if search.expanded else 0
