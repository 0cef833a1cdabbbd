"""Paths that share no edge, or no vertex. By Menger's theorem, they are a maximum flow with unit capacities.

Ford and Fulkerson, "Flows in Networks", 1962; Suurballe, "Disjoint paths in a network", 1974.
"""

from __future__ import annotations

from array import array
from operator import sub

from graphkit._core.aliases import Column
from graphkit._core.arrays import filled, take
from graphkit._core.memo import Key
from graphkit._core.numbers import as_count
from graphkit._core.path import Path
from graphkit._core.rows import Rows, build_csr
from graphkit._rows import Packed, pack
from graphkit.algorithms._networks._primal_dual import PrimalDual
from graphkit.algorithms._nonnegative import check_non_negative
from graphkit.algorithms._structure import total_weight
from graphkit.algorithms.flows._decomposition import decompose
from graphkit.algorithms.flows._methods import automatic
from graphkit.algorithms.flows._network import Network
from graphkit.algorithms.flows._shape import DerivedShape, Shape
from graphkit.algorithms.paths._within_reach import within_reach
from graphkit.errors import InvalidValueError, NoPathError
from graphkit.protocol import Graph, V, Weight

_ONE_WAY: Key[Shape] = Key()  # by whether the vertices are split
_BOTH_WAYS: Key[Rows] = Key()


def disjoint_paths(
    graph: Graph[V], source: V, target: V, *, by: str = "edge", k: int | None = None, weight: Weight = None
) -> list[Path[V]]:
    """Find as many paths as possible from `source` to `target` that share no edge, or no inner vertex.

    By default weights are ignored, and a path's `length` counts its edges. With `k`, it gives the `k` such paths
    that weigh the least together, the lightest first, and a path's `length` is its weight. With only a `weight`, it
    does so for as many as possible.

    O(V²√E) time at worst, for one maximum flow with unit capacities; or, where weights count, O((V + E) log V) for
    each path.

    Args:
        by: `"edge"` for paths that share no edge, or `"vertex"` for paths that share no inner vertex either.
        k: How many paths to find. `None` asks for as many as possible.

    Raises:
        NoPathError: There are fewer than `k`.
        NegativeWeightError: Weights count, and one is negative.

    >>> roads = MultiGraph([(0, 1), (0, 1), (1, 2), (1, 2), (0, 2, 5)])
    >>> len(disjoint_paths(roads, 0, 2)), [path.length for path in disjoint_paths(roads, 0, 2, by="vertex", k=2)]
    (3, [2, 5])
    """
    if by not in ("edge", "vertex"):
        raise InvalidValueError(f"by must be 'edge' or 'vertex', not {by!r}")
    k = None if k is None else as_count(k, "k")
    packed = pack(within_reach(graph, [source, target]))
    start, end, count = packed.number(source), packed.number(target), packed.edge_count
    if start == end:
        raise InvalidValueError(f"the source and the target are the same vertex, {source!r}")
    weights = None if k is None and weight is None else packed.weights(weight)
    shape: Shape = packed if by == "edge" and weights is None else _one_way(packed, by == "vertex")
    origin = start + packed.vertex_count * (by == "vertex")  # A split source sends from its exit.
    flow = (
        _unit_flow(shape, origin, end)
        if weights is None
        else _cheapest(packed, shape, weights, origin, end, k)
    )
    if shape is not packed:
        flow = flow[:count] if packed.directed else list(map(sub, flow[:count], flow[count:]))
    paths = []
    for arcs, _ in decompose(packed.ends, flow, [start], [end]):
        vertices = array("i", [start, *(packed.ends[arc ^ 1] for arc in arcs)])
        positions = array("i", [arc >> 1 for arc in arcs])
        length = len(arcs) if weights is None else total_weight(weights, positions)
        paths.append(Path(packed.decode(vertices), packed.edge_ids(positions), length))
    if k is not None and len(paths) < k:
        raise NoPathError(
            f"the number of such paths from {source!r} to {target!r} is {len(paths)}, and not {k}"
        )
    return paths if weights is None else sorted(paths, key=lambda path: path.length)


def _unit_flow(shape: Shape, source: int, sink: int) -> Column:
    _, flow, _ = Network(shape, filled("q", len(shape.ends) // 2, 1)).solve(source, sink, automatic)
    return flow


def _one_way(packed: Packed, splits_vertices: bool) -> Shape:
    """A directed network that has the edges, then their reverses if they are undirected, and then any others.

    So that flow passes a vertex at most once, it is split into an entry `u` and an exit `size + u`, joined by one edge.
    """
    size = packed.vertex_count
    shape = packed.memo.get(_ONE_WAY, splits_vertices)
    if shape is None:
        tails, heads = packed.ends[::2], packed.ends[1::2]
        if not packed.directed:
            tails, heads = tails + heads, heads + tails
        if splits_vertices:
            exits = array("i", range(size, 2 * size))
            tails, heads = take(exits, tails) + array("i", range(size)), heads + exits
        ends = tails + heads
        ends[::2], ends[1::2] = tails, heads
        shape = packed.memo.put(_ONE_WAY, DerivedShape(size + size * splits_vertices, ends), splits_vertices)
    return shape


def _cheapest(packed: Packed, shape: Shape, weights: Column, source: int, sink: int, k: int | None) -> Column:
    """The cheapest flow of up to `k` units, at most one on each edge."""
    stats = check_non_negative(packed, weights, "disjoint_paths")
    arithmetic, size, count = stats.arithmetic(8), shape.vertex_count, len(shape.ends) // 2
    costs = arithmetic.convert_all(weights) * (1 if packed.directed else 2)
    costs.extend(arithmetic.filled(count - len(costs)))
    residual = arithmetic.column([1, 0]) * count
    # An edge that weighs `inf` is closed, so it gets no capacity.
    lengths, closed = list(costs) if "inf" in stats.kinds else [], -1
    for _ in range(stats.kinds.get("inf", 0) * (1 if packed.directed else 2)):
        closed = lengths.index(arithmetic.infinity, closed + 1)
        residual[2 * closed] = 0
    rows = shape.memo.get(_BOTH_WAYS) or shape.memo.put(
        _BOTH_WAYS, build_csr(shape.ends, count, size, True, True)
    )
    solver = arithmetic.kernel(PrimalDual)(
        rows, shape.ends, costs, residual, arithmetic.filled(size), arithmetic
    )
    left = count if k is None else min(k, count)
    while left and (sent := solver.send(source, sink, left)[0]):
        left -= int(sent)
    return residual[1::2]
