# compile: unchecked
"""The vertices and edges that `without` has closed, and that a search must therefore avoid.

The memory is proportional to how many are closed, and not to the size of the graph.
"""

from __future__ import annotations

from array import array
from typing import final

import graphkit._core.native as c
from graphkit._core.arrays import indices


@final
@c.struct
class Bars:
    """Two hash sets: of the barred vertices' numbers, and of the barred edges' positions.

    In front of them is `near`, a Bloom filter with one hash function, which clears most vertices in one read.
    """

    mask: c.Long
    near: c.Bytes  # by the low bits of a vertex's number: whether it or an edge at it may be barred
    vertices: c.Indices  # open addressing; -1 is an empty slot
    edges: c.Indices

    def __init__(self, vertices: list[int], positions: list[int], ends: list[int]) -> None:
        self.mask = min(128 << (len(vertices) + len(ends)).bit_length(), 1 << 24) - 1
        self.near = bytearray(self.mask + 1)
        for v in vertices + ends:
            self.near[v & self.mask] = 1
        self.vertices, self.edges = _hash_set(vertices), _hash_set(positions)

    @c.step
    def is_near(self, v: c.Index) -> c.Flag:
        """False if neither the vertex nor any edge at it is barred. True means that `holds` must be asked."""
        return self.near[v & self.mask] != 0

    @c.step
    def holds(self, v: c.Index, position: c.Index) -> c.Flag:
        """Whether `v` is barred, or the edge at `position`, by which a search would enter it."""
        place: c.Long = _home(v, len(self.vertices))
        while self.vertices[place] >= 0 and self.vertices[place] != v:
            place = (place + 1) & (len(self.vertices) - 1)
        if self.vertices[place] == v:
            return True
        place = _home(position, len(self.edges))
        while self.edges[place] >= 0 and self.edges[place] != position:
            place = (place + 1) & (len(self.edges) - 1)
        return self.edges[place] >= 0

    def has(self, v: c.Index, position: c.Index = -1) -> bool:
        """`holds` for interpreted code. Without a `position`, whether the vertex itself is barred."""
        return self.is_near(v) and self.holds(v, position)


@c.step
def _home(key: c.Long, slots: c.Long) -> c.Long:
    return (key * 1640531527 >> 13) & (slots - 1)


@c.direct
def _hash_set(keys: list[int]) -> array[int]:
    slots: c.Indices = indices(2 << len(keys).bit_length(), -1)
    for key in keys:
        place: c.Long = _home(key, len(slots))
        while slots[place] >= 0:
            place = (place + 1) & (len(slots) - 1)
        slots[place] = key
    return c.whole(slots)
