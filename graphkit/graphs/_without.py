"""`without`: a view of a graph in which some vertices and edges are closed."""

from __future__ import annotations

from array import array
from bisect import bisect_left
from collections.abc import Collection, Iterable, Iterator, Mapping
from operator import index
from typing import Any, cast

from graphkit._core.aliases import Label, Number
from graphkit._core.arrays import copied, take
from graphkit._core.bars import Bars
from graphkit._core.extras import INSTALLED
from graphkit._core.labels import check_label, labels_of
from graphkit._core.memo import Key
from graphkit._core.table import EdgeIds, edges_within, inverse, new_table, pairs_at, unmarked
from graphkit._rows import Explorer, ServedGraph, Snapshot, Stamp, explore, is_stored, pack, storage_behind
from graphkit._rows.readers import ComputedGraph, barred_reader
from graphkit._rows.stamp import check_graph
from graphkit._rows.weights import weight_function
from graphkit.backends._reader import BuiltInGraph, store_of
from graphkit.backends._storage import Storage
from graphkit.backends._store import Store
from graphkit.errors import EdgeNotFoundError, InvalidValueError, VertexNotFoundError
from graphkit.graphs._labelled import install
from graphkit.graphs._variants import MultiGraph, multigraph_of
from graphkit.protocol import Edge, Graph, V, Weight

_COPY: Key[Graph[Any]] = Key()


class _Without(ComputedGraph[V]):
    """Reads any graph, which may be endless, and leaves out what is closed."""

    def __init__(self, graph: Graph[V], vertices: frozenset[V], edges: frozenset[int]) -> None:
        self._graph: Any = graph
        self._closed_vertices, self._closed_edges, self.directed = vertices, edges, graph.directed
        self._reader = barred_reader(graph, vertices, edges)

    def _check(self, u: V) -> V:
        if u not in self:
            raise VertexNotFoundError(f"vertex {u!r} is closed, or is not in the graph")
        return u

    def _open(self, edges: Iterable[Edge[V]]) -> Iterator[Edge[V]]:
        closed, ids = self._closed_vertices, self._closed_edges
        return (edge for edge in edges if not (edge[3] in ids or edge[1] in closed or edge[0] in closed))

    def vertices(self) -> Iterator[V]:
        return (u for u in self._graph.vertices() if u not in self._closed_vertices)

    def out_edges(self, u: V) -> Iterator[Edge[V]]:
        return self._open(self._graph.out_edges(self._check(u)))

    def neighbors(self, u: V) -> Iterator[V]:
        return iter(dict.fromkeys(edge[1] for edge in self.out_edges(u)))

    def __contains__(self, u: object) -> bool:
        try:
            return u not in self._closed_vertices and (
                not hasattr(self._graph, "__contains__") or u in self._graph
            )
        except TypeError:  # It is unhashable.
            return False

    def __iter__(self) -> Iterator[V]:
        return self.vertices()

    def copy(self) -> MultiGraph[V]:
        """What is open, as a graph of its own with the same ids and data."""
        packed = pack(self)
        return multigraph_of(self, list(packed.labels), list(map(packed.edge, range(packed.edge_count))))

    # Each of these is there only if the graph has it.

    @property
    def edge_data(self) -> Mapping[str, Any]:
        return cast("Mapping[str, Any]", self._graph.edge_data)

    @property
    def vertex_data(self) -> Mapping[str, Any]:
        return cast("Mapping[str, Any]", self._graph.vertex_data)

    @property
    def source(self) -> V | None:
        return cast("V | None", self._graph.source)

    @property
    def sink(self) -> V | None:
        return cast("V | None", self._graph.sink)

    @property
    def supply(self) -> Mapping[V, Number]:
        return {u: amount for u, amount in self._graph.supply.items() if u not in self._closed_vertices}

    def __reduce__(self) -> tuple[object, ...]:
        vertices = [
            u for u in self._closed_vertices if not hasattr(self._graph, "__contains__") or u in self._graph
        ]
        return without, (self._graph, vertices, self._present_edges())

    def _present_edges(self) -> list[int]:
        return sorted(self._closed_edges)

    def __repr__(self) -> str:
        return f"<{self._graph!r} without {len(self._closed_vertices)} vertices and {len(self._closed_edges)} edges>"


