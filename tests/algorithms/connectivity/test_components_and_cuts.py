"""Components and cuts agree with their definitions, tried by brute force, and with NetworkX."""

from itertools import combinations, product

import networkx as nx
import pytest
from algorithms.tiny import larger, tinies
from hypothesis import given
from hypothesis import strategies as st

import graphkit as gk


def shapes(directed=None, max_vertices=9):
    return tinies(weights=st.just(1), directed=directed, max_vertices=max_vertices)


def same_groups(ours, theirs):
    theirs = list(theirs)
    assert sum(map(len, ours)) == sum(map(len, theirs))
    assert set(map(frozenset, ours)) == set(map(frozenset, theirs))


@given(shapes())
def test_connected_components_follow_the_order_of_the_vertices(tiny):
    assert tiny.one_answer(gk.connected_components) == tiny.components()


@given(shapes(max_vertices=6))
def test_components_of_the_complement_follow_the_order_of_the_vertices(tiny):
    graph = nx.empty_graph(tiny.vertices)
    graph.add_edges_from(edge[:2] for edge in tiny.edges.values())
    expected = [[v for v in graph if v in group] for group in nx.connected_components(nx.complement(graph))]
    assert tiny.one_answer(lambda graph: gk.connected_components(graph, complement=True)) == expected


def test_the_complement_of_a_complete_multipartite_graph_is_its_parts():
    edges = [(u, v) for u, v in combinations(range(60), 2) if (u - v) % 7]
    parts = gk.connected_components(gk.MultiList.from_arrays(*zip(*edges)), complement=True)
    assert parts == [list(range(start, 60, 7)) for start in range(7)]


@given(shapes(directed=True))
def test_strong_components_come_in_topological_order(tiny):
    reach = {v: tiny.beyond(v) | {v} for v in tiny.vertices}
    groups = tiny.one_answer(gk.strongly_connected_components)
    same_groups(groups, {frozenset(u for u in reach[v] if v in reach[u]) for v in reach})
    number = {v: i for i, group in enumerate(groups) for v in group}
    pairs = {(number[u], number[v]) for u, v, _ in tiny.edges.values() if number[u] != number[v]}
    assert all(a < b for a, b in pairs)
    dag = tiny.one_answer(gk.condensation)
    assert sorted(edge[:2] for edge in dag.edges()) == sorted(pairs)
    assert [dag.vertex_data["members"][i] for i in dag] == groups


@given(shapes(directed=False))
def test_a_bridge_or_an_articulation_point_splits_its_component(tiny):
    count = len(tiny.components())
    bridges = [i for i in tiny.edges if len(tiny.without(edges=[i]).components()) > count]
    assert tiny.one_answer(gk.bridges) == bridges
    same_groups(tiny.one_answer(gk.two_edge_components), tiny.without(edges=bridges).components())
    points = [v for v in tiny.vertices if len(tiny.without([v]).components()) > count]
    assert tiny.one_answer(gk.articulation_points) == points


@given(shapes(directed=False, max_vertices=6))
def test_blocks_are_the_largest_groups_that_no_vertex_splits(tiny):
    def holds(group):
        rest = set(tiny.vertices) - group
        return all(
            len(tiny.without(rest | lost).components()) == 1 for lost in [set(), *({v} for v in group)]
        )

    groups = (set(x) for size in range(2, 7) for x in combinations(tiny.vertices, size))
    whole = list(filter(holds, groups))
    same_groups(
        tiny.one_answer(gk.biconnected_components), (a for a in whole if not any(a < b for b in whole))
    )


@given(tinies(weights=st.just(1), max_vertices=10, max_edges=9))
def test_a_graph_has_two_sides_or_an_odd_cycle(tiny):
    for graph in tiny.every_form():
        try:
            left, right = gk.bipartition(graph)
        except gk.CycleError as error:
            cycle = error.cycle
            assert len(cycle.edges) % 2
            assert tiny.is_cycle(cycle, both_ways=True)
        else:
            assert sorted(left + right, key=tiny.vertices.index) == tiny.vertices
            assert all((u in left) != (v in left) for u, v, _ in tiny.edges.values())
            assert all(group[0] in left for group in tiny.components())


def test_a_long_odd_cycle_is_found_whole():
    graph = gk.cycle_graph(9)
    graph.add_edges([(-1, -2), (-2, 4)])
    with pytest.raises(gk.CycleError) as caught:
        gk.bipartition(graph.subgraph(graph))
    cycle = caught.value.cycle
    assert sorted(cycle.edges) == list(range(9))
    assert [{*graph.edge(i)[:2]} for i in cycle.edges] == list(map(set, zip(cycle, cycle[1:])))


@pytest.mark.parametrize("m", [300, 450, 700])
def test_larger_graphs_match_networkx(m):
    ours, theirs = larger(m, 400, m, False)
    same_groups(gk.connected_components(ours), nx.connected_components(theirs))
    same_groups(gk.biconnected_components(ours), nx.biconnected_components(theirs))
    same_groups(gk.two_edge_components(ours), nx.k_edge_components(theirs, 2))
    assert gk.bridges(ours) == sorted(theirs.edges[edge]["id"] for edge in nx.bridges(theirs))
    assert gk.articulation_points(ours) == sorted(nx.articulation_points(theirs))
    ours, theirs = larger(m, 400, m, True)
    groups = gk.strongly_connected_components(ours)
    same_groups(groups, nx.strongly_connected_components(theirs))
    assert {edge[:2] for edge in gk.condensation(ours).edges()} == set(nx.condensation(theirs, groups).edges)


LITERALS = st.sampled_from([1, 2, 3, 4, -1, -2, -3, -4])


@given(st.lists(st.tuples(LITERALS, LITERALS), min_size=4, max_size=16))
def test_two_sat_agrees_with_trying_everything(clauses):
    def holds(values):
        return all(any(values[abs(a)] == (a > 0) for a in clause) for clause in clauses)

    found = gk.two_sat(4, clauses)
    assert holds(found) if found else not any(map(holds, product([False, True], repeat=5)))


def test_bad_input_is_named():
    for clause in [(0, 1), (1, 3), (1.0, 2), (1,), "ab"]:
        with pytest.raises(gk.InvalidValueError, match="clause"):
            gk.two_sat(2, [clause])
