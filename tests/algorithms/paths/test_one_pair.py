"""`shortest_path` searches from both ends, and answers as a search from one end does."""

import random
from fractions import Fraction
from itertools import count
from math import inf

import networkx as nx
import pytest

import graphkit as gk
from support import ProtocolOnly

WEIGHTS = {
    "ones": lambda rng: 1,
    "zero or one": lambda rng: rng.randrange(2),
    "small": lambda rng: rng.randrange(4),
    "spread": lambda rng: rng.randrange(10 ** rng.randrange(1, 9)),
    "wide": lambda rng: rng.randrange(2**40),
    "huge": lambda rng: 2**70 + rng.randrange(3),
    "tenths": lambda rng: rng.randrange(5) / 10,
    "closed": lambda rng: rng.choice([1, 2, 3, inf]),
    "thirds": lambda rng: Fraction(rng.randrange(4), 3),
}


def pairs_of(shape, rng):
    if shape == "grid":
        return [edge[:2][:: rng.choice((1, 1, 1, -1))] for edge in gk.grid_graph(12, 12).edges()] * 2
    if shape == "lollipop":
        return [(u, u + 1) for u in range(90)] + [
            (rng.randrange(90, 150), rng.randrange(150)) for _ in range(200)
        ]
    return [(rng.randrange(200), rng.randrange(200)) for _ in range({"sparse": 330, "dense": 1200}[shape])]


def assert_agrees_with_one_way(graph, searched, rng, rounds, **options):
    vertices = list(graph)
    unit = all(edge.weight == 1 for edge in graph.edges())
    for source in rng.sample(vertices, rounds):
        tree = gk.bfs(graph, source) if unit else gk.dijkstra(graph, source)
        for target in rng.sample(vertices, 6):
            if target not in tree.distance:
                with pytest.raises(gk.NoPathError):
                    gk.shortest_path(searched, source, target, **options)
                continue
            path = gk.shortest_path(searched, source, target, **options)
            assert path.length == tree.distance[target]  # floats too, to the last bit
            assert not (unit and searched is graph and not options) or path == tree.path_to(target)
        if target in tree.distance:
            path.verify()


@pytest.mark.parametrize("directed", [True, False])
@pytest.mark.parametrize("kind", WEIGHTS)
@pytest.mark.parametrize("shape", ["sparse", "dense", "grid", "lollipop"])
def test_both_ends_find_what_one_end_does(shape, kind, directed):
    rng = random.Random(f"{shape} {kind}")
    graph = gk.MultiGraph([(u, v, WEIGHTS[kind](rng)) for u, v in pairs_of(shape, rng)], directed=directed)
    assert_agrees_with_one_way(graph, graph, rng, 4)
    assert_agrees_with_one_way(graph, graph, rng, 1, weight=lambda edge: edge.weight, method="dijkstra")
    for other in (ProtocolOnly(graph), gk.view(gk.to_networkx(graph))):
        assert_agrees_with_one_way(graph, other, rng, 1, method="dijkstra")


@pytest.mark.parametrize("kind", ["ones", "small", "tenths"])
def test_every_backend_gives_one_path_whatever_was_searched_or_edited_before(kind):
    rng = random.Random(kind)
    edges = [(u, v, WEIGHTS[kind](rng)) for u, v in pairs_of("dense", rng)]
    graphs = [gk.MultiGraph(edges, backend=backend) for backend in ("hashlist", "multilist", "matrix")]
    for turn in range(40):
        new, old = (rng.randrange(230), rng.randrange(230), WEIGHTS[kind](rng)), rng.randrange(30) + 30 * turn
        for graph in graphs:
            graph.add_edge(*new)
            graph.remove_edge_by_id(old)
        source, target = rng.sample(range(200), 2)
        if target in gk.descendants(graphs[0].copy(), source):
            paths = [gk.shortest_path(graph, source, target) for graph in (*graphs, graphs[0].copy())]
            assert paths == [paths[0]] * 4
            paths[0].verify()


def test_the_length_is_networkx_s_on_a_larger_graph():
    graph = gk.random_graph(3000, 15000, weights=(1, 99), seed=1)
    peer, rng = gk.to_networkx(graph), random.Random(1)
    component = sorted(max(nx.strongly_connected_components(peer.to_directed()), key=len))
    for source, target in (rng.sample(component, 2) for _ in range(30)):
        assert gk.shortest_path(graph, source, target).length == nx.shortest_path_length(
            peer, source, target, "weight"
        )


def test_a_search_from_both_ends_weighs_far_fewer_edges():
    graph, weighed = gk.random_graph(5000, 40000, weights=(1, 99), seed=2), count()

    def weight(edge):
        next(weighed)
        return edge.weight

    for source in range(20):
        gk.shortest_path(graph, source, source + 100, weight=weight, method="dijkstra")
    assert next(weighed) / 20 < graph.edge_count / 8


@pytest.mark.parametrize("function", [gk.shortest_path, gk.all_shortest_paths, gk.count_shortest_paths])
def test_the_method_says_how_much_is_read(function):
    graph = gk.WeightedGraph([(0, 1, 1), (0, 2, 5), *((u, u + 1, 1) for u in range(2, 99)), (99, 1, -200)])

    def run(method):
        weighed = []
        answer = function(graph, 0, 1, weight=lambda edge: weighed.append(edge) or edge.weight, method=method)
        path = next(answer) if function is gk.all_shortest_paths else answer
        return getattr(path, "length", None), len(weighed)

    counted = function is gk.count_shortest_paths
    assert run("dijkstra") == (None if counted else 1, 2)
    assert run("auto") == run("bellman_ford") == (None if counted else -98, 100)
    with pytest.raises(gk.NegativeWeightError, match='weighs -200; use method="auto"'):
        function(graph, 0, 1, method="dijkstra")
    with pytest.raises(gk.InvalidValueError, match="'astar'"):
        function(graph, 0, 1, method="astar")


def test_a_negative_edge_met_from_the_far_end_is_named_the_right_way_round():
    graph = gk.MultiGraph([(u, u + 1, 1) for u in range(60)] + [(60, "end", -1)])
    with pytest.raises(gk.NegativeWeightError, match=r"edge 60 \(60 -> 'end'\)"):
        gk.shortest_path(graph, 0, "end", weight=lambda edge: edge.weight, method="dijkstra")


def test_a_subclass_that_shows_another_graph_is_not_searched_by_the_stored_in_edges():
    class Open(gk.MultiGraph):
        def out_edges(self, u):
            return [edge for edge in super().out_edges(u) if edge.weight != 1]

    graph = Open([(u, u + 1, 2) for u in range(60)] + [(20, 60, 1)])
    assert gk.shortest_path(graph, 0, 60, method="dijkstra").length == 120


@pytest.mark.parametrize(
    "find",
    [
        gk.shortest_path,
        lambda graph, s, t: gk.dijkstra(graph, s).path_to(t),
        gk.widest_path,
        lambda graph, u, v: gk.astar(graph, u, v, lambda _: 0),
        lambda graph, u, v: next(gk.k_shortest_paths(graph, u, v)),
        lambda graph, u, v: next(gk.all_shortest_paths(graph, u, v)),
    ],
)
@pytest.mark.parametrize("weight", [1, 2])
def test_a_path_that_is_overwritten_with_another_one_fails_its_check(find, weight):
    graph = gk.WeightedGraph([(0, 1, weight), (1, 2, weight)])
    path, other = find(graph, 0, 2), find(graph, 0, 1)
    path.vertices, path.edges, path.length = other.vertices, other.edges, other.length
    with pytest.raises(gk.VerificationError):
        path.verify()
