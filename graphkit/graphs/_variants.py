# compile: checked
"""`SimpleGraph`, `WeightedGraph` and `MultiGraph`, which differ in what a repeated pair means."""

from __future__ import annotations

from array import array
from collections.abc import Callable, Iterable, Sequence
from math import inf
from operator import index
from typing import TYPE_CHECKING, Any, overload

import graphkit._core.native as c
from graphkit._core.aliases import Column, Label, Number
from graphkit._core.arrays import discard
from graphkit._core.numbers import as_number
from graphkit._core.pickling import State
from graphkit._core.table import EdgeIds, Table, new_table
from graphkit._core.weight_stats import WeightStats
from graphkit.backends._choice import BackendChoice
from graphkit.backends._edge_input import edge_columns, split_edges
from graphkit.backends._storage import ColumnDicts, Storage
from graphkit.backends._store import Store
from graphkit.errors import GraphChangedError, InvalidValueError
from graphkit.graphs._interning import intern_ends
from graphkit.graphs._labelled import (
    Data,
    LabelledGraph,
    OnDuplicate,
    add_labelled_edge,
    checked_data,
)
from graphkit.graphs._repeats import Merge
from graphkit.graphs._reshaping import merge_repeats
from graphkit.protocol import Edge, Graph, V

if TYPE_CHECKING:
    from typing_extensions import Self, Unpack

    from graphkit.graphs._signatures import Edges, Options, Plain, Tuples, WeightedOptions


class MultiGraph(LabelledGraph[V]):
    """A weighted graph in which the same pair again is a parallel edge.

    >>> flights = MultiGraph([("OSL", "KEF", 180), ("OSL", "KEF", 95)])
    >>> flights.edge_count, flights.weight("OSL", "KEF")
    (2, 95)
    """

    if TYPE_CHECKING:

        @overload
        def __init__(
            self: MultiGraph[Plain], edges: Tuples[Plain], **options: Unpack[Options[Plain]]
        ) -> None: ...
        @overload
        def __init__(self, edges: Tuples[V] = (), **options: Unpack[Options[V]]) -> None: ...
        @overload
        def __init__(self, edges: Edges[V], **options: Unpack[Options[V]]) -> None: ...
        def __init__(self, edges: Any = (), **options: Any) -> None: ...

    def add_edge(self, u: V, v: V, weight: Number = 1, *, data: Data | None = None) -> int:
        """Add an edge, and any end that is new. Returns the edge's id. `data` goes into `edge_data`."""
        if data is not None:
            return self._atomic(self._add_with_data, u, v, as_number(weight), checked_data(data))
        return add_labelled_edge(self, u, v, as_number(weight))

    def _blank(self, on_duplicate: OnDuplicate | None) -> LabelledGraph[V]:
        return self._twin() if on_duplicate in (None, "keep") else _blank_of(on_duplicate)

    def add_edges(self, edges: Iterable[Any]) -> list[int]:
        """Add `(u, v)` or `(u, v, weight)` edges, all or none, and return their ids."""
        sources, targets, weights = edge_columns(*split_edges(edges, "(u, v) or (u, v, weight)", 2, (1,)))
        return self._atomic(self._add_columns, sources, targets, weights)

    def _add_columns(self, sources: Column, targets: Column, weights: Column) -> list[int]:
        ends = intern_ends(self._storage, sources, targets)
        return list(self._storage.store.extend(ends, weights))

    @classmethod
    def from_arrays(
        cls,
        sources: Iterable[V],
        targets: Iterable[V],
        weights: Iterable[Number] | None = None,
        *,
        vertices: Iterable[V] | int | None = None,
        directed: bool = True,
        backend: BackendChoice = "hashlist",
    ) -> Self:
        """Build from lists, arrays or NumPy arrays: the quickest way to load many edges."""
        graph = cls(vertices=() if vertices is None else vertices, directed=directed, backend=backend)
        tails, heads, column = edge_columns(sources, targets, weights)
        graph._load(intern_ends(graph._storage, tails, heads), column)
        discard(tails, heads)
        return graph


