"""Minimum-cost flow, on published instances, transport problems and floats."""

from typing import NamedTuple

import numpy as np

import graphkit as gk
from benchmarks import workloads
from benchmarks.harness import Entry, race, race_table, wanted

INSTANCES = workloads.DATA / "mincost"


class Problem(NamedTuple):
    sources: np.ndarray
    targets: np.ndarray
    capacities: np.ndarray
    costs: np.ndarray
    supplies: np.ndarray


def ours(p, solve=gk.min_cost_flow):
    """Each run has a new network, so that reading its columns is timed too."""

    def setup():
        supply = {u: amount for u, amount in enumerate(p.supplies.tolist()) if amount}
        return gk.FlowNetwork.from_arrays(*p[:3], vertices=len(p.supplies), costs=p.costs, supply=supply)

    return Entry(lambda network: solve(network).cost, setup, consumes=True)


def or_tools(p, method="solve"):
    from ortools.graph.python.min_cost_flow import SimpleMinCostFlow

    def setup():
        solver = SimpleMinCostFlow()
        solver.add_arcs_with_capacity_and_unit_cost(*p[:4])
        solver.set_nodes_supplies(np.arange(len(p.supplies)), p.supplies)
        return solver

    def solve(solver):
        getattr(solver, method)()
        return solver.optimal_cost()

    return Entry(solve, setup, consumes=True)


def lemon(p):
    import pylmcf

    order = np.lexsort((p.targets, p.sources))  # It wants its edges sorted.

    def setup():
        graph = pylmcf.Graph(
            len(p.supplies), p.sources[order].astype("int32"), p.targets[order].astype("int32")
        )
        graph.set_edge_capacities(p.capacities[order])
        graph.set_edge_costs(p.costs[order])
        graph.set_node_supply(p.supplies)
        return graph

    def solve(graph):
        graph.solve()
        return graph.total_cost()

    return Entry(solve, setup, consumes=True)


def instance(name):
    lines = [line.split() for line in (INSTANCES / f"{name}.min").read_text().splitlines()]
    u, v, _, capacities, costs = np.array([x[1:] for x in lines if x[:1] == ["a"]], np.int64).T.copy()
    nodes, amounts = np.array([x[1:] for x in lines if x[:1] == ["n"]], np.int64).T
    supplies = np.zeros(max(u.max(), v.max()), np.int64)
    supplies[nodes - 1] = amounts
    return Problem(u - 1, v - 1, capacities, costs, supplies)


def published(name):
    p = instance(name)
    return race(name, ours(p), {"LEMON": lemon(p), "OR-Tools": or_tools(p)}, 1.0)


def between(costs, capacity, giving, taking):
    """Every row of a matrix is joined to every column."""
    rows, columns = np.divmod(np.arange(costs.size), len(taking))
    return Problem(
        rows, columns + len(giving), np.full(costs.size, capacity), costs.ravel(), np.r_[giving, -taking]
    )


def squared_distances(rows, columns):
    rng = np.random.default_rng(1)
    return ((rng.random((rows, 1, 2)) - rng.random((1, columns, 2))) ** 2).sum(2)


def transport(name):
    import ot

    size = int(name.split()[-3].replace(",", ""))
    costs, masses = squared_distances(size, size), np.random.default_rng(2).random((2, size))
    giving, taking = masses / masses.sum(1, keepdims=True)
    rival = Entry(
        lambda _: ot.emd(giving, taking, costs, numItermax=10**8), answer=lambda plan: (plan * costs).sum()
    )
    return race(name, ours(between(costs, np.inf, giving, taking)), {"POT": rival}, 2.0)


def clustering(points=100_000, clusters=10):
    costs = (10**6 * squared_distances(points, clusters)).astype(np.int64)
    return between(costs, 1, np.ones(points, np.int64), np.full(clusters, points // clusters))


def clusters(name):
    p = clustering()
    return race(name, ours(p), {"OR-Tools": or_tools(p)}, 1.2, rounds=3)


def with_costs(w):
    costs = np.random.default_rng(1).integers(1, 1000, len(w.weights))
    return Problem(w.sources, w.targets, w.weights, costs, np.zeros(w.n, np.int64))


def most(name):
    w = workloads.layers(128, 64) if "layers" in name else workloads.grid(300)._replace(sink=300 * 300 - 1)
    p, supplies = with_costs(w), np.zeros(w.n, np.int64)
    supplies[[w.source, w.sink]] = w.weights.sum(), -w.weights.sum()
    rival = or_tools(p._replace(supplies=supplies), "solve_max_flow_with_min_cost")
    mine = ours(p, lambda network: gk.min_cost_max_flow(network, w.source, w.sink))
    return race(name, mine, {"OR-Tools": rival}, 1.2, rounds=3)


def twins(name, hard, easy, solve=gk.min_cost_flow, scale=1):
    """Beside graphkit itself on an easier form of the problem, whose cost is `scale` times as much."""
    twin = ours(easy, solve)
    twin.answer = lambda cost: cost / scale
    return race(name, ours(hard, solve), {"its easy twin": twin}, 2.0, rounds=3)


def float_capacities(name):
    p = with_costs(workloads.grid(100))
    floats = np.random.default_rng(2).uniform(1, 100, len(p.costs))
    hard, easy = p._replace(capacities=floats), p._replace(capacities=(floats * 1e8).astype(np.int64))
    return twins(name, hard, easy, lambda network: gk.min_cost_max_flow(network, 0, 9999), 1e8)


def float_costs(name):
    p = clustering()
    return twins(name, p._replace(costs=p.costs / 1e6), p, scale=1e6)


def no_limit(name):
    p = with_costs(workloads.random_digraph(5000, 40_000))
    givers, takers = p.sources[:500], p.targets[:500]  # Each pair has an edge, so the supplies can be met.
    supplies = 100 * (np.bincount(givers, minlength=5000) - np.bincount(takers, minlength=5000))
    hard, easy = (p._replace(capacities=np.full(len(p.costs), x), supplies=supplies) for x in (10**15, 10**9))
    return twins(name, hard, easy)


ROWS = {
    **dict.fromkeys(["netgen_8_14a", "road_flow_01_DC_a"] if INSTANCES.exists() else [], published),
    "transport on floats, 300 a side": transport,
    "transport on floats, 1,000 a side": transport,
    "100,000 points among 10 clusters": clusters,
    "min_cost_max_flow, layers": most,
    "min_cost_max_flow, grid": most,
    "float capacities, beside integers": float_capacities,
    "float costs of the clusters, beside integers": float_costs,
    "capacities of 10¹⁵, beside 10⁹": no_limit,
}


def run():
    races = [make(name) for name, make in ROWS.items() if wanted(name)]
    yield race_table("Minimum-cost flow", races, "graphkit's time includes reading a new network's columns.")
