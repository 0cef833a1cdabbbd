# compile: checked
"""Reading one vertex's edges from a graph that has no store."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from typing import Any, Generic, Protocol, cast, final

import graphkit._core.native as c
from graphkit._core.aliases import Label
from graphkit._rows.weights import value_function
from graphkit.backends._reader import BuiltInGraph, storage_of
from graphkit.backends._storage import make_edge
from graphkit.errors import InvalidValueError
from graphkit.protocol import Edge, Graph, V, Weight

_NO_VERTEX = object()


@final
@c.struct
class Row:
    """The edges at one vertex, field by field. Nothing in it has been checked."""

    ends: list[Label]  # the other end of each edge
    weights: list[object]  # empty if every edge weighs 1
    ids: list[int]  # empty if they count up from `first_id`
    first_id: c.Long

    @c.direct
    def id_at(self, place: c.Long) -> int:
        """The id of the edge at a place in the row."""
        return self.ids[place] if self.ids else self.first_id + place


@c.direct
def new_row(ends: list[Label], weights: list[object], ids: list[int], first_id: c.Long) -> Row:
    """A `Row` of these fields."""
    row: Row = Row.__new__(Row) if c.NATIVE else Row()
    row.ends, row.weights, row.ids, row.first_id = ends, weights, ids, first_id
    return row


@c.struct
class RowReader:
    """Gives a graph's out-edges, or its in-edges, a vertex at a time."""

    unit_weights: c.Flag  # whether every edge is known to weigh 1

    @c.direct
    def read(self, u: Label, visitor: object) -> Row:
        """The edges at a vertex.

        A caller that will read no vertex twice may pass a `visitor`: an object that identifies it, and is the same in
        each call. Other callers pass `None`.
        """
        raise NotImplementedError

    def inward(self) -> RowReader | None:
        """The reader of the same graph's in-edges, if they are to be had."""
        return None


class ComputedGraph(Generic[V]):
    """A graph of graphkit's own whose edges are worked out on demand. Searches read it without making `Edge`s."""

    directed: bool
    _reader: RowReader

    def out_edges(self, u: V) -> Iterable[Edge[V]]:
        """The edges that leave `u`."""
        reader: RowReader = self._reader
        row: Row = reader.read(u, None)
        edges = []
        place: c.Long
        for place in range(len(row.ends)):
            edges.append(
                make_edge(u, row.ends[place], row.weights[place] if row.weights else 1, row.id_at(place))
            )
        return edges


class _HasInEdges(Protocol):
    def in_edges(self, v: Label) -> Iterable[Edge[Any]]: ...


@c.dual
def checked_edges(edges: Iterable[Edge[Any]], u: Label, inward: c.Flag) -> list[Edge[Any]]:
    """What `out_edges(u)` or `in_edges(u)` gave, checked to be edges that have that end."""
    listed = list(edges)
    place: c.Long
    if c.NATIVE:
        for place in range(min(len(listed), 16)):
            c.prefetch_item(listed, place)
    for edge in listed:
        near = c.field(edge, inward) if isinstance(edge, tuple) and len(edge) == 4 else _NO_VERTEX
        if near is not u and (near is _NO_VERTEX or not near == u):  # noqa: SIM201 (a label need not have `!=`)
            method, verb = ("in_edges", "enter") if inward else ("out_edges", "leave")
            raise InvalidValueError(f"{method}({u!r}) must give Edge tuples that {verb} {u!r}, not {edge!r}")
    return listed


@final
@c.struct
class ProtocolReader(RowReader):
    """Reads any `Graph`, through its `Edge`s."""

    graph: Graph[Any]
    value_of: Callable[[Edge[Any]], object] | None
    backward: c.Flag

    def __init__(
        self, graph: Graph[Any], value_of: Callable[[Edge[Any]], object] | None, backward: bool
    ) -> None:
        self.graph, self.value_of, self.backward, self.unit_weights = graph, value_of, backward, False

    @c.direct
    def read(self, u: Label, visitor: object) -> Row:
        edges = self._edges_into(u) if self.backward else checked_edges(self.graph.out_edges(u), u, False)
        far: c.Index = 0 if self.backward else 1
        ends, weights, ids = [], [], []
        for edge in edges:
            ends.append(c.field(edge, far))
            c.prefetch_item(ends, len(ends) - 1)
            weights.append(c.field(edge, 2) if self.value_of is None else self.value_of(edge))
            ids.append(c.field(edge, 3))
        return new_row(ends, weights, ids, 0)

    @c.direct
    def _edges_into(self, v: Label) -> list[Edge[Any]]:
        if self.graph.directed:
            return checked_edges(cast("_HasInEdges", self.graph).in_edges(v), v, True)
        edges = checked_edges(self.graph.out_edges(v), v, False)
        return [make_edge(edge[1], v, edge[2], edge[3]) for edge in edges]

    def inward(self) -> RowReader | None:
        graph = self.graph
        # If a subclass overrides `out_edges` or `vertices`, the `in_edges` that it inherits no longer match them.
        listed = (
            storage_of(graph) is not None if isinstance(graph, BuiltInGraph) else hasattr(graph, "in_edges")
        )
        return ProtocolReader(graph, self.value_of, True) if listed or not graph.directed else None


@final
@c.struct
class UnitReader(RowReader):
    """Another reader's rows, in which every edge weighs 1."""

    inner: RowReader

    def __init__(self, inner: RowReader) -> None:
        self.inner, self.unit_weights = inner, True

    @c.direct
    def read(self, u: Label, visitor: object) -> Row:
        row: Row = self.inner.read(u, visitor)
        row.weights = []
        return row

    def inward(self) -> RowReader | None:
        inner = self.inner.inward()
        return None if inner is None else UnitReader(inner)


@final
@c.struct
class BarredReader(RowReader):
    """Another reader's rows, without some vertices and edge ids."""

    inner: RowReader
    vertices: frozenset[Label]
    edges: frozenset[int]

    def __init__(self, inner: RowReader, vertices: frozenset[Label], edges: frozenset[int]) -> None:
        self.inner, self.vertices, self.edges, self.unit_weights = inner, vertices, edges, inner.unit_weights

    @c.direct
    def read(self, u: Label, visitor: object) -> Row:
        row: Row = self.inner.read(u, visitor)
        place: c.Long
        for place in range(len(row.ends)):
            if self.bars(row, place):
                kept = [i for i in range(len(row.ends)) if not self.bars(row, i)]
                weights = [row.weights[i] for i in kept] if row.weights else row.weights
                return new_row([row.ends[i] for i in kept], weights, [row.id_at(i) for i in kept], 0)
        return row

    @c.direct
    def bars(self, row: Row, place: c.Long) -> c.Flag:
        if self.edges and row.id_at(place) in self.edges:
            return True
        try:
            return bool(self.vertices) and row.ends[place] in self.vertices
        except TypeError:  # It is unhashable, which the explorer will report.
            return False

    def inward(self) -> RowReader | None:
        inner = self.inner.inward()
        return None if inner is None else BarredReader(inner, self.vertices, self.edges)


@c.direct
def reader_of(graph: Graph[Any], weight: Weight) -> RowReader:
    """The quickest reader of a graph's out-edges."""
    if weight == 1:
        return UnitReader(reader_of(graph, None))
    if weight is None and isinstance(graph, ComputedGraph):
        return graph._reader
    return ProtocolReader(graph, value_function(graph, weight), False)


def barred_reader(graph: Graph[Any], vertices: frozenset[Label], edges: frozenset[int]) -> RowReader:
    """The reader of a graph without some vertices and edge ids."""
    return BarredReader(reader_of(graph, None), vertices, edges)
