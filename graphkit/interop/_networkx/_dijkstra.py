"""NetworkX's searches with weights that are not negative: Dijkstra's and A*."""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterator
from typing import TypeVar

import networkx as nx

from graphkit._core.aliases import Label, Number
from graphkit.interop._networkx._arguments import NETWORKX, Lengths, Paths, Route, Weight, limit, require
from graphkit.interop._networkx._serving import from_each
from graphkit.interop._networkx.kernels import routes
from graphkit.interop._networkx.kernels.kept import borrow
from graphkit.interop._networkx.kernels.live import Weights
from graphkit.interop._networkx.kernels.search import Search

# From 3.6 on, NetworkX builds its paths after the search ("late"). Earlier versions build them during it, which can
# change their order and how ties fall.
_LATE_PATHS = NETWORKX >= (3, 6)

_T = TypeVar("_T")
_Heuristic = Callable[[Label, Label], Number]


def _listed(G: nx.Graph, sources: Collection[Label]) -> list[Label]:
    require(isinstance(sources, Collection) and sources and all(map(G.__contains__, sources)))
    return list(sources)


def _full_search(
    G: nx.Graph,
    sources: list[Label],
    cutoff: Number,
    weight: Weight,
    reverse: bool,
    read: Callable[[Search], _T],
) -> _T:
    with borrow(G) as live:
        search = live.search(reverse)
        search.dijkstra(sources, Weights(weight), limit(cutoff))
        return read(search)


def lengths_from(
    G: nx.Graph, sources: list[Label], cutoff: Number, weight: Weight, reverse: bool = False
) -> Lengths:
    return _full_search(G, sources, cutoff, weight, reverse, Search.lengths)


def paths_from(
    G: nx.Graph, sources: list[Label], cutoff: Number, weight: Weight, reverse: bool = False
) -> Paths:
    return _full_search(G, sources, cutoff, weight, reverse, lambda search: search.paths(not _LATE_PATHS))


def _route(
    G: nx.Graph, sources: list[Label], target: Label, cutoff: Number | None, weight: Weight
) -> Route | None:
    require(target in G)
    with borrow(G) as live:
        search = live.search()
        found = search.dijkstra(sources, Weights(weight), limit(cutoff), target)
        return search.route() if found else None


def multi_source_dijkstra(
    G: nx.Graph,
    sources: Collection[Label],
    target: Label = None,
    cutoff: Number = None,
    weight: Weight = "weight",
) -> Route | tuple[Lengths, Paths]:
    listed = _listed(G, sources)
    require(not isinstance(sources, str))
    if target is None:
        return _full_search(
            G, listed, cutoff, weight, False, lambda tree: (tree.lengths(), tree.paths(not _LATE_PATHS))
        )
    route = _route(G, listed, target, cutoff, weight)
    if route is None:
        raise nx.NetworkXNoPath(f"No path to {target}.")
    if target in sources:
        return 0, [target]
    if _LATE_PATHS:
        route[1][-1] = target
    return route


def multi_source_dijkstra_path(
    G: nx.Graph, sources: Collection[Label], cutoff: Number = None, weight: Weight = "weight"
) -> Paths:
    return paths_from(G, _listed(G, sources), cutoff, weight)


def multi_source_dijkstra_path_length(
    G: nx.Graph, sources: Collection[Label], cutoff: Number = None, weight: Weight = "weight"
) -> Lengths:
    return lengths_from(G, _listed(G, sources), cutoff, weight)


def single_source_dijkstra(
    G: nx.Graph, source: Label, target: Label = None, cutoff: Number = None, weight: Weight = "weight"
) -> Route | tuple[Lengths, Paths]:
    return multi_source_dijkstra(G, [source], target, cutoff, weight)


def single_source_dijkstra_path(
    G: nx.Graph, source: Label, cutoff: Number = None, weight: Weight = "weight"
) -> Paths:
    require(source in G)
    return paths_from(G, [source], cutoff, weight)


