"""The shapes in which programs and people save a graph as JSON."""

import json

import pytest

import graphkit as gk

ROADS = [("a", "b", 4), ("b", "c", 1.5)]
RECORDS = [{"source": u, "target": v, "weight": weight} for u, v, weight in ROADS]
ELEMENTS = {"nodes": [{"data": {"id": u}} for u in "abc"], "edges": [{"data": edge} for edge in RECORDS]}
KEYED = [{"source": u, "target": v, "attributes": {"weight": weight}} for u, v, weight in ROADS]

SHAPES = {
    "Cytoscape": {"elements": ELEMENTS},
    "Cytoscape's groups alone": ELEMENTS,
    "Cytoscape's flat list": {"elements": ELEMENTS["nodes"] + ELEMENTS["edges"]},
    "that list alone": ELEMENTS["edges"] + ELEMENTS["nodes"],
    "graphology": {"options": {"type": "mixed"}, "nodes": [{"key": u} for u in "abc"], "edges": KEYED},
    "graphology without nodes": {"edges": KEYED},
    "JSON Graph Format": {"graph": {"nodes": {u: {} for u in "abc"}, "edges": RECORDS}},
    "links as lists": {"directed": True, "nodes": list("abc"), "edges": ROADS},
    "links under another name": {"isDirected": True, "nodes": list("abc"), "roads": RECORDS},
    "records": RECORDS,
    "records in a section": {"version": 1, "roads": RECORDS},
    "dict in a section": {"adjacency": {"a": {"b": 4}, "b": {"c": 1.5}}},
    "dict of distances": {"a": [{"neighbor": "b", "km": 4}], "b": [{"neighbor": "c", "km": 1.5}]},
    "records under other names": [{"id": 7, "km": weight, "to": v, "from": u} for u, v, weight in ROADS],
    "rows": ROADS,
    "rows under a header": [["from", "to", "km"], *ROADS],
    "rows with attributes": [[u, v, {"weight": weight}] for u, v, weight in ROADS],
    "columns": {"source": ["a", "b"], "target": ["b", "c"], "weight": [4, 1.5]},
    "dict of weights": {"a": {"b": 4}, "b": {"c": 1.5}},
    "dict of attributes": {"a": {"b": {"weight": 4}}, "b": {"c": {"weight": 1.5}}, "c": {}},
    "dict of parallel edges": {"a": {"b": {"0": {"weight": 4}}}, "b": {"c": {"0": {"weight": 1.5}}}},
    "dict of pairs": {"a": [["b", 4]], "b": [["c", 1.5]]},
    "dict of objects": {"a": [{"to": "b", "weight": 4}], "b": [{"to": "c", "weight": 1.5}]},
}


@pytest.mark.parametrize("suffix", ["json", ""])
@pytest.mark.parametrize("shape", SHAPES)
def test_each_shape_gives_the_same_edges(read, shape, suffix):
    graph = read(json.dumps(SHAPES[shape]), suffix)
    assert (graph.directed, [edge[:3] for edge in graph.edges()]) == (True, ROADS)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("\n".join(map(json.dumps, RECORDS)), ROADS),
        ('{"1": [2, 3], "2": [3]}', [(1, 2, 1), (1, 3, 1), (2, 3, 1)]),
        ("[[1, 2], [2], []]", [(0, 1, 1), (0, 2, 1), (1, 2, 1)]),
        ("[[0, 5, 0], [5, 0, 0], [0, 0, 0]]", [(0, 1, 5), (1, 0, 5)]),
        ('[["1", "2"]]', [("1", "2", 1)]),
        ("[[[0, 0], [0, 1]]]", [((0, 0), (0, 1), 1)]),
        ('{"source": {"sink": 3}, "sink": {"source": 0}}', [("source", "sink", 3), ("sink", "source", 0)]),
        ('{"links": [{"source": 0, "target": 1, "data": {"weight": "4"}}]}', [(0, 1, 4)]),
        ('{"graph": {}, "links": [{"source": 0, "target": 1, "data": {"weight": "4"}}]}', [(0, 1, 1)]),
        ("[]", []),
    ],
)
def test_values_keep_their_types(edges, text, expected):
    assert edges(text, "json") == expected


