"""A solver's flows, which lose their cycles when they are first read."""

from __future__ import annotations

from array import array
from collections.abc import Sequence
from operator import add, sub
from typing import cast

from graphkit._core.aliases import Column
from graphkit._core.arithmetic import EXACT, FLOATS, INTEGERS, NARROW
from graphkit._core.arrays import COMPILED, copied, typecode_of
from graphkit._core.numbers import as_column
from graphkit._rows import Packed
from graphkit.algorithms._networks._edge_flows import EdgeFlows, ends_of
from graphkit.algorithms._networks._unit import Unit
from graphkit.algorithms.flows._cycle_cancelling import cancel_cycles
from graphkit.algorithms.flows._float_bits import conserve


class RawFlows:
    """Flows by position, in a unit if there is one. They may go round cycles, but never below the user's `lowers`."""

    def __init__(self, packed: Packed, amounts: Column, unit: Unit | None, lowers: Column | None) -> None:
        self.ids, self.named = packed.ids, ends_of(packed)
        self.amounts, self.unit, self.lowers = amounts, unit, lowers

    def without_cycles(self, terminals: Sequence[int]) -> EdgeFlows:
        """The same flow from the sources to the sinks, and round a cycle only what lower bounds force."""
        lowers = self.unit.counts(self.lowers) if self.unit and self.lowers else self.lowers
        flows = copied(self.amounts) if lowers is None else as_column(map(sub, self.amounts, lowers), "flows")
        arithmetic, ends = EXACT, self.named.ends
        if COMPILED:
            arithmetic = {"q": INTEGERS, "i": NARROW, "d": FLOATS, "": EXACT}[typecode_of(flows)]
        order = arithmetic.kernel(cancel_cycles)(ends, len(self.named.labels), flows)
        if COMPILED:  # noqa: SIM102 (the outer test is settled when a program is bundled)
            if arithmetic is FLOATS:
                conserve(ends, order, array("i", terminals), cast("array[float]", flows))
        if lowers is not None:
            flows = as_column(map(add, flows, lowers), "flows")
        return EdgeFlows(self.ids, flows, self.unit, self.named)
