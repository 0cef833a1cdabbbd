"""`FlowSolver`: a maximum flow that follows changes to its graph."""

from __future__ import annotations

from collections.abc import Mapping, MutableMapping
from math import inf
from typing import Generic, Protocol, cast

from graphkit._core.aliases import Label, Number
from graphkit._core.numbers import as_number
from graphkit._core.pickling import State, attributes_of, reading_state, set_attributes, versioned_state
from graphkit._rows import pack, settled_weight
from graphkit.algorithms._networks._terminals import (
    has_lower_bounds,
    terminal_pair,
    warn_of_unused_capacities,
)
from graphkit.algorithms.flows._capacities import capacities_of, network_of
from graphkit.algorithms.flows._dynamic_flow import DynamicFlow
from graphkit.algorithms.flows._methods import automatic
from graphkit.algorithms.flows._reductions import bounded_flow
from graphkit.algorithms.flows._result import MaxFlow
from graphkit.errors import InvalidValueError
from graphkit.graphs import SimpleGraph
from graphkit.protocol import Graph, V, Weight

_OWN = {"_graph", "_source", "_sink", "_running", "_weight"}


class _Editable(Protocol):
    """The members by which a solver edits its graph. A graph need have only those that are used."""

    edge_data: Mapping[str, MutableMapping[int, Number]]

    def set_weight(self, edge_id: int, weight: Number) -> None: ...
    def add_edge(self, u: Label, v: Label, *weight: Number, data: object = None) -> int: ...
    def remove_edge_by_id(self, edge_id: int) -> None: ...


class FlowSolver(Generic[V]):
    """Finds a maximum flow again after changes, starting from the last one.

    Its methods edit `graph` itself, and edits made directly to the graph count too. `weight` is as in `max_flow`;
    if it names a column, capacities are written there.

    >>> solver = FlowSolver(FlowNetwork([("s", "a", 3), ("a", "t", 2)]), "s", "t")
    >>> solver.solve().value
    2
    >>> solver.set_capacity(1, 9)
    >>> solver.solve().value
    3
    """

    def __init__(
        self, graph: Graph[V], source: V | None = None, sink: V | None = None, *, weight: Weight = None
    ) -> None:
        packed = pack(graph)
        warn_of_unused_capacities(graph, weight, 1)
        self._weight = settled_weight(graph, weight)
        start, end = terminal_pair(packed, graph, source, sink)
        self._graph = graph
        self._source, self._sink = packed.labels[start], packed.labels[end]

    def set_capacity(self, edge_id: int, capacity: Number) -> None:
        """Raise or lower an edge's capacity."""
        if self._weight is None:
            self._graph_with("set_weight").set_weight(edge_id, capacity)
        else:
            self._graph_with("edge_data").edge_data[self._column()][edge_id] = as_number(
                capacity, "a capacity"
            )

    def add_edge(self, u: V, v: V, capacity: Number) -> int:
        """Add an edge, and return its id."""
        if self._weight is None:
            return self._graph_with("add_edge").add_edge(u, v, capacity)
        data = {self._column(): as_number(capacity, "a capacity")}
        weights = () if isinstance(self._graph, SimpleGraph) else (capacity,)
        return self._graph_with("add_edge").add_edge(u, v, *weights, data=data)

    def _column(self) -> str:
        if not isinstance(self._weight, str):
            raise InvalidValueError(
                "weight= decides the capacities; change the graph directly, then call solve()"
            )
        return self._weight

    def remove_edge(self, edge_id: int) -> None:
        """Remove the edge with this id."""
        self._graph_with("remove_edge_by_id").remove_edge_by_id(edge_id)

    def _graph_with(self, name: str) -> _Editable:
        if not hasattr(self._graph, name):
            raise InvalidValueError(f"the graph has no {name}(); change it directly, then call solve()")
        return cast("_Editable", self._graph)

    def solve(self) -> MaxFlow[V]:
        """The maximum flow of the graph as it is now: O(V + E), or afresh if the changes need much more.

        A network with lower bounds is always solved afresh. It raises what `max_flow` does.
        """
        packed = pack(self._graph)
        start, end = packed.number(self._source), packed.number(self._sink)
        capacities = capacities_of(packed, self._weight)
        if has_lower_bounds(self._graph):
            unit, solution = bounded_flow(packed, capacities, [start], [end], automatic, inf)
            return MaxFlow(
                packed, [start], [end], self._weight, capacities, unit, solution, packed.weights("lower")
            )
        network = network_of(packed, capacities)
        # The last flow is taken out while it changes, so neither another thread nor a call after Ctrl-C can
        # meet it half changed.
        last: DynamicFlow | None = vars(self).pop("_running", None)
        flow = (last and last.follow(network, start, end)) or DynamicFlow(network, start, end)
        solution = network.finish(start, end, flow.residual, *flow.maximize())
        self._running = flow
        return MaxFlow(packed, [start], [end], self._weight, capacities, network.unit, solution)

    def __getstate__(self) -> State:
        return versioned_state(
            attributes_of(self),
            _OWN,
            graph=self._graph,
            source=self._source,
            sink=self._sink,
            weight=self._weight,
        )

    def __setstate__(self, state: State) -> None:
        if "_graph" in state:
            state = _migrate(state)
        with reading_state(state, self):
            self._graph, self._source, self._sink = state["graph"], state["source"], state["sink"]
            self._weight = state.get("weight")
            set_attributes(self, state["attributes"])

    def __repr__(self) -> str:
        return f"<FlowSolver: {self._source!r} to {self._sink!r}>"


def _migrate(old: State) -> State:
    """The state for a pickle of release 1.0, which held the attributes. Some have a cached flow as `_last`."""
    graph, source, sink = old["_graph"], old["_source"], old["_sink"]
    return versioned_state(old, _OWN | {"_last"}, graph=graph, source=source, sink=sink)
