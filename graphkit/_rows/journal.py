"""Telling a reader what has changed in a graph since it last looked."""

from __future__ import annotations

from typing import Any, NamedTuple

from graphkit._core.aliases import Label
from graphkit._rows.stamp import Stamp
from graphkit._rows.weights import settled_weight
from graphkit.backends._reader import storage_of, store_of
from graphkit.backends._storage import Storage
from graphkit.backends._store import Store
from graphkit.backends._store_rows import cache_of
from graphkit.protocol import Edge, Graph, Weight


class Edits(NamedTuple):
    vertices: list[Label]  # the new ones
    # By rising id: each edge that was added or changed, and `None` for each that was removed.
    edges: dict[int, Edge[Any] | None]


class Journal:
    """Reports the edits to a graph since the last `skip` or `read`.

    A built-in graph lists the edges that each edit touches, for as long as it keeps its `RowCache`. A view of a
    built-in graph only shows that something has changed. Any other graph always seems unchanged.
    """

    def __init__(self, graph: Graph[Any], weight: Weight) -> None:
        self._graph, self._weight = graph, weight
        self._storage: Storage | None = None
        self._store: Store | None = None

    def skip(self) -> None:
        """Start again from the graph as it is now."""
        Stamp(self._graph)  # From now on, a write to any column that exists counts as a change.
        self._storage, self._store = storage_of(self._graph), store_of(self._graph)
        self._revision = 0 if self._store is None else self._store.revision
        self._entries: list[int] = []
        if self._storage is not None:
            cache = cache_of(self._storage.store)
            self._entries = cache.journal = self._entries if cache.journal is None else cache.journal
            self._size, self._columns = self._storage.store.size, len(self._storage.edge_columns)
            self._settled = settled_weight(self._graph, self._weight)
        self._read = len(self._entries)

    def is_quiet(self) -> bool:
        """Whether nothing has changed. A new column counts as a change, as a weight function may read it."""
        storage, store = self._storage, self._store
        if storage is None:
            return store is None or (store.revision == self._revision and store is store_of(self._graph))
        return (
            storage.store is store
            and store.revision == self._revision
            and len(storage.edge_columns) == self._columns
        )

    def may_have(self, label: Label) -> bool:
        """False if a vertex is known not to be in the graph."""
        if self._storage is None:
            return getattr(type(label), "__hash__", None) is not None
        return self._storage.find(label) >= 0

    def read(self) -> Edits | None:
        """What has changed, or None if that is not known."""
        storage, store = self._storage, self._store
        if storage is None or storage.store is not store or store.cache is None:
            return None
        if store.cache.journal is not self._entries or self._settled != settled_weight(
            self._graph, self._weight
        ):
            return None
        if callable(self._weight) and len(storage.edge_columns) != self._columns:
            return None
        vertices = [storage.labels.at(u) for u in range(self._size, store.size) if store.has_vertex(u)]
        edges = {
            store.ids.at(position): None if store.edge_removed[position] else storage.edge(2 * position)
            for position in sorted(set(self._entries[self._read :]))
        }
        store.cache.unread_edits = 0
        self.skip()
        return Edits(vertices, edges)
