# compile: unchecked
"""The part of a customisable contraction hierarchy that does not depend on the weights.

Contracting a vertex joins its neighbours of higher rank, so those form a clique. The lowest of them is its parent in
the *elimination tree*, and all of them are its ancestors. A search upward therefore keeps to one path of that tree,
and can tell its vertices apart by their depths.

Dibbelt, Strasser and Wagner, "Customizable Contraction Hierarchies", 2016.
"""

from __future__ import annotations

from array import array
from typing import final

import graphkit._core.native as c
from graphkit._core.arrays import empty, grown, indices
from graphkit._core.rows import Rows


@final
@c.struct
class Hierarchy:
    """Vertices are named by their ranks, which are a postorder of the tree. An *arc* joins one to a higher one.

    Vertex `u` has the arcs in `range(first[u], first[u + 1])`, by rising head. Many a row is the end of a child's row,
    and the two then share their lists: an arc's head is `heads[arc + shift[u]]`.
    """

    size: c.Index
    height: c.Index  # the most vertices on a path of the tree
    triangles: c.Real
    ranks: c.Indices  # by vertex of the graph that it was made for
    parent: c.Indices  # -1 for a root
    depth: c.Indices
    first: c.Indices
    shift: c.Indices
    heads: c.Indices
    head_depths: c.Indices
    # The arcs into each vertex, by rising tail.
    lower_first: c.Indices
    lower_tails: c.Indices
    lower_arcs: c.Indices
    # The graph's edges. A *way* is `2 * arc` for going up an arc, and `2 * arc + 1` for going down it.
    directed: c.Flag  # If not, every edge counts as going up.
    way_of: c.Indices  # by edge; -1 for a loop, and for an edge that no arc fits
    tail_of: c.Indices  # by edge: the lower end
    latest_edge: c.Indices  # by way; -1 for none
    earlier_edge: c.Indices  # by edge: the one before it on the same way

    def __init__(self, rows: Rows, order: c.Indices, spare: c.Index) -> None:
        """Make the tree of an order. After the graph's vertices come `spare` ones, without arcs."""
        self.size, self.height, self.triangles = len(order) + spare, 1, 0
        self.ranks, self.parent, self.depth = (
            empty("i", len(order)),
            indices(self.size, -1),
            indices(self.size),
        )
        parent: c.Indices = _elimination_tree(rows, order)
        # By place in the order: at first the size of its subtree. Once the vertex has its rank, the end of the range
        # of ranks that is left for its children.
        end: c.Indices = indices(len(order), 1)
        roots_end: c.Index = len(order)
        i: c.Index
        for i in range(len(order)):
            if parent[i] >= 0:
                end[parent[i]] += end[i]
        for i in range(len(order) - 1, -1, -1):
            rank: c.Index = (roots_end if parent[i] < 0 else end[parent[i]]) - 1
            if parent[i] < 0:
                roots_end -= end[i]
            else:
                end[parent[i]] -= end[i]
                self.parent[rank] = self.ranks[order[parent[i]]]
                self.depth[rank] = self.depth[self.parent[rank]] + 1
                self.height = max(self.height, self.depth[rank] + 1)
            self.ranks[order[i]] = end[i] = rank

    def contract(self, rows: Rows, most_arcs: c.Long) -> bool:
        """Make the arcs: a row is the union of the children's rows and the higher neighbours. False if too many."""
        first: c.Indices = rows.first
        targets: c.Indices = rows.targets
        vertices: c.Indices = empty("i", len(self.ranks))
        child: c.Indices = indices(self.size, -1)  # by vertex: the one with the longest row
        sibling: c.Indices = indices(self.size, -1)
        listed_for: c.Indices = indices(self.height, -1)  # by depth
        row: c.Indices = empty("i", self.height)
        used: c.Index = 0
        u: c.Index
        i: c.Index
        self.first, self.shift, self.heads = indices(self.size + 1), indices(self.size), empty("i", 1024)
        for u in range(len(vertices)):
            vertices[self.ranks[u]] = u
        for u in range(len(vertices)):
            length: c.Index = 0
            inherited: c.Index = 0
            below: c.Index = child[u]
            while below >= 0:
                for i in range(self.first[below] + 1, self.first[below + 1]):
                    length = self._insert(self.heads[i + self.shift[below]], u, row, length, listed_for)
                inherited, below = length if below == child[u] else inherited, sibling[below]
            for i in range(first[vertices[u]], first[vertices[u] + 1]):
                if self.ranks[targets[i]] > u:
                    length = self._insert(self.ranks[targets[i]], u, row, length, listed_for)
            c.poll(16 + 4 * length)
            if length > most_arcs - self.first[u]:
                return False
            self.first[u + 1] = self.first[u] + length
            self.triangles += 0.5 * length * (length - 1)
            if child[u] >= 0 and length == inherited:
                self.shift[u] = self.first[child[u]] + 1 + self.shift[child[u]] - self.first[u]
            else:
                if used + length > len(self.heads):
                    self.heads = grown(self.heads, min(2 * used, most_arcs) + length)
                for i in range(length):
                    self.heads[used + i] = row[i]
                self.shift[u] = used - self.first[u]
                used += length
            if length:
                longest: c.Index = child[row[0]]
                if longest < 0 or length > self.first[longest + 1] - self.first[longest]:
                    child[row[0]], sibling[u] = u, longest
                else:
                    sibling[u], sibling[longest] = sibling[longest], u
        for u in range(len(vertices), self.size):
            self.first[u + 1] = self.first[u]
        self.heads, self.head_depths = c.whole(self.heads)[:used], empty("i", used)
        for i in range(used):
            self.head_depths[i] = self.depth[self.heads[i]]
        self._list_lower_arcs()
        return True

    @c.step
    def _insert(
        self, v: c.Index, u: c.Index, row: c.Indices, length: c.Index, listed_for: c.Indices
    ) -> c.Index:
        """Put `v` into the sorted row of `u`, unless it is there. Returns the row's length."""
        if listed_for[self.depth[v]] == u:
            return length
        listed_for[self.depth[v]] = u
        i: c.Index = length
        while i and row[i - 1] > v:
            row[i] = row[i - 1]
            i -= 1
        row[i] = v
        return length + 1

    @c.direct
    def _list_lower_arcs(self) -> None:
        cursor: c.Indices = indices(self.size + 2)
        u: c.Index
        arc: c.Index
        for u in range(self.size):
            for arc in range(self.first[u], self.first[u + 1]):
                cursor[self.heads[arc + self.shift[u]] + 2] += 1
        for u in range(self.size):
            cursor[u + 2] += cursor[u + 1]
        self.lower_tails, self.lower_arcs = (
            empty("i", self.first[self.size]),
            empty("i", self.first[self.size]),
        )
        for u in range(self.size):
            c.poll(1 + self.first[u + 1] - self.first[u])
            for arc in range(self.first[u], self.first[u + 1]):
                v: c.Index = self.heads[arc + self.shift[u]]
                self.lower_tails[cursor[v + 1]], self.lower_arcs[cursor[v + 1]] = u, arc
                cursor[v + 1] += 1
        self.lower_first = cursor

    @c.dual
    def arc_between(self, u: c.Index, v: c.Index) -> c.Index:
        """The arc from a vertex to a higher one, or -1."""
        low: c.Index = self.first[u]
        high: c.Index = self.first[u + 1]
        while low < high:
            middle: c.Index = low + ((high - low) >> 1)
            if self.heads[middle + self.shift[u]] < v:
                low = middle + 1
            else:
                high = middle
        return low if low < self.first[u + 1] and self.heads[low + self.shift[u]] == v else -1

    def lay_edges(self, ends: c.Indices, count: c.Index, directed: c.Flag) -> list[int]:
        """Take a graph's edges, whose ends are ranks, in place of any earlier ones. Lists those that no arc fits."""
        self.directed, self.latest_edge = directed, indices(2 * self.first[self.size], -1)
        self.way_of, self.tail_of, self.earlier_edge = empty("i", count), empty("i", count), empty("i", count)
        unfit = []
        edge: c.Index
        for edge in range(count):
            if c.NATIVE:  # noqa: SIM102
                if edge + 8 < count:
                    c.prefetch(self.first, min(ends[2 * edge + 16], ends[2 * edge + 17]))
            c.poll(16)
            if not self.lay_edge(edge, ends[2 * edge], ends[2 * edge + 1]):
                unfit.append(edge)
        return unfit

    @c.dual
    def lay_edge(self, edge: c.Index, u: c.Index, v: c.Index) -> c.Flag:
        """Take the next edge. False if it is no loop, and no arc fits it."""
        if edge == len(self.way_of):
            allocated = edge + edge // 8 + 64
            self.way_of, self.tail_of = grown(self.way_of, allocated), grown(self.tail_of, allocated)
            self.earlier_edge = grown(self.earlier_edge, allocated)
        arc: c.Index = self.arc_between(min(u, v), max(u, v))
        way: c.Index = -1 if arc < 0 else 2 * arc + (self.directed and u > v)
        self.way_of[edge], self.tail_of[edge] = way, min(u, v)
        if arc >= 0:
            self.earlier_edge[edge], self.latest_edge[way] = self.latest_edge[way], edge
        return arc >= 0 or u == v


@c.direct
def _elimination_tree(rows: Rows, order: c.Indices) -> array[int]:
    """The parent of each place in the order, after Liu: a vertex adopts the roots above its lower neighbours."""
    first: c.Indices = rows.first
    targets: c.Indices = rows.targets
    place: c.Indices = empty("i", len(order))
    parent: c.Indices = indices(len(order), -1)
    ancestor: c.Indices = indices(len(order), -1)  # a short cut towards the root
    i: c.Index
    arc: c.Index
    for i in range(len(order)):
        place[order[i]] = i
    for i in range(len(order)):
        c.poll(8 + first[order[i] + 1] - first[order[i]])
        for arc in range(first[order[i]], first[order[i] + 1]):
            j: c.Index = place[targets[arc]]
            while 0 <= j < i:
                above: c.Index = ancestor[j]
                ancestor[j] = i
                if above < 0:
                    parent[j] = i
                j = above
    return c.whole(parent)
