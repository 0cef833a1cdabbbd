"""NetworkX's measures that search from every node."""

from __future__ import annotations

from array import array
from collections.abc import Iterable, Iterator, Mapping
from itertools import chain
from math import inf
from typing import TYPE_CHECKING, Optional

import networkx as nx

from graphkit._core.aliases import Label, Number
from graphkit._core.arrays import filled
from graphkit.backends import MultiList
from graphkit.interop._networkx import _components, _dijkstra, _hops
from graphkit.interop._networkx._arguments import NETWORKX, Lengths, Weight, require
from graphkit.interop._networkx.kernels.copies import edge_list
from graphkit.interop._networkx.kernels.kept import borrow
from graphkit.interop._networkx.kernels.live import Weights, boxed
from graphkit.interop._networkx.kernels.search import Search

if TYPE_CHECKING:
    from graphkit.algorithms.measures._multi_source_bfs import Survey

_Known = Optional[Mapping[Label, Number]]
# With fewer nodes, importing graphkit's own measures takes longer than all the searches.
_FEWEST_FOR_OURS = 300


def _searches(
    G: nx.Graph, sources: Iterable[Label], weight: Weight, reverse: bool = False
) -> Iterator[Search]:
    """The same `Search`, after it has been run from each source in turn."""
    with borrow(G, packed=True) as live:
        search, size, weights = live.search(reverse), len(G), Weights(weight)
        if weight is not None:
            search.rows.fill_all()
            weights.tabulate(search.rows)
        for source in sources:
            if weight is None:
                search.bfs(source, size)
            else:
                search.dijkstra([source], weights)
            yield search


def _totals(G: nx.Graph, weight: Weight, reverse: bool = False) -> Iterator[tuple[int, Number]]:
    """For each node: how many it reaches, and the sum of their distances."""
    for search in _searches(G, G, weight, reverse):
        yield search.settled_count, search.hop_total() if weight is None else sum(search.distances())


def _is_connected(G: nx.Graph) -> bool:
    return _components.is_strongly_connected(G) if G.is_directed() else _components.is_connected(G)


def _survey(G: nx.Graph) -> Survey:
    """The hops from all nodes, by graphkit's own searches from many at once."""
    from graphkit.algorithms.measures._multi_source_bfs import MultiSourceBfs

    with borrow(G, packed=True) as live:
        return MultiSourceBfs(live.rows().contiguous()).survey(array("i", range(len(G))))


def _grand_total(G: nx.Graph, weight: Weight) -> Number:
    if weight is None:
        return _survey(G).total if len(G) >= _FEWEST_FOR_OURS else sum(total for _, total in _totals(G, None))
    return sum(chain.from_iterable(search.distances() for search in _searches(G, G, weight)))


def average_shortest_path_length(G: nx.Graph, weight: Weight = None, method: str | None = None) -> Number:
    size = len(G)
    require(size > 1 and (method in (None, "unweighted") or (method == "dijkstra" and weight is not None)))
    require(_is_connected(G))
    return _grand_total(G, None if method == "unweighted" else weight) / (size * (size - 1))


def wiener_index(G: nx.Graph, weight: Weight = None) -> Number:
    if not _is_connected(G):
        return inf
    total = _grand_total(G, weight)
    return total if G.is_directed() else total / 2


def barycenter(G: nx.Graph, weight: Weight = None, attr: object = None, sp: object = None) -> list[Label]:
    require(attr is None and sp is None and not _is_tree(G, weight) and _is_connected(G))
    totals = [total for _, total in _totals(G, weight)]
    least = min(totals)
    return [u for u, total in zip(G, totals) if total == least]


def _is_tree(G: nx.Graph, weight: Weight) -> bool:
    """NetworkX finds the middle of a tree in linear time."""
    return weight is None and not G.is_directed() and _components.is_tree(G)


def _closeness(reached: int, total: Number, size: int, wf_improved: bool) -> float:
    if not (total > 0 and size > 1):
        return 0.0
    closeness: float = (reached - 1.0) / total
    return closeness * ((reached - 1.0) / (size - 1)) if wf_improved else closeness


