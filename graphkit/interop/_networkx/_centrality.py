"""NetworkX's betweenness, and its centralities by power iteration."""

from __future__ import annotations

from array import array
from collections.abc import Hashable, Mapping
from math import hypot, isfinite, nan
from random import Random
from typing import Any

import networkx as nx

from graphkit._core.aliases import Label, Number
from graphkit._core.arrays import filled
from graphkit._core.rows import Rows
from graphkit.interop._networkx._arguments import NETWORKX, Weight, as_float, require
from graphkit.interop._networkx.kernels import products
from graphkit.interop._networkx.kernels.brandes import Brandes, number_edges
from graphkit.interop._networkx.kernels.copies import edge_list
from graphkit.interop._networkx.kernels.kept import borrow
from graphkit.interop._networkx.kernels.live import Unserved, Weights

_Scores = dict[Label, float]
_NUMPY = 2  # the bit of a kind of number that stands for NumPy's scalars


def _rows_and_weights(G: nx.Graph, weight: Weight, negatives: bool = False) -> tuple[Rows, array[float], int]:
    """The whole graph, its weights by arc, and the union of their kinds."""
    weights = Weights(weight, negatives)
    with borrow(G, packed=True) as live:
        kinds = weights.tabulate(live.rows())
        return live.rows().contiguous(), weights.table(), kinds


def _structure(G: nx.Graph, weight: Weight) -> tuple[Rows, array[float] | None]:
    if weight is not None:
        return _rows_and_weights(G, weight)[:2]
    with borrow(G, packed=True) as live:
        return live.rows().contiguous(), None


def _scale(size: int, sources: int | None, endpoints: bool, normalized: bool, directed: bool) -> float:
    """The factor that rescales betweenness summed over a sample of this many `sources`, or over all if `None`."""
    others = size if endpoints else size - 1
    if NETWORKX < (3, 5):
        if (others < 2) if normalized else directed:
            return 1
        scale = 1 / (others * (others - 1)) if normalized else 0.5
        return scale if sources is None else scale * size / sources
    sources = others if sources is None else sources
    if others < 2:
        return 1
    if not sources:
        return nan
    return 1 / (sources * (others - 1)) if normalized else others / (sources * (2 - directed))


def _sample(G: nx.Graph, k: int | None, seed: Random) -> list[int]:
    require(k is None or (type(k) is int and 0 < k <= len(G)))
    every = list(range(len(G)))
    return every if k is None else seed.sample(every, k)


def betweenness_centrality(
    G: nx.Graph,
    k: int | None = None,
    normalized: bool = True,
    weight: Weight = None,
    endpoints: bool = False,
    seed: Any = None,
) -> _Scores:
    size, brandes = len(G), Brandes(*_structure(G, weight))
    k = None if k == size and NETWORKX >= (3, 5) else k
    sources = _sample(G, k, seed)
    for source in sources:
        brandes.add_source(source, bool(endpoints), False)
    scales = [_scale(size, k, endpoints, normalized, G.is_directed())] * size
    if k is not None and not endpoints and NETWORKX >= (3, 5):  # A source gets nothing from its own search.
        for source in sources:
            scales[source] = _scale(size, k - 1, endpoints, normalized, G.is_directed())
    return {u: total * scale for u, total, scale in zip(G, brandes.totals(False), scales)}


def edge_betweenness_centrality(
    G: nx.Graph, k: int | None = None, normalized: bool = True, weight: Weight = None, seed: Any = None
) -> dict[tuple[Label, Label], float]:
    require(not G.is_multigraph())
    edges = edge_list(G).names
    require(not (any(isinstance(u, tuple) for u in G) and any(map(G.__contains__, edges))))
    rows, weights = _structure(G, weight)
    brandes = Brandes(rows if G.is_directed() else rows._replace(edges=number_edges(rows)), weights)
    for source in _sample(G, k, seed):
        brandes.add_source(source, False, True)
    scale = _scale(len(G), k if NETWORKX >= (3, 6) else None, True, normalized, G.is_directed())
    return {edge: total * scale for edge, total in zip(edges, brandes.totals(True))}


