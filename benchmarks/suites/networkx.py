"""NetworkX with the graphkit backend, against NetworkX alone: whole programs, each function, and the dispatch."""

import gc
import inspect
import os
import random
import statistics
import subprocess
import sys
import time
import timeit
from collections import deque
from collections.abc import Iterator
from contextlib import contextmanager
from functools import partial
from itertools import islice
from pathlib import Path

import networkx as nx

from _graphkit_networkx import FEWEST_NODES, MODULES, backend
from benchmarks.harness import Table, duel_row, verdict, wanted
from graphkit.interop._networkx._traversal import bfs_layers

ROOT = Path(__file__).parents[2]
PROGRAMS = [ROOT.parent / "shared/programs/networkx", ROOT / "benchmarks/programs/networkx"]
SETTINGS = {"NETWORKX_BACKEND_PRIORITY": "graphkit", "NETWORKX_BACKEND_PRIORITY_GENERATORS": "graphkit"}


def run_program(path, settings):
    environment = {key: value for key, value in os.environ.items() if not key.startswith("NETWORKX")}
    start = time.perf_counter()
    done = subprocess.run(
        [sys.executable, path],
        env={**environment, **settings, "PYTHONHASHSEED": "0"},
        capture_output=True,
        check=True,
    )
    return time.perf_counter() - start, done.stdout + done.stderr


def programs():
    note = (
        "Whole processes, with both settings against neither, by the median of three rounds. Every program prints "
        "the same bytes either way. The last column has only `NETWORKX_BACKEND_PRIORITY` set."
    )
    table = Table(
        "NetworkX programs", ["s", "graphkit", "NetworkX", "ratio", "target", "one setting"], note=note
    )
    first = dict([next(iter(SETTINGS.items()))])
    for path in (path for folder in PROGRAMS for path in sorted(folder.glob("*.py")) if wanted(path.stem)):
        rounds = [[run_program(path, settings) for settings in (SETTINGS, {}, first)] for _ in range(3)]
        with_one = duel_row(path.stem, [[one, none] for _, none, one in rounds], None)[3]
        table.rows.append(
            [*duel_row(path.stem.replace("_", " "), [pair[:2] for pair in rounds], 1.15), with_one]
        )
        print(f"  {table.rows[-1]}", file=sys.stderr, flush=True)
    if table.rows:
        both, one = (statistics.geometric_mean(float(row[i]) for row in table.rows) for i in (3, 5))
        table.rows.append(["geometric mean", "", "", f"**{both:.2f}**", verdict(both, 0.4), f"{one:.2f}"])
    return table


@contextmanager
def priority(*names):
    settings = nx.config.backend_priority
    settings.algos = settings.generators = list(names)
    yield
    settings.algos = settings.generators = []


def sample_graph(name, size):
    """A connected graph of about four edges a node, of the kind that a function is for."""
    r, module = random.Random(1), MODULES[name]
    acyclic = module == "_dags" or name in ("ancestors", "descendants")
    directed = (
        acyclic
        or module in ("_flows", "_min_cost")
        or any(part in name for part in ("strongly", "weakly", "condensation"))
    )
    graph = nx.DiGraph() if directed else nx.Graph()
    graph.add_nodes_from(f"n{i}" for i in range(size))
    pairs = [(i, i + 1) for i in range(size - 1)]
    if name not in ("is_tree", "is_forest"):
        pairs += [
            sorted(r.sample(range(size), 2), reverse=not acyclic and r.random() < 0.5)
            for _ in range(3 * size)
        ]
    for i, j in pairs:
        if (i + j) % 2 or name not in ("color", "is_bipartite", "hopcroft_karp_matching"):
            graph.add_edge(f"n{i}", f"n{j}", weight=r.randint(1, 100), capacity=r.randint(5, 100))
    graph.nodes["n0"]["demand"], graph.nodes[f"n{size - 1}"]["demand"] = -5, 5
    return graph


