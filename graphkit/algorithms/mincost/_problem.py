"""Reading a minimum-cost problem from a graph."""

from __future__ import annotations

from collections.abc import Mapping
from itertools import compress
from operator import gt
from typing import NamedTuple

from graphkit._core.aliases import Column, Label, Number
from graphkit._core.arrays import filled, typecode_of
from graphkit._core.numbers import as_column, as_finite
from graphkit._core.weight_stats import WeightStats, check_finite, finite_total
from graphkit._rows import pack
from graphkit.algorithms._networks._terminals import warn_of_unused_capacities
from graphkit.errors import InvalidValueError
from graphkit.protocol import Graph, Weight

Solution = tuple[Column, Column, int]
"""What a method finds, in integers: the flows, the potentials, and how much supply and demand is left unmet."""


class Optimum(NamedTuple):
    """A `Solution` for numbers of any size, where flows and potentials may be floats."""

    flows: Column
    potentials: Column
    unmet: Number
    signs: Column  # by edge: an integer that has the exact sign of its reduced cost


class Problem:
    """Checked columns, in the user's numbers: capacities, costs and lower bounds by edge, supplies by vertex."""

    def __init__(
        self,
        graph: Graph[Label],
        weight: Weight,
        cost: Weight,
        lower: Weight,
        supply: Mapping[Label, Number] | None,
    ) -> None:
        self.packed = packed = pack(graph)
        if not packed.directed:
            raise InvalidValueError("a minimum-cost flow needs a directed graph; add each edge both ways")
        warn_of_unused_capacities(graph, weight, 2)
        count = packed.edge_count
        if lower is None and hasattr(graph, "supply"):  # A `FlowNetwork` has its own bounds and supplies.
            lower = "lower"
        self.weight = weight
        self.capacities = packed.weights(weight)
        if isinstance(cost, str) and cost != "weight" and cost not in getattr(graph, "edge_data", ()):
            raise InvalidValueError(
                f"the graph has no column {cost!r}; use a FlowNetwork, or pass cost= one of the columns "
                f"{list(getattr(graph, 'edge_data', ()))} or a function of an edge"
            )
        self.costs = packed.weights(cost)
        self.lowers = filled("q", count, 0) if lower is None else packed.weights(lower)
        check_finite(self.costs, "cost")
        check_finite(self.lowers, "lower")
        # Comparing the columns edge by edge is slow, and needless if all bounds are 0 and no capacity is negative.
        bounded = typecode_of(self.lowers) != "q" or finite_total(self.lowers) > 0
        suspect = bounded or WeightStats(self.capacities).negative
        for i in compress(range(count), map(gt, self.lowers, self.capacities) if suspect else ()):
            raise InvalidValueError(
                f"{packed.describe(i)} has the capacity {self.capacities[i]}, "
                f"below its lower bound {self.lowers[i]}"
            )
        if supply is None:
            supply = graph.supply if hasattr(graph, "supply") else {}
        if not isinstance(supply, Mapping):
            raise InvalidValueError(f"supply must map vertices to amounts, not be {supply!r}")
        supplies = [0] * packed.vertex_count
        for label, amount in supply.items():
            supplies[packed.number(label)] = as_finite(amount, "a supply")
        self.supplies = as_column(supplies, "supplies")
