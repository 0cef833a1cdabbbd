"""One float, `inf` or "no limit" among integers: every algorithm answers as it does on exact fractions."""

import pickle
import random
import sys
import tracemalloc
from fractions import Fraction
from itertools import islice
from math import inf

import pytest
from hypothesis import given
from hypothesis import strategies as st

import graphkit as gk
from support import BACKENDS, FORMS, build

HUGE = [sys.maxsize, 10**18, 10**30]
MIXED = st.one_of(
    st.integers(-9, 9),
    st.floats(allow_nan=False),
    st.sampled_from([*HUGE, 2**53, 2**53 + 1, -(2**63), 10**400, Fraction(1, 3)]),
)


def shown(values):
    """Tells 1 from 1.0, and 0.0 from -0.0."""
    return list(map(repr, values))


@given(
    st.lists(MIXED, max_size=8),
    st.lists(MIXED, max_size=24),
    st.lists(st.tuples(st.integers(0), MIXED), max_size=4),
)
def test_each_weight_comes_back_as_it_was_given(first, more, changes):
    for backend in BACKENDS:
        graph = gk.MultiGraph.from_arrays([0] * len(first), [1] * len(first), first, backend=backend)
        graph.add_edges((1, 0, weight) for weight in more)
        expected = dict(enumerate(first + more))
        for place, weight in changes:
            expected[graph.add_edge(0, 0, weight)] = weight
            edge_id = list(expected)[place % len(expected)]
            graph.set_weight(edge_id, weight)
            expected[edge_id] = weight
        for edge_id in list(expected)[::3]:
            graph.remove_edge_by_id(edge_id)
            del expected[edge_id]
        for twin in (graph, graph.copy(), graph.reversed(), pickle.loads(pickle.dumps(graph))):
            assert shown(edge.weight for edge in twin.edges()) == shown(expected.values())


def test_hundreds_of_different_large_integers_are_kept_too():
    weights = [0.5, *range(2**60, 2**60 + 600)]
    graph = gk.MultiGraph()
    for weight in weights:
        graph.add_edge(0, 1, weight)
    assert shown(edge.weight for edge in graph.edges()) == shown(weights)


@pytest.mark.skipif(not gk.COMPILED, reason="the interpreter keeps such a column in a list")
@pytest.mark.parametrize("odd", [0.5, inf, *HUGE])
def test_an_odd_weight_leaves_the_column_typed(odd):
    count = 20_000
    graph = gk.MultiGraph.from_arrays(range(count), range(1, count + 1), range(1000, 1000 + count))
    tracemalloc.start()
    graph.set_weight(7, odd)
    held, _ = tracemalloc.get_traced_memory()
    tracemalloc.stop()
    assert held < 12 * count  # A list would take 40 bytes for each.


def random_edges(rng, size, count, odd, low=0):
    """A path that is joined by random edges. A few of them have odd weights, and some of those cannot be avoided."""
    pairs = [(u, u + 1) for u in range(size - 1)]
    pairs += [(u := rng.randrange(size), max(0, min(size - 1, u + rng.randint(-3, 3)))) for _ in range(count)]
    return [(u, v, rng.choice(odd) if rng.random() < 0.2 else rng.randint(low, 9)) for u, v in pairs]


ODD = [[sys.maxsize], [10**18, 2 * 10**18, 10**18 + 3], [10**30, inf], [10**18, sys.maxsize], [inf]]


def answers(graph, undirected, last):
    """The values that the algorithms give, each verified. An error counts as an answer."""

    def value(name, call):
        try:
            result = call()
        except (gk.NoPathError, gk.UnboundedFlowError) as error:
            return type(error)
        result.verify()
        return getattr(result, name)

    matrix = gk.distance_matrix(graph)
    nearby = gk.distance_matrix(graph, sources=[0, 2], targets=[1, last])
    found = [
        dict(value("distance", lambda: gk.dijkstra(graph, 0))),
        dict(value("distance", lambda: gk.dijkstra(graph, 0, cutoff=10**18 + 20))),
        dict(value("distance", lambda: gk.bellman_ford(graph, 0))),
        dict(pickle.loads(pickle.dumps(gk.dijkstra(graph, 0))).distance),
        matrix.to_numpy().tolist(),
        pickle.loads(pickle.dumps(nearby)).to_numpy().tolist(),
        value("length", lambda: gk.shortest_path(graph, 0, last, method="dijkstra")),
        value("length", lambda: gk.astar(graph, 0, last, lambda v: matrix[v, last])),
        value("length", lambda: gk.widest_path(graph, 0, last)),
        value("value", lambda: gk.max_flow(graph, 0, last)),
        value("value", lambda: gk.max_flow(undirected, 0, last)),
        value("value", lambda: gk.global_min_cut(undirected)),
        value("weight", lambda: gk.minimum_spanning_tree(undirected)),
        value("weight", lambda: gk.minimum_arborescence(graph, 0)),
        sorted(cut for _, _, cut in gk.gomory_hu_tree(undirected).edges),
        pytest.approx(gk.closeness_centrality(graph, weighted=True), rel=1e-12, abs=0),
    ]
    if matrix[0, last] < inf:
        found.append([path.length for path in islice(gk.k_shortest_paths(graph, 0, last), 4)])
        found.append(gk.count_shortest_paths(graph, 0, last))
    return found


@pytest.mark.parametrize("form", FORMS)
@pytest.mark.parametrize("odd", ODD, ids=str)
def test_huge_integers_answer_as_fractions_do(odd, form):
    for seed in range(4):
        edges = random_edges(random.Random(seed), 12, 5 * seed + 4, odd)
        fractions = [(u, v, w if w == inf else Fraction(w)) for u, v, w in edges]
        ours, exact = (
            answers(build(form, given), build(form, given, directed=False), 11)
            for given in (edges, fractions)
        )
        assert [getattr(x, "expected", x) for x in ours] == exact
        assert {type(distance) for distance in ours[0].values()} == {int}


