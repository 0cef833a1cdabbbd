"""Communities, shape, centrality, enumeration, isomorphism and hard optima, on social networks."""

import random
import statistics
from functools import cache
from itertools import islice
from pathlib import Path

import igraph
import networkit as nk
import numpy as np
import rustworkx as rx

import graphkit as gk
from benchmarks.forms import Forms, ran, random_forms
from benchmarks.harness import Entry, Table, milliseconds, race, race_table, timed, verdict, wanted

SNAP = Path(__file__).parents[3] / "shared/data/snap"
central = nk.centrality


def largest_component(pairs):
    """The undirected forms of some edges, without loops, repeats or smaller components."""
    graph = igraph.Graph(edges=pairs).simplify().connected_components().giant()
    a, b = np.array(graph.get_edgelist()).T
    return Forms(graph.vcount(), a, b, directed=False)


@cache
def network(name):
    """A file of SNAP's; or so many vertices, which join five each by preference, half of them closing a triangle."""
    if isinstance(name, str):
        return largest_component(np.loadtxt(SNAP / f"{name}.txt", int))
    rng, pairs, neighbors = random.Random(1), [(0, 1)], {0: [1], 1: [0]}
    for u in range(2, name):
        neighbors[u], v = [], None
        for _ in range(5):
            v = rng.choice(neighbors[v] if v is not None and rng.random() < 0.5 else rng.choice(pairs))
            pairs.append((u, v))
            neighbors[u].append(v)
            neighbors[v].append(u)
    return largest_component(np.random.default_rng(1).permutation(name)[np.array(pairs)])


def networks(size):
    """Yield the name and the forms of each network, where the power-law one has `size` vertices."""
    for name in ("ca-GrQc", "wiki-Vote") if SNAP.exists() else ():
        yield name, network(name)
    yield "power law", network(size)


def with_rows(graph):
    """The peers index a graph's edges as they build it, and graphkit when they are first needed."""
    gk.csr(graph)
    return graph


def row(name, forms, answer, ours, may_hang=(), target=1.5, **peers):
    """Like `Forms.race`, but graphkit has a new graph each time, so that nothing is kept from the last call."""

    def entry(library, contender):
        call, read = contender if isinstance(contender, tuple) else (contender, answer)
        return Entry(call, lambda: forms.form(library), read, forks=library in may_hang)

    if wanted(name):
        entries = {peer: entry(peer, contender) for peer, contender in peers.items()}
        yield race(
            name,
            Entry(ours, lambda: with_rows(forms.graphkit()), answer, consumes=True),
            entries,
            target,
            rounds=3,
        )


def on_small(forms, **peers):
    """Peers that would take many seconds on more than ca-GrQc, and are not the fastest."""
    return peers if len(forms.a) < 20_000 else {}


def vector(values):
    return np.array([values[key] for key in range(len(values))], float)


def leaders(scores):
    """The peers scale their scores in other ways."""
    return set(np.argsort(-vector(scores))[:3])


def groups_and_shape(name, forms):
    groups = gk.communities(forms.form("graphkit"), seed=1)
    membership, partition = [0] * forms.n, nk.Partition(forms.n)
    partition.setUpperBound(len(groups))
    for number, group in enumerate(groups):
        for u in group:
            membership[u] = partition[u] = number
    degrees = [float(degree) for degree in forms.form("igraph").degree()]
    yield from row(
        f"modularity, {name}",
        forms,
        float,
        lambda g: gk.modularity(g, groups),
        igraph=lambda g: g.modularity(membership),
        networkit=lambda g: nk.community.Modularity().getQuality(partition, g),
    )
    yield from row(
        f"label_propagation, {name}",
        forms,
        lambda found: sum(map(len, found)),
        gk.label_propagation,
        **on_small(forms, igraph=lambda g: list(g.community_label_propagation())),
        networkit=(lambda g: ran(nk.community.PLP(g)).getPartition().getVector(), len),
    )
    yield from row(
        f"clustering, {name}",
        forms,
        vector,
        gk.clustering,
        igraph=lambda g: g.transitivity_local_undirected(mode="zero"),
        networkit=lambda g: ran(central.LocalClusteringCoefficient(g, True)).scores(),
    )
    yield from row(
        f"transitivity, {name}",
        forms,
        float,
        gk.transitivity,
        igraph=lambda g: g.transitivity_undirected(),
        rustworkx=rx.transitivity,
        networkit=nk.globals.ClusteringCoefficient.exactGlobal,
    )
    yield from row(
        f"assortativity, {name}",
        forms,
        float,
        gk.assortativity,
        igraph=lambda g: g.assortativity_degree(directed=False),
    )
    yield from row(
        f"diameter, {name}",
        forms,
        int,
        gk.diameter,
        networkit=lambda g: ran(nk.distance.Diameter(g, nk.distance.DiameterAlgo.EXACT)).getDiameter()[0],
        **on_small(forms, igraph=lambda g: g.diameter()),
    )
    alpha = 0.5 / forms.form("igraph").eigenvector_centrality(return_eigenvalue=True)[1]
    yield from row(
        f"eigenvector_centrality, {name}",
        forms,
        leaders,
        gk.eigenvector_centrality,
        igraph=lambda g: g.eigenvector_centrality(),
        **on_small(forms, rustworkx=lambda g: rx.eigenvector_centrality(g, max_iter=9999, tol=1e-12)),
        networkit=lambda g: ran(central.EigenvectorCentrality(g, 1e-10)).scores(),
    )
    yield from row(
        f"katz_centrality, {name}",
        forms,
        leaders,
        lambda g: gk.katz_centrality(g, alpha=alpha),
        rustworkx=lambda g: rx.katz_centrality(g, alpha, tol=1e-10),
        networkit=lambda g: ran(central.KatzCentrality(g, alpha, tol=1e-10)).scores(),
    )
    sources = random.Random(1).sample(range(forms.n), 100)
    yield from row(
        f"betweenness of 100 samples, {name}",
        forms,
        lambda scores: np.corrcoef(vector(scores), degrees)[0, 1] > 0.3,
        lambda g: gk.betweenness_centrality(g, samples=100),
        igraph=lambda g: g.betweenness(sources=sources),
        **on_small(forms, networkit=lambda g: ran(central.EstimateBetweenness(g, 100)).scores()),
    )


