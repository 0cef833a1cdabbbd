# compile: checked
"""Choosing the explorer for a graph."""

from __future__ import annotations

from typing import Any

import graphkit._core.native as c
from graphkit._core.arrays import typecode_of
from graphkit._core.labels import Labels
from graphkit._rows.explorer import Explorer
from graphkit._rows.open import OpenExplorer
from graphkit._rows.readers import reader_of
from graphkit._rows.served import ServedGraph
from graphkit._rows.stamp import Stamp, check_graph
from graphkit._rows.stored import ColumnExplorer, StoredExplorer, UnitExplorer
from graphkit._rows.weights import settled_weight
from graphkit.backends._reader import storage_of
from graphkit.backends._storage import Storage
from graphkit.protocol import Graph, Weight


@c.dual
def explore(
    graph: Graph[Any], weight: Weight = None, weighted: bool = True, narrow: bool = False
) -> Explorer:
    """Rows for one search, with weights if it is `weighted`.

    `narrow` says that the search can read 32-bit weights. It gets them only if none is negative and all fit.
    """
    storage: Storage | None = storage_of(graph)
    if weight is not None:
        if storage is None:
            check_graph(graph)
        weight = settled_weight(graph, weight)
    if storage is None or callable(weight):
        check_graph(graph)
        if isinstance(graph, ServedGraph) and not callable(weight):
            return graph._explorer(weight, weighted, narrow)
        return OpenExplorer(Stamp(graph), Labels(), reader_of(graph, weight), weight, weighted)
    if isinstance(weight, str):
        return ColumnExplorer(Stamp(graph), storage, weight, weighted)
    if weight is not None:
        return UnitExplorer(Stamp(graph), storage, weight, weighted)
    explorer: Explorer = StoredExplorer(Stamp(graph), storage, None, weighted)
    if narrow and typecode_of(storage.store.weights) == "q":
        explorer.narrow = not explorer.stats.wide
    return explorer
