"""NetworkX's functions that choose a search, and those that give several paths."""

from __future__ import annotations

from collections.abc import Iterator
from heapq import heappop, heappush
from itertools import count
from math import inf

import networkx as nx

from graphkit._core.aliases import Label, Number
from graphkit.interop._networkx import _bellman_ford, _dijkstra, _hops
from graphkit.interop._networkx._arguments import NETWORKX, Paths, Route, Weight, backward, require
from graphkit.interop._networkx._serving import served
from graphkit.interop._networkx.kernels import walks
from graphkit.interop._networkx.kernels.routes import Detour


def _method(weight: Weight, method: str) -> str:
    require(method in ("dijkstra", "bellman-ford"))
    return "hops" if weight is None else method


def shortest_path(
    G: nx.Graph, source: Label = None, target: Label = None, weight: Weight = None, method: str = "dijkstra"
) -> object:
    method = _method(weight, method)
    if source is not None and target is not None:
        if method == "hops":
            return _hops.bidirectional_shortest_path(G, source, target)
        if method == "dijkstra":
            return _dijkstra.bidirectional_dijkstra(G, source, target, weight)[1]
        return _bellman_ford.bellman_ford_path(G, source, target, weight)
    end, reverse = (target, True) if source is None else (source, False)
    require(end in G)  # Without either, NetworkX passes the call on to a function for all pairs.
    if method == "hops":
        return (
            _hops.single_target_shortest_path(G, end)
            if reverse
            else _hops.single_source_shortest_path(G, end)
        )
    if method == "dijkstra":
        paths = _dijkstra.paths_from(G, [end], None, weight, reverse)
    else:
        paths = walks.first_paths(_bellman_ford.relax(G, end, weight, reverse)[0])
    if reverse:
        for path in paths.values():
            path.reverse()
    return paths


def shortest_path_length(
    G: nx.Graph, source: Label = None, target: Label = None, weight: Weight = None, method: str = "dijkstra"
) -> object:
    method = _method(weight, method)
    if source is not None and target is not None:
        if method == "hops":
            return len(_hops.bidirectional_shortest_path(G, source, target)) - 1
        if method == "dijkstra":
            return _dijkstra.dijkstra_path_length(G, source, target, weight)
        return _bellman_ford.bellman_ford_path_length(G, source, target, weight)
    end, reverse = (target, True) if source is None else (source, False)
    require(end in G)
    if method == "hops":
        return _hops.lengths_from(G, end, None, reverse)
    if method == "dijkstra":
        return _dijkstra.lengths_from(G, [end], None, weight, reverse)
    return _bellman_ford.relax(G, end, weight, reverse)[1]


def _predecessors(G: nx.Graph, source: Label, weight: Weight, method: str) -> Paths:
    method = _method(weight, method)
    require(source in G)
    if method == "hops":
        return walks.hop_predecessors(G._adj, source, inf)[0]
    if method == "dijkstra":
        return _dijkstra.dijkstra_predecessor_and_distance(G, source, None, weight)[0]
    return _bellman_ford.bellman_ford_predecessor_and_distance(G, source, None, weight)[0]


def _all_to(predecessors: Paths, source: Label, target: Label) -> Iterator[list[Label]]:
    if target not in predecessors:
        raise nx.NetworkXNoPath(f"Target {target} cannot be reached from given sources")
    yield from walks.paths_back(predecessors, source, target)


def all_shortest_paths(
    G: nx.Graph, source: Label, target: Label, weight: Weight = None, method: str = "dijkstra"
) -> Iterator[list[Label]]:
    return _all_to(_predecessors(G, source, weight, method), source, target)


def single_source_all_shortest_paths(
    G: nx.Graph, source: Label, weight: Weight = None, method: str = "dijkstra"
) -> Iterator[tuple[Label, list[list[Label]]]]:
    predecessors = _predecessors(G, source, weight, method)
    for target in predecessors if NETWORKX >= (3, 5) else filter(predecessors.__contains__, G):
        yield target, list(walks.paths_back(predecessors, source, target))


def all_pairs_all_shortest_paths(
    G: nx.Graph, weight: Weight = None, method: str = "dijkstra"
) -> Iterator[tuple[Label, object]]:
    for source in G:
        yield source, dict(served("_paths", "single_source_all_shortest_paths")(G, source, weight, method))


def _detour(G: nx.Graph, source: Label, target: Label, weight: Weight, detour: Detour) -> Route | None:
    """The length and path of a spur in Yen's algorithm. Without weights, NetworkX's length counts the nodes."""
    if weight is not None:
        return _dijkstra.two_way(G, source, target, weight, detour)
    path = walks.two_way_bfs(G._adj, backward(G), source, target, *detour)[0]
    return None if path is None else (len(path), path)


def shortest_simple_paths(
    G: nx.Graph, source: Label, target: Label, weight: Weight = None
) -> Iterator[list[Label]]:
    """Yen's algorithm: each path leaves an earlier one at some node, by a step that no path with that start took."""
    require(source in G and target in G and source != target and not callable(weight))
    first = _detour(G, source, target, weight, Detour((), ()))
    if first is None:
        raise nx.NetworkXNoPath(f"No path between {source} and {target}.")
    tickets = count()
    candidates, queued = [(first[0], next(tickets), first[1])], {tuple(first[1])}
    given: list[list[Label]] = []
    while candidates:
        path = heappop(candidates)[2]
        queued.remove(tuple(path))
        yield path
        given.append(path)
        weights: list[Number] = []  # of the steps so far, as they are by now
        alike = given
        passed: set[Label] = set()
        for i, node in enumerate(path[:-1]):
            if i and weight is not None:
                weights.append(G.get_edge_data(path[i - 1], node).get(weight, 1))
            G.neighbors(node)  # It raises NetworkX's error for a node that has been removed since.
            alike = [other for other in alike if other[i] == node]
            rest = _detour(G, node, target, weight, Detour(passed, {other[i + 1] for other in alike}))
            if rest is not None and tuple(whole := path[:i] + rest[1]) not in queued:
                so_far = i + 1 if weight is None else sum(weights)
                heappush(candidates, (so_far + rest[0], next(tickets), whole))
                queued.add(tuple(whole))
            passed.add(node)
