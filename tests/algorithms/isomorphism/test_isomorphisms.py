import random
from collections import Counter, defaultdict
from itertools import permutations

import networkx as nx
import pytest
from algorithms.tiny import larger, tinies
from hypothesis import given
from hypothesis import strategies as st

import graphkit as gk
from support import build


def by_brute_force(case, vertices, edges, induced, colored, weighed):
    """The mappings onto a pattern, as sets of pairs. Parallel edges must be paired off one to one."""

    def bundles(edges, name):
        found = defaultdict(Counter)
        for u, v, w in edges:
            if u in name and v in name:
                found[(tuple if case.directed else frozenset)((name[u], name[v]))][weighed and w] += 1
        return found

    wanted = bundles(edges, {v: v for v in vertices})
    for chosen in permutations(case.vertices, len(vertices)):
        mapping = dict(zip(chosen, vertices))
        has = bundles(case.edges.values(), mapping)
        fits = has == wanted if induced else not any(wanted[pair] - has[pair] for pair in wanted)
        if fits and not (colored and any(case.vertices.index(u) % 2 != v[1] for u, v in mapping.items())):
            yield frozenset(mapping.items())


@given(
    tinies(max_vertices=6, max_edges=9, weights=st.integers(1, 2)),
    st.sampled_from(["whole", "induced", "any"]),
    st.booleans(),
    st.booleans(),
    st.randoms(use_true_random=True),
)
def test_every_mapping_is_found_once(case, mode, colored, weighed, rng):
    # The pattern is a shuffled part of the graph, which is sometimes changed a little.
    kept = rng.sample(
        case.vertices, len(case.vertices) if mode == "whole" else rng.randint(1, len(case.vertices))
    )
    name = {u: (i, case.vertices.index(u) % 2) for i, u in enumerate(kept)}
    edges = [(name[u], name[v], w) for u, v, w in case.edges.values() if u in name and v in name]
    edges = rng.sample(edges, rng.randint(0, len(edges)) if mode == "any" else len(edges))
    vertices = list(name.values())
    if edges and rng.random() < 0.3:
        edges[0] = (rng.choice(vertices), *edges[0][1:])
    options = {"subgraph": mode != "whole", "induced": mode != "any"}
    options["vertex_match"] = (lambda u, v: case.vertices.index(u) % 2 == v[1]) if colored else None
    options["edge_match"] = (lambda e, f: e.weight == f.weight) if weighed else None
    pattern = build("protocol", edges, vertices, case.directed)
    expected = Counter(by_brute_force(case, vertices, edges, mode != "any", colored, weighed))
    for found in case.two_answers(lambda graph: list(gk.isomorphisms(graph, pattern, **options))):
        assert Counter(frozenset(mapping.items()) for mapping in found) == expected


def shuffled(theirs, seed=1):
    rng = random.Random(seed)
    name = dict(zip(theirs, rng.sample(range(len(theirs)), len(theirs))))
    edges = rng.sample([(name[u], name[v]) for u, v in theirs.edges], len(theirs.edges))
    return gk.SimpleGraph(edges, vertices=len(theirs), directed=theirs.is_directed())


def shrikhande():
    steps = [(0, 1), (1, 0), (1, 1)]
    return nx.Graph(
        ((x, y), ((x + a) % 4, (y + b) % 4)) for x in range(4) for y in range(4) for a, b in steps
    )


def rooks():
    return nx.cartesian_product(nx.complete_graph(4), nx.complete_graph(4))


@pytest.mark.parametrize(
    ("make", "symmetries"),
    [
        (nx.petersen_graph, 120),
        (nx.frucht_graph, 1),
        (nx.heawood_graph, 336),
        (shrikhande, 192),
        (rooks, 1152),
        (lambda: nx.hypercube_graph(4), 384),
        (lambda: nx.cycle_graph(50, nx.DiGraph), 50),
        (lambda: nx.disjoint_union_all(map(nx.cycle_graph, (3, 3, 4))), 576),
    ],
)
def test_famous_graphs_have_their_symmetries(make, symmetries):
    first, second = shuffled(make(), 1), shuffled(make(), 2)
    found = list(gk.isomorphisms(first, second))
    assert len({frozenset(mapping.items()) for mapping in found}) == len(found) == symmetries
    assert all(second.has_edge(one[u], one[v]) for one in found[::7] for u, v, _, _ in first.edges())


def test_graphs_that_refinement_cannot_tell_apart_differ():
    assert next(gk.isomorphisms(shuffled(shrikhande()), shuffled(rooks())), None) is None
    mixed = [nx.disjoint_union_all([shrikhande()] * count + [rooks()] * (2 - count)) for count in (1, 2)]
    assert next(gk.isomorphisms(*map(shuffled, mixed)), None) is None


@pytest.mark.parametrize(
    "make",
    [
        lambda: nx.random_regular_graph(3, 200, seed=1),
        lambda: nx.barabasi_albert_graph(3000, 1, seed=1),
        lambda: nx.gnm_random_graph(2000, 1500, seed=1, directed=True),
        lambda: nx.grid_2d_graph(30, 30, periodic=True),
    ],
)
def test_a_large_graph_is_matched_with_its_shuffled_twin(make):
    first, second = shuffled(make(), 1), shuffled(make(), 2)
    mapping = next(gk.isomorphisms(first, second))
    assert sorted(mapping.values()) == list(second)
    assert all(second.has_edge(mapping[u], mapping[v]) for u, v, _, _ in first.edges())


@pytest.mark.parametrize("directed", [False, True])
def test_patterns_in_a_larger_graph_are_networkxs(directed):
    graph, theirs = larger(2, 30, 110, directed)
    pattern = type(theirs)([(0, 1), (1, 2), (2, 0), (2, 3)])
    matcher = (nx.isomorphism.DiGraphMatcher if directed else nx.isomorphism.GraphMatcher)(theirs, pattern)
    for induced, expected in (
        (True, matcher.subgraph_isomorphisms_iter),
        (False, matcher.subgraph_monomorphisms_iter),
    ):
        found = gk.isomorphisms(graph, gk.from_networkx(pattern), subgraph=True, induced=induced)
        assert (
            sorted(sorted(one.items()) for one in found)
            == sorted(sorted(one.items()) for one in expected())
            != []
        )


def test_both_graphs_must_be_of_one_kind():
    with pytest.raises(gk.InvalidValueError, match="directed"):
        gk.isomorphisms(gk.path_graph(2), gk.path_graph(2, directed=True))
