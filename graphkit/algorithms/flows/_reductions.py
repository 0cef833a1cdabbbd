"""Several terminals and lower bounds, each reduced to a plain maximum flow in another network.

Each reduction returns the network whose unit its flows count, and the solution in the graph's own terms.

Ford and Fulkerson, "Flows in Networks", 1962.
"""

from __future__ import annotations

from array import array
from itertools import compress

from graphkit._core.aliases import Column
from graphkit._core.arrays import take
from graphkit._core.weight_stats import WeightStats
from graphkit._rows import Packed
from graphkit.algorithms._networks._lower_bounds import put_back_lowers, take_out_lowers
from graphkit.algorithms.flows._capacities import capacities_of, network_of
from graphkit.algorithms.flows._network import Method, Network, Solution
from graphkit.algorithms.flows._shape import DerivedShape
from graphkit.errors import InfeasibleFlowError, InvalidValueError
from graphkit.protocol import Weight


def merged_flow(
    packed: Packed, weight: Weight, sources: list[int], sinks: list[int], method: Method
) -> tuple[Network, Solution]:
    """Merge the sources into one new vertex, and the sinks into another."""
    size = packed.vertex_count
    merged = array("i", range(size))
    for new, group in enumerate((sources, sinks), size):
        for u in group:
            merged[u] = new
    shape = DerivedShape(size + 2, take(merged, packed.ends), packed.directed)
    network = network_of(shape, capacities_of(packed, weight))
    value, flows, side = network.solve(size, size + 1, method)
    return network, (value, flows, bytearray(take(side, merged)))


def bounded_flow(
    packed: Packed, weight: Weight, sources: list[int], sinks: list[int], method: Method
) -> tuple[Network, Solution]:
    """Find any flow within the bounds, as a circulation, and then add to it."""
    capacities, lowers = capacities_of(packed, weight), packed.weights("lower")
    if not packed.directed or WeightStats(lowers).negative:
        raise InvalidValueError("lower bounds need a directed network, and cannot be negative")
    network = Network(packed, capacities, lowers)
    lowers = network.arithmetic.convert_all(network.unit.counts(lowers) if network.unit else lowers)
    extended, owed = _circulation(network, lowers, sources, sinks)
    source, sink, supplier, consumer = range(packed.vertex_count, packed.vertex_count + 4)
    residual = extended.load()
    delivered, _ = method(extended, residual, supplier, consumer)
    if delivered < owed:
        raise _infeasible()
    # What returns from the sink to the source is the value so far. Without that edge, the circulation is a flow.
    layout = extended.layout()
    returning = layout.forward[packed.edge_count]
    value = residual[layout.mate[returning]]
    residual[returning] = residual[layout.mate[returning]] = 0
    gain, side = method(extended, residual, source, sink)
    flows = extended.flows(residual)[: packed.edge_count]
    extended.arithmetic.kernel(put_back_lowers)(extended.arithmetic.convert_all(lowers), flows)
    return network, (network.export(value + gain), flows, side[: packed.vertex_count])


def _infeasible() -> InfeasibleFlowError:
    return InfeasibleFlowError("no flow meets every lower bound; lower one, or raise a capacity")


def _circulation(
    network: Network, lowers: Column, sources: list[int], sinks: list[int]
) -> tuple[Network, int]:
    """A network without lower bounds, and how much it must carry from its supplier to its consumer.

    It has four more vertices. A source feeds the sources, a sink drains the sinks, and the first new edge returns
    from that sink to that source. Sending the lower bounds leaves vertices out of balance: the supplier feeds
    those with a surplus, and the consumer drains the others.
    """
    size = network.shape.vertex_count
    source, sink, supplier, consumer = range(size, size + 4)
    ample = 4 * min(network.finite, WeightStats(network.capacities).magnitude) + 2
    capacities, surplus = network.capacities[:], network.arithmetic.filled(size)
    network.arithmetic.kernel(take_out_lowers)(network.shape.ends, lowers, capacities, surplus)
    if WeightStats(capacities).negative:
        raise _infeasible()
    edges = [(sink, source, ample)]
    edges += [(source, u, ample) for u in sources]
    edges += [(u, sink, ample) for u in sinks]
    for u in compress(range(size), surplus):
        edges.append((supplier, u, surplus[u]) if surplus[u] > 0 else (u, consumer, -surplus[u]))
    capacities.extend(capacity for _, _, capacity in edges)
    ends = network.shape.ends + array("i", [end for u, v, _ in edges for end in (u, v)])
    return Network(DerivedShape(size + 4, ends), capacities), sum(map(abs, surplus)) // 2
