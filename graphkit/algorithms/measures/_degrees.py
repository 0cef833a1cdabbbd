"""`degrees`: how many edges, or how much weight, each vertex has."""

from __future__ import annotations

from typing import Literal

from graphkit._core.aliases import Number
from graphkit._core.weight_stats import WeightStats
from graphkit._rows import pack
from graphkit.algorithms._nonnegative import asked_weights
from graphkit.algorithms.measures._weighted_loops import exported, weight_at_ends
from graphkit.errors import InvalidValueError
from graphkit.protocol import Graph, V, Weight


def degrees(
    graph: Graph[V],
    *,
    direction: Literal["both", "out", "in"] = "both",
    weighted: bool = False,
    weight: Weight = None,
) -> dict[V, Number]:
    """Count each vertex's edges; or add up their weights, if `weighted` is set or a `weight` is given. O(V + E).

    With `"both"` a loop counts twice, as in `degree`. `"out"` and `"in"` count as `out_degree` and `in_degree` do.

    Args:
        direction: Which edges count: `"both"`, `"out"` or `"in"`.

    >>> degrees(WeightedGraph([("a", "b", 2), ("b", "c", 3)]), weighted=True)
    {'a': 2, 'b': 5, 'c': 3}
    """
    if not isinstance(direction, str) or direction not in ("both", "out", "in"):
        raise InvalidValueError(f'direction must be "both", "out" or "in", not {direction!r}')
    packed = pack(graph)
    weights = asked_weights(packed, weighted, weight) or packed.weights(1)
    arithmetic, undirected = WeightStats(weights).arithmetic(2), not packed.directed
    totals = arithmetic.filled(packed.vertex_count)
    sides = direction != "in" or undirected, direction != "out" or undirected
    add_up = arithmetic.kernel(weight_at_ends)
    add_up(
        packed.ends, arithmetic.convert_all(weights), *sides, direction == "both", arithmetic.infinity, totals
    )
    return dict(zip(packed.labels, arithmetic.kernel(exported)(totals, arithmetic)))
