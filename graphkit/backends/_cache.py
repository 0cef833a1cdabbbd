# compile: checked
"""What a store keeps for its readers, and brings up to date at each edit."""

from __future__ import annotations

from typing import final

import graphkit._core.native as c
from graphkit._core.aliases import Number
from graphkit._core.row_table import RowTable
from graphkit._core.weight_stats import WeightStats


@final
@c.struct
class RowCache:
    """Packed rows, and what is known of the weights. An edit costs it O(1), so a short search after one is short."""

    outward: RowTable | None
    inward: RowTable | None  # of a directed store only
    stats: dict[str | None, WeightStats]  # by column, with `None` for the edges' own weights
    has_gaps: c.Flag  # False while every row has always been filled, so that the rows are contiguous
    unread_edits: c.Long  # since the rows were last asked for
    walked: c.Long  # the cost of the rows that have been filled one by one since the last packing
    # The positions that edits have touched, for as long as a `Journal` may read them.
    journal: list[int] | None

    def __init__(self) -> None:
        self.outward = self.inward = self.journal = None
        self.stats, self.has_gaps = {}, False
        self.unread_edits = self.walked = 0

    @c.direct
    def drop_rows(self, u: c.Index, v: c.Index, directed: c.Flag) -> None:
        """Forget the rows that hold an edge from `u` to `v`."""
        self.has_gaps = True
        self.unread_edits += 1
        if self.outward is not None:
            self.outward.drop(u)
            if not directed:
                self.outward.drop(v)
        if self.inward is not None:
            self.inward.drop(v)

    @c.direct
    def recount(self, column: str | None, old: Number, new: Number) -> None:
        """Follow a change of one value. `None` stands for a value that was, or now is, absent."""
        stats: WeightStats | None = self.stats.get(column)
        if stats is not None and not stats.replace(old, new):
            del self.stats[column]
