"""Minimum-cost flows for floats and huge integers, a few dozen bits at a time, and exactly.

Costs are read in stages just as `Amounts` reads bounds and supplies. After the first stage, mostly only the edges of
a spanning forest take part.
"""

from __future__ import annotations

from array import array
from typing import cast

from graphkit._core.aliases import Column, Number
from graphkit._core.arithmetic import EXACT, FLOATS, INTEGERS
from graphkit._core.arrays import filled, take, typecode_of
from graphkit._core.table import pairs_at
from graphkit._core.weight_stats import finite_total
from graphkit.algorithms._networks import _stage_loops as loops
from graphkit.algorithms._networks._amounts import Amounts, Stage
from graphkit.algorithms._networks._column_loops import (
    add_grains,
    add_throughputs,
    greatest_magnitude,
    outside,
    put,
)
from graphkit.algorithms._networks._digits import Digits
from graphkit.algorithms.mincost._cost_scaling import CostScaling
from graphkit.algorithms.mincost._methods import solve_between
from graphkit.algorithms.mincost._problem import Optimum


def solve_in_stages(
    ends: array[int], lowers: Column, capacities: Column, costs: Column, supplies: Column, rounding: Number
) -> Optimum:
    """Meet as much of the supplies as possible, at the least cost. Bounds and supplies are of one kind, and finite.

    Once more than `rounding` is sure to be unmet it stops, and gives what it is sure of.
    """
    columns = lowers, capacities, supplies
    if typecode_of(capacities) != "d" and not sum(map(finite_total, columns)) >> 57:
        return _cheapest(Stage(ends, *map(_longs, columns)), costs)
    amounts = Amounts(ends, *columns)
    optimum = _cheapest(amounts.first_stage(), costs)
    reduced = _longs(optimum.signs)
    # Most edges of a dense network carry nothing, and are too dear for the lower bits to change that.
    used = INTEGERS.kernel(outside)(reduced, 1, 1 << 62)
    if amounts.floating and 2 * len(used) < len(reduced) and not finite_total(lowers):
        part, signs = (
            Amounts(pairs_at(ends, used), take(lowers, used), take(capacities, used), supplies),
            take(reduced, used),
        )
        part.first_stage(amounts.up.exponent)
        part.send(_longs(take(optimum.flows, used)))
        if all(_correct_for_free(part, stage, signs) for stage in part.later_stages(rounding)):
            flows = FLOATS.filled(len(reduced))
            FLOATS.kernel(put)(flows, used, part.rounded_flows())
            return optimum._replace(flows=flows, unmet=part.lost)
    amounts.send(_longs(optimum.flows))
    for stage in amounts.later_stages(rounding):
        if not _correct_for_free(amounts, stage, _longs(optimum.signs)):
            optimum = _cheapest(stage, costs)
            amounts.send(_longs(optimum.flows))
    flows = amounts.rounded_flows() if amounts.floating else amounts.exact_flows(0)
    return optimum._replace(flows=flows, unmet=amounts.lost)


def _longs(values: Column) -> array[int]:
    return cast("array[int]", INTEGERS.convert_all(values))


def _solve(stage: Stage, costs: Column) -> tuple[array[int], array[int], int]:
    """The flows, the potentials and what is unmet, for costs that fit in 64 bits too."""
    flows, potentials, unmet = solve_between(
        stage.ends, stage.lowers, stage.capacities, costs, stage.supplies
    )
    return _longs(flows), _longs(potentials), unmet


def _correct_for_free(amounts: Amounts, stage: Stage, reduced: array[int]) -> bool:
    """Try to meet a stage's supplies over the edges whose reduced cost is 0, for then the potentials still hold."""
    changes, left = loops.at_bounds(reduced, stage.lowers, stage.capacities), stage.supplies[:]
    loops.add_outflows(stage.ends, changes, -1, left)
    free = loops.within(reduced, 1)
    part = stage.part(free, left)
    found, _, unmet = _solve(part, filled("q", len(free), 0))
    INTEGERS.kernel(put)(changes, free, found)
    loops.add_outflows(part.ends, found, -1, left)
    settled = unmet <= max(2 * amounts.doubt(), abs(sum(take(left, INTEGERS.kernel(outside)(left, 0, 0)))))
    if not (settled or _is_rounding(amounts, left)):
        return False
    amounts.send(changes)
    if not settled:
        amounts.forgive()
    return True


