"""`view` reads another library's graph in place."""

import pickle

import networkx as nx
import pytest
from hypothesis import given

import graphkit as gk
from support import cases


@given(cases())
def test_a_view_of_each_networkx_class_has_the_edges_of_a_copy(case):
    multi = case.networkx()
    for peer in (multi, (nx.DiGraph if case.directed else nx.Graph)(multi)):
        assert gk.from_networkx(gk.to_networkx(gk.view(peer))) == gk.from_networkx(peer)


@given(cases())
def test_a_view_answers_as_a_copy_does(case):
    source, graph = case.vertices[0], case.build("hashlist")
    assert dict(gk.dijkstra(gk.view(case.networkx()), source).distance) == pytest.approx(
        dict(gk.dijkstra(graph, source).distance)
    )
    lists = gk.view(gk.to_dict(graph, weighted=False))
    assert dict(gk.bfs(lists, source).distance) == dict(gk.bfs(graph, source).distance)


def test_a_view_is_live_and_keeps_its_edge_ids():
    peer = nx.DiGraph([(0, 9), (0, 1)])
    shown = gk.view(peer)
    assert [edge.id for edge in shown.out_edges(0)] == [0, 1]
    peer.remove_edge(0, 9)
    peer.add_edge(1, 2, weight=5)
    assert gk.shortest_path(shown, 0, 2) == gk.Path([0, 1, 2], [1, 2], 6)


def test_a_neighbour_needs_no_row_of_its_own():
    shown = gk.view({"a": ["b", "b"]})
    assert (list(shown.vertices()), dict(gk.bfs(shown, "b").distance)) == (["a", "b"], {"b": 0})
    assert gk.max_flow(shown, "a", "b").value == 2
    for absent in ("z", []):
        with pytest.raises(gk.VertexNotFoundError):
            gk.bfs(shown, absent)


@pytest.mark.parametrize(
    ("lists", "distances"),
    [
        ([[1, 2], [2], []], [0, 1, 1]),
        ([[(1, 2), (2, 9)], [[2, 0.5]], ()], [0, 2, 2.5]),
        (({1: 2, 2: 9}, {2: 0.5}, {}), [0, 2, 2.5]),
    ],
)
def test_adjacency_lists_with_and_without_weights(lists, distances):
    graph = gk.view(lists)
    for twin in (graph, pickle.loads(pickle.dumps(graph))):
        assert gk.dijkstra(twin, 0).distance == dict(enumerate(distances))
        assert gk.topological_sort(twin) == [0, 1, 2]


@pytest.mark.parametrize("lists", [[[1]], [[-1], []], [["a"]], [[(1, 2, 3)], []]])
def test_an_adjacency_list_names_only_its_own_rows(lists):
    with pytest.raises(gk.VertexNotFoundError, match="row 0"):
        gk.bfs(gk.view(lists), 0)
