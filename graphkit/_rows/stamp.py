# compile: checked
"""Noticing that a graph has changed."""

from __future__ import annotations

from typing import Any, final

import graphkit._core.native as c
from graphkit.backends._reader import store_of
from graphkit.backends._store import Store
from graphkit.errors import GraphChangedError, InvalidValueError
from graphkit.protocol import Graph


@c.dual
def check_graph(graph: object) -> None:
    """Refuse what lacks the members that every algorithm reads."""
    if not (hasattr(graph, "out_edges") and hasattr(graph, "directed")):
        kind, advice = type(graph), "it needs directed, vertices and out_edges"
        if kind.__module__.startswith("networkx."):
            advice = "that is NetworkX's; pass view(graph), or from_networkx(graph) for a copy"
        elif hasattr(graph, "verify"):
            advice = "it is a result; for a frame, call its own to_pandas()"
        elif isinstance(graph, dict):
            advice = "pass view(graph), or from_dict(graph) for a copy"
        elif isinstance(graph, (list, tuple)):
            advice = "pass MultiGraph(edges) for edges, view(lists) for adjacency lists, or grid_map(rows) for a maze"
        raise InvalidValueError(f"this {kind.__name__} is not a graphkit Graph: {advice}")


@final
@c.struct
class Stamp:
    """A graph and its count of changes. Results keep one, so that `verify()` can refuse a graph edited since.

    Only built-in graphs count their changes.
    """

    _graph: Graph[Any] | None
    _store: Store | None
    _revision: c.Long

    def __init__(self, graph: Graph[Any] | None) -> None:
        self._graph, self._store = graph, store_of(graph)
        self._revision = 0 if self._store is None else self._store.revision
        if self._store is not None:
            self._store.unread_columns = ()

    @c.dual
    def graph(self) -> Graph[Any]:
        """The graph, if it is as it was."""
        if self._graph is None:
            raise GraphChangedError("the result was pickled, and no longer has its graph")
        if self._store is not None and self._store.revision != self._revision:
            raise GraphChangedError("the graph has changed since this was computed")
        return self._graph


NO_GRAPH = Stamp(None)
"""The stamp of a result that has come out of a pickle."""
