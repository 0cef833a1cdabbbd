"""Tries whose transitions are the edges of a graph backend."""

from graphkit._core.public_names import publish
from graphkit.tries._aho_corasick import AhoCorasick, Match
from graphkit.tries._trie import Trie
from graphkit.tries._xor_trie import XorTrie

__all__ = ["AhoCorasick", "Match", "Trie", "XorTrie"]

publish(__name__)
