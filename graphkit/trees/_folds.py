"""Dynamic programmes over a whole tree."""

from __future__ import annotations

from collections.abc import Callable
from typing import TypeVar

from graphkit._core.aliases import Number
from graphkit.trees._layout import Layout

_T = TypeVar("_T")


def longest_path(layout: Layout, up: list[Number]) -> tuple[int, int]:
    """The ends of a heaviest path, where `up[v]` weighs the edge above `v`."""
    parent = layout.parent
    height = [0] * len(up)  # the weight of the heaviest path down from each vertex
    bottom = list(range(len(up)))  # where that path ends
    best, start, end = 0, 0, 0
    for v in layout.order[:0:-1]:
        u, through = parent[v], height[v] + up[v]
        if height[u] + through > best:
            best, start, end = height[u] + through, bottom[u], bottom[v]
        if through > height[u]:
            height[u], bottom[u] = through, bottom[v]
    return start, end


def isomorphism_classes(layout: Layout) -> list[int]:
    """Each subtree's class, which the sorted classes of its children decide.

    Aho, Hopcroft and Ullman, "The design and analysis of computer algorithms", 1974.
    """
    classes = [0] * layout.reached
    known: dict[tuple[int, ...], int] = {(): 0}
    depth = layout.depth
    waiting: list[int] = []  # the vertices whose parents are still to come, so that children lie on top
    for v in layout.order[::-1]:
        children = []
        while waiting and depth[waiting[-1]] > depth[v]:
            children.append(classes[waiting.pop()])
        children.sort()
        classes[v] = known.setdefault(tuple(children), len(known))
        waiting.append(v)
    return classes


def fold_every_root(
    layout: Layout,
    merge: Callable[[_T, _T], _T],
    identity: _T,
    carry: Callable[[_T, int, bool], _T],
    finish: Callable[[_T, int], _T],
) -> list[_T]:
    """Each vertex's value as the root. `carry(value, v, downward)` takes a value over the edge above `v`."""
    parent, order = layout.parent, layout.order
    below = [identity] * len(order)  # from all children
    later = below[:]  # from the siblings after this vertex
    lifted = below[:]  # from this vertex to its parent
    for v in order[:0:-1]:
        lifted[v] = carry(finish(below[v], v), v, False)
        later[v] = below[parent[v]]
        below[parent[v]] = merge(lifted[v], later[v])
    earlier = [identity] * len(order)  # from the parent, and from the children visited so far
    for v in order:
        u = parent[v]
        if u >= 0:
            earlier[v] = carry(finish(merge(earlier[u], later[v]), u), v, True)
            earlier[u] = merge(earlier[u], lifted[v])
        below[v] = finish(merge(earlier[v], below[v]), v)
    return below
