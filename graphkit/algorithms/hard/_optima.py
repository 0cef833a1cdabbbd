"""`maximum_clique` and `minimum_coloring`."""

from __future__ import annotations

from array import array

from graphkit._rows import pack
from graphkit.algorithms._merged import adjacent
from graphkit.algorithms.hard._dsatur import Dsatur
from graphkit.algorithms.hard._tomita import Tomita
from graphkit.algorithms.measures._batagelj_zaversnik import peel
from graphkit.algorithms.measures._first_fit import first_fit
from graphkit.protocol import Graph, V


def maximum_clique(graph: Graph[V]) -> list[V]:
    """The most vertices that are all joined to each other, in the graph's order. Loops and directions are ignored.

    A large sparse network is easy, and a dense one of several hundred vertices may not be. O(2^d V) branches at
    worst, where d is the greatest core number.

    >>> maximum_clique(SimpleGraph([(1, 2), (2, 3), (3, 1), (3, 4)]))
    [1, 2, 3]
    """
    packed = pack(graph)
    return packed.decode(sorted(Tomita(adjacent(packed)).solve()))


def minimum_coloring(graph: Graph[V]) -> dict[V, int]:
    """Colour the vertices 0, 1, 2... so that neighbours differ, with as few colours as can be.

    Loops and directions are ignored. It is quick where a clique has a vertex of each colour, as in many real
    networks. O(k^V) branches at worst for each number of colours k that it tries, after a `maximum_clique`.

    >>> len(set(minimum_coloring(cycle_graph(5)).values()))
    3
    """
    packed = pack(graph)
    rows = adjacent(packed)
    (cores, order), clique = peel(rows), Tomita(rows).solve()
    colors = first_fit(rows, order)
    # Try to do with one colour fewer, until that fails or the clique shows that it must.
    while (fewer := max(colors, default=0)) >= max(len(clique), 1):
        start = clique if all(cores[u] >= fewer for u in clique) else array("i")
        found = Dsatur(rows, cores, fewer).solve(start)
        if found is None:
            break
        colors = first_fit(rows, order, found)
    return dict(zip(packed.labels, colors))
