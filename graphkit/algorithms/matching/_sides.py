"""The two sides of a bipartite graph: as the user gave them, or as its edges decide; and its least cover."""

from __future__ import annotations

from array import array
from collections.abc import Iterable, Sequence

from graphkit._core.aliases import Label
from graphkit._core.arrays import indices
from graphkit._core.rows import Rows
from graphkit._rows import Packed
from graphkit.algorithms._breadth_first import breadth_first, two_colouring
from graphkit.algorithms.matching._bipartite_push_relabel import BipartitePushRelabel
from graphkit.algorithms.matching._edge_scans import edge_within
from graphkit.errors import InvalidValueError


def sides(packed: Packed, left: Iterable[Label] | None) -> array[int]:
    """By vertex, 0 on the left and 1 on the right, so that every edge joins the two."""
    if left is None:
        side = two_colouring(breadth_first(packed.undirected_rows()))
    elif not isinstance(left, Iterable):
        raise InvalidValueError(f"left must list the vertices of one side, not be {left!r}")
    else:
        side = indices(packed.vertex_count, 1)
        for label in left:
            side[packed.number(label)] = 0
    edge = edge_within(packed.ends, side)
    if edge >= 0:
        fault = "closes an odd cycle" if left is None else "has both ends on one side"
        raise InvalidValueError(f"the graph must be bipartite, but {packed.describe(edge)} {fault}")
    return side


def minimum_cover(rows: Rows, side: array[int]) -> list[int]:
    """The fewest vertices that touch every edge of a bipartite graph."""
    mate, height = BipartitePushRelabel(rows, side).solve()
    lefts = [u for u, v in enumerate(mate) if v >= 0 and not side[u]]
    return cover_of(lefts, [mate[u] for u in lefts], height)


def cover_of(lefts: Iterable[int], rights: Iterable[int], height: Sequence[int]) -> list[int]:
    """König's cover, from the pairs of a maximum matching and the heights that push-relabel has left.

    It has one vertex of each pair: the left one if an alternating path leads from the right one to a free right
    vertex, and otherwise the right one.
    """
    return [u if height[v] < len(height) else v for u, v in zip(lefts, rights)]
