# compile: unchecked
"""Searches for one path over `LiveRows`: breadth-first and Dijkstra's from both ends, and A*."""

from __future__ import annotations

from collections.abc import Callable, Container
from math import inf
from typing import NamedTuple, final

import graphkit._core.native as c
from graphkit._core.aliases import Label, Number
from graphkit._core.arrays import empty, grown
from graphkit.interop._networkx.kernels.live import LiveRows, Unserved, Weights, boxed
from graphkit.interop._networkx.kernels.search import Search


class Detour(NamedTuple):
    """What a search for a spur path in Yen's algorithm must avoid."""

    vertices: Container[Label]
    first_steps: Container[Label]  # where it may not go straight from the source


def two_way_bfs(ahead: Search, behind: Search, source: Label, target: Label) -> list[Label] | None:
    """The path that `walks.two_way_bfs` gives. `settled_count` marks where each side's frontier begins."""
    ahead.start([source])
    behind.start([target])
    ahead.fit()
    side: Search
    other: Search
    i: c.Index
    arc: c.Index
    while ahead.settled_count < ahead.found_count and behind.settled_count < behind.found_count:
        side, other = ahead, behind
        if ahead.found_count - ahead.settled_count > behind.found_count - behind.settled_count:
            side, other = behind, ahead
        first: c.Index = side.settled_count
        side.settled_count = side.found_count
        for i in range(first, side.settled_count):
            u: c.Index = side.found[i]
            if c.NATIVE:  # noqa: SIM102
                if i + 4 < side.found_count:
                    c.prefetch_item(side.rows.copied, side.found[i + 4])
            side.open(u)
            other.fit()
            for arc in range(side.rows.first[u], side.rows.stop[u]):
                v: c.Index = side.rows.targets[arc]
                if not side.state[v]:
                    side.reach(v, 0, 0, u, arc)
                    if other.state[v]:
                        return [
                            *ahead.trail(ahead.parent[v])[::-1],
                            side.name(arc),
                            *behind.trail(behind.parent[v]),
                        ]
    return None


def two_way_dijkstra(
    ahead: Search,
    behind: Search,
    source: Label,
    target: Label,
    weights: Weights,
    late_path: c.Flag,
    detour: Detour | None = None,
) -> tuple[Number, list[Label]] | None:
    """The sides take turns, until one settles a vertex that the other has settled. None if there is no path.

    A better path to the meeting point can round to the same total. With `late_path` it is taken all the same.
    """
    ahead.start([source])
    behind.start([target])
    ahead.fit()
    side: Search = behind
    other: Search = ahead
    best: c.Real = 0
    kind: c.Index = 0
    meeting: c.Index = -1
    before: c.Index = -1  # the neighbours of the meeting point on the path
    after: c.Index = -1
    middle = None
    arc: c.Index
    while ahead.heap.size and behind.heap.size:
        side, other = other, side
        u: c.Index = side.heap.dequeue()
        if side.state[u] == 2:
            continue
        side.settle(u)
        if other.state[u] == 2:
            if late_path:
                before, after = ahead.parent[meeting], behind.parent[meeting]
            return boxed(best, kind), [*ahead.trail(before)[::-1], middle, *behind.trail(after)]
        side.open(u)
        other.fit()
        rows: LiveRows = side.rows
        tail = side.name(side.via[u])
        if side.heap.size:
            rows.expect(side.heap.next_item(), True)
        for arc in range(rows.first[u], rows.stop[u]):
            v: c.Index = rows.targets[arc]
            if detour is not None and (
                rows.names[arc] in detour.vertices
                or (u == ahead.found[0] and rows.names[arc] in detour.first_steps)
                or (v == ahead.found[0] and side is behind and tail in detour.first_steps)
            ):
                continue
            length: c.Real = side.distance[u] + weights.of_arc(rows, arc, tail, side is behind)
            if weights.kind < 0 or (side.state[v] and length >= side.distance[v]):
                continue
            side.reach(v, length, side.kind[u] | weights.kind, u, arc)
            side.heap.enqueue(length, v)
            rows.expect(v, False)
            if other.state[v] and (meeting < 0 or length + other.distance[v] < best):
                best, kind, meeting = length + other.distance[v], side.kind[v] | other.kind[v], v
                before, after = ahead.parent[v], behind.parent[v]
                middle = rows.names[arc] if late_path else ahead.name(ahead.via[v])
    return None


