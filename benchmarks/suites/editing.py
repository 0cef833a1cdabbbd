"""One edit at a time, and memory."""

import ctypes
import gc
import multiprocessing
import os
import statistics
from pathlib import Path

import networkx as nx

import graphkit as gk
from benchmarks import peers, workloads
from benchmarks.harness import Table, timed, verdict, wanted

OPERATIONS = ("add_edge", "has_edge", "remove_edge")


def nanoseconds(graph, pairs):
    """For each operation in turn, the time of one call."""

    def work(operation):
        for u, v in pairs:
            operation(u, v)

    return [1e9 * timed(work, getattr(graph, name))[0] / len(pairs) for name in OPERATIONS]


def comparison(title, header, runs, target):
    """From runs of `(ours, theirs)`, each a time for every operation."""
    table = Table(title, ["ns a call", *header, "ratio", "target"])
    for i, name in enumerate(OPERATIONS):
        ratio = statistics.median(ours[i] / theirs[i] for ours, theirs in runs)
        times = [f"{statistics.median(one[side][i] for one in runs):.0f}" for side in (0, 1)]
        table.rows.append([f"`{name}`", *times, f"{ratio:.2f}", verdict(ratio, target)])
    return table


def resident():
    gc.collect()
    return int(Path("/proc/self/statm").read_text().split()[1]) * os.sysconf("SC_PAGE_SIZE")


def memory(bulk):
    w = workloads.random_digraph(200_000, 2_000_000)
    edges = None if bulk else peers.triples(w)
    ctypes.CDLL(None).malloc_trim(0)  # Or the graph would move into what making the input left free.
    before = resident()
    graph = peers.ours(w) if bulk else gk.WeightedGraph(vertices=w.n)
    for edge in edges or ():
        graph.add_edge(*edge)
    graph.has_edge(0, 1)  # The hash table waits for the first look-up.
    loaded = resident()
    gk.dijkstra(graph, 0)
    return [(after - before) / graph.edge_count for after in (loaded, resident())]


def run():
    if wanted("memory"):
        table = Table(
            "Resident bytes an edge", ["200k vertices, 2M edges", "loaded", "target", "searched", "target"]
        )
        for name, bulk in (("`from_arrays`", True), ("`add_edge`", False)):
            with multiprocessing.get_context("fork").Pool(1) as pool:
                loaded, searched = pool.apply(memory, (bulk,))
            table.rows.append(
                [name, f"{loaded:.1f}", verdict(loaded, 48), f"{searched:.1f}", verdict(searched, 64)]
            )
        yield table
    if wanted("calls"):
        w = workloads.random_digraph(200_000, 2_000_000)
        pairs = list(zip(w.sources.tolist(), w.targets.tolist()))
        runs = [
            (nanoseconds(gk.HashList(w.n), pairs), nanoseconds(nx.empty_graph(w.n, nx.DiGraph), pairs))
            for _ in range(3)
        ]
        yield comparison("HashList, one call at a time, 2M edges", ["graphkit", "NetworkX"], runs, 0.35)
        size = len(pairs)
        for way, hub in (
            ("leave", [(333333, v) for v in range(size)]),
            ("enter", [(u, 333333) for u in range(size)]),
        ):
            runs = [
                (nanoseconds(gk.HashList(size), hub), nanoseconds(gk.HashList(w.n), pairs)) for _ in range(3)
            ]
            yield comparison(f"The same, where all edges {way} one vertex", ["one vertex", "random"], runs, 2)
