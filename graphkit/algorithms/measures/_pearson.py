# compile: unchecked
"""Pearson's correlation between the degrees at the two ends of an edge."""

from __future__ import annotations

from math import nan, sqrt

import graphkit._core.native as c
from graphkit._core.arrays import filled, indices


def degree_correlation(ends: c.Indices, strengths: c.Reals, size: c.Index, directed: c.Flag) -> float:
    """An undirected edge counts from both ends, and a loop once. If there are no `strengths`, degrees count edges."""
    starts: c.Indices = indices(size)  # by vertex: how many of the pairs begin with it,
    stops: c.Indices = indices(size) if directed else c.whole(starts)  # and end with it
    x: c.Reals = filled("d", size, 0.0)  # by vertex: its degree as the first of a pair,
    y: c.Reals = filled("d", size, 0.0) if directed else c.whole(x)  # and as the second
    loops: c.Long = 0
    e: c.Long
    u: c.Index
    for e in range(len(ends) // 2):
        starts[ends[2 * e]] += 1
        stops[ends[2 * e + 1]] += 1
        loops += ends[2 * e] == ends[2 * e + 1]
    for e in range(len(strengths)):
        x[ends[2 * e]] += strengths[e]
        y[ends[2 * e + 1]] += strengths[e]
    for u in range(0 if len(strengths) else size):
        x[u], y[u] = starts[u], stops[u]
    for e in range(len(ends) // 2 if loops and not directed else 0):
        starts[ends[2 * e]] -= ends[2 * e] == ends[2 * e + 1]
    spread_x: c.Real = _center(x, starts, ends[0]) if len(ends) else 0.0
    spread_y: c.Real = _center(y, stops, ends[1]) if len(ends) and directed else spread_x
    if spread_x == 0 or spread_y == 0:
        return nan
    even: c.Real = 0  # Two sums let the additions overlap.
    odd: c.Real = 0
    for e in range(len(ends) // 2):
        even, odd = odd, even + x[ends[2 * e]] * y[ends[2 * e + 1]]
    total: c.Real = (even + odd) * (1 if directed else 2)
    for e in range(len(ends) // 2 if loops and not directed else 0):
        total -= x[ends[2 * e]] * x[ends[2 * e]] if ends[2 * e] == ends[2 * e + 1] else 0.0
    return max(-1.0, min(1.0, total / (sqrt(spread_x) * sqrt(spread_y))))


@c.direct
def _center(values: c.Reals, times: c.Indices, sample: c.Index) -> c.Real:
    """Subtract the mean from the values, and give the sum of their squares. Value `u` counts `times[u]` times.

    The mean is summed relative to `values[sample]`, which must count, so that equal values give exactly 0.
    """
    origin: c.Real = values[sample]
    total: c.Real = 0
    count: c.Long = 0
    squares: c.Real = 0
    u: c.Index
    for u in range(len(values)):
        total += times[u] * (values[u] - origin)
        count += times[u]
    origin += total / count
    for u in range(len(values)):
        values[u] -= origin
        squares += times[u] * values[u] * values[u]
    return squares