def single_source_dijkstra_path_length(
    G: nx.Graph, source: Label, cutoff: Number = None, weight: Weight = "weight"
) -> Lengths:
    require(source in G)
    return lengths_from(G, [source], cutoff, weight)


def dijkstra_path(G: nx.Graph, source: Label, target: Label, weight: Weight = "weight") -> object:
    return multi_source_dijkstra(G, [source], target, None, weight)[1]


def dijkstra_path_length(G: nx.Graph, source: Label, target: Label, weight: Weight = "weight") -> Number:
    require(source in G)
    route = _route(G, [source], target, None, weight)
    if route is None:
        raise nx.NetworkXNoPath(f"Node {target} not reachable from {source}")
    return route[0]


def dijkstra_predecessor_and_distance(
    G: nx.Graph, source: Label, cutoff: Number = None, weight: Weight = "weight"
) -> tuple[Paths, Lengths]:
    require(source in G)
    predecessors: Paths = {source: []}
    with borrow(G) as live:
        search = live.search()
        search.dijkstra([source], Weights(weight), limit(cutoff), None, predecessors)
        return predecessors, search.lengths()


def all_pairs_dijkstra(G: nx.Graph, cutoff: Number = None, weight: Weight = "weight") -> Iterator[object]:
    return from_each(G, "_dijkstra", "single_source_dijkstra", cutoff=cutoff, weight=weight)


def all_pairs_dijkstra_path(
    G: nx.Graph, cutoff: Number = None, weight: Weight = "weight"
) -> Iterator[object]:
    return from_each(G, "_dijkstra", "single_source_dijkstra_path", cutoff=cutoff, weight=weight)


def all_pairs_dijkstra_path_length(
    G: nx.Graph, cutoff: Number = None, weight: Weight = "weight"
) -> Iterator[object]:
    return from_each(G, "_dijkstra", "single_source_dijkstra_path_length", cutoff=cutoff, weight=weight)


def two_way(
    G: nx.Graph, source: Label, target: Label, weight: Weight, detour: routes.Detour | None = None
) -> Route | None:
    """The length and path between two distinct nodes, by bidirectional Dijkstra.

    With a `detour` it follows NetworkX's separate search for Yen's algorithm, which builds paths as it goes.
    """
    with borrow(G) as live:
        weights, late = Weights(weight), _LATE_PATHS and detour is None
        return routes.two_way_dijkstra(
            live.search(), live.search(True), source, target, weights, late, detour
        )


def bidirectional_dijkstra(G: nx.Graph, source: Label, target: Label, weight: Weight = "weight") -> Route:
    require(source in G and target in G)
    route = (0, [source]) if source == target else two_way(G, source, target, weight)
    if route is None:
        raise nx.NetworkXNoPath(f"No path between {source} and {target}.")
    return route


def astar_path(
    G: nx.Graph,
    source: Label,
    target: Label,
    heuristic: _Heuristic | None = None,
    weight: Weight = "weight",
    *,
    cutoff: Number = None,
) -> list[Label]:
    require(source in G and target in G)
    with borrow(G) as live:
        weights = Weights(weight)
        path = routes.astar(live.search(), source, target, weights, heuristic, limit(cutoff or None))
    if path is None:
        raise nx.NetworkXNoPath(f"Node {target} not reachable from {source}")
    return path


def astar_path_length(
    G: nx.Graph,
    source: Label,
    target: Label,
    heuristic: _Heuristic | None = None,
    weight: Weight = "weight",
    *,
    cutoff: Number = None,
) -> Number:
    return sum(_weights_along(G, astar_path(G, source, target, heuristic, weight, cutoff=cutoff), weight))


def _weights_along(G: nx.Graph, path: list[Label], weight: Weight) -> list[Number]:
    """The weights of a path's steps, for Python to add up in its own way."""
    steps = list(zip(path, path[1:]))
    if callable(weight):
        return [weight(u, v, G[u][v]) for u, v in steps]
    if G.is_multigraph():
        return [min(data.get(weight, 1) for data in G._adj[u][v].values()) for u, v in steps]
    return [G._adj[u][v].get(weight, 1) for u, v in steps]
