import random
from fractions import Fraction
from math import inf

import networkx as nx
import pytest
from algorithms.tiny import larger, tinies
from hypothesis import given
from hypothesis import strategies as st

import graphkit as gk

RESOLUTIONS = st.sampled_from([0, 0.5, 1, 3])


def by_definition(case, groups, resolution=1):
    """Modularity in fractions. An undirected edge is two arcs, even if it is a loop."""
    arcs = [(u, v, Fraction(w)) for u, v, w in case.edges.values()]
    arcs += [] if case.directed else [(v, u, w) for u, v, w in arcs]
    total, quality = sum(w for _, _, w in arcs), 0
    for group in groups if total else ():
        leaving, entering = (sum(arc[2] for arc in arcs if arc[end] in group) for end in (0, 1))
        inside = sum(w for u, v, w in arcs if u in group and v in group)
        quality += inside / total - Fraction(resolution) * leaving * entering / total**2
    return quality


def assert_connected_partition(case, groups):
    assert sorted(case.vertices.index(v) for group in groups for v in group) == [*range(len(case.vertices))]
    assert list(map(len, groups)) == sorted(map(len, groups), reverse=True)
    for group in groups:
        assert case.without([v for v in case.vertices if v not in group]).components() == [group]


@given(tinies(), RESOLUTIONS, st.randoms())
def test_modularity_is_as_defined(case, resolution, rng):
    names = {v: rng.choice("abc") for v in case.vertices}
    groups = [[v for v in names if names[v] == name] for name in "abc"]
    found = case.one_answer(lambda graph: gk.modularity(graph, groups, resolution=resolution))
    assert found == pytest.approx(by_definition(case, groups, resolution), abs=1e-12)
    assert gk.modularity(case.every_form()[0], names, resolution=resolution) == pytest.approx(found)


@given(tinies(max_vertices=9), RESOLUTIONS, st.integers(0, 99))
def test_no_merger_of_two_communities_gains(case, resolution, seed):
    groups = case.one_answer(lambda graph: gk.communities(graph, resolution=resolution, seed=seed))
    assert_connected_partition(case, groups)
    quality = by_definition(case, groups, resolution)
    for i, group in enumerate(groups):
        for other in groups[:i]:
            merged = [group + other, *(one for one in groups if one not in (group, other))]
            assert by_definition(case, merged, resolution) <= quality + 1e-9


@given(tinies(max_vertices=9, weights=st.integers(0, 4)), st.integers(0, 99))
def test_propagation_leaves_each_vertex_with_its_strongest_group(case, seed):
    groups = case.one_answer(lambda graph: gk.label_propagation(graph, seed=seed))
    assert_connected_partition(case, groups)
    for u in case.vertices:
        ties = [sum(w for a, b, w, _ in case.arcs(True) if a == u != b and b in group) for group in groups]
        assert max(ties) == next(tie for tie, group in zip(ties, groups) if u in group)


@pytest.mark.parametrize("directed", [False, True])
def test_communities_are_as_good_as_louvains(directed):
    graph, theirs = larger(1, 300, 700, directed)
    groups = gk.communities(graph, seed=1)
    assert gk.modularity(graph, groups) == pytest.approx(nx.community.modularity(theirs, groups))
    rival = nx.community.louvain_communities(theirs, seed=1)
    assert gk.modularity(graph, groups) > gk.modularity(graph, rival)
    counted = nx.community.modularity(theirs, groups, weight=None)
    assert gk.modularity(graph, groups, weighted=False) == pytest.approx(counted)


def test_the_karate_club_reaches_its_known_optimum():
    club = gk.from_networkx(nx.karate_club_graph())
    found = [
        gk.modularity(club, gk.communities(club, seed=s, weighted=False), weighted=False) for s in range(9)
    ]
    assert sorted(found)[4] == pytest.approx(0.41979, abs=1e-5)


@pytest.mark.parametrize("find", [gk.communities, gk.label_propagation])
def test_planted_groups_are_found_whatever_the_scale_of_the_weights(find):
    planted = nx.planted_partition_graph(6, 25, 0.7, 0.005, seed=2)
    names = random.Random(1).sample([f"p{i}" for i in range(150)], 150)
    expected = {frozenset(names[i : i + 25]) for i in range(0, 150, 25)}
    for weight in (1, 1e-300, 1e308, 10**400):
        graph = gk.WeightedGraph([(names[u], names[v], weight) for u, v in planted.edges], directed=False)
        assert set(map(frozenset, find(graph, seed=3))) == expected


@pytest.mark.parametrize(
    ("groups", "message"),
    [
        ([[0, 1]], "2 is in none"),
        ([[0, 1], [1, 2]], "1 is listed twice"),
        ([0, 1, 2], "must be a list of vertices"),
        ([[0, 1, 2, 3]], "3"),
        ({"a": [0, 1, 2]}, "map each vertex"),
    ],
)
def test_groups_must_be_a_partition(groups, message):
    with pytest.raises(gk.GraphError, match=message):
        gk.modularity(gk.path_graph(3), groups)


@pytest.mark.parametrize("weight", [-1, inf])
def test_a_tie_has_a_finite_strength_of_0_or_more(weight):
    with pytest.raises(gk.GraphError, match="'a'"):
        gk.communities(gk.WeightedGraph([("a", "b", weight)]))
