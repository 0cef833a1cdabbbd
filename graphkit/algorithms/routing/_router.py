"""`Router`: many shortest paths on one graph, which may change between them."""

from __future__ import annotations

from _thread import RLock
from array import array
from collections.abc import Callable, Iterable
from functools import partial
from typing import Any, Generic, TypeVar

from graphkit._core.aliases import Label, Number
from graphkit._core.path import Path, certified
from graphkit._core.pickling import State, attributes_of, reading_state, set_attributes, versioned_state
from graphkit._rows import pack
from graphkit.algorithms._batches import check_progress
from graphkit.algorithms.paths._distance_matrix import DistanceMatrix, check_cells, distance_matrix
from graphkit.algorithms.paths._methods import Method
from graphkit.algorithms.paths._results import no_path
from graphkit.algorithms.paths._shortest_path import Lightest, shortest_path
from graphkit.algorithms.routing._follower import Follower
from graphkit.algorithms.routing._gate import Gate
from graphkit.algorithms.routing._index import Index
from graphkit.algorithms.routing._matrix import many_to_many
from graphkit.algorithms.routing._queries import Searcher
from graphkit.errors import InvalidValueError, NoPathError
from graphkit.protocol import Graph, V, Weight

_T = TypeVar("_T")
_Pair = tuple[Label, Label]
_FIELDS = {"_follower", "_lock", "_busy", "_gate"}
_SEARCH_STEPS = 64  # what Dijkstra's algorithm takes for an edge, over what the hierarchy takes for an arc


class _Raise:
    """Marks that no `default=` was given, so that a pair without a path raises an error."""

    def __repr__(self) -> str:
        return "<raise NoPathError>"


_RAISE: Any = _Raise()


