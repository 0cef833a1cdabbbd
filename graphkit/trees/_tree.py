"""`Tree`: a rooted tree that answers questions about ancestors and paths."""

from __future__ import annotations

from array import array
from collections.abc import Callable, Iterable
from typing import TYPE_CHECKING, Any, TypeVar

from graphkit._core.aliases import Column, Label, Number
from graphkit._core.extras import INSTALLED
from graphkit._core.labels import Labels, check_label, labels_given, labels_of
from graphkit._core.numbers import as_column, as_count
from graphkit._core.path import Path
from graphkit._core.pickling import VERSION, State, reading_state
from graphkit._core.rows import build_csr
from graphkit._core.table import new_table
from graphkit._core.weight_stats import exact_sum
from graphkit.backends._choice import BackendChoice, backend_of, choice_of, new_store
from graphkit.backends._edge_input import edge_columns, split_edges
from graphkit.backends._reader import GraphReader
from graphkit.backends._storage import Storage
from graphkit.errors import CycleError, InvalidValueError, VertexNotFoundError
from graphkit.protocol import Backend, Edge, V
from graphkit.trees._cartesian import cartesian_parents
from graphkit.trees._folds import fold_every_root, isomorphism_classes, longest_path
from graphkit.trees._layout import Layout
from graphkit.trees._lengths import Lengths

if TYPE_CHECKING:
    from typing_extensions import Self

_T = TypeVar("_T")


