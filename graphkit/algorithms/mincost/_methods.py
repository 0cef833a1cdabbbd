"""Choosing a method for a minimum-cost problem in integers."""

from __future__ import annotations

from array import array
from typing import cast

from graphkit._core.aliases import Column
from graphkit._core.arithmetic import INTEGERS, Arithmetic, integer_arithmetic
from graphkit._core.arrays import COMPILED, copied, filled, take
from graphkit._core.rows import build_csr
from graphkit._core.table import pairs_at
from graphkit._core.weight_stats import finite_total
from graphkit.algorithms._breadth_first import breadth_first
from graphkit.algorithms._networks._column_loops import greatest_magnitude
from graphkit.algorithms._networks._lower_bounds import put_back_lowers, take_out_lowers
from graphkit.algorithms._networks._stage_loops import add_outflows, count_hubs
from graphkit.algorithms.mincost._cost_scaling import CostScaling
from graphkit.algorithms.mincost._network_simplex import NetworkSimplex
from graphkit.algorithms.mincost._problem import Solution
from graphkit.algorithms.mincost._successive_shortest_paths import SuccessiveShortestPaths


def solve_between(
    ends: array[int], lowers: Column, capacities: Column, costs: Column, supplies: Column
) -> Solution:
    """Meet as much of the supplies as possible at the least cost, within finite bounds. `lowers` may be empty."""
    size, forced = len(supplies), finite_total(lowers)
    # No route costs as much as `penalty`, and no edge carries as much as `ample`.
    penalty = INTEGERS.kernel(greatest_magnitude)(costs) * size + 1
    ample = 3 * forced + finite_total(capacities) + finite_total(supplies) + 1
    arithmetic = integer_arithmetic(2 * max(penalty, ample))
    lowers, capacities, costs, supplies = map(arithmetic.convert_all, (lowers, capacities, costs, supplies))
    if forced:
        capacities, supplies = copied(capacities), supplies[:]
        arithmetic.kernel(take_out_lowers)(ends, lowers, capacities, supplies)
    found = _by_shortest_paths(ends, capacities, costs, supplies, arithmetic)
    scalable = COMPILED and arithmetic is INTEGERS and not penalty >> 57
    if COMPILED:  # noqa: SIM102 (the outer test is settled when a program is bundled)
        if scalable and not found and _hangs_from_hubs(ends, size):
            found, scalable = _by_cost_scaling(ends, capacities, costs, supplies), False
    if found is None:
        simplex = arithmetic.kernel(NetworkSimplex)(
            ends, capacities, costs, supplies, penalty, ample, arithmetic
        )
        if COMPILED:
            simplex.plant(supplies, arithmetic)
            # The simplex method gets about as much time as cost scaling takes at worst.
            if scalable and not simplex.run(20_000 * (len(costs) + size)):
                found = _by_cost_scaling(ends, capacities, costs, supplies)
        if found is None:
            simplex.run()
            found = simplex.solution(supplies, arithmetic.filled(len(costs)))
    if forced:
        arithmetic.kernel(put_back_lowers)(lowers, found[0])
    return found


def _hangs_from_hubs(ends: array[int], size: int) -> bool:
    """Whether most edges meet a few hubs. A pivot that moves one changes the potentials of all that hangs from it."""
    if size < 1 << 13:
        return False
    hubs, degrees = count_hubs(ends, size)
    return size > 1000 * hubs and 8 * degrees > 3 * len(ends)


def _by_shortest_paths(
    ends: array[int], capacities: Column, costs: Column, supplies: Column, arithmetic: Arithmetic
) -> Solution | None:
    """Try a few rounds of successive shortest paths, if the network is nearly a forest, or is long and thin.

    There a simplex pivot takes time in proportion to the network's length. Gives `None` for any other network, and
    if the rounds do not suffice.
    """
    size, count = len(supplies), len(costs)
    if count > 8 * size:
        return None
    rows = build_csr(ends, count, size, True, True)
    forest = breadth_first(rows)
    rounds = forest.height // 128 * 4 * (forest.height**2 > 16 * size) + 4 * (8 * count < 9 * size)
    if not rounds:
        return None
    paths = arithmetic.kernel(SuccessiveShortestPaths)(rows, ends, capacities, costs, supplies, arithmetic)
    paths.peel(forest.order, forest.depth)
    return paths.solve(rounds)


def _by_cost_scaling(
    ends: array[int], capacities: Column, costs: Column, supplies: Column
) -> Solution | None:
    """Run phases until the flow is proved the cheapest; or give `None` if the prices would overflow.

    Once the prices leave few edges in doubt, solving for those alone tends to save the remaining phases.
    """
    size, zeros, margin = len(supplies), filled("q", len(costs), 0), 4
    capacities, costs, supplies = (cast("array[int]", column) for column in (capacities, costs, supplies))
    network = INTEGERS.kernel(CostScaling)(ends, zeros, zeros, capacities, costs, size)
    network.start(supplies)
    while network.bits and not network.overflowed:
        doubtful = network.undecided(min(margin * network.epsilon, 1 << 60))
        if len(doubtful) < size and 4 * len(doubtful) < len(costs):
            part, balances = pairs_at(ends, doubtful), filled("q", size, 0)
            add_outflows(part, take(network.flows(), doubtful), 1, balances)
            flows, _, _ = solve_between(
                part, zeros[:0], take(capacities, doubtful), take(costs, doubtful), balances
            )
            network.reroute(doubtful, cast("array[int]", flows))
            if network.prove(12):
                break
            margin *= 4
        elif network.epsilon < size and network.prove(2):
            break
        network.advance()
    return None if network.overflowed else network.solution()
