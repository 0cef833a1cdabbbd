# compile: unchecked int float
"""Passes over whole columns of capacities, costs or flows, in any kind of number."""

from __future__ import annotations

from array import array

import graphkit._core.native as c
from graphkit._core.aliases import Number
from graphkit._core.arrays import empty


def greatest_magnitude(values: c.Numbers) -> Number:
    """The greatest absolute value, or 0."""
    greatest: c.Number = 0
    i: c.Long
    for i in range(len(values)):
        greatest = max(greatest, abs(values[i]))
    return greatest


def outside(values: c.Numbers, low: c.Number, high: c.Number) -> array[int]:
    """The positions of the values that are below `low` or above `high`."""
    found: c.Indices = empty("i", len(values))
    count: c.Index = 0
    i: c.Index
    for i in range(len(values)):
        found[count] = i
        count += (values[i] < low) | (values[i] > high)
    return c.whole(found)[:count]


def read_digits(rests: c.Numbers, grain: c.Number, counts: c.Longs, shift: c.Long) -> tuple[Number, int]:
    """Shift each count up by some bits, and move into it the whole grains of its rest.

    A count that would reach 2**60 stays there, and loses its rest. Gives the greatest magnitude among the rests, and
    how many are not 0.
    """
    limit: c.Long = 1 << 60
    threshold: c.Long = max(1, limit >> min(shift, 60))
    factor: c.Long = limit // threshold
    greatest: c.Number = 0
    unread: c.Long = 0
    i: c.Long
    for i in range(len(rests)):
        rest: c.Number = rests[i]
        if abs(counts[i]) >= threshold:
            counts[i], rests[i] = limit if counts[i] > 0 else -limit, 0
        elif rest:
            grains: c.Number = abs(rest) // grain
            grains = grains if rest > 0 else -grains
            digit: c.Long = int(grains)
            counts[i] = counts[i] * factor + digit
            rests[i] = rest = rest - grains * grain
            greatest = max(greatest, abs(rest))
            unread += rest != 0
        else:
            counts[i] *= factor
    return greatest, unread


def add_grains(totals: c.Numbers, counts: c.Longs, grain: c.Number) -> None:
    """Add so many grains to each total."""
    i: c.Long
    for i in range(len(totals)):
        totals[i] += counts[i] * grain


def put(target: c.Numbers, positions: c.Indices, values: c.Numbers) -> None:
    """Set `target[positions[i]] = values[i]`."""
    i: c.Long
    for i in range(len(positions)):
        target[positions[i]] = values[i]


def add_throughputs(ends: c.Indices, flows: c.Numbers, totals: c.Numbers) -> None:
    """Add to each vertex's total all that flows in or out."""
    edge: c.Long
    for edge in range(len(flows)):
        totals[ends[2 * edge]] += abs(flows[edge])
        totals[ends[2 * edge + 1]] += abs(flows[edge])


def keep_within(flows: c.Numbers, lowers: c.Numbers, capacities: c.Numbers) -> None:
    """Bring back the flows that rounding has put just outside their bounds."""
    i: c.Long
    for i in range(len(flows)):
        flows[i] = max(lowers[i], min(flows[i], capacities[i]))
