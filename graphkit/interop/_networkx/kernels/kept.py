# compile: checked
"""The cache that the backend keeps with a NetworkX graph between calls, and the O(1) conversion that installs it."""

from __future__ import annotations

from collections.abc import Sized
from typing import Any, TypeVar, final

import networkx as nx

import graphkit._core.native as c
from graphkit._core.aliases import Label
from graphkit.interop._networkx.kernels.live import LiveRows, Unserved
from graphkit.interop._networkx.kernels.search import Search
from graphkit.interop._networkx.kernels.walks import Tally

_Found = TypeVar("_Found", bound=Sized)

SEARCHED = Tally()
"""Counts the vertices visited by searches that may cover only a small part of their graph. `paced` reads it."""


class Shelf(dict[str, object]):
    """Replaces the dict of converted graphs in a NetworkX graph's cache, so it is dropped when NetworkX clears that.

    It holds other backends' graphs as before. Our `LiveGraph` is in an attribute instead, so NetworkX does not warn
    that a cached graph is in use, and no pickle or copy includes it.
    """

    live: LiveGraph | None = None
    visited = 0  # about how many vertices breadth-first searches have visited without it

    def setdefault(self, backend: str, default: object = None) -> object:
        return default if backend == "graphkit" else dict.setdefault(self, backend, default)

    def __reduce_ex__(self, protocol: object) -> tuple[Any, ...]:
        return dict, (), None, None, iter(self.items())


def convert_from_nx(graph: nx.Graph, *_: object, **__: object) -> nx.Graph:
    """The graph itself. Its rows are copied when a search comes to them."""
    cache = getattr(graph, "__networkx_cache__", None)
    if cache and "backends" in cache and type(cache["backends"]) is not Shelf:
        cache["backends"] = Shelf(cache["backends"])
        cache["backends"].pop("graphkit", None)
    return graph


@c.direct
def shelf_of(graph: nx.Graph) -> Any:
    """A graph's `Shelf`. There is none if caching is off, or for a view, whose cache is never cleared."""
    cache = getattr(graph, "__networkx_cache__", None)
    shelf = cache.get("backends") if cache else None
    # A graph loaded from an old pickle already has an entry for us, so NetworkX skips the conversion. Do it here.
    if type(shelf) is dict and "graphkit" in shelf:
        convert_from_nx(graph)
    return (
        shelf if type(shelf) is Shelf and type(graph._adj) is dict and not hasattr(graph, "_graph") else None
    )


def keeps_being_searched(graph: nx.Graph) -> bool:
    """Whether breadth-first searches should read copied rows. Copying one costs as much as a few plain visits."""
    shelf = shelf_of(graph)
    return shelf is not None and shelf.visited > 3 * len(graph._adj)


def counted(graph: nx.Graph, found: _Found) -> _Found:
    """Count what a walk over the dicts has found, and pass it on."""
    count_visits(graph, len(found))
    return found


def count_visits(graph: nx.Graph, visits: int) -> None:
    SEARCHED.visits += visits
    shelf = shelf_of(graph)
    if shelf is not None:
        shelf.visited += visits


@final
@c.struct
class LiveGraph:
    """Rows in both directions, and a search over each. A call has it to itself, inside `with borrow(graph)`."""

    successors: LiveRows
    predecessors: LiveRows | None
    pred: Any  # NetworkX's dict for those; None in an undirected graph
    ahead: Search | None
    behind: Search | None
    packed: c.Flag  # whether the vertices are numbered in the graph's order, with contiguous rows
    shelf: Any  # the `Shelf` that it returns to after the call
    local: c.Flag  # whether its borrower asked for less than the whole graph

    def __init__(self, graph: nx.Graph, packed: c.Flag) -> None:
        labels: list[Label] = list(graph._adj) if packed else []
        self.successors = LiveRows(
            graph._adj, dict(zip(labels, range(len(labels)))), labels, graph.is_multigraph()
        )
        self.pred = graph._pred if graph.is_directed() else None
        self.predecessors = self.ahead = self.behind = self.shelf = None
        self.packed = packed
        if packed:
            self.successors.fill_all()
            if len(self.successors.numbers) != len(self.successors.copied):  # An edge leads out of the graph.
                raise Unserved

    def __enter__(self) -> LiveGraph:
        return self

    def __exit__(self, kind: object, error: object, traceback: object) -> None:
        visits = (self.ahead.finish() if self.ahead else 0) + (self.behind.finish() if self.behind else 0)
        SEARCHED.visits += visits * self.local
        shelf, self.shelf = self.shelf, None
        # Any other exception may have left a row half copied, so then the rows are not kept.
        if shelf is not None and (kind is None or kind is Unserved):
            shelf.live = self

    def rows(self, reverse: c.Flag = False) -> LiveRows:
        if not reverse or self.pred is None:
            return self.successors
        if self.predecessors is None:
            rows: LiveRows = self.successors
            self.predecessors = LiveRows(
                self.pred, rows.numbers, rows.labels, rows.attributes is not rows.data
            )
        return self.predecessors

    def search(self, reverse: c.Flag = False) -> Search:
        if reverse:
            self.behind = self.behind or Search(self.rows(True))
            return self.behind
        self.ahead = self.ahead or Search(self.successors)
        return self.ahead


def borrow(graph: nx.Graph, packed: c.Flag = False) -> LiveGraph:
    """Take the graph's `LiveGraph` off its shelf, or start one. A callback or a thread meanwhile gets another."""
    shelf = shelf_of(graph)
    live: LiveGraph | None = None
    if shelf is not None:
        with c.exclusive:
            live, shelf.live = shelf.live, None
    if (
        live is None
        or live.successors.dicts is not graph._adj
        or (packed and not (live.packed and live.successors.is_whole()))
    ):
        live = LiveGraph(graph, packed)
    live.shelf, live.local = shelf, not packed
    return live
