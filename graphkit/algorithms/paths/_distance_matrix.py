"""`distance_matrix` and its result: distances between many pairs."""

from __future__ import annotations

from array import array
from collections.abc import Callable, Iterable
from functools import partial
from math import inf, isclose
from typing import Any, Generic

from graphkit._core.aliases import Column, Number
from graphkit._core.arithmetic import EXACT, FLOATS, INTEGERS, Arithmetic
from graphkit._core.arrays import typecode_of
from graphkit._core.extras import require
from graphkit._core.frames import Frame, label_index
from graphkit._core.old_state import old_arithmetic, upgraded
from graphkit._core.pickling import (
    State,
    attributes_of,
    reading_state,
    set_attributes,
    shallow_copy,
    versioned_state,
)
from graphkit._rows import NO_GRAPH, Stamp, pack
from graphkit.algorithms._batches import AnyExecutor, run_batches
from graphkit.algorithms.paths._all_pairs import choose_method, nearby_method
from graphkit.algorithms.paths._negative_weights import bellman_ford
from graphkit.algorithms.paths._single_source import dijkstra
from graphkit.errors import InvalidValueError, LimitError, NegativeWeightError, VertexNotFoundError
from graphkit.protocol import Graph, V, Weight

_MAX_CELLS = 1 << 31
_NumpyArray = Any
# Any other attribute of a matrix is a user's own.
_OLD_FIELDS = {"sources", "targets", "_row", "_column", "_cells", "_arithmetic", "_stamp", "_weight"}
_FIELDS = {*_OLD_FIELDS, "_out"}


class DistanceMatrix(Generic[V]):
    """Distances by `[source, target]`; `inf` where there is no path. `sources` and `targets` list the labels.

    >>> distance_matrix(WeightedGraph([("a", "b", 2)]))["b", "a"]
    inf
    """

    def __init__(
        self,
        sources: list[V],
        targets: list[V],
        cells: Column,
        out: _NumpyArray,
        arithmetic: Arithmetic,
        stamp: Stamp,
        weight: Weight,
    ) -> None:
        # The distances are in the user's array `out`. If that is None, they are a kernel's numbers in `cells`.
        self.sources, self.targets = sources, targets
        self._row, self._column = (dict(zip(x, range(len(x)))) for x in (sources, targets))
        self._cells, self._out, self._arithmetic = cells, out, arithmetic
        self._stamp, self._weight = stamp, weight

    def __getitem__(self, pair: tuple[V, V]) -> Number:
        try:
            row, column = self._row[pair[0]], self._column[pair[1]]
        except (LookupError, TypeError):
            raise VertexNotFoundError(f"{pair!r} is not a (source, target) pair of this matrix") from None
        if self._out is not None:
            return self._out.item(row, column)
        return self._arithmetic.export(self._cells[row * len(self.targets) + column])

    def to_numpy(self) -> _NumpyArray:
        """A row for each source: integers if all are, floats if that loses nothing, and objects otherwise."""
        if self._out is not None:
            return self._out
        return _as_numpy(self._cells, self._arithmetic).reshape(len(self.sources), len(self.targets))

    def to_pandas(self) -> Frame:
        """The same as a frame, with the sources' labels on its rows and the targets' on its columns."""
        rows, columns = label_index(self.sources, "source"), label_index(self.targets, "target")
        return require("pandas", "pandas").DataFrame(self.to_numpy(), rows, columns)

    def verify(self) -> None:
        """Check each row against a verified tree of shortest paths."""
        from graphkit.algorithms._checking import demand  # It imports fractions, which is slow to load.

        graph = self._stamp.graph()
        for u in self.sources:
            try:
                tree = dijkstra(graph, u, weight=self._weight)
            except NegativeWeightError:
                tree = bellman_ford(graph, u, weight=self._weight)
            tree.verify()
            for v in self.targets:
                ours, theirs = self[u, v], tree.distance.get(v, inf)
                rounded = self._arithmetic.variant == "float" and isclose(ours, theirs, abs_tol=1e-12)
                demand(ours == theirs or rounded, f"from {u!r} to {v!r} is {theirs}, not {ours}")

    def __copy__(self) -> DistanceMatrix[V]:
        """Unlike a pickle, a shallow copy keeps the graph, and so can be verified."""
        return shallow_copy(self)

    def __getstate__(self) -> State:
        distances = _plain_cells(self._cells, self._arithmetic)
        ends = {"sources": self.sources, "targets": self.targets}
        return versioned_state(attributes_of(self), _FIELDS, **ends, distances=distances, out=self._out)

    def __setstate__(self, state: State) -> None:
        state = upgraded(state, _OLD_FIELDS, _from_old_fields)
        with reading_state(state, self):
            sources, targets = state["sources"], state["targets"]
            cells, out = state["distances"], state["out"]
            if out is None and len(cells) != len(sources) * len(targets):
                raise InvalidValueError("it lacks a distance for each source and target")
            arithmetic = {"q": INTEGERS, "d": FLOATS, "": EXACT}[typecode_of(cells)]
            DistanceMatrix.__init__(self, sources, targets, cells, out, arithmetic, NO_GRAPH, None)
            set_attributes(self, state["attributes"])

    def __repr__(self) -> str:
        return f"<DistanceMatrix: {len(self.sources)} sources, {len(self.targets)} targets>"


