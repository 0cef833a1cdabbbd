"""The edge columns of a graph that was just loaded, which stay lists until they are used."""

from __future__ import annotations

from collections.abc import Iterator, MutableMapping, Sequence
from typing import Any


class ListedColumns(MutableMapping[str, dict[int, Any]]):
    """Stands in for a dict of columns. A list or an array becomes a column, by edge id, when it is first asked for.

    A dict takes ten times the memory of an array, and longer to fill than the file takes to read.
    """

    def __init__(self, columns: dict[str, Sequence[Any]]) -> None:
        """Each has a value or `None` for the edges 0, 1, 2, ..."""
        self._columns: dict[str, Sequence[Any] | dict[int, Any]] = dict(columns)

    def __getitem__(self, name: str) -> dict[int, Any]:
        values = self._columns[name]
        if isinstance(values, dict):
            return values
        by_id = {edge: value for edge, value in enumerate(values) if value is not None}
        if self._columns[name] is values:  # Else another thread was quicker.
            self._columns[name] = by_id
        return self[name]

    def __setitem__(self, name: str, column: dict[int, Any]) -> None:
        self._columns[name] = column

    def __delitem__(self, name: str) -> None:
        del self._columns[name]

    def __contains__(self, name: object) -> bool:
        return name in self._columns

    def __iter__(self) -> Iterator[str]:
        return iter(self._columns)

    def __len__(self) -> int:
        return len(self._columns)

    def __reduce__(self) -> tuple[object, ...]:
        """A pickle has a dict in its place."""
        return dict, (dict(self),)
