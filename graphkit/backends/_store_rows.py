# compile: checked
"""A store's edges as packed rows, which it keeps between calls.

Filling one row follows the index's links, at a cache miss for each edge. Packing the whole graph costs much less for
each edge. So rows are filled one by one while few are needed, and all at once when the work spent on single rows
reaches a fixed share of the graph's size.
"""

from __future__ import annotations

import graphkit._core.native as c
from graphkit._core.row_table import UNFILLED, RowTable, unfilled_table
from graphkit._core.rows import build_csr
from graphkit.backends._cache import RowCache
from graphkit.backends._store import Store


@c.dual
def cache_of(store: Store) -> RowCache:
    """The store's cache, made on first use."""
    if store.cache is None:
        store.cache = RowCache()
    return store.cache


@c.dual
def rows_of(store: Store, inward: c.Flag) -> RowTable:
    """The table of each vertex's out-edges, or in-edges, in which some rows may be unfilled."""
    with c.exclusive:
        cache: RowCache = cache_of(store)
        cache.unread_edits = 0
        inward = inward and store.directed
        table: RowTable | None = cache.inward if inward else cache.outward
        if table is not None and table.capacity >= store.size:
            return table
        # Without an index, one row costs as much as all of them. In a tiny graph, packing costs next to nothing.
        indexed: c.Flag = store.incidence is not None if inward else store.index_valid
        return _new_table(store, inward, not indexed or store.size + store.count < 64)


@c.dual
def rows_with(store: Store, u: c.Index, inward: c.Flag, pack: c.Flag) -> RowTable:
    """As `rows_of`, with the row of `u` filled. If that row is missing and `pack` is set, all rows are filled."""
    with c.exclusive:
        table: RowTable = rows_of(store, inward)
        cache: RowCache = cache_of(store)
        if not cache.has_gaps or table.stop[u] != UNFILLED:
            return table
        inward = inward and store.directed
        if pack or cache.walked > (store.size + store.count) // 4:
            return _new_table(store, inward, True)
        revision: c.Long = store.revision
        arcs = store.arcs_into(u) if inward else store.arcs_from(u)
        # A user's backend may have listed anything, and even have edited the graph.
        if store.revision != revision or table.used + len(arcs) > len(table.targets):
            return _new_table(store, inward, True)
        place: c.Index = table.used
        arc: c.Index
        for arc in arcs:
            table.targets[place] = store.ends[arc if inward else arc ^ 1]
            table.edges[place] = arc >> 1
            place += 1
        table.end_row(u, place)
        cache.walked += len(arcs) + 2
        return table


@c.direct
def _new_table(store: Store, inward: c.Flag, packed: c.Flag) -> RowTable:
    """Give the store a table with space for edits to come. Packed, it has empty rows for vertices to come."""
    cache: RowCache = cache_of(store)
    _keep(cache, inward, None)  # Free the old rows first, so that both are never in memory together.
    revision: c.Long = store.revision
    vertices: c.Long = store.size + store.size // 16 + 16
    arcs: c.Long = (store.count - store.removed_edges) * (1 if store.directed else 2)
    arcs += arcs // 4 + 64
    if packed:
        removed = c.whole(store.edge_removed) if store.removed_edges else None
        rows = build_csr(
            store.ends, store.count, vertices, not inward, inward or not store.directed, removed, arcs
        )
        table: RowTable = RowTable(rows, rows.first[vertices])
        cache.walked = 0
        c.trim(8 * arcs)
    else:
        table, cache.has_gaps = unfilled_table(vertices, arcs), True
    if store.revision == revision:  # A signal handler may have edited the graph.
        _keep(cache, inward, table)
    return table


@c.direct
def _keep(cache: RowCache, inward: c.Flag, table: RowTable | None) -> None:
    if inward:
        cache.inward = table
    else:
        cache.outward = table
