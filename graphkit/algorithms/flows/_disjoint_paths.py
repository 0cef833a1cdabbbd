"""Paths that share no edge, or no vertex. By Menger's theorem, they are a maximum flow with unit capacities.

Ford and Fulkerson, "Flows in Networks", 1962.
"""

from __future__ import annotations

from array import array
from operator import sub

from graphkit._core.aliases import Column
from graphkit._core.arrays import filled, take
from graphkit._core.memo import Key
from graphkit._core.path import Path
from graphkit._rows import Packed, pack
from graphkit.algorithms.flows._decomposition import decompose
from graphkit.algorithms.flows._methods import automatic
from graphkit.algorithms.flows._network import Network
from graphkit.algorithms.flows._shape import DerivedShape, Shape
from graphkit.algorithms.paths._within_reach import within_reach
from graphkit.errors import InvalidValueError
from graphkit.protocol import Graph, V

_SPLIT: Key[Shape] = Key()


def disjoint_paths(graph: Graph[V], source: V, target: V, *, by: str = "edge") -> list[Path[V]]:
    """As many paths as possible that share no edge or, with `by="vertex"`, no inner vertex either.

    That takes one maximum flow with unit capacities. Weights are ignored, and a path's `length` counts its edges.

    >>> roads = MultiGraph([(0, 1), (0, 1), (1, 2), (1, 2)])
    >>> len(disjoint_paths(roads, 0, 2)), len(disjoint_paths(roads, 0, 2, by="vertex"))
    (2, 1)
    """
    if by not in ("edge", "vertex"):
        raise InvalidValueError(f"by must be 'edge' or 'vertex', not {by!r}")
    packed = pack(within_reach(graph, [source, target]))
    start, end = packed.number(source), packed.number(target)
    if start == end:
        raise InvalidValueError(f"the source and the target are the same vertex, {source!r}")
    flow = _unit_flow(packed, start, end) if by == "edge" else _flow_through_vertices(packed, start, end)
    return [
        Path(
            packed.decode([start, *(packed.ends[arc ^ 1] for arc in arcs)]),
            packed.edge_ids([arc >> 1 for arc in arcs]),
            len(arcs),
        )
        for arcs, _ in decompose(packed.ends, flow, [start], [end])
    ]


def _unit_flow(shape: Shape, source: int, sink: int) -> Column:
    _, flow, _ = Network(shape, filled("q", len(shape.ends) // 2, 1)).solve(source, sink, automatic)
    return flow


def _flow_through_vertices(packed: Packed, source: int, sink: int) -> Column:
    """A flow that passes each vertex at most once.

    Each vertex is split into an entry `u` and an exit `size + u`, joined by one edge. An undirected edge becomes two.
    """
    size, count = packed.vertex_count, packed.edge_count
    split = packed.memo.get(_SPLIT)
    if split is None:
        tails, heads = packed.ends[::2], packed.ends[1::2]
        if not packed.directed:
            tails, heads = tails + heads, heads + tails
        exits = array("i", range(size, 2 * size))
        tails, heads = take(exits, tails) + array("i", range(size)), heads + exits
        ends = tails + heads
        ends[::2], ends[1::2] = tails, heads
        split = packed.memo.put(_SPLIT, DerivedShape(2 * size, ends))
    flow = _unit_flow(split, size + source, sink)
    return flow[:count] if packed.directed else list(map(sub, flow[:count], flow[count:]))
