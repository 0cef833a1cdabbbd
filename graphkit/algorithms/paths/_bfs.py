# compile: unchecked int float
"""Breadth-first search (Moore, "The shortest path through a maze", 1959). `_single_source` has the public `bfs`."""

from __future__ import annotations

from typing import final

import graphkit._core.native as c
from graphkit.algorithms.paths._search import Search


@final
@c.struct
class BreadthFirstSearch(Search):
    """`order` is the queue, from `head` to `tail`: a vertex is settled as soon as it is met."""

    @c.step
    def advance(self, ready: c.Index) -> c.Index:
        first: c.Indices = self.first
        stops: c.Indices = self.stop
        targets: c.Indices = self.targets
        rank: c.Indices = self.rank
        order: c.Indices = self.order
        distance: c.Numbers = self.distance
        parent: c.Indices = self.parent
        via: c.Indices = self.via
        target: c.Index = self.target
        barring: c.Flag = self.barring
        head: c.Index = self.expanded
        tail: c.Index = self.settled
        wanted: c.Index = -1
        arc: c.Index
        if barring:
            near: c.Bytes = self.bars.near
            mask: c.Long = self.bars.mask
        if target >= 0 and rank[target] >= 0:
            return -1
        while head < tail and head < self.quota and distance[head] < self.cutoff:
            u: c.Index = order[head]
            stop: c.Index = stops[u]
            if stop > ready:
                wanted = u
                break
            if c.NATIVE:  # Tuning: start loading what later vertices will need, and let Ctrl-C through.
                if head + 24 < tail:
                    c.prefetch(first, order[head + 24])
                    c.prefetch(targets, first[order[head + 12]])
                # In grids and maps, a vertex's neighbours have numbers near its own.
                c.prefetch(rank, u + 16)
                if head & 1023 == 1023:
                    c.poll(1 << 15)
            hops: c.Number = distance[head] + 1
            for arc in range(first[u], stop):
                v: c.Index = targets[arc]
                if rank[v] < 0 and not (barring and near[v & mask] and self.is_barred(arc)):
                    rank[v] = tail
                    order[tail] = v
                    distance[tail] = hops
                    parent[tail] = head
                    via[tail] = arc
                    tail += 1
                    if v == target:
                        self.expanded, self.settled = head, tail
                        return -1
            head += 1
        self.expanded, self.settled = head, tail
        return wanted
