"""`assignment`, on a matrix or on a graph."""

from __future__ import annotations

from array import array
from collections.abc import Iterable
from itertools import chain, compress
from math import inf
from typing import Any, cast

from graphkit._core.aliases import Column, Label, Number
from graphkit._core.arithmetic import DECIMALS, FLOATS, INTEGERS, Arithmetic
from graphkit._core.arrays import COMPILED, take
from graphkit._core.conversion import negated, rounded
from graphkit._core.extras import INSTALLED
from graphkit._core.frames import is_frame
from graphkit._core.numbers import as_weights
from graphkit._core.rows import Rows, build_csr
from graphkit._core.weight_stats import WeightStats
from graphkit._rows import Packed, pack
from graphkit.algorithms.matching._auction import Auction
from graphkit.algorithms.matching._cost_tables import Allowed, Names, of_dicts, of_frame, of_sparse
from graphkit.algorithms.matching._duals import Duals, opposite
from graphkit.algorithms.matching._hungarian import hungarian
from graphkit.algorithms.matching._results import Assignment
from graphkit.algorithms.matching._sides import minimum_cover, sides
from graphkit.algorithms.matching._sparse_assignment import SparseAssignment
from graphkit.errors import InfeasibleFlowError, InvalidValueError
from graphkit.protocol import Graph, Weight

_IMPOSSIBLE = (
    "no assignment gives each member of the smaller side a partner of its own; "
    "allow more pairs, or pass partial=True"
)


def assignment(
    costs: Any,
    left: Iterable[Label] | None = None,
    *,
    maximize: bool = False,
    partial: bool = False,
    weight: Weight = None,
) -> Assignment:
    """Give each member of the smaller side its own partner, at the least total cost, or the greatest.

    A cost of `inf` (`-inf` with `maximize`) forbids a pair. Frames and dicts keep their labels. O(n²m) time for a
    matrix with sides n ≤ m, and O(VE log V) at worst where only the allowed pairs are given.

    Args:
        costs: A matrix: rows of numbers, a NumPy array, or a frame of pandas or Polars. Or only the pairs that are
            allowed: a SciPy sparse array, rows that are dicts, or a bipartite graph whose weights are the costs.
        left: For a graph, the vertices of one side, as in `bipartite_matching`.
        maximize: Find the greatest total, and not the least.
        partial: Find as many pairs as can be, and the best of those, even if some members get no partner.

    Raises:
        InfeasibleFlowError: The allowed pairs leave a member of the smaller side without a partner, and
            `partial` is not set.

    >>> result = assignment([[4, 1], [2, 8]])
    >>> result.cost, result.pairs
    (3, [(0, 1), (1, 0)])
    """
    if hasattr(costs, "out_edges") or hasattr(costs, "is_multigraph"):  # NetworkX's is refused with advice.
        return _on_graph(costs, left, maximize, partial, weight)
    if left is not None or weight is not None:
        raise InvalidValueError("left and weight are for a graph, and this is a matrix")
    if INSTALLED and is_frame(costs):
        values, names = of_frame(costs)
        return _on_matrix(values, maximize, partial, names)
    if INSTALLED and hasattr(costs, "tocoo"):
        return _on_allowed(of_sparse(costs), maximize, partial)
    if not hasattr(costs, "tolist") and not hasattr(costs, "items") and hasattr(costs, "__iter__"):
        costs = list(costs)
    if hasattr(costs, "items") or (type(costs) is list and any(hasattr(row, "items") for row in costs)):
        return _on_allowed(of_dicts(costs), maximize, partial)
    return _on_matrix(costs, maximize, partial, None)


def _on_allowed(allowed: Allowed, maximize: bool, partial: bool) -> Assignment:
    return _named(
        _on_graph(allowed.graph, range(len(allowed.names[0])), maximize, partial, None), allowed.names
    )


def _named(result: Assignment, names: Names) -> Assignment:
    """Turn a result whose pairs are positions into one whose pairs are the labels of rows and columns."""
    duals, (rows, columns) = result._duals, names
    assert duals is not None
    first = 0 if duals.ends is None else len(rows)
    pairs = [(rows[u], columns[v - first]) for u, v in result.pairs]
    return Assignment(result.cost, pairs, [], duals._replace(names=names))


