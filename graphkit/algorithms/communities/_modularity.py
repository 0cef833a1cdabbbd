# compile: unchecked
"""The modularity of some groups, straight from the edges."""

from __future__ import annotations

import graphkit._core.native as c
from graphkit._core.aliases import Label
from graphkit._core.arrays import filled, indices
from graphkit._core.labels import Labels


def assign_groups(part: c.Indices, numbering: Labels, groups: list[list[Label]]) -> list[Label]:
    """Set each vertex's `part` to the index of its group.

    Gives an empty list; or a list of the first label that is no vertex, or that is listed twice.
    """
    i: c.Index
    for i in range(len(groups)):
        group: list[Label] = groups[i]
        for label in group:
            u: c.Index = numbering.find_below(label, len(part))
            if u < 0 or part[u] >= 0:
                return [label]
            part[u] = i
    return []


def first_unassigned(part: c.Indices) -> int:
    """The first vertex without a part, or -1."""
    u: c.Index
    for u in range(len(part)):
        if part[u] < 0:
            return u
    return -1


def modularity_of(
    ends: c.Indices, strengths: c.Reals, directed: c.Flag, part: c.Indices, parts: c.Index, resolution: c.Real
) -> float:
    """If there are no `strengths`, each edge counts 1."""
    leaving: c.Reals = filled("d", parts, 0.0)
    entering: c.Reals = filled("d", parts, 0.0)
    inside: c.Real = 0
    total: c.Real = 0
    chance: c.Real = 0
    i: c.Long
    for i in range(len(strengths)):
        a: c.Index = part[ends[2 * i]]
        b: c.Index = part[ends[2 * i + 1]]
        leaving[a] += strengths[i]
        entering[b] += strengths[i]
        inside += strengths[i] * (a == b)
    if not len(strengths):  # Counting with integers is quicker than adding floats.
        counts: c.Indices = indices(2 * parts)
        within: c.Long = 0
        for i in range(len(ends) // 2):
            a, b = part[ends[2 * i]], part[ends[2 * i + 1]]
            counts[2 * a] += 1
            counts[2 * b + 1] += 1
            within += a == b
        inside = within
        for i in range(parts):
            leaving[i], entering[i] = counts[2 * i], counts[2 * i + 1]
    for i in range(parts):
        total += leaving[i]
        mean: c.Real = (leaving[i] + entering[i]) / 2
        chance += leaving[i] * entering[i] if directed else mean * mean
    return inside / total - resolution * chance / (total * total) if total else 0.0
