# compile: checked
"""What a search settled, in arrays by rank, and the read-only mappings over those."""

from __future__ import annotations

from array import array
from collections.abc import ItemsView, Iterator, Mapping, ValuesView
from typing import final

import graphkit._core.native as c
from graphkit._core.aliases import Column, Label, Number
from graphkit._core.arithmetic import FLOATS, INTEGERS, Arithmetic
from graphkit._core.frames import NoArray
from graphkit._core.labels import Labels
from graphkit._core.path import Path
from graphkit._core.table import EdgeIds
from graphkit._rows import Explorer
from graphkit.algorithms.paths._search import Search
from graphkit.errors import VertexNotFoundError


@c.dual
def is_long(search: Search) -> c.Flag:
    """Whether a search has settled over an eighth of its capacity, so that a result may keep its arrays uncopied."""
    return 8 * search.settled > len(search.rank)


@final
@c.struct
class SettledTree:
    """The first `count` items of each array, by rank, are the tree. It outlives changes to the graph."""

    count: c.Index
    order: array[int]  # the vertex
    distance: Column  # as the arithmetic's numbers
    parent: array[int]  # its rank, or -1
    via: array[int]  # the arc from the parent
    edges: array[int]  # by arc: its edge's position
    ids: EdgeIds
    labels: Labels
    size: c.Index  # how many vertex numbers there were
    arithmetic: Arithmetic
    plain: c.Flag  # whether `distance` holds users' numbers as it is
    ranks: array[int] | None  # by vertex, after a long search
    sparse_ranks: dict[int, int]  # the same after a short one, made on first use

    @c.dual
    def keep(self, explorer: Explorer, search: Search, count: c.Index) -> None:
        """Take over a finished search's first ranks. A long one gives up its arrays, and a short one is copied."""
        self.count, self.edges, self.ids = count, explorer.rows.edges, explorer.ids()
        self.labels, self.size, self.arithmetic = explorer.labels, explorer.size(), explorer.arithmetic
        self.order, self.distance = c.whole(search.order), c.whole(search.distance)
        self.parent, self.via = c.whole(search.parent), c.whole(search.via)
        self.plain = self.arithmetic is INTEGERS or (
            self.arithmetic is FLOATS and type(self.distance) is array
        )
        self.ranks, self.sparse_ranks = None, {}
        if is_long(search):
            self.ranks = c.whole(search.rank)
            for v in self.order[count : search.settled]:
                self.ranks[v] = -1
        else:
            self.order, self.distance = self.order[: self.count], self.distance[: self.count]
            self.parent, self.via = self.parent[: self.count], self.via[: self.count]

    @c.dual
    def rank_of(self, label: Label) -> c.Index:
        """The rank of a vertex, or -1."""
        number: c.Index = self.labels.find_below(label, self.size)
        if self.ranks is not None:
            ranks: c.Column = self.ranks
            return ranks[number] if number >= 0 else -1
        if not self.sparse_ranks:
            self.sparse_ranks = dict(zip(self.order, range(self.count)))
        return self.sparse_ranks.get(number, -1)

    @c.dual
    def vertex_at(self, rank: c.Index) -> Label:
        """The vertex of a rank, and `None` for -1."""
        order: c.Column = self.order
        return self.labels.at(order[rank]) if rank >= 0 else None

    @c.dual
    def distance_at(self, rank: c.Index) -> Number:
        """The distance of a rank, as a user's number."""
        distance: c.Column = self.distance
        return distance[rank] if self.plain else self.arithmetic.export(distance[rank])

    @c.dual
    def edge_into(self, rank: c.Index) -> int:
        """The id of the edge from a rank's parent."""
        via: c.Column = self.via
        edges: c.Column = self.edges
        return self.ids.at(edges[via[rank]])

    def path_to(self, rank: c.Index) -> Path[Label]:
        """The path from a source to a rank."""
        parent: c.Column = self.parent
        vertices, edges, length = [self.vertex_at(rank)], [], self.distance_at(rank)
        while parent[rank] >= 0:
            edges.append(self.edge_into(rank))
            rank = parent[rank]
            vertices.append(self.vertex_at(rank))
        return Path(vertices[::-1], edges[::-1], length)


@final
@c.struct
class _Vertices:
    """In C: an iterator over the settled vertices, which loads their labels ahead."""

    labels: Labels
    order: c.Indices
    rank: c.Index
    count: c.Index

    def __init__(self, tree: SettledTree) -> None:
        self.labels, self.order, self.rank, self.count = tree.labels, tree.order, 0, tree.count

    def __iter__(self) -> _Vertices:
        return self

    def __next__(self) -> Label:
        if self.rank == self.count:
            raise StopIteration
        if self.rank + 16 < self.count:
            c.prefetch_item(self.labels.values, self.order[self.rank + 16])
        self.rank += 1
        return self.labels.at(self.order[self.rank - 1])


@c.struct
class _ByVertex:
    """The methods of `SettledMapping` that must be quick. A struct's are called straight from C."""

    _tree: SettledTree
    _of_parents: c.Flag

    def __init__(self, tree: SettledTree, of_parents: bool) -> None:
        self._tree, self._of_parents = tree, of_parents

    @c.direct
    def _at(self, rank: c.Index) -> Label | Number:
        parent: c.Column = self._tree.parent
        return self._tree.vertex_at(parent[rank]) if self._of_parents else self._tree.distance_at(rank)

    def __getitem__(self, label: Label) -> Label | Number:
        rank: c.Index = self._tree.rank_of(label)
        if rank < 0:
            raise VertexNotFoundError(f"the search did not settle {label!r}")
        return self._at(rank)

    def get(self, label: Label, default: object = None) -> Label | Number:
        rank: c.Index = self._tree.rank_of(label)
        return self._at(rank) if rank >= 0 else default

    def __contains__(self, label: object) -> bool:
        return self._tree.rank_of(label) >= 0

    def __len__(self) -> int:
        return self._tree.count

    def __iter__(self) -> Iterator[Label]:
        tree: SettledTree = self._tree
        return _Vertices(tree) if c.NATIVE else map(tree.labels.values.__getitem__, tree.order[: tree.count])

    def _values(self) -> Iterator[Label | Number]:
        tree: SettledTree = self._tree
        if self._of_parents:
            return map(tree.vertex_at, tree.parent[: tree.count])
        distances = tree.distance[: tree.count]
        return iter(distances) if tree.plain else map(tree.arithmetic.export, distances)


class SettledMapping(_ByVertex, NoArray, Mapping[Label, Number]):
    """Each settled vertex's distance, or else its parent, in the order settled."""

    def values(self) -> ValuesView[Label | Number]:
        return _Values(self)

    def items(self) -> ItemsView[Label, Label | Number]:
        return _Items(self)

    def __reduce__(self) -> tuple[object, ...]:
        return dict, (list(self.items()),)

    def __repr__(self) -> str:
        return repr(dict(self.items()))


class _Values(ValuesView[Number]):
    _mapping: SettledMapping

    def __iter__(self) -> Iterator[Label | Number]:
        return self._mapping._values()

    def __reduce__(self) -> tuple[object, ...]:
        return ValuesView, (self._mapping,)


class _Items(ItemsView[Label, Number]):
    _mapping: SettledMapping

    def __iter__(self) -> Iterator[tuple[Label, Label | Number]]:
        return zip(self._mapping, self._mapping._values())

    def __reduce__(self) -> tuple[object, ...]:
        return ItemsView, (self._mapping,)
