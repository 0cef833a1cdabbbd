from decimal import Decimal
from fractions import Fraction
from itertools import combinations
from math import inf

import pytest
from algorithms.tiny import larger, tinies, total
from hypothesis import assume, given
from hypothesis import strategies as st

import graphkit as gk


def ends_of(case):
    assume(len(case.vertices) > 1)
    return case.vertices[0], case.vertices[-1]


@given(
    tinies(directed=True, max_vertices=5), st.sampled_from([0, -3]), st.none() | st.integers(0, 12), st.data()
)
def test_a_curve_has_the_cost_of_each_amount(case, low, limit, data):
    ends, costs = ends_of(case), {i: data.draw(st.integers(low, 9)) for i in case.edges}
    options = {"cost": lambda edge: costs[edge.id]}
    graphs = case.every_form()
    first, *others, by_protocol = (
        gk.min_cost_curve(graph, *ends, limit=limit, **options) for graph in graphs
    )
    assert all(other.points == first.points for other in others)
    first.verify()
    by_protocol.verify()
    most = first.points[-1][0]
    assert most == pytest.approx(min(gk.max_flow(graphs[0], *ends).value, inf if limit is None else limit))
    for amount in (0, most // 3, most // 2):
        assert first(amount) == pytest.approx(
            gk.min_cost_flow(graphs[0], *ends, amount=amount, **options).cost
        )
    slopes = [Fraction(d - b) / Fraction(c - a) for (a, b), (c, d) in zip(first, first.points[1:])]
    assert slopes == sorted(set(slopes))


def test_a_curve_keeps_lower_bounds_supplies_and_decimals():
    network = gk.FlowNetwork(
        [("s", "a", 5, Decimal("0.1")), ("a", "t", 3, 1), ("t", "s", 2, 1), ("s", "t", 1, 7)]
    )
    network.edge_data["lower"][2] = 1
    curve = gk.min_cost_curve(network, "s", "t", supply={"a": 1, "t": -1})
    curve.verify()
    assert curve.points == [(0, Decimal("3.1")), (1, Decimal("4.2")), (2, Decimal("11.2"))]
    assert curve(Decimal("1.5")) == Decimal("7.7")
    assert curve.to_pandas().columns.tolist() == ["amount", "cost"]
    with pytest.raises(gk.InfeasibleFlowError, match="from 0 to 2"):
        curve(3)


def test_a_graph_without_costs_is_told_to_name_them():
    with pytest.raises(gk.InvalidValueError, match="pass cost="):
        gk.min_cost_curve(gk.MultiGraph([(0, 1)]), 0, 1)


def test_an_endless_curve_needs_a_limit():
    network = gk.FlowNetwork([("s", "t", 2, 1), ("s", "t", inf, 3)])
    with pytest.raises(gk.UnboundedFlowError, match="limit="):
        gk.min_cost_curve(network, "s", "t")
    assert gk.min_cost_curve(network, "s", "t", limit=10).points == [(0, 0), (2, 2), (10, 26)]


@pytest.mark.parametrize(
    "points", [[(0, 0), (11, 47)], [(0, 0), (2, 2)], [(0, 0), (2, 2), (12, 52)], [(0, 0), (2, 1), (11, 47)]]
)
def test_verify_notices_a_false_curve(points):
    network = gk.FlowNetwork([("s", "t", 2, 1), ("s", "t", 9, 5)])
    curve = gk.min_cost_curve(network, "s", "t")
    curve.points = points
    with pytest.raises(gk.VerificationError):
        curve.verify()


@given(
    tinies() | tinies(weights=st.sampled_from([1, 4, inf])),
    st.sampled_from([0, 1, 2.5, 7, Fraction(7, 3), 10**30]),
)
def test_a_flow_stops_at_its_limit(case, limit):
    ends = ends_of(case)
    graphs = case.every_form()
    try:
        most = gk.max_flow(graphs[0], *ends).value
    except gk.UnboundedFlowError:
        most = inf
    for graph in graphs:
        flow = gk.max_flow(graph, *ends, limit=limit)
        flow.verify()
        assert flow.value == pytest.approx(min(most, limit))
        assert bool(flow.source_side) == (most < limit) or most == pytest.approx(limit)


def test_a_limit_below_the_lower_bounds_cannot_be_kept():
    network = gk.FlowNetwork([("s", "a", 9), ("a", "t", 9)])
    network.edge_data["lower"][1] = 4
    flow = gk.max_flow(network, "s", "t", limit=6)
    flow.verify()
    assert flow.value == 6
    with pytest.raises(gk.InfeasibleFlowError):
        gk.max_flow(network, "s", "t", limit=3)


@given(tinies(max_vertices=5, max_edges=9), st.sampled_from(["edge", "vertex"]), st.integers(1, 3))
def test_no_other_disjoint_paths_are_cheaper(case, by, k):
    source, target = ends_of(case)
    walks = [walk for walk in case.simple_paths(source) if walk[0][-1] == target]

    def are_disjoint(chosen):
        used = [("edge", i) for _, ids, _ in chosen for i in ids]
        used += [v for vertices, _, _ in chosen for v in vertices[1:-1] if by == "vertex"]
        return len(used) == len(set(used))

    costs = [
        sum(total(walk[2]) for walk in chosen) for chosen in combinations(walks, k) if are_disjoint(chosen)
    ]
    if not costs:
        with pytest.raises(gk.NoPathError, match=f"and not {k}"):
            gk.disjoint_paths(case.every_form()[0], source, target, by=by, k=k)
        return
    for paths in case.two_answers(lambda graph: gk.disjoint_paths(graph, source, target, by=by, k=k)):
        assert len(paths) == k
        assert all(case.is_walk(path) and (path[0], path[-1]) == (source, target) for path in paths)
        assert are_disjoint([(path.vertices, path.edges, None) for path in paths])
        length = sum(path.length for path in paths)
        assert length == (pytest.approx(min(costs)) if type(length) is float else min(costs))


@pytest.mark.parametrize("directed", [False, True])
@pytest.mark.parametrize("one", [1, 1.0, Fraction(1)])
def test_no_cheapest_path_takes_a_closed_edge(directed, one):
    graph = gk.MultiGraph([(0, 1, inf), (0, 1, one), (0, 1, inf), (0, 1, 2)], directed=directed)
    assert [path.edges for path in gk.disjoint_paths(graph, 0, 1, weight="weight")] == [[1], [3]]


def test_the_cheapest_paths_of_a_larger_graph_cost_what_a_flow_does():
    graph, _ = larger(1, 200, 2400, True, (0, 50))
    flow = gk.min_cost_max_flow(graph, 0, 1, weight=lambda _: 1, cost="weight")
    paths = gk.disjoint_paths(graph, 0, 1, weight="weight")
    assert (len(paths), sum(path.length for path in paths)) == (flow.value, flow.cost)
