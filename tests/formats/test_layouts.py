"""Tables that are not plain edge lists: matrices, adjacency lists, and edges after their counts. `/` ends a line."""

import io
import random
import re

import pytest
from hypothesis import given
from hypothesis import strategies as st

import graphkit as gk

ARCS = [("A", "B", 5), ("B", "A", 5), ("B", "C", 2), ("C", "B", 2)]
NUMBERED = [(0, 1, 5), (1, 0, 5), (1, 2, 2), (2, 1, 2)]
FROM_ONE = [(u + 1, v + 1, weight) for u, v, weight in NUMBERED]


def graph(edges, vertices=(), directed=True):
    return gk.MultiGraph(edges, vertices=vertices, directed=directed)


def two_mode(edges, rows, columns):
    expected = graph(edges, [*rows, *columns], directed=False)
    expected.vertex_data["bipartite"] = [0] * len(rows) + [1] * len(columns)
    return expected


def lines(text):
    return text.replace("/", "\n") + "\n"


CLUBS = two_mode([("ann", "x"), ("ann", "z"), ("bob", "y")], ["ann", "bob"], "xyz")
SURE = {
    "0,1,0,1/1,0,1,0/0,1,0,1/1,0,1,0": graph([(u, v) for u in range(4) for v in range(4) if (u + v) % 2]),
    "0 5 0/5 0 2/0 2 0": graph(NUMBERED),
    "0;5,0;0/5,0;0;2/0;2;0": graph(NUMBERED),
    "0.0e+00 5.0e+00 0.0e+00/5.0e+00 0.0e+00 2.0e+00/0.0e+00 2.0e+00 0.0e+00": graph(NUMBERED),
    "0 5 inf/5 0 2/inf 2 0": graph(NUMBERED),
    "3/0 5 0/5 0 2/0 2 0": graph(NUMBERED),
    "0,1,2/0,5,0/5,0,2/0,2,0": graph(NUMBERED),
    ",0,1,2/0,0,5,0/1,5,0,2/2,0,2,0": graph(NUMBERED),
    '"","V1","V2","V3"/"1",0,5,0/"2",5,0,2/"3",0,2,0': graph(FROM_ONE),
    '"","X1","X2","X3"/"1",0,5,0/"2",5,0,2/"3",0,2,0': graph(FROM_ONE),
    ",A,B,C/A,0,5,0/B,5,0,2/C,0,2,0": graph(ARCS),
    ",A,B,C/0,0,5,0/1,5,0,2/2,0,2,0": graph(ARCS),
    "Distances//city,C,A,B/A,-,-,5/B,2,5,-/C,-,-,2": graph(ARCS),
    "\tA\tB\tC/A\t\t5/B\t5\t\t2/C\t\t2": graph(ARCS),
    "  A B C/A 0 5 0/B 5 0 2/C 0 2 0": graph(ARCS),
    "A,B,C/0,5,0/5,0,2/0,2,0": graph(ARCS),
    "A,0,5,0/B,5,0,2/C,0,2,0": graph(ARCS),
    ",A,B/A,TRUE,FALSE/B,TRUE,FALSE": graph([("A", "A"), ("B", "A")]),
    ",source,sink/source,0,3/sink,0,0": graph([("source", "sink", 3)]),
    ",x,y,z/ann,1,0,1/bob,0,1,0": CLUBS,
    "name,x,y,z/ann,1,0,1/bob,0,1,0": CLUBS,
    "1 0 0 1/0 1 0 0": two_mode([(0, 2), (0, 5), (1, 3)], range(2), range(2, 6)),
    "a b c d/b c/c d/d a": graph(zip("aaabcd", "bcdcda")),
    "0 1 2 3/1 2/2/3/4": graph([(0, 1), (0, 2), (0, 3), (1, 2)], [4]),
    "3/1: 2, 3/2: 3/3:": graph([(1, 2), (1, 3), (2, 3)]),
    "3/0 1 2/1 2/2": graph([(0, 1), (0, 2), (1, 2)]),
    "0 -> 1, 2/1 -> 2": graph([(0, 1), (0, 2), (1, 2)]),
    "a: b(7), c(8)/b: c(1)": graph([("a", "b", 7), ("a", "c", 8), ("b", "c", 1)]),
    "a: b 7 c 8/b: c 1": graph([("a", "b", 7), ("a", "c", 8), ("b", "c", 1)]),
    "1 2 2 3/2 1 3/3 0": graph([(1, 2), (1, 3), (2, 3)]),
    "3 2/1 3/1 2 5/2 3 6": graph([(1, 2, 5), (2, 3, 6)]),
    "1/3 2/1 2 5/2 3 6": graph([(1, 2, 5), (2, 3, 6)]),
    ",city,A,B,C/0,A,0,5,0/1,B,5,0,2/2,C,0,2,0": graph(ARCS),
    ",A,B,C/A,x,5,x/B,5,x,2/C,x,2,x": graph(ARCS),
    ",A,B/A,,X/B,,": graph([("A", "B")]),
    "a: b, c/b: c/d:": graph([("a", "b"), ("a", "c"), ("b", "c")], "d"),
    "1\t2,5\t3,7/2\t3,1/3": graph([(1, 2, 5), (1, 3, 7), (2, 3, 1)]),
    "4/3/0 1 0.5/1 2 0.25/2 3 0.75": graph([(0, 1, 0.5), (1, 2, 0.25), (2, 3, 0.75)]),
    "4 2/1 2 5/2 4 6": graph([(1, 2, 5), (2, 4, 6)], [3]),
    "4 2 1/0 1/1 2": graph([(0, 1), (1, 2)], [3]),
    "3 4/1 2/2 3/3 1/1 3": graph([(1, 2), (2, 3), (3, 1), (1, 3)]),
    "3/1 2/1 3": graph([(1, 2), (1, 3)]),
    "2/7 8/8 9": graph([(7, 8), (8, 9)]),
    "3 2/a b/b c": graph([("a", "b"), ("b", "c")]),
    "4 4 2/1 2/2 4": graph([(1, 2), (2, 4)], [3]),
    "% bip unweighted/% 4 3 2/1 1/1 2/2 1/3 2": two_mode([(1, 4), (1, 5), (2, 4), (3, 5)], [1, 2, 3], [4, 5]),
    "% sym posweighted/1 2 3": graph([(1, 2, 3)], directed=False),
    "(0, 0) (1, 0) {}/(1, 0) (1, (2, 'a')) {'weight': 2}": graph(
        [((0, 0), (1, 0)), ((1, 0), (1, (2, "a")), 2)]
    ),
    "New York   Boston    215/Boston     San Jose  3100": graph(
        [("New York", "Boston", 215), ("Boston", "San Jose", 3100)]
    ),
    "from      to/New York  San Jose": graph([("New York", "San Jose")]),
}


