"""A whole weighted graph as the search kernels read it, for the functions that search it many times."""

from __future__ import annotations

from collections.abc import Iterable, Iterator

from graphkit._core.aliases import Column
from graphkit._core.arithmetic import Arithmetic
from graphkit._core.arrays import COMPILED
from graphkit._core.rows import Rows
from graphkit._core.weight_stats import WeightStats
from graphkit._rows import WeightedRows
from graphkit.algorithms._spares import Spares
from graphkit.algorithms.paths._dijkstra import Dijkstra
from graphkit.algorithms.paths._running import dijkstra_for


class Arcs(WeightedRows):
    """Contiguous rows, all of them ready. It holds no labels, and can be sent to another process."""

    def __init__(self, rows: Rows, weights: Column, arithmetic: Arithmetic) -> None:
        """`weights` holds the arithmetic's numbers, by arc."""
        self.rows, self.size, self.ready = rows, len(rows.stop), len(rows.targets)
        self.weights, self.arithmetic, self.narrow, self.complete = weights, arithmetic, False, True
        self.bars = None
        self.stats = WeightStats(weights if COMPILED and arithmetic.variant else ())
        self._spares = Spares(arithmetic.kernel(dijkstra_for(self)), self.size, arithmetic)

    def searches(self, sources: Iterable[int]) -> Iterator[Dijkstra]:
        """Yield a whole search from each source. They share their arrays, so read each before the next."""
        with self._spares.borrowed() as search:
            for source in sources:
                search.start(self, [source], -1, self.arithmetic.infinity)
                search.run(self.ready)
                yield search
                search.clean()

    def __reduce__(self) -> tuple[object, ...]:
        return Arcs, (self.rows, self.weights, self.arithmetic)
