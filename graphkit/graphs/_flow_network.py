# compile: checked
"""`FlowNetwork`: a multigraph with capacities, costs, lower bounds and supplies."""

from __future__ import annotations

from array import array
from collections.abc import Callable, ItemsView, Iterable, Iterator, Mapping, MutableMapping, Sequence
from itertools import compress, repeat
from operator import gt
from typing import TYPE_CHECKING, Any, overload

from graphkit._core.aliases import Column, Label, Number
from graphkit._core.frames import NoArray
from graphkit._core.numbers import as_finite, as_number
from graphkit._core.pickling import State
from graphkit._core.table import Table
from graphkit._core.weight_stats import WeightStats, as_finite_column
from graphkit.backends._choice import BackendChoice
from graphkit.backends._edge_input import edge_columns, split_edges
from graphkit.errors import InvalidValueError
from graphkit.graphs._interning import intern_ends
from graphkit.graphs._labelled import (
    Data,
    LabelledGraph,
    OnDuplicate,
    add_labelled_edge,
    checked_data,
)
from graphkit.graphs._variants import exact_sum
from graphkit.protocol import V

if TYPE_CHECKING:
    from typing_extensions import Self, Unpack

    from graphkit.graphs._signatures import Edges, NetworkOptions, Plain, Tuples