def _to_minimize(values: Column, maximize: bool) -> tuple[Column, Arithmetic]:
    """The costs whose sum is to be least, and how to compute with them."""
    if maximize:
        values = (negated(values) if COMPILED else None) or as_weights(list(map(opposite, values)), "costs")
    stats = WeightStats(values)
    if "-inf" in stats.kinds:
        raise InvalidValueError("an infinite cost may only forbid a pair: inf, or -inf with maximize")
    return values, stats.arithmetic(8)


def _flatten(matrix: Any) -> tuple[Column, int, int, bool]:
    """The entries in a new column, the shape, and whether it was transposed to be no taller than wide."""
    # A NumPy array flattens itself, but a `numpy.matrix`, which is known by `A1`, would keep two dimensions.
    if getattr(matrix, "ndim", 0) == 2 and hasattr(matrix, "ravel") and not hasattr(matrix, "A1"):
        height, width = matrix.shape
        values = (matrix.T if height > width else matrix).ravel()
    else:
        try:
            rows = [list(row) for row in (matrix.tolist() if hasattr(matrix, "tolist") else matrix)]
        except TypeError:
            raise InvalidValueError("costs must be a graph, or a matrix: rows of numbers") from None
        height, width = len(rows), len(rows[0]) if rows else 0
        if any(len(row) != width for row in rows):
            raise InvalidValueError("the rows of the cost matrix must all have one length")
        values = list(chain.from_iterable(zip(*rows) if height > width else rows))
    return as_weights(values, "costs"), min(height, width), max(height, width), height > width


def _on_matrix(matrix: Any, maximize: bool, partial: bool, names: Names | None) -> Assignment:
    values, height, width, transposed = _flatten(matrix)
    values, arithmetic = _to_minimize(values, maximize)
    found = arithmetic.kernel(hungarian)(arithmetic.convert_all(values), height, width, arithmetic)
    if found is None and partial:
        allowed = of_dicts(matrix.tolist() if hasattr(matrix, "tolist") else matrix)
        return _on_allowed(allowed._replace(names=names or allowed.names), maximize, True)
    if found is None:
        raise InfeasibleFlowError(_IMPOSSIBLE)
    columns, row_prices, column_prices = found
    chosen = [row * width + column for row, column in enumerate(columns)]
    total = _total(arithmetic, (arithmetic.convert(values[i]) for i in chosen), maximize)
    pairs = sorted(zip(columns, range(height))) if transposed else list(enumerate(columns))
    by_row, by_column = (dict(enumerate(map(arithmetic.expand, x))) for x in (row_prices, column_prices))
    duals = Duals(values, chosen, by_row, by_column, maximize, transposed, arithmetic is FLOATS, (), None)
    result = Assignment(total, pairs, [], duals)
    return _named(result, names) if names else result


