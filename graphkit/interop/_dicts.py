"""Dicts of lists and dicts of dicts."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sequence
from operator import index
from typing import Any

from graphkit._core.aliases import Label
from graphkit._core.labels import check_label
from graphkit._rows import pack
from graphkit.backends._choice import BackendChoice
from graphkit.errors import InvalidValueError, VertexNotFoundError
from graphkit.graphs import MultiGraph
from graphkit.interop._attributes import Attributes, as_attributes, build, has_parallel_edges
from graphkit.interop._contents import check_kind, extras, warn_of
from graphkit.protocol import Graph


def _checked_row(u: Label, row: object) -> Iterable[Any]:
    if isinstance(row, (str, bytes)) or not isinstance(row, Iterable):
        raise InvalidValueError(f"the neighbours of {u!r} must be a list or a dict, not {row!r:.80}")
    return row


def entries(u: Label, row: object) -> Iterable[tuple[Label, Any]]:
    """Each neighbour in the row of `u`, with its weight, its attributes or `None`."""
    if isinstance(row, Mapping):
        return row.items()
    neighbors = list(_checked_row(u, row))
    for v in neighbors:
        check_label(v)
    return [(v, None) for v in neighbors]


class AdjacencyLists(Mapping[int, Any]):
    """A list of rows as the mapping from each one's index. A row lists vertices, or `(vertex, weight)` pairs."""

    def __init__(self, lists: Sequence[Any]) -> None:
        self.lists = lists

    def __getitem__(self, u: Any) -> Any:
        if not (hasattr(u, "__index__") and 0 <= u < len(self.lists)):
            raise KeyError(u)
        return self.lists[u]

    def __iter__(self) -> Iterator[int]:
        return iter(range(len(self.lists)))

    def __len__(self) -> int:
        return len(self.lists)

    def entries(self, u: Any) -> list[tuple[int, Any]]:
        """Each neighbour in the row of `u`, with its weight or `None`. A neighbour must be the index of a row."""
        row, size = self.get(u, ()), len(self.lists)
        found = []
        for item in row.items() if isinstance(row, Mapping) else _checked_row(u, row):
            v, weight = item if isinstance(item, (tuple, list)) and len(item) == 2 else (item, None)
            if not (hasattr(v, "__index__") and 0 <= v < size):
                raise VertexNotFoundError(
                    f"row {u} has {item!r:.80}, and not a vertex below {size} or such a pair"
                )
            found.append((index(v), weight))
        return found


def from_dict(
    adjacency: Mapping[Any, Any], *, directed: bool = True, backend: BackendChoice = "hashlist"
) -> MultiGraph[Any]:
    """A graph from `{u: [v, ...]}`, `{u: {v: weight}}` or `{u: {v: attributes}}`. O(V + E).

    An undirected edge may be listed at one end or at both.

    Args:
        adjacency: Each vertex's neighbours.

    >>> from_dict({"a": {"b": 3}}).weight("a", "b")
    3
    """
    check_kind(adjacency, "items", "a dict of lists or of dicts")
    edges = []
    # The undirected edges that only one end has listed so far.
    unmatched: dict[tuple[Label, Label], list[Attributes]] = {}
    for u, row in adjacency.items():
        for v, payload in entries(u, row):
            record = as_attributes(payload, "weight")
            if u != v and record in unmatched.get((v, u), ()):
                unmatched[v, u].remove(record)
                continue
            edges.append((u, v, record))
            if not directed:
                unmatched.setdefault((u, v), []).append(record)
    return build([(u, {}) for u in adjacency], edges, "weight", directed=directed, backend=backend)


def to_dict(graph: Graph[Any], *, weighted: bool = True) -> dict[Any, Any]:
    """`{u: {v: weight}}`, which refuses parallel edges; or `{u: [v, ...]}` if not `weighted`. O(V + E).

    >>> to_dict(WeightedGraph([("a", "b", 3)]))
    {'a': {'b': 3}, 'b': {}}
    """
    packed = pack(graph)
    if weighted and has_parallel_edges(packed):
        raise InvalidValueError(
            "a dict of dicts cannot hold parallel edges; pass weighted=False, or merge them"
        )
    warn_of(extras(graph, "edge_data", "vertex_data"), "a dict", 1)
    rows, weights = packed.rows(), packed.weights()
    adjacency: dict[Any, Any] = {}
    for u, start, stop in zip(packed.labels, rows.first, rows.stop):
        row = packed.decode(rows.targets[start:stop])
        adjacency[u] = dict(zip(row, map(weights.__getitem__, rows.edges[start:stop]))) if weighted else row
    return adjacency
