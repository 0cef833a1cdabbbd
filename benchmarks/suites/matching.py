"""Matching and assignment."""

import numpy as np

import graphkit as gk
from benchmarks import peers, workloads
from benchmarks.harness import Entry, race, race_table, wanted


def bipartite_race(name, size=100_000):
    import igraph
    from scipy.sparse import csr_array
    from scipy.sparse.csgraph import maximum_bipartite_matching

    u, v = np.random.default_rng(1).integers(size, size=(2, 3 * size), dtype=np.int32)
    sides = [False] * size + [True] * size
    ours = Entry(
        lambda graph: len(gk.bipartite_matching(graph).edges),
        lambda: gk.MultiGraph.from_arrays(u, v + size, vertices=2 * size),
    )
    rivals = {
        "SciPy": Entry(
            maximum_bipartite_matching,
            lambda: csr_array((np.ones(len(u)), (u, v)), shape=(size, size)),
            lambda mates: int((mates >= 0).sum()),
        ),
        "igraph": Entry(
            lambda graph: graph.maximum_bipartite_matching(sides),
            lambda: igraph.Graph(2 * size, np.c_[u, v + size]),
            len,
        ),
    }
    return race(name, ours, rivals, 2.0, rounds=3)


def general_race(name, size=5000):
    import rustworkx

    u, v = np.random.default_rng(1).integers(size, size=(2, 2 * size))
    edges = sorted({(min(pair), max(pair)) for pair in zip(u.tolist(), v.tolist()) if pair[0] != pair[1]})

    def peer():
        graph = rustworkx.PyGraph()
        graph.extend_from_edge_list(edges)
        return graph

    ours = Entry(lambda graph: len(gk.maximum_matching(graph).edges), lambda: gk.MultiGraph(edges))
    rival = Entry(lambda graph: len(rustworkx.max_weight_matching(graph, max_cardinality=True)), peer)
    return race(name, ours, {"rustworkx": rival}, 2.0, rounds=3)


def dense_race(name, size=1000):
    from scipy.optimize import linear_sum_assignment

    rng, maximize = np.random.default_rng(1), "maximize" in name
    costs = rng.random((size, size)) if "floats" in name else rng.integers(10**6, size=(size, size))
    if "inf" in name:
        costs[rng.random(costs.shape) < 0.1] = np.inf
    ours = Entry(lambda matrix: gk.assignment(matrix, maximize=maximize).cost, lambda: costs)
    scipy = Entry(lambda matrix: matrix[linear_sum_assignment(matrix, maximize)].sum().item(), lambda: costs)
    return race(name, ours, {"SciPy": scipy}, 1.3)


def sparse_race(name, size=100_000):
    """OR-Tools takes only integers, so where graphkit has floats, it has their integer multiples."""
    from ortools.graph.python.linear_sum_assignment import SimpleLinearSumAssignment

    rng = np.random.default_rng(1)
    codes = np.r_[rng.integers(0, size * size, 10 * size), np.arange(size) * size + rng.permutation(size)]
    u, v = np.divmod(np.unique(codes), size)
    scale = 10**6 if "floats" in name else 1
    costs = rng.integers(1, 10**6 if "floats" in name else 10**4, len(u))
    w = workloads.Workload(2 * size, u, v + size, costs / scale if "floats" in name else costs)

    def or_tools():
        solver = SimpleLinearSumAssignment()
        solver.add_arcs_with_cost(u, v, costs)
        return solver

    def solve(solver):
        solver.solve()
        return solver.optimal_cost()

    ours = Entry(lambda graph: gk.assignment(graph).cost, lambda: peers.ours(w), consumes=True)
    rival = Entry(solve, or_tools, lambda cost: cost / scale, consumes=True)
    return race(name, ours, {"OR-Tools": rival}, 1.2, rounds=3)


ROWS = {
    "bipartite_matching": bipartite_race,
    "maximum_matching": general_race,
    "assignment, dense": dense_race,
    "assignment, dense floats, a tenth inf": dense_race,
    "assignment, dense floats, maximize": dense_race,
    "assignment, sparse": sparse_race,
    "assignment, sparse floats": sparse_race,
}


def run():
    races = [make(name) for name, make in ROWS.items() if wanted(name)]
    yield race_table("Matching and assignment", races, mean_target=1.0)
