# compile: unchecked
"""Listing isomorphisms: refine the colours, give one pair a colour of its own, refine again, and so on.

McKay and Piperno, "Practical graph isomorphism, II", 2014.
"""

from __future__ import annotations

from array import array
from collections.abc import Callable

import graphkit._core.native as c
from graphkit._core.arrays import empty
from graphkit._core.rows import Rows
from graphkit.algorithms.isomorphism._color_refinement import ColorRefinement


@c.struct
class Individualization(ColorRefinement):
    """Once every cell is one pair, the pairs are an isomorphism. Each level of the search picks one such pair."""

    image: c.Indices  # by vertex of side 0: its partner, counted from 0, or -1 if it has none yet
    fits: Callable[[int, int], bool] | None  # whether a pair may be added to those in `image`
    paired: c.Indices  # the vertices that have an image, in the order in which they got it
    pairs: c.Index
    depth: c.Index
    # By level: the counts of cells and pairs before it, the place of its cell, and the two vertices first tried.
    levels: c.Indices
    rests: list[list[int] | None]  # by level: the other partners to try, once the first has been
    are_twins: c.Bytes  # by level: whether its cell's members can stand in for each other
    found_before: c.Longs  # by level: the isomorphisms so far
    found: c.Long

    def __init__(
        self, rows: Rows, in_rows: Rows | None, image: array[int], fits: Callable[[int, int], bool] | None
    ) -> None:
        ColorRefinement.__init__(self, rows, in_rows)
        self.fits, self.image, self.paired, self.rests = fits, image, empty("i", self.size), []
        self.levels, self.are_twins, self.found_before = (
            empty("i", 5 * self.size),
            empty("B", self.size),
            empty("q", self.size),
        )
        self.pairs = self.depth = self.found = 0

    def begin(self, colors: c.Indices) -> bool:
        """Set apart the vertices of different colours, which are up to `2 * size`. Says whether the sides match."""
        v: c.Index
        for v in range(2 * self.size):
            self.touched[v], self.count[v] = v, colors[v]
        return self.split_by_count(2 * self.size) and self.refine() and self.pair_up(0)

    def advance(self) -> bool:
        """Leave the next isomorphism in `image`, if there is one."""
        is_alive: c.Flag = self.found == 0
        while not (is_alive and self.cells == self.size):
            if is_alive:
                is_alive = self.descend()
            elif self.depth:
                is_alive = self.try_another()
            else:
                return False
        self.found += 1
        return True

    @c.direct
    def descend(self) -> c.Flag:
        """Pair the last two vertices of the first cell that has several."""
        level: c.Index = 5 * self.depth
        at: c.Index = self.levels[level - 3] if level else 0
        while self.stop[self.cell[self.members[at]]] == at + 1:
            at += 1
        last: c.Index = self.stop[self.cell[self.members[at]]] - 1
        self.levels[level], self.levels[level + 1], self.levels[level + 2] = self.cells, self.pairs, at
        self.levels[level + 3], self.levels[level + 4] = self.members[last], self.members[self.size + last]
        self.found_before[self.depth] = self.found
        self.rests.append(None)
        self.depth += 1
        return self.try_pair(self.levels[level + 4])

    @c.direct
    def try_another(self) -> c.Flag:
        """Undo the last level, and try its next partner; or drop the level if it has none."""
        depth: c.Index = self.depth - 1
        level: c.Index = 5 * depth
        at: c.Index
        self.undo(self.levels[level])
        while self.pairs > self.levels[level + 1]:
            self.pairs -= 1
            self.image[self.paired[self.pairs]] = -1
        rest = self.rests[depth]
        if rest is None:
            rest = self.rests[depth] = []
            cell: c.Index = self.cell[self.levels[level + 3]]
            is_hopeless: c.Flag = (
                self.are_twins[depth] != 0 and self.fits is None and self.found == self.found_before[depth]
            )
            c.poll(16 * (self.stop[cell] - self.start[cell]))
            for at in range(self.start[cell], self.start[cell] if is_hopeless else self.stop[cell]):
                if self.members[self.size + at] != self.levels[level + 4]:
                    rest.append(self.members[self.size + at])
        if rest:
            return self.try_pair(rest.pop())
        self.depth = depth
        self.rests.pop()
        return False

    @c.direct
    def try_pair(self, partner: c.Index) -> c.Flag:
        level: c.Index = 5 * (self.depth - 1)
        cells: c.Index = self.cells
        self.mark(self.levels[level + 3])
        self.mark(partner)
        self.split_marked()
        is_balanced: c.Flag = self.refine()
        # If nothing else was split, each of the cell's members is joined to all of any cell alike.
        self.are_twins[self.depth - 1] = is_balanced and self.cells == cells + 1
        return is_balanced and self.pair_up(cells)

    @c.direct
    def pair_up(self, cells: c.Index) -> c.Flag:
        """Add to `image` the cells that are down to one pair, among those split since there were `cells` cells.

        Says whether all of those pairs fit.
        """
        new: c.Index
        turn: c.Index
        for new in range(cells, self.cells):
            for turn in range(2):
                cell: c.Index = self.parent[new] if turn else new
                u: c.Index = self.members[self.start[cell]]
                if self.stop[cell] - self.start[cell] == 1 and self.image[u] < 0:
                    self.image[u], self.paired[self.pairs] = (
                        self.members[self.size + self.start[cell]] - self.size,
                        u,
                    )
                    self.pairs += 1
                    if self.fits is not None and not self.fits(u, self.image[u]):
                        return False
        return True
