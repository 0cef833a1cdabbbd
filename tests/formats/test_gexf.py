import pytest

import graphkit as gk

SAMPLE = """<?xml version="1.0" encoding="UTF-8"?>
<gexf xmlns="http://gexf.net/1.3" xmlns:viz="http://gexf.net/1.3/viz" version="1.3">
<meta><creator>someone</creator></meta>
<graph defaultedgetype="directed">
<attributes class="node">
  <attribute id="0" title="open" type="boolean"><default>true</default></attribute>
  <attribute id="1" title="tags" type="liststring"/>
</attributes>
<attributes class="edge"><attribute id="0" title="lanes" type="integer"/></attributes>
<nodes>
  <node id="7" label="Oslo">
    <attvalues><attvalue for="0" value="false"/><attvalue for="1" value="[a, 'b, c']"/></attvalues>
    <viz:position x="1.5" y="-2"/><viz:size value="3"/><viz:color r="255" g="0" b="16"/>
    <nodes><node id="8" label="Åre"><attvalues><attvalue for="1" value="x|y"/></attvalues></node></nodes>
  </node>
</nodes>
<edges>
  <edge id="0" source="7" target="8" weight="2.5" start="2001">
    <attvalues><attvalue for="0" value="2"/></attvalues>
  </edge>
  <edge id="1" source="8" target="7" type="mutual" label="back"/>
</edges>
</graph></gexf>"""


def gexf(inside, graph=""):
    return f"<gexf><graph {graph}>\n{inside}</graph></gexf>"


def columns(data):
    return {name: dict(column) for name, column in data.items()}


@pytest.mark.parametrize("suffix", ["gexf", "xml", ""])
def test_attributes_positions_and_kinds_of_edge_are_read(read, suffix):
    graph = read(SAMPLE, suffix)
    assert [edge[:3] for edge in graph.edges()] == [
        ("Oslo", "Åre", 2.5),
        ("Åre", "Oslo", 1),
        ("Oslo", "Åre", 1),
    ]
    assert columns(graph.edge_data) == {"start": {0: 2001}, "lanes": {0: 2}, "label": {1: "back", 2: "back"}}
    assert columns(graph.vertex_data) == {
        "id": {"Oslo": 7, "Åre": 8},
        "open": {"Oslo": False, "Åre": True},
        "tags": {"Oslo": ["a", "b, c"], "Åre": ["x", "y"]},
        "parent": {"Åre": "7"},
        **{
            name: {"Oslo": value}
            for name, value in {"x": 1.5, "y": -2, "size": 3, "color": "#ff0010"}.items()
        },
    }


def test_edges_are_undirected_unless_the_file_says_otherwise(read):
    assert read(gexf('<edges><edge source="1" target="2"/></edges>')) == gk.MultiGraph(
        [(1, 2)], directed=False
    )


def test_a_weight_that_changes_over_time_is_announced(edges):
    values = '<attvalue for="weight" value="2" start="1"/><attvalue for="weight" value="3" start="2"/>'
    with pytest.warns(gk.FormatWarning, match="line 2: 'weight' changes over time"):
        assert edges(gexf(f'<edge source="a" target="b">{values}</edge>')) == [("a", "b", 3)]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (SAMPLE[:-40], "cut off"),
        (gexf('<edge source="a"/>'), "line 2: <edge> has no target"),
        (gexf('<edge source="a" target="b" weight="far"/>'), "line 2: .*'far'"),
        (gexf('<edge source="a" target="b" type="both"/>'), "line 2: type must be"),
        (gexf('<node id="a"/><node id="a"/>'), "second vertex"),
        (gexf('<node id="a"><color r="300" g="0" b="0"/></node>'), "0 to 255"),
        ('<!DOCTYPE gexf [<!ENTITY a "b">]>' + gexf(""), "entities"),
        ("<gexf/>", "no <graph>"),
    ],
)
def test_a_malformed_file_is_refused(read, text, message):
    with pytest.raises(gk.FormatError, match=message):
        read(text, "gexf")


@pytest.mark.parametrize("axes", ["x", "xy", "xyz"])
def test_positions_come_back_with_the_axes_that_they_had(read, write, axes):
    graph = gk.MultiGraph([("a", "b")])
    for axis in axes:
        graph.vertex_data[axis] = {"a": 0.1 + 0.2}
    content, losses = write(graph, "gexf")
    assert (read(content), losses, b"<viz:position" in content) == (graph, "", len(axes) > 1)


def test_networkx_and_we_open_each_other_s_attributes_and_positions(tmp_path):
    nx = pytest.importorskip("networkx")
    graph = gk.MultiGraph([("a <&>", "b", 2.5), ("b", "b", float("inf"))])
    graph.edge_data["lanes"] = {0: 2}
    graph.vertex_data.update(x=[1.0, 2.0], y=[3.0, 4.0], z=[0.0, 5.0], open=[True, False])
    gk.write(graph, path := tmp_path / "graph.gexf")
    theirs = nx.read_gexf(path)
    assert theirs.nodes["b"] == {"label": "b", "open": False, "viz": {"position": {"x": 2, "y": 4, "z": 5}}}
    assert theirs.edges["a <&>", "b"] == {"id": "0", "weight": 2.5, "lanes": 2}
    nx.write_gexf(theirs, path)
    assert gk.read(path) == graph
