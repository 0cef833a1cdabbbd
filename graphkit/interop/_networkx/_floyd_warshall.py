"""NetworkX's tables of all distances."""

from __future__ import annotations

from array import array
from collections import defaultdict
from collections.abc import Hashable
from math import inf

import networkx as nx

from graphkit._core.aliases import Label
from graphkit._core.arrays import filled
from graphkit.interop._networkx._arguments import Lengths, require
from graphkit.interop._networkx.kernels import packed
from graphkit.interop._networkx.kernels.copies import column, edge_list
from graphkit.interop._networkx.kernels.live import Weights, boxed


def _solve(G: nx.Graph, weight: Hashable) -> tuple[dict[Label, Lengths], array[int], array[int]]:
    """The distances, the table of last steps, and its cells in the order in which they were first filled."""
    edges, size, reader = edge_list(G), len(G), Weights(None, True)
    distance, kind, before = filled("d", size**2, inf), filled("i", size**2, 1), filled("i", size**2, -1)
    lengths: dict[Label, Lengths] = {u: defaultdict(lambda: inf, {u: 0}) for u in G}
    for cell in range(0, size**2, size + 1):
        distance[cell] = kind[cell] = 0
    cells = array("q")
    for name, u, v, given in zip(edges.names, edges.sources, edges.targets, column(edges.data, weight, 1.0)):
        length = reader.measure(given)
        # NetworkX returns a single edge's weight unchanged, so a `None` or a `bool` would show in its result.
        require(reader.kind >= 0 and type(given) is not bool)
        for i, j, tail, head in [(u, v, *name[:2]), (v, u, *name[1::-1])][: 2 - G.is_directed()]:
            cell = i * size + j
            if length <= distance[cell]:
                distance[cell], kind[cell] = length, reader.kind
            # Insert the key now, to match NetworkX's order of keys. Its value is filled in below.
            lengths[tail][head], before[cell] = None, i
            cells.append(cell)
    cells += packed.floyd_warshall(size, distance, kind, before)
    for start, row in zip(range(0, size**2, size or 1), lengths.values()):
        row.update(zip(G, map(boxed, distance[start : start + size], kind[start : start + size])))
    return lengths, before, cells


def floyd_warshall(G: nx.Graph, weight: Hashable = "weight") -> dict[Label, Lengths]:
    return _solve(G, weight)[0]


def floyd_warshall_predecessor_and_distance(
    G: nx.Graph, weight: Hashable = "weight"
) -> tuple[dict[Label, dict[Label, Label]], dict[Label, Lengths]]:
    (lengths, before, cells), labels = _solve(G, weight), list(G)
    predecessors: dict[Label, dict[Label, Label]] = defaultdict(dict)
    for cell in cells:
        u, v = divmod(cell, len(labels))
        predecessors[labels[u]][labels[v]] = labels[before[cell]]
    return dict(predecessors), lengths
