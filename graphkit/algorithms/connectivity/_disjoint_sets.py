# compile: checked
"""Union-find over any labels."""

from __future__ import annotations

from array import array
from collections.abc import Iterable, Iterator, Sequence
from typing import Generic, cast

import graphkit._core.native as c
from graphkit._core.aliases import Label
from graphkit._core.limits import MAX_VERTICES
from graphkit._core.old_state import upgraded
from graphkit._core.pickling import (
    State,
    attributes_of,
    reading_state,
    set_attributes,
    versioned_state,
)
from graphkit._core.union_find import UnionFind
from graphkit.algorithms.connectivity._potentials import Difference, Group, Potentials, checked_group
from graphkit.errors import GraphChangedError, InvalidValueError, LimitError, NoPathError, VertexNotFoundError
from graphkit.protocol import V

_FIELDS = (
    "_numbers",
    "_items",
    "_sets",
    "_set_count",
    "_start",
    "_checkpoints",
    "_history",
    "_group",
    "_potentials",
)
_OLD_FIELDS = ("_numbers", "_items", "_links", "_set_count")


class DisjointSets(Generic[V]):
    """Disjoint sets that can be merged: a union-find structure.

    An operation takes nearly O(1) amortised time, and O(log n) while there is a `checkpoint` or once a `union` has
    had a `difference`. `len` counts the items, and `set_count` the sets.

    Args:
        items: The first items, each in a set of its own. A count n stands for `0..n-1`.
        group: `(add, negate, zero)`, for differences that are not ordinary numbers. For XOR, it is `(operator.xor,
            lambda x: x, 0)`.

    >>> sets = DisjointSets("abc")
    >>> sets.union("a", "c"), sets.connected("a", "b"), sets.groups()
    (True, False, [['a', 'c'], ['b']])
    """

    def __init__(self, items: Iterable[V] | int = (), *, group: Group | None = None) -> None:
        given = _as_items(items)
        is_span = type(given) is range and given.step == 1 and 0 <= given.start <= given.stop <= MAX_VERTICES
        span = cast("range", given) if is_span else range(0)
        # The items by number, and back. A range of integers needs no dict, until another item comes.
        self._items: Sequence[Label] = span
        self._numbers: dict[V, int] | None = None
        self._start, self._set_count = span.start, len(span)
        self._sets = UnionFind(len(span))  # over the items' numbers, and spare ones for the items to come
        # For `rollback`: each root that has been put under another, with what `parent` held for it.
        self._history: list[tuple[int, int]] | None = None
        # For each checkpoint: the length of `_history`, the length of `_items`, and the number of sets.
        self._checkpoints: list[tuple[int, int, int]] = []
        self._group = None if group is None else checked_group(group)
        self._potentials: Potentials | None = None
        if not is_span:
            for item in given:
                self.add(item)
                c.poll(64)

    @property
    def set_count(self) -> int:
        """How many sets there are."""
        return self._set_count

    def add(self, item: V) -> None:
        """Put an item in a set of its own, unless it is known already."""
        sets: UnionFind = self._sets
        if _number(self, sets, item, False) < 0:
            numbers, items = _numbered(self), cast("list[V]", self._items)
            number, set_count = len(items), self._set_count
            sets.reserve(number + 1)
            try:  # If memory runs out or Ctrl-C comes half way, the item is not added at all.
                items.append(item)
                numbers[item] = number
                self._set_count += 1
            except BaseException:
                del items[number:]
                numbers.pop(item, None)
                self._set_count = set_count
                raise

    def find(self, item: V) -> V:
        """The item that stands for this one's set, until the next `union`."""
        sets: UnionFind = self._sets
        return self._items[_root(self, sets, _number(self, sets, item, True))]  # type: ignore[no-any-return]

    def union(self, a: V, b: V, *, difference: Difference = None) -> bool:
        """Merge the sets of two items, adding those that are new. Returns whether they were apart.

        `difference` says by how much the potential of `b` exceeds that of `a`. Without it, two items that were
        apart get the same potential.

        Raises:
            InvalidValueError: The items are known to differ by something else.

        >>> heights = DisjointSets()
        >>> heights.union("ann", "bo", difference=7), heights.union("cy", "bo", difference=2)
        (True, True)
        >>> heights.difference("ann", "cy")
        5
        """
        if difference is not None or not _compresses(self):
            return self._union_by_size(a, b, difference)
        sets: UnionFind = self._sets
        u: c.Index = _number(self, sets, a, False)
        v: c.Index = _number(self, sets, b, False)  # If `b` is unhashable, `a` is not added either.
        if u < 0 or v < 0:
            self.add(a)
            self.add(b)
            u, v = _number(self, sets, a, True), _number(self, sets, b, True)
        if not sets.union(u, v):
            return False
        self._set_count -= 1
        return True

    def _union_by_size(self, a: V, b: V, difference: Difference) -> bool:
        """A union that shortens no path, and so leaves offsets true and can be undone."""
        sets: UnionFind = self._sets
        potentials = self._potentials
        if difference is not None:
            potentials = potentials or Potentials(self._group)
        given = None if potentials is None else potentials.checked(difference)
        if min(_number(self, sets, a, False), _number(self, sets, b, False)) < 0:
            self.add(a)
            self.add(b)
        u: c.Index = _number(self, sets, a, True)
        v: c.Index = _number(self, sets, b, True)
        upper: c.Index = _climb(sets, u)
        lower: c.Index = _climb(sets, v)
        parent = c.whole(sets.parent)
        if upper == lower:
            if (
                potentials is not None
                and difference is not None
                and not potentials.agrees(parent, u, v, given)
            ):
                known = potentials.between(parent, u, v)
                raise InvalidValueError(
                    f"the difference from {a!r} to {b!r} is {known!r}, not {difference!r}"
                )
            return False
        if sets.parent[upper] > sets.parent[lower]:
            upper, lower, u, v = lower, upper, v, u
            given = None if potentials is None else potentials.negate(given)
        if potentials is not None:
            potentials.prepare(parent, u, v, given, lower)
            self._potentials = potentials
        if _climb(sets, upper) != upper or _climb(sets, lower) != lower:
            raise GraphChangedError("the sets changed while a difference was added up")
        if self._history is not None:
            self._history.append((lower, sets.parent[lower]))
        sets.attach(lower, upper)
        self._set_count -= 1
        return True

    def connected(self, a: V, b: V) -> bool:
        """Whether two items are in one set."""
        sets: UnionFind = self._sets
        u: c.Index = _number(self, sets, a, True)
        v: c.Index = _number(self, sets, b, True)
        return _root(self, sets, u) == _root(self, sets, v)

    def size(self, item: V) -> int:
        """How many items are in this one's set."""
        sets: UnionFind = self._sets
        return -sets.parent[_root(self, sets, _number(self, sets, item, True))]

    def difference(self, a: V, b: V) -> Difference:
        """By how much the potential of `b` exceeds that of `a`: see `union`.

        Raises:
            NoPathError: The items are in different sets.
        """
        if not self.connected(a, b):
            raise NoPathError(f"{a!r} and {b!r} are in different sets, so their difference is not known")
        sets: UnionFind = self._sets
        u, v = _number(self, sets, a, True), _number(self, sets, b, True)
        return (self._potentials or Potentials(self._group)).between(c.whole(sets.parent), u, v)

    def checkpoint(self) -> None:
        """Remember the sets as they are, for one `rollback`. Checkpoints nest; a copy or a pickle has none. O(1).

        >>> sets = DisjointSets(3)
        >>> sets.checkpoint()
        >>> sets.union(0, 1), sets.set_count
        (True, 2)
        >>> sets.rollback()
        >>> sets.set_count
        3
        """
        if self._history is None:
            self._history = []
        self._checkpoints.append((len(self._history), len(self._items), self._set_count))

    def rollback(self) -> None:
        """Go back to the latest `checkpoint`, and forget it. O(1) for each union and new item that is undone."""
        history = self._history
        if history is None or not self._checkpoints:
            raise InvalidValueError("there is no checkpoint to roll back to; call checkpoint() first")
        sets: UnionFind = self._sets
        unions, size, set_count = self._checkpoints[-1]
        while len(history) > unions:
            root, held = history[-1]
            if sets.parent[root] >= 0:  # An interrupted rollback may have made it a root already.
                sets.parent[sets.parent[root]] -= held
                sets.parent[root] = held
            if self._potentials is not None:
                self._potentials.forget(root)
            history.pop()
        while len(self._items) > size:
            _numbered(self).pop(self._items[-1], None)
            cast("list[V]", self._items).pop()
        self._set_count = set_count
        self._checkpoints.pop()
        if not self._checkpoints:
            self._history = None

    def groups(self) -> list[list[V]]:
        """The sets, and their members, in the order in which the items were added. O(n) time."""
        groups: dict[int, list[V]] = {}
        for item, root in zip(self._items, _roots(self, len(self._items))):
            groups.setdefault(root, []).append(item)
            c.poll(64)
        return list(groups.values())

    def __contains__(self, item: object) -> bool:
        return _number(self, self._sets, item, False) >= 0

    def __iter__(self) -> Iterator[V]:
        return iter(_numbered(self))

    def __len__(self) -> int:
        return len(self._items)

    def __getstate__(self) -> State:
        """`roots` has, for each item, the place in `items` of the one that stands for its set."""
        items = list(self._items)
        state = versioned_state(
            attributes_of(self), _FIELDS, items=items, roots=array("i", _roots(self, len(items)))
        )
        if self._group is not None:
            state["group"] = self._group
        if self._potentials is not None:
            sets: UnionFind = self._sets
            state["potentials"] = [self._potentials.of(c.whole(sets.parent), u) for u in range(len(items))]
        return state

    def __setstate__(self, state: State) -> None:
        state = upgraded(state, _OLD_FIELDS, _from_old_fields)
        with reading_state(state, self):
            items, roots = list(state["items"]), array("i", state["roots"])
            numbers = dict(zip(items, range(len(items))))
            if not len(numbers) == len(items) == len(roots):
                raise ValueError("its items must be distinct, and have one root each")
            sets, set_count = _sets_with(roots), len(set(roots))
            group = checked_group(state["group"]) if "group" in state else None
            potentials = Potentials(group) if "potentials" in state else None
            if potentials is not None:
                potentials.offsets = {
                    u: potentials.checked(state["potentials"][u]) for u in range(len(items)) if roots[u] != u
                }
            set_attributes(self, state["attributes"])
            self._start, self._history, self._checkpoints = 0, None, []
            self._group, self._potentials = group, potentials
            self._numbers, self._items, self._sets, self._set_count = numbers, items, sets, set_count

    def __repr__(self) -> str:
        return f"<DisjointSets: {len(self)} items in {self._set_count} sets>"


