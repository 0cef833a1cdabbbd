"""`min_cost_curve`."""

from __future__ import annotations

from collections.abc import Mapping
from functools import partial
from math import inf

from graphkit._core.aliases import Column, Number
from graphkit._core.arithmetic import DECIMALS, FLOATS, Arithmetic
from graphkit._core.numbers import as_number
from graphkit._core.weight_stats import WeightStats
from graphkit.algorithms._networks._primal_dual import PrimalDual
from graphkit.algorithms._networks._terminals import terminal_pair
from graphkit.algorithms.mincost._curve import CostCurve
from graphkit.algorithms.mincost._min_cost_flow import optimum
from graphkit.algorithms.mincost._problem import Problem
from graphkit.errors import InvalidValueError, UnboundedFlowError
from graphkit.protocol import Graph, V, Weight


def min_cost_curve(
    graph: Graph[V],
    source: V | None = None,
    sink: V | None = None,
    *,
    limit: Number = None,
    supply: Mapping[V, Number] | None = None,
    weight: Weight = None,
    cost: Weight = "cost",
    lower: Weight = None,
) -> CostCurve:
    """The least cost of sending each amount from `source` to `sink`, as a piecewise linear curve.

    The options other than `limit` are those of `min_cost_flow`.

    O(E log V) time, for about one search, for each of the curve's straight pieces.

    Args:
        limit: The greatest amount on the curve. By default it goes from 0 to the most that the network can carry.

    Raises:
        InfeasibleFlowError: With the amount 0, no flow meets the supplies and the bounds.
        UnboundedFlowError: A cycle of negative cost has no limit; or a route has none, and there is no `limit`.

    >>> curve = min_cost_curve(FlowNetwork([("s", "t", 2, 1), ("s", "t", 9, 5)]), "s", "t")
    >>> curve.points, curve(3)
    ([(0, 0), (2, 2), (11, 47)], 7)
    """
    limit = inf if limit is None else as_number(limit, "limit")
    if limit < 0:
        raise InvalidValueError(f"limit must be 0 or more, not {limit}")
    problem = Problem(graph, weight, cost, lower, supply)
    terminals = terminal_pair(problem.packed, graph, source, sink)
    solver, arithmetic, total = _begin(problem, terminals, limit)
    slopes: list[Number] = []
    points, left = [(0, total)], arithmetic.convert(limit)
    while left > 0:
        sent, slope = solver.send(*terminals, left)
        if sent == arithmetic.infinity:
            raise UnboundedFlowError("a route from the source to the sink has no limit; pass limit=")
        if not sent:
            break
        left = left if limit == inf else left - sent
        sent, slope, (amount, total) = arithmetic.expand(sent), arithmetic.expand(slope), points[-1]
        if slopes and slope - slopes[-1] <= (arithmetic.tie and arithmetic.tie * abs(slope)):
            del points[-1]  # The slope has not changed, so the last point is no bend.
        else:
            slopes.append(slope)
        amount = amount + sent if left > 0 else arithmetic.expand(arithmetic.convert(limit))
        points.append((amount, total + sent * slope))
    if arithmetic is DECIMALS:
        points = [(DECIMALS.export(amount), DECIMALS.export(total)) for amount, total in points]
    return CostCurve(points, problem.packed.stamp, limit, partial(optimum, problem, terminals))


def _begin(
    problem: Problem, terminals: tuple[int, int], limit: Number
) -> tuple[PrimalDual, Arithmetic, Number]:
    """A solver that has the cheapest flow of the amount 0, its arithmetic, and that flow's cost."""
    packed = problem.packed
    columns: list[Column] = [problem.capacities, problem.costs, [limit]]
    start = None
    if WeightStats(problem.costs).negative or any(problem.lowers) or any(problem.supplies):
        start = optimum(problem, terminals, 0)
        columns += [problem.lowers, list(start.flow.values()), list(start.potential.values())]
    arithmetic = WeightStats(*columns).arithmetic(8)
    capacities, costs, _, *rest = map(arithmetic.convert_all, columns)
    residual, potential = arithmetic.filled(2 * packed.edge_count), arithmetic.filled(packed.vertex_count)
    if start is None:
        residual[::2] = capacities  # type: ignore[assignment]
    else:
        lowers, flows, potential = rest
        ahead = (
            most if most == arithmetic.infinity else most - flow for most, flow in zip(capacities, flows)
        )
        residual[::2] = arithmetic.column(ahead)  # type: ignore[assignment]
        residual[1::2] = arithmetic.column(flow - least for flow, least in zip(flows, lowers))  # type: ignore[assignment]
    solver = arithmetic.kernel(PrimalDual)(
        packed.undirected_rows(), packed.ends, costs, residual, potential, arithmetic
    )
    total = start.cost if start else 0
    return solver, arithmetic, arithmetic.convert(total) if arithmetic in (DECIMALS, FLOATS) else total
