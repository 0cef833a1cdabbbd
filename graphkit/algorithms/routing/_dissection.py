# compile: unchecked
"""The order in which to contract a graph's vertices: those of few neighbours first, and the rest by nested dissection.

George, "Nested Dissection of a Regular Finite Element Mesh", 1973.
"""

from __future__ import annotations

from array import array
from typing import final

import graphkit._core.native as c
from graphkit._core.arrays import empty, filled, indices, scratch
from graphkit._core.rows import Rows
from graphkit.algorithms.routing._inertial_flow import InertialFlow


@final
@c.struct
class Dissection:
    """Call `thin_out`, and then `advance` until `placed` is the number of vertices. `order` then has them all.

    What thinning leaves is the *core*. A *cell* is a connected part of it, whose vertices lie together in `members`.
    A cell's separator moves to its end, and the parts that this leaves are the next cells.
    """

    order: c.Indices
    placed: c.Index
    size: c.Index  # of the core
    names: c.Indices  # by vertex of the core: its number in the graph
    first: c.Indices  # the core's rows, without loops and parallel edges
    targets: c.Indices
    members: c.Indices
    place: c.Indices  # by vertex: its index in `members`; -1 once it is in a separator
    cells: c.Indices  # a stack of the cells that are still to be cut: each one's start and stop in `members`
    waiting: c.Index
    spare: c.Indices
    flow: InertialFlow

    def __init__(self, rows: Rows) -> None:
        self.size, self.placed = len(rows.stop), 0
        self.order, self.names = empty("i", self.size), array("i", range(self.size))
        self.first, self.targets = rows.first, rows.targets
        self._contract(filled("B", self.size, 0))

    def thin_out(self) -> None:
        """Contract vertices of up to three neighbours. That adds no edges in all, and makes no separator larger.

        A round takes no two that are neighbours, so a long chain goes in a few rounds and adds few levels.
        """
        u: c.Index
        arc: c.Index
        degree: c.Index
        while True:
            state: c.Bytes = filled("B", self.size, 0)  # 1: it is contracted; 2: it stays, as a neighbour is
            before: c.Index = self.size
            for degree in range(4):
                for u in range(self.size):
                    if not state[u] and self.first[u + 1] - self.first[u] == degree:
                        state[u] = 1
                        for arc in range(self.first[u], self.first[u + 1]):
                            state[self.targets[arc]] = 2
            self._contract(state)
            if 50 * (before - self.size) <= before:
                break
        self.flow = InertialFlow(self.size, self.first[self.size])
        self.members, self.place = array("i", range(self.size)), array("i", range(self.size))
        self.cells, self.waiting, self.spare = scratch("i", 2 * self.size), 0, scratch("i", self.size)
        self._split(0, self.size)

    @c.direct
    def _contract(self, state: c.Bytes) -> None:
        """Take out the vertices whose state is 1, join their neighbours, and number the others anew."""
        old_first: c.Indices = self.first
        old_targets: c.Indices = self.targets
        number: c.Indices = empty("i", self.size)
        size: c.Index = 0
        u: c.Index
        for u in range(self.size):
            number[u] = -1 if state[u] == 1 else size
            if state[u] == 1:
                self.order[self.placed] = self.names[u]
                self.placed += 1
            else:
                self.names[size] = self.names[u]
                size += 1
        first: c.Indices = indices(size + 1)
        targets: c.Indices = empty("i", old_first[self.size])
        listed_for: c.Indices = indices(size, -1)
        count: c.Index = 0
        arc: c.Index
        step: c.Index
        for u in range(self.size):
            if number[u] < 0:
                continue
            listed_for[number[u]] = u
            c.poll(4 + old_first[u + 1] - old_first[u])
            for arc in range(old_first[u], old_first[u + 1]):
                via: c.Index = old_targets[arc]
                stays: c.Flag = number[via] >= 0
                for step in range(arc if stays else old_first[via], arc + 1 if stays else old_first[via + 1]):
                    v: c.Index = number[old_targets[step]]
                    if listed_for[v] != u:
                        listed_for[v], targets[count] = u, v
                        count += 1
            first[number[u] + 1] = count
        self.size, self.first, self.targets = size, first, targets

    def advance(self, work: c.Long, most: c.Index) -> bool:
        """Cut cells of about `work` vertices in all. False if one has no separator of at most `most` vertices."""
        flow: InertialFlow = self.flow
        i: c.Index
        while self.waiting and work > 0:
            self.waiting -= 2
            start: c.Index = self.cells[self.waiting]
            stop: c.Index = self.cells[self.waiting + 1]
            work -= stop - start
            self._copy_cell(start, stop)
            if not flow.cut(stop - start, most):
                return False
            for i in range(start, stop):
                if flow.chosen[i - start]:
                    self.place[self.members[i]] = -1
            self._split(start, stop)
        return True

    @c.step
    def _copy_cell(self, start: c.Index, stop: c.Index) -> None:
        count: c.Index = 0
        i: c.Index
        arc: c.Index
        for i in range(start, stop):
            u: c.Index = self.members[i]
            self.flow.first[i - start], self.flow.targets[count] = count, i - start
            count += 1
            for arc in range(self.first[u], self.first[u + 1]):
                if self.place[self.targets[arc]] >= 0:
                    self.flow.targets[count] = self.place[self.targets[arc]] - start
                    count += 1
        self.flow.first[stop - start] = count

    @c.step
    def _split(self, start: c.Index, stop: c.Index) -> None:
        """Put a separator last, and make each component of the rest a cell, in breadth-first order."""
        count: c.Index = start
        last: c.Index = stop
        i: c.Index
        arc: c.Index
        for i in range(start, stop):
            u: c.Index = self.members[i]
            self.spare[i] = u
            if self.place[u] < 0:
                last -= 1
                self._settle(u, last)
            else:
                self.place[u] = stop  # Marks it as unvisited: no member's real place is `stop`.
        for i in range(start, stop):
            if self.place[self.spare[i]] != stop:
                continue
            begin: c.Index = count
            done: c.Index = count
            self.members[count], self.place[self.spare[i]] = self.spare[i], count
            count += 1
            while done < count:
                u = self.members[done]
                done += 1
                for arc in range(self.first[u], self.first[u + 1]):
                    if self.place[self.targets[arc]] == stop:
                        self.members[count], self.place[self.targets[arc]] = self.targets[arc], count
                        count += 1
            if count - begin > 2:
                self.cells[self.waiting], self.cells[self.waiting + 1] = begin, count
                self.waiting += 2
            else:
                for done in range(begin, count):
                    self._settle(self.members[done], done)

    @c.step
    def _settle(self, u: c.Index, place: c.Index) -> None:
        self.order[len(self.order) - self.size + place] = self.names[u]
        self.placed += 1
