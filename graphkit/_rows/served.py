"""Graphs of graphkit's own that have no storage, but quicker ways to their rows than the protocol."""

from __future__ import annotations

from typing import TYPE_CHECKING, Generic, TypeVar

from graphkit.backends._storage import Storage
from graphkit.protocol import Weight

if TYPE_CHECKING:
    from graphkit._rows.explorer import Explorer

_Snapshot = TypeVar("_Snapshot")


class ServedGraph(Generic[_Snapshot]):
    """A graph that makes its own explorer for `explore`, and its own snapshot for `pack`.

    A subclass must also have `edge`, `in`, `vertex_count` and `edge_count`.
    """

    def _explorer(self, weight: Weight, weighted: bool, narrow: bool) -> Explorer:
        """As `explore`, for a `weight` that is no function."""
        raise NotImplementedError

    def _snapshot(self) -> _Snapshot:
        raise NotImplementedError

    def _storage_behind(self) -> Storage | None:
        """Where its columns are, if it has any."""
        return None