def _as_items(items: Iterable[V] | int) -> Iterable[Label]:
    if hasattr(items, "__iter__"):
        return cast("Iterable[V]", items)
    if not hasattr(items, "__index__") or items < 0:
        raise InvalidValueError(f"items must be an iterable or a count, not {items!r}")
    if items > MAX_VERTICES:
        raise LimitError(f"{items} items are more than the limit of {MAX_VERTICES}")
    return range(items)


@c.direct
def _number(owner: DisjointSets[Label], sets: UnionFind, item: Label, required: c.Flag) -> c.Index:
    """An item's place in the order of adding, or -1 unless it is `required`. It is always safe to give to `sets`."""
    try:
        if owner._numbers is not None:
            number: c.Long = owner._numbers.get(item, -1)
        elif not c.NATIVE and type(item) is int:
            number = item - owner._start
        else:
            integer: c.Long = hash(item)  # Whatever equals a small non-negative integer hashes to it.
            number = integer - owner._start if integer >= 0 and item == integer else -1
    except TypeError:
        raise InvalidValueError(f"an item must be hashable, but {item!r} is not") from None
    if 0 <= number < len(sets.parent):
        return number
    if required:
        raise VertexNotFoundError(f"{item!r} is in no set; add it first")
    return -1


def _numbered(owner: DisjointSets[V]) -> dict[V, int]:
    """The dict of the items' numbers, which is made if they are still a range."""
    if owner._numbers is None:
        items = list(owner._items)
        owner._items, owner._numbers = items, dict(zip(items, range(len(items))))
    return owner._numbers


