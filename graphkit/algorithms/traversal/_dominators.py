"""The vertices that every path from a source must pass."""

from __future__ import annotations

from graphkit._core.arrays import take
from graphkit.algorithms._depth_first import depth_first
from graphkit.algorithms._structure import pack_as
from graphkit.algorithms.paths._within_reach import within_reach
from graphkit.algorithms.traversal._lengauer_tarjan import LengauerTarjan
from graphkit.protocol import Graph, V


def dominators(graph: Graph[V], source: V) -> dict[V, V | None]:
    """Give each vertex that `source` reaches its immediate dominator, in a directed graph.

    That is the last other vertex that every path to it passes; the source has `None`. O(V + E log V) time
    and O(V + E) space.

    >>> dominators(SimpleGraph([("s", "a"), ("a", "t"), ("s", "t"), ("t", "z")]), "s")
    {'s': None, 'a': 's', 't': 's', 'z': 't'}
    """
    packed = pack_as(within_reach(graph, [source]), True, "dominators")
    forest = depth_first(packed.rows(), packed.number(source))
    in_preorder = LengauerTarjan(len(forest.order)).solve(packed.in_rows(), forest)
    immediate = packed.decode(take(forest.order, in_preorder))
    immediate[0] = None
    return dict(zip(packed.decode(forest.order), immediate))
