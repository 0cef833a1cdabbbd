"""The methods behind `distance_matrix`, and the choice among them."""

from __future__ import annotations

from array import array
from typing import cast

from graphkit._core.aliases import Column, Label
from graphkit._core.arithmetic import FLOATS, Arithmetic
from graphkit._core.arrays import COMPILED, indices, take
from graphkit._core.rows import Rows
from graphkit._core.weight_stats import WeightStats
from graphkit._rows import Explorer, Packed, explore, is_stored
from graphkit.algorithms._spares import Spares
from graphkit.algorithms.paths._arcs import Arcs
from graphkit.algorithms.paths._bfs import BreadthFirstSearch
from graphkit.algorithms.paths._direction_optimizing_bfs import DirectionOptimizingBfs
from graphkit.algorithms.paths._floyd_warshall import floyd_warshall
from graphkit.algorithms.paths._johnson import restore_distances, restore_row, reweight
from graphkit.algorithms.paths._negative_weights import bellman_ford, relax_rows
from graphkit.algorithms.paths._running import dijkstra_for, settle_all
from graphkit.algorithms.paths._search import Search, write_distances
from graphkit.errors import GraphChangedError
from graphkit.protocol import Graph, Weight


class AllPairs:
    """A way to find the distances from `starts` to `ends`. A batch is a range of indices into `starts`.

    It may be used by several threads at once. Unless it is `Nearby`, it holds no labels and can be pickled.
    """

    def __init__(self, starts: array[int], ends: array[int], arithmetic: Arithmetic) -> None:
        self.starts, self.ends, self.arithmetic = starts, ends, arithmetic

    def fill(self, matrix: Column, batch: range) -> None:
        """Write a batch's rows in their place in the whole matrix."""
        self.write(self.starts[batch.start : batch.stop], matrix, batch.start * len(self.ends))

    def block(self, batch: range) -> Column:
        """A batch's rows in an array of their own."""
        cells = self.arithmetic.empty(len(batch) * len(self.ends))
        self.write(self.starts[batch.start : batch.stop], cells, 0)
        return cells

    def write(self, sources: array[int], cells: Column, start: int) -> None:
        """Write a row for each source into `cells`, from `start` on."""
        raise NotImplementedError

    def write_row(self, search: Search, cells: Column, start: int) -> int:
        """Write the row of a finished search, and give the start of the next."""
        write, infinity = self.arithmetic.kernel(write_distances), self.arithmetic.infinity
        write(search.distance, search.rank, infinity, self.ends, cells, start)
        return start + len(self.ends)


class Nearby(AllPairs):
    """A search from each source that stops once it has all the targets. It reads no more of the graph than that."""

    def __init__(self, starts: array[int], ends: array[int], explorer: Explorer, weight: Weight) -> None:
        super().__init__(starts, ends, explorer.arithmetic)
        self.stamp, self.labels, self.cost = explorer.stamp, explorer.labels, 4 * explorer.size()
        self.weight, self.weighted = weight, not explorer.stats.all_ones

    def _explore(self) -> tuple[Explorer, type[Search]]:
        explorer = explore(self.stamp.graph(), self.weight, self.weighted, COMPILED and self.weighted)
        return explorer, dijkstra_for(explorer) if self.weighted else BreadthFirstSearch

    def pays(self) -> bool:
        """Whether searches that stop early are likely to beat searches of the whole graph.

        With weights they are. Without, a whole search is so much quicker per vertex that stopping early pays only if
        a trial from the first source expands under a quarter of the graph.
        """
        if self.weighted or not self.starts:
            return True
        explorer, kernel = self._explore()
        limit = explorer.size() // 4
        search = settle_all(explorer, kernel, [self.starts[0]], self.ends, limit)
        early = search.expanded < limit
        explorer.give_back(search)
        return early

    def write(self, sources: array[int], cells: Column, start: int) -> None:
        explorer, kernel = self._explore()
        for source in sources:
            search = settle_all(explorer, kernel, [source], self.ends, explorer.size())
            self.stamp.graph()  # It raises if the graph has changed.
            start = self.write_row(search, cells, start)
            explorer.give_back(search)


class _ByHops(AllPairs):
    """A breadth-first search from each source."""

    def __init__(self, starts: array[int], ends: array[int], arithmetic: Arithmetic, packed: Packed) -> None:
        super().__init__(starts, ends, arithmetic)
        rows, in_rows = _without_edges(packed.rows()), _without_edges(packed.in_rows())
        self.searches = Spares(DirectionOptimizingBfs, rows, in_rows)

    def write(self, sources: array[int], cells: Column, start: int) -> None:
        with self.searches.borrowed() as search:
            search.write_rows(sources, self.ends, self.arithmetic.infinity, cast("array[int]", cells), start)


class _ByDijkstra(AllPairs):
    """Dijkstra's algorithm from each source."""

    def __init__(self, starts: array[int], ends: array[int], arcs: Arcs) -> None:
        super().__init__(starts, ends, arcs.arithmetic)
        self.arcs = arcs

    def write(self, sources: array[int], cells: Column, start: int) -> None:
        for search in self.arcs.searches(sources):
            start = self.write_row(self.finish(search), cells, start)

    def finish(self, search: Search) -> Search:
        """The search that has the true distances."""
        return search


