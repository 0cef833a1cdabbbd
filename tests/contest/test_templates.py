"""Every template, bundled, gives answers that a checker accepts."""

import random
import subprocess
import sys
from functools import cache
from pathlib import Path

import pytest
from contest.problems import PROBLEMS
from contest.problems.common import as_rows, as_text
from contest.running import PYPY, THOROUGH, other_pythons, run_alone, run_here

import graphkit as gk
from graphkit.contest._bundler import Bundle
from graphkit.contest._templates import TOPICS, source, summaries

ALONE = [sys.executable, *filter(None, [PYPY])]


@cache
def bundled(name, backend=None):
    return Bundle(source(name, backend)).text


def judge(name, run, shape, size):
    given = as_text(PROBLEMS[name].shapes[shape](random.Random(size), size))
    PROBLEMS[name].check(as_rows(given), as_rows(run(given)))


def test_every_template_has_a_checker():
    assert set(summaries()) == set(PROBLEMS)


def test_every_template_is_under_one_topic():
    assert sorted(" ".join(TOPICS.values()).split()) == sorted(summaries())


def test_a_template_is_known_by_library_checkers_name():
    assert source("shortest_path") == source("dijkstra")
    assert source("min_cost_b_flow", "matrix") == source("min_cost_flow", "matrix")


def judge_every_shape(name, program, sizes):
    code = compile(program, name, "exec")
    for shape in PROBLEMS[name].shapes:
        for size in sizes:
            judge(name, lambda given: run_here(code, given), shape, size)


def judge_alone(name, python, folder):
    file = folder / "main.py"
    file.write_text(bundled(name), "utf-8")
    judge(name, lambda given: run_alone(python, file, given), next(iter(PROBLEMS[name].shapes)), 300)


@pytest.mark.parametrize("name", PROBLEMS)
def test_a_template_fits_a_judges_limit_and_solves_every_shape_without_packages(name, tmp_path):
    assert len(bundled(name).encode()) <= (24_000 if name in ("bfs", "dijkstra", "max_flow") else 60_000)
    judge_every_shape(name, bundled(name), (8, 13, 30, 150))
    for python in ALONE:
        judge_alone(name, python, tmp_path)
    if PYPY is None:
        pytest.skip("it passed on CPython, but pypy3 is not installed")


@pytest.mark.parametrize("name", PROBLEMS)
def test_a_template_solves_every_shape_on_a_hashlist(name):
    """Bundling is slow, so most of these run on the library, unless the run is a thorough one."""
    is_bundled = THOROUGH or name in ("dijkstra", "lca", "max_flow", "scc")
    judge_every_shape(name, bundled(name, "hashlist") if is_bundled else source(name, "hashlist"), (9, 40))


@pytest.mark.parametrize("name", PROBLEMS)
def test_a_checker_refuses_a_wrong_answer(name):
    def spoilt(given):
        first, *rest = as_rows(run_here(source(name), given))
        return as_text([[first[0] + 1 if isinstance(first[0], int) else "Maybe", *first[1:]], *rest])

    with pytest.raises(AssertionError):
        judge(name, spoilt, next(iter(PROBLEMS[name].shapes)), 30)


@pytest.mark.large
@pytest.mark.parametrize("python", other_pythons())
def test_a_bundle_runs_on_other_versions(python, tmp_path):
    judge_alone("dijkstra", python, tmp_path)


@pytest.mark.large
@pytest.mark.parametrize("python", [PYPY, *other_pythons()[:1]])
def test_the_bundler_itself_runs_on_other_interpreters(python):
    if python is None:
        pytest.skip("pypy3 is not installed")
    command = [python, "-BS", "-m", "graphkit", "template", "bfs"]
    text = subprocess.check_output(command, cwd=Path(__file__).parents[2], text=True)
    judge("bfs", lambda given: run_here(text, given), "random", 30)


def test_a_backend_replaces_the_templates_own():
    text = bundled("bfs", "matrix")
    assert "class AdjacencyMatrix" in text
    assert "MultiList" not in text
    judge("bfs", lambda given: run_here(text, given), "random", 30)


@pytest.mark.parametrize("arguments", [("../_io",), ("bfs", "list")])
def test_an_unknown_name_gets_the_choices(arguments):
    with pytest.raises(gk.InvalidValueError, match=r"dijkstra|hashlist"):
        source(*arguments)
