"""`AhoCorasick`: finding many patterns in one pass over a text."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from itertools import chain
from typing import NamedTuple

from graphkit._core.pickling import VERSION, State
from graphkit._core.rows import build_csr
from graphkit.backends._choice import BackendChoice, choice_of, new_store
from graphkit.errors import InvalidValueError
from graphkit.tries._alphabet import Word
from graphkit.tries._graph import WordGraph
from graphkit.tries._leftmost_longest import LeftmostLongest, Pieces
from graphkit.tries._linked_nodes import LinkedNodes

_BLOCK = 4096  # symbols read before matches are handed over


class Match(NamedTuple):
    """An occurrence of `pattern`, at `text[start:end]`.

    >>> next(AhoCorasick(["he"]).finditer("she"))
    Match(start=1, end=3, pattern='he')
    """

    start: int
    end: int
    pattern: Word


class AhoCorasick(WordGraph[LinkedNodes]):
    """An automaton for patterns that are all `str`, all `bytes` or all tuples. It cannot be edited.

    Building takes O(total length). As a `Graph` it is the patterns' trie, numbered in order of creation.

    Args:
        patterns: The words to look for.

    >>> [match.pattern for match in AhoCorasick(["he", "she", "hers"]).finditer("ushers")]
    ['she', 'he', 'hers']
    """

    def __init__(self, patterns: Iterable[Word], *, backend: BackendChoice = "hashlist") -> None:
        if isinstance(patterns, (str, bytes)) or not hasattr(patterns, "__iter__"):
            raise InvalidValueError(f"patterns must be a collection, such as [{patterns!r:.80}]")
        self._raw_nodes = nodes = LinkedNodes(new_store(backend, True))
        self._patterns = tuple(patterns)
        self._scanner: LeftmostLongest | None = None  # made on first use
        nodes.insert_all(self._patterns)
        size = self.vertex_count
        nodes.link(build_csr(nodes.edges_with_depths(), size - 1, size, True, False).edges)

    @property
    def patterns(self) -> tuple[Word, ...]:
        """The patterns, as given."""
        return self._patterns

    def parent(self, node: int) -> int | None:
        """The node that is one symbol shorter, or `None` for the root. O(1)."""
        node = self._own_vertex(node)
        return self._nodes.store.ends[2 * node - 2] if node else None

    def suffix_link(self, node: int) -> int | None:
        """The node of the longest proper suffix that has one, or `None` for the root. O(1)."""
        node = self._own_vertex(node)
        return self._nodes.links[node] if node else None

    def finditer(self, text: Word, *, overlapping: bool = True) -> Iterator[Match]:
        """The matches in a text, lazily. O(len(text) + matches).

        Overlapping matches come by their end, longest first. Otherwise each is the longest of the leftmost
        that are left. A repeated pattern matches once, and the empty one at every offset.
        """
        self._nodes.check(text)
        return self.stream([text], overlapping=overlapping)

    def stream(self, chunks: Iterable[Word], *, overlapping: bool = True) -> Iterator[Match]:
        """As `finditer` on the chunks joined, in memory that does not grow with their number.

        >>> list(AhoCorasick(["ab", "abc"]).stream(["xa", "b", "c"], overlapping=False))
        [Match(start=1, end=4, pattern='abc')]
        """
        blocks = self._blocks(chunks)
        return self._all_matches(blocks) if overlapping else self._longest_matches(blocks)

    def _blocks(self, chunks: Iterable[Word]) -> Iterator[Word]:
        for chunk in chunks:
            self._nodes.check(chunk)
            for start in range(0, len(chunk), _BLOCK):
                yield chunk[start : start + _BLOCK]

    def _all_matches(self, blocks: Iterator[Word]) -> Iterator[Match]:
        nodes, node, offset = self._nodes, 0, 0
        yield from self._matches([(0, 0)])
        for block in blocks:
            hits: list[tuple[int, int]] = []
            node = nodes.scan(block, node, offset, hits)
            offset += len(block)
            yield from self._matches(hits)

    def _matches(self, hits: list[tuple[int, int]]) -> Iterator[Match]:
        nodes = self._nodes
        depths, outputs, patterns = nodes.depths, nodes.outputs, nodes.values
        for end, reached in hits:
            node = reached if nodes.is_final(reached) else outputs[reached]
            while node >= 0:
                yield Match(end - depths[node], end, patterns[node])
                node = outputs[node]

    def _longest_matches(self, blocks: Iterator[Word]) -> Iterator[Match]:
        nodes, node, offset = self._nodes, 0, 0
        scanner = self._scanner = self._scanner or LeftmostLongest(nodes)
        for block in chain(blocks, [None]):
            decided: list[Pieces] = []
            found: list[tuple[int, int]] = []
            if block is None:
                scanner.finish(node, decided)
            else:
                node = scanner.scan(block, node, decided)
            offset = scanner.lay_out(decided, offset, found)
            for start, word in found:
                yield Match(start, start + nodes.depths[word], nodes.values[word])

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, AhoCorasick) or type(other) is not type(self):
            return NotImplemented
        return set(self.patterns) == set(other.patterns)

    def __getstate__(self) -> State:
        return {"version": VERSION, "backend": choice_of(self._store), "patterns": self._patterns}

    def _restore(self, state: State, backend: BackendChoice) -> None:
        AhoCorasick.__init__(self, state["patterns"], backend=backend)

    def __repr__(self) -> str:
        return f"<{type(self).__name__}: {self._nodes.counts[0]} patterns, {self.vertex_count} nodes>"
