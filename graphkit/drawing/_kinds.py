"""The first sketch of each kind of graph: networks with their terminals, trees and tries from their roots."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from itertools import islice
from typing import Any, Protocol, TypeVar, cast

from graphkit._core.aliases import Label
from graphkit._rows import Packed, is_stored, pack
from graphkit.drawing import _text
from graphkit.drawing._limits import MAX_VERTICES
from graphkit.drawing._sketch import Mark, Sketch
from graphkit.drawing._style import BLUE, ORANGE, filled
from graphkit.errors import InvalidValueError, LimitError
from graphkit.graphs import FlowNetwork
from graphkit.protocol import Edge, Graph, Weight
from graphkit.trees import Tree
from graphkit.tries import AhoCorasick, Trie, XorTrie

_T = TypeVar("_T")


def sketch_of(graph: Graph[Label], max_vertices: int, max_edges: int, weight: Weight) -> Sketch:
    """Sketch a graph. One that is past a limit is refused as soon as that shows, so it may be endless."""
    sketch = Sketch(_pack_within(graph, max_vertices, max_edges), weight)
    if isinstance(graph, FlowNetwork):
        _network(sketch, graph)
    elif isinstance(graph, Tree):
        _tree(sketch, graph)
    elif isinstance(graph, XorTrie):
        _xor_trie(sketch, graph)
    elif isinstance(graph, (Trie, AhoCorasick)):
        _word_trie(sketch, graph)
    return sketch


class _Limited:
    """Shows another graph, and raises a `LimitError` once too many vertices or edges have been read from it."""

    def __init__(self, graph: Graph[Label], vertices: int, edges: int) -> None:
        self.directed, self._graph = graph.directed, graph
        self._vertices, self._arcs = vertices, edges if graph.directed else 2 * edges
        self._limits = vertices, edges

    def _at_most(self, count: int, items: Iterable[_T]) -> list[_T]:
        found = list(islice(items, count + 1))
        if len(found) > count:
            raise too_large(*self._limits)
        return found

    def vertices(self) -> list[Label]:
        return self._at_most(self._vertices, self._graph.vertices())

    def out_edges(self, u: Label) -> list[Edge[Label]]:
        row = self._at_most(self._arcs, self._graph.out_edges(u))
        self._arcs -= len(row)
        return row

    @property
    def edge_data(self) -> Mapping[str, Mapping[int, object]]:
        return getattr(self._graph, "edge_data", {})


class _Counted(Protocol):
    """A built-in graph, which knows its size without being packed."""

    @property
    def vertex_count(self) -> int: ...

    @property
    def edge_count(self) -> int: ...


def too_large(vertices: int, edges: int) -> LimitError:
    advice = "draw a subgraph" + ", or give positions=" * (vertices == MAX_VERTICES)
    return LimitError(f"a picture holds at most {vertices:,} vertices and {edges:,} edges; {advice}")


def _pack_within(graph: Graph[Label], vertices: int, edges: int) -> Packed:
    if not isinstance(graph, Graph):
        raise InvalidValueError(f"draw takes a Graph, not a {type(graph).__name__}; see view and read")
    packed = None if is_stored(graph) else pack(_Limited(graph, vertices, edges))
    counted = cast("_Counted", graph) if packed is None else packed
    if counted.vertex_count > vertices or counted.edge_count > edges:
        raise too_large(vertices, edges)
    return pack(graph) if packed is None else packed


def _network(sketch: Sketch, network: FlowNetwork[Label]) -> None:
    for edge_id, capacity, mark in zip(sketch.packed.ids, sketch.weights, sketch.edges):
        mark.text = _text.number(capacity)
        for name, word in (("lower", "at least"), ("cost", "cost")):
            if value := network.edge_data[name][edge_id]:
                mark.notes.append(f"{word} {_text.number(value)}")
    for u, amount in network.supply.items():
        if amount:
            sketch.vertex(u).notes.append(("+" if amount > 0 else "") + _text.number(amount))
    for u in (network.source, network.sink):
        if u is not None:
            sketch.vertex(u).style["peripheries"] = 2


def _tree(sketch: Sketch, tree: Tree[Label]) -> None:
    sketch.rooted, labels = True, sketch.packed.labels
    sketch.ends = [(u, v) if tree.parent(labels[v]) == labels[u] else (v, u) for u, v in sketch.ends]


def _hang_trie(
    sketch: Sketch, trie: Trie[Any, Any] | XorTrie | AhoCorasick, steps: dict[int, str], words: dict[int, str]
) -> None:
    """Write on each edge the step into its child, and in each node the word that ends there, if one does."""
    sketch.rooted, nodes = True, sketch.packed.labels
    for node, mark in zip(nodes, sketch.vertices):
        mark.text = words.get(node, "")
        if trie.is_terminal(node):
            mark.style.update(filled(BLUE), shape="box", style="filled,rounded", height=0.3)
        else:
            mark.style.update(shape="circle", width=0.18, height=0.18, margin=0)
    for (_, child), mark in zip(sketch.ends, sketch.edges):
        mark.text = steps[nodes[child]]
    sketch.order = sorted(sketch.order, key=lambda position: sketch.edges[position].text)


def _xor_trie(sketch: Sketch, trie: XorTrie) -> None:
    steps, words = {}, {}
    for parent, child in map(sketch.packed.decode, sketch.ends):
        digits = trie.prefix(child)
        steps[child] = _text.shown(digits[len(trie.prefix(parent)) :])
        if trie.is_terminal(child):
            value = int(digits or "0", 2)
            words[child] = _text.number(value) + (f" ×{trie.count(value)}" if trie.count(value) > 1 else "")
    _hang_trie(sketch, trie, steps, words)


def _word_trie(sketch: Sketch, trie: Trie[Any, Any] | AhoCorasick) -> None:
    steps, words, of_bytes = {}, {}, False
    for word in trie.patterns if isinstance(trie, AhoCorasick) else trie:
        value = None if isinstance(trie, AhoCorasick) else trie[word]
        node, of_bytes = cast("int", trie.node(word)), isinstance(word, bytes)
        words[node] = _text.shown(word, str if word else repr) + (
            "" if value is None else f"\n{_text.shown(value)}"
        )
    for node in sketch.packed.labels:
        for symbol, child in trie.transitions(node).items():
            steps[child] = _symbol(symbol, of_bytes)
    _hang_trie(sketch, trie, steps, words)
    if isinstance(trie, AhoCorasick):
        _suffix_links(sketch, trie)


def _symbol(symbol: Any, is_byte: bool) -> str:
    return repr(bytes([symbol]))[2:-1] if is_byte else "␣" if symbol == " " else _text.shown(symbol)


def _suffix_links(sketch: Sketch, automaton: AhoCorasick) -> None:
    """Draw the suffix links, except those to the root: most lead there, and they would hide the others."""
    number = sketch.packed.number
    for node in automaton.vertices():
        if link := automaton.suffix_link(node):
            mark = Mark("", color=ORANGE.line, style="dashed", constraint="false")
            sketch.links.append((number(node), number(link), mark))
    if sketch.links:
        sketch.caption = "dashed: suffix links, except to the root"
