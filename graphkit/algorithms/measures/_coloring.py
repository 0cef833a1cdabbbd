"""`greedy_coloring`.

Its default order is that of Welsh and Powell, "An upper bound for the chromatic number of a graph and its
application to timetabling problems", 1967.
"""

from __future__ import annotations

from array import array
from collections.abc import Iterable

from graphkit._rows import pack
from graphkit.algorithms._neighbors import neighbors
from graphkit.algorithms.measures._degree_order import by_falling_degree
from graphkit.algorithms.measures._first_fit import first_fit
from graphkit.errors import InvalidValueError
from graphkit.protocol import Graph, V


def greedy_coloring(graph: Graph[V], *, order: Iterable[V] | None = None) -> dict[V, int]:
    """Colour the vertices 0, 1, 2... so that neighbours differ. It may use more colours than are needed.

    Each vertex in turn takes the least colour left to it. Loops and directions are ignored. O(V + E) time and
    space.

    Args:
        order: Every vertex once, in the order of colouring. By default, those with the most neighbours go first.

    Raises:
        InvalidValueError: `order` does not hold each vertex once.

    >>> greedy_coloring(SimpleGraph([("a", "b"), ("b", "c")], directed=False))
    {'a': 1, 'b': 0, 'c': 1}
    """
    packed = pack(graph)
    rows = neighbors(packed)
    if order is None:
        turns = by_falling_degree(rows).order
    else:
        turns = array("i", map(packed.number, order))
        if not len(turns) == len(set(turns)) == packed.vertex_count:
            raise InvalidValueError(f"order must hold each of the {packed.vertex_count} vertices once")
    return dict(zip(packed.labels, first_fit(rows, turns)))