@pytest.mark.parametrize("suffix", ["txt", "csv"])
@pytest.mark.parametrize("text", SURE)
def test_a_layout_that_is_beyond_doubt_is_read_without_a_word(outcome, text, suffix):
    assert outcome(lines(text), suffix) == (SURE[text], "")


@pytest.mark.parametrize(
    "text",
    [
        "1 2 5/2 3 6/1 3 7",
        "1 2 3/2 3 4/3 4 5",
        "0 1/1 0",
        "a b 9/b c 6/a c 5",
        "8 2 4/1 7 9/7 6 8",
        "1 2/2 3",
        "a b   5/c d   6",
        "1 2 0.5 9/2 3 0.5 8/3 4 1 7/4 1 1 7",
    ],
)
def test_an_edge_list_that_happens_to_be_square_stays_one(edges, text):
    assert [tuple(map(str, edge[:2])) for edge in edges(lines(text))] == [
        tuple(row.split()[:2]) for row in text.split("/")
    ]


@pytest.mark.parametrize(
    ("text", "layout", "expected"),
    [
        ("4 3 1/1 2 5/2 3 6/1 3 7", "counts", graph([(1, 2, 5), (2, 3, 6), (1, 3, 7)], [4])),
        ("3 2/2 1/1 0", "counts", graph([(2, 1), (1, 0)])),
        (
            "0 1 4/2 0 3/5 6 0",
            "matrix",
            graph([(0, 1, 1), (0, 2, 4), (1, 0, 2), (1, 2, 3), (2, 0, 5), (2, 1, 6)]),
        ),
        (",A,B/A,0,1/C,1,0", "matrix", graph([("A", "B"), ("C", "A")])),
        (
            "who,x,y,z/a,3,4,5/b,6,7,8",
            "two-mode",
            two_mode(zip("aaabbb", "xyzxyz", range(3, 9)), "ab", "xyz"),
        ),
        ("a b c/b c a/c a b", "adjacency", graph([(u, v) for u in "abc" for v in "abc" if u != v])),
        ("a b c/b c", "adjacency", graph([("a", "b"), ("a", "c"), ("b", "c")])),
    ],
)
def test_a_doubtful_layout_is_a_warning_that_table_settles(outcome, text, layout, expected):
    assert f"table={layout!r}" in outcome(lines(text))[1]
    found, said = outcome(lines(text), table=layout)
    assert (found, "table=" in said) == (expected, False)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("3 3/1 2 5/2 3 6/1 3 7/1 3", "line 5: skipped"),
        (",A,B,C/A,0,5,999/B,5,0,2/C,999,2,0", "each 999 was read as an edge"),
        (",A,B,Total/A,0,5,5/B,2,0,2/Total,2,5,7", "'Total' was read as a vertex"),
        ("5 2/2 3 1/3 4 1", "no edge has vertex 0 or 5"),
        ("0 0 inf 1/2 0 1 1/inf 1 0 1/1 1 1 0", "inf was read as no edge, and so was each 0"),
        ("New York Boston/Reno Austin", "line 2: .*label that holds blanks"),
        ("1 2,5 3,7/2 3,1 4,2/3 1,1 4,9", "'1 2' was read as one vertex"),
    ],
)
def test_what_is_assumed_is_said(outcome, text, message):
    assert re.search(message, outcome(lines(text))[1])


