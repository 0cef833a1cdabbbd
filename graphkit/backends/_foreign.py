# compile: checked
"""A store whose index is a backend that a user wrote."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any, cast, final

import graphkit._core.native as c
from graphkit._core.aliases import Number
from graphkit.backends._store import Store
from graphkit.errors import InvalidValueError
from graphkit.protocol import Backend


@final
@c.struct
class ForeignStore(Store):
    """Passes every edit on to an instance of `backend_class`, and asks it to find and list edges.

    Whenever the index is rebuilt, the live edges go into a new instance.
    """

    backend_class: type[Backend]
    _backend: Backend
    _backend_size: c.Index
    _their_ids: dict[int, int]  # by position
    _positions: dict[int, int]  # by their id

    def __init__(self, backend_class: type[Backend], directed: bool) -> None:
        Store.__init__(self, directed)
        self.backend_class = backend_class

    def current(self) -> Backend:
        """The user's backend, up to date."""
        self._index(self.count)
        return self._backend

    @c.direct
    def _add(self, arc: c.Index, u: c.Index, key: c.Index) -> None:
        if arc & 1:  # The backend enters an undirected edge at both ends by itself.
            return
        options = {"key": key} if len(self.keys) else {}
        their_id = self._backend.add_edge(u, self.ends[arc + 1], self.weights[arc >> 1], **options)
        if not hasattr(their_id, "__index__") or their_id in self._positions:
            raise self._fault(f"gave a new edge the id {their_id!r}")
        self._their_ids[arc >> 1] = their_id
        self._positions[their_id] = arc >> 1

    @c.direct
    def _contains(self, u: c.Index, key: c.Index) -> c.Index:
        their_id = self.current().find(u, key)
        return -1 if their_id is None else self._position_of(their_id, u)

    @c.direct
    def _enumerate(self, u: c.Index) -> list[int]:
        edges = self.current().out_edges(u)
        if not hasattr(edges, "__iter__"):
            raise self._fault(f"gave {edges!r} as the edges of vertex {u}")
        ids = [edge[3] if isinstance(edge, tuple) and len(edge) == 4 else edge for edge in edges]
        positions = [self._position_of(their_id, u) for their_id in ids]
        return [2 * position + (self.ends[2 * position] != u) for position in positions]

    @c.direct
    def _clear(self) -> None:
        self._backend = cast("Callable[..., Backend]", self.backend_class)(self.size, directed=self.directed)
        self._backend_size = self.size
        self._their_ids, self._positions = {}, {}
        for u in range(self.size):
            if self.vertex_removed[u]:
                self._backend.remove_vertex(u)

    @c.direct
    def _fits(self, start: c.Index) -> c.Flag:
        return True

    @c.direct
    def _add_from(self, start: c.Index) -> None:
        while self._backend_size < self.size:
            self._backend.add_vertex()
            self._backend_size += 1
        Store._add_from(self, start)

    @c.dual
    def can_defer_index(self) -> c.Flag:
        return False  # The user's backend may refuse an edge.

    @c.direct
    def _position_of(self, their_id: Any, u: c.Index) -> c.Index:
        position: c.Index = self._positions.get(their_id, -1) if hasattr(their_id, "__index__") else -1
        if position < 0 or u not in (self.ends[2 * position], self.ends[2 * position + 1]):
            raise self._fault(f"reported the edge {their_id!r}, which vertex {u} does not have")
        return position

    def _fault(self, deed: str) -> InvalidValueError:
        return InvalidValueError(f"{self.backend_class.__name__} {deed}; try it with testing.check_backend")

    def _pass_on(self, method: Callable[..., object], *arguments: object) -> None:
        """Call the backend. If that fails, nothing is known of its state, and it will be replaced."""
        self.index_valid = False
        method(*arguments)
        self.index_valid = True

    @c.dual
    def set_weight(self, position: c.Index, weight: Number) -> None:
        self.current()
        Store.set_weight(self, position, weight)
        self._pass_on(self._backend.set_weight, self._their_ids[position], weight)

    @c.dual
    def remove(self, position: c.Index) -> None:
        self._pass_on(self.current().remove_edge_by_id, self._their_ids[position])
        del self._positions[self._their_ids.pop(position)]
        Store.remove(self, position)

    def remove_vertex(self, u: c.Index) -> None:
        Store.remove_vertex(self, u)
        if self.index_valid:
            self._pass_on(self._backend.remove_vertex, u)

    @c.direct
    def retarget(self, position: c.Index, v: c.Index) -> None:
        u: c.Index = self.ends[2 * position]
        arcs = self.arcs_from(u)
        self.index_valid = False
        Store.retarget(self, position, v)
        for arc in arcs:  # All are entered again, to keep their order.
            self._backend.remove_edge_by_id(self._their_ids[arc >> 1])
            del self._positions[self._their_ids[arc >> 1]]
            self._add(arc, u, self.key_at(arc >> 1))
        self.index_valid = True
