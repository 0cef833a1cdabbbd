import csv
import io
from decimal import Decimal
from fractions import Fraction
from math import inf
from pathlib import Path

import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st

import graphkit as gk
from support import FORMS, build, cases

WITH_DATA = ["graphml", "gexf", "gml", "dot", "json"]
WITH_LABELS = [*WITH_DATA, "net", "csv", "tsv", "edgelist", "parquet"]
ALL = [*WITH_LABELS, "gr", "mtx", "graph", "pace", "max", "min"]

TRICKY = [
    *["C#", "San Jose", "db:1", "x,y", "a;b", "a|b", " a ", "é😀", '"', "'", "\\", "a\\", "\\N", '\\"'],
    *["=1+1", "'=1", "-a", "@a", "#a", "# a", "%a", "<b>", "&amp;", "]]>", "a\nb", "a\r\nb", "\t"],
    *["{a}", "007", "```", "0x1"],
    *["source", "target", "node", "*Arcs", "sep=;", "\ufeff", "a\u2028b", "a\xa0b", "1.5", "nan", "-5", "p"],
]  # fmt: skip
TEXTS = st.sampled_from(TRICKY) | st.text(max_size=4) | st.text("\"'\\ ,=#&;1\n\t", max_size=4)
VALUES = st.sampled_from(
    [TEXTS, st.integers(), st.floats(allow_nan=False), st.booleans(), TEXTS | st.integers()]
)
NAMES = TEXTS | st.sampled_from(["weight", "name", "label", "id", "value", "type", "key", "x", "y"])


@pytest.mark.parametrize("suffix", WITH_LABELS)
@pytest.mark.parametrize("directed", [True, False])
def test_text_stays_text(read, write, suffix, directed):
    graph = gk.MultiGraph(zip(TRICKY, TRICKY[::-1]), directed=directed)
    content, losses = write(graph, suffix)
    assert (read(content, suffix), losses) == (graph, "")


@pytest.mark.parametrize("suffix", ["txt", "edgelist", "ncol", "csv"])
@pytest.mark.parametrize(
    "edges",
    [
        [("a:", "b:")],
        [("graph", "TD")],
        [("x", "y"), ("1", "2")],
        [("a", "b"), ("from", "to")],
        [(2, 1), (1, 2)],
    ],
)
def test_a_table_that_we_wrote_is_taken_for_nothing_else(read, write, suffix, edges):
    assert read(write(gk.MultiGraph(edges), suffix)[0], suffix) == gk.MultiGraph(edges)


@pytest.mark.parametrize("suffix", [*WITH_LABELS, "gr", "mtx"])
def test_numbers_stay_exact(read, write, suffix):
    weights = [0.1 + 0.2, 1234567890123456.0, 10**30, 2**53 + 1, 1e300, 5e-324, -1e-7, 0, inf, 7**9000]
    content, losses = write(gk.MultiGraph((1, i, w) for i, w in enumerate(weights, 1)), suffix)
    back = [edge.weight for edge in read(content, suffix).edges()]
    assert (back == weights, list(map(type, back)), losses) == (True, list(map(type, weights)), "")


@pytest.mark.parametrize("suffix", ALL)
@settings(max_examples=40)
@given(cases(low=-2), st.sampled_from(FORMS))
def test_a_graph_comes_back_unless_write_says_otherwise(read, write, suffix, case, form):
    graph = case.build(form)
    content, losses = write(graph, suffix, lossy=True)
    back = read(content, suffix)
    assert losses or gk.MultiGraph(
        (edge[:3] for edge in back.edges()), vertices=back, directed=back.directed
    ) == case.build("hashlist")
    try:
        write(graph, suffix)
    except gk.FormatError:
        assert losses
    else:  # Whatever was lost, the same arcs are there, with the same weights.
        arcs = [float(edge.weight) for u in back for edge in back.out_edges(u)]
        assert sorted(arcs) == sorted(float(arc[2]) for arc in case.arcs())


@st.composite
def graphs_with_data(draw):
    labels = draw(st.lists(TEXTS, min_size=1, max_size=4, unique=True))
    graph = gk.MultiGraph(zip(labels, labels[::-1]), directed=draw(st.booleans()))
    for data, keys in ((graph.edge_data, range(len(labels))), (graph.vertex_data, labels)):
        for name in draw(st.lists(NAMES, max_size=2)):
            data[name] = draw(st.dictionaries(st.sampled_from(keys), draw(VALUES), min_size=1))
    return graph


@pytest.mark.parametrize("suffix", WITH_LABELS)
@given(graphs_with_data())
@example(graph=gk.MultiGraph([("1", "2")]))
@example(graph=gk.MultiGraph([("\ud800", "\0"), (1, "1")]))
def test_labels_and_data_come_back_unless_write_says_otherwise(read, write, suffix, graph):
    content, losses = write(graph, suffix)
    back = read(content, suffix)
    assert (len(back), back.edge_count, back.directed) == (len(graph), graph.edge_count, graph.directed)
    assert losses or back == graph


