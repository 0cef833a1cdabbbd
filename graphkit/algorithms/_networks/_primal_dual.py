# compile: unchecked int float
"""Sending flow along ever dearer shortest paths, so that each amount on the way has its least cost.

Ford and Fulkerson, "Flows in Networks", 1962; with the potentials of Edmonds and Karp, "Theoretical improvements in
algorithmic efficiency for network flow problems", 1972.
"""

from __future__ import annotations

from array import array

import graphkit._core.native as c
from graphkit._core.aliases import Column, Number
from graphkit._core.arithmetic import Arithmetic
from graphkit._core.arrays import empty, indices
from graphkit._core.heap import Heap
from graphkit._core.rows import Rows


@c.struct
class PrimalDual:
    """Arc `2e` is edge `e`, and `2e + 1` its reverse. No arc with residual capacity has a negative reduced cost."""

    first: c.Indices
    arcs: c.Indices  # beside the rows: the arc that leaves the row's vertex
    ends: c.Indices
    cost: c.Numbers  # by edge
    room: c.Numbers  # by arc: its residual capacity
    potential: c.Numbers
    infinity: c.Number
    distance: c.Numbers  # by vertex; it is infinite between searches
    via: c.Indices  # by vertex: the arc by which it was reached
    reached: c.Indices
    cursor: c.Indices  # by vertex: its next place in the rows; -1 unless the last search settled it
    is_on_path: c.Bytes
    heap: Heap

    def __init__(
        self,
        rows: Rows,
        ends: array[int],
        cost: Column,
        room: Column,
        potential: Column,
        arithmetic: Arithmetic,
    ) -> None:
        """The rows are undirected. `room` and `potential` are updated in place."""
        size = len(potential)
        edges: c.Indices = rows.edges
        self.first, self.arcs, self.ends = rows.first, empty("i", len(edges)), ends
        self.cost, self.room, self.potential, self.infinity = cost, room, potential, arithmetic.infinity
        self.distance, self.heap = arithmetic.filled(size, arithmetic.infinity), Heap(arithmetic)
        self.via, self.reached, self.cursor = empty("i", size), empty("i", size), indices(size, -1)
        self.is_on_path = array("B", [0]) * size
        u: c.Index
        at: c.Index
        for u in range(size):
            for at in range(self.first[u], self.first[u + 1]):
                self.arcs[at] = 2 * edges[at] + (self.ends[2 * edges[at]] != u)

    def send(self, source: c.Index, sink: c.Index, most: c.Number) -> tuple[Number, Number]:
        """Send up to `most` along the cheapest paths. Gives how much that was, and what each unit cost."""
        sent: c.Number = 0
        slope: c.Number = 0
        i: c.Index
        with c.nogil:
            count: c.Index = self.search(source, sink)
            radius: c.Number = self.distance[sink]
            for i in range(count):
                v: c.Index = self.reached[i]
                if self.distance[v] < radius < self.infinity:
                    self.potential[v] += self.distance[v] - radius
                self.distance[v] = self.infinity
            if radius < self.infinity:
                slope = self.potential[sink] - self.potential[source]
                sent = self.augment(source, sink, most)
                while sent < most and self.find_tight_path(source, sink):
                    sent += self.augment(source, sink, most if most == self.infinity else most - sent)
            for i in range(count):
                self.cursor[self.reached[i]] = -1
        return min(sent, self.infinity), slope

    @c.step
    def excess_cost(self, arc: c.Index) -> c.Number:
        """An arc's reduced cost: its cost, plus its tail's potential, less its head's."""
        cost: c.Number = -self.cost[arc >> 1] if arc & 1 else self.cost[arc >> 1]
        return cost + self.potential[self.ends[arc]] - self.potential[self.ends[arc ^ 1]]

    @c.step
    def search(self, source: c.Index, sink: c.Index) -> c.Index:
        """Run Dijkstra's search as far as the sink. Gives how many vertices it `reached`."""
        count: c.Index = 1
        at: c.Index
        self.distance[source], self.reached[0] = 0, source
        self.heap.clear()
        self.heap.push(0, source)
        while self.heap.size:
            u: c.Index = self.heap.pop()
            here: c.Number = self.heap.key
            if here > self.distance[sink]:
                break
            if self.cursor[u] >= 0 or u == sink:
                continue
            self.cursor[u] = self.first[u]
            c.poll(64 + 8 * (self.first[u + 1] - self.first[u]))
            for at in range(self.first[u], self.first[u + 1]):
                arc: c.Index = self.arcs[at]
                v: c.Index = self.ends[arc ^ 1]
                if self.room[arc] > 0 and self.cursor[v] < 0:
                    there: c.Number = here + max(0, self.excess_cost(arc))  # Rounding may take it below 0.
                    if there < self.distance[v]:
                        if self.distance[v] == self.infinity:
                            self.reached[count] = v
                            count += 1
                        self.distance[v], self.via[v] = there, arc
                        self.heap.push(there, v)
        return count

    @c.step
    def find_tight_path(self, source: c.Index, sink: c.Index) -> c.Flag:
        """Look depth first for another path as cheap, and leave it in `via`. No arc that fails is tried again."""
        u: c.Index = source
        self.is_on_path[source] = 1
        while u != sink:
            c.poll(16)
            if self.cursor[u] == self.first[u + 1]:
                self.is_on_path[u] = 0
                if u == source:
                    return False
                u = self.ends[self.via[u]]
                self.cursor[u] += 1
                continue
            arc: c.Index = self.arcs[self.cursor[u]]
            v: c.Index = self.ends[arc ^ 1]
            is_open: c.Flag = (v == sink or self.cursor[v] >= 0) and not self.is_on_path[v]
            if is_open and self.room[arc] > 0 and self.excess_cost(arc) <= 0:
                self.via[v], self.is_on_path[v], u = arc, 1, v
            else:
                self.cursor[u] += 1
        return True

    @c.step
    def augment(self, source: c.Index, sink: c.Index, amount: c.Number) -> c.Number:
        """Send up to an amount along the path in `via`, and give what was sent."""
        v: c.Index = sink
        while v != source:
            amount = min(amount, self.room[self.via[v]])
            self.is_on_path[v] = 0
            v = self.ends[self.via[v]]
        self.is_on_path[source], v = 0, sink
        while v != source and amount < self.infinity:
            arc: c.Index = self.via[v]
            if self.room[arc] < self.infinity:
                self.room[arc] -= amount
            if self.room[arc ^ 1] < self.infinity:
                self.room[arc ^ 1] += amount
            v = self.ends[arc]
            c.poll(16)
        return amount
