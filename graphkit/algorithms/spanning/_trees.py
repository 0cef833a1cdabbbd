"""`minimum_spanning_tree` and `minimum_arborescence`."""

from __future__ import annotations

from graphkit._core.arithmetic import Compressed
from graphkit._core.arrays import COMPILED, take
from graphkit._core.weight_stats import WeightStats
from graphkit.algorithms._ordering import comparable
from graphkit.algorithms._structure import pack_as
from graphkit.algorithms.spanning._duals import Duals
from graphkit.algorithms.spanning._edmonds import Edmonds
from graphkit.algorithms.spanning._kruskal import kruskal
from graphkit.algorithms.spanning._radix_sort import ascending
from graphkit.algorithms.spanning._result import SpanningTree
from graphkit.errors import NoPathError
from graphkit.protocol import Graph, V, Weight


def minimum_spanning_tree(graph: Graph[V], *, weight: Weight = None) -> SpanningTree:
    """Find the lightest edges that connect an undirected graph, or each of its components.

    Weights may be negative, and an edge that weighs `inf` is closed. O(V + E log E) time and O(V + E) space.

    >>> tree = minimum_spanning_tree(WeightedGraph([(1, 2, 4), (2, 3, 1), (1, 3, 2)], directed=False))
    >>> tree.edges, tree.weight
    ([1, 2], 3)
    """
    packed = pack_as(graph, False, "minimum_spanning_tree")
    weights = packed.weights(weight)
    stats = WeightStats(weights)
    stats.arithmetic()  # This refuses numbers that cannot be added.
    keys = comparable(weights, stats)[0] if COMPILED and type(weights) is not list else weights
    open_edges = ascending(keys)[: len(weights) - stats.kinds.get("inf", 0)]
    chosen = kruskal(packed.ends, open_edges, packed.vertex_count, packed.edge_count)
    return SpanningTree(packed, chosen, weights, weight)


def minimum_arborescence(graph: Graph[V], source: V, *, weight: Weight = None) -> SpanningTree:
    """Find the lightest edges of a directed graph by which `source` reaches every vertex.

    Weights may be negative, and an edge that weighs `inf` is closed. O(V + E log V) time and O(V + E) space.

    Raises:
        NoPathError: The source does not reach every vertex.

    >>> minimum_arborescence(WeightedGraph([("a", "b", 5), ("a", "c", 2), ("c", "b", 1)]), "a").edges
    [1, 2]
    """
    packed = pack_as(graph, True, "minimum_arborescence")
    root, weights, rows = packed.number(source), packed.weights(weight), packed.in_rows()
    arithmetic = WeightStats(weights).arithmetic(headroom=4)
    solver = arithmetic.kernel(Edmonds)(rows, take(arithmetic.convert_all(weights), rows.edges), arithmetic)
    unreached = solver.contract(root)
    if unreached >= 0:
        raise NoPathError(
            f"{source!r} does not reach {packed.labels[unreached]!r}, so no arborescence spans the graph"
        )
    chosen = take(rows.edges, solver.expand())
    duals, outer = solver.duals()
    if COMPILED:  # noqa: SIM102 (the outer test is settled when a program is bundled)
        if isinstance(arithmetic, Compressed):
            duals = list(map(arithmetic.expand, duals))
    return SpanningTree(packed, chosen, weights, weight, Duals(source, duals, outer))
