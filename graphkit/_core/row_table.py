# compile: checked
"""Rows that are filled and dropped one vertex at a time."""

from __future__ import annotations

from typing import final

import graphkit._core.native as c
from graphkit._core.aliases import Column
from graphkit._core.arithmetic import Arithmetic
from graphkit._core.arrays import empty, indices
from graphkit._core.rows import Rows

UNFILLED = 0x7FFFFFFF
"""The `stop` of a vertex that has no row. It lies past every arc, so one comparison tells a kernel to pause."""


@final
@c.struct
class ArcWeights:
    """The weights of a table's first `count` arcs, as an arithmetic's numbers."""

    arithmetic: Arithmetic
    values: Column
    count: c.Index

    def __init__(self, arithmetic: Arithmetic, values: Column) -> None:
        self.arithmetic, self.values, self.count = arithmetic, values, 0


@final
@c.struct
class IdleKernel:
    """A node in the linked list of kernels that are clean and wait to be used again.

    It is a linked list because the bundler can track which objects go into one, which it cannot for a dict.
    """

    kernel: object
    arithmetic: Arithmetic
    following: IdleKernel | None

    def __init__(self, kernel: object, arithmetic: Arithmetic) -> None:
        self.kernel, self.arithmetic, self.following = kernel, arithmetic, None


@final
@c.struct
class RowTable:
    """`Rows` with space for more. A new row goes after the `used` arcs, and a dropped one leaves a gap.

    The arrays never move and a written arc never changes, so searches may read while others append. Every target is
    below `capacity`. When the space for vertices or arcs runs out, a new table takes over.
    """

    rows: Rows
    first: c.Indices
    stop: c.Indices
    targets: c.Indices
    edges: c.Indices
    capacity: c.Index  # in vertices
    used: c.Index
    weights: dict[tuple[str | None, bool], ArcWeights]  # by column, and by whether they are in 32 bits
    idle: IdleKernel | None

    def __init__(self, rows: Rows, used: int) -> None:
        self.rows, self.used, self.weights, self.idle = rows, used, {}, None
        self.first, self.stop, self.targets, self.edges = rows
        self.capacity = len(self.stop)

    @c.direct
    def end_row(self, u: c.Index, stop: c.Index) -> None:
        """Make the arcs that were written from `used` to `stop` the row of `u`."""
        self.first[u], self.stop[u], self.used = self.used, stop, stop

    @c.direct
    def drop(self, u: c.Index) -> None:
        """Forget the row of `u`."""
        if u < self.capacity:
            self.stop[u] = UNFILLED


@c.dual
def unfilled_table(vertices: c.Long, arcs: c.Long) -> RowTable:
    """A table with space for so many vertices and arcs, and no rows yet."""
    return RowTable(
        Rows(indices(vertices), indices(vertices, UNFILLED), empty("i", arcs), empty("i", arcs)), 0
    )
