# compile: unchecked
"""Pearson's correlation between the degrees at the two ends of an edge."""

from __future__ import annotations

from math import nan, sqrt

import graphkit._core.native as c
from graphkit._core.arrays import filled


def degree_correlation(ends: c.Indices, strengths: c.Reals, size: c.Index, directed: c.Flag) -> float:
    """An undirected edge counts from both ends, and a loop once. If there are no `strengths`, degrees count edges."""
    leaving: c.Reals = filled("d", size, 0.0)
    entering: c.Reals = filled("d", size, 0.0) if directed else c.whole(leaving)
    count: c.Long = len(ends) // 2
    e: c.Long
    for e in range(count):
        strength: c.Real = strengths[e] if len(strengths) else 1.0
        leaving[ends[2 * e]] += strength
        entering[ends[2 * e + 1]] += strength
    # Sums are taken about the first edge's degrees, so that equal degrees give exactly 0, and then about the means.
    mean_x: c.Real = leaving[ends[0]] if count else 0.0
    mean_y: c.Real = entering[ends[1]] if count and directed else mean_x
    turn: c.Index
    for turn in range(2):
        total: c.Real = 0
        sum_x: c.Real = 0
        sum_y: c.Real = 0
        sum_xx: c.Real = 0
        sum_yy: c.Real = 0
        sum_xy: c.Real = 0
        for e in range(count):
            x: c.Real = leaving[ends[2 * e]] - mean_x
            y: c.Real = entering[ends[2 * e + 1]] - mean_y
            share: c.Real = 0.5 if not directed and ends[2 * e] == ends[2 * e + 1] else 1.0
            total += share
            sum_x += share * x
            sum_y += share * y
            sum_xx += share * x * x
            sum_yy += share * y * y
            sum_xy += share * x * y
        if not directed:
            sum_x = sum_y = (sum_x + sum_y) / 2
            sum_xx = sum_yy = (sum_xx + sum_yy) / 2
        if sum_xx == 0 or sum_yy == 0:
            return nan
        if turn == 0:
            mean_x, mean_y = mean_x + sum_x / total, mean_y + sum_y / total
    return max(-1.0, min(1.0, sum_xy / (sqrt(sum_xx) * sqrt(sum_yy))))
