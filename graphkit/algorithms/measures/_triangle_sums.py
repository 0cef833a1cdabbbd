# compile: unchecked
"""Sums over the triangles of a graph whose edges have directions or weights.

Fagiolo, "Clustering in complex directed networks", 2007; Onnela, Saramäki, Kertész and Kaski, "Intensity and
coherence of motifs in weighted complex networks", 2005.
"""

from __future__ import annotations

from array import array

import graphkit._core.native as c
from graphkit._core.arrays import empty, filled, indices
from graphkit._core.rows import Rows
from graphkit.algorithms._merged import Merged


@c.struct
class Oriented:
    """Each pair of neighbours once, in the row of the one of lesser degree, as in `orient_by_degree`."""

    first: c.Indices
    targets: c.Indices
    arcs: c.Indices  # the arc of the merged rows that each stands for

    def __init__(self, rows: Rows) -> None:
        first: c.Indices = rows.first
        targets: c.Indices = rows.targets
        self.first = indices(len(first))
        self.targets, self.arcs = empty("i", len(targets) // 2 + 1), empty("i", len(targets) // 2 + 1)
        kept: c.Index = 0
        u: c.Index
        arc: c.Index
        for u in range(len(first) - 1):
            for arc in range(first[u], first[u + 1]):
                v: c.Index = targets[arc]
                self.targets[kept], self.arcs[kept] = v, arc
                kept += first[v + 1] - first[v] + (v > u) > first[u + 1] - first[u]
            self.first[u + 1] = kept

    def products(self, values: c.Reals) -> array[float]:
        """For each vertex, the sum over its triangles of the product of their sides' values, which are by arc."""
        first: c.Indices = self.first
        targets: c.Indices = self.targets
        size: c.Index = len(first) - 1
        sides: c.Reals = empty("d", first[size])
        from_u: c.Reals = filled("d", size, 0.0)
        sums: c.Reals = filled("d", size, 0.0)
        u: c.Index
        arc: c.Index
        onward: c.Index
        with c.nogil:
            for arc in range(first[size]):
                sides[arc] = values[self.arcs[arc]]
            for u in range(size):
                for arc in range(first[u], first[u + 1]):
                    from_u[targets[arc]] = sides[arc]
                for arc in range(first[u], first[u + 1]):
                    v: c.Index = targets[arc]
                    both: c.Real = 0
                    c.poll(4 + first[v + 1] - first[v])
                    for onward in range(first[v], first[v + 1]):
                        if from_u[targets[onward]] > 0:
                            product: c.Real = sides[arc] * sides[onward] * from_u[targets[onward]]
                            sums[targets[onward]] += product
                            both += product
                    sums[u] += both
                    sums[v] += both
                for arc in range(first[u], first[u + 1]):
                    from_u[targets[arc]] = 0
        return c.whole(sums)

    def transitive_triples(self, there: c.Reals, back: c.Reals) -> int:
        """How many vertices x, y, z have edges from x to y and z, and from y to z."""
        first: c.Indices = self.first
        targets: c.Indices = self.targets
        size: c.Index = len(first) - 1
        ways: c.Bytes = empty("B", first[size])  # 1 if an edge leads along the arc, plus 2 if one leads back
        from_u: c.Bytes = filled("B", size, 0)
        triples: c.Bytes = empty("B", 64)  # by the ways of a triangle's sides uv, uw and vw
        total: c.Long = 0
        u: c.Index
        arc: c.Index
        onward: c.Index
        for u in range(64):
            uv, vu, uw, wu, vw, wv = [u >> place & 1 for place in (4, 5, 2, 3, 0, 1)]
            triples[u] = uv * uw * (vw + wv) + vu * vw * (uw + wu) + wu * wv * (uv + vu)
        with c.nogil:
            for arc in range(first[size]):
                ways[arc] = (there[self.arcs[arc]] > 0) + 2 * (back[self.arcs[arc]] > 0)
            for u in range(size):
                for arc in range(first[u], first[u + 1]):
                    from_u[targets[arc]] = ways[arc]
                for arc in range(first[u], first[u + 1]):
                    v: c.Index = targets[arc]
                    c.poll(4 + first[v + 1] - first[v])
                    for onward in range(first[v], first[v + 1]):
                        total += triples[ways[arc] << 4 | from_u[targets[onward]] << 2 | ways[onward]]
                for arc in range(first[u], first[u + 1]):
                    from_u[targets[arc]] = 0
        return total


def side_values(graph: Merged, directed: c.Flag, weighted: c.Flag) -> array[float]:
    """By arc: for each way that edges lead, 1, or the cube root of their weight over the greatest."""
    there: c.Reals = graph.there
    back: c.Reals = graph.back
    values: c.Reals = empty("d", len(there))
    most: c.Real = max(max(graph.there, default=0.0), max(graph.loops, default=0.0)) if weighted else 0.0
    arc: c.Index
    for arc in range(len(there)):
        if most > 0:
            values[arc] = c.cube_root(there[arc] / most) + (
                c.cube_root(back[arc] / most) if directed else 0.0
            )
        else:
            values[arc] = (there[arc] > 0) + (directed and back[arc] > 0)
    return c.whole(values)


def open_triangles(counted: Merged, directed: c.Flag) -> array[float]:
    """For each vertex, what the sum over its triangles would be if all its neighbours were joined in every way."""
    first: c.Indices = counted.rows.first
    there: c.Reals = counted.there
    back: c.Reals = counted.back
    most: c.Reals = empty("d", len(first) - 1)
    u: c.Index
    arc: c.Index
    for u in range(len(most)):
        mutual: c.Real = 0
        for arc in range(first[u], first[u + 1] if directed else first[u]):
            mutual += (there[arc] > 0) & (back[arc] > 0)
        degree: c.Real = first[u + 1] - first[u] + mutual
        most[u] = degree * (degree - 1) - 2 * mutual if directed else degree * (degree - 1) / 2
    return c.whole(most)


def ratios(parts: c.Reals, wholes: c.Reals) -> list[float]:
    """Each part over its whole, or 0."""
    return [parts[u] / wholes[u] if parts[u] else 0.0 for u in range(len(parts))]


def ordered_pairs(rows: Rows) -> int:
    """How many ways there are to pick one arc of a row, and then another."""
    first: c.Indices = rows.first
    total: c.Long = 0
    u: c.Index
    for u in range(len(first) - 1):
        degree: c.Long = first[u + 1] - first[u]
        total += degree * (degree - 1)
    return total
