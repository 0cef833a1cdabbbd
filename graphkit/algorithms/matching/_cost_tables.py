"""Costs that come with labels, or with pairs left out: frames, sparse arrays and dicts."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from typing import Any, NamedTuple

from graphkit._core.aliases import Label
from graphkit._core.frames import labelled_matrix, stored_entries
from graphkit._core.numbers import as_number
from graphkit.backends import MultiList
from graphkit.errors import InvalidValueError

Names = tuple[Sequence[Label], Sequence[Label]]
"""The labels of the rows, and those of the columns."""


class Allowed(NamedTuple):
    """The pairs that have a cost, as a graph on the rows' positions and then the columns'."""

    graph: MultiList
    names: Names


def of_frame(frame: Any) -> tuple[Any, Names]:
    """A frame's costs as a NumPy array, and its labels."""
    values, rows, columns = labelled_matrix(frame, "fill it with inf to forbid the pair")
    return values, (range(len(values)) if rows is None else rows, columns)


def of_sparse(matrix: Any) -> Allowed:
    """A stored 0 is a cost, and repeated entries add up, as they do in SciPy."""
    if len(matrix.shape) != 2:
        raise InvalidValueError(f"costs must have two dimensions, not the shape {matrix.shape}")
    height, width = matrix.shape
    rows, columns, costs = stored_entries(matrix.tocsr() if matrix.format == "coo" else matrix)
    graph = MultiList.from_arrays(rows, columns.astype("int64") + height, costs + 0, vertices=height + width)
    return Allowed(graph, (range(height), range(width)))


def of_dicts(rows: Mapping[Label, Any] | Sequence[Any]) -> Allowed:
    """Rows by label or by position. Each has its costs by label, or by position."""
    position: dict[Label, int] = {}
    sources, targets, costs = [], [], []
    labelled = list(_items(rows))
    for u, (label, row) in enumerate(labelled):
        if isinstance(row, (str, bytes)) or not isinstance(row, Iterable):
            raise InvalidValueError(f"the costs of row {label!r} must be a dict or a list, not {row!r:.80}")
        for column, cost in _items(row):
            sources.append(u)
            targets.append(len(labelled) + position.setdefault(column, len(position)))
            costs.append(cost if type(cost) is int else as_number(cost, f"the cost of {(label, column)!r}"))
    graph = MultiList.from_arrays(sources, targets, costs, vertices=len(labelled) + len(position))
    return Allowed(graph, ([label for label, _ in labelled], list(position)))


def _items(values: Any) -> Iterable[tuple[Label, Any]]:
    return values.items() if hasattr(values, "items") else enumerate(values)
