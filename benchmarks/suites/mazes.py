"""`grid_map` against a search written by hand, and searches through `without` against plain ones."""

import random
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

import graphkit as gk
from benchmarks import peers, workloads
from benchmarks.harness import Entry, Table, duel_row, race, race_table, timed, wanted
from graphkit.contest._bundler import Bundle

MAZE = workloads.DATA.parent / "programs/contest/maze"
PYPY = shutil.which("pypy3")
PROGRAM = """\
import graphkit as gk

height, width = map(int, input().split())
maze = gk.grid_map([input() for _ in range(height)])
goal = maze.find("B")
print(gk.bfs(maze, maze.find("A"), target=goal).distance.get(goal, -1))
"""
# Runs a program once graphkit is loaded, and prints the seconds that it took.
AFTER_IMPORT = """\
import runpy, sys, time, graphkit
graphkit.grid_map, graphkit.bfs
start = time.perf_counter()
runpy.run_path(sys.argv[1])
print(time.perf_counter() - start)
"""


def process(command, given):
    """The seconds that a program takes, by its own clock if it prints those, and its answer."""
    with given.open("rb") as stdin:
        seconds, output = timed(lambda: subprocess.check_output(command, stdin=stdin, cwd=given.parent))
    answer, *own = output.split()
    return float(own[0]) if own else seconds, answer


def mazes(folder):
    table = Table("A maze of 1000 × 1000", ["s", "grid_map", "by hand", "ratio", "target"])
    table.note = "Reading the rows, and a BFS from corner to corner. The median of seven rounds."
    given, plain, bundled = (folder / name for name in ("maze.txt", "plain.py", "bundled.py"))
    given.write_bytes(subprocess.check_output([sys.executable, MAZE / "generator.py"]))
    plain.write_text(PROGRAM)
    bundled.write_text(Bundle(PROGRAM).text, "utf-8")
    for name, python, program, target in [
        ("compiled, after the import", [sys.executable, "-c", AFTER_IMPORT], plain, 0.1),
        ("compiled, the whole process", [sys.executable], plain, None),
        ("bundled on PyPy, the whole process", [PYPY], bundled, 1.5),
    ]:
        if python[0] and wanted(name):
            rounds = [
                [process([*python, x], given) for x in (program, MAZE / "by_hand.py")] for _ in range(7)
            ]
            table.rows.append(duel_row(name, rounds, target))
    return table


def detours():
    for shape, w in [("random", workloads.random_digraph(100_000, 500_000)), ("grid", workloads.grid(354))]:
        graph, rng = peers.ours(w), random.Random(1)
        reached = list(gk.bfs(graph, 0).distance)[1:]
        *vertices, target = rng.sample(reached, 11)
        edges = rng.sample(range(graph.edge_count), 10)
        searches = {
            "bfs": lambda g: gk.bfs(g, 0),
            "dijkstra": lambda g: gk.dijkstra(g, 0),
            "shortest_path": lambda g, target=target: gk.shortest_path(g, 0, target),
        }
        for name, search in searches.items():
            if wanted(f"{name}, {shape}"):
                plain = Entry(search, lambda graph=graph: graph, bool, forks=False)
                closed = Entry(
                    lambda g, search=search, closed=(vertices, edges): search(gk.without(g, *closed)),
                    plain.setup,
                    bool,
                    forks=False,
                )
                yield race(f"{name}, {shape}", closed, {"the plain graph": plain}, 1.5, rounds=15)


def run():
    if MAZE.exists():
        with tempfile.TemporaryDirectory() as folder:
            yield mazes(Path(folder))
    note = "Ten vertices and ten edges of 500,000 are closed. Making the view is timed too."
    yield race_table("Searches through `without`", detours(), note)
