# compile: checked
"""HashList: one open-addressing table whose slots are also the cells of the adjacency lists.

From Maxim Kolosovskiy, "Data structure for representing a graph: combination of linked list and hash table" (2009).
docs/hashlist.md says where this departs from the paper.
"""

from __future__ import annotations

from itertools import count as counter
from os import PathLike, urandom
from typing import NamedTuple, final

import graphkit._core.native as c
from graphkit._core.arrays import HAS_JIT, discard, grown, indices
from graphkit._core.pictures import painter
from graphkit.backends._integer_graph import IntegerGraph
from graphkit.backends._store import Store

# Each table salts its hash function. All salts derive from one secret, so a new graph needs no system call.
_SECRET, _SERIAL = int.from_bytes(urandom(8), "big"), counter()


@final
@c.struct
class HashListStore(Store):
    """Each arc has a slot of four numbers, side by side so that a probe costs one cache miss.

    They are the source, the key, the arc, and the slot of the next older arc from that source. The source is -1 in a
    free slot. It is -2 for a parallel arc, which is placed by a hash of its own number, so that parallel edges
    scatter instead of queueing behind their anchor: the first edge under that source and key.
    """

    slots: c.Indices
    heads: c.Indices  # by vertex: the slot of its newest arc, or -1
    capacity: c.Long
    taken: c.Long
    source_salt: c.Long
    key_salt: c.Long

    def __init__(self, directed: bool) -> None:
        Store.__init__(self, directed)
        self.heads = self.slots = self.ends
        self.taken, self._anchored = 0, True

    # The paper's three operations.

    @c.direct
    def _add(self, arc: c.Index, u: c.Index, key: c.Index) -> None:
        """Take the slot where the probe ends, and make it the head of the source's list."""
        slot: c.Long = self._probe(u, key, self._hash(u, key))
        source: c.Index = u
        if self.slots[4 * slot] != -1:
            self._add_parallel(self.slots[4 * slot + 2] >> 1, arc)
            slot = self._probe(-1, -1, self._hash(arc, 0x7FFFFFFF))
            source = -2
        self.slots[4 * slot] = source
        self.slots[4 * slot + 1] = key
        self.slots[4 * slot + 2] = arc
        self.slots[4 * slot + 3] = self.heads[u]
        self.heads[u] = slot
        self.taken += 1

    @c.direct
    def _contains(self, u: c.Index, key: c.Index) -> c.Index:
        """Read the slot where the probe ends. A free one holds -1 throughout."""
        return self.slots[4 * self._probe(u, key, self._hash(u, key)) + 2] >> 1

    @c.direct
    def _enumerate(self, u: c.Index) -> list[int]:
        """Follow the list from its head, and splice removed arcs out on the way."""
        arcs = []
        previous: c.Long = -1
        slot: c.Long = self.heads[u]
        while slot >= 0:
            arc: c.Index = self.slots[4 * slot + 2]
            following: c.Index = self.slots[4 * slot + 3]
            c.prefetch(self.ends, arc)  # The caller will want the arc's target.
            if not (self.removed_edges and self.edge_removed[arc >> 1]):
                arcs.append(arc)
                previous = slot
            elif previous < 0:
                self.heads[u] = following
            else:
                self.slots[4 * previous + 3] = following
            slot = following
        arcs.reverse()
        return arcs

    @c.direct
    def _hash(self, u: c.Long, key: c.Long) -> c.Long:
        """The slot where the probe for `(u, key)` begins. No product reaches 2**63."""
        # CPython is slow to multiply large integers, and quick to hash a tuple.
        if not (c.NATIVE or HAS_JIT):
            return hash((self.source_salt, u, key)) % self.capacity
        mixed: c.Long = u * self.source_salt + key * self.key_salt
        mixed = ((mixed ^ mixed >> 29) & 0x7FFFFFFF) * 0x5BD1E995
        mixed = ((mixed ^ mixed >> 31) & 0x7FFFFFFF) * 0x2C1B3C6D
        return (mixed & 0x7FFFFFFF) * self.capacity >> 31

    @c.direct
    def _probe(self, u: c.Index, key: c.Index, slot: c.Long) -> c.Long:
        """From `slot` on, the first that holds `(u, key)` or is free."""
        while self.slots[4 * slot] != -1 and (self.slots[4 * slot] != u or self.slots[4 * slot + 1] != key):
            slot += 1
            if slot == self.capacity:
                slot = 0
        return slot

    # Growing, which the paper's table does not.

    @c.direct
    def _fits(self, start: c.Index) -> c.Flag:
        return 5 * (self.taken + (self.count - start) * (1 if self.directed else 2)) <= 4 * self.capacity

    @c.direct
    def _clear(self) -> None:
        arcs: c.Long = (self.count - self.removed_edges) * (1 if self.directed else 2)
        outgrown: c.Long = min(arcs, self.taken)
        if len(self.keys):
            # A trie does little but probe, so it spends memory on short probes and few rebuilds.
            capacity: c.Long = max(2 * arcs, 3 * outgrown)
        else:  # A bulk load fills 70%. Single edges double a small table, and add a third to a large one.
            capacity = max(10 * arcs // 7, 5 * outgrown // 3, min(5 * outgrown // 2, 1 << 20))
        self.capacity = max(capacity, self.size // 2) + 8
        if self.taken:  # Free the old table first, so that the two are never in memory together.
            discard(c.whole(self.slots))
            self.slots = indices(0)
        self.slots = indices(4 * self.capacity, -1)
        self.heads = indices(self.allocated, -1)
        self.taken = 0
        self.source_salt = hash((_SECRET, next(_SERIAL))) & 0x3FFFFFFF | 0x40000001
        self.key_salt = hash((self.source_salt, _SECRET)) & 0x3FFFFFFF | 0x40000001

    @c.direct
    def _grow_vertices(self, allocated: c.Long) -> None:
        if self.index_valid:
            self.heads = grown(self.heads, allocated, -1)
        Store._grow_vertices(self, allocated)

    # Tuning: overlapping cache misses.

    @c.direct
    def _prefetch(self, u: c.Index, key: c.Index) -> None:
        slot: c.Long = self._hash(u, key)
        c.prefetch(self.slots, 4 * slot)
        c.prefetch(self.slots, 4 * min(slot + 3, self.capacity - 1))
        c.prefetch(self.heads, u)

    @c.direct
    def follow(self, path: c.Indices, keys: c.Indices, count: c.Index, in_order: c.Flag) -> c.Index:
        if c.NATIVE:  # noqa: SIM102
            if self.index_valid:
                # A path's vertices are mostly consecutive, so the next few probes can be guessed, and their
                # cache misses overlap. Until a vertex is known, its place in `path` holds the probe's start.
                guessed: c.Index = 0
                i: c.Index
                for i in range(count):
                    u: c.Index = path[i]
                    while guessed < min(count, i + (1 if i < 3 else 4)):
                        slot: c.Long = self._hash(u + guessed - i, keys[guessed])
                        c.prefetch(self.slots, 4 * slot)
                        guessed += 1
                        path[guessed] = slot
                    position: c.Index = self.slots[4 * self._probe(u, keys[i], path[i + 1]) + 2] >> 1
                    if position >= 0 and self.removed_edges and self.edge_removed[position]:
                        position = self.find(u, keys[i])
                    if position < 0:
                        return i
                    path[i + 1] = position + 1 if in_order else self.ends[2 * position + 1]
                    if path[i + 1] != u + 1:
                        guessed = i + 1
                return count
        return Store.follow(self, path, keys, count, in_order)

    def layout(self) -> list[Slot | None]:
        """For drawing and measuring: what each slot holds. No list leads to a removed edge afterwards."""
        for u in range(self.size):
            self.arcs_from(u)
        self.ensure_index()
        layout: list[Slot | None] = [None] * self.capacity
        for slot in range(self.capacity):
            source, key, arc, following = [self.slots[4 * slot + field] for field in range(4)]
            if source != -1:
                edge_id = None if self.edge_removed[arc >> 1] else self.ids.at(arc >> 1)
                home = self._hash(source, key) if source >= 0 else self._hash(arc, 0x7FFFFFFF)
                layout[slot] = Slot(self.ends[arc], key, edge_id, following, home)
        return layout


class HashList(IntegerGraph):
    """Kolosovskiy's hash table whose slots are also the cells of the adjacency lists. The default backend.

    Adds, finds and removes an edge in O(1), lists a vertex's K edges in O(K), and takes O(V + E) memory.

    >>> roads = HashList(3)
    >>> roads.add_edge(0, 2, 7)
    0
    >>> roads.has_edge(0, 2), roads.weight(0, 2), list(roads.neighbors(0))
    (True, 7, [2])
    """

    _store_class = HashListStore

    def draw_table(self, path: str | PathLike[str] | None = None) -> str | None:
        """Draw the table's slots, probes and list links, into a file or as SVG text, as `draw` does. O(V + E).

        Raises:
            LimitError: The table has more than 256 slots.

        >>> HashList.from_arrays([0, 0, 1], [1, 2, 2]).draw_table("table.svg")
        """
        return painter().draw_table(self, path)


class Slot(NamedTuple):
    """What a slot of a HashList holds."""

    source: int
    key: int
    edge_id: int | None  # `None` once the edge is removed
    following: int  # the next slot in its source's list, or -1
    home: int  # the slot where its probe began


def slots_of(backend: HashList) -> list[Slot | None]:
    """What each slot of a table holds."""
    store = backend._storage.store
    assert isinstance(store, HashListStore)
    return store.layout()
