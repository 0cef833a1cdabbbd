"""Traversals, connectivity, trees, routes and measures on graphs that are empty, deep, of the wrong kind or slow."""

import gc
import signal
import time
from collections import deque
from functools import cache
from itertools import permutations

import pytest

import graphkit as gk
from support import build


def last(graph):
    return len(graph) - 1


# For a path of n vertices: whether it is directed, a number to compute, and by how much that exceeds n.
ON_A_PATH = {
    "dfs": (True, lambda g: sum(kind == "exit" for kind, _, _ in gk.dfs(g)), 0),
    "topological_sort": (True, lambda g: gk.topological_sort(g, key=abs)[-1], -1),
    "find_cycle": (True, lambda g: len(gk.find_cycle(gk.cycle_graph(len(g), directed=True))), 1),
    "descendants": (True, lambda g: len(gk.descendants(g, 0)), -1),
    "ancestors": (True, lambda g: len(gk.ancestors(g, last(g))), -1),
    "longest_path": (True, lambda g: gk.longest_path(g).length, -1),
    "transitive_reduction": (True, lambda g: gk.transitive_reduction(g).edge_count, -1),
    "dominators": (True, lambda g: gk.dominators(g, 0)[last(g)], -2),
    "euler_trail": (False, lambda g: gk.euler_trail(g).length, -1),
    "astar": (False, lambda g: gk.astar(g, 0, last(g), (0).__mul__).length, -1),
    "all_shortest_paths": (False, lambda g: len(*gk.all_shortest_paths(g, 0, last(g))), 0),
    "count_shortest_paths": (False, lambda g: len(g) * gk.count_shortest_paths(g, 0, last(g)), 0),
    "k_shortest_paths": (True, lambda g: len(*gk.k_shortest_paths(g, 0, last(g), 1)), 0),
    "widest_path": (False, lambda g: len(gk.widest_path(g, 0, last(g))), 0),
    "bellman_ford": (True, lambda g: gk.bellman_ford(g, 0).distance[last(g)], -1),
    "find_negative_cycle": (True, lambda g: gk.find_negative_cycle(g) or len(g), 0),
    "distance_matrix": (
        True,
        lambda g: gk.distance_matrix(g, sources=[0], targets=[last(g)])[0, last(g)],
        -1,
    ),
    "connected_components": (False, lambda g: len(*gk.connected_components(g)), 0),
    "strongly_connected_components": (True, lambda g: gk.strongly_connected_components(g)[-1][0], -1),
    "condensation": (True, lambda g: gk.condensation(g).edge_count, -1),
    "bridges": (False, lambda g: len(gk.bridges(g)), -1),
    "articulation_points": (False, lambda g: len(gk.articulation_points(g)), -2),
    "two_edge_components": (False, lambda g: len(gk.two_edge_components(g)), 0),
    "biconnected_components": (False, lambda g: len(gk.biconnected_components(g)), -1),
    "bipartition": (False, lambda g: gk.bipartition(g)[1][-1], -1),
    "DisjointSets": (
        False,
        lambda g: sum(map(gk.DisjointSets().union, range(last(g)), range(1, len(g)))),
        -1,
    ),
    "two_sat": (
        True,
        lambda g: sum(gk.two_sat(len(g), ((-x or 1, x + 1) for x in range(len(g)))).values()),
        0,
    ),
    "minimum_spanning_tree": (False, lambda g: gk.minimum_spanning_tree(g).weight, -1),
    "minimum_arborescence": (True, lambda g: gk.minimum_arborescence(g, 0).weight, -1),
    "pagerank": (False, lambda g: round(len(g) * sum(gk.pagerank(g, tolerance=1e-3).values())), 0),
    "core_numbers": (False, lambda g: sum(gk.core_numbers(g).values()), 0),
    "triangles": (False, lambda g: list(gk.triangles(g).values()).count(0), 0),
    "greedy_coloring": (False, lambda g: 2 * sum(gk.greedy_coloring(g).values()), 0),
    "communities": (False, lambda g: sum(map(len, gk.communities(g, resolution=0))), 0),
    "diameter": (False, gk.diameter, -1),
    "simple_paths": (False, lambda g: len(*gk.simple_paths(g, 0, last(g))), 0),
    "simple_cycles": (False, lambda g: len(*gk.simple_cycles(gk.cycle_graph(len(g)))), 1),
    "cycle_basis": (False, lambda g: len(*gk.cycle_basis(gk.cycle_graph(len(g)))), 1),
    "maximal_cliques": (False, lambda g: sum(1 for _ in gk.maximal_cliques(g)), -1),
    "isomorphisms": (False, lambda g: len(next(gk.isomorphisms(g, g))), 0),
    "maximum_weight_matching": (False, lambda g: 2 * gk.maximum_weight_matching(g).weight, 0),
    "maximum_independent_set": (False, lambda g: 2 * len(gk.maximum_independent_set(g)), 0),
    "minimum_coloring": (False, lambda g: 2 * sum(gk.minimum_coloring(g).values()), 0),
}


@pytest.fixture(scope="module")
def path_graph():
    gc.disable()  # With a million lists alive, collecting would take most of the time.
    yield cache(gk.path_graph)
    gc.enable()


@pytest.mark.parametrize("n", [1500, pytest.param(1_000_000, marks=pytest.mark.large)])
@pytest.mark.parametrize("name", ON_A_PATH)
def test_a_long_path_gets_an_answer(path_graph, name, n):
    directed, compute, offset = ON_A_PATH[name]
    assert compute(path_graph(n, directed=directed)) == n + offset


