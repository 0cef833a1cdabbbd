"""Checking a heaviest matching. The graph is read through the protocol, and no code is shared with the solver."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from math import inf

from graphkit._core.aliases import Label, Number
from graphkit._rows import weight_function
from graphkit.algorithms._checking import TOLERANCE, demand, exact
from graphkit.protocol import Graph, Weight


def check_weighted_matching(
    graph: Graph[Label],
    weight: Weight,
    edges: list[int],
    pairs: list[tuple[Label, Label]],
    claimed: Number,
    perfect: bool,
    labels: Sequence[Label],
    parent: Sequence[int],
    duals: Sequence[Number],
    scale: Number,
) -> None:
    """Raise unless the edges are a matching of the claimed weight, and the duals add up to no more.

    Let each edge weigh at most the duals of its ends and of the sets that hold both. A matching has each vertex once
    at most, and at most half as many edges in a set as that has vertices. So the duals, counted so, bound its weight.
    """
    size, number = len(labels), {label: u for u, label in enumerate(labels)}
    weigh, found, shortfall = weight_function(graph, weight), {}, 0
    sets = _Sets(parent, duals, size)
    for label in graph.vertices():
        for edge in graph.out_edges(label):
            u, v, value = number[label], number[edge[1]], weigh(edge)
            if u != v and value != -inf:
                found[edge[3]] = {u, v}, exact(value)
                lacking = exact(value) * scale - duals[u] - duals[v]
                shortfall = (
                    max(shortfall, lacking - sets.around_both(u, v)) if lacking > shortfall else shortfall
                )
    ends = [{number.get(u), number.get(v)} for u, v in pairs]
    demand([found[edge][0] if edge in found else None for edge in edges] == ends, "pairs and edges differ")
    touched = len(set().union(*ends))
    demand(touched == 2 * len(edges), "two edges share a vertex")
    demand(touched == size or not perfect, "a vertex has no partner")
    weights = [found[edge][1] for edge in edges]
    slack = TOLERANCE * sum(map(abs, weights)) if isinstance(claimed, float) else 0
    demand(abs(sum(weights) - exact(claimed)) <= slack, "the weight is not the edges'")
    signed = [duals[node] for node in sets.sizes] + ([] if perfect else list(duals[:size]))
    demand(min(signed, default=0) >= 0, "a dual is negative")
    bound = sum(duals[:size]) + sum(duals[node] * (count // 2) for node, count in sets.sizes.items())
    demand(
        bound + shortfall * (size // 2) <= (sum(weights) + slack) * scale,
        "the duals allow a heavier matching",
    )


class _Sets:
    """Nested sets of vertices, numbered from `size` up."""

    def __init__(self, parent: Sequence[int], duals: Sequence[Number], size: int) -> None:
        self._parent = parent
        self._depth: dict[int, int] = {-1: 0}
        self._total: dict[int, Number] = {-1: 0}  # of a set's dual and those of the sets around it
        for node in parent[:size]:
            climbed = []
            while node not in self._depth:
                climbed.append(node)
                node = parent[node]
            for inner in reversed(climbed):
                self._depth[inner] = self._depth[parent[inner]] + 1
                self._total[inner] = self._total[parent[inner]] + duals[inner]
        self.sizes = Counter(parent[:size])
        for node in reversed(self._depth):
            self.sizes[parent[node] if node >= 0 else -1] += self.sizes[node]
        del self.sizes[-1]

    def around_both(self, u: int, v: int) -> Number:
        """The sum of the duals of the sets that hold two vertices."""
        u, v = self._parent[u], self._parent[v]
        while u != v and self._total[u] and self._total[v]:
            u, v = (self._parent[u], v) if self._depth[u] > self._depth[v] else (u, self._parent[v])
        return min(self._total[u], self._total[v])
