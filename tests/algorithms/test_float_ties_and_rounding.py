"""Where rounding must not decide an answer."""

import random
from fractions import Fraction
from math import comb, inf

import pytest

import graphkit as gk
from support import FORMS, build

every_form = pytest.mark.parametrize("form", FORMS)


def grid(side, across, down):
    edges = [((i, j), (i, j + 1), across) for i in range(side) for j in range(side - 1)]
    return edges + [((i, j), (i + 1, j), down) for i in range(side - 1) for j in range(side)]


@every_form
@pytest.mark.parametrize("method", ["auto", "bellman_ford"])
def test_lengths_that_differ_by_rounding_tie_from_either_end(form, method):
    graph = build(form, [(0, 1, 0.1), (1, 2, 0.2), (0, 2, 0.3), (2, 3, 1.0)], directed=False)
    for ends in ((0, 3), (3, 0), (0, 2)):
        assert gk.count_shortest_paths(graph, *ends, method=method) == 2
        for path in gk.all_shortest_paths(graph, *ends, method=method):
            path.verify()


@every_form
def test_a_grid_of_tenths_has_the_paths_of_a_grid_of_integers(form):
    tenths, whole = (build(form, grid(10, *weights), directed=False) for weights in ((0.1, 0.7), (1, 7)))
    assert gk.count_shortest_paths(tenths, (0, 0), (9, 9)) == comb(18, 9)
    assert gk.betweenness_centrality(tenths, weighted=True) == pytest.approx(
        gk.betweenness_centrality(whole, weighted=True)
    )


@pytest.mark.parametrize(
    ("one", "other", "count"),
    [
        (1.0, 1 + 5e-11, 2),
        (1.0, 1 + 4e-10, 1),
        (1e-200, 2e-200, 1),
        (10**18, 10**18 + 1, 1),
        (Fraction(1), 1 + Fraction(1, 10**12), 1),
    ],
)
def test_only_floats_that_are_very_near_tie(one, other, count):
    graph = gk.WeightedGraph([(0, 1, one), (0, 2, other), (1, 3, one), (2, 3, one)])
    assert gk.count_shortest_paths(graph, 0, 3) == count
    assert gk.betweenness_centrality(graph, weighted=True, normalized=False)[1] == 1 / count


def test_a_tie_may_come_through_a_vertex_that_is_a_shade_further_than_the_target():
    graph = gk.WeightedGraph([(0, 3, 0.3), (0, 1, 0.1), (1, 2, 0.2), (2, 3, 0.0)])
    assert gk.count_shortest_paths(graph, 0, 3) == 2


@every_form
def test_potentials_do_not_swallow_small_weights(form):
    matrix = gk.distance_matrix(build(form, [(0, 1, -1e17), (1, 2, 1.5), (2, 3, 2.5)]))
    assert matrix[1, 3] == 4.0
    matrix.verify()


@pytest.mark.parametrize("seed", range(10))
def test_distance_matrix_is_bellman_fords_at_every_scale(seed):
    rng = random.Random(seed)
    scales = [1, 1, 1, 1e-9, 1e17]
    pairs = [sorted(rng.sample(range(10), 2)) for _ in range(30)]
    graph = gk.MultiGraph([(u, v, rng.uniform(-1, 1) * rng.choice(scales)) for u, v in pairs], vertices=10)
    matrix = gk.distance_matrix(graph)
    for u in graph:
        distance = gk.bellman_ford(graph, u).distance
        assert [matrix[u, v] for v in graph] == pytest.approx([distance.get(v, inf) for v in graph], 1e-9, 0)


@every_form
def test_a_negative_cycle_matters_only_to_sources_that_reach_it(form):
    graph = build(form, [("a", "b", -2), ("x", "y", 1), ("y", "x", -3), ("x", "a", 1)])
    matrix = gk.distance_matrix(graph, sources=["a"])
    assert (matrix["a", "b"], matrix["a", "x"]) == (-2, inf)
    matrix.verify()
    with pytest.raises(gk.NegativeCycleError):
        gk.distance_matrix(graph, sources=["a", "y"])


@pytest.mark.parametrize("swing", [4.3, 4300.7, 1e17])
def test_a_cycle_that_only_rounding_makes_negative_is_none(swing):
    graph = gk.WeightedGraph([(0, 1, 0.1), (1, 2, swing), (2, 1, -swing), (1, 3, 1.0)])
    tree = gk.bellman_ford(graph, 0)
    tree.verify()
    assert tree.distance[3] == 1.1
    assert gk.find_negative_cycle(graph) is None


@pytest.mark.parametrize("damping", [0.99, 0.998, 0.999999, 1])
def test_pagerank_settles_on_a_graph_with_two_sides(damping):
    ranks = gk.pagerank(gk.path_graph(3), damping=damping)
    middle = (2 * damping + 1) / (3 * damping + 3)
    assert list(ranks.values()) == pytest.approx([(1 - middle) / 2, middle, (1 - middle) / 2])


def test_pagerank_settles_on_a_one_way_cycle_that_is_entered_at_one_place():
    ranks = gk.pagerank(gk.cycle_graph(60, directed=True), damping=0.997, personalization={0: 1})
    assert ranks[0] == pytest.approx(0.003 / (1 - 0.997**60), 1e-6)


def test_pagerank_without_jumps_is_in_proportion_to_the_degrees():
    ranks = gk.pagerank(gk.path_graph(101), damping=1)
    assert list(ranks.values()) == pytest.approx([0.005, *[0.01] * 99, 0.005], 1e-4)
