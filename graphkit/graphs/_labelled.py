# compile: checked
"""What the graph classes share: labels and attribute columns over a store."""

from __future__ import annotations

from array import array
from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import TYPE_CHECKING, Any, Literal, TypeVar, cast

import graphkit._core.native as c
from graphkit._core.aliases import Column, Label, Number
from graphkit._core.arrays import take
from graphkit._core.labels import Labels, check_label, labels_of
from graphkit._core.numbers import as_count, as_number
from graphkit._core.pickling import State, reading_state
from graphkit._core.table import Table, between_groups, inverse, new_table, unmarked
from graphkit.backends._choice import BackendChoice, backend_of, choice_of, new_store
from graphkit.backends._state import table_from_state, table_state
from graphkit.backends._storage import ColumnDicts, Storage
from graphkit.backends._store import Store
from graphkit.errors import EdgeNotFoundError, GraphChangedError, InvalidValueError
from graphkit.graphs._data import Columns, EdgeColumns, GraphWithData
from graphkit.graphs._interning import intern
from graphkit.graphs._reshaping import by_new_label, group_vertices, new_labels
from graphkit.protocol import Backend, V

if TYPE_CHECKING:
    from typing_extensions import Self

_T = TypeVar("_T")
Data = Mapping[str, Any]
OnDuplicate = Literal["keep", "replace", "min", "max", "sum", "error"]


def checked_data(data: Data) -> Data:
    """A copy of a `data=` argument."""
    if not isinstance(data, Mapping) or not all(isinstance(name, str) for name in data):
        raise InvalidValueError(f"data must map the names of columns to values, not be {data!r:.80}")
    return dict(data)


@c.direct
def add_labelled_edge(graph: LabelledGraph[Any], u: Label, v: Label, weight: Number) -> int:
    """Add an edge, parallel or not, and those of its ends that are new. Returns its id."""
    storage: Storage = graph._storage
    store: Store = storage.store
    source: c.Index = storage.labels.find(u)
    target: c.Index = storage.labels.find(v)
    # Looking a label up runs its methods, which may have removed vertices, and so renumbered the others.
    if store is storage.store and store.has_vertex(source) and store.has_vertex(target):
        return store.ids.at(store.append(source, target, target, weight))
    return graph._atomic(graph._add_with_ends, u, v, weight)


