# compile: unchecked
"""Topological orders, by taking a vertex as soon as all of its predecessors have been taken.

Kahn, "Topological sorting of large networks", 1962.
"""

from __future__ import annotations

from array import array
from heapq import heappop, heappush

import graphkit._core.native as c
from graphkit._core.arrays import empty, indices
from graphkit._core.rows import Rows
from graphkit._core.table import inverse


def kahn(rows: Rows) -> array[int]:
    """The vertices in the order in which they run out of in-arcs. Those on or after a cycle are left out."""
    first: c.Indices = rows.first
    targets: c.Indices = rows.targets
    size: c.Index = len(first) - 1
    waiting: c.Indices = _in_degrees(targets, size)
    # Every vertex that is looked at is written at the tail, which moves on only if it is free. That saves a branch.
    order: c.Indices = empty("i", size + 1)
    head: c.Index = 0
    tail: c.Index = 0
    u: c.Index
    arc: c.Index
    with c.nogil:
        for u in range(size):
            order[tail] = u
            tail += waiting[u] == 0
        while head < tail:
            u = order[head]
            head += 1
            c.poll(1 + first[u + 1] - first[u])
            for arc in range(first[u], first[u + 1]):
                v: c.Index = targets[arc]
                waiting[v] -= 1
                order[tail] = v
                tail += waiting[v] == 0
    return c.whole(order)[:tail]


def generation_starts(rows: Rows, order: c.Indices) -> array[int]:
    """Where each generation begins in the whole order that `kahn` gave, and then where the last one ends."""
    first: c.Indices = rows.first
    targets: c.Indices = rows.targets
    generation: c.Indices = indices(len(order), -1)  # by vertex: that of its latest predecessor so far
    starts: c.Indices = indices(len(order) + 1)
    count: c.Index = 0
    i: c.Index
    arc: c.Index
    for i in range(len(order)):
        u: c.Index = order[i]
        if generation[u] + 1 == count:
            starts[count] = i
            count += 1
        for arc in range(first[u], first[u + 1]):
            generation[targets[arc]] = count - 1
    starts[count] = len(order)
    return c.whole(starts)[: count + 1]


def kahn_by_priority(rows: Rows, ranked: c.Indices) -> array[int]:
    """The topological order that always takes the free vertex that is earliest in `ranked`.

    One scan of `ranked` finds most vertices. Only those that become free after it has passed them need a heap.
    """
    first: c.Indices = rows.first
    targets: c.Indices = rows.targets
    size: c.Index = len(ranked)
    rank: c.Indices = inverse(c.whole(ranked), size)
    waiting: c.Indices = _in_degrees(targets, size)
    order: c.Indices = empty("i", size)
    i: c.Index
    arc: c.Index
    scanned: c.Index = 0
    free: list[int] = []  # a heap of ranks below `scanned`
    for i in range(size):
        while not free and waiting[ranked[scanned]]:
            scanned += 1
        u: c.Index = ranked[heappop(free) if free else scanned]
        scanned = max(scanned, rank[u] + 1)
        order[i] = u
        c.poll(64 + first[u + 1] - first[u])
        for arc in range(first[u], first[u + 1]):
            v: c.Index = targets[arc]
            waiting[v] -= 1
            if not waiting[v] and rank[v] < scanned:
                heappush(free, rank[v])
    return c.whole(order)


def _in_degrees(targets: c.Indices, size: c.Index) -> array[int]:
    degree: c.Indices = indices(size)
    arc: c.Index
    for arc in range(len(targets)):
        degree[targets[arc]] += 1
    return c.whole(degree)
