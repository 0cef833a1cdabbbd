# compile: checked
"""The open cells of a grid as vertices, and the steps between them as rows."""

from __future__ import annotations

from array import array
from collections.abc import Iterator
from typing import Any, final

import graphkit._core.native as c
from graphkit._core.aliases import Label
from graphkit._core.arrays import empty, indices
from graphkit._core.rows import Rows, contiguous_rows


@final
@c.struct
class Cells:
    """The sequence of the open cells' `(row, column)` labels, in reading order. It makes each when it is asked for.

    A *place* is a cell's index in the grid with a wall all round it. A cell has a *step* in each of four or eight
    directions, and the edge of step `d` from the cell of number `u` has the id `u * len(steps) + d`. An undirected
    edge has the id that it gets at its earlier end.
    """

    height: c.Index
    width: c.Index
    numbers: c.Indices  # by place; -1 for a wall
    places: c.Indices  # by number
    steps: c.Indices  # by direction: what it adds to a place. They rise, so `d` is opposite `len - 1 - d`

    def __init__(self, height: c.Index, width: c.Index, is_open: c.Text, diagonal: c.Flag) -> None:
        """`is_open` has a byte for each cell, row by row."""
        numbers: c.Indices = indices((height + 2) * (width + 2), -1)
        places: c.Indices = empty("i", height * width + 1)
        count: c.Index = 0
        row: c.Index
        column: c.Index
        for row in range(height):
            c.poll(width)
            for column in range(width):
                place: c.Index = (row + 1) * (width + 2) + column + 1
                present: c.Index = is_open[row * width + column]
                numbers[place], places[count] = present * (count + 1) - 1, place
                count += present
        self.height, self.width, self.numbers, self.places = height, width, numbers, c.whole(places)[:count]
        around = [(down, right) for down in (-1, 0, 1) for right in (-1, 0, 1) if down or right]
        self.steps = array(
            "i", [down * (width + 2) + right for down, right in around if diagonal or not down * right]
        )

    def __len__(self) -> int:
        return len(self.places)

    def __getitem__(self, number: Any) -> Any:
        if type(number) is slice:
            return [self[i] for i in range(len(self.places))[number]]
        index: c.Index = number
        place: c.Index = self.places[index]
        return place // (self.width + 2) - 1, place % (self.width + 2) - 1

    def __iter__(self) -> Iterator[tuple[int, int]]:
        return map(self.__getitem__, range(len(self.places)))

    def __reduce__(self) -> tuple[object, ...]:
        return list, (list(self),)

    def number_of(self, label: Label) -> int:
        """The number of an open cell, or -1."""
        if not (isinstance(label, tuple) and len(label) == 2):
            return -1
        row: c.Long = hash(label[0])  # Whatever equals a small non-negative integer hashes to it.
        column: c.Long = hash(label[1])
        if not (0 <= row < self.height and 0 <= column < self.width and label == (row, column)):
            return -1
        return self.numbers[(row + 1) * (self.width + 2) + column + 1]

    def in_reading_order(self) -> array[int]:
        """By number: the cell's index in the grid itself."""
        found: c.Indices = empty("i", len(self.places))
        u: c.Index
        for u in range(len(found)):
            found[u] = self.places[u] - self.width - 1 - 2 * (self.places[u] // (self.width + 2))
        return c.whole(found)

    def step(self, u: c.Index, direction: c.Index) -> int:
        """The cell that a step leads to, or -1."""
        return self.numbers[self.places[u] + self.steps[direction]]

    def rows(self, directed: c.Flag) -> Rows:
        """Every cell's steps. An edge's position is its id."""
        numbers: c.Indices = self.numbers
        places: c.Indices = self.places
        steps: c.Indices = self.steps
        ways: c.Index = len(steps)
        shift: c.Index = 3 if ways == 8 else 2
        first: c.Indices = indices(len(places) + 1, 0)
        targets: c.Indices = empty("i", ways * len(places) + 1)
        edges: c.Indices = empty("i", len(targets))
        arc: c.Index = 0
        step: c.Index
        for step in range(ways * len(places)):  # One flat loop: PyPy is slow to enter a short inner one.
            u: c.Index = step >> shift
            d: c.Index = step & (ways - 1)
            v: c.Index = numbers[places[u] + steps[d]]
            targets[arc] = v
            edges[arc] = step if directed or 2 * d >= ways else v * ways + ways - 1 - d
            arc += (v >> 31) + 1  # Each arc is written, and counted only if it leads somewhere.
            first[u + 1] = arc
            if step & 16383 == 0:
                c.poll(1 << 16)
        targets[arc] = 0
        return contiguous_rows(c.whole(first), c.whole(targets), c.whole(edges))

    def edges(self, directed: c.Flag) -> tuple[array[int], array[int]]:
        """Each edge once: their interleaved ends, and their ids."""
        ways: c.Index = len(self.steps)
        ends: c.Indices = empty("i", 2 * ways * len(self.places) + 2)
        ids: c.Longs = empty("q", len(ends) // 2)
        count: c.Long = 0
        u: c.Index
        d: c.Index
        for u in range(len(self.places)):
            c.poll(16)
            for d in range(0 if directed else ways // 2, ways):
                v: c.Index = self.numbers[self.places[u] + self.steps[d]]
                ends[2 * count], ends[2 * count + 1], ids[count] = u, v, u * ways + d
                count += v >= 0
        return c.whole(ends)[: 2 * count], c.whole(ids)[:count]
