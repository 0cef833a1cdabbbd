# compile: unchecked
"""First-fit colouring."""

from __future__ import annotations

from array import array

import graphkit._core.native as c
from graphkit._core.arrays import indices
from graphkit._core.rows import Rows


def first_fit(rows: Rows, order: c.Indices, given: array[int] | None = None) -> array[int]:
    """Give each vertex in turn the least colour that no neighbour has. Those that are `given`, and not -1, stay."""
    first: c.Indices = rows.first
    targets: c.Indices = rows.targets
    size: c.Index = len(order)
    colors: c.Indices = indices(size, -1) if given is None else given
    # By colour, the latest vertex with a neighbour of that colour. It is shifted by one, for the uncoloured -1.
    barred: c.Indices = indices(size + 2, -1)
    i: c.Index
    arc: c.Index
    with c.nogil:
        for i in range(size):
            u: c.Index = order[i]
            if colors[u] >= 0:
                continue
            c.poll(1 + first[u + 1] - first[u])
            for arc in range(first[u], first[u + 1]):
                barred[colors[targets[arc]] + 1] = u
            color: c.Index = 0
            while barred[color + 1] == u:
                color += 1
            colors[u] = color
    return c.whole(colors)
