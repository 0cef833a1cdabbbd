"""Checking a maximum flow. The graph is read through the protocol, and no code is shared with the solvers."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from math import inf
from typing import Protocol, cast

from graphkit._core.aliases import Label, Number
from graphkit._rows import is_stored, weight_function
from graphkit.algorithms._checking import TOLERANCE, demand, exact
from graphkit.protocol import Edge, Graph, Weight


class FlowAndCut(Protocol):
    """What a `MaxFlow` claims."""

    value: Number
    flow: Mapping[int, Number]
    source_side: set[Label]
    cut_edges: list[int]


class _FindsEdges(Protocol):
    def edge(self, edge_id: int) -> Edge[Label]: ...


def edges_of(graph: Graph[Label]) -> Iterable[Edge[Label]]:
    """Each edge once, pointing the way in which its flow is positive.

    A built-in graph knows which end of an undirected edge is its source. In any other, that is the end met first.
    """
    edges: dict[int, Edge[Label]] = {}
    for u in graph.vertices():
        for edge in graph.out_edges(u):
            _, _, _, edge_id = edge  # A user's graph may give plain tuples.
            edges.setdefault(edge_id, edge)
    return map(cast("_FindsEdges", graph).edge, edges) if is_stored(graph) else edges.values()


def check_max_flow(
    claim: FlowAndCut,
    graph: Graph[Label],
    sources: set[Label],
    sinks: set[Label],
    weight: Weight,
    lowers: Mapping[int, Number],
    limit: Number,
) -> None:
    """A feasible flow whose value is the capacity of a cut is maximum, and the cut is minimum.

    `lowers` has the lower bounds by edge id. Those of the edges that enter the cut count against its capacity.
    A flow that has reached its `limit` needs no cut.
    """
    weigh, side, rounded = weight_function(graph, weight), claim.source_side, isinstance(claim.value, float)
    is_limited = not side and limit < inf
    demand(
        is_limited or (sources <= side and not sinks & side),
        "the cut does not separate the source from the sink",
    )
    surplus, traffic = dict.fromkeys(graph.vertices(), 0), dict.fromkeys(graph.vertices(), 0)
    cut, forced_back = {}, 0
    for edge in edges_of(graph):
        u, v, _, edge_id = edge
        capacity, amount = exact(weigh(edge)), exact(claim.flow[edge_id])
        within = abs(amount) <= capacity or (rounded and abs(amount) * (1 - TOLERANCE) <= capacity)
        demand(within and (amount >= 0 or not graph.directed), f"edge {edge_id} carries {amount}")
        lower = exact(lowers.get(edge_id, 0))
        demand(abs(amount) >= lower * (1 - TOLERANCE * rounded), f"edge {edge_id} is below its lower bound")
        if v in side and u not in side:
            forced_back += lower
        for end, change in ((u, -amount), (v, amount)):
            surplus[end] += change
            traffic[end] += abs(amount)
        if (u in side) != (v in side) and (u in side or not graph.directed):
            cut[edge_id] = capacity
    value, allowed = exact(claim.value), TOLERANCE if rounded else 0
    for u, amount in surplus.items():
        fault = amount if u in sources else -amount if u in sinks else abs(amount)
        demand(fault <= allowed * traffic[u], f"flow is not conserved at {u!r}")
    arrived, slack = sum(surplus[u] for u in sinks), allowed * sum(traffic[u] for u in sinks)
    demand(abs(arrived - value) <= slack, "the value differs from what reaches the sink")
    demand(sorted(cut) == sorted(claim.cut_edges), "cut_edges are not the edges that leave source_side")
    bound = exact(limit) if is_limited else sum(cut.values()) - forced_back
    demand(abs(bound - value) <= allowed * value, "the value differs from the cut's capacity")
