"""NetworkX's shortest paths without weights."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from typing import TypeVar

import networkx as nx

from graphkit._core.aliases import Label, Number
from graphkit.interop._networkx._arguments import NETWORKX, Lengths, Paths, backward, limit, require
from graphkit.interop._networkx._serving import from_each
from graphkit.interop._networkx.kernels import routes, walks
from graphkit.interop._networkx.kernels.components import component
from graphkit.interop._networkx.kernels.kept import borrow, count_visits, counted, keeps_being_searched
from graphkit.interop._networkx.kernels.search import Search

_T = TypeVar("_T")


def _size(rows: walks.Adjacency, cutoff: Number) -> int:
    """How many vertices a search can find. A view counts its own one by one, too slowly for a short search."""
    return len(rows) if type(rows) is dict or cutoff is None else 0x7FFFFFFF


def _over_rows(G: nx.Graph, source: Label, reverse: bool, read: Callable[[Search], _T]) -> _T:
    with borrow(G) as live:
        search = live.search(reverse)
        search.bfs(source, len(G._adj))
        return read(search)


def lengths_from(G: nx.Graph, source: Label, cutoff: Number, reverse: bool = False) -> Lengths:
    require(source in G)
    if cutoff is None and keeps_being_searched(G):
        return _over_rows(G, source, reverse, Search.lengths)
    rows = backward(G) if reverse else G._adj
    return counted(G, walks.hop_lengths(rows, source, limit(cutoff), _size(rows, cutoff)))


def reached_from(G: nx.Graph, source: Label, reverse: bool = False) -> list[Label]:
    """The nodes in breadth-first order."""
    require(source in G)
    if keeps_being_searched(G):
        return _over_rows(G, source, reverse, Search.labels)
    rows = backward(G) if reverse else G._adj
    order: list[Label] = component(rows, None, source, len(rows))[1]
    return counted(G, order)


def single_source_shortest_path_length(G: nx.Graph, source: Label, cutoff: Number = None) -> Lengths:
    return lengths_from(G, source, cutoff)


def single_target_shortest_path_length(G: nx.Graph, target: Label, cutoff: Number = None) -> Lengths:
    require(NETWORKX >= (3, 5))  # Before that it warns, and gives an iterator.
    return lengths_from(G, target, cutoff, True)


def single_source_shortest_path(G: nx.Graph, source: Label, cutoff: Number = None) -> Paths:
    require(source in G)
    if cutoff is None and keeps_being_searched(G):
        return _over_rows(G, source, False, lambda search: search.paths(False))
    return counted(G, walks.hop_paths(G._adj, source, limit(cutoff), _size(G._adj, cutoff), False))


def single_target_shortest_path(G: nx.Graph, target: Label, cutoff: Number = None) -> Paths:
    require(target in G)
    return counted(G, walks.hop_paths(backward(G), target, limit(cutoff), _size(G._adj, cutoff), True))


def all_pairs_shortest_path(G: nx.Graph, cutoff: Number = None) -> Iterator[tuple[Label, Paths]]:
    return from_each(G, "_hops", "single_source_shortest_path", cutoff=cutoff)


def all_pairs_shortest_path_length(G: nx.Graph, cutoff: Number = None) -> Iterator[tuple[Label, Lengths]]:
    return from_each(G, "_hops", "single_source_shortest_path_length", cutoff=cutoff)


def _path(G: nx.Graph, source: Label, target: Label) -> list[Label] | None:
    require(source in G and target in G)
    if source == target:
        return [source]
    if keeps_being_searched(G):
        with borrow(G) as live:
            return routes.two_way_bfs(live.search(), live.search(True), source, target)
    path, visits = walks.two_way_bfs(G._adj, backward(G), source, target)
    count_visits(G, visits)
    return path


def bidirectional_shortest_path(G: nx.Graph, source: Label, target: Label) -> list[Label]:
    path = _path(G, source, target)
    if path is None:
        raise nx.NetworkXNoPath(f"No path between {source} and {target}.")
    return path


def has_path(G: nx.Graph, source: Label, target: Label) -> bool:
    return _path(G, source, target) is not None


def predecessor(
    G: nx.Graph, source: Label, target: Label = None, cutoff: Number = None, return_seen: object = None
) -> object:
    require(source in G)
    predecessors, hops = walks.hop_predecessors(G._adj, source, limit(cutoff or None))
    count_visits(G, len(hops))
    if target is None:
        return (predecessors, hops) if return_seen else predecessors
    last_steps = predecessors.get(target, [])
    return (last_steps, hops.get(target, -1)) if return_seen else last_steps
