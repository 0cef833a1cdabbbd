"""The transitive closure and reduction: the most and the fewest edges that give the same paths.

Aho, Garey and Ullman, "The transitive reduction of a directed graph", 1972.
"""

from __future__ import annotations

from array import array

from graphkit._core.aliases import Label
from graphkit._core.limits import MAX_EDGES
from graphkit._rows import Packed
from graphkit.algorithms._structure import pack_as
from graphkit.algorithms.traversal._decoding import widened
from graphkit.algorithms.traversal._implied_edges import without_implied_edges
from graphkit.algorithms.traversal._repeated_bfs import RepeatedBfs
from graphkit.algorithms.traversal._topological_sort import pack_acyclic
from graphkit.errors import LimitError
from graphkit.graphs import SimpleGraph
from graphkit.graphs._data import adopt_labels
from graphkit.protocol import Graph, V


def transitive_closure(graph: Graph[V]) -> SimpleGraph[V]:
    """Make a graph with an edge wherever a directed graph has a path of one or more edges.

    A vertex on a cycle gets a loop. O(VE) time, and space for up to V² edges.

    >>> transitive_closure(SimpleGraph([("a", "b"), ("b", "c")])).has_edge("a", "c")
    True
    """
    packed = pack_as(graph, True, "transitive_closure")
    bfs = RepeatedBfs(packed.rows())
    sources, targets = array("i"), array("i")
    for u in range(packed.vertex_count):
        reached = bfs.reached_from(u)
        sources += array("i", [u]) * len(reached)
        targets += reached
        if len(targets) > MAX_EDGES:
            raise LimitError(f"the closure has more than the limit of {MAX_EDGES} edges; use descendants")
    return _with_edges(packed, sources, targets)


def transitive_reduction(graph: Graph[V]) -> SimpleGraph[V]:
    """Make the graph with the fewest edges that has the same paths as a directed graph without cycles.

    O(VE) time at worst, and O(V + E) space.

    Raises:
        CycleError: The graph has a cycle, which the error's `cycle` holds.

    >>> transitive_reduction(SimpleGraph([("a", "b"), ("b", "c"), ("a", "c")])).has_edge("a", "c")
    False
    """
    packed, order = pack_acyclic(graph, "transitive_reduction")
    return _with_edges(packed, *without_implied_edges(packed.in_rows(), order))


def _with_edges(packed: Packed, sources: array[int], targets: array[int]) -> SimpleGraph[Label]:
    """A graph with the same vertices, and other edges."""
    graph: SimpleGraph[Label] = SimpleGraph.from_arrays(
        widened(sources), widened(targets), vertices=packed.vertex_count
    )
    adopt_labels(graph, packed.labels)
    return graph
