# compile: unchecked int float
"""Listing the *tight* arcs of a finished search: those whose weight is the difference between two distances."""

from __future__ import annotations

from array import array

import graphkit._core.native as c
from graphkit._core.arrays import empty, grown
from graphkit._rows import Explorer
from graphkit.algorithms.paths._search import Search

# After rounding has faked a negative cycle, the search is an interpreted one. C would refuse that as a `Search`.
Settled = Search


def tight_arcs(
    search: Settled, explorer: Explorer, goal: c.Index, horizon: c.Number
) -> tuple[array[int], array[int]]:
    """The arcs that end a shortest path from rank 0, and leave a vertex other than `goal` within the horizon.

    Gives their ends by rank, interleaved, and their edges' positions. Floats may miss by a share of the whole length.
    """
    first: c.Indices = explorer.rows.first
    stops: c.Indices = explorer.rows.stop
    targets: c.Indices = explorer.rows.targets
    edges: c.Indices = explorer.rows.edges
    weights: c.Numbers = explorer.weights
    order: c.Indices = search.order
    rank: c.Indices = search.rank
    via: c.Indices = search.via
    distance: c.Numbers = search.distance
    infinity: c.Number = explorer.arithmetic.infinity
    bars = explorer.bars
    tie: c.Number = explorer.arithmetic.tie
    whole: c.Number = abs(distance[rank[goal]])
    ready: c.Index = explorer.ready
    ends: c.Indices = empty("i", 256)
    positions: c.Indices = empty("i", 128)
    count: c.Long = 0
    tail: c.Index
    arc: c.Index
    for tail in range(search.settled):
        u: c.Index = order[tail]
        stop: c.Index = stops[u]
        if u != goal and distance[tail] <= horizon and stop <= ready:
            slack: c.Number = tie * max(whole, abs(distance[tail]))
            for arc in range(first[u], stop):
                head: c.Index = rank[targets[arc]]
                if head > 0 and head != tail and weights[arc] != infinity:  # noqa: SIM102
                    if via[head] == arc or distance[tail] + weights[arc] <= distance[head] + slack:
                        if bars is not None and bars.has(targets[arc], edges[arc]):
                            continue
                        if count == len(positions):
                            ends, positions = grown(ends, 4 * count), grown(positions, 2 * count)
                        ends[2 * count], ends[2 * count + 1], positions[count] = tail, head, edges[arc]
                        count += 1
            c.poll(64 + stop - first[u])
    return c.whole(ends), c.whole(positions)[:count]
