"""Installs outside the checkout, as users make them.

They take finished extensions from the checkout's cache, which `test_rebuilds.py` shows to be safe.
"""

import os
import shutil
import sys

import pytest
from install.commands import needs_compiler, run

from support import ROOT

CACHE = str(ROOT / os.environ.get("GRAPHKIT_CACHE", "build/cache"))


@pytest.fixture(scope="module")
def source(tmp_path_factory):
    """A repository of the package's sources, with no build products."""
    folder = tmp_path_factory.mktemp("source")
    for name in ("graphkit", "buildtools"):
        shutil.copytree(ROOT / name, folder / name, ignore=shutil.ignore_patterns("__pycache__", "*.so"))
    for path in (
        *ROOT.glob("*.py"),
        *(ROOT / name for name in ("pyproject.toml", "MANIFEST.in", "README.md", "LICENSE")),
    ):
        shutil.copy(path, folder)
    run("git", "init", "-q", cwd=folder)
    run("git", "add", ".", cwd=folder)
    author = "-c", "user.name=test", "-c", "user.email=test@example.org"
    run("git", *author, "commit", "-qm", "Sources", cwd=folder)
    return folder


def install_and_run(requirement, folder, **variables):
    """What a fresh install's `--version` says after the number. It has run the demo, with nothing else on the path."""
    pip = (sys.executable, "-m", "pip", "install", "-q", "--no-cache-dir", "--target", "site")
    run(*pip, requirement, cwd=folder, GRAPHKIT_CACHE=CACHE, **variables)
    site = str(folder / "site")
    assert (folder / "site/graphkit/py.typed").exists()
    output = run(sys.executable, "-S", ROOT / "examples/demo.py", cwd=folder, PYTHONPATH=site)
    assert "The three backends agree" in output
    version = run(sys.executable, "-S", "-m", "graphkit", "--version", cwd=folder, PYTHONPATH=site)
    assert output.split()[2] in version
    return version.split(maxsplit=2)[2]


@needs_compiler
def test_a_wheel_built_from_the_sdist_is_compiled(source, tmp_path):
    run(sys.executable, "-m", "build", "--outdir", tmp_path, source, cwd=tmp_path, GRAPHKIT_CACHE=CACHE)
    assert install_and_run(next(tmp_path.glob("*.whl")), tmp_path) == "(compiled)\n"


@needs_compiler
def test_an_install_from_a_git_url_is_compiled(source, tmp_path):
    assert install_and_run(f"git+{source.as_uri()}", tmp_path) == "(compiled)\n"


def test_an_install_without_a_compiler_works_and_says_why_it_is_not_compiled(source, tmp_path):
    said = install_and_run(f"git+{source.as_uri()}", tmp_path, CC="no-such-compiler")
    assert said.startswith("(interpreted)\nIt could not be compiled: there is no working C compiler")
    assert "no-such-compiler" in said


@pytest.mark.skipif(not shutil.which("pypy3"), reason="PyPy is not installed")
def test_the_sources_run_on_pypy(tmp_path):
    assert "agree" in run("pypy3", "-B", ROOT / "examples/demo.py", cwd=tmp_path, PYTHONPATH=str(ROOT))
