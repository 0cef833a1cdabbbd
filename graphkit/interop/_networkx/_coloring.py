"""NetworkX's colourings."""

from __future__ import annotations

import networkx as nx

from graphkit._core.aliases import Label
from graphkit.interop._networkx._arguments import predecessors_if_directed, require
from graphkit.interop._networkx.kernels.components import first_fit, two_coloring


def is_bipartite(G: nx.Graph) -> bool:
    return two_coloring(G._adj, predecessors_if_directed(G)) is not None


def color(G: nx.Graph) -> dict[Label, int]:
    sides = two_coloring(G._adj, predecessors_if_directed(G))
    if sides is None:
        raise nx.NetworkXError("Graph is not bipartite.")
    if len(sides) < len(G):
        sides.update([(u, 0) for u in G if u not in sides])
    return sides


def greedy_color(
    G: nx.Graph, strategy: object = "largest_first", interchange: bool = False
) -> dict[Label, int]:
    require(strategy == "largest_first" and not interchange)
    degrees = dict(iter(G.degree))
    return first_fit(G._adj, sorted(degrees, key=degrees.__getitem__, reverse=True))
