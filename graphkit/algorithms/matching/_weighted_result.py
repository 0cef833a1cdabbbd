"""`WeightedMatching`, and the proof that it is the heaviest."""

from __future__ import annotations

from array import array
from collections.abc import Callable, Sequence
from typing import Generic, NamedTuple

from graphkit._core.aliases import Column, Label, Number
from graphkit._core.arrays import take
from graphkit._core.frames import Frame, edge_frame
from graphkit._core.pickling import State, attributes_of, reading_state, set_attributes, versioned_state
from graphkit._core.table import pairs_at
from graphkit._rows import Packed
from graphkit.algorithms._structure import total_weight
from graphkit.algorithms._weighted_result import WeightedResult
from graphkit.protocol import V, Weight

_OWN = {"weight", "edges", "pairs", "_weights", "_stamp", "_weight", "_perfect", "_proof"}


class OddSets(NamedTuple):
    """Duals for the vertices, and after those for nested sets of them."""

    labels: Sequence[Label]
    parent: array[int]  # by vertex or set: the least set around it, or -1
    duals: Column
    scale: Number  # what they have been multiplied by


class WeightedMatching(WeightedResult, Generic[V]):
    """Edges that share no vertex, and weigh as much as such edges can.

    Attributes:
        weight: Their total.
        edges: Their ids, in the graph's order.
        pairs: Their ends, in the same order.

    >>> maximum_weight_matching(WeightedGraph([(0, 1, 2), (1, 2, 5), (2, 3, 2)]), perfect=True).edges
    [0, 2]
    """

    def __init__(
        self,
        packed: Packed,
        positions: array[int],
        weights: Column,
        weight: Weight,
        perfect: bool,
        proof: Callable[[], OddSets],
    ) -> None:
        ends = packed.decode(pairs_at(packed.ends, positions))
        self.weight: Number = total_weight(weights, positions)
        self.edges: list[int] = packed.edge_ids(positions)
        self.pairs: list[tuple[V, V]] = list(zip(ends[::2], ends[1::2]))
        self._weights = take(weights, positions)
        self._stamp, self._weight, self._perfect, self._proof = packed.stamp, weight, perfect, proof

    def to_pandas(self) -> Frame:
        """A row for each edge, under its id: `source`, `target` and `weight`."""
        return edge_frame(
            self.edges, [u for u, _ in self.pairs], [v for _, v in self.pairs], weight=self._weights
        )

    def verify(self) -> None:
        """Check that the edges share no vertex, and that Edmonds's duals allow no heavier ones.

        Raises:
            VerificationError: The certificate does not hold.
            GraphChangedError: The graph has changed since the matching was found.
        """
        from graphkit.algorithms.matching._weighted_certificate import check_weighted_matching

        graph = self._stamp.graph()
        check_weighted_matching(
            graph, self._weight, self.edges, self.pairs, self.weight, self._perfect, *self._proof()
        )

    def __getstate__(self) -> State:
        answer = {
            "weight": self.weight,
            "edges": self.edges,
            "pairs": self.pairs,
            "weights": list(self._weights),
        }
        return versioned_state(attributes_of(self), _OWN, **answer)

    def __setstate__(self, state: State) -> None:
        with reading_state(state, self):
            self.weight, self.edges, self.pairs = state["weight"], state["edges"], state["pairs"]
            self._weights = state["weights"]
            set_attributes(self, state["attributes"])

    def __repr__(self) -> str:
        return f"<WeightedMatching: {len(self.edges)} edges of weight {self.weight!r}>"