def _require_builtin_numbers(*numbers: Number) -> None:
    """Leave NumPy scalars to NetworkX, whose results would then have their type."""
    require(all(type(number) in (int, float) for number in numbers))


def _matrix(G: nx.Graph, weight: Hashable) -> tuple[Rows, array[float]]:
    rows, weights, kinds = _rows_and_weights(G, weight, negatives=True)
    require(len(G) and not kinds & _NUMPY)
    return rows, weights


def eigenvector_centrality(
    G: nx.Graph, max_iter: int = 100, tol: float = 1.0e-6, nstart: object = None, weight: Hashable = None
) -> _Scores:
    require(nstart is None and (weight or weight is None))
    (rows, weights), size = _matrix(G, weight or object()), len(G)
    scores = filled("d", size, 1 / size)
    for _ in range(max_iter):
        last, scores = scores, scores[:]
        products.spread(rows, weights, last, scores)
        products.divide(scores, hypot(*scores) or 1)
        if sum(products.changes(scores, last)) < size * tol:
            return dict(zip(G, scores))
    raise nx.PowerIterationFailedConvergence(max_iter)


def katz_centrality(
    G: nx.Graph,
    alpha: float = 0.1,
    beta: Any = 1.0,
    max_iter: int = 1000,
    tol: float = 1.0e-6,
    nstart: object = None,
    normalized: bool = True,
    weight: Hashable = None,
) -> _Scores:
    require(nstart is None)
    _require_builtin_numbers(alpha, beta)
    (rows, weights), size = _matrix(G, weight), len(G)
    scores, ones = filled("d", size, 0.0), filled("d", size, 1.0)
    for _ in range(max_iter):
        last, scores = scores, filled("d", size, 0.0)
        products.spread(rows, weights, last, scores)
        products.scale_and_shift(scores, as_float(alpha), ones, as_float(beta))
        if sum(products.changes(scores, last)) < size * tol:
            scale = 1 / (hypot(*scores) or 1) if normalized else 1
            return {u: score * scale for u, score in zip(G, scores)}
    raise nx.PowerIterationFailedConvergence(max_iter)


def _shares(G: nx.Graph, given: Mapping[Label, Number] | None) -> array[float]:
    if given is None:
        return filled("d", len(G), 1 / len(G))
    shares = array("d", [as_float(given.get(u, 0)) for u in G])
    total = products.pairwise_sum(shares, 0, len(shares))
    require(total and isfinite(total))
    products.divide(shares, total)
    return shares


def pagerank(
    G: nx.Graph,
    alpha: float = 0.85,
    personalization: Mapping[Label, Number] | None = None,
    max_iter: int = 100,
    tol: float = 1.0e-6,
    nstart: Mapping[Label, Number] | None = None,
    weight: Hashable = "weight",
    dangling: Mapping[Label, Number] | None = None,
) -> _Scores:
    size, alpha = len(G), as_float(alpha)
    require(size and not callable(weight))
    with borrow(G, packed=True) as live:
        rows = live.rows().contiguous()
        try:
            weights = products.summed_weights(live.rows(), weight)
        except (TypeError, OverflowError):
            raise Unserved from None
    require(isfinite(2 * products.pairwise_sum(weights, 0, len(weights))))
    dead_ends = products.normalize_rows(rows, weights)
    scores, jumps = _shares(G, nstart), _shares(G, personalization)
    escapes = jumps if dangling is None else _shares(G, dangling)
    for _ in range(max_iter):
        last, scores = scores, filled("d", size, 0.0)
        products.spread(rows, weights, last, scores)
        products.scale_and_shift(scores, 1, escapes, products.running_sum(last, dead_ends))
        products.scale_and_shift(scores, alpha, jumps, 1 - alpha)
        if products.pairwise_sum(products.changes(scores, last), 0, size) < size * tol:
            return dict(zip(G, scores))
    raise nx.PowerIterationFailedConvergence(max_iter)
