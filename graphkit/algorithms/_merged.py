# compile: unchecked
"""A graph's rows with one arc for each pair of neighbours, which has the strength of all the edges between them."""

from __future__ import annotations

from array import array
from typing import NamedTuple

import graphkit._core.native as c
from graphkit._core.arrays import empty, filled, indices
from graphkit._core.memo import Key
from graphkit._core.rows import Rows, contiguous_rows
from graphkit._rows import Packed
from graphkit.algorithms._neighbors import successors


class Merged(NamedTuple):
    """Each row is sorted, so nothing here depends on the order of the edges. Do not write to the arrays."""

    rows: Rows  # They have no loops, and their `edges` are empty.
    there: array[float]  # by arc: the strength of the edges that lead its way
    back: array[float]  # and of those that lead the other way; in an undirected graph this is `there`
    loops: array[float]  # by vertex


_COUNTED: Key[Merged] = Key()


def merged(packed: Packed, strengths: array[float]) -> Merged:
    """`strengths` are by position. If there are none, the edges are counted."""
    if strengths:
        return _merge(packed.undirected_rows(), packed.ends, strengths, packed.directed)
    kept = packed.memo.get(_COUNTED)
    return kept or packed.memo.put(
        _COUNTED, _merge(packed.undirected_rows(), packed.ends, strengths, packed.directed)
    )


def adjacent(packed: Packed) -> Rows:
    """Each vertex's distinct neighbours, in an order that follows from the rows, and not from the edges' order."""
    return merged(packed, array("d")).rows if packed.directed else successors(packed)


def _merge(rows: Rows, ends: c.Indices, strengths: c.Reals, directed: c.Flag) -> Merged:
    """Each vertex in turn adds itself to its neighbours' rows, which sorts those."""
    first: c.Indices = rows.first
    targets: c.Indices = rows.targets
    edges: c.Indices = rows.edges
    size: c.Index = len(first) - 1
    weighted: c.Flag = len(strengths) > 0
    cursor: c.Indices = rows.first[:]
    kept: c.Indices = empty("i", len(targets))
    there: c.Reals = empty("d", len(targets))
    back: c.Reals = empty("d", len(targets) if directed else 0)
    loops: c.Reals = filled("d", size, 0.0)
    kept_first: c.Indices = indices(size + 1)
    count: c.Index = 0
    u: c.Index
    arc: c.Index
    with c.nogil:
        for u in range(size):
            c.poll(4 + 8 * (first[u + 1] - first[u]))
            for arc in range(first[u], first[u + 1]):
                v: c.Index = targets[arc]
                strength: c.Real = strengths[edges[arc]] if weighted else 1.0
                if v == u:
                    loops[u] += strength
                    continue
                at: c.Index = cursor[v] - 1
                if at < first[v] or kept[at] != u:
                    at += 1
                    cursor[v] += 1
                    kept[at], there[at] = u, 0.0
                    if directed:
                        back[at] = 0.0
                if directed and ends[2 * edges[arc]] == u:
                    back[at] += strength
                else:
                    there[at] += strength
        for u in range(size):
            for arc in range(first[u], cursor[u]):
                kept[count], there[count] = kept[arc], there[arc]
                if directed:
                    back[count] = back[arc]
                count += 1
            kept_first[u + 1] = count
    forward = c.whole(there)[:count]
    distinct = contiguous_rows(c.whole(kept_first), c.whole(kept)[:count], indices(0))
    return Merged(distinct, forward, c.whole(back)[:count] if directed else forward, c.whole(loops))
