from decimal import Decimal
from fractions import Fraction
from math import inf, isnan

import networkx as nx
import numpy as np
import pytest
from algorithms.tiny import larger, tinies, total
from hypothesis import given
from hypothesis import strategies as st

import graphkit as gk

SMALL = st.integers(1, 9)


def multigraph(case):
    graph = nx.empty_graph(case.vertices, nx.MultiDiGraph if case.directed else nx.MultiGraph)
    graph.add_edges_from((u, v, i, {"weight": w}) for i, (u, v, w) in case.edges.items())
    return graph


def summed(case):
    """The case in NetworkX, with the sum of the weights of parallel edges."""
    graph = nx.empty_graph(case.vertices, nx.DiGraph if case.directed else nx.Graph)
    for u, v, w in case.edges.values():
        graph.add_edge(u, v, weight=w + graph.get_edge_data(u, v, {"weight": 0})["weight"])
    return graph


def one_answer(case, function):
    """Another order of the edges may round another way."""
    first, by_protocol = case.two_answers(function)
    assert by_protocol == pytest.approx(first, abs=1e-9, nan_ok=True)
    return first


def distances(case, weighted):
    """By source, the exact distance of each vertex that it reaches."""
    found = {u: {u: 0} for u in case.vertices}
    for row in found.values():
        for u, v, w, _ in case.arcs() * len(case.vertices):
            if row.get(u, inf) + (length := total([w]) if weighted else 1) < row.get(v, inf):
                row[v] = row[u] + length
    return found


@given(tinies() | tinies(weights=st.sampled_from([0, 1, 5, inf])), st.booleans())
def test_eccentricities_diameter_and_average(case, weighted):
    rows = distances(case, weighted)
    farthest = {u: max(row.values()) for u, row in rows.items()}
    lengths = [length for u, row in rows.items() for v, length in row.items() if u != v]
    for measure, expected in (
        (gk.eccentricities, farthest),
        (gk.diameter, max(farthest.values())),
        (gk.average_distance, Fraction(sum(lengths), len(lengths) or 1)),
    ):
        found = case.one_answer(
            lambda graph, measure=measure: measure(graph, weighted=weighted, reachable=True)
        )
        is_float = float in map(type, found.values() if measure is gk.eccentricities else [found])
        assert found == (pytest.approx(expected, rel=1e-12) if is_float else expected)
        graph = case.every_form()[0]
        if all(len(row) == len(rows) for row in rows.values()):
            assert measure(graph, weighted=weighted) == (pytest.approx(found) if is_float else found)
        else:
            with pytest.raises(gk.NoPathError, match="reachable=True"):
                measure(graph, weighted=weighted)


@pytest.mark.parametrize("directed", [False, True])
@pytest.mark.parametrize("weighted", [False, True])
@pytest.mark.parametrize(("size", "count"), [(150, 140), (150, 200), (150, 330), (90, 900)])
def test_bounds_and_batches_lose_no_distance(directed, weighted, size, count):
    graph, theirs = larger(count, size, count, directed)
    weight = "weight" if weighted else lambda *_: 1
    rows = dict(nx.all_pairs_dijkstra_path_length(theirs, weight=weight))
    farthest = {u: max(row.values()) for u, row in rows.items()}
    options = {"weighted": weighted, "reachable": True}
    assert gk.eccentricities(graph, **options) == farthest
    assert gk.diameter(graph, **options) == max(farthest.values())
    mean = sum(sum(row.values()) for row in rows.values()) / sum(len(row) - 1 for row in rows.values())
    assert gk.average_distance(graph, **options) == pytest.approx(mean)
    inverses = {v: sum(1 / row[v] for row in rows.values() if row.get(v)) for v in theirs}
    assert gk.harmonic_centrality(graph, weighted=weighted) == pytest.approx(inverses)
    core = max((nx.strongly_connected_components if directed else nx.connected_components)(theirs), key=len)
    assert gk.diameter(graph.subgraph(core), weighted=weighted) == max(rows[u][v] for u in core for v in core)


def test_a_grids_diameter_takes_a_few_searches(monkeypatch):
    from graphkit.algorithms.measures._searches import Searches

    pivots, search = [], Searches.both_ways
    monkeypatch.setattr(Searches, "both_ways", lambda self, u: pivots.append(u) or search(self, u))
    monkeypatch.delattr(Searches, "surveys")
    assert gk.diameter(gk.grid_graph(41, 61)) == 100
    assert len(pivots) < 20


def test_decimals_give_decimal_distances():
    graph = gk.WeightedGraph([(0, 1, Decimal("0.1")), (1, 2, Decimal("0.2"))])
    found = [measure(graph, weighted=True, reachable=True) for measure in (gk.diameter, gk.average_distance)]
    assert found == [Decimal("0.3"), Decimal("0.2")]
    assert set(map(type, found)) == {Decimal}


@given(tinies(), st.booleans())
def test_harmonic(case, weighted):
    rows = distances(case, weighted).values()
    expected = {v: float(sum(1 / row[v] for row in rows if row.get(v))) for v in case.vertices}
    found = case.one_answer(lambda graph: gk.harmonic_centrality(graph, weighted=weighted))
    assert found == pytest.approx(expected, rel=1e-9, abs=0)


@given(tinies(weights=SMALL, max_edges=25), st.booleans())
def test_clustering_and_transitivity(case, weighted):
    expected = nx.clustering(summed(case), weight="weight" if weighted else None)
    assert case.one_answer(lambda graph: gk.clustering(graph, weighted=weighted)) == pytest.approx(expected)
    assert case.one_answer(gk.transitivity) == pytest.approx(nx.transitivity(summed(case)))


