"""Ordering a directed graph that has no cycle."""

from __future__ import annotations

from array import array
from collections.abc import Callable, Iterator
from typing import Any

from graphkit._rows import Packed
from graphkit.algorithms._structure import pack_as, path_through
from graphkit.algorithms.traversal._back_edge import first_cycle
from graphkit.algorithms.traversal._kahn import generation_starts, kahn, kahn_by_priority
from graphkit.errors import CycleError, InvalidValueError
from graphkit.protocol import Graph, V


def topological_sort(graph: Graph[V], *, key: Callable[[V], Any] | None = None) -> list[V]:
    """Order the vertices of a directed graph so that every edge points forward.

    A vertex is free once all its predecessors have been taken. Vertices come as they become free, at first in
    insertion order. O(V + E) time, plus O(V log V) with `key`, and O(V) space.

    Args:
        key: A function of a vertex. With it, the free vertex of least key always comes next.

    Raises:
        CycleError: The graph has a cycle, which the error's `cycle` holds.

    >>> topological_sort(SimpleGraph([("wash", "dry"), ("dry", "fold")]))
    ['wash', 'dry', 'fold']
    """
    packed, order = pack_acyclic(graph, "topological_sort")
    if key is not None:
        if not callable(key):
            raise InvalidValueError(f"key must be a function of a vertex, not {key!r}")
        keys = list(map(key, packed.labels))
        ranked = array("i", sorted(range(len(keys)), key=keys.__getitem__))
        order = kahn_by_priority(packed.rows(), ranked)
    return packed.decode(order)


def topological_generations(graph: Graph[V]) -> Iterator[list[V]]:
    """Yield the vertices of a directed graph in rounds: each comes in the round after its last predecessor's.

    The vertices of one round need not wait for each other. O(V + E) time, at the call.

    Raises:
        CycleError: The graph has a cycle, which the error's `cycle` holds.

    >>> list(topological_generations(SimpleGraph([("wash", "dry"), ("shop", "cook"), ("dry", "cook")])))
    [['wash', 'shop'], ['dry'], ['cook']]
    """
    packed, order = pack_acyclic(graph, "topological_generations")
    labels, starts = packed.decode(order), generation_starts(packed.rows(), order)
    return map(labels.__getitem__, map(slice, starts, starts[1:]))


def pack_acyclic(graph: Graph[V], name: str) -> tuple[Packed, array[int]]:
    """Pack a graph for the function `name`, which allows no cycle, and find a topological order."""
    packed = pack_as(graph, True, name)
    order = kahn(packed.rows())
    if len(order) < packed.vertex_count and (found := first_cycle(packed.rows())):
        cycle = path_through(packed, *found)
        raise CycleError(f"{name} needs a graph without cycles, but {cycle[0]!r} is on one", cycle)
    return packed, order
