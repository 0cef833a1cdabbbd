"""NetworkX's maximum flows, by graphkit's own solver. Values are the same; the edges' flows may not be.

Only whole numbers are served, since NetworkX's rounding of others depends on the steps of its algorithms.
"""

from __future__ import annotations

from collections.abc import Hashable
from math import inf
from typing import Any, NamedTuple

import networkx as nx

from graphkit._core.aliases import Label, Number
from graphkit.algorithms import flows
from graphkit.backends import MultiList
from graphkit.errors import GraphError
from graphkit.interop._networkx._arguments import require
from graphkit.interop._networkx.kernels.copies import EdgeList, column, edge_list
from graphkit.interop._networkx.kernels.live import Unserved

_Flows = dict[Label, dict[Label, Any]]
# Float capacities must add up to less than this for NetworkX's sums to be exact: it triples their total, and then
# adds several such values.
_EXACT_FLOATS = 1 << 48


class _Solved(NamedTuple):
    edges: EdgeList
    result: flows.MaxFlow[int]
    kind: type  # of the finite capacities

    @property
    def value(self) -> Number:
        return self.kind(self.result.value)


def _solve(G: nx.Graph, source: Label, sink: Label, capacity: Hashable, reverse: bool = False) -> _Solved:
    require(not G.is_multigraph() and source in G and sink in G and source != sink)
    edges = edge_list(G)
    capacities = column(edges.data, capacity, inf)
    finite = [value for value in capacities if value != inf]
    kinds = set(map(type, finite))
    require(
        kinds == {int}
        or (kinds == {float} and all(map(float.is_integer, finite)) and sum(finite) < _EXACT_FLOATS)
    )
    tails, heads = (edges.targets, edges.sources) if reverse else (edges.sources, edges.targets)
    network = MultiList.from_arrays(tails, heads, capacities, vertices=len(G), directed=G.is_directed())
    try:
        result = flows.max_flow(network, edges.numbers[source], edges.numbers[sink])
    except GraphError:
        raise Unserved from None
    # With float capacities and no flow, NetworkX gives 0 or 0.0, depending on the steps that it took.
    require(result.value or kinds == {int})
    return _Solved(edges, result, *kinds)


def maximum_flow_value(
    flowG: nx.Graph,
    _s: Label,
    _t: Label,
    capacity: Hashable = "capacity",
    flow_func: object = None,
    **kwargs: object,
) -> Number:
    require(flow_func is None and not kwargs)
    return _solve(flowG, _s, _t, capacity).value


minimum_cut_value = maximum_flow_value


def maximum_flow(
    flowG: nx.Graph,
    _s: Label,
    _t: Label,
    capacity: Hashable = "capacity",
    flow_func: object = None,
    **kwargs: object,
) -> tuple[Number, _Flows]:
    require(flow_func is None and not kwargs)
    solved = _solve(flowG, _s, _t, capacity)
    net: _Flows = {u: dict.fromkeys(row, 0) for u, row in flowG._adj.items()}
    for edge, amount in solved.result.flow.items():
        if amount:  # NetworkX gives the net flow between two nodes.
            u, v = solved.edges.names[edge]
            amount -= net[v].get(u, 0)
            net[u][v] = solved.kind(amount) if amount > 0 else 0
            if u in net[v]:
                net[v][u] = solved.kind(-amount) if amount < 0 else 0
    return solved.value, net


def minimum_cut(
    flowG: nx.Graph,
    _s: Label,
    _t: Label,
    capacity: Hashable = "capacity",
    flow_func: object = None,
    **kwargs: object,
) -> tuple[Number, tuple[set[Label], set[Label]]]:
    """NetworkX gives the cut nearest to the sink, which is the one nearest to the source of the reversed network."""
    require(flow_func is None and not kwargs)
    solved, labels = _solve(flowG, _t, _s, capacity, reverse=True), list(flowG)
    sink_side = {labels[u] for u in solved.result.source_side}
    return solved.value, (set(flowG) - sink_side, sink_side)
