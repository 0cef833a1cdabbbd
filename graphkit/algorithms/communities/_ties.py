# compile: unchecked
"""A graph as the community algorithms see it, and what they all do with one."""

from __future__ import annotations

from array import array
from typing import final

import graphkit._core.native as c
from graphkit._core.arrays import empty, filled, indices
from graphkit._core.rows import Rows
from graphkit.algorithms._merged import Merged


@final
@c.struct
class Ties:
    """Undirected rows without loops or parallel arcs, with a weight for each arc and two for each vertex.

    By chance, two vertices would be tied by `(leaving[u] * entering[v] + entering[u] * leaving[v]) / total`. An
    undirected edge counts half as leaving each of its ends, and half as entering it.
    """

    size: c.Index
    first: c.Indices
    targets: c.Indices
    weights: c.Reals
    leaving: c.Reals
    entering: c.Reals
    total: c.Real  # of all the edges, loops too

    def __init__(self, size: int, arcs: int, total: float) -> None:
        """Allocate arrays for `size` vertices and `arcs` arcs, which the caller fills."""
        self.size, self.total = size, total
        self.first, self.targets, self.weights = indices(size + 1), empty("i", arcs), empty("d", arcs)
        self.leaving, self.entering = filled("d", size, 0.0), filled("d", size, 0.0)

    def modularity(self, group: c.Indices, resolution: c.Real) -> float:
        """The share of the weight that is inside groups, less `resolution` times the share that chance gives."""
        leaving: c.Reals = filled("d", self.size, 0.0)
        entering: c.Reals = filled("d", self.size, 0.0)
        across: c.Real = 0
        chance: c.Real = 0
        u: c.Index
        arc: c.Index
        for u in range(self.size):
            leaving[group[u]] += self.leaving[u] / self.total
            entering[group[u]] += self.entering[u] / self.total
            for arc in range(self.first[u], self.first[u + 1]):
                across += self.weights[arc] * (group[self.targets[arc]] != group[u])
        for u in range(self.size):
            chance += leaving[u] * entering[u]
        return 1 - across / (2 * self.total) - resolution * chance

    def connected_parts(self, group: c.Indices, other: c.Indices) -> tuple[array[int], int]:
        """The components of the ties that are inside a group of both partitions, in order, and their count."""
        part: c.Indices = indices(self.size, -1)
        stack: c.Indices = empty("i", self.size)
        count: c.Index = 0
        root: c.Index
        arc: c.Index
        for root in range(self.size):
            if part[root] < 0:
                part[root], stack[0] = count, root
                height: c.Index = 1
                while height:
                    height -= 1
                    u: c.Index = stack[height]
                    for arc in range(self.first[u], self.first[u + 1]):
                        v: c.Index = self.targets[arc]
                        if part[v] < 0 and group[v] == group[u] and other[v] == other[u]:
                            part[v], stack[height] = count, v
                            height += 1
                count += 1
        return c.whole(part), count


def ties_of(graph: Merged, directed: c.Flag) -> Ties:
    """The ties between the vertices of a graph."""
    rows: Rows = graph.rows
    there: c.Reals = graph.there
    back: c.Reals = graph.back
    loops: c.Reals = graph.loops
    ties: Ties = Ties(len(loops), len(there) if directed else 0, 0.0)
    ties.first, ties.targets = rows.first, rows.targets
    if not directed:
        ties.weights = there
    share: c.Real = 1.0 if directed else 0.5
    u: c.Index
    arc: c.Index
    for u in range(ties.size):
        leaving: c.Real = 0
        entering: c.Real = 0
        for arc in range(ties.first[u], ties.first[u + 1]):
            leaving += there[arc]
            entering += back[arc]
            if directed:
                ties.weights[arc] = there[arc] + back[arc]
        ties.leaving[u], ties.entering[u] = loops[u] + share * leaving, loops[u] + share * entering
        ties.total += ties.leaving[u]
    return ties


@c.struct
class Mover:
    """Visits vertices in a random order, and again whenever a neighbour has left for another group."""

    group: c.Indices  # by vertex; at first each is alone
    state: c.Long  # of Park and Miller's generator, which gives the same numbers compiled and interpreted
    queue: c.Indices  # a ring
    head: c.Index
    waiting: c.Index
    is_waiting: c.Bytes
    tie: c.Reals  # by group: how strongly the vertex in hand is tied to it; 0 at other times
    near: c.Indices  # the groups that it is tied to

    def __init__(self, size: int, seed: int) -> None:
        self.group, self.state = array("i", range(size)), 1 + seed % 0x7FFFFFFE
        self.queue, self.is_waiting = empty("i", size), filled("B", size, 0)
        self.tie, self.near = filled("d", size, 0.0), empty("i", size + 1)

    @c.step
    def below(self, bound: c.Long) -> c.Index:
        """A random integer from 0 to `bound - 1`."""
        self.state = self.state * 48271 % 0x7FFFFFFF
        return self.state * bound >> 31

    @c.step
    def shuffle(self, size: c.Index) -> None:
        """Fill the queue with the vertices below `size`."""
        u: c.Index
        for u in range(size):
            place: c.Index = self.below(u + 1)
            self.queue[u] = self.queue[place] if place < u else u
            self.queue[place] = u
            self.is_waiting[u] = 1
        self.head, self.waiting = 0, size

    @c.step
    def next_vertex(self, ties: Ties) -> c.Index:
        u: c.Index = self.queue[self.head]
        self.head = self.head + 1 if self.head + 1 < ties.size else 0
        self.waiting -= 1
        self.is_waiting[u] = 0
        if c.NATIVE:  # noqa: SIM102
            if self.waiting > 8 and self.head + 8 < ties.size:
                c.prefetch(ties.first, self.queue[self.head + 8])
                c.prefetch(ties.targets, ties.first[self.queue[self.head + 3]])
                c.prefetch(ties.weights, ties.first[self.queue[self.head + 3]])
        c.poll(16 + 4 * (ties.first[u + 1] - ties.first[u]))
        return u

    @c.step
    def weigh_groups(self, ties: Ties, u: c.Index) -> c.Index:
        """Fill `tie` and `near` for a vertex, and give how many are near."""
        count: c.Index = 0
        arc: c.Index
        for arc in range(ties.first[u], ties.first[u + 1]):
            other: c.Index = self.group[ties.targets[arc]]
            self.near[count] = other
            count += self.tie[other] == 0
            self.tie[other] += ties.weights[arc]
        return count

    @c.step
    def wake_neighbors(self, ties: Ties, u: c.Index) -> None:
        """Queue those that are not in the group that a vertex has just joined."""
        arc: c.Index
        for arc in range(ties.first[u], ties.first[u + 1]):
            v: c.Index = ties.targets[arc]
            if not self.is_waiting[v] and self.group[v] != self.group[u]:
                place: c.Index = self.head + self.waiting
                self.queue[place if place < ties.size else place - ties.size] = v
                self.is_waiting[v] = 1
                self.waiting += 1
