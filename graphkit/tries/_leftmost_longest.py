# compile: checked
"""Matches that do not overlap, each the longest of the leftmost, in one pass however many others there are.

The failure links that also give up matches are those of Song and others, "Fast WordPiece Tokenization" (2021).
"""

from __future__ import annotations

from typing import Any, final

import graphkit._core.native as c
from graphkit._core.arrays import indices
from graphkit.tries._alphabet import Word
from graphkit.tries._linked_nodes import LinkedNodes

Pieces = Any
"""The matches that some text falls into: a word's node, 0 for a symbol that begins none, or a pair of `Pieces`."""


@final
@c.struct
class LeftmostLongest:
    """A scanner whose state is the trie's node for the text that has been read but not yet divided into matches.

    When that node has no child for the next symbol, no longer match can begin where that text does. `pieces[node]`
    then holds the matches that have become certain, and `rest[node]` is the node of the text after them.
    """

    nodes: LinkedNodes
    pieces: list[Pieces]
    rest: c.Indices

    def __init__(self, nodes: LinkedNodes) -> None:
        self.nodes, self.pieces, self.rest = nodes, [0] * nodes.store.size, indices(nodes.store.size)
        position: c.Index
        for position in c.whole(nodes.order):
            parent: c.Index = nodes.store.ends[2 * position]
            if nodes.is_final(position + 1):
                self.pieces[position + 1] = position + 1
            elif parent:
                decided = [self.pieces[parent]]
                self.rest[position + 1] = self._step(self.rest[parent], nodes.store.key_at(position), decided)
                for piece in decided[1:]:
                    decided[0] = decided[0], piece
                self.pieces[position + 1] = decided[0]
            c.poll(256)

    @c.direct
    def _step(self, node: c.Index, key: c.Index, decided: list[Pieces]) -> c.Index:
        """The node after one more symbol, whose key may be -1. What that decides is added to a list."""
        while True:
            child: c.Index = -1 if key < 0 else self.nodes._child(node, key)
            if child >= 0:
                return child
            decided.append(self.pieces[node])
            if not node:
                return 0
            node = self.rest[node]

    def scan(self, text: Word, node: c.Index, decided: list[Pieces]) -> int:
        """Read on from a node, and give the one at the end."""
        for symbol in text:
            key: c.Index = self.nodes.alphabet.key_of(symbol, False) if self.nodes.counts[0] else -1
            node = self._step(node, key, decided)
        return node

    def finish(self, node: c.Index, decided: list[Pieces]) -> None:
        """End the text. That counts as one more symbol, so the empty word can match there."""
        self._step(node, -1, decided)

    def lay_out(self, decided: list[Pieces], start: c.Long, found: list[tuple[int, int]]) -> int:
        """Move the pieces in `decided`, which begin at offset `start`, into `found` as `(start, node)` pairs.

        Returns the offset at which they end.
        """
        empty_word: c.Flag = self.nodes.is_final(0)
        decided.reverse()
        while decided:
            piece = decided.pop()
            if type(piece) is tuple:
                decided += piece[::-1]
            else:
                if piece or empty_word:
                    found.append((start, piece))
                start += max(1, self.nodes.depths[piece])
        return start