@c.direct
def _compresses(owner: DisjointSets[Label]) -> c.Flag:
    """Whether paths may be shortened. That could not be undone, and would change what offsets add up to."""
    return owner._history is None and owner._potentials is None


@c.direct
def _climb(sets: UnionFind, u: c.Index) -> c.Index:
    """The root of a number's set, by a path that stays as it is."""
    while sets.parent[u] >= 0:
        u = sets.parent[u]
    return u


@c.direct
def _root(owner: DisjointSets[Label], sets: UnionFind, u: c.Index) -> c.Index:
    return sets.find(u) if _compresses(owner) else _climb(sets, u)


def _roots(owner: DisjointSets[Label], size: c.Index) -> list[int]:
    sets: UnionFind = owner._sets
    return [_root(owner, sets, u) for u in range(min(size, len(sets.parent)))]


def _sets_with(roots: c.Indices) -> UnionFind:
    """The sets in which each number has the given root."""
    sets: UnionFind = UnionFind(len(roots))
    u: c.Index
    for u in range(len(roots)):
        if roots[u] < 0 or roots[roots[u]] != roots[u]:
            raise ValueError(f"the root of item {u} is no root")
        if roots[u] != u:
            sets.attach(u, roots[u])
    return sets


def _from_old_fields(old: State) -> State:
    """Release 1.0 kept each item's parent, which is negative at a root. Its trees are less than 32 deep."""
    roots = [u if parent < 0 else parent for u, parent in enumerate(old["_links"])]
    for _ in range(5):  # Each pass doubles how far up an entry points.
        roots = [roots[root] for root in roots]
    return {"items": old["_items"], "roots": roots}
