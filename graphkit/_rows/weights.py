# compile: checked
"""What a `weight=` argument means."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from itertools import repeat
from typing import Any, Protocol, cast

import graphkit._core.native as c
from graphkit._core.aliases import Column, Label, Number
from graphkit._core.arrays import empty, filled
from graphkit._core.extras import INSTALLED
from graphkit._core.numbers import as_number, as_weights
from graphkit.errors import InvalidValueError
from graphkit.protocol import Edge, Graph, Weight


class _HasColumns(Protocol):
    edge_data: Mapping[str, Mapping[int, Any]]


def settled_weight(graph: Graph[Any], weight: Weight) -> Weight:
    """A checked `weight=`: `None` for the edges' own weights, 1, a function, or the name of one of the columns."""
    if weight is None or callable(weight) or (type(weight) is int and weight == 1):
        return weight
    names = list(getattr(graph, "edge_data", ()))
    if isinstance(weight, str) and (weight in names or weight == "weight"):
        return weight if weight in names else None
    raise InvalidValueError(
        f"weight must be None for the edges' own weights, 1, a function or one of the columns {names}, not {weight!r}"
    )


def describe(u: Label, v: Label, edge_id: int) -> str:
    """How error messages name an edge."""
    return f"edge {edge_id} ({u!r} -> {v!r})"


@c.direct
def is_plain(value: object) -> c.Flag:
    """Whether a value is a weight as it stands, with no need for `checked_weight`."""
    return type(value) is int or (type(value) is float and value == value)


def checked_weight(value: object, weight: Weight, u: Label, v: Label, edge_id: int) -> Number:
    """The number that an edge's value stands for. The error names the edge, and the column if there is one."""
    what = repr(weight) if isinstance(weight, str) else "weight"
    if INSTALLED and isinstance(value, str) and isinstance(weight, str):
        raise InvalidValueError(
            f"the {what} of {describe(u, v, edge_id)} must be a real number, not {value!r:.80}, which is text; "
            f"convert the column, or have a file's converted by read(..., weight={what})"
        )
    return as_number(value, f"the {what} of {describe(u, v, edge_id)}")


def by_position(column: dict[int, Any], ids: Sequence[int], default: int | None) -> Column:
    """An `edge_data` column's values for some ids, checked as by `as_weights`."""
    if c.NATIVE:  # noqa: SIM102
        if ids == range(len(ids)):  # Going through the dict in its own order spares a cache miss for each.
            whole: c.Flag = len(column) == len(ids)
            first = next(iter(column.values()), None)
            if type(first) is float and whole:
                floats = empty("d", len(ids))
                if _fill_floats(floats, column):
                    return floats
            elif type(first) is int and (whole or default == 0):
                longs = filled("q", len(ids), 0)
                if _fill_longs(longs, column):
                    return longs
            values: list[Any] = [default] * len(ids)
            for edge_id, value in column.items():
                values[edge_id] = value
            return as_weights(values)
    return as_weights(map(column.get, ids, repeat(default)))


@c.direct
def _fill_floats(floats: c.Reals, column: dict[int, Any]) -> c.Flag:
    position: c.Long
    for position, value in column.items():
        if type(value) is not float:
            return False
        floats[position] = value
        if floats[position] != floats[position]:
            return False
    return True


@c.direct
def _fill_longs(longs: c.Longs, column: dict[int, Any]) -> c.Flag:
    position: c.Long
    for position, value in column.items():
        if type(value) is not int or not c.fits_long(value):
            return False
        longs[position] = value
    return True


def value_function(graph: Graph[Any], weight: Weight) -> Callable[[Edge[Any]], object] | None:
    """A function from an `Edge` to its unchecked weight, or `None` where that is the edge's own."""
    if weight is not None:
        weight = settled_weight(graph, weight)
    if weight is None or callable(weight):
        return weight
    if not isinstance(weight, str):
        return lambda _: 1
    column = cast("_HasColumns", graph).edge_data[weight]
    return lambda edge: column.get(edge[3])


def weight_function(graph: Graph[Any], weight: Weight) -> Callable[[Edge[Any]], Number]:
    """A function from an `Edge` to its checked weight."""
    value_of = value_function(graph, weight)

    def weigh(edge: Edge[Any]) -> Number:
        value = edge[2] if value_of is None else value_of(edge)
        return value if is_plain(value) else checked_weight(value, weight, edge[0], edge[1], edge[3])

    return weigh
