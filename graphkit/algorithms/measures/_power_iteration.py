# compile: unchecked
"""PageRank's power iteration.

Page, Brin, Motwani and Winograd, "The PageRank Citation Ranking: Bringing Order to the Web", 1999.
"""

from __future__ import annotations

from array import array

import graphkit._core.native as c
from graphkit._core.arrays import empty, filled
from graphkit._core.rows import Rows


@c.struct
class PowerIteration:
    """The distribution of a random walk, step by step. Each vertex gathers its new rank over its in-edges."""

    first: c.Indices
    sources: c.Indices
    weights: c.Reals  # by arc; empty if all are 1
    outflow: c.Reals  # by vertex: the weight of its out-edges
    restart: c.Reals  # by vertex: the chance that a jump lands there
    rank: c.Reals
    before: c.Reals  # the ranks of one step earlier
    share: c.Reals  # by vertex: the rank that it sends along each unit of weight

    def __init__(self, in_rows: Rows, weights: array[float], restart: array[float]) -> None:
        size = len(restart)
        self.first = in_rows.first
        self.sources = in_rows.targets
        self.weights = weights
        self.restart = restart
        self.rank = filled("d", size, 1 / size)
        self.before = filled("d", size, 1 / size)
        self.share = empty("d", size)
        self.outflow = filled("d", size, 0.0)
        arc: c.Index
        for arc in range(self.first[size]):
            self.outflow[self.sources[arc]] += self.weights[arc] if len(self.weights) else 1.0

    def iterate(self, damping: c.Real, staying: c.Real, momentum: c.Real) -> float:
        """Take a step, and give the sum of the changes that a plain one would make.

        The share `staying` of the walk stays where it is, and `momentum` repeats a share of the last step.
        """
        first: c.Indices = self.first
        sources: c.Indices = self.sources
        weights: c.Reals = self.weights
        share: c.Reals = self.share
        rank: c.Reals = self.rank
        size: c.Index = len(rank)
        weighted: c.Flag = len(weights) > 0
        jumping: c.Real = 1 - damping  # the share of the walk that jumps in this step
        change: c.Real = 0
        v: c.Index
        arc: c.Index
        with c.nogil:
            for v in range(size):
                if self.outflow[v] > 0:
                    share[v] = rank[v] / self.outflow[v]
                else:  # From a dead end, the walk always jumps.
                    share[v] = 0
                    jumping += damping * rank[v]
            for v in range(size):
                arriving: c.Real = 0
                if weighted:
                    for arc in range(first[v], first[v + 1]):
                        arriving += share[sources[arc]] * weights[arc]
                else:
                    for arc in range(first[v], first[v + 1]):
                        arriving += share[sources[arc]]
                arriving = damping * arriving + jumping * self.restart[v]
                change += max(arriving - rank[v], rank[v] - arriving)
                if staying:
                    arriving += staying * (rank[v] - arriving)
                    arriving += momentum * (arriving - self.before[v])
                    self.before[v] = rank[v]
                rank[v] = arriving
                if v & 1023 == 0:
                    c.poll(1 << 14)
        return change

    def ranks(self) -> array[float]:
        """A copy of the ranks so far, by vertex. Momentum may have taken one just below 0."""
        ranks: c.Reals = empty("d", len(self.rank))
        v: c.Index
        for v in range(len(ranks)):
            ranks[v] = max(0.0, self.rank[v])
        return c.whole(ranks)

    def outflows(self) -> array[float]:
        """The weight of each vertex's out-edges."""
        return c.whole(self.outflow)
