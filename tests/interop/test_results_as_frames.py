"""Results go into pandas whole, and no mapping of ours is taken for its keys."""

import pickle
from collections.abc import Mapping
from fractions import Fraction
from math import inf

import numpy as np
import pandas as pd
import polars as pl
import pytest
from hypothesis import given
from misuse.specimens import specimens

import graphkit as gk
from support import cases

PIPES = [("s", "a", 3, 2), ("s", "a", 1, 1), ("a", "t", 9, 0.5), ("t", "s", inf, 0)]


def rows(frame):
    return [tuple(row) for row in frame.astype(object).itertuples()]


def our_mappings():
    for specimen in specimens().values():
        members = [specimen, *(getattr(specimen, name) for name in dir(specimen) if name[0] != "_")]
        for member in members:
            if isinstance(member, Mapping):
                yield from (x for x in [member, *member.values()] if isinstance(x, Mapping) and x)


@pytest.mark.parametrize(
    "convert",
    [
        lambda x: list(pd.DataFrame({"x": x})["x"]),
        lambda x: list(pd.DataFrame(index=pd.Index(list(x), tupleize_cols=False)).assign(x=x)["x"]),
        lambda x: list(pd.Series(x)),
        lambda x: list(np.array(x).item().values()),
        lambda x: list(pl.DataFrame({"x": x})["x"]),
    ],
)
def test_a_mapping_gives_its_values_or_an_error(convert):
    mappings = [mapping for mapping in our_mappings() if not isinstance(mapping, dict)]
    assert len({type(mapping) for mapping in mappings}) >= 6
    for mapping in mappings:
        try:
            found = convert(mapping)
        except (ValueError, TypeError):
            continue
        assert found != list(mapping) or found == list(mapping.values()), type(mapping)


def test_the_error_names_the_way():
    result = gk.max_flow(gk.FlowNetwork(PIPES), "s", "t")
    with pytest.raises(gk.InvalidValueError, match=r"dict\(\).*to_pandas"):
        pd.DataFrame({"flow": result.flow})
    assert list(pd.DataFrame({"flow": dict(result.flow)})["flow"]) == [3, 1, 4, 0]


@given(cases())
def test_paths_and_trees_change_no_label_and_no_number(case):
    for graph in map(case.build, ["hashlist", "protocol"]):
        found = gk.dijkstra(graph, case.vertices[0])
        frame = found.to_pandas()
        assert list(frame) == ["distance", "parent"]
        assert rows(frame) == [(v, found.distance[v], found.parent[v]) for v in found.distance]
        path = found.path_to(list(found.distance)[-1])
        steps = zip(path.edges, path.vertices, path.vertices[1:])
        assert rows(path.to_pandas()) == [(i, u, v, case.edges[i][2]) for i, u, v in steps]
        matrix = gk.distance_matrix(graph)
        frame = matrix.to_pandas()
        assert list(frame.index) == list(frame.columns) == case.vertices
        assert frame.to_numpy().tolist() == [[matrix[u, v] for v in case.vertices] for u in case.vertices]
        if not case.directed:
            tree = gk.minimum_spanning_tree(graph)
            expected = [(i, {*case.edges[i][:2]}, case.edges[i][2]) for i in sorted(tree.edges)]
            assert [(i, {u, v}, w) for i, u, v, w in rows(tree.to_pandas())] == expected


def test_flows_by_edge_even_after_an_edit_or_a_pickle(backend):
    network = gk.FlowNetwork(PIPES, source="s", sink="t", backend=backend)
    most, cheapest = gk.max_flow(network), gk.min_cost_max_flow(network)
    network.remove_vertex("a")
    expected = [(i, *edge[:3], flow, edge[3]) for i, (edge, flow) in enumerate(zip(PIPES, [3, 1, 4, 0]))]
    for result, width in [(most, 5), (cheapest, 6)]:
        for twin in (result, pickle.loads(pickle.dumps(result))):
            frame = twin.to_pandas()
            assert [frame.index.name, *frame] == ["edge", "source", "target", "capacity", "flow", "cost"][
                :width
            ]
            assert rows(frame) == [row[:width] for row in expected]
            assert (twin.flow["s", "a"], twin.flow["t", "s"]) == (4, 0)
            for pair in [("a", "s"), ("s", "nowhere"), ("s",)]:
                with pytest.raises(gk.EdgeNotFoundError):
                    twin.flow[pair]


