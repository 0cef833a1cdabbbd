"""Shortest paths."""

from math import isqrt

import networkx as nx

from .common import Problem, grid, path, random_graph, sparse, star


def hops(family):
    def shape(rng, size):
        n, edges = family(rng, size)
        return [(n, len(edges), 0), *edges]

    return shape


def check_bfs(given, answer):
    (n, _, source), *edges = given
    graph = nx.DiGraph(map(tuple, edges))
    graph.add_node(source)
    expected = nx.single_source_shortest_path_length(graph, source)
    assert answer == [[expected.get(v, -1) for v in range(n)]]


def route(n, edges):
    return [(n, len(edges), 0, n - 1), *edges]


def weighted(family):
    def shape(rng, size):
        n, edges = family(rng, size)
        return route(n, [(u, v, rng.randint(0, 10**9)) for u, v in edges])

    return shape


def zero_clique(rng, size):
    k = isqrt(size)
    return route(k + 1, [(u, v, 0) for u in range(k) for v in range(k) if u != v] + [(k - 1, k, 1)])


def stale_entries(rng, size):
    """A hub's distance improves again and again, and it has many edges to expand each time."""
    k = size // 3
    hub, last = k + 1, 2 * k + 1
    edges = [edge for u in range(1, k + 1) for edge in ((0, u, u), (u, hub, 2 * (k - u)))]
    return route(last + 1, edges + [(hub, v, v) for v in range(hub + 1, last + 1)])


def check_dijkstra(given, answer):
    (_, _, source, target), *edges = given
    graph = nx.DiGraph()
    graph.add_nodes_from([source, target])
    graph.add_weighted_edges_from(sorted(edges, key=lambda edge: -edge[2]))
    if not nx.has_path(graph, source, target):
        assert answer == [[-1]]
        return
    (length, count), *steps = answer
    walk = [source] + [v for _, v in steps]
    assert [u for u, _ in steps] + [target] == walk
    assert count == len(steps) == len(set(walk)) - 1
    assert length == nx.path_weight(graph, walk, "weight") == nx.dijkstra_path_length(graph, source, target)


def maze(is_wall):
    def shape(rng, size):
        side = isqrt(size) + (size < 100)
        cells = ["".join("#" if is_wall(rng, r, c, side) else "." for c in range(side)) for r in range(side)]
        return [(side, side), *zip(["A" + cells[0][1:], *cells[1:-1], cells[-1][:-1] + "B"])]

    return shape


def check_maze(given, answer):
    side = given[0][0]
    graph = nx.grid_2d_graph(side, side)
    graph.remove_nodes_from([(r, c) for r, c in graph if given[1 + r][0][c] == "#"])
    assert answer == [[nx.single_source_shortest_path_length(graph, (0, 0)).get((side - 1, side - 1), -1)]]


MAZES = {
    "scattered": maze(lambda rng, r, c, side: rng.random() < 0.2 and min(r + c, 2 * side - 2 - r - c) > 2),
    "open": maze(lambda rng, r, c, side: False),
    "winding": maze(lambda rng, r, c, side: r % 2 and c != (side - 1) * (r % 4 == 1)),
}
FAMILIES = {"random": random_graph, "sparse": sparse, "grid": grid, "path": path, "star": star}
ROUTES = {name: weighted(family) for name, family in FAMILIES.items()}
PROBLEMS = {
    "maze": Problem(10**6, MAZES, check_maze),
    "bfs": Problem(500_000, {name: hops(FAMILIES[name]) for name in ("random", "path", "star")}, check_bfs),
    "dijkstra": Problem(
        500_000, {**ROUTES, "zero clique": zero_clique, "stale entries": stale_entries}, check_dijkstra
    ),
}
