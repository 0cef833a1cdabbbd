"""Forms that a specification allows, or that other programs write, beyond the usual ones."""

import pytest

import graphkit as gk

MATRIX = "%%MatrixMarket matrix coordinate real "
GRAPHML = '<graphml><graph><node id="a"/>{}</graph></graphml>'
NETWORK = "*Vertices 2\n*Arcs\n1 2\n"
NODES, LOOP = "node [ id 1 ] node [ id 2 ]", "edge [ source 1 target 1 directed 1 ]"
MIXED = [(1, 2, 1), (2, 1, 1), (1, 1, 1)]


@pytest.mark.parametrize(
    ("suffix", "text", "expected"),
    [
        ("mtx", MATRIX + "general\n2 2 1\n1 2 1.5D+01\n", [(1, 2, 15.0)]),
        ("col", "p edge 3 2\ne 1 2 5\ne 2 3 1\n", [(1, 2, 5), (2, 3, 1)]),
        ("col", "p edges 2 1\ne 1 2\n\x1a", [(1, 2, 1)]),
        ("net", "/* a note */\n*Description roads\n" + NETWORK, [(1, 2, 1)]),
        ("paj", "*Partition p\n*Vertices 2\n7\n7\n*Network n\n" + NETWORK, [(1, 2, 1)]),
        ("net", "*Vertices 2\n*Matrix\n0 3\n0 0\n", [(1, 2, 3)]),
        ("asn", "p asn 2 1\nn 1\na 1 2 7\n", [(1, 2, 7)]),
        ("gr", "3 2\n2\n1 3\n2\n", [(1, 2, 1), (2, 3, 1)]),
        ("gr", "3 3\n2 3\n1 3\n1 2\n", [(1, 2, 1), (1, 3, 1), (2, 3, 1)]),
        ("txt", "5 5\n2 5\n1 3\n2 4\n3 5\n1 4\n", [(1, 2, 1), (1, 5, 1), (2, 3, 1), (3, 4, 1), (4, 5, 1)]),
        ("ncol", "3 2\n1 2\n2 3\n", [(3, 2, 1), (1, 2, 1), (2, 3, 1)]),
        ("graphml", GRAPHML.format('<edge source="a" target="z"/>'), [("a", "z", 1)]),
        ("gml", f"graph [ directed 1 {NODES} edge [ source 1 target 2 directed 0 ] {LOOP} ]", MIXED),
        ("gml", f"graph [ {NODES} edge [ source 1 target 2 ] {LOOP} ]", MIXED),
        ("dot", r'digraph { "C:\new\lib" -> "C:\rew\nib" }', [(r"C:\new\lib", r"C:\rew\nib", 1)]),
        ("dot", r'digraph { "a\nb" -> "a\lb" }', [(r"a\nb", r"a\lb", 1)]),
        ("dot", r'digraph { "a\nb" -> "&amp;" }', [("a\nb", "&", 1)]),
        ("dot", 'digraph { "&" -> "&amp;" }', [("&", "&amp;", 1)]),
        (
            "dot",
            "graph { a -- b [key=x]; b -- a [key=x, weight=2]; a -- b [key=y] }",
            [("a", "b", 2), ("a", "b", 1)],
        ),
        ("graphml", GRAPHML.format('<edge source="a" target="a" weight="3"/>'), [("a", "a", 3)]),
        ("json", '{"nodes": [1, 2], "links": [], "edges": [{"source": 1, "target": 2}]}', [(1, 2, 1)]),
        ("json", '{"nodes": ["1", "2"], "links": [{"source": 1, "target": 2}]}', [("1", "2", 1)]),
        (
            "json",
            '{"nodes": ["a", "b"], "links": [{"source": {"id": "b"}, "target": {"index": 0}}]}',
            [("b", "a", 1)],
        ),
    ],
)
def test_a_dialect_gives_its_edges(edges, suffix, text, expected):
    assert edges(text, suffix) == expected


@pytest.mark.parametrize(
    ("suffix", "text", "message"),
    [
        ("mtx", MATRIX + "skew-symmetric\n2 2 1\n2 2 5\n", "row 2 .* diagonal"),
        ("min", "p min 2 0\nn 1 inf\n", "line 2: .*finite"),
        ("graphml", GRAPHML.format('<locator href="rest.graphml"/>'), "line 1: .*not fetched"),
        ("json", '{"links": [{"source": 1, "target": 2}], "edges": [{"source": 2, "target": 3}]}', "both"),
    ],
)
def test_what_would_be_misread_is_refused(read, suffix, text, message):
    with pytest.raises(gk.FormatError, match=message):
        read(text, suffix)


def test_integers_that_may_be_ids_or_positions_get_a_warning(edges):
    with pytest.warns(gk.FormatWarning, match="ids, not as their positions"):
        assert edges('{"nodes": ["1", "2", "3"], "links": [{"source": 1, "target": 2}]}') == [("1", "2", 1)]


@pytest.mark.parametrize("more", ["*Partition p\n*Vertices 2\n1\n2\n", "*Network n\n" + NETWORK, NETWORK])
def test_a_pajek_matrix_may_be_followed_by_other_things(edges, more):
    with pytest.warns(gk.FormatWarning, match="line 5: only the first network"):
        assert edges("*Vertices 2\n*Matrix\n0 3\n0 0\n" + more) == [(1, 2, 3)]


def test_numbers_that_are_declared_as_strings_are_numbers_from_osmnx_and_else_explained(read):
    keys = '<key id="d1" for="edge" attr.name="length" attr.type="string"/>'
    text = (
        '<graphml>{}<graph><edge source="1" target="2"><data key="d1">55.114</data></edge></graph></graphml>'
    )
    roads = read(text.format('<key id="d0" for="graph" attr.name="crs" attr.type="string"/>' + keys))
    assert gk.dijkstra(roads, 1, weight="length").distance[2] == 55.114
    with pytest.raises(gk.InvalidValueError, match=r"is text.*read\(\.\.\., weight='length'\)"):
        gk.dijkstra(read(text.format(keys)), 1, weight="length")
    assert read(text.format(keys), weight="length").weight(1, 2) == 55.114


def test_a_colouring_file_may_weigh_its_vertices(read):
    assert dict(read("p edge 2 1\nn 2 5\ne 1 2\n").vertex_data["weight"]) == {2: 5}


def test_a_gml_node_without_edges_needs_no_id(read):
    assert list(read("graph [ node [ ] node [ id 0 ] node [ ] ]")) == [1, 0, 2]


def test_a_pajek_time_span_may_hold_blanks(read):
    graph = read("*Vertices 2\n*Arcs\n1 2 5 [1, 3-4] c Red\n")
    assert {name: values[0] for name, values in graph.edge_data.items()} == {"c": "Red", "time": "[1, 3-4]"}
