"""The uncompiled source beside NetworkX, on CPython and PyPy."""

import pickle
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

from benchmarks import peers, workloads
from benchmarks.harness import Table

ROOT = Path(__file__).parents[2]
RACES = """
import pickle, statistics, sys, time
import graphkit as gk, networkx as nx
assert not gk.COMPILED
edges = pickle.load(sys.stdin.buffer)
graph, peer = gk.WeightedGraph(edges), nx.DiGraph()
peer.add_weighted_edges_from(edges)
def typical(work):
    times = []
    for _ in range(5):
        start = time.perf_counter()
        work()
        times.append(time.perf_counter() - start)
    return statistics.median(times)
rivals = {gk.dijkstra: nx.single_source_dijkstra_path_length, gk.bfs: nx.single_source_shortest_path_length}
for ours, theirs in rivals.items():
    assert theirs(peer, 0) == dict(ours(graph, 0).distance.items())
    print(ours.__name__, typical(lambda: ours(graph, 0)), typical(lambda: theirs(peer, 0)))
builds = lambda: gk.WeightedGraph(edges), lambda: nx.DiGraph().add_weighted_edges_from(edges)
print("building", *map(typical, builds))
"""


def run():
    table = Table("Without compilation, on a 250 × 250 grid", ["ms", "graphkit", "NetworkX 3.2", "ratio"])
    edges = pickle.dumps(peers.triples(workloads.grid(250)), 4)
    with tempfile.TemporaryDirectory() as site:
        # The last NetworkX for Python 3.9 runs on both interpreters.
        install = ["-m", "pip", "install", "-q", "--no-compile", "--target", site, "networkx==3.2.1"]
        subprocess.run([sys.executable, *install], check=True)
        for name, python in (("CPython", sys.executable), ("PyPy", shutil.which("pypy3"))):
            if python:
                command = [python, "-BS", "-c", RACES]
                output = subprocess.check_output(command, input=edges, cwd=ROOT, env={"PYTHONPATH": site})
                for work, *seconds in map(str.split, output.decode().splitlines()):
                    ours, theirs = (1000 * float(x) for x in seconds)
                    table.rows.append(
                        [f"{work} on {name}", f"{ours:.0f}", f"{theirs:.0f}", f"{ours / theirs:.2f}"]
                    )
    yield table
