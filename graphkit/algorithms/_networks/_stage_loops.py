# compile: unchecked
"""Passes over all edges or vertices of a network in which everything is counted in 64 bits."""

from __future__ import annotations

from array import array

import graphkit._core.native as c
from graphkit._core.arrays import empty, indices


def has_least_long(values: c.Longs) -> bool:
    """Whether some value is -2**63, whose magnitude does not fit in 64 bits."""
    count: c.Long = 0
    i: c.Long
    for i in range(len(values)):
        count += values[i] < 0 and values[i] - 1 > 0
    return count > 0


def reduced_costs(ends: c.Indices, costs: c.Longs, potentials: c.Longs) -> array[int]:
    """Each edge's cost, plus its source's potential, less its target's."""
    reduced: c.Longs = empty("q", len(costs))
    edge: c.Long
    for edge in range(len(costs)):
        reduced[edge] = costs[edge] + potentials[ends[2 * edge]] - potentials[ends[2 * edge + 1]]
    return c.whole(reduced)


def is_cheapest(reduced: c.Longs, flows: c.Longs, lowers: c.Longs, capacities: c.Longs) -> bool:
    """Whether every edge whose reduced cost is not 0 is at the bound that this calls for."""
    faults: c.Long = 0
    edge: c.Long
    for edge in range(len(flows)):
        if reduced[edge]:
            faults += flows[edge] != (lowers[edge] if reduced[edge] > 0 else capacities[edge])
    return faults == 0


def at_bounds(reduced: c.Longs, lowers: c.Longs, capacities: c.Longs) -> array[int]:
    """Flows at the lower bound where the reduced cost is positive, full where it is negative, and else 0."""
    flows: c.Longs = empty("q", len(reduced))
    edge: c.Long
    for edge in range(len(flows)):
        flows[edge] = lowers[edge] if reduced[edge] > 0 else capacities[edge] if reduced[edge] else 0
    return c.whole(flows)


def open_ways(reduced: c.Longs) -> tuple[array[int], array[int]]:
    """Bounds that let a flow of 0 fall, or rise, wherever that has no negative reduced cost."""
    lowers: c.Longs = empty("q", len(reduced))
    capacities: c.Longs = empty("q", len(reduced))
    edge: c.Long
    for edge in range(len(reduced)):
        lowers[edge], capacities[edge] = -1 if reduced[edge] <= 0 else 0, reduced[edge] >= 0
    return c.whole(lowers), c.whole(capacities)


def within(values: c.Longs, bound: c.Long) -> array[int]:
    """The positions of the values whose magnitude is below a bound."""
    found: c.Indices = empty("i", len(values))
    count: c.Index = 0
    i: c.Index
    for i in range(len(values)):
        found[count] = i
        count += abs(values[i]) < bound
    return c.whole(found)[:count]


def clamped(values: c.Longs, bound: c.Long) -> array[int]:
    """A copy in which no magnitude is above a bound."""
    copy: c.Longs = empty("q", len(values))
    i: c.Long
    for i in range(len(values)):
        copy[i] = max(-bound, min(values[i], bound))
    return c.whole(copy)


def subtract(values: c.Longs, amounts: c.Longs) -> None:
    """Take an amount off each value."""
    i: c.Long
    for i in range(len(values)):
        values[i] -= amounts[i]


def add_outflows(ends: c.Indices, flows: c.Longs, times: c.Long, totals: c.Longs) -> None:
    """Add to each vertex's total so many times what leaves it less what enters it."""
    edge: c.Long
    for edge in range(len(flows)):
        if flows[edge]:
            totals[ends[2 * edge]] += times * flows[edge]
            totals[ends[2 * edge + 1]] -= times * flows[edge]


def count_hubs(ends: c.Indices, size: c.Index) -> tuple[int, int]:
    """The number of *hubs*, whose degree is over a 32nd of the number of vertices, and the sum of their degrees."""
    degrees: c.Indices = indices(size)
    hubs: c.Long = 0
    total: c.Long = 0
    i: c.Long
    for i in range(len(ends)):
        degrees[ends[i]] += 1
    for i in range(size):
        if degrees[i] > size // 32:
            hubs += 1
            total += degrees[i]
    return hubs, total


def edges_at(ends: c.Indices, u: c.Index, side: c.Index) -> array[int]:
    """The positions of the edges that leave a vertex (`side` is 0) or enter it (1)."""
    found: c.Indices = empty("i", len(ends) // 2)
    count: c.Index = 0
    edge: c.Index
    for edge in range(len(found)):
        found[count] = edge
        count += ends[2 * edge + side] == u
    return c.whole(found)[:count]