def _is_rounding(amounts: Amounts, left: array[int]) -> bool:
    """Whether what is left at each vertex is lost in the rounding of the floats that pass through it."""
    if not amounts.floating:
        return False
    throughputs, grain = FLOATS.filled(len(left)), amounts.up.grain * 2**48
    FLOATS.kernel(add_throughputs)(amounts.ends, amounts.rounded_flows(), throughputs)
    return all(abs(count) * grain <= throughput for count, throughput in zip(left, throughputs))


def _cheapest(stage: Stage, costs: Column) -> Optimum:
    """The optimum for costs of any size."""
    # The cost of a route must fit, and so must that of cost scaling, which multiplies all by the vertex count.
    cost_bits = 52 - len(stage.supplies).bit_length()
    integers = typecode_of(costs) == "q" and not loops.has_least_long(_longs(costs))
    if integers and not INTEGERS.kernel(greatest_magnitude)(costs) >> cost_bits + 6:
        flows, found, unmet = _solve(stage, costs)
        return Optimum(flows, found, unmet, loops.reduced_costs(stage.ends, _longs(costs), found))
    digits, width = Digits(costs), min(cost_bits, 36)
    digits.read(digits.finest(digits.top - width))
    flows, found, unmet = _solve(stage, digits.counts)
    arithmetic = FLOATS if digits.arithmetic is FLOATS else EXACT
    digits.counts, potentials = (
        loops.reduced_costs(stage.ends, digits.counts, found),
        arithmetic.filled(len(found)),
    )
    while True:
        arithmetic.kernel(add_grains)(potentials, found, digits.grain)
        if not digits.unread:
            return Optimum(flows, potentials, unmet, digits.counts)
        digits.read(digits.finest(digits.top - width))
        found, digits.counts = _correct_for_costs(stage, flows, digits.counts, 64 << width)


def _correct_for_costs(
    stage: Stage, flows: array[int], costs: array[int], bound: int
) -> tuple[array[int], array[int]]:
    """Turn a nearly cheapest flow into the cheapest, in place. Gives the potentials and the reduced costs.

    An edge whose cost is beyond `bound` is assumed to keep its flow. If that proves wrong, the bound is raised.
    """
    size = len(stage.supplies)
    while True:
        free = loops.within(costs, bound)
        part, prices = stage.part(free, filled("q", size, 0)), take(costs, free)
        loops.add_outflows(part.ends, take(flows, free), 1, part.supplies)
        corrected, potentials, _ = _solve(part, prices)
        INTEGERS.kernel(put)(flows, free, corrected)
        if len(free) < len(costs) or finite_total(potentials) > size * bound:
            # The solver's potentials may be far apart where no free edge ties them together.
            network = INTEGERS.kernel(CostScaling)(
                part.ends, part.lowers, corrected, part.capacities, prices, size
            )
            potentials = network.distances(potentials)
        reduced = loops.reduced_costs(stage.ends, costs, potentials)
        if loops.is_cheapest(reduced, flows, stage.lowers, stage.capacities):
            return potentials, reduced
        bound = min(16 * bound, 1 << 60)


def least_potentials(ends: array[int], costs: array[int], potentials: Column) -> array[int]:
    """Potentials that certify the same flows as the given ones, and are each the cost of a simple path."""
    given = _longs(potentials)
    lowers, capacities = loops.open_ways(loops.reduced_costs(ends, costs, given))
    network = INTEGERS.kernel(CostScaling)(
        ends, lowers, filled("q", len(costs), 0), capacities, costs, len(given)
    )
    return network.distances(given)
