"""The map from labels to their numbers on PyPy.

PyPy looks an integer up much more quickly than a tuple, so labels such as a grid's `(row, column)` are packed into
one integer each.
"""

from __future__ import annotations

from graphkit._core.aliases import Label

_ROW = 1696631  # 2**20 times the golden ratio, which spreads a grid's rows evenly over the dict's table


def _cell(label: Label) -> int:
    """A distinct integer for each tuple of two or three integers in `range(2**20)`, and -1 for any other label.

    A tuple that equals such a one, as `(1.0, 2)` does, gets the same integer. Neighbours in a grid get integers that
    are near each other, and so share lines of the processor's cache.
    """
    if isinstance(label, tuple) and 1 < len(label) < 4:
        x, y, z = hash(label[0]), hash(label[1]), hash(label[-1])  # What equals a small integer hashes to it.
        if not (x | y | z) >> 20 and label == ((x, y) if len(label) == 2 else (x, y, z)):
            return x * _ROW + y if len(label) == 2 else ((x + 2) * _ROW + y) * _ROW + z
    return -1


class CellDict:
    """The few methods of a dict that `Labels` uses."""

    def __init__(self) -> None:
        self._cells: dict[int, int] = {}
        self._others: dict[Label, int] = {}

    def get(self, label: Label, default: int) -> int:
        cell = _cell(label)
        return self._others.get(label, default) if cell < 0 else self._cells.get(cell, default)

    def setdefault(self, label: Label, number: int) -> int:
        cell = _cell(label)
        return self._others.setdefault(label, number) if cell < 0 else self._cells.setdefault(cell, number)

    def __setitem__(self, label: Label, number: int) -> None:
        cell = _cell(label)
        if cell < 0:
            self._others[label] = number
        else:
            self._cells[cell] = number

    def __delitem__(self, label: Label) -> None:
        cell = _cell(label)
        if cell < 0:
            del self._others[label]
        else:
            del self._cells[cell]
