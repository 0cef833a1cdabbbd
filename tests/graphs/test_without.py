"""A view without some vertices and edges answers as a copy from which they were removed."""

import copy
import pickle
import tracemalloc
import warnings

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from misuse import calls
from misuse.specimens import shown

import graphkit as gk
from support import BACKENDS, ProtocolOnly, cases

ROADS = [("A", "B", 4), ("B", "C", 1), ("A", "C", 7), ("A", "B", 5), ("C", "D", 0.5)]


def answer(algorithm, graph, ends):
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            result = calls.run(algorithm, graph, ends)
    except gk.GraphError as error:
        return type(error)
    # Through the protocol alone, a search may end before it meets a negative cycle, which `verify` then finds.
    if (
        hasattr(result, "verify")
        and hasattr(graph, "edge")
        and algorithm not in (gk.find_cycle, gk.euler_trail)
    ):
        result.verify()
    return shown(result) if result == result else "nan"


def removed(graph, vertices, edges):
    graph = graph.copy()
    for edge_id in edges:
        graph.remove_edge_by_id(edge_id)
    for u in vertices:
        graph.remove_vertex(u)
    return graph


@st.composite
def closures(draw):
    case = draw(cases(low=draw(st.sampled_from([0, 0, -1]))))
    ends = draw(st.sampled_from(case.vertices)), draw(st.sampled_from(case.vertices))
    vertices = [u for u in case.vertices if u not in ends and draw(st.integers(0, 3)) == 0]
    edges = [i for i in range(len(case.edges)) if draw(st.integers(0, 3)) == 0]
    return case, ends, vertices, edges, draw(st.sampled_from(BACKENDS))


