"""The potentials of `DisjointSets`: values of which only the differences within each set are known."""

from __future__ import annotations

import sys
from collections.abc import Callable, Sequence
from typing import Any

from graphkit._core.aliases import Number
from graphkit._core.numbers import as_finite
from graphkit.errors import InvalidValueError

Difference = Any
"""A number, or an element of a user's group."""
Group = tuple[Callable[[Difference, Difference], Difference], Callable[[Difference], Difference], Difference]


def _sum(a: Number, b: Number) -> Number:
    """`a + b`, which a `Decimal` would round."""
    if "numbers" in sys.modules and "Decimal" in (type(a).__name__, type(b).__name__):
        from decimal import MAX_PREC, Context

        try:
            return Context(MAX_PREC).add(a, b)
        except TypeError:
            raise InvalidValueError("Decimal cannot be added to float or Fraction; use one kind") from None
    return a + b


def _negative(a: Number) -> Number:
    return a.copy_negate() if hasattr(a, "copy_negate") else -a


def checked_group(group: Group) -> Group:
    """Refuse a `group=` that is not two functions and a value."""
    if not (isinstance(group, (tuple, list)) and len(group) == 3 and all(map(callable, group[:2]))):
        raise InvalidValueError(f"group must be (add, negate, zero), not {group!r:.80}")
    return group[0], group[1], group[2]


class Potentials:
    """An item's potential is its parent's plus its offset. The order of a sum is kept, so it need not commute."""

    def __init__(self, group: Group | None) -> None:
        self.of_numbers = group is None
        operations: Group = (_sum, _negative, 0) if group is None else group
        self.add, self.negate, self.zero = operations
        self.offsets: dict[int, Difference] = {}  # by item; zero if missing, and unused at a root
        self._scales: dict[int, Number] = {}  # for each float among them: the `_scale` that it was rounded at

    def of(self, parent: Sequence[int], u: int) -> Difference:
        """An item's potential, where its root's is zero."""
        total = self.zero
        while parent[u] >= 0:
            total = self.add(self.offsets.get(u, self.zero), total)
            u = parent[u]
        return total

    def between(self, parent: Sequence[int], u: int, v: int) -> Difference:
        """What must be added to one item's potential to give another's."""
        return self.add(self.negate(self.of(parent, u)), self.of(parent, v))

    def checked(self, difference: Difference) -> Difference:
        """A user's difference, which is zero if none is given."""
        if difference is None:
            return self.zero
        if self.of_numbers:
            return as_finite(difference, "a difference")
        return self.add(self.zero, difference)  # In the form that sums have: -1 becomes 4, modulo 5.

    def _scale(self, parent: Sequence[int], u: int, v: int, difference: Number) -> Number:
        """The greatest magnitude among the numbers that went into two potentials and a difference."""
        scale = abs(difference)
        for item in (u, v):
            while parent[item] >= 0:
                scale = max(scale, abs(self.offsets.get(item, 0)), self._scales.get(item, 0))
                item = parent[item]
        return scale

    def agrees(self, parent: Sequence[int], u: int, v: int, difference: Difference) -> bool:
        """Whether two items of one set differ by `difference`. Floats may be off by 1e-12 of their scale."""
        known = self.between(parent, u, v)
        if self.of_numbers and float in (type(known), type(difference)):
            return bool(abs(_sum(known, -difference)) * 10**12 <= self._scale(parent, u, v, difference))
        return bool(known == difference)

    def prepare(self, parent: Sequence[int], u: int, v: int, difference: Difference, root: int) -> None:
        """Set the offset that `root`, the root of `v`, needs under the root of `u` for `v - u` to be `difference`."""
        offset = self.add(self.add(self.of(parent, u), difference), self.negate(self.of(parent, v)))
        self.offsets[root] = offset
        if self.of_numbers and type(offset) is float:
            self._scales[root] = self._scale(parent, u, v, difference)

    def forget(self, root: int) -> None:
        """Note that an item is a root again."""
        self.offsets.pop(root, None)
        self._scales.pop(root, None)
