# compile: unchecked
"""Union-find, with union by size and path halving.

Tarjan and van Leeuwen, "Worst-case analysis of set union algorithms", 1984.
"""

from __future__ import annotations

from array import array
from typing import cast

import graphkit._core.native as c
from graphkit._core.arrays import scratch


@c.struct
class UnionFind:
    """Disjoint sets of the numbers `0..size-1`, each of which starts alone. A set is named by its root."""

    parent: c.Indices  # the next number towards the root; a root holds minus the size of its set

    def __init__(self, size: int) -> None:
        self.parent = scratch("i", size, -1)

    @c.step
    def find(self, u: c.Index) -> c.Index:
        """The root of a number's set. Every other number on the way is linked to its grandparent."""
        parent: c.Index = self.parent[u]
        while parent >= 0:
            grandparent: c.Index = self.parent[parent]
            if grandparent < 0:
                return parent
            self.parent[u] = grandparent
            u = grandparent
            parent = self.parent[u]
        return u

    @c.step
    def union(self, u: c.Index, v: c.Index) -> c.Flag:
        """Merge the sets of two numbers, under the root of the larger. Returns whether they were apart."""
        u = self.find(u)
        v = self.find(v)
        if u == v:
            return False
        if self.parent[u] > self.parent[v]:
            u, v = v, u
        self.parent[u] += self.parent[v]
        self.parent[v] = u
        return True

    @c.step
    def attach(self, root: c.Index, new_root: c.Index) -> None:
        """Merge two sets, given by their roots, where it matters which root remains."""
        self.parent[new_root] += self.parent[root]
        self.parent[root] = new_root

    @c.step
    def isolate(self, u: c.Index) -> None:
        """Put a number in a set of its own again. The rest of its set must be isolated too."""
        self.parent[u] = -1

    @c.direct
    def reserve(self, size: c.Index) -> None:
        """Hold at least `size` numbers, in amortised O(1) for each new one."""
        if size > len(self.parent):
            self.parent = c.whole(self.parent) + scratch("i", size, -1)


def components(ends: c.Indices, edge_count: c.Long, size: c.Index) -> tuple[array[int], int]:
    """Each vertex's connected component, numbered in the order of their first vertices, and their count.

    Sets are linked by index, not by size: the lower-numbered root stays the root. A find then takes O(log V)
    amortised time, but every parent has a lower number than its children, so one pass numbers the components.
    On random graphs that is quicker than `union`.
    """
    sets: UnionFind = UnionFind(size)
    parent: c.Indices = sets.parent
    component: c.Indices = scratch("i", size)
    count: c.Index = 0
    edge: c.Long
    u: c.Index
    with c.nogil:
        for edge in range(edge_count):
            if c.NATIVE:
                if edge & 0xFFFF == 0:
                    c.poll(1 << 18)
                if edge + 16 < edge_count:
                    c.prefetch(parent, ends[2 * edge + 32])
                    c.prefetch(parent, ends[2 * edge + 33])
            u = UnionFind.find(sets, ends[2 * edge])  # Called through the class, it can be inlined in C.
            v: c.Index = UnionFind.find(sets, ends[2 * edge + 1])
            parent[max(u, v)] = min(u, v) if u != v else -1  # This needs no branch in C. Sizes are not kept.
        for u in range(size):
            if parent[u] < 0:
                component[u] = count
                count += 1
            else:
                component[u] = component[parent[u]]
    return c.whole(component), count


def union_find_for_python(size: int) -> UnionFind:
    """A union-find whose `find` and `attach` interpreted code can call, even if this module is compiled.

    A kernel needs that when it computes with exact numbers.
    """
    if c.NATIVE:
        return cast("UnionFind", _PythonMethods(size))
    else:
        return UnionFind(size)


class _PythonMethods:
    def __init__(self, size: int) -> None:
        self.sets = UnionFind(size)

    def find(self, u: c.Index) -> int:
        sets: UnionFind = self.sets
        return sets.find(u)

    def attach(self, root: c.Index, new_root: c.Index) -> None:
        sets: UnionFind = self.sets
        sets.attach(root, new_root)
