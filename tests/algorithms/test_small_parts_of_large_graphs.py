"""Calls that read only a part of a graph give the answers of those that read it all."""

import random
from math import inf

import pytest

import graphkit as gk
from support import ProtocolOnly


def with_island(rng, weights, directed):
    """A long path, and apart from it a few vertices with text labels."""
    graph = gk.MultiGraph.from_arrays(range(5000), range(1, 5001), directed=directed)
    graph.add_edges((rng.choice("abcdef"), rng.choice("abcdef"), rng.choice(weights)) for _ in range(14))
    graph.add_edges([("a", "b", 1), ("b", "f", 1)])
    return graph


@pytest.mark.parametrize("seed", range(4))
def test_queries_about_an_island_follow_its_edits(seed):
    rng = random.Random(seed)
    graph = with_island(rng, [1, 2, 5], seed > 0)
    for _ in range(2):
        island = ProtocolOnly(graph.subgraph(v for v in "abcdef" if v in graph))
        assert gk.ancestors(graph, "f") == gk.ancestors(island, "f")
        assert dict(gk.bellman_ford(graph, "a").distance) == dict(gk.bellman_ford(island, "a").distance)
        assert len(gk.disjoint_paths(graph, "a", "f")) == len(gk.disjoint_paths(island, "a", "f"))
        assert gk.widest_path(graph, "a", "f").length == gk.widest_path(island, "a", "f").length
        assert not graph.directed or gk.dominators(graph, "a") == gk.dominators(island, "a")
        assert gk.disjoint_paths(graph, "a", 5000) == []
        gk.widest_path(graph, "a", "f").verify()
        graph.add_edge("a", "f", 9)


@pytest.mark.parametrize("weights", [[1], [1, 2, 5], [0.1, 0.7, inf]], ids=str)
@pytest.mark.parametrize("workers", [None, 2])
def test_a_matrix_of_nearby_points_is_part_of_the_whole(weights, workers):
    rng = random.Random(1)
    graph = gk.MultiGraph((u, v, rng.choice(weights)) for u, v, _, _ in gk.grid_graph(12, 12).edges())
    graph.remove_vertex(list(graph)[3])
    whole, vertices = gk.distance_matrix(graph), list(graph)
    for count in (0, 1, 6, 40):
        sources, targets = (
            rng.choices(vertices[: count + 1], k=count),
            rng.choices(vertices[: 2 * count + 1], k=count),
        )
        part = gk.distance_matrix(graph, sources=iter(sources), targets=iter(targets), workers=workers)
        assert part.to_numpy().tolist() == [[whole[u, v] for v in targets] for u in sources]
        part.verify()


def test_measures_of_many_small_components_are_those_of_one():
    graph = gk.SimpleGraph([(u + i, u + i + 1) for u in range(0, 1200, 4) for i in range(3)], directed=False)
    for workers in (None, 2):
        scores = gk.betweenness_centrality(graph, normalized=False, workers=workers)
        assert list(scores.values()) == [0, 2, 2, 0] * 300


def test_the_cut_of_a_fan_is_found_with_its_hub_anywhere():
    for hub in (0, 70, 199):
        rim = [u for u in range(200) if u != hub]
        edges = [(u, v, 5) for u, v in zip(rim, rim[1:])] + [(u, hub, 1) for u in rim]
        edges[1] = (*edges[1][:2], 1)
        assert gk.global_min_cut(gk.WeightedGraph(edges, vertices=200, directed=False)).value == 3


def test_taking_the_first_and_removing_it_empties_a_graph():
    graph = gk.MultiGraph([(str(u), str(u + 1)) for u in range(100)])
    for edge_id in range(60):
        assert next(graph.edges()).id == edge_id
        graph.remove_edge_by_id(edge_id)
    for u in range(101):
        assert next(iter(graph)) == str(u)
        graph.remove_vertex(str(u))
    graph.add_edge("0", "1")
    assert (list(graph), list(graph.edges())) == (["0", "1"], [("0", "1", 1, 100)])


def test_a_users_attribute_is_not_taken_for_storage():
    graph = ProtocolOnly(gk.MultiGraph([(0, 1, 2)]))
    graph._store = graph._storage = "mine"
    gk.max_flow(graph, 0, 1).verify()
