"""Components, cycles, spanning trees, trails and 2-SAT."""

from functools import partial
from itertools import chain
from math import isqrt

import networkx as nx

from .common import Problem, grid, path, random_graph, ring, sparse, star


def plain(family, loops=True):
    def shape(rng, size):
        n, edges = family(rng, size)
        edges = [(u, v) for u, v in edges if loops or u != v]
        return [(n, len(edges)), *edges]

    return shape


def graph_of(given, kind):
    graph = nx.empty_graph(given[0][0], kind)
    graph.add_edges_from(map(tuple, given[1:]))
    return graph


def check_groups(answer, expected):
    (count,), *rows = answer
    assert count == len(rows)
    assert all(size == len(members) for size, *members in rows)
    assert sorted(sorted(row[1:]) for row in rows) == sorted(map(sorted, expected))


def check_scc(given, answer):
    check_groups(answer, nx.strongly_connected_components(graph_of(given, nx.DiGraph)))
    place = {v: i for i, row in enumerate(answer[1:]) for v in row[1:]}
    assert all(place[u] <= place[v] for u, v in given[1:])


def check_two_edge(given, answer):
    graph = graph_of(given, nx.MultiGraph)
    graph.remove_edges_from(list(nx.bridges(graph)))
    check_groups(answer, nx.connected_components(graph))


def check_biconnected(given, answer):
    graph = graph_of(given, nx.Graph)
    check_groups(answer, [*nx.biconnected_components(graph), *zip(nx.isolates(graph))])


def check_cycle(given, answer):
    if nx.is_directed_acyclic_graph(graph_of(given, nx.DiGraph)):
        assert answer == [[-1]]
        return
    count, *ids = chain(*answer)
    sources, targets = zip(*(given[1 + i] for i in ids))
    assert count == len(ids) == len(set(sources))
    assert targets == sources[1:] + sources[:1]


def check_undirected_cycle(given, answer):
    if nx.is_forest(graph_of(given, nx.MultiGraph)):
        assert answer == [[-1]]
        return
    (count,), stops, ids = answer
    assert count == len(stops) == len(set(stops)) == len(set(ids))
    assert [sorted(given[1 + i]) for i in ids] == [sorted(x) for x in zip(stops, stops[1:] + stops[:1])]


def two_sides(rng, size):
    """Every edge between some vertices and the others, so that the complement falls apart."""
    few = isqrt(size) // 2 + 1
    return few + size // few, [(u, few + v) for u in range(few) for v in range(size // few)]


def check_complement(given, answer):
    check_groups(answer, nx.connected_components(nx.complement(graph_of(given, nx.Graph))))


def rooted(family, weighted):
    def shape(rng, size):
        n, edges = family(rng, size)
        if weighted:  # A dear tree reaches every vertex, and the cheap edges make cycles.
            edges = [(rng.randrange(v), v, 10**9) for v in range(1, n)] + [
                (*x, rng.randrange(10**9)) for x in edges
            ]
        return [(n, min(size, len(edges)), 0), *edges[:size]]

    return shape


def nested_cycles(rng, size):
    n = size // 2 + 1
    return [
        (n, 2 * n - 2, 0),
        *((v - 1, v, 10**9 if v == 1 else 0) for v in range(1, n)),
        *((v, 1, v) for v in range(1, n)),
    ]


def check_arborescence(given, answer):
    (n, _, root), *edges = given
    (total,), parents = answer
    graph = nx.DiGraph()
    graph.add_weighted_edges_from(sorted((x for x in edges if root != x[1] != x[0]), key=lambda x: -x[2]))
    chosen = [(parents[v], v) for v in range(n) if v != root]
    assert parents[root] == root
    assert nx.is_arborescence(nx.DiGraph(chosen))
    assert (
        total
        == sum(graph.edges[x]["weight"] for x in chosen)
        == nx.minimum_spanning_arborescence(graph).size("weight")
    )


def check_dominators(given, answer):
    n, _, root = given[0]
    above = {**nx.immediate_dominators(graph_of(given, nx.DiGraph), root), root: root}
    assert answer == [[above.get(v, -1) for v in range(n)]]


