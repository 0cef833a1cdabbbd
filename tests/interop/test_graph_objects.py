"""NetworkX, igraph, rustworkx and dicts."""

import sys

import igraph
import networkx as nx
import pytest
import rustworkx
from hypothesis import given

import graphkit as gk
from support import ROOT, cases

PAIRS = [
    (gk.to_networkx, gk.from_networkx),
    (gk.to_igraph, gk.from_igraph),
    (gk.to_rustworkx, gk.from_rustworkx),
]
CLASSES = [nx.Graph, nx.DiGraph, nx.MultiGraph, nx.MultiDiGraph]
pytestmark = pytest.mark.filterwarnings("error::graphkit.FormatWarning")


@pytest.mark.parametrize(("there", "back"), PAIRS)
@given(case=cases(low=-9))
def test_a_round_trip_keeps_labels_weights_and_data(there, back, case):
    graph = case.build("hashlist")
    assert back(there(case.build("protocol"))) == graph
    graph.vertex_data["size"][case.vertices[0]] = 3
    graph.edge_data["note"] = {i: [i, "x"] for i in range(0, graph.edge_count, 2)}
    if len(graph) > 2:
        graph.remove_vertex(case.vertices[1])
    twin = back(there(graph), backend="matrix")
    assert twin == graph
    assert [(type(u), u) for u in twin] == [(type(u), u) for u in graph]
    assert isinstance(twin.backend, gk.AdjacencyMatrix)


@pytest.mark.parametrize("cls", CLASSES)
def test_each_networkx_class_comes_back_as_it_was(cls):
    peer = cls(name="trips")
    peer.add_nodes_from([("alone", {"size": None}), ((1, 2), {"size": 3})])
    peer.add_edges_from([("a", "b", {"weight": 0, "by": "bus"}), ("b", "b", {"weight": 10**30})])
    peer.add_edge("a", "b", weight=0.5)
    back = gk.to_networkx(gk.from_networkx(peer))
    assert type(back) is cls
    assert list(back.nodes(data=True)) == list(peer.nodes(data=True))
    assert list(back.edges(data=True)) == list(peer.edges(data=True))


def test_a_multigraphs_keys_are_kept_where_they_say_something():
    peer = nx.MultiGraph([("a", "b", "bus", {}), ("a", "b", "rail", {})])
    assert dict(gk.from_networkx(peer).edge_data["key"]) == {0: "bus", 1: "rail"}
    peer["a"]["b"]["bus"]["key"] = "other"
    with pytest.raises(gk.InvalidValueError, match="rename"):
        gk.from_networkx(peer)
    graph = gk.MultiGraph([(0, 1), (0, 1), (0, 1)])
    graph.remove_edge_by_id(1)
    assert list(gk.to_networkx(graph)[0][1]) == [0, 2]


@pytest.mark.parametrize(("there", "back"), [*PAIRS, (gk.to_networkx, gk.view)])
def test_another_attribute_can_be_the_weight_and_a_misspelt_one_is_refused(there, back):
    graph = gk.MultiGraph([(0, 1, 2), (1, 2, 2)])
    graph.edge_data["km"][1] = 7
    for weight, length in (("weight", 4), ("km", 8), (None, 2)):
        assert gk.shortest_path(back(there(graph), weight=weight), 0, 2).length == length
    with pytest.raises(gk.InvalidValueError, match=r"'kms'.*'km'"):
        back(there(graph), weight="kms")


@pytest.mark.parametrize("names", [["x", "x"], [["x"], ["y"]], ["x", None], [float("nan"), 1.0]])
def test_names_that_cannot_be_labels_become_a_column(names):
    theirs = rustworkx.PyGraph()
    theirs.add_nodes_from(names)
    for graph, column in (
        (gk.from_igraph(igraph.Graph(2, vertex_attrs={"name": names})), "name"),
        (gk.from_rustworkx(theirs), "label"),
    ):
        assert list(graph) == [0, 1]
        assert graph.vertex_data[column][0] is names[0]


def test_a_rustworkx_payload_need_not_be_a_number():
    peer = rustworkx.PyDiGraph()
    peer.add_nodes_from([None] * 4)
    peer.add_edges_from([(0, 2, "knows"), (2, 3, None), (3, 0, 0)])
    peer.remove_node(1)
    graph = gk.from_rustworkx(peer)
    assert [edge[:3] for edge in graph.edges()] == [(0, 2, 1), (2, 3, 1), (3, 0, 0)]
    assert dict(graph.edge_data["payload"]) == {0: "knows"}


