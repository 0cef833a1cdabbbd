"""A grid map answers as the graph of its cells that is built by hand."""

import tracemalloc
from fractions import Fraction
from itertools import product

import networkx as nx
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from misuse import calls

import graphkit as gk
from support import ProtocolOnly

COSTS = [None, {".": 1, "~": 5}, {".": 0.1, "~": float("inf")}, {".": Fraction(1, 3), "~": 2**70}]
mazes = st.integers(1, 5).flatmap(
    lambda width: st.lists(st.text("..~#", min_size=width, max_size=width), min_size=1, max_size=5)
)


def by_hand(rows, diagonal, cost):
    graph = nx.DiGraph()
    graph.add_nodes_from((r, c) for r, row in enumerate(rows) for c, cell in enumerate(row) if cell != "#")
    for (r, c), down, right in product(list(graph), (-1, 0, 1), (-1, 0, 1)):
        if (r + down, c + right) in graph and 0 < abs(down) + abs(right) <= 1 + diagonal:
            graph.add_edge(
                (r, c), (r + down, c + right), weight=cost[rows[r + down][c + right]] if cost else 1
            )
    return graph


@given(mazes, st.booleans(), st.sampled_from(COSTS))
def test_cells_steps_and_distances(rows, diagonal, cost):
    maze, model = gk.grid_map(rows, diagonal=diagonal, cost=cost), by_hand(rows, diagonal, cost)
    assert (list(maze), maze.directed) == (list(model), cost is not None)
    arcs = [edge for u in maze for edge in maze.out_edges(u)]
    assert [edge[:3] for edge in arcs] == list(model.edges(data="weight"))
    assert len({edge.id for edge in arcs}) == maze.edge_count
    assert all({*maze.edge(edge.id)[:2]} == {*edge[:2]} for edge in arcs)
    for source in list(maze)[:2]:
        for weight in (None, 1):
            found = gk.dijkstra(maze, source, weight=weight)
            found.verify()
            lengths = nx.single_source_dijkstra_path_length(model, source, weight=weight or "weight")
            assert found.distance == {v: d for v, d in lengths.items() if d < float("inf")}


@given(mazes, st.booleans(), st.sampled_from(COSTS[:2]))
@settings(max_examples=settings().max_examples // 3)
def test_every_algorithm_answers_as_through_the_protocol(rows, diagonal, cost):
    maze = gk.grid_map([row + "." for row in rows], diagonal=diagonal, cost=cost)
    ends = min(maze), max(maze)

    def answer(algorithm, graph):
        try:
            result = calls.run(algorithm, graph, ends)
        except gk.GraphError as error:
            return type(error)
        if hasattr(result, "verify") and algorithm not in (gk.find_cycle, gk.euler_trail):
            result.verify()
        if hasattr(result, "distance"):  # Which others are settled before the target depends on ties.
            return result.distance.get(ends[1])
        names = ("value", "length", "weight", "cost")
        plain = result if isinstance(result, (dict, set, int)) else None
        return plain, [value for name in names if not callable(value := getattr(result, name, None))]

    for algorithm in set(calls.SOLVERS) - {gk.all_shortest_paths, gk.k_shortest_paths}:
        assert answer(algorithm, maze) == answer(algorithm, ProtocolOnly(maze)), algorithm


@pytest.mark.parametrize(
    ("rows", "walls", "goal"),
    [
        ("\n..#\n#.B\n", "#", "B"),
        (["..#\r\n", "X.B\r\n"], "#X", "B"),
        (["··█", "█·é"], "█", "é"),
        ([["sea", "sea", "rock"], ["rock", "sea", "port"]], "rock", "port"),
        ([b"..#\n", b"#.B\n"], "#", "B"),
        ([["a", "l", "wall"], ["wall", "a", "w"]], "wall", "w"),
        (np.array([[0, 1, np.nan], [np.nan, 0, 2.5]]), np.nan, 2.5),
        ([[0, 0, 1], [1, 0, 2]], 1, 2),
        (np.array([[0, 0, 1], [1, 0, 2]]), [1], 2),
        (np.array([[0, 1, -1], [-5, 0, 2.5]]), lambda height: height < 0, 2.5),
        (np.array([[".", "#"], [".", "."], ["#", "B"]]).T, "#", "B"),
    ],
)
def test_rows_and_walls_in_every_form(rows, walls, goal):
    maze = gk.grid_map(rows, walls=walls)
    assert gk.shortest_path(maze, (0, 0), maze.find(goal)).vertices == [(0, 0), (0, 1), (1, 1), (1, 2)]


def test_more_values_than_a_byte_holds():
    heights = np.arange(600).reshape(2, 300)
    assert gk.shortest_path(gk.grid_map(heights, cost=float), (0, 0), (1, 2)).length == 1 + 2 + 302


def test_it_keeps_no_object_for_a_cell():
    rows = ["." * 200] * 200
    tracemalloc.start()
    try:
        maze = gk.grid_map(rows)
        assert tracemalloc.get_traced_memory()[0] < 12 * len(maze)
    finally:
        tracemalloc.stop()


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: gk.grid_map(["..", "."]), "row 1 has 1 cells"),
        (lambda: gk.grid_map(["01"], walls=1), "cannot be the walls 1"),
        (lambda: gk.grid_map([[0, 1]], walls="1", cost=int), "cannot be the walls '1'"),
        (lambda: gk.grid_map(np.eye(2)), "walls=()"),
        (lambda: gk.grid_map(np.eye(2), walls=np.eye(2) > 0), "not a mask"),
        (lambda: gk.grid_map([1, 2]), "rows must be"),
        (lambda: gk.grid_map([".~"], cost={".": 1}), "no entry for '~'"),
        (lambda: gk.grid_map([".~"], cost=str), "cost of '.'"),
        (lambda: gk.grid_map([".#"]).find("A"), "no cell holds 'A'"),
        (lambda: gk.bfs(gk.grid_map([".#"]), (0, 1)), "not an open cell"),
        (lambda: gk.bfs(gk.grid_map([".."]), (0, -1)), "not an open cell"),
        (lambda: gk.dijkstra(gk.grid_map([[1, -2]], cost=int), (0, 0)), r"\(0, 1\) costs -2"),
    ],
)
def test_a_mistake_is_named(call, cause):
    with pytest.raises(gk.GraphError, match=cause):
        call()
