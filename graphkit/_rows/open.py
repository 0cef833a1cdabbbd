# compile: checked
"""Rows on demand from a graph that has no store, and may be endless."""

from __future__ import annotations

from array import array
from math import inf
from typing import Any, cast, final

import graphkit._core.native as c
from graphkit._core.aliases import Column, Label, Number
from graphkit._core.arithmetic import FLOATS, Compressed
from graphkit._core.labels import Labels
from graphkit._core.limits import MAX_EDGES
from graphkit._core.row_table import UNFILLED, RowTable, unfilled_table
from graphkit._core.table import EdgeIds
from graphkit._core.weight_stats import WeightStats
from graphkit._rows.explorer import Explorer
from graphkit._rows.readers import Row, RowReader, new_row
from graphkit._rows.stamp import Stamp
from graphkit._rows.weights import checked_weight, describe, is_plain
from graphkit.backends._reader import BuiltInGraph, own_vertex
from graphkit.errors import LimitError, VertexNotFoundError
from graphkit.protocol import Weight


@final
@c.struct
class OpenExplorer(Explorer):
    """Numbers vertices as it meets them, and reads each one's edges once. Positions number the edges as read."""

    reader: RowReader
    visitor: object  # identifies this explorer to the reader, which must not keep the explorer alive
    weight: Weight
    inward: c.Flag
    compressed: c.Flag  # whether `arithmetic` is a `Compressed`
    asked: c.Index  # one more than the highest number that `number` has returned
    positions: c.Long
    listed_ids: Column | None  # by position; `None` for as long as each id is its position
    given: list[object]  # if not `weighted`: the edges' own weights by position, or empty if all are 1
    negative: list[str]  # describes the first negative edge met; shared with the `backward` explorer

    def __init__(
        self, stamp: Stamp, labels: Labels, reader: RowReader, weight: Weight, weighted: bool
    ) -> None:
        Explorer.__init__(self, stamp, labels, weighted)
        self.reader, self.weight, self.inward, self.stats = reader, weight, False, WeightStats()
        self.visitor, self.compressed = object(), False
        self.complete = reader.unit_weights  # If all weigh 1, unread edges cannot change `stats`.
        self.listed_ids, self.given, self.negative = None, [], []
        self.table, self.asked, self.positions = unfilled_table(64, 256), 0, 0

    @c.dual
    def number(self, label: Label) -> c.Index:
        graph: Any = self.stamp.graph()
        if isinstance(graph, BuiltInGraph):
            label = own_vertex(graph, label)
        elif hasattr(graph, "__contains__") and label not in graph:
            raise VertexNotFoundError(f"vertex {label!r} is not in the graph")
        number: c.Index = self.labels.intern(label)
        self.asked = max(self.asked, number + 1)
        return number

    @c.dual
    def size(self) -> c.Index:
        return len(self.labels.values)

    @c.dual
    def ids(self) -> EdgeIds:
        return EdgeIds(self.listed_ids or ())

    @c.dual
    def id_at(self, position: c.Index) -> int:
        return position if self.listed_ids is None else self.listed_ids[position]

    @c.dual
    def given_weight(self, position: c.Index) -> Number:
        return self.given[position] if self.given else 1

    @c.dual
    def backward(self) -> Explorer | None:
        reader: RowReader | None = self.reader.inward()
        if reader is None:
            return None
        twin: OpenExplorer = OpenExplorer(self.stamp, self.labels, reader, self.weight, self.weighted)
        twin.stats, twin.negative, twin.inward = self.stats, self.negative, True
        return twin

    def _negative_edge(self) -> str:
        return self.negative[0]

    @c.dual
    def refresh(self) -> None:
        self._make_space(0)

    @c.direct
    def _fill(self, u: c.Index) -> c.Flag:
        table: RowTable = self.table
        weights = self.weights
        negative: c.Long = len(self.negative)
        while self.table.stop[u] == UNFILLED:
            label = self.labels.at(u)
            row: Row = self.reader.read(label, self.visitor)
            if self.weighted:
                row = self._admit(row, label)
            self.stamp.graph()
            self._make_space(len(row.ends))
            may_end: c.Flag = self._append(u, row)
            # BFS expands vertices in the order of their numbers, so read the next row before the kernel asks for it.
            if self.unbounded and not may_end and self.asked <= u + 1 < len(self.labels.values):
                u += 1
                c.poll(1024)
        return self.table is table and self.weights is weights and len(self.negative) == negative

    @c.direct
    def _admit(self, row: Row, near: Label) -> Row:
        """Check and count a row's weights, and leave out its closed edges."""
        if not row.weights:
            row.weights = [1] * len(row.ends)
        weights: list[Number] = row.weights
        if self.stats.count_small(weights):
            return row
        floating: c.Flag = self.arithmetic is FLOATS
        closed: c.Flag = False
        place: c.Long
        for place in range(len(weights)):
            weight = weights[place]
            if floating and type(weight) is float and 0.0 <= weight < 1e308:
                continue  # One more ordinary float changes no decision that is based on `stats`.
            if not is_plain(weight) or weight < 0:
                weight = weights[place] = self._checked(row, place, near)
            if type(weight) is not int and weight == inf:
                closed = True
            else:
                self.stats.count(weight, 1)
        if not closed:
            return row
        kept = [place for place in range(len(weights)) if weights[place] != inf]
        return new_row(
            [row.ends[i] for i in kept], [weights[i] for i in kept], [row.id_at(i) for i in kept], 0
        )

    @c.direct
    def _checked(self, row: Row, place: c.Long, near: Label) -> Number:
        u, v = (row.ends[place], near) if self.inward else (near, row.ends[place])
        weight = checked_weight(row.weights[place], self.weight, u, v, row.id_at(place))
        if weight < 0 and not self.negative:
            self.negative.append(f"{describe(u, v, row.id_at(place))} weighs {weight}")
        return weight

    @c.direct
    def _make_space(self, count: c.Long) -> None:
        """Have space for `count` more arcs and as many vertices, in the arithmetic that the weights call for."""
        old: RowTable = self.table
        used: c.Index = old.used
        vertices: c.Long = len(self.labels.values) + count
        if vertices > old.capacity or used + count > len(old.targets):
            endless: c.Flag = not hasattr(self.stamp.graph(), "__len__")
            arcs: c.Long = _with_slack(used + count, endless) + 256
            new: RowTable = unfilled_table(_with_slack(vertices, endless), arcs)
            size = min(old.capacity, new.capacity)
            new.rows.first[:size], new.rows.stop[:size] = old.rows.first[:size], old.rows.stop[:size]
            if used:  # An array that C has a view of refuses even an empty assignment.
                new.rows.targets[:used] = old.rows.targets[:used]
                new.rows.edges[:used] = old.rows.edges[:used]
            new.used = used
            self.table = new
        if self.weighted:
            arithmetic = self.stats.arithmetic()
            if arithmetic is not self.arithmetic or len(self.weights) != len(self.table.targets):
                known = self.weights[:used]
                if c.NATIVE:  # noqa: SIM102
                    if self.compressed and arithmetic is not self.arithmetic:
                        known = list(map(self.arithmetic.expand, known))
                self.weights = arithmetic.empty(len(self.table.targets))
                self.weights[:used] = cast(
                    "Any", known if arithmetic is self.arithmetic else arithmetic.convert_all(known)
                )
                self.arithmetic, self.compressed = arithmetic, c.NATIVE and isinstance(arithmetic, Compressed)
        self.rows, self.ready = self.table.rows, used

    @c.direct
    def _append(self, u: c.Index, row: Row) -> c.Flag:
        """Enter a row, and say whether it leads to a vertex that was asked for, which may be the target."""
        leads_to_asked: c.Flag = False
        table: RowTable = self.table
        weights: c.Column = self.weights
        start: c.Index = table.used
        arc: c.Index = start
        first: c.Long = self.positions
        count: c.Index = len(row.ends)
        place: c.Index
        if first + count > MAX_EDGES:
            raise LimitError(f"the search has read more edges than the limit of {MAX_EDGES}")
        known: c.Index = len(self.labels.values)
        if c.NATIVE:
            for place in range(count):
                table.targets[start + place] = self.labels.expect(row.ends[place])
        for place in range(count):
            if c.NATIVE:
                v: c.Index = self.labels.intern_expected(row.ends[place], table.targets[start + place])
            else:
                label, labels = row.ends[place], self.labels
                v = (
                    labels.intern_tuple(label)
                    if type(label) is tuple and labels.hashed
                    else labels.intern(label)
                )
            # A search has no use for an arc into a vertex that it has settled. BFS settles all that it meets.
            if self.single_use and (table.stop[v] != UNFILLED if self.weighted else self.asked <= v < known):
                continue
            leads_to_asked = leads_to_asked or v < self.asked
            table.targets[arc] = v
            table.edges[arc] = first + place
            if self.weighted:
                weight: Number = row.weights[place]
                if (type(weight) is not int and not is_plain(weight)) or (
                    c.NATIVE and self.compressed and weight >> 24
                ):
                    weight = self.arithmetic.convert(weight)
                weights[arc] = weight
            arc += 1
        if row.weights and not self.weighted and not self.single_use:
            self.given += row.weights
        if count and (row.ids or row.first_id != first or self.listed_ids is not None):
            self._list_ids(row, first)
        self.positions += count
        table.end_row(u, arc)
        self.ready = arc
        return leads_to_asked

    @c.direct
    def _list_ids(self, row: Row, first: c.Long) -> None:
        if self.listed_ids is None:
            # Users' ids may be any objects. Graphkit's own unweighted readers give integers, which fit an array.
            self.listed_ids = (
                array("q", range(first)) if self.complete and self.weight is None else list(range(first))
            )
        self.listed_ids.extend(row.ids or range(row.first_id, row.first_id + len(row.ends)))


@c.direct
def _with_slack(needed: c.Long, endless: c.Flag) -> c.Long:
    """The size to allocate for `needed` items: four times that, as each growth restarts the search.

    A large table for a graph that may be endless grows only by half in compiled code. Such a search is limited by
    memory, and compiled code soon makes up the lost work.
    """
    return needed + needed // 2 if c.NATIVE and endless and needed > 1 << 15 else 4 * needed
