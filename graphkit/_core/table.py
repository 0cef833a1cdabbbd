# compile: checked
"""Whole-table operations on the edge columns, which never look at a backend's index."""

from __future__ import annotations

from array import array
from bisect import bisect_left
from collections.abc import Sequence
from typing import NamedTuple, cast, final

import graphkit._core.native as c
from graphkit._core.aliases import Column
from graphkit._core.arrays import empty, indices, take


@final
@c.struct
class EdgeIds:
    """The id of the edge at each position. It never changes, so a result may keep it.

    The first positions have the ids in `listed`, which rise; those after them count up from `fresh`.
    """

    listed: Sequence[int]
    fresh: c.Long
    unlisted: c.Long  # the first position that is not listed

    def __init__(self, listed: Sequence[int] = (), fresh: int = 0) -> None:
        self.listed, self.fresh, self.unlisted = listed, fresh, len(listed)

    @c.dual
    def at(self, position: c.Long) -> int:
        """The id at a position."""
        listed: c.Column = cast("Column", self.listed)
        return listed[position] if position < self.unlisted else self.fresh + position - self.unlisted

    @c.dual
    def position(self, edge_id: int) -> int:
        """Where the edge is or will be, or -1."""
        if edge_id >= self.fresh:
            return edge_id + (self.unlisted - self.fresh)
        position = bisect_left(self.listed, edge_id)
        return position if position < self.unlisted and self.listed[position] == edge_id else -1

    def take(self, positions: c.Indices) -> array[int]:
        """The ids of many positions."""
        listed: c.Longs = cast("array[int]", self.listed or array("q"))
        shift: c.Long = self.fresh - self.unlisted
        ids: c.Longs = empty("q", len(positions))
        i: c.Long
        for i in range(len(positions)):
            ids[i] = listed[positions[i]] if positions[i] < len(listed) else positions[i] + shift
        return c.whole(ids)


COUNTING = EdgeIds()
"""The ids of edges of which none has been dropped: each is its position."""


class Table(NamedTuple):
    """The columns of some edges, in insertion order, with no index and no removed edges."""

    ends: array[int]  # each edge's source, and then its target
    weights: Column
    keys: array[int]  # empty where each edge's key is its target
    ids: EdgeIds

    def select(self, positions: array[int], next_id: int) -> Table:
        """The table of some of the edges, under the same ids."""
        keys = self.keys and take(self.keys, positions)
        ids = EdgeIds(self.ids.take(positions), next_id)
        return Table(pairs_at(self.ends, positions), take(self.weights, positions), keys, ids)


def new_table(ends: array[int], weights: Column) -> Table:
    """The table of edges that have no keys, and whose ids count from 0."""
    return Table(ends, weights, indices(0), COUNTING)


def pairs_at(ends: c.Indices, positions: c.Indices) -> array[int]:
    """The interleaved ends of the edges at some positions."""
    pairs: c.Indices = empty("i", 2 * len(positions))
    i: c.Long
    for i in range(len(positions)):
        pairs[2 * i] = ends[2 * positions[i]]
        pairs[2 * i + 1] = ends[2 * positions[i] + 1]
    return c.whole(pairs)


def unmarked(marks: c.Bytes, size: c.Index) -> array[int]:
    """The positions below `size` whose mark is 0."""
    found: c.Indices = empty("i", size)
    count: c.Index = 0
    i: c.Index
    for i in range(size):
        found[count] = i
        count += marks[i] == 0
    return c.whole(found)[:count]


def edges_within(ends: c.Indices, closed: c.Bytes, closed_edges: c.Bytes) -> array[int]:
    """The positions of the edges that are not marked in `closed_edges`, and have no end marked in `closed`."""
    found: c.Indices = empty("i", len(closed_edges))
    count: c.Index = 0
    i: c.Index
    for i in range(len(closed_edges)):
        found[count] = i
        count += (closed_edges[i] | closed[ends[2 * i]] | closed[ends[2 * i + 1]]) == 0
    return c.whole(found)[:count]


def between_groups(ends: c.Indices, group: c.Indices) -> array[int]:
    """The positions of the edges that join two groups, or were loops to begin with."""
    found: c.Indices = empty("i", len(ends) // 2)
    count: c.Index = 0
    i: c.Index
    for i in range(len(found)):
        found[count] = i
        count += group[ends[2 * i]] != group[ends[2 * i + 1]] or ends[2 * i] == ends[2 * i + 1]
    return c.whole(found)[:count]


def inverse(positions: c.Indices, size: int) -> array[int]:
    """For each number below `size`, its index in `positions`, or -1."""
    result: c.Indices = indices(size, -1)
    i: c.Index
    for i in range(len(positions)):
        result[positions[i]] = i
    return c.whole(result)
