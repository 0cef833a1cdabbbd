"""Whole searches of a graph, by hops or by weight, for the measures that are made of distances."""

from __future__ import annotations

from array import array
from collections.abc import Callable, Iterator, Sequence
from functools import cached_property, partial

import graphkit._core.native as c
from graphkit._core.aliases import Column, Number
from graphkit._core.arithmetic import INTEGERS
from graphkit._rows import Packed
from graphkit.algorithms._batches import AnyExecutor, run_batches
from graphkit.algorithms._bits import WORD
from graphkit.algorithms._neighbors import predecessors, successors
from graphkit.algorithms._spares import Spares
from graphkit.algorithms.measures._multi_source_bfs import MultiSourceBfs, Survey
from graphkit.algorithms.measures._weighted_loops import total_distance
from graphkit.algorithms.measures._weights import lightest_arcs
from graphkit.algorithms.paths._arcs import Arcs
from graphkit.algorithms.paths._direction_optimizing_bfs import DirectionOptimizingBfs
from graphkit.errors import NoPathError

Sweep = tuple["array[int]", Column]
"""The vertices that a search has reached, the nearest first, and their distances."""


class Searches:
    """Distances are in the numbers of `arithmetic`. If there are no `arcs`, they count hops."""

    def __init__(self, packed: Packed, weights: Column | None) -> None:
        self.packed, self._weights, self.rows = packed, weights, successors(packed)
        self.arcs = None if weights is None else lightest_arcs(packed, weights, packed.rows(), self.rows)
        self.arithmetic = self.arcs.arithmetic if self.arcs else INTEGERS

    def both_ways(self, pivot: int) -> tuple[Sweep, Sweep]:
        """The search from a vertex, and the one to it."""
        onward = self._forward(pivot)
        return onward, self._backward(pivot) if self.packed.directed else onward

    @cached_property
    def _forward(self) -> Callable[[int], Sweep]:
        if self.arcs:
            return partial(_sweep, self.arcs)
        return DirectionOptimizingBfs(self.rows, predecessors(self.packed)).sweep

    @cached_property
    def _backward(self) -> Callable[[int], Sweep]:
        packed, rows = self.packed, predecessors(self.packed)
        arcs = None if self._weights is None else lightest_arcs(packed, self._weights, packed.in_rows(), rows)
        return partial(_sweep, arcs) if arcs else DirectionOptimizingBfs(rows, self.rows).sweep

    def demand_paths(self, sweeps: tuple[Sweep, Sweep], name: str) -> None:
        """Refuse, in the name of a function, a graph in which these searches do not reach everything."""
        labels = self.packed.labels
        for (order, _), step in zip(sweeps, (1, -1)):
            if len(order) < len(labels):
                u, v = (labels[order[0]], labels[min(set(range(len(labels))) - set(order))])[::step]
                raise NoPathError(
                    f"{name} needs a path between every two vertices, but none leads from {u!r} to {v!r}; "
                    "pass reachable=True to leave such pairs out, or take the subgraph of one component"
                )

    def surveys(
        self,
        sources: Sequence[int],
        workers: int | None = None,
        executor: AnyExecutor = None,
        progress: Callable[[int, int], object] | None = None,
    ) -> Iterator[Survey]:
        """Search from some distinct sources, a batch at a time. Only searches by hops give `inverses`."""
        cost = self.packed.vertex_count + len(self.rows.targets)
        if self.arcs:
            batches = run_batches(
                partial(_by_weight, self.arcs, sources), len(sources), cost, workers, executor, progress
            )
        else:
            job = partial(_by_hops, Spares(MultiSourceBfs, self.rows), sources)
            batches = run_batches(job, len(sources), cost, workers, executor, progress, WORD)
        return (survey for _, survey in batches)


def _sweep(arcs: Arcs, source: int) -> Sweep:
    (found,) = [
        (array("i", c.whole(search.order)[: search.settled]), c.whole(search.distance)[: search.settled])
        for search in arcs.searches([source])
    ]
    return found


def _by_hops(spares: Spares[MultiSourceBfs], sources: Sequence[int], batch: range) -> Survey:
    with spares.borrowed() as search:
        return search.survey(array("i", sources[batch.start : batch.stop]))


def _by_weight(arcs: Arcs, sources: Sequence[int], batch: range) -> Survey:
    add_up = arcs.arithmetic.kernel(total_distance)
    farthest: list[Number] = []
    pairs = total = 0
    for search in arcs.searches(sources[batch.start : batch.stop]):
        farthest.append(search.distance[search.settled - 1])
        pairs += search.settled - 1
        total += add_up(search, arcs.arithmetic)
    return Survey(farthest, pairs, total, array("i"), array("d"))
