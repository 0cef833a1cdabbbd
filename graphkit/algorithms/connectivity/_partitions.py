# compile: unchecked
"""Reading a partition of the vertices, which is an array of the part that each is in."""

from __future__ import annotations

from array import array
from collections.abc import Sequence

import graphkit._core.native as c
from graphkit._core.aliases import Label
from graphkit._core.arrays import empty, indices


def members(
    labels: Sequence[Label], part: c.Indices, count: c.Index, leaders: array[int] | None = None
) -> list[list[Label]]:
    """The labels in each part below `count`, in the order of the vertices, by a counting sort.

    With `leaders`, each part's list begins with one more vertex: `leaders[i]` for part `i`.
    """
    size: c.Index = len(part)
    if count == 1 and leaders is None:
        return [list(labels)]
    if not c.NATIVE and leaders is None:  # The interpreter appends more quickly than it sorts.
        groups: list[list[Label]] = [[] for _ in range(count + 1)]
        for label, number in zip(labels, part):
            groups[number if number < count else count].append(label)
        return groups[:count]
    # Each list is filled from its end. The parts from `count` up share one last list, which is dropped.
    start: c.Indices = indices(count + 1, leaders is not None)
    u: c.Index
    i: c.Index
    for u in range(size):
        start[min(part[u], count)] += 1
    for i in range(count):
        start[i + 1] += start[i]
    order: c.Indices = empty("i", start[count])
    for u in range(size - 1, -1, -1):
        i = min(part[u], count)
        start[i] -= 1
        order[start[i]] = u
    if leaders is not None:
        leader: c.Indices = leaders
        for i in range(count + 1):
            start[i] -= 1
            order[start[i]] = leader[i] if i < count else 0
    unlabelled: c.Flag = labels == range(size)
    flat = [order[i] if unlabelled else labels[order[i]] for i in range(start[count])]
    return [flat[start[i] : start[i + 1]] for i in range(count)]


def crossing_edges(ends: c.Indices, edge_count: c.Long, part: c.Indices) -> tuple[array[int], array[int]]:
    """For each edge between two parts, the part of its source and the part of its target."""
    sources: c.Longs = empty("q", edge_count)
    targets: c.Longs = empty("q", edge_count)
    count: c.Long = 0
    edge: c.Long
    for edge in range(edge_count):
        sources[count], targets[count] = part[ends[2 * edge]], part[ends[2 * edge + 1]]
        count += sources[count] != targets[count]
    return c.whole(sources)[:count], c.whole(targets)[:count]
