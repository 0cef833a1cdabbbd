# compile: checked
"""MultiList: a linked list of arcs for each vertex, in arrays that all the lists share.

It is the adjacency list of Kolosovskiy's paper, which contestants know as the chained forward star.
"""

from __future__ import annotations

from typing import final

import graphkit._core.native as c
from graphkit._core.arrays import empty, grown, indices
from graphkit.backends._integer_graph import IntegerGraph
from graphkit.backends._store import Store


@final
@c.struct
class MultiListStore(Store):
    """An arc's cell is its own number, so a new arc takes the next free cell."""

    heads: c.Indices  # by vertex: its newest arc, or -1
    following: c.Indices  # by arc: the next older one from the same vertex, or -1

    # The paper's three operations.

    @c.direct
    def _add(self, arc: c.Index, u: c.Index, key: c.Index) -> None:
        """Make the arc the head of its source's list."""
        self.following[arc] = self.heads[u]
        self.heads[u] = arc

    @c.direct
    def _contains(self, u: c.Index, key: c.Index) -> c.Index:
        """Walk the whole list, since the oldest match lies last."""
        if self.removed_edges:
            self._splice_out_removed(u)
        keyed: c.Flag = len(self.keys) > 0
        oldest: c.Index = -1
        arc: c.Index = self.heads[u]
        while arc >= 0:
            if (self.keys[arc >> 1] if keyed else self.ends[arc ^ 1]) == key:
                oldest = arc >> 1
            arc = self.following[arc]
        return oldest

    @c.direct
    def _enumerate(self, u: c.Index) -> list[int]:
        """Follow the list from its head."""
        if self.removed_edges:
            self._splice_out_removed(u)
        arcs = []
        arc: c.Index = self.heads[u]
        while arc >= 0:
            arcs.append(arc)
            arc = self.following[arc]
        arcs.reverse()
        return arcs

    # Removing and growing.

    @c.direct
    def _splice_out_removed(self, u: c.Index) -> None:
        arc: c.Index = self._first_live(self.heads[u])
        self.heads[u] = arc
        while arc >= 0:
            self.following[arc] = self._first_live(self.following[arc])
            arc = self.following[arc]

    @c.direct
    def _first_live(self, arc: c.Index) -> c.Index:
        while arc >= 0 and self.edge_removed[arc >> 1]:
            arc = self.following[arc]
        return arc

    @c.direct
    def _fits(self, start: c.Index) -> c.Flag:
        if len(self.following) < len(self.ends):
            self.following = grown(self.following, len(self.ends))
        return True

    @c.direct
    def _clear(self) -> None:
        self.heads = indices(self.allocated, -1)
        self.following = empty("i", len(self.ends))

    @c.direct
    def _grow_vertices(self, allocated: c.Long) -> None:
        if self.index_valid:
            self.heads = grown(self.heads, allocated, -1)
        Store._grow_vertices(self, allocated)


class MultiList(IntegerGraph):
    """A linked list for each vertex. The smallest backend and the quickest to fill.

    Adds an edge in O(1); finds, removes and lists among a vertex's K edges in O(K). O(V + E) memory.

    >>> MultiList.from_arrays([0, 0], [1, 2]).out_degree(0)
    2
    """

    _store_class = MultiListStore
