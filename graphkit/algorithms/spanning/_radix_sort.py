# compile: unchecked
"""Ordering a column of numbers: in C by a least-significant-digit radix sort, and otherwise by `sorted`."""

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
    """Sort eleven bits at a time, skipping the digits in which all keys agree. It overwrites `keys`."""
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
    for shift in range(0, 64, 11):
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
    return c.whole(order)
