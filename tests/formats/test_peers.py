"""Other programs open what we write, and we open what they write."""

import json
import shutil
import subprocess
import warnings
from xml.etree import ElementTree

import pytest

import graphkit as gk

EDGES = [("C#", 'a "b" & <c>', 0.1 + 0.2), ("San José", "C#", 1e30), ("x,y", "C#", 2.0)]
NUMBERED = [(1, 2, 3), (2, 3, 4), (1, 4, 5)]
graphviz = pytest.mark.skipif(not shutil.which("dot"), reason="Graphviz is not installed")


@pytest.fixture
def saved(tmp_path):
    def saved(graph, suffix):
        gk.write(graph, path := tmp_path / f"graph.{suffix}")
        return str(path)

    return saved


def same(found, edges=EDGES, directed=True):
    return gk.MultiGraph(found, directed=directed) == gk.MultiGraph(edges, directed=directed)


@pytest.mark.parametrize("directed", [True, False])
@pytest.mark.parametrize("suffix", ["graphml", "gexf", "gml", "json", "net", "edgelist"])
def test_networkx_opens_our_files(saved, suffix, directed):
    nx = pytest.importorskip("networkx")
    # NetworkX decodes no escapes in the last two formats.
    edges = [("a", "b", 0.5), ("b", "c", 1e30)] if suffix in ("net", "edgelist") else EDGES
    edges = [*edges, edges[0]]
    with open(saved(gk.MultiGraph(edges, directed=directed), suffix), "rb") as file:
        if suffix == "json":
            theirs = nx.node_link_graph(json.load(file), edges="edges")
        elif suffix == "edgelist":
            theirs = nx.read_weighted_edgelist(
                file, create_using=nx.MultiDiGraph if directed else nx.MultiGraph
            )
        else:
            theirs = getattr(nx, "read_pajek" if suffix == "net" else f"read_{suffix}")(file)
    assert theirs.is_directed() == directed
    assert same(theirs.edges(data="weight"), edges, directed)


@pytest.mark.parametrize("writer", ["graphml", "gexf", "gml", "pajek", "edgelist", "weighted_edgelist"])
def test_we_open_the_files_of_networkx(tmp_path, writer):
    nx = pytest.importorskip("networkx")
    edges = EDGES if writer in ("graphml", "gexf", "gml") else [("a", "b", 0.5), ("b", "c", 2)]
    theirs = nx.MultiDiGraph()
    theirs.add_weighted_edges_from(edges)
    getattr(nx, f"write_{writer}")(theirs, tmp_path / "graph")
    assert same((edge[:3] for edge in gk.read(tmp_path / "graph").edges()), edges)


@pytest.mark.parametrize("writer", ["adjlist", "edgelist"])
@pytest.mark.parametrize("family", [("grid_2d_graph", 3, 2), ("path_graph", 4), ("petersen_graph",)])
def test_we_open_the_lists_of_networkx(tmp_path, writer, family):
    nx = pytest.importorskip("networkx")
    theirs = getattr(nx, family[0])(*family[1:])
    getattr(nx, f"write_{writer}")(theirs, tmp_path / "graph")
    assert gk.read(tmp_path / "graph", directed=False) == gk.MultiGraph(theirs.edges, directed=False)


@pytest.mark.parametrize("edges", [[("a", "b", 0.5), ("b", "c", 2)], [("from", "to", 1), ("to", "b", 1)]])
def test_igraph_and_we_open_our_ncol(saved, edges):
    path = saved(gk.MultiGraph(edges), "ncol")
    theirs = pytest.importorskip("igraph").Graph.Read_Ncol(path)
    assert [(*theirs.vs[e.tuple]["name"], e["weight"]) for e in theirs.es] == edges
    assert gk.read(path) == gk.MultiGraph(edges)


@pytest.mark.parametrize(("suffix", "label"), [("graphml", "id"), ("gml", "label"), ("net", "name")])
def test_igraph_opens_our_files(saved, suffix, label):
    igraph = pytest.importorskip("igraph")
    # In each format, igraph leaves the escape of one of these characters undecoded.
    unread = {"graphml": "&", "gml": "é", "net": '"'}[suffix]
    edges = [(u.replace(unread, ""), v.replace(unread, ""), w) for u, v, w in EDGES]
    theirs = igraph.Graph.Read(saved(gk.MultiGraph(edges), suffix))
    names = theirs.vs[label]
    assert theirs.is_directed()
    assert same(((names[e.source], names[e.target], e["weight"]) for e in theirs.es), edges)


@pytest.mark.parametrize("writer", ["graphml", "gml", "pajek", "dot", "ncol"])
def test_we_open_the_files_of_igraph(tmp_path, writer):
    igraph = pytest.importorskip("igraph")
    edges = [("a", "b", 0.5), ("b", "c", 2)]
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", RuntimeWarning)
        igraph.Graph.TupleList(edges, directed=True, weights=True).write(str(tmp_path / "graph"), writer)
    assert same((edge[:3] for edge in gk.read(tmp_path / "graph").edges()), edges)


def test_igraph_solves_our_flow_file(saved):
    igraph = pytest.importorskip("igraph")
    theirs = igraph.Graph.Read_DIMACS(saved(gk.FlowNetwork(NUMBERED, source=1, sink=3), "max"), directed=True)
    assert theirs.maxflow_value(theirs["source"], theirs["target"], "capacity") == 3


@pytest.mark.parametrize("directed", [True, False])
@pytest.mark.parametrize("weight", [1, 7, 0.1 + 0.2, 10**30])
def test_scipy_opens_our_matrices(saved, directed, weight):
    mmread = pytest.importorskip("scipy.io").mmread
    matrix = mmread(saved(gk.MultiGraph([(1, 2, weight), (2, 2)], directed=directed), "mtx"))
    assert matrix.toarray().tolist() == [[0, float(weight)], [0 if directed else float(weight), 1]]


def test_pandas_opens_our_tables(saved):
    pandas = pytest.importorskip("pandas")
    frame = pandas.read_csv(saved(gk.MultiGraph(EDGES), "csv"), converters={"weight": float})
    assert list(frame.itertuples(index=False, name=None)) == EDGES


@graphviz
def test_graphviz_shows_our_labels_as_they_are(saved):
    labels = ['a "b"', "<b>", "&amp;", "\\N", "c\\", "node", "db:1", "%1", "é", "-1.5"]
    path = saved(gk.MultiGraph(zip(labels, labels[1:], range(1, 10))), "dot")
    picture = ElementTree.fromstring(subprocess.check_output(["dot", "-Tsvg", path]))
    assert sorted(text.text for text in picture.findall(".//{*}text")) == sorted(labels)


@graphviz
def test_we_open_the_output_of_graphviz(saved, edges):
    expected = [*EDGES, ("long" * 9000, "C#", 1)]
    path = saved(gk.MultiGraph(expected), "dot")
    assert same(edges(subprocess.check_output(["nop", path])), expected)
