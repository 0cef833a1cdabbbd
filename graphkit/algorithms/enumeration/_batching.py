"""An iterator over what a kernel finds, without a call from Python for each item."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from itertools import chain
from typing import TypeVar

_Item = TypeVar("_Item")


def lazily(take: Callable[[int], list[_Item]]) -> Iterator[_Item]:
    """The items that `take(most)` gives until it has none. No more than twice as many are found as are asked for."""
    return chain.from_iterable(_batches(take))


def _batches(take: Callable[[int], list[_Item]]) -> Iterator[list[_Item]]:
    most = 1
    while batch := take(most):
        yield batch
        most = min(2 * most, 128)
