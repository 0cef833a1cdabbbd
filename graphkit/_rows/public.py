"""`csr`: packed rows for users' own algorithms."""

from __future__ import annotations

from array import array
from collections.abc import Sequence
from operator import index
from typing import Any, Generic, Literal

from graphkit._core.aliases import Column, Number
from graphkit._core.arrays import take
from graphkit._core.labels import Labels, labels_of
from graphkit._core.memo import Key
from graphkit._core.numbers import as_column
from graphkit._core.pickling import VERSION, State, reading_state
from graphkit._core.rows import Rows
from graphkit._core.table import EdgeIds
from graphkit._rows.packed import Packed, pack
from graphkit.errors import InvalidValueError, VertexNotFoundError
from graphkit.protocol import Graph, V, Weight


class _Frozen:
    """Numbers that nobody can change: as bytes where a typed array holds them, and else as a tuple."""

    def __init__(self, values: Column) -> None:
        self.typecode = values.typecode if isinstance(values, array) else ""
        self.data = values.tobytes() if isinstance(values, array) else tuple(values)

    def view(self) -> Sequence[Number]:
        """A view of the caller's own, so that releasing it harms nobody else."""
        return memoryview(self.data).cast(self.typecode) if isinstance(self.data, bytes) else self.data  # type: ignore[arg-type]

    def thawed(self) -> Column:
        return array(self.typecode, self.data) if self.typecode else list(self.data)


class CSR(Generic[V]):
    """A graph in compressed sparse row form: vertex `u` has the arcs in `range(offsets[u], offsets[u + 1])`.

    Vertices are numbered from 0 in the graph's order. The columns are read-only `memoryview`s, which NumPy, Numba
    and Cython take without a copy. It is a snapshot, and does not follow the graph's later changes.

    >>> rows = csr(WeightedGraph([("a", "b", 4), ("a", "c", 7), ("c", "b", 1)]))
    >>> list(rows.offsets), list(rows.targets), list(rows.weights), rows.labels
    ([0, 2, 2, 3], [1, 2, 1], [4, 7, 1], ('a', 'b', 'c'))
    """

    _offsets: _Frozen
    _targets: _Frozen
    _weights: _Frozen
    _edge_ids: _Frozen
    _labels: Sequence[V]
    _numbering: Labels

    def __init__(self) -> None:
        raise InvalidValueError("a CSR is made by csr(graph)")

    def _fill(self, columns: Sequence[Column], labels: Sequence[V], numbering: Labels) -> None:
        self._offsets, self._targets, self._weights, self._edge_ids = map(_Frozen, columns)
        self._labels, self._numbering = labels, numbering

    @property
    def offsets(self) -> memoryview:
        """Where each vertex's arcs begin, and last the number of arcs, as 32-bit integers."""
        return self._offsets.view()  # type: ignore[return-value]

    @property
    def targets(self) -> memoryview:
        """By arc: the number of the vertex at its other end, as a 32-bit integer."""
        return self._targets.view()  # type: ignore[return-value]

    @property
    def weights(self) -> Sequence[Number]:
        """By arc: 64-bit integers, or else floats, or a tuple where neither would hold every weight exactly."""
        return self._weights.view()

    @property
    def edge_ids(self) -> Sequence[int]:
        """By arc: the id of its edge, as a 64-bit integer."""
        return self._edge_ids.view()

    @property
    def labels(self) -> tuple[V, ...]:
        """The vertices, by number."""
        self._labels = labels = tuple(self._labels)
        return labels

    def number(self, label: V) -> int:
        """The number of a vertex. O(1).

        Raises:
            VertexNotFoundError: The graph had no such vertex.
        """
        number = self._numbering.find_below(label, len(self._labels))
        if number < 0:
            raise VertexNotFoundError(f"vertex {label!r} is not in the graph")
        return number

    def __getstate__(self) -> State:
        columns = self._offsets, self._targets, self._weights, self._edge_ids
        return {"version": VERSION, "labels": self.labels, **dict(zip(_NAMES, map(_Frozen.thawed, columns)))}

    def __setstate__(self, state: State) -> None:
        with reading_state(state, self):
            self._fill([state[name] for name in _NAMES], state["labels"], labels_of(state["labels"]))

    def __repr__(self) -> str:
        return f"<CSR: {len(self._labels)} vertices, {len(self.targets)} arcs>"


_NAMES = "offsets", "targets", "weights", "edge_ids"
_KEPT: Key[CSR[Any]] = Key()  # by direction and column


def csr(graph: Graph[V], *, weight: Weight = None, direction: Literal["out", "in", "both"] = "out") -> CSR[V]:
    """Give a finite graph's edges as flat arrays, for an algorithm of your own in NumPy, Numba, Cython or Python.

    Each vertex has a row of edges, in the graph's order; a loop shows once. O(V + E) time and space. A built-in graph
    keeps the result until its next edit, unless `weight` is a function.

    Args:
        direction: Which edges a vertex's row holds: `"out"` those that leave it, `"in"` those that enter it, or
            `"both"`.

    >>> rows = csr(SimpleGraph([("a", "c"), ("b", "c")]), direction="in")
    >>> c = rows.number("c")
    >>> [rows.labels[u] for u in rows.targets[rows.offsets[c] : rows.offsets[c + 1]]]
    ['a', 'b']
    """
    if not isinstance(direction, str) or direction not in ("out", "in", "both"):
        raise InvalidValueError(f'direction must be "out", "in" or "both", not {direction!r}')
    packed = pack(graph)
    weights = packed.weights(weight)
    kept = None if callable(weight) else packed.memo.get(_KEPT, (direction, weight))
    if kept is not None:
        return kept
    rows = {"out": packed.rows, "in": packed.in_rows, "both": packed.undirected_rows}[direction]()
    result: CSR[V] = object.__new__(CSR)
    columns = rows.first, rows.targets, take(_as_buffer(weights), rows.edges), _ids_by_arc(packed, rows)
    result._fill(columns, packed.labels, packed.numbering)
    return result if callable(weight) else packed.memo.put(_KEPT, result, (direction, weight))


def _ids_by_arc(packed: Packed, rows: Rows) -> Column:
    if isinstance(packed.ids, range):
        return EdgeIds((), packed.ids.start).take(rows.edges)
    return take(
        packed.ids if isinstance(packed.ids, array) else as_column(map(index, packed.ids), "ids"), rows.edges
    )


def _as_buffer(weights: Column) -> Column:
    """Integers that are mixed with floats, as floats if that changes none of them."""
    if not isinstance(weights, array) and {type(weight) for weight in weights} == {int, float}:
        exact = all(type(weight) is float or abs(weight) <= 1 << 53 for weight in weights)
        return array("d", weights) if exact else weights
    return weights