def _lengths(G: nx.Graph, source: Label, weight: Weight, reverse: bool = False) -> Lengths:
    require(source in G)
    if weight is None:
        return _hops.lengths_from(G, source, None, reverse)
    return _dijkstra.lengths_from(G, [source], None, weight, reverse)


def closeness_centrality(
    G: nx.Graph, u: Label = None, distance: Weight = None, wf_improved: bool = True
) -> object:
    size = len(G)
    require(not callable(distance))
    if u is None:
        return dict(zip(G, [_closeness(*sums, size, wf_improved) for sums in _totals(G, distance, True)]))
    lengths = _lengths(G, u, distance, True)
    return _closeness(len(lengths), sum(lengths.values()), size, wf_improved)


def harmonic_centrality(
    G: nx.Graph, nbunch: object = None, distance: Weight = None, sources: object = None
) -> dict[Label, float]:
    require(nbunch is None and sources is None)
    nodes, sums, kinds = set(G.nodes), filled("d", len(G), 0.0), filled("i", len(G), 0)
    for search in _searches(G, nodes if NETWORKX >= (3, 4) else G, distance):
        search.add_inverses(sums, kinds, True)
    return {**dict.fromkeys(nodes), **dict(zip(G, map(boxed, sums, kinds)))}


def global_efficiency(G: nx.Graph) -> float:
    size, total, kind = len(G), filled("d", 1, 0.0), filled("i", 1, 0)
    require(size > 1)
    for search in _searches(G, G, None):
        search.add_inverses(total, kind, False)
    efficiency: float = total[0] / (size * (size - 1))
    return efficiency


def _eccentricities(G: nx.Graph, weight: Weight) -> dict[Label, Number]:
    require(_is_connected(G))
    if weight is not None:
        return dict(zip(G, [max(search.distances()) for search in _searches(G, G, weight)]))
    if len(G) >= _FEWEST_FOR_OURS:
        return dict(zip(G, _survey(G).farthest))
    return dict(zip(G, [search.route()[0] for search in _searches(G, G, None)]))


def eccentricity(G: nx.Graph, v: object = None, sp: object = None, weight: Weight = None) -> object:
    require(sp is None)
    if v is None:
        return _eccentricities(G, weight)
    lengths = _lengths(G, v, weight)
    require(len(lengths) == len(G))
    return max(lengths.values())


def _for_extremes(G: nx.Graph, e: _Known, usebounds: bool, weight: Weight) -> dict[Label, Number]:
    require(e is None and usebounds is not True)
    return _eccentricities(G, weight)


def diameter(G: nx.Graph, e: _Known = None, usebounds: bool = False, weight: Weight = None) -> Number:
    if e is None and weight is None and len(G) >= _FEWEST_FOR_OURS and _is_connected(G):
        from graphkit.algorithms import measures

        edges = edge_list(G)
        hops = MultiList.from_arrays(edges.sources, edges.targets, vertices=len(G), directed=G.is_directed())
        return measures.diameter(hops)
    return max(_for_extremes(G, e, usebounds, weight).values())


def radius(G: nx.Graph, e: _Known = None, usebounds: bool = False, weight: Weight = None) -> Number:
    return min(_for_extremes(G, e, usebounds, weight).values())


def _where(values: Mapping[Label, Number], extreme: Number) -> list[Label]:
    return [u for u, value in values.items() if value == extreme]


def center(G: nx.Graph, e: _Known = None, usebounds: bool = False, weight: Weight = None) -> list[Label]:
    require(NETWORKX < (3, 5) or not _is_tree(G, weight))
    values = _for_extremes(G, e, usebounds, weight)
    return _where(values, min(values.values()))


def periphery(G: nx.Graph, e: _Known = None, usebounds: bool = False, weight: Weight = None) -> list[Label]:
    values = _for_extremes(G, e, usebounds, weight)
    return _where(values, max(values.values()))