@final
@c.struct
class Visits:
    """What A* has put into its heap: each time, a vertex, with the path that led to it."""

    count: c.Index
    vertex: c.Indices
    via: c.Indices
    previous: c.Indices  # the visit that was being expanded
    distance: c.Reals
    estimate: c.Reals

    def __init__(self) -> None:
        self.count = 0
        self.vertex, self.via, self.previous = empty("i", 256), empty("i", 256), empty("i", 256)
        self.distance, self.estimate = empty("d", 256), empty("d", 256)

    @c.direct
    def add(self, v: c.Index, via: c.Index, previous: c.Index, distance: c.Real, estimate: c.Real) -> c.Index:
        if self.count == len(self.vertex):
            size = 4 * len(self.vertex)
            self.vertex, self.via = grown(self.vertex, size), grown(self.via, size)
            self.previous = grown(self.previous, size)
            self.distance, self.estimate = grown(self.distance, size), grown(self.estimate, size)
        self.vertex[self.count], self.via[self.count], self.previous[self.count] = v, via, previous
        self.distance[self.count], self.estimate[self.count] = distance, estimate
        self.count += 1
        return self.count - 1


def astar(
    search: Search,
    source: Label,
    target: Label,
    weights: Weights,
    heuristic: Callable[[Label, Label], Number] | None,
    cutoff: c.Real = inf,
) -> list[Label] | None:
    """The path, or None. The heuristic need not be consistent, so a vertex may be expanded more than once.

    Two fields of `search` hold indices into `Visits` here: a vertex's `via` is its latest visit, and its `parent`
    is the visit that led to the one at which it was last expanded.
    """
    rows: LiveRows = search.rows
    goal: c.Index = rows.number(target)
    visits: Visits = Visits()
    search.start([source])
    origin: c.Index = search.found[0]
    search.heap.size = 0
    search.heap.enqueue(0, visits.add(origin, -1, -1, 0, 0))
    estimate: c.Real
    arc: c.Index
    while search.heap.size:
        visit: c.Index = search.heap.dequeue()
        u: c.Index = visits.vertex[visit]
        if u == goal:
            search.parent[u], path = visits.previous[visit], []
            while visit >= 0:
                path.append(search.name(visits.via[visit]))
                visit = search.parent[visits.vertex[visit]]
            return path[::-1]
        if search.state[u] == 2 and (u == origin or search.distance[u] < visits.distance[visit]):
            continue
        search.state[u], search.parent[u] = 2, visits.previous[visit]
        search.open(u)
        tail = search.name(visits.via[visit])
        if search.heap.size:
            rows.expect(visits.vertex[search.heap.next_item()], True)
        for arc in range(rows.first[u], rows.stop[u]):
            length: c.Real = visits.distance[visit] + weights.of_arc(rows, arc, tail, False)
            v: c.Index = rows.targets[arc]
            if weights.kind < 0:
                continue
            if search.state[v] and search.via[v] >= 0:
                if search.distance[v] <= length:
                    continue
                estimate = visits.estimate[search.via[v]]
            elif heuristic is None:
                estimate = 0
            else:
                estimate = weights.measure(heuristic(rows.names[arc], target))
                if weights.kind < 0:
                    raise Unserved
            if not length + estimate > cutoff:
                search.reach(v, length, 0, search.parent[v], visits.add(v, arc, visit, length, estimate))
                search.heap.enqueue(length + estimate, search.via[v])
                rows.expect(v, False)
    return None