class FlowNetwork(LabelledGraph[V]):
    """A multigraph whose weights are capacities.

    Each edge also has a cost for each unit and a lower bound, in `edge_data["cost"]` and `edge_data["lower"]`.
    `source` and `sink` are the terminals that the flow algorithms use by default. `supply` maps vertices
    to what enters the network there; a demand is negative. Naming a new vertex in any of the three adds it, and
    a vertex that is removed leaves all three.

    >>> pipes = FlowNetwork([("s", "a", 3), ("a", "t", 2, 5)], source="s", sink="t")
    >>> pipes.edge(1).weight, pipes.edge_data["cost"][1]
    (2, 5)
    """

    _zero_columns = ("cost", "lower")

    @overload
    def __init__(
        self: FlowNetwork[Plain], edges: Tuples[Plain], **options: Unpack[NetworkOptions[Plain]]
    ) -> None: ...
    @overload
    def __init__(self, edges: Tuples[V] = (), **options: Unpack[NetworkOptions[V]]) -> None: ...
    @overload
    def __init__(self, edges: Edges[V], **options: Unpack[NetworkOptions[V]]) -> None: ...
    def __init__(  # type: ignore[misc]  # Its `vertices` are of `V`, and not of `Plain`.
        self,
        edges: Iterable[Any] = (),
        *,
        vertices: Iterable[V] | int = (),
        directed: bool = True,
        backend: BackendChoice = "hashlist",
        source: V | None = None,
        sink: V | None = None,
        supply: Mapping[V, Number] | None = None,
    ) -> None:
        super().__init__(edges, vertices=vertices, directed=directed, backend=backend)
        self.source, self.sink, self.supply = source, sink, {} if supply is None else supply

    def _restore_settings(self, state: State) -> None:
        self.source, self.sink, self.supply = state["source"], state["sink"], state["supply"]

    def __getstate__(self) -> State:
        return {**super().__getstate__(), "source": self._source, "sink": self._sink, "supply": self._supply}

    @property
    def source(self) -> V | None:
        """Where flow starts, unless a call says otherwise."""
        return self._source

    @source.setter
    def source(self, label: V | None) -> None:
        self._source: V | None = None if label is None else self.add_vertex(label)

    @property
    def sink(self) -> V | None:
        """Where flow ends, unless a call says otherwise."""
        return self._sink

    @sink.setter
    def sink(self, label: V | None) -> None:
        self._sink: V | None = None if label is None else self.add_vertex(label)

    @property
    def supply(self) -> MutableMapping[V, Number]:
        """What enters the network at each vertex that has a supply, or leaves it, if negative."""
        return _Supply(self)

    @supply.setter
    def supply(self, amounts: Mapping[V, Number]) -> None:
        if not isinstance(amounts, Mapping):
            raise InvalidValueError(f"supply must map vertices to amounts, not be {amounts!r}")
        checked = [(label, as_finite(amount, "a supply")) for label, amount in amounts.items()]
        self._supply: dict[V, Number] = self._atomic(lambda: {self._added(u): x for u, x in checked})
        self._storage.store.note_change(False)

    def add_edge(
        self, u: V, v: V, capacity: Number, cost: Number = 0, lower: Number = 0, *, data: Data | None = None
    ) -> int:
        """Add an edge, and any end that is new. Returns the edge's id. `data` goes into `edge_data`."""
        if data is not None:
            data = dict(checked_data(data))
            if (cost and "cost" in data) or (lower and "lower" in data):
                raise InvalidValueError(
                    "give a cost or a lower bound as an argument, or in data, but not as both"
                )
            cost, lower = data.pop("cost", cost), data.pop("lower", lower)
        capacity = as_number(capacity, "a capacity")
        cost, lower = as_finite(cost, "a cost"), as_finite(lower, "a lower bound")
        _check_bounds(u, v, capacity, lower)
        if not (cost or lower or data):
            return add_labelled_edge(self, u, v, capacity)
        return self._atomic(self._add_arc, u, v, capacity, cost, lower, data or {})

    def _add_arc(self, u: V, v: V, capacity: Number, cost: Number, lower: Number, data: Data) -> int:
        edge_id = self._add_with_ends(u, v, capacity)
        self._enter("cost", [edge_id], [cost])
        self._enter("lower", [edge_id], [lower])
        return self._with_data(edge_id, data)

    def _enter(self, name: str, ids: Iterable[int], values: Column) -> None:
        """Give new edges their checked values in a column, which holds no zeros."""
        store = self._storage.store
        self._storage.edge_columns[name].update(compress(zip(ids, values), values))
        if store.cache is not None:  # Another thread may have read the edges already.
            for edge_id, value in compress(zip(ids, values), values):
                store.note(store.position(edge_id), name, None, value)

    def add_edges(self, edges: Iterable[Any]) -> list[int]:
        """Add `(u, v, capacity, cost, lower)` edges, all or none, and return their ids.

        The last two fields may be left out.
        """
        columns = split_edges(edges, "(u, v, capacity[, cost[, lower]])", 3, (0, 0))
        return list(self._atomic(self._add_arcs, self._storage.store.extend, *columns))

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
        costs: Iterable[Number] | None = None,
        lowers: Iterable[Number] | None = None,
        source: V | None = None,
        sink: V | None = None,
        supply: Mapping[V, Number] | None = None,
    ) -> Self:
        """Build from lists, arrays or NumPy arrays. The `weights` are the capacities."""
        network = cls(vertices=() if vertices is None else vertices, directed=directed, backend=backend)
        network._add_arcs(network._load, sources, targets, weights, costs, lowers)
        network.source, network.sink, network.supply = source, sink, {} if supply is None else supply
        return network

    def _add_arcs(
        self,
        add: Callable[[array[int], Column], Iterable[int]],
        sources: Iterable[V],
        targets: Iterable[V],
        capacities: Iterable[Number] | None,
        costs: Iterable[Number] | None,
        lowers: Iterable[Number] | None,
    ) -> Iterable[int]:
        """Check some columns, have `add` store the edges, and return their ids."""
        tails, heads, limits = edge_columns(sources, targets, capacities)
        given = {"cost": costs, "lower": lowers}
        extras = {name: as_finite_column(x, name, len(tails)) for name, x in given.items() if x is not None}
        if "lower" in extras or WeightStats(limits).negative:
            for i in compress(range(len(tails)), map(gt, extras.get("lower", repeat(0)), limits)):
                _check_bounds(tails[i], heads[i], limits[i], extras["lower"][i] if "lower" in extras else 0)
        ids = add(intern_ends(self._storage, tails, heads), limits)
        for name, values in extras.items():
            self._enter(name, ids, values)
        return ids

    def set_weight(self, edge_id: int, weight: Number) -> None:
        """Change an edge's capacity. This is allowed during iteration."""
        u, v, _, edge_id = self.edge(edge_id)
        _check_bounds(
            u, v, as_number(weight, "a capacity"), self._storage.edge_columns["lower"].get(edge_id, 0)
        )
        super().set_weight(edge_id, weight)

    def _check_datum(self, name: str, edge_id: int, value: Any) -> Any:
        if name == "lower":
            value = as_finite(value, "a lower bound")
            _check_bounds(*self.edge(edge_id)[:3], value)
        return as_finite(value, "a cost") if name == "cost" else value

    def _remove_vertex(self, u: V) -> None:
        number, terminals = self._storage.number(u), (self._source, self._sink)
        try:
            self._source, self._sink = (
                None if self._storage.labels.find(t) == number else t for t in terminals
            )
            super()._remove_vertex(u)
        except BaseException:
            if self._storage.store.has_vertex(number):
                self._source, self._sink = terminals
            raise

    def _by_vertex(self) -> list[dict[V, Number]]:
        return [*super()._by_vertex(), self._supply]

    def _derive(self, labels: Sequence[V], table: Table, backend: BackendChoice | None = None) -> Self:
        twin = super()._derive(labels, table, backend)
        twin._supply = {u: amount for u, amount in self._supply.items() if u in twin}
        twin._source, twin._sink = (u if u in twin else None for u in (self._source, self._sink))
        return twin

    def _blank(self, on_duplicate: OnDuplicate | None) -> LabelledGraph[V]:
        if on_duplicate not in (None, "keep"):
            raise InvalidValueError(
                f"a FlowNetwork keeps parallel edges, so on_duplicate cannot be {on_duplicate!r}"
            )
        return self._twin()

    def _follow_labels(self, renamed: list[tuple[V, V]]) -> None:
        new, supplies = dict(renamed), self._supply
        self._source, self._sink = (None if u is None else new[u] for u in (self._source, self._sink))
        self._supply = {}
        for u, amount in supplies.items():
            self._supply[new[u]] = (
                exact_sum(self._supply[new[u]], amount) if new[u] in self._supply else amount
            )

    def reversed(self) -> Self:
        """A copy in which flow runs the other way: edges, terminals and supplies are all turned round."""
        twin = super().reversed()
        twin._source, twin._sink = self._sink, self._source
        twin._supply = {
            u: x.copy_negate() if hasattr(x, "copy_negate") else -x for u, x in self._supply.items()
        }
        return twin

    def _graph_data(self) -> object:
        return super()._graph_data(), self._source, self._sink, {u: x for u, x in self._supply.items() if x}


