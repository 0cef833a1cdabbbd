"""`EdgeFlows`, the mapping that a result has as its `flow`."""

from __future__ import annotations

from array import array
from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import Any, NoReturn, cast

from graphkit._core.aliases import Column, Label, Number
from graphkit._core.arrays import take, typecode_of
from graphkit._core.frames import Frame, NoArray, edge_frame
from graphkit._core.labels import Labels, labels_of
from graphkit._core.pickling import State
from graphkit._core.rows import Rows, build_csr
from graphkit._rows import Packed
from graphkit.algorithms._networks._unit import Unit
from graphkit.errors import EdgeNotFoundError, InvalidValueError


class Ends:
    """The ends of a network's edges, by position, and what their numbers stand for."""

    def __init__(self, numbering: Labels, labels: Sequence[Label], ends: array[int], directed: bool) -> None:
        self.numbering, self.labels, self.ends, self.directed = numbering, labels, ends, directed


class _LostEnds:
    """Stands in for the `Ends` that release 1.0 did not pickle."""

    @property
    def labels(self) -> NoReturn:
        raise InvalidValueError("release 1.0 pickled this flow without its edges' ends; find it again")


_LOST = cast("Ends", _LostEnds())


def ends_of(packed: Packed) -> Ends:
    """The `Ends` of a whole graph. They share its arrays."""
    return Ends(packed.numbering, packed.labels, packed.ends, packed.directed)


class EdgeFlows(NoArray, Mapping[Any, Number]):
    """A read-only mapping from each edge's id to its flow. With a pair of vertices it gives the total between them.

    The `amounts` are by position. They count `unit`s or, if there is no unit, are users' numbers already.
    """

    def __init__(self, ids: Sequence[int], amounts: Column, unit: Unit | None, ends: Ends) -> None:
        self._ids, self._amounts, self._unit, self._ends = ids, amounts, unit, ends
        self._position: Callable[[int], int] | None = None  # These three are filled on first use.
        self._rows: Rows | None = None
        self._totals: dict[int, dict[int, Number]] = {}  # by the numbers of a source and a target

    def __getitem__(self, edge_id: int | tuple[Label, Label]) -> Number:
        if isinstance(edge_id, tuple):
            amount = self._between(edge_id)
        else:
            ids = self._ids
            self._position = self._position or (
                ids.index if isinstance(ids, range) else dict(zip(ids, range(len(ids)))).__getitem__
            )
            try:
                amount = self._amounts[self._position(edge_id)]
            except (KeyError, TypeError, ValueError):
                raise EdgeNotFoundError(f"no edge has the id {edge_id!r}") from None
        return self._unit.restore(amount) if self._unit else amount

    def _between(self, pair: tuple[Label, ...]) -> Number:
        labels, ends = self._ends.labels, self._ends.ends
        rows = self._rows = self._rows or build_csr(ends, len(ends) // 2, len(labels), True, True)
        u, v = [self._ends.numbering.find_below(x, len(labels)) for x in pair] if len(pair) == 2 else (-1, -1)
        if u >= 0 and u not in self._totals:
            totals: dict[int, Number] = {}
            for arc in range(rows.first[u], rows.stop[u]):
                edge, target = rows.edges[arc], rows.targets[arc]
                if (leaves := ends[2 * edge] == u) or not self._ends.directed:
                    totals[target] = totals.get(target, 0) + self._amounts[edge] * (2 * leaves - 1)
            self._totals[u] = totals
        if v not in self._totals.get(u, ()):
            raise EdgeNotFoundError(f"no edge leads along {pair!r}")
        return self._totals[u][v]

    def __iter__(self) -> Iterator[int]:
        return iter(self._ids)

    def __len__(self) -> int:
        return len(self._ids)

    def __repr__(self) -> str:
        return repr(dict(self))

    def __setstate__(self, old: State) -> None:
        """Open a pickle of release 1.0. Later ones do not name this class, and hold a `flow_state`."""
        restore = old["_restore"]  # `None`, a unit's bound method, or a partial function of its fields
        if hasattr(restore, "args"):
            unit = Unit(*restore.args)
        else:
            unit = restore and Unit(restore.__self__.kind, restore.__self__.scale)
        EdgeFlows.__init__(self, old["_ids"], old["_amounts"], unit, _LOST)


def columns_of(flow: EdgeFlows) -> tuple[Sequence[int], Column, Unit | None]:
    """The ids, the amounts and the unit that a mapping was made from."""
    return flow._ids, flow._amounts, flow._unit


def flow_frame(flow: Mapping[Any, Number], capacities: Column | None, **more: Column) -> Frame:
    """A result's `to_pandas`."""
    if not isinstance(flow, EdgeFlows):
        raise InvalidValueError("the result's flow has been replaced; use dict() of it")
    ids, amounts, unit = columns_of(flow)
    labels, ends = flow._ends.labels, flow._ends.ends
    sources, targets = (take(list(labels), ends[side::2]) for side in (0, 1))
    flows = array("q", amounts) if typecode_of(amounts) == "i" else amounts
    flows = list(map(unit.restore, flows)) if unit else flows
    return edge_frame(ids, sources, targets, capacity=capacities or [], flow=flows, **more)


def flow_state(flow: Mapping[Any, Number]) -> State:
    """A result's `flow` as plain values. Anything that a user has put in its place is kept as it is."""
    if not isinstance(flow, EdgeFlows):
        return {"replacement": flow}
    (ids, amounts, unit), ends = columns_of(flow), flow._ends
    state = {"edge_ids": ids, "amounts": amounts, "unit": unit and (unit.kind, unit.scale)}
    return {**state, "ends": None if ends is _LOST else (ends.labels, ends.ends, ends.directed)}


def flow_from_state(state: State) -> Mapping[Any, Number]:
    """The `flow` that a `flow_state` describes."""
    if "replacement" in state:
        replacement: Mapping[Any, Number] = state["replacement"]
        return replacement
    ends = _LOST
    if state.get("ends"):
        labels, numbers, directed = state["ends"]
        ends = Ends(labels_of(labels), labels, array("i", numbers), bool(directed))
        if len(numbers) != 2 * len(state["amounts"]) or not all(0 <= u < len(labels) for u in ends.ends):
            raise InvalidValueError("an edge ends outside its vertices")
    return EdgeFlows(state["edge_ids"], state["amounts"], state["unit"] and Unit(*state["unit"]), ends)
