# compile: checked
"""Taking edges in: from users' tuples or columns, to checked columns that a store may keep."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any

import graphkit._core.native as c
from graphkit._core.aliases import Column, Columns, Label, Number
from graphkit._core.arrays import filled
from graphkit._core.extras import INSTALLED
from graphkit._core.numbers import as_column, as_weights
from graphkit.errors import InvalidValueError
from graphkit.protocol import Edge


def edge_columns(
    sources: Iterable[Label], targets: Iterable[Label], weights: Iterable[Number] | None
) -> tuple[Column, Column, Column]:
    """Private, checked copies of the arguments of `from_arrays`."""
    tails, heads = as_column(sources, "sources"), as_column(targets, "targets")
    column = filled("q", len(tails), 1) if weights is None else as_weights(weights)
    if not len(tails) == len(heads) == len(column):
        lengths = f"{len(tails)} sources, {len(heads)} targets"
        if weights is not None:
            lengths += f", {len(column)} weights"
        raise InvalidValueError(f"the columns differ in length: {lengths}")
    return tails, heads, column


def _refuse_graphs(edges: object) -> None:
    """Refuse a graph given in place of its edges: it iterates over vertices, and a grid's look like edges."""
    if type(edges) is list:
        return
    if hasattr(edges, "is_multigraph"):
        raise InvalidValueError("this is a NetworkX graph, and not its edges; use from_networkx")
    if hasattr(edges, "out_edges") and hasattr(edges, "vertices"):
        raise InvalidValueError("this is a graph, and not its edges; pass its edges(), or use its copy()")
    if isinstance(edges, dict):
        for row in edges.values():
            for v in row if isinstance(row, (list, set, dict)) else ():
                if type(v) is tuple and v in edges:
                    raise InvalidValueError(
                        "this dict gives each vertex's neighbours, and not edges; use from_dict"
                    )


def split_edges(
    edges: Iterable[Any], shape: str, least: int, defaults: tuple[Number, ...]
) -> list[list[Any]]:
    """Turn edge tuples into columns. Fields after the first `least` have `defaults`; an `Edge`'s id is ignored."""
    if not hasattr(edges, "__iter__"):
        raise InvalidValueError(f"edges must be an iterable of {shape}, not {edges!r}")
    if INSTALLED:
        _refuse_graphs(edges)
    if isinstance(edges, Columns):
        edges = zip(*edges)
    most: c.Index = least + len(defaults)
    rows = list(edges.tolist() if hasattr(edges, "tolist") else edges)
    i: c.Long
    for i in range(len(rows)):
        edge = rows[i]
        if type(edge) is not tuple or len(edge) != most:
            fields = tuple(edge) if hasattr(edge, "__iter__") and not isinstance(edge, (str, bytes)) else ()
            if isinstance(edge, Edge):
                fields = fields[: min(most, 3)]
            if not least <= len(fields) <= most:
                raise InvalidValueError(f"the edge at index {i} must be {shape}, not {edge!r}")
            rows[i] = fields + defaults[len(fields) - least :]
        c.poll(32)
    return [[row[field] for row in rows] for field in range(most)]
