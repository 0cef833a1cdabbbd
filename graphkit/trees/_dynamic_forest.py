"""`DynamicForest`: rooted trees that can be linked and cut, with folds along their paths."""

from __future__ import annotations

from collections.abc import Iterable
from typing import TYPE_CHECKING, Any

from graphkit._core.aliases import Number
from graphkit._core.labels import check_label, labels_given, labels_of
from graphkit._core.numbers import as_number
from graphkit._core.path import Path
from graphkit._core.pickling import State, attributes_of, reading_state, set_attributes, versioned_state
from graphkit._core.rows import build_csr
from graphkit._core.weight_stats import exact_sum
from graphkit.backends._choice import BackendChoice, backend_of, choice_of, new_store
from graphkit.backends._edge_input import edge_columns, split_edges
from graphkit.backends._reader import GraphReader
from graphkit.backends._state import table_from_state, table_state
from graphkit.backends._storage import Storage
from graphkit.errors import CycleError, InvalidValueError, NoPathError
from graphkit.graphs._interning import intern, intern_ends
from graphkit.protocol import Backend, V
from graphkit.trees._link_cut import LinkCutTrees
from graphkit.trees._values import Merge, On, Value, check_merge, edge_position, first_values, is_on_edges

if TYPE_CHECKING:
    from typing_extensions import Self

_FIELDS = (
    "_storage",
    "_merge",
    "_on_edges",
    "_commutative",
    "_values",
    "_has_parent",
    "_edge_nodes",
    "_free_edge_nodes",
    "_trees",
)


