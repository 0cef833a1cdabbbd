# compile: checked
"""Topological orders, longest paths and dominators over NetworkX's own dicts."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from heapq import heapify, heappop, heappush
from typing import Any

import networkx as nx

import graphkit._core.native as c
from graphkit._core.aliases import Label, Number
from graphkit.interop._networkx.kernels.live import attribute
from graphkit.interop._networkx.kernels.walks import Adjacency

_UNSORTED = "Graph contains a cycle or graph changed during iteration"
_CHANGED = "Graph changed during iteration"


@c.direct
def _count_predecessors(predecessors: Adjacency, in_degree: dict[Label, int]) -> list[Label]:
    """Record each nonzero in-degree in `in_degree`, and return the vertices that have no predecessor."""
    free = []
    for v, row in predecessors.items():
        count = len(row)
        if count:
            in_degree[v] = count
        else:
            free.append(v)
    return free


@c.direct
def _release(rows: Adjacency, u: Label, in_degree: dict[Label, int], free: list[Label]) -> None:
    """Take `u` off its successors' in-degrees, and append to `free` those that reach 0, as in Kahn's algorithm."""
    if u not in rows:
        raise RuntimeError(_CHANGED)
    for v in rows[u]:
        count = in_degree.get(v)
        if count is None:
            raise RuntimeError(_CHANGED)
        if count == 1:
            free.append(v)
            del in_degree[v]
        else:
            in_degree[v] = count - 1
    c.poll(256)


def generations(rows: Adjacency, predecessors: Adjacency) -> Iterator[list[Label]]:
    in_degree: dict[Label, int] = {}
    following = _count_predecessors(predecessors, in_degree)
    while following:
        generation, following = following, []
        for u in generation:
            _release(rows, u, in_degree, following)
        yield generation
    if in_degree:
        raise nx.NetworkXUnfeasible(_UNSORTED)


def least_first(
    rows: Adjacency, predecessors: Adjacency, key: Callable[[Label], Any] | None
) -> Iterator[Label]:
    """The topological order that always takes the least key, and among equal keys the oldest vertex."""
    places = dict(zip(rows, range(len(rows))))
    in_degree: dict[Label, int] = {}
    heap = [
        (v if key is None else key(v), places[v], v) for v in _count_predecessors(predecessors, in_degree)
    ]
    heapify(heap)
    while heap:
        u = heappop(heap)[2]
        free: list[Label] = []
        _release(rows, u, in_degree, free)
        for v in free:
            try:
                heappush(heap, (v if key is None else key(v), places[v], v))
            except TypeError as error:
                advice = "Consider using `key=` parameter to resolve ambiguities in the sort order."
                raise TypeError(f"{error}\n{advice}") from error
        yield u
    if in_degree:
        raise nx.NetworkXUnfeasible(_UNSORTED)


@c.dual
def heaviest(data: Any, multigraph: c.Flag, key: object, default: Number) -> Number:
    """The weight of an edge, and of parallel edges the first of the greatest."""
    if multigraph:
        return max([attribute(one, key, default) for one in data.values()])
    return attribute(data, key, default)


def longest_path(
    predecessors: Adjacency, order: Iterable[Label], multigraph: c.Flag, key: object, default: Number
) -> list[Label]:
    """The first of the longest paths that start anywhere. Python adds the weights, whatever they are."""
    lengths: dict[Label, Number] = {}
    parents: dict[Label, Label] = {}
    for v in order:
        longest, parent = 0, None
        for u, data in predecessors[v].items():
            length = lengths[u] + heaviest(data, multigraph, key, default)
            if parent is None or length > longest:
                longest, parent = length, u
        lengths[v], parents[v] = (longest, parent) if longest >= 0 else (0, None)
        c.poll(256)
    path = [max(lengths, key=lengths.__getitem__)]
    while parents[path[-1]] is not None:
        path.append(parents[path[-1]])
    return path[::-1]


def dominators(predecessors: Adjacency, order: list[Label]) -> dict[Label, Label]:
    """The immediate dominator of each vertex after the first, given those that it reaches in reverse postorder.

    Cooper, Harvey and Kennedy, "A Simple, Fast Dominance Algorithm", 2001.
    """
    places = dict(zip(order, range(len(order))))
    rows = [[places[tail] for tail in predecessors[head] if tail in places] for head in order]
    above = [0] + [-1] * (len(order) - 1)
    settled: c.Flag = False
    v: c.Long
    u: c.Long
    while not settled:
        settled = True
        for v in range(1, len(order)):
            common: c.Long = -1
            for u in rows[v]:
                if above[u] < 0:
                    continue
                while common >= 0 and u != common:
                    c.poll(8)
                    u, common = min(u, common), above[max(u, common)]
                common = u
            if above[v] != common:
                above[v], settled = common, False
    return {order[v]: order[above[v]] for v in range(1, len(order))}
