"""`SteinerTree`."""

from __future__ import annotations

from array import array

from graphkit._core.aliases import Column, Label
from graphkit._core.pickling import State, reading_state
from graphkit._rows import Packed, weight_function
from graphkit.algorithms.spanning._result import SpanningTree
from graphkit.protocol import Weight


class SteinerTree(SpanningTree):
    """A tree that joins some vertices: the ids of its `edges`, in ascending order, and their total `weight`.

    Attributes:
        terminals: Those vertices, in the graph's order.
        exact: Whether the tree is known to be a lightest one. If not, it weighs at most twice as much.

    >>> steiner_tree(path_graph(4), [0, 2]).edges
    [0, 1]
    """

    def __init__(
        self,
        packed: Packed,
        positions: array[int],
        weights: Column,
        weight: Weight,
        terminals: array[int],
        exact: bool,
    ) -> None:
        super().__init__(packed, positions, weights, weight)
        self.terminals: list[Label] = packed.decode(terminals)
        self.exact = exact

    def verify(self) -> None:
        """Check that the edges are a tree that has every terminal, and weigh `weight`. O(V + E).

        That no tree is lighter has no short proof, and is not checked.

        Raises:
            VerificationError: The edges are no such tree.
            GraphChangedError: The graph has changed since the tree was found.
        """
        from graphkit.algorithms._checking import TOLERANCE, demand, exact

        graph, wanted = self._stamp.graph(), set(self.edges)
        weigh, weights = weight_function(graph, self._weight), {}
        reached = self.terminals[:1]
        seen = set(reached)
        for u in reached:
            for edge in graph.out_edges(u):
                if edge[3] in wanted and edge[3] not in weights:
                    demand(edge[1] not in seen, f"edge {edge[3]} closes a cycle")
                    weights[edge[3]] = exact(weigh(edge))
                    seen.add(edge[1])
                    reached.append(edge[1])
        demand(
            len(weights) == len(self.edges) and seen >= set(self.terminals),
            "the edges do not join the terminals",
        )
        total = sum(weights.values())
        slack = TOLERANCE * total if isinstance(self.weight, float) else 0
        demand(abs(total - exact(self.weight)) <= slack, "the weight is not the edges'")

    def __setstate__(self, state: State) -> None:
        super().__setstate__(state)
        with reading_state(state, self):
            self.terminals, self.exact = state["attributes"]["terminals"], state["attributes"]["exact"]

    def __repr__(self) -> str:
        kind = "exact" if self.exact else "within a factor of 2"
        return f"<SteinerTree: {len(self.edges)} edges of weight {self.weight!r}, {kind}>"
