"""Distances between many sources and many targets in a hierarchy."""

from __future__ import annotations

from array import array
from functools import partial

from graphkit._core.aliases import Column
from graphkit._core.arrays import take
from graphkit.algorithms.routing._gate import Gate
from graphkit.algorithms.routing._index import Index
from graphkit.algorithms.routing._queries import Ascents

_CELLS_KEPT = 1 << 20  # Targets are taken in blocks, whose searches hold about this many distances.


def many_to_many(index: Index, sources: array[int], targets: array[int], gate: Gate) -> Column:
    """The matrix of distances between ranks, row by row.

    It takes one upward search from each source and each target. A cell is then the least sum of the two distances
    over the vertices that its two searches share.
    """
    metric, height, width = index.metric, index.hierarchy.height, len(targets)
    cells = metric.arithmetic.empty(len(sources) * width)
    by_rank, block = array("i", sorted(range(width), key=targets.__getitem__)), _CELLS_KEPT // height + 1

    def fill(ascents: Ascents, exits: Column, columns: array[int], rows: range) -> None:
        with index.searchers.borrowed() as searcher:
            for row in rows:
                searcher.fill_row(sources[row], ascents, exits, columns, cells, row * width)

    def search(ascents: Ascents, ranks: array[int], slots: range) -> None:
        ascents.search_all(ranks, slots.start, slots.stop)

    for start in range(0, width, block):
        columns = by_rank[start : start + block]
        ascents = metric.arithmetic.kernel(Ascents)(metric, True, len(columns))
        list(gate.run(partial(search, ascents, take(targets, columns)), len(columns), height**2))
        with index.searchers.borrowed() as searcher:
            exits = searcher.exits(ascents, len(columns))
        cost = height * (height + len(columns))
        list(gate.run(partial(fill, ascents, exits, columns), len(sources), cost))
    return cells