class _ByJohnson(_ByDijkstra):
    """Dijkstra's algorithm over arcs that Johnson's potentials have made non-negative.

    With floats, large potentials can round small weights away. Bellman-Ford then redoes that source.
    """

    def __init__(self, starts: array[int], ends: array[int], given: Arcs, potential: Column) -> None:
        rows, reweighted, arithmetic = given.rows, given.weights[:], given.arithmetic
        self.finest = arithmetic.kernel(reweight)(rows, reweighted, potential, arithmetic.infinity)
        super().__init__(starts, ends, Arcs(rows, reweighted, arithmetic))
        self.given, self.potential = given, potential

    def finish(self, search: Search) -> Search:
        restore, rounds = self.arithmetic.kernel(restore_distances), bool(self.arithmetic.tolerance)
        if restore(search, self.given.weights, self.potential, self.finest, rounds):
            return search
        solver, cycle = relax_rows(self.given, [search.order[0]])
        return solver if cycle < 0 else search  # The cycle is so nearly 0 that rounding hid it before.


class _ByFloydWarshall(AllPairs):
    """The whole table is computed at once. The batches only copy from it."""

    def __init__(self, starts: array[int], ends: array[int], arcs: Arcs, potential: Column | None) -> None:
        arithmetic, self.size = arcs.arithmetic, arcs.size
        super().__init__(starts, ends, arithmetic)
        if potential is not None:
            arithmetic.kernel(reweight)(arcs.rows, arcs.weights, potential, arithmetic.infinity)
        self.table = arithmetic.kernel(floyd_warshall)(arcs.rows, arcs.weights, arithmetic)
        if potential is not None:
            for u in range(self.size):
                arithmetic.kernel(restore_row)(u, potential, arithmetic.infinity, self.table, u * self.size)

    def write(self, sources: array[int], cells: Column, start: int) -> None:
        width = len(self.ends)
        for u in sources:
            cells[start : start + width] = take(self.table[u * self.size : (u + 1) * self.size], self.ends)  # type: ignore[assignment]
            start += width


def nearby_method(
    graph: Graph[Label], weight: Weight, sources: list[Label], targets: list[Label]
) -> Nearby | None:
    """The method that stops early, unless the whole graph must be read, or is quicker to search whole."""
    if not is_stored(graph) or callable(weight):
        return None
    explorer = explore(graph, weight)
    if not explorer.complete or explorer.stats.negative or 2 * len(targets) > explorer.size():
        return None
    starts, ends = (array("i", map(explorer.number, labels)) for labels in (sources, targets))
    method = Nearby(starts, ends, explorer, weight)
    return method if method.pays() else None


def choose_method(
    graph: Graph[Label], packed: Packed, weight: Weight, starts: array[int], ends: array[int]
) -> AllPairs:
    """The quickest method that suits the whole graph and its weights."""
    size, given, rows = packed.vertex_count, packed.weights(weight), packed.rows()
    stats = WeightStats(given)
    arithmetic = stats.arithmetic(headroom=4)  # for the sum of two distances and their potentials
    if stats.all_ones:
        return _ByHops(starts, ends, arithmetic, packed)
    arcs = Arcs(_without_edges(rows), take(arithmetic.convert_all(given), rows.edges), arithmetic)
    potential = None
    if stats.negative:
        solver, cycle = relax_rows(arcs, list(dict.fromkeys(starts)))
        if cycle >= 0:
            _report_cycle(graph, packed, weight, given, starts)
        potential = arithmetic.empty(size)  # It is 0 for a vertex that no source reaches.
        arithmetic.kernel(write_distances)(
            solver.distance, solver.rank, 0, array("i", range(size)), potential, 0
        )
    # The table needs a potential for every vertex, and could not be checked row by row for rounding.
    table_is_safe = potential is None or (arithmetic is not FLOATS and len(set(starts)) == size)
    if len(starts) >= size and table_is_safe and _suits_floyd_warshall(size, len(arcs.weights), arithmetic):
        return _ByFloydWarshall(starts, ends, arcs, potential)
    return _ByDijkstra(starts, ends, arcs) if potential is None else _ByJohnson(starts, ends, arcs, potential)


def _report_cycle(
    graph: Graph[Label], packed: Packed, weight: Weight, given: Column, starts: array[int]
) -> None:
    """Have `bellman_ford` raise its `NegativeCycleError`, which holds the cycle.

    A weight function is not called again, since it might give other answers.
    """
    known = dict(zip(packed.ids, given))
    same_weight = (lambda edge: known[edge[3]]) if callable(weight) else weight
    bellman_ford(graph, sources=packed.decode(starts), weight=same_weight)
    raise GraphChangedError("the graph changed while it was being read")


def _suits_floyd_warshall(size: int, arc_count: int, arithmetic: Arithmetic) -> bool:
    """Whether the graph is small, and so dense that V³ simple steps cost less than a search from each vertex."""
    steps_for_each_arc = 8 if COMPILED and arithmetic.variant else 2  # what one arc costs a search
    return size <= 1024 and steps_for_each_arc * arc_count > size * size


def _without_edges(rows: Rows) -> Rows:
    """No method reads the edges' positions, so they need not travel to other processes."""
    return Rows(rows.first, rows.stop, rows.targets, indices(0))
