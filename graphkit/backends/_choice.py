# compile: checked
"""From a `backend=` argument to a store, and back."""

from __future__ import annotations

from typing import Literal, Union, cast

from graphkit.backends._foreign import ForeignStore
from graphkit.backends._hashlist import HashList
from graphkit.backends._integer_graph import IntegerGraph, show_store
from graphkit.backends._matrix import AdjacencyMatrix
from graphkit.backends._multilist import MultiList
from graphkit.backends._store import Store
from graphkit.errors import InvalidValueError
from graphkit.protocol import Backend

BackendChoice = Union[Literal["hashlist", "multilist", "matrix"], type[Backend]]

BACKENDS: dict[str, type[IntegerGraph]] = {
    "hashlist": HashList,
    "multilist": MultiList,
    "matrix": AdjacencyMatrix,
}


def new_store(backend: BackendChoice, directed: bool, call_overrides: bool = False) -> Store:
    """An empty store of the named or given backend class.

    A subclass of a built-in backend gives its own store, whose edits bypass the subclass's methods. With
    `call_overrides`, one that overrides such a method is wrapped in a `ForeignStore` instead, which calls them.
    """
    if isinstance(backend, str):
        named = BACKENDS.get(backend)
        if named:
            return named._store_class(bool(directed))
    elif backend is HashList or backend is MultiList or backend is AdjacencyMatrix:
        return backend._store_class(bool(directed))
    elif isinstance(backend, type):
        if issubclass(backend, IntegerGraph) and not (call_overrides and _overrides(backend)):
            shown = backend(0, directed=directed)
            shown._storage.store.shown = shown
            return shown._storage.store
        if all(hasattr(backend, name) for name in vars(Backend) if name[0] != "_"):
            return ForeignStore(backend, bool(directed))
    raise InvalidValueError(f"backend must be one of {list(BACKENDS)} or a Backend class, not {backend!r}")


def _overrides(cls: type[IntegerGraph]) -> bool:
    """Whether a subclass of a built-in backend has methods of its own for a graph to call."""
    return not (
        cls.add_vertex is IntegerGraph.add_vertex
        and cls.add_edge is IntegerGraph.add_edge
        and cls.find is IntegerGraph.find
        and cls.set_weight is IntegerGraph.set_weight
        and cls.remove_edge_by_id is IntegerGraph.remove_edge_by_id
        and cls.remove_vertex is IntegerGraph.remove_vertex
    )


def choice_of(store: Store) -> BackendChoice:
    """The argument that gives another store of this kind: its name, if it has one."""
    if isinstance(store, ForeignStore):
        return store.backend_class
    if store.shown is not None and type(store.shown) not in BACKENDS.values():
        return type(store.shown)
    return cast(
        "BackendChoice", next(name for name, cls in BACKENDS.items() if cls._store_class is type(store))
    )


def backend_of(store: Store) -> Backend:
    """The storage object that users see."""
    if isinstance(store, ForeignStore):
        return store.current()
    if store.shown is None:
        store.shown = show_store(BACKENDS[str(choice_of(store))], store)
    return store.shown