class Tree(GraphReader[V]):
    """A rooted tree of `(u, v)` or `(u, v, weight)` edges, each either way round. It cannot be edited.

    It is an undirected `Graph` whose edge ids follow the input. Building takes O(V); the indexes for
    ancestors and distances take O(V) more, on first use.

    Args:
        root: The vertex that has no parent.

    Raises:
        CycleError: The edges hold a cycle, which the error's `cycle` holds.
        InvalidValueError: The root does not reach some vertex.

    >>> tree = Tree([("a", "b", 2), ("c", "a", 3), ("c", "d", 1)], "a")
    >>> tree.parent("c"), tree.lca("b", "d"), tree.distance("b", "d")
    ('a', 'a', 6)
    """

    def __init__(self, edges: Iterable[Any], root: V, *, backend: BackendChoice = "hashlist") -> None:
        columns = edge_columns(*split_edges(edges, "(u, v) or (u, v, weight)", 2, (1,)))
        check_label(root)
        self._build(Labels() if columns[0] else labels_of([root]), columns, root, backend)

    @classmethod
    def from_arrays(
        cls,
        sources: Iterable[V],
        targets: Iterable[V],
        weights: Iterable[Number] | None = None,
        *,
        vertices: Iterable[V] | int | None = None,
        root: V | None = None,
        backend: BackendChoice = "hashlist",
    ) -> Self:
        """Build from lists, arrays or NumPy arrays. The `root` defaults to the first of `vertices`, or else to 0. O(V).

        >>> Tree.from_arrays([1, 2, 3], [0, 0, 2]).depth(3)
        2
        """
        columns = edge_columns(sources, targets, weights)
        labels = labels_given(() if vertices is None else vertices)
        top: Label = root if root is not None else labels.at(0) if labels.values else 0
        check_label(top)
        tree = object.__new__(cls)
        tree._build(labels if labels.values or columns[0] else labels_of([top]), columns, top, backend)
        return tree

    @classmethod
    def cartesian(
        cls,
        values: Iterable[_T],
        *,
        key: Callable[[_T], Any] | None = None,
        backend: BackendChoice = "hashlist",
    ) -> Tree[int]:
        """The Cartesian tree on the indices of `values`: the least is the root, over the trees to its left and right.

        Of equal values, the first counts as the least. So `lca(i, j)` is where the least from `i` to `j` is. O(V).

        >>> tree = Tree.cartesian([5, 2, 8, 6, 9])
        >>> tree.root, tree.children(1), tree.lca(2, 4)
        (1, [0, 3], 3)
        """
        if not hasattr(values, "__iter__") or not (key is None or callable(key)):
            raise InvalidValueError(
                f"values must be an iterable, and key a function; not {values!r:.80} and {key!r}"
            )
        return cls.from_parents(
            cartesian_parents(list(values if key is None else map(key, values))), backend=backend
        )

    @classmethod
    def from_parents(
        cls,
        parents: Iterable[int | None],
        weights: Iterable[Number] | None = None,
        *,
        backend: BackendChoice = "hashlist",
    ) -> Tree[int]:
        """The tree on `0..n-1` where `v` hangs from `parents[v]` by an edge of `weights[v]`. O(V).

        The root's parent is `None`, -1 or itself, and its weight is ignored.

        >>> Tree.from_parents([None, 0, 0, 2]).children(0)
        [1, 2]
        """
        if isinstance(parents, dict):
            raise InvalidValueError("parents must be a list; for a dict, give its pairs to Tree(edges, root)")
        above = list(as_column(parents, "parents"))
        size = len(above)
        roots = [v for v, u in enumerate(above) if u is None or u == -1 or u == v]
        if len(roots) > 1:
            raise InvalidValueError(
                f"vertices {roots[0]} and {roots[1]} both lack a parent; a tree has one root"
            )
        below = list(range(size))
        lengths = [1] * size if weights is None else list(as_column(weights, "weights"))
        if not size:
            raise InvalidValueError("an empty list of parents makes no tree; a tree needs a vertex")
        if len(lengths) != size:
            raise InvalidValueError(
                f"there are {size} parents and {len(lengths)} weights; give a weight for each vertex, the root too"
            )
        for root in roots:
            del above[root], below[root], lengths[root]
        for u, v in zip(above, below):
            if not (hasattr(u, "__index__") and 0 <= u < size):
                raise VertexNotFoundError(f"the parent of {v} is {u!r}, which is not in 0..{size - 1}")
        tree: Tree[Label] = object.__new__(cls)
        # Without a root there is a cycle, which `_build` names.
        tree._build(Labels(range(size)), edge_columns(above, below, lengths), sum(roots), backend)
        return tree

    def _build(
        self, labels: Labels, columns: tuple[Column, Column, Column], root: V, backend: BackendChoice
    ) -> None:
        store = new_store(backend, False)
        sources, targets, weights = columns
        ends = labels.encode_integers(sources, targets)
        if ends is None:
            ends = array("i")
            for pair in zip(sources, targets):
                for label in pair:
                    ends.append(labels.intern(label))
        if labels.find(root) < 0:
            raise VertexNotFoundError(f"the root {root!r} is on none of the edges; choose another root")
        size = len(labels.values)
        rows = build_csr(ends, len(weights), size, True, True)
        layout = Layout(rows.first, rows.targets, rows.edges, labels.find(root))
        if layout.reached < size or len(weights) >= size:
            raise _why_no_tree(labels, ends, weights, layout)
        store.add_vertices(size)
        store.load(size, new_table(ends, weights))
        if not store.can_defer_index():
            store.ensure_index()
        self._storage, self._layout = Storage(store, labels), layout
        self._known_lengths: Lengths | None = None

    def _label(self, number: int) -> V:
        return self._storage.labels.values[number]  # type: ignore[no-any-return]

    def _lengths(self) -> Lengths:
        if self._known_lengths is None:
            self._known_lengths = Lengths(self._layout, self._storage.store.weights)
        return self._known_lengths

    @property
    def backend(self) -> Backend:
        """The storage object. Read it freely, but do not change it."""
        return backend_of(self._storage.store)

    @property
    def root(self) -> V:
        """The vertex that has no parent."""
        return self._label(self._layout.order[0])

    def parent(self, v: V) -> V | None:
        """The vertex above `v`, or `None` for the root. O(1)."""
        above = self._layout.parent[self._storage.number(v)]
        return None if above < 0 else self._label(above)

    def children(self, v: V) -> list[V]:
        """The vertices just below `v`, in the order of their edges."""
        number, ends = self._storage.number(v), self._storage.store.ends
        around = [ends[arc ^ 1] for arc in self._storage.store.arcs_from(number)]
        return self._storage.labels.decode(u for u in around if u != self._layout.parent[number])

    def depth(self, v: V) -> int:
        """The number of edges between the root and `v`. O(1)."""
        return self._layout.depth[self._storage.number(v)]

    def subtree_size(self, v: V) -> int:
        """The number of vertices at or below `v`. O(1)."""
        return self._layout.size[self._storage.number(v)]

    def is_ancestor(self, u: V, v: V) -> bool:
        """Whether `u` is `v` or lies above it. O(1)."""
        layout, top = self._layout, self._storage.number(u)
        layout.chain()
        return 0 <= layout.place[self._storage.number(v)] - layout.place[top] < layout.size[top]

    def preorder(self) -> list[V]:
        """The vertices, each before its children. O(V)."""
        return self._storage.labels.decode(self._layout.order)

    def postorder(self) -> list[V]:
        """The vertices, each after its children. O(V)."""
        layout = self._layout
        order = [0] * layout.reached
        for before, v in enumerate(layout.order):
            order[before - layout.depth[v] + layout.size[v] - 1] = v
        return self._storage.labels.decode(order)

    def lca(self, u: V, v: V) -> V:
        """The lowest common ancestor. O(log V)."""
        return self._label(self._layout.lca(self._storage.number(u), self._storage.number(v)))

    def ancestor(self, v: V, k: int) -> V | None:
        """The vertex `k` edges above `v`, or `None` if that is past the root. O(log V)."""
        return self.jump(v, self.root, k)

    def jump(self, u: V, v: V, k: int) -> V | None:
        """The vertex `k` edges along the path from `u` to `v`, or `None` if that is past `v`. O(log V)."""
        layout, start, end = self._layout, self._storage.number(u), self._storage.number(v)
        k = as_count(k, "k")
        turn = layout.depth[layout.lca(start, end)]
        rise, fall = layout.depth[start] - turn, layout.depth[end] - turn
        if k > rise + fall:
            return None
        return self._label(layout.climb(start, k) if k <= rise else layout.climb(end, rise + fall - k))

    def distance(self, u: V, v: V) -> Number:
        """The total weight of the path from `u` to `v`. O(log V)."""
        start, end, lengths = self._storage.number(u), self._storage.number(v), self._lengths()
        down = lengths.down
        return lengths.export(down[start] + down[end] - 2 * down[self._layout.lca(start, end)])

    def path(self, u: V, v: V) -> Path[V]:
        """The path from `u` to `v`, in time proportional to its edges."""
        vertices, edges = _route(self._layout, self._storage.number(u), self._storage.number(v))
        return Path(self._storage.labels.decode(vertices), edges, self.distance(u, v))

    def diameter(self) -> Path[V]:
        """A path of the greatest total weight. Weights may be negative. O(V)."""
        start, end = longest_path(self._layout, self._lengths().up)
        return self.path(self._label(start), self._label(end))

    def center(self) -> list[V]:
        """The vertices whose greatest `distance` to any vertex is least, in insertion order. O(V)."""
        lengths = self._lengths()
        up = lengths.up
        eccentricity = fold_every_root(
            self._layout, max, 0, lambda far, v, _: far + up[v], lambda far, _: far
        )
        least = min(eccentricity)
        return [self._label(v) for v, far in enumerate(eccentricity) if far == least]

    def heavy_order(self) -> list[V]:
        """The vertices in an order where each heavy chain, and each subtree, is one slice. O(V)."""
        self._layout.chain()
        return self._storage.labels.decode(self._layout.chained)

    def heavy_index(self, v: V) -> int:
        """The index of `v` in `heavy_order()`. O(1)."""
        self._layout.chain()
        return self._layout.place[self._storage.number(v)]

    def heavy_segments(self, u: V, v: V) -> list[range]:
        """The path from `u` to `v`, in order, as O(log V) ranges of indices into `heavy_order()`.

        A range has the step -1 where the path climbs, and 1 where it descends.

        >>> Tree.from_parents([None, 0, 0, 1]).heavy_segments(3, 2)
        [range(2, -1, -1), range(3, 4)]
        """
        layout, start, end = self._layout, self._storage.number(u), self._storage.number(v)
        layout.chain()
        head, place = layout.head, layout.place
        rising, falling = [], []
        while head[start] != head[end]:
            if place[start] > place[end]:
                rising.append(range(place[start], place[head[start]] - 1, -1))
                start = layout.parent[head[start]]
            else:
                falling.append(range(place[head[end]], place[end] + 1))
                end = layout.parent[head[end]]
        step = -1 if place[start] >= place[end] else 1
        return [*rising, range(place[start], place[end] + step, step), *reversed(falling)]

    def centroid_decomposition(self) -> Tree[V]:
        """The tree of centroids: each vertex's children are the centroids of the pieces that it leaves.

        Its depth is at most log₂ V. O(V log V).
        """
        above, label = self._layout.centroids(), self._label
        edges = [(label(u), label(v)) for v, u in enumerate(above) if u >= 0]
        return Tree(edges, label(above.index(-1)), backend=choice_of(self._storage.store))

    def subtree_classes(self) -> dict[V, int]:
        """A number from 0 for each vertex, which two share exactly if their subtrees have the same shape.

        Labels, weights and the order of children play no part. Leaves have 0. O(V log V), and no chance of error.

        >>> Tree.from_parents([None, 0, 0, 1, 2]).subtree_classes()
        {0: 2, 1: 1, 2: 1, 3: 0, 4: 0}
        """
        return dict(zip(self._storage.labels.values, isomorphism_classes(self._layout)))

    def reroot(
        self,
        merge: Callable[[_T, _T], _T],
        identity: _T,
        *,
        lift: Callable[[_T, Edge[V]], _T] = lambda value, _: value,
        finish: Callable[[_T, V], _T] = lambda value, _: value,
    ) -> dict[V, _T]:
        """Fold the tree towards every choice of root, with O(V) calls in all.

        A vertex's value is `finish(merged, vertex)`, where `merged` joins `lift(value, edge)` of each child,
        starting from `identity`. The edge leads from the child. `merge` must be associative and commutative,
        and no function may change its arguments.

        >>> Tree([("a", "b", 2), ("b", "c", 3)], "a").reroot(max, 0, lift=lambda far, edge: far + edge.weight)
        {'a': 5, 'b': 3, 'c': 5}
        """
        edge, ends = self._layout.edge, self._storage.store.ends

        def carry(value: _T, v: int, downward: bool) -> _T:
            return lift(value, self._storage.edge(2 * edge[v] + ((ends[2 * edge[v]] == v) == downward)))

        values = fold_every_root(self._layout, merge, identity, carry, lambda x, v: finish(x, self._label(v)))
        return dict(zip(self._storage.labels.values, values))

    def copy(self, *, backend: BackendChoice | None = None) -> Self:
        """An equal tree, on the same or another backend."""
        twin, state = object.__new__(type(self)), self.__getstate__()
        twin._restore(state, state["backend"] if backend is None else backend)
        return twin

    def _graph_data(self) -> object:
        return self.root

    def __getstate__(self) -> State:
        table = self._storage.store.dump()
        return {
            "version": VERSION,
            "backend": choice_of(self._storage.store),
            "root": self.root,
            "vertices": self._storage.labels.values[:],
            "sources": self._storage.labels.decode(table.ends[0::2]),
            "targets": self._storage.labels.decode(table.ends[1::2]),
            "weights": table.weights,
        }

    def __setstate__(self, state: State) -> None:
        with reading_state(state, self):
            self._restore(state, state["backend"])

    def _restore(self, state: State, backend: BackendChoice) -> None:
        columns = edge_columns(state["sources"], state["targets"], state["weights"])
        self._build(labels_of(state["vertices"]), columns, state["root"], backend)

    def __repr__(self) -> str:
        return f"<{type(self).__name__}: {self.vertex_count} vertices, root {self.root!r}>"


