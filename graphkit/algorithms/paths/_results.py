"""`ShortestPaths`: the result of a search."""

from __future__ import annotations

from array import array
from collections.abc import Mapping, Sequence
from typing import Any, Generic

from graphkit._core.aliases import Number
from graphkit._core.arithmetic import FLOATS, INTEGERS
from graphkit._core.extras import require
from graphkit._core.frames import Frame, frame, label_index
from graphkit._core.old_state import upgraded
from graphkit._core.path import Path, certified
from graphkit._core.pickling import (
    State,
    attributes_of,
    reading_state,
    set_attributes,
    shallow_copy,
    versioned_state,
)
from graphkit._rows import NO_GRAPH, Explorer
from graphkit.algorithms.paths._claim import Claim
from graphkit.algorithms.paths._search import Search
from graphkit.algorithms.paths._settled import SettledMapping, SettledTree
from graphkit.algorithms.paths._tree_state import OLD_FIELDS, from_old_fields, tree_from_state, tree_state
from graphkit.backends._choice import BackendChoice
from graphkit.errors import InvalidValueError, NoPathError, VerificationError
from graphkit.protocol import V, Weight
from graphkit.trees import Tree

_FIELDS = {"_tree", "_distance", "_parent", "_places"}
_FIELDS |= {"_stamp", "_sources", "_target", "_cutoff", "_weight", "_hops", "_goal"}