@given(cases())
def test_a_pair_gives_the_total_from_one_to_the_other(case):
    if len(case.vertices) > 1:
        for graph in case.every_form():
            result, totals = gk.max_flow(graph, *case.vertices[:2]), {}
            flow = result.flow
            for i, source, target, _, amount in rows(result.to_pandas()):
                assert amount == flow[i]
                totals[source, target] = totals.get((source, target), 0) + amount
                if not case.directed:
                    totals[target, source] = totals.get((target, source), 0) - amount
            assert {pair: flow[pair] for pair in totals} == pytest.approx(totals)


def test_matchings_by_edge():
    jobs = gk.MultiGraph([("Ann", "x", 4), ("Ann", "y", 1), ("Bo", "y", Fraction(1, 3))], directed=False)
    expected = [(0, "Ann", "x"), (2, "Bo", "y")]
    for result in (gk.maximum_matching(jobs), gk.bipartite_matching(jobs)):
        assert sorted(rows(result.to_pandas())) == expected
    assert [row[3] for row in sorted(rows(gk.assignment(jobs).to_pandas()))] == [4, Fraction(1, 3)]
    for maximize, pairs in [(False, [(0, 0, 1), (1, 1, 3)]), (True, [(1, 0, 4), (2, 1, 9)])]:
        frame = gk.assignment([[1, 5], [4, 3], [6, 9]], maximize=maximize).to_pandas()
        assert (list(frame), [row[1:] for row in rows(frame)]) == (["row", "column", "cost"], pairs)


def test_cells_are_found_by_row_and_column():
    assert gk.bfs(gk.grid_map(["..", ".."]), (0, 0)).to_pandas().loc[(1, 1), "distance"] == 2


def test_a_result_still_verifies_when_stored_in_a_new_column(backend):
    network = gk.FlowNetwork(PIPES, source="s", sink="t", backend=backend)
    network.edge_data["minutes"] = [1, 2, 3, 4]
    flow, routes = gk.min_cost_max_flow(network), gk.dijkstra(network, "s", weight="minutes")
    network.edge_data["flow"] = flow.flow
    for edge_id, amount in flow.flow.items():
        network.edge_data["again"][edge_id] = amount
    network.vertex_data["distance"] = routes.distance
    flow.verify()
    routes.verify()
    by_flow = gk.dijkstra(network, "s", weight="flow")
    network.edge_data["flow"][1] = 0
    with pytest.raises(gk.GraphChangedError):
        by_flow.verify()
    assert (by_flow.distance["t"], gk.dijkstra(network, "s", weight="flow").distance["t"]) == (5, 4)


def test_a_new_column_that_algorithms_look_for_is_seen():
    graph = gk.FlowNetwork([("s", "t", 3), ("t", "s", 3)])

    def answers():
        flow = gk.min_cost_flow(graph, "s", "t", amount=1)
        return flow.cost, flow.flow[1], gk.dijkstra(graph, "s", weight="weight").distance["t"]

    assert answers() == (0, 0, 3)
    graph.edge_data["cost"] = [5, 0]
    assert answers() == (5, 0, 3)
    graph.edge_data["lower"] = [0, 1]
    assert answers() == (10, 1, 3)
    graph.edge_data["weight"] = [7, 7]
    assert answers() == (10, 1, 7)


def test_a_series_goes_into_a_column_by_its_index_where_that_is_clear():
    graph = gk.MultiGraph([("a", "b", 5), ("b", "c", 2), ("c", "a", 1)])
    graph.vertex_data["far"] = gk.dijkstra(graph, "c", cutoff=1).to_pandas()["distance"]
    graph.vertex_data["size"] = pd.Series({"c": 3, "b": 2, "a": 1})
    graph.vertex_data["rank"] = pd.Series([7, 8, 9])
    columns = {name: [column.get(u) for u in "abc"] for name, column in graph.vertex_data.items()}
    assert columns == {"far": [1, None, 0], "size": [1, 2, 3], "rank": [7, 8, 9]}
    graph.edge_data["again"] = gk.shortest_path(graph, "c", "b").to_pandas()["weight"]
    graph.edge_data["rows"] = pd.Series([7, 8, 9], index=[0, 4, 6])
    with pytest.warns(UserWarning, match="by position"):
        graph.edge_data["sorted"] = pd.Series([7, 8, 9], index=[2, 0, 1])
    assert dict(graph.edge_data["again"]) == {2: 1, 0: 5}
    assert dict(graph.edge_data["rows"]) == dict(graph.edge_data["sorted"]) == {0: 7, 1: 8, 2: 9}


def test_groups_from_pandas():
    cities = pd.DataFrame({"land": ["x", "x", "y"]}, index=["a", "b", "c"])
    graph = gk.MultiGraph([("a", "b"), ("b", "c")])
    for groups in (cities["land"], cities.groupby("land").groups):
        assert list(graph.contracted(groups).edges()) == [("x", "y", 1, 1)]
