# compile: unchecked
"""The merges of greedy modularity, in NetworkX's order: the greatest gain first, and then the least pair.

Clauset, Newman and Moore, "Finding Community Structure in Very Large Networks", 2004.
"""

from __future__ import annotations

from typing import final

import graphkit._core.native as c
from graphkit._core.arrays import empty, filled
from graphkit.interop._networkx.kernels.search import PairHeap


@final
@c.struct
class Merges:
    """A heap with one entry for each community, its "offer": the merge with a neighbour that would gain the most.

    A stale offer is recomputed when it is popped. A pair's gain changes only when one of the two communities grows,
    and that one then makes a new offer. So no pair is better than all the offers.
    """

    gains: list[dict[int, float]]  # by community: what a merge with each neighbour would gain
    outgoing: c.Reals  # by community: its share of the out-degrees
    incoming: c.Reals
    resolution: c.Real
    heap: PairHeap
    offers: c.Longs  # by community: the tag of its offer, or -1
    offered: c.Reals  # and the gain at the time

    def __init__(
        self,
        ties: list[dict[int, float]],
        unit: c.Real,
        outgoing: c.Reals,
        incoming: c.Reals,
        resolution: c.Real,
    ) -> None:
        """`ties` has the weight between each two vertices, and becomes `gains`. `unit` is one over all weight."""
        self.gains, self.outgoing, self.incoming, self.resolution = ties, outgoing, incoming, resolution
        self.heap, self.offers, self.offered = PairHeap(), filled("q", len(ties), -1), empty("d", len(ties))
        u: c.Index
        for u in range(len(ties)):
            ties[u] = {v: unit * weight - self._expected(u, v) for v, weight in ties[u].items()}
            self._offer(u)

    def best(self) -> tuple[float, int, int] | None:
        """The next merge as its gain, the community that goes and the one that grows; None if no two touch."""
        while self.heap.size:
            tag: c.Long = self.heap.pop()
            u: c.Index = tag >> 32
            v: c.Index = tag >> 1 & 0x7FFFFFFF
            owner: c.Index = v if tag & 1 else u
            if self.offers[owner] == tag and self.offered[owner] == -self.heap.key:
                if self.gains[u].get(v) == self.offered[owner]:
                    return self.offered[owner], u, v
                self._offer(owner)
        return None

    def merge(self, u: c.Index, v: c.Index) -> None:
        self._join(u, self.gains[u], v, self.gains[v])
        self.gains[u], self.offers[u] = {}, -1
        self.outgoing[v] += self.outgoing[u]
        self.incoming[v] += self.incoming[u]
        self._offer(v)

    @c.direct
    def _join(self, u: c.Index, going: dict[int, float], v: c.Index, growing: dict[int, float]) -> None:
        gain: c.Real
        grower = v
        del going[v], growing[u]
        for w, gain in growing.items():
            if w not in going:
                growing[w] = self.gains[w][grower] = gain - self._expected(u, w)
        for w, gain in going.items():
            gain = growing[w] + gain if w in growing else gain - self._expected(v, w)
            growing[w] = self.gains[w][grower] = gain
            del self.gains[w][u]

    @c.step
    def _expected(self, u: c.Index, v: c.Index) -> c.Real:
        return self.resolution * (self.outgoing[u] * self.incoming[v] + self.incoming[u] * self.outgoing[v])

    @c.direct
    def _offer(self, u: c.Long) -> None:
        partner: c.Long = -1
        most: c.Real = 0
        v: c.Long
        gain: c.Real
        for v, gain in self.gains[u].items():
            if partner < 0 or gain > most or (gain == most and v < partner):
                partner, most = v, gain
        self.offers[u], self.offered[u] = -1, most
        if partner >= 0:
            self.offers[u] = min(u, partner) << 32 | max(u, partner) << 1 | (u > partner)
            self.heap.push(-most, self.offers[u])
