# compile: unchecked
"""Searches from one end over `LiveRows`: breadth-first, Dijkstra's, and Bellman and Ford's."""

from __future__ import annotations

from collections import deque
from math import inf
from typing import final

import graphkit._core.native as c
from graphkit._core.aliases import Label, Number
from graphkit._core.arrays import empty, filled, grown, indices
from graphkit.interop._networkx.kernels.live import LiveRows, Unserved, Weights, boxed


@final
@c.struct
class PairHeap:
    """A binary min-heap of pairs `(key, tag)`, in which the tag settles ties."""

    size: c.Index
    key: c.Real  # of the pair popped last
    keys: c.Reals
    tags: c.Longs
    pushed: c.Long

    def __init__(self) -> None:
        self.size = self.pushed = 0
        self.keys, self.tags = empty("d", 64), empty("q", 64)

    @c.direct
    def push(self, key: c.Real, tag: c.Long) -> None:
        if self.size == len(self.keys):
            self.keys, self.tags = grown(self.keys, 2 * self.size), grown(self.tags, 2 * self.size)
        self._rise(self.size, key, tag)
        self.size += 1

    @c.direct
    def pop(self) -> c.Long:
        tag: c.Long = self.tags[0]
        hole: c.Long = 0
        child: c.Long = 1
        self.key = self.keys[0]
        self.size -= 1
        while child < self.size:
            if self.keys[child + 1] == self.keys[child]:
                child += self.tags[child + 1] < self.tags[child]
            else:
                child += self.keys[child + 1] < self.keys[child]
            if child == self.size:  # the pair that is about to be moved
                break
            self.keys[hole], self.tags[hole] = self.keys[child], self.tags[child]
            hole, child = child, 2 * child + 1
        self._rise(hole, self.keys[self.size], self.tags[self.size])
        return tag

    @c.direct
    def enqueue(self, key: c.Real, item: c.Index) -> None:
        """Push an item so that, among equal keys, the first in is the first out."""
        self.push(key, self.pushed << 31 | item)
        self.pushed += 1

    @c.direct
    def dequeue(self) -> c.Index:
        return self.pop() & 0x7FFFFFFF

    @c.step
    def next_item(self) -> c.Index:
        return self.tags[0] & 0x7FFFFFFF

    @c.step
    def _rise(self, hole: c.Long, key: c.Real, tag: c.Long) -> None:
        while hole > 0:
            above: c.Long = (hole - 1) >> 1
            if self.keys[above] < key or (self.keys[above] == key and self.tags[above] < tag):
                break
            self.keys[hole], self.tags[hole] = self.keys[above], self.tags[above]
            hole = above
        self.keys[hole], self.tags[hole] = key, tag