def _on_graph(
    graph: Graph[Label], left: Iterable[Label] | None, maximize: bool, partial: bool, weight: Weight
) -> Assignment:
    packed = pack(graph)
    side, size, labels = sides(packed, left), packed.vertex_count, packed.labels
    values, arithmetic = _to_minimize(packed.weights(weight), maximize)
    # The agents are the smaller side. The problem is transposed if that is the right side.
    transposed = 2 * sum(side) < size and not partial
    rows, lengths = packed.undirected_rows(), arithmetic.convert_all(values)
    is_agent = [place == transposed for place in side]
    if partial:
        is_agent, rows = _cover(packed, side, [length == arithmetic.infinity for length in lengths])
    agents, costs = array("i", compress(range(size), is_agent)), take(lengths, rows.edges)
    square = 2 * len(agents) == size and not partial
    prices = _starting_prices(rows, costs, agents, arithmetic) if square else arithmetic.filled(size)
    choice = _choose(rows, costs, prices, agents, arithmetic)
    if square and arithmetic is FLOATS:
        scale = sum(map(abs, take(costs, take(choice, agents))))
        if max(map(abs, prices), default=0) > 64 * scale:  # Such prices would have rounded the costs away.
            prices = arithmetic.filled(size)
            choice = _choose(rows, costs, prices, agents, arithmetic)
    if transposed or partial:  # Pairs are in the order of the left vertices.
        agents = array("i", sorted(agents, key=lambda u: rows.targets[choice[u]] if side[u] else u))
    arcs = take(choice, agents)
    tasks, chosen = take(rows.targets, arcs), list(take(rows.edges, arcs))
    expand = arithmetic.expand
    pairs = ((v, u) if side[u] else (u, v) for u, v in zip(agents, tasks))
    by_agent = {labels[u]: expand(costs[arc] - prices[v]) for u, arc, v in zip(agents, arcs, tasks)}
    by_task = {labels[v]: expand(prices[v]) for v in range(size) if not is_agent[v]}
    return Assignment(
        _total(arithmetic, take(costs, arcs), maximize),
        [(labels[u], labels[v]) for u, v in pairs],
        packed.edge_ids(chosen),
        Duals(
            values,
            chosen,
            by_agent,
            by_task,
            maximize,
            transposed,
            arithmetic is FLOATS,
            labels,
            packed.ends,
            partial=partial,
        ),
        packed.stamp,
    )


def _cover(packed: Packed, side: array[int], is_forbidden: list[bool]) -> tuple[list[bool], Rows]:
    """By vertex, whether it is in a minimum vertex cover; and the rows of the edges that have just one end there.

    The matchings with the most pairs are those that give each vertex of the cover a partner outside it.
    """
    size, ends = packed.vertex_count, packed.ends
    allowed = build_csr(ends, packed.edge_count, size, True, True, array("B", is_forbidden))
    is_covering = [False] * size
    for u in minimum_cover(allowed, side):
        is_covering[u] = True
    inside = array("B", [is_covering[u] == is_covering[v] for u, v in zip(ends[::2], ends[1::2])])
    return is_covering, build_csr(ends, packed.edge_count, size, True, True, inside)


def _choose(
    rows: Rows, costs: Column, prices: Column, agents: array[int], arithmetic: Arithmetic
) -> array[int]:
    choice = arithmetic.kernel(SparseAssignment)(rows, costs, prices, arithmetic).solve(agents)
    if choice is None:
        raise InfeasibleFlowError(_IMPOSSIBLE)
    return choice


def _starting_prices(rows: Rows, costs: Column, agents: array[int], arithmetic: Arithmetic) -> Column:
    """Prices from an auction, which takes integers. Those of floats are rounded, since any prices will do."""
    prices = INTEGERS.filled(len(rows.stop))
    # A few costs that are far from the others, such as those that mean "never", must not set the size of the bids.
    ordinary = inf if arithmetic is FLOATS else arithmetic.plain
    sample = sorted(cost for cost in costs[:: len(costs) // 251 + 1] if abs(cost) < ordinary)
    spread = sample[len(sample) * 7 // 8] - sample[len(sample) // 8] if sample else 0
    if arithmetic.variant == "int" and spread:
        arithmetic.kernel(Auction)(rows, costs, prices, arithmetic).run(agents, spread)
        return prices
    if arithmetic is FLOATS and 1e-280 < spread < 1e280:
        factor = 2**20 / spread
        whole = rounded(cast("array[float]", costs), sample[len(sample) // 8], factor, INTEGERS.infinity)
        INTEGERS.kernel(Auction)(rows, whole, prices, INTEGERS).run(agents, 2**20)
        return FLOATS.column(price / factor for price in prices)
    return arithmetic.filled(len(prices))


def _total(arithmetic: Arithmetic, costs: Iterable[Number], maximize: bool) -> Number:
    """The sum of some of a kernel's costs, as the user's kind of number and with the user's sign."""
    total = DECIMALS.export(sum(costs)) if arithmetic is DECIMALS else arithmetic.expand(sum(costs))
    return opposite(total) if maximize else total
