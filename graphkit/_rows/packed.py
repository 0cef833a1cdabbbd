"""A whole graph as dense arrays, for the algorithms that look at all of it."""

from __future__ import annotations

from array import array
from collections.abc import Iterable, Sequence
from typing import Any, cast

from graphkit._core.aliases import Column, Label, Number
from graphkit._core.arrays import COMPILED, filled, take
from graphkit._core.extras import INSTALLED
from graphkit._core.labels import Labels, labels_of
from graphkit._core.memo import Key, Memo
from graphkit._core.numbers import typed
from graphkit._core.rows import Rows, build_csr, contiguous_rows
from graphkit._core.table import inverse, unmarked
from graphkit._rows.readers import checked_edges
from graphkit._rows.served import ServedGraph
from graphkit._rows.stamp import Stamp, check_graph
from graphkit._rows.weights import by_position, describe, settled_weight, weight_function
from graphkit.backends._reader import storage_of
from graphkit.backends._storage import ColumnDicts, Storage
from graphkit.errors import GraphError, InvalidValueError, VertexNotFoundError
from graphkit.protocol import Edge, Graph, Weight

_ROWS: Key[Rows] = Key()  # by whether they lead forward, and backward
_COLUMN: Key[Column] = Key()  # by name


class Snapshot:
    """The arrays of a `Packed`. It does not refer to the graph, so the graph can keep it."""

    def __init__(
        self,
        numbering: Labels,
        labels: Sequence[Label],
        ends: array[int],
        weights: Column,
        ids: Sequence[int],
    ) -> None:
        self.numbering, self.labels, self.ends, self.weights, self.ids = numbering, labels, ends, weights, ids
        self.memo = Memo()
        self.version = self.revision = 0  # of the store that it was read from
        self.read_through: Labels | None = None  # A graph and its `backend` share a store, but not labels.


class Packed:
    """Vertices `0..vertex_count-1` and edge positions `0..edge_count-1`, both in the graph's order.

    It never changes, and its arrays are shared with other calls: do not write to them.

    Attributes:
        ends: Edge `e` leads from `ends[2 * e]` to `ends[2 * e + 1]`.
        labels: By vertex; a range, an array or a list.
        numbering: The map from labels to vertices. Numbers from `vertex_count` on are not this graph's.
        ids: By position; a range, an array or a list.
        memo: A cache of layouts derived from the graph, which a built-in graph keeps until it changes. The
            results of algorithms do not belong in it.
    """

    def __init__(self, graph: Graph[Any], stamp: Stamp, snapshot: Snapshot) -> None:
        self._graph, self.snapshot, self.stamp, self.directed = graph, snapshot, stamp, bool(graph.directed)
        self.labels, self.ends, self.ids, self.memo = (
            snapshot.labels,
            snapshot.ends,
            snapshot.ids,
            snapshot.memo,
        )
        self.numbering = snapshot.numbering
        self.vertex_count, self.edge_count = len(self.labels), len(snapshot.weights)

    def number(self, label: Label) -> int:
        """The number of a vertex."""
        number = self.numbering.find_below(label, self.vertex_count)
        if number < 0:
            raise VertexNotFoundError(f"vertex {label!r} is not in the graph")
        return number

    def decode(self, numbers: Iterable[int]) -> list[Label]:
        """The labels of many vertices."""
        return self.numbering.decode(numbers)

    def edge_ids(self, positions: Iterable[int]) -> list[int]:
        """The ids of many edges."""
        return list(positions if self.ids == range(self.edge_count) else map(self.ids.__getitem__, positions))

    def edge(self, position: int) -> Edge[Any]:
        """The edge at a position."""
        u, v = self.ends[2 * position], self.ends[2 * position + 1]
        return Edge(self.labels[u], self.labels[v], self.snapshot.weights[position], self.ids[position])

    def describe(self, position: int) -> str:
        """How error messages name the edge at a position."""
        u, v = self.ends[2 * position : 2 * position + 2]
        return describe(self.labels[u], self.labels[v], self.ids[position])

    def rows(self) -> Rows:
        """Each vertex's out-edges, in the order of `out_edges`."""
        return self._rows(True, not self.directed)

    def in_rows(self) -> Rows:
        """Each vertex's in-edges; their `targets` are the edges' sources."""
        return self._rows(not self.directed, True)

    def undirected_rows(self) -> Rows:
        """Each vertex's edges, whichever way they lead."""
        return self._rows(True, True)

    def _rows(self, forward: bool, backward: bool) -> Rows:
        kept = self.memo.get(_ROWS, (forward, backward))
        if kept is None:
            rows = build_csr(self.ends, self.edge_count, self.vertex_count, forward, backward)
            return self.memo.put(_ROWS, rows, (forward, backward))
        return kept

    def weights(self, weight: Weight = None) -> Column:
        """The checked weights by position, as the user gave them: in the tightest form that holds them."""
        if weight is not None:
            weight = settled_weight(self._graph, weight)
        if weight is None:
            return self.snapshot.weights
        if weight == 1:
            return filled("q", self.edge_count, 1)
        if isinstance(weight, str) and (column := self._stored_column(weight)) is not None:
            return column
        values = list(map(weight_function(self._graph, weight), map(self.edge, range(self.edge_count))))
        self.stamp.graph()
        return typed(values)

    def _stored_column(self, name: str) -> Column | None:
        """A built-in graph's column, if it is all numbers.

        Otherwise `None`: the caller then weighs the edges one by one, and its error names the edge at fault.
        """
        storage = storage_behind(self._graph)
        if storage is None:
            return None
        kept = self.memo.get(_COLUMN, name)
        if kept is not None:
            return kept
        column = storage.edge_columns[name]
        default = 0 if name in storage.zero_columns else None
        if default == 0 and not column:
            return self.memo.put(_COLUMN, filled("q", self.edge_count, 0), name)
        try:
            return self.memo.put(_COLUMN, by_position(column, self.ids, default), name)
        except GraphError:
            return None


