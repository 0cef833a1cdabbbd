# compile: unchecked
"""Colour refinement of two graphs side by side, with undoing.

Two vertices keep one colour only while they have as many neighbours of each colour. Paige and Tarjan, "Three
partition refinement algorithms", 1987.
"""

from __future__ import annotations

from array import array

import graphkit._core.native as c
from graphkit._core.arrays import empty, filled, indices
from graphkit._core.rows import Rows


@c.struct
class ColorRefinement:
    """The vertices below `size` are one graph's, on side 0, and the next `size` are the other's, on side 1.

    A *cell* has the vertices of one colour: those at the places `start` to `stop` of each side's half of `members`.
    If a cell would have more on one side, the graphs do not match under these colours.
    """

    size: c.Index
    first: c.Indices
    targets: c.Indices
    in_first: c.Indices  # empty if the graphs are undirected
    sources: c.Indices
    members: c.Indices
    place: c.Indices  # by vertex: its place in its half
    cell: c.Indices  # by vertex
    start: c.Indices
    stop: c.Indices
    parent: c.Indices  # by cell: the one that it was split from
    cells: c.Index
    stack: c.Indices  # the cells whose neighbours have yet to be counted
    height: c.Index
    is_stacked: c.Bytes
    marked: c.Indices  # by cell and side: how many of its last members are to be split off
    marked_cells: c.Indices
    marked_count: c.Index
    splitter: c.Indices  # the members of the cell in hand
    count: c.Indices  # by vertex: its arcs from that cell
    touched: c.Indices  # the vertices that have any
    heads: c.Indices  # by count: one such vertex, from which `following` leads to the others
    following: c.Indices

    def __init__(self, rows: Rows, in_rows: Rows | None) -> None:
        """The rows are those of both graphs together."""
        size = len(rows.stop) // 2
        self.size, self.first, self.targets = size, rows.first, rows.targets
        self.in_first, self.sources = (
            (in_rows.first, in_rows.targets) if in_rows else (indices(0), indices(0))
        )
        self.members, self.place = array("i", range(2 * size)), array("i", range(size)) * 2
        self.cell, self.start, self.stop = indices(2 * size), indices(size), indices(size, size)
        self.parent, self.stack, self.is_stacked = indices(size), indices(size), filled("B", size, 0)
        self.marked, self.marked_cells, self.marked_count = indices(2 * size), empty("i", size), 0
        self.splitter, self.touched, self.following = (
            empty("i", 2 * size),
            empty("i", 2 * size + 1),
            empty("i", 2 * size),
        )
        self.count, self.heads = indices(2 * size), indices(len(rows.targets) + 2 * size + 1, -1)
        self.cells = self.height = self.is_stacked[0] = 1

    @c.step
    def mark(self, v: c.Index) -> None:
        """Move a vertex to the end of its cell, to be split off."""
        cell: c.Index = self.cell[v]
        side: c.Index = v >= self.size
        if not (self.marked[2 * cell] or self.marked[2 * cell + 1]):
            self.marked_cells[self.marked_count] = cell
            self.marked_count += 1
        self.marked[2 * cell + side] += 1
        to: c.Index = self.stop[cell] - self.marked[2 * cell + side]
        other: c.Index = self.members[side * self.size + to]
        self.members[side * self.size + self.place[v]], self.place[other] = other, self.place[v]
        self.members[side * self.size + to], self.place[v] = v, to

    @c.step
    def split_marked(self) -> c.Flag:
        """Give the marked vertices of each cell a new one. Says whether both sides had as many."""
        is_balanced: c.Flag = True
        i: c.Index
        at: c.Index
        for i in range(self.marked_count):
            cell: c.Index = self.marked_cells[i]
            count: c.Index = self.marked[2 * cell]
            is_balanced = is_balanced and count == self.marked[2 * cell + 1]
            self.marked[2 * cell] = self.marked[2 * cell + 1] = 0
            left: c.Index = self.stop[cell] - self.start[cell] - count
            if is_balanced and left:
                new: c.Index = self.cells
                self.cells += 1
                self.start[new], self.stop[new], self.parent[new] = (
                    self.stop[cell] - count,
                    self.stop[cell],
                    cell,
                )
                self.stop[cell] -= count
                for at in range(self.start[new], self.stop[new]):
                    self.cell[self.members[at]] = self.cell[self.members[self.size + at]] = new
                # Once a cell has been counted from, the counts from one part give those from the other.
                cell = new if self.is_stacked[cell] or count <= left else cell
                self.stack[self.height], self.is_stacked[cell] = cell, 1
                self.height += 1
        self.marked_count = 0
        return is_balanced

    @c.step
    def split_by_count(self, touched: c.Index) -> c.Flag:
        """Split the touched vertices from the others, and from each other where their counts differ."""
        is_balanced: c.Flag = True
        i: c.Index
        v: c.Index
        for i in range(touched):
            v = self.touched[i]
            self.following[v], self.heads[self.count[v]] = self.heads[self.count[v]], v
        for i in range(touched):
            count: c.Index = self.count[self.touched[i]]
            v, self.heads[count], self.count[self.touched[i]] = self.heads[count], -1, 0
            if v >= 0 and is_balanced:
                while v >= 0:
                    self.mark(v)
                    v = self.following[v]
                is_balanced = self.split_marked()
        return is_balanced

    @c.step
    def split_by_arcs(self, first: c.Indices, targets: c.Indices, splitters: c.Index) -> c.Flag:
        touched: c.Index = 0
        i: c.Index
        arc: c.Index
        for i in range(splitters):
            u: c.Index = self.splitter[i]
            c.poll(16 + 16 * (first[u + 1] - first[u]))
            for arc in range(first[u], first[u + 1]):
                self.touched[touched] = targets[arc]
                touched += self.count[targets[arc]] == 0
                self.count[targets[arc]] += 1
        return self.split_by_count(touched)

    @c.step
    def refine(self) -> c.Flag:
        """Split until the colours are stable, and say whether the sides still match."""
        is_balanced: c.Flag = True
        at: c.Index
        while self.height:
            self.height -= 1
            cell: c.Index = self.stack[self.height]
            self.is_stacked[cell] = 0
            if is_balanced:
                count: c.Index = 0
                for at in range(self.start[cell], self.stop[cell]):
                    self.splitter[count], self.splitter[count + 1] = (
                        self.members[at],
                        self.members[self.size + at],
                    )
                    count += 2
                is_balanced = self.split_by_arcs(self.first, self.targets, count)
                if is_balanced and len(self.in_first):
                    is_balanced = self.split_by_arcs(self.in_first, self.sources, count)
        return is_balanced

    @c.step
    def undo(self, cells: c.Index) -> None:
        """Undo the latest splits, until the number of cells is `cells`."""
        at: c.Index
        while self.cells > cells:
            self.cells -= 1
            cell: c.Index = self.parent[self.cells]
            self.stop[cell] = self.stop[self.cells]
            for at in range(self.start[self.cells], self.stop[cell]):
                self.cell[self.members[at]] = self.cell[self.members[self.size + at]] = cell
