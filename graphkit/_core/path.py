"""`Path`, the result that names a route or a cycle."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from contextlib import suppress
from typing import Any, Generic, Protocol, overload

from graphkit._core.aliases import Number
from graphkit._core.frames import Frame, edge_frame
from graphkit._core.pickling import VERSION, State, reading_state
from graphkit.errors import GraphChangedError, VerificationError
from graphkit.protocol import V, Weight


class Origin(Protocol):
    """What a path came from."""

    def weights_along(self, path: Path[Any]) -> list[Number]:
        """The weights by which it was found."""


class Path(Generic[V]):
    """A walk: its `vertices`, the ids of the `edges` between them, and their total `length`.

    A cycle ends with the vertex that it begins with. Iterating over a path gives its vertices.

    >>> dijkstra(WeightedGraph([("A", "B", 4), ("B", "C", 1)]), "A").path_to("C")
    Path(vertices=['A', 'B', 'C'], edges=[0, 1], length=5)
    """

    _certify: Callable[[Path[V]], None] | None = None  # set by the algorithm that claims the path is optimal

    _origin: Origin | None = None

    def __init__(self, vertices: list[V], edges: list[int], length: Number) -> None:
        self.vertices = vertices
        self.edges = edges
        self.length = length

    def verify(self) -> None:
        """Check that this is a walk in its graph, and as good as the algorithm that found it claims."""
        if self._certify is None:
            raise VerificationError("this path carries no certificate")
        self._certify(self)

    def to_pandas(self) -> Frame:
        """A row for each edge in turn, under its id: `source` and `target`, the way that the path takes it.

        A path that a search found has the `weight` of each too, for as long as its graph is unchanged.
        """
        weights = {}
        if self._origin is not None:
            with suppress(GraphChangedError):
                weights["weight"] = self._origin.weights_along(self)
        return edge_frame(self.edges, self.vertices[:-1], self.vertices[1:], **weights)

    def __iter__(self) -> Iterator[V]:
        return iter(self.vertices)

    def __len__(self) -> int:
        return len(self.vertices)

    @overload
    def __getitem__(self, index: int) -> V: ...
    @overload
    def __getitem__(self, index: slice) -> list[V]: ...
    def __getitem__(self, index: int | slice) -> V | list[V]:
        return self.vertices[index]

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Path):
            return NotImplemented
        return (self.vertices, self.edges, self.length) == (other.vertices, other.edges, other.length)

    def __getstate__(self) -> State:
        return {"version": VERSION, "vertices": self.vertices, "edges": self.edges, "length": self.length}

    def __setstate__(self, state: State) -> None:
        with reading_state(state, self):
            self.vertices, self.edges, self.length = state["vertices"], state["edges"], state["length"]

    def __repr__(self) -> str:
        return f"Path(vertices={self.vertices}, edges={self.edges}, length={self.length!r})"


def weight_of_path(path: Path[V]) -> Weight:
    """The `weight=` that a path was found with, or `None` if it does not remember one."""
    return getattr(path._origin, "weight", None)


def certified(path: Path[V], origin: Origin, check: Callable[[Path[V]], None]) -> Path[V]:
    """Give a path the check that its `verify()` runs, and return it."""
    path._origin, path._certify = origin, check
    return path
