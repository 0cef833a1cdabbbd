"""Bundled templates as whole processes: against a hand-written program, and on the judges' hard shapes."""

from __future__ import annotations

import random
import shutil
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path

from benchmarks import peers, workloads
from benchmarks.harness import Table, duel_row, verdict, wanted
from graphkit.contest._bundler import Bundle
from graphkit.contest._templates import source
from tests.contest.problems import PROBLEMS
from tests.contest.problems.common import as_text

BASELINE = Path(__file__).parents[1] / "baselines" / "shortest_path.py"
PYPY = shutil.which("pypy3")
SMALL = ("bfs", "dijkstra", "max_flow")


def _program(folder: Path, name: str) -> Path:
    file = folder / f"{name}.py"
    file.write_bytes(Bundle(source(name)).text.encode())
    return file


def _input(folder: Path, name: str, shape: str) -> Path:
    file, problem = folder / f"{name} {shape}.txt", PROBLEMS[name]
    if not file.exists():
        file.write_text(as_text(problem.shapes[shape](random.Random(1), problem.size)))
    return file


def _time(python: str, program: Path, given: Path) -> tuple[float, bytes]:
    """The seconds that a process takes, infinite past 20, and its first word of output."""
    with given.open("rb") as stdin:
        start = time.perf_counter()
        try:
            output = subprocess.check_output([python, "-IS", program], stdin=stdin, timeout=20)
        except subprocess.TimeoutExpired:
            return float("inf"), b""
        return time.perf_counter() - start, output.split(None, 1)[0]


def _workload(folder: Path, w: workloads.Workload) -> Path:
    file = folder / f"{w.n}.txt"
    if not file.exists():
        file.write_text(as_text([(w.n, len(w.sources), 0, w.n - 1), *peers.triples(w)]))
    return file


def _against_baseline(folder: Path) -> Table:
    table = Table("The dijkstra template", ["s", "template", "by hand", "ratio", "target"])
    table.note = (
        "Whole processes on 500,000 edges, from the first vertex to the last. The median of five rounds."
    )
    program = _program(folder, "dijkstra")
    shapes = {"random": workloads.random_digraph(100_000, 500_000), "grid": workloads.grid(354)}
    for title, python, target in (("PyPy", PYPY, 0.8), ("CPython", sys.executable, 1.1)):
        for shape, w in shapes.items():
            name = f"{shape} on {title}"
            if python and wanted(name):
                given = _workload(folder, w)
                rounds = [[_time(python, file, given) for file in (program, BASELINE)] for _ in range(5)]
                table.rows.append(duel_row(name, rounds, target))
    return table


def _at_full_size(folder: Path, python: str) -> Table:
    table = Table("Templates on PyPy", ["template", "KB", "target", "worst shape", "s", "limit"])
    table.note = (
        "One run of each hard shape at the judge's full size. The tests check answers, at small sizes."
    )
    for name, problem in PROBLEMS.items():
        if wanted(f"template {name}"):
            program = _program(folder, name)
            size = program.stat().st_size / 1024
            worst, shape = max(
                (_time(python, program, _input(folder, name, x))[0], x) for x in problem.shapes
            )
            small_enough = verdict(size, 24 if name in SMALL else 60)
            table.rows.append(
                [name, f"{size:.1f}", small_enough, shape, f"{worst:.2f}", verdict(worst, problem.seconds)]
            )
    return table


def run() -> Iterator[Table]:
    with tempfile.TemporaryDirectory() as folder:
        yield _against_baseline(Path(folder))
        if PYPY:
            yield _at_full_size(Path(folder), PYPY)