def sample_call(name):
    """The function with its required arguments, and the graph that it is called on."""
    own = nx.utils.backends._registered_algorithms[name].orig_func
    heavy = FEWEST_NODES[name] <= 8 and name not in ("pagerank", "ego_graph")
    size = 60 if "floyd" in name or "isomorphic" in name else 120 if heavy else 3000
    graph = sample_graph(name, size)
    near, *_, far = graph
    values = dict.fromkeys(["source", "n", "s", "_s", "start"], far if name == "ancestors" else near)
    values.update(dict.fromkeys(["target", "t", "_t"], far), sources=[near], distance=3, G2=graph.copy())
    _, *others = inspect.signature(own).parameters.values()
    options = {p.name: values[p.name] for p in others if p.default is p.empty and p.name in values}
    if name in ("shortest_path", "shortest_path_length"):
        options = {"source": near, "target": far, "weight": "weight"}
    options.update({"cutoff": 6} if name.startswith("all_simple") else {})
    options.update({"alpha": 0.05} if name == "katz_centrality" else {})
    options.update({"radius": 3} if name == "ego_graph" else {})
    most = {"shortest_simple_paths": 20, "simple_cycles": 2000}.get(name)

    def call():
        result = getattr(sys.modules[own.__module__], name)(graph, **options)
        if isinstance(result, Iterator):
            deque(islice(result, most), 0)

    return call, graph


def seconds(call):
    start = time.perf_counter()
    call()
    return time.perf_counter() - start


def function_ratios(name):
    """The first call after an edit, and the mean of the next eight, over NetworkX's time."""
    call, graph = sample_call(name)
    cold, warm = [], []
    gc.collect()
    for _ in range(5):
        theirs = seconds(call)
        with priority("graphkit"):
            graph.__networkx_cache__.clear()
            cold.append(seconds(call) / theirs)
            warm.append(statistics.mean(seconds(call) for _ in range(8)) / theirs)
    return statistics.median(cold), statistics.median(warm)


def functions():
    nx.pagerank(nx.path_graph(2), backend="graphkit")  # Imports are left to the table of programs.
    ratios = {}
    for name in filter(wanted, MODULES):
        ratios[name] = function_ratios(name)
        print("  {}: {:.2f} {:.2f}".format(name, *ratios[name]), file=sys.stderr, flush=True)
    note = (
        f"Each of the {len(ratios)} functions, through NetworkX's dispatch, as a ratio to NetworkX's own. The graphs "
        "have text labels, four edges a node, and 3,000 nodes, or about 100 where the time is more "
        "than linear. The table has the eight that gain least."
    )
    table = Table(
        "NetworkX's functions", ["ratio", "first call after an edit", "the next eight", "target"], note=note
    )
    for name in sorted(ratios, key=lambda name: -max(ratios[name]))[:8]:
        table.rows.append([f"`{name}`", *(f"{x:.2f}" for x in ratios[name]), verdict(max(ratios[name]), 1)])
    if ratios:
        means = (statistics.geometric_mean(column) for column in zip(*ratios.values()))
        table.rows.append(["geometric mean of all", *(f"**{mean:.2f}**" for mean in means), ""])
    return table


def microseconds(call):
    return 1e6 * statistics.median(timeit.repeat(call, number=2000, repeat=9)) / 2000


def dispatch():
    note = "What a call of `bfs_layers` costs beyond the function's own work."
    table = Table("NetworkX's dispatch", ["µs a call", "in all", "graphkit's share"], note=note)
    if not wanted("dispatch"):
        return table
    large, small, before = nx.path_graph(1000), nx.path_graph(3), vars(backend).copy()
    nx.bfs_layers(large, 0, backend="graphkit")
    own = nx.bfs_layers.orig_func

    def cost(graph, function=nx.bfs_layers):
        return microseconds(partial(function, graph, 0))

    idle = cost(large, own)
    table.rows.append(["any backend is installed, and none has priority", f"{cost(large) - idle:.1f}", "0"])
    with priority("graphkit"):
        declined, served = cost(small) - idle, cost(large) - cost(large, bfs_layers)
        asking = microseconds(partial(backend.should_run, "bfs_layers", (large, 0), {}))
        shelf = large.__networkx_cache__["backends"]
        taking = cost(large, backend.bfs_layers) - cost(large, bfs_layers)
        taking += microseconds(partial(backend.convert_from_nx, large))
        taking += microseconds(partial(shelf.setdefault, "graphkit", {}))
        del backend.bfs_layers
        table.rows.append(["graphkit has priority, and lacks the function", f"{cost(large) - idle:.1f}", "0"])
    vars(backend).update(before)
    table.rows.append(["it declines the call", f"{declined:.1f}", f"{asking:.1f}"])
    table.rows.append(["it takes the call", f"{served:.1f}", f"{asking + taking:.1f}"])
    return table


def run():
    yield programs()
    yield functions()
    yield dispatch()
