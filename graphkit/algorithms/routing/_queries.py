# compile: unchecked int float
"""Distances and paths in a hierarchy, and over the edges that have been added since it was made."""

from __future__ import annotations

from array import array
from typing import final

import graphkit._core.native as c
from graphkit._core.arrays import empty, scratch
from graphkit.algorithms.routing._hierarchy import Hierarchy
from graphkit.algorithms.routing._metric import Metric, Walk


@final
@c.struct
class Ascents:
    """Searches from vertices to their roots, or backward. Each fills a *slot*: a stretch of the arrays, by depth."""

    hierarchy: Hierarchy
    weights: c.Numbers
    infinity: c.Number
    stride: c.Long
    start_depth: c.Indices  # by slot
    vertex: c.Indices
    distance: c.Numbers

    def __init__(self, metric: Metric, backward: c.Flag, slots: int) -> None:
        self.hierarchy, self.infinity, self.stride = (
            metric.hierarchy,
            metric.infinity,
            metric.hierarchy.height,
        )
        self.weights = metric.down if backward else metric.up
        self.start_depth, self.vertex = scratch("i", slots), scratch("i", slots * self.stride)
        self.distance = metric.arithmetic.empty(slots * self.stride)

    @c.step
    def start(self, slot: c.Index, u: c.Index) -> c.Index:
        """Lay out the path to the root. Returns the depth that it starts from."""
        top: c.Index = self.hierarchy.depth[u]
        i: c.Long
        self.start_depth[slot] = top
        for i in range(slot * self.stride + top, slot * self.stride - 1, -1):
            self.vertex[i], self.distance[i] = u, self.infinity
            if c.NATIVE:
                c.prefetch(self.weights, self.hierarchy.first[u])
                c.prefetch(self.hierarchy.head_depths, self.hierarchy.first[u] + self.hierarchy.shift[u])
            u = self.hierarchy.parent[u]
        self.distance[slot * self.stride + top] = 0
        return top

    @c.step
    def relax(self, slot: c.Index, deepest: c.Index, stop: c.Index, bound: c.Number) -> None:
        """Relax the arcs of the vertices from depth `deepest` up to `stop`, which is left out.

        A vertex whose distance is `bound` or more is skipped.
        """
        depths: c.Indices = self.hierarchy.head_depths
        weights: c.Numbers = self.weights
        distance: c.Numbers = self.distance
        base: c.Long = slot * self.stride
        i: c.Long
        arc: c.Long
        for i in range(base + deepest, base + stop, -1):
            here: c.Number = distance[i]
            if here < bound:
                u: c.Index = self.vertex[i]
                shift: c.Long = self.hierarchy.shift[u]
                for arc in range(self.hierarchy.first[u], self.hierarchy.first[u + 1]):
                    head: c.Long = base + depths[arc + shift]
                    distance[head] = min(distance[head], here + weights[arc])

    @c.step
    def search(self, slot: c.Index, u: c.Index) -> None:
        self.relax(slot, self.start(slot, u), 0, self.infinity)
        c.poll(16 * self.stride)

    def search_all(self, vertices: c.Indices, start: c.Index, stop: c.Index) -> None:
        slot: c.Index
        with c.nogil:
            for slot in range(start, stop):
                self.search(slot, vertices[slot])

    @c.step
    def shared(self, slot: c.Index, other: Ascents, other_slot: c.Index, guess: c.Index) -> c.Index:
        """How many vertices two paths have in common. It is quick if the `guess` is near."""
        most: c.Index = min(self.start_depth[slot], other.start_depth[other_slot]) + 1
        mine: c.Long = slot * self.stride
        theirs: c.Long = other_slot * self.stride
        count: c.Index = min(guess, most)
        while count and self.vertex[mine + count - 1] != other.vertex[theirs + count - 1]:
            count -= 1
        while count < most and self.vertex[mine + count] == other.vertex[theirs + count]:
            count += 1
        return count

    @c.step
    def least_sum(self, slot: c.Index, other: Ascents, other_slot: c.Index, count: c.Index) -> c.Number:
        """The distance by way of the best of the first `count` vertices."""
        mine: c.Long = slot * self.stride
        theirs: c.Long = other_slot * self.stride
        even: c.Number = self.infinity  # Two minima let the comparisons overlap.
        odd: c.Number = (
            self.distance[mine + count - 1] + other.distance[theirs + count - 1] if count else even
        )
        i: c.Long
        for i in range(0, count - 1, 2):
            even = min(even, self.distance[mine + i] + other.distance[theirs + i])
            odd = min(odd, self.distance[mine + i + 1] + other.distance[theirs + i + 1])
        return min(even, odd)

    @c.step
    def meet(self, slot: c.Index, other: Ascents, other_slot: c.Index) -> c.Number:
        """The distance between the starts of two whole searches."""
        return self.least_sum(slot, other, other_slot, self.shared(slot, other, other_slot, 0))


