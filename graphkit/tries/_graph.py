"""What all tries share: being a `Graph` of numbered nodes."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from operator import index
from typing import TYPE_CHECKING, Generic, TypeVar

from graphkit._core.aliases import Label
from graphkit._core.pickling import State, reading_state
from graphkit._core.pictures import painter
from graphkit.backends._choice import BackendChoice, backend_of
from graphkit.backends._reader import BuiltInGraph
from graphkit.backends._store import Store
from graphkit.errors import GraphChangedError, VertexNotFoundError
from graphkit.protocol import Backend, Edge
from graphkit.tries._alphabet import Symbol, Word
from graphkit.tries._nodes import Nodes
from graphkit.tries._word_nodes import WordNodes

if TYPE_CHECKING:
    from typing_extensions import Self

_T = TypeVar("_T")
_N = TypeVar("_N", bound=Nodes)
_W = TypeVar("_W", bound=WordNodes)


class NodeGraph(BuiltInGraph, Generic[_N]):
    """A directed graph of nodes, from the root 0. The edge into node `v` has the id `v - 1` and weighs 1."""

    _raw_nodes: _N  # may be `broken`: use `_nodes`, unless the method that is called repairs them itself

    @property
    def _nodes(self) -> _N:
        nodes = self._raw_nodes
        if nodes.broken:
            nodes.repair()
        return nodes

    @property
    def _store(self) -> Store:
        return self._nodes.store

    def _counting_store(self) -> Store:
        return self._store

    @property
    def directed(self) -> bool:
        """Always true: edges lead away from the root."""
        return True

    @property
    def root(self) -> int:
        """The node of the empty prefix, which is 0."""
        return 0

    @property
    def backend(self) -> Backend:
        """The storage object, where freed nodes wait as isolated vertices. Do not change it."""
        return backend_of(self._store)

    @property
    def vertex_count(self) -> int:
        """The number of nodes."""
        return self._store.size - self._nodes.spare_count

    def vertices(self) -> Iterator[int]:
        """Each node, in rising order."""
        return self._watch(u for u in range(self._store.size) if not u or self._nodes.counts[u])

    def out_edges(self, u: int) -> Iterator[Edge[int]]:
        """The edges to a node's children, oldest first."""
        node = self._own_vertex(u)
        return self._watch([Edge(node, v, 1, v - 1) for _, v in self._nodes.branches(node)])

    def _own_vertex(self, u: Label) -> int:
        nodes = self._nodes
        if not (hasattr(u, "__index__") and 0 <= index(u) < nodes.store.size) or (u and not nodes.counts[u]):
            raise VertexNotFoundError(f"node {u!r} is not in the trie")
        return index(u)

    def _watch(self, items: Iterable[_T]) -> Iterator[_T]:
        return _watched(self._nodes, self._nodes.version, iter(items))

    def copy(self, *, backend: BackendChoice | None = None) -> Self:
        """An independent copy, on the same or another backend."""
        twin, state = object.__new__(type(self)), self.__getstate__()
        twin._restore(state, state["backend"] if backend is None else backend)
        return twin

    def _repr_svg_(self) -> str | None:
        """Jupyter shows a small graph as a picture."""
        return painter().preview(self)

    def __copy__(self) -> Self:
        return self.copy()

    def __getstate__(self) -> State:
        raise NotImplementedError

    def _restore(self, state: State, backend: BackendChoice) -> None:
        raise NotImplementedError

    def __setstate__(self, state: State) -> None:
        with reading_state(state, self):
            self._restore(state, state["backend"])


class WordGraph(NodeGraph[_W]):
    """A trie of `str`, of `bytes` or of tuples."""

    def node(self, prefix: Word) -> int | None:
        """The node that a prefix leads to, or `None`. O(len(prefix))."""
        node = self._raw_nodes.descend(prefix)
        return None if node < 0 else node

    def transitions(self, node: int) -> dict[Symbol, int]:
        """A node's children by symbol, oldest first. A symbol of `bytes` is an `int`."""
        symbols = self._nodes.alphabet.symbols
        return {symbols[key]: child for key, child in self._nodes.branches(self._own_vertex(node))}

    def is_terminal(self, node: int) -> bool:
        """Whether a stored word ends at a node."""
        return self._nodes.is_final(self._own_vertex(node))


def _watched(nodes: Nodes, version: int, items: Iterator[_T]) -> Iterator[_T]:
    while nodes.version == version and not nodes.broken:
        try:
            yield next(items)
        except StopIteration:
            return
    raise GraphChangedError("the trie changed during iteration; iterate over a list of it instead")
