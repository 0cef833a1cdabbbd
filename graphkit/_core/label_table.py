# compile: checked
"""The hash table from labels to their numbers, in compiled code. The interpreter uses a dict.

A dict would hold an `int` object for each number. Doing without saves a cache miss in each look-up, and more than
half of the memory.
"""

from __future__ import annotations

from typing import final

import graphkit._core.native as c
from graphkit._core.aliases import Label
from graphkit._core.arrays import indices


@c.direct
def fingerprint(label: Label) -> c.Index:
    """31 well-mixed bits of a label's hash. No two hashes in `range(2**31)` share one, as each step can be undone."""
    multiplier: c.Long = 0x2545F4914F6CDD1D  # The products are meant to wrap round.
    mixed: c.Long = hash(label)
    mixed = (mixed ^ (mixed >> 31) * multiplier >> 32) & 0x7FFFFFFF
    mixed = (mixed ^ mixed >> 16) * 0x5BD1E995 & 0x7FFFFFFF
    return (mixed ^ mixed >> 15) * 0x2C1B3C6D & 0x7FFFFFFF


@c.direct
def _is_small(label: Label) -> c.Flag:
    """Whether a label is an `int` in `range(2**31)`, which is its own hash."""
    integer: c.Long = label if type(label) is int and c.fits_long(label) else -1
    return integer >> 31 == 0


@c.direct
def _equal(stored: Label, label: Label) -> c.Flag:
    """A dict never compares keys whose hashes differ, so an error from comparing such keys is not passed on."""
    try:
        return bool(stored == label)
    except Exception:
        if hash(stored) == hash(label):
            raise
        return False


@final
@c.struct
class LabelTable:
    """Open addressing with linear probing. A slot is a fingerprint and a number, which is -1 if the slot is free.

    A match is confirmed by comparing with `labels[number]`. So labels may be popped off the end of that list without
    touching their slots, provided that `all_small`, which skips the comparison, is then cleared.

    A label's `__eq__` may run any code, even code that grows this table, so `slots` is read afresh after each
    comparison.
    """

    labels: list[Label]  # by number
    slots: c.Indices
    capacity: c.Long
    taken: c.Long
    all_small: c.Flag  # whether all labels are in `range(2**31)`, so that equal fingerprints mean a match

    def __init__(self, labels: list[Label]) -> None:
        """The labels must be distinct."""
        self.labels, self.capacity, self.taken = labels, 2 * len(labels) + 16, 0
        self.slots = indices(2 * self.capacity, -1)
        self.all_small = True
        number: c.Index
        for number in range(len(labels)):
            self.add(labels[number], fingerprint(labels[number]), number)

    @c.direct
    def find(self, label: Label, mark: c.Index) -> c.Index:
        """The number of a label whose fingerprint is `mark`, or -1."""
        slot: c.Long = mark * self.capacity >> 31
        while self.slots[2 * slot + 1] >= 0:
            number: c.Index = self.slots[2 * slot + 1]
            if self.slots[2 * slot] == mark and number < len(self.labels):
                if self.all_small and _is_small(label):  # That spares two cache misses.
                    return number
                stored = self.labels[number]
                if stored is label or _equal(stored, label):
                    return number
            slot = slot + 1 if slot + 1 < self.capacity else 0
        return -1

    @c.direct
    def add(self, label: Label, mark: c.Index, number: c.Index) -> None:
        """Enter a label that is not in the table."""
        self.all_small = self.all_small and _is_small(label)
        if 3 * self.taken >= 2 * self.capacity:
            self._grow()
        self._place(mark, number)

    @c.direct
    def _place(self, mark: c.Index, number: c.Index) -> None:
        slot: c.Long = mark * self.capacity >> 31
        while self.slots[2 * slot + 1] >= 0:
            slot = slot + 1 if slot + 1 < self.capacity else 0
        self.slots[2 * slot] = mark
        self.slots[2 * slot + 1] = number
        self.taken += 1

    @c.direct
    def renumber(self, mark: c.Index, old: c.Index, new: c.Index) -> None:
        """Give a label that is in the table another number."""
        slot: c.Long = mark * self.capacity >> 31
        while self.slots[2 * slot + 1] >= 0:
            if self.slots[2 * slot] == mark and self.slots[2 * slot + 1] == old:
                self.slots[2 * slot + 1] = new
            slot = slot + 1 if slot + 1 < self.capacity else 0

    @c.direct
    def prefetch(self, mark: c.Index) -> None:
        """Start loading the slot where a look-up will begin."""
        c.prefetch(self.slots, 2 * (mark * self.capacity >> 31))

    @c.direct
    def _grow(self) -> None:
        """Slots lie roughly in the order of their fingerprints, so this reads and writes memory in order."""
        old: c.Indices = self.slots
        self.slots = indices(4 * self.capacity, -1)
        self.capacity, self.taken = 2 * self.capacity, 0
        slot: c.Long
        for slot in range(len(old) // 2):
            if 0 <= old[2 * slot + 1] < len(self.labels):
                self._place(old[2 * slot], old[2 * slot + 1])
