# compile: checked
"""The nodes of `AhoCorasick`.

From Aho and Corasick, "Efficient string matching: an aid to bibliographic search" (1975).
"""

from __future__ import annotations

from array import array
from collections.abc import Iterable

import graphkit._core.native as c
from graphkit._core.arrays import indices
from graphkit.tries._alphabet import Word
from graphkit.tries._word_nodes import WordNodes


@c.struct
class LinkedNodes(WordNodes):
    """Words that never change once `link` has run, so the edge at position `p` enters node `p + 1`."""

    links: c.Indices  # by node: its longest proper suffix that is a node
    outputs: c.Indices  # its longest proper suffix that is a word, or -1
    depths: c.Indices
    order: c.Indices  # the edges by depth

    def insert_all(self, words: Iterable[Word]) -> None:
        """Store some words, each as its own value."""
        for word in words:
            self.insert(word, word)
            c.poll(256)

    @c.direct
    def _advance(self, node: c.Index, key: c.Index) -> c.Index:
        child: c.Index = self._child(node, key)
        while child < 0 and node:
            node = self.links[node]
            child = self._child(node, key)
        return max(child, 0)

    def link(self, order: c.Indices) -> None:
        """Compute the suffix links, given the edges in order of depth."""
        self.order, self.links, self.outputs = order, indices(self.store.size), indices(self.store.size, -1)
        i: c.Index
        for i in range(len(order)):
            parent: c.Index = self.store.ends[2 * order[i]]
            suffix: c.Index = self._advance(self.links[parent], self.store.key_at(order[i])) if parent else 0
            self.links[order[i] + 1] = suffix
            self.outputs[order[i] + 1] = suffix if self._is_final(suffix) else self.outputs[suffix]
            c.poll(64)

    def edges_with_depths(self) -> array[int]:
        """Compute the depths, and return each edge's depth and target, interleaved."""
        self.depths = indices(self.store.size)
        pairs: c.Indices = indices(2 * self.store.count)
        position: c.Index
        for position in range(self.store.count):
            pairs[2 * position] = self.depths[self.store.ends[2 * position]]
            pairs[2 * position + 1] = position + 1
            self.depths[position + 1] = pairs[2 * position] + 1
        return c.whole(pairs)

    def scan(self, text: Word, node: c.Index, end: c.Long, hits: list[tuple[int, int]]) -> int:
        """Read on from `node` at offset `end`. Adds `(end, node)` to `hits` wherever a word ends."""
        for symbol in text if self.counts[0] else ():
            key: c.Index = self.alphabet.key_of(symbol, False)
            node = 0 if key < 0 else self._advance(node, key)
            end += 1
            if self._is_final(node) or self.outputs[node] >= 0:
                hits.append((end, node))
        return node
