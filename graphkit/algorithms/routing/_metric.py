# compile: unchecked int float
"""The weights of a hierarchy's arcs: computing them all, repairing a few, and turning an arc back into edges.

An arc weighs as much as the lightest path between its ends that keeps to lower vertices. That is an edge, or it goes
through the tail of a *lower triangle*: a vertex that has arcs to both ends.
"""

from __future__ import annotations

from array import array
from typing import final

import graphkit._core.native as c
from graphkit._core.aliases import Column
from graphkit._core.arithmetic import Arithmetic
from graphkit._core.arrays import empty, filled, grown
from graphkit._core.heap import Heap
from graphkit.algorithms.routing._hierarchy import Hierarchy


@final
@c.struct
class Metric:
    """The arcs' weights in both directions, for one set of edge lengths. Computing them is *customisation*."""

    hierarchy: Hierarchy
    arithmetic: Arithmetic
    infinity: c.Number
    lengths: c.Numbers  # by edge
    up: c.Numbers  # by arc
    down: c.Numbers  # `up` itself, in an undirected graph
    stale: Heap  # the arcs whose weights may be wrong, each with its tail
    # By way, a cache of what it unpacks into: 0 if that is not known yet, `~edge` for an edge, or else a lower
    # triangle. That has its tail in the high 32 bits, and then the places of its two arcs in the tail's row, in 16
    # bits each. An entry is a single word, so that threads can share the cache.
    unpacked: c.Longs

    def __init__(self, hierarchy: Hierarchy, arithmetic: Arithmetic) -> None:
        self.hierarchy, self.arithmetic, self.infinity = hierarchy, arithmetic, arithmetic.infinity
        self.up = arithmetic.empty(hierarchy.first[hierarchy.size])
        self.down = arithmetic.empty(len(self.up)) if hierarchy.directed else self.up
        self.stale = Heap(arithmetic)

    def customize(self, given: Column, count: c.Index) -> None:
        """Weigh every arc, from the lowest up, by the lengths of `count` edges. The metric keeps the column."""
        h: Hierarchy = self.hierarchy
        lengths: c.Numbers = given
        up: c.Numbers = self.up
        down: c.Numbers = self.down
        way_of: c.Indices = h.way_of
        i: c.Index
        self.lengths = lengths
        self.stale.clear()
        self.unpacked = empty("q", 0)
        for i in range(len(up)):
            up[i] = down[i] = self.infinity
        for i in range(count):
            way: c.Index = way_of[i]
            if c.NATIVE:  # noqa: SIM102
                if i + 16 < count:
                    c.prefetch(up, way_of[i + 16] >> 1)
                    c.prefetch(down, way_of[i + 16] >> 1)
            if way >= 0 and way & 1:
                down[way >> 1] = min(down[way >> 1], lengths[i])
            elif way >= 0:
                up[way >> 1] = min(up[way >> 1], lengths[i])
        self._relax_triangles()

    @c.direct
    def _relax_triangles(self) -> None:
        h: Hierarchy = self.hierarchy
        first: c.Indices = h.first
        shift: c.Indices = h.shift
        depths: c.Indices = h.head_depths
        lower_first: c.Indices = h.lower_first
        lower_tails: c.Indices = h.lower_tails
        lower_arcs: c.Indices = h.lower_arcs
        up: c.Numbers = self.up
        down: c.Numbers = self.down
        rising: c.Numbers = self.arithmetic.empty(h.height)  # the row in hand, by the depths of its heads
        falling: c.Numbers = self.arithmetic.empty(h.height)
        directed: c.Flag = h.directed
        u: c.Index
        i: c.Index
        arc: c.Long
        with c.nogil:
            for u in range(h.size):
                if lower_first[u] == lower_first[u + 1]:
                    continue
                c.poll((1 + first[u + 1] - first[u]) * (lower_first[u + 1] - lower_first[u]))
                offset: c.Long = shift[u]
                for arc in range(first[u], first[u + 1]):
                    rising[depths[arc + offset]], falling[depths[arc + offset]] = up[arc], down[arc]
                for i in range(lower_first[u], lower_first[u + 1]):
                    there: c.Number = down[lower_arcs[i]]
                    back: c.Number = up[lower_arcs[i]]
                    offset = shift[lower_tails[i]]
                    for arc in range(lower_arcs[i] + 1, first[lower_tails[i] + 1]):
                        depth: c.Index = depths[arc + offset]
                        rising[depth] = min(rising[depth], there + up[arc])
                        if directed:
                            falling[depth] = min(falling[depth], down[arc] + back)
                offset = shift[u]
                for arc in range(first[u], first[u + 1]):
                    down[arc] = falling[depths[arc + offset]]
                    up[arc] = rising[depths[arc + offset]]

    @c.dual
    def expect_paths(self) -> None:
        """Make `unpacked`, if there is none. Threads must find it made."""
        if not len(self.unpacked):
            self.unpacked = filled("q", 2 * len(self.up), 0)

    def column(self) -> Column:
        """The lengths, as `customize` takes them."""
        return c.whole(self.lengths)

    def set_length(self, edge: c.Index, length: c.Number) -> None:
        """Change an edge's length, or give the next edge its own. `repair` must follow."""
        if edge == len(self.lengths):
            more = self.arithmetic.filled(edge // 8 + 64, self.infinity)
            self.lengths = self.column() + more  # type: ignore[operator]
        self.lengths[edge] = length
        if self.hierarchy.way_of[edge] >= 0:
            self.stale.push(self.hierarchy.way_of[edge] >> 1, self.hierarchy.tail_of[edge])

    def repair(self, budget: c.Real) -> int:
        """Weigh the stale arcs again, from the lowest up. Returns how many changed, or -1 after `budget` steps."""
        h: Hierarchy = self.hierarchy
        changed: c.Index = 0
        last: c.Index = -1
        while self.stale.size:
            u: c.Index = self.stale.pop()
            arc: c.Index = int(self.stale.key)
            if arc == last:
                continue
            last = arc
            work: c.Index = 8 + h.lower_first[u + 1] - h.lower_first[u]
            old_up: c.Number = self.up[arc]
            old_down: c.Number = self.down[arc]
            self._weigh(u, arc)
            if len(self.unpacked):
                self.unpacked[2 * arc] = self.unpacked[2 * arc + 1] = 0
            if self.up[arc] != old_up or self.down[arc] != old_down:
                self._pass_on(u, arc, old_up, old_down)
                changed, work = changed + 1, work + 4 * (h.first[u + 1] - h.first[u])
            budget -= work
            c.poll(work)
            if budget < 0:
                return -1
        return changed

    @c.step
    def lightest_edge(self, way: c.Index) -> c.Index:
        """Of the edges on a way: the oldest of the lightest, or -1."""
        best: c.Index = self.hierarchy.latest_edge[way]
        edge: c.Index = best
        while edge >= 0:
            if self.lengths[edge] <= self.lengths[best]:
                best = edge
            edge = self.hierarchy.earlier_edge[edge]
        return best

    @c.step
    def place_of_tail(self, tail: c.Index, v: c.Index) -> c.Index:
        """The first of the arcs into `v` that comes from `tail` or from higher up."""
        low: c.Index = self.hierarchy.lower_first[v]
        high: c.Index = self.hierarchy.lower_first[v + 1]
        while low < high:
            middle: c.Index = low + ((high - low) >> 1)
            if self.hierarchy.lower_tails[middle] < tail:
                low = middle + 1
            else:
                high = middle
        return low

    @c.direct
    def _weigh(self, u: c.Index, arc: c.Index) -> None:
        """Compute the weights of one arc from `u` afresh, from its edges and its lower triangles."""
        h: Hierarchy = self.hierarchy
        edge: c.Index = self.lightest_edge(2 * arc)
        up: c.Number = self.infinity if edge < 0 else self.lengths[edge]
        edge = self.lightest_edge(2 * arc + h.directed)
        down: c.Number = self.infinity if edge < 0 else self.lengths[edge]
        i: c.Index
        if h.lower_first[u] < h.lower_first[u + 1]:
            # The other list goes on as far as `u` itself, so the merge cannot run off its end.
            j: c.Index = self.place_of_tail(h.lower_tails[h.lower_first[u]], h.heads[arc + h.shift[u]])
            for i in range(h.lower_first[u], h.lower_first[u + 1]):
                while h.lower_tails[j] < h.lower_tails[i]:
                    j += 1
                if h.lower_tails[j] == h.lower_tails[i]:
                    up = min(up, self.down[h.lower_arcs[i]] + self.up[h.lower_arcs[j]])
                    down = min(down, self.down[h.lower_arcs[j]] + self.up[h.lower_arcs[i]])
        self.down[arc] = down
        self.up[arc] = up

    @c.direct
    def _pass_on(self, u: c.Index, arc: c.Index, old_up: c.Number, old_down: c.Number) -> None:
        """Mark as stale the arcs whose weights may depend on one that has changed.

        The arc forms a triangle with each other arc of its row. The third side is stale if the way over these two is
        now lighter than it, or gave it its weight and has become heavier.
        """
        h: Hierarchy = self.hierarchy
        v: c.Index = h.heads[arc + h.shift[u]]
        other: c.Index
        for other in range(h.first[u], arc):
            w: c.Index = h.heads[other + h.shift[u]]
            third: c.Index = h.arc_between(w, v)
            if self._matters(self.up[third], self.down[other], old_up, self.up[arc]) or self._matters(
                self.down[third], self.up[other], old_down, self.down[arc]
            ):
                self.stale.push(third, w)
        third = h.first[v]
        for other in range(arc + 1, h.first[u + 1]):
            while h.heads[third + h.shift[v]] < h.heads[other + h.shift[u]]:
                third += 1
            if self._matters(self.up[third], self.up[other], old_down, self.down[arc]) or self._matters(
                self.down[third], self.down[other], old_up, self.up[arc]
            ):
                self.stale.push(third, v)

    @c.step
    def _matters(self, weight: c.Number, rest: c.Number, old: c.Number, new: c.Number) -> c.Flag:
        """Whether an arc of some `weight` is affected when the way round it goes from `rest + old` to `rest + new`."""
        return bool(rest + new < weight or (old < new and rest + old == weight < self.infinity))


@final
@c.struct
class Walk:
    """A linked list of *steps*, each along an arc or an edge. Unpacking replaces every arc by its two halves.

    Steps are unpacked in the order in which they were made, so that the loads of one overlap those of the next.
    """

    metric: Metric
    hierarchy: Hierarchy
    count: c.Index
    start: c.Index  # the first step, or -1
    lightest: c.Number  # of the edges
    # By step.
    way: c.Indices  # -1 for one that was added with its edge
    lower: c.Indices  # the ends of its arc
    higher: c.Indices  # once it has its edge, the vertex that it leads to
    edge: c.Indices  # -1 if it has none; then `after` leads to its halves
    after: c.Indices

    def __init__(self, metric: Metric) -> None:
        self.metric, self.hierarchy = metric, metric.hierarchy
        self.way, self.lower, self.higher = empty("i", 64), empty("i", 64), empty("i", 64)
        self.edge, self.after = empty("i", 64), empty("i", 64)

    @c.step
    def clear(self) -> None:
        self.count, self.start, self.lightest = 0, -1, self.metric.infinity

    @c.step
    def add(self, way: c.Index, lower: c.Index, higher: c.Index, after: c.Index) -> None:
        i: c.Index = self.count
        if i == len(self.way):
            with c.gil:
                self.lower, self.higher = grown(self.lower, 2 * i), grown(self.higher, 2 * i)
                self.edge, self.after = grown(self.edge, 2 * i), grown(self.after, 2 * i)
                self.way = grown(self.way, 2 * i)
        self.way[i], self.lower[i], self.higher[i], self.edge[i], self.after[i] = (
            way,
            lower,
            higher,
            -1,
            after,
        )
        self.count += 1
        if c.NATIVE:  # noqa: SIM102
            if way >= 0:
                c.prefetch(self.metric.unpacked, way)
                c.prefetch(self.hierarchy.first, lower)

    @c.step
    def prepend_edge(self, edge: c.Index, head: c.Index) -> None:
        self.add(-1, head, head, self.start)
        self.start, self.edge[self.count - 1] = self.count - 1, edge
        self.lightest = min(self.lightest, self.metric.lengths[edge])

    @c.step
    def unpack(self) -> None:
        step: c.Index = 0
        while step < self.count:
            if c.NATIVE:  # noqa: SIM102
                if step + 4 < self.count and self.way[step + 4] >= 0:
                    self._expect(step + 4)
            if self.way[step] >= 0:
                self._unpack_step(step)
            step += 1

    @c.step
    def _expect(self, step: c.Index) -> None:
        """Start loading what a step will need."""
        way: c.Index = self.way[step]
        if self.metric.unpacked[way] > 0:
            c.prefetch(self.hierarchy.first, self.metric.unpacked[way] >> 32)
            return
        if way & 1:
            c.prefetch(self.metric.down, way >> 1)
        else:
            c.prefetch(self.metric.up, way >> 1)
        if not self.metric.unpacked[way]:
            c.prefetch(self.hierarchy.latest_edge, way)
            c.prefetch(self.hierarchy.lower_first, self.lower[step])
            c.prefetch(self.hierarchy.lower_first, self.higher[step])

    @c.step
    def _unpack_step(self, step: c.Index) -> None:
        way: c.Index = self.way[step]
        start: c.Index = self.higher[step] if way & 1 else self.lower[step]
        end: c.Index = self.lower[step] if way & 1 else self.higher[step]
        if not self.metric.unpacked[way]:
            self.metric.unpacked[way] = self._parts(way, self.lower[step], self.higher[step])
        parts: c.Long = self.metric.unpacked[way]
        if parts < 0:
            self.edge[step], self.higher[step] = ~parts, end
            self.lightest = min(self.lightest, self._weight(way))
            return
        middle: c.Index = parts >> 32
        self.add(
            2 * (self.hierarchy.first[middle] + (parts >> 16 & 0xFFFF)) + 1, middle, start, self.count + 1
        )
        self.add(2 * (self.hierarchy.first[middle] + (parts & 0xFFFF)), middle, end, self.after[step])
        self.after[step] = self.count - 2

    @c.step
    def _weight(self, way: c.Index) -> c.Number:
        return self.metric.down[way >> 1] if way & 1 else self.metric.up[way >> 1]

    @c.step
    def _parts(self, way: c.Index, u: c.Index, v: c.Index) -> c.Long:
        """Find the edge or the lower triangle that gives a way its weight, encoded as in `Metric.unpacked`.

        Triangles are tried from the highest tail down, since the right one tends to be high. At weight 0 they are
        tried from the lowest up, since only the lowest is sure not to lead round in circles.
        """
        weight: c.Number = self._weight(way)
        edge: c.Index = self.metric.lightest_edge(way if self.hierarchy.directed else way & ~1)
        if edge >= 0 and self.metric.lengths[edge] == weight:
            return ~edge
        c.poll(256)
        sense: c.Index = -1 if weight else 1
        i: c.Index = self.hierarchy.lower_first[u + 1] - 1 if weight else self.hierarchy.lower_first[u]
        j: c.Index = self.metric.place_of_tail(self.hierarchy.lower_tails[i], v)
        while True:
            middle: c.Long = self.hierarchy.lower_tails[i]
            while sense * self.hierarchy.lower_tails[j] < sense * middle:
                j += sense
            if self.hierarchy.lower_tails[j] == middle:
                falling: c.Long = self.hierarchy.lower_arcs[j if way & 1 else i]
                rising: c.Long = self.hierarchy.lower_arcs[i if way & 1 else j]
                if self.metric.down[falling] + self.metric.up[rising] == weight:
                    first: c.Long = self.hierarchy.first[middle]
                    return middle << 32 | (falling - first) << 16 | rising - first
            i += sense

    @c.direct
    def arrays(self, source: c.Index) -> tuple[array[int], array[int]]:
        """The edges of the unpacked walk, and its vertices."""
        edges: c.Indices = empty("i", self.count)
        vertices: c.Indices = empty("i", self.count + 1)
        length: c.Index = 0
        step: c.Index = self.start
        vertices[0] = source
        while step >= 0:
            edges[length], vertices[length + 1] = self.edge[step], self.higher[step]
            length += self.edge[step] >= 0
            step = self.after[step]
        return c.whole(edges)[:length], c.whole(vertices)[: length + 1]
