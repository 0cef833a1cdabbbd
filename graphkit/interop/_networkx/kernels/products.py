# compile: unchecked
"""The steps of the power iterations, with every float added in the order of NetworkX, or of NumPy under it."""

from __future__ import annotations

from array import array

import graphkit._core.native as c
from graphkit._core.arrays import empty, filled, indices
from graphkit._core.rows import Rows
from graphkit.interop._networkx.kernels.live import LiveRows, attribute


def spread(rows: Rows, weights: c.Reals, scores: c.Reals, sums: c.Reals) -> None:
    """Add each vertex's score, times the weight of each of its arcs, to the sum at the arc's target."""
    first: c.Indices = rows.first
    targets: c.Indices = rows.targets
    u: c.Index
    arc: c.Index
    with c.nogil:
        for u in range(len(scores)):
            for arc in range(first[u], first[u + 1]):
                sums[targets[arc]] += scores[u] * weights[arc]


def scale_and_shift(values: c.Reals, factor: c.Real, shifts: c.Reals, shift_factor: c.Real) -> None:
    """`values = factor * values + shift_factor * shifts`."""
    i: c.Index
    for i in range(len(values)):
        values[i] = factor * values[i] + shift_factor * shifts[i]


def divide(values: c.Reals, divisor: c.Real) -> None:
    i: c.Index
    for i in range(len(values)):
        values[i] /= divisor


def changes(new: c.Reals, old: c.Reals) -> array[float]:
    gaps: c.Reals = empty("d", len(new))
    i: c.Index
    for i in range(len(new)):
        gaps[i] = abs(new[i] - old[i])
    return c.whole(gaps)


def running_sum(values: c.Reals, places: c.Indices) -> float:
    """Some values added from left to right. Python's `sum` corrects its rounding from 3.12 on."""
    total: c.Real = 0
    i: c.Index
    for i in range(len(places)):
        total += values[places[i]]
    return total


@c.dual
def pairwise_sum(values: c.Reals, start: c.Index, count: c.Index) -> c.Real:
    """A sum as NumPy forms it: by halves down to 128 terms, which go into eight lanes, with the rest added last."""
    if count > 128:
        half: c.Index = count // 16 * 8
        return pairwise_sum(values, start, half) + pairwise_sum(values, start + half, count - half)
    laned: c.Index = count // 8 * 8
    total: c.Real = _lanes(values, start, 8, start + laned) if laned else 0
    i: c.Index
    for i in range(start + laned, start + count):
        total += values[i]
    return total


@c.direct
def _lanes(values: c.Reals, start: c.Index, width: c.Index, stop: c.Index) -> c.Real:
    if width > 1:
        return _lanes(values, start, width >> 1, stop) + _lanes(
            values, start + (width >> 1), width >> 1, stop
        )
    total: c.Real = 0
    i: c.Index
    for i in range(start, stop, 8):
        total += values[i]
    return total


def summed_weights(rows: LiveRows, key: object) -> array[float]:
    """By arc: its weight as a float, with those of parallel edges added up."""
    weights: c.Reals = filled("d", len(rows.data), 0.0)
    arc: c.Index
    for arc in range(len(weights)):
        c.poll(32)
        if c.NATIVE:
            c.prefetch_item(rows.attributes, arc + 16)
            c.prefetch_table(rows.attributes, arc + 8)
        if rows.attributes[arc] is None:
            for data in rows.data[arc].values():
                weights[arc] += attribute(data, key, 1)
        else:
            weights[arc] += attribute(rows.attributes[arc], key, 1)
    return c.whole(weights)


def normalize_rows(rows: Rows, weights: c.Reals) -> array[int]:
    """Make each row add up to 1, as SciPy would, and give the vertices whose rows add up to 0."""
    first: c.Indices = rows.first
    by_target: c.Reals = _sorted_by_target(rows, weights)
    dangling = array("i")
    u: c.Index
    arc: c.Index
    for u in range(len(first) - 1):
        degree: c.Index = first[u + 1] - first[u]
        total: c.Real = (
            by_target[first[u]] + pairwise_sum(by_target, first[u] + 1, degree - 1) if degree else 0
        )
        if total == 0:
            dangling.append(u)
        else:
            total = 1 / total
        for arc in range(first[u], first[u + 1]):
            weights[arc] *= total
    return dangling


@c.direct
def _sorted_by_target(rows: Rows, weights: c.Reals) -> array[float]:
    """The weights with each row in the order of its targets: list the arcs into each vertex, then deal them back."""
    first: c.Indices = rows.first
    targets: c.Indices = rows.targets
    latest: c.Indices = indices(len(first), -1)
    earlier: c.Indices = empty("i", len(targets))
    tails: c.Indices = empty("i", len(targets))
    cursor: c.Indices = rows.first[:]
    result: c.Reals = empty("d", len(targets))
    u: c.Index
    arc: c.Index
    for u in range(len(first) - 1):
        for arc in range(first[u], first[u + 1]):
            tails[arc], earlier[arc], latest[targets[arc]] = u, latest[targets[arc]], arc
    for u in range(len(first) - 1):
        arc = latest[u]
        while arc >= 0:
            result[cursor[tails[arc]]] = weights[arc]
            cursor[tails[arc]] += 1
            arc = earlier[arc]
    return c.whole(result)
