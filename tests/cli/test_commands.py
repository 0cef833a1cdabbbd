import io
import json
import re
import shutil

import pytest

import graphkit as gk
from graphkit.cli import main

ROADS = "from,to,km\nA,B,4\nB,C,1\nA,C,7\n"


@pytest.fixture
def run(capsys, monkeypatch):
    def run(text, *arguments):
        monkeypatch.setattr("sys.stdin", io.TextIOWrapper(io.BytesIO(text.encode())))
        return main(arguments), *capsys.readouterr()

    return run


@pytest.mark.parametrize(
    ("text", "command", "expected"),
    [
        (ROADS, "info -", {"vertices": 3, "edges": 3, "directed": True}),
        (ROADS, "info -", {"direction": "directed (assumed, since the file does not say)"}),
        (
            "u,v,key,length\n1,2,0,9\n",
            "info - --format csv --undirected",
            {
                "format": "csv (as asked)",
                "table": "an edge list (no other layout fits)",
                "header": "line 1 (by its names)",
                "ends": "from column 'u' to column 'v' (by their names)",
                "weight": "column 'length' (the one column that is named like a weight)",
                "direction": "undirected (as asked)",
            },
        ),
        ("0 1\n1 0\n", "info - --table two-mode", {"vertices": 4, "table": "a two-mode matrix (as asked)"}),
        (
            ROADS + "D,E,1\n",
            "info -",
            {"min_degree": 1, "mean_degree": 1.6, "max_degree": 2, "components": 2},
        ),
        (ROADS + "D,E,1\n", "info -", {"largest_component": 3, "strong_components": 5}),
        ("p sp 0 0\n", "info -", {"max_degree": None, "components": 0}),
        (
            ROADS + "D,E,12\n",
            "communities -",
            {"modularity": 0.5, "communities": [["A", "B", "C"], ["D", "E"]]},
        ),
        (ROADS, "communities - --resolution 9", {"count": 3}),
        (ROADS, "rank - --by in-degree --top 1", {"ranking": [{"vertex": "C", "score": 2}]}),
        (ROADS, "rank - --by degree --weight km --top 1", {"ranking": [{"vertex": "A", "score": 11}]}),
        (ROADS, "rank - --by betweenness --weighted --top 1", {"ranking": [{"vertex": "B", "score": 0.5}]}),
        (ROADS, "bfs - A", {"reached": 3}),
        (ROADS, "path - A C", {"length": 5, "vertices": ["A", "B", "C"]}),
        (ROADS, "path - C A --undirected --unweighted", {"length": 1}),
        (ROADS, "flow - A C", {"value": 8, "cut_edges": [1, 2]}),
        (ROADS, "components - --strong", {"components": [["A"], ["B"], ["C"]]}),
        (ROADS, "mst - --undirected", {"weight": 5}),
        (ROADS, "toposort -", {"order": ["A", "B", "C"]}),
        (f"1 2 {10**30}\n", "path - 1 2", {"length": 10**30, "vertices": [1, 2]}),
        ("from,to\nZu\u0308rich,Bern\n", "bfs - Z\xfcrich", {"reached": 2}),
        ("p max 2 1\nn 1 s\nn 2 t\na 1 2 9\n", "flow -", {"value": 9}),
        ("p min 2 1\nn 1 2\nn 2 -2\na 1 2 0 9 3\n", "mincost -", {"cost": 6}),
    ],
)
def test_answers_in_json_and_as_text(run, backend, text, command, expected):
    code, out, err = run(text, *command.split(), "--json", "--backend", backend)
    assert (code, err) == (0, "")
    assert {name: json.loads(out)[name] for name in expected} == expected
    assert all(f"{name}:" in run(text, *command.split())[1] for name in expected)


@pytest.mark.parametrize(
    ("text", "command", "cause"),
    [
        (ROADS, "path - C A", "no path"),
        (ROADS, "bfs - Z", "'Z'"),
        (ROADS, "flow -", "flow FILE SOURCE SINK"),
        (ROADS, "flow - --source A", "--source and --target name a table's columns"),
        (ROADS, "mincost -", "no costs"),
        (ROADS, "rank - --by core --weighted", "does not take --weighted"),
        (ROADS, "rank - --by katz --undirected --alpha 1", "below about 0.5 (here: --alpha)"),
        (ROADS, "rank - --by eigenvector", "(here: --undirected)"),
        (ROADS + "C,D,-1\n", "communities -", "--unweighted)"),
        ("p sp 2 2\na 1 2 x\n", "info -", "line 2"),
        ("", "info missing.csv", "missing.csv"),
        (ROADS, "convert - - --to pace", "(here: --lossy)"),
        (ROADS, "convert - -", "pass --to as"),
        (ROADS, "mst -", "(here: --undirected)"),
        (ROADS + "C,D,\n", "info -", "--default-weight"),
        (ROADS, "draw - -o roads.csv", ".svg"),
        (ROADS, "draw - -o - --highlight path A Z", "'Z'"),
    ],
)
def test_an_error_is_one_line(run, text, command, cause):
    code, out, err = run(text, *command.split())
    assert (code, out, err.count("\n")) == (1, "", 1)
    assert cause in err


