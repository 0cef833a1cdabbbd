"""NetworkX's functions that copy a part of a graph."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Optional

import networkx as nx

from graphkit._core.aliases import Label, Number
from graphkit.interop._networkx import _dijkstra, _hops
from graphkit.interop._networkx._arguments import Weight, require
from graphkit.interop._networkx._serving import served
from graphkit.interop._networkx.kernels.copies import induced_copy

_Cores = Optional[Mapping[Label, int]]


def ego_graph(
    G: nx.Graph,
    n: Label,
    radius: Number = 1,
    center: bool = True,
    undirected: bool = False,
    distance: Weight = None,
) -> nx.Graph:
    require(n in G and not undirected)
    near = (
        _hops.lengths_from(G, n, radius)
        if distance is None
        else _dijkstra.lengths_from(G, [n], radius, distance)
    )
    ego = induced_copy(G, near)
    if not center:
        ego.remove_node(n)
    return ego


def _cores(G: nx.Graph, given: _Cores) -> Mapping[Label, int]:
    require(
        not G.is_multigraph() and len(G) and (given is None or (given and all(map(G.__contains__, given))))
    )
    return given or served("_clustering", "core_number")(G)


def k_core(G: nx.Graph, k: int | None = None, core_number: _Cores = None) -> nx.Graph:
    cores = _cores(G, core_number)
    least = max(cores.values()) if k is None else k
    return induced_copy(G, [u for u, core in cores.items() if core >= least])


def k_shell(G: nx.Graph, k: int | None = None, core_number: _Cores = None) -> nx.Graph:
    cores = _cores(G, core_number)
    wanted = max(cores.values()) if k is None else k
    return induced_copy(G, [u for u, core in cores.items() if core == wanted])


def k_crust(G: nx.Graph, k: int | None = None, core_number: _Cores = None) -> nx.Graph:
    cores = _cores(G, core_number)
    most = max(cores.values()) - 1 if k is None else k
    return induced_copy(G, [u for u, core in cores.items() if core <= most])