class ShortestPaths(Generic[V]):
    """The shortest paths to the vertices that a search settled. It outlives changes to the graph.

    >>> tree = dijkstra(WeightedGraph([("A", "B", 4), ("B", "C", 1)]), "A")
    >>> dict(tree.distance), tree.parent["C"], tree.path_to("C").edges
    ({'A': 0, 'B': 4, 'C': 5}, 'B', [0, 1])
    """

    _distance: SettledMapping | None = None  # This and `_parent` are made on first use.
    _parent: SettledMapping | None = None
    _goal: V | None = None

    def __init__(
        self,
        explorer: Explorer,
        search: Search,
        sources: list[V],
        target: V | None,
        cutoff: Number,
        weight: Weight,
        goal: int = -1,
    ) -> None:
        self._tree = SettledTree()
        self._tree.keep(explorer, search, search.settled if goal < 0 else goal + 1)
        if goal >= 0:
            target = self._goal = self._tree.vertex_at(goal)
        self._stamp, self._sources, self._target, self._cutoff = explorer.stamp, sources, target, cutoff
        self._weight, self._hops = weight, not explorer.weighted
        # For `to_numpy`: each rank's index among the graph's vertices, and how many vertices there are. It is known
        # only if the vertex numbers are those indices.
        self._places: tuple[Sequence[int], int] | None = (
            (self._tree.order, self._tree.size) if explorer.dense else None
        )

    @property
    def distance(self) -> Mapping[V, Number]:
        """Each settled vertex's distance, in the order settled."""
        if self._distance is None:
            self._distance = SettledMapping(self._tree, False)
        return self._distance

    @property
    def parent(self) -> Mapping[V, V | None]:
        """The vertex before each settled vertex on its path; `None` for a source."""
        if self._parent is None:
            self._parent = SettledMapping(self._tree, True)
        return self._parent

    @property
    def goal(self) -> V | None:
        """The first vertex that passed the search's `until`, or `None`."""
        return self._goal

    def path_to(self, v: V) -> Path[V]:
        """The shortest path to `v`, in time proportional to its edges.

        Raises:
            NoPathError: The search did not settle `v`.
        """
        rank = self._tree.rank_of(v)
        if rank < 0:
            raise no_path(v)
        claim = _InTree(self, v)
        return certified(self._tree.path_to(rank), claim, claim.check)

    def tree(self, *, backend: BackendChoice = "hashlist") -> Tree[V]:
        """The settled vertices as a `Tree` under the source. O(V).

        Each edge weighs the difference between its ends' distances, and has an id of the tree's own.

        >>> bfs(SimpleGraph([(0, 1), (0, 2), (1, 2)]), 0).tree().children(0)
        [1, 2]
        """
        tree = self._tree
        parents, far, vertex, export = (
            tree.parent[: tree.count],
            tree.distance,
            tree.vertex_at,
            tree.arithmetic.export,
        )
        if parents.count(-1) != 1:
            raise InvalidValueError(f"a tree has one root, but the search had {parents.count(-1)} sources")
        edges = [(vertex(u), vertex(v), export(far[v] - far[u])) for v, u in enumerate(parents) if u >= 0]
        return Tree(edges, vertex(parents.index(-1)), backend=backend)

    def to_numpy(self) -> Any:
        """The distances as an array in the order of the graph's vertices; `inf` where none was settled.

        It holds integers if every vertex has an integer distance, floats if that loses nothing, and objects
        otherwise. A graph without `len` may be endless, so there the order is that of `distance`.
        """
        numpy, tree = require("numpy", "numpy"), self._tree
        dtype = {INTEGERS: "int64", FLOATS: "float64"}.get(tree.arithmetic, "object")
        settled = numpy.array(
            tree.distance[: tree.count] if dtype != "object" else list(self.distance.values()), dtype
        )
        places, size = self._places or self._find_places()
        if size > tree.count and dtype == "int64":
            dtype = "float64" if tree.count == 0 or abs(settled).max() <= 1 << 53 else "object"
        result = numpy.empty(size, dtype) if size == tree.count else numpy.full(size, numpy.inf, dtype)
        result[numpy.array(places[: tree.count], "intp")] = settled.astype(dtype)
        return result

    def to_pandas(self) -> Frame:
        """A row for each settled vertex, in the order settled: its `distance` and its `parent`."""
        index = label_index(list(self.distance), "vertex")
        table = frame(
            index, {"parent": list(self.parent.values())}, {"distance": list(self.distance.values())}
        )
        return table[["distance", "parent"]]

    def _find_places(self) -> tuple[Sequence[int], int]:
        graph = self._stamp.graph()
        if not hasattr(graph, "__len__"):
            return range(self._tree.count), self._tree.count
        place = {label: i for i, label in enumerate(graph.vertices())}
        return [place[label] for label in self.distance], len(place)

    def verify(self) -> None:
        """Check the certificate: every tree edge is tight, and no edge is left to relax.

        Raises:
            VerificationError: The certificate does not hold.
            GraphChangedError: The graph has changed since the search.
        """
        from graphkit.algorithms.paths._tree_certificate import check_tree

        graph = self._stamp.graph()
        check_tree(self._tree, graph, weight_of_search(self), self._sources, self._target, self._cutoff)

    def __copy__(self) -> ShortestPaths[V]:
        return shallow_copy(self)

    def __getstate__(self) -> State:
        places = self._places and (array("i", self._places[0][: self._tree.count]), self._places[1])
        return versioned_state(
            attributes_of(self), _FIELDS, **tree_state(self._tree), places=places, goal=self._goal
        )

    def __setstate__(self, state: State) -> None:
        state = upgraded(state, OLD_FIELDS, from_old_fields)
        with reading_state(state, self):
            self._tree = tree_from_state(state)
            self._stamp, self._places = NO_GRAPH, state["places"]
            self._goal = state.get("goal")
            set_attributes(self, state["attributes"])

    def __repr__(self) -> str:
        return f"<ShortestPaths: {self._tree.count} vertices settled>"


def last_edge(paths: ShortestPaths[V], v: V) -> int:
    """The id of the edge from a settled vertex's parent, in O(1)."""
    return paths._tree.edge_into(paths._tree.rank_of(v))


def weight_of_search(paths: ShortestPaths[V]) -> Weight:
    """The `weight=` that a search ran with."""
    return 1 if paths._hops else paths._weight


class _InTree:
    """The claim that a path is the one that a verified tree has to a vertex.

    It is a class because the bundler cannot follow calls through a `partial`.
    """

    def __init__(self, paths: ShortestPaths[V], vertex: V) -> None:
        self.paths, self.vertex = paths, vertex

    @property
    def weight(self) -> Weight:
        return weight_of_search(self.paths)

    def weights_along(self, path: Path[Any]) -> list[Number]:
        return Claim(self.paths._stamp, self.weight).weights_along(path)

    def check(self, path: Path[Any]) -> None:
        self.paths.verify()
        if path != self.paths.path_to(self.vertex):
            raise VerificationError("the path is not the one that the search found")


def no_path(target: object) -> NoPathError:
    """The error for a target that was not reached."""
    return NoPathError(f"no path to {target!r} was found")
