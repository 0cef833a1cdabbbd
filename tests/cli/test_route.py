import csv
import io
import json

import pytest

from graphkit.cli import main

ROADS = 'from,to,km\nA,B,4\nB,"=1, or 2",1.5\nA,C,7\n'


@pytest.fixture
def route(tmp_path, capsys, monkeypatch):
    monkeypatch.chdir(tmp_path)

    def route(pairs, *flags, roads=ROADS):
        (tmp_path / "roads.csv").write_text(roads)
        (tmp_path / "pairs.csv").write_bytes(pairs.encode() if isinstance(pairs, str) else pairs)
        status = main(["route", "roads.csv", "--pairs", "pairs.csv", *flags])
        out, err = capsys.readouterr()
        return status, list(csv.reader(io.StringIO(out))), err

    return route


def test_each_pair_gets_a_row_and_a_label_stays_text(route):
    status, rows, err = route('source,target\nA,"=1, or 2"\nC,A\nB,B\n')
    assert (status, err) == (0, "")
    assert [row[:3] for row in rows] == [
        ["source", "target", "distance"],
        ["A", "'=1, or 2", "5.5"],
        ["C", "A", "inf"],
        ["B", "B", "0.0"],
    ]
    assert [row[3] and json.loads(row[3]) for row in rows[1:]] == [["A", "B", "=1, or 2"], "", ["B"]]


@pytest.mark.parametrize(
    "pairs",
    [
        "1,3",
        "1 3\n\n",
        "1.0,3.0",
        "1;3\r\n",
        "from\tto\n1\t3\n",
        "trip,destination,origin\nx, 3,1 \n",
        "\ufeffu,v\n1,3",
        "1,3".encode("utf-16"),
    ],
)
def test_the_pairs_may_be_spelt_in_many_ways(route, pairs):
    expected = [["source", "target", "distance"], ["1", "3", str(2**70 + 1)]]
    assert route(pairs, "--no-paths", roads=f"from,to,km\n1,2,1\n2,3,{2**70}\n") == (0, expected, "")


@pytest.mark.parametrize(
    ("pairs", "message"),
    [
        ("A,B\nA,X\n", "line 2: vertex 'X' is not in the graph\n"),
        ("home,work\nA,B\n", "line 1: vertex 'home' is not in the graph; if that is a header"),
        ("A,B\nA\n", "line 2: the first row has 2 cells, and this one 1"),
        ("A,B,C\n", "needs two columns"),
        ('A,"B\n', "is not CSV"),
        (b"\xe9,B\n", "is not CSV in UTF-8"),
    ],
)
def test_a_bad_pair_is_named_before_anything_is_printed(route, pairs, message):
    status, rows, err = route(pairs)
    assert (status, rows) == (1, [])
    assert message in err


def test_no_pairs_give_only_the_header(route):
    assert route("")[:2] == route("source,target\n")[:2] == (0, [["source", "target", "distance", "path"]])


def test_it_warns_when_it_counts_edges_beside_a_column(route):
    roads = "from,to,name,year\nA,B,High Street,1900\n"
    assert "every edge weighs 1; pass --weight with one of year," in route("A,B", roads=roads)[2]
    assert route("A,B", "--unweighted", roads=roads)[2] == ""
