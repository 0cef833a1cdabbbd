"""The Gomory-Hu tree, which holds a minimum cut for each pair of vertices. Gusfield's method needs no contraction.

Gomory and Hu, "Multi-terminal network flows", 1961.
Gusfield, "Very simple methods for all pairs network flow analysis", 1990.
"""

from __future__ import annotations

from itertools import compress
from typing import Generic

from graphkit._core.aliases import Number
from graphkit._core.pickling import State, attributes_of, reading_state, set_attributes, versioned_state
from graphkit._rows import Stamp, pack
from graphkit.algorithms._networks._terminals import coinciding, warn_of_unused_capacities
from graphkit.algorithms._weighted_result import WeightedResult
from graphkit.algorithms.flows._capacities import capacities_of, network_of
from graphkit.algorithms.flows._methods import automatic
from graphkit.errors import InvalidValueError, VertexNotFoundError
from graphkit.protocol import Graph, V, Weight

_OWN = {"edges", "_above", "_stamp", "_weight"}


class GomoryHuTree(WeightedResult, Generic[V]):
    """A tree whose `edges` are `(vertex, parent, value)`. Removing one splits the vertices as a minimum cut does.

    >>> gomory_hu_tree(WeightedGraph([("a", "b", 5)], directed=False)).edges
    [('b', 'a', 5)]
    """

    def __init__(self, stamp: Stamp, weight: Weight, edges: list[tuple[V, V, Number]]) -> None:
        self._stamp, self._weight = stamp, weight
        self.edges = edges
        self._above = {u: (parent, value) for u, parent, value in edges}

    def min_cut_value(self, source: V, sink: V) -> Number:
        """The value of a minimum cut between two vertices: the least on the tree's path between them. O(V)."""
        if source == sink:
            raise coinciding(source)
        (root, one), (other_root, other) = self._climb(source), self._climb(sink)
        if root != other_root:  # An unknown vertex is its own root.
            missing = sink if one or any(parent == source for _, parent, _ in self.edges) else source
            raise VertexNotFoundError(f"vertex {missing!r} is not in the graph")
        return min(value for _, value in map(self._above.__getitem__, one ^ other))

    def _climb(self, u: V) -> tuple[V, set[V]]:
        """The root above a vertex, and the vertices on the way there, without the root."""
        passed = set()
        try:
            hash(u)
        except TypeError:
            raise VertexNotFoundError(f"vertex {u!r} is not in the graph") from None
        while u in self._above:
            passed.add(u)
            u, _ = self._above[u]
        return u, passed

    def verify(self) -> None:
        """Check that each tree edge's split has its value, and prove with a certified flow that it is minimum."""
        from graphkit.algorithms.flows._cut_certificate import check_cut_tree

        check_cut_tree(self._stamp.graph(), self._weight, self.edges)

    def __getstate__(self) -> State:
        return versioned_state(attributes_of(self), _OWN, edges=self.edges, parents=self._above)

    def __setstate__(self, state: State) -> None:
        if "_stamp" in state:  # Release 1.0 pickled the attributes themselves.
            state = versioned_state(state, _OWN, edges=state["edges"], parents=state["_above"])
        with reading_state(state, self):
            self.edges, self._above = state["edges"], state["parents"]
            set_attributes(self, state["attributes"])

    def __repr__(self) -> str:
        return f"<GomoryHuTree: {len(self.edges)} edges>"


def gomory_hu_tree(graph: Graph[V], *, weight: Weight = None) -> GomoryHuTree[V]:
    """A tree that holds a minimum cut for every pair of vertices of an undirected graph, by Gusfield's method.

    O(V³√E) time at worst, for V - 1 maximum flows.

    Raises:
        InvalidValueError: The graph is directed, or a weight is negative.

    >>> tree = gomory_hu_tree(WeightedGraph([(0, 1, 5), (1, 2, 3), (2, 0, 1)], directed=False))
    >>> tree.min_cut_value(0, 1), tree.min_cut_value(0, 2)
    (6, 4)
    """
    packed = pack(graph)
    warn_of_unused_capacities(graph, weight, 1)
    if packed.directed:
        raise InvalidValueError("gomory_hu_tree needs an undirected graph")
    network = network_of(packed, capacities_of(packed, weight))
    size, labels = packed.vertex_count, packed.labels
    parent, value = [0] * size, [0] * size
    for u in range(1, size):
        v = parent[u]
        value[u], _, side = network.solve(u, v, automatic)
        for w in compress(range(size), side):  # The children of v on u's side of the cut move to u.
            if w and w != u and parent[w] == v:
                parent[w] = u
        if v and side[parent[v]]:  # If v's parent is on that side too, u takes v's place in the tree.
            parent[u], parent[v] = parent[v], u
            value[u], value[v] = value[v], value[u]
    edges = [(labels[u], labels[parent[u]], value[u]) for u in range(1, size)]
    return GomoryHuTree(packed.stamp, weight, edges)
