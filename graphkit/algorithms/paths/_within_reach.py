"""Packing only what a vertex reaches, where that is a small part of a large graph."""

from __future__ import annotations

from collections.abc import Iterable

from graphkit._core.aliases import Label
from graphkit._core.arrays import COMPILED
from graphkit._rows import explore, is_stored
from graphkit.algorithms.paths._bfs import BreadthFirstSearch
from graphkit.algorithms.paths._running import settle_all
from graphkit.protocol import Graph


class _ReachablePart:
    """Some vertices that no edge leaves, with their edges."""

    def __init__(self, graph: Graph[Label], labels: list[Label]) -> None:
        self.directed, self.out_edges, self._labels = graph.directed, graph.out_edges, labels
        self.edge_data = getattr(graph, "edge_data", {})

    def vertices(self) -> Iterable[Label]:
        return self._labels


def within_reach(graph: Graph[Label], sources: list[Label]) -> Graph[Label]:
    """What some vertices reach, if that is so little that reading it edge by edge pays; and else the whole graph."""
    if not (COMPILED and is_stored(graph)):
        return graph
    explorer = explore(graph, weighted=False)
    limit, starts = explorer.size() // 256, list(dict.fromkeys(map(explorer.number, sources)))
    if limit < 16:
        return graph
    search = settle_all(explorer, BreadthFirstSearch, starts, None, limit)
    reached = sorted(search.order[: search.settled]) if search.expanded == search.settled <= limit else None
    explorer.give_back(search)
    return graph if reached is None else _ReachablePart(graph, explorer.labels.decode(reached))