@pytest.mark.parametrize(
    ("text", "options", "line", "message"),
    [
        ("4 5/1 2 5/2 3 6", {}, 1, "promises 5 edges, but the file ends after 2"),
        ("2/3 2/1 2/2 3/2 1/1 2", {}, 1, "several graphs"),
        (",A,B/A,0,1/B,one,0", {}, 3, "'one' of the matrix"),
        (",A,B/A,0,1/A,1,0", {"table": "matrix"}, 3, "label of its own"),
        (",A,A/B,0,1/C,1,0", {"table": "two-mode"}, 1, "two columns"),
        ("0 1 1/1 0/1 1 0", {"table": "matrix"}, 2, "2 values"),
        ("New York Boston 215/Reno Austin 12", {}, 1, "label that holds blanks"),
        ("a b", {"table": "counts"}, 1, "expected the counts"),
    ],
)
def test_a_damaged_layout_is_refused_with_its_line(read, text, options, line, message):
    with pytest.raises(gk.FormatError, match=message) as caught:
        read(lines(text), **options)
    assert caught.value.line == line


@pytest.mark.parametrize(
    ("text", "suffix"), [(",A,B,C/A,1,5,0/B,5,0,2/C,0,0,0", "csv"), ("A A B/B A C", "adjlist")]
)
def test_an_undirected_edge_may_be_listed_from_one_end_or_both(edges, text, suffix):
    assert [edge[:2] for edge in edges(lines(text), suffix, directed=False)] == [
        ("A", "A"),
        ("A", "B"),
        ("B", "C"),
    ]


def test_sides_that_share_labels_go_by_their_numbers(read):
    found = read(",1,2\n1,0,3\n2,4,0\n", table="two-mode")
    assert ([edge[:3] for edge in found.edges()], list(found.vertex_data["label"].values())) == (
        [(0, 3, 3), (1, 2, 4)],
        [1, 2, 1, 2],
    )


def test_the_neighbours_may_share_a_cell(edges):
    assert edges("a\tb c,d\nd\t['a']\n", table="adjacency") == [("a", "b c", 1), ("a", "d", 1), ("d", "a", 1)]


def test_a_vertex_may_have_more_neighbours_than_a_table_has_columns(read):
    assert read("hub," + ",".join(map(str, range(20_000))) + "\n", "adjlist").out_degree("hub") == 20_000


@pytest.mark.parametrize("delimiter", [",", "\t", ";", " "])
@given(
    st.integers(4, 70),
    st.sampled_from([0.1, 0.5, 1]),
    st.sampled_from(["bare", "top", "side", "both"]),
    st.integers(),
)
def test_any_matrix_without_loops_is_recognised(outcome, delimiter, size, density, labelled, seed):
    rng = random.Random(seed)
    labels = list(range(size)) if labelled == "bare" else [f"town{i}" for i in range(size)]
    cells = [[rng.randint(1, 99) * (u != v and rng.random() < density) for v in labels] for u in labels]
    rows = [[u, *row] if labelled in ("side", "both") else row for u, row in zip(labels, cells)]
    rows = [[""] * (labelled == "both") + labels] * (labelled in ("top", "both")) + rows
    edges = [(u, v, weight) for u, row in zip(labels, cells) for v, weight in zip(labels, row) if weight]
    text = "".join(delimiter.join(map(str, row)) + "\n" for row in rows)
    assert outcome(text, "txt") == (graph(edges, labels), "")


@given(st.integers(12, 400), st.sampled_from(["{}", "v{}"]), st.integers(2, 3), st.integers())
def test_any_edge_list_of_some_size_is_left_alone(outcome, size, spelling, width, seed):
    rng = random.Random(seed)
    label = int if spelling == "{}" else spelling.format
    edges = [
        (label(rng.randrange(9)), label(rng.randrange(9)), rng.randint(1, 9))[:width] for _ in range(size)
    ]
    assert outcome("".join(" ".join(map(str, edge)) + "\n" for edge in edges), "txt") == (graph(edges), "")


def test_a_title_above_an_adjacency_list_is_doubted():
    text = "My graph\n4 3 1\n1 2\n2 3\n3 4\n9\n"
    with pytest.warns(gk.FormatWarning, match="line 1: .*header=True"):
        gk.read(io.StringIO(text), directed=True)
    assert list(gk.read(io.StringIO(text), table="adjacency", header=True, directed=True)) == [4, 1, 2, 3, 9]
