"""`simple_paths`, `simple_cycles` and `cycle_basis`."""

from __future__ import annotations

from array import array
from collections.abc import Iterator
from math import inf

from graphkit._core.aliases import Label, Number
from graphkit._core.numbers import as_number
from graphkit._core.path import Path
from graphkit._core.rows import build_csr
from graphkit._rows import Packed, pack
from graphkit.algorithms._depth_first import depth_first
from graphkit.algorithms._structure import pack_as
from graphkit.algorithms.connectivity._hopcroft_tarjan import pieces, separable_subtrees
from graphkit.algorithms.connectivity._tarjan_scc import tarjan_scc
from graphkit.algorithms.enumeration._batching import lazily
from graphkit.algorithms.enumeration._fundamental_cycles import FundamentalCycles
from graphkit.algorithms.enumeration._johnson import Johnson, edges_outside, on_cycles
from graphkit.algorithms.enumeration._listed_path import ListedPath
from graphkit.algorithms.measures._degree_order import by_falling_degree
from graphkit.algorithms.paths._neighborhood import neighborhood
from graphkit.algorithms.paths._within_reach import within_reach
from graphkit.errors import InvalidValueError
from graphkit.protocol import Graph, V


def simple_paths(graph: Graph[V], source: V, target: V, *, cutoff: int | None = None) -> Iterator[Path[V]]:
    """Yield every path from `source` to `target` that repeats no vertex, and has at most `cutoff` edges, lazily.

    Parallel edges make different paths, and a path's `length` is its weight. Dead ends are remembered, so that
    little time passes between two paths. O(V + E) time for each path, without a `cutoff`.

    Args:
        cutoff: The most edges that a path may have. With it, the graph may be endless.

    >>> [path.vertices for path in simple_paths(SimpleGraph([(0, 1), (1, 2), (0, 2)]), 0, 2)]
    [[0, 1, 2], [0, 2]]
    """
    limit = _limit(cutoff)
    if limit < inf and not hasattr(graph, "__len__"):  # It may be endless.
        graph = neighborhood(graph, source, limit)
        if target not in graph:
            return iter(())
    packed = pack(within_reach(graph, [source, target]))
    start, end = packed.number(source), packed.number(target)
    if start == end:
        return iter([Path([packed.labels[start]], [], 0)])
    if limit < 1:
        return iter(())
    search = Johnson(packed, int(min(limit, packed.vertex_count)))
    search.between(start, end)
    return lazily(search.take)


def simple_cycles(graph: Graph[V], *, cutoff: int | None = None) -> Iterator[Path[V]]:
    """Yield every cycle that repeats no edge or vertex, and has at most `cutoff` edges, lazily and once each.

    A cycle ends where it begins, and its `length` is its weight. A loop is a cycle, and so are two parallel
    undirected edges; parallel edges make different cycles. O(V + E) time for each cycle, without a `cutoff`.

    Args:
        cutoff: The most edges that a cycle may have.

    >>> [cycle.vertices for cycle in simple_cycles(SimpleGraph([(0, 1), (1, 0), (1, 1)]))]
    [[1, 0, 1], [1, 1]]
    """
    limit, packed = _limit(cutoff), pack(graph)
    if limit < 1:
        return iter(())
    search = Johnson(packed, int(min(limit, packed.vertex_count)))
    _narrow(search, packed, by_falling_degree(packed.rows()).order)

    def take(most: int) -> list[ListedPath[Label]]:
        while not (cycles := search.take(most)) and search.started < len(search.starts):
            _narrow(search, packed, array("i", search.starts[search.started :]))
        return cycles

    return lazily(take)


def cycle_basis(graph: Graph[V]) -> Iterator[Path[V]]:
    """Yield cycles of an undirected graph from which every other can be put together, and none that is not needed.

    There is one for each edge outside a breadth-first forest, so E - V + the number of components. It begins with
    that edge, and its `length` is its weight. O(V + E) time, and then each takes time in proportion to its edges.

    Raises:
        InvalidValueError: The graph is directed.

    >>> [cycle.vertices for cycle in cycle_basis(SimpleGraph([(0, 1), (1, 2), (2, 0), (2, 3)], directed=False))]
    [[1, 2, 0, 1]]
    """
    return lazily(FundamentalCycles(pack_as(graph, False, "cycle_basis")).take)


def _limit(cutoff: int | None) -> Number:
    limit = inf if cutoff is None else as_number(cutoff, "cutoff")
    if limit < 0:
        raise InvalidValueError(f"cutoff must be 0 or more, not {cutoff!r}")
    return limit


def _narrow(search: Johnson, packed: Packed, left: array[int]) -> None:
    """Have the search go on with the vertices that are `left`, in the parts of their subgraph that hold cycles."""
    size, ends = packed.vertex_count, packed.ends
    rows = packed.rows()
    if len(left) < size:
        rows = build_csr(
            ends, packed.edge_count, size, True, not packed.directed, edges_outside(ends, left, size)
        )
    if packed.directed:
        part, _ = tarjan_scc(rows)
    else:
        forest = depth_first(rows, -1)
        part, _ = pieces(forest, separable_subtrees(rows, forest, True))
    search.around(on_cycles(rows, part, left), part, not packed.directed)
