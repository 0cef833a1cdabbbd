# compile: checked
"""What backends, graph classes and trees have in common: every way to read a store, through its labels."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Generic

import graphkit._core.native as c
from graphkit._core.aliases import Label, Number
from graphkit._core.pictures import painter
from graphkit.backends._iterators import all_edges, all_vertices, edges_at, neighbors_of, watched
from graphkit.backends._storage import Storage
from graphkit.backends._store import Store
from graphkit.errors import EdgeNotFoundError, VertexNotFoundError
from graphkit.protocol import Edge, V


class BuiltInGraph:
    """A graph of graphkit's own. It knows its vertices, and has a store that counts its changes."""

    def _counting_store(self) -> Store:
        raise NotImplementedError

    def _own_vertex(self, u: Label) -> Label:
        raise NotImplementedError


class GraphReader(BuiltInGraph, Generic[V]):
    """The reading half of a graph. A subclass sets `_storage`."""

    _storage: Storage

    def _counting_store(self) -> Store:
        return self._storage.store

    def _own_vertex(self, u: Label) -> Label:
        if u not in self:  # A subclass may override `in`, to show a different graph.
            raise VertexNotFoundError(f"vertex {u!r} is not in the graph")
        storage: Storage | None = storage_of(self)
        return u if storage is None else storage.labels.at(storage.number(u))

    @property
    def directed(self) -> bool:
        """Whether edges lead one way only."""
        storage: Storage = self._storage
        return storage.store.directed

    @property
    def vertex_count(self) -> int:
        """The number of vertices."""
        storage: Storage = self._storage
        return storage.store.size - storage.store.removed_vertices

    @property
    def edge_count(self) -> int:
        """The number of edges. An undirected edge counts once."""
        storage: Storage = self._storage
        return storage.store.count - storage.store.removed_edges

    def vertices(self) -> Iterator[V]:
        """Each vertex, in insertion order."""
        return all_vertices(self._storage)

    def edges(self) -> Iterator[Edge[V]]:
        """Each edge once, in insertion order and the way round that it was added."""
        return all_edges(self._storage)

    def edge(self, edge_id: int) -> Edge[V]:
        """The edge with this id."""
        storage: Storage = self._storage
        return storage.edge(2 * storage.store.position(edge_id))

    def out_edges(self, u: V) -> Iterator[Edge[V]]:
        """The edges that leave `u`, in insertion order. Each has `u` as its source."""
        storage: Storage = self._storage
        return edges_at(storage, storage.number(u), False)

    def in_edges(self, u: V) -> Iterator[Edge[V]]:
        """The edges that enter `u`, in insertion order. Each has `u` as its target."""
        storage: Storage = self._storage
        return edges_at(storage, storage.number(u), True)

    def neighbors(self, u: V) -> Iterator[V]:
        """The vertices that an edge from `u` leads to, each once."""
        storage: Storage = self._storage
        return neighbors_of(storage, storage.number(u), False)

    def predecessors(self, u: V) -> Iterator[V]:
        """The vertices that have an edge to `u`, each once."""
        storage: Storage = self._storage
        return neighbors_of(storage, storage.number(u), True)

    def has_edge(self, u: V, v: V) -> bool:
        """Whether an edge leads from `u` to `v`. A vertex that is not in the graph has none."""
        storage: Storage = self._storage
        if c.NATIVE:
            # The two look-ups wait for memory together.
            source: c.Index = storage.labels.expect(u)
            target: c.Index = storage.labels.expect(v)
            source, target = storage.labels.find_expected(u, source), storage.labels.find_expected(v, target)
            store: Store = storage.store
            return (
                store.has_vertex(source)
                and store.has_vertex(target)
                and store.first_between(source, target) >= 0
            )
        else:
            return storage.store.first_between(storage.find(u), storage.find(v)) >= 0

    def edges_between(self, u: V, v: V) -> Iterator[Edge[V]]:
        """The edges from `u` to `v`, oldest first."""
        storage: Storage = self._storage
        source: c.Index = storage.number(u)
        target: c.Index = storage.number(v)
        store: Store = storage.store
        arcs = [2 * place + (store.ends[2 * place] != source) for place in store.between(source, target)]
        return watched(store, store.version, (storage.edge(arc) for arc in arcs))

    def weight(self, u: V, v: V) -> Number:
        """The weight of the edge from `u` to `v`: the least, of parallel ones."""
        storage: Storage = self._storage
        if c.NATIVE:
            storage.labels.expect(v)
        source: c.Index = storage.number(u)
        target: c.Index = storage.number(v)
        store: Store = storage.store
        position: c.Index = store.first_between(source, target)
        if position < 0:
            raise EdgeNotFoundError(f"no edge leads from {u!r} to {v!r}")
        weights: c.Column = store.weights
        if store.may_repeat():
            return min([weights[position] for position in store.between(source, target)])
        return weights[position]

    def edge_id(self, u: V, v: V) -> int:
        """The id of the edge from `u` to `v`: the oldest, of parallel ones."""
        storage: Storage = self._storage
        source: c.Index = storage.number(u)
        target: c.Index = storage.number(v)
        position: c.Index = storage.store.first_between(source, target)
        if position < 0:
            raise EdgeNotFoundError(f"no edge leads from {u!r} to {v!r}")
        return storage.store.ids.at(position)

    def degree(self, u: V) -> int:
        """The number of edges that leave or enter `u`. A loop counts twice."""
        storage: Storage = self._storage
        number: c.Index = storage.number(u)
        store: Store = storage.store
        return store.degree(number, False) + (
            store.degree(number, True) if store.directed else store.loops(number)
        )

    def out_degree(self, u: V) -> int:
        """The number of edges in `out_edges(u)`, so a loop counts once."""
        storage: Storage = self._storage
        return storage.store.degree(storage.number(u), False)

    def in_degree(self, u: V) -> int:
        """The number of edges in `in_edges(u)`."""
        storage: Storage = self._storage
        return storage.store.degree(storage.number(u), True)

    def __contains__(self, u: object) -> bool:
        storage: Storage = self._storage
        return storage.find(u) >= 0

    def __len__(self) -> int:
        return self.vertex_count

    def __iter__(self) -> Iterator[V]:
        return self.vertices()

    def __repr__(self) -> str:
        kind = "directed" if self.directed else "undirected"
        return f"<{type(self).__name__}: {kind}, {self.vertex_count} vertices, {self.edge_count} edges>"

    def _repr_svg_(self) -> str | None:
        """Jupyter shows a small graph as a picture."""
        return painter().preview(self)

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, GraphReader) or type(other) is not type(self):
            return NotImplemented
        if (self.directed, len(self), self.edge_count) != (other.directed, len(other), other.edge_count):
            return False
        if not all(u in other for u in self) or self._graph_data() != other._graph_data():
            return False
        ours, theirs = self._edges_by_value(), other._edges_by_value()
        return all(_same_items(data, theirs.get(value, [])) for value, data in ours.items())

    def _edges_by_value(self) -> dict[object, list[object]]:
        groups: dict[object, list[object]] = {}
        for u, v, weight, edge_id in self.edges():
            ends = (u, v) if self.directed else frozenset((u, v))
            groups.setdefault((ends, weight), []).append(self._data_of(edge_id))
            c.poll(256)
        return groups

    def _graph_data(self) -> object:
        """What `==` compares besides vertices and edges."""
        return None

    def _data_of(self, edge_id: int) -> object:
        """What `==` compares of an edge besides its ends and weight."""
        return None


def _same_items(ours: list[object], theirs: list[object]) -> bool:
    """Whether two lists are equal as multisets. The items need not be hashable."""
    if ours == theirs:
        return True
    for item in ours:
        if item not in theirs:
            return False
        theirs.remove(item)
        c.poll(len(theirs))
    return not theirs


@c.dual
def storage_of(graph: object) -> Storage | None:
    """A built-in graph's storage, or `None` for any other graph.

    It is also `None` for a subclass that overrides `out_edges` or `vertices`, which may show a different graph from
    the one that is stored.
    """
    if isinstance(graph, GraphReader):
        cls = type(graph)
        if cls.out_edges is GraphReader.out_edges and cls.vertices is GraphReader.vertices:
            return graph._storage
    return None


@c.dual
def store_of(graph: object) -> Store | None:
    """The store that counts a built-in graph's changes, or `None` for another graph."""
    return graph._counting_store() if isinstance(graph, BuiltInGraph) else None


def own_vertex(graph: BuiltInGraph, u: Label) -> Label:
    """A vertex as a built-in graph itself spells it. It must be in the graph."""
    return graph._own_vertex(u)