def _route(layout: Layout, start: int, end: int) -> tuple[list[int], list[int]]:
    """The vertices and the edges from one vertex to another."""
    rising, falling = [], []
    while start != end:
        if layout.depth[start] > layout.depth[end]:
            rising.append(start)
            start = layout.parent[start]
        else:
            falling.append(end)
            end = layout.parent[end]
    falling.reverse()
    return [*rising, start, *falling], [layout.edge[v] for v in rising + falling]


def _why_no_tree(labels: Labels, ends: array[int], weights: Column, layout: Layout) -> Exception:
    """Why some edges are no tree: a cycle that the root reaches, or else a vertex that it does not."""
    size, root = len(labels.values), labels.values[layout.order[0]]
    for edge in range(len(weights)):
        u, v = ends[2 * edge], ends[2 * edge + 1]
        if layout.depth[u] >= 0 and edge not in (layout.edge[u], layout.edge[v]):
            numbers, edges = _route(layout, v, u)
            vertices, edges = labels.decode([u, *numbers]), [edge, *edges]
            shown = " - ".join(map(repr, vertices[:12])) + " - ..." * (len(vertices) > 12)
            lengths = [weights[e] for e in edges]
            # To stay small, a bundle does without the code for exact sums.
            cycle = Path(vertices, edges, exact_sum(lengths) if INSTALLED else sum(lengths))
            return CycleError(f"the edges are no tree: {shown} is a cycle; remove one of its edges", cycle)
    lost = next(labels.values[v] for v in range(size) if layout.depth[v] < 0)
    return InvalidValueError(f"the edges are no tree: the root {root!r} does not reach vertex {lost!r}")
