"""NetworkX's breadth-first and depth-first orders."""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterable, Iterator
from typing import Any, Optional

import networkx as nx

from graphkit._core.aliases import Label
from graphkit.interop._networkx._arguments import NETWORKX, Paths, backward, require
from graphkit.interop._networkx._hops import reached_from
from graphkit.interop._networkx.kernels import walks
from graphkit.interop._networkx.kernels.copies import digraph
from graphkit.interop._networkx.kernels.kept import count_visits

_Sorter = Optional[Callable[[Iterator[Label]], Iterable[Label]]]
_Limit = Optional[int]
_Edges = Iterator[tuple[Label, Label]]


def _rows(G: nx.Graph, sort: _Sorter, reverse: bool = False) -> tuple[walks.Adjacency, walks.Neighbors]:
    """The rows and a function for them. The walks read rows that are not a dict through the function."""
    neighbors = G.predecessors if reverse and G.is_directed() else G.neighbors
    if sort is None:
        return backward(G) if reverse else G._adj, neighbors
    return G, lambda u: iter(sort(neighbors(u)))


def bfs_edges(
    G: nx.Graph,
    source: Label,
    reverse: bool = False,
    depth_limit: _Limit = None,
    sort_neighbors: _Sorter = None,
) -> _Edges:
    return walks.bfs_edges(*_rows(G, sort_neighbors, reverse), source, depth_limit)


def bfs_tree(
    G: nx.Graph,
    source: Label,
    reverse: bool = False,
    depth_limit: _Limit = None,
    sort_neighbors: _Sorter = None,
) -> nx.DiGraph:
    require(source in G)
    return digraph([source], bfs_edges(G, source, reverse, depth_limit, sort_neighbors))


def bfs_predecessors(
    G: nx.Graph, source: Label, depth_limit: _Limit = None, sort_neighbors: _Sorter = None
) -> _Edges:
    return ((v, u) for u, v in bfs_edges(G, source, False, depth_limit, sort_neighbors))


def bfs_successors(
    G: nx.Graph, source: Label, depth_limit: _Limit = None, sort_neighbors: _Sorter = None
) -> Iterator[tuple[Label, list[Label]]]:
    return walks.by_parent(source, bfs_edges(G, source, False, depth_limit, sort_neighbors))


def bfs_layers(G: nx.Graph, sources: Any) -> Iterator[list[Label]]:
    sources = [sources] if sources in G else sources
    require(isinstance(sources, Collection) and all(map(G.__contains__, sources)))
    seen = set(sources)
    return walks.bfs_layers(G._adj, list(seen if NETWORKX >= (3, 5) else sources), seen)


def descendants_at_distance(G: nx.Graph, source: Label, distance: int) -> set[Label]:
    require(source in G)
    seen = {source}
    layers = enumerate(walks.bfs_layers(G._adj, [source], seen))
    wanted = next((layer for hops, layer in layers if hops == distance), ())
    count_visits(G, len(seen))
    return set(wanted)


def descendants(G: nx.Graph, source: Label) -> set[Label]:
    return set(reached_from(G, source)[1:])


def ancestors(G: nx.Graph, source: Label) -> set[Label]:
    return set(reached_from(G, source, reverse=True)[1:])


def _dfs(G: nx.Graph, source: Label, depth_limit: _Limit, sort: _Sorter, report: str) -> Iterator[Any]:
    return walks.dfs(*_rows(G, sort), G if source is None else [source], depth_limit, report)


def dfs_edges(
    G: nx.Graph, source: Label = None, depth_limit: _Limit = None, *, sort_neighbors: _Sorter = None
) -> _Edges:
    return _dfs(G, source, depth_limit, sort_neighbors, "edges")


def dfs_labeled_edges(
    G: nx.Graph, source: Label = None, depth_limit: _Limit = None, *, sort_neighbors: _Sorter = None
) -> Iterator[tuple[Label, Label, str]]:
    return _dfs(G, source, depth_limit, sort_neighbors, "events")


def dfs_preorder_nodes(
    G: nx.Graph, source: Label = None, depth_limit: _Limit = None, *, sort_neighbors: _Sorter = None
) -> Iterator[Label]:
    return _dfs(G, source, depth_limit, sort_neighbors, "preorder")


def dfs_postorder_nodes(
    G: nx.Graph, source: Label = None, depth_limit: _Limit = None, *, sort_neighbors: _Sorter = None
) -> Iterator[Label]:
    return _dfs(G, source, depth_limit, sort_neighbors, "postorder")


def dfs_tree(
    G: nx.Graph, source: Label = None, depth_limit: _Limit = None, *, sort_neighbors: _Sorter = None
) -> nx.DiGraph:
    require(source is None or source in G)
    edges = _dfs(G, source, depth_limit, sort_neighbors, "edges")
    return digraph(G if source is None else [source], edges)


def dfs_predecessors(
    G: nx.Graph, source: Label = None, depth_limit: _Limit = None, *, sort_neighbors: _Sorter = None
) -> dict[Label, Label]:
    return {v: u for u, v in _dfs(G, source, depth_limit, sort_neighbors, "edges")}


def dfs_successors(
    G: nx.Graph, source: Label = None, depth_limit: _Limit = None, *, sort_neighbors: _Sorter = None
) -> Paths:
    children: Paths = {}
    for u, v in _dfs(G, source, depth_limit, sort_neighbors, "edges"):
        children.setdefault(u, []).append(v)
    return children