class _SizedWithout(_Without[V]):
    def __len__(self) -> int:
        if hasattr(self._graph, "__contains__"):
            return len(self._graph) - sum(u in self._graph for u in self._closed_vertices)
        return sum(1 for _ in self.vertices())


class _ServedWithout(_SizedWithout[V], BuiltInGraph, ServedGraph[Snapshot]):
    """The view of a built-in graph. Searches run on that graph's own rows, and step round what is closed."""

    _bars: tuple[object, Bars] | None = None  # with the version of the graph that they were made for
    _packed: tuple[Snapshot, Snapshot] | None = None  # the graph's, and the part of it that is shown

    def _counting_store(self) -> Store:
        return cast("Store", store_of(self._graph))  # `None` for a `GridMap`, which never changes.

    def _own_vertex(self, u: Label) -> Label:
        explorer = explore(self._graph, weighted=False)
        return explorer.labels.at(explorer.number(self._check(u)))

    def _storage_behind(self) -> Storage | None:
        return storage_behind(self._graph)

    @property
    def vertex_count(self) -> int:
        return len(self)

    @property
    def edge_count(self) -> int:
        return len(self._snapshot().weights)

    def edge(self, edge_id: int) -> Edge[V]:
        for edge in self._open([self._graph.edge(edge_id)]):
            return edge
        raise EdgeNotFoundError(f"the edge {edge_id} is closed")

    def edges(self) -> Iterator[Edge[V]]:
        return map(self._graph.edge, self._snapshot().ids)

    def has_edge(self, u: V, v: V) -> bool:
        return u in self and v in self and any(self._open(_between(self._graph, u, v)))

    def _present_edges(self) -> list[int]:
        return [edge.id for edge in self._closed_and_present()]

    def _closed_and_present(self) -> Iterator[Edge[V]]:
        for edge_id in sorted(self._closed_edges):
            try:
                yield self._graph.edge(edge_id)
            except EdgeNotFoundError:  # It has been removed since.
                continue

    def _explorer(self, weight: Weight, weighted: bool, narrow: bool) -> Explorer:
        stamp = Stamp(self)
        try:
            explorer: Explorer | None = explore(self._graph, weight, weighted, narrow)
        except InvalidValueError:  # The unusable weights may all be on closed edges.
            explorer = None
        if explorer is None or explorer.stats.negative:
            # Search a copy of what is open. To stay small, a bundle reads the view through the protocol instead.
            if not INSTALLED:
                return explore(self, weight_function(self, weight), weighted)
            explorer = explore(self._copy(weight), None, weighted, narrow)
            explorer.stamp = stamp
            return explorer
        store = store_of(self._graph)
        version, kept = store and (store, store.version, store.ids), self._bars
        if kept is None or kept[0] != version:
            edges = list(self._closed_and_present())
            kept = self._bars = (
                version,
                Bars(
                    [explorer.number(u) for u in self._closed_vertices if u in self._graph],
                    [explorer.ids().position(edge.id) for edge in edges],
                    [explorer.number(end) for edge in edges for end in edge[:2]],
                ),
            )
        explorer.stamp, explorer.bars = stamp, kept[1]
        explorer.dense = explorer.dense and not self._closed_vertices
        return explorer

    def _copy(self, weight: Weight) -> Graph[V]:
        """What is open, as a graph of its own: for weights that are not known to be all zero or more."""
        packed = pack(self)
        if (kept := packed.memo.get(_COPY, weight)) is not None:
            return kept
        ids = EdgeIds(array("q", packed.ids), max(packed.ids, default=-1) + 1)
        table = new_table(packed.ends[:], copied(packed.weights(weight)))._replace(ids=ids)
        copy: MultiGraph[V] = MultiGraph(directed=self.directed, backend="multilist")
        install(copy._storage, copy._storage.store, packed.labels, table)
        return packed.memo.put(_COPY, copy, weight)

    def _snapshot(self) -> Snapshot:
        packed, kept = pack(self._graph), self._packed
        if kept is not None and kept[0] is packed.snapshot:
            return kept[1]
        size, numbering, labels = packed.vertex_count, packed.numbering, packed.labels
        closed = bytearray(size)
        for u in self._closed_vertices:
            if u in self._graph:
                closed[packed.number(u)] = 1
        closed_edges = bytearray(packed.edge_count)
        for edge in self._closed_and_present():
            closed_edges[bisect_left(packed.ids, edge.id)] = 1
        positions = edges_within(packed.ends, closed, closed_edges)
        ends = pairs_at(packed.ends, positions)
        if self._closed_vertices:
            numbers = unmarked(closed, size)
            ends, numbering = take(inverse(numbers, size), ends), labels_of(packed.decode(numbers))
            labels = numbering.values
        ids = (
            EdgeIds((), packed.ids.start).take(positions)
            if isinstance(packed.ids, range)
            else take(packed.ids, positions)
        )
        part = Snapshot(numbering, labels, ends, take(packed.weights(), positions), ids)
        self._packed = packed.snapshot, part
        return part


