# compile: checked
"""`Store`: the edge columns that every backend has, and the one interface through which they are read and edited.

Edges lie in insertion order, each at a *position*. Position `p` has the *arc* `2p` from its source to its target
and, if undirected and no loop, the arc `2p + 1` back; so an arc `a` leaves `ends[a]` and enters `ends[a ^ 1]`.
Removal only marks a position, until removed edges outnumber live ones and the columns are compacted.

The columns are the truth. The index that a subclass keeps over them is rebuilt whenever it is not valid, so an
edit that fails half-way, by Ctrl-C or for lack of memory, only has to restore the columns.
"""

from __future__ import annotations

from array import array
from operator import index

import graphkit._core.native as c
from graphkit._core.aliases import Column, Number
from graphkit._core.arrays import filled, grown, typecode_of
from graphkit._core.limits import MAX_EDGES, MAX_VERTICES
from graphkit._core.numbers import holding
from graphkit._core.table import COUNTING, EdgeIds, Table, unmarked
from graphkit.backends._cache import RowCache
from graphkit.backends._incidence import Incidence
from graphkit.backends._parallel import ParallelEdges
from graphkit.errors import EdgeNotFoundError, LimitError
from graphkit.protocol import Backend

_UNIT = array("q", [1])
_NO_MARKS, _NO_INDICES = array("B"), array("i")  # New stores share these, and replace them to grow.


@c.direct
def _check_edge_count(count: c.Long) -> None:
    if count > MAX_EDGES:
        raise LimitError(f"{count} edges are more than the limit of {MAX_EDGES}")