def multigraph_over(
    size: int, ends: array[int], weights: Column, directed: bool, backend: BackendChoice
) -> MultiGraph[int]:
    """The graph on `0..size-1` whose edges have these checked, interleaved ends. It keeps the arrays."""
    graph: MultiGraph[int] = MultiGraph(vertices=size, directed=directed, backend=backend)
    graph._storage.store.load(size, new_table(ends, weights))
    return graph


def multigraph_of(origin: Graph[V], labels: list[V], edges: list[Edge[V]]) -> MultiGraph[V]:
    """A `MultiGraph` of some of another graph's vertices and edges, with their data.

    The edges keep their ids if all lie in `range(2**62)`, as a store's must. Otherwise they are numbered from 0.
    """
    edges = sorted(edges, key=lambda edge: index(edge[3]))
    fields: list[list[Any]] = [[edge[field] for edge in edges] for field in range(4)]
    sources, targets, weights, ids = fields
    graph: MultiGraph[V] = MultiGraph.from_arrays(
        sources, targets, weights, vertices=labels, directed=origin.directed
    )
    if ids and ids[0] >= 0 and not ids[-1] >> 62:
        graph._storage.store.ids = EdgeIds(array("q", ids), ids[-1] + 1)
    for name, column in getattr(origin, "edge_data", {}).items():
        graph.edge_data[name] = {new.id: column[old] for old, new in zip(ids, graph.edges()) if old in column}
    for name, column in getattr(origin, "vertex_data", {}).items():
        graph.vertex_data[name] = {u: column[u] for u in labels if u in column}
    return graph


def _blank_of(on_duplicate: Any) -> LabelledGraph[Any]:
    """An object without storage, of the class that has this rule for a repeated pair."""
    if on_duplicate == "keep":
        return object.__new__(MultiGraph)
    blank: WeightedGraph[Any] = object.__new__(WeightedGraph)
    blank._on_duplicate = _checked_policy(on_duplicate, ("keep",))
    return blank


class _OneEdgeEach(LabelledGraph[V]):
    """A graph with at most one edge for each pair."""

    _weighted = False  # whether adding an edge again can change its weight

    def _combine(self, old: Number, new: Number, u: V, v: V, rule: str | None = None) -> Number:
        """The weight of an edge that is added again, by the graph's own rule or by another."""
        return old

    def _takes_data(self, old: Number, new: Number, rule: str | None = None) -> bool:
        """Whether an edge that is added again with a new weight brings its data too."""
        return True

    def _add_or_merge_data(self, u: V, v: V, weight: Number, rule: str | None, data: Data) -> int:
        data = checked_data(data)
        if not self.has_edge(u, v):
            return self._atomic(self._add_with_data, u, v, weight, data)
        counts = self._takes_data(self.weight(u, v), weight, rule)
        return self._with_data(_add_or_merge(self, u, v, weight, rule), data if counts else {})

    def _blank(self, on_duplicate: OnDuplicate | None) -> LabelledGraph[V]:
        return self._twin() if on_duplicate is None else _blank_of(on_duplicate)

    def _merged(self, labels: Sequence[V], table: Table, directed: bool, columns: ColumnDicts) -> Table:
        def combine(old: Number, new: Number, u: V, v: V) -> tuple[Number, bool]:
            return self._combine(old, new, u, v), self._takes_data(old, new)

        return merge_repeats(table, labels, directed, combine, columns)

    def _merge_of(self, sources: Column, targets: Column, weights: Column) -> Merge:
        """Add the vertices of a batch, and work out what its edges will do."""

        def combine(old: Number, new: Number, place: int) -> Number:
            return self._combine(old, new, sources[place], targets[place])

        ends = intern_ends(self._storage, sources, targets)
        return Merge(self._storage.store, ends, weights, combine if self._weighted else None)

    def _add_columns(self, sources: Column, targets: Column, weights: Column) -> list[int]:
        return self._merge_of(sources, targets, weights).apply()

    def _load_columns(self, sources: Column, targets: Column, weights: Column) -> None:
        """Fill a graph that is being built."""
        merge = self._merge_of(sources, targets, weights)
        if self._storage.store.count:
            merge.apply()
        else:
            self._load(merge.ends, merge.weights)
        discard(sources, targets)


