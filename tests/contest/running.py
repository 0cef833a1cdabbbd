"""Running programs, here or as a judge does."""

import ast
import contextlib
import io
import os
import shutil
import subprocess
import sys
from pathlib import Path
from unittest import mock


def run_here(program, given=""):
    """What a program, as text or compiled, prints in this process."""
    with mock.patch("sys.stdin", io.StringIO(given)), contextlib.redirect_stdout(io.StringIO()) as output:
        ours, sys.modules["__main__"] = sys.modules["__main__"], type(sys)("__main__")
        try:
            exec(program, vars(sys.modules["__main__"]))
        finally:
            sys.modules["__main__"] = ours
    return output.getvalue()


def assert_same(program, text):
    """Check that a bundle needs no graphkit, and prints what its program does."""
    imports = [node for node in ast.walk(ast.parse(text)) if isinstance(node, (ast.Import, ast.ImportFrom))]
    assert "graphkit" not in "".join(map(ast.unparse, imports))
    assert run_here(text) == run_here(program) != ""


def run_alone(python, file, given=""):
    """What a file prints where no package can be imported."""
    done = subprocess.run([python, "-IS", file], input=given, capture_output=True, text=True, timeout=60)
    assert (done.returncode, done.stderr) == (0, "")
    return done.stdout


def other_pythons():
    """The CPythons from 3.9 on that pyenv has."""
    root = Path(os.environ.get("PYENV_ROOT", Path.home() / ".pyenv"))
    files = sorted(root.glob("versions/3.*/bin/python"))
    return [str(file) for file in files if file.parts[-3].split(".")[1] not in set("012345678")]


THOROUGH = os.environ.get("HYPOTHESIS_PROFILE") == "thorough"
PYPY = shutil.which("pypy3")
