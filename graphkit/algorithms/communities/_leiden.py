# compile: unchecked
"""The Leiden algorithm, which raises modularity by moving vertices, and then ever larger clusters of them.

Traag, Waltman and van Eck, "From Louvain to Leiden: guaranteeing well-connected communities", 2019. Here a cluster
takes its best merger, and not a random one.
"""

from __future__ import annotations

from array import array

import graphkit._core.native as c
from graphkit._core.arrays import empty, indices, take
from graphkit.algorithms.communities._ties import Mover, Ties


@c.struct
class Leiden(Mover):
    """A *cluster* is a connected part of a group, and becomes one vertex of the next level."""

    scale: c.Real  # the resolution, over the total weight
    resolution: c.Real
    members: c.Indices  # by group: how many
    sums: c.Reals  # by group, side by side: what leaves its members, and what enters them
    unused: c.Indices  # a stack of the groups without members
    cluster: c.Indices  # by vertex
    cluster_sums: c.Reals
    outside: c.Reals  # by cluster: its tie to the rest of its group
    is_alone: c.Bytes  # by vertex: whether it is a cluster by itself

    def __init__(self, ties: Ties, resolution: float, seed: int) -> None:
        size = ties.size
        Mover.__init__(self, size, seed)
        self.resolution, self.scale = resolution, resolution / ties.total
        self.members, self.unused, self.cluster = empty("i", size), empty("i", size), empty("i", size)
        self.sums, self.cluster_sums = empty("d", 2 * size), empty("d", 2 * size)
        self.outside, self.is_alone = empty("d", size), empty("B", size)

    def improve(self, ties: Ties) -> float:
        """Go through the levels once, from the present groups. Gives their modularity afterwards."""
        place = array("i", range(ties.size))  # by vertex of the graph: the vertex of this level that holds it
        groups: c.Index
        clusters: c.Index
        while True:
            with c.nogil:
                self.move(ties)
                groups = self.renumber(self.group, ties.size)
            if groups == ties.size:
                break
            with c.nogil:
                self.refine(ties)
                clusters = self.renumber(self.cluster, ties.size)
            if clusters == ties.size:  # Nothing would merge, so the groups are taken as they are.
                clusters, self.cluster = groups, c.whole(self.group)[:]
            place = take(c.whole(self.cluster), place)
            ties = self.aggregate(ties, clusters)
        quality = ties.modularity(self.group, self.resolution)
        self.group = take(c.whole(self.group), place)
        return quality

    def contracted(self, ties: Ties, part: array[int], count: int) -> Ties:
        """The graph with each of `count` parts contracted to a vertex. This solver cannot be used afterwards."""
        self.cluster = part
        return self.aggregate(ties, count)

    @c.step
    def move(self, ties: Ties) -> None:
        """Move vertices to better groups, until the queue is empty."""
        spare: c.Index = 0
        u: c.Index
        i: c.Index
        self.count_members(ties)
        for u in range(ties.size):
            self.unused[spare] = u
            spare += self.members[u] == 0
        self.shuffle(ties.size)
        while self.waiting:
            u = self.next_vertex(ties)
            count: c.Index = self.weigh_groups(ties, u)
            leaving: c.Real = self.scale * ties.leaving[u]
            entering: c.Real = self.scale * ties.entering[u]
            own: c.Index = self.group[u]
            self.enter(ties, u, own, -1)
            best: c.Index = own
            gain: c.Real = self.tie[own] - leaving * self.sums[2 * own + 1] - entering * self.sums[2 * own]
            # A move must gain more than rounding could.
            gain += 1e-11 * (1 + self.resolution) * (ties.leaving[u] + ties.entering[u])
            if gain < 0 and self.members[own]:
                best, gain = self.unused[spare - 1], 0.0
            for i in range(count):
                other: c.Index = self.near[i]
                rival: c.Real = (
                    self.tie[other] - leaving * self.sums[2 * other + 1] - entering * self.sums[2 * other]
                )
                self.tie[other] = 0
                if rival > gain:
                    best, gain = other, rival
            if best != own:
                spare -= self.members[best] == 0
                if not self.members[own]:
                    self.unused[spare] = own
                    spare += 1
                self.group[u] = best
                self.wake_neighbors(ties, u)
            self.enter(ties, u, best, 1)

    @c.step
    def count_members(self, ties: Ties) -> None:
        u: c.Index
        for u in range(ties.size):
            self.members[u], self.sums[2 * u], self.sums[2 * u + 1] = 0, 0.0, 0.0
        for u in range(ties.size):
            self.enter(ties, u, self.group[u], 1)

    @c.step
    def enter(self, ties: Ties, u: c.Index, group: c.Index, times: c.Index) -> None:
        """Add a vertex to a group's counts if `times` is 1, and take it out if that is -1."""
        self.members[group] += times
        self.sums[2 * group] += times * ties.leaving[u]
        self.sums[2 * group + 1] += times * ties.entering[u]

    @c.step
    def refine(self, ties: Ties) -> None:
        """Begin with each vertex as a cluster, and have those that are still alone join another in their group."""
        u: c.Index
        arc: c.Index
        i: c.Index
        self.count_members(ties)
        for u in range(ties.size):
            self.cluster[u], self.is_alone[u] = u, 1
            self.cluster_sums[2 * u], self.cluster_sums[2 * u + 1] = ties.leaving[u], ties.entering[u]
            inside: c.Real = 0
            for arc in range(ties.first[u], ties.first[u + 1]):
                inside += ties.weights[arc] * (self.group[ties.targets[arc]] == self.group[u])
            self.outside[u] = inside
        self.shuffle(ties.size)
        while self.waiting:
            u = self.next_vertex(ties)
            own: c.Index = self.group[u]
            if not (self.is_alone[u] and self.is_well_connected(u, own)):
                continue
            count: c.Index = 0
            for arc in range(ties.first[u], ties.first[u + 1]):
                if self.group[ties.targets[arc]] == own:
                    other: c.Index = self.cluster[ties.targets[arc]]
                    self.near[count] = other
                    count += self.tie[other] == 0
                    self.tie[other] += ties.weights[arc]
            best: c.Index = u
            gain: c.Real = 0
            shared: c.Real = 0
            for i in range(count):
                other = self.near[i]
                chance: c.Real = ties.leaving[u] * self.cluster_sums[2 * other + 1]
                chance += ties.entering[u] * self.cluster_sums[2 * other]
                if self.tie[other] - self.scale * chance > gain and self.is_well_connected(other, own):
                    best, gain, shared = other, self.tie[other] - self.scale * chance, self.tie[other]
                self.tie[other] = 0
            if best != u:
                self.cluster[u], self.is_alone[best] = best, 0
                self.outside[best] += self.outside[u] - 2 * shared
                self.cluster_sums[2 * best] += ties.leaving[u]
                self.cluster_sums[2 * best + 1] += ties.entering[u]

    @c.step
    def is_well_connected(self, cluster: c.Index, group: c.Index) -> c.Flag:
        """Whether a cluster is tied to the rest of its group at least as strongly as chance would have it."""
        leaving: c.Real = self.cluster_sums[2 * cluster]
        entering: c.Real = self.cluster_sums[2 * cluster + 1]
        chance: c.Real = leaving * (self.sums[2 * group + 1] - entering) + entering * (
            self.sums[2 * group] - leaving
        )
        return self.outside[cluster] >= self.scale * chance

    @c.step
    def renumber(self, part: c.Indices, size: c.Index) -> c.Index:
        """Number the parts from 0, and count them."""
        count: c.Index = 0
        u: c.Index
        for u in range(size):
            self.near[u] = -1
        for u in range(size):
            if self.near[part[u]] < 0:
                self.near[part[u]] = count
                count += 1
            part[u] = self.near[part[u]]
        return count

    @c.direct
    def aggregate(self, ties: Ties, size: c.Index) -> Ties:
        """The next level, whose vertices are the clusters, each in the group of its members."""
        above: Ties = Ties(size, ties.first[ties.size] + 1, ties.total)
        head: c.Indices = indices(size, -1)  # by cluster: a member, from which `unused` leads to the others
        group: c.Indices = empty("i", len(self.group))
        arcs: c.Index = 0
        u: c.Index
        cluster: c.Index
        arc: c.Index
        with c.nogil:
            for u in range(ties.size - 1, -1, -1):
                self.unused[u], head[self.cluster[u]] = head[self.cluster[u]], u
            for cluster in range(size):
                u = head[cluster]
                group[cluster] = self.group[u]
                self.tie[cluster] = 1  # So it is not listed as its own neighbour.
                while u >= 0:
                    c.poll(16 + 4 * (ties.first[u + 1] - ties.first[u]))
                    above.leaving[cluster] += ties.leaving[u]
                    above.entering[cluster] += ties.entering[u]
                    for arc in range(ties.first[u], ties.first[u + 1]):
                        other: c.Index = self.cluster[ties.targets[arc]]
                        above.targets[arcs] = other
                        arcs += (self.tie[other] == 0) & (ties.weights[arc] > 0)
                        self.tie[other] += ties.weights[arc]
                    u = self.unused[u]
                self.tie[cluster] = 0
                for arc in range(above.first[cluster], arcs):
                    above.weights[arc], self.tie[above.targets[arc]] = self.tie[above.targets[arc]], 0.0
                above.first[cluster + 1] = arcs
        self.group = group
        return above
