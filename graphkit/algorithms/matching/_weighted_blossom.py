# compile: unchecked int
"""A heaviest matching in any graph, by Edmonds's primal-dual method.

Edmonds, "Maximum matching and a polyhedron with 0,1-vertices", 1965; Galil, Micali and Gabow, "An O(EV log V)
algorithm for finding a maximal weighted matching in general graphs", 1986. One tree grows at a time, as in Dijkstra's
algorithm, so most searches see only a small part of the graph.
"""

from __future__ import annotations

from array import array

import graphkit._core.native as c
from graphkit._core.aliases import Column
from graphkit._core.arithmetic import Arithmetic
from graphkit._core.arrays import empty, filled, indices
from graphkit._core.heap import Heap
from graphkit._core.rows import Rows
from graphkit.algorithms.matching._blossoms import Blossoms


@c.struct
class WeightedBlossom(Blossoms):
    """Keeps a matching and a *dual* for each node, and improves both until the duals prove the matching heaviest.

    The duals of an edge's ends and of the blossoms around both add up to at least twice its weight. The excess is
    the edge's *slack*, and a matched edge has none.

    A search grows a tree from an unmatched vertex, along edges without slack. Its nodes are *outer* (label 1) and
    *inner* (-1) by turns. As the time `now` runs on, the duals of outer vertices fall and those of inner ones rise.
    The stored values leave that change out, and `dual` adds it.
    """

    first: c.Indices
    targets: c.Indices
    edges: c.Indices
    weights: c.Numbers  # by edge
    perfect: c.Flag  # If not, no dual may fall below 0, and a vertex whose dual is 0 may stay unmatched.
    never: c.Number
    duals: c.Numbers  # by node
    shift: c.Numbers  # by group: added to the duals of its vertices
    label: c.Indices  # by node; 0 off the tree, and inside a blossom
    via: c.Indices  # by inner node: the arc from its parent in the tree
    labelled: c.Indices  # the nodes that have had a label in this search
    labelled_count: c.Index
    is_listed: c.Indices  # by node: whether it is among those
    visited: c.Indices  # by node: the last time that `shrink` passed it
    visits: c.Index
    ring: c.Indices
    # The times at which an inner blossom's dual reaches 0 (item `node`), or an edge's slack (item `2 * size + edge`).
    events: Heap
    # By node: the soonest event queued for an edge to it, which counts only while `marked` holds the current mark.
    # After that event the node is in the tree, or in one blossom with the node that was scanned. So later events
    # would do nothing, and are not queued.
    soonest: c.Numbers
    marked: c.Longs
    scans: c.Long  # the mark for outer nodes, which is new in each scan
    first_scan: c.Long  # the mark for the others, which is new in each search
    now: c.Number
    finish: c.Number  # the soonest that the search is known to be able to end
    last_vertex: c.Index  # where it then does: at an outer vertex whose dual reaches 0,
    last_arc: c.Index  # or else by this arc from there to an unmatched node

    def __init__(
        self, rows: Rows, ends: array[int], weights: Column, perfect: bool, arithmetic: Arithmetic
    ) -> None:
        size = len(rows.stop)
        Blossoms.__init__(self, size, ends)
        self.first, self.targets, self.edges = rows.first, rows.targets, rows.edges
        self.weights, self.perfect, self.never = weights, perfect, arithmetic.infinity
        self.duals, self.shift, self.events = (
            arithmetic.filled(2 * size),
            arithmetic.filled(size),
            Heap(arithmetic, 2 * size + len(weights)),
        )
        self.label, self.is_listed, self.visited = indices(2 * size), indices(2 * size), indices(2 * size)
        self.via, self.labelled, self.ring = empty("i", 2 * size), empty("i", 2 * size), empty("i", size + 1)
        self.soonest, self.marked = arithmetic.filled(2 * size), filled("q", 2 * size, 0)
        self.visits = self.scans = self.now = 0

    def solve(self) -> int:
        """Give -1; or a vertex that cannot be matched, if the matching must be perfect. There must be no loops."""
        v: c.Index
        stuck: c.Index = -1
        with c.nogil:
            self.match_greedily()
            for v in range(self.size):
                if self.mate[v] < 0 and (self.perfect or self.dual(v) > 0) and not self.search(v):
                    stuck = v
                    break
        for v in range(self.size):
            self.duals[v] += self.shift[self.group_of[v]]
        return stuck

    @c.step
    def match_greedily(self) -> None:
        """Find the first duals and a first matching.

        Each vertex's dual starts at its heaviest edge's weight, and is lowered as far as its edges allow. The
        vertex is then matched along an edge without slack, if one leads to an unmatched vertex.
        """
        u: c.Index
        at: c.Index
        for u in range(self.size):
            for at in range(self.first[u], self.first[u + 1]):
                if at == self.first[u] or self.weights[self.edges[at]] > self.duals[u]:
                    self.duals[u] = self.weights[self.edges[at]]
        for u in range(self.size):
            least: c.Number = 0
            best: c.Index = -1
            c.poll(16 + 4 * (self.first[u + 1] - self.first[u]))
            for at in range(self.first[u], self.first[u + 1] if self.mate[u] < 0 else 0):
                needed: c.Number = 2 * self.weights[self.edges[at]] - self.duals[self.targets[at]]
                if needed > least or (self.perfect and at == self.first[u]):
                    least, best = needed, -1
                if needed == least and best < 0 and self.mate[self.targets[at]] < 0:
                    best = self.arc_from(u, self.edges[at])
            if self.mate[u] < 0:
                self.duals[u] = least
            if best >= 0:
                self.mate[u], self.mate[self.ends[best ^ 1]] = best, best ^ 1

    @c.step
    def arc_from(self, u: c.Index, edge: c.Index) -> c.Index:
        return 2 * edge + (self.ends[2 * edge] != u)

    @c.step
    def dual(self, v: c.Index) -> c.Number:
        return self.duals[v] + self.shift[self.group_of[v]] - self.label[self.top(v)] * self.now

    @c.step
    def relabel(self, node: c.Index, label: c.Index) -> None:
        """Change the label of an outermost node, and leave every dual as it is now."""
        change: c.Number = (label - self.label[node]) * self.now
        self.shift[self.group[node]] += change
        if node >= self.size:
            self.duals[node] -= 2 * change
        self.label[node] = label
        if not self.is_listed[node]:
            self.is_listed[node], self.labelled[self.labelled_count] = 1, node
            self.labelled_count += 1

    @c.step
    def search(self, root: c.Index) -> c.Flag:
        """Match an unmatched vertex, perhaps by unmatching one whose dual is 0. Says whether that could be done."""
        i: c.Index
        self.now, self.finish, self.labelled_count, self.last_vertex = 0, self.never, 0, -1
        self.events.clear()
        self.scans += 1
        self.first_scan = self.scans
        self.relabel(self.top(root), 1)
        self.scan(self.top(root))
        while self.events.size:
            item: c.Index = self.events.pop()
            if self.events.key >= self.finish:
                break
            self.now = self.events.key
            c.poll(128)
            if item >= 2 * self.size:
                self.tighten(item - 2 * self.size)
            elif self.label[item] < 0 and self.duals[item] == 2 * self.now:
                self.expand(item)
        if self.last_vertex < 0:
            return False
        self.now = self.finish
        if self.last_arc >= 0:
            end: c.Index = self.ends[self.last_arc ^ 1]
            self.rebase(self.top(end), end)
            self.mate[end] = self.last_arc ^ 1
        self.augment(self.last_vertex, self.last_arc)
        for i in range(self.labelled_count):
            if self.label[self.labelled[i]]:
                self.relabel(self.labelled[i], 0)
        for i in range(self.labelled_count):
            self.is_listed[self.labelled[i]] = 0
        self.now = 0
        return True

    @c.step
    def scan(self, node: c.Index) -> None:
        """Queue the events for a node's edges, now that its vertices have become outer, or have left the tree."""
        u: c.Index = self.leaf[node]
        own: c.Index = self.top(u)
        left: c.Index = self.count[node]
        self.scans += 1
        while left:
            dual: c.Number = self.dual(u)
            if self.label[own] and not self.perfect and self.now + dual < self.finish:
                self.finish, self.last_vertex, self.last_arc = self.now + dual, u, -1
            c.poll(16 + 16 * (self.first[u + 1] - self.first[u]))
            self.scan_vertex(u, own, dual)
            u, left = self.next_leaf[u], left - 1

    @c.step
    def scan_vertex(self, u: c.Index, own: c.Index, dual: c.Number) -> None:
        own_label: c.Index = self.label[own]
        at: c.Index
        for at in range(self.first[u], self.first[u + 1]):
            v: c.Index = self.targets[at]
            group: c.Index = self.group_of[v]
            other: c.Index = self.owner[group]
            label: c.Index = self.label[other]
            if other == own or own_label + label <= 0:
                continue
            edge: c.Index = self.edges[at]
            slack: c.Number = (
                dual + self.duals[v] + self.shift[group] - label * self.now - 2 * self.weights[edge]
            )
            # Every vertex of the tree has a dual of one parity, so the slack between two outer ones is even.
            due: c.Number = self.now + (slack >> own_label + label - 1)
            mark: c.Long = self.first_scan + (self.scans - self.first_scan) * label
            if due >= self.finish or (self.marked[other] == mark and due >= self.soonest[other]):
                continue
            if label == 0 and self.mate[self.base[other]] < 0:
                self.finish, self.last_vertex, self.last_arc = due, u, self.arc_from(u, edge)
            else:
                self.marked[other], self.soonest[other] = mark, due
                self.events.push(due, 2 * self.size + edge)

    @c.step
    def tighten(self, edge: c.Index) -> None:
        """An edge may have run out of slack. Then it adds two nodes to the tree, or closes a blossom."""
        arc: c.Index = 2 * edge + (self.label[self.top(self.ends[2 * edge])] <= 0)
        near: c.Index = self.top(self.ends[arc])
        far: c.Index = self.top(self.ends[arc ^ 1])
        if near == far or self.label[near] <= 0 or self.label[far] < 0:
            return
        if self.dual(self.ends[arc]) + self.dual(self.ends[arc ^ 1]) != 2 * self.weights[edge]:
            return
        if self.label[far]:
            self.shrink(arc, near, far)
            return
        self.make_inner(far, arc)
        far = self.top(self.ends[self.mate[self.base[far]] ^ 1])
        self.relabel(far, 1)
        self.scan(far)

    @c.step
    def make_inner(self, node: c.Index, arc: c.Index) -> None:
        self.relabel(node, -1)
        self.via[node] = arc
        if node >= self.size:
            self.events.push(self.duals[node] >> 1, node)

    @c.step
    def arc_up(self, node: c.Index) -> c.Index:
        """The arc from a node of the tree to its parent there, or -1."""
        return self.mate[self.base[node]] if self.label[node] > 0 else self.via[node] ^ 1

    @c.step
    def shrink(self, closing: c.Index, near: c.Index, far: c.Index) -> None:
        """Make a blossom of the cycle that an arc closes between two outer nodes."""
        stem: c.Index = near
        other: c.Index = far
        arc: c.Index
        i: c.Index
        self.visits += 1
        # The two climb by turns, until one meets the other's way.
        while stem < 0 or self.visited[stem] != self.visits:
            if stem >= 0:
                self.visited[stem], arc = self.visits, self.arc_up(stem)
                stem = self.top(self.ends[arc ^ 1]) if arc >= 0 else -1
            stem, other = other, stem
        self.sibling[near], self.link[near] = far, closing
        while near != stem:
            arc = self.arc_up(near)
            other = self.top(self.ends[arc ^ 1])
            self.sibling[other], self.link[other] = near, arc ^ 1
            near = other
        while far != stem:
            arc = self.arc_up(far)
            other = self.top(self.ends[arc ^ 1])
            self.sibling[far], self.link[far] = other, arc
            far = other
        count: c.Index = self.list_ring(stem)
        for i in range(count):
            self.relabel(self.ring[i], 0)
        blossom: c.Index = self.enclose(stem)
        for i in range(count):
            self.regroup(self.ring[i], self.group[blossom])
        self.duals[blossom] = 0
        self.relabel(blossom, 1)
        # From the stem, every second node was inner: the odd places up to the closing arc, and then the even ones.
        is_inner: c.Flag = False
        for i in range(count):
            if is_inner:
                self.scan(self.ring[i])
            is_inner = is_inner == (self.link[self.ring[i]] == closing)

    @c.step
    def list_ring(self, start: c.Index) -> c.Index:
        """Put a ring in `ring`, from a node on, and give its length."""
        count: c.Index = 1
        self.ring[0] = start
        while self.sibling[self.ring[count - 1]] != start:
            self.ring[count] = self.sibling[self.ring[count - 1]]
            count += 1
        return count

    @c.step
    def regroup(self, node: c.Index, group: c.Index) -> None:
        """Move the vertices of a node to a group, and leave their duals as they are."""
        v: c.Index = self.leaf[node]
        change: c.Number = self.shift[self.group_of[v]] - self.shift[group]
        left: c.Index = self.count[node] if self.group_of[v] != group else 0
        while left:
            self.duals[v] += change
            self.group_of[v] = group
            v, left = self.next_leaf[v], left - 1

    @c.step
    def expand(self, blossom: c.Index) -> None:
        """Dissolve an inner blossom. The way round it of even length stays in the tree, and the rest leaves."""
        arc: c.Index = self.via[blossom]
        count: c.Index = self.list_ring(self.stem[blossom])
        entry: c.Index = 0
        i: c.Index
        self.relabel(blossom, 0)
        for i in range(count):
            child: c.Index = self.ring[i]
            self.regroup(child, self.group[child])
            self.parent[child], self.owner[self.group[child]] = -1, child
        self.base[blossom], self.unused[self.unused_count] = -1, blossom
        self.unused_count += 1
        self.ring[count] = self.ring[0]
        while self.ring[entry] != self.top(self.ends[arc ^ 1]):
            entry += 1
        step: c.Index = 1 if entry & 1 else -1
        self.make_inner(self.ring[entry], arc)
        while 0 < entry < count:
            self.relabel(self.ring[entry + step], 1)
            entry += 2 * step
            arc = self.link[self.ring[entry - 1]] if step > 0 else self.link[self.ring[entry]] ^ 1
            self.make_inner(self.ring[entry], arc)
        for i in range(count):
            if self.label[self.ring[i]] >= 0:
                self.scan(self.ring[i])

    @c.step
    def augment(self, v: c.Index, arc: c.Index) -> None:
        """Give an outer vertex a new mate, or none, and flip the path from there to the root."""
        while True:
            up: c.Index = self.mate[self.base[self.top(v)]]
            self.rebase(self.top(v), v)
            self.mate[v] = arc
            if up < 0:
                return
            inner: c.Index = self.top(self.ends[up ^ 1])
            arc = self.via[inner]
            self.rebase(inner, self.ends[arc ^ 1])
            self.mate[self.ends[arc ^ 1]], v = arc ^ 1, self.ends[arc]
