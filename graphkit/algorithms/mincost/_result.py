"""`MinCostFlow`, the result of `min_cost_flow` and `min_cost_max_flow`."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from typing import Any, Generic

from graphkit._core.aliases import Number
from graphkit._core.frames import Frame
from graphkit._core.pickling import State, attributes_of, reading_state, set_attributes, versioned_state
from graphkit.algorithms._networks._edge_flows import EdgeFlows, flow_frame, flow_from_state, flow_state
from graphkit.algorithms._weighted_result import WeightedResult
from graphkit.algorithms.mincost._problem import Problem
from graphkit.protocol import V

_OWN = {"cost", "value", "flow", "potential", "_problem", "_terminals", "_maximum", "_stamp", "_weight"}
_OWN |= {"_capacities", "_costs"}


class MinCostFlow(WeightedResult, Generic[V]):
    """A flow of least cost, and the potentials that prove it.

    Attributes:
        cost: The sum of each edge's flow times its cost.
        value: What goes from the source to the sink; 0 if there are only supplies.
        flow: By edge id; and `flow[u, v]` is the total on the edges from `u` to `v`.
        potential: By vertex. Where `cost + potential[u] - potential[v]` is positive, an edge from `u` to `v`
            is at its lower bound; where it is negative, the edge is full.

    >>> min_cost_flow(FlowNetwork([(0, 1, 5, 2)], supply={0: 3, 1: -3})).flow
    {0: 3}
    """

    def __init__(
        self,
        problem: Problem,
        terminals: tuple[int, ...],
        maximum: bool,
        cost: Number,
        value: Number,
        flow: EdgeFlows,
        potentials: Iterable[Number],
    ) -> None:
        self._stamp, self._weight = problem.packed.stamp, problem.weight
        self._problem, self._terminals, self._maximum = problem, terminals, maximum
        self._capacities, self._costs = problem.capacities, problem.costs
        self.cost, self.value = cost, value
        self.flow: Mapping[Any, Number] = flow
        self.potential: dict[V, Number] = dict(zip(problem.packed.labels, potentials))

    def to_pandas(self) -> Frame:
        """A row for each edge, under its id: `source`, `target`, `capacity`, `flow`, and the `cost` of one unit."""
        return flow_frame(self.flow, self._capacities, cost=self._costs)

    def verify(self) -> None:
        """Check bounds, conservation, cost and potentials, and that a maximum flow cannot grow. O(V + E).

        Raises:
            VerificationError: The certificate does not hold.
            GraphChangedError: The graph has changed since the flow was found.
        """
        from graphkit.algorithms.mincost._certificate import check_min_cost_flow

        self._stamp.graph()  # It raises if the graph has changed, or the result has come out of a pickle.
        check_min_cost_flow(self, self._problem, self._terminals, self._maximum)

    def __getstate__(self) -> State:
        return _state(attributes_of(self))

    def __setstate__(self, state: State) -> None:
        if "_stamp" in state:  # Release 1.0 pickled the attributes themselves.
            state = _state({name: value for name, value in state.items() if name != "_question"})
        with reading_state(state, self):
            self.cost, self.value, self.potential = state["cost"], state["value"], state["potential"]
            self.flow = flow_from_state(state["flow"])
            self._capacities, self._costs = state.get("capacities", []), state.get("costs", [])
            set_attributes(self, state["attributes"])

    def __repr__(self) -> str:
        return f"<MinCostFlow: cost {self.cost}>"


def _state(attributes: State) -> State:
    return versioned_state(
        attributes,
        _OWN,
        cost=attributes["cost"],
        value=attributes["value"],
        flow=flow_state(attributes["flow"]),
        potential=attributes["potential"],
        capacities=attributes.get("_capacities", []),
        costs=attributes.get("_costs", []),
    )