@given(closures())
@settings(max_examples=settings().max_examples // 3)
def test_every_algorithm_answers_as_on_a_copy(closure):
    case, ends, vertices, edges, backend = closure
    graph = case.build(backend)
    smaller = removed(graph, vertices, edges)
    nested = gk.without(gk.without(graph, vertices), edges=edges)
    for algorithm in calls.SOLVERS:
        if algorithm is gk.csr:  # It shows the vertices' numbers.
            continue
        expected = answer(algorithm, smaller, ends)
        if not isinstance(expected, dict) or "out_edges" not in expected:
            assert answer(algorithm, nested, ends) == expected, algorithm
        plain = gk.without(ProtocolOnly(graph), vertices, edges)
        assert answer(algorithm, plain, ends) == answer(algorithm, ProtocolOnly(smaller), ends), algorithm


def test_an_edge_is_named_by_its_id_an_edge_or_a_pair(backend):
    roads = gk.MultiGraph(ROADS, backend=backend)
    lengths = [
        gk.shortest_path(gk.without(roads, edges=[closed]), "A", "D").length
        for closed in (0, roads.edge(0), ("A", "B"))
    ]
    assert lengths == [6.5, 6.5, 7.5]
    assert gk.shortest_path(gk.without(roads, ["B"]), "A", "D").edges == [2, 4]
    assert gk.shortest_path(roads, "A", "D").length == 5.5


def test_only_the_weights_that_are_open_count():
    roads = gk.MultiGraph([("A", "B", 1), ("B", "C", 5), ("C", "D", -2), ("A", "D", -1)])
    roads.edge_data["minutes"] = {0: 3, 1: 4}
    assert gk.dijkstra(gk.without(roads, ["D"]), "A").distance["C"] == 6
    assert gk.dijkstra(gk.without(roads, ["D"]), "A", weight="minutes").distance["C"] == 7
    with pytest.raises(gk.NegativeWeightError, match="edge 2"):
        gk.dijkstra(gk.without(roads, edges=[3]), "A", target="B")
    assert gk.shortest_path(gk.without(roads, edges=[3]), "A", "D").edges == [0, 1, 2]


def test_it_follows_its_graph_and_has_its_columns():
    roads = gk.MultiGraph(ROADS)
    roads.edge_data["minutes"] = [1, 1, 9, 1, 1]
    view = gk.without(roads, ["B"], [4])
    found = gk.dijkstra(view, "A", weight="minutes")
    assert found.distance == {"A": 0, "C": 9}
    roads.add_edge("A", "D", 2)
    with pytest.raises(gk.GraphChangedError):
        found.verify()
    roads.remove_edge_by_id(4)
    roads.remove_vertex("B")
    roads.add_edges([("A", "B", 0), ("B", "C", 0)])
    assert gk.dijkstra(view, "A").distance == {"A": 0, "C": 7, "D": 2}
    assert (list(view), len(view), "B" in view) == (["A", "C", "D"], 3, False)


def test_a_network_keeps_its_terminals_and_supplies():
    edges = [("s", "a", 2, 1), ("a", "t", 2, 1), ("s", "t", 1, 9)]
    view = gk.without(gk.FlowNetwork(edges, source="s", sink="t", supply={"s": 1, "t": -1}), ["a"])
    assert (gk.max_flow(view).value, gk.min_cost_flow(view).cost) == (1, 9)


def test_an_endless_graph_and_a_maze_are_searched_round_what_is_closed():
    line = gk.without(gk.implicit(lambda n: [n + 1, n + 2]), [2, 4])
    assert gk.shortest_path(line, 0, 6).vertices == [0, 1, 3, 5, 6]
    maze = gk.without(gk.grid_map(["...", "..."]), [(0, 1)], [((1, 2), (0, 2))])
    assert gk.bfs(maze, (0, 0)).distance == {(0, 0): 0, (1, 0): 1, (1, 1): 2, (1, 2): 3}


def test_its_copy_is_a_graph_of_its_own():
    roads = gk.MultiGraph(ROADS, directed=False)
    roads.edge_data["minutes"] = [1, 2, 3, 4, 5]
    part = gk.without(roads, ["D"], np.array([["B", "A"]])).copy()
    assert list(part.edges()) == [roads.edge(1), roads.edge(2)]
    assert (part.degree("C"), dict(part.edge_data["minutes"])) == (2, {1: 2, 2: 3})


def test_it_is_pickled_and_copied():
    view = gk.without(gk.MultiGraph(ROADS), ["D"], [0])
    for twin in (pickle.loads(pickle.dumps(view)), copy.deepcopy(view)):
        assert gk.dijkstra(twin, "A").distance == {"A": 0, "B": 5, "C": 6}


def test_a_view_and_a_short_search_through_it_take_no_memory_for_the_rest():
    graph = gk.path_graph(30_000)
    gk.shortest_path(gk.without(graph, [9]), 0, 3)
    tracemalloc.start()
    try:
        assert gk.shortest_path(gk.without(graph, [7], [20]), 0, 3).length == 3
        assert tracemalloc.get_traced_memory()[1] < 20_000
    finally:
        tracemalloc.stop()


@pytest.mark.parametrize(
    ("arguments", "error", "cause"),
    [
        ({"vertices": "B"}, gk.InvalidValueError, "must be a list"),
        ({"vertices": ["Z"]}, gk.VertexNotFoundError, "'Z'"),
        ({"edges": [False, True, False]}, gk.InvalidValueError, "mask"),
        ({"edges": [9]}, gk.EdgeNotFoundError, "9"),
        ({"edges": [("C", "A")]}, gk.EdgeNotFoundError, "'C' to 'A'"),
        ({"edges": ("A", "B")}, gk.InvalidValueError, "pair"),
    ],
)
def test_what_is_not_there_cannot_be_closed(arguments, error, cause):
    with pytest.raises(error, match=cause):
        gk.without(gk.MultiGraph(ROADS), **arguments)


def test_a_closed_vertex_is_no_end_of_a_search():
    view = gk.without(gk.MultiGraph(ROADS), ["B"])
    for ends in ("AB", "BC"):
        with pytest.raises(gk.VertexNotFoundError, match="'B'"):
            gk.shortest_path(view, *ends)
