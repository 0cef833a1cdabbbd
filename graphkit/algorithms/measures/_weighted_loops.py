# compile: unchecked int float
"""The centralities' loops that compute with weights, and so are compiled for each kind of number."""

from __future__ import annotations

import graphkit._core.native as c
from graphkit._core.aliases import Column, Number
from graphkit._core.arithmetic import Arithmetic, Compressed
from graphkit._core.arrays import empty
from graphkit._core.rows import Rows
from graphkit._core.weight_stats import finite_total
from graphkit.algorithms.measures._brandes import Brandes
from graphkit.algorithms.paths._search import Search


def least_weights(rows: Rows, weights: c.Numbers, distinct: Rows, arithmetic: Arithmetic) -> Column:
    """For each arc of `distinct`, the least weight of the edges in `rows` that have its ends."""
    first: c.Indices = rows.first
    targets: c.Indices = rows.targets
    edges: c.Indices = rows.edges
    distinct_first: c.Indices = distinct.first
    distinct_targets: c.Indices = distinct.targets
    least: c.Numbers = arithmetic.filled(len(distinct_targets), arithmetic.infinity)
    arc_to: c.Indices = empty("i", len(first) - 1)  # by vertex: the distinct arc to it from u
    u: c.Index
    arc: c.Index
    for u in range(len(arc_to)):
        for arc in range(distinct_first[u], distinct_first[u + 1]):
            arc_to[distinct_targets[arc]] = arc
        for arc in range(first[u], first[u + 1]):
            v: c.Index = targets[arc]
            if v != u and weights[edges[arc]] < least[arc_to[v]]:
                least[arc_to[v]] = weights[edges[arc]]
    return c.whole(least)


def share_among_lightest(
    rows: Rows, weights: c.Numbers, distinct: Rows, least: c.Numbers, sums: c.Reals, totals: c.Reals
) -> None:
    """Share the sum of each arc of `distinct` among the edges that it stands for and that weigh its `least`."""
    first: c.Indices = rows.first
    targets: c.Indices = rows.targets
    edges: c.Indices = rows.edges
    distinct_first: c.Indices = distinct.first
    distinct_targets: c.Indices = distinct.targets
    arc_to: c.Indices = empty("i", len(first) - 1)
    equals: c.Indices = empty("i", len(first) - 1)  # by vertex: how many such edges lead to it from u
    u: c.Index
    arc: c.Index
    turn: c.Index
    for u in range(len(arc_to)):
        for arc in range(distinct_first[u], distinct_first[u + 1]):
            arc_to[distinct_targets[arc]], equals[distinct_targets[arc]] = arc, 0
        for turn in range(2):
            for arc in range(first[u], first[u + 1]):
                v: c.Index = targets[arc]
                if v != u and weights[edges[arc]] == least[arc_to[v]]:
                    if turn:
                        totals[edges[arc]] += sums[arc_to[v]] / equals[v]
                    else:
                        equals[v] += 1


def weight_at_ends(
    ends: c.Indices,
    weights: c.Numbers,
    leaving: c.Flag,
    entering: c.Flag,
    loops_twice: c.Flag,
    infinity: c.Number,
    totals: c.Numbers,
) -> None:
    """Add each edge's weight to the total of its source, of its target, or of both."""
    i: c.Long
    for i in range(0 if leaving else 1, len(ends), 1 if leaving and entering else 2):
        u: c.Index = ends[i]
        if loops_twice or not (leaving and i & 1 and u == ends[i - 1]):
            endless: c.Flag = weights[i >> 1] == infinity or totals[u] == infinity
            totals[u] = infinity if endless else totals[u] + weights[i >> 1]


def exported(totals: c.Numbers, arithmetic: Arithmetic) -> list[Number]:
    """A kernel's numbers as the user's."""
    if not (c.NATIVE and arithmetic.variant == "int"):
        return list(map(arithmetic.export, totals))
    values = list(c.whole(totals))
    plain: c.Number = arithmetic.plain
    infinity: c.Number = arithmetic.infinity
    step: c.Number = arithmetic.step if isinstance(arithmetic, Compressed) else 0
    unit = arithmetic.unit if isinstance(arithmetic, Compressed) else 0
    u: c.Index
    for u in range(len(totals)):
        if step and plain <= totals[u] < infinity:
            multiple: c.Number = (totals[u] + plain) // step
            values[u] = unit * multiple + (totals[u] - multiple * step)
        elif not -plain < totals[u] < plain:
            values[u] = arithmetic.export(values[u])
    return values


def total_distance(search: Search, arithmetic: Arithmetic) -> Number:
    """The sum of a search's distances, at any size."""
    distance: c.Numbers = search.distance
    total: c.Number = 0
    rank: c.Index
    if not (c.NATIVE and arithmetic.variant == "int"):
        for rank in range(search.settled):
            total += distance[rank]
        return total
    if not isinstance(arithmetic, Compressed):
        return finite_total(c.whole(distance)[: search.settled])
    multiples: c.Numbers = arithmetic.empty(search.settled)
    rests: c.Numbers = arithmetic.empty(search.settled)
    step: c.Number = arithmetic.step
    for rank in range(search.settled):
        multiples[rank] = (distance[rank] + step // 2) // step
        rests[rank] = distance[rank] + step // 2 - multiples[rank] * step  # This keeps them positive.
    half: Number = arithmetic.plain
    return (
        finite_total(c.whole(multiples)) * arithmetic.unit
        + finite_total(c.whole(rests))
        - half * search.settled
    )


def total_inverse(search: Search) -> float:
    """The sum of one over each of a search's distances that is not 0."""
    distance: c.Numbers = search.distance
    total: c.Real = 0
    rank: c.Index
    for rank in range(search.settled):
        if distance[rank] > 0:
            total += 1.0 / distance[rank]
    return total


def list_tight_arcs(search: Search, weights: c.Numbers, tie: c.Number, brandes: Brandes) -> None:
    """Give `brandes` the order and the tight arcs of a finished search over the same rows.

    A tight arc must lead to a vertex that was settled later. Otherwise floats that are too small to change a
    sum could make a cycle of tight arcs.
    """
    first: c.Indices = brandes.first
    targets: c.Indices = brandes.targets
    order: c.Indices = brandes.order
    tight: c.Indices = brandes.tight
    tight_first: c.Indices = brandes.tight_first
    settled: c.Indices = search.order
    rank: c.Indices = search.rank
    distance: c.Numbers = search.distance
    reached: c.Index = search.settled
    listed: c.Index = 0
    i: c.Index
    arc: c.Index
    with c.nogil:
        for i in range(reached):
            u: c.Index = settled[i]
            here: c.Number = distance[i]
            order[i] = u
            for arc in range(first[u], first[u + 1]):
                # As in the search by hops, there is no branch. An unreached vertex's rank of -1 is read as 0.
                v: c.Index = targets[arc]
                later: c.Index = rank[v] > i
                tight[listed] = v
                there: c.Number = distance[later * rank[v]]
                listed += later & (here + weights[arc] <= there + tie * there)
            tight_first[i + 1] = listed
