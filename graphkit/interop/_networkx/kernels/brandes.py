# compile: unchecked
"""Betweenness, with every float added in NetworkX's order.

Brandes, "A Faster Algorithm for Betweenness Centrality", 2001.
"""

from __future__ import annotations

from array import array
from typing import final

import graphkit._core.native as c
from graphkit._core.arrays import empty, filled, indices
from graphkit._core.rows import Rows
from graphkit.interop._networkx.kernels.search import PairHeap


def number_edges(rows: Rows) -> array[int]:
    """By arc of undirected rows: the number of its edge, where each edge counts at its earlier end."""
    first: c.Indices = rows.first
    targets: c.Indices = rows.targets
    numbers: c.Indices = empty("i", len(targets))
    latest: c.Indices = indices(len(first), -1)  # by vertex: a list of its edges from earlier ones
    earlier: c.Indices = empty("i", len(targets))
    tails: c.Indices = empty("i", len(targets))
    edge_from: c.Indices = indices(len(first))
    count: c.Index = 0
    u: c.Index
    arc: c.Index
    for u in range(len(first) - 1):
        edge: c.Index = latest[u]
        while edge >= 0:
            edge_from[tails[edge]], edge = edge, earlier[edge]
        for arc in range(first[u], first[u + 1]):
            v: c.Index = targets[arc]
            numbers[arc] = edge_from[v] if v < u else count
            if v >= u:
                tails[count], earlier[count], latest[v] = u, latest[v], count
                count += 1
    return c.whole(numbers)


@final
@c.struct
class Brandes:
    """Adds up what one source after another gives to each vertex, and to each edge of the rows."""

    first: c.Indices
    targets: c.Indices
    edges: c.Indices
    weights: c.Reals
    weighted: c.Flag
    heap: PairHeap
    of_vertices: c.Reals
    of_edges: c.Reals
    order: c.Indices  # the vertices as they were settled
    # By vertex.
    state: c.Bytes  # 0 until it is found, then 1, and 2 once it is settled
    distance: c.Reals
    paths: c.Reals  # how many shortest ones end here
    dependency: c.Reals
    parent: c.Indices
    last_step: c.Indices  # a list of the arcs that end those paths, linked by `other_step`; -1 ends it
    # By arc.
    other_step: c.Indices
    tails: c.Indices

    def __init__(self, rows: Rows, weights: array[float] | None) -> None:
        size, arcs = len(rows.stop), len(rows.targets)
        self.first, self.targets, self.edges = rows.first, rows.targets, rows.edges
        self.weighted, self.heap = weights is not None, PairHeap()
        if weights is not None:
            self.weights = weights
        self.of_vertices, self.of_edges = filled("d", size, 0.0), filled("d", arcs, 0.0)
        self.state, self.order, self.parent = filled("B", size, 0), indices(size), indices(size)
        self.distance, self.paths, self.dependency = empty("d", size), empty("d", size), empty("d", size)
        self.last_step, self.other_step, self.tails = indices(size), indices(arcs), indices(arcs)

    def add_source(self, source: c.Index, endpoints: c.Flag, on_edges: c.Flag) -> None:
        self._find(source, 0)
        self.paths[source] = 1
        count: c.Index = self._dijkstra(source) if self.weighted else self._bfs(source)
        i: c.Index
        if endpoints:
            self.of_vertices[source] += count - 1
        for i in range(count - 1, -1, -1):
            v: c.Index = self.order[i]
            share: c.Real = (1 + self.dependency[v]) / self.paths[v]
            arc: c.Index = self.last_step[v]
            while arc >= 0:
                credit: c.Real = self.paths[self.tails[arc]] * share
                self.dependency[self.tails[arc]] += credit
                if on_edges:
                    self.of_edges[self.edges[arc]] += credit
                arc = self.other_step[arc]
            if v != source:
                self.of_vertices[v] += self.dependency[v] + endpoints
            self.state[v] = 0

    def totals(self, on_edges: bool) -> array[float]:
        return c.whole(self.of_edges) if on_edges else c.whole(self.of_vertices)

    @c.step
    def _find(self, v: c.Index, distance: c.Real) -> None:
        self.state[v], self.distance[v], self.last_step[v] = 1, distance, -1
        self.paths[v] = self.dependency[v] = 0

    @c.step
    def _link(self, u: c.Index, arc: c.Index, v: c.Index) -> None:
        self.tails[arc], self.other_step[arc] = u, self.last_step[v]
        self.last_step[v] = arc

    @c.step
    def _bfs(self, source: c.Index) -> c.Index:
        done: c.Index = 0
        count: c.Index = 1
        arc: c.Index
        self.order[0] = source
        while done < count:
            u: c.Index = self.order[done]
            hops: c.Real = self.distance[u] + 1
            done += 1
            for arc in range(self.first[u], self.first[u + 1]):
                v: c.Index = self.targets[arc]
                if not self.state[v]:
                    self._find(v, hops)
                    self.order[count] = v
                    count += 1
                if self.distance[v] == hops:
                    self.paths[v] += self.paths[u]
                    self._link(u, arc, v)
        return count

    @c.direct
    def _dijkstra(self, source: c.Index) -> c.Index:
        """A vertex counts the paths through its parent last, when it is settled. The source is its own parent."""
        count: c.Index = 0
        arc: c.Index
        self.parent[source], self.heap.pushed = source, 0
        self.heap.enqueue(0, source)
        while self.heap.size:
            u: c.Index = self.heap.dequeue()
            if self.state[u] == 2:
                continue
            self.state[u], self.order[count] = 2, u
            self.paths[u] += self.paths[self.parent[u]]
            count += 1
            c.poll(64)
            for arc in range(self.first[u], self.first[u + 1]):
                v: c.Index = self.targets[arc]
                length: c.Real = self.distance[u] + self.weights[arc]
                if not self.state[v] or length < self.distance[v]:
                    self._find(v, length)
                    self.parent[v] = u
                    self.heap.enqueue(length, v)
                    self._link(u, arc, v)
                elif length == self.distance[v]:
                    self.paths[v] += self.paths[u]
                    self._link(u, arc, v)
        return count