class _Supply(NoArray, MutableMapping[Label, Number]):
    """A live view of a network's supplies. A vertex without an entry reads as 0."""

    def __init__(self, network: FlowNetwork[Any]) -> None:
        self._network = network

    def __getitem__(self, label: Label) -> Number:
        self._network._storage.number(label)
        return self._network._supply.get(label, 0)

    def __setitem__(self, label: Label, amount: Number) -> None:
        amount = as_finite(amount, "a supply")
        self._network._supply[self._network.add_vertex(label)] = amount
        self._network._storage.store.note_change(False)

    def __delitem__(self, label: Label) -> None:
        self._network._storage.number(label)
        self._network._supply.pop(label, None)
        self._network._storage.store.note_change(False)

    def __contains__(self, label: object) -> bool:
        return label in self._network._supply

    def __iter__(self) -> Iterator[Label]:
        return iter(self._network._supply)

    def __len__(self) -> int:
        return len(self._network._supply)

    def items(self) -> ItemsView[Label, Number]:
        return _SupplyItems(self)

    def __reduce__(self) -> tuple[object, ...]:
        return getattr, (self._network, "supply")

    def __repr__(self) -> str:
        return repr(self._network._supply)


class _SupplyItems(ItemsView[Label, Number]):
    _mapping: _Supply

    def __iter__(self) -> Iterator[tuple[Label, Number]]:
        return iter(self._mapping._network._supply.items())

    def __reduce__(self) -> tuple[object, ...]:
        return ItemsView, (self._mapping,)


def _check_bounds(u: Label, v: Label, capacity: Number, lower: Number) -> None:
    if capacity < lower:
        fault = (
            f"the capacity {capacity}, below its lower bound {lower}"
            if lower
            else f"the negative capacity {capacity}"
        )
        raise InvalidValueError(f"the edge {u!r} -> {v!r} would have {fault}")