@c.struct
class Store:
    """Weighted edges between numbered vertices. A subclass adds the index that finds and lists them.

    Others may read the fields, and edit through the methods. Those take vertices and weights that have been
    checked, and make each edit whole or not at all.
    """

    directed: c.Flag
    size: c.Index  # how many vertex numbers have been handed out
    removed_vertices: c.Index
    allocated: c.Index  # the length of every array by vertex
    vertex_removed: c.Bytes
    first_vertex: c.Index  # all numbers below this are removed
    count: c.Index  # how many positions are in use
    first_edge: c.Index  # all positions below this are removed
    removed_edges: c.Index
    edge_removed: c.Bytes  # by position; its length is the capacity of `ends` and `keys` too
    ends: c.Indices
    keys: c.Indices  # empty while every edge's key is its target
    weights: Column  # array("q"), array("d") or, where neither would be exact, a `Mixed` or a list
    ids: EdgeIds
    version: c.Long  # counts changes of structure
    revision: c.Long  # counts every change
    # The edge columns made since any algorithm last read the graph. No result depends on them, so a write to one
    # is not counted in `revision`.
    unread_columns: tuple[str, ...]
    index_valid: c.Flag
    incidence: Incidence | None  # the index of in-edges, once it has been asked for
    cache: RowCache | None
    snapshot: object  # what `pack` read last; it compares `revision` itself
    shown: Backend | None  # the object that users see as `graph.backend`, once there is one
    # Whether the index holds only the first edge under each `(source, key)`, called the anchor, and leaves the later
    # ones to `_parallel`.
    _anchored: c.Flag
    _parallel: ParallelEdges | None

    def __init__(self, directed: bool) -> None:
        self.directed, self.index_valid, self._anchored = directed, False, False
        self.size = self.removed_vertices = self.count = self.removed_edges = self.version = self.revision = 0
        self.first_vertex = self.first_edge = self.allocated = 0
        self.unread_columns = ()
        self.vertex_removed = self.edge_removed = _NO_MARKS
        self.ends = self.keys = _NO_INDICES
        self.weights, self.ids = array("q"), COUNTING
        self.incidence = self.cache = self.snapshot = self.shown = self._parallel = None

    # The index, which a subclass provides. The first three are the paper's `add`, `contains` and `enumerate`.

    @c.direct
    def _add(self, arc: c.Index, u: c.Index, key: c.Index) -> None:
        """Enter an arc that leaves `u` under a key."""
        raise NotImplementedError

    @c.direct
    def _contains(self, u: c.Index, key: c.Index) -> c.Index:
        """The position of the oldest live edge under `(u, key)`, or -1. An anchored index gives the anchor."""
        raise NotImplementedError

    @c.direct
    def _enumerate(self, u: c.Index) -> list[int]:
        """The live arcs that leave `u`, oldest first."""
        raise NotImplementedError

    @c.direct
    def _clear(self) -> None:
        """Start an empty index, with space for all vertices and live edges."""
        raise NotImplementedError

    @c.direct
    def _fits(self, start: c.Index) -> c.Flag:
        """Whether the index has space for the positions from `start`."""
        raise NotImplementedError

    @c.direct
    def _grow_vertices(self, allocated: c.Long) -> None:
        """Lengthen the arrays by vertex. A subclass lengthens its own first."""
        self.vertex_removed = grown(self.vertex_removed, allocated, 0)
        self.allocated = allocated

    @c.direct
    def _prefetch(self, u: c.Index, key: c.Index) -> None:
        """Start loading what `_add` will touch."""

    @c.direct
    def _slack(self) -> c.Long:
        """By how many the removed edges must outnumber the live ones before compacting pays for a new index."""
        return self.size // 4 + 16

    @c.dual
    def can_defer_index(self) -> c.Flag:
        """Whether the index may be built as late as the first look-up: true if building it rejects no graph."""
        return True

    # Keeping the index up to date.

    @c.direct
    def _is_tiny(self) -> c.Flag:
        """Whether the store has no index and needs none yet. Building one costs more than scanning a few edges."""
        return not self.index_valid and self.count < 8 and self.can_defer_index()

    @c.direct
    def _scan(self, u: c.Index, key: c.Index) -> c.Index:
        """`find`, without the index."""
        arc: c.Index = 0
        while arc < 2 * self.count:
            if self.ends[arc] == u and not (self.removed_edges and self.edge_removed[arc >> 1]):  # noqa: SIM102
                if (self.keys[arc >> 1] if len(self.keys) else self.ends[arc ^ 1]) == key:
                    return arc >> 1
            arc += 2 if self.directed else 1
        return -1

    @c.dual
    def ensure_index(self) -> None:
        """Build the index, unless it is valid."""
        with c.exclusive:
            if not self.index_valid:
                self._index(0)

    @c.direct
    def _index(self, start: c.Index) -> None:
        """Bring the index up to date with the positions from `start`."""
        if not (self.index_valid and self._fits(start)):
            self.index_valid, self._parallel, start = False, None, 0
            self._clear()
        self.index_valid = False
        self._add_from(start)
        self.index_valid = True

    @c.direct
    def _add_from(self, start: c.Index) -> None:
        position: c.Index
        for position in range(start, self.count):
            if c.NATIVE:  # noqa: SIM102
                if position + 16 < self.count:
                    self._look_ahead(position + 16)
            if not self.edge_removed[position]:
                u: c.Index = self.ends[2 * position]
                v: c.Index = self.ends[2 * position + 1]
                self._add(2 * position, u, self.keys[position] if len(self.keys) else v)
                if not self.directed and u != v:
                    self._add(2 * position + 1, v, u)

    @c.direct
    def _look_ahead(self, position: c.Index) -> None:
        self._prefetch(self.ends[2 * position], self.key_at(position))
        if not self.directed:
            self._prefetch(self.ends[2 * position + 1], self.ends[2 * position])
        if position & 1023 == 0:
            c.poll(4096)

    @c.direct
    def _add_parallel(self, anchor: c.Index, arc: c.Index) -> None:
        """For an anchored index: note an arc whose place is taken. An undirected edge joins its ring once."""
        if arc & 1 == 0:
            if self._parallel is None:
                self._parallel = ParallelEdges()
            self._parallel.join(anchor, arc >> 1, len(self.edge_removed))

    @c.direct
    def _under(self, anchor: c.Index) -> list[int]:
        """For an anchored index: the live positions that share an anchor's place, oldest first."""
        positions = [] if self.edge_removed[anchor] else [anchor]
        return (
            positions
            if self._parallel is None
            else positions + self._parallel.members(anchor, self.edge_removed)
        )

    # Reading.

    @c.dual
    def has_vertex(self, u: c.Long) -> c.Flag:
        """Whether a number, which may be out of range, is that of a vertex."""
        return 0 <= u < self.size and not (self.removed_vertices and self.vertex_removed[u])

    @c.dual
    def position(self, edge_id: object) -> c.Index:
        """Where the edge with an id lies. The id is a user's, and is checked."""
        position = self.ids.position(index(edge_id)) if hasattr(edge_id, "__index__") else -1
        if not 0 <= position < self.count or self.edge_removed[position]:
            raise EdgeNotFoundError(f"no edge has the id {edge_id!r}")
        return position

    @c.dual
    def key_at(self, position: c.Index) -> c.Index:
        """The key of an edge."""
        return self.keys[position] if len(self.keys) else self.ends[2 * position + 1]

    @c.dual
    def find(self, u: c.Index, key: c.Index) -> c.Index:
        """The oldest live position that leaves `u` under a key, or -1."""
        with c.exclusive:
            if not self.index_valid:
                if self._is_tiny():
                    return self._scan(u, key)
                self._index(0)
            position: c.Index = self._contains(u, key)
            if not self.removed_edges or position < 0 or not self.edge_removed[position]:
                return position
            return -1 if self._parallel is None else self._parallel.oldest(position, self.edge_removed)

    @c.dual
    def first_between(self, u: c.Index, v: c.Index) -> c.Index:
        """The oldest live position from `u` to `v`, or -1. Either vertex may be -1."""
        if u < 0 or v < 0:
            return -1
        return min(self.between(u, v), default=-1) if len(self.keys) else self.find(u, v)

    @c.dual
    def between(self, u: c.Index, v: c.Index) -> list[int]:
        """The live positions from `u` to `v`, oldest first."""
        if len(self.keys) or not self._anchored:
            return [arc >> 1 for arc in self.arcs_from(u) if self.ends[arc ^ 1] == v]
        self.ensure_index()
        return self._under(self._contains(u, v)) if self.find(u, v) >= 0 else []

    @c.dual
    def may_repeat(self) -> c.Flag:
        """False if the index knows that no edges are parallel."""
        return not (self._anchored and self.index_valid and self._parallel is None and not len(self.keys))

    @c.dual
    def arcs_from(self, u: c.Index) -> list[int]:
        """The live arcs that leave `u`, oldest first."""
        with c.exclusive:
            if not self.index_valid:
                self._index(0)
            return self._enumerate(u)

    @c.dual
    def arcs_into(self, v: c.Index) -> list[int]:
        """The live arcs that enter `v`, oldest first."""
        with c.exclusive:
            if self.directed:
                return self._incident().arcs_into(v, self.edge_removed)
            return [arc ^ (self.ends[arc ^ 1] != v) for arc in self.arcs_from(v)]

    @c.dual
    def degree(self, u: c.Index, inward: c.Flag) -> c.Index:
        """How many arcs leave or enter `u`."""
        return self._incident().in_degrees[u] if inward and self.directed else self._incident().out_degrees[u]

    @c.dual
    def loops(self, u: c.Index) -> c.Index:
        """In an undirected store: how many edges lead from `u` to itself."""
        return self._incident().in_degrees[u]

    @c.direct
    def _incident(self) -> Incidence:
        with c.exclusive:
            position: c.Index
            if self.incidence is None:
                built: Incidence = Incidence(self.allocated, len(self.edge_removed))
                for position in range(self.count):
                    if not self.edge_removed[position]:
                        built.add(
                            position, self.ends[2 * position], self.ends[2 * position + 1], self.directed
                        )
                self.incidence = built
            return self.incidence

    def dump(self, positions: array[int] | None = None) -> Table:
        """A copy of the edges at some positions: by default, of all that are live."""
        count = self.count
        if positions is None and not self.removed_edges:
            keys = c.whole(self.keys)
            return Table(
                c.whole(self.ends)[: 2 * count], self.weights[:count], keys and keys[:count], self.ids
            )
        table = Table(c.whole(self.ends), self.weights, c.whole(self.keys), self.ids)
        chosen = unmarked(self.edge_removed, count) if positions is None else positions
        return table.select(chosen, self.ids.at(count))

    # Adding.

    @c.dual
    def add_vertices(self, count: int) -> None:
        """Hand out more vertex numbers."""
        with c.exclusive:
            if count > MAX_VERTICES - self.size:
                raise LimitError(f"{self.size + count} vertices are more than the limit of {MAX_VERTICES}")
            size: c.Index = self.size + count
            if size > self.allocated:
                self.incidence = None
                self._grow_vertices(max(size, 2 * self.size, 16))
            self.size, self.version, self.revision = size, self.version + 1, self.revision + 1

    @c.dual
    def append(self, u: c.Index, v: c.Index, key: c.Index, weight: Number) -> c.Index:
        """Add an edge, and return its position."""
        with c.exclusive:
            position: c.Index = self.count
            if position == len(self.edge_removed):
                self._reserve(position + 1)
            if key != v or len(self.keys):
                self._start_keys()
                self.keys[position] = key
            self.ends[2 * position] = u
            self.ends[2 * position + 1] = v
            try:
                weights: c.Column = holding(self.weights, weight)
                self.weights = weights
                weights.append(weight)
                self.count += 1
                if not self._is_tiny():
                    self._index(position)
                if self.incidence is not None:
                    self.incidence.add(position, u, v, self.directed)
                self.version += 1
                self.note(position, None, None, weight)
            except BaseException:
                self.truncate(self.size, position)
                raise
            return position

    def extend(self, ends: array[int], weights: Column) -> range:
        """Add edges from columns, which the store may keep, and return their ids."""
        with c.exclusive:
            start: c.Index = self.count
            stop: c.Long = start + len(weights)
            i: c.Index
            try:
                if start and len(weights) < 16 + start // 16:  # Adding a few singly keeps the cached rows.
                    for i in range(len(weights)):
                        self.append(ends[2 * i], ends[2 * i + 1], ends[2 * i + 1], weights[i])
                elif start < stop:
                    self._splice(ends, weights)
                    self.count = stop
                    self.forget()
                    if not self._is_tiny():
                        self._index(start)
            except BaseException:
                self.truncate(self.size, start)
                raise
            return range(self.ids.at(start), self.ids.at(stop))

    @c.direct
    def _splice(self, ends: array[int], weights: Column) -> None:
        """Write columns after the positions in use."""
        start: c.Long = self.count
        if not start and not len(self.keys):
            _check_edge_count(len(weights))
            self.ends, self.edge_removed, self.weights = ends, filled("B", len(weights), 0), weights
            return
        self._reserve(start + len(weights))
        c.whole(self.ends)[2 * start : 2 * start + len(ends)] = ends
        if len(self.keys):
            c.whole(self.keys)[start : start + len(weights)] = ends[1::2]
        if typecode_of(weights) and typecode_of(weights) == typecode_of(self.weights):
            self.weights.extend(weights)
        else:
            for weight in weights:
                self._weights_for(weight).append(weight)

    def load(self, size: int, table: Table) -> None:
        """Replace every edge, and make `size` the number of vertices, which must have been handed out before.

        The index is built on the first look-up.
        """
        with c.exclusive:
            count = len(table.weights)
            _check_edge_count(count)
            removed = filled("B", count, 0)
            self.index_valid = False
            self.forget()
            self.size, self.count, self.removed_edges, self.edge_removed = size, count, 0, removed
            self.first_edge = 0
            self.ends, self.weights, self.keys, self.ids = table

    @c.direct
    def _reserve(self, count: c.Long) -> None:
        """Have space for `count` positions."""
        _check_edge_count(count)
        if count > len(self.edge_removed):
            allocated = min(max(count, 3 * self.count // 2 + 8), MAX_EDGES)
            self.incidence = None
            self.ends = grown(self.ends, 2 * allocated)
            if len(self.keys):
                self.keys = grown(self.keys, allocated)
            self.edge_removed = grown(self.edge_removed, allocated, 0)
            c.trim(8 * allocated)

    @c.direct
    def _start_keys(self) -> None:
        if not len(self.keys):
            self.keys = grown(c.whole(self.ends)[1::2], len(self.edge_removed))

    @c.direct
    def _weights_for(self, weight: Number) -> Column:
        """The weight column, widened if need be to hold `weight` exactly."""
        self.weights = holding(self.weights, weight)
        return self.weights

    # Changing and removing.

    @c.dual
    def set_weight(self, position: c.Index, weight: Number) -> None:
        """Change an edge's weight. That is no change of structure."""
        with c.exclusive:
            try:
                weights: c.Column = self._weights_for(weight)
                old = weights[position]
                weights[position] = weight
                self.note(position, None, old, weight)
            except BaseException:
                self.forget()
                raise

    @c.dual
    def remove(self, position: c.Index) -> None:
        """Mark an edge as removed. Positions stay as they are until `compact`."""
        with c.exclusive:
            self.removed_edges += 1
            self.edge_removed[position] = 1
            self.version += 1
            try:
                if self.incidence is not None:
                    self.incidence.count(
                        self.ends[2 * position], self.ends[2 * position + 1], self.directed, -1
                    )
                counted: c.Flag = self.cache is not None and len(self.cache.stats) > 0
                self.note(position, None, self.weights[position] if counted else None, None)
            except BaseException:
                self.forget()
                raise

    def remove_vertex(self, u: c.Index) -> None:
        """Remove a vertex and its edges, and compact. No other vertex is renumbered."""
        for arc in self.arcs_from(u) + self.arcs_into(u):
            if not self.edge_removed[arc >> 1]:
                self.remove(arc >> 1)
        self.removed_vertices, self.version, self.revision = (
            self.removed_vertices + 1,
            self.version + 1,
            self.revision + 1,
        )
        self.vertex_removed[u] = 1
        self.compact()

    @c.dual
    def compact(self) -> None:
        """Close the gaps that removed edges left, if there are enough to pay for it."""
        if self.removed_edges > self.count - self.removed_edges + self._slack():
            try:  # noqa: SIM105
                self.load(self.size, self.dump())
            except MemoryError:  # The removal has been made, and compaction can wait.
                pass

    def truncate(self, size: int, count: int) -> None:
        """Undo the additions since there were `size` vertices and `count` positions."""
        with c.exclusive:
            self.index_valid = False
            self.size, self.count, self.first_edge = size, count, 0
            del self.weights[count:]
            self.forget()

    # Telling the readers.

    @c.dual
    def note(self, position: c.Index, column: str | None, old: Number, new: Number) -> None:
        """Record that an edge's value in a column (`None` for its weight) was added, changed or removed."""
        with c.exclusive:
            self.revision += 1
            cache: RowCache | None = self.cache
            if cache is not None:
                cache.drop_rows(self.ends[2 * position], self.ends[2 * position + 1], self.directed)
                cache.recount(column, old, new)
                if cache.journal is not None:
                    cache.journal.append(position)
                    if len(cache.journal) > self.count + 1024:
                        cache.journal = None
                if cache.unread_edits > (self.count + self.size) // 32 + 64:  # The cache is not being read.
                    self.cache = self.snapshot = None

    @c.dual
    def note_change(self, of_edges: c.Flag) -> None:
        """Record a change to data kept beside the store. With `of_edges`, it may have changed any edge's weight."""
        self.revision += 1
        if of_edges:
            self.cache = None

    @c.dual
    def forget(self) -> None:
        """Drop all that is cached about the edges, after a change that is too large or unknown to apply to it."""
        self.cache = self.snapshot = self.incidence = None
        self.version += 1
        self.revision += 1

    # For tries, whose edges weigh 1 and are found by key.

    @c.direct
    def follow(self, path: c.Indices, keys: c.Indices, count: c.Index, in_order: c.Flag) -> c.Index:
        """Go from `path[0]` along `count` keys, into `path`. Returns how many of them had an edge.

        `in_order` promises that the edge at each position `p` enters vertex `p + 1`. No edge has the key -1.
        """
        i: c.Index
        for i in range(count):
            position: c.Index = -1 if keys[i] < 0 else self.find(path[i], keys[i])
            if position < 0:
                return i
            path[i + 1] = position + 1 if in_order else self.ends[2 * position + 1]
        return count

    @c.direct
    def append_path(
        self, path: c.Indices, keys: c.Indices, start: c.Index, stop: c.Index, fan: c.Flag
    ) -> None:
        """For a range of `i`, add an edge under `keys[i]` into `path[i + 1]`.

        It leaves `path[i]`, or in a `fan` always `path[start]`.
        """
        with c.exclusive:
            first: c.Index = self.count
            shift: c.Index = first - start
            i: c.Index
            if stop + shift > len(self.edge_removed):
                self._reserve(stop + shift)
            self._start_keys()
            for i in range(start, stop):
                u: c.Index = path[start if fan else i]
                self.ends[2 * (i + shift)] = u
                self.ends[2 * (i + shift) + 1] = path[i + 1]
                self.keys[i + shift] = keys[i]
                if c.NATIVE:  # noqa: SIM102
                    if self.index_valid:
                        self._prefetch(u, keys[i])
            try:
                self.weights.extend(_UNIT if stop - start == 1 else _UNIT * (stop - start))
                self.count = stop + shift
                self.forget()
                if self.index_valid or not self.can_defer_index():
                    self._index(first)
            except BaseException:
                self.truncate(self.size, first)
                raise

    @c.direct
    def retarget(self, position: c.Index, v: c.Index) -> None:
        """Make an edge from `append_path` enter another vertex. The index knows only its source and key."""
        self.forget()
        self.ends[2 * position + 1] = v
