"""Marking a result on the sketch of its graph."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence, Set
from decimal import Decimal
from functools import singledispatch
from itertools import islice
from numbers import Rational
from typing import Any

from graphkit._core.aliases import Label, Number
from graphkit._core.path import weight_of_path
from graphkit.algorithms._weighted_result import weight_used
from graphkit.algorithms.flows import MaxFlow, MinCut
from graphkit.algorithms.matching import Assignment, Matching, WeightedMatching
from graphkit.algorithms.mincost import MinCostFlow
from graphkit.algorithms.paths import Path, ShortestPaths
from graphkit.algorithms.paths._results import last_edge, weight_of_search
from graphkit.algorithms.spanning import SpanningTree
from graphkit.drawing._columns import has_column, has_edge_ids
from graphkit.drawing._limits import BOXED_VERTICES
from graphkit.drawing._scales import paint
from graphkit.drawing._sketch import Mark, Sketch
from graphkit.drawing._style import BLUE, FAINT, FAINT_INK, ORANGE, PLAIN, RED, Colour, filled, nth_colour
from graphkit.drawing._text import number, shown
from graphkit.errors import EdgeNotFoundError, InvalidValueError
from graphkit.protocol import Edge, Graph, Weight
from graphkit.trees import Tree

_MAX_ITEMS = 10_000


def weight_shown(highlight: object, graph: Graph[Label]) -> Weight:
    """The `weight=` that a highlight was found with: of several paths, the first's.

    A search reads only some edges, so its function may fail on the others. That is not called again.
    """
    first = highlight[0] if isinstance(highlight, (list, tuple)) and highlight else highlight
    if not isinstance(first, (Path, ShortestPaths)):
        return weight_used(first)
    weight = weight_of_path(first) if isinstance(first, Path) else weight_of_search(first)
    return weight if weight == 1 or has_column(graph, "edge", weight) else None


def mark(sketch: Sketch, highlight: object) -> None:
    """Fade the whole sketch, then bring out what the highlight names."""
    for vertex in sketch.vertices:
        vertex.style.update(color=FAINT_INK, fillcolor=FAINT.fill)
    for edge in sketch.edges:
        edge.style.update(color=FAINT.line, fontcolor=FAINT_INK)
    _mark(highlight, sketch)


def _fill(sketch: Sketch, labels: Iterable[Label], colour: Colour) -> None:
    for label in labels:
        _fill_mark(sketch.vertex(label), colour)


def _fill_mark(vertex: Mark, colour: Colour) -> None:
    vertex.colour = colour
    vertex.style.update(filled(colour))


def _stroke(edge: Mark, colour: Colour, width: object = 2.4) -> None:
    edge.colour = None if colour is PLAIN else colour
    edge.style.update(color=colour.line, fontcolor=colour.line, penwidth=width)


def _choose(sketch: Sketch, edge_ids: Iterable[int], colour: Colour) -> None:
    """Bring out some edges and their ends."""
    for position in map(sketch.position, edge_ids):
        _stroke(sketch.edges[position], colour)
        _fill(sketch, sketch.packed.edge(position)[:2], colour)


def _follow(sketch: Sketch, edge_id: int, u: Label, v: Label, colour: Colour) -> None:
    """Bring out an edge, checking that it joins `u` and `v`. That catches most results of another graph."""
    if {u, v} != set(sketch.packed.edge(sketch.position(edge_id))[:2]):
        raise EdgeNotFoundError(
            f"edge {edge_id} does not join {u!r} and {v!r}; is the highlight of this graph?"
        )
    _choose(sketch, [edge_id], colour)


@singledispatch
def _mark(highlight: object, sketch: Sketch) -> None:
    """Mark a collection, by the type of its items. Each kind of result registers a function of its own below."""
    items: list[Any] = [None]
    if isinstance(highlight, Iterable) and not isinstance(highlight, (str, bytes)):
        items = list(islice(highlight, _MAX_ITEMS + 1))
    if len(items) > _MAX_ITEMS:
        raise InvalidValueError(f"a highlight has at most {_MAX_ITEMS:,} items; pass the first few")
    if all(isinstance(item, Edge) for item in items):
        for u, v, _, edge_id in items:
            _follow(sketch, edge_id, u, v, BLUE)
    elif all(isinstance(item, Path) for item in items):
        _paths(items, sketch)
    elif all(isinstance(item, (list, Set)) for item in items):
        _groups(items, sketch)
    else:  # A flat list is ambiguous: it may hold vertices, or the ids of edges.
        raise InvalidValueError(
            f"cannot highlight this {type(highlight).__name__}; pass a result such as a Path or components, "
            "vertices as a set, or edges as map(graph.edge, ids)"
        )


@_mark.register(Path)
def _path(path: Path[Label], sketch: Sketch) -> None:
    _paths([path], sketch)


def _paths(paths: list[Path[Label]], sketch: Sketch) -> None:
    """An edge on several paths gets a strand in the colour of each."""
    strands: dict[int, list[str]] = {}
    for n, path in reversed(list(enumerate(paths))):
        _fill(sketch, path.vertices, nth_colour(n))
        for end in path.vertices[:1] + path.vertices[-1:]:
            sketch.vertex(end).is_end = True
        for edge_id, u, v in zip(path.edges, path.vertices, path.vertices[1:]):
            _follow(sketch, edge_id, u, v, nth_colour(n))
            strands.setdefault(edge_id, []).insert(0, nth_colour(n).line)
    for edge_id, colours in strands.items():
        sketch.edge(edge_id).style["color"] = ":".join(list(dict.fromkeys(colours))[:4])
    lengths = ", ".join(number(path.length) for path in paths)
    sketch.caption = shown(f"path of length {lengths}" if len(paths) == 1 else f"paths of lengths {lengths}")


@_mark.register(ShortestPaths)
def _search(search: ShortestPaths[Label], sketch: Sketch) -> None:
    for v, distance in search.distance.items():
        sketch.vertex(v).notes.append(number(distance))
        if (u := search.parent[v]) is not None:
            _follow(sketch, last_edge(search, v), u, v, BLUE)
        sketch.vertex(v).is_end = u is None
    _fill(sketch, (v for v, u in search.parent.items() if u is None), ORANGE)
    sketch.caption = "search tree" + ", with distances" * (not sketch.is_crowded())


@_mark.register(Tree)
def _tree(tree: Tree[Label], sketch: Sketch) -> None:
    """A `Tree` has edge ids of its own, so its edges are found by their ends: the lightest, of parallel ones."""
    packed, lightest = sketch.packed, {}
    edges = map(packed.edge, range(packed.edge_count))
    for u, v, _, edge_id in sorted(edges, key=lambda edge: edge.weight, reverse=True):
        lightest[u, v] = edge_id
        if not packed.directed:
            lightest[v, u] = edge_id
    for v in tree:
        if (u := tree.parent(v)) is not None:
            if (u, v) not in lightest:
                raise EdgeNotFoundError(f"the highlight leads from {u!r} to {v!r}, and the graph does not")
            _choose(sketch, [lightest[u, v]], BLUE)
    _fill(sketch, [tree.root], ORANGE)


def _flow(flow: Mapping[int, Number], sketch: Sketch) -> None:
    """Write flow/capacity, and widen each edge with its flow. An undirected edge points the way that it flows."""
    most = max(map(abs, flow.values()), default=0)
    for edge_id, amount in flow.items():
        position = sketch.position(edge_id)
        edge, texts = sketch.edges[position], (number(abs(amount)), number(sketch.weights[position]))
        edge.text = "/".join(f"({text})" if "/" in text else text for text in texts)
        if amount:
            _stroke(edge, BLUE, 1.4 + round(float(abs(amount) / most), 1) * 2)
            forward = (amount > 0) == (sketch.ends[position][0] == sketch.packed.ends[2 * position])
            edge.style["dir"] = "forward" if forward else "back"


def _cut(cut: MaxFlow[Label] | MinCut[Label], sketch: Sketch) -> None:
    _fill(sketch, sketch.packed.labels, PLAIN)
    _fill(sketch, cut.source_side, BLUE)
    for edge in map(sketch.edge, cut.cut_edges):
        _stroke(edge, RED, edge.style.get("penwidth", 2.4))


@_mark.register(MaxFlow)
def _max_flow(result: MaxFlow[Label], sketch: Sketch) -> None:
    _flow(result.flow, sketch)
    _cut(result, sketch)
    sketch.caption = f"maximum flow {number(result.value)}, with the minimum cut in red"


@_mark.register(MinCut)
def _min_cut(cut: MinCut[Label], sketch: Sketch) -> None:
    _cut(cut, sketch)
    sketch.caption = f"cut of value {number(cut.value)}"


@_mark.register(MinCostFlow)
def _min_cost_flow(result: MinCostFlow[Label], sketch: Sketch) -> None:
    _choose(sketch, (edge_id for edge_id, amount in result.flow.items() if amount), BLUE)
    _flow(result.flow, sketch)
    sketch.caption = f"flow of cost {number(result.cost)}"


@_mark.register(Matching)
@_mark.register(WeightedMatching)
@_mark.register(Assignment)
def _matching(matching: Matching[Label] | WeightedMatching[Label] | Assignment, sketch: Sketch) -> None:
    if len(matching.edges) != len(matching.pairs):
        raise InvalidValueError("this assignment was made on a matrix, and has no edges to highlight")
    for edge_id, (u, v) in zip(matching.edges, matching.pairs):
        _follow(sketch, edge_id, u, v, BLUE)
    cost = f" and cost {number(matching.cost)}" if isinstance(matching, Assignment) else ""
    weight = f" and weight {number(matching.weight)}" if isinstance(matching, WeightedMatching) else ""
    sketch.caption = f"matching of size {len(matching.pairs)}{cost}{weight}"


@_mark.register(SpanningTree)
def _spanning_tree(tree: SpanningTree, sketch: Sketch) -> None:
    _choose(sketch, tree.edges, BLUE)
    kind = "Steiner" if hasattr(tree, "terminals") else "spanning"
    sketch.caption = f"{kind} tree of weight {number(tree.weight)}"


@_mark.register(Set)
def _vertices(labels: Set[Label], sketch: Sketch) -> None:
    _fill(sketch, labels, BLUE)


@_mark.register(Mapping)
def _values(values: Mapping[Label, Number], sketch: Sketch) -> None:
    """Write each vertex's value. Integers, such as colours and core numbers, group the vertices; others shade them."""
    if has_edge_ids(sketch, values):
        paint(sketch, sketch.edges, {sketch.position(key): value for key, value in values.items()}, "")
        return
    groups: dict[int, list[Label]] = {}
    for u, value in values.items():
        numeric = isinstance(value, (Rational, float, Decimal)) and value == value
        sketch.vertex(u).notes.append(number(value) if numeric else shown(value))
        if isinstance(value, int):
            groups.setdefault(value, []).append(u)
    _fill(sketch, values, BLUE)
    if sum(map(len, groups.values())) == len(values):
        _groups([groups[value] for value in sorted(groups)], sketch)
    else:
        if len(sketch.vertices) > BOXED_VERTICES:  # The legend is enough in a large picture.
            for u in values:
                sketch.vertex(u).notes.pop()
        paint(sketch, sketch.vertices, {sketch.packed.number(u): value for u, value in values.items()}, "")


def _groups(groups: Sequence[Iterable[Label]], sketch: Sketch) -> None:
    """A colour for each group and the edges within it. A vertex in several, such as a cut vertex, gets none."""
    member_of: list[set[int]] = [set() for _ in sketch.vertices]
    for n, group in enumerate(groups):
        for u in map(sketch.packed.number, group):
            member_of[u].add(n)
            _fill_mark(sketch.vertices[u], nth_colour(n) if len(member_of[u]) == 1 else PLAIN)
    for (u, v), edge in zip(sketch.ends, sketch.edges):
        shared = member_of[u] & member_of[v]
        _stroke(edge, nth_colour(min(shared)) if shared else PLAIN, 1.8 if shared else 0.8)
