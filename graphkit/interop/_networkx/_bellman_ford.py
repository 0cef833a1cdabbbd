"""NetworkX's searches with weights of either sign. A negative cycle is left to NetworkX to report."""

from __future__ import annotations

from collections.abc import Iterator

import networkx as nx

from graphkit._core.aliases import Label, Number
from graphkit.interop._networkx._arguments import Lengths, Paths, Route, Weight, has_loop, require
from graphkit.interop._networkx._serving import from_each
from graphkit.interop._networkx.kernels.kept import borrow
from graphkit.interop._networkx.kernels.live import Weights
from graphkit.interop._networkx.kernels.walks import first_paths, paths_back


def relax(G: nx.Graph, source: Label, weight: Weight, reverse: bool = False) -> tuple[Paths, Lengths]:
    """The predecessors and the distances."""
    # A weight function is left to NetworkX, which may stop sooner and so call it fewer times.
    require(source in G and not callable(weight))
    with borrow(G) as live:
        search = live.search(reverse)
        return search.bellman_ford(source, Weights(weight, True), len(G)), search.lengths()


def bellman_ford_predecessor_and_distance(
    G: nx.Graph, source: Label, target: Label = None, weight: Weight = "weight", heuristic: bool = False
) -> tuple[Paths, Lengths]:
    require(not has_loop(G))
    return relax(G, source, weight)


def single_source_bellman_ford(
    G: nx.Graph, source: Label, target: Label = None, weight: Weight = "weight"
) -> Route | tuple[Lengths, Paths]:
    require(target is None or (target in G and source != target))
    predecessors, lengths = relax(G, source, weight)
    if target is None:
        return lengths, first_paths(predecessors)
    if target not in lengths:
        raise nx.NetworkXNoPath(f"Target {target} cannot be reached from given sources")
    return lengths[target], next(paths_back(predecessors, source, target))


def single_source_bellman_ford_path(G: nx.Graph, source: Label, weight: Weight = "weight") -> Paths:
    return first_paths(relax(G, source, weight)[0])


def single_source_bellman_ford_path_length(G: nx.Graph, source: Label, weight: Weight = "weight") -> Lengths:
    return relax(G, source, weight)[1]


def bellman_ford_path(G: nx.Graph, source: Label, target: Label, weight: Weight = "weight") -> object:
    return single_source_bellman_ford(G, source, target, weight)[1]


def bellman_ford_path_length(G: nx.Graph, source: Label, target: Label, weight: Weight = "weight") -> Number:
    require(target in G and source != target)
    lengths = relax(G, source, weight)[1]
    if target not in lengths:
        raise nx.NetworkXNoPath(f"node {target} not reachable from {source}")
    return lengths[target]


def all_pairs_bellman_ford_path(G: nx.Graph, weight: Weight = "weight") -> Iterator[tuple[Label, Paths]]:
    return from_each(G, "_bellman_ford", "single_source_bellman_ford_path", weight=weight)


def all_pairs_bellman_ford_path_length(
    G: nx.Graph, weight: Weight = "weight"
) -> Iterator[tuple[Label, Lengths]]:
    return from_each(G, "_bellman_ford", "single_source_bellman_ford_path_length", weight=weight)
