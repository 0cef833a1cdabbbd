# compile: checked
"""Rows on demand from built-in storage, which keeps them between searches."""

from __future__ import annotations

from array import array
from typing import Any, cast, final

import graphkit._core.native as c
from graphkit._core.aliases import Column, Label, Number
from graphkit._core.arithmetic import FLOATS, INTEGERS
from graphkit._core.arrays import empty, filled, take_into, typecode_of
from graphkit._core.numbers import as_weights, typed
from graphkit._core.row_table import ArcWeights, RowTable
from graphkit._core.table import EdgeIds
from graphkit._core.weight_stats import WeightStats
from graphkit._rows.explorer import Explorer
from graphkit._rows.stamp import Stamp
from graphkit._rows.weights import by_position, checked_weight, describe, is_plain
from graphkit.backends._cache import RowCache
from graphkit.backends._storage import Storage
from graphkit.backends._store import Store
from graphkit.backends._store_rows import cache_of, rows_of, rows_with
from graphkit.errors import GraphError


@c.struct
class StoredExplorer(Explorer):
    """Fills rows one by one until the search proves long enough to pay for packing them all."""

    storage: Storage
    store: Store
    column: Any  # where the weights come from: a column's name, 1, or `None` for the edges' own
    inward: c.Flag
    budget: c.Long  # the arcs that it may still fill one row at a time; a row counts as 8 more

    def __init__(self, stamp: Stamp, storage: Storage, column: Any, weighted: bool) -> None:
        Explorer.__init__(self, stamp, storage.labels, weighted)
        self.storage, self.store, self.column, self.inward = storage, storage.store, column, False
        self.complete, self.dense = True, not self.store.removed_vertices
        self.budget = (self.store.size + self.store.count) // 256 + 64
        if weighted:
            self.stats = self._kept_stats()
            self.arithmetic = self.stats.arithmetic()

    @c.dual
    def number(self, label: Label) -> c.Index:
        number: c.Index = self.storage.number(label)
        self.stamp.graph()  # The label's own methods may have edited the graph.
        return number if self.bars is None else self.admit(number, label)

    @c.dual
    def size(self) -> c.Index:
        return self.store.size

    @c.dual
    def ids(self) -> EdgeIds:
        return self.store.ids

    @c.dual
    def id_at(self, position: c.Index) -> int:
        return self.store.ids.at(position)

    @c.dual
    def given_weight(self, position: c.Index) -> Number:
        weights: c.Column = self.store.weights
        return weights[position]

    @c.dual
    def backward(self) -> Explorer | None:
        twin: StoredExplorer = type(self)(self.stamp, self.storage, self.column, False)
        twin.weighted, twin.narrow, twin.inward = self.weighted, self.narrow, True
        twin.stats, twin.arithmetic, twin.bars = self.stats, self.arithmetic, self.bars
        return twin

    @c.dual
    def refresh(self) -> None:
        with c.exclusive:
            self.stamp.graph()
            self._adopt(rows_of(self.store, self.inward))

    @c.direct
    def _fill(self, u: c.Index) -> c.Flag:
        with c.exclusive:
            self.stamp.graph()
            table: RowTable = self.table
            weights = self.weights
            self._adopt(rows_with(self.store, u, self.inward, self.budget < 0))
            self.budget -= self.table.stop[u] - self.table.first[u] + 8
            return self.table is table and self.weights is weights

    @c.direct
    def _adopt(self, table: RowTable) -> None:
        """Switch to a table, and bring the weights of its arcs up to date.

        The arcs are counted before the graph is checked for changes, so none that a later edit added becomes ready.
        """
        ready: c.Index = table.used
        self.stamp.graph()
        if self.weighted:
            key = self.column, self.narrow
            kept: ArcWeights | None = table.weights.get(key)
            if kept is None or kept.arithmetic is not self.arithmetic:
                length = len(table.targets)
                values = empty("i", length) if self.narrow else self.arithmetic.empty(length)
                kept = table.weights[key] = ArcWeights(self.arithmetic, values)
            if kept.count < ready:
                self._weigh(table, kept.values, kept.count, ready)
                self.stamp.graph()
                kept.count = max(kept.count, ready)
            self.weights = kept.values
        self.table, self.rows, self.ready = table, table.rows, ready
        if c.NATIVE:  # noqa: SIM102
            if ready > 1 << 14 and not cache_of(self.store).has_gaps:
                # Each row ends where the next begins. Reading that from `first` spares a cache miss for each vertex.
                stop = cast("array[int]", memoryview(table.rows.first)[1:])
                self.rows = table.rows._replace(stop=stop)

    @c.direct
    def _weigh(self, table: RowTable, weights: Column, start: c.Index, stop: c.Index) -> None:
        """Write the weights of a range of arcs."""
        arc: c.Index
        typecode = typecode_of(self.store.weights)
        if self.column is None and typecode and self.arithmetic is (INTEGERS if typecode == "q" else FLOATS):
            if c.NATIVE:  # noqa: SIM102
                if stop - start < 24:  # Taking views of the arrays would cost more than copying so few.
                    given: c.Column = self.store.weights
                    taken: c.Column = weights
                    for arc in range(start, stop):
                        taken[arc] = (
                            0 if self.store.edge_removed[table.edges[arc]] else given[table.edges[arc]]
                        )
                    return
            take_into(weights, self.store.weights, table.rows.edges, start, stop)
            return
        if c.NATIVE:  # noqa: SIM102
            if self.arithmetic.typecode and 8 * (stop - start) > self.store.count:
                values = self.arithmetic.convert_all(self._all_values())
                self.stamp.graph()
                take_into(weights, values, table.rows.edges, start, stop)
                return
        convert = self.arithmetic.convert
        for arc in range(start, stop):
            position: c.Index = table.edges[arc]
            weights[arc] = convert(0 if self.store.edge_removed[position] else self._value(position))
            c.poll(64)

    @c.direct
    def _value(self, position: c.Index) -> Number:
        """The weight of a live edge."""
        return self.given_weight(position)

    @c.direct
    def _all_values(self) -> Column:
        """The weights by position. A removed edge has some number."""
        return self.store.weights

    @c.direct
    def _kept_stats(self) -> WeightStats:
        with c.exclusive:
            cache: RowCache = cache_of(self.store)
            stats: WeightStats | None = cache.stats.get(self.column)
            if stats is None:
                stats = WeightStats(self._live_values())
                self.stamp.graph()
                cache.stats[self.column] = stats
            return stats

    @c.direct
    def _live_values(self) -> Column:
        return self.store.dump().weights if self.store.removed_edges else self.store.weights

    def _negative_edge(self) -> str:
        for position in range(self.store.count):
            if not self.store.edge_removed[position] and self._value(position) < 0:
                u, v = [self.labels.at(self.store.ends[2 * position + side]) for side in (0, 1)]
                return f"{describe(u, v, self.store.ids.at(position))} weighs {self._value(position)}"
        self.stamp.graph()  # Only an edit from another thread can have taken it away.
        raise AssertionError


