"""The kind of `Path` that an enumeration gives."""

from __future__ import annotations

from array import array
from collections.abc import Sequence
from functools import cached_property

from graphkit._core.path import Path
from graphkit.protocol import V


class ListedPath(Path[V]):
    """Its list of edges is made when it is first read, since most programs read only the vertices of most paths."""

    # Shared by a batch of paths: the edge ids by position, and an array with each path's edge count and positions.
    _batch: tuple[Sequence[int], array[int]]
    _at: int  # where this path's count is

    @cached_property
    def edges(self) -> list[int]:  # type: ignore[override]
        ids, positions = self._batch
        return [ids[position] for position in positions[self._at + 1 : self._at + 1 + positions[self._at]]]

    def __reduce__(self) -> tuple[object, ...]:
        return Path, (self.vertices, self.edges, self.length)
