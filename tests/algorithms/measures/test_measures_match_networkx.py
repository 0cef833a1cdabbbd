from decimal import Decimal
from fractions import Fraction
from itertools import combinations, permutations
from math import inf

import networkx as nx
import pytest
from algorithms.tiny import larger, tinies
from hypothesis import given
from hypothesis import strategies as st

import graphkit as gk
from support import build, number_kinds

POSITIVE = st.sampled_from(number_kinds(low=1)).flatmap(lambda kind: tinies(weights=kind))


def simple(case, kind=None):
    """The case in NetworkX, without loops, and with the lightest of parallel edges."""
    graph = (kind or (nx.DiGraph if case.directed else nx.Graph))()
    graph.add_nodes_from(case.vertices)
    graph.add_weighted_edges_from(
        sorted((e for e in case.edges.values() if e[0] != e[1]), key=lambda e: -e[2])
    )
    return graph


def on_every_form(measure, case, **options):
    first, *others = (measure(graph, **options) for graph in case.every_form())
    assert list(first) == case.vertices
    assert all(other == pytest.approx(first, rel=1e-12) for other in others)
    return first


@given(POSITIVE, st.booleans(), st.booleans())
def test_betweenness(case, weighted, normalized):
    weight = "weight" if weighted else None
    expected = nx.betweenness_centrality(simple(case), weight=weight, normalized=normalized)
    found = on_every_form(gk.betweenness_centrality, case, weighted=weighted, normalized=normalized)
    assert found == pytest.approx(expected)


@given(tinies(), st.booleans())
def test_closeness(case, weighted):
    expected = nx.closeness_centrality(simple(case), distance="weight" if weighted else None)
    assert on_every_form(gk.closeness_centrality, case, weighted=weighted) == pytest.approx(
        expected, rel=1e-9, abs=0
    )


@given(tinies(weights=st.integers(0, 9)), st.booleans(), st.booleans())
def test_pagerank(case, weighted, personal):
    start = {case.vertices[0]: 3, case.vertices[-1]: 1} if personal else None
    weight = "weight" if weighted else None
    theirs = nx.empty_graph(case.vertices, nx.MultiDiGraph)
    theirs.add_weighted_edges_from(arc[:3] for arc in case.arcs())
    expected = nx.pagerank(theirs, personalization=start, weight=weight, tol=1e-12, max_iter=999)
    found = on_every_form(gk.pagerank, case, weighted=weighted, personalization=start)
    assert found == pytest.approx(expected, abs=1e-8)


@given(tinies(max_edges=25))
def test_cores_and_colours(case):
    assert on_every_form(gk.core_numbers, case) == nx.core_number(simple(case))
    assert on_every_form(gk.greedy_coloring, case) == nx.greedy_color(simple(case, nx.Graph))


@given(tinies(directed=False, max_edges=25))
def test_triangles_are_the_triples_of_neighbours(case):
    pairs = {arc[:2] for arc in case.arcs()}
    triples = [x for x in combinations(case.vertices, 3) if pairs.issuperset(combinations(x, 2))]
    assert on_every_form(gk.triangles, case) == {v: sum(v in x for x in triples) for v in case.vertices}


@given(tinies(weights=st.sampled_from([1, 2, Fraction(1, 2)]), max_vertices=6, max_edges=10))
def test_betweenness_is_each_vertexs_share_of_the_shortest_paths(case):
    expected = dict.fromkeys(case.vertices, 0)
    for source, target in permutations(case.vertices, 2):
        paths = {(sum(ws), *path) for path, _, ws in case.simple_paths(source) if path[-1] == target}
        shortest = [path for path in paths if path[0] == min(other[0] for other in paths)]
        for v in (v for path in shortest for v in path[2:-1]):
            expected[v] += 1 / len(shortest) / (1 if case.directed else 2)
    found = on_every_form(gk.betweenness_centrality, case, weighted=True, normalized=False)
    assert found == pytest.approx(expected)