def from_every_vertex(name, forms):
    def networkit_edges(graph):
        graph.indexEdges()
        return ran(central.Betweenness(graph, computeEdgeCentrality=True)).edgeScores()

    yield from row(
        f"eccentricities, {name}", forms, vector, gk.eccentricities, igraph=lambda g: g.eccentricity()
    )
    yield from row(
        f"average_distance, {name}",
        forms,
        float,
        gk.average_distance,
        igraph=lambda g: g.average_path_length(),
        **on_small(forms, rustworkx=rx.unweighted_average_shortest_path_length),
    )
    yield from row(
        f"harmonic_centrality, {name}",
        forms,
        vector,
        gk.harmonic_centrality,
        igraph=lambda g: g.harmonic_centrality(normalized=False),
        **on_small(forms, networkit=lambda g: ran(central.HarmonicCloseness(g, False)).scores()),
    )
    yield from row(
        f"edge_betweenness, {name}",
        forms,
        lambda scores: np.sort(vector(scores)),
        lambda g: gk.edge_betweenness(g, normalized=False),
        igraph=lambda g: g.edge_betweenness(),
        **on_small(
            forms,
            rustworkx=lambda g: rx.edge_betweenness_centrality(g, normalized=False),
            networkit=(networkit_edges, lambda scores: np.sort(scores) / 2),
        ),
    )


def enumeration(name, forms):
    by_degree = np.argsort(forms.form("igraph").degree(), kind="stable")
    s, t = map(int, by_degree[[-20, -30]])
    cutoff = 3 if name == "wiki-Vote" else 4  # It has millions of the longer ones.
    yield from row(
        f"simple_paths of {cutoff} edges, {name}",
        forms,
        len,
        lambda g: list(gk.simple_paths(g, s, t, cutoff=cutoff)),
        igraph=lambda g: g.get_all_simple_paths(s, t, maxlen=cutoff),
        rustworkx=lambda g: rx.all_simple_paths(g, s, t, cutoff=cutoff + 1),
    )
    yield from row(
        f"simple_cycles of 3 edges, {name}",
        forms,
        len,
        lambda g: list(gk.simple_cycles(g, cutoff=3)),
        igraph=lambda g: g.simple_cycles(max=3),
        may_hang=["igraph"],
    )
    yield from row(
        f"cycle_basis, {name}",
        forms,
        len,
        lambda g: list(gk.cycle_basis(g)),
        igraph=lambda g: g.fundamental_cycles(),
        **on_small(forms, rustworkx=rx.cycle_basis),
    )
    yield from row(
        f"maximal_cliques, {name}",
        forms,
        len,
        lambda g: list(gk.maximal_cliques(g)),
        igraph=lambda g: g.maximal_cliques(),
        networkit=lambda g: ran(nk.clique.MaximalCliques(g)).getCliques(),
    )
    yield from row(
        f"cliques of 3, {name}",
        forms,
        len,
        lambda g: list(gk.cliques(g, 3)),
        igraph=lambda g: g.list_triangles(),
    )
    yield from row(
        f"maximum_clique, {name}",
        forms,
        len,
        gk.maximum_clique,
        igraph=(lambda g: g.clique_number(), int),
        networkit=lambda g: ran(nk.clique.MaximalCliques(g, maximumOnly=True)).getCliques()[0],
    )
    yield from row(
        f"topological_generations, {name}",
        Forms(forms.n, forms.a, forms.b),
        lambda found: list(map(set, found)),
        lambda g: list(gk.topological_generations(g)),
        rustworkx=rx.topological_generations,
    )


