"""The user's tests of which vertices and edges may go to which."""

from __future__ import annotations

from array import array
from collections.abc import Callable
from typing import Any

from graphkit._rows import Packed
from graphkit.protocol import Edge

_Match = Callable[[Any, Any], object]
_Between = dict[tuple[int, int], list[int]]  # the positions of the edges, by source and target


class Matches:
    """`image` is the search's own array of each pattern vertex's partner in the host, or -1."""

    def __init__(
        self,
        pattern: Packed,
        host: Packed,
        image: array[int],
        vertex_match: _Match | None,
        edge_match: _Match | None,
    ) -> None:
        self._pattern, self._host, self._image = pattern, host, image
        self._vertex_match, self._edge_match = vertex_match, edge_match
        # The edges at each vertex that has been met so far.
        self._pattern_edges: dict[int, _Between] = {}
        self._host_edges: dict[int, _Between] = {}

    def fits(self, u: int, v: int) -> bool:
        """Whether `u` of the pattern may have gone to `v`, with its edges to the vertices that have partners."""
        pattern, host, image = self._pattern, self._host, self._image
        if self._vertex_match and not self._vertex_match(host.labels[v], pattern.labels[u]):
            return False
        if self._edge_match:
            theirs = _edges_at(host, v, self._host_edges)
            for (source, target), positions in _edges_at(pattern, u, self._pattern_edges).items():
                ends = image[source], image[target]
                if min(ends) >= 0:
                    wanted = [_edge(pattern, position, source, target) for position in positions]
                    offered = [_edge(host, position, *ends) for position in theirs[_key(host, v, *ends)]]
                    if not _can_match(wanted, offered, self._edge_match):
                        return False
        return True


def _key(graph: Packed, u: int, source: int, target: int) -> tuple[int, int]:
    """An undirected edge at `u` is taken to lead from there."""
    return (source, target) if graph.directed or source == u else (target, source)


def _edges_at(graph: Packed, u: int, known: dict[int, _Between]) -> _Between:
    if u not in known:
        rows, known[u] = graph.undirected_rows(), {}
        for position in rows.edges[rows.first[u] : rows.stop[u]]:
            known[u].setdefault(_key(graph, u, *graph.ends[2 * position : 2 * position + 2]), []).append(
                position
            )
    return known[u]


def _edge(graph: Packed, position: int, source: int, target: int) -> Edge[Any]:
    return Edge(graph.labels[source], graph.labels[target], *graph.edge(position)[2:])


def _can_match(wanted: list[Edge[Any]], offered: list[Edge[Any]], match: _Match) -> bool:
    """Whether each of some parallel edges can have its own among those offered, by augmenting paths."""
    choices = [[at for at, edge in enumerate(offered) if match(edge, own)] for own in wanted]
    holder: dict[int, int] = {}
    for start in range(len(wanted)):
        came_from = dict.fromkeys(choices[start], -1)  # by offer: the one whose holder could move here
        waiting = list(came_from)
        for at in waiting:
            if at not in holder:
                break
            fresh = [other for other in choices[holder[at]] if other not in came_from]
            came_from.update(dict.fromkeys(fresh, at))
            waiting += fresh
        else:
            return False
        while at >= 0:
            holder[at], at = holder.get(came_from[at], start), came_from[at]
    return True
