"""`TreeValues`: values on a tree that can be changed, and folded along a path or over a subtree."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from typing import Any, Generic, TypeVar

from graphkit._core.pickling import State, attributes_of, reading_state, set_attributes, versioned_state
from graphkit.errors import InvalidValueError
from graphkit.protocol import V
from graphkit.trees._segment_tree import SegmentTree
from graphkit.trees._tree import Tree
from graphkit.trees._values import On, check_merge, edge_position, first_values, is_on_edges

_T = TypeVar("_T")


class TreeValues(Generic[V, _T]):
    """A value on each vertex of a `Tree`, or with `on="edges"` on each edge, and folds of those by `merge`.

    Read and change a value by indexing: with a vertex, or with an edge's id or its two ends.

    O(V) calls of `merge` to build, O(log V) for a change or a subtree, and O(log² V) for a path.

    Args:
        tree: The tree that the values lie on.
        merge: The associative function of two values to fold with. It must change neither argument.
        identity: The value that changes no other when merged with it, such as 0 for a sum.
        values: The first values: a list or a mapping that is indexed by vertex or by edge id, or a function of a
            vertex or an `Edge`. Without it, vertices begin with `identity` and edges with their weights.
        on: Whether the values lie on `"vertices"` or on `"edges"`.
        commutative: A promise that the order of `merge`'s arguments does not matter, which halves the work of a
            change.

    >>> tree = Tree([("a", "b"), ("a", "c"), ("c", "d")], "a")
    >>> words = TreeValues(tree, lambda x, y: x + y, "", str.upper)
    >>> words["c"] = "-"
    >>> words.fold_path("d", "b"), words.fold_subtree("c")
    ('D-AB', '-D')
    """

    def __init__(
        self,
        tree: Tree[V],
        merge: Callable[[_T, _T], _T],
        identity: _T,
        values: Any = None,
        *,
        on: On = "vertices",
        commutative: bool = False,
    ) -> None:
        if not isinstance(tree, Tree):
            raise InvalidValueError(
                f"tree must be a Tree, not {tree!r:.80}; build one with Tree(edges, root)"
            )
        check_merge(merge, identity)
        self._tree, self._on_edges, self._commutative = tree, is_on_edges(on), bool(commutative)
        layout, given = tree._layout, first_values(values, tree._storage, self._on_edges, identity)
        layout.chain()
        if self._on_edges:  # An edge's value lies at its lower end.
            placed = [identity] + [given[layout.edge[v]] for v in layout.chained[1:]]
        else:
            placed = [given[v] for v in layout.chained]
        self._segments = SegmentTree(layout, placed, merge, identity, self._commutative)

    @property
    def tree(self) -> Tree[V]:
        """The tree that the values lie on."""
        return self._tree

    def _vertex_place(self, v: V) -> int:
        return self._tree._layout.place[self._tree._storage.number(v)]

    def _place(self, key: Any) -> int:
        if not self._on_edges:
            return self._vertex_place(key)
        storage, place = self._tree._storage, self._tree._layout.place
        position = edge_position(storage, key)
        return max(place[storage.store.ends[2 * position]], place[storage.store.ends[2 * position + 1]])

    def __getitem__(self, key: V | int | tuple[V, V]) -> _T:
        return self._segments.get(self._place(key))  # type: ignore[no-any-return]

    def __setitem__(self, key: V | int | tuple[V, V], value: _T) -> None:
        self._segments.put(self._place(key), value)

    def __len__(self) -> int:
        return self._tree.edge_count if self._on_edges else self._tree.vertex_count

    def __iter__(self) -> Iterator[Any]:
        """The vertices, or the ids of the edges."""
        return iter(range(len(self))) if self._on_edges else self._tree.vertices()

    def fold_path(self, u: V, v: V) -> _T:
        """Merge the values on the path from `u` to `v`, in that order. The vertices at both ends count. O(log² V)."""
        start, end = self._vertex_place(u), self._vertex_place(v)
        return self._segments.fold_path(start, end, self._on_edges)  # type: ignore[no-any-return]

    def fold_subtree(self, v: V) -> _T:
        """Merge the values at or below `v`, in the tree's `heavy_order()`, without the edge above it. O(log V)."""
        layout, number, segments = self._tree._layout, self._tree._storage.number(v), self._segments
        start, stop = layout.place[number] + self._on_edges, layout.place[number] + layout.size[number]
        return segments.prepend(start, stop, segments.identity)  # type: ignore[no-any-return]

    def __getstate__(self) -> State:
        return versioned_state(
            attributes_of(self),
            ("_tree", "_on_edges", "_commutative", "_segments"),
            tree=self._tree,
            merge=self._segments.merge,
            identity=self._segments.identity,
            values={key: self[key] for key in self},
            on="edges" if self._on_edges else "vertices",
            commutative=self._commutative,
        )

    def __setstate__(self, state: State) -> None:
        with reading_state(state, self):
            given = [state[name] for name in ("tree", "merge", "identity", "values")]
            twin: TreeValues[V, _T] = TreeValues(*given, on=state["on"], commutative=state["commutative"])
            set_attributes(self, {**state["attributes"], **vars(twin)})

    def __repr__(self) -> str:
        return f"<{type(self).__name__}: on {len(self)} {'edges' if self._on_edges else 'vertices'}>"
