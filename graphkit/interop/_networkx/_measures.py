"""NetworkX's centralities and other measures."""

from __future__ import annotations

from collections.abc import Mapping

import networkx as nx

from graphkit._core.aliases import Label
from graphkit._rows import pack
from graphkit.algorithms import measures
from graphkit.algorithms.measures._betweenness import betweenness
from graphkit.algorithms.measures._pagerank import MOST_PLAIN_DAMPING
from graphkit.errors import GraphError, LimitError
from graphkit.interop._networkx._converted import Attribute, Converted
from graphkit.interop._networkx._serving import serves


@serves(repays=True, fixed=("k", "endpoints"))
def betweenness_centrality(
    G: Converted,
    k: object = None,
    normalized: bool = True,
    weight: Attribute = None,
    endpoints: bool = False,
    seed: object = None,
) -> dict[Label, float]:
    try:
        packed = pack(G.edges(weight))
        return betweenness(packed, None if weight is None else packed.weights(), normalized, near_ties=False)
    except GraphError as error:
        raise NotImplementedError(str(error)) from error


@serves(repays=True, fixed=("u", "wf_improved"))
def closeness_centrality(
    G: Converted, u: Label = None, distance: Attribute = None, wf_improved: bool = True
) -> dict[Label, float]:
    return measures.closeness_centrality(G.arcs(distance), weighted=distance is not None)


@serves(repays=True, fixed=("nstart", "dangling"))
def pagerank(
    G: Converted,
    alpha: float = 0.85,
    personalization: Mapping[Label, float] | None = None,
    max_iter: int = 100,
    tol: float = 1.0e-6,
    nstart: object = None,
    weight: Attribute = "weight",
    dangling: object = None,
) -> dict[Label, float]:
    if not G.original:
        return {}
    if alpha > MOST_PLAIN_DAMPING:
        raise NotImplementedError("graphkit settles where NetworkX's iteration would go on swinging")
    try:
        return measures.pagerank(
            G.arcs(weight),
            damping=alpha,
            personalization=personalization,
            tolerance=tol * len(G.original),
            max_iterations=max_iter,
        )
    except LimitError:
        raise nx.PowerIterationFailedConvergence(max_iter) from None
    except GraphError as error:
        raise NotImplementedError(str(error)) from error


@serves(repays=True)
def core_number(G: Converted) -> dict[Label, int]:
    if nx.number_of_selfloops(G.original):
        raise nx.NetworkXNotImplemented("Input graph has self loops which is not permitted")
    return measures.core_numbers(G.edges())


@serves(repays=True, fixed=("nodes",))
def triangles(G: Converted, nodes: object = None) -> dict[Label, int]:
    return measures.triangles(G.edges())


@serves(fixed=("strategy", "interchange"))
def greedy_color(
    G: Converted, strategy: object = "largest_first", interchange: bool = False
) -> dict[Label, int]:
    if G.is_directed():
        raise NotImplementedError("NetworkX colours a directed graph by its successors alone")
    degrees = dict(G.original.degree)
    order = sorted(degrees, key=degrees.__getitem__, reverse=True)
    colors = measures.greedy_coloring(G.edges(), order=order)
    return {v: colors[v] for v in order}
