# compile: checked
"""AdjacencyMatrix: a cell for every `(source, key)`."""

from __future__ import annotations

from typing import final

import graphkit._core.native as c
from graphkit._core.arrays import indices
from graphkit._core.limits import MAX_MATRIX_CELLS
from graphkit._core.numbers import as_count
from graphkit.backends._integer_graph import IntegerGraph
from graphkit.backends._store import Store
from graphkit.errors import LimitError


def _check_size(height: int, width: int) -> None:
    if height * width > MAX_MATRIX_CELLS:
        raise LimitError(
            f"a {height} by {width} matrix has more than {MAX_MATRIX_CELLS} cells; use the hashlist backend"
        )


@final
@c.struct
class MatrixStore(Store):
    """A row for each vertex and a column for each key. A cell holds the position of its first edge, or -1.

    Only the keys in use have columns, so a trie's matrix is as wide as its alphabet.
    """

    cells: c.Indices
    height: c.Long
    width: c.Long

    def __init__(self, directed: bool) -> None:
        Store.__init__(self, directed)
        self.height = self.width = 0
        self._anchored = True

    # The paper's three operations.

    @c.direct
    def _add(self, arc: c.Index, u: c.Index, key: c.Index) -> None:
        """Write the cell, unless a parallel edge has it."""
        cell: c.Long = u * self.width + key
        if self.cells[cell] < 0:
            self.cells[cell] = arc >> 1
        else:
            self._add_parallel(self.cells[cell], arc)

    @c.direct
    def _contains(self, u: c.Index, key: c.Index) -> c.Index:
        """Read the cell."""
        return self.cells[u * self.width + key] if u < self.height and key < self.width else -1

    @c.direct
    def _enumerate(self, u: c.Index) -> list[int]:
        """Scan the row, and sort what it holds into insertion order."""
        positions = []
        cell: c.Long
        if u < self.height:
            for cell in range(u * self.width, (u + 1) * self.width):
                if self.cells[cell] >= 0:
                    positions += self._under(self.cells[cell])
        return [2 * position + (self.ends[2 * position] != u) for position in sorted(positions)]

    # Growing.

    @c.direct
    def _width_needed(self, start: c.Index) -> c.Index:
        widest: c.Index = -1
        position: c.Index
        for position in range(start, self.count):
            if not self.edge_removed[position]:
                key: c.Index = self.key_at(position)
                widest = max(widest, key if self.directed else max(key, self.ends[2 * position]))
        return widest + 1

    @c.direct
    def _fits(self, start: c.Index) -> c.Flag:
        return self.size <= self.height and self._width_needed(start) <= self.width

    @c.direct
    def _clear(self) -> None:
        width: c.Long = self._width_needed(0)
        height: c.Long = self.size
        _check_size(height, width)
        # A side that has become too short grows by half, or by as much of that as the limit allows.
        spare_width: c.Long = max(width, min(3 * self.width // 2, 2 * width)) - width
        spare_height: c.Long = max(height, min(3 * self.height // 2, 2 * height)) - height
        if width <= self.width:
            spare_width = min(self.width - width, width)
        if height <= self.height:
            spare_height = min(self.height - height, height)
        while (height + spare_height) * (width + spare_width) > MAX_MATRIX_CELLS:
            spare_height //= 2
            spare_width //= 2
        self.cells = indices(0)  # Free the old matrix first, so that the two are never in memory together.
        self.cells = indices((height + spare_height) * (width + spare_width), -1)
        self.height, self.width = height + spare_height, width + spare_width

    @c.direct
    def _slack(self) -> c.Long:
        return self.height * self.width // 64 + self.size // 4 + 16

    @c.dual
    def can_defer_index(self) -> c.Flag:
        return False  # Building the matrix raises a `LimitError` if it has too many cells.


class AdjacencyMatrix(IntegerGraph):
    """A cell for every pair of vertices, for small and dense graphs.

    Adds, finds and removes an edge in O(1), lists a vertex's edges in O(V), and takes O(V²) memory.

    >>> AdjacencyMatrix.from_arrays([0], [1], directed=False).has_edge(1, 0)
    True
    """

    _store_class = MatrixStore

    @staticmethod
    def _vertex_count_from(n: object) -> int:
        count = as_count(n, "the number of vertices")
        _check_size(count, count)
        return count
