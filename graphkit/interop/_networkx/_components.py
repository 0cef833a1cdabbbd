"""NetworkX's components of every kind."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from itertools import chain, islice

import networkx as nx

from graphkit._core.aliases import Label
from graphkit.interop._networkx._arguments import predecessors_if_directed, require
from graphkit.interop._networkx.kernels.components import (
    blocks,
    component,
    components,
    count_components,
    strong_components,
)
from graphkit.interop._networkx.kernels.copies import digraph
from graphkit.interop._networkx.kernels.kept import counted

_Sets = Iterator[set[Label]]


def _first_is_whole_graph(G: nx.Graph, sets: _Sets) -> bool:
    size = len(G)
    require(size)
    return len(next(sets)) == size


def connected_components(G: nx.Graph) -> _Sets:
    return components(G._adj, predecessors_if_directed(G))


def number_connected_components(G: nx.Graph) -> int:
    return count_components(G._adj, predecessors_if_directed(G))


def is_connected(G: nx.Graph) -> bool:
    return _first_is_whole_graph(G, connected_components(G))


weakly_connected_components = connected_components
number_weakly_connected_components = number_connected_components
is_weakly_connected = is_connected


def node_connected_component(G: nx.Graph, n: Label) -> set[Label]:
    require(n in G)
    members: set[Label] = component(G._adj, None, n, len(G))[0]
    return counted(G, members)


def _has_tree_edges(G: nx.Graph, members: Iterable[Label], size: int) -> bool:
    """Whether the `size` nodes in `members` have exactly as many edges as a tree on them would."""
    require(not G.is_multigraph())
    return bool(sum(map(len, map(G._adj.__getitem__, members))) == (size - 1) * (2 - G.is_directed()))


def is_tree(G: nx.Graph) -> bool:
    require(len(G))
    return _has_tree_edges(G, G, len(G)) and is_connected(G)


def is_forest(G: nx.Graph) -> bool:
    require(len(G))
    return all(_has_tree_edges(G, members, len(members)) for members in connected_components(G))


def strongly_connected_components(G: nx.Graph) -> _Sets:
    return strong_components(G._adj)


def number_strongly_connected_components(G: nx.Graph) -> int:
    return sum(map(bool, strong_components(G._adj)))


def is_strongly_connected(G: nx.Graph) -> bool:
    return _first_is_whole_graph(G, strong_components(G._adj))


def condensation(G: nx.Graph, scc: object = None) -> nx.DiGraph:
    require(scc is None)
    groups = list(strong_components(G._adj))
    numbers = {u: number for number, group in enumerate(groups) for u in group}
    pairs = ((i, j) for u, row in G._adj.items() for i in [numbers[u]] for v in row if (j := numbers[v]) != i)
    condensed = digraph(range(len(groups)), pairs)
    condensed.graph["mapping"] = numbers
    for data, group in zip(condensed._node.values(), groups):
        data["members"] = group
    return condensed


def biconnected_component_edges(G: nx.Graph) -> Iterator[list[tuple[Label, Label]]]:
    return blocks(G._adj, True)


def biconnected_components(G: nx.Graph) -> _Sets:
    return (set(chain.from_iterable(edges)) for edges in blocks(G._adj, True))


def is_biconnected(G: nx.Graph) -> bool:
    first_two = list(islice(biconnected_components(G), 2))
    return len(first_two) == 1 and len(first_two[0]) == len(G)


def articulation_points(G: nx.Graph) -> Iterator[Label]:
    given = set()
    for u in blocks(G._adj, False):
        if u not in given:
            given.add(u)
            yield u


def _bridge_edges(G: nx.Graph) -> Iterator[tuple[Label, Label]]:
    """The bridges: edges that have no parallel edge and, apart from loops, are alone in their block."""
    for edges in blocks(G._adj, True):
        u, v = edges[0]
        if all(a == b for a, b in islice(edges, 1, None)) and not (
            G.is_multigraph() and len(G._adj[u][v]) > 1
        ):
            yield u, v


def bridges(G: nx.Graph, root: Label = None) -> Iterator[tuple[Label, Label]]:
    require(root is None)
    lone = set(_bridge_edges(G))
    if lone:
        lone.update([(v, u) for u, v in lone])
        yield from filter(lone.__contains__, G.edges())


def has_bridges(G: nx.Graph, root: Label = None) -> bool:
    require(root is None)
    return any(_bridge_edges(G))