@pytest.mark.parametrize("there", [gk.to_networkx, gk.to_igraph, gk.to_rustworkx, gk.to_dict, gk.to_pandas])
def test_a_networks_terminals_and_supplies_are_not_lost_in_silence(there):
    with pytest.warns(gk.FormatWarning, match="the source and the supplies") as said:
        there(gk.FlowNetwork([(0, 1, 5, 2)], source=0, supply={1: -1}))
    assert said[0].filename == __file__


def test_a_networks_costs_are_attributes_even_where_they_are_zero():
    peer = gk.to_networkx(gk.FlowNetwork([(0, 1, 5, 2), (1, 2, 4)]))
    assert list(peer.edges(data="cost")) == [(0, 1, 2), (1, 2, 0)]


def test_attributes_of_the_whole_graph_are_not_lost_in_silence():
    for back, peer in (
        (gk.from_networkx, nx.Graph(crs=4326)),
        (gk.from_igraph, igraph.Graph(graph_attrs={"crs": 4326})),
        (gk.from_rustworkx, rustworkx.PyGraph(attrs={"crs": 4326})),
    ):
        with pytest.warns(gk.FormatWarning, match="crs") as said:
            back(peer)
        assert said[0].filename == __file__


@given(cases())
def test_dicts_keep_what_they_can_hold(case):
    bare = gk.MultiGraph([edge[:2] for edge in case.edges], vertices=case.vertices, directed=case.directed)
    assert gk.from_dict(gk.to_dict(bare, weighted=False), directed=case.directed) == bare
    merged = gk.WeightedGraph(case.edges, vertices=case.vertices, directed=case.directed)
    expected = gk.MultiGraph(merged.edges(), vertices=case.vertices, directed=case.directed)
    assert gk.from_dict(gk.to_dict(merged), directed=case.directed) == expected


def test_a_dict_may_hold_attributes_and_list_an_undirected_edge_once():
    graph = gk.from_dict({"a": {"b": {"weight": 3, "by": "bus"}, "c": None}}, directed=False)
    assert (graph.weight("b", "a"), graph.weight("c", "a"), dict(graph.edge_data["by"])) == (3, 1, {0: "bus"})
    with pytest.warns(gk.FormatWarning, match="'by'"):
        gk.to_dict(graph)


def with_column(kind, name):
    graph = gk.MultiGraph([("a", "b")])
    getattr(graph, kind)[name] = {0 if kind == "edge_data" else "a": 5}
    return graph


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: gk.from_networkx({}), "a NetworkX graph"),
        (lambda: gk.from_igraph(nx.Graph()), "an igraph graph"),
        (lambda: gk.from_rustworkx(nx.Graph()), "a rustworkx graph"),
        (lambda: gk.from_dict([(0, 1)]), "a dict"),
        (lambda: gk.view(7), "a NetworkX graph, a dict, or a list"),
        (lambda: gk.view([(0, 1), (1, 0)]), "look like edges"),
        (lambda: gk.from_dict({"a": "bc"}), "neighbours of 'a'"),
        (lambda: gk.from_dict({"a": [["b", 3]]}), "cannot be a vertex"),
        (lambda: gk.bfs(gk.view({"a": None}), "a"), "neighbours of 'a'"),
        (lambda: gk.from_dict({0: {1: {2: "x", "2": "y"}}}), "two columns are called '2'"),
        (lambda: gk.to_dict({}, weighted=False), "not a graphkit Graph"),
        (lambda: gk.to_dict(gk.MultiGraph([(0, 1), (1, 0)], directed=False)), "parallel"),
        (lambda: gk.to_networkx(gk.MultiGraph([(0, 1), (0, 1)]), multigraph=False), "parallel"),
        (lambda: gk.to_networkx(with_column("edge_data", "weight")), "rename"),
        (lambda: gk.to_igraph(with_column("vertex_data", "name")), "rename"),
        (lambda: gk.to_rustworkx(with_column("vertex_data", "label")), "rename"),
    ],
)
def test_what_cannot_be_converted_is_refused_with_its_cause(call, cause):
    with pytest.raises(gk.InvalidValueError, match=cause):
        call()


@pytest.mark.parametrize("extra", ["igraph", "networkx", "numpy", "pandas", "polars", "rustworkx", "scipy"])
def test_a_missing_extra_says_how_to_install_it(extra, monkeypatch):
    monkeypatch.setitem(sys.modules, "scipy.sparse" if extra == "scipy" else extra, None)
    with pytest.raises(gk.MissingExtraError, match=rf'pip install "\.\[{extra}\]"'):
        getattr(gk, f"to_{extra}")(gk.SimpleGraph())


def test_the_extra_all_names_every_other():
    tomllib = pytest.importorskip("tomllib")
    extras = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]["optional-dependencies"]
    (named,) = extras.pop("all")
    assert set(named.rstrip("]").partition("[")[2].split(",")) == set(extras) - {"dev"}
