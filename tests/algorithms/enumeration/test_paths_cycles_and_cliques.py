import copy
import pickle
from collections import Counter
from itertools import combinations, islice

import networkx as nx
import pytest
from algorithms.tiny import larger, tinies, total
from hypothesis import given
from hypothesis import strategies as st

import graphkit as gk

CUTOFFS = st.none() | st.integers(0, 5)


def assert_weighed(case, paths):
    for path in paths:
        weight = total([case.edges[i][2] for i in path.edges])
        assert path.length == (pytest.approx(weight) if type(path.length) is float else weight)


@given(tinies(max_edges=12, low=-3), CUTOFFS, st.data())
def test_simple_paths(case, cutoff, data):
    source, target = (data.draw(st.sampled_from(case.vertices)) for _ in range(2))
    found = [list(gk.simple_paths(graph, source, target, cutoff=cutoff)) for graph in case.every_form()]
    expected = [
        (tuple(vertices), tuple(ids))
        for vertices, ids, _ in case.simple_paths(source)
        if vertices[-1] == target and (cutoff is None or len(ids) <= cutoff)
    ]
    assert Counter((tuple(path), tuple(path.edges)) for path in found[0]) == Counter(expected)
    assert all(other == found[0] for other in found)
    assert_weighed(case, found[0])


@given(tinies(max_edges=12), CUTOFFS)
def test_simple_cycles(case, cutoff):
    found = case.one_answer(lambda graph: list(gk.simple_cycles(graph, cutoff=cutoff)))
    expected = {
        frozenset([*ids, i])
        for start in case.vertices
        for vertices, ids, _ in case.simple_paths(start)
        for u, v, _, i in case.arcs()
        if (u, v) == (vertices[-1], start) and i not in ids and (cutoff is None or len(ids) < cutoff)
    }
    assert Counter(frozenset(cycle.edges) for cycle in found) == Counter(expected)
    assert all(map(case.is_cycle, found))
    assert_weighed(case, found)


@given(tinies(directed=False))
def test_a_basis_has_enough_cycles_and_each_has_an_edge_of_its_own(case):
    basis = case.one_answer(lambda graph: list(gk.cycle_basis(graph)))
    assert len(basis) == len(case.edges) - len(case.vertices) + len(case.components())
    uses = Counter(i for cycle in basis for i in cycle.edges)
    assert all(case.is_cycle(cycle) and uses[cycle.edges[0]] == 1 for cycle in basis)
    assert_weighed(case, basis)


@given(tinies(max_edges=28), st.integers(1, 5))
def test_cliques(case, size):
    pairs = {arc[:2] for arc in case.arcs(True)}
    groups = (group for n in range(1, 8) for group in combinations(case.vertices, n))
    every = [frozenset(group) for group in groups if pairs.issuperset(combinations(group, 2))]
    for find, expected in (
        (gk.cliques, every),
        (lambda graph: gk.cliques(graph, size), [group for group in every if len(group) == size]),
        (gk.maximal_cliques, [group for group in every if not any(group < other for other in every)]),
    ):
        found = case.one_answer(lambda graph, find=find: list(find(graph)))
        assert Counter(map(frozenset, found)) == Counter(expected)
        assert all(len(set(group)) == len(group) for group in found)


@given(tinies(directed=True, acyclic=True))
def test_generations(case):
    theirs = nx.empty_graph(case.vertices, nx.DiGraph)
    theirs.add_edges_from(edge[:2] for edge in case.edges.values())
    found = case.one_answer(lambda graph: list(gk.topological_generations(graph)))
    assert list(map(set, found)) == list(map(set, nx.topological_generations(theirs)))


