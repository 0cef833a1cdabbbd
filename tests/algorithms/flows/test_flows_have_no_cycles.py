"""A maximum flow goes round no cycle, unless lower bounds force it."""

import pickle
import random
import sys
from fractions import Fraction
from math import inf

import pytest

import graphkit as gk
from support import FORMS, build

CAPACITIES = {
    "integers": lambda rng: rng.randint(1, 99),
    "wide integers": lambda rng: rng.randint(1, 10**12),
    "floats": lambda rng: rng.random() * 10.0 ** rng.choice([-6, 0, 0, 3]),
    "tenths": lambda rng: rng.randint(1, 9) / 10,
    "no limit": lambda rng: rng.choice([sys.maxsize, 3, 5]),
    "fractions": lambda rng: Fraction(rng.randint(1, 99), 7),
}


def used_edges(edges, flow):
    """The graph of the edges that carry more than their lower bounds, each the way that it does."""
    lowers = [edge[4] if len(edge) > 4 else 0 for edge in edges]
    return gk.MultiGraph(
        edge[:2] if flow[i] > 0 else edge[1::-1] for i, edge in enumerate(edges) if flow[i] != lowers[i]
    )


@pytest.mark.parametrize("method", ["push_relabel", "boykov_kolmogorov", "dinic"])
@pytest.mark.parametrize("kind", CAPACITIES)
def test_no_flow_circles(kind, method):
    for seed in range(8):
        rng = random.Random(seed)
        edges = [
            (int(40 * rng.random() ** 2), int(40 * rng.random() ** 2), CAPACITIES[kind](rng))
            for _ in range(200)
        ]
        graph = build(FORMS[seed % 3], edges, 40, directed=seed < 5)
        for result in (
            gk.max_flow(graph, 0, 39, method=method),
            gk.max_flow(graph, sources=[0, 1], sinks=[38, 39], method=method),
            gk.FlowSolver(graph, 0, 39).solve(),
        ):
            twin = pickle.loads(pickle.dumps(result))
            result.verify()
            assert twin.flow == result.flow
            assert gk.find_cycle(used_edges(edges, result.flow)) is None


@pytest.mark.parametrize("kind", CAPACITIES)
def test_only_what_lower_bounds_force_circles(kind):
    solved = 0
    for seed in range(12):
        rng = random.Random(seed)
        edges = [(rng.randrange(12), rng.randrange(12), CAPACITIES[kind](rng), 0, 0) for _ in range(90)]
        edges[:3] = [
            (u, v, inf, 0, min(capacity, CAPACITIES[kind](rng))) for u, v, capacity, _, _ in edges[:3]
        ]
        exact = [(u, v, *(x if x == inf else Fraction(x) for x in numbers)) for u, v, *numbers in edges]
        try:
            expected = gk.max_flow(gk.FlowNetwork(exact, vertices=12), 0, 11)
        except (gk.InfeasibleFlowError, gk.UnboundedFlowError) as error:
            with pytest.raises(type(error)):
                gk.max_flow(gk.FlowNetwork(edges, vertices=12), 0, 11)
            continue
        result = gk.max_flow(gk.FlowNetwork(edges, vertices=12), 0, 11)
        result.verify()
        assert (result.value, result.source_side) == (
            type(result.value)(expected.value),
            expected.source_side,
        )
        assert gk.find_cycle(used_edges(edges, result.flow)) is None
        solved += 1
    assert solved > 5


def test_a_forced_cycle_stays():
    network = gk.FlowNetwork([(0, 1, 1), (2, 3, 9, 0, 4), (3, 2, 9)])
    assert gk.max_flow(network, 0, 1).flow == {0: 1, 1: 4, 2: 4}
