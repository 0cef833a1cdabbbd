"""`Router` on graphs that do not change."""

import copy
import pickle
import random
from concurrent.futures import ThreadPoolExecutor
from decimal import Decimal
from fractions import Fraction
from itertools import product
from math import inf

import pytest
from hypothesis import given
from hypothesis import strategies as st

import graphkit as gk
from support import build, cases


def check_against_dijkstra(router, graph, pairs, weight=None):
    trees = {s: gk.dijkstra(graph, s, weight=weight).distance for s, _ in pairs}
    expected = [trees[s].get(t, inf) for s, t in pairs]
    found = router.distances(pairs, default=inf)
    close = [pytest.approx(float(x), rel=1e-12) if type(y) is float else x for x, y in zip(expected, found)]
    assert found == close
    # With a function, or on another graph, Dijkstra's algorithm knows only of the weights that it meets.
    if hasattr(graph, "edge_count") and not callable(weight):
        assert list(map(type, found)) == list(map(type, expected))
    matrix = router.distance_matrix(*zip(*pairs))
    assert [matrix[pair] for pair in pairs] == close
    for (s, t), length, path in zip(pairs, found, router.shortest_paths(pairs, default=None)):
        if length == inf:
            assert path is None
            with pytest.raises(gk.NoPathError):
                router.distance(s, t)
        else:
            assert (path.vertices[0], path.vertices[-1], path.length) == (s, t, length)
            assert router.distance(s, t) == length
            assert router.shortest_path(s, t) == path
            path.verify()


def streets(side, r, weigh, directed=True):
    """A grid with gaps, one-way and parallel streets, and a few bridges."""
    edges = [(u, v) for u, v, *_ in gk.grid_graph(side, side).edges() if r.random() < 0.9]
    nodes = sorted({u for edge in edges for u in edge})
    edges += [(v, u) for u, v in edges if r.random() < 0.8] + [tuple(r.sample(nodes, 2)) for _ in range(3)]
    return gk.MultiGraph([(u, v, weigh(r)) for u, v in edges + edges[:5]], directed=directed)


@given(cases(max_vertices=9, max_edges=24))
def test_every_pair_of_a_small_graph(case):
    for graph in case.every_form():
        check_against_dijkstra(gk.Router(graph), graph, list(product(case.vertices, case.vertices[:3])))


@given(cases(weights=st.sampled_from([0, 0, 1, inf]), max_vertices=10, max_edges=30))
def test_zeros_and_closed_edges(case):
    graph = case.build("hashlist")
    check_against_dijkstra(gk.Router(graph), graph, list(product(case.vertices, repeat=2)))


WEIGHTS = {
    "integers": lambda r: r.randint(1, 100),
    "zeros": lambda r: r.choice([0, 0, 0, 1]),
    "floats": lambda r: r.choice([r.random(), r.random(), 1e-30, 0.0, inf]),
    "no limit": lambda r: r.choice([10**18, *range(1, 9)]),
    "huge": lambda r: r.getrandbits(90),
    "fractions": lambda r: Fraction(r.randint(1, 9), r.randint(1, 4)),
    "decimals": lambda r: Decimal(r.randint(1, 999)) / 100,
}


@pytest.mark.parametrize("directed", [True, False])
@pytest.mark.parametrize("kind", WEIGHTS)
def test_a_town_with_each_kind_of_number(kind, directed):
    r = random.Random(kind)
    graph = streets(14, r, WEIGHTS[kind], directed)
    check_against_dijkstra(gk.Router(graph), graph, [tuple(r.sample(list(graph), 2)) for _ in range(12)])


@pytest.mark.large
@pytest.mark.parametrize("shape", ["path", "star", "tree", "grid of zeros", "town"])
def test_large_shapes(shape):
    r = random.Random(1)
    graph = {
        "path": lambda: gk.path_graph(100_000),
        "star": lambda: gk.star_graph(100_000),
        "tree": lambda: gk.random_tree(100_000, seed=1),
        "grid of zeros": lambda: streets(70, r, lambda _: 0),
        "town": lambda: streets(110, r, WEIGHTS["integers"]),
    }[shape]()
    router, vertices = gk.Router(graph), list(graph)
    assert router._follower.index.hierarchy.height < 500
    check_against_dijkstra(router, graph, [tuple(r.sample(vertices, 2)) for _ in range(2)])


def test_a_real_map(shared):
    graph, r = gk.read(shared / "road/rome99.gr"), random.Random(2)
    steps = []
    router = gk.Router(graph, progress=lambda *step: steps.append(step))
    assert steps == sorted(steps)
    assert steps[-1] == (len(graph), len(graph))
    check_against_dijkstra(router, graph, [tuple(r.sample(list(graph), 2)) for _ in range(5)])


def test_threads_give_the_same_answers():
    r = random.Random(3)
    graph = streets(12, r, WEIGHTS["integers"], False)
    router, pairs = gk.Router(graph), [tuple(r.sample(list(graph), 2)) for _ in range(150)]
    expected = router.shortest_paths(pairs, default=None)
    assert router.shortest_paths(pairs, default=None, workers=3) == expected
    assert router.distances(pairs, default=None, workers=3) == [path and path.length for path in expected]
    assert router.distance_matrix(*zip(*pairs), workers=3).to_numpy().tolist() == (
        gk.distance_matrix(graph, sources=[s for s, _ in pairs], targets=[t for _, t in pairs])
        .to_numpy()
        .tolist()
    )
    with ThreadPoolExecutor(3) as pool:
        assert list(pool.map(lambda pair: router.shortest_paths([pair], default=None)[0], pairs)) == expected


