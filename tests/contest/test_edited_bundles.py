"""An edited bundle works as its program would, or says to bundle again; and bundling it again makes it work."""

from functools import cache
from pathlib import Path

import pytest
from contest.running import assert_same, run_here

import graphkit as gk
from graphkit.contest._bundler import DIVIDER, Bundle

PROGRAM = """import graphkit as gk
from graphkit.contest import print_lines
g = gk.HashList.from_arrays([0, 1], [1, 2], [4, 5])
sets = gk.DisjointSets("ab")
words = gk.WeightedGraph(vertices="ab", on_duplicate="min")
words.add_edge("a", "b", 2)
found = gk.dijkstra(g, 0, target=2)
path = found.path_to(2)
print_lines([path.length, sets.size("a")])
"""
STILL_WORK = [
    "print(gk.dijkstra(gk.HashList.from_arrays([0], [1], [0.5], directed=False), 1, target=0).path_to(0).length)",
    "print(gk.dijkstra(g, 1).path_to(2).edges, path.vertices)",
    "print(words.add_edge((1, 2), 7, 10**30), gk.DisjointSets(4).size(3))",
]
LEFT_OUT = [
    "print(path)",
    "print(path == found.path_to(2))",
    "print(path != found.path_to(2))",
    "print(len(path))",
    "print([*path])",
    "print(1 in path)",
    "print(bool(gk.HashList(0)))",
    "print(hasattr(g, 'copy'))",
    "print(g.edge_count)",
    "print(found.distance[2])",
    "print(gk.bfs(g, 0).path_to(2).length)",
    "print(gk.contest.Reader)",
    "print(gk.dijkstra(g, 0, cutoff=4).path_to(1).length)",
    "print(gk.dijkstra(words, 'a').path_to('b').length)",
    "print(gk.WeightedGraph(on_duplicate='max').add_edge(0, 1, 2))",
    "print(gk.WeightedGraph(on_duplicate='min', backend='matrix').add_edge(0, 1, 2))",
    "print(gk.WeightedGraph([(0, 1, 2)], on_duplicate='min').add_edge(0, 2, 2))",
    "print(gk.WeightedGraph.from_arrays([0], [1]))",
    "import copy; print(copy.deepcopy(sets).size('a'))",
    "from fractions import Fraction; print(words.add_edge('a', 'c', Fraction(1, 3)))",
]


@cache
def bundle():
    return Bundle(PROGRAM).text


@pytest.mark.parametrize("edit", STILL_WORK)
def test_other_values_and_flags_work(edit):
    assert_same(PROGRAM + edit, bundle() + edit)


@pytest.mark.parametrize("edit", LEFT_OUT)
def test_what_was_left_out_says_to_bundle_again(edit):
    with pytest.raises(TypeError, match="bundle again"):
        run_here(bundle() + edit)


def test_an_option_that_was_left_out_is_named():
    with pytest.raises(TypeError, match="cutoff"):
        run_here(bundle() + "gk.dijkstra(g, 0, cutoff=4)")


def test_a_name_that_a_star_import_left_out_says_to_bundle_again():
    text = Bundle("from graphkit import *\nprint(DisjointSets(2).set_count)\n").text
    for edit in ("bfs(0, 0)", "MultiList.from_arrays"):
        with pytest.raises(TypeError, match="bundle again"):
            run_here(text + edit)
    assert run_here(Bundle(text + "print(Edge(1, 2, 3, 4).id)").text) == "2\n4\n"


@pytest.mark.large
def test_an_edited_bundle_is_renewed():
    edits = "\n".join(edit for edit in LEFT_OUT if "Reader" not in edit and "copy" not in edit)
    assert_same(PROGRAM + edits, Bundle(bundle() + edits).text)


IMPORTS = '''"""Doc."""
from __future__ import annotations
import sys, graphkit.contest, graphkit.contest as io
from graphkit import (Edge as E,  # mine
    DisjointSets)
def f(x: Missing):
    from graphkit.contest import print_rows as rows; rows([[x]])
f(E(1, 2, 3, 4).id); io.print_lines([DisjointSets(2).set_count]); graphkit.contest.print_lines([__doc__])
'''


def test_renewing_an_unedited_bundle_changes_nothing():
    text = Bundle(IMPORTS).text
    assert_same(IMPORTS, text)
    assert Bundle(text).text == text
    assert Bundle(text.replace("\n", "\r\n")).text == text


def test_renewing_keeps_what_was_written_above_the_program():
    text = Bundle(IMPORTS).text.replace(DIVIDER, f"import math\n{DIVIDER}")
    renewed = Bundle(f"# by me\n{text}print(math.floor(2.5))").text
    assert "# by me" in renewed
    assert run_here(renewed) == "4\n2\nNone\n2\n"


def test_a_fault_in_an_edited_bundle_has_the_bundles_line():
    text = Bundle(IMPORTS).text + "io.nothing()\n"
    with pytest.raises(gk.FormatError, match=f"line {len(text.splitlines())}: there is no"):
        Bundle(text)


def test_a_bundle_from_the_first_release_is_renewed():
    old = (Path(__file__).parent / "fixtures" / "bundle-1.0.txt").read_text("utf-8")
    assert (
        run_here(Bundle(old + "print(sets.groups(), gk.Edge(1, 2, 3, 4).id)").text)
        == "True\n2\n[[0, 1], [2]] 4\n"
    )


def test_the_first_line_says_where_the_program_begins():
    lines = bundle().splitlines()
    first = int(lines[0].partition("line ")[2].partition(".")[0])
    assert lines[first - 2 : first] == [DIVIDER, "gk = _graphkit"]
