"""The heaviest path of a directed graph that has no cycle."""

from __future__ import annotations

from array import array

from graphkit._core.path import Path, certified
from graphkit._core.weight_stats import WeightStats
from graphkit.algorithms._structure import path_through
from graphkit.algorithms.paths._claim import Claim
from graphkit.algorithms.traversal._critical_path import critical_path
from graphkit.algorithms.traversal._topological_sort import pack_acyclic
from graphkit.protocol import Graph, V, Weight


def longest_path(graph: Graph[V], *, weight: Weight = None) -> Path[V]:
    """Find the heaviest path between any two vertices of a directed graph without cycles.

    An edge that weighs `inf` is closed. If no weight is positive, the path is one vertex. O(V + E) time and
    O(V) space.

    Raises:
        CycleError: The graph has a cycle, which the error's `cycle` holds.

    >>> longest_path(WeightedGraph([("a", "b", 2), ("b", "c", 2), ("a", "c", 3)]))
    Path(vertices=['a', 'b', 'c'], edges=[0, 1], length=4)
    """
    packed, order = pack_acyclic(graph, "longest_path")
    weights, rows = packed.weights(weight), packed.rows()
    vertices, positions = array("i"), array("i")
    if order:
        arithmetic = WeightStats(weights).arithmetic()
        u, onward = arithmetic.kernel(critical_path)(rows, order, arithmetic.convert_all(weights), arithmetic)
        vertices.append(u)
        while onward[u] >= 0:
            positions.append(rows.edges[onward[u]])
            u = rows.targets[onward[u]]
            vertices.append(u)
    path = path_through(packed, vertices, positions, weights)
    claim = _Longest(packed.stamp, weight)
    return certified(path, claim, claim.check)


class _Longest(Claim):
    def check(self, path: Path[V]) -> None:
        from graphkit.algorithms.traversal._certificate import check_longest_path

        check_longest_path(path, self.stamp.graph(), self.weight)