def _plain_cells(cells: Column, arithmetic: Arithmetic) -> Column:
    """The cells for a pickle: a list of users' numbers, or an array, where the integer 2**61 means no path."""
    return cells if arithmetic in (INTEGERS, FLOATS) else list(map(arithmetic.export, cells))


def _from_old_fields(old: State) -> State:
    """In release 1.0, `_cells` held either the cells or `out`."""
    cells, out = ([], old["_cells"]) if hasattr(old["_cells"], "shape") else (old["_cells"], None)
    return {
        "sources": old["sources"],
        "targets": old["targets"],
        "distances": _plain_cells(cells, old_arithmetic(old["_arithmetic"])),
        "out": out,
    }


def _as_numpy(cells: Column, arithmetic: Arithmetic) -> _NumpyArray:
    """A kernel's numbers as a flat array. Integers beside `inf` become floats, if floats hold them exactly."""
    numpy = require("numpy", "numpy")
    if arithmetic.typecode == "d":
        return numpy.array(cells)
    if arithmetic.typecode:
        values = numpy.array(cells)
        unreached = values == arithmetic.infinity
        greatest = abs(values[~unreached]).max(initial=0)
        if greatest < arithmetic.plain:
            if unreached.any():
                values = values.astype(float if greatest <= 1 << 53 else object)
                values[unreached] = numpy.inf
            return values
    return numpy.array(list(map(arithmetic.export, cells)), object)


def check_cells(count: int, advice: str) -> None:
    """Refuse a matrix that is too large to be held."""
    if count > _MAX_CELLS:
        raise LimitError(f"the matrix would have more than {_MAX_CELLS} cells; {advice}")


def distance_matrix(
    graph: Graph[V],
    *,
    weight: Weight = None,
    sources: Iterable[V] | None = None,
    targets: Iterable[V] | None = None,
    out: _NumpyArray = None,
    workers: int | None = None,
    executor: AnyExecutor = None,
    progress: Callable[[int, int], object] | None = None,
) -> DistanceMatrix[V]:
    """Find the distances from `sources` to `targets`, by default between all vertices.

    It runs BFS or Dijkstra from each source, after Johnson's reweighting if a weight is negative; or Floyd-Warshall
    on a small dense graph. On a built-in graph, each search stops once it has the `targets`. `workers`, `executor`
    and `progress` are as in `betweenness_centrality`.

    O((V + E) log V) time for each source, or O(V³) in all by Floyd-Warshall.

    Args:
        sources: The vertices of the matrix's rows; by default all.
        targets: The vertices of its columns; by default all.
        out: A NumPy array to fill, batch by batch, with a row for each source. It may be memory-mapped.

    Raises:
        NegativeCycleError: A source reaches a cycle of negative weight.
        InvalidValueError: `out` has the wrong shape, or a type that would change a distance.

    >>> distance_matrix(WeightedGraph([(0, 1, 2), (1, 2, -3)]))[0, 2]
    -1
    """
    sources, targets = (None if x is None else list(x) for x in (sources, targets))
    nearby = None
    if sources is not None and targets is not None and executor is None:
        nearby = nearby_method(graph, weight, sources, targets)
    if nearby is None:
        packed = pack(graph)
        everyone = range(packed.vertex_count)
        starts, ends = (
            array("i", everyone if x is None else map(packed.number, x)) for x in (sources, targets)
        )
        stamp, labels, cost = packed.stamp, packed.numbering, packed.vertex_count + packed.edge_count
    else:
        starts, ends = nearby.starts, nearby.ends
        stamp, labels, cost = nearby.stamp, nearby.labels, nearby.cost
    writable = getattr(getattr(out, "flags", None), "writeable", True)
    if out is not None and not (writable and getattr(out, "shape", None) == (len(starts), len(ends))):
        raise InvalidValueError(f"out must be a writable NumPy array of shape {len(starts), len(ends)}")
    if out is None:
        check_cells(len(starts) * len(ends), "pass fewer sources, or out=")
    method = nearby or choose_method(graph, packed, weight, starts, ends)
    arithmetic, width = method.arithmetic, len(ends)
    cells = arithmetic.empty(len(starts) * width if out is None else 0)
    # Our own threads write straight into the matrix. Blocks would have to be copied there, with the GIL held.
    in_place = out is None and executor is None
    job: Callable[[range], Column | None] = partial(method.fill, cells) if in_place else method.block
    for batch, block in run_batches(job, len(starts), cost, workers, executor, progress):
        if not block:
            continue
        if out is None:
            cells[batch.start * width : batch.stop * width] = block  # type: ignore[assignment]
        else:
            _store_rows(out, batch, _as_numpy(block, arithmetic).reshape(-1, width))
    sources, targets = labels.decode(starts), labels.decode(ends)
    return DistanceMatrix(sources, targets, cells, out, arithmetic, stamp, weight)


def _store_rows(out: _NumpyArray, batch: range, rows: _NumpyArray) -> None:
    """Copy a batch's rows into the user's array, unless its type would change one of them."""
    with require("numpy", "numpy").errstate(all="ignore"):
        try:
            converted = rows.astype(out.dtype)
        except OverflowError:
            converted = None
        if converted is None or not ((converted == rows) & (converted.astype(rows.dtype) == rows)).all():
            raise InvalidValueError(
                f"out holds {out.dtype}, which would change a distance; pass {rows.dtype}"
            )
    out[batch.start : batch.stop] = converted