def test_every_measure_ranks_every_vertex(run, capsys):
    with pytest.raises(SystemExit):
        run("", "rank", "--help")
    listed = re.search(r"one of (.*?);", " ".join(capsys.readouterr().out.split()).replace("- ", "-"))[1]
    for measure in listed.split(", "):
        out = run(ROADS + "C,D,1\n", "rank", "-", "--undirected", "--json", "--by", measure)[1]
        vertices = [row["vertex"] for row in json.loads(out)["ranking"]]
        assert sorted(vertices) == ["A", "B", "C", "D"]
        assert vertices[-1] == "D"


def test_convert_keeps_the_graph(run, tmp_path):
    assert run(ROADS, "convert", "-", str(tmp_path / "roads.graphml"))[0] == 0
    assert gk.read(tmp_path / "roads.graphml") == gk.read(io.StringIO(ROADS))


def test_a_label_cannot_steer_the_terminal(run):
    out = run("from,to\nA,x\x1b[2Jy\n", "bfs", "-", "A", "--format", "csv")[1]
    assert "\x1b" not in out
    assert "x\\x1b[2Jy" in out


@pytest.mark.parametrize("rest", ["", "-o - --highlight path A", "-o - --highlight best"])
def test_a_wrong_command_line_is_refused_before_any_reading(run, capsys, rest):
    with pytest.raises(SystemExit, match="2"):
        run("", "draw", "missing.csv", *rest.split())
    assert capsys.readouterr().err.count("\n") == 1


def test_flags_reach_the_reader(run):
    flags = "--delimiter \\t --no-header --source 1 --target 0 --decimal , --default-weight 2 --json"
    assert json.loads(run("b\ta\t1,5\nc\tb\t\n", "path", "-", "a", "c", *flags.split())[1])["length"] == 3.5


def test_convert_says_what_is_lost(run):
    code, out, err = run(ROADS, "convert", "-", "-", "--to", "dimacs")
    assert (code, out.splitlines()[-1]) == (0, "a 1 3 7")
    assert "warning" in err
    assert "labels" in err


@pytest.mark.skipif(not shutil.which("dot"), reason="Graphviz is not installed")
@pytest.mark.parametrize(
    ("text", "highlight", "expected"),
    [
        (ROADS, "bfs A", lambda graph: gk.bfs(graph, "A")),
        (ROADS, "dijkstra A", lambda graph: gk.dijkstra(graph, "A")),
        ("1 2 5\n", "path 1 2", lambda graph: gk.shortest_path(graph, 1, 2)),
        (ROADS, "flow A C", lambda graph: gk.max_flow(graph, "A", "C")),
        ("p max 2 1\nn 1 s\nn 2 t\na 1 2 9\n", "flow", gk.max_flow),
        ("p min 2 1\nn 1 2\nn 2 -2\na 1 2 0 9 3\n", "mincost", gk.min_cost_flow),
        ("graph { a -- b -- c -- a }", "mst", gk.minimum_spanning_tree),
        (ROADS, "matching", gk.maximum_matching),
        (ROADS, "components", gk.connected_components),
        (ROADS, "strong", gk.strongly_connected_components),
        (ROADS, "communities", lambda graph: gk.communities(graph, seed=0)),
        (ROADS, "pagerank", gk.pagerank),
    ],
)
def test_draw_gives_the_librarys_picture(run, tmp_path, text, highlight, expected):
    graph = gk.read(io.StringIO(text))
    picture = gk.draw(graph, highlight=expected(graph))
    assert run(text, "draw", "-", "-o", "-", "--highlight", *highlight.split()) == (0, picture, "")
    assert run(text, "draw", "-", "-o", str(tmp_path / "plain.svg")) == (0, "", "")
    assert (tmp_path / "plain.svg").read_text("utf-8") == gk.draw(graph) != picture


@pytest.mark.skipif(not shutil.which("dot"), reason="Graphviz is not installed")
def test_draw_takes_columns_and_measures(run):
    text = "graph { a [degree=5, job=cook]; b [degree=9, job=clerk]; c [degree=7]; a -- b -- c }"
    graph = gk.read(io.StringIO(text))
    picture = gk.draw(graph, color="degree", size=gk.pagerank(graph), labels="job")
    flags = "--color degree --size pagerank --labels job"
    assert run(text, "draw", "-", "-o", "-", *flags.split()) == (0, picture, "")
