"""What the drivers of connectivity, spanning trees and traversal share."""

from __future__ import annotations

from array import array

from graphkit._core.aliases import Column, Label, Number
from graphkit._core.arrays import take
from graphkit._core.path import Path
from graphkit._core.weight_stats import exact_sum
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
    return exact_sum(take(weights, positions))


def path_through(
    packed: Packed, vertices: array[int], positions: array[int], weights: Column | None = None
) -> Path[Label]:
    """The `Path` through some vertex numbers and edge positions. Its length is in `weights`, or the edges' own."""
    length = total_weight(packed.weights() if weights is None else weights, positions)
    return Path(packed.decode(vertices), packed.edge_ids(positions), length)
