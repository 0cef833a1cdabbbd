# compile: unchecked
"""The passes over all edges that come before and after a search for a matching."""

from __future__ import annotations

from array import array
from typing import cast

import graphkit._core.native as c
from graphkit._core.arrays import empty, indices


def edge_within(ends: c.Indices, side: c.Indices) -> int:
    """The first edge with both ends on one side, or -1."""
    edge: c.Index
    for edge in range(len(ends) // 2):
        if side[ends[2 * edge]] == side[ends[2 * edge + 1]]:
            return edge
    return -1


def matched_edges(
    ends: c.Indices, mate: c.Indices, side: c.Indices
) -> tuple[array[int], array[int], array[int]]:
    """For each pair of mates: the first edge that joins them, the left one and the right one.

    If both are on side 0, the edge's source counts as the left one. This clears `mate`.
    """
    edges: c.Indices = indices(len(mate) // 2)
    lefts: c.Indices = indices(len(edges))
    rights: c.Indices = indices(len(edges))
    count: c.Index = 0
    edge: c.Index
    for edge in range(len(ends) // 2):
        u: c.Index = ends[2 * edge]
        v: c.Index = ends[2 * edge + 1]
        if mate[u] == v:
            mate[u] = -1
            mate[v] = -1
            edges[count] = edge
            lefts[count] = v if side[u] else u
            rights[count] = u if side[u] else v
            count += 1
    return c.whole(edges)[:count], c.whole(lefts)[:count], c.whole(rights)[:count]


def loops_of(ends: c.Indices) -> array[int]:
    """By edge: 1 if it is a loop, and else 0."""
    marks: c.Bytes = empty("B", len(ends) // 2)
    edge: c.Long
    for edge in range(len(marks)):
        marks[edge] = ends[2 * edge] == ends[2 * edge + 1]
    return cast("array[int]", c.whole(marks))