@pytest.mark.parametrize("directed", [False, True])
@pytest.mark.parametrize(("size", "count", "cutoff"), [(30, 40, None), (60, 170, 5), (300, 330, 10)])
def test_larger_graphs_have_networkxs_paths_and_cycles(directed, size, count, cutoff):
    graph, theirs = larger(3, size, count * (3 if directed else 2) // 2, directed)
    cycles = Counter(map(frozenset, gk.simple_cycles(graph, cutoff=cutoff)))
    assert cycles == Counter(map(frozenset, nx.simple_cycles(theirs, cutoff))) != Counter()
    source = max(theirs, key=theirs.degree)
    for target in range(3):
        paths = [path.vertices for path in gk.simple_paths(graph, source, target, cutoff=cutoff)]
        assert sorted(paths) == sorted(nx.all_simple_paths(theirs, source, target, cutoff))


def test_cliques_that_span_several_words_are_networkxs():
    theirs = nx.complete_graph(140)
    theirs.remove_edges_from(nx.gnm_random_graph(140, 7, seed=1).edges)
    theirs = nx.disjoint_union(theirs, nx.gnm_random_graph(70, 700, seed=2))
    graph = gk.from_networkx(theirs)
    assert sorted(map(sorted, gk.maximal_cliques(graph))) == sorted(map(sorted, nx.find_cliques(theirs)))
    part = graph.subgraph(range(75, 210))
    assert 3 * sum(1 for _ in gk.cliques(part, 3)) == sum(gk.triangles(part).values())


def test_the_first_of_countless_answers_comes_at_once():
    dense = gk.complete_graph(60)
    for answers in (gk.simple_paths(dense, 0, 1), gk.simple_cycles(dense), gk.cliques(dense)):
        assert len(list(islice(answers, 1000))) == 1000


def test_a_dead_end_is_searched_once():
    trap = [(u, v) for u in range(1, 40) for v in range(1, 40) if u != v]
    graph = gk.SimpleGraph([("in", 0), (0, 1), *trap, (39, 0), (0, "out")])
    for cutoff in (None, 30):
        assert [path.vertices for path in gk.simple_paths(graph, "in", "out", cutoff=cutoff)] == [
            ["in", 0, "out"]
        ]


def test_a_listed_path_is_like_any_other():
    graph = gk.MultiGraph([("x", "y"), ("a", "b", 2), ("b", "c", 0.5)])
    graph.remove_vertex("x")
    (path,) = gk.simple_paths(graph, "a", "c")
    plain = gk.Path(["a", "b", "c"], [1, 2], 2.5)
    assert (repr(path), pickle.loads(pickle.dumps(path)), copy.deepcopy(path)) == (repr(plain), plain, plain)
    assert b"Listed" not in pickle.dumps(path)


def test_a_cutoff_bounds_the_paths_of_an_endless_graph():
    steps = gk.implicit(lambda n: [n + 1, n + 2])
    assert [path.vertices for path in gk.simple_paths(steps, 0, 4, cutoff=2)] == [[0, 2, 4]]


def test_answers_are_those_of_the_graph_at_the_call():
    graph = gk.complete_graph(5)
    answers = [
        gk.simple_paths(graph, 0, 1),
        gk.simple_cycles(graph),
        gk.cycle_basis(graph),
        gk.cliques(graph),
    ]
    graph.remove_vertex(3)
    graph.add_edges((0, f"new {i}") for i in range(99))
    assert [sum(1 for _ in each) for each in answers] == [16, 37, 6, 31]


def test_small_cliques_among_more_neighbours_than_a_word_holds():
    theirs = nx.complete_bipartite_graph(70, 70)
    theirs.remove_edges_from(nx.gnm_random_graph(140, 60, seed=1).edges)
    theirs.add_edges_from(nx.gnm_random_graph(140, 120, seed=2).edges)
    graph, every = gk.from_networkx(theirs), list(nx.enumerate_all_cliques(theirs))
    assert Counter(map(frozenset, gk.maximal_cliques(graph))) == Counter(
        map(frozenset, nx.find_cliques(theirs))
    )
    for size in (2, 3, 4):
        expected = Counter(frozenset(group) for group in every if len(group) == size)
        assert Counter(map(frozenset, gk.cliques(graph, size))) == expected


@pytest.mark.parametrize("kind", [nx.Graph, nx.DiGraph])
def test_long_cycles_that_leave_most_vertices_on_none(kind):
    """Once a ring has been listed, a search from its other vertices is wasted, and the components are found again."""
    theirs = kind()
    for start in range(0, 240, 60):
        nx.add_cycle(theirs, [*range(start, start + 61)])
    theirs.add_edges_from([(30, 5), (200, 190)])
    found = gk.simple_cycles(gk.from_networkx(theirs))
    assert Counter(map(frozenset, found)) == Counter(map(frozenset, nx.simple_cycles(theirs)))
