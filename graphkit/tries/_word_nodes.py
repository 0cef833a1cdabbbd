# compile: checked
"""The nodes of a trie of words: one for each prefix."""

from __future__ import annotations

from array import array
from collections.abc import Iterable, MutableMapping, Sequence
from contextlib import suppress
from heapq import heappush
from typing import Any, TypeVar

import graphkit._core.native as c
from graphkit._core.arrays import filled, grown, indices
from graphkit.backends._foreign import ForeignStore
from graphkit.backends._store import Store
from graphkit.errors import GraphChangedError, InvalidValueError, VertexNotFoundError
from graphkit.tries._alphabet import Alphabet, Symbol, Word
from graphkit.tries._nodes import Nodes

K = TypeVar("K")
T = TypeVar("T")
Value = Any
"""What a user stores under a word."""
WIDE = 64
"""A node with more children than this is worth a heap."""


@c.struct
class WordNodes(Nodes):
    """Words, each with a value.

    An interrupted edit counts as made once it has set `final` or `emptying`, or cut a branch off. Before that,
    `repair` undoes it.
    """

    alphabet: Alphabet  # ignored while the trie is empty
    final: c.Bytes  # a bit for each node, so that they stay in the cache: whether a word ends there
    values: list[Value]  # by node
    emptying: c.Flag  # set while every word is being removed, when none counts as stored
    heaps: dict[int, list[Symbol]]  # for `popitem`, by wide node: its symbols, and some that have gone
    query: c.Indices  # with `query_trail`: as `trail_keys` and `trail`, for look-ups that nothing interrupts
    query_trail: c.Indices

    def __init__(self, store: Store) -> None:
        Nodes.__init__(self, store)
        self.alphabet = Alphabet(str)
        self.final = filled("B", 2, 0)
        self.values = [None] * 8
        self.emptying, self.heaps = False, {}
        if c.NATIVE:
            self.query = indices(0 if isinstance(store, ForeignStore) else 64)
            self.query_trail = indices(len(self.query))

    @c.direct
    def _is_final(self, node: c.Index) -> c.Flag:
        return self.final[node >> 3] >> (node & 7) & 1 == 1

    def is_final(self, node: c.Index) -> bool:
        return self._is_final(node)

    @c.direct
    def _own(self, node: c.Index) -> c.Long:
        return 0 if self.emptying else self._is_final(node)

    def grow(self, size: c.Index) -> None:
        self.values += [None] * (size - len(self.values))
        self.final = grown(self.final, max(size // 8 + 1, len(self.final)), 0)
        Nodes.grow(self, size)

    @c.direct
    def _kind_of(self, word: Word) -> type[Word] | None:
        """The kind of a word that could be stored here, else `None`."""
        if self.broken:
            self.repair()
        kind = type(word)
        if kind is not str and kind is not bytes:
            kind = str if isinstance(word, str) else bytes if isinstance(word, bytes) else tuple
            if kind is tuple and not _is_hashable_tuple(word):
                return None
        return kind if kind is self.alphabet.kind or not self.counts[0] else None

    def check(self, word: Word) -> type[Word]:
        """The kind of a word, which must be one that could be stored here."""
        kind = self._kind_of(word)
        if kind is None:
            wanted = (
                f"{self.alphabet.kind.__name__}, as its keys are" if self.counts[0] else "str, bytes or tuple"
            )
            raise InvalidValueError(f"this trie needs a hashable {wanted}, not {word!r:.80}")
        return kind

    @c.direct
    def _step(self, node: c.Index, symbol: Symbol) -> c.Index:
        key: c.Index = self.alphabet.key_of(symbol, False)
        if self.in_order and node < self.store.count:  # noqa: SIM102
            # A word's own nodes were made one after the other, so the next edge is often the one.
            if self.store.ends[2 * node] == node and self.store.key_at(node) == key:
                return node + 1
        return -1 if key < 0 else self._child(node, key)

    @c.direct
    def _descend(self, word: Word) -> c.Index:
        if not self.counts[0]:
            return -1 if word else 0
        if c.NATIVE:
            length: c.Index = len(word)
            if length < len(self.query):
                self.alphabet.encode(word, self.query, False)
                depth: c.Index = self.store.follow(self.query_trail, self.query, length, self.in_order)
                return self.query_trail[length] if depth == length else -1
        node: c.Index = 0
        for symbol in word:
            node = self._step(node, symbol)
            if node < 0:
                break
        return node

    def descend(self, word: Word) -> int:
        """The node of a prefix, or -1."""
        self.check(word)
        return self._descend(word)

    @c.direct
    def locate(self, word: Word) -> c.Index:
        """The node of a stored word, or -1 for anything else."""
        if self._kind_of(word) is None:
            return -1
        node: c.Index = self._descend(word)
        return node if node >= 0 and self._is_final(node) else -1

    def prefix_lengths(self, text: Word) -> list[int]:
        """The lengths of the stored words that begin `text`."""
        self.check(text)
        lengths = [0] if self._is_final(0) else []
        node: c.Index = 0
        for length, symbol in enumerate(text if self.counts[0] else (), 1):
            node = self._step(node, symbol)
            if node < 0:
                break
            if self._is_final(node):
                lengths.append(length)
        return lengths

    @c.direct
    def _trace(self, word: Word, adding: c.Flag) -> c.Index:
        """Follow a word into `trail` and `trail_keys`, and return how many of its symbols had a transition."""
        length: c.Index = len(word)
        if length >= min(len(self.trail), len(self.trail_keys)):
            self.trail, self.trail_keys = indices(2 * length), indices(2 * length)
        alphabet: Alphabet = self.alphabet
        allocated: c.Index = len(self.trail_keys)
        alphabet.encode(word, self.trail_keys, adding)
        if self.broken or self.alphabet is not alphabet or len(self.trail_keys) != allocated:
            raise GraphChangedError("the trie changed while a key's symbols were being compared")
        return self.store.follow(self.trail, self.trail_keys, length, self.in_order)

    @c.direct
    def insert(self, word: Word, value: Value) -> None:
        """Store a word, or replace its value."""
        with c.exclusive:
            if self._kind_of(word) is not self.alphabet.kind:
                self.alphabet = Alphabet(self.check(word))
            length: c.Index = len(word)
            depth: c.Index = self._trace(word, True)
            if depth == length and self._is_final(self.trail[length]):
                self.values[self.trail[length]] = value
                return
            heap = None
            try:
                if depth < length:
                    self._take_nodes(depth + 1, length + 1)
                    if c.NATIVE:
                        self._prefetch_counts(length)
                    self.store.append_path(self.trail, self.trail_keys, depth, length, False)
                    heap = self.heaps.pop(self.trail[depth], None) if self.heaps else None
                self._occupy(self.trail[length], value)
                self._count_along(length, 1)
            except BaseException:
                self.broken = True
                raise
            if heap is not None:
                self._push(self.trail[depth], heap, self.alphabet.symbols[self.trail_keys[depth]])

    @c.direct
    def _push(self, node: c.Index, heap: list[Symbol], symbol: Symbol) -> None:
        """Put a node's heap back with a new symbol in it, or drop it if it is mostly stale or cannot be ordered."""
        if len(heap) < 2 * self.counts[node]:
            with suppress(TypeError):
                heappush(heap, symbol)
                self.heaps[node] = heap

    @c.direct
    def _prefetch_counts(self, length: c.Index) -> None:
        """Start loading the trail's counts, while the store waits for its own memory."""
        depth: c.Index
        for depth in range(length + 1):
            c.prefetch(self.counts, self.trail[depth])

    def remove(self, word: Word, extensions: c.Flag) -> int:
        """Remove a word, and with `extensions` every word that begins with it. Returns how many were removed."""
        with c.exclusive:
            if self._kind_of(word) is None or not self.counts[0]:
                return 0
            depth: c.Index = len(word)
            if self._trace(word, False) < depth:
                return 0
            amount: c.Long = (
                self.counts[self.trail[depth]] if extensions else self._is_final(self.trail[depth])
            )
            if not amount:
                return 0
            try:
                values = self._cut(depth, amount)
            except BaseException:
                self.broken = True
                raise
            self._compact()
        del values  # Their finalizers may use the trie, so they run only now that it is whole.
        return amount

    @c.direct
    def _cut(self, depth: c.Index, amount: c.Long) -> list[Value]:
        """Remove `amount` words at the end of the trail, and return their values."""
        node: c.Index = self.trail[depth]
        self._count_along(depth, -amount)
        if self.counts[node]:
            return [self._vacate(node)]
        while depth > 1 and not self.counts[self.trail[depth - 1]]:
            depth -= 1
        self.in_order = False
        if depth:
            self.store.remove(self.store.find(self.trail[depth - 1], self.trail_keys[depth - 1]))
        else:
            self.emptying = True
        values, pending = [], [self.trail[depth]]
        arc: c.Index
        while pending:
            node = pending.pop()
            for arc in self.store.arcs_from(node):
                pending.append(self.store.ends[arc + 1])
                self.store.remove(arc >> 1)
            values.append(self._vacate(node))
            self.heaps.pop(node, None)
            if node:
                self._free(node)
            c.poll(256)
        self.emptying = False
        return values

    @c.direct
    def _occupy(self, node: c.Index, value: Value) -> None:
        self.values[node] = value
        self.final[node >> 3] |= 1 << (node & 7)

    @c.direct
    def _vacate(self, node: c.Index) -> Value:
        self.final[node >> 3] &= ~(1 << (node & 7))
        value, self.values[node] = self.values[node], None
        return value

    @c.direct
    def _compact(self) -> None:
        """Let go of dead edges, and of symbols that are no longer used."""
        self.store.compact()
        if not self.counts[0]:
            self.alphabet = Alphabet(str)
        elif len(self.alphabet.keys) > 2 * self.store.count + 256:
            self.alphabet = self.alphabet.reduced(set(self.dump()[1]))

    def fill(self, words: Sequence[Word], values: Iterable[Value]) -> None:
        """Fill an empty trie from sorted words of one kind.

        Each word parts from the trie where it parts from the word before, so no transition is looked up.
        """
        self.alphabet = Alphabet(type(words[0]))
        ends: c.Indices = indices(16)
        keys: c.Indices = indices(8)
        count: c.Index = 0
        shared: c.Index = 0
        for word, value in zip(words, values):
            length: c.Index = len(word)
            if length >= len(self.trail):
                self.trail, self.trail_keys = grown(self.trail, 2 * length), indices(2 * length)
            if count + length >= len(keys):
                keys = grown(keys, 2 * (count + length))
                ends = grown(ends, 2 * len(keys))
                self.grow(len(keys))
            self.alphabet.encode(word, self.trail_keys, True)
            depth: c.Index
            for depth in range(length):
                if depth >= shared or self.trail_keys[depth] != keys[self.trail[depth + 1] - 1]:
                    shared = 0
                    keys[count] = self.trail_keys[depth]
                    ends[2 * count] = self.trail[depth]
                    count += 1
                    ends[2 * count - 1] = self.trail[depth + 1] = count
            self._occupy(self.trail[length], value)
            shared = length
            c.poll(64)
        self.load(c.whole(ends)[: 2 * count], c.whole(keys)[:count])
        self.store.ensure_index()
        self._heap_wide_nodes(ends, keys, count)

    @c.direct
    def _heap_wide_nodes(self, ends: c.Indices, keys: c.Indices, count: c.Index) -> None:
        """Give a heap to each node with over `WIDE` children. The transitions are sorted, so no sifting is needed."""
        if len(self.alphabet.symbols) > WIDE:
            children: c.Indices = indices(count + 1)
            position: c.Index
            for position in range(count):
                children[ends[2 * position]] += 1
            for position in range(count):
                if children[ends[2 * position]] > WIDE:
                    self.heaps.setdefault(ends[2 * position], []).append(
                        self.alphabet.symbols[keys[position]]
                    )

    def stored(self) -> dict[int, Value]:
        """The value at each node where a word ends."""
        return {node: self.values[node] for node in range(self.store.size) if self._is_final(node)}

    def restore(self, ends: array[int], symbols: list[Symbol], values: dict[int, Value]) -> int:
        """Fill an empty trie after `reserve`, and return how many of the transitions lead to a word."""
        for node, value in values.items():
            self._occupy(node, value)
        return self.load(ends, array("i", [self.alphabet.key_of(symbol, True) for symbol in symbols]))

    def repair(self) -> None:
        with c.exclusive:
            self.load(*self.dump())
            node: c.Index
            for node in range(len(self.counts)):
                if not (self._is_final(node) and self.counts[node]):
                    self._vacate(node)
            self.alphabet = self.alphabet.reduced(set(self.dump()[1]))
            self.heaps = {}
            self.emptying = self.broken = False


class WordMap(MutableMapping[K, T]):
    """`Trie`'s four quickest methods, kept here so that they are compiled."""

    _raw_nodes: WordNodes

    def __contains__(self, key: object) -> bool:
        nodes: WordNodes = self._raw_nodes
        return nodes.locate(key) >= 0

    def __getitem__(self, key: K) -> T:
        nodes: WordNodes = self._raw_nodes
        node: c.Index = nodes.locate(key)
        if node < 0:
            raise VertexNotFoundError(f"key {key!r} is not in the trie")
        return nodes.values[node]  # type: ignore[no-any-return]

    def __setitem__(self, key: K, value: T) -> None:
        nodes: WordNodes = self._raw_nodes
        nodes.insert(key, value)

    def __delitem__(self, key: K) -> None:
        if not self._raw_nodes.remove(key, False):
            raise VertexNotFoundError(f"key {key!r} is not in the trie")


def _is_hashable_tuple(word: Word) -> bool:
    try:
        return isinstance(word, tuple) and hash(word) is not None
    except TypeError:
        return False
