"""Other libraries' graphs behind the protocol, without a copy."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from graphkit._core.aliases import Label
from graphkit._core.pickling import State, attributes_of, reading_state, set_attributes, versioned_state
from graphkit._rows.readers import ComputedGraph
from graphkit.errors import InvalidValueError
from graphkit.interop._attributes import check_weight
from graphkit.interop._contents import check_kind
from graphkit.interop._dicts import AdjacencyLists, entries
from graphkit.interop._view_reader import EdgeNumbering, MappingReader
from graphkit.protocol import Edge, Graph

_Rows = Mapping[Label, Any]


class _View(ComputedGraph[Label]):
    """Reads a mapping of rows. Edge ids number the edges in the order met."""

    _reader: MappingReader

    def __init__(
        self,
        rows: _Rows | Sequence[Any],
        in_rows: _Rows | None,
        directed: bool,
        multigraph: bool,
        weight: str | None,
    ) -> None:
        self.directed = directed
        rows = rows if isinstance(rows, Mapping) else AdjacencyLists(rows)
        self._reader = MappingReader(rows, in_rows, multigraph, weight, EdgeNumbering(directed))

    def vertices(self) -> Iterator[Label]:
        """The keys, then the vertices that have no row of their own."""
        rows = self._reader.rows
        yield from rows
        if not isinstance(rows, AdjacencyLists):
            yield from dict.fromkeys(v for u in rows for v, _ in entries(u, rows[u]) if v not in rows)

    def out_edges(self, u: Label) -> Iterator[Edge[Label]]:
        return iter(super().out_edges(u))

    def __len__(self) -> int:
        return sum(1 for _ in self.vertices())

    def __contains__(self, u: Label) -> bool:
        try:
            return u in self._reader.rows or u in self.vertices()
        except TypeError:  # It is unhashable.
            return False

    def __reduce__(self) -> tuple[object, ...]:
        reader = self._reader
        settings = {"directed": self.directed, "multigraph": reader.multigraph, "weight": reader.weight}
        rows = reader.rows.lists if isinstance(reader.rows, AdjacencyLists) else reader.rows
        fields = {"rows": rows, "in_rows": reader.in_rows, "ids": list(reader.numbering.entries())}
        return (
            view,
            ({},),
            versioned_state(attributes_of(self), ("_reader", "directed"), **fields, **settings),
        )

    def __setstate__(self, state: State) -> None:
        if "_ids" in state:
            state = _migrate(state)
        with reading_state(state, self):
            _View.__init__(
                self, *(state[name] for name in ("rows", "in_rows", "directed", "multigraph", "weight"))
            )
            for entry in state["ids"]:
                self._reader.numbering.enter(*entry)
            set_attributes(self, state["attributes"])


def _migrate(old: State) -> State:
    """Release 1.0 kept each id under the edge's key, and its ends as a tuple or, if undirected, as a set."""
    ids = [(*[*ends, *ends][:2], key, edge_id) for (ends, key), edge_id in old["_ids"].items()]
    names = "_rows", "directed", "_multigraph", "_weight"
    settings = {name.lstrip("_"): old[name] for name in names}
    return versioned_state(old, (*names, "_ids"), in_rows=None, ids=ids, **settings)


def _unwrapped(rows: _Rows) -> _Rows:
    """The dict inside one of NetworkX's read-only views, which take several times as long to read."""
    kind = type(rows)
    plain = kind.__module__ == "networkx.classes.coreviews" and kind.__name__ in (
        "AdjacencyView",
        "MultiAdjacencyView",
    )
    return getattr(rows, "_atlas", rows) if plain else rows


def _may_be_an_edge(row: object) -> bool:
    return isinstance(row, tuple) and len(row) in (2, 3) and not isinstance(row[0], (tuple, list))


def view(graph: Any, *, weight: str | None = "weight") -> Graph[Any]:
    """Present a NetworkX graph, a dict of lists or of dicts, or adjacency lists, as a `Graph` that reads it in place.

    In a list of lists, the list at index `u` holds the vertices that `u` leads to, or `(vertex, weight)` pairs.
    Lists and dicts are read as directed graphs.

    O(1), or O(V + E) at worst for a `weight` other than the default or `None`, to check that some edge has it.

    Args:
        graph: The NetworkX graph, dict or list of lists to read.
        weight: The edges' attribute that holds their weights. An edge without it weighs 1, as all do with `None`.

    >>> dijkstra(view({"a": {"b": 3}}), "a").distance["b"]
    3
    """
    if isinstance(graph, (list, tuple)) and graph and all(map(_may_be_an_edge, graph)):
        raise InvalidValueError("these look like edges: pass them to MultiGraph; or make each row a list")
    if isinstance(graph, (Mapping, list, tuple)):
        shown = _View(graph, None, True, False, weight)
    else:
        check_kind(graph, "is_multigraph", "a NetworkX graph, a dict, or a list of adjacency lists")
        rows, directed = _unwrapped(graph.adj), graph.is_directed()
        in_rows = (
            _unwrapped(graph.pred) if directed and hasattr(graph, "pred") else None if directed else rows
        )
        shown = _View(rows, in_rows, directed, graph.is_multigraph(), weight)
    reader = shown._reader
    check_weight(weight, ({} if x is None else x for u in reader.rows for _, _, x in reader.arcs(u)))
    return shown
