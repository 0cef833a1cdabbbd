"""What type checkers make of users' programs."""

import doctest
import json
import re
import subprocess
import sys

import pytest

import graphkit as gk
from support import ROOT

MISSPELT = [
    'gk.MultiGraph([("a", "b")], backend="hashlst")',
    'gk.WeightedGraph.from_arrays([0], [1], [2], backend="list")',
    'gk.max_flow(gk.FlowNetwork([("a", "b", 1)]), "a", "b", method="dinics")',
    'gk.shortest_path(gk.path_graph(3), 0, 2, method="dijsktra")',
    "gk.SimpleGraph(directd=False)",
]
ALSO_RIGHT = [
    'gk.bfs(gk.SimpleGraph([("a", "b")], directed=False), "z").distance["b"]',
    "gk.bfs(gk.MultiGraph([(0, 1, 0.5)], vertices=9), 7)",
    "gk.dijkstra(gk.MultiGraph([((0, 0), (0, 1), 2)]), (5, 5))",
    'lists: gk.MultiGraph[str] = gk.MultiGraph([["a", "b", 1]])',
    "empty: gk.WeightedGraph[bytes] = gk.WeightedGraph()",
    'gk.bfs(gk.without(gk.grid_map(["A."]), [(0, 1)]), (0, 0), until=lambda cell: cell[0] > 1).goal',
]


def mypy(path):
    command = [sys.executable, "-m", "mypy", "--strict", "--config-file=", "--cache-dir=cache", path.name]
    output = subprocess.run(command, cwd=path.parent, capture_output=True, text=True).stdout
    return {int(line) for line in re.findall(r":(\d+): error", output)}, output


def pyright(path):
    command = [sys.executable, "-m", "pyright", "--outputjson", "--pythonpath", sys.executable, path.name]
    output = subprocess.run(command, cwd=path.parent, capture_output=True, text=True).stdout
    errors = [found for found in json.loads(output)["generalDiagnostics"] if found["severity"] == "error"]
    return {error["range"]["start"]["line"] + 1 for error in errors}, output


@pytest.mark.large
@pytest.mark.parametrize("checker", [mypy, pyright])
def test_the_readme_s_first_example_passes_and_a_misspelt_option_does_not(checker, tmp_path):
    example = re.search(r"```py\w*\n(.*?)```", (ROOT / "README.md").read_text("utf-8"), re.DOTALL)[1]
    lines = "".join(x.source for x in doctest.DocTestParser().get_examples(example)) or example
    name = re.search(r"(\w+) = gk.WeightedGraph", example)[1]
    lines = [*lines.splitlines(), *ALSO_RIGHT, f"reveal_type({name})"]
    (path := tmp_path / "program.py").write_text("\n".join([*lines, *MISSPELT]), "utf-8")
    errors, output = checker(path)
    assert errors == set(range(len(lines) + 1, len(lines) + len(MISSPELT) + 1)), output
    assert re.search(r"WeightedGraph\[(builtins\.)?str\]", output), output


@pytest.mark.parametrize(
    ("call", "advice"),
    [
        (lambda: gk.bfs({"a": ["b"]}, "a"), r"view\(graph\)"),
        (lambda: gk.connected_components([("a", "b")]), r"MultiGraph\(edges\)"),
        (lambda: gk.max_flow([[1], []], 0, 1), r"view\(lists\)"),
        (gk.Graph, "WeightedGraph"),
    ],
)
def test_what_is_no_graph_is_told_how_to_be_one(call, advice):
    with pytest.raises(gk.GraphError, match=advice):
        call()
