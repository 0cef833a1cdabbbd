"""Problems on small or dense graphs: matchings, cliques, colours and Steiner trees."""

from itertools import combinations
from math import isqrt, prod

import networkx as nx

from .common import MOD, Problem
from .structure import graph_of


def pairs(rng, n, density):
    return [pair for pair in combinations(range(n), 2) if rng.random() < density] or [(0, 1)]


def odd_cycles(rng, n):
    """Triangles in a row, with a few chords, so that blossoms nest deeply."""
    chords = {tuple(sorted(rng.sample(range(n), 2))) for _ in range(n // 8)}
    return sorted({(u, u + 1) for u in range(n - 1)} | {(u, u + 2) for u in range(0, n - 2, 2)} | chords)


FAMILIES = {
    "half": lambda rng, n: pairs(rng, n, 0.5),
    "sparse": lambda rng, n: pairs(rng, n, 3 / n),
    "dense": lambda rng, n: pairs(rng, n, 0.95),
    "odd cycles": odd_cycles,
}


def graphs(full, most=None, weight=None):
    """Shapes whose vertices, below the `full` size, are no more than a checker can afford."""

    def of(family):
        def shape(rng, size):
            n = size if size == full else min(size, most or size)
            edges = [(u, v, weight(rng, u, v)) if weight else (u, v) for u, v in family(rng, n)]
            return [(n, len(edges)), *rng.sample(edges, len(edges))]

        return shape

    return {name: of(family) for name, family in FAMILIES.items()}


def check_matching(given, answer):
    (count, *total), *matched = answer
    graph = nx.Graph([(u, v, {"weight": sum(rest) or 1}) for u, v, *rest in given[1:]])
    assert count == len(matched)
    assert nx.is_matching(graph, set(map(tuple, matched)))
    ours, best = (sum(graph[u][v]["weight"] for u, v in x) for x in (matched, nx.max_weight_matching(graph)))
    assert [ours] == [best] == (total or [count])


def check_independent_set(given, answer):
    (count,), chosen = answer
    graph = graph_of(given, nx.Graph)
    assert (
        count
        == len(set(chosen))
        == len(graph.subgraph(chosen))
        == nx.max_weight_clique(nx.complement(graph), None)[1]
    )
    assert not graph.subgraph(chosen).edges


def check_chromatic_number(given, answer):
    """The fewest independent sets that cover the vertices, by inclusion and exclusion."""
    graph = graph_of(given, nx.Graph)
    around, inside = [sum(1 << v for v in graph[u]) for u in graph], [1]
    for u in graph:
        inside += [inside[subset] + inside[subset & ~around[u]] for subset in range(1 << u)]
    signs = [(-1) ** (len(graph) - bin(subset).count("1")) for subset in range(len(inside))]
    least = next(k for k in range(1, len(graph) + 1) if sum(sign * x**k for sign, x in zip(signs, inside)))
    assert answer == [[least]]


def valued(density):
    def shape(rng, size):
        n = min(size, max(3, isqrt(int(2 * size / density)) if density else size))
        chosen = (
            {tuple(sorted(rng.sample(range(n), 2))) for _ in range(size)}
            if density < 0.1
            else pairs(rng, n, density)
        )
        edges = rng.sample(sorted(chosen), min(size, len(chosen)))
        return [(n, len(edges)), [rng.randrange(1, MOD) for _ in range(n)], *edges]

    return shape


def check_products(size):
    def check(given, answer):
        counts, values, *edges = given
        total = 0
        for clique in nx.enumerate_all_cliques(graph_of([counts, *edges], nx.Graph)):
            if size and len(clique) > size:
                break
            total += prod(values[v] for v in clique) * (size in (None, len(clique)))
        assert answer == [[total % MOD]]

    return check


def terminals(edges_a_vertex, least):
    def shape(rng, size):
        n = size if size == 100 else min(size, 9)
        edges = [(rng.randrange(v), v) for v in range(1, n)]
        edges += [rng.sample(range(n), 2) for _ in range((edges_a_vertex - 1) * n)]
        ends = rng.sample(range(n), min(12, n // 2))
        return [(n, len(edges)), *((u, v, rng.randint(least, 10**9)) for u, v in edges), (len(ends),), ends]

    return shape


def check_steiner_tree(given, answer):
    ((n, _), *edges, _, ends), ((weight, count), ids) = given, answer
    graph, tree = nx.MultiGraph(), nx.empty_graph(ends, nx.MultiGraph)
    graph.add_weighted_edges_from(edges)
    tree.add_weighted_edges_from(edges[i] for i in ids)
    others = set(range(n)) - set(ends)
    parts = [graph.subgraph([*ends, *more]) for k in range(n) for more in combinations(others, k)]
    best = min(nx.minimum_spanning_tree(part).size("weight") for part in parts if nx.is_connected(part))
    assert nx.is_tree(tree)
    assert (weight, count) == (tree.size("weight"), len(set(ids))) == (best, len(ids))


VALUED = {"complete": valued(1), "half": valued(0.5), "sparse": valued(0.01)}
PROBLEMS = {
    "general_matching": Problem(500, graphs(500, 31), check_matching),
    "general_weighted_matching": Problem(
        500,
        {
            **graphs(500, 31, lambda rng, u, v: rng.randint(1, 10**6)),
            "sums": graphs(500, 31, lambda rng, u, v: 999 * (u + v) + rng.randint(1, 999))["dense"],
            "products": graphs(500, 31, lambda rng, u, v: 3 * (u + 1) * (v + 1))["dense"],
        },
        check_matching,
    ),
    "maximum_independent_set": Problem(40, graphs(40, 30), check_independent_set),
    "chromatic_number": Problem(20, graphs(20, 11), check_chromatic_number, 10),
    "enumerate_triangles": Problem(100_000, VALUED, check_products(3)),
    "enumerate_cliques": Problem(
        100,
        {
            name: lambda rng, size, x=x: x(rng, min(size, 100 if size == 100 else 45))
            for name, x in VALUED.items()
        },
        check_products(None),
    ),
    "minimum_steiner_tree": Problem(
        100,
        {"dense": terminals(10, 1), "sparse": terminals(2, 1), "even": terminals(10, 10**9 - 9)},
        check_steiner_tree,
    ),
}
