# compile: checked
"""Reading the rows of an implicit graph from its function."""

from __future__ import annotations

from array import array
from collections.abc import Callable, Iterable
from typing import Any, final

import graphkit._core.native as c
from graphkit._core.aliases import Column, Label
from graphkit._core.arrays import HAS_JIT
from graphkit._core.labels import Labels, labels_of
from graphkit._core.numbers import as_number
from graphkit._rows.readers import Row, RowReader, new_row
from graphkit._rows.weights import is_plain
from graphkit.errors import InvalidValueError

_MANY = object()
_NOTHING: list[Any] = []  # shared by all rows, and never changed


@final
@c.struct
class SuccessorReader(RowReader):
    """Edges are numbered as they are met, and an edge that is met again has the same id."""

    successors: Callable[[Label], Iterable[Any]]
    met: Labels  # the vertices whose successors have been asked for
    # Most graphs are searched once. So the first search, which reads no vertex twice, only appends to `listed`, and
    # the vertices are hashed into `met` when a second reader comes.
    visitor: object  # the first search's token; `None` before it, and `_MANY` once there is a second reader
    listed: list[Label]
    spans: Column  # for each vertex in `met` or `listed`: its first edge's id, and how many edges it had then
    scattered: dict[int, list[int]]  # all the ids of such a vertex, if it has come to have more edges
    edges_met: c.Long

    def __init__(self, successors: Callable[[Label], Iterable[Any]], weighted: bool) -> None:
        self.successors, self.unit_weights = successors, not weighted
        self.met, self.scattered, self.edges_met = Labels(), {}, 0
        self.spans = [] if HAS_JIT else array("q")  # PyPy's lists are as compact, and grow more quickly.
        self.visitor, self.listed = None, []

    @c.direct
    def read(self, u: Label, visitor: object) -> Row:
        row: Row = new_row([], _NOTHING if self.unit_weights else [], _NOTHING, 0)
        if self.unit_weights:
            row.ends.extend(self.successors(u))
        else:
            for pair in self.successors(u):
                try:
                    v, weight = pair
                except (TypeError, ValueError):
                    raise InvalidValueError(
                        f"a successor of {u!r} must be (vertex, weight), not {pair!r}"
                    ) from None
                row.ends.append(v)
                row.weights.append(weight if type(weight) is int or is_plain(weight) else as_number(weight))
        with c.exclusive:
            if visitor is not None and (visitor is self.visitor or self.visitor is None):
                self.visitor = visitor
                self.listed.append(u)
                self._number_edges(len(self.listed) - 1, row)
            else:
                self._number_edges(self.all_met().intern(u), row)
        return row

    @c.dual
    def all_met(self) -> Labels:
        """`met`, after the vertices that are still in `listed` have been moved into it."""
        self.visitor = _MANY
        if self.listed:
            met = labels_of(self.listed)
            if self.listed:  # Hashing may have let another thread get here first.
                self.met, self.listed = met, []
        return self.met

    @c.direct
    def _number_edges(self, vertex: c.Long, row: Row) -> None:
        spans: c.Column = self.spans
        count: c.Long = len(row.ends)
        if len(spans) < 2 * vertex:  # Other threads, or calls that were interrupted, met some before it.
            self.spans.extend([0] * (2 * vertex - len(spans)))
        if len(spans) == 2 * vertex:
            row.first_id = self.edges_met
            self.edges_met += count
            spans.append(row.first_id)
            spans.append(count)
        elif len(spans) > 2 * vertex + 1 and count <= spans[2 * vertex + 1]:
            row.first_id = spans[2 * vertex]
        else:
            ids = self.scattered[vertex] = self.ids_of(vertex)
            first: c.Long = self.edges_met
            self.edges_met += max(count - len(ids), 0)
            ids += range(first, self.edges_met)
            row.ids = ids[:count]

    def ids_of(self, vertex: int) -> list[int]:
        """The ids that the edges of a vertex in `met` have been given."""
        first, count = [*self.spans[2 * vertex : 2 * vertex + 2], 0, 0][:2]
        return self.scattered.get(vertex) or list(range(first, first + count))
