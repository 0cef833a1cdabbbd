"""`bundle`, `template` and `stress`."""

import argparse
import re
from pathlib import Path

import pytest
from contest.running import run_here

import graphkit as gk
from graphkit.cli._contest import add_commands


@pytest.fixture(autouse=True)
def _folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def command(line):
    parser = argparse.ArgumentParser()
    add_commands(parser.add_subparsers())
    options = parser.parse_args(line.split())
    return options.run(options)


def test_a_templates_source_bundles_to_the_template(capsys):
    command("template bfs --source -o mine.py")
    command("bundle mine.py -o submit.py --sizes")
    assert ":BreadthFirst" in capsys.readouterr().err
    command("template bfs")
    assert capsys.readouterr().out == Path("submit.py").read_text("utf-8")


def test_templates_are_listed(capsys):
    command("template")
    assert re.search(r"^Paths\n(  .*\n)*  dijkstra .*shortest_path", capsys.readouterr().out)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_a_program_may_be_saved_in_other_encodings(encoding):
    coding = "# coding: cp1252\r\n" * (encoding == "cp1252")
    Path("a.py").write_bytes(f"{coding}from graphkit import Edge\r\nprint('é')\r\n".encode(encoding))
    command("bundle a.py -o b.py")
    assert run_here(Path("b.py").read_bytes()) == "é\n"


@pytest.mark.parametrize(
    "line", ["bundle a.py -o ./a.py", "template bfs -o a.py", "stress a.py a.py a.py -o a.py"]
)
def test_work_is_never_overwritten(line):
    Path("a.py").write_text("work = 1")
    with pytest.raises(gk.InvalidValueError, match="another file"):
        command(line)
    assert Path("a.py").read_text() == "work = 1"


def stress(solution, options="", generator="import sys; print(sys.argv[1])"):
    for name, text in {"a.py": solution, "b.py": "print(input())", "g.py": generator}.items():
        Path(name).write_text(text)
    return command(f"stress a.py b.py g.py --runs 2 {options}")


def test_stress_ignores_spacing(capsys):
    assert stress("print(' ', input(), end='')") == 0
    assert "agree on 2 inputs" in capsys.readouterr().out


@pytest.mark.large
@pytest.mark.parametrize(
    ("solution", "options", "cause"),
    [
        ("print(1)", "", "a.py printed '1', b.py '2'"),
        ("print(1 // (2 - int(input())))", "", "ZeroDivisionError"),
        ("import time; time.sleep(60)", "--seed 2 --timeout 1.5", "a.py took more than 1.5 s"),
    ],
)
def test_stress_saves_the_failing_input(solution, options, cause, capsys):
    assert stress(solution, options) == 1
    assert cause in capsys.readouterr().out
    assert Path("failing-2.txt").read_text() == "2\n"


def test_stress_blames_a_broken_generator():
    with pytest.raises(gk.InvalidValueError, match="generator failed on seed 1"):
        stress("", generator="1 / 0")


def test_a_bundle_is_renewed_in_place():
    Path("a.py").write_text("import graphkit as gk\nsets = gk.DisjointSets(2)\n")
    command("bundle a.py -o b.py")
    Path("b.py").write_text(Path("b.py").read_text() + "print(sets)")
    command("bundle b.py -o b.py")
    assert run_here(Path("b.py").read_text()) == "<DisjointSets: 2 items in 2 sets>\n"


@pytest.mark.large
def test_a_large_bundle_names_the_line_that_made_it_so(capsys):
    lines = [
        "import graphkit as gk",
        "g = gk.SimpleGraph([(0, 1)])",
        "print(len(g))",
        "print(eval('g'))",
        "print()",
    ]
    Path("a.py").write_text("\n".join(lines))
    command("bundle a.py -o b.py")
    assert "are for line 4: print(eval('g'))" in capsys.readouterr().err
