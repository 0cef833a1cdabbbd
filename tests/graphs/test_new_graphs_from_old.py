"""`undirected`, `relabeled`, `contracted` and `neighborhood`; and single edges with their data."""

from collections import Counter

import networkx as nx
import pytest
from hypothesis import given
from hypothesis import strategies as st
from misuse import calls
from misuse.calls import assert_usable, contents, every_kind, fitted

import graphkit as gk
from support import BACKENDS, ProtocolOnly, cases

labelled = pytest.mark.parametrize("cls", calls.LABELLED)
backends = st.sampled_from(BACKENDS)


def with_data(case, backend):
    graph = case.build(backend)
    graph.edge_data["name"] = {i: f"edge {i}" for i in range(len(case.edges))}
    graph.vertex_data["place"] = {u: i for i, u in enumerate(case.vertices)}
    return graph


@given(cases(), backends, st.sampled_from(["replace", "min", "max", "sum"]))
def test_undirected_merges_as_adding_the_edges_one_by_one_does(case, backend, rule):
    graph = with_data(case, backend)
    before = contents(graph)
    kept, merged = graph.undirected(), graph.undirected(on_duplicate=rule)
    assert (kept.directed, contents(kept)[:3]) == (False, before[:3])
    model = gk.WeightedGraph(vertices=case.vertices, directed=False, on_duplicate=rule)
    oldest = {}
    for i, edge in enumerate(case.edges):
        oldest.setdefault(model.add_edge(*edge, data={"name": f"edge {i}"}), i)
    assert list(merged.edges()) == [edge._replace(id=oldest[edge.id]) for edge in model.edges()]
    assert list(merged.edge_data["name"].values()) == [model.edge_data["name"][i] for i in oldest]
    assert contents(graph) == before
    assert_usable(merged)


def test_each_class_has_its_own_rule_for_a_repeated_pair():
    both_ways = [("a", "b", 3), ("b", "a", 5)]
    assert gk.SimpleGraph(edge[:2] for edge in both_ways).undirected().edge_count == 1
    assert gk.WeightedGraph(both_ways, on_duplicate="min").undirected().weight("b", "a") == 3
    assert type(gk.WeightedGraph(both_ways).undirected("keep")) is gk.MultiGraph
    assert gk.FlowNetwork(both_ways).undirected().edge_count == 2
    with pytest.raises(gk.GraphError, match="'a'"):
        gk.MultiGraph(both_ways).undirected("error")


@given(cases(), backends)
def test_relabeled_keeps_all_else(case, backend):
    graph = with_data(case, backend)
    renamed = graph.relabeled(lambda u: ("new", u))
    assert list(renamed.edges()) == [(("new", u), ("new", v), w, i) for u, v, w, i in graph.edges()]
    assert contents(renamed.relabeled({new: new[1] for new in renamed})) == contents(graph)
    assert_usable(renamed)


@given(cases(), backends, st.data())
def test_contracted_keeps_the_edges_between_groups(case, backend, data):
    group = {u: data.draw(st.sampled_from("xyz")) for u in case.vertices}
    lists = {name: [u for u in group if group[u] == name] for name in dict.fromkeys(group.values())}
    graph = with_data(case, backend)
    merged = graph.contracted(group)
    between = [(group[u], group[v], w, i) for u, v, w, i in graph.edges() if group[u] != group[v] or u == v]
    assert list(merged.edges()) == between
    assert dict(merged.edge_data["name"]) == {i: f"edge {i}" for *_, i in between}
    assert dict(merged.vertex_data["place"]) == {x: case.vertices.index(lists[x][0]) for x in lists}
    assert contents(graph.contracted(lists)) == contents(merged)
    first = {members[0]: name for name, members in lists.items()}
    assert contents(graph.contracted(lists.values()).relabeled(first)) == contents(merged)
    assert_usable(merged)


