"""Graphs of about a given size in each shape, kind of number and kind of label that an algorithm may meet."""

import sys
from functools import lru_cache
from math import inf, isqrt

import numpy as np

import graphkit as gk
from benchmarks import workloads

# Each shape gives the ends of its edges, without loops. Vertex 0 reaches the last vertex, unless the shape falls apart.


def path(n):
    return np.arange(n - 1), np.arange(1, n)


def shuffled_path(n):
    order = np.random.default_rng(1).permutation(n - 1)
    return order, order + 1


def star(n):
    return np.r_[np.arange(n // 2), np.full(n - n // 2 - 1, n // 2)], np.r_[
        np.full(n // 2, n // 2), np.arange(n // 2 + 1, n)
    ]


def grid(n):
    w = workloads.grid(isqrt(n // 2))
    return w.sources[: len(w.sources) // 2], w.targets[: len(w.targets) // 2]


@lru_cache(1)
def _roads():
    w = workloads.road("NY")
    rank = np.empty(w.n, int)
    rank[list(gk.bfs(gk.MultiGraph.from_arrays(w.sources, w.targets), 0).distance)] = np.arange(w.n)
    return rank[w.sources], rank[w.targets]


def road(n):
    """The part of New York that is the fewest roads away from one corner."""
    a, b = _roads()
    return a[(a < b) & (b < n)], b[(a < b) & (b < n)]


def power_law(n):
    """Each vertex is joined to three earlier ones, and the earliest are hubs."""
    later = np.repeat(np.arange(1, n // 3), 3)
    earlier = (later * np.random.default_rng(1).random(len(later)) ** 3).astype(int)
    return np.divmod(np.unique(earlier * n + later), n)


def small_components(n):
    a = np.flatnonzero(np.arange(n - 1) % 4 != 3)
    return a, a + 1


def dense(n):
    """Complete between two sides, so that algorithms which need two sides take it too."""
    a, b = np.triu_indices(2 * isqrt(n), 1)
    return a[(a + b) % 2 == 1], b[(a + b) % 2 == 1]


SHAPES = [path, shuffled_path, star, grid, road, power_law, small_components, dense]
if not workloads.DATA.exists():
    SHAPES.remove(road)


def _with_one(odd):
    return lambda values: [
        *values[: len(values) // 2].tolist(),
        odd,
        *values[len(values) // 2 + 1 :].tolist(),
    ]


NUMBERS = {
    "small integers": lambda values: values,
    "floats": lambda values: values * np.random.default_rng(2).uniform(0.5, 1.5, len(values)),
    "one float": _with_one(0.1),
    "one inf": _with_one(inf),
    "one sys.maxsize": _with_one(sys.maxsize),
    "a tenth 10**18": lambda values: np.where(
        np.random.default_rng(2).random(len(values)) < 0.1, 10**18, values
    ),
}
LABELS = {"integers": lambda u: u, "text": lambda u: f"vertex {u}", "tuples": lambda u: (u >> 8, u & 255)}
FORMS = ("directed", "acyclic", "undirected")


def build(shape, size, form, numbers="small integers", labels="integers", column=False):
    """A `FlowNetwork` of about `size` edges, with costs, and the labels of a source and a target.

    With `column`, its weights are in `edge_data["minutes"]` too.
    """
    a, b = shape(size)
    count = int(b.max()) + 1
    source, target = 0, 3 if shape is small_components else count - 1
    if shape is shuffled_path:
        names = np.random.default_rng(2).permutation(count)
        a, b, source, target = names[a], names[b], int(names[source]), int(names[target])
    if form == "directed":
        a, b = np.r_[a, b], np.r_[b, a]
    weights, costs = map(NUMBERS[numbers], np.random.default_rng(1).integers(1, 1000, (2, len(a))))
    if numbers == "one inf":  # A cost must be finite.
        costs = [1 if cost == inf else cost for cost in costs]
    label, vertices = LABELS[labels], count
    if labels != "integers":
        vertices = list(map(label, range(count)))
        a, b = ([vertices[u] for u in ends.tolist()] for ends in (a, b))
    graph = gk.FlowNetwork.from_arrays(
        a, b, weights, vertices=vertices, directed=form != "undirected", costs=costs
    )
    if column:
        graph.edge_data["minutes"] = weights
    return graph, label(source), label(target)