@final
@c.struct
class Overlay:
    """The edges that no arc fits, each a *link* in each direction that it leads, with the distances between them."""

    metric: Metric
    capacity: c.Index
    count: c.Index
    measured: c.Index  # how many links have their searches and distances up to date
    tails: c.Indices
    heads: c.Indices
    edges: c.Indices
    to_tails: Ascents
    from_heads: Ascents
    between: c.Numbers  # from the head of link `i` to the tail of `j`, at `i * capacity + j`

    def __init__(self, metric: Metric, capacity: int) -> None:
        self.metric, self.capacity, self.count, self.measured = metric, capacity, 0, 0
        self.tails, self.heads, self.edges = empty("i", capacity), empty("i", capacity), empty("i", capacity)
        self.to_tails, self.from_heads = Ascents(metric, True, 0), Ascents(metric, False, 0)

    def add(self, edge: c.Index, u: c.Index, v: c.Index) -> bool:
        """Add a link from `u` to `v`. False if the overlay is full."""
        if self.count == self.capacity:
            return False
        if not self.count:
            self.to_tails = Ascents(self.metric, True, self.capacity)
            self.from_heads = Ascents(self.metric, False, self.capacity)
            self.between = self.metric.arithmetic.empty(self.capacity * self.capacity)
        self.edges[self.count], self.tails[self.count], self.heads[self.count] = edge, u, v
        self.count += 1
        return True

    def measure(self) -> None:
        """Run the searches of the links that are not `measured`, and fill in their distances to and from the others."""
        i: c.Index
        j: c.Index
        for i in range(self.measured, self.count):
            self.to_tails.search(i, self.tails[i])
            self.from_heads.search(i, self.heads[i])
            for j in range(i + 1):
                self.between[i * self.capacity + j] = self.from_heads.meet(i, self.to_tails, j)
                self.between[j * self.capacity + i] = self.from_heads.meet(j, self.to_tails, i)
        self.measured = self.count