class LabelledGraph(GraphWithData[V]):
    """A graph over any hashable labels. A subclass says how edges are added."""

    def __init__(
        self,
        edges: Iterable[Any] = (),
        *,
        vertices: Iterable[V] | int = (),
        directed: bool = True,
        backend: BackendChoice = "hashlist",
    ) -> None:
        self._begin(directed, backend)
        if not hasattr(vertices, "__iter__"):
            vertices = range(as_count(vertices, "vertices, unless it is an iterable,"))  # type: ignore[assignment]
        if isinstance(vertices, range):
            self._storage.store.add_vertices(max(0, -((vertices.start - vertices.stop) // vertices.step)))
            self._storage.labels = labels_of(vertices)
        else:
            for label in vertices.tolist() if hasattr(vertices, "tolist") else vertices:  # type: ignore[union-attr]
                self.add_vertex(label)
                c.poll(256)
        if not isinstance(edges, tuple) or edges:
            self.add_edges(edges)

    def _begin(self, directed: bool, backend: BackendChoice) -> None:
        storage: Storage = Storage(new_store(backend, directed, True), Labels())
        storage.zero_columns = self._zero_columns
        for name in storage.zero_columns:
            storage.edge_columns[name] = {}
        self._storage = storage

    @property
    def backend(self) -> Backend:
        """The storage object. Read it freely, but make changes through the graph."""
        return backend_of(self._storage.store)

    @property
    def edge_data(self) -> Columns:
        """Attribute columns by edge id: `graph.edge_data["minutes"][edge_id] = 12`."""
        return EdgeColumns(self)

    @property
    def vertex_data(self) -> Columns:
        """Attribute columns by label: `graph.vertex_data["name"][label] = "Oslo"`."""
        return Columns(self)

    # Adding.

    def add_vertex(self, label: V, *, data: Data | None = None) -> V:
        """Add a vertex unless it is there, and return its label as first inserted. `data` goes into `vertex_data`."""
        if data is None:
            return self._atomic(self._added, label)
        values = checked_data(data)
        label = self._atomic(self._added, label)
        for name, value in values.items():
            self.vertex_data[name][label] = value
        return label

    def _added(self, label: V) -> V:
        storage: Storage = self._storage
        return storage.labels.at(intern(storage, label))  # type: ignore[no-any-return]

    def _atomic(self, change: Callable[..., _T], *arguments: object) -> _T:
        """Make a change, and no other meanwhile. If it fails, no trace is left of what it added."""
        storage: Storage = self._storage
        if storage.editing:
            raise GraphChangedError(
                "the graph is in the middle of an edit; a label's methods must not edit it"
            )
        store: Store = storage.store
        size: c.Index = store.size
        count: c.Index = store.count
        try:
            storage.editing = True
            return change(*arguments)
        except BaseException:
            storage.labels.truncate(size)
            for column in storage.edge_columns.values():
                for position in range(count, store.count):
                    column.pop(store.ids.at(position), None)
            if store.size > size or store.count > count:
                store.truncate(size, min(count, store.count))
            raise
        finally:
            storage.editing = False

    def _add_with_ends(self, u: V, v: V, weight: Number) -> int:
        storage: Storage = self._storage
        check_label(v)
        source: c.Index = intern(storage, u)
        target: c.Index = intern(storage, v)
        return storage.store.ids.at(storage.store.append(source, target, target, weight))

    def _add_with_data(self, u: V, v: V, weight: Number, data: Data) -> int:
        return self._with_data(self._add_with_ends(u, v, weight), data)

    def _with_data(self, edge_id: int, data: Data) -> int:
        for name, value in data.items():
            self.edge_data[name][edge_id] = value
        return edge_id

    def add_edges(self, edges: Iterable[Any]) -> list[int]:
        """Add tuples of `add_edge`'s arguments, or `Edge`s, all or none. Returns their ids."""
        raise NotImplementedError

    def _load(self, ends: array[int], weights: Column) -> Iterable[int]:
        """Give a graph that is being built its edges, and return their ids. The index waits for a look-up."""
        store = self._storage.store
        if store.count or not store.can_defer_index():  # A subclass's constructor may have added edges.
            return store.extend(ends, weights)
        store.load(store.size, new_table(ends, weights))
        return range(len(weights))

    # Changing and removing.

    def set_weight(self, edge_id: int, weight: Number) -> None:
        """Change an edge's weight. This is allowed during iteration."""
        storage: Storage = self._storage
        weight = as_number(weight)
        storage.store.set_weight(storage.store.position(edge_id), weight)

    def remove_edge(self, u: V, v: V) -> None:
        """Remove the edge from `u` to `v`: the oldest, of parallel ones."""
        storage: Storage = self._storage
        source: c.Index = storage.number(u)
        target: c.Index = storage.number(v)
        position: c.Index = storage.store.find(source, target)
        if position < 0:
            raise EdgeNotFoundError(f"no edge leads from {u!r} to {v!r}")
        self.remove_edge_by_id(storage.store.ids.at(position))

    def remove_edge_by_id(self, edge_id: int) -> None:
        """Remove an edge and its data. Its id is never used again."""
        storage: Storage = self._storage
        store: Store = storage.store
        position: c.Index = store.position(edge_id)
        if storage.edge_columns:
            self._remove_with_data([position], lambda: store.remove(position))
        else:
            store.remove(position)
        store.compact()

    def _remove_with_data(self, positions: list[int], remove: Callable[[], None]) -> None:
        """Drop the data of some edges and call `remove`. If that fails, the survivors keep theirs."""
        store, dropped = self._storage.store, []
        try:
            for position in positions:
                edge_id = store.ids.at(position)
                for name, column in self._storage.edge_columns.items():
                    if edge_id in column:
                        dropped.append((column, edge_id, column[edge_id]))
                        store.note(position, name, column.pop(edge_id), None)
            remove()
        except BaseException:
            for column, edge_id, value in dropped:
                position = store.ids.position(edge_id)
                if position >= 0 and not store.edge_removed[position]:
                    column[edge_id] = value
            store.forget()
            raise

    def remove_vertex(self, u: V) -> None:
        """Remove a vertex, its edges and their data."""
        self._atomic(self._remove_vertex, u)
        if self._storage.store.removed_vertices > self.vertex_count + self.edge_count // 4 + 16:
            self._atomic(self._close_holes)

    def _close_holes(self) -> None:
        labels, table = self._contents()
        install(self._storage, new_store(choice_of(self._storage.store), self.directed, True), labels, table)

    def _remove_vertex(self, u: V) -> None:
        storage: Storage = self._storage
        store, number = storage.store, storage.number(u)
        arcs = store.arcs_from(number) + store.arcs_into(number) if storage.edge_columns else []
        entries = [(column, column[u]) for column in self._by_vertex() if u in column]
        try:
            for column, _ in entries:
                del column[u]
            self._remove_with_data([arc >> 1 for arc in arcs], lambda: store.remove_vertex(number))
        except BaseException:
            if store.has_vertex(number):
                for column, value in entries:
                    column[storage.labels.at(number)] = value
            raise

    def _by_vertex(self) -> list[dict[V, Any]]:
        """The dicts whose keys are vertices."""
        return list(self._storage.vertex_columns.values())

    # Copying.

    def _contents(
        self, numbers: array[int] | None = None, positions: array[int] | None = None
    ) -> tuple[Sequence[V], Table]:
        """The labels and edges at some numbers and positions (by default, all), numbered without holes."""
        store, labels = self._storage.store, self._storage.labels
        table = store.dump(positions)
        if numbers is None and not store.removed_vertices:
            return labels.values[: store.size], table
        if numbers is None:
            numbers = unmarked(store.vertex_removed, store.size)
        return labels.decode(numbers), table._replace(ends=take(inverse(numbers, store.size), table.ends))

    def _derive(self, labels: Sequence[V], table: Table, backend: BackendChoice | None = None) -> Self:
        """A graph like this one, with other contents and the data that belongs to them."""
        twin, storage = self._twin(), self._storage
        twin._begin(self.directed, choice_of(storage.store) if backend is None else backend)
        install(twin._storage, twin._storage.store, labels, table)
        whole = (len(twin), twin.edge_count) == (len(self), self.edge_count)
        ids = None if whole or not storage.edge_columns else [edge.id for edge in twin.edges()]
        twin._storage.edge_columns = _restricted(storage.edge_columns, ids)
        twin._storage.vertex_columns = _restricted(storage.vertex_columns, None if whole else labels)
        return twin

    def copy(self, *, backend: BackendChoice | None = None) -> Self:
        """An independent copy with the same labels, edge ids and data, on the same or another backend."""
        return self._derive(*self._contents(), backend)

    def __copy__(self) -> Self:
        return self.copy()

    def reversed(self) -> Self:
        """A copy with every edge turned round, under the same id."""
        labels, table = self._contents()
        ends = table.ends
        if ends:
            ends[0::2], ends[1::2] = ends[1::2], ends[0::2]
        return self._derive(labels, table)

    def subgraph(self, vertices: Iterable[V]) -> Self:
        """A copy of some vertices and the edges between them, in this graph's order and under its ids."""
        kept = set(map(self._storage.number, vertices))
        store: Store = self._storage.store
        positions = {arc >> 1 for u in kept for arc in store.arcs_from(u) if store.ends[arc ^ 1] in kept}
        return self._derive(*self._contents(array("i", sorted(kept)), array("i", sorted(positions))))

    # Reshaping.

    def undirected(self, on_duplicate: OnDuplicate | None = None) -> Self:
        """A copy whose edges have no direction, under the same ids and with their data.

        Two edges may then join the same pair. By default the graph's class treats them as `add_edge` would, and
        merged edges keep the oldest one's id. `on_duplicate` overrides that: `"keep"` gives a `MultiGraph`, and any
        rule of `WeightedGraph` gives a `WeightedGraph`.
        """
        labels, table = self._contents()
        return self._reshaped(labels, table, False, on_duplicate, list(zip(labels, labels)))

    def relabeled(self, labels: Mapping[V, Any] | Callable[[V], Any]) -> Self:
        """A copy under other labels, with the same edge ids and data. A mapping may leave out those that stay."""
        old, table = self._contents()
        new = new_labels(old, labels)
        return self._reshaped(new, table, self.directed, None, list(zip(old, new)))

    def contracted(
        self, groups: Iterable[Iterable[V]] | Mapping[Any, Any], on_duplicate: OnDuplicate | None = None
    ) -> Self:
        """A copy in which each group of vertices is one vertex, and the edges between a group's members are gone.

        `groups` has one of three forms: lists of vertices, each of which takes its first member's label; a mapping
        from each vertex to the label of its group; or a mapping from each group's label to a list of its members. A
        vertex in no group stays. In each column a group has the value of its first member that has one. Edges keep
        their ids and data; `on_duplicate` is as in `undirected`.
        """
        old, table = self._contents()
        new, numbers, order = group_vertices(old, groups)
        table = table.select(between_groups(table.ends, numbers), table.ids.at(len(table.weights)))
        table = table._replace(ends=take(numbers, table.ends))
        return self._reshaped(
            new, table, self.directed, on_duplicate, [(old[u], new[numbers[u]]) for u in order]
        )

    def _blank(self, on_duplicate: OnDuplicate | None) -> LabelledGraph[V]:
        """An instance without storage, of the class that follows `on_duplicate`; of this graph's class for `None`."""
        raise NotImplementedError

    def _merged(self, labels: Sequence[V], table: Table, directed: bool, columns: ColumnDicts) -> Table:
        """The table with repeated pairs merged, if this class merges them. Their data is merged in `columns`."""
        return table

    def _reshaped(
        self,
        labels: Sequence[V],
        table: Table,
        directed: bool,
        on_duplicate: OnDuplicate | None,
        renamed: list[tuple[V, V]],
    ) -> Self:
        twin, storage = self._blank(on_duplicate), self._storage
        twin._begin(directed, choice_of(storage.store))
        columns = _restricted(storage.edge_columns, None)
        table = twin._merged(labels, table, directed, columns)
        install(twin._storage, twin._storage.store, labels, table)
        whole = twin.edge_count == self.edge_count or not columns
        twin._storage.edge_columns = (
            columns if whole else _restricted(columns, [edge.id for edge in twin.edges()])
        )
        for name, column in storage.vertex_columns.items():
            twin._storage.vertex_columns[name] = by_new_label(column, renamed)
        twin._follow_labels(renamed)
        return cast("Self", twin)

    def _follow_labels(self, renamed: list[tuple[V, V]]) -> None:
        """Change what else a subclass keeps by vertex, given each `(old, new)` label."""

    def _twin(self) -> Self:
        twin = object.__new__(type(self))
        twin.__dict__.update(self.__dict__)
        return twin

    def _graph_data(self) -> object:
        return {name: column for name, column in self._storage.vertex_columns.items() if column}

    def _data_of(self, edge_id: int) -> object:
        data = dict.fromkeys(self._zero_columns, 0)
        data.update(
            (name, column[edge_id])
            for name, column in self._storage.edge_columns.items()
            if edge_id in column
        )
        return data

    def __getstate__(self) -> State:
        labels, table = self._contents()
        return {
            **table_state(table),
            "directed": self.directed,
            "backend": choice_of(self._storage.store),
            "labels": labels,
            "edge_data": self._storage.edge_columns,
            "vertex_data": self._storage.vertex_columns,
            "attributes": {name: value for name, value in vars(self).items() if name not in _OWN_ATTRIBUTES},
        }

    def __setstate__(self, state: State) -> None:
        with reading_state(state, self):
            labels = state["labels"]
            table = table_from_state(state, len(labels))
            twin = object.__new__(type(self))
            twin._begin(state["directed"], state["backend"])
            install(twin._storage, twin._storage.store, labels, table)
            if twin._storage.labels.earlier or table.keys:
                raise InvalidValueError("a label repeats, or an edge has a key")
            twin.edge_data.update(state["edge_data"])
            twin.vertex_data.update(state["vertex_data"])
            twin._restore_settings(state)
            self.__dict__.update({**state["attributes"], **vars(twin)})

    def _restore_settings(self, state: State) -> None:
        """Read what a subclass added to the state."""


# Any other attribute was set by the user, and is pickled as it is.
_OWN_ATTRIBUTES = {"_storage", "_on_duplicate", "_source", "_sink", "_supply"}


def install(storage: Storage, store: Store, labels: Sequence[Label], table: Table) -> None:
    """Fill an empty store, and make it a storage's."""
    store.add_vertices(len(labels))
    store.load(len(labels), table)
    if not store.can_defer_index():
        store.ensure_index()
    storage.store, storage.labels = store, labels_of(labels)


def _restricted(columns: ColumnDicts, keys: Sequence[object] | None) -> ColumnDicts:
    if keys is None:
        return {name: column.copy() for name, column in columns.items()}
    return {name: {key: column[key] for key in keys if key in column} for name, column in columns.items()}
