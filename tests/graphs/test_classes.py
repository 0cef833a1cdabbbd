import pickle
from decimal import Decimal
from fractions import Fraction

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import graphkit as gk


def test_equal_labels_are_one_vertex_and_come_back_as_first_inserted(backend):
    edges = [(1, 2), (True, 3), (4, 1.0), (4, np.int64(2))]
    one_by_one = gk.SimpleGraph(backend=backend)
    for edge in edges:
        one_by_one.add_edge(*edge)
    for graph in (gk.SimpleGraph(edges, backend=backend), one_by_one):
        assert [(type(u), u) for u in graph] == [(int, 1), (int, 2), (int, 3), (int, 4)]


@pytest.mark.parametrize(
    "edge", [("a", None, 1), ("a", float("nan"), 1), ("a", [], 1), ("a", "b", float("nan")), ("a", "b", "3")]
)
def test_a_refused_edge_leaves_no_trace(backend, edge):
    graph = gk.WeightedGraph([(0, 1, 2)], backend=backend)
    for call in (lambda: graph.add_edge(*edge), lambda: graph.add_edges([(0, 1, 5), (7, 8, 1), edge])):
        with pytest.raises(gk.InvalidValueError):
            call()
        assert (list(graph), list(graph.edges())) == ([0, 1], [(0, 1, 2, 0)])


def test_integer_labels_are_not_positions(backend):
    graph = gk.SimpleGraph(vertices=[2, 0, 1], backend=backend)
    graph.add_edge(2, 0)
    assert (list(graph), list(graph.edges())) == ([2, 0, 1], [(2, 0, 1, 0)])


def test_labels_and_ids_survive_many_removed_vertices(backend):
    graph = gk.MultiGraph([(i, i + 1, i) for i in range(99)], backend=backend)
    graph.edge_data["double"] = [2 * i for i in range(99)]
    for u in range(97):
        graph.remove_vertex(u)
    for twin in (graph, graph.copy(backend="multilist"), pickle.loads(pickle.dumps(graph))):
        assert list(twin.edges()) == [(97, 98, 97, 97), (98, 99, 98, 98)]
        assert dict(twin.edge_data["double"]) == {97: 194, 98: 196}
        assert twin.add_edge(0, 99) == 99
        twin.remove_edge_by_id(99)


@given(
    edges=st.lists(st.tuples(st.integers(0, 4), st.integers(0, 4), st.integers(-3, 9))),
    directed=st.booleans(),
    rule=st.sampled_from(["replace", "min", "max", "sum"]),
    vertices=st.sampled_from([(), 3, 5, range(1, 9), [4, "x"]]),
)
def test_every_way_of_loading_gives_the_same_graph(backend, edges, directed, rule, vertices):
    options = {"vertices": vertices, "directed": directed, "backend": backend, "on_duplicate": rule}
    expected = gk.WeightedGraph(**options)
    for edge in edges:
        expected.add_edge(*edge)
    columns = np.array(edges, int).reshape(-1, 3).T
    for graph in (gk.WeightedGraph(edges, **options), gk.WeightedGraph.from_arrays(*columns, **options)):
        assert (list(graph), list(graph.edges())) == (list(expected), list(expected.edges()))


def test_duplicate_rules(backend):
    edges = [("a", "b", 4), ("a", "b", 9), ("a", "b", 5)]
    for rule, weight in {"replace": 5, "min": 4, "max": 9, "sum": 18}.items():
        assert gk.WeightedGraph(edges, on_duplicate=rule, backend=backend).weight("a", "b") == weight
    with pytest.raises(gk.InvalidValueError, match="'a' -> 'b'"):
        gk.WeightedGraph(edges, on_duplicate="error", backend=backend)
    big = gk.WeightedGraph([(0, 1, Decimal("1e40")), (0, 1, Decimal("0.5"))], on_duplicate="sum")
    assert Fraction(big.weight(0, 1)) == 10**40 + Fraction(1, 2)


def test_changes_during_iteration_raise_but_set_weight_does_not(backend):
    graph = gk.MultiGraph([(0, 1, 1), (0, 2, 1)], backend=backend)
    for edge in graph.edges():
        graph.set_weight(edge.id, 0.5)
    graph.add_edges(graph.edges())
    assert [edge.weight for edge in graph.edges()] == [0.5] * 4
    for items in (graph.edges, graph.vertices, lambda: graph.out_edges(0), lambda: graph.neighbors(0)):
        with pytest.raises(RuntimeError, match="changed during iteration"):
            for _ in items():
                graph.add_edge(1, 2)


def test_equality_sees_data_but_not_backend_order_or_ids():
    first = gk.MultiGraph([(0, 1, 2), (0, 1, 2), (1, 2, 3)], directed=False)
    second = gk.MultiGraph([(2, 1, 3), (1, 0, 2), (0, 1, 2.0)], directed=False, backend="matrix")
    first.edge_data["tags"][0] = ["x"]
    assert first != second
    second.edge_data["tags"][2] = ["x"]
    assert first == second
    assert gk.MultiGraph([(0, 1, 1)]) != gk.WeightedGraph([(0, 1, 1)])


