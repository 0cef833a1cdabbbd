# compile: checked
"""Iterating over a graph's vertices and edges. Like a dict's iterators, these raise once the structure changes.

The interpreter is quickest with generators over the index's lists. Compiled code reads the packed rows, through
iterator classes that C steps through without resuming a frame.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from typing import TYPE_CHECKING, Any, TypeVar, final

import graphkit._core.native as c
from graphkit._core.aliases import Label
from graphkit._core.labels import Labels
from graphkit._core.row_table import RowTable
from graphkit.backends._storage import Storage, make_edge
from graphkit.backends._store import Store
from graphkit.backends._store_rows import rows_with
from graphkit.errors import GraphChangedError
from graphkit.protocol import Edge

if TYPE_CHECKING:
    from typing_extensions import Self

_T = TypeVar("_T")


def _changed() -> GraphChangedError:
    return GraphChangedError("the graph changed during iteration; iterate over a list of it instead")


def watched(store: Store, version: int, items: Iterable[_T]) -> Iterator[_T]:
    """Yield some items, and raise `GraphChangedError` as soon as the store's `version` is another."""
    if store.version == version:
        for item in items:
            yield item
            if store.version != version:
                break
        else:
            return
    raise _changed()


@c.direct
def all_vertices(storage: Storage) -> Iterator[Label]:
    """Each vertex, in insertion order."""
    store: Store = storage.store
    # Removed vertices at the front are skipped only once, so taking and removing the first is amortised O(1).
    start: c.Index = store.first_vertex
    while start < store.size and store.vertex_removed[start]:
        start += 1
    store.first_vertex = start
    if c.NATIVE:
        vertices: _Vertices = _Vertices.__new__(_Vertices)
        vertices.over(storage, start, store.size)
        return vertices
    else:
        labels, removed = storage.labels.values, store.vertex_removed
        live = (labels[u] for u in range(start, store.size) if not removed[u])
        return watched(store, store.version, live)


@c.direct
def all_edges(storage: Storage) -> Iterator[Edge[Any]]:
    """Each edge once, in insertion order."""
    store: Store = storage.store
    start: c.Index = store.first_edge
    while start < store.count and store.edge_removed[start]:
        start += 1
    store.first_edge = start
    if c.NATIVE:
        edges: _Edges = _Edges.__new__(_Edges)
        edges.over(storage, start, store.count)
        return edges
    else:
        live = (2 * i for i in range(start, store.count) if not store.edge_removed[i])
        return watched(store, store.version, map(storage.edge, live))


@c.direct
def edges_at(storage: Storage, u: c.Index, inward: c.Flag) -> Iterator[Edge[Any]]:
    """The edges that leave or enter a vertex, in insertion order."""
    store: Store = storage.store
    if c.NATIVE:
        edges: _RowEdges = _RowEdges.__new__(_RowEdges)
        edges.over_row(storage, u, inward)
        return edges
    else:
        arcs = store.arcs_into(u) if inward else store.arcs_from(u)
        return watched(store, store.version, map(storage.edge, arcs))


@c.direct
def neighbors_of(storage: Storage, u: c.Index, inward: c.Flag) -> Iterator[Label]:
    """The vertices at the other ends of those edges, each once."""
    store: Store = storage.store
    if c.NATIVE:
        neighbors: _RowNeighbors = _RowNeighbors.__new__(_RowNeighbors)
        neighbors.over_row(storage, u, inward)
        if neighbors.are_distinct():
            return neighbors
        ends = c.whole(neighbors.table.targets)[neighbors.place : neighbors.stop]
    else:
        arcs = store.arcs_into(u) if inward else store.arcs_from(u)
        ends = [store.ends[arc ^ (not inward)] for arc in arcs]  # type: ignore[assignment]
    return watched(store, store.version, storage.labels.decode(dict.fromkeys(ends)))