class Router(Generic[V]):
    """Answers many shortest-path queries on a road map, each in microseconds, and follows edits of the graph.

    It is a customisable contraction hierarchy. Building it takes as long as a few hundred searches, and calls
    `progress(done, total)`. A changed or removed edge is repaired at the next query. Added edges are searched beside
    the hierarchy, which is built again once they have cost the queries as much time as a build takes. On a graph
    without small separators, or with a negative weight, it warns and calls `shortest_path`. With floats, a length
    may differ from that function's in its last bits.

    >>> roads = WeightedGraph([("A", "B", 4), ("B", "C", 1), ("A", "C", 7)])
    >>> router = Router(roads)
    >>> router.distance("A", "C")
    5
    >>> roads.remove_edge("B", "C")
    >>> router.shortest_path("A", "C")
    Path(vertices=['A', 'C'], edges=[2], length=7)
    """

    def __init__(
        self, graph: Graph[V], *, weight: Weight = None, progress: Callable[[int, int], object] | None = None
    ) -> None:
        check_progress(progress)
        self._begin(Follower(graph, weight, progress))
        self._follower.catch_up()
        self._follower.progress = None

    def _begin(self, follower: Follower) -> None:
        self._follower, self._lock, self._busy = follower, RLock(), False
        self._gate: Gate | None = None  # of the latest bulk call

    @property
    def graph(self) -> Graph[V]:
        """The graph that it follows."""
        return self._follower.graph

    def _exclusively(self, answer: Callable[..., _T], *arguments: object) -> _T:
        """Make one call at a time, since any may replace the arrays that another is reading."""
        with self._lock:
            if self._busy:
                raise InvalidValueError(
                    "a weight function, progress or a label cannot use the Router that called it"
                )
            try:
                self._busy = True
                if self._gate is not None:
                    self._gate.close()
                    self._gate = None
                return answer(*arguments)
            finally:
                self._busy = False

    def refresh(self) -> None:
        """Read all the edges and weights again, after changes that the router cannot see.

        Those are changes to a graph of your own class or to a `view`, and to whatever a `weight` function reads
        besides its edge and that edge's data.
        """
        self._exclusively(self._refresh)

    def _refresh(self) -> None:
        self._follower.in_step, self._follower.refused_edges = False, 0
        self._follower.catch_up()

    def distance(self, source: V, target: V) -> Number:
        """The length of a shortest path.

        Raises:
            NoPathError: The target cannot be reached.
        """
        return self._exclusively(self._distance, source, target)

    def _distance(self, source: V, target: V) -> Number:
        follower = self._follower
        index = follower.ready_for(1)
        if index is None or source is None or target is None:
            return self._search(source, target).length
        arithmetic = index.metric.arithmetic
        found = index.searcher.distance(follower.rank(index, source), follower.rank(index, target))
        if found == arithmetic.infinity:
            raise no_path(target)
        return arithmetic.export(found)

    def shortest_path(self, source: V, target: V) -> Path[V]:
        """A shortest path, by the graph's own edge ids. Its `verify()` checks it with a plain search.

        Raises:
            NoPathError: The target cannot be reached.
        """
        return self._exclusively(self._shortest_path, source, target)

    def _shortest_path(self, source: V, target: V) -> Path[V]:
        follower = self._follower
        index = follower.ready_for(1)
        if index is None or source is None or target is None:
            return self._search(source, target)
        path = self._path(index, index.searcher, follower.rank(index, source), follower.rank(index, target))
        if path is None:
            raise no_path(target)
        return path

    def _search(self, source: V, target: V) -> Path[V]:
        follower = self._follower
        method: Method = "dijkstra" if follower.has_negatives is False else "auto"
        return shortest_path(follower.graph, source, target, weight=follower.search_weight, method=method)

    def _path(self, index: Index, searcher: Searcher, source: int, target: int) -> Path[V] | None:
        (length, edges, ranks), arithmetic = searcher.path(source, target), index.metric.arithmetic
        if length == arithmetic.infinity:
            return None
        # The walk can repeat a vertex only if some edge weighs 0, or so little that rounding hides it.
        if searcher.walk.lightest <= arithmetic.tolerance * length:
            edges, ranks = _without_cycles(edges, ranks)
        vertices = index.labels(ranks)
        claim = Lightest(self._follower.stamp, self._follower.weight, vertices[0], vertices[-1])
        return certified(Path(vertices, index.edge_ids(edges), arithmetic.export(length)), claim, claim.check)

    def distances(
        self,
        pairs: Iterable[tuple[V, V]],
        *,
        default: Any = _RAISE,
        workers: int | None = None,
        progress: Callable[[int, int], object] | None = None,
    ) -> list[Number]:
        """The distance of each `(source, target)`, on `workers` threads. It calls `progress(done, total)`.

        Raises:
            NoPathError: A pair has no path, and no `default`, such as `inf` or `None`, is given for it.
        """
        return self._exclusively(self._for_pairs, _as_pairs(pairs), False, default, workers, progress)

    def shortest_paths(
        self,
        pairs: Iterable[tuple[V, V]],
        *,
        default: Any = _RAISE,
        workers: int | None = None,
        progress: Callable[[int, int], object] | None = None,
    ) -> list[Path[V]]:
        """A shortest path for each `(source, target)`. The options and the errors are those of `distances`."""
        return self._exclusively(self._for_pairs, _as_pairs(pairs), True, default, workers, progress)

    def _for_pairs(
        self, pairs: list[_Pair], paths: bool, default: object, workers: int | None, progress: Any
    ) -> list[Any]:
        """A path, or else a distance, for each pair. The batches give `None` where there is no path."""
        follower = self._follower
        index = follower.ready_for(len(pairs))
        job: Callable[[range], list[Any]]
        if index is None:
            job, cost = partial(self._search_batch, pairs, paths), 1 << 20
        else:
            ends = array("i", [follower.rank(index, label) for pair in pairs for label in pair])
            job = partial(self._path_batch if paths else self._distance_batch, index, ends)
            cost = index.hierarchy.height**2
            if paths:
                index.metric.expect_paths()
        gate = self._gate = Gate(workers, progress)
        found = [one for part in gate.run(job, len(pairs), cost) for one in part]
        for i in [i for i, one in enumerate(found) if one is None]:
            if default is _RAISE:
                ends_named = f"from {pairs[i][0]!r} to {pairs[i][1]!r}"
                raise NoPathError(f"no path {ends_named} was found; pass default= to go on past such pairs")
            found[i] = default
        return found

    def _search_batch(self, pairs: list[_Pair], paths: bool, batch: range) -> list[object]:
        found: list[object] = []
        for source, target in pairs[batch.start : batch.stop]:
            try:
                path = self._search(source, target)
                found.append(path if paths else path.length)
            except NoPathError:
                found.append(None)
        return found

    def _path_batch(self, index: Index, ends: array[int], batch: range) -> list[object]:
        with index.searchers.borrowed() as searcher:
            return [self._path(index, searcher, ends[2 * i], ends[2 * i + 1]) for i in batch]

    def _distance_batch(self, index: Index, ends: array[int], batch: range) -> list[object]:
        arithmetic = index.metric.arithmetic
        found = arithmetic.empty(len(batch))
        with index.searchers.borrowed() as searcher:
            searcher.distances(ends[2 * batch.start : 2 * batch.stop], found)
        return [None if one == arithmetic.infinity else arithmetic.export(one) for one in found]

    def distance_matrix(
        self, sources: Iterable[V], targets: Iterable[V], *, workers: int | None = None
    ) -> DistanceMatrix[V]:
        """The distance from each source to each target, or `inf`, on `workers` threads."""
        return self._exclusively(
            self._matrix, _as_list(sources, "sources"), _as_list(targets, "targets"), workers
        )

    def _matrix(self, sources: list[V], targets: list[V], workers: int | None) -> DistanceMatrix[V]:
        follower = self._follower
        index = follower.ready_for(len(sources) + len(targets))
        # A few sources and very many targets are quicker by whole searches.
        if (
            index is None
            or _SEARCH_STEPS * len(sources) * len(index.ids) < len(targets) * index.search_steps - 1e6
        ):
            weight = follower.search_weight if index is None else follower.weight
            return distance_matrix(
                self.graph, weight=weight, sources=sources, targets=targets, workers=workers
            )
        starts, ends = (array("i", [follower.rank(index, u) for u in side]) for side in (sources, targets))
        check_cells(len(starts) * len(ends), "pass fewer sources at a time")
        gate = self._gate = Gate(workers)
        cells = many_to_many(index, starts, ends, gate)
        labels = index.labels(starts), index.labels(ends)
        return DistanceMatrix(*labels, cells, None, index.metric.arithmetic, follower.stamp, follower.weight)

    def __getstate__(self) -> State:
        return self._exclusively(self._state)

    def _state(self) -> State:
        follower = self._follower
        index = follower.catch_up()
        order = None if index is None else index.order_for(pack(self.graph).labels)
        return versioned_state(
            attributes_of(self), _FIELDS, graph=self.graph, weight=follower.weight, order=order
        )

    def __setstate__(self, state: State) -> None:
        """The graph may refer to the router, and then is not whole yet. So the first query reads it."""
        with reading_state(state, self):
            order = state["order"]
            if order is not None and sorted(order) != list(range(len(order))):
                raise InvalidValueError("its order does not have each vertex once")
            self._begin(Follower(state["graph"], state["weight"], None))
            self._follower.order = None if order is None else array("i", order)
            set_attributes(self, state["attributes"])

    def __repr__(self) -> str:
        return f"<Router of {self.graph!r}>"


