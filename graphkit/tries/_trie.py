"""`Trie`: a mapping that also answers questions about prefixes."""

from __future__ import annotations

from array import array
from collections.abc import ItemsView, Iterable, Iterator, KeysView, Mapping, ValuesView
from itertools import repeat
from operator import itemgetter
from typing import Any, TypeVar

from graphkit._core.arrays import pair_up
from graphkit._core.frames import NoArray
from graphkit._core.numbers import as_count
from graphkit._core.pickling import VERSION, State
from graphkit.backends._choice import BackendChoice, choice_of, new_store
from graphkit.errors import InvalidValueError, VertexNotFoundError
from graphkit.tries._alphabet import Alphabet, Symbol, Word
from graphkit.tries._graph import WordGraph
from graphkit.tries._key_order import first_word, sorted_branches, spelled, walk
from graphkit.tries._word_nodes import WordMap, WordNodes

K = TypeVar("K")
T = TypeVar("T")
_KEY, _VALUE = itemgetter(0), itemgetter(1)


class Trie(WordGraph[WordNodes], NoArray, WordMap[K, T]):
    """A mapping whose keys are all `str`, all `bytes` or all tuples of hashables, in sorted order.

    Setting, getting and deleting take O(len(key)). As a `Graph`, its vertices are numbered nodes.

    Args:
        items: A mapping, or pairs of a key and a value.

    >>> ages = Trie({"ann": 31, "anna": 5, "bob": 47})
    >>> list(ages.keys("an")), ages.count("an"), ages.longest_prefix("annual")
    (['ann', 'anna'], 2, 'ann')
    """

    def __init__(
        self, items: Mapping[K, T] | Iterable[tuple[K, T]] = (), *, backend: BackendChoice = "hashlist"
    ) -> None:
        self._raw_nodes = WordNodes(new_store(backend, True))
        pairs = _pairs(items)
        if _sortable([key for key, _ in pairs]):
            self._nodes.fill(*zip(*sorted(pairs, key=itemgetter(0))))
        else:
            self.update(pairs)

    @classmethod
    def fromkeys(
        cls, keys: Iterable[K], value: Any = None, *, backend: BackendChoice = "hashlist"
    ) -> Trie[K, Any]:
        """A trie that maps each of the keys to `value`."""
        trie, keys = cls(backend=backend), list(keys)
        if _sortable(keys) and not trie:
            trie._nodes.fill(sorted(keys), repeat(value))
        else:
            trie.update((key, value) for key in keys)
        return trie

    def __len__(self) -> int:
        return self._nodes.counts[0]

    def __iter__(self) -> Iterator[K]:
        return map(_KEY, self._items_under(None))

    def popitem(self) -> tuple[K, T]:
        """Remove and return the first item. Amortised O(len(key) log(children))."""
        if not self:
            raise VertexNotFoundError("the trie is empty")
        key = first_word(self._nodes)
        return key, self.pop(key)

    def update(self, items: Any = (), /, **more: T) -> None:
        """Set the items of a mapping, or `(key, value)` pairs: all of them, or none."""
        pairs = _pairs(items) + _pairs(more)
        old = [(key, self[key]) for key, _ in pairs if key in self] if self else []
        try:
            for key, value in pairs:
                self[key] = value
        except BaseException:
            kept = {key for key, _ in old}
            for key, _ in pairs:
                if key in self and key not in kept:
                    del self[key]
            for key, value in old:
                self[key] = value
            raise

    def clear(self) -> None:
        """Remove every key."""
        self._nodes.remove(self._spell([]), True)

    def keys(self, prefix: K | None = None) -> KeysView[K]:
        """A lazy view of the keys that begin with `prefix`, in sorted order.

        Where a node's symbols cannot be ordered, they come in insertion order.
        """
        return KeysView(self._branch(prefix))

    def values(self, prefix: K | None = None) -> ValuesView[T]:
        """A lazy view of the values of `keys(prefix)`."""
        return _Values(self._branch(prefix))

    def items(self, prefix: K | None = None) -> ItemsView[K, T]:
        """A lazy view of the items of `keys(prefix)`."""
        return _Items(self._branch(prefix))

    def _branch(self, prefix: K | None) -> Mapping[K, T]:
        if prefix is None:
            return self
        self._nodes.check(prefix)
        return _Branch(self, prefix)

    def count(self, prefix: K) -> int:
        """The number of keys that begin with `prefix`. O(len(prefix))."""
        node = self.node(prefix)
        return 0 if node is None else self._nodes.counts[node]

    def has_prefix(self, prefix: K) -> bool:
        """Whether any key begins with `prefix`. O(len(prefix))."""
        return self.count(prefix) > 0

    def prefixes(self, text: Word) -> list[K]:
        """The keys that begin `text`, shortest first."""
        return [text[:length] for length in self._nodes.prefix_lengths(text)]

    def longest_prefix(self, text: Word) -> K | None:
        """The longest key that begins `text`, or `None`. O(len(text))."""
        lengths = self._nodes.prefix_lengths(text)
        return text[: lengths[-1]] if lengths else None

    def delete_prefix(self, prefix: K) -> int:
        """Remove the keys that begin with `prefix`, and return how many. O(len(prefix) + nodes freed)."""
        self._nodes.check(prefix)
        return self._nodes.remove(prefix, True)

    def search(self, word: Word, max_edits: int) -> list[tuple[K, int]]:
        """`(key, edits)` for the keys within `max_edits` of `word`: nearest first, then in key order.

        An edit inserts, deletes or replaces one symbol. O(len(word)) for each node that is within reach.

        >>> Trie.fromkeys(["cart", "cat", "dog"]).search("cat", 1)
        [('cat', 0), ('cart', 1)]
        """
        self._nodes.check(word)
        max_edits = as_count(max_edits, "max_edits")
        found, path = [], [None]
        pending = [(0, None, 0, list(range(len(word) + 1)))]
        while pending:
            depth, last, node, row = pending.pop()
            path[depth:] = (last,)
            if row[-1] <= max_edits and self._nodes.is_final(node):
                found.append((self._spell(path[1:]), row[-1]))
            for symbol, child in reversed(sorted_branches(self._nodes, node)):
                following = [depth + 1]
                for own, diagonal, above in zip(word, row, row[1:]):
                    following.append(min(following[-1] + 1, above + 1, diagonal + (own != symbol)))
                if min(following) <= max_edits:
                    pending.append((depth + 1, symbol, child, following))
        return sorted(found, key=itemgetter(1))

    def _spell(self, symbols: list[Symbol]) -> Word:
        return spelled(self._nodes.alphabet.kind, symbols)

    def _items_under(self, prefix: Word) -> Iterator[tuple[K, T]]:
        top = 0 if prefix is None else self.node(prefix)
        return self._watch(() if top is None else walk(self._nodes, top, list(prefix or ())))

    def __getstate__(self) -> State:
        nodes = self._nodes
        (ends, keys), symbols = nodes.dump(), nodes.alphabet.symbols
        return {
            "version": VERSION,
            "backend": choice_of(nodes.store),
            "kind": nodes.alphabet.kind.__name__ if self else None,
            "size": nodes.store.size,
            "parents": ends[0::2],
            "children": ends[1::2],
            "symbols": [symbols[key] for key in keys],
            "values": nodes.stored(),
        }

    def _restore(self, state: State, backend: BackendChoice) -> None:
        kind = {None: str, "str": str, "bytes": bytes, "tuple": tuple}[state["kind"]]
        size, symbols, values = as_count(state["size"], "size"), list(state["symbols"]), dict(state["values"])
        parents, children = array("q", state["parents"]), array("q", state["children"])
        ends = pair_up(parents, children, 0, size) if len(parents) == len(children) == len(symbols) else None
        distinct = list(dict.fromkeys(symbols))
        if ends is None or not {0, *children} >= values.keys() or list(spelled(kind, distinct)) != distinct:
            raise InvalidValueError("its nodes do not form a trie")
        nodes = WordNodes(new_store(backend, True))
        nodes.reserve(max(children, default=0) + 1)
        nodes.alphabet = Alphabet(kind)
        if nodes.restore(ends, symbols, values) < len(symbols):
            raise InvalidValueError("some of its nodes lead to no key")
        self._raw_nodes = nodes

    def __repr__(self) -> str:
        return f"<{type(self).__name__}: {len(self)} keys, {self.vertex_count} nodes>"