def test_graphology_may_mix_both_kinds_of_edge(read):
    nodes = [{"key": "a", "attributes": {"x": 1}}, {"key": "b"}]
    links = [
        {"key": "geid_1_0", "source": "a", "target": "b", "undirected": True},
        {"source": "a", "target": "a"},
    ]
    expected = gk.MultiGraph([("a", "b"), ("b", "a"), ("a", "a")])
    expected.vertex_data["x"] = {"a": 1}
    assert read(json.dumps({"nodes": nodes, "edges": links})) == expected
    assert not read(
        json.dumps({"nodes": nodes, "edges": links[1:], "options": {"type": "undirected"}})
    ).directed


def test_cytoscape_s_positions_become_columns(read):
    graph = read('{"elements": {"nodes": [{"data": {"id": "a"}, "position": {"x": 1, "y": 2}}]}}')
    assert {name: column["a"] for name, column in graph.vertex_data.items()} == {"x": 1, "y": 2}


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ('{"name": "app", "version": 1}', "expected an object with"),
        ('{"type": "FeatureCollection", "features": []}', "GeoJSON"),
        ('[{"source": "a", "target": null}]', "edge 0 has None"),
        ('[{"source": "a", "target": "b", "weight": "far"}]', "row 1: the weight 'far'"),
        ('[{"nodes": [], "links": []}, {"nodes": [], "links": []}]', "list of graphs"),
        ('{"elements": {"nodes": [1]}}', "Cytoscape"),
        ("[1, 2]", "expected an object with"),
    ],
)
def test_json_that_is_no_graph_is_refused(read, text, message):
    with pytest.raises(gk.FormatError, match=message):
        read(text, "json")


def test_a_section_that_is_left_out_is_announced(edges):
    with pytest.warns(gk.FormatWarning, match="only 'roads' was read, and not 'cities'"):
        assert edges(json.dumps({"cities": list("abc"), "roads": ROADS})) == ROADS


@pytest.mark.parametrize("form", ["records", "split", "table", "index", "columns", "parquet"])
def test_a_matrix_that_pandas_saved_is_a_matrix(outcome, form):
    frame = pytest.importorskip("pandas").DataFrame(
        [[0, 4, 0], [0, 0, 1.5], [0, 0, 0]], list("abc"), list("abc")
    )
    graph, said = outcome(frame.to_parquet() if form == "parquet" else frame.to_json(orient=form))
    assert (graph.reversed() if form == "columns" else graph) == gk.MultiGraph(ROADS)
    assert ("orient='index'" in said) if form in ("index", "columns") else not said


def test_a_dict_of_attributes_is_not_taken_for_neighbours_in_silence(read):
    with pytest.warns(gk.FormatWarning, match="'age' was read as a vertex"):
        read('{"ann": {"age": 3}, "bob": {"age": 4}}')


@pytest.mark.parametrize("directed", [True, False])
@pytest.mark.parametrize("form", ["cytoscape_data", "adjacency_data", "to_dict_of_dicts"])
def test_we_open_the_json_of_networkx(read, form, directed):
    nx = pytest.importorskip("networkx")
    edges = [(1, 2, 4), (1, 2, 5), (2, 2, 1.5)]
    theirs = (nx.MultiDiGraph if directed else nx.MultiGraph)()
    theirs.add_weighted_edges_from(edges)
    options = {"directed": directed} if form == "to_dict_of_dicts" else {}
    assert read(json.dumps(getattr(nx, form)(theirs)), **options) == gk.MultiGraph(edges, directed=directed)


@pytest.mark.parametrize("directed", [True, False])
def test_we_open_the_json_of_rustworkx(read, directed):
    rx = pytest.importorskip("rustworkx")
    theirs = (rx.PyDiGraph if directed else rx.PyGraph)()
    theirs.add_nodes_from("abc")
    theirs.add_edges_from([(0, 1, 4), (1, 2, 1.5)])
    text = rx.node_link_json(
        theirs, node_attrs=lambda u: {"name": u}, edge_attrs=lambda x: {"weight": str(x)}
    )
    assert read(text) == gk.MultiGraph(ROADS, directed=directed)


@pytest.mark.parametrize("orient", ["records", "columns", "index", "split", "values", "table"])
def test_we_open_the_json_of_pandas(edges, orient):
    frame = pytest.importorskip("pandas").DataFrame(RECORDS)
    assert edges(frame.to_json(orient=orient)) == ROADS