@c.direct
def _add_or_merge(graph: _OneEdgeEach[Any], u: Label, v: Label, weight: Number, rule: str | None) -> int:
    storage: Storage = graph._storage
    store: Store = storage.store
    source: c.Index = storage.labels.find(u)
    target: c.Index = storage.labels.find(v)
    if store is not storage.store:  # A label's methods have removed vertices, and so renumbered the others.
        raise GraphChangedError("the graph changed while a label was looked up")
    if not (store.has_vertex(source) and store.has_vertex(target)):
        return graph._atomic(graph._add_with_ends, u, v, weight)
    position: c.Index = store.find(source, target)
    if position < 0:
        return store.ids.at(store.append(source, target, target, weight))
    old = store.weights[position]
    new = graph._combine(old, weight, u, v, rule)
    if new is not old:
        store.set_weight(position, new)
    return store.ids.at(position)


class SimpleGraph(_OneEdgeEach[V]):
    """An unweighted graph: every edge weighs 1, and the same pair again is the same edge.

    >>> friends = SimpleGraph([("ann", "bo"), ("bo", "ann")], directed=False)
    >>> friends.edge_count, list(friends.neighbors("bo"))
    (1, ['ann'])
    """

    if TYPE_CHECKING:

        @overload
        def __init__(
            self: SimpleGraph[Plain], edges: Tuples[Plain], **options: Unpack[Options[Plain]]
        ) -> None: ...
        @overload
        def __init__(self, edges: Tuples[V] = (), **options: Unpack[Options[V]]) -> None: ...
        @overload
        def __init__(self, edges: Edges[V], **options: Unpack[Options[V]]) -> None: ...
        def __init__(self, edges: Any = (), **options: Any) -> None: ...

    def add_edge(self, u: V, v: V, *, data: Data | None = None) -> int:
        """Add an edge unless it is there, and any end that is new. Returns its id. `data` goes into `edge_data`."""
        if data is not None:
            return self._add_or_merge_data(u, v, 1, None, data)
        return _add_or_merge(self, u, v, 1, None)

    def add_edges(self, edges: Iterable[Any]) -> list[int]:
        """Add `(u, v)` edges, all or none, and return their ids."""
        sources, targets = split_edges(edges, "(u, v)", 2, ())
        return self._atomic(self._add_columns, *edge_columns(sources, targets, None))

    def set_weight(self, edge_id: int, weight: Number) -> None:
        """Every edge weighs 1, so any other weight is refused."""
        self.edge(edge_id)
        _require_ones([as_number(weight)])

    @classmethod
    def from_arrays(
        cls,
        sources: Iterable[V],
        targets: Iterable[V],
        weights: Iterable[Number] | None = None,
        *,
        vertices: Iterable[V] | int | None = None,
        directed: bool = True,
        backend: BackendChoice = "hashlist",
    ) -> Self:
        """Build from lists, arrays or NumPy arrays. Any `weights` must all be 1."""
        graph = cls(vertices=() if vertices is None else vertices, directed=directed, backend=backend)
        if weights is not None:
            sources, targets, weights = edge_columns(sources, targets, weights)
            _require_ones(weights)
        graph._load_columns(*edge_columns(sources, targets, None))
        return graph


def _require_ones(weights: Column) -> None:
    if weights.count(1) != len(weights):
        raise InvalidValueError("the edges of a SimpleGraph all weigh 1; use a WeightedGraph")


def exact_sum(old: Number, new: Number) -> Number:
    """The sum of two numbers, which is not rounded unless one is a float."""
    if type(old) is type(new) is int:
        return old + new
    arithmetic = WeightStats([old, new]).arithmetic()
    return inf if inf in (old, new) else arithmetic.export(arithmetic.convert(old) + arithmetic.convert(new))


_ON_DUPLICATE: dict[str, Callable[[Number, Number], Number]] = {
    "replace": lambda old, new: new,
    "min": min,
    "max": max,
    "sum": exact_sum,
}