def _sortable(keys: list[Word]) -> bool:
    """Whether there are keys, and they are sure to sort."""
    return set(map(type, keys)) in ({str}, {bytes})


def _pairs(items: Any) -> list[tuple[Any, Any]]:
    try:
        if hasattr(items, "keys"):
            return [(key, items[key]) for key in items.keys()]  # noqa: SIM118
        return [(key, value) for key, value in items]
    except (TypeError, ValueError) as error:
        raise InvalidValueError(f"items must be a mapping or (key, value) pairs: {error}") from error


def _items_of(mapping: Mapping[K, T]) -> Iterator[tuple[K, T]]:
    """The items of a trie or a branch, in one walk; unless a subclass shows others."""
    trie, prefix = (mapping._trie, mapping._prefix) if isinstance(mapping, _Branch) else (mapping, None)
    if (
        isinstance(trie, Trie)
        and type(trie).__getitem__ is Trie.__getitem__
        and type(trie).__iter__ is Trie.__iter__
    ):
        return trie._items_under(prefix)
    return ((key, mapping[key]) for key in mapping)


class _Values(ValuesView[T]):
    _mapping: Mapping[Any, T]

    def __iter__(self) -> Iterator[T]:
        return map(_VALUE, _items_of(self._mapping))

    def __reduce__(self) -> tuple[object, ...]:
        return ValuesView, (self._mapping,)


class _Items(ItemsView[K, T]):
    _mapping: Mapping[K, T]

    def __iter__(self) -> Iterator[tuple[K, T]]:
        return _items_of(self._mapping)

    def __reduce__(self) -> tuple[object, ...]:
        return ItemsView, (self._mapping,)


class _Branch(NoArray, Mapping[K, T]):
    """The part of a trie under a prefix."""

    def __init__(self, trie: Trie[K, T], prefix: Word) -> None:
        self._trie, self._prefix = trie, prefix

    def __getitem__(self, key: Word) -> T:
        value = self._trie[key]
        if key[: len(self._prefix)] != self._prefix:
            raise KeyError(key)
        return value

    def __iter__(self) -> Iterator[K]:
        return map(_KEY, self._trie._items_under(self._prefix))

    def __len__(self) -> int:
        return self._trie.count(self._prefix)

    def __repr__(self) -> str:
        return f"<{len(self)} under {self._prefix!r}>"
