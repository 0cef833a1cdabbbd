# compile: checked
"""The index of in-edges and degrees, which a store builds when it is first asked for one."""

from __future__ import annotations

from typing import final

import graphkit._core.native as c
from graphkit._core.arrays import empty, indices


@final
@c.struct
class Incidence:
    """A linked list of the edges that enter each vertex, newest first, and both degrees."""

    heads: c.Indices
    links: c.Indices
    out_degrees: c.Indices
    in_degrees: c.Indices  # Where edges have no direction, these count only the loops.

    def __init__(self, vertices: int, positions: int) -> None:
        self.heads = indices(vertices, -1)
        self.links = empty("i", positions)
        self.out_degrees = indices(vertices)
        self.in_degrees = indices(vertices)

    @c.direct
    def add(self, position: c.Index, u: c.Index, v: c.Index, directed: c.Flag) -> None:
        self.links[position] = self.heads[v]
        self.heads[v] = position
        self.count(u, v, directed, 1)

    @c.direct
    def count(self, u: c.Index, v: c.Index, directed: c.Flag, change: c.Index) -> None:
        self.out_degrees[u] += change
        if directed or u == v:
            self.in_degrees[v] += change
        else:
            self.out_degrees[v] += change

    @c.direct
    def arcs_into(self, v: c.Index, removed: c.Bytes) -> list[int]:
        """The live arcs that enter `v`, oldest first. Removed ones are spliced out on the way."""
        arcs = []
        previous: c.Index = -1
        position: c.Index = self.heads[v]
        while position >= 0:
            if not removed[position]:
                arcs.append(2 * position)
                previous = position
            elif previous < 0:
                self.heads[v] = self.links[position]
            else:
                self.links[previous] = self.links[position]
            position = self.links[position]
        arcs.reverse()
        return arcs
