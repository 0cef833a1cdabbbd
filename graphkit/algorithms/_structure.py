"""What the drivers of connectivity, spanning trees and traversal share."""

from __future__ import annotations

from array import array
from math import inf

from graphkit._core.aliases import Column, Label, Number
from graphkit._core.arrays import take, typecode_of
from graphkit._core.path import Path
from graphkit._core.weight_stats import WeightStats
from graphkit._rows import Packed, pack
from graphkit.errors import InvalidValueError
from graphkit.protocol import Graph


def pack_as(graph: Graph[Label], directed: bool, name: str) -> Packed:
    """Pack a graph for the function `name`, which needs a directed graph or an undirected one."""
    packed = pack(graph)
    if packed.directed != directed:
        kind, way = ("a directed", "") if directed else ("an undirected", ", or use its undirected()")
        raise InvalidValueError(f"{name} needs {kind} graph; build it with directed={directed}{way}")
    return packed


def total_weight(weights: Column, positions: array[int]) -> Number:
    """The sum of some edges' weights. It is exact unless one of them is a float."""
    chosen = take(weights, positions)
    if typecode_of(chosen) == "q":
        return sum(chosen)
    stats = WeightStats(chosen)
    if "inf" in stats.kinds or "-inf" in stats.kinds:
        return inf if "inf" in stats.kinds else -inf
    arithmetic = stats.arithmetic()
    return arithmetic.export(sum(arithmetic.convert_all(chosen)))


def path_through(
    packed: Packed, vertices: array[int], positions: array[int], weights: Column | None = None
) -> Path[Label]:
    """The `Path` through some vertex numbers and edge positions. Its length is in `weights`, or the edges' own."""
    length = total_weight(packed.weights() if weights is None else weights, positions)
    return Path(packed.decode(vertices), packed.edge_ids(positions), length)