class WeightedGraph(_OneEdgeEach[V]):
    """A graph with one weighted edge for each pair.

    Args:
        on_duplicate: What adding a pair again does to its weight: `"replace"` takes the new one, `"min"` the
            lesser, `"max"` the greater and `"sum"` their sum. `"error"` refuses the edge.

    >>> roads = WeightedGraph([("A", "B", 4), ("A", "B", 3), ("A", "B", 9)], on_duplicate="min")
    >>> roads.weight("A", "B")
    3
    """

    _weighted = True

    @overload
    def __init__(
        self: WeightedGraph[Plain], edges: Tuples[Plain], **options: Unpack[WeightedOptions[Plain]]
    ) -> None: ...
    @overload
    def __init__(self, edges: Tuples[V] = (), **options: Unpack[WeightedOptions[V]]) -> None: ...
    @overload
    def __init__(self, edges: Edges[V], **options: Unpack[WeightedOptions[V]]) -> None: ...
    def __init__(  # type: ignore[misc]  # Its `vertices` are of `V`, and not of `Plain`.
        self,
        edges: Iterable[Any] = (),
        *,
        vertices: Iterable[V] | int = (),
        directed: bool = True,
        backend: BackendChoice = "hashlist",
        on_duplicate: str = "replace",
    ) -> None:
        self._on_duplicate = _checked_policy(on_duplicate)
        super().__init__(edges, vertices=vertices, directed=directed, backend=backend)

    @property
    def on_duplicate(self) -> str:
        """What adding a pair again does, unless the call says otherwise."""
        return self._on_duplicate

    def _combine(self, old: Number, new: Number, u: V, v: V, rule: str | None = None) -> Number:
        rule = rule or self._on_duplicate
        if rule == "error":
            raise InvalidValueError(f"the edge {u!r} -> {v!r} is there already, and on_duplicate is 'error'")
        return _ON_DUPLICATE[rule](old, new)

    def _takes_data(self, old: Number, new: Number, rule: str | None = None) -> bool:
        rule = rule or self._on_duplicate
        return bool(new < old if rule == "min" else new > old if rule == "max" else True)

    def add_edge(
        self, u: V, v: V, weight: Number, *, on_duplicate: str | None = None, data: Data | None = None
    ) -> int:
        """Add an edge, and any end that is new, or merge it into the one that is there. Returns its id.

        `data` goes into `edge_data`, unless `"min"` or `"max"` keeps the old weight.
        """
        rule = None if on_duplicate is None else _checked_policy(on_duplicate)
        if data is not None:
            return self._add_or_merge_data(u, v, as_number(weight), rule, data)
        return _add_or_merge(self, u, v, as_number(weight), rule)

    def add_edges(self, edges: Iterable[Any]) -> list[int]:
        """Add `(u, v, weight)` edges, all or none, and return their ids."""
        sources, targets, weights = split_edges(edges, "(u, v, weight)", 3, ())
        return self._atomic(self._add_columns, *edge_columns(sources, targets, weights))

    @classmethod
    def from_arrays(
        cls,
        sources: Iterable[V],
        targets: Iterable[V],
        weights: Iterable[Number] | None = None,
        *,
        vertices: Iterable[V] | int | None = None,
        directed: bool = True,
        backend: BackendChoice = "hashlist",
        on_duplicate: str = "replace",
    ) -> Self:
        """Build from lists, arrays or NumPy arrays: the quickest way to load many edges."""
        vertices = () if vertices is None else vertices
        graph = cls(vertices=vertices, directed=directed, backend=backend, on_duplicate=on_duplicate)
        graph._load_columns(*edge_columns(sources, targets, weights))
        return graph

    def __getstate__(self) -> State:
        return {**super().__getstate__(), "on_duplicate": self._on_duplicate}

    def _restore_settings(self, state: State) -> None:
        self._on_duplicate = _checked_policy(state["on_duplicate"])


def _checked_policy(on_duplicate: str, others: tuple[str, ...] = ()) -> str:
    """Refuse an unknown rule. `others` are rules that the caller handles itself, for the error to list too."""
    if not isinstance(on_duplicate, str) or (on_duplicate not in _ON_DUPLICATE and on_duplicate != "error"):
        raise InvalidValueError(
            f"on_duplicate must be one of {[*others, *_ON_DUPLICATE, 'error']}, not {on_duplicate!r}"
        )
    return on_duplicate
