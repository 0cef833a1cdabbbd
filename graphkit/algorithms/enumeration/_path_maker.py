# compile: unchecked
"""Making many `Path`s of one graph."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import graphkit._core.native as c
from graphkit._core.aliases import Column, Label, Number
from graphkit._core.arrays import empty
from graphkit._core.labels import Labels
from graphkit._core.weight_stats import WeightStats
from graphkit._rows import Packed
from graphkit.algorithms._structure import total_weight
from graphkit.algorithms.enumeration._listed_path import ListedPath

_new = object.__new__


@c.struct
class PathMaker:
    """A subclass finds one walk after another, and leaves each in `vertices` and `edges`, by number and position."""

    vertices: c.Indices
    edges: c.Indices
    numbering: Labels
    names: list[Label]  # by vertex: its label once a path has had it, so that the paths share one object
    ids: Sequence[int]  # by position
    weights: Column
    are_ones: c.Flag
    is_plain: c.Flag  # whether Python's own sum of the weights is right

    def __init__(self, packed: Packed) -> None:
        self.vertices, self.edges = empty("i", packed.vertex_count + 1), empty("i", packed.vertex_count + 1)
        self.numbering, self.weights = packed.numbering, packed.weights()
        self.names, self.ids = [None] * packed.vertex_count, packed.ids
        stats = WeightStats(self.weights)
        self.are_ones = stats.all_ones
        self.is_plain = not stats.kinds or (
            stats.kinds.keys() <= {"float", "inf"} and not stats.magnitude >> 1023
        )

    def take(self, most: c.Index) -> list[ListedPath[Any]]:
        """The next paths: as many as `most`, or fewer if they are long. Each one's length is its weight."""
        paths: list[ListedPath[Any]] = []
        positions: c.Indices = empty("i", 16 * most)
        used: c.Long = 0
        i: c.Index
        while len(paths) < most and used < 1 << 16:
            count: c.Index = self.advance()
            if count < 0:
                break
            if used + count >= len(positions):
                positions = c.whole(positions) + empty("i", used + count)
            positions[used] = count
            for i in range(count):
                positions[used + 1 + i] = self.edges[i]
            paths.append(self.path(count, used))
            used += 1 + count
        batch = self.ids, c.whole(positions)
        for path in paths:
            path._batch = batch
        return paths

    @c.step
    def advance(self) -> c.Index:
        """Find the next walk, and give the count of its edges; or -1 if there is none."""
        return -1

    @c.direct
    def path(self, count: c.Index, at: c.Long) -> ListedPath[Any]:
        weights: c.Column = self.weights
        length: Number = count if self.are_ones else 0
        i: c.Index
        if not self.is_plain:
            length = total_weight(weights, c.whole(self.edges)[:count])
        elif not self.are_ones:
            for i in range(count):
                length += weights[self.edges[i]]
        labels: list[Label] = [None] * (count + 1)
        for i in range(count + 1):
            if self.names[self.vertices[i]] is None:
                self.names[self.vertices[i]] = self.numbering.at(self.vertices[i])
            labels[i] = self.names[self.vertices[i]]
        c.untrack(labels)
        path: ListedPath[Any] = _new(ListedPath)  # Calling the class would take as long as all the rest.
        path.vertices, path.length, path._at = labels, length, at
        return path