def _between(graph: Any, u: Label, v: Label) -> Iterable[Edge[Any]]:
    if hasattr(graph, "edges_between"):
        return cast("Iterable[Edge[Any]]", graph.edges_between(u, v))
    return [edge for edge in graph.out_edges(u) if edge[1] == v]


def _listed(values: Iterable[Any], name: str) -> Collection[Any]:
    if isinstance(values, (str, bytes)) or not hasattr(values, "__iter__"):
        raise InvalidValueError(f"{name} must be a list, such as [{values!r:.80}]")
    listed = values.tolist() if hasattr(values, "tolist") else list(values)
    if len(listed) > 1 and all(type(value) is bool for value in listed):
        raise InvalidValueError(f"{name} must list what is closed, and not be a mask")
    return cast("list[Any]", listed)


def _ids_of(graph: Any, edge: Any) -> list[int]:
    """The ids that an id, an `Edge` or a pair of vertices stands for."""
    if isinstance(edge, (tuple, list)) and len(edge) == 2:
        if not (ids := [found[3] for found in _between(graph, *edge)]):
            raise EdgeNotFoundError(f"no edge leads from {edge[0]!r} to {edge[1]!r}")
        return ids
    edge_id = edge.id if isinstance(edge, Edge) else edge
    if not hasattr(edge_id, "__index__"):
        raise InvalidValueError(
            f"an edge is named by its id, an Edge or a pair of vertices, not {edge!r:.80}"
        )
    return [graph.edge(edge_id).id if is_stored(graph) else index(edge_id)]


def without(
    graph: Graph[V], vertices: Iterable[V] = (), edges: Iterable[int | tuple[V, V] | Edge[V]] = ()
) -> Graph[V]:
    """A view of a graph with some vertices and edges closed. Every algorithm takes it, and ids are the graph's own.

    An edge is named by its id, as an `Edge`, or as a pair `(u, v)`, which stands for all edges from `u` to `v`.
    The view follows later edits of the graph. Its `copy()` is a `MultiGraph`. O(1) for each vertex or id that is
    closed; a pair costs a look-up of its edges.

    Args:
        vertices: The vertices to close.
        edges: The edges to close.

    >>> roads = WeightedGraph([("A", "B", 4), ("B", "C", 1), ("A", "C", 7)])
    >>> shortest_path(without(roads, ["B"]), "A", "C").length
    7
    """
    check_graph(graph)
    base: Any = graph._graph if isinstance(graph, _Without) else graph
    labels = _listed(vertices, "vertices")
    for u in labels:
        check_label(u)
        if hasattr(base, "__contains__") and u not in base:
            raise VertexNotFoundError(f"vertex {u!r} is not in the graph")
    ids = frozenset(edge_id for edge in _listed(edges, "edges") for edge_id in _ids_of(base, edge))
    closed = frozenset(labels)
    if isinstance(graph, _Without):
        closed, ids = closed | graph._closed_vertices, ids | graph._closed_edges
    kind = _ServedWithout if is_stored(base) else _SizedWithout if hasattr(base, "__len__") else _Without
    return kind(base, closed, ids)
