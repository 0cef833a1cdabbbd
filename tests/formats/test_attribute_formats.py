"""GraphML, GML, DOT and node-link JSON."""

import pytest

import graphkit as gk

ABC = '<node id="a"/><node id="b"/><node id="c"/>'


def graphml(body, keys="", default="directed"):
    return f'<graphml>{keys}\n<graph edgedefault="{default}">\n{body}\n</graph></graphml>'


def columns(data):
    return {name: dict(column) for name, column in data.items()}


def test_a_graphml_default_weighs_the_edges_without_data(read, backend):
    keys = '<key id="w" for="edge" attr.name="weight" attr.type="int"><default>10</default></key>'
    body = '<edge source="a" target="b"/><edge source="b" target="c"/>'
    body += '<edge source="a" target="c"><data key="w">5</data></edge>'
    graph = read(graphml(body + ABC, keys), backend=backend)
    assert [edge.weight for edge in graph.edges()] == [10, 10, 5]
    assert gk.dijkstra(graph, "a").distance["c"] == 5


def test_graphml_that_mixes_directions_is_directed(read):
    body = '<edge source="a" target="b" id="ab"/><edge source="b" target="c" directed="true"/>'
    graph = read(graphml(ABC + body, default="undirected"))
    assert [edge[:2] for edge in graph.edges()] == [("a", "b"), ("b", "a"), ("b", "c")]
    assert columns(graph.edge_data) == {"id": {0: "ab", 1: "ab"}}


def test_nested_graphml_is_flattened_and_names_become_labels(read):
    keys = '<key id="n" attr.name="Name"/><key id="k" for="node" attr.name="ok" attr.type="boolean"/>'
    inner = '<graph><node id="y"><data key="n">Y</data><data key="k">True</data></node></graph>'
    graph = read(graphml(f'<node id="x">{inner}<data key="n">X</data></node>', keys))
    assert list(graph) == ["X", "Y"]
    assert columns(graph.vertex_data) == {"ok": {"Y": True}, "id": {"X": "x", "Y": "y"}}


@pytest.mark.parametrize("encoding", ["ISO-8859-2", "UTF-16", "Shift_JIS"])
def test_graphml_is_decoded_as_it_declares(read, encoding):
    text = f'<?xml version="1.0" encoding="{encoding}"?>' + graphml('<node id="§"/>')
    assert list(read(text.encode(encoding))) == ["§"]


def test_xml_entities_are_neither_fetched_nor_expanded(read, tmp_path):
    (own := tmp_path / "own.dtd").write_text('<!ENTITY e "inside">')
    uses = graphml('<node id="a"><data key="k">&e;</data></node>')
    for doctype in (
        f'[<!ENTITY e SYSTEM "{own.as_uri()}">]',
        f'SYSTEM "{own.as_uri()}"',
        '[<!ENTITY d "xx"><!ENTITY e "&d;&d;">]',
    ):
        with pytest.raises(gk.FormatError, match="entities"):
            read(f"<!DOCTYPE graphml {doctype}>{uses}")
    assert len(read(f'<!DOCTYPE graphml SYSTEM "{own.as_uri()}">{graphml(ABC)}')) == 3


def test_gml_without_labels_keeps_its_ids_and_parallel_edges(read):
    graph = read("graph [ node [ id 1 ] node [ id 2 ]" + " edge [ source 1 target 2 ]" * 2 + " ]")
    assert (list(graph), graph.edge_count, graph.directed) == ([1, 2], 2, False)


def test_gml_values(read):
    graph = read(
        """Creator "me" # a comment
        graph [ directed 1
          node [ id 0 label "R&amp;D &#233; #1" graphics [ x 1.5 ] tag 1 tag 2 ]
          node [ id 1 label "b" ]
          edge [ source 0 target 1 value 2.5E1 ] edge [ source 1 target 0 ] ]"""
    )
    assert [edge[:3] for edge in graph.edges()] == [("R&D é #1", "b", 25), ("b", "R&D é #1", 1)]
    assert columns(graph.vertex_data) == {"graphics": {"R&D é #1": {"x": 1.5}}, "tag": {"R&D é #1": [1, 2]}}


def test_labels_that_repeat_stay_a_column(read):
    graph = read('graph [ node [ id 4 label "a" ] node [ id 7 label "a" ] ]')
    assert columns(graph.vertex_data) == {"label": {4: "a", 7: "a"}}


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("digraph { a -> { b c } }", "ab ac"),
        ("digraph { {a; b} -> subgraph s { c -> d } -> e }", "cd ac ad bc bd ce de"),
        ("digraph { subgraph s { a } subgraph s { b } -> c }", "ac bc"),
        ("digraph { a -> {} -> b -> c }", "bc"),
        ("digraph { a, b -> c; a -> c }", "ac bc ac"),
        ("STRICT Graph g { a -- b; b -- a; a -- a }", "ab aa"),
        ('/* c */ digraph { // x -> y\n# 1\n rankdir=LR "" + "a":n:e -> <b> [x=1;][y="]"] }', "ab"),
    ],
)
def test_dot_statements(edges, text, expected):
    assert " ".join(u + v for u, v, _ in edges(text)) == expected


