"""`Router` on two road maps, against RoutingKit's customisable contraction hierarchy and pandana."""

import contextlib
import os
import pickle
import random
import statistics
import sys
import time

import numpy as np
import pandana
import pandas as pd
import pymetis
import routingkit_cch as rk

import graphkit as gk
from benchmarks.harness import Table, timed, traced, verdict, wanted
from benchmarks.workloads import road

ROUNDS, PAIRS = 5, 1000


@contextlib.contextmanager
def silenced():
    """pandana's C++ prints its progress."""
    sys.stdout.flush()
    kept, null = os.dup(1), os.open(os.devnull, os.O_WRONLY)
    os.dup2(null, 1)
    try:
        yield
    finally:
        os.dup2(kept, 1)


class Ours:
    def __init__(self, w):
        self.graph = gk.MultiGraph.from_arrays(w.sources, w.targets, w.weights, vertices=w.n)

    def build(self):
        self.router = gk.Router(self.graph)

    def distances(self, pairs):
        return [self.router.distance(s, t) for s, t in pairs]

    def paths(self, pairs):
        return [len(self.router.shortest_path(s, t).vertices) > 0 for s, t in pairs]

    def matrix(self, pairs):
        return self.router.distance_matrix(*zip(*pairs))[pairs[0]]

    def change(self, changes, pairs):
        for (edge, weight), (s, t) in zip(changes, pairs):
            self.graph.set_weight(edge, weight)
            found = self.router.distance(s, t)
        return found


class RoutingKit:
    def __init__(self, w):
        self.w, self.columns = w, [column.tolist() for column in (w.sources, w.targets, w.weights)]

    def build(self):
        w = self.w
        starts = np.r_[0, np.cumsum(np.bincount(w.sources, minlength=w.n))]
        rows = pymetis.CSRAdjacency(starts, w.targets[np.argsort(w.sources, kind="stable")])
        self.hierarchy = rk.CCH(list(pymetis.nested_dissection(rows)[0]), *self.columns[:2], False)
        self.metric = rk.CCHMetric(self.hierarchy, self.columns[2])

    def prepare(self):
        self.updater = rk.CCHMetricPartialUpdater(self.hierarchy)

    def distances(self, pairs):
        query = rk.CCHQuery(self.metric)
        return [query.run(s, t).distance for s, t in pairs]

    def paths(self, pairs):
        query = rk.CCHQuery(self.metric)
        return [len(query.run(s, t).node_path) > 0 for s, t in pairs]

    def matrix(self, pairs):
        toward = rk.CCHOneToMany(self.metric, [t for _, t in pairs])
        rows = [toward.distances_from(s) for s, _ in pairs]
        return rows[0][0]

    def change(self, changes, pairs):
        """It needs a new query object after each change, which takes far longer. So here all changes come first."""
        for edge, weight in changes:
            self.updater.apply(self.metric, {edge: weight})
        return self.distances(pairs)[-1]


def pandana_times(w, pairs):
    """One run each, in bulk, since its single calls take milliseconds."""
    zeros, edges = pd.Series(np.zeros(w.n)), pd.DataFrame({"weight": w.weights.astype(float)})
    with silenced():
        build, net = timed(
            lambda: pandana.Network(zeros, zeros, pd.Series(w.sources), pd.Series(w.targets), edges, False)
        )
    ends = list(map(list, zip(*pairs)))
    distance, path = (
        timed(bulk, *ends)[0] / len(pairs) for bulk in (net.shortest_path_lengths, net.shortest_paths)
    )
    return build, distance, path


def shown(seconds):
    if seconds is None:
        return ""
    unit, scale = ("s", 1) if seconds >= 1 else ("ms", 1e3) if seconds >= 1e-3 else ("µs", 1e6)
    return f"{seconds * scale:.3g} {unit}"


