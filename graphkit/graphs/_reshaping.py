"""New graphs from old: without directions, under other labels, or with groups of vertices merged."""

from __future__ import annotations

from array import array
from collections.abc import Callable, Iterable, Mapping, Sequence, Set
from typing import Any

from graphkit._core.aliases import Label, Number
from graphkit._core.labels import Labels, check_label, labels_of
from graphkit._core.numbers import holding, typed
from graphkit._core.table import Table, unmarked
from graphkit.backends._storage import ColumnDicts
from graphkit.errors import InvalidValueError, VertexNotFoundError
from graphkit.graphs._repeats import repeats_of

Combine = Callable[[Number, Number, Label, Label], tuple[Number, bool]]
"""Takes `(old weight, new weight, u, v)`, and gives the merged weight and whether the new edge's data is kept."""


def merge_repeats(
    table: Table, labels: Sequence[Label], directed: bool, combine: Combine, columns: ColumnDicts
) -> Table:
    """One edge for each pair, under the id of the oldest, as if the others were added again. It edits `columns`."""
    repeats, count = repeats_of(table.ends, len(labels), directed), len(table.weights)
    weights, merged = table.weights, bytearray(count)
    for later, first in sorted(repeats.items()):
        ends = labels[table.ends[2 * later]], labels[table.ends[2 * later + 1]]
        weight, counts = combine(weights[first], weights[later], *ends)
        weights = holding(weights, weight)
        weights[first], merged[later] = weight, 1
        for column in columns.values() if counts else ():
            if table.ids.at(later) in column:
                column[table.ids.at(first)] = column[table.ids.at(later)]
    kept = table._replace(weights=weights).select(unmarked(merged, count), table.ids.at(count))
    return kept._replace(weights=typed(kept.weights))


def new_labels(labels: Sequence[Label], renaming: Any) -> list[Label]:
    """Each label's new one, by a function, or by a mapping that may leave some out."""
    if callable(renaming):
        renamed = list(map(renaming, labels))
    elif hasattr(renaming, "keys"):
        renamed = [renaming[u] if u in renaming else u for u in labels]  # noqa: SIM401 (a column has no default)
    else:
        raise InvalidValueError(f"labels are changed by a mapping or a function, not by {renaming!r:.80}")
    for second, first in labels_of(renamed).earlier.items():
        raise InvalidValueError(
            f"{labels[first]!r} and {labels[second]!r} would both become {renamed[second]!r}; to merge, use contracted"
        )
    return renamed


def group_vertices(labels: Sequence[Label], groups: Any) -> tuple[list[Label], array[int], list[int]]:
    """Work out a contraction.

    Returns the new labels; each old vertex's new number; and the old numbers in the order in which their data takes
    precedence, which within a group is the order of its members.
    """
    old = labels_of(labels)
    names: dict[int, Label] = {}  # by old number, for the members of groups
    for name, members in _named_groups(groups):
        numbers = [_number(old, u) for u in members]
        if isinstance(members, Set):
            numbers.sort()
        for u in numbers:
            label = labels[numbers[0]] if name is None else name
            if names.setdefault(u, label) != label:
                raise InvalidValueError(f"vertex {labels[u]!r} is in two groups")
    new = Labels()
    numbers_now = array("i", [new.intern(names.get(u, label)) for u, label in enumerate(labels)])
    for name in names.values():
        if (u := old.find(name)) >= 0 and u not in names:
            raise InvalidValueError(
                f"{name!r} names a group, and also a vertex; put that in the group, or use another name"
            )
    return list(new.values), numbers_now, [*names, *(u for u in range(len(labels)) if u not in names)]


def _named_groups(groups: Any) -> Iterable[tuple[Label, Any]]:
    """Each group's name, or `None` for that of its first member; and its members."""
    if not hasattr(groups, "keys"):
        return [(None, _members(group)) for group in _members(groups)]
    named = []
    for key, value in groups.items():
        several = isinstance(value, (list, set)) or getattr(value, "ndim", 0) == 1
        name, members = (key, value) if several else (value, [key])
        check_label(name)
        named.append((name, members))
    return named


def _members(group: Any) -> Any:
    if isinstance(group, (str, bytes)) or not isinstance(group, Iterable):
        raise InvalidValueError(f"groups must be lists of vertices, or a mapping; not {group!r:.80}")
    return group


def _number(labels: Labels, u: Label) -> int:
    number = labels.find(u)
    if number < 0:
        raise VertexNotFoundError(f"vertex {u!r} is not in the graph")
    return number


def by_new_label(column: Mapping[Label, Any], pairs: Iterable[tuple[Label, Label]]) -> dict[Label, Any]:
    """A column by vertex after `(old, new)` changes of label. Where several merge, the first value stays."""
    renamed: dict[Label, Any] = {}
    for old, new in pairs:
        if old in column:
            renamed.setdefault(new, column[old])
    return renamed