@final
@c.struct
class UnitExplorer(StoredExplorer):
    """Every edge weighs 1."""

    @c.direct
    def _value(self, position: c.Index) -> Number:
        return 1

    @c.direct
    def _all_values(self) -> Column:
        return filled("q", self.store.count, 1)

    @c.direct
    def _kept_stats(self) -> WeightStats:
        stats: WeightStats = WeightStats()
        stats.count(1, self.store.count - self.store.removed_edges)
        return stats


@final
@c.struct
class ColumnExplorer(StoredExplorer):
    """Weighs edges by an `edge_data` column."""

    values: dict[int, Any]  # by id
    default: int | None  # what an edge without an entry weighs

    def __init__(self, stamp: Stamp, storage: Storage, column: str, weighted: bool) -> None:
        self.values = storage.edge_columns[column]
        self.default = 0 if column in storage.zero_columns else None
        StoredExplorer.__init__(self, stamp, storage, column, weighted)

    @c.direct
    def _value(self, position: c.Index) -> Number:
        value = self.values.get(self.store.ids.at(position), self.default)
        if is_plain(value):
            return value
        u, v, _, edge_id = self.storage.edge(2 * position)
        return checked_weight(value, self.column, u, v, edge_id)

    @c.direct
    def _all_values(self) -> Column:
        ids: EdgeIds = self.store.ids
        unlisted = range(ids.fresh, ids.at(self.store.count))
        return by_position(self.values, [*ids.listed, *unlisted] if ids.listed else unlisted, 0)

    @c.direct
    def _kept_stats(self) -> WeightStats:
        """The store's statistics cover only the column's entries, so account here for the edges that have none."""
        edges: c.Long = self.store.count - self.store.removed_edges
        if self.default is None and len(self.values) != edges:
            self._check_each()
        stats: WeightStats = StoredExplorer._kept_stats(self)
        if self.default is None and stats.size != edges:  # An entry has been set to `None`.
            self._check_each()
        stats.size = edges
        return stats

    @c.direct
    def _live_values(self) -> Column:
        try:
            return as_weights(list(self.values.values()))
        except GraphError:
            return self._check_each()

    @c.direct
    def _check_each(self) -> Column:
        """The slow way to all the weights, whose error names the edge at fault."""
        live = [position for position in range(self.store.count) if not self.store.edge_removed[position]]
        return typed([self._value(position) for position in live])