def _as_list(values: Iterable[Label], name: str) -> list[Label]:
    if isinstance(values, (str, bytes)) or not hasattr(values, "__iter__"):
        raise InvalidValueError(f"{name} must be a list, not {values!r:.80}")
    return list(values.tolist() if hasattr(values, "tolist") else values)


def _as_pairs(pairs: Iterable[_Pair]) -> list[_Pair]:
    if hasattr(pairs, "columns"):
        raise InvalidValueError("pairs cannot be a table; pass zip(table['source'], table['target'])")
    listed = _as_list(pairs, "pairs")
    for pair in listed:
        if isinstance(pair, (str, bytes)) or not hasattr(pair, "__getitem__") or len(pair) != 2:
            raise InvalidValueError(f"each of the pairs must be a source and a target, not {pair!r:.80}")
    return [(source, target) for source, target in listed]


def _without_cycles(edges: array[int], vertices: array[int]) -> tuple[array[int], array[int]]:
    """Cut the cycles out of a walk, by going on from each vertex's last visit."""
    last = {u: i for i, u in enumerate(vertices)}
    kept, i = [], last[vertices[0]]
    while i < len(edges):
        kept.append(i)
        i = last[vertices[i + 1]]
    return array("i", [edges[i] for i in kept]), array("i", [*(vertices[i] for i in kept), vertices[-1]])
