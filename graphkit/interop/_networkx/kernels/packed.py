# compile: unchecked
"""Passes over a whole graph whose vertices are numbered: matching, spanning, reduction and all distances."""

from __future__ import annotations

from array import array
from collections.abc import Iterator
from math import inf

import graphkit._core.native as c
from graphkit._core.aliases import Label
from graphkit._core.arrays import empty, indices
from graphkit._core.rows import Rows
from graphkit._core.union_find import UnionFind
from graphkit.interop._networkx.kernels.live import LiveRows, Unserved


def hopcroft_karp(rows: Rows, left: c.Indices) -> tuple[array[int], array[int]]:
    """A maximum matching, as the arc that each left vertex takes and the partner of each other one, or -1.

    Hopcroft and Karp, "An n^(5/2) Algorithm for Maximum Matchings in Bipartite Graphs", 1973.
    """
    first: c.Indices = rows.first
    targets: c.Indices = rows.targets
    nobody: c.Index = len(first) - 1  # the partner of a free right vertex, where every augmenting path ends
    taken: c.Indices = indices(nobody, -1)
    partner: c.Indices = indices(nobody, nobody)
    level: c.Indices = indices(nobody + 1, -1)  # -1 for a vertex that is in no layer, or that leads nowhere
    work: c.Indices = empty("i", nobody + 2)  # the queue, and then the path
    tried: c.Indices = empty("i", nobody + 2)  # beside the path: the arc that it goes on by
    i: c.Index
    u: c.Index
    arc: c.Index
    while True:
        count: c.Index = 0
        level[nobody] = -1
        for i in range(len(left)):
            level[left[i]] = -(taken[left[i]] >= 0)
            work[count] = left[i]
            count += taken[left[i]] < 0
        i = 0
        while i < count and not 0 <= level[nobody] <= level[work[i]]:
            u = work[i]
            i += 1
            c.poll(1 + first[u + 1] - first[u])
            for arc in range(first[u], first[u + 1]):
                if level[partner[targets[arc]]] < 0:
                    level[partner[targets[arc]]], work[count] = level[u] + 1, partner[targets[arc]]
                    count += 1
        if level[nobody] < 0:
            return c.whole(taken), c.whole(partner)
        for i in range(len(left)):
            depth: c.Index = -(taken[left[i]] >= 0)
            work[0], tried[0] = left[i], first[left[i]]
            while depth >= 0 and work[depth] != nobody:
                u, arc = work[depth], tried[depth]
                while arc < first[u + 1] and level[partner[targets[arc]]] != level[u] + 1:
                    arc += 1
                c.poll(1 + arc - tried[depth])
                if arc < first[u + 1]:
                    tried[depth] = arc
                    depth += 1
                    work[depth] = partner[targets[arc]]
                    tried[depth] = first[work[depth]]
                else:
                    level[u] = -1
                    depth -= 1
            for u in range(depth):
                taken[work[u]], partner[targets[tried[u]]] = tried[u], work[u]


def joining_edges(sources: c.Longs, targets: c.Longs, order: list[int], size: c.Index) -> list[int]:
    """Kruskal's algorithm: the edges that join two trees, when they are taken in the given order."""
    trees: UnionFind = UnionFind(size)
    return [edge for edge in order if trees.union(sources[edge], targets[edge])]


def needed_edges(rows: LiveRows, rank: c.Indices) -> Iterator[tuple[Label, Label]]:
    """The edges of a DAG that no longer path implies, given each vertex's place in a topological order.

    A row is a set, from which each successor in turn removes those that it leads to.
    """
    seen: c.Indices = indices(len(rank), -1)  # by vertex: the latest row whose successors lead to it
    in_row: c.Indices = indices(len(rank), -1)
    stack: c.Indices = empty("i", len(rank) + 1)
    u: c.Index
    arc: c.Index
    for u in range(len(rank)):
        last: c.Index = 0
        for arc in range(rows.first[u], rows.stop[u]):
            in_row[rows.targets[arc]], last = u, max(last, rank[rows.targets[arc]])
        needed = set(rows.names[rows.first[u] : rows.stop[u]])
        for arc in range(rows.first[u], rows.stop[u]):
            if seen[rows.targets[arc]] != u and rank[rows.targets[arc]] < last:
                needed -= _implied(rows, rows.targets[arc], u, last, rank, seen, in_row, stack)
        for name in needed:
            yield rows.labels[u], name


@c.direct
def _implied(
    rows: LiveRows,
    start: c.Index,
    u: c.Index,
    last: c.Index,
    rank: c.Indices,
    seen: c.Indices,
    in_row: c.Indices,
    stack: c.Indices,
) -> set[Label]:
    """The successors of `u` that `start` leads to, and that no earlier one did."""
    implied = set()
    count: c.Index = 1
    arc: c.Index
    stack[0] = start
    while count:
        count -= 1
        v: c.Index = stack[count]
        c.poll(1 + rows.stop[v] - rows.first[v])
        for arc in range(rows.first[v], rows.stop[v]):
            w: c.Index = rows.targets[arc]
            if seen[w] != u and rank[w] <= last:
                seen[w], stack[count] = u, w
                count += 1
                if in_row[w] == u:
                    implied.add(rows.names[arc])
    return implied


def floyd_warshall(size: c.Long, distance: c.Reals, kind: c.Indices, before: c.Indices) -> array[int]:
    """Improve three square tables in place: the distances, their types, and the last vertex before each target.

    Returns the cells in the order in which they first got such a vertex.
    """
    gained = array("q")
    infinite: c.Real = inf
    w: c.Long
    u: c.Long
    v: c.Long
    for w in range(size):
        if distance[w * size + w] < 0:  # Round a negative cycle, the sums would soon leave a double's range.
            raise Unserved
        for u in range(size):
            c.poll(size)
            there: c.Real = distance[u * size + w]
            if there == infinite:
                continue
            for v in range(size):
                if there + distance[w * size + v] < distance[u * size + v]:
                    cell: c.Long = u * size + v
                    if before[cell] < 0:
                        gained.append(cell)
                    distance[cell], before[cell] = there + distance[w * size + v], before[w * size + v]
                    kind[cell] = kind[u * size + w] | kind[w * size + v]
    return gained
