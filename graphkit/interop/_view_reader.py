# compile: checked
"""Reading the rows of a view from another library's mappings."""

from __future__ import annotations

from collections.abc import Hashable, Iterator, Mapping
from typing import Any, final

import graphkit._core.native as c
from graphkit._core.aliases import Label
from graphkit._rows.readers import Row, RowReader, new_row
from graphkit.interop._attributes import as_attributes
from graphkit.interop._dicts import AdjacencyLists, entries

# An edge with a key other than 0 is named `(_PARALLEL, target, key)`, which cannot equal any label.
_PARALLEL = object()
_MANY = object()


@final
@c.struct
class EdgeNumbering:
    """Numbers edges in the order met. An edge is known by its ends, and a key that tells parallel ones apart."""

    directed: c.Flag
    ids: dict[Label, dict[Hashable, int]]  # by source, and then by `_name`
    count: c.Long
    # Most views are searched only once. So while a directed view has had one visitor (one search), its rows are just
    # appended to `listed`, each as a source and then its targets. They are hashed into `ids` when a second visitor
    # comes.
    visitor: object  # `None` before the first, and `_MANY` after the second
    listed: list[Any]

    def __init__(self, directed: bool) -> None:
        self.directed, self.ids, self.count = directed, {}, 0
        self.visitor, self.listed = None if directed else _MANY, []

    @c.direct
    def list_new(self, u: Label, row: Row, visitor: object) -> c.Flag:
        """Number a row's edges without hashing them, and say whether that was possible.

        It is possible until a second visitor comes, since until then every row is sure to be new.
        """
        with c.exclusive:
            if visitor is None or not (self.visitor is None or self.visitor is visitor):
                return False
            self.visitor, row.first_id = visitor, self.count
            self.listed += u, row.ends
            self.count += len(row.ends)
            return True

    @c.direct
    def hash_listed(self) -> None:
        """Move the rows in `listed` into `ids`. It is safe for another thread to repeat or finish this."""
        with c.exclusive:
            self.visitor, listed = _MANY, self.listed
        first = 0
        for u, targets in zip(listed[::2], listed[1::2]):
            known = self.ids.setdefault(u, {})
            known.update(zip(targets, range(first, first + len(targets))))
            first += len(targets)
            c.poll(64)
        self.listed, self.count = [], max(self.count, first)

    @c.direct
    def leaving(self, u: Label) -> dict[Hashable, int]:
        if self.visitor is not _MANY or self.listed:
            self.hash_listed()
        known = self.ids.get(u)
        return self.ids.setdefault(u, {}) if known is None else known

    @c.direct
    def id_of(self, known: dict[Hashable, int], u: Label, v: Label, key: Hashable) -> int:
        """The id of an edge, which is assigned if the edge is new. `known` is the result of `leaving(u)`."""
        name = _name(v, key)
        edge_id = known.get(name)
        if edge_id is None:
            self.count += 1
            edge_id = known.setdefault(name, self.count - 1)
            if not self.directed:
                self.leaving(v)[_name(u, key)] = edge_id
        return edge_id

    def enter(self, u: Label, v: Label, key: Hashable, edge_id: int) -> None:
        """Give an edge the id that it had before."""
        self.leaving(u)[_name(v, key)] = edge_id
        if not self.directed:
            self.leaving(v)[_name(u, key)] = edge_id
        self.count = max(self.count, edge_id + 1)

    def entries(self) -> Iterator[tuple[Label, Label, Hashable, int]]:
        """The arguments of `enter` for each edge that has been met."""
        self.hash_listed()
        for u, known in self.ids.items():
            for name, edge_id in known.items():
                parallel = type(name) is tuple and len(name) == 3 and name[0] is _PARALLEL
                yield (u, name[1], name[2], edge_id) if parallel else (u, name, 0, edge_id)  # type: ignore[index]


@c.direct
def _name(v: Label, key: Hashable) -> Hashable:
    return v if type(key) is int and key == 0 else (_PARALLEL, v, key)


@final
@c.struct
class MappingReader(RowReader):
    """Reads a mapping from each vertex to its neighbours, which are a list, or a mapping to payloads."""

    rows: Mapping[Label, Any]
    in_rows: Mapping[Label, Any] | None  # the same for predecessors, if the other library keeps those
    backward: c.Flag  # whether `rows` are the predecessors
    multigraph: c.Flag  # whether a payload maps the keys of parallel edges to their attributes
    weight: str | None
    numbering: EdgeNumbering

    def __init__(
        self,
        rows: Mapping[Label, Any],
        in_rows: Mapping[Label, Any] | None,
        multigraph: bool,
        weight: str | None,
        numbering: EdgeNumbering,
    ) -> None:
        self.rows, self.in_rows, self.backward, self.multigraph = rows, in_rows, False, multigraph
        self.weight, self.unit_weights, self.numbering = weight, weight is None, numbering

    def inward(self) -> RowReader | None:
        if self.in_rows is None:
            return None
        twin: MappingReader = MappingReader(self.in_rows, None, self.multigraph, self.weight, self.numbering)
        twin.backward = True
        return twin

    def arcs(self, u: Label) -> Iterator[tuple[Label, Hashable, Any]]:
        """The other end, the key and the payload of each edge in a vertex's row."""
        row = self.rows.get(u, ())
        pairs = self.rows.entries(u) if isinstance(self.rows, AdjacencyLists) else entries(u, row)
        for place, (v, payload) in enumerate(pairs):
            if self.multigraph:
                for key, record in payload.items():
                    yield v, key, record
            else:
                yield v, 0 if isinstance(row, Mapping) else place, payload

    @c.direct
    def read(self, u: Label, visitor: object) -> Row:
        row: Row = new_row([], [], [], 0)
        given = self.rows.get(u, ())
        keys: list[Hashable] = []
        # the usual case, which is spared the generator
        if type(given) is dict and not self.multigraph and not isinstance(self.rows, AdjacencyLists):
            row.ends = list(given)
            payloads = list(given.values())
        else:
            payloads = []
            for v, key, payload in self.arcs(u):
                row.ends.append(v)
                keys.append(key)
                payloads.append(payload)
        place: c.Long
        if self.weight is not None:
            for place in range(min(len(payloads), 16)):
                c.prefetch_item(payloads, place)
            for payload in payloads:
                attributes = payload if type(payload) is dict else as_attributes(payload, self.weight)
                row.weights.append(attributes.get(self.weight, 1))
        if keys or self.backward or not self.numbering.list_new(u, row, visitor):
            self._look_up_ids(u, row, keys)
        return row

    @c.direct
    def _look_up_ids(self, u: Label, row: Row, keys: list[Hashable]) -> None:
        numbering: EdgeNumbering = self.numbering
        known = numbering.leaving(u)
        place: c.Long
        for place in range(len(row.ends)):
            v, key = row.ends[place], keys[place] if keys else 0
            if self.backward:
                row.ids.append(numbering.id_of(numbering.leaving(v), v, u, key))
            else:
                row.ids.append(numbering.id_of(known, u, v, key))
