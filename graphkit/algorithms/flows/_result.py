"""`MaxFlow`, the result of `max_flow`."""

from __future__ import annotations

import copyreg
from array import array
from collections.abc import Callable, Mapping, Sequence
from math import inf
from typing import Any, Generic, cast

from graphkit._core.aliases import Column, Label, Number
from graphkit._core.frames import Frame
from graphkit._core.path import Path
from graphkit._core.pickling import State, attributes_of, reading_state, set_attributes, versioned_state
from graphkit._rows import Packed, stored_columns
from graphkit.algorithms._networks._edge_flows import (
    EdgeFlows,
    columns_of,
    flow_frame,
    flow_from_state,
    flow_state,
)
from graphkit.algorithms._networks._terminals import has_lower_bounds
from graphkit.algorithms._networks._unit import Unit
from graphkit.algorithms._weighted_result import WeightedResult
from graphkit.algorithms.flows._acyclic import RawFlows
from graphkit.algorithms.flows._decomposition import decompose
from graphkit.algorithms.flows._network import Solution
from graphkit.algorithms.flows._sides import crossing, members
from graphkit.errors import UnboundedFlowError
from graphkit.protocol import V, Weight

_OWN = {"value", "flow", "source_side", "cut_edges", "_labels", "_ends", "_sources", "_sinks"}
_OWN |= {"_stamp", "_weight", "_flow", "_raw", "_capacities", "_limit", "_cut", "_cut_edges"}