@c.struct
class _Cursor:
    """Steps `place` up to `stop`. Once it has ended or raised it stays ended, as a generator does."""

    store: Store
    labels: Labels
    version: c.Long
    place: c.Index
    stop: c.Index

    @c.direct
    def over(self, storage: Storage, start: c.Index, stop: c.Index) -> None:
        self.store, self.labels, self.version = storage.store, storage.labels, storage.store.version
        self.place, self.stop = start, stop

    @c.direct
    def goes_on(self) -> c.Flag:
        if self.store.version != self.version and self.stop >= 0:
            self.stop = -1
            raise _changed()
        if self.place >= self.stop:
            self.stop = -1
        return self.stop >= 0

    def __iter__(self) -> Self:
        return self

    def close(self) -> None:
        """End early. Without compilation these iterators are generators, which have this method."""
        self.stop = -1


@final
@c.struct
class _Vertices(_Cursor):
    def __next__(self) -> Label:
        while self.goes_on():
            self.place += 1
            if not self.store.vertex_removed[self.place - 1]:
                return self.labels.at(self.place - 1)
        raise StopIteration


@final
@c.struct
class _Edges(_Cursor):
    def __next__(self) -> Edge[Any]:
        store: Store = self.store
        while self.goes_on():
            position: c.Index = self.place
            self.place += 1
            if position + 8 < self.stop:
                c.prefetch_item(self.labels.values, store.ends[2 * position + 16])
                c.prefetch_item(self.labels.values, store.ends[2 * position + 17])
            if not store.edge_removed[position]:
                weights: c.Column = store.weights
                u, v = self.labels.at(store.ends[2 * position]), self.labels.at(store.ends[2 * position + 1])
                return make_edge(u, v, weights[position], store.ids.at(position))
        raise StopIteration


@c.struct
class _RowCursor(_Cursor):
    """Steps through the arcs of one row."""

    table: RowTable
    u: c.Index
    inward: c.Flag

    @c.direct
    def over_row(self, storage: Storage, u: c.Index, inward: c.Flag) -> None:
        self.over(storage, 0, 0)
        self.table, self.u, self.inward = rows_with(self.store, u, inward, False), u, inward
        self.place, self.stop = self.table.first[u], self.table.stop[u]
        arc: c.Index
        for arc in range(self.place, min(self.stop, self.place + 16)):
            self.prefetch(arc)

    @c.direct
    def prefetch(self, arc: c.Index) -> None:
        c.prefetch_item(self.labels.values, self.table.targets[arc])

    @c.direct
    def take_arc(self) -> c.Index:
        if self.place + 16 < self.stop:
            self.prefetch(self.place + 16)
        self.place += 1
        return self.place - 1


@final
@c.struct
class _RowNeighbors(_RowCursor):
    @c.direct
    def are_distinct(self) -> c.Flag:
        """Whether the row is known to have no target twice. A short one is quickly checked."""
        if not self.store.may_repeat():
            return True
        if self.stop - self.place > 24:
            return False
        targets: c.Indices = self.table.targets
        repeats: c.Index = 0
        arc: c.Index
        other: c.Index
        for arc in range(self.place, self.stop):
            for other in range(self.place, arc):
                repeats += targets[arc] == targets[other]
        return repeats == 0

    def __next__(self) -> Label:
        if not self.goes_on():
            raise StopIteration
        return self.labels.at(self.table.targets[self.take_arc()])


@final
@c.struct
class _RowEdges(_RowCursor):
    @c.direct
    def prefetch(self, arc: c.Index) -> None:
        c.prefetch_item(self.labels.values, self.table.targets[arc])
        c.prefetch_item(self.store.weights, self.table.edges[arc])

    def __next__(self) -> Edge[Any]:
        if not self.goes_on():
            raise StopIteration
        arc: c.Index = self.take_arc()
        position: c.Index = self.table.edges[arc]
        weights: c.Column = self.store.weights
        near, far = self.labels.at(self.u), self.labels.at(self.table.targets[arc])
        if self.inward:
            near, far = far, near
        return make_edge(near, far, weights[position], self.store.ids.at(position))
