"""What `TreeValues` and `DynamicForest` share: the arguments that say which values are folded, and how."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any, Literal

from graphkit._core.aliases import Label
from graphkit.backends._storage import Storage
from graphkit.errors import EdgeNotFoundError, InvalidValueError

Value = Any
"""What a user keeps on a vertex or an edge."""
Merge = Callable[[Value, Value], Value]
On = Literal["vertices", "edges"]


def is_on_edges(on: On) -> bool:
    """Read an `on=` argument."""
    if not isinstance(on, str) or on not in ("vertices", "edges"):
        raise InvalidValueError(f"on must be 'vertices' or 'edges', not {on!r}")
    return on == "edges"


def check_merge(merge: Merge, identity: Value) -> None:
    """Refuse what cannot fold."""
    if not callable(merge):
        raise InvalidValueError(f"merge must be a function of two values, not {merge!r:.80}")
    if identity is None:
        raise InvalidValueError(
            "merge needs an identity: the value that changes no other, such as 0 for a sum"
        )


def first_values(values: Any, storage: Storage, on_edges: bool, identity: Value) -> list[Value]:
    """The value of each vertex by number, or of each edge by position, from a `values=` argument."""
    store = storage.store
    if values is None:
        return list(store.weights) if on_edges else [identity] * store.size
    keys = range(store.count) if on_edges else storage.labels.values
    if callable(values):
        return [values(storage.edge(2 * key) if on_edges else key) for key in keys]
    if on_edges and isinstance(values, (list, tuple)) and len(values) > store.count:
        raise InvalidValueError(f"{len(values)} values for {store.count} edges; edge ids count from 0")
    found = []
    for key in keys:
        try:
            found.append(values[key])
        except (LookupError, TypeError):
            kind = "edge" if on_edges else "vertex"
            raise InvalidValueError(
                f"values has no item for {kind} {key!r}; it is indexed by {kind}"
            ) from None
    return found


def edge_position(storage: Storage, key: int | tuple[Label, Label]) -> int:
    """Where the edge lies that an id, or a pair of ends, names."""
    if not (isinstance(key, tuple) and len(key) == 2):
        return storage.store.position(key)
    position = storage.store.first_between(storage.number(key[0]), storage.number(key[1]))
    if position < 0:
        raise EdgeNotFoundError(f"no edge joins {key[0]!r} and {key[1]!r}")
    return position
