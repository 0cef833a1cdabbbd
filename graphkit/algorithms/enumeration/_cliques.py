"""`maximal_cliques` and `cliques`."""

from __future__ import annotations

from collections.abc import Iterator

from graphkit._core.numbers import as_count
from graphkit._rows import pack
from graphkit.algorithms._merged import adjacent
from graphkit.algorithms.enumeration._batching import lazily
from graphkit.algorithms.enumeration._bron_kerbosch import AllCliques, BronKerbosch
from graphkit.errors import InvalidValueError
from graphkit.protocol import Graph, V


def maximal_cliques(graph: Graph[V]) -> Iterator[list[V]]:
    """Yield, lazily, every group of vertices that are all joined to each other and that no other vertex could join.

    Loops and directions are ignored. O(dV 3^(d/3)) time for all of them, where d is the greatest core number.

    >>> sorted(map(sorted, maximal_cliques(SimpleGraph([(1, 2), (2, 3), (3, 1), (3, 4)]))))
    [[1, 2, 3], [3, 4]]
    """
    packed = pack(graph)
    return lazily(BronKerbosch(adjacent(packed), packed.labels).take)


def cliques(graph: Graph[V], size: int | None = None) -> Iterator[list[V]]:
    """Yield, lazily, every group of `size` vertices that are all joined to each other; by default, of any size.

    Loops and directions are ignored. O(E d^(size - 2)) time for all of one size, where d is the greatest core
    number.

    Args:
        size: How many vertices each clique has: 3 lists the triangles. `None` lists every size.

    >>> [sorted(triangle) for triangle in cliques(SimpleGraph([(1, 2), (2, 3), (3, 1), (3, 4)]), 3)]
    [[1, 2, 3]]
    """
    if size is not None and not as_count(size, "size"):
        raise InvalidValueError("size must be 1 or more, not 0")
    packed = pack(graph)
    wanted = -1 if size is None else min(as_count(size, "size") - 1, packed.vertex_count)
    return lazily(AllCliques(adjacent(packed), packed.labels, wanted).take)
