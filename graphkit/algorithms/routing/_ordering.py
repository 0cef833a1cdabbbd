"""Making a graph's hierarchy, unless it would cost more than it could ever save."""

from __future__ import annotations

from array import array
from collections.abc import Callable
from math import isqrt

from graphkit._core.rows import Rows
from graphkit.algorithms.routing._dissection import Dissection
from graphkit.algorithms.routing._hierarchy import Hierarchy

Progress = Callable[[int, int], object]

# For each vertex and edge of the graph. New York's roads need 1.2 arcs and 7 triangles, a 300 x 300 grid 7 and 400.
_MOST_ARCS, _MOST_TRIANGLES = 32, 8000


def spare_ranks(size: int) -> int:
    """How many vertices may be added to a graph before it needs a new hierarchy, and how many links."""
    return min(512, 16 + size // 8)


def contraction_order(rows: Rows, progress: Progress | None) -> array[int] | None:
    """A nested dissection order, or None as soon as a separator is too large for a nearly planar graph."""
    size, dissection = len(rows.stop), Dissection(rows)
    dissection.thin_out()
    most = max(48, 5 * isqrt(dissection.size) // 2)
    while True:
        if not dissection.advance(size // 8 + 1, most):
            return None
        if progress is not None:
            progress(dissection.placed, size)
        if dissection.placed == size:
            return array("i", dissection.order)


def hierarchy_of(rows: Rows, order: array[int]) -> Hierarchy | None:
    """The hierarchy of an order, or None if it would be too large. Its size is checked as it grows."""
    hierarchy, scale = (
        Hierarchy(rows, order, spare_ranks(len(order))),
        len(order) + len(rows.targets) // 2 + 1000,
    )
    # No row is longer than the tree is high, and a place in a row must fit 16 bits.
    fits = hierarchy.height < 1 << 16 and hierarchy.contract(rows, min(_MOST_ARCS * scale, 1 << 29))
    return hierarchy if fits and hierarchy.triangles <= _MOST_TRIANGLES * scale else None