@final
@c.struct
class Search:
    """The state of a search, reused from one to the next, so that each costs time only for what it finds."""

    rows: LiveRows
    heap: PairHeap
    sources: list[Label]
    # By vertex. Only `state` means anything for one that has not been found.
    state: c.Bytes  # 0 until it is found, then 1, and 2 once it is settled
    distance: c.Reals
    kind: c.Indices  # the type of the distance, as in `Weights`
    parent: c.Indices
    via: c.Indices  # the arc from the parent; for a source, the complement of its place in `sources`
    # The vertices in the order found, the arcs that found them, and the vertices in the order settled.
    found: c.Indices
    found_via: c.Indices
    found_count: c.Index
    settled: c.Indices
    settled_count: c.Index

    def __init__(self, rows: LiveRows) -> None:
        self.rows, self.heap = rows, PairHeap()
        self.found_count = self.settled_count = 0
        self.state, self.distance = filled("B", 64, 0), empty("d", 64)
        self.kind, self.parent, self.via = empty("i", 64), empty("i", 64), empty("i", 64)
        self.found, self.found_via, self.settled = empty("i", 64), empty("i", 64), empty("i", 64)

    @c.direct
    def fit(self) -> None:
        """Make room for the vertices that have been numbered since."""
        if len(self.rows.labels) > len(self.state):
            size = 3 * len(self.rows.labels)
            self.state, self.distance = grown(self.state, size, 0), grown(self.distance, size)
            self.kind, self.parent = grown(self.kind, size), grown(self.parent, size)
            self.via, self.found_via = grown(self.via, size), grown(self.found_via, size)
            self.found, self.settled = grown(self.found, size), grown(self.settled, size)

    @c.direct
    def open(self, u: c.Index) -> None:
        """Make sure that the row of `u` is copied and up to date."""
        if not self.rows.is_current(u):
            self.rows.fill(u)
            self.fit()
        c.poll(16 * (1 + self.rows.stop[u] - self.rows.first[u]))

    @c.direct
    def finish(self) -> c.Index:
        """Forget the last search. Returns how many vertices it found."""
        count: c.Index = self.found_count
        i: c.Index
        for i in range(count):
            self.state[self.found[i]] = 0
        self.found_count = self.settled_count = self.heap.size = self.heap.pushed = 0
        return count

    @c.direct
    def start(self, sources: list[Label]) -> None:
        i: c.Index
        self.finish()
        self.sources = sources
        for i in range(len(sources)):
            u: c.Index = self.rows.number(sources[i])
            self.fit()
            if not self.state[u]:
                self.reach(u, 0, 0, -1, ~i)
                self.heap.enqueue(0, u)

    @c.step
    def reach(self, v: c.Index, distance: c.Real, kind: c.Index, parent: c.Index, via: c.Index) -> None:
        if not self.state[v]:
            self.state[v] = 1
            self.found[self.found_count], self.found_via[self.found_count] = v, via
            self.found_count += 1
        self.distance[v], self.kind[v], self.parent[v], self.via[v] = distance, kind, parent, via

    @c.step
    def settle(self, u: c.Index) -> None:
        self.state[u] = 2
        self.settled[self.settled_count] = u
        self.settled_count += 1

    @c.direct
    def name(self, via: c.Index) -> Label:
        """The label at the end of an arc, or of a source."""
        return self.rows.names[via] if via >= 0 else self.sources[~via]

    def bfs(self, source: Label, size: c.Index) -> None:
        """Settle the vertices by hops. It stops at once when it has found `size` of them."""
        self.start([source])
        self.settle(self.found[0])
        done: c.Index = 0
        arc: c.Index
        while done < self.found_count < size:
            u: c.Index = self.found[done]
            done += 1
            if c.NATIVE:  # noqa: SIM102
                if done + 8 < self.found_count:
                    c.prefetch_item(self.rows.copied, self.found[done + 8])
            self.open(u)
            for arc in range(self.rows.first[u], self.rows.stop[u]):
                v: c.Index = self.rows.targets[arc]
                if not self.state[v]:
                    self.reach(v, self.distance[u] + 1, 0, u, arc)
                    self.settle(v)

    def dijkstra(
        self,
        sources: list[Label],
        weights: Weights,
        cutoff: c.Real = inf,
        target: Label = None,
        predecessors: dict[Label, list[Label]] | None = None,
    ) -> bool:
        """Whether it stopped at the target. It lists every last step of a shortest path in `predecessors`."""
        rows: LiveRows = self.rows
        goal: c.Index = -1 if target is None else rows.number(target)
        arc: c.Index
        self.start(sources)
        while self.heap.size:
            u: c.Index = self.heap.dequeue()
            if self.state[u] == 2:
                continue
            self.settle(u)
            if u == goal:
                return True
            self.open(u)
            tail = self.name(self.via[u])
            if self.heap.size and not weights.tabulated:
                rows.expect(self.heap.next_item(), True)
            for arc in range(rows.first[u], rows.stop[u]):
                length: c.Real = self.distance[u] + weights.of_arc(rows, arc, tail, False)
                v: c.Index = rows.targets[arc]
                if weights.kind < 0 or length > cutoff:
                    continue
                if not self.state[v] or length < self.distance[v]:
                    self.reach(v, length, self.kind[u] | weights.kind, u, arc)
                    self.heap.enqueue(length, v)
                    if not weights.tabulated:
                        rows.expect(v, False)
                    if predecessors is not None:
                        predecessors[rows.names[arc]] = [tail]
                elif predecessors is not None and length == self.distance[v]:
                    predecessors[rows.names[arc]].append(tail)
        return False

    def bellman_ford(self, source: Label, weights: Weights, size: c.Index) -> dict[Label, list[Label]]:
        """Relax from a queue. Gives every last step of a shortest path. A negative cycle is `Unserved`.

        A vertex is passed over while one of its predecessors waits, since that will improve it again.
        """
        rows: LiveRows = self.rows
        self.start([source])
        # By vertex: the arc under which each of its predecessors was queued.
        tails: dict[int, list[int]] = {self.found[0]: []}
        queue = deque([-1])  # of arcs, so that each vertex keeps the spelling that it was queued under
        # By vertex: twice the times that it has been queued, plus 1 while it is.
        waiting: c.Indices = indices(64)
        scans: c.Long = 0
        via: c.Index
        arc: c.Index
        while queue:
            via = queue.popleft()
            u: c.Index = self._head(via)
            self.open(u)
            if len(waiting) < len(self.state):
                waiting = grown(waiting, len(self.state), 0)
            waiting[u] &= ~1
            if self._any_waits(tails[u], waiting):
                continue
            scans += 1
            if scans > 2 * self.found_count:
                scans = 0
                self._refuse_a_cycle()
            base: c.Real = self.distance[u]
            for arc in range(rows.first[u], rows.stop[u]):
                length: c.Real = base + weights.of_arc(rows, arc, self.name(via), False)
                v: c.Index = rows.targets[arc]
                if weights.kind < 0 or length < -1e308:
                    raise Unserved
                if length < (self.distance[v] if self.state[v] else inf):
                    if not waiting[v] & 1:
                        waiting[v] += 3
                        if waiting[v] >> 1 == size:
                            raise Unserved
                        queue.append(arc)
                    self.reach(v, length, self.kind[u] | weights.kind, u, arc)
                    tails[v] = [via]
                elif self.state[v] and length == self.distance[v]:
                    tails[v].append(via)
        self._refuse_a_cycle()
        predecessors = {}
        for arc in range(self.found_count):
            self.settle(self.found[arc])
            self.via[self.found[arc]] = self.found_via[arc]
            predecessors[self.name(self.found_via[arc])] = [self.name(x) for x in tails[self.found[arc]]]
        return predecessors

    @c.direct
    def _head(self, via: c.Index) -> c.Index:
        return self.rows.targets[via] if via >= 0 else self.found[0]

    @c.direct
    def _any_waits(self, vias: list[int], waiting: c.Indices) -> c.Flag:
        for via in vias:  # noqa: SIM110
            if waiting[self._head(via)] & 1:
                return True
        return False

    @c.direct
    def _refuse_a_cycle(self) -> None:
        """If following parents leads round a cycle, it is a negative one. Uses `settled` for marks."""
        i: c.Index
        for i in range(self.found_count):
            self.settled[self.found[i]] = -1
        for i in range(self.found_count):
            u: c.Index = self.found[i]
            while u >= 0 and self.settled[u] < 0:
                self.settled[u], u = i, self.parent[u]
            if u >= 0 and self.settled[u] == i:
                raise Unserved

    def lengths(self) -> dict[Label, Number]:
        """The distances in the order settled."""
        lengths = {}
        i: c.Index
        for i in range(self.settled_count):
            u: c.Index = self.settled[i]
            if c.NATIVE:  # noqa: SIM102
                if i + 16 < self.settled_count:
                    c.prefetch_item(self.rows.names, self.via[self.settled[i + 16]])
            lengths[self.name(self.via[u])] = boxed(self.distance[u], self.kind[u])
        return lengths

    def distances(self) -> list[Number]:
        """The values of `lengths`."""
        distances = []
        i: c.Index
        for i in range(self.settled_count):
            distances.append(boxed(self.distance[self.settled[i]], self.kind[self.settled[i]]))
        return distances

    def paths(self, as_found: c.Flag) -> dict[Label, list[Label]]:
        """A path to each vertex after a whole search, in the order found or else settled. It overwrites `kind`."""
        built: list[list[Label]] = []
        place: c.Indices = self.kind
        i: c.Index
        for i in range(self.settled_count):
            u: c.Index = self.settled[i]
            path = [self.name(self.via[u])]
            if self.parent[u] >= 0:
                path = built[place[self.parent[u]]] + path
            c.untrack(path)
            c.poll(len(path))
            place[u] = i
            built.append(path)
        if as_found:
            return {
                self.name(self.found_via[i]): built[place[self.found[i]]] for i in range(self.found_count)
            }
        return {self.name(self.via[self.settled[i]]): built[i] for i in range(self.settled_count)}

    @c.direct
    def trail(self, u: c.Index) -> list[Label]:
        """The labels from a vertex back to its source; none for -1."""
        labels = []
        while u >= 0:
            labels.append(self.name(self.via[u]))
            u = self.parent[u]
        return labels

    def route(self) -> tuple[Number, list[Label]]:
        """The length and the path of the vertex that was settled last."""
        u: c.Index = self.settled[self.settled_count - 1]
        return boxed(self.distance[u], self.kind[u]), self.trail(u)[::-1]

    def labels(self) -> list[Label]:
        """The vertices in the order settled."""
        labels = []
        i: c.Index
        for i in range(self.settled_count):
            labels.append(self.name(self.via[self.settled[i]]))
        return labels

    def hop_total(self) -> int:
        """The sum of the distances, after `bfs`."""
        total: c.Real = 0
        i: c.Index
        for i in range(self.settled_count):
            total += self.distance[self.settled[i]]
        return int(total)

    def add_inverses(self, sums: c.Reals, kinds: c.Indices, by_vertex: c.Flag) -> None:
        """Add the reciprocal of each nonzero distance to its vertex's sum if `by_vertex`, else to `sums[0]`."""
        i: c.Index
        for i in range(self.settled_count):
            u: c.Index = self.settled[i]
            if self.distance[u]:
                sums[u * by_vertex] += 1 / self.distance[u]
                kinds[u * by_vertex] |= self.kind[u] | 1
