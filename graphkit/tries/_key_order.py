# compile: checked
"""A trie's words in sorted order. Where a node's symbols cannot be ordered, they come in insertion order."""

from __future__ import annotations

from collections.abc import Iterator
from heapq import heapify, heappop
from operator import itemgetter

import graphkit._core.native as c
from graphkit.tries._alphabet import Symbol, Word
from graphkit.tries._word_nodes import WIDE, Value, WordNodes

_SYMBOL = itemgetter(0)


@c.dual
def spelled(kind: type[Word], symbols: list[Symbol]) -> Word:
    """The word of some symbols."""
    return "".join(symbols) if kind is str else kind(symbols)


@c.dual
def sorted_branches(nodes: WordNodes, node: c.Index) -> list[tuple[Symbol, int]]:
    """The symbol and the child of each transition from a node."""
    branches = []
    arc: c.Index
    for arc in nodes.store.arcs_from(node):
        branches.append((nodes.alphabet.symbols[nodes.store.key_at(arc >> 1)], nodes.store.ends[arc + 1]))
    try:
        return sorted(branches, key=_SYMBOL) if len(branches) > 1 else branches
    except TypeError:
        return branches


def walk(nodes: WordNodes, node: c.Index, path: list[Symbol]) -> Iterator[tuple[Word, Value]]:
    """The words at and below a node, with their values. `path` spells the node, and is written to."""
    pending: list[tuple[int, Symbol, int]] = []
    depth: c.Index
    while True:
        if nodes._is_final(node):
            yield spelled(nodes.alphabet.kind, path), nodes.values[node]
        branches = sorted_branches(nodes, node)
        while branches:
            pending.append((len(path), *branches.pop()))
        if not pending:
            return
        depth, symbol, node = pending.pop()
        del path[depth:]
        path.append(symbol)


def first_word(nodes: WordNodes) -> Word:
    """The least word of a trie that is not empty, in amortised O(log(children)) for each of its symbols."""
    path: list[Symbol] = []
    node: c.Index = 0
    with c.exclusive:
        while not nodes._is_final(node):
            symbol, node = _first_branch(nodes, node)
            path.append(symbol)
    return spelled(nodes.alphabet.kind, path)


@c.direct
def _first_branch(nodes: WordNodes, node: c.Index) -> tuple[Symbol, int]:
    heap = nodes.heaps.pop(node, None)  # It is taken out while it changes, in case that fails half-way.
    try:
        if heap is None:
            arcs = nodes.store.arcs_from(node)
            if len(arcs) <= WIDE:
                return sorted_branches(nodes, node)[0]
            heap = [nodes.alphabet.symbols[nodes.store.key_at(arc >> 1)] for arc in arcs]
            heapify(heap)
        while (child := nodes._step(node, heap[0])) < 0:
            heappop(heap)
    except TypeError:
        return sorted_branches(nodes, node)[0]
    nodes.heaps[node] = heap
    return nodes.alphabet.symbols[nodes.alphabet.key_of(heap[0], False)], child
