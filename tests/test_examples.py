"""Every example runs: the programs in examples/, and those in docstrings, the README and the docs."""

import ast
import doctest
import importlib
import pkgutil
import re
import runpy
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

import graphkit as gk
from support import ROOT

PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]
SIDE_BY_SIDE = ROOT / "docs/from-networkx.md"
NAMES = {name: getattr(gk, name) for name in gk.__all__}
MODULES = [
    module.name
    for module in pkgutil.walk_packages(gk.__path__, "graphkit.")
    if (source := ROOT.joinpath(*module.name.split(".")).with_suffix(".py")).exists()
    and ">>> " in source.read_text("utf-8")
]


@pytest.fixture(autouse=True)
def in_an_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def need_graphviz(text):
    if re.search(r"draw(_table)?\(", text) and not shutil.which("dot"):
        pytest.skip("Graphviz is not installed")


def run_doctest(text, scope, name):
    test = doctest.DocTestParser().get_doctest(text, scope, name, name, 0)
    assert doctest.DocTestRunner(optionflags=doctest.ELLIPSIS).run(test, clear_globs=False).failed == 0
    scope.update(test.globs)


@pytest.mark.parametrize("path", sorted(ROOT.glob("examples/*.py")), ids=lambda path: path.name)
def test_a_program_runs_and_shows_something(path, capsys, monkeypatch):
    need_graphviz(path.read_text("utf-8"))
    monkeypatch.setattr("sys.argv", [str(path)])
    runpy.run_path(str(path), run_name="__main__")
    assert capsys.readouterr().out or any(Path().iterdir())


@pytest.mark.parametrize("name", MODULES)
def test_docstring_examples(name):
    module = importlib.import_module(name)
    tree = ast.parse(ROOT.joinpath(*name.split(".")).with_suffix(".py").read_bytes())
    for node in ast.walk(tree):
        if isinstance(node, (ast.Module, ast.ClassDef, ast.FunctionDef)) and (
            text := ast.get_docstring(node)
        ):
            need_graphviz(text.partition(">>> ")[2])
            run_doctest(text, {**vars(module), **NAMES, "gk": gk}, getattr(node, "name", name))


def run_page(page):
    scope = {"__name__": "page"}
    for kind, code in re.findall(r"^```(python|pycon)\n(.*?)^```", page.read_text("utf-8"), re.S | re.M):
        need_graphviz(code)
        if kind == "python":
            exec(compile(code, page.name, "exec"), scope)
        else:
            run_doctest(code, scope, page.name)
    return scope


@pytest.mark.parametrize("page", PAGES, ids=lambda path: path.name)
def test_a_page_runs_from_top_to_bottom(page):
    run_page(page)


def side_by_side(heading):
    """The two pieces of code in each row of the tables that have a heading."""
    tables = re.findall(rf"^\| {heading} \|.*\n.*\n((?:\|.*\n)+)", SIDE_BY_SIDE.read_text("utf-8"), re.M)
    assert tables
    return [re.findall("`(.+?)`", row) for row in "".join(tables).splitlines()]


@pytest.mark.parametrize(("theirs", "ours"), side_by_side("to get"))
def test_networkx_gives_the_same_answer(theirs, ours):
    scope = run_page(SIDE_BY_SIDE)
    expected = eval(theirs, scope)
    assert eval(ours, scope) == (
        pytest.approx(expected, abs=1e-5) if isinstance(expected, dict) else expected
    )


def test_networkx_makes_the_same_edits():
    scope = run_page(SIDE_BY_SIDE)
    for theirs, ours in side_by_side("to do"):
        exec(f"{theirs}\n{ours}", scope)
        assert gk.from_networkx(scope["G"]) == gk.from_networkx(gk.to_networkx(scope["g"])), ours


def test_the_reference_is_what_the_docstrings_say():
    run = subprocess.run(
        [sys.executable, ROOT / "docs/scripts/reference.py", "--check"], capture_output=True, text=True
    )
    assert run.returncode == 0, run.stderr


def test_every_example_program_is_linked():
    text = "".join(page.read_text("utf-8") for page in PAGES)
    assert [path.name for path in ROOT.glob("examples/*.py") if f"examples/{path.name})" not in text] == []
