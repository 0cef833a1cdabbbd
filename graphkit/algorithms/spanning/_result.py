"""`SpanningTree`."""

from __future__ import annotations

from array import array
from typing import Any

from graphkit._core.aliases import Column, Number
from graphkit._core.arrays import take
from graphkit._core.frames import Frame, edge_frame
from graphkit._core.old_state import upgraded
from graphkit._core.pickling import (
    State,
    attributes_of,
    reading_state,
    set_attributes,
    versioned_state,
)
from graphkit._core.table import pairs_at
from graphkit._rows import NO_GRAPH, Packed
from graphkit.algorithms._structure import total_weight
from graphkit.algorithms._weighted_result import WeightedResult
from graphkit.algorithms.spanning._duals import Duals
from graphkit.errors import InvalidValueError
from graphkit.protocol import Weight

_FIELDS = ("edges", "weight", "_stamp", "_weight", "_duals", "_columns")
_OLD_FIELDS = ("edges", "weight", "_stamp", "_question")


class _Columns:
    """The ids, the sources, the targets and the weights of some edges. They are listed only if they are asked for."""

    def __init__(self, packed: Packed, positions: array[int], weights: Column) -> None:
        self.labels, self.ids, self.ends = packed.labels, packed.ids, packed.ends  # the graph's own
        self.positions, self.weights = positions, weights

    def lists(self) -> list[list[Any]]:
        ends = take(list(self.labels), pairs_at(self.ends, self.positions))
        return [
            [self.ids[i] for i in self.positions],
            list(ends[::2]),
            list(ends[1::2]),
            list(take(self.weights, self.positions)),
        ]


class _Listed(_Columns):
    """The same, out of a pickle."""

    def __init__(self, *columns: list[Any]) -> None:
        self.columns = list(columns)

    def lists(self) -> list[list[Any]]:
        return self.columns


class SpanningTree(WeightedResult):
    """A lightest tree or forest: the ids of its `edges`, in ascending order, and their total `weight`.

    >>> minimum_spanning_tree(WeightedGraph([(1, 2, 4), (2, 3, 1)], directed=False))
    <SpanningTree: 2 edges of weight 5>
    """

    def __init__(
        self,
        packed: Packed,
        positions: array[int],
        weights: Column,
        weight: Weight,
        duals: Duals | None = None,
    ) -> None:
        self.edges: list[int] = sorted(packed.edge_ids(positions))
        self.weight: Number = total_weight(weights, positions)
        self._stamp, self._weight, self._duals = packed.stamp, weight, duals
        self._columns: _Columns | None = _Columns(packed, positions, weights)

    def to_pandas(self) -> Frame:
        """A row for each edge, under its id: `source`, `target` and `weight`."""
        if self._columns is None:
            raise InvalidValueError("release 1.0 pickled this tree without its edges' ends; find it again")
        ids, sources, targets, weights = self._columns.lists()
        return edge_frame(ids, sources, targets, weight=weights).sort_index()

    def verify(self) -> None:
        """Check that the edges span the graph without a cycle, and that no lighter ones do.

        Raises:
            VerificationError: The certificate does not hold.
            GraphChangedError: The graph has changed since the tree was found.
        """
        from graphkit.algorithms.spanning._certificate import check_spanning_tree

        check_spanning_tree(self._stamp.graph(), self._weight, self.edges, self.weight, self._duals)

    def __getstate__(self) -> State:
        return versioned_state(
            attributes_of(self),
            _FIELDS,
            edges=self.edges,
            weight=self.weight,
            columns=self._columns and self._columns.lists(),
        )

    def __setstate__(self, state: State) -> None:
        state = upgraded(state, _OLD_FIELDS, lambda old: {"edges": old["edges"], "weight": old["weight"]})
        with reading_state(state, self):
            self.edges, self.weight = state["edges"], state["weight"]
            self._stamp, self._weight, self._duals = NO_GRAPH, None, None
            self._columns = state.get("columns") and _Listed(*state["columns"])
            set_attributes(self, state["attributes"])

    def __repr__(self) -> str:
        return f"<SpanningTree: {len(self.edges)} edges of weight {self.weight!r}>"
