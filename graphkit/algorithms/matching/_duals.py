"""The proof that an assignment is the best."""

from __future__ import annotations

from array import array
from collections.abc import Sequence
from typing import NamedTuple

from graphkit._core.aliases import Column, Label, Number


class Duals(NamedTuple):
    """The problem as it was solved, and its prices. The *rows* are the smaller side, and the *columns* the other.

    The pickle of a matrix's `Assignment` holds these fields under these names.
    """

    costs: Column  # a matrix's row by row, or a graph's by edge position; negated with `maximize`
    chosen: list[int]  # the places in `costs` of the pairs
    row_prices: dict[Label, Number]
    column_prices: dict[Label, Number]
    maximize: bool
    transposed: bool  # whether the user's pairs have the column first
    rounded: bool  # whether the prices were computed with floats
    labels: Sequence[Label]  # a graph's, by vertex number; empty for a matrix
    ends: array[int] | None  # a graph's, as `Packed` has them; `None` for a matrix
    # What the user calls the rows and the columns, where all else here has their positions.
    names: tuple[Sequence[Label], Sequence[Label]] | None = None
    partial: bool = False  # Then the rows are a vertex cover, with members on either side.

    def positions(self, pairs: list[tuple[Label, Label]]) -> list[tuple[Label, Label]]:
        """The user's pairs as they were solved. A sparse problem numbers its columns after its rows."""
        if self.names is None:
            return pairs
        first = 0 if self.ends is None else len(self.names[0])
        rows, columns = (
            {label: at for at, label in enumerate(*side)} for side in zip(self.names, (0, first))
        )
        return [(rows.get(u), columns.get(v)) for u, v in pairs]


def opposite(value: Number) -> Number:
    """A number negated. A minus sign would round a `Decimal`, and turn the float 0.0 into -0.0."""
    return value.copy_negate() if hasattr(value, "copy_negate") else 0 - value
