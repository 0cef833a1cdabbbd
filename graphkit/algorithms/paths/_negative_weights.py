"""Paths where weights may be negative: `bellman_ford` and negative cycles."""

from __future__ import annotations

from collections.abc import Iterable
from math import fsum, inf
from typing import Any

from graphkit._core.arithmetic import EXACT, FLOATS
from graphkit._core.arrays import COMPILED
from graphkit._core.path import Path, certified
from graphkit._rows import Explorer, WeightedRows, explore
from graphkit.algorithms.paths._bellman_ford import BellmanFord
from graphkit.algorithms.paths._claim import Claim
from graphkit.algorithms.paths._results import ShortestPaths
from graphkit.algorithms.paths._running import reach
from graphkit.algorithms.paths._settled import is_long
from graphkit.algorithms.paths._single_source import source_list
from graphkit.errors import NegativeCycleError
from graphkit.protocol import Graph, V, Weight


def bellman_ford(
    graph: Graph[V], source: V | None = None, *, weight: Weight = None, sources: Iterable[V] | None = None
) -> ShortestPaths[V]:
    """Find the lightest paths from `source`, or from several `sources`, where weights may be negative.

    O(VE) time at worst, and O(V) space. Vertices come in a preorder of the tree of paths.

    Raises:
        NegativeCycleError: A source reaches a cycle of negative weight, which the error's `cycle` holds.
            An undirected edge of negative weight is one.

    >>> bellman_ford(WeightedGraph([(0, 1, 2), (0, 2, 5), (2, 1, -4)]), 0).distance[1]
    1
    """
    return bellman_ford_tree(explore(graph, weight), source_list(source, sources), weight)


def find_negative_cycle(graph: Graph[V], *, weight: Weight = None) -> Path[V] | None:
    """Find a cycle of negative weight anywhere in the graph, or give `None`. O(VE) time and O(V) space.

    >>> find_negative_cycle(WeightedGraph([(0, 1, 2), (1, 0, -3)])).length
    -1
    """
    explorer = explore(graph, weight)
    starts = range(explorer.size()) if explorer.dense else map(explorer.number, graph.vertices())
    try:
        relax(explorer, list(dict.fromkeys(starts)), weight)
    except NegativeCycleError as error:
        cycle: Path[V] = error.cycle
        return cycle
    return None


def bellman_ford_tree(explorer: Explorer, sources: list[V], weight: Weight) -> ShortestPaths[V]:
    """The tree of lightest paths from some labels to all that they reach."""
    solver = relax(explorer, list(dict.fromkeys(map(explorer.number, sources))), weight)
    result = ShortestPaths(explorer, solver, sources, None, None, weight)
    if COMPILED:  # noqa: SIM102 (the outer test is settled when a program is bundled)
        if type(solver) is not BellmanFord and not is_long(solver):  # An interpreted one has other numbers.
            explorer.give_back(solver)
    return result


def relax(explorer: Explorer, starts: list[int], weight: Weight) -> BellmanFord:
    """Run `BellmanFord` from distinct vertex numbers to its end, or raise `NegativeCycleError`."""
    reach(explorer, starts)
    solver, found = relax_rows(explorer, starts, explorer.borrow(BellmanFord))
    arithmetic, weights = explorer.arithmetic, explorer.weights
    explorer.stamp.graph()
    if found >= 0:
        vertices = _cycle(solver, found)
        arcs = [solver.arc[v] for v in vertices]
        cycle: Path[Any] = Path(
            explorer.labels.decode([found, *vertices]),
            [explorer.id_at(explorer.rows.edges[arc]) for arc in arcs],
            arithmetic.export((fsum if arithmetic is FLOATS else sum)(weights[arc] for arc in arcs)),
        )
        claim = _NegativeCycle(explorer.stamp, weight)
        certified(cycle, claim, claim.check)
        shown = " -> ".join(map(repr, cycle.vertices[:8])) + " ..." * (len(cycle.vertices) > 8)
        raise NegativeCycleError(f"the cycle {shown} weighs {cycle.length}, so no path is shortest", cycle)
    return solver


def relax_rows(
    graph: WeightedRows, starts: list[int], solver: BellmanFord | None = None
) -> tuple[BellmanFord, int]:
    """The finished solver, and -1 or a vertex on a negative cycle. All rows within reach must be ready."""
    arithmetic, weights = graph.arithmetic, graph.weights
    solver = solver or arithmetic.kernel(BellmanFord)(len(graph.rows.stop), arithmetic)
    found = solver.solve(graph, weights, starts)
    if found >= 0 and arithmetic.tie and fsum(weights[solver.arc[v]] for v in _cycle(solver, found)) >= 0:
        # The cycle is not truly negative: adding a huge weight rounded a distance away. So solve again in fractions.
        from fractions import Fraction

        exact = [Fraction(x) if x < inf else EXACT.infinity for x in weights[: graph.ready]]
        solver = BellmanFord(len(graph.rows.stop), EXACT)
        found = solver.solve(graph, exact, starts)
        solver.distance = FLOATS.convert_all(solver.distance[: solver.settled])
    return solver, found


def _cycle(solver: BellmanFord, last: int) -> list[int]:
    """The vertices of the cycle through `last`, ending with it."""
    vertices = [last]
    while solver.tail[vertices[-1]] != last:
        vertices.append(solver.tail[vertices[-1]])
    return vertices[::-1]


class _NegativeCycle(Claim):
    def check(self, path: Path[Any]) -> None:
        from graphkit.algorithms.paths._walk_certificate import check_negative_cycle

        check_negative_cycle(self, path)
