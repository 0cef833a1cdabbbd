"""The paper's tables, measured: each backend's operations, and HashList's probes."""

import random
from pathlib import Path
from runpy import run_path
from statistics import median

import graphkit as gk
from benchmarks.harness import Table, timed, traced, wanted
from benchmarks.plots import Panel, Plot
from graphkit.backends._hashlist import slots_of

EXAMPLE = Path(__file__).parents[2] / "examples/own_backend.py"
CLASSES = [gk.HashList, gk.MultiList, gk.AdjacencyMatrix, run_path(EXAMPLE)["PlainHashTable"]]
MEASURES = ["add, ns", "find, ns", "remove, ns", "list, ns an edge", "bytes an edge"]
BY_DEGREE = [(1000, degree) for degree in (4, 16, 64, 256)]
BY_SIZE = [(size, 4) for size in (250, 1000, 4000, 16000)]


def operations(cls, size, degree):
    """A figure for each of `MEASURES`: for times, the median of three runs."""
    rng = random.Random(1)
    pairs = [(u, v) for u in range(size) for v in rng.sample(range(size), degree)]
    rng.shuffle(pairs)
    sample, listed = pairs[:2000], range(20)

    def build():
        backend = cls(size)
        for u, v in pairs:
            backend.add_edge(u, v)
        return backend

    def once():
        adding, backend = timed(build)
        finding = timed(lambda: [backend.find(u, v) for u, v in sample])[0]
        listing = timed(lambda: [list(backend.out_edges(u)) for u in listed])[0]
        removing = timed(lambda: [backend.remove_edge_by_id(backend.find(u, v)) for u, v in sample])[0]
        counts = len(pairs), len(sample), len(sample), len(listed) * degree
        return [1e9 * seconds / count for seconds, count in zip((adding, finding, removing, listing), counts)]

    return [*map(median, zip(once(), once(), once())), traced(build)[0] / len(pairs)]


def operations_table():
    shapes = dict.fromkeys(BY_DEGREE + BY_SIZE)
    figures = {cls.__name__: {shape: operations(cls, *shape) for shape in shapes} for cls in CLASSES}

    def panels(label, series, axis):
        return [
            Panel(
                title,
                label,
                {name: [(x[axis], rows[x][i]) for x in series] for name, rows in figures.items()},
            )
            for i, title in enumerate(MEASURES)
        ]

    return Table(
        "The paper's operations",
        ["backend", "V", "K", *MEASURES],
        [
            [name, *map(str, shape), *(f"{figure:,.0f}" for figure in rows[shape])]
            for name, rows in figures.items()
            for shape in sorted(shapes, key=lambda shape: (shape[1], shape[0]))
        ],
        "Called from Python, with K edges at each of V vertices; the median of three runs. A removal includes "
        "its find. PlainHashTable, from `examples/own_backend.py`, is not compiled.",
        Plot(
            "backends",
            "The cost of each operation on each backend, as the degree and the size grow",
            [panels("K, at V = 1,000", BY_DEGREE, 1), panels("V, at K = 4", BY_SIZE, 0)],
        ),
    )


def probe_lengths():
    """The load, and the mean probes of a successful find, as a table fills from one growth to the next."""
    rng, size = random.Random(1), 40_000
    table = gk.HashList(size)
    pairs = (divmod(code, size) for code in rng.sample(range(size * size), 4 * size))
    for _ in range(size):
        table.add_edge(*next(pairs))
    capacity = len(slots_of(table))
    while table.edge_count <= 0.8 * capacity:
        table.add_edge(*next(pairs))
    capacity = len(slots_of(table))
    for load in (0.4, 0.5, 0.6, 0.7, 0.8):
        while table.edge_count + 1 < load * capacity:
            table.add_edge(*next(pairs))
        layout = slots_of(table)
        probes = [1 + (place - slot.home) % len(layout) for place, slot in enumerate(layout) if slot]
        yield len(probes) / len(layout), sum(probes) / len(probes)


def probes_table():
    measured = list(probe_lengths())
    ideal = [(load, (1 + 1 / (1 - load)) / 2) for load, _ in measured]
    panel = Panel("probes for a find", "load", {"measured": measured, "an ideal hash": ideal}, False)
    return Table(
        "Probes for a find, by load",
        ["load", *panel.lines],
        [[f"{x:.2f}" for x in (*point, best)] for point, (_, best) in zip(measured, ideal)],
        plot=Plot("probes", "Probes for a find against the table's load", [[panel]]),
    )


def run():
    if wanted("operations"):
        yield operations_table()
    if wanted("probes"):
        yield probes_table()