@pytest.mark.parametrize("odd", [*ODD, [0.5], [0.1, 10**18]], ids=str)
def test_searches_follow_odd_weights_that_come_and_go(odd):
    rng = random.Random(1)
    graph = gk.MultiGraph(random_edges(rng, 150, 250, [5]))
    graph.edge_data["minutes"] = [edge.weight for edge in graph.edges()]
    for step in range(24):
        edge_id, weight = rng.randrange(40), rng.choice(odd) if step % 12 < 8 else 1
        graph.set_weight(edge_id, weight)
        graph.edge_data["minutes"][edge_id] = weight
        expected = dict(gk.bellman_ford(graph.copy(), 0).distance)
        for by in (None, "minutes", lambda edge: edge.weight):
            distance = gk.dijkstra(graph, 0, weight=by).distance
            assert dict(distance) == expected
            assert list(distance.values()) == sorted(distance.values())


@pytest.mark.parametrize("scale", [1e-300, 1e-3, 1.0, 10**7, 1e290])
def test_buckets_settle_floats_and_large_integers_in_order(scale):
    rng = random.Random(3)
    draw = lambda: type(scale)(scale * rng.choice([0, 1e-9, 1, 1, 1, 1, 50, 1e6]) * rng.random())  # noqa: E731
    graph = gk.MultiGraph([(rng.randrange(300), rng.randrange(300), draw()) for _ in range(1200)])
    whole = dict(gk.bellman_ford(graph, 0).distance)
    for cutoff in [*rng.sample(list(whole.values()), 3), None]:
        distance = gk.dijkstra(graph, 0, cutoff=cutoff).distance
        assert dict(distance) == {v: x for v, x in whole.items() if cutoff is None or x <= cutoff}
        assert list(distance.values()) == sorted(distance.values())
    for v in rng.sample(list(whole), 10):
        assert gk.shortest_path(graph, 0, v).length == whole[v]


@pytest.mark.parametrize("huge", HUGE)
def test_negative_weights_beside_huge_ones_stay_exact(huge):
    graph = gk.MultiGraph([(0, 1, huge), (1, 2, -huge), (2, 3, -4), (0, 3, -3), (3, 4, -huge), (0, 4, 5)])
    assert dict(gk.bellman_ford(graph, 0).distance) == {0: 0, 1: huge, 2: 0, 3: -4, 4: -4 - huge}
    assert gk.distance_matrix(graph)[1, 4] == -4 - 2 * huge
    assert gk.longest_path(graph).length == huge
    graph.add_edge(4, 0, huge + 3)
    assert gk.find_negative_cycle(graph).length == -1


def test_integers_that_one_float_cannot_tell_apart_are_still_ordered():
    edges = [(0, 1, 2**60 + 1), (0, 1, 2**60), (1, 2, 0.5)]
    assert gk.minimum_spanning_tree(gk.MultiGraph(edges, directed=False)).edges == [1, 2]
    assert gk.widest_path(gk.MultiGraph(edges[::-1]), 0, 1).length == 2**60 + 1


@pytest.mark.parametrize("maximize", [False, True])
@pytest.mark.parametrize("odd", [0.5, inf, *HUGE])
def test_assignment_with_odd_costs(odd, maximize):
    for seed in range(6):
        rng, sign = random.Random(seed), -1 if maximize else 1
        costs = [
            [sign * (odd if rng.random() < 0.3 else rng.randint(-9, 9)) for _ in range(9)] for _ in range(9)
        ]
        costs[0] = costs[0] if odd == inf else [sign * odd] * 9  # One of them cannot be avoided.
        exact = gk.assignment(
            [[x if abs(x) == inf else Fraction(x) for x in row] for row in costs], maximize=maximize
        )
        graph = gk.MultiGraph([(u, 9 + v, x) for u, row in enumerate(costs) for v, x in enumerate(row)])
        for result in (gk.assignment(costs, maximize=maximize), gk.assignment(graph, maximize=maximize)):
            result.verify()
            assert result.cost == exact.cost


@pytest.mark.parametrize("odd", [inf, *HUGE])
def test_trees_and_sums_of_duplicates_add_odd_weights_exactly(odd):
    tree = gk.Tree([(0, 1, odd), (1, 2, -5), (0, 3, odd)], 0)
    assert (tree.distance(2, 3), tree.distance(1, 2)) == (2 * odd - 5, -5)
    assert gk.WeightedGraph([(0, 1, -5), (0, 1, odd)], on_duplicate="sum").weight(0, 1) == odd - 5


@pytest.mark.parametrize("never", [10**18, sys.maxsize, 1e18, 1e300])
@pytest.mark.parametrize("share", [0.1, 0.3, 0.6])
def test_costs_that_mean_never_do_not_round_the_floats_of_an_assignment_away(never, share):
    rng = random.Random(1)
    for size in [*range(2, 12), 30]:
        allowed = rng.sample(range(size), size)
        places = [(i, j) for i in range(size) for j in range(size)]
        costs = {(i, j): rng.uniform(1, 9) for i, j in places if j == allowed[i] or rng.random() > share}
        best = gk.assignment([[costs.get((i, j), inf) for j in range(size)] for i in range(size)]).cost
        matrix = [[costs.get((i, j), never) for j in range(size)] for i in range(size)]
        for problem in (matrix, gk.MultiGraph([(i, ~j, matrix[i][j]) for i, j in places])):
            result = gk.assignment(problem)
            assert result.cost == pytest.approx(best, rel=1e-12)
            result.verify()
