"""`max_flow`: checking its arguments, and handing them to a method or a reduction."""

from __future__ import annotations

from collections.abc import Iterable
from math import inf
from typing import Literal

from graphkit._core.aliases import Number
from graphkit._core.arrays import COMPILED
from graphkit._core.numbers import as_number
from graphkit._rows import Packed, pack
from graphkit.algorithms._networks._terminals import (
    coinciding,
    has_lower_bounds,
    terminal,
    terminal_pair,
    warn_of_unused_capacities,
)
from graphkit.algorithms.flows._capacities import capacities_of, narrow_network_of
from graphkit.algorithms.flows._methods import METHODS
from graphkit.algorithms.flows._network import Network
from graphkit.algorithms.flows._reductions import bounded_flow, merged_flow
from graphkit.algorithms.flows._result import MaxFlow
from graphkit.errors import InvalidValueError
from graphkit.protocol import Graph, V, Weight


def max_flow(
    graph: Graph[V],
    source: V | None = None,
    sink: V | None = None,
    *,
    sources: Iterable[V] | None = None,
    sinks: Iterable[V] | None = None,
    method: Literal["auto", "boykov_kolmogorov", "dinic", "push_relabel"] = "auto",
    weight: Weight = None,
    limit: Number = None,
) -> MaxFlow[V]:
    """Send as much as possible from `source` to `sink`, by default a `FlowNetwork`'s own.

    Weights are capacities, `inf` is unlimited, and an undirected edge carries flow either way. A `FlowNetwork`'s
    lower bounds are respected.

    O(V²√E) time, or O(V²E) by Dinic's method.

    Args:
        sources: Several vertices that the flow comes from, in place of `source`.
        sinks: Several vertices that the flow goes to, in place of `sink`.
        method: `"push_relabel"`; `"boykov_kolmogorov"`, which hands over to push-relabel if it is slow; `"dinic"`;
            or `"auto"`, which takes Boykov-Kolmogorov for a sparse network whose terminals touch much of it, and
            else push-relabel.
        limit: The most to send. If that much gets through, no cut holds it back, and `source_side` is empty.

    Raises:
        UnboundedFlowError: A route from source to sink is unlimited all the way.
        InfeasibleFlowError: No flow meets the lower bounds.
        InvalidValueError: A source is also a sink, or a capacity is negative.

    >>> flow = max_flow(FlowNetwork([("s", "a", 3), ("a", "t", 2)]), "s", "t")
    >>> flow.value, flow.cut_edges
    (2, [1])
    """
    if not (isinstance(method, str) and method in METHODS):
        raise InvalidValueError(f"method must be one of {list(METHODS)}, not {method!r}")
    packed, solver = pack(graph), METHODS[method]
    warn_of_unused_capacities(graph, weight, 1)
    capacities = capacities_of(packed, weight)
    if sources is None and sinks is None and limit is None and not has_lower_bounds(graph):
        start, end = terminal_pair(packed, graph, source, sink)
        network = (narrow_network_of if COMPILED else Network)(packed, capacities)
        return MaxFlow(
            packed, [start], [end], weight, capacities, network.unit, network.solve(start, end, solver)
        )
    starts = _terminals(packed, graph, source, sources, "source")
    ends = _terminals(packed, graph, sink, sinks, "sink")
    if both := set(starts) & set(ends):
        raise coinciding(packed.labels[min(both)])
    reduction = bounded_flow if has_lower_bounds(graph) else merged_flow
    limit = inf if limit is None else as_number(limit, "limit")
    if limit < 0:
        raise InvalidValueError(f"limit must be 0 or more, not {limit}")
    unit, solution = reduction(packed, capacities, starts, ends, solver, limit)
    lowers = packed.weights("lower") if has_lower_bounds(graph) else None
    result: MaxFlow[V] = MaxFlow(packed, starts, ends, weight, capacities, unit, solution, lowers)
    result._limit = limit
    return result


def _terminals(
    packed: Packed, graph: Graph[V], one: V | None, several: Iterable[V] | None, role: str
) -> list[int]:
    """The numbers of the sources, or of the sinks."""
    if several is None:
        return [terminal(packed, graph, one, role)]
    if one is not None or not hasattr(several, "__iter__"):
        raise InvalidValueError(f"give either one {role}, or a list of them as {role}s")
    return sorted(set(map(packed.number, several)))
