"""`steiner_tree`."""

from __future__ import annotations

from array import array
from collections.abc import Iterable
from typing import Literal

from graphkit._core.aliases import Column
from graphkit._core.arithmetic import Arithmetic
from graphkit._core.arrays import take
from graphkit._core.table import pairs_at
from graphkit._core.union_find import components
from graphkit._rows import Packed
from graphkit.algorithms._nonnegative import check_non_negative
from graphkit.algorithms._structure import pack_as
from graphkit.algorithms.hard._dreyfus_wagner import SteinerTables
from graphkit.algorithms.hard._steiner_result import SteinerTree
from graphkit.algorithms.spanning._kruskal import kruskal
from graphkit.algorithms.spanning._radix_sort import ascending
from graphkit.errors import InvalidValueError, LimitError, NoPathError
from graphkit.protocol import Graph, V, Weight

_METHODS = ("auto", "exact", "approximate")
_MOST_STEPS = 10**9  # that "auto" spends on being exact: a few seconds, compiled
_MOST_ENTRIES = 1 << 28  # of the exact method's tables, at 12 bytes each


def steiner_tree(
    graph: Graph[V],
    terminals: Iterable[V],
    *,
    method: Literal["auto", "exact", "approximate"] = "auto",
    weight: Weight = None,
) -> SteinerTree:
    """Find light edges that join some `terminals` of an undirected graph, by way of any other vertices.

    For k terminals, `"exact"` gives the lightest in O(3^k V + 2^k E log V), and `"approximate"` at most twice their
    weight in O(E log V). `"auto"` is exact where that takes a few seconds. The result's `exact` says which it is.

    Args:
        terminals: The vertices that the tree must join.
        method: `"auto"`, `"exact"` or `"approximate"`.

    Raises:
        NoPathError: No path joins two of the terminals.
        NegativeWeightError: A weight is negative.
        LimitError: The exact method's tables would have over 2^28 entries.

    >>> roads = WeightedGraph([(1, 0, 2), (2, 0, 2), (3, 0, 2), (1, 2, 3), (2, 3, 4)], directed=False)
    >>> steiner_tree(roads, [1, 2, 3])
    <SteinerTree: 3 edges of weight 6, exact>
    """
    if not (isinstance(method, str) and method in _METHODS):
        raise InvalidValueError(f"method must be one of {list(_METHODS)}, not {method!r}")
    if not isinstance(terminals, Iterable):
        raise InvalidValueError(f"terminals must list some vertices, not be {terminals!r}")
    packed = pack_as(graph, False, "steiner_tree")
    numbers, size = array("i", sorted(set(map(packed.number, terminals)))), packed.vertex_count
    weights = packed.weights(weight)
    arithmetic = check_non_negative(packed, weights, "steiner_tree").arithmetic(3)
    lengths = arithmetic.convert_all(weights)
    edges = _approximate(packed, lengths, numbers, arithmetic)
    # That is a shortest path if there are two terminals, and a spanning tree if all vertices are.
    exact = len(numbers) <= 2 or len(numbers) == size
    if not exact and method != "approximate":
        others = min(len(numbers) - 1, 64)
        steps = 3**others * size // 2 + 2**others * (100 * size + 10 * packed.edge_count)
        exact = method == "exact" or steps <= _MOST_STEPS
        if exact and 2**others * size > _MOST_ENTRIES:
            raise LimitError(
                f"{len(numbers)} terminals are too many to be exact in this graph; leave method= out"
            )
        if exact:
            edges = _tables(packed, lengths, 2**others, arithmetic).exact(numbers)
    return SteinerTree(packed, _pruned_tree(packed, lengths, numbers, edges), weights, weight, numbers, exact)


def _tables(packed: Packed, lengths: Column, count: int, arithmetic: Arithmetic) -> SteinerTables:
    rows = packed.rows()
    return arithmetic.kernel(SteinerTables)(rows, packed.ends, take(lengths, rows.edges), count, arithmetic)


def _approximate(packed: Packed, lengths: Column, terminals: array[int], arithmetic: Arithmetic) -> list[int]:
    """The edges of the paths that make a minimum spanning tree of the terminals."""
    tables, size = _tables(packed, lengths, 1, arithmetic), packed.vertex_count
    tables.regions(terminals)
    pairs, ways, positions = tables.borders(arithmetic)
    chosen = kruskal(pairs, ascending(ways), size, len(ways))
    if len(chosen) < len(terminals) - 1:
        part, _ = components(pairs, len(ways), size)
        u, v = packed.decode([terminals[0], next(u for u in terminals if part[u] != part[terminals[0]])])
        raise NoPathError(f"no path joins the terminals {u!r} and {v!r}")
    bridges = take(positions, chosen)
    return [*bridges, *tables.trace(list(pairs_at(packed.ends, bridges)))]


def _pruned_tree(packed: Packed, lengths: Column, terminals: array[int], edges: list[int]) -> array[int]:
    """A minimum spanning tree of the vertices that some edges touch, without the branches that hold no terminal."""
    ends, rows = packed.ends, packed.rows()
    touched = set(pairs_at(ends, array("i", edges)))
    arcs = (arc for u in touched for arc in range(rows.first[u], rows.stop[u]))
    among = array("i", sorted({rows.edges[arc] for arc in arcs if rows.targets[arc] in touched}))
    tree = kruskal(ends, take(among, ascending(take(lengths, among))), packed.vertex_count, packed.edge_count)
    at: dict[int, set[int]] = {u: set() for u in touched}
    for edge in tree:
        at[ends[2 * edge]].add(edge)
        at[ends[2 * edge + 1]].add(edge)
    spare = touched.difference(terminals)
    leaves = [u for u in spare if len(at[u]) == 1]
    for u in leaves:
        edge = at[u].pop()
        v = ends[2 * edge] ^ ends[2 * edge + 1] ^ u
        at[v].remove(edge)
        if v in spare and len(at[v]) == 1:
            leaves.append(v)
    return array("i", sorted(set().union(*at.values())))
