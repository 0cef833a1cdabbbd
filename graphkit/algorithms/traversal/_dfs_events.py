# compile: checked
"""The loop of `dfs`, which pauses at every event.

The kinds of edge are those of Tarjan, "Depth-first search and linear graph algorithms" (1972).
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from typing import Any, NamedTuple, final

import graphkit._core.native as c
from graphkit._core.aliases import Label
from graphkit._core.arrays import empty, grown
from graphkit._rows import Explorer, make_edge
from graphkit.protocol import Edge


class DfsEvent(NamedTuple):
    """A step of `dfs`: its `kind`, the `vertex` that it concerns, and the `edge` to that, or `None`.

    >>> next(dfs(SimpleGraph([("a", "b")]), "a"))
    DfsEvent(kind='enter', vertex='a', edge=None)
    """

    kind: str
    vertex: Label
    edge: Edge[Any] | None


_new = tuple.__new__  # A named tuple's own constructor is interpreted, and takes twice as long.


@final
@c.struct
class DepthFirstEvents:
    """No array is ever cleared, so a short search is cheap: `entry[v]` counts only if `order` agrees."""

    explorer: Explorer
    first: c.Indices
    stop: c.Indices
    targets: c.Indices
    edges: c.Indices
    wanted: c.Index  # the vertex whose row is needed next
    ready: c.Index
    entry: c.Indices  # by vertex: its place in `order`
    order: c.Indices  # the vertices as they were entered, each as `~v` once it is closed
    entered: c.Index
    trail: c.Indices  # by depth: the open vertex
    tried: c.Indices  # by depth: how many of its arcs have been tried
    via: c.Indices  # by depth: the position of its tree edge

    def __init__(self, explorer: Explorer) -> None:
        self.explorer, self.entered = explorer, 0
        self.entry = self.order = self.trail = self.tried = self.via = empty("i", 0)

    def events(self, roots: Iterable[int], directed: c.Flag) -> Iterator[DfsEvent]:
        """Search from each root that has not been met yet."""
        root: c.Index
        self.explorer.stamp.graph()
        for root in roots:
            if root < len(self.entry) and self.place_of(root) >= 0:
                continue
            if root >= len(self.entry):
                self.explorer.refresh()
                self.catch_up()
            depth: c.Index = 0
            self.enter(root, depth, -1)
            yield self.report("enter", -1, root, -1)
            self.explorer.stamp.graph()
            while depth >= 0:
                u: c.Index = self.trail[depth]
                while self.stop[u] > self.ready:
                    self.wanted = u
                    if self.explorer.drive(self):
                        self.ready = self.explorer.ready
                    else:  # It keeps no arc's number, so it can go on in other rows without starting again.
                        self.catch_up()
                arc: c.Index = self.first[u] + self.tried[depth]
                if arc == self.stop[u]:
                    self.order[self.entry[u]] = ~u
                    depth -= 1
                    event = self.report(
                        "exit", self.trail[depth] if depth >= 0 else -1, u, self.via[depth + 1]
                    )
                else:
                    self.tried[depth] += 1
                    v: c.Index = self.targets[arc]
                    if self.explorer.bars is not None and self.explorer.bars.holds(v, self.edges[arc]):
                        continue
                    place: c.Index = self.place_of(v)
                    if place < 0:
                        kind = "enter"
                        depth += 1
                        self.enter(v, depth, self.edges[arc])
                    elif self.order[place] == v and (directed or not self.is_tree_edge(depth, v, arc)):
                        kind = "back"
                    elif directed:
                        kind = "forward" if place > self.entry[u] else "cross"
                    else:  # It was reported from its other end.
                        continue
                    event = self.report(kind, u, v, self.edges[arc])
                if c.NATIVE:
                    self.look_ahead(depth)
                yield event
                self.explorer.stamp.graph()

    def run(self, ready: c.Index) -> int:
        """Have the explorer's driver fill the row that is wanted."""
        return self.wanted if self.stop[self.wanted] > ready else -1

    @c.direct
    def catch_up(self) -> None:
        """Take up the explorer's rows, which may be new ones with space for more vertices."""
        self.first, self.stop, self.targets, self.edges = self.explorer.rows
        self.ready, capacity = self.explorer.ready, len(self.stop)
        if len(self.entry) < capacity:
            self.entry, self.order = grown(self.entry, capacity), grown(self.order, capacity)
            self.trail, self.tried = grown(self.trail, capacity), grown(self.tried, capacity)
            self.via = grown(self.via, capacity)

    @c.direct
    def look_ahead(self, depth: c.Index) -> None:
        """Start loading the next arc, and the one that follows the next exit, while the caller has an event."""
        i: c.Index
        c.poll(256)
        for i in range(max(depth - 1, 0), depth + 1):
            arc: c.Long = self.first[self.trail[i]]
            arc += self.tried[i]
            if arc < self.ready:
                c.prefetch(self.targets, arc)
                c.prefetch(self.edges, arc)
                if self.tried[i] and arc < self.stop[self.trail[i]] <= self.ready:
                    c.prefetch(self.entry, self.targets[arc])
        if depth > 1:
            c.prefetch(self.first, self.trail[depth - 2])
            c.prefetch(self.stop, self.trail[depth - 2])

    @c.direct
    def report(self, kind: str, u: c.Index, v: c.Index, position: c.Index) -> DfsEvent:
        """An event at `v`, with the edge to it from `u` unless that is -1."""
        explorer: Explorer = self.explorer
        label, edge = explorer.labels.at(v), None
        if u >= 0:
            edge = make_edge(
                explorer.labels.at(u), label, explorer.given_weight(position), explorer.id_at(position)
            )
        return _new(DfsEvent, (kind, label, edge))

    @c.direct
    def is_tree_edge(self, depth: c.Index, v: c.Index, arc: c.Index) -> c.Flag:
        """Whether an arc to `v` from the vertex at a depth leads back along the edge that it was entered by."""
        return (
            depth > 0
            and v == self.trail[depth - 1]
            and self.explorer.id_at(self.edges[arc]) == self.explorer.id_at(self.via[depth])
        )

    @c.direct
    def place_of(self, v: c.Index) -> c.Index:
        place: c.Index = self.entry[v]
        return place if 0 <= place < self.entered and self.order[place] in (v, ~v) else -1

    @c.direct
    def enter(self, v: c.Index, depth: c.Index, position: c.Index) -> None:
        self.entry[v], self.order[self.entered] = self.entered, v
        self.entered += 1
        self.trail[depth], self.tried[depth], self.via[depth] = v, 0, position
        c.prefetch(self.first, v)
        c.prefetch(self.stop, v)
