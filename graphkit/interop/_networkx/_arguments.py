"""Checks of the arguments that many of NetworkX's functions share."""

from __future__ import annotations

from collections.abc import Callable, Hashable
from math import inf
from numbers import Integral
from typing import Any, Union

import networkx as nx

from graphkit._core.aliases import Label, Number
from graphkit.interop._networkx.kernels.live import Unserved
from graphkit.interop._networkx.kernels.walks import Adjacency

NETWORKX = tuple(map(int, nx.__version__.split(".")[:2]))

Weight = Union[Hashable, Callable[[Label, Label, Any], Number]]
"""The name of an edge attribute, or a function of an edge's ends and attributes."""
Lengths = dict[Label, Number]
Paths = dict[Label, list[Label]]
Route = tuple[Number, list[Label]]


def require(condition: object) -> None:
    """Leave the call to NetworkX, unless the condition holds."""
    if not condition:
        raise Unserved


def as_float(number: Any) -> float:
    """A number as a float, if that changes no comparison or product. Otherwise the call is left to NetworkX."""
    require(isinstance(number, float) or (isinstance(number, (int, Integral)) and abs(int(number)) < 1 << 53))
    return float(number)


def limit(cutoff: Number | None) -> float:
    return inf if cutoff is None else as_float(cutoff)


def backward(G: nx.Graph) -> Adjacency:
    """The rows of predecessors, which in an undirected graph are the neighbours."""
    rows: Adjacency = G._pred if G.is_directed() else G._adj
    return rows


def predecessors_if_directed(G: nx.Graph) -> Adjacency | None:
    return backward(G) if G.is_directed() else None


def has_loop(G: nx.Graph) -> bool:
    return any(u in row for u, row in G._adj.items())
