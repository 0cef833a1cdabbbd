"""NetworkX's flows of least cost, on integers."""

from __future__ import annotations

from collections.abc import Hashable, Mapping
from math import inf
from typing import Any

import networkx as nx

from graphkit._core.aliases import Label
from graphkit.interop._networkx._arguments import NETWORKX, require
from graphkit.interop._networkx._serving import served
from graphkit.interop._networkx.kernels.copies import column, edge_list
from graphkit.interop._networkx.kernels.simplex import UNLIMITED, Simplex

_Flows = dict[Label, dict[Label, Any]]


def _amounts(columns: list[list[int]], demands: list[int]) -> list[int]:
    """The flow on each edge, by network simplex. No edge may be a loop or have capacity 0."""
    limited = sum(capacity for capacity in columns[2] if capacity != UNLIMITED)
    needed = (sum if NETWORKX >= (3, 5) else max)(list(map(abs, demands)))
    large = 3 * max(limited, sum(map(abs, columns[3])), needed) or 1
    require(not sum(demands) and large * len(demands) < UNLIMITED // 8)
    flows, count = Simplex(columns, demands, large).solve(), len(columns[0])
    if any(flows[count:]):
        raise nx.NetworkXUnfeasible("no flow satisfies all node demands")
    require(2 * max(flows) < large)
    return flows[:count].tolist()


def _cheapest(
    G: nx.Graph, demands: Mapping[Label, int], capacity: Hashable, weight: Hashable
) -> tuple[int, _Flows]:
    require(G.is_directed() and len(G))
    edges = edge_list(G)
    given, costs = column(edges.data, capacity, inf), column(edges.data, weight, 0)
    capacities = [UNLIMITED if value == inf else value for value in given]
    require(set(map(type, [*demands.values(), *costs, *capacities])) == {int} and UNLIMITED not in given)
    require(min(capacities, default=0) >= 0)
    is_open = [u != v and amount != 0 for u, v, amount in zip(edges.sources, edges.targets, capacities)]
    opened = [edge for edge, flag in enumerate(is_open) if flag]
    columns = [
        [values[edge] for edge in opened] for values in (edges.sources, edges.targets, capacities, costs)
    ]
    amounts = dict(zip(opened, _amounts(columns, list(demands.values()))))
    amounts.update(
        (edge, capacities[edge] * (costs[edge] < 0)) for edge, flag in enumerate(is_open) if not flag
    )
    require(UNLIMITED not in amounts.values())
    by_node: _Flows = {u: {} for u in G}
    for edge, amount in amounts.items():
        u, v, *key = edges.names[edge]
        if key:
            by_node[u].setdefault(v, {})[key[0]] = amount
        else:
            by_node[u][v] = amount
    return sum(costs[edge] * amount for edge, amount in amounts.items()), by_node


def network_simplex(
    G: nx.Graph, demand: Hashable = "demand", capacity: Hashable = "capacity", weight: Hashable = "weight"
) -> tuple[int, _Flows]:
    return _cheapest(G, {u: data.get(demand, 0) for u, data in G._node.items()}, capacity, weight)


def min_cost_flow(
    G: nx.Graph, demand: Hashable = "demand", capacity: Hashable = "capacity", weight: Hashable = "weight"
) -> _Flows:
    return network_simplex(G, demand, capacity, weight)[1]


def min_cost_flow_cost(
    G: nx.Graph, demand: Hashable = "demand", capacity: Hashable = "capacity", weight: Hashable = "weight"
) -> int:
    return network_simplex(G, demand, capacity, weight)[0]


def max_flow_min_cost(
    G: nx.Graph, s: Label, t: Label, capacity: Hashable = "capacity", weight: Hashable = "weight"
) -> _Flows:
    require(G.is_directed() and not G.is_multigraph())
    value = served("_flows", "maximum_flow_value")(G, s, t, capacity)
    demands = {u: data.get("demand", 0) for u, data in G._node.items()}
    return _cheapest(G, {**demands, s: -value, t: value}, capacity, weight)[1]
