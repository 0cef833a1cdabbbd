import pickle
from fractions import Fraction
from itertools import combinations, product
from math import inf

import networkx as nx
import pytest
from algorithms.tiny import larger, tinies, total
from hypothesis import given
from hypothesis import strategies as st

import graphkit as gk

GRAPHS = tinies(max_vertices=11, max_edges=34, weights=st.just(1))


def joined(case):
    return {(u, v) for u, v, _, _ in case.arcs(True) if u != v}


def largest(vertices, fits):
    sizes = range(len(vertices), 0, -1)
    return next(
        n for n in sizes for group in combinations(vertices, n) if all(map(fits, combinations(group, 2)))
    )


def is_colorable(vertices, pairs, count):
    """By trying every colour for each vertex in turn."""

    def extends(colors):
        if len(colors) == len(vertices):
            return True
        taken = {color for u, color in zip(vertices, colors) if (u, vertices[len(colors)]) in pairs}
        free = set(range(min(count, max(colors, default=-1) + 2))) - taken
        return any(extends([*colors, color]) for color in free)

    return extends([])


@given(GRAPHS)
def test_clique_and_independent_set(case):
    pairs = joined(case)
    for find, fits in (
        (gk.maximum_clique, pairs.__contains__),
        (gk.maximum_independent_set, lambda pair: pair not in pairs),
    ):
        found = case.one_answer(find)
        assert all(map(fits, combinations(found, 2)))
        assert found == [v for v in case.vertices if v in found]
        assert len(found) == largest(case.vertices, fits)


@given(GRAPHS)
def test_coloring(case):
    colors, pairs = case.one_answer(gk.minimum_coloring), joined(case)
    assert list(colors) == case.vertices
    assert all(colors[u] != colors[v] for u, v in pairs)
    assert not is_colorable(case.vertices, pairs, max(colors.values()))


@pytest.mark.parametrize(("size", "count"), [(40, 70), (45, 110), (50, 400), (70, 1500), (90, 200)])
@pytest.mark.parametrize("seed", range(3))
def test_larger_optima_agree_with_igraph_and_each_other(size, count, seed):
    graph, theirs = larger(seed, size, count, False)
    twin = gk.to_igraph(graph)
    assert len(gk.maximum_clique(graph)) == twin.clique_number()
    found = gk.maximum_independent_set(graph)
    assert not theirs.subgraph(found).edges
    assert len(found) == len(gk.maximum_clique(gk.from_networkx(nx.complement(theirs))))


@pytest.mark.parametrize("seed", range(8))
def test_larger_colorings_have_no_color_to_spare(seed):
    graph, theirs = larger(seed, 18, 35 + 7 * seed, False)
    colors, pairs = gk.minimum_coloring(graph), set(theirs.to_directed().edges)
    assert all(colors[u] != colors[v] for u, v in pairs)
    assert not is_colorable(sorted(theirs, key=theirs.degree, reverse=True), pairs, max(colors.values()))


def test_mycielskis_graphs_need_more_colors_than_any_clique_shows():
    for count in range(1, 6):
        assert len(set(gk.minimum_coloring(gk.from_networkx(nx.mycielski_graph(count))).values())) == count


def lightest_tree(case, terminals):
    """The least weight of a spanning tree of the terminals and any other vertices."""
    best, others = inf, [v for v in case.vertices if v not in terminals]
    for left_out in product([False, True], repeat=len(others)):
        part = case.without([v for v, is_out in zip(others, left_out) if is_out])
        sets, edges = gk.DisjointSets(), sorted(part.edges.values(), key=lambda edge: edge[2])
        weights = [w for u, v, w in edges if sets.union(u, v)]
        best = min(best, total(weights)) if len(weights) >= len(part.vertices) - 1 else best
    return best


@given(tinies(directed=False, max_vertices=8, max_edges=18), st.data())
def test_steiner_trees(case, data):
    terminals = data.draw(st.lists(st.sampled_from(case.vertices), max_size=6))
    best = lightest_tree(case, terminals)
    if best == inf:
        with pytest.raises(gk.NoPathError, match="no path joins the terminals"):
            gk.steiner_tree(case.every_form()[0], terminals)
        return
    for method in ("auto", "approximate"):
        trees = [gk.steiner_tree(graph, terminals, method=method) for graph in case.every_form()]
        assert all(tree.edges == trees[0].edges for tree in trees[:-1])
        for tree in trees[0], trees[-1]:
            tree.verify()
            assert tree.exact or method == "approximate"
            slack = Fraction(1 + 1e-12 * (type(tree.weight) is float))
            assert total([case.edges[i][2] for i in tree.edges]) <= best * (1 if tree.exact else 2) * slack


def test_many_terminals_are_within_a_factor_of_two_and_say_so():
    graph, theirs = larger(1, 400, 2400, False)
    tree = gk.steiner_tree(graph, range(60))
    tree.verify()
    assert (tree.exact, "factor of 2" in repr(tree)) == (False, True)
    assert tree.weight <= 1.05 * nx.approximation.steiner_tree(theirs, range(60)).size("weight")
    assert pickle.loads(pickle.dumps(tree)).terminals == list(range(60))
    with pytest.raises(gk.LimitError, match="60 terminals"):
        gk.steiner_tree(graph, range(60), method="exact")


def test_a_closed_edge_joins_nothing():
    with pytest.raises(gk.NoPathError):
        gk.steiner_tree(gk.WeightedGraph([(0, 1, inf), (1, 2, 1)], directed=False), [0, 2])


@pytest.mark.parametrize(
    "spoil",
    [
        lambda tree: tree.edges.pop(),
        lambda tree: tree.edges.append(3),
        lambda tree: setattr(tree, "weight", 1),
    ],
)
def test_verify_notices_a_spoiled_steiner_tree(spoil):
    ring = gk.cycle_graph(7)
    tree = gk.steiner_tree(ring, [0, 2])
    spoil(tree)
    with pytest.raises(gk.VerificationError):
        tree.verify()
