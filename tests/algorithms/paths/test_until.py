"""Searches that stop at the first vertex to pass a test."""

import pickle

import pytest
from hypothesis import given
from hypothesis import strategies as st

import graphkit as gk
from support import cases

DOUBLING = gk.implicit(lambda n: [n + 1, 2 * n])


@given(cases(max_vertices=12, max_edges=30), st.data())
def test_the_goal_is_the_first_settled_vertex_that_passes(case, data):
    goals, source = data.draw(st.sets(st.sampled_from(case.vertices), max_size=3)), case.vertices[0]
    for graph in case.every_form():
        for search in (gk.bfs, gk.dijkstra):
            whole, asked = search(graph, source), []
            found = search(graph, source, until=lambda v, asked=asked: asked.append(v) or v in goals)
            assert (whole.goal, found.goal) == (None, next((v for v in whole.distance if v in goals), None))
            assert asked == list(found.distance) == list(whole.distance)[: len(asked)]
            assert asked[-1] == found.goal or (found.goal is None and len(asked) == len(whole.distance))
            assert all(whole.distance[v] == distance for v, distance in found.distance.items())
            found.verify()
        if found.goal is None:
            with pytest.raises(gk.NoPathError):
                gk.astar(graph, source, heuristic=lambda _: 0, until=goals.__contains__)
        else:
            path = gk.astar(graph, source, heuristic=lambda _: 0, until=goals.__contains__)
            assert (path.vertices[-1] in goals, path.length) == (True, found.distance[found.goal])
            path.verify()


def test_an_endless_search_stops_and_its_result_travels():
    found = gk.bfs(DOUBLING, 1, until=lambda n: n % 77 == 0)
    assert (found.goal, found.path_to(found.goal).length) == (77, 9)
    assert pickle.loads(pickle.dumps(found)).goal == 77
    assert gk.dijkstra(DOUBLING, 1, until=lambda n: n < 0, cutoff=6).goal is None


def test_astar_tries_no_path_past_its_cutoff():
    assert gk.astar(DOUBLING, 1, 77, cutoff=9).length == 9
    for goal in ({"target": 77}, {"until": lambda n: n < 0}):
        with pytest.raises(gk.NoPathError):
            gk.astar(DOUBLING, 1, heuristic=lambda _: 0, cutoff=8, **goal)


def test_the_test_may_search_the_same_graph():
    graph = gk.path_graph(50)
    assert gk.bfs(graph, 0, until=lambda v: gk.bfs(graph, v).distance[49] == 9).goal == 40


@pytest.mark.parametrize("search", [gk.bfs, gk.dijkstra, gk.shortest_path])
@pytest.mark.parametrize("graph", [DOUBLING, gk.path_graph(3)])
def test_a_function_as_the_target_is_sent_to_until(search, graph):
    with pytest.raises(gk.GraphError, match="until="):
        search(graph, 1, target=lambda n: n > 1)