def sample(suffix):
    """A graph that uses what the format holds."""
    if suffix in ("max", "min"):
        costs = (2, 1) if suffix == "min" else ()
        ends = {"supply": {1: 2, 3: -2}} if costs else {"source": 1, "sink": 3}
        return gk.FlowNetwork([(1, 2, 3, *costs), (2, 3, inf)], vertices=[1, 2, 3, 4], **ends)
    if suffix in ("gr", "mtx"):
        return gk.MultiGraph([(2, 1, 0.1), (1, 3, 10**30), (3, 3, 0)], vertices=[1, 2, 3, 4])
    if suffix in ("pace", "graph"):
        graph = gk.MultiGraph([(1, 2, 5 if suffix == "graph" else 1), (2, 4)], vertices=[3], directed=False)
        if suffix == "graph":
            graph.vertex_data["weight"] = {vertex: (vertex, 0) for vertex in graph}
        return graph
    edges = [("gone", "Åre"), ("Åre", "x,y", 0.1), ("Åre", "x,y", 10**30), ('=a "b"', '=a "b"', -2)]
    graph = gk.MultiGraph(edges)
    graph.remove_vertex("gone")
    if suffix not in ("net", "edgelist"):
        graph.edge_data["road"] = {1: "<A1>", 3: "007"}
        graph.edge_data["value"] = {2: 2.5}
    if suffix in WITH_DATA:
        graph.add_vertex("alone")
        graph.vertex_data["name"] = dict(zip(graph, "abcd"))
    return graph


@pytest.mark.parametrize("suffix", ALL)
def test_each_format_holds_its_sample(read, write, suffix):
    content, losses = write(sample(suffix), suffix)
    assert (read(content, suffix), losses) == (sample(suffix), "")
    assert read(content) == sample(suffix)
    assert suffix == "parquet" or read(content.replace(b"\n", b" \r\n")) == sample(suffix)


@pytest.mark.parametrize("suffix", ALL)
def test_files_of_earlier_releases_open_whole(suffix):
    """These files are never written again: they stand for the files that users have."""
    assert gk.read(Path(__file__).with_name("fixtures") / f"sample.{suffix}") == sample(suffix)


@pytest.mark.parametrize("suffix", ALL)
def test_the_backend_does_not_show_in_the_file(write, suffix):
    edges = [("b", "a", 2), ("a", "c", 3), ("b", "c", 4)]
    files = {write(build(form, edges, directed=False), suffix, lossy=True) for form in FORMS[:3]}
    assert len(files) == 1


@pytest.mark.parametrize("suffix", [*WITH_DATA, "net", "edgelist", "parquet"])
@pytest.mark.parametrize("labels", [("1", "2"), (5, -7)])
def test_integers_and_texts_of_digits_stay_apart(read, write, suffix, labels):
    content, losses = write(gk.SimpleGraph([labels]), suffix)
    assert (tuple(read(content, suffix)), losses) == (labels, "")


def test_json_holds_tuples_and_mixed_labels(read, write):
    graph = gk.MultiGraph([((0, (1, "a")), 1), ("1", 2.5)])
    graph.edge_data["tags"] = {0: [1, {"a": None}]}
    assert read(write(graph, "json")[0]) == graph


def test_a_spreadsheet_finds_no_formula_and_numbers_get_no_escape(write):
    graph = gk.MultiGraph([("=1+1", "@a", -2.5), ("-a", " +b", -3), ("-5", "\tc")])
    graph.edge_data["=name"] = {0: "=x"}
    rows = list(csv.reader(io.StringIO(write(graph, "csv")[0].decode())))
    assert rows == [
        ["source", "target", "weight", "'=name"],
        ["'=1+1", "'@a", "-2.5", "'=x"],
        ["'-a", "' +b", "-3", ""],
        ["-5", "'\tc", "1", ""],
    ]


@pytest.mark.parametrize(
    ("edges", "directed", "suffix", "loss", "left"),
    [
        ([(1, 2)], True, "graph", "no directions", [(1, 2, 1)]),
        ([(1, 2, 3), (1, 2, 2)], False, "graph", "parallel", [(1, 2, 2)]),
        ([(1, 2), (2, 2)], False, "graph", "no loops", [(1, 2, 1)]),
        ([(1, 2, 0.5)], False, "graph", "positive", [(1, 2, 1)]),
        ([(1, 2, 3)], False, "pace", "no weights", [(1, 2, 1)]),
        ([(1, 2, -1)], True, "max", "negative", [(1, 2, 0)]),
        ([(1, 2, Fraction(1, 3))], True, "csv", "rounds", [(1, 2, 1 / 3)]),
    ],
)
def test_another_network_is_written_only_on_request(read, write, edges, directed, suffix, loss, left):
    graph = gk.MultiGraph(edges, directed=directed)
    with pytest.raises(gk.FormatError, match=f"{loss}.*lossy=True"):
        write(graph, suffix)
    content, losses = write(graph, suffix, lossy=True)
    assert loss in losses
    assert [edge[:3] for edge in read(content, suffix).edges()] == left


@pytest.mark.parametrize(
    ("graph", "suffix", "loss"),
    [
        (gk.SimpleGraph([("a", "b")]), "gr", "numbered 1 to 2"),
        (gk.SimpleGraph([(1, 0)]), "mtx", "1 higher"),
        (gk.SimpleGraph([(1, 2)], directed=False), "sp", "two arcs"),
        (gk.SimpleGraph([(1, 2)], vertices=[3]), "tsv", "without edges"),
        (gk.SimpleGraph([((0, 1), 2)]), "graphml", "only as text"),
        (gk.SimpleGraph([("1", "2")]), "csv", "come back as integers"),
        (gk.MultiGraph([(1, 2, Decimal("0.1"))]), "json", "nearest floats"),
        (gk.MultiGraph([(1, 2), (1, 2)]), "mtx", "add up"),
        (sample("csv"), "net", "edge_data 'road', 'value'"),
        (sample("max"), "gml", "source and the sink"),
        (sample("min"), "dot", "supplies"),
        (sample("min"), "max", "edge_data 'cost', 'lower'"),
    ],
)
def test_lesser_losses_are_warnings(write, graph, suffix, loss):
    assert loss in write(graph, suffix)[1]
