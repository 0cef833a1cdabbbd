"""NetworkX's simple paths, cycles and cliques."""

from __future__ import annotations

from collections.abc import Collection, Iterator
from itertools import chain
from typing import Any

import networkx as nx

from graphkit._core.aliases import Label
from graphkit.interop._networkx._arguments import as_float, require
from graphkit.interop._networkx.kernels import enumeration
from graphkit.interop._networkx.kernels.components import blocks, strong_components
from graphkit.interop._networkx.kernels.copies import view_order

_Lists = Iterator[list[Any]]
_Rows = dict[Label, dict[Label, None]]


def _simple_paths(G: nx.Graph, source: Label, target: Any, cutoff: int | None, as_edges: bool) -> _Lists:
    targets = [target] if target in G else target
    require(source in G and isinstance(targets, Collection) and all(map(G.__contains__, targets)))
    cutoff = len(G) - 1 if cutoff is None else cutoff
    require(as_float(cutoff) >= 0)
    return enumeration.simple_paths(G._adj, G.is_multigraph(), source, set(targets), cutoff, as_edges)


def all_simple_paths(G: nx.Graph, source: Label, target: Any, cutoff: int | None = None) -> _Lists:
    return _simple_paths(G, source, target, cutoff, False)


def all_simple_edge_paths(G: nx.Graph, source: Label, target: Any, cutoff: int | None = None) -> _Lists:
    return _simple_paths(G, source, target, cutoff, True)


def _without_loops(G: nx.Graph) -> _Rows:
    """A copy of the edges, with the nodes in the order in which the edges bring them in."""
    rows: _Rows = {}
    directed = G.is_directed()
    for u, row in G._adj.items():
        for v in row:
            if v != u:
                rows.setdefault(u, {})[v] = None
                back = rows.setdefault(v, {})
                if not directed:
                    back[u] = None
    return rows


def _part(rows: _Rows, members: set[Label]) -> Any:
    """The rows of the subgraph on `members`, in the order in which NetworkX's subgraph view would give them now."""
    return enumeration.restricted(rows, view_order(members, rows), members)


def _cycles(part: Any, path: list[Label], bound: int | None) -> _Lists:
    if bound is None:
        return enumeration.cycles_through(part, path)
    return enumeration.short_cycles_through(part, path, bound)


def _directed_cycles(rows: _Rows, bound: int | None) -> _Lists:
    """List the cycles through a node of a strong component, remove the node, and split what is left."""
    waiting = [members for members in strong_components(rows) if len(members) > 1]
    while waiting:
        component = waiting.pop()
        start, members = next(iter(component)), set(iter(component))
        yield from _cycles(_part(rows, members), [start], bound)
        del rows[start]
        members.remove(start)
        order = view_order(members, rows, 1)
        waiting += [
            rest for rest in strong_components(enumeration.restricted(rows, order, members)) if len(rest) > 1
        ]


def _large_blocks(rows: Any) -> list[set[Label]]:
    return [members for edges in blocks(rows, True) if len(members := set(chain.from_iterable(edges))) > 2]


def _undirected_cycles(rows: _Rows, bound: int | None) -> _Lists:
    """List the cycles through an edge of a biconnected component, remove the edge, and split what is left."""
    waiting = _large_blocks(rows)
    while waiting:
        part = _part(rows, set(iter(waiting.pop())))
        u = next(iter(part))
        v = part[u].pop(0)
        part[v].remove(u)
        del rows[u][v], rows[v][u]
        yield from _cycles(part, [u, v], bound)
        waiting += _large_blocks(part)


def _longer_cycles(G: nx.Graph, bound: int | None) -> _Lists:
    yield from ([u] for u, row in G._adj.items() if u in row)
    yield from (_directed_cycles if G.is_directed() else _undirected_cycles)(_without_loops(G), bound)


def simple_cycles(G: nx.Graph, length_bound: int | None = None) -> _Lists:
    require(length_bound is None or (type(length_bound) is int and 2 < length_bound < 1 << 31))
    require(G.is_directed() or not G.is_multigraph())
    return _longer_cycles(G, length_bound)


def cycle_basis(G: nx.Graph, root: Label = None) -> list[list[Label]]:
    require(root is None or root in G)
    return enumeration.fundamental_cycles(G._adj, root)


def find_cliques(G: nx.Graph, nodes: object = None) -> _Lists:
    require(nodes is None)
    return enumeration.maximal_cliques(G._adj)


def enumerate_all_cliques(G: nx.Graph) -> _Lists:
    return enumeration.all_cliques(G._adj)
