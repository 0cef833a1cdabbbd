# compile: unchecked int
"""A matching, with the nested odd cycles that have been shrunk in the search for it.

Edmonds, "Paths, trees, and flowers", 1965.
"""

from __future__ import annotations

from array import array

import graphkit._core.native as c
from graphkit._core.arrays import empty, indices


@c.struct
class Blossoms:
    """A *node* is a vertex or, from `size` up, a blossom: an odd ring of nodes, matched in pairs but for its *stem*.

    An *arc* is an index into `ends`: it leads from `ends[arc]` to `ends[arc ^ 1]`, along the edge `arc >> 1`.
    """

    size: c.Index
    ends: c.Indices
    mate: c.Indices  # by vertex: the arc to its partner, or -1
    parent: c.Indices  # by node: the blossom around it, or -1
    base: c.Indices  # by node: its one vertex that is not matched inside it; -1 if the node is not in use
    stem: c.Indices  # by blossom: the child that has the base
    sibling: c.Indices  # by node: the next in its parent's ring
    link: c.Indices  # by node: the arc to that one
    # A node's vertices are `count` in a row, from its `leaf` on by `next_leaf`, to its `last_leaf`.
    leaf: c.Indices
    last_leaf: c.Indices
    next_leaf: c.Indices
    count: c.Indices
    # The vertices of an outermost node share a *group*, which is that of its largest child. So only the vertices of
    # the smaller ones need be told when a blossom comes or goes.
    group: c.Indices  # by node
    group_of: c.Indices  # by vertex
    owner: c.Indices  # by group: the outermost node
    unused: c.Indices  # a stack of the numbers for new blossoms
    unused_count: c.Index
    tasks: c.Indices  # for `rebase`: a stack of nodes, each beside its new base

    def __init__(self, size: int, ends: array[int]) -> None:
        nodes = 2 * size
        own = array("i", range(size))
        spare = own + indices(size, -1)
        self.size, self.ends, self.mate, self.parent = size, ends, indices(size, -1), indices(nodes, -1)
        self.base, self.leaf, self.last_leaf, self.group = spare, spare[:], spare[:], spare[:]
        self.stem, self.sibling, self.link = empty("i", nodes), empty("i", nodes), empty("i", nodes)
        self.next_leaf, self.count, self.group_of, self.owner = (
            indices(size, -1),
            indices(nodes, 1),
            own,
            own[:],
        )
        self.unused, self.unused_count, self.tasks = (
            array("i", range(size, nodes)),
            size,
            empty("i", 2 * nodes),
        )

    @c.step
    def top(self, v: c.Index) -> c.Index:
        """The outermost node that holds a vertex."""
        return self.owner[self.group_of[v]]

    @c.step
    def enclose(self, stem: c.Index) -> c.Index:
        """Make a blossom of the ring through a node, and give it. Its smaller children keep their groups for now."""
        self.unused_count -= 1
        blossom: c.Index = self.unused[self.unused_count]
        child: c.Index = self.sibling[stem]
        largest: c.Index = stem
        self.stem[blossom], self.base[blossom], self.parent[stem] = stem, self.base[stem], blossom
        self.leaf[blossom], self.last_leaf[blossom] = self.leaf[stem], self.last_leaf[stem]
        self.count[blossom] = self.count[stem]
        while child != stem:
            self.parent[child] = blossom
            self.next_leaf[self.last_leaf[blossom]] = self.leaf[child]
            self.last_leaf[blossom] = self.last_leaf[child]
            self.count[blossom] += self.count[child]
            largest = child if self.count[child] > self.count[largest] else largest
            child = self.sibling[child]
        self.group[blossom] = self.group[largest]
        self.owner[self.group[blossom]] = blossom
        return blossom

    @c.step
    def rebase(self, node: c.Index, v: c.Index) -> None:
        """Match the inside of a node anew, so that `v` is its base. The caller gives `v` its mate."""
        height: c.Index = 2
        self.tasks[0], self.tasks[1] = node, v
        while height:
            height -= 2
            node, v = self.tasks[height], self.tasks[height + 1]
            stem: c.Index = v
            while stem != node:
                blossom: c.Index = self.parent[stem]
                child: c.Index = self.sibling[stem]
                while child != stem and self.stem[blossom] != stem:
                    arc: c.Index = self.link[child]
                    partner: c.Index = self.sibling[child]
                    if self.mate[self.ends[arc]] != arc:
                        self.mate[self.ends[arc]], self.mate[self.ends[arc ^ 1]] = arc, arc ^ 1
                        self.tasks[height], self.tasks[height + 1] = child, self.ends[arc]
                        self.tasks[height + 2], self.tasks[height + 3] = partner, self.ends[arc ^ 1]
                        height += 4
                    child = self.sibling[partner]
                self.stem[blossom], self.base[blossom] = stem, v
                stem = blossom
