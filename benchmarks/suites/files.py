"""Reading large text files, against each peer's own reader."""

from __future__ import annotations

import tempfile
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any

import igraph
import networkit
import networkx
import numpy as np
import pandas
import rustworkx
import scipy.io

import graphkit as gk
from benchmarks.harness import Entry, Race, Table, race, race_table, wanted
from benchmarks.workloads import random_digraph

Reader = Callable[[str], Any]
EDGE_COUNTS = {
    "graphkit": lambda graph: graph.edge_count,
    "NetworKit": lambda graph: graph.numberOfEdges(),
    "igraph": lambda graph: graph.ecount(),
    "rustworkx": lambda graph: graph.num_edges(),
    "NetworkX": lambda graph: graph.number_of_edges(),
    "pandas": lambda found: len(found[0]),
    "SciPy": lambda matrix: matrix.nnz,
}


def _race(name: str, path: Path, peers: dict[str, Reader], target: float | None) -> Race:
    entries = {
        who: Entry(read, lambda: str(path), EDGE_COUNTS[who])
        for who, read in {"graphkit": gk.read, **peers}.items()
    }
    return race(name, entries.pop("graphkit"), entries, target, rounds=3)


def _networkit(path: str) -> Any:
    return networkit.graphio.EdgeListReader(" ", 0, directed=True).read(path)


def _ncol(path: str) -> Any:
    return igraph.Graph.Read_Ncol(path, directed=True)


def _pandas(path: str) -> Any:
    """The table, and a number for each label."""
    frame = pandas.read_csv(path)
    return frame, pandas.factorize(pandas.concat([frame["source"], frame["target"]]))


def _races(folder: Path) -> Iterator[Race]:
    n, sources, targets, weights, _, _ = random_digraph(200_000, 2_000_000)
    m = len(sources)
    from_one = (sources + 1, targets + 1, weights)
    weighted = {"NetworKit": _networkit, "igraph": _ncol}
    plain = {
        "NetworKit": _networkit,
        "igraph": igraph.Graph.Read_Edgelist,
        "rustworkx": rustworkx.PyDiGraph.read_edge_list,
        "NetworkX": lambda path: networkx.read_edgelist(path, create_using=networkx.DiGraph, nodetype=int),
    }
    # The row's name, the file's suffix, header, line and columns, the peers, and the target.
    files: list[tuple[str, str, str, str, tuple[np.ndarray, ...], dict[str, Reader], float | None]] = [
        ("edge list, no weights", "txt", "", "{} {}\n", (sources, targets), plain, 1.0),
        ("edge list, integer weights", "txt", "", "{} {} {}\n", (sources, targets, weights), weighted, 1.0),
        (
            "edge list, float weights",
            "txt",
            "",
            "{} {} {}\n",
            (sources, targets, weights / 100),
            weighted,
            1.0,
        ),
        ("edge list, text labels", "txt", "", "v{} v{}\n", (sources, targets), {"igraph": _ncol}, 0.6),
        (
            "edge list, long text labels",
            "txt",
            "",
            "station_{} station_{}\n",
            (sources, targets),
            {"igraph": _ncol},
            0.6,
        ),
        (
            "CSV, text labels, a float and a text column",
            "csv",
            "source,target,weight,line\n",
            "station {},station {},{},line {}\n",
            (sources, targets, weights / 100, targets % 97),
            {"pandas": _pandas},
            1.5,
        ),
        (
            "CSV, text labels, a weight and two data columns",
            "csv",
            "source,target,weight,minutes,line\n",
            "v{},v{},{},{},line {}\n",
            (sources, targets, weights, weights / 100, targets % 97),
            {"pandas": _pandas},
            1.5,
        ),
        (
            "DIMACS max-flow",
            "max",
            f"p max {n} {m}\nn 1 s\nn {n} t\n",
            "a {} {} {}\n",
            from_one,
            {"igraph": lambda path: igraph.Graph.Read_DIMACS(path, directed=True)},
            1.0,
        ),
        (
            "Matrix Market",
            "mtx",
            f"%%MatrixMarket matrix coordinate integer general\n{n} {n} {m}\n",
            "{} {} {}\n",
            from_one,
            {"SciPy": lambda path: scipy.io.mmread(path).tocsr()},
            None,
        ),
    ]
    for name, suffix, header, line, columns, peers, target in files:
        if wanted(name):
            path = folder / f"graph.{suffix}"
            path.write_text(header + "".join(map(line.format, *(column.tolist() for column in columns))))
            yield _race(name, path, peers, target)


def run() -> Iterator[Table]:
    networkit.setNumberOfThreads(1)
    with tempfile.TemporaryDirectory() as folder:
        yield race_table(
            "Reading a file",
            _races(Path(folder)),
            "2M lines over 200k vertices, from the page cache to a loaded graph (for SciPy, a CSR matrix; for pandas, "
            "`read_csv` and `factorize` of the labels).",
        )
