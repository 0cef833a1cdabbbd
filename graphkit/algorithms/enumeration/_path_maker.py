# compile: unchecked
"""Making many `Path`s of one graph."""

from __future__ import annotations

from typing import Any

import graphkit._core.native as c
from graphkit._core.aliases import Column, Number
from graphkit._core.arrays import empty
from graphkit._core.labels import Labels
from graphkit._core.path import Path
from graphkit._core.weight_stats import WeightStats
from graphkit._rows import Packed
from graphkit.algorithms._structure import total_weight


@c.struct
class PathMaker:
    """A subclass finds one walk after another, and leaves each in `vertices` and `edges`, by number and position."""

    vertices: c.Indices
    edges: c.Indices
    numbering: Labels
    ids: Any  # by position; `None` if they are the positions
    weights: Column
    are_ones: c.Flag
    is_plain: c.Flag  # whether Python's own sum of the weights is right

    def __init__(self, packed: Packed) -> None:
        self.vertices, self.edges = empty("i", packed.vertex_count + 1), empty("i", packed.vertex_count + 1)
        self.numbering, self.weights = packed.numbering, packed.weights()
        self.ids = None if packed.ids == range(packed.edge_count) else packed.ids
        stats = WeightStats(self.weights)
        self.are_ones = stats.all_ones
        self.is_plain = not stats.kinds or (
            stats.kinds.keys() <= {"float", "inf"} and not stats.magnitude >> 1023
        )

    def take(self, most: c.Index) -> list[Path[Any]]:
        """The next paths: as many as `most`, or fewer if they are long. Each one's length is its weight."""
        paths: list[Path[Any]] = []
        total: c.Long = 0
        count: c.Index
        while len(paths) < most and total < 1 << 16:
            count = self.advance()
            if count < 0:
                break
            paths.append(self.path(count))
            total += count
        return paths

    @c.step
    def advance(self) -> c.Index:
        """Find the next walk, and give the count of its edges; or -1 if there is none."""
        return -1

    @c.direct
    def path(self, count: c.Index) -> Path[Any]:
        weights: c.Column = self.weights
        length: Number = count if self.are_ones else 0
        i: c.Index
        if not self.is_plain:
            length = total_weight(weights, c.whole(self.edges)[:count])
        elif not self.are_ones:
            for i in range(count):
                length += weights[self.edges[i]]
        # Calling the class would take as long as all the rest.
        path: Path[Any] = object.__new__(Path)
        path.vertices = [self.numbering.at(self.vertices[i]) for i in range(count + 1)]
        path.edges = [self.edges[i] if self.ids is None else self.ids[self.edges[i]] for i in range(count)]
        path.length = length
        return path
