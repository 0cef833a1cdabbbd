"""Reading a graph's capacities, and choosing the kind of `Network` that is quickest to solve with them.

Where exact integers would outgrow 64 bits, smaller ones stand in for them, so that the solvers still run compiled.
"""

from __future__ import annotations

import sys
from array import array
from typing import cast

from graphkit._core.aliases import Column
from graphkit._core.arithmetic import EXACT, FLOATS, INTEGERS, NARROW, Compressed
from graphkit._core.arrays import COMPILED, low_halves
from graphkit._core.memo import Key
from graphkit._rows import Packed
from graphkit.algorithms.flows._capacity_scaling import FloatNetwork
from graphkit.algorithms.flows._clipping import ClippedNetwork
from graphkit.algorithms.flows._compression import CompressedNetwork
from graphkit.algorithms.flows._float_bits import sum_up_to
from graphkit.algorithms.flows._network import Network, magnitude_of, stats_of
from graphkit.algorithms.flows._shape import Shape
from graphkit.errors import InvalidValueError
from graphkit.protocol import Weight

_NARROW: Key[tuple[Column, Column]] = Key()  # a column of capacities, and its 32-bit copy


def capacities_of(packed: Packed, weight: Weight) -> Column:
    """A graph's capacities, none of which may be negative."""
    capacities = packed.weights(weight)
    if stats_of(packed, capacities).negative if COMPILED else min(capacities, default=0) < 0:
        edge = capacities.index(min(capacities))
        raise InvalidValueError(f"{packed.describe(edge)} has the negative capacity {capacities[edge]}")
    return capacities


def network_of(shape: Shape, capacities: Column) -> Network:
    """The network that is quickest to solve."""
    if COMPILED:
        stats = stats_of(shape, capacities)
        if stats.arithmetic() is FLOATS:
            floats = cast("array[float]", FLOATS.convert_all(capacities))
            total, _ = sum_up_to(floats, sys.float_info.max)
            if total < 1e300:
                return FloatNetwork(shape, floats, total)
        if isinstance(numbers := stats.arithmetic(2), Compressed):
            return CompressedNetwork(shape, capacities, numbers)
        if stats.kinds.keys() <= {"inf"}:
            return (ClippedNetwork if stats.kinds or stats.magnitude >> 59 else Network)(shape, capacities)
        network = Network(shape, capacities)
        return ClippedNetwork(shape, capacities, network) if network.arithmetic is EXACT else network
    return Network(shape, capacities)


def narrow_network_of(shape: Shape, capacities: Column) -> Network:
    """As `network_of`, but in 32-bit integers if no sum can overflow them, so that less memory is moved.

    Only the three methods are compiled for 32 bits, so the network is good for nothing but `solve`.
    """
    network = network_of(shape, capacities)
    if type(network) is Network and network.arithmetic is INTEGERS and not network.unit:
        capacities = network.capacities
        if magnitude_of(shape, capacities) < NARROW.infinity:
            wide, halves = shape.memo.get(_NARROW) or (None, None)
            if halves is None or wide is not capacities:
                halves = low_halves(capacities)
                shape.memo.put(_NARROW, (capacities, halves))
            network.arithmetic, network.capacities = NARROW, halves
    return network
