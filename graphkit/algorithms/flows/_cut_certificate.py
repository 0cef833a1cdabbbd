"""Checking minimum cuts. Their weight is read through the protocol, and checked flows prove that none is lighter."""

from __future__ import annotations

from collections.abc import Iterable
from math import inf

from graphkit._core.aliases import Label, Number
from graphkit._rows import pack, weight_function
from graphkit.algorithms._checking import TOLERANCE, demand, exact
from graphkit.algorithms.flows._capacities import capacities_of, network_of
from graphkit.algorithms.flows._flow_certificate import check_max_flow, edges_of
from graphkit.algorithms.flows._methods import automatic
from graphkit.algorithms.flows._result import MaxFlow
from graphkit.protocol import Graph, Weight


def _check_weight(graph: Graph[Label], weight: Weight, side: set[Label], value: Number) -> list[int]:
    """Check the total weight of the edges that leave `side`, and return their ids."""
    weigh, cut = weight_function(graph, weight), {}
    for edge in edges_of(graph):
        u, v, _, edge_id = edge
        if (u in side) != (v in side) and (u in side or not graph.directed):
            cut[edge_id] = exact(weigh(edge))
    total = inf if inf in cut.values() else sum(cut.values())
    rounded = isinstance(value, float) and inf not in (total, value)
    demand(
        abs(total - exact(value)) <= TOLERANCE * total if rounded else total == exact(value),
        "the value differs from the cut's weight",
    )
    return sorted(cut)


def _check_flows(graph: Graph[Label], weight: Weight, claims: Iterable[tuple[Label, Label, Number]]) -> None:
    """Check, for each `(u, v, value)`, that at least that much can flow from `u` to `v`."""
    packed = pack(graph)
    capacities = capacities_of(packed, weight)
    network = network_of(packed, capacities)
    for u, v, value in claims:
        source, sink = packed.number(u), packed.number(v)
        most, _, _ = solution = network.solve(source, sink, automatic)
        if most != inf:
            flow: MaxFlow[Label] = MaxFlow(
                packed, [source], [sink], weight, capacities, network.unit, solution
            )
            check_max_flow(flow, graph, {u}, {v}, weight, {}, inf)
            allowed = 1 + TOLERANCE * isinstance(value, float)
            demand(exact(most) * allowed >= exact(value), f"a cheaper cut separates {u!r} from {v!r}")


def check_global_cut(
    graph: Graph[Label], weight: Weight, side: set[Label], cut_edges: list[int], value: Number
) -> None:
    """Check a cut's weight, and that no cut is lighter.

    Put the vertices in a ring. Every cut parts some vertex from the next, so V maximum flows bound all cuts.
    """
    vertices = list(graph.vertices())
    demand(bool(side) and side < set(vertices), "one side of the cut is empty")
    cut = _check_weight(graph, weight, side, value)
    demand(cut == sorted(cut_edges), "cut_edges are not the edges that leave source_side")
    _check_flows(graph, weight, ((vertices[i - 1], v, value) for i, v in enumerate(vertices)))


def check_cut_tree(graph: Graph[Label], weight: Weight, edges: list[tuple[Label, Label, Number]]) -> None:
    """Check that the edges form a tree, and that the subtree below each is a minimum cut between its ends."""
    children: dict[Label, list[Label]] = {u: [] for u in graph.vertices()}
    hanging = {u for u, _, _ in edges}
    demand(len(hanging) == len(edges) == max(0, len(children) - 1), "the edges do not span the graph")
    for u, parent, _ in edges:
        demand(u in children and parent in children, f"{u!r} or its parent is not in the graph")
        children[parent].append(u)
    for u, parent, value in edges:
        below = [u]
        for v in below:
            demand(v != parent, "the edges have a cycle")
            below += children[v]
        _check_weight(graph, weight, set(below), value)
    _check_flows(graph, weight, edges)