@given(tinies(weights=SMALL), st.booleans())
def test_assortativity(case, weighted):
    first = one_answer(case, lambda graph: gk.assortativity(graph, weighted=weighted))
    pairs = list(nx.node_degree_xy(multigraph(case), weight="weight" if weighted else None))
    if min((len(set(side)) for side in zip(*pairs)), default=0) < 2:
        assert isnan(first)
    else:
        assert first == pytest.approx(np.corrcoef(*zip(*pairs))[0, 1], abs=1e-9)


@given(tinies(weights=SMALL), st.booleans(), st.booleans())
def test_edge_betweenness(case, weighted, normalized):
    options = {"weight": "weight" if weighted else None, "normalized": normalized}
    theirs = nx.convert_node_labels_to_integers(multigraph(case))  # It takes a vertex (1, 2) for an edge.
    expected = {i: score for (_, _, i), score in nx.edge_betweenness_centrality(theirs, **options).items()}
    found = case.one_answer(
        lambda graph: gk.edge_betweenness(graph, weighted=weighted, normalized=normalized)
    )
    assert list(found) == list(case.edges)
    assert found == pytest.approx(expected)


@pytest.mark.parametrize("measure", [gk.betweenness_centrality, gk.edge_betweenness])
def test_samples_estimate_betweenness_without_bias(measure):
    graph, _ = larger(1, 25, 45, False)
    exact, runs = measure(graph), [measure(graph, samples=12, seed=seed) for seed in range(150)]
    assert measure(graph, samples=12, seed=0) == runs[0] != runs[1]
    assert {key: sum(run[key] for run in runs) / 150 for key in exact} == pytest.approx(exact, rel=0.12)
    assert measure(graph, samples=99) == exact


def adjacency(case, weighted):
    matrix = np.zeros((len(case.vertices),) * 2)
    for u, v, w, _ in case.arcs():
        matrix[case.vertices.index(u), case.vertices.index(v)] += w if weighted else 1
    return matrix


@given(tinies(weights=SMALL), st.booleans())
def test_eigenvector(case, weighted):
    if case.directed:  # A ring through all the vertices makes the eigenvector the only one.
        ring = [(u, v, 1) for u, v in zip(case.vertices, case.vertices[1:] + case.vertices[:1])]
        edges = [*case.edges.values(), *ring]
        case = type(case)(
            case.case._replace(vertices=case.vertices, edges=edges), case.vertices, dict(enumerate(edges))
        )
    found = one_answer(case, lambda graph: gk.eigenvector_centrality(graph, weighted=weighted))
    scores, matrix = np.array(list(found.values())), adjacency(case, weighted)
    assert (scores >= 0).all()
    assert scores @ scores == pytest.approx(1)
    assert scores @ matrix == pytest.approx(max(np.linalg.eigvals(matrix).real) * scores, abs=1e-7)


@given(tinies(weights=SMALL), st.booleans(), st.booleans())
def test_katz(case, weighted, normalized):
    matrix = adjacency(case, weighted)
    alpha = 0.8 / max(1, *abs(np.linalg.eigvals(matrix)))
    beta = {v: i + 1 for i, v in enumerate(case.vertices)}
    expected = np.linalg.solve(np.eye(len(matrix)) - alpha * matrix.T, list(beta.values()))
    options = {"alpha": alpha, "beta": beta, "weighted": weighted, "normalized": normalized}
    found = one_answer(case, lambda graph: gk.katz_centrality(graph, **options))
    assert list(found.values()) == pytest.approx(expected / (np.linalg.norm(expected) if normalized else 1))


@pytest.mark.parametrize("directed", [False, True])
def test_larger_graphs_score_as_in_networkx(directed):
    graph, theirs = larger(4, 120, 900, directed)
    for found, expected in (
        (gk.eigenvector_centrality(graph), nx.eigenvector_centrality_numpy(theirs)),
        (gk.katz_centrality(graph, alpha=0.05), nx.katz_centrality_numpy(theirs, 0.05)),
        (gk.clustering(graph, weighted=True), nx.clustering(theirs, weight="weight")),
        (gk.assortativity(graph), nx.degree_assortativity_coefficient(theirs)),
    ):
        assert found == pytest.approx(expected, abs=1e-8)


def test_a_long_path_has_its_sine_for_an_eigenvector():
    wave = np.sin(np.arange(1, 301) * np.pi / 301)
    found = gk.eigenvector_centrality(gk.path_graph(300))
    assert list(found.values()) == pytest.approx(wave / np.linalg.norm(wave), abs=1e-6)


def test_of_two_equal_rings_only_the_one_downstream_scores():
    found = gk.eigenvector_centrality(gk.SimpleGraph([(0, 1), (1, 0), (1, 2), (2, 3), (3, 2)]))
    assert found == pytest.approx({0: 0, 1: 0, 2: 0.5**0.5, 3: 0.5**0.5}, abs=1e-9)


def test_scores_that_have_no_limit_are_refused_with_the_cause():
    with pytest.raises(gk.InvalidValueError, match=r"alpha= below about 0\.05"):
        gk.katz_centrality(gk.complete_graph(21))
    with pytest.raises(gk.InvalidValueError, match="far smaller"):
        gk.katz_centrality(gk.cycle_graph(3), weight=lambda _: 1e200)
    with pytest.raises(gk.LimitError, match="too large for floats"):
        gk.katz_centrality(gk.path_graph(1200, directed=True), alpha=2)
    with pytest.raises(gk.InvalidValueError, match="have a cycle"):
        gk.eigenvector_centrality(gk.path_graph(4, directed=True))