def test_a_network_takes_its_terminals_and_supplies_along():
    edges = [("s", "a", 2, 1), ("b", "t", 2, 3), ("a", "b", 1, 9)]
    network = gk.FlowNetwork(edges, source="s", sink="t", supply={"s": 1, "a": 1, "t": -2})
    merged = network.contracted([["a", "b", "s"]]).relabeled(str.upper)
    assert (merged.source, merged.sink, dict(merged.supply)) == ("A", "T", {"A": 2, "T": -2})
    assert gk.min_cost_flow(merged).cost == 6
    assert (network.source, len(network.supply)) == ("s", 3)


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda g: g.relabeled({"a": "b"}), "use contracted"),
        (lambda g: g.relabeled(lambda _: None), "cannot be a vertex"),
        (lambda g: g.contracted(["a", "b"]), "lists of vertices"),
        (lambda g: g.contracted([["a", "b"], ["c", "b"]]), "'b' is in two groups"),
        (lambda g: g.contracted({"c": ["a", "b"]}), "'c' names a group"),
        (lambda g: g.contracted([["a", "z"]]), "'z'"),
        (lambda g: g.edge_id("b", "a"), "from 'b' to 'a'"),
        (lambda g: g.add_edge("a", "z", data=[1]), "data must map"),
        (lambda g: gk.neighborhood(g, "a", -1), "radius"),
        (lambda g: g.undirected("mean"), "'keep'"),
        (lambda g: gk.degrees(g, weighted="km"), "weight='km'"),
        (lambda g: gk.degrees(g, direction="up"), '"out"'),
    ],
)
def test_a_mistake_is_named_and_changes_nothing(call, cause):
    graph = gk.MultiGraph([("a", "b"), ("b", "c")])
    before = contents(graph)
    with pytest.raises(gk.GraphError, match=cause):
        call(graph)
    assert contents(graph) == before


@given(cases(weights=st.integers(0, 4)), backends, st.integers(0, 4), st.sampled_from([1, None]))
def test_a_neighborhood_is_networkx_s_ego_graph(case, backend, radius, weight):
    graph, v = with_data(case, backend), case.vertices[0]
    model = nx.ego_graph(case.networkx(), v, radius, distance=None if weight else "weight")
    for whole in (graph, gk.without(graph), ProtocolOnly(graph)):
        part = gk.neighborhood(whole, v, radius, weight=weight)
        ids = sorted(i for *_, i in model.edges(keys=True))
        assert (set(part), [edge.id for edge in part.edges()]) == (set(model), ids)
        assert all({*edge[:2]} == {*case.edges[edge.id][:2]} for edge in part.edges())
        if hasattr(whole, "edge_data"):
            assert dict(part.edge_data["name"]) == {i: f"edge {i}" for i in ids}


def test_a_neighborhood_in_an_endless_graph():
    assert list(gk.neighborhood(gk.implicit(lambda n: [n + 1, 2 * n]), 1, 2)) == [1, 2, 3, 4]


@given(cases())
def test_degrees_are_networkx_s(case):
    model = case.networkx()
    for graph in case.every_form():
        assert gk.degrees(graph) == dict(model.degree)
        assert gk.degrees(graph, weighted=True) == pytest.approx(dict(model.degree(weight="weight")))
        assert gk.degrees(graph, weight=lambda _: 3) == {u: 3 * degree for u, degree in model.degree}
        for side, direction in enumerate(["out", "in"]):
            counts = Counter(arc[side] for arc in case.arcs())
            assert gk.degrees(graph, direction=direction) == {u: counts[u] for u in case.vertices}
        if hasattr(graph, "degree"):
            assert {u: graph.degree(u) for u in graph} == dict(model.degree)


@every_kind
@pytest.mark.parametrize("directed", [True, False])
def test_edge_id_and_degree_follow_edits(kind, directed):
    graph = calls.make(kind, directed=directed)
    assert (graph.edge_id(1, 3), graph.degree(3)) == (2, 4)
    loop = graph.add_edge(*fitted(graph, (3, 3, 1)))
    assert (graph.edge_id(3, 3), graph.degree(3), graph.in_degree(3)) == (loop, 6, 3 if directed else 5)
    graph.add_edge(*fitted(graph, (1, 3, 1)))
    assert graph.edge_id(1, 3) == 2 == (2 if directed else graph.edge_id(3, 1))
    graph.remove_edge(3, 3)
    assert graph.degree(3) == gk.degrees(graph)[3] >= 4


@labelled
def test_an_edge_and_a_vertex_are_added_with_their_data(cls, backend):
    graph = cls(backend=backend)
    graph.add_vertex("a", data={"size": 3})
    for u, v, minutes in [("a", "b", 9), ("b", "c", 1.5)]:
        graph.add_edge(*fitted(graph, (u, v, 1)), data={"minutes": minutes})
        assert graph.edge_data["minutes"][graph.edge_id(u, v)] == minutes
        assert gk.dijkstra(graph, "a", weight="minutes").distance[v] == (9 if v == "b" else 10.5)
    assert dict(graph.vertex_data["size"]) == {"a": 3}


@pytest.mark.parametrize("odd", [10**18, -(10**18), 10**30, float("inf")])
def test_weighted_degrees_are_exact_with_huge_weights(odd):
    graph = gk.MultiGraph([("a", "b", odd), ("b", "c", odd), ("b", "d", -3), ("c", "d", 5)])
    assert gk.degrees(graph, weighted=True) == {"a": odd, "b": 2 * odd - 3, "c": odd + 5, "d": 2}
