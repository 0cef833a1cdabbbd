# compile: unchecked int float
"""Johnson's reweighting, which lets methods for non-negative weights run on a graph with negative ones.

Each arc u -> v gains `potential[u] - potential[v]`. All paths between two vertices then gain the same, so the
shortest stay shortest. Johnson, "Efficient Algorithms for Shortest Paths in Sparse Networks", 1977.
"""

from __future__ import annotations

import graphkit._core.native as c
from graphkit._core.aliases import Number
from graphkit._core.rows import Rows
from graphkit.algorithms.paths._search import Search


def reweight(rows: Rows, weights: c.Numbers, potential: c.Numbers, infinity: c.Number) -> Number:
    """Make the weights by arc non-negative, in place, and give the least magnitude other than 0 that they had.

    A vertex's potential is the least distance to it.
    """
    first: c.Indices = rows.first
    targets: c.Indices = rows.targets
    finest: c.Number = infinity
    u: c.Index
    arc: c.Index
    for u in range(len(potential)):
        for arc in range(first[u], first[u + 1]):
            if weights[arc] != infinity:
                if weights[arc]:
                    finest = min(finest, abs(weights[arc]))
                # A sum of floats may be rounded to just below 0.
                weights[arc] = max(0, weights[arc] + (potential[u] - potential[targets[arc]]))
    return finest


def restore_distances(
    search: Search, weights: c.Numbers, potential: c.Numbers, finest: c.Number, rounds: c.Flag
) -> bool:
    """Give a finished search its true distances, by adding the true `weights` along its tree.

    Where numbers are rounded, says whether the search can be trusted: it cannot if it computed with magnitudes
    that dwarf the weights on some path, for then it could not tell that path from others.
    """
    order: c.Indices = search.order
    parent: c.Indices = search.parent
    via: c.Indices = search.via
    distance: c.Numbers = search.distance
    own: c.Number = abs(potential[order[0]])
    trusted: c.Flag = True
    rank: c.Index
    with c.nogil:
        for rank in range(1, search.settled):
            before: c.Number = distance[parent[rank]]
            weight: c.Number = weights[via[rank]]
            if rounds:
                used: c.Number = own + abs(potential[order[rank]]) + distance[rank]
                trusted = trusted and used <= 65536 * (abs(before) + abs(weight) + finest)
            distance[rank] = before + weight
    return trusted


def restore_row(
    source: c.Index, potential: c.Numbers, infinity: c.Number, table: c.Numbers, start: c.Long
) -> None:
    """Turn a row of reweighted distances from `source`, which lies in `table` from `start` on, into the true ones."""
    v: c.Index
    for v in range(len(potential)):
        if table[start + v] < infinity:
            table[start + v] += potential[v] - potential[source]
