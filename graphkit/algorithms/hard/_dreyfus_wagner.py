# compile: unchecked int float
"""The searches behind Steiner trees.

Exact: Dreyfus and Wagner, "The Steiner problem in graphs", 1971, with Dijkstra's algorithm as in Erickson, Monma and
Veinott, "Send-and-split method for minimum-concave-cost network flows", 1987. Within a factor of 2: Mehlhorn, "A
faster approximation algorithm for the Steiner problem in graphs", 1988.
"""

from __future__ import annotations

from array import array

import graphkit._core.native as c
from graphkit._core.aliases import Column
from graphkit._core.arithmetic import Arithmetic
from graphkit._core.arrays import empty, indices
from graphkit._core.heap import Heap
from graphkit._core.rows import Rows


@c.struct
class SteinerTables:
    """Tables with an entry for each vertex: the weight of the lightest known tree that joins it to some terminals."""

    size: c.Long
    first: c.Indices
    targets: c.Indices
    edges: c.Indices
    ends: c.Indices
    lengths: c.Numbers  # by arc
    infinity: c.Number
    weight: c.Numbers  # by entry
    # By entry: the edge by which the tree comes to the vertex; or -1 at a terminal; or -2 - t where it is the trees
    # of table t and of the other terminals, which meet here.
    via: c.Indices
    nearest: c.Indices  # by vertex: the entry that its last search began at
    heap: Heap

    def __init__(
        self, rows: Rows, ends: array[int], lengths: Column, tables: int, arithmetic: Arithmetic
    ) -> None:
        self.size, self.ends, self.lengths = len(rows.stop), ends, lengths
        self.first, self.targets, self.edges = rows.first, rows.targets, rows.edges
        self.infinity, self.heap, self.nearest = arithmetic.infinity, Heap(arithmetic), indices(self.size, -1)
        self.weight, self.via = (
            arithmetic.filled(tables * self.size, arithmetic.infinity),
            indices(tables * self.size, -1),
        )

    def exact(self, terminals: c.Indices) -> list[int]:
        """The edges of a lightest tree. Table t joins the terminals that are the bits of t; the last is the root."""
        size: c.Long = self.size
        weight: c.Numbers = self.weight
        last: c.Long = len(weight) // size - 1
        table: c.Long
        v: c.Index
        with c.nogil:
            for table in range(1, last + 1):
                # Each split is tried once, with the lowest bit on the other side.
                rest: c.Long = table & (table - 1)
                part: c.Long = rest
                if not rest:
                    weight[table * size + terminals[c.bit_length(table) - 1]] = 0
                while part:
                    c.poll(8 + size)
                    for v in range(size):
                        both: c.Number = weight[part * size + v] + weight[(table ^ part) * size + v]
                        if both < weight[table * size + v]:
                            weight[table * size + v], self.via[table * size + v] = both, -2 - part
                    part = (part - 1) & rest
                self.spread(table * size)
        return self.trace([last * size + terminals[len(terminals) - 1]])

    def regions(self, terminals: c.Indices) -> None:
        """Give each vertex its `nearest` terminal, in the only table."""
        i: c.Index
        for i in range(len(terminals)):
            self.weight[terminals[i]] = 0
        with c.nogil:
            self.spread(0)

    def borders(self, arithmetic: Arithmetic) -> tuple[array[int], Column, array[int]]:
        """The edges of finite weight that join two terminals' regions.

        Gives three columns: the two terminals, the weight of the path between them over the edge, and its position.
        """
        pairs: c.Indices = empty("i", len(self.ends))
        ways: c.Numbers = arithmetic.empty(len(self.ends) // 2)
        positions: c.Indices = empty("i", len(self.ends) // 2)
        count: c.Long = 0
        u: c.Index
        arc: c.Index
        for u in range(self.size):
            for arc in range(self.first[u], self.first[u + 1]):
                v: c.Index = self.targets[arc]
                if 0 <= self.nearest[u] < self.nearest[v] and self.lengths[arc] < self.infinity:
                    pairs[2 * count], pairs[2 * count + 1] = self.nearest[u], self.nearest[v]
                    ways[count], positions[count] = (
                        self.weight[u] + self.lengths[arc] + self.weight[v],
                        self.edges[arc],
                    )
                    count += 1
        return c.whole(pairs)[: 2 * count], c.whole(ways)[:count], c.whole(positions)[:count]

    def trace(self, entries: list[int]) -> list[int]:
        """The edges of some entries' trees. It uses up the list, and the entries that it passes."""
        edges: list[int] = []
        while entries:
            entry: c.Long = entries.pop()
            step: c.Long = self.via[entry]
            v: c.Long = entry % self.size
            self.via[entry] = -1
            if step >= 0:
                edges.append(step)
                entries.append(entry - v + (self.ends[2 * step] ^ self.ends[2 * step + 1] ^ v))
            elif step < -1:
                entries.append((-2 - step) * self.size + v)
                entries.append(((entry // self.size) ^ (-2 - step)) * self.size + v)
        return edges

    @c.step
    def spread(self, start: c.Long) -> None:
        """Run Dijkstra's search in the table that begins here, from all its finite entries."""
        weight: c.Numbers = self.weight
        u: c.Index
        arc: c.Index
        for u in range(self.size):
            if weight[start + u] < self.infinity:
                self.nearest[u] = u
                self.heap.push(weight[start + u], u)
        while self.heap.size:
            u = self.heap.pop()
            here: c.Number = self.heap.key
            if here == weight[start + u]:
                c.poll(64 + 4 * (self.first[u + 1] - self.first[u]))
                for arc in range(self.first[u], self.first[u + 1]):
                    v: c.Index = self.targets[arc]
                    if here + self.lengths[arc] < weight[start + v]:
                        weight[start + v], self.via[start + v] = here + self.lengths[arc], self.edges[arc]
                        self.nearest[v] = self.nearest[u]
                        self.heap.push(weight[start + v], v)
