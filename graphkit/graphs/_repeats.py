# compile: checked
"""Adding many edges to a graph that has at most one for each pair."""

from __future__ import annotations

from array import array
from collections.abc import Callable
from typing import final

import graphkit._core.native as c
from graphkit._core.aliases import Column, Number
from graphkit._core.arrays import empty, indices, take
from graphkit._core.numbers import holding, typed
from graphkit._core.rows import build_csr
from graphkit._core.table import pairs_at
from graphkit.backends._store import Store


@c.dual
def repeats_of(ends: array[int], size: c.Index, directed: c.Flag) -> dict[int, int]:
    """For each edge that joins the same pair as an earlier one, the index of the first. O(E)."""
    count: c.Index = len(ends) // 2
    repeats: dict[int, int] = {}
    if count < 32 + size // 16:  # Sorting so few into rows would cost more than hashing them.
        firsts: dict[tuple[int, int], int] = {}
        for i, pair in enumerate(zip(ends[0::2], ends[1::2])):
            earliest = firsts.setdefault(pair if directed or pair[0] <= pair[1] else pair[::-1], i)
            if earliest != i:
                repeats[i] = earliest
        return repeats
    rows = build_csr(ends, count, size, True, not directed)
    first: c.Indices = rows.first
    targets: c.Indices = rows.targets
    edges: c.Indices = rows.edges
    latest: c.Indices = indices(size, -1)  # by target: the first arc to it in the latest row that has one
    u: c.Index
    arc: c.Index
    for u in range(size):
        c.poll(first[u + 1] - first[u] + 1)
        for arc in range(first[u], first[u + 1]):
            if latest[targets[arc]] < first[u]:
                latest[targets[arc]] = arc
            else:
                repeats[edges[arc]] = edges[latest[targets[arc]]]
    return repeats


@final
@c.struct
class Merge:
    """A batch of edges, sorted into those that are new and those that change a weight. Making one edits nothing.

    An edge that is there, or that came earlier in the batch, gets the weight `combine(old, new, index)`. Without
    `combine` it keeps its weight.
    """

    store: Store
    ends: array[int]  # of the new edges
    weights: Column
    changes: dict[int, Number]  # by the position of an old edge
    positions: array[int] | None  # by index in the batch: where its edge is or will be; `None` if all are new

    def __init__(
        self,
        store: Store,
        ends: array[int],
        weights: Column,
        combine: Callable[[Number, Number, int], Number] | None,
    ) -> None:
        self.store, self.ends, self.weights, self.changes, self.positions = store, ends, weights, {}, None
        repeats = repeats_of(ends, store.size, store.directed)
        if repeats or store.count:
            self._sort(repeats, combine)

    @c.direct
    def _sort(self, repeats: dict[int, int], combine: Callable[[Number, Number, int], Number] | None) -> None:
        store: Store = self.store
        ends: c.Indices = self.ends
        start: c.Index = store.count
        # Until the loop below reaches it, an edge that repeats a pair holds the index of that pair's first edge.
        positions: c.Indices = indices(len(self.weights), -1)
        chosen: c.Indices = empty("i", len(self.weights))  # the indices of the new edges
        added: c.Index = 0
        merged: dict[int, Number] = {}  # by position
        i: c.Index
        for i, first in repeats.items():
            positions[i] = first
        for i in range(len(positions)):
            position: c.Index = positions[positions[i]] if positions[i] >= 0 else -1
            if position < 0 and start:
                position = store.find(ends[2 * i], ends[2 * i + 1])
            if position < 0:
                position, chosen[added] = start + added, i
                added += 1
            elif combine is not None:
                given = (
                    store.weights[position] if position < start else self.weights[chosen[position - start]]
                )
                merged[position] = combine(merged.get(position, given), self.weights[i], i)
            positions[i] = position
            c.poll(64)
        self.positions, new = c.whole(positions), c.whole(chosen)[:added]
        self.ends, self.weights = pairs_at(self.ends, new), take(self.weights, new)
        for position, weight in merged.items():
            if position < start:
                self.changes[position] = weight
            else:
                self._reweigh(position - start, weight)
        if type(self.weights) is list:  # The weights that needed a list may have been merged away.
            self.weights = typed(self.weights)

    @c.direct
    def _reweigh(self, place: c.Index, weight: Number) -> None:
        self.weights = holding(self.weights, weight)
        self.weights[place] = weight

    def apply(self) -> list[int]:
        """Edit the store, and return the id of each edge of the batch. If this fails, the weights are as they were."""
        store: Store = self.store
        ids = store.extend(self.ends, self.weights)
        before = {position: store.weights[position] for position in self.changes}
        try:
            for position, weight in self.changes.items():
                if weight is not before[position]:
                    store.set_weight(position, weight)
            return list(ids if self.positions is None else store.ids.take(self.positions))
        except BaseException:
            for position, weight in before.items():
                store.set_weight(position, weight)
            raise
