# compile: unchecked
"""Colouring with a given number of colours, by backtracking over the vertex that has the fewest left.

Brélaz, "New methods to color the vertices of a graph", 1979.
"""

from __future__ import annotations

from array import array

import graphkit._core.native as c
from graphkit._core.arrays import empty, indices
from graphkit._core.rows import Rows


@c.struct
class Dsatur:
    """Colours the vertices whose core number is `colors` or more. The others can always be coloured afterwards.

    A vertex's *saturation* is how many colours its neighbours have. The uncoloured ones are in a list for each.
    """

    first: c.Indices
    targets: c.Indices
    colors: c.Index
    size: c.Index  # how many take part
    place: c.Indices  # by vertex: where its counts begin in `around`, or -1 if it takes no part
    around: c.Indices  # by vertex and colour: how many of its neighbours have it
    color: c.Indices  # by vertex, or -1
    saturation: c.Indices
    free_degree: c.Indices  # by vertex: its uncoloured neighbours
    heads: c.Indices  # by saturation
    following: c.Indices
    preceding: c.Indices

    def __init__(self, rows: Rows, cores: c.Indices, colors: c.Index) -> None:
        count: c.Index = len(cores)
        self.first, self.targets, self.colors, self.size = rows.first, rows.targets, colors, 0
        self.place, self.color, self.heads = indices(count, -1), indices(count, -1), indices(colors + 1, -1)
        self.saturation, self.free_degree = indices(count), indices(count)
        self.following, self.preceding = empty("i", count), empty("i", count)
        u: c.Index
        arc: c.Index
        for u in range(count - 1, -1, -1):
            if cores[u] >= colors:
                self.place[u] = self.size * colors  # No overflow: each has `colors` arcs or more.
                self.size += 1
                self.link(u)
                for arc in range(self.first[u], self.first[u + 1]):
                    self.free_degree[u] += cores[self.targets[arc]] >= colors
        self.around = indices(self.size * colors)

    def solve(self, clique: c.Indices) -> array[int] | None:
        """Each vertex's colour, or -1 if it takes no part; or `None` if there is no way. A clique goes first."""
        path: c.Indices = empty("i", self.size + 1)
        used: c.Indices = indices(self.size + 1)  # by depth: how many colours its component has so far
        depth: c.Index = 0
        floor: c.Index = 0  # the depth at which the component in hand began
        color: c.Index = 0  # the least that is yet to be tried at this depth; 0 if it has no vertex yet
        with c.nogil:
            while floor <= depth < self.size:
                if color == 0:
                    path[depth] = clique[depth] if depth < len(clique) else self.most_saturated()
                    if self.saturation[path[depth]] == 0:
                        floor, used[depth] = depth, 0
                u: c.Index = path[depth]
                limit: c.Index = min(self.colors, used[depth] + 1)  # All the unused colours are alike.
                while color < limit and self.around[self.place[u] + color]:
                    color += 1
                if color < limit:
                    self.paint(u, color, 1)
                    used[depth + 1] = max(used[depth], color + 1)
                    depth, color = depth + 1, 0
                else:
                    depth -= 1
                    if depth >= floor:
                        color = self.color[path[depth]] + 1
                        self.paint(path[depth], color - 1, -1)
        return c.whole(self.color) if depth == self.size else None

    @c.step
    def most_saturated(self) -> c.Index:
        """A vertex of greatest saturation: of the first few in that list, the one with most uncoloured neighbours."""
        saturation: c.Index = self.colors
        while self.heads[saturation] < 0:
            saturation -= 1
        best: c.Index = self.heads[saturation]
        u: c.Index = best
        left: c.Index = 256 if self.size < 4096 else 8
        while u >= 0 and left and saturation < self.colors:
            if self.free_degree[u] > self.free_degree[best]:
                best = u
            u, left = self.following[u], left - 1
        return best

    @c.step
    def paint(self, u: c.Index, color: c.Index, times: c.Index) -> None:
        """Give a vertex a colour; or take it back, if `times` is -1."""
        arc: c.Index
        if times > 0:
            self.unlink(u)
        else:
            self.link(u)
        self.color[u] = color if times > 0 else -1
        c.poll(64 + 8 * (self.first[u + 1] - self.first[u]))
        for arc in range(self.first[u], self.first[u + 1]):
            v: c.Index = self.targets[arc]
            if self.place[v] >= 0 and self.color[v] < 0:
                self.free_degree[v] -= times
                self.around[self.place[v] + color] += times
                if self.around[self.place[v] + color] == (times > 0):
                    self.unlink(v)
                    self.saturation[v] += times
                    self.link(v)

    @c.step
    def link(self, u: c.Index) -> None:
        head: c.Index = self.heads[self.saturation[u]]
        self.following[u], self.preceding[u], self.heads[self.saturation[u]] = head, -1, u
        if head >= 0:
            self.preceding[head] = u

    @c.step
    def unlink(self, u: c.Index) -> None:
        if self.preceding[u] >= 0:
            self.following[self.preceding[u]] = self.following[u]
        else:
            self.heads[self.saturation[u]] = self.following[u]
        if self.following[u] >= 0:
            self.preceding[self.following[u]] = self.preceding[u]