def changing_graph(crowding, kinds):
    def shape(rng, size):
        n, rows, edges, present = max(3, size // crowding), [], [], set()
        for kind in rng.choices(kinds, k=size - 1):
            pair = tuple(sorted(rng.sample(range(n), 2)))
            if kind == 0 and pair not in present:
                edges.append(pair)
                present.add(pair)
                rows.append((0, *pair))
            elif kind == 1 and edges:
                i = rng.randrange(len(edges))
                edges[i], edges[-1] = edges[-1], edges[i]
                present.remove(edges[-1])
                rows.append((1, *edges.pop()[::-1]))
            else:
                rows.append((2, pair[0], rng.randrange(10**9)) if kind == 2 else (3, pair[1]))
        return [(n, size), [rng.randrange(10**9) for _ in range(n)], *rows, (3, 0)]

    return shape


def check_component_sums(given, answer):
    (n, _), values, *queries = given
    graph, expected = nx.empty_graph(n), []
    for kind, u, *rest in queries:
        if kind == 3:
            expected.append([sum(values[v] for v in nx.node_connected_component(graph, u))])
        elif kind == 2:
            values[u] += rest[0]
        else:
            (graph.remove_edge if kind else graph.add_edge)(u, *rest)
    assert answer == expected


def connected(family):
    def shape(rng, size):
        n, edges = family(rng, size)
        edges = ([(rng.randrange(v), v) for v in range(1, n)] + edges)[:size]
        return [(n, len(edges)), *((u, v, rng.randint(0, 10**9)) for u, v in edges)]

    return shape


def check_mst(given, answer):
    (total,), ids = answer
    graph, tree = nx.empty_graph(given[0][0], nx.MultiGraph), nx.empty_graph(given[0][0], nx.MultiGraph)
    graph.add_weighted_edges_from(given[1:])
    tree.add_weighted_edges_from(given[1 + i] for i in ids)
    assert nx.is_tree(tree)
    assert (
        total
        == sum(given[1 + i][2] for i in ids)
        == sum(w for *_, w in nx.minimum_spanning_tree(graph).edges(data="weight"))
    )


def walk(rng, size):
    n = max(2, size // 8)
    stops = [rng.randrange(n) for _ in range(size + 1)]
    return n, rng.sample(list(zip(stops, stops[1:])), size)


def one_case(family):
    return lambda rng, size: [(1,), *plain(family)(rng, size)]


def many_cases(rng, size):
    rows = [(size // 2,)]
    for _ in range(size // 2):
        n, m = rng.randint(1, 3), rng.randint(0, 4)
        rows += [(n, m), *((rng.randrange(n), rng.randrange(n)) for _ in range(m))]
    return rows


def check_euler_trail(given, answer, kind=nx.MultiDiGraph, ends=list):
    rows, replies = iter(given[1:]), iter(answer)
    for n, m in rows:
        edges = [next(rows) for _ in range(m)]
        if m and not nx.has_eulerian_path(kind(list(map(tuple, edges)))):
            assert next(replies) == ["No"]
            continue
        assert next(replies) == ["Yes"]
        stops, ids = next(replies), next(replies)
        assert 0 <= stops[0] < n
        assert sorted(ids) == list(range(m))
        assert [ends(edges[i]) for i in ids] == [ends(step) for step in zip(stops, stops[1:])]
    assert next(replies, None) is None


def clauses(per_variable):
    def shape(rng, size):
        n = max(1, size // per_variable)
        literals = [rng.randint(1, n) * rng.choice((1, -1)) for _ in range(2 * size)]
        return [("p cnf", n, size), *zip(literals[::2], literals[1::2], [0] * size)]

    return shape


def implications(rng, size):
    return [("p cnf", size, size), (1, 1, 0), *((-x, x + 1, 0) for x in range(1, size))]


def check_two_sat(given, answer):
    graph = nx.DiGraph([edge for a, b, _ in given[1:] for edge in ((-a, b), (-b, a))])
    if any(-x in group for group in nx.strongly_connected_components(graph) for x in group):
        assert answer == [["s", "UNSATISFIABLE"]]
        return
    assert answer[0] == ["s", "SATISFIABLE"]
    mark, *literals, end = answer[1]
    assert (mark, list(map(abs, literals)), end) == ("v", list(range(1, given[0][2] + 1)), 0)
    assert all(a == literals[abs(a) - 1] or b == literals[abs(b) - 1] for a, b, _ in given[1:])


FAMILIES = {"sparse": sparse, "random": random_graph, "path": path, "ring": ring, "star": star}
SHAPES = {name: plain(family) for name, family in FAMILIES.items()}
LOOPLESS = {name: plain(family, loops=False) for name, family in FAMILIES.items()}
TRAILS = {"walk": one_case(walk), "ring": one_case(ring), "many": many_cases}
PROBLEMS = {
    "scc": Problem(500_000, SHAPES, check_scc),
    "cycle": Problem(500_000, {name: SHAPES[name] for name in ("random", "path", "ring")}, check_cycle),
    "two_edge_components": Problem(200_000, SHAPES, check_two_edge),
    "biconnected": Problem(500_000, LOOPLESS, check_biconnected),
    "mst": Problem(
        500_000,
        {"tree": connected(sparse), "random": connected(random_graph), "grid": connected(grid)},
        check_mst,
    ),
    "euler_trail": Problem(200_000, TRAILS, check_euler_trail),
    "eulerian_trail_undirected": Problem(
        200_000, TRAILS, partial(check_euler_trail, kind=nx.MultiGraph, ends=sorted)
    ),
    "cycle_detection_undirected": Problem(500_000, SHAPES, check_undirected_cycle),
    "connected_components_of_complement_graph": Problem(
        500_000,
        {"two sides": plain(two_sides), "sparse": LOOPLESS["sparse"], "star": SHAPES["star"]},
        check_complement,
    ),
    "directedmst": Problem(
        200_000,
        {"random": rooted(random_graph, True), "grid": rooted(grid, True), "nested": nested_cycles},
        check_arborescence,
    ),
    "dominatortree": Problem(
        200_000, {x.__name__: rooted(x, False) for x in (random_graph, path, grid)}, check_dominators
    ),
    "dynamic_graph_vertex_add_component_sum": Problem(
        300_000,
        {
            "even": changing_graph(1, [0, 1, 2, 3]),
            "growing": changing_graph(3, [0, 0, 0, 0, 1, 2, 3]),
            "adding": changing_graph(1, [2, 2, 3]),
        },
        check_component_sums,
        10,
    ),
    "two_sat": Problem(
        500_000, {"loose": clauses(1), "tight": clauses(3), "chain": implications}, check_two_sat
    ),
}