class MaxFlow(WeightedResult, Generic[V]):
    """A maximum flow, and the minimum cut that proves it.

    Attributes:
        value: What leaves the source.
        source_side: The smallest set of vertices on the source's side of a minimum cut; empty if a limit was reached.

    >>> result = max_flow(FlowNetwork([(0, 1, 2), (1, 2, 5), (2, 3, 2)]), 0, 3)
    >>> result.source_side, result.flow[1]
    ({0}, 2)
    """

    _capacities: Column | None = None  # by position; release 1.0 did not pickle them
    _limit: Number = inf

    def __init__(
        self,
        packed: Packed,
        sources: list[int],
        sinks: list[int],
        weight: Weight,
        capacities: Column,
        unit: Unit | None,
        solution: Solution,
        lowers: Column | None = None,
    ) -> None:
        self.value, flows, side = solution
        if self.value == inf:
            raise UnboundedFlowError("a route from the source to the sink has no limit")
        self._stamp, self._weight = packed.stamp, weight
        self._labels, self._ends, self._capacities = packed.labels, packed.ends, capacities
        self._sources, self._sinks = sources, sinks
        self._raw: RawFlows | None = RawFlows(packed, flows, unit, lowers)
        self.source_side: set[V] = members(side, packed.labels)
        self._cut: tuple[bytearray, Sequence[int], bool] | None = side, packed.ids, packed.directed

    @property
    def cut_edges(self) -> list[int]:
        """The ids of the edges that leave `source_side`. The first use takes O(E)."""
        cut = self._cut
        if cut is not None:
            side, ids, directed = cut
            self.cut_edges = [ids[position] for position in crossing(side, self._ends, directed)]
        return self._cut_edges

    @cut_edges.setter
    def cut_edges(self, ids: list[int]) -> None:
        self._cut_edges = ids
        self._cut = None

    @property
    def flow(self) -> Mapping[Any, Number]:
        """By edge id. On an undirected edge it is positive from `edge(id).source`.

        `flow[u, v]` is the total on the edges from `u` to `v`, and so is negative where undirected ones carry it back.

        Nothing flows round a cycle, unless lower bounds force it. The first use pays for that, with O(E) as a rule.
        """
        raw = self._raw
        if raw is not None:
            self.flow = raw.without_cycles(self._sources + self._sinks)
        return self._flow

    @flow.setter
    def flow(self, flow: Mapping[Any, Number]) -> None:
        self._flow = flow
        self._raw = None

    def paths(self) -> list[tuple[Path[V], Number]]:
        """Split the flow into at most E simple paths from source to sink, each with its amount. O(VE).

        The amounts add up to `value`; what lower bounds force round a cycle is left out.
        A path's `length` counts its edges.

        >>> [(path.vertices, amount) for path, amount in max_flow(FlowNetwork([(0, 1, 2)]), 0, 1).paths()]
        [([0, 1], 2)]
        """
        ids, amounts, unit = columns_of(cast("EdgeFlows", self.flow))
        labels, ends = self._labels, self._ends
        return [
            (
                Path(
                    [labels[ends[arcs[0]]], *(labels[ends[arc ^ 1]] for arc in arcs)],
                    [ids[arc >> 1] for arc in arcs],
                    len(arcs),
                ),
                unit.restore(amount) if unit else amount,
            )
            for arcs, amount in decompose(ends, amounts, self._sources, self._sinks)
        ]

    def to_pandas(self) -> Frame:
        """A row for each edge, under its id: `source`, `target`, `capacity` and `flow`."""
        return flow_frame(self.flow, self._capacities)

    def verify(self) -> None:
        """Check capacities and conservation, and that the value equals the cut's capacity.

        Raises:
            VerificationError: The certificate does not hold.
            GraphChangedError: The graph has changed since the flow was found.
        """
        from graphkit.algorithms.flows._flow_certificate import check_max_flow

        sources, sinks = ({self._labels[u] for u in numbers} for numbers in (self._sources, self._sinks))
        graph = self._stamp.graph()
        lowers = stored_columns(graph)["lower"] if has_lower_bounds(graph) else {}
        check_max_flow(self, graph, sources, sinks, self._weight, lowers, self._limit)

    def __getstate__(self) -> State:
        return versioned_state(
            attributes_of(self),
            _OWN,
            value=self.value,
            flow=flow_state(self.flow),
            source_side=self.source_side,
            cut_edges=self.cut_edges,
            labels=self._labels,
            ends=self._ends,
            sources=self._sources,
            sinks=self._sinks,
            capacities=self._capacities,
        )

    def __setstate__(self, state: State) -> None:
        if "_stamp" in state:
            state = _migrate(state)
        with reading_state(state, self):
            self.value, self.flow = state["value"], flow_from_state(state["flow"])
            self.source_side, self.cut_edges = state["source_side"], state["cut_edges"]
            self._labels, self._ends = state["labels"], state["ends"]
            self._sources, self._sinks = state["sources"], state["sinks"]
            self._capacities = state.get("capacities")
            set_attributes(self, state["attributes"])

    def __repr__(self) -> str:
        return f"<MaxFlow: value {self.value}, {len(self.cut_edges)} edges in the cut>"


def _migrate(old: State) -> State:
    """The state for a pickle of release 1.0, which held the attributes themselves."""
    sources, sinks, *_ = old["_question"]
    return versioned_state(
        old,
        _OWN | {"_question", "_flows"},
        value=old["value"],
        flow=flow_state(old["flow"]),
        source_side=old["source_side"],
        cut_edges=old["cut_edges"],
        labels=old["_labels"],
        ends=old["_ends"],
        sources=sources,
        sinks=sinks,
    )


def _reduce_flow(flow: EdgeFlows) -> tuple[Callable[[object, str], EdgeFlows], tuple[object, str]]:
    """`EdgeFlows` has no public name, so on its own it is pickled as the `flow` of an otherwise empty result."""
    carrier: MaxFlow[Label] = object.__new__(MaxFlow)
    carrier.value, carrier.flow, carrier.source_side, carrier.cut_edges = 0, flow, set(), []
    carrier._labels, carrier._ends, carrier._sources, carrier._sinks = [], array("i"), [], []
    return getattr, (carrier, "flow")


copyreg.pickle(EdgeFlows, _reduce_flow)
