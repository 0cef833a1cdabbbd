# compile: unchecked
"""`Rows`, the form in which every kernel reads edges, and sorting edges into it."""

from __future__ import annotations

from array import array
from typing import NamedTuple, cast

import graphkit._core.native as c
from graphkit._core.arrays import empty, scratch


class Rows(NamedTuple):
    """Vertex `u` has the arcs in `range(first[u], stop[u])`. Each has a target, and the position of its edge.

    The rows of a whole graph are *contiguous*, as in compressed sparse row (CSR) form: `first` has one more item
    than there are vertices, and `stop[u]` equals `first[u + 1]`. Those of a `RowTable` lie in any order.
    """

    first: array[int]
    stop: array[int]
    targets: array[int]
    edges: array[int]


def contiguous_rows(first: array[int], targets: array[int], edges: array[int]) -> Rows:
    """The rows that some CSR arrays describe."""
    return (
        c.record(Rows, first, first[1:], targets, edges)
        if c.NATIVE
        else Rows(first, first[1:], targets, edges)
    )


def build_csr(
    ends: c.Indices,
    count: c.Long,
    size: c.Index,
    forward: c.Flag,
    backward: c.Flag,
    removed: c.Bytes | None = None,
    allocated: int = 0,
) -> Rows:
    """Contiguous rows of the first `count` edges, by source, by target or by both; a loop appears once.

    It is a counting sort, in O(V + E). Each row is in the order of the edges, less those marked in `removed`.
    The arrays by arc are at least `allocated` long.
    """
    edge_removed: c.Bytes = cast("c.Bytes", removed)
    all_live: c.Flag = removed is None
    both: c.Flag = forward and backward
    plain: c.Flag = all_live and not both
    # The arc from end `i` leads to end `i ^ 1`. Of a loop's two ends, only one is taken.
    start: c.Long = 0 if forward else 1
    stride: c.Long = 1 if both else 2
    cursor: c.Indices = scratch("i", size + 1, 0)
    i: c.Long
    u: c.Index
    for i in range(start, 2 * count, stride):
        if plain or (
            (all_live or not edge_removed[i >> 1]) and not (both and i & 1 and ends[i] == ends[i - 1])
        ):
            cursor[ends[i]] += 1
    for u in range(size):
        cursor[u + 1] += cursor[u]
    targets: c.Indices = empty("i", max(allocated, cursor[size]))
    edges: c.Indices = empty("i", len(targets))
    # Each row is filled from its end, so that its cursor comes to rest on its start.
    for i in range(2 * count - stride + start, -1, -stride):
        if c.NATIVE:  # noqa: SIM102
            if i >= 64:
                c.prefetch(cursor, ends[i - 64])
                c.prefetch(targets, cursor[ends[i - 32]] - 1)
                c.prefetch(edges, cursor[ends[i - 32]] - 1)
        if plain or (
            (all_live or not edge_removed[i >> 1]) and not (both and i & 1 and ends[i] == ends[i - 1])
        ):
            u = ends[i]
            arc: c.Index = cursor[u] - 1
            cursor[u] = arc
            targets[arc] = ends[i ^ 1]
            edges[arc] = i >> 1
    first = c.whole(cursor) if c.NATIVE else array("i", cursor)
    return contiguous_rows(first, c.whole(targets), c.whole(edges))
