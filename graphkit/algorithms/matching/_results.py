"""`Matching`, `BipartiteMatching` and `Assignment`."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Generic

from graphkit._core.aliases import Label, Number
from graphkit._core.frames import Frame, edge_frame, frame
from graphkit._core.old_state import upgraded
from graphkit._core.pickling import (
    State,
    attributes_of,
    reading_state,
    set_attributes,
    shallow_copy,
    versioned_state,
)
from graphkit._rows import NO_GRAPH, Packed, Stamp
from graphkit.algorithms.matching._duals import Duals, opposite
from graphkit.protocol import V

_MATCHING_FIELDS = ("edges", "pairs", "barrier", "_stamp")
_ASSIGNMENT_FIELDS = ("cost", "pairs", "edges", "_duals", "_stamp")
_OLD_ASSIGNMENT_FIELDS = ("cost", "pairs", "edges", "_stamp", "_maximize", "_turned", "_proof")


class Matching(Generic[V]):
    """As many edges as possible that share no vertex.

    Attributes:
        edges: Their ids, in the graph's order.
        pairs: Their ends, in the same order.
        barrier: A Tutte-Berge set. Removing it leaves so many odd components that no matching is larger.

    >>> maximum_matching(MultiGraph([(0, 1), (0, 2), (0, 3)])).barrier
    {0}
    """

    def __init__(
        self,
        packed: Packed,
        edges: Iterable[int],
        lefts: Iterable[int],
        rights: Iterable[int],
        barrier: Iterable[int],
    ) -> None:
        self._stamp = packed.stamp
        self.edges: list[int] = packed.edge_ids(edges)
        self.pairs: list[tuple[V, V]] = list(zip(packed.decode(lefts), packed.decode(rights)))
        self.barrier: set[V] = set(packed.decode(barrier))

    def to_pandas(self) -> Frame:
        """A row for each edge, under its id: the pair, as `source` and `target`."""
        return edge_frame(self.edges, [u for u, _ in self.pairs], [v for _, v in self.pairs])

    def verify(self) -> None:
        """Check that the edges share no vertex, and that the certificate allows no more. O(V + E).

        Raises:
            VerificationError: The certificate does not hold.
            GraphChangedError: The graph has changed since the matching was found.
        """
        from graphkit.algorithms.matching._certificates import check_matching

        bipartite = isinstance(self, BipartiteMatching)
        check_matching(self._stamp.graph(), self.edges, self.pairs, self.barrier, must_cover=bipartite)

    def __copy__(self) -> Matching[V]:
        return shallow_copy(self)

    def __getstate__(self) -> State:
        answer = {"edges": self.edges, "pairs": self.pairs, "barrier": self.barrier}
        return versioned_state(attributes_of(self), _MATCHING_FIELDS, **answer)

    def __setstate__(self, state: State) -> None:
        state = upgraded(state, _MATCHING_FIELDS, _from_old_matching)
        with reading_state(state, self):
            self.edges, self.pairs, self.barrier = state["edges"], state["pairs"], state["barrier"]
            self._stamp = NO_GRAPH
            set_attributes(self, state["attributes"])

    def __repr__(self) -> str:
        return f"<{type(self).__name__}: {len(self.edges)} edges>"


class BipartiteMatching(Matching[V]):
    """A `Matching` whose pairs have the left vertex first, and whose barrier is a vertex cover.

    >>> bipartite_matching(MultiGraph([(0, 1), (0, 2)])).cover
    {0}
    """

    @property
    def cover(self) -> set[V]:
        """A minimum vertex cover: it touches every edge, and has one vertex of each pair."""
        return self.barrier


class Assignment:
    """The best way to give each member of the smaller side a partner.

    Attributes:
        cost: The total over the pairs.
        pairs: `(row, column)` by row, under their labels if they have any; or `(left, right)`
            in the order of the left vertices.
        edges: For a graph, the id of each pair's edge. For a matrix, empty.

    >>> assignment([[4, 1, 7]], maximize=True).pairs
    [(0, 2)]
    """

    def __init__(
        self,
        cost: Number,
        pairs: list[tuple[Label, Label]],
        edges: list[int],
        duals: Duals,
        stamp: Stamp | None = None,
    ) -> None:
        self.cost, self.pairs, self.edges = cost, pairs, edges
        self._duals: Duals | None = duals
        self._stamp = stamp  # A matrix has none.

    def to_pandas(self) -> Frame:
        """A row for each pair: its `source` and `target` under its edge's id, or a matrix's `row` and `column`.

        It has each pair's `cost` too, unless the result is a graph's and has been pickled.
        """
        lefts, rights, duals, costs = [u for u, _ in self.pairs], [v for _, v in self.pairs], self._duals, {}
        if duals:
            # `duals.chosen` follows a matrix's shorter side, but for a graph it follows the pairs.
            by_column = duals.transposed and duals.ends is None
            places = [duals.chosen[v] for _, v in duals.positions(self.pairs)] if by_column else duals.chosen
            costs["cost"] = [opposite(duals.costs[i]) if duals.maximize else duals.costs[i] for i in places]
        if self._stamp:
            return edge_frame(self.edges, lefts, rights, **costs)
        return frame(range(len(lefts)), {"row": lefts, "column": rights}, costs)

    def verify(self) -> None:
        """Check the pairs and the cost, and the prices that prove them best. Linear in the costs.

        Raises:
            VerificationError: The certificate does not hold.
            GraphChangedError: The graph has changed since the assignment was found.
        """
        from graphkit.algorithms.matching._certificates import check_assignment

        if self._stamp:
            self._stamp.graph()
        assert self._duals is not None  # They are dropped only together with the graph.
        check_assignment(self._duals.positions(self.pairs), self.cost, self._duals)

    def __copy__(self) -> Assignment:
        return shallow_copy(self)

    def __getstate__(self) -> State:
        """The duals of a matrix hold the matrix, so they are kept, and `verify()` still works after loading."""
        duals = self._duals._asdict() if self._duals and not self._stamp else None
        answer = {"cost": self.cost, "pairs": self.pairs, "edges": self.edges, "duals": duals}
        return versioned_state(attributes_of(self), _ASSIGNMENT_FIELDS, **answer)

    def __setstate__(self, state: State) -> None:
        state = upgraded(state, _OLD_ASSIGNMENT_FIELDS, _from_old_assignment)
        with reading_state(state, self):
            self.cost, self.pairs, self.edges = state["cost"], state["pairs"], state["edges"]
            self._duals = None if state["duals"] is None else Duals(**state["duals"])
            self._stamp = None if self._duals else NO_GRAPH
            set_attributes(self, state["attributes"])

    def __repr__(self) -> str:
        return f"<Assignment: cost {self.cost}, {len(self.pairs)} pairs>"


def _from_old_matching(old: State) -> State:
    return {"edges": old["edges"], "pairs": old["pairs"], "barrier": old["barrier"]}


def _from_old_assignment(old: State) -> State:
    costs, _, chosen, row_prices, column_prices, rounded = old["_proof"]
    duals = Duals(
        costs, chosen, row_prices, column_prices, old["_maximize"], old["_turned"], rounded, (), None
    )
    kept = duals._asdict() if old["_stamp"] is None else None
    return {"cost": old["cost"], "pairs": old["pairs"], "edges": old["edges"], "duals": kept}