def test_a_matrix_with_more_targets_than_one_block(monkeypatch):
    monkeypatch.setattr("graphkit.algorithms.routing._matrix._CELLS_KEPT", 100)
    graph = streets(8, random.Random(4), WEIGHTS["integers"])
    matrix = gk.Router(graph).distance_matrix(list(graph)[:9], [*graph, *graph])
    assert len(matrix.targets) == 2 * len(graph)
    matrix.verify()


def test_an_empty_graph_and_empty_questions():
    router = gk.Router(gk.MultiGraph())
    assert router.distances([]) == router.shortest_paths([]) == router.distance_matrix([], []).sources == []


def test_errors_are_those_of_shortest_path(form):
    graph = build(form, [("a", "b", 1)], ["c"])
    router = gk.Router(graph)
    for method in (router.distance, router.shortest_path):
        with pytest.raises(gk.NoPathError, match="no path to 'a'"):
            method("b", "a")
        for absent in ("x", ["unhashable"]):
            with pytest.raises(gk.VertexNotFoundError, match="is not in the graph"):
                method("a", absent)
        with pytest.raises(gk.InvalidValueError, match="needs a source"):
            method(None, "a")
    with pytest.raises(gk.NoPathError, match=r"from 'a' to 'c'.*default="):
        router.distances([("a", "b"), ("a", "c")])
    for pairs in ("ab", ["ab"], [("a",)], [1], [{"a", "b"}], 3):
        with pytest.raises(gk.InvalidValueError, match="pairs"):
            router.shortest_paths(pairs)
    with pytest.raises(gk.InvalidValueError, match="workers"):
        router.distances([("a", "b")], workers=0)
    with pytest.raises(gk.InvalidValueError, match="weight must be"):
        gk.Router(graph, weight="minutes")


def test_negative_weights_are_answered_by_bellman_ford():
    graph = gk.MultiGraph([(0, 1, 4), (0, 2, 5), (2, 1, -3)])
    with pytest.warns(UserWarning, match="negative") as caught:
        router = gk.Router(graph)
    assert caught[0].filename == __file__
    assert (
        router.distance(0, 1) == router.distance_matrix([0], [1])[0, 1] == router.distances([(0, 1)])[0] == 2
    )
    graph.add_edge(1, 2, 0)
    with pytest.raises(gk.NegativeCycleError):
        router.distance(0, 1)
    graph.set_weight(2, 1)
    assert router.distance(0, 1) == 4
    assert router._follower.index is not None


def check_refused(graph):
    with pytest.warns(UserWarning, match="no small separators"):
        router = gk.Router(graph)
    s, t = list(graph)[:2]
    graph.add_edge(s, t, 0)
    assert router.shortest_path(s, t).length == 0
    check_against_dijkstra(router, graph, [(t, s), (s, list(graph)[-1])])
    graph.add_edge(t, "further", -1) if graph.directed else graph.add_edge(t, "further", 1)
    assert abs(router.distance(s, "further")) == 1


@pytest.mark.parametrize("directed", [True, False])
def test_a_random_graph_is_searched_from_both_ends(directed):
    check_refused(gk.MultiGraph(gk.random_graph(1000, 5000, seed=1).edges(), directed=directed))


@pytest.mark.large
@pytest.mark.parametrize("name", ["ca-GrQc.txt", "wiki-Vote.txt"])
def test_so_is_a_social_one(shared, name):
    check_refused(gk.read(next(shared.glob(f"snap/{name}*"))))


def test_too_many_shortcuts_are_refused_as_they_are_made(monkeypatch):
    monkeypatch.setattr("graphkit.algorithms.routing._ordering._MOST_ARCS", 0)
    check_refused(streets(20, random.Random(5), WEIGHTS["integers"]))


def test_a_pickle_opens_without_a_new_order(monkeypatch, backend):
    r = random.Random(6)
    graph = streets(10, r, WEIGHTS["integers"]).copy(backend=backend)
    graph.edge_data["time"] = [r.random() for _ in graph.edges()]
    graph.router = gk.Router(graph, weight="time", progress=lambda *_: None)
    graph.remove_vertex(next(iter(graph)))
    graph.add_edge("new", next(iter(graph)), data={"time": 1.5})
    graph.router.note = "a user's"
    stored = [pickle.dumps(graph.router), pickle.dumps(graph)]
    monkeypatch.setattr("graphkit.algorithms.routing._follower.contraction_order", None)
    for router in (pickle.loads(stored[0]), pickle.loads(stored[1]).router, copy.deepcopy(graph.router)):
        assert router.graph == graph
        assert router.graph is not graph
        assert router.note == "a user's"
        router.graph.edge_data["time"][7] = 0.0
        check_against_dijkstra(router, router.graph, [("new", v) for v in list(graph)[::17]], "time")


def test_a_damaged_order_is_refused():
    router = gk.Router(gk.path_graph(5))
    state = router.__getstate__()
    state["order"][0] = state["order"][1]
    with pytest.raises(gk.InvalidValueError, match="damaged"):
        gk.Router.__new__(gk.Router).__setstate__(state)


def test_a_callback_cannot_use_its_own_router():
    graph, asks = gk.path_graph(3), []
    router = gk.Router(graph, weight=lambda edge: router.distance(0, 1) if asks else 2)
    asks.append(1)
    with pytest.raises(gk.InvalidValueError, match="cannot use the Router"):
        router.refresh()
    asks.clear()
    assert router.distance(0, 2) == 4