def test_reversed_and_subgraph_keep_ids_and_data(backend):
    network = gk.FlowNetwork(
        [("s", "a", 3, 7), ("a", "t", 2, 5, 1)], source="s", sink="t", supply={"s": 2}, backend=backend
    )
    back, part = network.reversed(), network.subgraph(["t", "a"])
    assert list(back.edges()) == [("a", "s", 3, 0), ("t", "a", 2, 1)]
    assert (back.source, back.sink, dict(back.supply)) == ("t", "s", {"s": -2})
    assert (list(part), list(part.edges()), part.source) == (["a", "t"], [("a", "t", 2, 1)], None)
    assert (dict(part.edge_data["cost"]), dict(part.edge_data["lower"])) == ({1: 5}, {1: 1})


def test_a_capacity_is_never_below_its_lower_bound(backend):
    network = gk.FlowNetwork([(0, 1, 5, 0, 2)], backend=backend)
    for call, message in (
        (lambda: network.add_edge(0, 2, -1), "negative capacity"),
        (lambda: network.add_edges([(0, 2, 1), (0, 2, -1)]), "negative capacity"),
        (lambda: network.set_weight(0, 1), "lower bound"),
        (lambda: network.edge_data["lower"].update({0: 6}), "lower bound"),
    ):
        with pytest.raises(gk.InvalidValueError, match=message):
            call()
    assert network == gk.FlowNetwork([(0, 1, 5, 0, 2)])


def test_columns_name_what_is_missing():
    graph = gk.SimpleGraph([("a", "b")])
    graph.vertex_data["name"]["a"] = "Ann"
    with pytest.raises(KeyError, match=r"\['name'\]"):
        graph.vertex_data["nmae"]["a"]
    with pytest.raises(gk.EdgeNotFoundError):
        graph.edge_data["km"][1] = 3
    assert list(graph.edge_data) == []


def test_a_failure_in_a_backend_loses_nothing():
    class Flaky(gk.HashList):
        def add_edge(self, *arguments, **options):
            if self.edge_count == 20:
                raise MemoryError
            return super().add_edge(*arguments, **options)

    graph = gk.MultiGraph([(0, 1)], backend=Flaky)
    with pytest.raises(MemoryError):
        graph.add_edges((i, i + 1) for i in range(50))
    assert (list(graph), list(graph.out_edges(0))) == ([0, 1], [(0, 1, 1, 0)])


@pytest.mark.parametrize("name", ["edge_data", "vertex_data"])
def test_columns_behave_as_dicts_of_dicts(name):
    data = getattr(gk.MultiGraph([(0, 1), (1, 0)]), name)
    column = data.setdefault("km", [5, 6])
    del column[0]
    assert (len(column), repr(column), repr(data)) == (1, "{1: 6}", "<columns ['km']>")
    with pytest.raises(KeyError, match="0 has no 'km'"):
        column[0]
    assert (data.get("km"), data.get("miles"), data.pop("miles", 7)) == ({1: 6}, None, 7)
    assert (data.pop("km"), len(data)) == ({1: 6}, 0)
    for bad in (5, "ab", [1]):
        with pytest.raises(gk.InvalidValueError, match="'km'"):
            data["km"] = bad


def test_supplies_are_a_live_mapping_and_costs_cannot_be_removed():
    network = gk.FlowNetwork([("s", "t", 3)])
    network.supply.update(s=2, new=-2)
    del network.supply["s"]
    assert (repr(network.supply), network.supply["s"], "new" in network) == ("{'new': -2}", 0, True)
    with pytest.raises(gk.InvalidValueError, match="cannot be removed"):
        del network.edge_data["cost"]


@pytest.mark.parametrize(
    "cls", [gk.SimpleGraph, gk.WeightedGraph, gk.MultiGraph, gk.FlowNetwork, gk.HashList, gk.Tree]
)
def test_the_length_error_of_from_arrays_names_only_the_columns_given(cls):
    with pytest.raises(gk.InvalidValueError, match=r"differ in length: 2 sources, 1 targets$"):
        cls.from_arrays([0, 1], [1])
    with pytest.raises(gk.InvalidValueError, match=r"differ in length: 2 sources, 2 targets, 1 weights$"):
        cls.from_arrays([0, 1], [1, 2], [1])


def test_popitem_returns_the_values_of_the_column_that_it_removes():
    graph = gk.MultiGraph([("a", "b")])
    graph.edge_data["minutes"], graph.vertex_data["size"] = [12], {"b": 3}
    assert graph.edge_data.popitem() == ("minutes", {0: 12})
    assert graph.vertex_data.popitem() == ("size", {"b": 3})
    with pytest.raises(KeyError, match="no columns"):
        graph.edge_data.popitem()
    graph.edge_data.update(minutes=[1], miles=[2])
    graph.edge_data.clear()
    assert not graph.edge_data