class DynamicForest(GraphReader[V]):
    """Rooted trees that `link` joins and `cut` parts. A call takes O(log V) amortised time, unless it says otherwise.

    It begins with some `vertices`, and `(u, v)` or `(u, v, weight)` edges; the first vertex of each tree is its root.
    It is an undirected `Graph`. With `merge` and `identity` it keeps values, as `TreeValues` does, for `fold_path`.
    Even a query rearranges its index, so only one thread may use it at a time.

    Args:
        merge: The associative function of two values that `fold_path` folds with. It must change neither argument.
        identity: The value that changes no other when merged with it, such as 0 for a sum. `merge` needs one.
        values: The first values, as in `TreeValues`: by vertex or by edge id, or as a function.
        on: Whether the values lie on `"vertices"` or on `"edges"`.
        commutative: A promise that the order of `merge`'s arguments does not matter, so that one fold serves both
            directions.

    Raises:
        CycleError: The edges hold a cycle, which the error's `cycle` holds.

    >>> forest = DynamicForest([("a", "b"), ("b", "c")], merge=max, identity=0, values={"a": 4, "b": 9, "c": 2})
    >>> forest.fold_path("a", "c"), forest.lca("b", "c")
    (9, 'b')
    >>> forest.cut("b", "c")
    >>> forest.connected("a", "c"), forest.link("c", "a"), forest.fold_path("a", "c")
    (False, 2, 4)
    """

    # The store's edges, `_values` and `_has_parent` define the forest. The link-cut trees are an index that can be
    # rebuilt from them. A call sets `_trees` to `None` while it works on them, so if Ctrl-C interrupts it, the next
    # call finds no index and rebuilds it.
    #
    # `_values[0]` is the identity, and vertex number `u` has its value at `u + 1`. If values lie on edges, each edge
    # is a node of the link-cut trees too: vertex `u` is then at `2u + 1`, and the edges are at the even places.
    # A node's number is four times its place in `_values`.

    def __init__(
        self,
        edges: Iterable[Any] = (),
        *,
        vertices: Iterable[V] | int = (),
        merge: Merge | None = None,
        identity: Value = None,
        values: Any = None,
        on: On = "vertices",
        commutative: bool = False,
        backend: BackendChoice = "hashlist",
    ) -> None:
        sources, targets, weights = edge_columns(*split_edges(edges, "(u, v) or (u, v, weight)", 2, (1,)))
        storage = Storage(new_store(backend, False), labels_given(vertices))
        storage.store.add_vertices(len(storage.labels.values))
        storage.store.extend(intern_ends(storage, sources, targets), weights)
        on_edges = is_on_edges(on)
        given = first_values(values, storage, on_edges, identity)
        self._begin(storage, merge, identity, given, on_edges, commutative, bytearray(storage.store.size))

    def _begin(
        self,
        storage: Storage,
        merge: Merge | None,
        identity: Value,
        given: list[Value],
        on_edges: bool,
        commutative: bool,
        has_parent: bytearray,
    ) -> None:
        if merge is not None:
            check_merge(merge, identity)
        store = storage.store
        self._storage, self._merge, self._on_edges, self._commutative = (
            storage,
            merge,
            on_edges,
            bool(commutative),
        )
        self._has_parent = has_parent  # by vertex
        self._values = [identity] * (2 * max(store.size, store.count) + 1) if on_edges else [identity, *given]
        self._edge_nodes: dict[int, int] = {}  # by id
        self._free_edge_nodes: list[int] = []  # nodes at even places that no edge is using
        if on_edges:
            self._values[2 : 2 * store.count + 1 : 2] = given
            self._edge_nodes = {store.ids.at(position): 8 * position + 8 for position in range(store.count)}
        self._trees: LinkCutTrees | None = self._index()
        if self._has_parent.count(1) != store.count:
            replay: DynamicForest[V] = DynamicForest()
            for u, v, weight, _ in self.edges():  # The edge that closes a cycle raises the `CycleError`.
                replay.link(u, v, weight)

    def _node_for(self, number: int) -> int:
        return 8 * number + 4 if self._on_edges else 4 * number + 4

    def _number(self, node: int) -> int:
        return node >> 3 if self._on_edges else (node >> 2) - 1

    def _node_of(self, v: V) -> int:
        return self._node_for(self._storage.number(v))

    def _label(self, node: int) -> V:
        return self._storage.labels.at(self._number(node))  # type: ignore[no-any-return]

    def _index(self) -> LinkCutTrees:
        """Link-cut trees in which each node is a path of its own. O(V)."""
        size, table = self._storage.store.size, self._storage.store.dump()
        self._has_parent += bytes(size - len(self._has_parent))
        self._values += self._values[:1] * (self._node_for(size) // 4 - len(self._values))
        trees = LinkCutTrees(self._values, self._commutative)
        first, stop, targets, positions = build_csr(table.ends, len(table.weights), size, True, True)
        has_parent, met = bytearray(size), bytearray(size)
        for root in sorted(range(size), key=self._has_parent.__getitem__):
            queue = [] if met[root] else [root]
            met[root] = 1
            for u in queue:
                for arc in range(first[u], stop[u]):
                    v, above = targets[arc], self._node_for(u)
                    if not met[v]:
                        if self._on_edges:
                            edge = self._edge_nodes[table.ids.at(positions[arc])]
                            trees.hang(edge, above)
                            above = edge
                        trees.hang(self._node_for(v), above)
                        met[v] = has_parent[v] = 1
                        queue.append(v)
        if self._on_edges:
            self._edge_nodes = {x: self._edge_nodes[x] for x in map(table.ids.at, range(len(table.weights)))}
            self._free_edge_nodes = sorted(
                {*range(8, 4 * len(self._values), 8)} - {*self._edge_nodes.values()}
            )
        self._has_parent = has_parent
        return trees

    def _take_trees(self) -> LinkCutTrees:
        trees, self._trees = self._trees, None
        return self._index() if trees is None else trees

    @property
    def backend(self) -> Backend:
        """The storage object. Read it freely, but do not change it."""
        return backend_of(self._storage.store)

    # Editing.

    def add_vertex(self, label: V) -> V:
        """Add a vertex, as a tree of its own, unless it is there. Returns its label as first inserted."""
        storage, size = self._storage, self._storage.store.size
        if storage.find(label) < 0:
            check_label(label)
            trees = self._take_trees()
            try:
                intern(storage, label)
            except BaseException:
                storage.labels.truncate(storage.store.size)
                raise
            self._has_parent.append(0)
            self._values += self._values[:1] * (1 + self._on_edges)
            if self._on_edges:
                self._free_edge_nodes.append(8 * size + 8)
            trees.grow()
            self._trees = trees
        return self._label(self._node_of(label))

    def link(self, u: V, v: V, weight: Number = 1) -> int:
        """Join two trees by an edge, and return its id. `u` is made its tree's root, and then a child of `v`.

        An end that is new is added. Where values lie on edges, this one's begins as its weight.

        Raises:
            CycleError: The two are connected already. Listing the `cycle` takes time in proportion to it.
        """
        storage, weight = self._storage, as_number(weight)
        for end in (u, v):
            if storage.find(end) < 0:
                check_label(u)
                check_label(v)
                if u is v or (hash(u) == hash(v) and u == v):
                    raise self._cycle_error(Path([u], [], 0), weight)
                self.add_vertex(end)
        source, target = storage.number(u), storage.number(v)
        x, y, trees = self._node_for(source), self._node_for(target), self._take_trees()
        if trees.lca(x, y):
            self._trees = trees
            raise self._cycle_error(self.path(v, u), weight)
        store = storage.store
        if self._on_edges:
            edge = self._edge_nodes[store.ids.at(store.count)] = self._free_edge_nodes.pop()
            trees.put(edge, weight)
            trees.hang(edge, y)
            y = edge
        edge_id = store.ids.at(store.append(source, target, target, weight))
        old_root = trees.make_root(x)
        trees.hang(old_root, y)
        self._has_parent[self._number(old_root)] = 1
        self._trees = trees
        return edge_id

    def _cycle_error(self, back: Path[V], weight: Number) -> CycleError:
        """The error for an edge that would close a path. The cycle names it by the id that it would have had."""
        store, u, v = self._storage.store, back.vertices[-1], back.vertices[0]
        weights = [weight, *(store.weights[store.position(edge)] for edge in back.edges)]
        cycle = Path([u, *back.vertices], [store.ids.at(store.count), *back.edges], exact_sum(weights))
        return CycleError(
            f"an edge from {u!r} to {v!r} would close a cycle; cut one of its edges first", cycle
        )

    def cut(self, u: V, v: V) -> None:
        """Remove the edge between `u` and `v`. Whichever of them was the child becomes a root."""
        store, position = self._storage.store, edge_position(self._storage, (u, v))
        x, y = self._node_for(store.ends[2 * position]), self._node_for(store.ends[2 * position + 1])
        trees = self._take_trees()
        if self._on_edges:
            edge = self._edge_nodes[store.ids.at(position)]
            child = x if trees.cut(x, edge) == x else y
            trees.cut(edge, y)
        else:
            child = trees.cut(x, y)
        store.remove(position)
        self._has_parent[self._number(child)] = 0
        if self._on_edges:
            self._free_edge_nodes.append(self._edge_nodes.pop(store.ids.at(position)))
        store.compact()
        self._trees = trees

    def make_root(self, v: V) -> None:
        """Make `v` the root of its tree."""
        x, trees = self._node_of(v), self._take_trees()
        self._has_parent[self._number(trees.make_root(x))], self._has_parent[self._number(x)] = 1, 0
        self._trees = trees

    # Asking.

    def find_root(self, v: V) -> V:
        """The root of the tree that `v` is in."""
        x, trees = self._node_of(v), self._take_trees()
        root, self._trees = trees.root(x), trees
        return self._label(root)

    def parent(self, v: V) -> V | None:
        """The vertex above `v`, or `None` for a root."""
        x, trees = self._node_of(v), self._take_trees()
        above = trees.parent(x)
        if above and self._on_edges:
            above = trees.parent(above)
        self._trees = trees
        return self._label(above) if above else None

    def lca(self, u: V, v: V) -> V | None:
        """The lowest common ancestor, or `None` if the two are in different trees."""
        x, y, trees = self._node_of(u), self._node_of(v), self._take_trees()
        meeting, self._trees = trees.lca(x, y), trees
        return self._label(meeting) if meeting else None

    def connected(self, u: V, v: V) -> bool:
        """Whether `u` and `v` are in one tree."""
        return self.lca(u, v) is not None

    def _split(self, u: V, v: V) -> tuple[LinkCutTrees, int, int, int]:
        """The link-cut trees, which the caller must put back in `_trees`, and their `split` of the path."""
        x, y, trees = self._node_of(u), self._node_of(v), self._take_trees()
        rising, meeting, falling = trees.split(x, y)
        if not meeting:
            self._trees = trees
            raise NoPathError(f"{u!r} and {v!r} are in different trees")
        return trees, rising, meeting, falling

    def path(self, u: V, v: V) -> Path[V]:
        """The path from `u` to `v`, in time proportional to its edges. Raises `NoPathError` if there is none."""
        trees, rising, meeting, falling = self._split(u, v)
        nodes, self._trees = [*reversed(trees.in_order(rising)), meeting, *trees.in_order(falling)], trees
        store, numbers = self._storage.store, [self._number(x) for x in nodes[:: 1 + self._on_edges]]
        positions = [store.find(a, b) for a, b in zip(numbers, numbers[1:])]
        length = exact_sum([store.weights[position] for position in positions])
        return Path(self._storage.labels.decode(numbers), [store.ids.at(x) for x in positions], length)

    # Values.

    def _node_at(self, key: Any) -> int:
        if self._on_edges:
            return self._edge_nodes[self._storage.store.ids.at(edge_position(self._storage, key))]
        return self._node_of(key)

    def __getitem__(self, key: V | int | tuple[V, V]) -> Value:
        return self._values[self._node_at(key) >> 2]

    def __setitem__(self, key: V | int | tuple[V, V], value: Value) -> None:
        x, trees = self._node_at(key), self._take_trees()
        trees.put(x, value)
        self._trees = trees

    def fold_path(self, u: V, v: V) -> Value:
        """Merge the values on the path from `u` to `v`, in that order. Raises `NoPathError` if there is none."""
        merge = self._merge
        if merge is None:
            raise InvalidValueError(
                "this forest has nothing to fold with; build it with merge= and identity="
            )
        trees, rising, meeting, falling = self._split(u, v)
        up, down, splays = trees.stale_nodes(rising, 1), trees.stale_nodes(falling, 0), trees.splays
        self._trees = trees
        before, after = trees.fold(rising, 1, up, merge, splays), trees.fold(falling, 0, down, merge, splays)
        return merge(merge(before, self._values[meeting >> 2]), after)

    # Copying.

    def copy(self, *, backend: BackendChoice | None = None) -> Self:
        """An independent copy with the same roots, edge ids and values, on the same or another backend. O(V)."""
        twin, state = object.__new__(type(self)), self.__getstate__()
        twin._restore(state, state["backend"] if backend is None else backend)
        return twin

    def _graph_data(self) -> object:
        return {v: (self.parent(v), None if self._on_edges else self[v]) for v in self.vertices()}

    def _data_of(self, edge_id: int) -> object:
        return self[edge_id] if self._on_edges else None

    def __getstate__(self) -> State:
        self._trees = self._take_trees()
        store, labels = self._storage.store, self._storage.labels
        return versioned_state(
            attributes_of(self),
            _FIELDS,
            **table_state(store.dump()),
            backend=choice_of(store),
            vertices=labels.values[:],
            roots=[u for u in range(store.size) if not self._has_parent[u]],
            merge=self._merge,
            identity=self._values[0],
            values=[self[edge.id] for edge in self.edges()] if self._on_edges else self._values[1:],
            on="edges" if self._on_edges else "vertices",
            commutative=self._commutative,
        )

    def __setstate__(self, state: State) -> None:
        with reading_state(state, self):
            self._restore(state, state["backend"])

    def _restore(self, state: State, backend: BackendChoice) -> None:
        storage = Storage(new_store(backend, False), labels_of(state["vertices"]))
        size, on_edges, given = len(storage.labels.values), is_on_edges(state["on"]), list(state["values"])
        table, roots = table_from_state(state, size), set(state["roots"])
        if storage.labels.earlier or table.keys or len(given) != (len(table.weights) if on_edges else size):
            raise InvalidValueError("a vertex repeats, an edge has a key, or the values do not fit")
        storage.store.add_vertices(size)
        storage.store.load(size, table)
        storage.store.ensure_index()
        twin, has_parent = object.__new__(DynamicForest), bytearray(u not in roots for u in range(size))
        twin._begin(
            storage, state["merge"], state["identity"], given, on_edges, state["commutative"], has_parent
        )
        set_attributes(self, {**state["attributes"], **vars(twin)})

    def __repr__(self) -> str:
        trees = self.vertex_count - self.edge_count
        return f"<{type(self).__name__}: {self.vertex_count} vertices in {trees} trees>"
