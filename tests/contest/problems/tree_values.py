"""Folds on trees, of which some change. Each checker walks the whole path or subtree."""

import networkx as nx

from .common import MOD, Problem, rows_after
from .trees import PARENTS, tree_edges


def numbers(rng, count, bound=10**9):
    return [rng.randrange(1, bound) for _ in range(count)]


def maps(rng, count):
    return [numbers(rng, 2, MOD) for _ in range(count)]


def tree_of(n, edges):
    tree = nx.empty_graph(n)
    tree.add_edges_from(map(tuple, edges))
    return tree


def through(x, steps):
    for a, b in steps:
        x = (a * x + b) % MOD
    return x


def relink(rng, parents):
    """Hang a vertex from another that comes before it, and which therefore is not below it."""
    v = rng.randrange(1, len(parents))
    old, parents[v] = parents[v], rng.randrange(max(0, v - rng.choice((3, v))), v)
    return (0, *rng.sample((v, old), 2), *rng.sample((v, parents[v]), 2))


def on_paths(parent, composing, dynamic):
    def shape(rng, n):
        parents = [0, *(parent(rng, v) for v in range(1, n))]
        edges = list(enumerate(parents))[1:] if dynamic else tree_edges(rng, n, parent)
        rows = [(n, n), *(maps(rng, n) if composing else [numbers(rng, n)]), *edges]
        for _ in range(n - 1):
            kind, u, v = rng.randrange(-dynamic, 2), rng.randrange(n), rng.randrange(n)
            rest = (v, *numbers(rng, composing, MOD)) if kind else numbers(rng, 1 + composing, MOD)
            rows.append(relink(rng, parents) if kind < 0 else (kind + dynamic, u, *rest))
        return [*rows, (1 + dynamic, 0, n - 1, *numbers(rng, composing, MOD))]

    def check(given, answer):
        n = given[0][0]
        values, edges, queries = rows_after(given, n if composing else 1, n - 1)
        values, tree, expected = values if composing else values[0], tree_of(n, edges), []
        for kind, u, *rest in queries:
            if kind < dynamic:
                tree.remove_edge(u, rest[0])
                tree.add_edge(*rest[1:])
            elif kind == dynamic:
                values[u] = rest if composing else values[u] + rest[0]
            else:
                met = [values[v] for v in nx.shortest_path(tree, u, rest[0])]
                expected.append([through(rest[1], met) if composing else sum(met)])
        assert answer == expected

    return shape, check


def path_problem(size, composing, dynamic):
    made = {
        name: on_paths(PARENTS[name], composing, dynamic) for name in ("random", "path", "binary", "deep")
    }
    return Problem(size, {name: shape for name, (shape, _) in made.items()}, made["path"][1])


def in_subtrees(parent):
    def shape(rng, n):
        rows = [
            (1, rng.randrange(n)) if rng.random() < 0.5 else (0, rng.randrange(n), *numbers(rng, 1))
            for _ in range(n - 1)
        ]
        return [(n, n), numbers(rng, n), [parent(rng, v) for v in range(1, n)], *rows, (1, 0)]

    return shape


def check_subtree_sums(given, answer):
    _, values, parents, *queries = given
    tree, expected = nx.DiGraph([(u, v) for v, u in enumerate(parents, 1)]), []
    for kind, u, *rest in queries:
        if kind:
            expected.append([values[u] + sum(values[v] for v in nx.descendants(tree, u))])
        else:
            values[u] += rest[0]
    assert answer == expected


def mapped_edges(parent):
    def shape(rng, n):
        return [
            (n,),
            numbers(rng, n, MOD),
            *((*edge, *numbers(rng, 2, MOD)) for edge in tree_edges(rng, n, parent)),
        ]

    return shape


def check_composite_sums(given, answer):
    _, values, *edges = given
    tree, sums = nx.Graph([(u, v, {"map": step}) for u, v, *step in edges]), [0] * len(values)
    for start, value in enumerate(values):
        arrived = {start: value}
        for u, v in nx.bfs_edges(tree, start):
            arrived[v] = through(arrived[u], [tree[u][v]["map"]])
        sums = [(total + arrived[root]) % MOD for root, total in enumerate(sums)]
    assert answer == [sums]


SOME = {name: PARENTS[name] for name in ("random", "path", "star")}
PROBLEMS = {
    "vertex_add_path_sum": path_problem(500_000, False, False),
    "vertex_set_path_composite": path_problem(200_000, True, False),
    "dynamic_tree_vertex_add_path_sum": path_problem(200_000, False, True),
    "dynamic_tree_vertex_set_path_composite": path_problem(200_000, True, True),
    "vertex_add_subtree_sum": Problem(
        500_000, {name: in_subtrees(x) for name, x in SOME.items()}, check_subtree_sums
    ),
    "tree_path_composite_sum": Problem(
        200_000, {name: mapped_edges(x) for name, x in SOME.items()}, check_composite_sums
    ),
}
