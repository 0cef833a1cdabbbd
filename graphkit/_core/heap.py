# compile: unchecked int float
"""The priority queue of the kernels: a 4-ary heap in C, and `heapq` in the interpreter."""

from __future__ import annotations

from heapq import heappop, heappush
from typing import Any

import graphkit._core.native as c
from graphkit._core.arrays import empty, grown


@c.struct
class Heap:
    """A min-heap of `(key, item)`. An item may be in it several times; callers skip what is stale."""

    size: c.Index
    key: c.Number  # of the entry popped last
    keys: c.Numbers
    items: c.Indices
    entries: Any
    bits: c.Index  # interpreted: an entry is `key << bits | item`, or a tuple if this is 0

    def __init__(self, arithmetic: Any, bound: int = 0) -> None:
        """If all items lie in `range(bound)`, the interpreter can pack an entry into one integer, not a tuple."""
        self.size = 0
        if c.NATIVE:
            self.keys = arithmetic.empty(256)
            self.items = empty("i", 256)
        else:
            self.entries, self.bits = [], bound.bit_length() if arithmetic.typecode == "q" else 0

    @c.step
    def push(self, key: c.Number, item: c.Index) -> None:
        if c.NATIVE:
            if self.size == len(self.items):
                self._grow()
            self._rise(self.size, key, item)
        else:
            heappush(self.entries, key << self.bits | item if self.bits else (key, item))
        self.size += 1

    @c.step
    def pop(self) -> c.Index:
        """Remove an entry of least key. Returns its item, and leaves its key in `key`."""
        item: c.Index
        self.size -= 1
        if c.NATIVE:
            self.key = self.keys[0]
            item = self.items[0]
            self._rise(self._sink_hole(), self.keys[self.size], self.items[self.size])
        else:
            entry = heappop(self.entries)
            if self.bits:
                self.key, item = entry >> self.bits, entry & (1 << self.bits) - 1
            else:
                self.key, item = entry
        return item

    @c.step
    def item_at(self, place: c.Index) -> c.Index:
        """The item at a place below `size`. Place 0 is popped next, and the others are in no useful order."""
        if c.NATIVE:
            return self.items[place]
        else:
            entry = self.entries[place]
            return entry & (1 << self.bits) - 1 if self.bits else entry[1]  # type: ignore[no-any-return]

    @c.step
    def clear(self) -> None:
        self.size = 0
        if c.NATIVE:
            pass
        else:
            self.entries.clear()

    @c.step
    def _grow(self) -> None:
        with c.gil:
            keys, items = grown(self.keys, 2 * self.size), grown(self.items, 2 * self.size)
            self.keys, self.items = keys, items

    @c.step
    def _rise(self, hole: c.Index, key: c.Number, item: c.Index) -> None:
        while hole > 0:
            parent: c.Index = (hole - 1) >> 2
            if self.keys[parent] <= key:
                break
            self.keys[hole] = self.keys[parent]
            self.items[hole] = self.items[parent]
            hole = parent
        self.keys[hole] = key
        self.items[hole] = item

    @c.step
    def _sink_hole(self) -> c.Index:
        """Move the least children up from the root to a leaf, choosing them without branches."""
        hole: c.Long = 0
        child: c.Long = 1
        while child + 3 < self.size:
            left: c.Long = child + (self.keys[child + 1] < self.keys[child])
            right: c.Long = child + 2 + (self.keys[child + 3] < self.keys[child + 2])
            child = left + (right - left) * (self.keys[right] < self.keys[left])
            self.keys[hole] = self.keys[child]
            self.items[hole] = self.items[child]
            hole = child
            child = 4 * hole + 1
        if child < self.size:
            least: c.Long = child
            for child in range(least + 1, self.size):
                if self.keys[child] < self.keys[least]:
                    least = child
            self.keys[hole] = self.keys[least]
            self.items[hole] = self.items[least]
            hole = least
        return hole
