"""`min_cost_flow` and `min_cost_max_flow`."""

from __future__ import annotations

from array import array
from collections.abc import Mapping
from math import fsum
from operator import mul
from typing import cast

from graphkit._core.aliases import Column, Label, Number
from graphkit._core.arithmetic import Compressed
from graphkit._core.arrays import COMPILED, take, typecode_of
from graphkit._core.numbers import as_finite
from graphkit._core.weight_stats import WeightStats, finite_total
from graphkit.algorithms._networks._column_loops import outside
from graphkit.algorithms._networks._digits import arithmetic_of
from graphkit.algorithms._networks._edge_flows import EdgeFlows, ends_of
from graphkit.algorithms._networks._terminals import terminal_pair
from graphkit.algorithms._networks._unit import Unit, units_of
from graphkit.algorithms.mincost._problem import Problem
from graphkit.algorithms.mincost._reduction import solve_bounded
from graphkit.algorithms.mincost._result import MinCostFlow
from graphkit.algorithms.mincost._stages import least_potentials
from graphkit.errors import InvalidValueError
from graphkit.protocol import Graph, V, Weight


def min_cost_flow(
    graph: Graph[V],
    source: V | None = None,
    sink: V | None = None,
    amount: Number = None,
    *,
    supply: Mapping[V, Number] | None = None,
    weight: Weight = None,
    cost: Weight = "cost",
    lower: Weight = None,
) -> MinCostFlow[V]:
    """Meet the supplies at the least cost, and send any `amount` from `source` to `sink` on top of them.

    Weights are capacities. `cost` and `lower` name a column or give a function of an edge. Terminals, supplies and
    lower bounds default to a `FlowNetwork`'s own. Costs and bounds may be negative.

    It uses the network simplex method. On a long and thin network, successive shortest paths are tried first; and
    where pivots prove slow, cost scaling takes over.

    O(V + E) time for each pivot of the simplex method, and in practice O(E) pivots.

    Args:
        amount: How much to send from `source` to `sink`. Without it, only the supplies are met.

    Raises:
        InfeasibleFlowError: No flow meets the supplies and the bounds.
        UnboundedFlowError: A cycle of negative cost has no limit.
        InvalidValueError: The graph is undirected, or terminals come without an amount.

    >>> min_cost_flow(FlowNetwork([("s", "t", 2, 1), ("s", "t", 9, 5)]), "s", "t", 3).cost
    7
    """
    problem = Problem(graph, weight, cost, lower, supply)
    if amount is not None:
        return optimum(
            problem, terminal_pair(problem.packed, graph, source, sink), as_finite(amount, "the amount")
        )
    if source is not None or sink is not None:
        raise InvalidValueError("give the amount to send from source to sink, or call min_cost_max_flow")
    if supply is None and not any(problem.supplies) and hasattr(graph, "vertex_data"):
        for name in sorted({"demand", "supply"} & set(graph.vertex_data)):
            import warnings

            advice = "pass supply=, in which a demand is negative"
            warnings.warn(
                f'there are no supplies, and the column "{name}" is not being used; {advice}', stacklevel=2
            )
    return optimum(problem, (), 0)


def min_cost_max_flow(
    graph: Graph[V],
    source: V | None = None,
    sink: V | None = None,
    *,
    supply: Mapping[V, Number] | None = None,
    weight: Weight = None,
    cost: Weight = "cost",
    lower: Weight = None,
) -> MinCostFlow[V]:
    """Send as much as possible from `source` to `sink`, at the least cost.

    The options, the errors and the methods are those of `min_cost_flow`. A route without a limit raises
    `UnboundedFlowError` too.

    O(V + E) time for each pivot of the simplex method, and in practice O(E) pivots.

    >>> result = min_cost_max_flow(FlowNetwork([("s", "t", 2, 1), ("s", "t", 9, 5)]), "s", "t")
    >>> result.value, result.cost
    (11, 47)
    """
    problem = Problem(graph, weight, cost, lower, supply)
    return optimum(problem, terminal_pair(problem.packed, graph, source, sink), None)


def optimum(problem: Problem, terminals: tuple[int, ...], amount: Number | None) -> MinCostFlow[Label]:
    """Solve in whole units, and answer in the user's numbers. An `amount` of `None` asks for as much as possible."""
    unit, price = units_of(
        [problem.capacities, problem.lowers, problem.supplies, [amount or 0]], [problem.costs]
    )
    kinds = {unit.kind, price.kind} - {"int"}
    if "Decimal" in kinds and len(kinds) > 1:
        raise InvalidValueError("Decimal cannot be multiplied by float or Fraction; use one kind")
    costs = price.counts(problem.costs)
    numbers = (
        _compression_of(costs, problem.packed.vertex_count) if COMPILED and price.kind == "int" else None
    )
    small = numbers.convert_all(costs) if numbers else costs
    value, (flows, potentials, _, _) = solve_bounded(problem, unit, small, terminals, amount)
    if numbers:
        potentials = list(
            map(numbers.expand, least_potentials(problem.packed.ends, cast("array[int]", small), potentials))
        )
    return MinCostFlow(
        problem,
        terminals,
        amount is None,
        Unit(max(kinds, default="int"), unit.scale * price.scale).restore(_total_cost(flows, costs)),
        unit.restore(value),
        EdgeFlows(
            problem.packed.ids,
            flows,
            None if unit.kind == "int" or typecode_of(flows) == "d" else unit,
            ends_of(problem.packed),
        ),
        potentials
        if price.kind == "int" or typecode_of(potentials) == "d"
        else map(price.restore, potentials),
    )


def _compression_of(costs: Column, size: int) -> Compressed | None:
    """Where a few costs are huge, smaller ones that make the same flows the cheapest, in a single stage."""
    numbers = WeightStats(costs).arithmetic(4) if finite_total(costs) >> 58 else None
    if not isinstance(numbers, Compressed):
        return None
    numbers = numbers.tightest()
    return None if finite_total(numbers.convert_all(costs)) * size >> 59 else numbers


def _total_cost(flows: Column, costs: Column) -> Number:
    if COMPILED:
        used = arithmetic_of(flows).kernel(outside)(flows, 0, 0)
        flows, costs = take(flows, used), take(costs, used)
        if "d" in (typecode_of(flows), typecode_of(costs)):
            return fsum(map(mul, flows, costs))
    return sum(map(mul, flows, costs))