def test_dot_defaults_hold_from_their_place_to_the_end_of_their_subgraph(read):
    graph = read('digraph { 1 -> 2; { edge [weight=2.5] node [k=7] 2 -> 3 } 3 -> 4:p [w="a\\"\\nb"] }')
    assert [edge[:3] for edge in graph.edges()] == [(1, 2, 1), (2, 3, 2.5), (3, 4, 1)]
    assert columns(graph.vertex_data) == {"k": {3: 7}}
    assert columns(graph.edge_data) == {"headport": {2: "p"}, "w": {2: 'a"\nb'}}


def test_dot_labels_and_charset(read):
    text = 'graph { charset=latin1; 0 [label="é"]; 1 [label=<x<b>y</b>>] }'
    assert list(read(text.encode("latin-1"))) == list(read(text)) == ["é", "x<b>y</b>"]
    assert list(read('graph { node [label="\\N"]; a }')) == ["a"]


@pytest.mark.parametrize(
    "text",
    [
        '{"nodes": [{"id": "a"}, {"id": "b"}], "links": [{"source": "a", "target": "b", "value": 2}]}',
        '{"nodes": [{"name": "a"}, {"name": "b"}], "links": [{"source": 0, "target": 1, "value": 2}]}',
        '{"nodes": [{"name": "a"}, {"name": "b"}], "links": [{"source": "a", "target": "b", "value": 2}]}',
        '{"nodes": [{"id": "a"}, {"id": "b"}], "links": [{"source": 0, "target": 1, "weight": "2"}]}',
        '{"nodes": [{"id": 1, "label": "a"}, {"id": 2, "label": "b"}],'
        '"edges": [{"from": 1, "to": 2, "value": 2}]}',
        '{"multigraph": true, "edges": [{"source": "a", "target": "b", "key": 0, "weight": 2}]}',
    ],
)  # fmt: skip
def test_json_dialects_are_undirected_without_the_flag(read, text):
    assert read(text) == gk.MultiGraph([("a", "b", 2)], directed=False)
    assert read(text, directed=True) == gk.MultiGraph([("a", "b", 2)])


def test_the_weight_option_picks_an_attribute(read):
    text = '{"edges": [{"source": 1, "target": 2, "weight": 3, "km": 4}, {"source": 2, "target": 3}]}'
    graph = read(text, weight="km", default_weight=9)
    assert [edge.weight for edge in graph.edges()] == [4, 9]
    assert columns(graph.edge_data) == {"weight": {0: 3}}
    with pytest.raises(gk.InvalidValueError, match=r"'kms'.*'weight', 'km'"):
        read(text, weight="kms")


@pytest.mark.parametrize("one", ["graph { a }", 'graph [ node [ id "a" ] ]'])
def test_a_second_graph_is_announced(read, one):
    with pytest.warns(gk.FormatWarning, match="only the first graph"):
        assert list(read(f"{one}\n{one}")) == ["a"]


@pytest.mark.parametrize(
    ("suffix", "text", "line", "message"),
    [
        ("graphml", graphml(ABC)[:-12], 4, "cut off"),
        ("graphml", graphml(ABC + ABC), 3, "second vertex"),
        ("graphml", graphml("<node/>"), 3, "no id"),
        ("graphml", graphml("<hyperedge/>"), 3, "hyperedge"),
        ("graphml", "<html/>", 1, "expected <graphml>"),
        ("gml", "graph [\nnode [ id 1 ]\nnode [", 3, "ends inside"),
        ("gml", 'graph [\nnode [ label "a ]\n]', 2, "never closed"),
        ("gml", "graph [\nnode [ id 1 id 2 ]\n]", 2, "needs one id"),
        ("gml", 'graph [ node [ id 1 ]\nedge [ source 1 target 1 weight "x" ] ]', 2, "not a number"),
        pytest.param("gml", f"graph [ directed [ a {'9' * 5000} ] ]", None, "0 or 1", id="huge number"),
        ("dot", "digraph {\na -> b\n", 2, "the end of the file"),
        ("dot", "graph {\na -> b }", 2, "'--' in a graph"),
        ("dot", 'graph {\n"a }', 2, "never closed"),
        pytest.param("dot", f"graph {{ {'1' * 200_000}a }}", 1, "double quotes", id="long numeral"),
        ("dot", "graph {\n1a }", 2, "double quotes"),
        ("dot", "graph {\na -- b [weight=x] }", 2, "not a number"),
        ("json", '{"nodes": [],\n"links": [', 2, "cut off"),
        (
            "json",
            '{"links": [{"from": 1, "to": 2, "weight": 1}, {"from": 1, "to": 2, "weight": null}]}',
            None,
            "edge 1.*empty",
        ),
        ("json", "[1]", 1, '"nodes"'),
        ("json", '{"nodes": [1], "links": [{"source": 1, "target": 2}]}', None, "edge 0.*2"),
        ("json", '{"nodes": [{"id": null}], "links": []}', None, "node 0"),
        ("json", '{"links": [{"source": 1, "target": 2, "weight": NaN}]}', None, "not a number"),
    ],
)
def test_a_malformed_or_cut_off_file_says_where(read, suffix, text, line, message):
    with pytest.raises(gk.FormatError, match=message) as caught:
        read(text, suffix)
    assert caught.value.line == line
