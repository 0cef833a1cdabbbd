"""Trees."""

import networkx as nx

from .common import Problem, rows_after, shuffled

PARENTS = {
    "random": lambda rng, v: rng.randrange(v),
    "path": lambda rng, v: v - 1,
    "binary": lambda rng, v: (v - 1) // 2,
    "star": lambda rng, v: 0,
    "deep": lambda rng, v: (
        (v - 1) // 2 if v < 512 else v - 256
    ),  # Paths take many heavy chains, and long ones.
}


def tree_edges(rng, n, parent):
    return shuffled(rng, n, [(parent(rng, v), v) for v in range(1, n)])[1]


def queries(parent):
    def shape(rng, n):
        pairs = [(rng.randrange(n), rng.randrange(n)) for _ in range(n)]
        return [(n, n), [parent(rng, v) for v in range(1, n)], *pairs]

    return shape


def check_lca(given, answer):
    _, parents, *pairs = given
    assert len(answer) == len(pairs)
    for (u, v), (ancestor,) in zip(pairs, answer):
        while u != v:
            u, v = min(u, v), parents[max(u, v) - 1]
        assert ancestor == u


def weighted(parent):
    def shape(rng, n):
        return [(n,), *shuffled(rng, n, [(parent(rng, v), v, rng.randint(1, 10**9)) for v in range(1, n)])[1]]

    return shape


def check_diameter(given, answer):
    (length, count), walk = answer
    tree = nx.Graph()
    tree.add_weighted_edges_from(given[1:])
    from_first = nx.single_source_dijkstra_path_length(tree, 0)
    from_end = nx.single_source_dijkstra_path_length(tree, max(from_first, key=from_first.get))
    assert count == len(walk) == len(set(walk))
    assert length == nx.path_weight(tree, walk, "weight") == max(from_end.values())


def jumps(parent):
    def shape(rng, n):
        asked = [
            (rng.randrange(n), rng.randrange(n), rng.randrange(rng.choice((8, 32, n)))) for _ in range(n)
        ]
        return [(n, n), *tree_edges(rng, n, parent), *asked]

    return shape


def check_jumps(given, answer):
    edges, _, asked = rows_after(given, given[0][0] - 1, 0)
    tree = nx.Graph(list(map(tuple, edges)))
    assert answer == [nx.shortest_path(tree, s, t)[i : i + 1] or [-1] for s, t, i in asked]


def check_cartesian(given, answer):
    values = given[1]
    parents, pending = [0] * len(values), [(0, len(values), values.index(min(values)))]
    for start, stop, above in pending:
        if start < stop:
            least = values.index(min(values[start:stop]))
            parents[least] = above
            pending += [(start, least, least), (least + 1, stop, least)]
    assert answer == [parents]


def check_classes(given, answer):
    (n,), parents = given
    (count,), classes = answer
    children, shapes = [[] for _ in range(n)], [""] * n
    for v in reversed(range(n)):
        shapes[v] = f"({''.join(sorted(children[v]))})"
        children[parents[v - 1] if v else 0].append(shapes[v])
    assert sorted(set(classes)) == list(range(count))
    assert count == len(set(shapes)) == len(set(zip(shapes, classes)))


SEQUENCES = {
    "random": lambda rng, n: [(n,), rng.sample(range(10**9), n)],
    "rising": lambda rng, n: [(n,), range(n)],
    "falling": lambda rng, n: [(n,), range(n, 0, -1)],
}
PROBLEMS = {
    "jump_on_tree": Problem(
        500_000, {name: jumps(PARENTS[name]) for name in ("random", "path", "binary")}, check_jumps
    ),
    "cartesian_tree": Problem(10**6, SEQUENCES, check_cartesian),
    "rooted_tree_isomorphism_classification": Problem(
        500_000,
        {name: lambda rng, n, x=x: [(n,), [x(rng, v) for v in range(1, n)]] for name, x in PARENTS.items()},
        check_classes,
    ),
    "lca": Problem(
        500_000, {name: queries(PARENTS[name]) for name in ("random", "path", "binary")}, check_lca
    ),
    "tree_diameter": Problem(
        500_000, {name: weighted(PARENTS[name]) for name in ("random", "path", "star")}, check_diameter
    ),
}