def is_stored(graph: object) -> bool:
    """Whether a graph is graphkit's own. It then has `edge`, `in`, `vertex_count` and `edge_count`."""
    return storage_of(graph) is not None or isinstance(graph, ServedGraph)


def storage_behind(graph: object) -> Storage | None:
    """The storage of a built-in graph, or of the one that a view shows a part of."""
    return graph._storage_behind() if isinstance(graph, ServedGraph) else storage_of(graph)


def stored_columns(graph: object) -> ColumnDicts:
    """The dicts behind a built-in graph's `edge_data`, by name. Do not change them. Other graphs have none."""
    storage = storage_behind(graph)
    return {} if storage is None else storage.edge_columns


def pack(graph: Graph[Any]) -> Packed:
    """Read a whole graph in O(V + E). A built-in graph keeps the arrays until it changes."""
    stamp, storage = Stamp(graph), storage_of(graph)
    if storage is None:
        check_graph(graph)
        return Packed(
            graph, stamp, graph._snapshot() if isinstance(graph, ServedGraph) else _read_protocol(graph)
        )
    store, labels = storage.store, storage.labels
    snapshot = cast("Snapshot | None", store.snapshot)
    if snapshot is not None and snapshot.read_through is not labels:
        snapshot = None
    if snapshot is None or snapshot.revision != store.revision:
        if COMPILED and snapshot and snapshot.version == store.version and not store.removed_edges:
            # Only numbers have changed, so the shape need not be copied again.
            weights = typed(store.weights)
            snapshot = Snapshot(snapshot.numbering, snapshot.labels, snapshot.ends, weights, snapshot.ids)
        else:
            snapshot = _read_storage(storage)
        snapshot.version, snapshot.revision, snapshot.read_through = store.version, store.revision, labels
        if INSTALLED:  # Another thread may have edited the graph. Bundles leave this check out.
            stamp.graph()
        store.snapshot = snapshot
    return Packed(graph, stamp, snapshot)


def _read_storage(storage: Storage) -> Snapshot:
    store, labels = storage.store, storage.labels
    ends, weights, _, ids = store.dump()
    size, count = store.size, len(weights)
    if store.shown is not None and len(labels.values) < size:
        raise InvalidValueError("the backend has a vertex without a label; add vertices to the graph")
    if store.removed_vertices:
        numbers = unmarked(store.vertex_removed, size)
        ends = take(inverse(numbers, size), ends)
        labels, size = labels_of(labels.decode(numbers)), len(numbers)
    unlisted = range(ids.fresh, ids.at(count))
    if isinstance(weights, list):
        weights = typed(weights)
    listed = array("q", ids.listed) + array("q", unlisted) if ids.listed else unlisted
    return Snapshot(labels, labels.values[:size], ends, weights, listed)


def _read_protocol(graph: Graph[Any]) -> Snapshot:
    """Read any graph through `vertices` and `out_edges`. All is checked, as kernels index by it unchecked."""
    labels = labels_of(list(graph.vertices()))
    if labels.earlier:
        raise InvalidValueError(f"vertices() gave {labels.values[next(iter(labels.earlier))]!r} twice")
    directed, weigh = bool(graph.directed), weight_function(graph, None)
    weights: list[Number] = []
    ends, first, targets, edges = array("i"), array("i", [0]), array("i"), array("i")
    position_of: dict[int, int] = {}
    awaited: dict[int, tuple[int, int]] = {}  # undirected edges that have shown at one end so far
    for u, label in enumerate(labels.values):
        for edge in checked_edges(graph.out_edges(label), label, False):
            v, edge_id = labels.find(edge[1]), edge[3]
            if v < 0:
                raise VertexNotFoundError(f"{describe(label, edge[1], edge_id)} ends outside vertices()")
            if not hasattr(edge_id, "__index__"):
                raise InvalidValueError(f"an edge's id must be an integer, not {edge_id!r}")
            if edge_id not in position_of:
                position_of[edge_id] = len(weights)
                ends.extend((u, v))
                weights.append(weigh(edge))
                if not directed and u != v:
                    awaited[edge_id] = v, u
            elif awaited.pop(edge_id, None) != (u, v):
                raise InvalidValueError(f"two different edges have the id {edge_id}")
            targets.append(v)
            edges.append(position_of[edge_id])
        first.append(len(targets))
    if awaited:
        raise InvalidValueError(f"the undirected edge {next(iter(awaited))} shows at only one of its ends")
    snapshot = Snapshot(labels, labels.values, ends, typed(weights), list(position_of))
    snapshot.memo.put(_ROWS, contiguous_rows(first, targets, edges), (True, not directed))
    return snapshot
