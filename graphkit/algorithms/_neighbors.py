# compile: unchecked
"""A graph's rows without loops and parallel edges, which most measures leave out.

An arc of these rows may stand for several edges, so their `edges` are empty.
"""

from __future__ import annotations

import graphkit._core.native as c
from graphkit._core.arrays import empty, indices
from graphkit._core.memo import Key
from graphkit._core.rows import Rows, build_csr, contiguous_rows
from graphkit._rows import Packed

_SUCCESSORS: Key[Rows] = Key()
_PREDECESSORS: Key[Rows] = Key()
_NEIGHBORS: Key[Rows] = Key()


def successors(packed: Packed) -> Rows:
    """Each vertex's distinct successors."""
    return packed.memo.get(_SUCCESSORS) or packed.memo.put(_SUCCESSORS, _distinct(packed.rows()))


def predecessors(packed: Packed) -> Rows:
    """Each vertex's distinct predecessors."""
    if not packed.directed:
        return successors(packed)
    return packed.memo.get(_PREDECESSORS) or packed.memo.put(_PREDECESSORS, _distinct(packed.in_rows()))


def neighbors(packed: Packed) -> Rows:
    """Each vertex's distinct neighbours, whichever way the edges lead."""
    if not packed.directed:
        return successors(packed)
    return packed.memo.get(_NEIGHBORS) or packed.memo.put(_NEIGHBORS, _distinct(packed.undirected_rows()))


def both_ways(rows: Rows) -> Rows:
    """Each arc and its reverse. Unlike in `neighbors`, two opposite arcs then count twice at each end."""
    first: c.Indices = rows.first
    targets: c.Indices = rows.targets
    ends: c.Indices = empty("i", 2 * len(targets))
    u: c.Index
    arc: c.Long
    for u in range(len(first) - 1):
        for arc in range(first[u], first[u + 1]):
            ends[2 * arc] = u
            ends[2 * arc + 1] = targets[arc]
    return build_csr(c.whole(ends), len(targets), len(first) - 1, True, True)


def _distinct(rows: Rows) -> Rows:
    """Keep each row's first arc to each other vertex."""
    first: c.Indices = rows.first
    targets: c.Indices = rows.targets
    size: c.Index = len(first) - 1
    kept_first: c.Indices = indices(size + 1)
    kept_targets: c.Indices = empty("i", first[size])
    met_from: c.Indices = indices(size, -1)  # by vertex: the latest row that led to it
    kept: c.Index = 0
    u: c.Index
    arc: c.Index
    with c.nogil:
        for u in range(size):
            c.poll(1 + first[u + 1] - first[u])
            met_from[u] = u  # This leaves out the loops.
            for arc in range(first[u], first[u + 1]):
                v: c.Index = targets[arc]
                if met_from[v] != u:
                    met_from[v] = u
                    kept_targets[kept] = v
                    kept += 1
            kept_first[u + 1] = kept
    return contiguous_rows(c.whole(kept_first), c.whole(kept_targets)[:kept], indices(0))
