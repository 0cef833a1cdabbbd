"""What `weight=1` and `weight="weight"` mean, and the column that a flow would overlook."""

import warnings

import pytest
from misuse import calls
from misuse.calls import EDGES, every_algorithm, graph_for, run
from misuse.specimens import shown

import graphkit as gk
from support import build

FLOWS = [
    gk.max_flow,
    gk.min_cost_max_flow,
    gk.min_cost_flow,
    gk.FlowSolver,
    gk.global_min_cut,
    gk.gomory_hu_tree,
]


def answer(algorithm, graph, weight):
    result = run(algorithm, graph, weight=weight)
    if hasattr(result, "verify"):
        result.verify()
    return list(result) if algorithm is gk.neighborhood else shown(result)


@every_algorithm("weight")
def test_1_and_the_name_weight(algorithm, form):
    if algorithm not in calls.SOLVERS:
        pytest.skip("there it names a column")
    graph = graph_for(algorithm, form)
    ones = build(form, [edge[:2] for edge in EDGES], directed=graph.directed)
    assert answer(algorithm, graph, 1) == answer(algorithm, ones, "weight")
    assert answer(algorithm, graph, "weight") == answer(algorithm, graph, lambda edge: edge.weight)
    if form != "protocol":
        ones.edge_data["weight"] = [edge[2] for edge in EDGES]
        assert answer(algorithm, ones, "weight") == answer(algorithm, graph, "weight")


@pytest.mark.parametrize("weight", [0, 2, 1.5, True])
def test_no_other_number_is_a_weight(weight):
    with pytest.raises(gk.InvalidValueError, match="weight"):
        gk.dijkstra(gk.path_graph(2), 0, weight=weight)


@pytest.mark.parametrize("algorithm", FLOWS)
def test_a_flow_warns_of_a_capacity_column_that_it_does_not_use(algorithm):
    graph = graph_for(algorithm)
    graph.edge_data["capacity"] = [9] * len(EDGES)
    with pytest.warns(UserWarning, match='weight="capacity"') as caught:
        run(algorithm, graph)
    assert [warning.filename for warning in caught] == [calls.__file__]
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        run(algorithm, graph, weight="capacity")
        run(algorithm, graph, weight="weight")


def test_a_flow_without_supplies_warns_of_a_demand_column():
    graph = gk.FlowNetwork([("s", "t", 5, 2)])
    graph.vertex_data["demand"] = [-3, 3]
    with pytest.warns(UserWarning, match='"demand" is not being used'):
        assert gk.min_cost_flow(graph).cost == 0
