"""`widest_path`: the path whose lightest edge is heaviest (Pollack, "The maximum capacity through a network", 1960)."""

from __future__ import annotations

from math import inf
from typing import Any

from graphkit._core.aliases import Column
from graphkit._core.arrays import take
from graphkit._core.memo import Key
from graphkit._core.path import Path, certified
from graphkit._core.weight_stats import WeightStats
from graphkit._rows import Packed, Stamp, pack
from graphkit.algorithms._ordering import comparable
from graphkit.algorithms.paths._arcs import Arcs
from graphkit.algorithms.paths._best_first import BestFirst
from graphkit.algorithms.paths._claim import Claim
from graphkit.algorithms.paths._results import no_path
from graphkit.algorithms.paths._within_reach import within_reach
from graphkit.protocol import Graph, V, Weight

_WIDTHS: Key[Arcs] = Key()  # by column


def widest_path(graph: Graph[V], source: V, target: V, *, weight: Weight = None) -> Path[V]:
    """Find a path whose lightest edge is as heavy as can be. O(V + E log V) time and O(V + E) space.

    Its `length` is that edge's weight, or `inf` for a path with no edges. Here `inf` is an unlimited edge.

    Raises:
        NoPathError: The target cannot be reached.

    >>> widest_path(WeightedGraph([(0, 1, 5), (1, 2, 4), (0, 2, 3)]), 0, 2)
    Path(vertices=[0, 1, 2], edges=[0, 1], length=4)
    """
    stamp, packed = Stamp(graph), pack(within_reach(graph, [source, target]))
    start, goal, weights = packed.number(source), packed.number(target), packed.weights(weight)
    arcs = _widths(packed, weights) if callable(weight) else packed.memo.get(_WIDTHS, weight)
    if arcs is None:
        arcs = packed.memo.put(_WIDTHS, _widths(packed, weights), weight)
    search = arcs.arithmetic.kernel(BestFirst)(packed.vertex_count, arcs.arithmetic)
    search.widest, search.origin = True, -arcs.arithmetic.infinity
    search.start(arcs, [start], goal, arcs.arithmetic.infinity)
    search.run(arcs.ready)
    if not search.found:
        raise no_path(target)
    vertices, positions, _ = search.route()
    width = min((weights[position] for position in positions), default=inf)
    path: Path[V] = Path(packed.decode(vertices), packed.edge_ids(positions), width)
    claim = _Widest(stamp, weight, source, target)
    return certified(path, claim, claim.check)


def _widths(packed: Packed, weights: Column) -> Arcs:
    widths, arithmetic = comparable(weights, WeightStats(weights))
    return Arcs(packed.rows(), take(widths, packed.rows().edges), arithmetic)


class _Widest(Claim):
    def check(self, path: Path[Any]) -> None:
        from graphkit.algorithms.paths._walk_certificate import check_widest

        check_widest(self, path)
