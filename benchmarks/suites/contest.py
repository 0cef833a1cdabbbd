"""Bundles as whole processes: against hand-written programs, and on the judges' hard shapes."""

from __future__ import annotations

import random
import shutil
import statistics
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
NATURAL = workloads.DATA.parent / "programs/contest"
SMALL = ("bfs", "dijkstra", "max_flow")
FIRST_TEMPLATES = """aho_corasick assignment bfs biconnected bipartite_matching cycle dijkstra euler_trail lca max_flow
min_cost_flow mst scc tree_diameter trie two_edge_components two_sat xor_trie""".split()  # noqa: SIM905


def _program(folder: Path, name: str) -> Path:
    file = folder / f"{name}.py"
    file.write_bytes(Bundle(source(name)).text.encode())
    return file


def _input(folder: Path, name: str, shape: str) -> Path:
    file, problem = folder / f"{name} {shape}.txt", PROBLEMS[name]
    if not file.exists():
        file.write_text(as_text(problem.shapes[shape](random.Random(1), problem.size)))
    return file


def _time(python: str, program: Path, given: Path, words: int = 1) -> tuple[float, bytes]:
    """The seconds that a process takes, infinite past 20, and its first words of output: with -1, all."""
    with given.open("rb") as stdin:
        start = time.perf_counter()
        try:
            output = subprocess.check_output([python, "-IS", program], stdin=stdin, timeout=20)
        except subprocess.TimeoutExpired:
            return float("inf"), b""
        return time.perf_counter() - start, b" ".join(
            output.split(None, words)[: words if words > 0 else None]
        )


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


def _natural_programs(folder: Path) -> Iterator[Table]:
    programs = [path for path in sorted(NATURAL.iterdir()) if wanted(f"natural {path.name}")]
    for path in programs:
        (folder / f"{path.name}.in").write_bytes(
            subprocess.check_output([sys.executable, path / "generator.py"])
        )
        (folder / f"{path.name}.bundle.py").write_bytes(
            Bundle((path / "solution.py").read_text("utf-8")).text.encode()
        )
    for title, python, mean_target in (("PyPy", PYPY, 1.5), ("CPython", sys.executable, 2.5)):
        table = Table(
            f"Natural programs on {title}", ["s", "bundle", "by hand", "ratio", "target", "KB", "target"]
        )
        table.note = "Whole processes, against twins that do without graphkit. The median of seven rounds."
        for path in programs if python else ():
            bundle, given = folder / f"{path.name}.bundle.py", folder / f"{path.name}.in"
            rounds = [
                [_time(python, file, given, -1) for file in (bundle, path / "by_hand.py")] for _ in range(7)
            ]
            target, size = (
                (6 if path.name == "maze" else 2.5) if title == "PyPy" else None,
                bundle.stat().st_size / 1024,
            )
            table.rows.append([*duel_row(path.name, rounds, target), f"{size:.1f}", verdict(size, 40)])
        if table.rows:
            mean = statistics.geometric_mean(float(row[3]) for row in table.rows)
            table.rows.append(
                ["geometric mean", "", "", f"**{mean:.2f}**", verdict(mean, mean_target), "", ""]
            )
            yield table


def _at_full_size(folder: Path, python: str) -> Table:
    table = Table("Templates on PyPy", ["template", "KB", "target", "worst shape", "s", "target", "limit"])
    table.note = (
        "Each hard shape at the judge's full size; the slowest is run three more times, and their median is shown. "
        "The limit is the judge's. "
        "The tests check answers, at small sizes."
    )
    for name, problem in PROBLEMS.items():
        if wanted(f"template {name}"):
            program = _program(folder, name)
            size = program.stat().st_size / 1024
            shape = max(problem.shapes, key=lambda x: _time(python, program, _input(folder, name, x))[0])
            worst = statistics.median(
                _time(python, program, _input(folder, name, shape))[0] for _ in range(3)
            )
            limit = problem.seconds * (0.6 if name in FIRST_TEMPLATES else 1)
            small_enough = verdict(size, 24 if name in SMALL else 60)
            table.rows.append(
                [
                    name,
                    f"{size:.1f}",
                    small_enough,
                    shape,
                    f"{worst:.2f}",
                    verdict(worst, limit),
                    f"{problem.seconds:g}",
                ]
            )
    return table


def run() -> Iterator[Table]:
    with tempfile.TemporaryDirectory() as folder:
        if NATURAL.exists():
            yield from _natural_programs(Path(folder))
        yield _against_baseline(Path(folder))
        if PYPY:
            yield _at_full_size(Path(folder), PYPY)
