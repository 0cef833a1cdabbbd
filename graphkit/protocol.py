"""The interfaces: `Graph`, which algorithms read, and `Backend`, which graph classes store edges in."""

from __future__ import annotations

from collections.abc import Hashable, Iterable
from typing import (
    TYPE_CHECKING,
    Any,
    Callable,
    Generic,
    Literal,
    NamedTuple,
    Protocol,
    TypeVar,
    Union,
    runtime_checkable,
)

from graphkit.errors import NotAClassError

__all__ = ["Backend", "Edge", "Graph"]

V = TypeVar("V", bound=Hashable)

if TYPE_CHECKING:

    class Edge(NamedTuple, Generic[V]):
        source: V
        target: V
        weight: Any
        id: int

else:  # A named tuple cannot be generic before Python 3.11.

    class Edge(NamedTuple):
        """One edge, as seen from `source`. Its `id` tells it from parallel edges.

        >>> next(WeightedGraph([("a", "b", 4)]).edges())
        Edge(source='a', target='b', weight=4, id=0)
        """

        source: Any
        target: Any
        weight: Any
        id: int

        @classmethod
        def __class_getitem__(cls, vertex_type):
            return cls


Weight = Union[str, Literal[1], Callable[[Edge[Any]], Any], None]
"""What `weight=` takes: an `edge_data` column's name, a function of an edge, 1 for every edge, or `None` for its own.

`"weight"` is the edges' own too, unless a column has that name.
"""


@runtime_checkable
class Graph(Protocol[V]):
    """All that an algorithm asks of a graph. Any object with these three members will do.

    >>> class Clock:
    ...     directed = True
    ...
    ...     def vertices(self):
    ...         return range(12)
    ...
    ...     def out_edges(self, u):
    ...         return [Edge(u, (u + 5) % 12, 1, u)]
    >>> bfs(Clock(), 0).distance[1]
    5
    """

    if not TYPE_CHECKING:

        def __new__(cls, *arguments, **options):
            if cls is Graph:
                raise NotAClassError(
                    "Graph is only the protocol; make a SimpleGraph, a WeightedGraph, a MultiGraph or a FlowNetwork"
                )
            new = super().__new__
            return new(cls) if new is object.__new__ else new(cls, *arguments, **options)

    @property
    def directed(self) -> bool:
        """Whether edges lead one way only."""

    def vertices(self) -> Iterable[V]:
        """Each vertex once, in a stable order. Searches never call this."""

    def out_edges(self, u: V) -> Iterable[Edge[V]]:
        """The edges that leave `u`. An undirected edge shows at both ends under one id, a loop once."""


@runtime_checkable
class Backend(Graph[int], Protocol):
    """Storage for weighted edges, parallel ones too, between the vertices `0..n-1`.

    A backend class is called as `cls(n, directed=...)`. Pass one as `backend=` to any graph, trie or tree,
    which checks arguments before they reach it. Vertices and edges enumerate in insertion order.
    `graphkit.testing.check_backend` tests a class against these rules.
    """

    def add_vertex(self) -> int:
        """Add a vertex, and return its number: the next one."""

    def add_edge(self, u: int, v: int, weight: Any = 1, *, key: int | None = None) -> int:
        """Add an edge under `key` (by default `v`), and return its id: the next one, from 0."""

    def find(self, u: int, key: int) -> int | None:
        """The id of the oldest edge that leaves `u` under `key`, or `None`."""

    def set_weight(self, edge_id: int, weight: Any) -> None:
        """Change an edge's weight."""

    def remove_edge_by_id(self, edge_id: int) -> None:
        """Remove an edge. Its id is never used again."""

    def remove_vertex(self, u: int) -> None:
        """Remove a vertex and its edges. Other vertices keep their numbers."""
