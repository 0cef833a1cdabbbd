"""Graphs of standard shapes. Every edge weighs 1."""

from __future__ import annotations

from array import array

from graphkit._core.aliases import Column
from graphkit._core.arrays import filled
from graphkit._core.limits import MAX_EDGES, MAX_VERTICES
from graphkit._core.numbers import as_count
from graphkit.backends._choice import BackendChoice
from graphkit.errors import LimitError
from graphkit.generators._patterns import all_pairs, chain, lattice
from graphkit.graphs import MultiGraph
from graphkit.graphs._variants import multigraph_over


def check_size(n: int, m: int) -> None:
    """Refuse a graph that is past the limits, before any of it is made."""
    if n > MAX_VERTICES or m > MAX_EDGES:
        raise LimitError(f"{n} vertices and {m} edges pass the limits of {MAX_VERTICES} and {MAX_EDGES}")


def graph_of(
    n: int, ends: array[int], directed: bool, backend: BackendChoice, weights: Column | None = None
) -> MultiGraph[int]:
    """The graph on `0..n-1` whose edges have these interleaved ends. It keeps the arrays.

    The backend indexes them on the first look-up, which an algorithm that reads the whole graph never makes.
    """
    weights = filled("q", len(ends) // 2, 1) if weights is None else weights
    return multigraph_over(n, ends, weights, directed, backend)


def _chain(n: int, closed: bool, step: int, directed: bool, backend: BackendChoice) -> MultiGraph[int]:
    n = as_count(n, "n")
    m = n if closed else max(n - 1, 0)
    check_size(n, m)
    return graph_of(n, chain(m, step, n), directed, backend)


def path_graph(n: int, *, directed: bool = False, backend: BackendChoice = "hashlist") -> MultiGraph[int]:
    """`n` vertices, each joined to the next. O(n).

    >>> [edge[:2] for edge in path_graph(3).edges()]
    [(0, 1), (1, 2)]
    """
    return _chain(n, False, 1, directed, backend)


def cycle_graph(n: int, *, directed: bool = False, backend: BackendChoice = "hashlist") -> MultiGraph[int]:
    """`n` vertices in a ring of `n` edges, so one vertex has a loop and two have two edges. O(n).

    >>> [edge[:2] for edge in cycle_graph(3).edges()]
    [(0, 1), (1, 2), (2, 0)]
    """
    return _chain(n, True, 1, directed, backend)


def star_graph(n: int, *, directed: bool = False, backend: BackendChoice = "hashlist") -> MultiGraph[int]:
    """`n` vertices in all, with an edge from 0 to each of the others. O(n).

    >>> [edge[:2] for edge in star_graph(3).edges()]
    [(0, 1), (0, 2)]
    """
    return _chain(n, False, 0, directed, backend)


def complete_graph(n: int, *, directed: bool = False, backend: BackendChoice = "hashlist") -> MultiGraph[int]:
    """`n` vertices with an edge between every two: one each way, if `directed`. O(n²).

    >>> complete_graph(4).edge_count
    6
    """
    n = as_count(n, "n")
    m = n * (n - 1) // (1 if directed else 2)
    check_size(n, m)
    return graph_of(n, all_pairs(m, n, directed), directed, backend)


def grid_graph(
    rows: int, columns: int, *, directed: bool = False, backend: BackendChoice = "hashlist"
) -> MultiGraph[int]:
    """A grid whose cell `(r, c)` is the vertex `r * columns + c`. Edges lead right and down. O(V).

    Args:
        rows: How many rows there are.
        columns: How many cells each has.

    >>> list(grid_graph(3, 3).neighbors(4))
    [1, 3, 5, 7]
    """
    rows, columns = as_count(rows, "rows"), as_count(columns, "columns")
    n = rows * columns
    if not n:  # The other side may be of any length, even one that is too long for the kernel.
        rows = columns = 0
    m = 2 * n - rows - columns
    check_size(n, m)
    return graph_of(n, lattice(m, rows, columns), directed, backend)
