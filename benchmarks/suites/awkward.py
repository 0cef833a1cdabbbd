"""Inputs that are easy to be slow on, each beside a peer or beside graphkit on an easier twin."""

import random
import string
import sys
from math import inf

import networkx
import numpy as np

import graphkit as gk
from benchmarks import peers, workloads
from benchmarks.harness import Entry, Table, race, race_table, traced, wanted

TWIN = "its easy twin"


def nothing(_):
    """For contenders whose answers differ by design."""


def beside_twin(name, run, hard, easy, target=3.0):
    return race(
        name,
        Entry(run, lambda: hard, nothing),
        {TWIN: Entry(run, lambda: easy, nothing, forks=False)},
        target,
    )


def one_odd_weight(name):
    w = workloads.random_digraph(100_000, 500_000)
    graph = peers.ours(w)
    graph.set_weight(7, {"inf": inf, "0.5": 0.5, "sys.maxsize": sys.maxsize}[name.split()[-1]])
    return beside_twin(name, lambda g: gk.dijkstra(g, 0), graph, peers.ours(w), 2.0)


def rounding_cycle(name):
    w = workloads.random_digraph(100_000, 500_000)
    easy, hard = (peers.ours(w._replace(weights=w.weights / 7)) for _ in range(2))
    hard.add_edges([(0, -1, 0.1), (-1, -2, 4.3), (-2, -1, -4.3)])
    return beside_twin(name, lambda g: gk.bellman_ford(g, 0), hard, easy)


def by_cost(name):
    w = workloads.grid(316)
    network = gk.FlowNetwork.from_arrays(w.sources, w.targets, w.weights, vertices=w.n, costs=w.weights)
    network.edge_data["minutes"] = w.weights

    def routes(column):
        return [gk.shortest_path(network, u, u + 2, weight=column) for u in range(1000, 21_000, 1000)]

    return beside_twin(name, routes, "cost", "minutes")


def near_points(name):
    w = workloads.road("NY")
    graph = peers.ours(w)
    points = list(gk.bfs(graph, 1000, cutoff=25).distance)[::20][:20]
    ours = Entry(lambda g: gk.distance_matrix(g, sources=points, targets=points).to_numpy(), lambda: graph)
    rival = Entry(lambda g: g[0].distances(points, points, g[1]), lambda: peers.igraph_graph(w), np.array)
    return race(name, ours, {"igraph": rival}, 3.0)


def few_ancestors(name):
    w = workloads.grid(447)
    half = len(w.sources) // 2
    w = w._replace(sources=w.sources[:half], targets=w.targets[:half], weights=w.weights[:half])

    def entry(graph, ancestors):
        def run(_):
            for u in range(1000, 1100):
                graph.add_edge(u, u + 5, weight=1)
                graph.remove_edge(u, u + 5)
                found = ancestors(graph, 449)
            return found

        return Entry(run, forks=False)

    rival = entry(peers.networkx_graph(w), networkx.ancestors)
    return race(name, entry(peers.ours(w), gk.ancestors), {"NetworkX": rival}, 3.0)


def small_components(name):
    import igraph

    edges = [(u + i, u + i + 1) for u in range(0, 100_000, 4) for i in range(3)]
    ours = Entry(
        lambda g: gk.betweenness_centrality(g, normalized=False),
        lambda: gk.SimpleGraph(edges, directed=False),
        lambda scores: list(scores.values()),
    )
    return race(name, ours, {"igraph": Entry(lambda g: g.betweenness(), lambda: igraph.Graph(edges))}, 3.0)


def emptying(name):
    w = workloads.random_digraph(20_000, 60_000)
    edges = [(f"v{u}", f"v{v}") for u, v, _ in peers.triples(w)]

    def entry(make, method):
        def run(graph):
            while len(graph):
                getattr(graph, method)(next(iter(graph)))

        return Entry(run, lambda: make(edges), consumes=True)

    rival = entry(networkx.DiGraph, "remove_node")
    return race(name, entry(gk.SimpleGraph, "remove_vertex"), {"NetworkX": rival}, 3.0, rounds=3)


def fan(size):
    """A path, and last a hub that is joined to all of it."""
    edges = [(u, u + 1) for u in range(size - 2)] + [(u, size - 1) for u in range(size - 1)]
    return gk.SimpleGraph(edges, directed=False)


def cut_of_fan(name):
    return beside_twin(name, lambda fans: list(map(gk.global_min_cut, fans)), [fan(50_000)], [fan(5000)] * 10)


def trie_items(name):
    import pygtrie

    rng = random.Random(1)
    words = dict.fromkeys(("".join(rng.choices(string.ascii_lowercase, k=8)) for _ in range(50_000)), 1)
    ours, rival = (
        Entry(lambda trie: list(trie.items()), lambda kind=kind: kind(words), sorted)
        for kind in (gk.Trie, pygtrie.CharTrie)
    )
    return race(name, ours, {"pygtrie": rival}, 3.0)


def trie_pops(name):
    import pygtrie

    count = int(name.split()[0].replace(",", ""))
    keys = dict.fromkeys((chr(0x20000 + code) for code in random.Random(1).sample(range(50_000), 50_000)), 1)
    ours, rival = (
        Entry(
            lambda trie: [trie.popitem() for _ in range(count)],
            lambda kind=kind: kind(keys),
            len,
            consumes=True,
        )
        for kind in (gk.Trie, pygtrie.CharTrie)
    )
    return race(name, ours, {"pygtrie": rival}, 3.0, rounds=3)


def nested_patterns(name):
    hard, easy = gk.AhoCorasick(["a" * k for k in range(1, 301)]), gk.AhoCorasick(["a" * 300])
    return beside_twin(name, lambda x: list(x.finditer("a" * 20_000, overlapping=False)), hard, easy)


ROWS = {
    **{f"dijkstra with one weight of {odd}": one_odd_weight for odd in ("inf", "0.5", "sys.maxsize")},
    "bellman_ford with a cycle that rounds below 0": rounding_cycle,
    "20 short paths by a FlowNetwork's cost": by_cost,
    **({"distance_matrix of 20 nearby points of NY": near_points} if workloads.DATA.exists() else {}),
    "a few ancestors after an edit": few_ancestors,
    "betweenness of 25,000 small components": small_components,
    "removing the first vertex until none is left": emptying,
    "global_min_cut of a fan of 50,000, beside ten of 5,000": cut_of_fan,
    "Trie.items of 50,000 words": trie_items,
    "100 popitem under a root of 50,000 children": trie_pops,
    "50,000 popitem under the same": trie_pops,
    "AhoCorasick of 300 nested patterns, without overlaps": nested_patterns,
}


def kept_paths():
    graph, rng = peers.ours(workloads.road("NY")), random.Random(1)
    pairs = [rng.sample(range(len(graph)), 2) for _ in range(100)]
    # The graph keeps its rows and work arrays, whatever becomes of the results.
    gk.shortest_path(graph, *pairs[0])
    paths = []
    held, _ = traced(lambda: paths.extend(gk.shortest_path(graph, *pair) for pair in pairs))
    row = ["100 results of `shortest_path` on NY", f"{sum(map(len, paths)):,}", f"{held / 1e6:.1f}"]
    return Table("Results that are kept", ["", "vertices", "MB"], [row])


def run():
    yield race_table("Awkward inputs", [make(name) for name, make in ROWS.items() if wanted(name)])
    if workloads.DATA.exists() and wanted("results that are kept"):
        yield kept_paths()
