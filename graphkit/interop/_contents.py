"""What a graph holds besides its edges, and the warnings for what a conversion leaves out."""

from __future__ import annotations

import warnings
from collections.abc import Iterable
from typing import Any

from graphkit._rows import storage_behind
from graphkit.errors import InvalidValueError
from graphkit.formats import FormatWarning
from graphkit.graphs import FlowNetwork


def edge_columns(graph: Any, ids: Any) -> dict[str, dict[int, Any]]:
    """The `edge_data` as plain dicts, not to be changed. A built-in graph's take no Python call for each edge."""
    storage = storage_behind(graph)
    if storage is None:
        return {name: dict(column) for name, column in getattr(graph, "edge_data", {}).items()}
    return {
        name: {**dict.fromkeys(ids, 0), **column} if name in storage.zero_columns else column
        for name, column in storage.edge_columns.items()
    }


def column_names(names: Iterable[object]) -> list[str]:
    """Another library's names of attributes, as the strings that name our columns."""
    texts = list(map(str, names))
    if len(set(texts)) < len(texts):
        twice = next(text for text in texts if texts.count(text) > 1)
        raise InvalidValueError(f"two columns are called {twice!r}; rename one")
    return texts


def extras(graph: object, *kinds: str) -> list[str]:
    """Describe what a conversion loses: the columns of the given kinds, and a network's terminals and supplies."""
    found = [f"{kind} {list(columns)}" for kind in kinds if (columns := getattr(graph, kind, None))]
    if isinstance(graph, FlowNetwork):
        found += [
            f"the {role}" for role, u in (("source", graph.source), ("sink", graph.sink)) if u is not None
        ]
        found += ["the supplies"] if graph.supply else []
    return found


def warn_of(losses: list[str], holder: str, depth: int) -> None:
    """Warn of losses, at the user's own line. `depth` counts our functions between that line and this one."""
    if losses:
        warnings.warn(f"{holder} leaves out {' and '.join(losses)}", FormatWarning, stacklevel=depth + 2)


def check_kind(value: object, member: str, kind: str) -> None:
    """Recognise another library's object by one of its members, so that a look-alike is accepted too."""
    if not hasattr(value, member):
        raise InvalidValueError(f"expected {kind}, not a {type(value).__module__}.{type(value).__name__}")
