"""Reducing unlimited edges and terminals to a problem with only finite bounds and supplies."""

from __future__ import annotations

from array import array
from math import frexp, fsum, inf, ldexp

from graphkit._core.aliases import Column, Number
from graphkit._core.arithmetic import FLOATS, INTEGERS, clipped
from graphkit._core.arrays import COMPILED, take, typecode_of
from graphkit._core.numbers import as_column, holding
from graphkit._core.weight_stats import WeightStats, finite_total
from graphkit.algorithms._networks._column_loops import greatest_magnitude, outside
from graphkit.algorithms._networks._digits import arithmetic_of
from graphkit.algorithms._networks._stage_loops import edges_at
from graphkit.algorithms._networks._unit import Unit
from graphkit.algorithms.mincost._methods import solve_between
from graphkit.algorithms.mincost._problem import Optimum, Problem
from graphkit.algorithms.mincost._stages import solve_in_stages
from graphkit.errors import InfeasibleFlowError, UnboundedFlowError


def solve_bounded(
    problem: Problem, unit: Unit, costs: Column, terminals: tuple[int, ...], amount: Number | None
) -> tuple[Number, Optimum]:
    """What goes between the terminals, and the optimum, with amounts as counts of the unit.

    `terminals` is a source and a sink, or empty. An `amount` of `None` asks for as much as possible.
    """
    ends, capacities = problem.packed.ends, unit.counts(problem.capacities, inf)
    lowers, supplies, (value,) = map(unit.counts, (problem.lowers, problem.supplies, [amount or 0]))
    # The bounds, the amount and the supplies force no more flow than this.
    forced = 2 * (finite_total(lowers) + abs(value)) + finite_total(supplies)
    rounding = _rounding(unit, forced)
    surplus = fsum(supplies) if type(forced) is float else sum(supplies)
    if abs(surplus) > rounding:
        raise InfeasibleFlowError(f"the supplies add up to {unit.restore(surplus)}, not to 0")
    circling = finite_total(capacities)  # No more than this goes round cycles, unless one has no limit.
    if COMPILED:
        circling = min(
            circling, _worth_circling(ends, capacities, costs, terminals if amount is None else ())
        )
    ample = 2 * (circling + 2 * forced) or forced + 1  # So a greater capacity cannot matter.
    if COMPILED and type(ample) is float:
        ample = ldexp(1, frexp(ample)[1])  # It has no lower bits for later stages to read.
    capacities = clipped(capacities, ample)
    if amount is None:  # Add an edge from the sink back to the source, which earns more than any route costs.
        ends, costs = (
            ends + array("i", terminals[::-1]),
            _with(costs, -_dearer_than_routes(costs, len(supplies))),
        )
        # Bounds can make the value negative.
        lowers, capacities = _with(lowers, -forced), _with(capacities, ample)
    elif terminals:
        supplies = supplies[:]
        for u, amount_there in zip(terminals, (value, -value)):
            supplies = holding(supplies, supplies[u] + amount_there)
            supplies[u] += amount_there
    if COMPILED:
        lowers, costs, supplies = (
            x if typecode_of(x) else as_column(x, "numbers") for x in (lowers, costs, supplies)
        )
        optimum = solve_in_stages(ends, lowers, capacities, costs, supplies, rounding)
    else:
        flows, potentials, unmet = solve_between(ends, lowers, capacities, costs, supplies)
        signs = [cost + potentials[u] - potentials[v] for cost, u, v in zip(costs, ends[::2], ends[1::2])]
        optimum = Optimum(flows, potentials, unmet, signs)
    if optimum.unmet and optimum.unmet > _rounding(
        unit, min(forced, finite_total(optimum.flows) + finite_total(supplies))
    ):
        half = optimum.unmet / 2 if type(forced) is float else (optimum.unmet + 1) // 2
        short = f"{unit.restore(half):.6g}" if unit.kind == "float" else unit.restore(half)
        raise InfeasibleFlowError(
            f"no flow meets the supplies and the bounds: at least {short} cannot be delivered"
        )
    # An edge that is full at an ample capacity would take more flow, however much it had.
    gaining = INTEGERS.kernel(outside)(optimum.signs, 0, 1 << 62) if COMPILED else range(len(costs))
    if any(capacities[edge] == ample and optimum.signs[edge] < 0 for edge in gaining):
        raise UnboundedFlowError(
            ("a route from the source to the sink, or " if amount is None else "")
            + "a cycle of negative cost has no limit; give one of its edges a finite capacity"
        )
    return optimum.flows.pop() if amount is None else value, optimum


def _rounding(unit: Unit, total: Number) -> Number:
    """By how much amounts may fail to balance: not at all, unless they stand for floats."""
    return 0 if unit.kind != "float" else total / 2**48 if type(total) is float else total >> 48


def _with(column: Column, value: Number) -> Column:
    """A copy of a column with one more number."""
    longer = holding(column[:], value)
    longer.append(value)
    return longer


def _dearer_than_routes(costs: Column, size: int) -> Number:
    """A cost that is greater in magnitude than that of any simple path."""
    total = finite_total(costs)
    if COMPILED and typecode_of(costs) == "d":
        return 2 * min(total, size * FLOATS.kernel(greatest_magnitude)(costs)) or 1.0
    return min(total, size * max(map(abs, costs), default=0)) + 1


def _worth_circling(
    ends: array[int], capacities: Column, costs: Column, terminals: tuple[int, ...]
) -> Number:
    """An upper bound on the flow that an optimum needs to send round cycles.

    A cycle is worth using only if it has an edge of negative cost, or if it leads from the source to the sink and
    returns by the edge that a maximum flow adds.
    """

    def capacity_of(positions: array[int]) -> Number:
        chosen = take(capacities, positions)
        return inf if "inf" in WeightStats(chosen).kinds else finite_total(chosen)

    arithmetic = arithmetic_of(costs)
    gaining = capacity_of(
        arithmetic.kernel(outside)(costs, 0, (1 << 63) - 1 if arithmetic.variant == "int" else inf)
    )
    through = min((capacity_of(edges_at(ends, u, side)) for side, u in enumerate(terminals)), default=0)
    return inf if inf in (gaining, through) else gaining + through
