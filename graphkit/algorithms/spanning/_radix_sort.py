# compile: unchecked
"""Ordering a column of numbers: in C by a radix sort, and otherwise by `sorted`."""

from __future__ import annotations

from array import array

import graphkit._core.native as c
from graphkit._core.aliases import Column
from graphkit._core.arrays import empty, indices


def ascending(weights: Column) -> array[int]:
    """The positions of some numbers, from the least number to the greatest. Equal ones keep their order."""
    if c.NATIVE:  # noqa: SIM102 (the outer test is settled when the module is compiled or bundled)
        if type(weights) is array and weights:
            return _radix_order(array("q", weights.tobytes()), weights.typecode == "d")
    return array("i", sorted(range(len(weights)), key=weights.__getitem__))


def _radix_order(keys: c.Longs, floats: c.Flag) -> array[int]:
    """Sort by the leading 22 bits in which keys differ, eleven at a time, then by the rest. It overwrites `keys`."""
    size: c.Index = len(keys)
    order: c.Indices = empty("i", size)
    next_order: c.Indices = empty("i", size)
    next_keys: c.Longs = empty("q", size)
    magnitude: c.Long = 0x7FFFFFFFFFFFFFFF
    least: c.Long = magnitude
    varying: c.Long = 0  # the bits in which some keys differ
    i: c.Index
    shift: c.Index
    digit: c.Index
    for i in range(size):
        order[i] = i
        if floats and keys[i] < 0:
            keys[i] ^= magnitude  # This makes the bits of floats compare as integers do.
        least = min(least, keys[i])
    for i in range(size):
        keys[i] -= least  # From here on they are read without a sign.
        varying |= keys[i]
    top: c.Index = 64
    while top > 22 and not (varying >> (top - 1)) & 1:
        top -= 1
    for shift in range(top - 22, top, 11):
        if (varying >> shift) & 2047:
            place: c.Indices = indices(2049)
            with c.nogil:
                c.poll(size)
                for i in range(size):
                    place[((keys[i] >> shift) & 2047) + 1] += 1
                for digit in range(2048):
                    place[digit + 1] += place[digit]
                for i in range(size):
                    digit = (keys[i] >> shift) & 2047
                    next_keys[place[digit]] = keys[i]
                    next_order[place[digit]] = order[i]
                    place[digit] += 1
            keys, next_keys = next_keys, keys
            order, next_order = next_order, order
    if top > 22:
        _finish_runs(keys, order, top - 22)
    return c.whole(order)


def _finish_runs(keys: c.Longs, order: c.Indices, bits: c.Index) -> None:
    """Sort each run of keys that differ only in their lowest `bits`: a short one by insertion."""
    start: c.Index = 0
    i: c.Index
    while start < len(keys):
        stop: c.Index = start + 1
        rising: c.Flag = True
        while stop < len(keys) and keys[stop] >> bits == keys[start] >> bits:
            rising &= keys[stop - 1] <= keys[stop]
            stop += 1
        c.poll(stop - start)
        if not rising and stop - start > 64:
            moves: c.Indices = _radix_order(c.whole(keys)[start:stop], False)
            before: c.Indices = c.whole(order)[start:stop]
            for i in range(stop - start):
                order[start + i] = before[moves[i]]
        elif not rising:
            for i in range(start + 1, stop):
                key: c.Long = keys[i]
                position: c.Index = order[i]
                free: c.Index = i
                while free > start and keys[free - 1] > key:
                    keys[free], order[free] = keys[free - 1], order[free - 1]
                    free -= 1
                keys[free], order[free] = key, position
        start = stop
