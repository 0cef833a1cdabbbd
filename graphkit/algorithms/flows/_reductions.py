"""Several terminals and lower bounds, each reduced to a plain maximum flow in another network.

Each reduction returns the unit that its flows count, if any, and the solution in the graph's own terms.

Ford and Fulkerson, "Flows in Networks", 1962.
"""

from __future__ import annotations

from array import array
from itertools import chain, compress
from math import frexp, inf, ldexp
from typing import cast

from graphkit._core.aliases import Column, Number
from graphkit._core.arithmetic import FLOATS, INTEGERS, clipped, integer_arithmetic
from graphkit._core.arrays import COMPILED, filled, take, typecode_of
from graphkit._core.numbers import as_column, holding
from graphkit._core.weight_stats import WeightStats, finite_total
from graphkit._rows import Packed
from graphkit.algorithms._networks._amounts import Amounts
from graphkit.algorithms._networks._column_loops import outside
from graphkit.algorithms._networks._lower_bounds import put_back_lowers, take_out_lowers
from graphkit.algorithms._networks._unit import Unit, unit_of, units_of
from graphkit.algorithms.flows._capacities import network_of
from graphkit.algorithms.flows._network import Method, Network, Solution
from graphkit.algorithms.flows._shape import DerivedShape
from graphkit.errors import InfeasibleFlowError, InvalidValueError


def merged_flow(
    packed: Packed, capacities: Column, sources: list[int], sinks: list[int], method: Method, limit: Number
) -> tuple[Unit | None, Solution]:
    """Merge the sources into one new vertex, and the sinks into another.

    With a limit, the flow starts at a third new vertex, whose one edge to the merged source has that capacity.
    """
    size = packed.vertex_count
    merged = array("i", range(size))
    for new, group in enumerate((sources, sinks), size):
        for u in group:
            merged[u] = new
    ends, start = take(merged, packed.ends), size
    if limit < inf:
        ends, start, capacities = ends + array("i", [size + 2, size]), size + 2, holding(capacities[:], limit)
        capacities.append(limit)
    network = network_of(DerivedShape(size + 3, ends, packed.directed), capacities)
    value, flows, side = network.solve(start, size + 1, method)
    return network.unit, (value, flows[: packed.edge_count], bytearray(take(side, merged)))


def bounded_flow(
    packed: Packed, capacities: Column, sources: list[int], sinks: list[int], method: Method, limit: Number
) -> tuple[Unit | None, Solution]:
    """Respect lower bounds, by closing the flow into a circulation that carries the most from sinks back to sources.

    Three vertices are added: a super-source that feeds the sources, a super-sink that drains the sinks, and a third
    between them. The last edge leads from the super-sink to the third, and its flow is the value. The edge before it
    leads on to the super-source, and has the capacity `limit`.
    """
    lowers = packed.weights("lower")
    if not packed.directed or WeightStats(lowers).negative:
        raise InvalidValueError("lower bounds need a directed network, and cannot be negative")
    (unit,), size, count = units_of([capacities, lowers, [limit]]), packed.vertex_count, packed.edge_count
    capacities, lowers = unit.counts(capacities, inf), unit.counts(lowers)
    most = unit.counts([limit], inf)[0]
    finite = finite_total(capacities) + finite_total(lowers) + (most if most < inf else 0)
    ample = ldexp(4, frexp(finite)[1]) if typecode_of(lowers) == "d" else 4 * finite + 2
    added = (
        [(size, u) for u in sources]
        + [(u, size + 1) for u in sinks]
        + [(size + 2, size), (size + 1, size + 2)]
    )
    ends = packed.ends + array("i", chain(*added))
    capacities, lowers = clipped(capacities, ample), lowers[:]
    capacities.extend([ample] * len(added))
    capacities[-2] = min(most, ample)
    lowers.extend([0] * len(added))
    if COMPILED:
        scale, flows, side = _in_stages(ends, lowers, capacities, size + 3, method)
    else:
        scale, (flows, side, unmet) = 1, _circulate(ends, lowers, capacities, [0] * (size + 3), method)
        if unmet:
            raise _infeasible()
    unit = Unit(unit.kind, unit.scale * scale)
    top, bottom = ample.as_integer_ratio()
    value = inf if 2 * flows[-1] * bottom > top * scale else unit.restore(flows[-1])
    return None if unit.kind == "int" else unit, (value, flows[:count], side[:size])


def _infeasible() -> InfeasibleFlowError:
    return InfeasibleFlowError("no flow meets every lower bound; lower one, or raise a capacity")


def _in_stages(
    ends: array[int], lowers: Column, capacities: Column, size: int, method: Method
) -> tuple[int, Column, bytearray]:
    """`_circulate` for numbers of any size. Gives what to divide the flows by, the flows and the source side."""
    floating = typecode_of(capacities) == "d"
    if not floating:
        lowers = as_column(lowers, "lower bounds")
    amounts = Amounts(ends, lowers, capacities, filled("d" if floating else "q", size, 0))
    for stage in chain([amounts.first_stage()], amounts.later_stages(0)):
        flows, side, _ = _circulate(*stage, method)
        amounts.send(cast("array[int]", INTEGERS.convert_all(flows)))
    if amounts.lost:
        raise _infeasible()
    scale = 1
    if floating:  # The lower bounds must be whole in the flows' unit too.
        bounds = take(lowers, FLOATS.kernel(outside)(lowers, 0, 0))
        scale = max(1 << max(0, -amounts.up.exponent), unit_of(bounds).scale)
    return scale, amounts.exact_flows(1 - scale.bit_length()), side


def _circulate(
    ends: array[int], lowers: Column, capacities: Column, supplies: Column, method: Method
) -> tuple[Column, bytearray, int]:
    """Meet as much of the bounds and supplies as can be, and then send the most over the last edge.

    Gives the flows, the side that the last edge's target reaches without it, and what is unmet. Sending the lower
    bounds leaves vertices out of balance: a new supplier feeds those with a surplus, and a consumer drains the others.
    """
    size, count = len(supplies), len(capacities)
    arithmetic = integer_arithmetic(4 * sum(map(finite_total, (lowers, capacities, supplies))))
    lowers, capacities, surplus = (arithmetic.convert_all(x)[:] for x in (lowers, capacities, supplies))
    arithmetic.kernel(take_out_lowers)(ends, lowers, capacities, surplus)
    if WeightStats(capacities).negative:
        raise _infeasible()
    uneven = list(compress(range(size), surplus))
    capacities.extend(abs(surplus[u]) for u in uneven)
    ends = ends + array("i", chain(*((size, u) if surplus[u] > 0 else (u, size + 1) for u in uneven)))
    network = Network(DerivedShape(size + 2, ends), capacities)
    residual, layout = network.load(), network.layout()
    delivered, _ = method(network, residual, size, size + 1)
    # Without the last edge and the new ones, the circulation is a flow, which is then made maximum.
    before = network.flows(residual)[count - 1]
    for arc in layout.forward[count - 1 :]:
        residual[arc] = residual[layout.mate[arc]] = 0
    gain, side = method(network, residual, ends[2 * count - 1], ends[2 * count - 2])
    flows = arithmetic.convert_all(network.flows(residual)[:count])
    flows[-1] = before + gain
    arithmetic.kernel(put_back_lowers)(lowers, flows)
    return flows, side[:size], finite_total(surplus) - 2 * delivered
