# compile: unchecked
"""Sets of small numbers as words. A word holds 63 of them, so that it is never negative, in C or in Python."""

from __future__ import annotations

import graphkit._core.native as c

WORD = 63


@c.step
def bit(place: c.Index) -> c.Long:
    """The word that holds just one place."""
    one: c.Long = 1
    return one << place


@c.step
def count_bits(word: c.Long) -> c.Index:
    """How many places a word holds."""
    if c.NATIVE:
        pairs: c.Long = 0x5555555555555555
        fours: c.Long = 0x3333333333333333
        eights: c.Long = 0x0F0F0F0F0F0F0F0F
        ones: c.Long = 0x0101010101010101
        word -= word >> 1 & pairs
        word = (word & fours) + (word >> 2 & fours)
        return ((word + (word >> 4)) & eights) * ones >> 56  # The product is meant to wrap round.
    else:
        return bin(word).count("1")
