import pickle
import random
from decimal import Decimal
from fractions import Fraction
from itertools import combinations, product
from math import inf

import networkx as nx
import pytest
from algorithms.tiny import larger, tinies, total
from hypothesis import given
from hypothesis import strategies as st

import graphkit as gk


def weighed(directed, **options):
    odd = st.sampled_from([-(2**63), -1, 0, 2**63 - 1]), st.sampled_from([-1e300, -0.5, -0.0, 0.0, 2.5, inf])
    kinds = None, None, st.sampled_from([Decimal("0.1"), 1, inf]), *odd
    return st.one_of(tinies(directed=directed, low=-9, weights=kind, **options) for kind in kinds)


def check(tiny, find, candidates):
    """The tree is one of the candidates, and none is lighter."""
    weight_of = {tuple(sorted(ids)): total([tiny.edges[i][2] for i in ids]) for ids in candidates}
    for graph in tiny.every_form():
        tree = find(graph)
        tree.verify()
        slack = 1e-9 * max(1, abs(tree.weight)) if type(tree.weight) is float else 0
        assert abs(Fraction(tree.weight) - min(weight_of.values())) <= slack
        assert weight_of[tuple(tree.edges)] - min(weight_of.values()) <= slack


@given(weighed(False, max_vertices=5, max_edges=8))
def test_no_spanning_forest_is_lighter(tiny):
    usable = tiny.without(edges=[i for i, edge in tiny.edges.items() if edge[2] == inf])
    groups = usable.components()
    choices = combinations(usable.edges, len(tiny.vertices) - len(groups))
    forests = [
        ids for ids in choices if tiny.without(edges=set(tiny.edges) - set(ids)).components() == groups
    ]
    check(tiny, gk.minimum_spanning_tree, forests)


@given(weighed(True, max_vertices=4, max_edges=14))
def test_no_arborescence_is_lighter(tiny):
    source, *others = tiny.vertices
    choices = product(
        *([i for i, (_, head, w) in tiny.edges.items() if head == v and w != inf] for v in others)
    )
    trees = [
        ids for ids in choices if tiny.without(edges=set(tiny.edges) - set(ids)).beyond(source) == {*others}
    ]
    if trees:
        check(tiny, lambda graph: gk.minimum_arborescence(graph, source), trees)
    else:
        with pytest.raises(gk.NoPathError):
            gk.minimum_arborescence(tiny.every_form()[0], source)


@pytest.mark.parametrize("weights", [(1, 3), (-5000, 5000), (-(2**62), 2**62)])
@pytest.mark.parametrize("unit", [1, 0.37])
def test_spanning_forests_match_networkx(weights, unit):
    ours, theirs = larger(1, 300, 600, False, weights)
    tree = gk.minimum_spanning_tree(ours, weight=lambda edge: edge.weight * unit)
    expected = nx.minimum_spanning_tree(theirs).edges(data="weight")
    assert sorted(ours.edge(i).weight for i in tree.edges) == sorted(w for _, _, w in expected)


@pytest.mark.parametrize("seed", range(8))
def test_arborescences_match_networkx(seed):
    rng = random.Random(seed)
    edges = [(0, v, 500 + rng.randrange(99)) for v in range(1, 25)]
    edges += [(rng.randrange(1, 25), rng.randrange(1, 25), rng.randrange(1, 99)) for _ in range(150)]
    ours, theirs = gk.WeightedGraph(edges), nx.DiGraph()
    theirs.add_weighted_edges_from(edges)
    tree = gk.minimum_arborescence(ours, 0)
    tree.verify()
    assert tree.weight == nx.minimum_spanning_arborescence(theirs).size("weight")


@pytest.mark.parametrize("directed", [False, True])
@pytest.mark.parametrize(
    ("edges", "weight", "fault"),
    [
        ([0, 2], "5.1", "lighter"),
        ([0, 1], "1", "weight"),
        ([0], "0.1", "span"),
        ([0, 1, 2], "6.1", "cycle"),
        ([1, 3], "1", "closed"),
    ],
)
def test_verify_refuses_a_wrong_tree(directed, edges, weight, fault):
    graph = gk.MultiGraph([(0, 1, Decimal("0.1")), (1, 2, 1), (0, 2, 5), (0, 1, inf)], directed=directed)
    tree = gk.minimum_arborescence(graph, 0) if directed else gk.minimum_spanning_tree(graph)
    tree.verify()
    assert pickle.loads(pickle.dumps(tree)).weight == Decimal("1.1")
    tree.edges, tree.weight = edges, Decimal(weight)
    with pytest.raises(gk.VerificationError, match=fault):
        tree.verify()


@pytest.mark.parametrize(
    "draw",
    [
        lambda rng: rng.uniform(-1, 1),
        lambda rng: rng.choice([-1e300, 1e300, 1 + rng.randrange(500) * 2**-52, 1 + rng.random() * 2**-25]),
        lambda rng: rng.choice([-(2**50), 2**50, 2**27]) // rng.choice([1, 2**20]) + rng.randrange(40),
        lambda rng: rng.randrange(9) if rng.random() < 0.99 else rng.random(),
    ],
)
@pytest.mark.parametrize("count", [60, 3000])
def test_weights_that_differ_only_in_their_last_bits_are_taken_in_order(draw, count):
    rng = random.Random(count)
    edges = [(rng.randrange(count // 2), rng.randrange(count // 2), draw(rng)) for _ in range(count)]
    sets = gk.DisjointSets(range(count))
    expected = [i for i in sorted(range(count), key=lambda i: edges[i][2]) if sets.union(*edges[i][:2])]
    assert gk.minimum_spanning_tree(gk.MultiGraph(edges, directed=False)).edges == sorted(expected)