@pytest.mark.parametrize("directed", [False, True])
@pytest.mark.parametrize("weights", [(1, 4), (1, 10**6)])
def test_a_larger_weighted_graph(directed, weights):
    ours, theirs = larger(1, 80, 300, directed, weights)
    expected = nx.betweenness_centrality(theirs, weight="weight")
    assert gk.betweenness_centrality(ours, weighted=True) == pytest.approx(expected)
    expected = nx.closeness_centrality(theirs, distance="weight")
    assert gk.closeness_centrality(ours, weighted=True) == pytest.approx(expected)
    assert gk.pagerank(ours) == pytest.approx(nx.pagerank(theirs, tol=1e-12, max_iter=999))


def test_a_larger_graph():
    theirs = nx.powerlaw_cluster_graph(150, 4, 0.5, seed=1)
    ours = gk.SimpleGraph(theirs.edges, vertices=theirs, directed=False)
    assert gk.core_numbers(ours) == nx.core_number(theirs)
    assert gk.triangles(ours) == nx.triangles(theirs)
    assert gk.betweenness_centrality(ours) == pytest.approx(nx.betweenness_centrality(theirs))
    assert gk.closeness_centrality(ours) == pytest.approx(nx.closeness_centrality(theirs))


@pytest.mark.parametrize("name", gk.algorithms.measures.__all__)
def test_an_empty_graph_has_no_measures(name, form):
    numbers = {"assortativity": "nan", "average_distance": "0.0", "diameter": "0", "transitivity": "0.0"}
    assert repr(getattr(gk, name)(build(form, [], directed=False))) == numbers.get(name, "{}")


@pytest.mark.parametrize("one", [1, 1.0, Fraction(1), Decimal(1)])
def test_an_infinite_weight_closes_its_edge(one):
    graph = gk.MultiGraph([(0, 1, one), (1, 2, one), (0, 2, inf), (2, 3, inf)])
    assert gk.betweenness_centrality(graph, weighted=True, normalized=False) == {0: 0, 1: 1, 2: 0, 3: 0}
    assert gk.closeness_centrality(graph, weighted=True) == pytest.approx({0: 0, 1: 1 / 3, 2: 4 / 9, 3: 0})


def test_colours_follow_the_given_order():
    assert gk.greedy_coloring(gk.SimpleGraph([(0, 1), (1, 2)]), order=[0, 1, 2]) == {0: 0, 1: 1, 2: 0}


@pytest.mark.parametrize(
    ("measure", "weight", "options", "message"),
    [
        (gk.triangles, 1, {}, "undirected"),
        (gk.greedy_coloring, 1, {"order": [0, 0]}, "once"),
        (gk.betweenness_centrality, 0, {"weighted": True}, "positive weights"),
        (gk.closeness_centrality, -1, {"weighted": True}, "weighs -1"),
        (gk.pagerank, -1, {}, "weighs -1"),
        (gk.pagerank, inf, {}, "finite"),
        (gk.pagerank, 10**400, {}, "finite"),
        (gk.pagerank, 1, {"damping": 2}, "damping"),
        (gk.pagerank, 1, {"max_iterations": 1}, "did not settle"),
        (gk.pagerank, 1, {"personalization": {0: 0}}, "not all zero"),
        (gk.pagerank, 1, {"personalization": {7: 1}}, "vertex 7"),
    ],
)
def test_bad_input_is_named(measure, weight, options, message):
    with pytest.raises(gk.GraphError, match=message):
        measure(gk.MultiGraph([(0, 1, weight)]), **options)


@pytest.mark.large
def test_too_many_paths_are_an_error_and_not_nan():
    diamonds = [(3 * i + a, 3 * i + b) for i in range(1100) for a, b in [(0, 1), (0, 2), (1, 3), (2, 3)]]
    with pytest.raises(gk.LimitError):
        gk.betweenness_centrality(gk.SimpleGraph(diamonds))
