"""Floats and huge numbers, which compiled code solves in stages; and cost scaling, which large networks get."""

import random
import sys
from array import array
from fractions import Fraction
from math import inf

import pytest

import graphkit as gk
from graphkit.algorithms.mincost import _methods

DRAWS = {
    "uniform": lambda rng: rng.random(),
    "cents": lambda rng: rng.randint(0, 300) / 100,
    "any scale": lambda rng: rng.random() * 10.0 ** rng.choice([-40, -9, 0, 0, 9, 18]),
    "one float": lambda rng: 0.1 if rng.random() < 0.1 else rng.randint(0, 9),
    "no limit": lambda rng: sys.maxsize if rng.random() < 0.2 else rng.randint(0, 9),
    "huge": lambda rng: rng.getrandbits(rng.choice([3, 62, 130])),
}


def as_fractions(edges):
    return [(u, v, *(x if x == inf else Fraction(x) for x in numbers)) for u, v, *numbers in edges]


def assert_same_optimum(result, exact, edges):
    result.verify()
    volume = sum(abs(exact.flow[i] * Fraction(edge[3])) for i, edge in enumerate(edges))
    assert abs(Fraction(result.cost) - exact.cost) <= (volume / 10**13 if type(result.cost) is float else 0)
    assert result.value == (
        pytest.approx(exact.value, 1e-14, 0) if type(result.value) is float else exact.value
    )


@pytest.mark.parametrize("costs", DRAWS)
@pytest.mark.parametrize("amounts", DRAWS)
def test_finds_the_optimum_of_the_fractions(amounts, costs):
    for seed in range(6):
        rng, edges = random.Random(seed), []
        for _ in range(8 + 8 * seed):
            capacity, cost = DRAWS[amounts](rng), DRAWS[costs](rng) * rng.choice([1, 1, 1, -1])
            edges.append(
                (rng.randrange(8), rng.randrange(8), capacity, cost, -capacity if rng.random() < 0.1 else 0)
            )
        ours, exact = (gk.FlowNetwork(given, vertices=8) for given in (edges, as_fractions(edges)))
        most = gk.min_cost_max_flow(exact, 0, 1)
        assert_same_optimum(gk.min_cost_max_flow(ours, 0, 1), most, edges)
        half = type(gk.min_cost_max_flow(ours, 0, 1).value)(most.value / 2)
        assert_same_optimum(
            gk.min_cost_flow(ours, 0, 1, half), gk.min_cost_flow(exact, 0, 1, Fraction(half)), edges
        )
        with pytest.raises(gk.InfeasibleFlowError):
            gk.min_cost_flow(ours, 0, 1, 2 * int(sum(edge[2] for edge in edges)) * 2 + 1)


@pytest.mark.parametrize("masses", ["uniform", "cents", "any scale"])
def test_transport_between_masses_that_balance_only_up_to_rounding(masses):
    rng, size = random.Random(1), 14
    giving, taking = ([DRAWS[masses](rng) + 1e-300 for _ in range(size)] for _ in range(2))
    supply = {**{u: x / sum(giving) for u, x in enumerate(giving)}}
    supply.update({size + v: -x / sum(taking) for v, x in enumerate(taking)})
    edges = [(u, size + v, inf, rng.random()) for u in range(size) for v in range(size)]
    result = gk.min_cost_flow(gk.FlowNetwork(edges, supply=supply))
    result.verify()
    for u in range(size):
        assert sum(result.flow[size * u + v] for v in range(size)) == pytest.approx(supply[u], abs=1e-15)


def test_a_tiny_supply_is_met_beside_a_huge_one():
    edges = [("a", "b", inf, 1.0), ("c", "d", 1e-9, 2.0), ("c", "d", 1.0, 3.0)]
    result = gk.min_cost_flow(gk.FlowNetwork(edges, supply={"a": 1e18, "b": -1e18, "c": 3e-9, "d": -3e-9}))
    assert result.flow == {0: 1e18, 1: 1e-9, 2: 3e-9 - 1e-9}


def test_floats_near_the_ends_of_their_range():
    result = gk.min_cost_max_flow(gk.FlowNetwork([(0, 1, 1e308, 1e-300), (0, 1, 5e-324, 1.0)]), 0, 1)
    assert (result.flow, result.cost) == ({0: 1e308, 1: 5e-324}, 1e308 * 1e-300)
    assert gk.min_cost_max_flow(gk.FlowNetwork([(0, 1, 5e-324, 5e-324)]), 0, 1).value == 5e-324


def test_an_unlimited_cycle_of_floats_is_unbounded_only_if_it_is_truly_negative():
    cycle = [(0, 1, inf, 0.5), (1, 2, inf, -0.25), (2, 0, inf, -0.25)]
    assert gk.min_cost_flow(gk.FlowNetwork(cycle)).cost == 0
    with pytest.raises(gk.UnboundedFlowError):
        gk.min_cost_flow(gk.FlowNetwork([*cycle[:2], (2, 3, inf, -0.25), (3, 0, inf, -1e-200)]))


@pytest.mark.parametrize("size", [2, 5, 30])
def test_cost_scaling_agrees_with_the_simplex_method(size):
    """Both meet as much as can be met. Where that is all, they cost the same."""
    for seed in range(60):
        pick = random.Random(seed).randint
        count = pick(0, 5 * size)
        ends = array("i", [pick(0, size - 1) for _ in range(2 * count)])
        capacities = array("q", [pick(0, 9) for _ in range(count)])
        costs = array("q", [pick(-20, 99) * (10**9 if pick(0, 200) == 0 else 1) for _ in range(count)])
        supplies = array("q", [pick(-2, 2) * (seed % 3) for _ in range(size)])
        supplies[0] -= sum(supplies) * (seed % 2)
        expected, _, least_unmet = _methods.solve_between(ends, array("q"), capacities, costs, supplies)
        flows, potentials, unmet = _methods._by_cost_scaling(ends, capacities, costs, supplies)
        assert unmet == least_unmet
        assert unmet or sum(map(int.__mul__, flows, costs)) == sum(map(int.__mul__, expected, costs))
        for flow, capacity, cost, u, v in zip(flows, capacities, costs, ends[::2], ends[1::2]):
            reduced = cost + potentials[u] - potentials[v]
            assert (flow == 0 if reduced > 0 else flow == capacity) if reduced else 0 <= flow <= capacity


@pytest.mark.large
@pytest.mark.skipif(not gk.COMPILED, reason="only compiled code uses cost scaling")
@pytest.mark.parametrize("kind", [int, float])
def test_many_points_are_shared_among_a_few_clusters(kind):
    rng, points = random.Random(1), 9000
    edges = [(u, -v, 1, kind(10**6 * rng.random())) for u in range(points) for v in (1, 2, 3)]
    supply = {**dict.fromkeys(range(points), 1), -1: -1000, -2: -3000, -3: -5000}
    gk.min_cost_flow(gk.FlowNetwork(edges, supply=supply)).verify()
