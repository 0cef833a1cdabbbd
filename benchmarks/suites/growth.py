"""How time and memory grow when the input is ten times the usual size."""

from statistics import median

import graphkit as gk
from benchmarks import peers, workloads
from benchmarks.harness import Table, timed, traced


def add_one_by_one(w):
    graph = gk.HashList(w.n)
    for u, v in zip(memoryview(w.sources), memoryview(w.targets)):
        graph.add_edge(u, v)
    return graph


def costs(factor):
    """The seconds and the peak bytes of each job, with `factor` times the usual edges."""
    w, image = workloads.grid(round(700 * factor**0.5)), workloads.segmentation(round(512 * factor**0.5))
    graph, network = peers.ours(w), peers.ours(image)
    jobs = {
        "`from_arrays`": lambda: peers.ours(w),
        "`add_edge`": lambda: add_one_by_one(w),
        "`bfs`": lambda: gk.bfs(graph, 0),
        "`dijkstra`": lambda: gk.dijkstra(graph, 0),
        "`max_flow`": lambda: gk.max_flow(network, image.source, image.sink),
    }
    return {name: (median(timed(job)[0] for _ in range(3)), traced(job)[1]) for name, job in jobs.items()}


def run():
    usual, large = costs(1), costs(10)
    rows = [[name, *(f"{x / y:.1f}" for x, y in zip(large[name], usual[name]))] for name in usual]
    note = "On the grid, and for `max_flow` on the segmentation. Memory is what a repeated call allocates."
    yield Table("Ten times the edges", ["times as much", "time", "peak memory"], rows, note)