@final
@c.struct
class Searcher:
    """Answers queries between ranks, for one thread."""

    metric: Metric
    hierarchy: Hierarchy
    overlay: Overlay
    ahead: Ascents
    behind: Ascents
    apex: c.Index  # the depth at which the last path between two ascents turns
    # By link.
    arrival: c.Numbers  # the distance to its head, over it
    link_before: c.Indices
    is_settled: c.Bytes
    last_link: c.Index  # on the best path, or -1
    walk: Walk

    def __init__(self, overlay: Overlay) -> None:
        self.overlay, self.metric, self.hierarchy = overlay, overlay.metric, overlay.metric.hierarchy
        self.ahead, self.behind = Ascents(self.metric, False, 1), Ascents(self.metric, True, 1)
        self.arrival = self.metric.arithmetic.empty(overlay.capacity)
        self.link_before, self.is_settled = scratch("i", overlay.capacity), scratch("B", overlay.capacity)
        self.walk = Walk(self.metric)

    def distance(self, source: c.Index, target: c.Index) -> c.Number:
        return self._distance(source, target)

    def distances(self, ends: c.Indices, found: c.Numbers) -> None:
        """The distances of the pairs in `ends`."""
        i: c.Long
        with c.nogil:
            for i in range(len(found)):
                found[i] = self._distance(ends[2 * i], ends[2 * i + 1])
                c.poll(32 * self.hierarchy.height)

    @c.step
    def _distance(self, source: c.Index, target: c.Index) -> c.Number:
        self.last_link = -1
        if not self.overlay.count:
            return self._within_hierarchy(source, target)
        self.ahead.search(0, source)
        self.behind.search(0, target)
        return self._over_links(self.ahead.meet(0, self.behind, 0), True)

    @c.step
    def _within_hierarchy(self, source: c.Index, target: c.Index) -> c.Number:
        """Search up to the common ancestors. Among those, a vertex as far as the best path so far is passed over."""
        source_depth: c.Index = self.ahead.start(0, source)
        target_depth: c.Index = self.behind.start(0, target)
        depth: c.Index = self.ahead.shared(0, self.behind, 0, 0) - 1
        best: c.Number = self.metric.infinity
        i: c.Index
        if depth >= 0:
            self.ahead.relax(0, source_depth, depth, best)
            self.behind.relax(0, target_depth, depth, best)
        while depth >= 0:
            stop: c.Index = max(depth - 16, -1)
            # These may not be final yet, but each is the length of some path.
            for i in range(depth, stop, -1):
                best = min(best, self.ahead.distance[i] + self.behind.distance[i])
            self.ahead.relax(0, depth, stop, best)
            self.behind.relax(0, depth, stop, best)
            for i in range(depth, stop, -1):
                if self.ahead.distance[i] + self.behind.distance[i] <= best:
                    best, self.apex = self.ahead.distance[i] + self.behind.distance[i], i
            depth = stop
        return best

    @c.step
    def _over_links(self, best: c.Number, to_target: c.Flag) -> c.Number:
        """Dijkstra's algorithm over the links, after the search `ahead`. Without a target it settles them all."""
        count: c.Index = self.overlay.count
        link: c.Index = -1
        i: c.Index
        for i in range(count):
            self.arrival[i] = self._through(self.ahead.meet(0, self.overlay.to_tails, i), i)
            self.link_before[i], self.is_settled[i] = -1, 0
            if link < 0 or self.arrival[i] < self.arrival[link]:
                link = i
        while link >= 0 and self.arrival[link] < best:
            here: c.Number = self.arrival[link]
            if to_target:
                whole: c.Number = here + self.overlay.from_heads.meet(link, self.behind, 0)
                if whole < best:
                    best, self.last_link = whole, link
            self.is_settled[link] = 1
            nearest: c.Index = -1
            for i in range(count):
                if not self.is_settled[i]:
                    onward: c.Number = self._through(
                        here + self.overlay.between[link * self.overlay.capacity + i], i
                    )
                    if onward < self.arrival[i]:
                        self.arrival[i], self.link_before[i] = onward, link
                    if nearest < 0 or self.arrival[i] < self.arrival[nearest]:
                        nearest = i
            link = nearest
        return best

    @c.step
    def _through(self, to_tail: c.Number, link: c.Index) -> c.Number:
        return min(to_tail + self.metric.lengths[self.overlay.edges[link]], self.metric.infinity)

    def exits(self, targets: Ascents, count: c.Index) -> c.Numbers:
        """For each of some searches toward a target, the distances from the heads of the links."""
        links: c.Index = self.overlay.count
        found: c.Numbers = self.metric.arithmetic.empty(count * links)
        slot: c.Index
        i: c.Index
        for slot in range(count):
            for i in range(links):
                found[slot * links + i] = self.overlay.from_heads.meet(i, targets, slot)
        return c.whole(found)

    def fill_row(
        self,
        source: c.Index,
        targets: Ascents,
        exits: c.Numbers,
        columns: c.Indices,
        cells: c.Numbers,
        row: c.Long,
    ) -> None:
        """Write the distance to the target of each slot at `row + columns[slot]`. Targets are best in order of rank."""
        links: c.Index = self.overlay.count
        shared: c.Index = 0
        slot: c.Index
        i: c.Index
        with c.nogil:
            self.ahead.search(0, source)
            self._over_links(self.metric.infinity, False)
            for slot in range(len(columns)):
                shared = self.ahead.shared(0, targets, slot, shared)
                best: c.Number = self.ahead.least_sum(0, targets, slot, shared)
                for i in range(links):
                    best = min(best, self.arrival[i] + exits[slot * links + i])
                cells[row + columns[slot]] = best

    def path(self, source: c.Index, target: c.Index) -> tuple[c.Number, array[int], array[int]]:
        """The distance and, if it is finite, a walk: its edges and its vertices. It may have cycles of length 0."""
        self.metric.expect_paths()
        with c.nogil:
            distance: c.Number = self._distance(source, target)
            self.walk.clear()
            if distance < self.metric.infinity:
                while self.last_link >= 0:
                    link: c.Index = self.last_link
                    self._within_hierarchy(self.overlay.heads[link], target)
                    self._prepend_ascents()
                    self.walk.prepend_edge(self.overlay.edges[link], self.overlay.heads[link])
                    target, self.last_link = self.overlay.tails[link], self.link_before[link]
                if self.overlay.count:
                    self._within_hierarchy(source, target)
                self._prepend_ascents()
                self.walk.unpack()
        edges, vertices = self.walk.arrays(source)
        return distance, edges, vertices

    @c.step
    def _prepend_ascents(self) -> None:
        """Put the arcs of the last path within the hierarchy before the walk. Both halves are traced from the apex."""
        rest: c.Index = self.walk.start
        first: c.Index = self.walk.count
        depth: c.Index = self.apex
        while depth < self.behind.start_depth[0]:
            depth = self._trace(self.behind, depth, 1, self.walk.count + 1)
        if self.walk.count > first:
            self.walk.after[self.walk.count - 1], self.walk.start = rest, first
        depth = self.apex
        while depth < self.ahead.start_depth[0]:
            depth = self._trace(self.ahead, depth, 0, self.walk.start)
            self.walk.start = self.walk.count - 1

    @c.step
    def _trace(self, ascent: Ascents, depth: c.Index, downward: c.Index, after: c.Index) -> c.Index:
        """Add a step for an arc by which an ascent came to a depth. Returns the depth of its tail."""
        v: c.Index = ascent.vertex[depth]
        below: c.Index = ascent.start_depth[0]
        i: c.Index = self.hierarchy.lower_first[v]
        while True:  # Merge the path with the tails of the arcs into `v`, until the right one comes.
            u: c.Index = self.hierarchy.lower_tails[i]
            if u < ascent.vertex[below]:
                i += 1
            elif u == ascent.vertex[below] and (
                ascent.distance[below] + ascent.weights[self.hierarchy.lower_arcs[i]]
                == ascent.distance[depth]
            ):
                self.walk.add(2 * self.hierarchy.lower_arcs[i] + downward, u, v, after)
                return below
            else:
                below -= 1
