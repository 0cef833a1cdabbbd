# compile: unchecked
"""Random integers. A seed gives the same ones compiled and interpreted, and in every release."""

from __future__ import annotations

from array import array
from typing import TYPE_CHECKING

import graphkit._core.native as c
from graphkit._core.aliases import Column
from graphkit._core.arrays import empty, filled
from graphkit._core.numbers import as_column

if TYPE_CHECKING:
    from random import Random


@c.struct
class RandomStream:
    """Draws from a `random.Random`, and uses up its bits as that class's own methods would."""

    rng: Random
    stock: c.Text  # Compiled code draws the next 32-bit words in bulk, and keeps them here.
    used: c.Index  # the bytes of `stock` that have been read

    def __init__(self, rng: Random) -> None:
        self.rng, self.stock, self.used = rng, b"", 0

    @c.direct
    def bits(self, count: c.Index) -> c.Long:
        """From 1 to 32 random bits."""
        if c.NATIVE:
            if self.used == len(self.stock):
                self.stock, self.used = self.rng.randbytes(min(2 * self.used + 256, 1 << 15)), 0
                c.poll(1 << 16)
            i: c.Index = self.used
            word: c.Long = self.stock[i + 3]
            self.used += 4
            return (
                word << 24 | self.stock[i + 2] << 16 | self.stock[i + 1] << 8 | self.stock[i]
            ) >> 32 - count
        else:
            return self.rng.getrandbits(count)

    @c.direct
    def below(self, bound: c.Long) -> c.Long:
        """A uniform integer in `range(bound)`, by rejection."""
        length: c.Index = c.bit_length(bound)
        value: c.Long = bound
        while value >= bound:
            value = self.bits(min(length, 32))
            if length > 32:
                value |= self.bits(length - 32) << 32
        return value

    def between(self, least: int, most: int, count: c.Long) -> Column:
        """A column of integers from `least` to `most`, both included."""
        i: c.Long
        if max(-least, most) >> 61:
            return as_column([least + self.below_huge(most - least + 1) for _ in range(count)], "weights")
        values: c.Longs = empty("q", count)
        offset: c.Long = least
        bound: c.Long = most - least + 1
        for i in range(count):
            values[i] = offset + self.below(bound)
        return c.whole(values)

    def below_huge(self, bound: int) -> int:
        """`below`, for a bound of any size."""
        length, value = bound.bit_length(), bound
        while value >= bound:
            value = 0
            for done in list(range(0, length, 32)):  # With a bare range, C would do the shift and overflow.
                value |= self.bits(min(length - done, 32)) << done
        return value

    def sample(self, bound: c.Long, count: c.Long) -> array[int]:
        """`count` different numbers below `bound`. It picks its method as `Random.sample` does."""
        slots: c.Long = 1
        while slots < 3 * count:
            slots *= 4
        if bound <= 21 + slots * (count > 5):
            return self.sample_from_pool(bound, count)
        while slots > 3 * count + 1:
            slots //= 2
        return self.sample_by_rejection(bound, count, slots)

    def sample_from_pool(self, bound: c.Long, count: c.Long) -> array[int]:
        """Draw from a list of the numbers that are left. That suits a sample that takes many of them."""
        chosen: c.Longs = empty("q", count)
        pool: c.Longs = empty("q", bound)
        i: c.Long
        for i in range(bound):
            pool[i] = i
        for i in range(count):
            place: c.Long = self.below(bound - i)
            chosen[i], pool[place] = pool[place], pool[bound - i - 1]
        return c.whole(chosen)

    def sample_by_rejection(self, bound: c.Long, count: c.Long, slots: c.Long) -> array[int]:
        """Draw all that are missing and drop the repeats, until there are enough. `slots` is a power of two."""
        chosen: c.Longs = empty("q", count)
        taken: c.Longs = filled("q", slots, -1)  # a hash table, in which a random number is its own hash
        kept: c.Long = 0
        i: c.Long
        place: c.Long
        while kept < count:
            for i in range(kept, count):
                chosen[i] = self.below(bound)
            for i in range(kept, count):
                if c.NATIVE:
                    c.prefetch(taken, chosen[min(i + 16, count - 1)] & (slots - 1))
                    c.poll(16)
                place = chosen[i] & (slots - 1)
                while taken[place] >= 0 and taken[place] != chosen[i]:
                    place = (place + 1) & (slots - 1)
                if taken[place] < 0:
                    taken[place] = chosen[kept] = chosen[i]
                    kept += 1
        return c.whole(chosen)
