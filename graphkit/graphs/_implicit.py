"""Graphs that a function describes, and that are never stored."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from typing import Any

from graphkit._core.pickling import State, attributes_of, reading_state, set_attributes, versioned_state
from graphkit._rows.readers import ComputedGraph
from graphkit.errors import InvalidValueError
from graphkit.graphs._successors import SuccessorReader
from graphkit.protocol import Graph, V

_OLD_FIELDS = {"_successors", "_unit_weights", "_ids", "_edges_met"}


class _Implicit(ComputedGraph[V]):
    directed = True
    _reader: SuccessorReader

    def __init__(self, successors: Callable[[V], Iterable[Any]], weighted: bool) -> None:
        self._reader = SuccessorReader(successors, weighted)

    def vertices(self) -> Iterable[V]:
        raise InvalidValueError("an implicit graph cannot list its vertices; only searches can run on it")

    def __reduce__(self) -> tuple[object, ...]:
        reader = self._reader
        ids = {u: reader.ids_of(number) for number, u in enumerate(reader.all_met().values)}
        state = versioned_state(attributes_of(self), ("_reader",), ids=ids, edges_met=reader.edges_met)
        return implicit, (reader.successors, not reader.unit_weights), state

    def __setstate__(self, state: State) -> None:
        if "_ids" in state:  # from release 1.0
            self._reader = SuccessorReader(state["_successors"], not state["_unit_weights"])
            state = versioned_state(state, _OLD_FIELDS, ids=state["_ids"], edges_met=state["_edges_met"])
        with reading_state(state, self):
            reader = self._reader
            reader.scattered = {reader.all_met().intern(u): list(ids) for u, ids in state["ids"].items()}
            reader.spans.extend([0, 0] * len(reader.met.values))
            reader.edges_met = state["edges_met"]
            set_attributes(self, state["attributes"])


def implicit(successors: Callable[[V], Iterable[Any]], weighted: bool = False) -> Graph[V]:
    """A directed graph, possibly endless, from a function that yields a vertex's successors.

    If `weighted`, it yields `(vertex, weight)` pairs. Edge ids number the edges in the order met.

    O(1); a search calls the function once for each vertex that it expands.

    Args:
        successors: The function, of a vertex.
        weighted: Whether it yields pairs.

    >>> doubling = implicit(lambda n: (n + 1, 2 * n))
    >>> bfs(doubling, 1, target=10).path_to(10).vertices
    [1, 2, 4, 5, 10]
    """
    if not callable(successors):
        raise InvalidValueError(f"successors must be a function of a vertex, not {successors!r}")
    return _Implicit(successors, weighted)