def isomorphism(name, forms):
    renamed = np.random.default_rng(3).permutation(forms.n)
    twin = Forms(forms.n, renamed[forms.a], renamed[forms.b], directed=False).form
    ours, theirs = map(twin, ("graphkit", "igraph"))
    yield from row(
        f"the first of isomorphisms, {name}",
        forms,
        len,
        lambda g: next(gk.isomorphisms(g, ours)),
        igraph=lambda g: g.isomorphic_bliss(theirs, return_mapping_12=True)[1],
        may_hang=["igraph"],
    )
    kite = Forms(5, np.array([0, 0, 1, 1, 2, 3]), np.array([1, 2, 2, 3, 3, 4]), directed=False).form
    ours, rustworkxs = map(kite, ("graphkit", "rustworkx"))
    yield from row(
        f"10,000 subgraphs that are kites, {name}",
        forms,
        len,
        lambda g: list(islice(gk.isomorphisms(g, ours, subgraph=True), 10_000)),
        rustworkx=lambda g: list(
            islice(rx.vf2_mapping(g, rustworkxs, subgraph=True, id_order=False), 10_000)
        ),
        may_hang=["rustworkx"] if forms.n > 10_000 else [],
    )


def optima():
    def weight_of(graph):
        return lambda pairs: sum(graph.get_edge_data(*pair) for pair in pairs)

    named = [("random, 5,000 vertices", random_forms(5000, 25_000, "undirected"))]
    if SNAP.exists():
        plain = network("ca-GrQc")
        weights = np.random.default_rng(1).integers(1, 1000, len(plain.a))
        named.append(("ca-GrQc", Forms(plain.n, plain.a, plain.b, weights, False)))
    for name, forms in named:
        yield from row(
            f"maximum_weight_matching, {name}",
            forms,
            lambda found: found.weight,
            gk.maximum_weight_matching,
            rustworkx=(
                lambda g: rx.max_weight_matching(g, weight_fn=int),
                weight_of(forms.form("rustworkx")),
            ),
            target=0.3,
        )
    small = random_forms(1000, 5000, "undirected")
    terminals = list(range(0, 1000, 25))
    yield from row(
        "steiner_tree of 40 terminals, random, 1,000 vertices",
        small,
        lambda tree: len(tree.edges) >= 39,
        lambda g: gk.steiner_tree(g, terminals),
        rustworkx=(lambda g: rx.steiner_tree(g, terminals, float), lambda tree: tree.num_edges() >= 39),
    )


def races():
    for name, forms in networks(100_000):
        for rows in (groups_and_shape, enumeration, isomorphism):
            yield from rows(name, forms)
    for name, forms in networks(8000):
        yield from from_every_vertex(name, forms)
    yield from optima()


def leiden_row(name, forms):
    """Both are random, so the times and the modularities are the medians of some runs."""
    theirs, runs = forms.form("igraph"), []
    for seed in range(5 if forms.n < 10_000 else 3):
        graph = forms.graphkit()
        ours, groups = timed(lambda graph=graph, seed=seed: gk.communities(graph, seed=seed))
        rival, found = timed(lambda: theirs.community_leiden("modularity", n_iterations=-1))
        runs.append((ours, rival, gk.modularity(graph, groups), gk.modularity(graph, found)))
    ours, rival, quality, goal = map(statistics.median, zip(*runs))
    times = [milliseconds(ours), milliseconds(rival), f"{ours / rival:.2f}", verdict(ours / rival, 1)]
    return [name, *times, f"{quality:.4f}", f"{goal:.4f}", verdict(goal - quality, 0.003)]


def run():
    header = ["communities", "ms", "igraph's ms", "ratio", "target", "modularity", "igraph's", "shortfall"]
    rows = [leiden_row(name, forms) for name, forms in networks(100_000) if wanted(f"communities, {name}")]
    yield Table("Communities", header, rows, "The peer is igraph's Leiden, run until it gains nothing more.")
    note = (
        "The largest components of ca-GrQc (4,158 vertices, 13,422 edges) and of wiki-Vote (7,066 and 100,736), "
        "undirected; and a power-law graph of 100,000 vertices and about 450,000 edges, or of 8,000 vertices "
        "where every vertex is a source. Every library has one thread. graphkit's rows are packed before the "
        "call, and nothing else is kept. A peer that is far behind is left out of the larger graphs."
    )
    yield race_table("Social networks", sorted(races(), key=lambda one: one.name.split(",")[0]), note, 0.7)