def duel(name, ours, theirs, target, arguments=tuple, rounds=ROUNDS, count=1, third=None):
    """A row from rounds that alternate. Both get the same new arguments in each, and must agree."""
    times = []
    for _ in range(rounds):
        given = arguments()
        (mine, one), (peer, other) = timed(ours, *given), timed(theirs, *given)
        if one != other:
            raise AssertionError(f"{name}: graphkit and RoutingKit disagree")
        times.append((mine / count, peer / count))
    ratio = statistics.median(mine / peer for mine, peer in times)
    print(f"  {name}: {ratio:.2f}", file=sys.stderr, flush=True)
    medians = [statistics.median(column) for column in zip(*times)]
    return [name, *map(shown, [*medians, third]), f"{ratio:.2f}", verdict(ratio, target)], medians[0]


def whole_column_rows(w, ours, peer):
    """New weights for every edge, as one assignment to a column."""
    graph, generator = ours.graph.copy(), np.random.default_rng(2)
    graph.edge_data["time"] = w.weights
    router = gk.Router(graph, weight="time")

    def weights():
        return (generator.integers(1, 1000, len(w.weights)).tolist(),)

    def written():
        graph.edge_data["time"] = (values := weights())[0]
        return values

    def write_and_follow(values):
        graph.edge_data["time"] = values
        router.distance(0, 0)

    def follow(_):
        router.distance(0, 0)

    yield duel("change every weight: the next query", follow, peer.metric.reset, 1.0, written)[0]
    yield duel("the same, with writing the column", write_and_follow, peer.metric.reset, None, weights)[0]


def own_row(name, seconds, build, target):
    return [
        name,
        shown(seconds),
        "",
        "",
        f"{seconds / build:.2g} of the build",
        verdict(seconds / build, target),
    ]


def table_for(name):
    w, r = road(name), random.Random(1)
    ours, peer = Ours(w), RoutingKit(w)

    def pairs():
        return ([(r.randrange(w.n), r.randrange(w.n)) for _ in range(PAIRS)],)

    def changes():
        return [(r.randrange(len(w.weights)), r.randint(1, 1000)) for _ in range(PAIRS)], *pairs()

    third = pandana_times(w, *pairs())
    row, build = duel("build", ours.build, peer.build, 2, rounds=3, third=third[0])
    peer.prepare()
    distance_row, distance = duel(
        "one distance", ours.distances, peer.distances, 1.0, pairs, 9, PAIRS, third[1]
    )
    rows = [
        row,
        distance_row,
        duel("one path", ours.paths, peer.paths, 1.0, pairs, 9, PAIRS, third[2])[0],
        duel("1,000 × 1,000 distances", ours.matrix, peer.matrix, 0.25, pairs, 3)[0],
        duel("change one weight, then a distance", ours.change, peer.change, 1.5, changes, 9, PAIRS)[0],
        *whole_column_rows(w, ours, peer),
    ]
    stored = pickle.dumps(ours.router)
    opening = statistics.median(timed(lambda: pickle.loads(stored).distance(0, 1))[0] for _ in range(3))
    rows.append(own_row("open a pickle, then a distance", opening, build, None))
    start = time.perf_counter()
    for s, t in pairs()[0][:100]:
        ours.graph.add_edge(r.randrange(w.n), r.randrange(w.n), r.randint(1000, 20000))
        found = ours.router.distance(s, t)
    rows.append(
        own_row(
            "add an edge, then a distance: the mean of 100", (time.perf_counter() - start) / 100, build, 0.01
        )
    )
    if found != gk.shortest_path(ours.graph, s, t).length:
        raise AssertionError("the router and shortest_path disagree")
    graph = Ours(w).graph
    held = traced(lambda: (router := gk.Router(graph), router.shortest_path(0, 1)))[0]
    note = f"{w.n:,} vertices and {len(w.weights):,} directed edges. "
    note += f"Once it has given a path, the router holds {held / w.n:.0f} bytes a vertex."
    header = ["work", "graphkit", "RoutingKit", "pandana", "ratio", "target"]
    return Table(f"Router on {name}", header, rows, note), (w.n, build, distance, held)


def run():
    measured = []
    for name in filter(wanted, ["NY", "FLA"]):
        table, figures = table_for(name)
        measured.append(figures)
        yield table
    if len(measured) == 2:
        growth = [f"{large / small:.2f}" for small, large in zip(*measured)]
        yield Table(
            "Growth from NY to FLA", ["", "vertices", "build", "one distance", "memory"], [["times", *growth]]
        )
