"""Checking matchings and assignments."""

from __future__ import annotations

from math import inf

from graphkit._core.aliases import Label, Number
from graphkit.algorithms._checking import TOLERANCE, demand, exact
from graphkit.algorithms.matching._duals import Duals
from graphkit.protocol import Graph, V


def check_matching(
    graph: Graph[V], edges: list[int], pairs: list[tuple[V, V]], barrier: set[V], must_cover: bool
) -> None:
    """Raise unless the edges are a matching, and as many as the Tutte-Berge formula allows with this barrier.

    In any matching, each odd component that is left without the barrier has a vertex that is free, or is matched
    into the barrier. With `must_cover`, the barrier must also be a vertex cover of the matching's size.
    """
    neighbors: dict[V, list[V]] = {u: [] for u in graph.vertices()}
    ends = {}
    for u, row in neighbors.items():
        for _, v, _, edge_id in graph.out_edges(u):
            ends[edge_id] = {u, v}
            row.append(v)
            neighbors[v].append(u)
    size = len(edges)
    demand(list(map(ends.get, edges)) == [set(pair) for pair in pairs], "pairs and edges differ")
    demand(len({u for pair in pairs for u in pair}) == 2 * size, "two edges share a vertex")
    if must_cover:
        demand(len(barrier) == size and all(pair & barrier for pair in ends.values()), "the cover is wrong")
    odd = _odd_components(neighbors, barrier)
    demand(2 * size == len(neighbors) + len(barrier) - odd, "the barrier allows a larger matching")


def _odd_components(neighbors: dict[V, list[V]], removed: set[V]) -> int:
    """How many components have an odd number of vertices, once some vertices are removed."""
    seen, odd = set(removed), 0
    for root in neighbors:
        if root not in seen:
            seen.add(root)
            component = [root]
            for u in component:
                fresh = set(neighbors[u]) - seen
                seen |= fresh
                component += fresh
            odd += len(component) % 2
    return odd


def check_assignment(claimed: list[tuple[Label, Label]], claimed_cost: Number, duals: Duals) -> None:
    """Raise unless the pairs are a best assignment, and cost what is claimed.

    If no allowed pair costs less than its two prices, and no column's price is positive, then no assignment costs
    less than all the prices together. This one must cost just that.
    """
    costs, chosen = duals.costs, duals.chosen
    row_prices = {u: exact(price) for u, price in duals.row_prices.items()}
    column_prices = {v: exact(price) for v, price in duals.column_prices.items()}

    def pair(i: int) -> tuple[Label, Label]:
        """The row and the column of `costs[i]`."""
        if duals.ends is None:
            return divmod(i, len(column_prices))
        u, v = duals.labels[duals.ends[2 * i]], duals.labels[duals.ends[2 * i + 1]]
        return (u, v) if u in row_prices else (v, u)

    pairs = [
        ends[::-1] if (ends[0] not in row_prices if duals.partial else duals.transposed) else ends
        for ends in claimed
    ]
    demand(len(pairs) == len(chosen) and set(pairs) == set(map(pair, chosen)), "the pairs have changed")
    complete = len({u for u, _ in pairs}) == len({v for _, v in pairs}) == len(pairs) == len(row_prices)
    demand(complete, "the pairs do not give each member of the smaller side its own partner")
    prices = [*row_prices.values(), *column_prices.values()]
    slack: Number = 0
    if duals.rounded:  # Prices that are larger than they need be must not excuse a larger error.
        scale = sum(abs(exact(costs[i])) for i in chosen) + exact(max(0, -min(costs, default=0)))
        slack = TOLERANCE * min(sum(map(abs, prices)), len(prices) * scale)
    demand(all(price <= slack for price in column_prices.values()), "a partner has a positive price")
    for i, cost in enumerate(costs):
        u, v = pair(i)
        demand(cost == inf or u in row_prices, f"{(u, v)!r} could make one more pair")
        # A pair within the cover takes two of its members, so no matching with as many pairs has it.
        if cost != inf and v in column_prices and row_prices[u] + column_prices[v] > exact(cost) + slack:
            demand(False, f"the prices exceed the cost of {(u, v)!r}")
    total = sum(exact(costs[i]) for i in chosen)
    demand(abs(total - sum(prices)) <= slack, "the prices allow a better assignment")
    signed = -total if duals.maximize else total
    demand(abs(exact(claimed_cost) - signed) <= slack, "the cost is not the pairs'")
