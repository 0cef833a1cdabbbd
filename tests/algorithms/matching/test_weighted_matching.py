import random
import sys
from decimal import Decimal
from fractions import Fraction
from itertools import permutations
from math import inf

import networkx as nx
import pytest
from algorithms.tiny import larger, tinies, total
from hypothesis import given
from hypothesis import strategies as st

import graphkit as gk


def matchings(edges):
    """Every matching, as the vertices that it touches and its weights."""
    found = [(frozenset(), [])]
    for u, v, w in edges:
        found += [(seen | {u, v}, [*weights, w]) for seen, weights in found if u != v and not seen & {u, v}]
    return found


@given(tinies(max_vertices=10, max_edges=22, low=-3), st.booleans())
def test_no_matching_is_heavier(case, perfect):
    every = matchings(case.edges.values())
    weights = [total(weights) for seen, weights in every if not perfect or len(seen) == len(case.vertices)]
    if not weights:
        with pytest.raises(gk.InfeasibleFlowError, match="no matching touches every vertex"):
            gk.maximum_weight_matching(case.every_form()[0], perfect=True)
        return
    graphs = case.every_form()
    first, *others, by_protocol = (gk.maximum_weight_matching(graph, perfect=perfect) for graph in graphs)
    assert all(other.edges == first.edges for other in others)
    first.verify()
    by_protocol.verify()
    assert [set(pair) for pair in first.pairs] == [set(case.edges[i][:2]) for i in first.edges]
    best = max(weights)
    assert first.weight == (pytest.approx(best) if type(first.weight) is float else best)


@pytest.mark.parametrize("seed", range(12))
def test_larger_matchings_weigh_what_networkxs_do(seed):
    graph, theirs = larger(
        seed, 60, [90, 200, 600][seed % 3], False, [(1, 3), (90, 100), (1, 999), (-9, 9)][seed % 4]
    )
    for perfect in (False, True):
        pairs = nx.max_weight_matching(theirs, perfect)
        if len(pairs) == 30 or not perfect:
            found = gk.maximum_weight_matching(graph, perfect=perfect)
            found.verify()
            assert found.weight == sum(theirs.edges[pair]["weight"] for pair in pairs)


@pytest.mark.parametrize(
    "weigh",
    [
        lambda rng: rng.random(),
        lambda rng: rng.random() * 10.0 ** rng.randint(-30, 30),
        lambda rng: rng.choice([1, 2, 3, sys.maxsize]),
        lambda rng: rng.choice([1, 2.5, -inf]),
        lambda rng: Decimal(rng.randint(1, 999)) / 100,
        lambda rng: Fraction(rng.randint(1, 9), rng.randint(1, 9)),
    ],
)
def test_every_kind_of_weight_has_a_proof(weigh):
    rng = random.Random(1)
    graph = gk.MultiGraph([(rng.randrange(80), rng.randrange(80), weigh(rng)) for _ in range(700)])
    free, perfect = gk.maximum_weight_matching(graph), gk.maximum_weight_matching(graph, perfect=True)
    free.verify()
    perfect.verify()
    assert len(perfect.edges) == 40
    assert float(free.weight) >= float(perfect.weight) * (1 - 1e-11) > 0


@pytest.mark.parametrize(
    "claim",
    [
        {"edges": [0, 2], "pairs": [(0, 1), (2, 3)], "weight": 4},
        {"edges": [0, 1], "pairs": [(0, 1), (1, 2)], "weight": 7},
        {"weight": 6},
        {"pairs": [(0, 3)]},
        {"edges": [9]},
    ],
)
def test_verify_notices_a_false_claim(claim):
    graph = gk.WeightedGraph([(0, 1, 2), (1, 2, 5), (2, 3, 2)])
    found = gk.maximum_weight_matching(graph)
    vars(found).update(claim)
    with pytest.raises(gk.VerificationError):
        found.verify()


@given(st.integers(1, 4), st.integers(1, 4), st.booleans(), st.booleans(), st.data())
def test_a_partial_assignment_has_the_most_pairs_and_then_the_best(height, width, maximize, sparse, data):
    sign = -1 if maximize else 1
    cell = st.just(sign * inf) | data.draw(st.sampled_from([st.integers(-9, 9), st.floats(-9, 9, width=16)]))
    rows = [[data.draw(cell) for _ in range(width)] for _ in range(height)]
    options = []
    for columns in permutations(range(max(width, height)), height):
        costs = [row[j] for row, j in zip(rows, columns) if j < width and abs(row[j]) < inf]
        options.append((-len(costs), sign * sum(costs)))
    table = [{j: cost for j, cost in enumerate(row) if abs(cost) < inf} for row in rows] if sparse else rows
    found = gk.assignment(table, maximize=maximize, partial=True)
    found.verify()
    assert (-len(found.pairs), sign * found.cost) == pytest.approx(min(options))


@pytest.mark.parametrize("perfect", [False, True])
def test_many_small_graphs_with_close_weights_have_proofs(perfect):
    """Close weights make blossoms that nest and open again."""
    rng = random.Random(0)
    for _ in range(150):
        size = 2 * rng.randint(2, 8)
        pairs = [(v, v + 1) for v in range(0, size, 2)] + [
            rng.sample(range(size), 2) for _ in range(2 * size)
        ]
        edges = [(u, v, rng.randint(5, 12)) for u, v in rng.sample(pairs, len(pairs))]
        gk.maximum_weight_matching(gk.MultiGraph(edges, directed=False), perfect=perfect).verify()