DIRECTED = {
    gk.topological_sort: [],
    gk.longest_path: gk.Path([], [], 0),
    gk.transitive_closure: gk.SimpleGraph(),
    gk.transitive_reduction: gk.SimpleGraph(),
    gk.strongly_connected_components: [],
}
UNDIRECTED = [gk.bridges, gk.articulation_points, gk.two_edge_components, gk.biconnected_components]
LISTS = [gk.communities, gk.label_propagation, gk.simple_cycles, gk.cliques]
LISTS += [gk.maximal_cliques, gk.maximum_clique, gk.maximum_independent_set, gk.minimum_coloring]


def test_an_empty_graph_gets_empty_answers(form):
    directed, undirected = build(form, []), build(form, [], directed=False)
    assert {function: function(directed) for function in DIRECTED} == DIRECTED
    assert all(function(undirected) == [] for function in UNDIRECTED)
    assert gk.minimum_spanning_tree(undirected).edges == []
    for graph in (directed, undirected):
        assert gk.connected_components(graph) == list(gk.dfs(graph)) == gk.euler_trail(graph).vertices == []
        assert gk.find_cycle(graph) is gk.find_negative_cycle(graph) is None
        assert gk.bipartition(graph) == ([], [])
        assert gk.distance_matrix(graph).to_numpy().shape == (0, 0)
    assert len(gk.condensation(directed)) == 0
    for graph in (directed, undirected):
        assert all(not list(function(graph)) for function in LISTS)
        assert gk.modularity(graph, []) == gk.maximum_weight_matching(graph, perfect=True).weight == 0
        assert list(gk.isomorphisms(graph, graph)) == [{}]
    assert gk.steiner_tree(undirected, []).edges == list(gk.cycle_basis(undirected)) == []


def test_the_wrong_kind_of_graph_is_refused():
    for function in [*UNDIRECTED, gk.minimum_spanning_tree, gk.triangles]:
        with pytest.raises(gk.InvalidValueError, match=f"{function.__name__} needs an undirected graph"):
            function(gk.path_graph(2, directed=True))
    for function in [*DIRECTED, gk.condensation, gk.dominators, gk.minimum_arborescence]:
        source = [0] * (function in (gk.dominators, gk.minimum_arborescence))
        with pytest.raises(gk.InvalidValueError, match=f"{function.__name__} needs a directed graph"):
            function(gk.path_graph(2), *source)


def zero_clique():
    return gk.MultiGraph((u, v, 0) for u, v in permutations(range(20), 2))


def with_shortcuts(n):
    graph = gk.path_graph(n, directed=True)
    graph.add_edges([(u, n - 1) for u in range(n - 1)])
    return graph


def weighted(n, m):
    return gk.random_graph(n, m, weights=(1, 10**6), seed=1)


# A graph, and a call that would take many seconds on it.
SLOW = {
    "transitive_reduction": (lambda: with_shortcuts(100_000), gk.transitive_reduction),
    "count_shortest_paths": (zero_clique, lambda g: gk.count_shortest_paths(g, 0, 1)),
    "all_shortest_paths": (zero_clique, lambda g: deque(gk.all_shortest_paths(g, 0, 1), 0)),
    "k_shortest_paths": (lambda: gk.grid_graph(99, 99), lambda g: deque(gk.k_shortest_paths(g, 0, 5000), 0)),
    "distance_matrix": (lambda: weighted(30_000, 90_000), lambda g: gk.distance_matrix(g, targets=[0])),
    "hop_matrix": (lambda: gk.grid_graph(300, 300), lambda g: gk.distance_matrix(g, targets=[0])),
    "betweenness": (lambda: gk.grid_graph(300, 300), gk.betweenness_centrality),
    "closeness": (lambda: weighted(30_000, 90_000), lambda g: gk.closeness_centrality(g, weighted=True)),
    "triangles": (lambda: gk.complete_graph(2000), gk.triangles),
    "eccentricities": (lambda: gk.grid_graph(300, 300), gk.eccentricities),
    "maximum_clique": (lambda: gk.random_graph(400, 70_000, directed=False, seed=1), gk.maximum_clique),
    "minimum_coloring": (lambda: gk.random_graph(200, 9000, directed=False, seed=1), gk.minimum_coloring),
    "cliques": (
        lambda: gk.random_graph(400, 70_000, directed=False, seed=1),
        lambda g: next(gk.cliques(g, 90)),
    ),
    "subgraphs": (
        lambda: gk.grid_graph(30, 30),
        lambda g: next(gk.isomorphisms(g, gk.cycle_graph(41), subgraph=True)),
    ),
    "steiner_tree": (
        lambda: gk.grid_graph(9, 9),
        lambda g: gk.steiner_tree(g, range(0, 80, 4), method="exact"),
    ),
    "pagerank": (
        lambda: gk.path_graph(99_999),
        lambda g: gk.pagerank(g, damping=1, tolerance=1e-300, max_iterations=10**9),
    ),
}


@pytest.mark.large
@pytest.mark.skipif(not hasattr(signal, "setitimer"), reason="it needs a timer of processor time")
@pytest.mark.parametrize("name", SLOW)
def test_ctrl_c_stops_a_long_call_and_leaves_the_graph_usable(name):
    make, call = SLOW[name]
    graph = make()
    gk.greedy_coloring(graph)  # It packs the rows, so that the signal comes in the kernel.
    handler = signal.signal(signal.SIGVTALRM, signal.default_int_handler)
    start = time.process_time()
    signal.setitimer(signal.ITIMER_VIRTUAL, 0.05, 0.4)
    try:
        with pytest.raises(KeyboardInterrupt):
            call(graph)
    finally:
        signal.setitimer(signal.ITIMER_VIRTUAL, 0)
        signal.signal(signal.SIGVTALRM, handler)
    assert time.process_time() - start < 1
    assert gk.shortest_path(graph, *graph.edge(0)[:2]).length <= graph.edge(0).weight
