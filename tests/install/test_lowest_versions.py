"""The converters work with the oldest Python and the oldest libraries that pyproject.toml allows."""

import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
from install.commands import run

from support import ROOT

PROJECT = (ROOT / "pyproject.toml").read_text()


def oldest_python():
    version = re.search(r'requires-python = ">=(.*)"', PROJECT)[1]
    pyenv = Path(os.environ.get("PYENV_ROOT", Path.home() / ".pyenv"))
    for path in (
        sys.executable,
        shutil.which(f"python{version}"),
        *pyenv.glob(f"versions/{version}.*/bin/python"),
    ):
        if (
            path
            and f" {version}." in subprocess.run([path, "--version"], capture_output=True, text=True).stdout
        ):
            return path, version
    return pytest.skip(f"Python {version} is not installed")


def test_the_converters_work_with_the_lowest_versions(tmp_path):
    python, version = oldest_python()
    declared = PROJECT[PROJECT.index("\ndependencies") : PROJECT.index("\nall = ")]
    pins = {f"{name}=={lowest}" for name, lowest in re.findall(r'"([\w-]+)>=([\d.]+)"', declared)}
    assert {"numpy", "pandas", "polars", "pyarrow", "scipy"} <= {pin.partition("=")[0] for pin in pins}
    pip = (sys.executable, "-m", "pip", "install", "-q", "--no-compile", "--only-binary", ":all:")
    run(*pip, "--python-version", version, "--target", "site", *pins, "defusedxml", cwd=tmp_path)
    path = os.pathsep.join([str(ROOT), str(tmp_path / "site")])
    program = Path(__file__).with_name("lowest_versions.py")
    assert "all converters work" in run(python, "-B", "-S", program, cwd=tmp_path, PYTHONPATH=path)
