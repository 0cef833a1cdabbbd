"""The global minimum cut: the cheapest way to split a graph in two.

The vertices join one terminal in turn, as in Hao and Orlin, "A faster algorithm for finding the minimum cut in a
directed graph", 1994. Short searches take the place of their single run of push-relabel.
"""

from __future__ import annotations

from array import array
from typing import Generic

from graphkit._core.aliases import Number
from graphkit._core.arrays import COMPILED
from graphkit._core.pickling import State, attributes_of, reading_state, set_attributes, versioned_state
from graphkit._rows import Packed, pack
from graphkit.algorithms._networks._terminals import warn_of_unused_capacities
from graphkit.algorithms._weighted_result import WeightedResult
from graphkit.algorithms.flows._capacities import capacities_of, network_of
from graphkit.algorithms.flows._capacity_scaling import FloatNetwork
from graphkit.algorithms.flows._methods import automatic
from graphkit.algorithms.flows._network import Network
from graphkit.algorithms.flows._rerouting import Rerouting
from graphkit.algorithms.flows._residual import ResidualNetwork
from graphkit.algorithms.flows._sides import members
from graphkit.errors import InvalidValueError
from graphkit.protocol import Graph, V, Weight

_OWN = {"value", "source_side", "cut_edges", "_stamp", "_weight"}


class MinCut(WeightedResult, Generic[V]):
    """A cut: `cut_edges` are the ids of the edges that leave `source_side`, and `value` is their total weight.

    >>> global_min_cut(WeightedGraph([(0, 1, 5), (1, 2, 3)], directed=False)).cut_edges
    [1]
    """

    def __init__(
        self, packed: Packed, weight: Weight, value: Number, side: bytearray, cut: array[int]
    ) -> None:
        self._stamp, self._weight = packed.stamp, weight
        self.value = value
        self.source_side: set[V] = members(side, packed.labels)
        self.cut_edges: list[int] = packed.edge_ids(cut)

    def verify(self) -> None:
        """Check the cut, and prove with O(V) certified flows that none is cheaper."""
        from graphkit.algorithms.flows._cut_certificate import check_global_cut

        check_global_cut(self._stamp.graph(), self._weight, self.source_side, self.cut_edges, self.value)

    def __getstate__(self) -> State:
        return _state(attributes_of(self))

    def __setstate__(self, state: State) -> None:
        if "_stamp" in state:  # Release 1.0 pickled the attributes themselves.
            state = _state(state)
        with reading_state(state, self):
            self.value, self.source_side = state["value"], state["source_side"]
            self.cut_edges = state["cut_edges"]
            set_attributes(self, state["attributes"])

    def __repr__(self) -> str:
        return f"<MinCut: value {self.value}, {len(self.cut_edges)} edges>"


def _state(attributes: State) -> State:
    value, side, cut = attributes["value"], attributes["source_side"], attributes["cut_edges"]
    return versioned_state(attributes, _OWN, value=value, source_side=side, cut_edges=cut)


def global_min_cut(graph: Graph[V], *, weight: Weight = None) -> MinCut[V]:
    """The lightest set of edges without which some vertex cannot reach another.

    For most vertices, a short search shows that no maximum flow is needed.

    O(V) maximum flows at worst, each in O(V²√E) time.

    Raises:
        InvalidValueError: There are fewer than two vertices, or a weight is negative.

    >>> global_min_cut(WeightedGraph([(0, 1, 5), (1, 2, 3), (2, 0, 1)], directed=False)).value
    4
    """
    packed = pack(graph)
    warn_of_unused_capacities(graph, weight, 1)
    if packed.vertex_count < 2:
        raise InvalidValueError("a cut needs a graph with at least two vertices")
    network = network_of(packed, capacities_of(packed, weight))
    if COMPILED:  # noqa: SIM102 (the outer test is settled when a program is bundled)
        # The lightest cut around a single vertex bounds the answer, so the precision can be spent below its value.
        if isinstance(network, FloatNetwork):
            network = network.finer(_lightest_vertex(network)[1]) or network
    while finer := network.finer(side := _least_side(network)):
        network = finer
    return MinCut(packed, weight, network.cut_capacity(side), side, network.crossing(side))


def _least_side(network: Network) -> bytearray:
    """The source side of a minimum cut.

    Put the vertices in an order. In every cut, some vertex is the first that is not on the side of the very first,
    and so the cut parts it from all the earlier ones. A vertex therefore needs a maximum flow only if short searches
    fail to carry the value of the best cut so far between it and the earlier ones.
    """
    size, budget = network.shape.vertex_count, 4 * len(network.layout().targets)
    best, side = _lightest_vertex(network)
    for sign in (1, -1) if network.shape.directed else (1,):  # The vertices send, and then they receive.
        rerouting = network.kernel(Rerouting, network.load())
        # No search goes through a terminal, and so none has to scan a hub's row.
        order = rerouting.hubs_first()
        rerouting.terminal[order[0]] = 1
        place, fraction = 0, 0.0
        while best and (place := rerouting.absorb(order, place + 1, sign * best, budget)) < size:
            # A second flow, for some later vertex, keeps `best` from falling one small step at a time.
            # Steps of the golden ratio spread those vertices evenly.
            fraction = (fraction + 0.618034) % 1
            for v in (order[place], order[place + int(fraction * (size - place))]):
                source, sink = (v, order[0]) if sign > 0 else (order[0], v)
                value, found = automatic(network, network.load(), source, sink)
                if value >= best:
                    break
                best, side = value, found
    return side


def _lightest_vertex(network: Network) -> tuple[int, bytearray]:
    """The capacity and the source side of the least cut that has a single vertex on one side."""
    leaving, entering = network.kernel(ResidualNetwork, network.load()).weighted_degrees()
    outward = min(leaving) <= min(entering)
    weights = leaving if outward else entering
    side = bytearray([not outward]) * len(weights)
    side[weights.index(min(weights))] = outward
    return min(weights), side
