"""A picture in which vertices are dots at known points, edges are straight, and labels go where there is room."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator
from math import hypot, sqrt

from graphkit.drawing import _limits
from graphkit.drawing._graphviz import markup, statement
from graphkit.drawing._sketch import Mark, Point, Sketch
from graphkit.drawing._style import FAINT, FAINT_INK, INK, PLAIN, RED, defaults

_FONT = 10  # Lengths are in points, of which an inch has 72.
_MOST_LABELS = 80  # unless the user gave them
_MARGIN = 12
_ROOMY = 9  # A dot of this radius has its label on it.


class _Room:
    """The parts of the picture that labels have taken, in squares as high as a line of text."""

    def __init__(self) -> None:
        self._taken: set[tuple[int, int]] = set()

    def take(self, text: str, x: float, y: float) -> bool:
        """Take the room for a text that is centred on a point, if that is free."""
        lines = text.split("\n")
        wide, high = 0.3 * _FONT * max(map(len, lines)) + 2, 0.6 * _FONT * len(lines)
        columns, rows = (
            range(int((at - half) // 4), int((at + half) // 4) + 1) for at, half in ((x, wide), (y, high))
        )
        squares = {(column, row) for column in columns for row in rows}
        is_free = self._taken.isdisjoint(squares)
        if is_free:
            self._taken |= squares
        return is_free


class Dots:
    """A sketch, scaled to a page. With `as_cells`, the points are a grid's, and each vertex fills its square."""

    def __init__(self, sketch: Sketch, points: list[Point], as_cells: bool) -> None:
        self._sketch, self._as_cells = sketch, as_cells
        count = len(points)
        # Graphviz gives its own edges arrows, and keeps parallel ones apart. For a large map that takes too long.
        self._is_large = count > _limits.MAX_VERTICES or len(sketch.edges) > _limits.MAX_EDGES
        # The difference of two halves cannot overflow.
        xs, ys = [x / 2 for x, _ in points] or [0.0], [y / 2 for _, y in points] or [0.0]
        left, bottom = min(xs), min(ys)
        span = max(max(xs) - left, max(ys) - bottom) or 0.5
        side = min(48 * span, 1000) if as_cells else min(240 + 36 * sqrt(count), 1000)
        self._radius = side / span / 4 if as_cells else min(max(56 / sqrt(count + 1), 1.2), 5)
        margin = self._radius if as_cells else _MARGIN
        self._points = [
            (margin + (x - left) / span * side, margin + (y - bottom) / span * side) for x, y in zip(xs, ys)
        ][:count]
        self._corner = tuple(2 * margin + (max(axis) - min(axis)) / span * side for axis in (xs, ys))

    def _radius_of(self, mark: Mark) -> float:
        if mark.size is not None and not self._as_cells:
            return max(1.8, 3.5 * self._radius * mark.size)
        return max(self._radius, 5) if mark.is_end else self._radius

    def _colour_of(self, mark: Mark) -> str:
        if self._as_cells and not mark.is_end:
            colour = mark.ground or mark.colour
            return colour.fill if colour else "#ffffff"
        return mark.colour.line if mark.colour else str(mark.style.get("color", PLAIN.line))

    def _shown_edges(self) -> list[int]:
        """The positions of the edges to draw, with those that stand out last. A grid needs no others."""
        edges = self._sketch.edges
        plain = [] if self._as_cells else [e for e, mark in enumerate(edges) if not mark.colour]
        return plain + [e for e, mark in enumerate(edges) if mark.colour]

    def _stroke_of(self, mark: Mark) -> tuple[str, float]:
        """An edge's colour and width. The more edges there are, the thinner and the more transparent they are."""
        count, colour = len(self._sketch.edges), str(mark.style.get("color", PLAIN.line))
        width = float(mark.style.get("penwidth", 1))  # type: ignore[arg-type]
        if width > 2 or count <= 200:  # Graphviz may draw a faded edge over one that stands out.
            return FAINT_INK + "70" if colour == FAINT.line else colour, width
        colour = FAINT_INK if colour == FAINT.line else colour  # Thin lines are pale enough.
        is_dense = count > 4 * len(self._points)
        return colour + ("38" if is_dense else "b0"), round(width * (0.45 if count > 2000 else 0.7), 2)

    def _background(self) -> Iterator[str]:
        """What is painted first, in the drawing operations of Graphviz's xdot."""
        points = [f"{x:.1f} {y:.1f}" for x, y in self._points]
        if self._as_cells:  # What no cell covers is wall.
            yield _rectangle(INK, 0, 0, *self._corner)
        if not self._is_large:
            return
        if self._as_cells:
            yield from self._painted_vertices()
        strokes: dict[tuple[str, float], dict[int, list[int]]] = {}
        style, targets = None, {}
        for position in self._shown_edges():
            (u, v), mark = self._sketch.ends[position], self._sketch.edges[position]
            if mark.style != style:
                style, targets = mark.style, strokes.setdefault(self._stroke_of(mark), {})
            targets.setdefault(u, []).append(v)
        for (colour, width), targets in strokes.items():
            yield f"{_operation('c', colour.partition(':')[0])} {_operation('S', f'setlinewidth({width})')}"
            for line in _polylines(targets):
                yield f"L {len(line)} {' '.join(map(points.__getitem__, line))}"
        if not self._as_cells:
            yield from self._painted_vertices()

    def _painted_vertices(self) -> Iterator[str]:
        """On a large map the edges show where the vertices are, so most get no dot."""
        yield _operation("S", "setlinewidth(0.3)")
        degrees = Counter(self._sketch.packed.ends)
        for u, (mark, (x, y)) in enumerate(zip(self._sketch.vertices, self._points)):
            colour, radius = self._colour_of(mark), self._radius_of(mark)
            if self._as_cells:
                yield _rectangle(colour, x - radius, y - radius, x + radius, y + radius)
            elif mark.colour or mark.size is not None or not degrees[u]:
                yield f"{_operation('c', colour)} {_operation('C', colour)} E {x:.1f} {y:.1f} {radius:.1f} {radius:.1f}"

    def _labels(self) -> tuple[set[int], set[int]]:
        """The vertices and the edges whose labels there is room for. Those that matter most choose first."""
        sketch, room, degrees = self._sketch, _Room(), Counter(self._sketch.packed.ends)
        is_quiet = self._is_large or self._as_cells
        vertices = [
            u
            for u, mark in enumerate(sketch.vertices)
            if mark.label_is != "optional" or mark.is_end or not is_quiet
        ]
        vertices.sort(
            key=lambda u: (sketch.vertices[u].is_end, sketch.vertices[u].weight_in_picture(), degrees[u]),
            reverse=True,
        )
        chosen: tuple[set[int], set[int]] = set(), set()
        for u in vertices:
            mark, (x, y) = sketch.vertices[u], self._points[u]
            is_wanted = mark.label() and (mark.label_is == "wanted" or len(chosen[0]) < _MOST_LABELS)
            if mark.label_is == "forced" or (
                is_wanted and room.take(mark.label(), x, self._label_height(u, y))
            ):
                chosen[0].add(u)
        few = len(sketch.edges) <= _limits.LABELLED_EDGES and not is_quiet
        # Of many edges that stand out, only a cut's have their labels.
        stand_out = [] if is_quiet else [e for e, mark in enumerate(sketch.edges) if mark.colour]
        notable = {e for e in stand_out if len(stand_out) <= _MOST_LABELS or sketch.edges[e].colour is RED}
        for position in reversed(self._shown_edges()):
            mark = sketch.edges[position]
            if mark.label_is != "optional" or few or position in notable:
                (x, y), (far_x, far_y) = (self._points[u] for u in sketch.ends[position])
                fits = mark.label() and hypot(far_x - x, far_y - y) > 4 * _FONT
                if mark.label_is == "forced" or (
                    fits and room.take(mark.label(), (x + far_x) / 2, (y + far_y) / 2)
                ):
                    chosen[1].add(position)
        return chosen

    def _label_height(self, u: int, y: float) -> float:
        """A label stands above its dot, or in its cell, or on a large dot."""
        mark = self._sketch.vertices[u]
        if (self._as_cells and not mark.is_end) or (mark.size and self._radius_of(mark) >= _ROOMY):
            return y
        return y + self._radius_of(mark) + 0.6 * _FONT * (mark.label().count("\n") + 1)

    def source(self) -> Iterator[str]:
        """The statements of DOT."""
        sketch, (vertices, edges) = self._sketch, self._labels()
        yield from defaults()
        # In a small graph, an edge that would pass through another vertex bends round it.
        bends = not (self._as_cells or sketch.is_crowded())
        placing = {
            "splines": "true" if bends else "line",
            "esep": "+6",
            "notranslate": "true",
            "overlap": "true",
        }
        yield statement("graph", {"layout": "nop", **placing})
        yield statement("graph", {"_background": " ".join(self._background())})
        if self._as_cells:
            yield statement("graph", {"outputorder": "nodesfirst"})
        yield from sketch.foot(for_dots=not self._as_cells)
        yield statement(
            "node", {"shape": "square" if self._as_cells else "circle", "fixedsize": "true", "label": ""}
        )
        yield statement("node", {"penwidth": 0.5, "fontsize": _FONT})
        yield statement(
            "edge", {"arrowsize": 0.5 if len(sketch.edges) <= 200 else 0.25, "fontsize": _FONT - 1}
        )
        drawn = vertices if self._is_large else range(len(self._points))
        # Those without a label first, and then from the top, so that no dot covers a label.
        for u in sorted(drawn, key=lambda u: (u in vertices, -self._points[u][1])):
            yield self._dot(u, u in vertices)
        if self._is_large:  # These two make the page as large as what is painted on it.
            for name, (x, y) in (("low", (0, 0)), ("high", self._corner)):
                yield statement(name, {"pos": f"{x:.1f},{y:.1f}", "style": "invis", "width": 0.02})
        for position in self._shown_edges():
            if not self._is_large:
                yield self._edge(position, position in edges)
            elif position in edges:
                x, y = (sum(axis) / 2 for axis in zip(*(self._points[u] for u in sketch.ends[position])))
                text = {
                    "label": sketch.edges[position].label(),
                    "shape": "plain",
                    "style": "",
                    "fixedsize": "false",
                }
                yield statement(f"e{position}", {"pos": f"{x:.1f},{y:.1f}", **text})

    def _dot(self, u: int, is_labelled: bool) -> str:
        mark, (x, y) = self._sketch.vertices[u], self._points[u]
        colour, width = self._colour_of(mark), round(self._radius_of(mark) / 36, 3)
        look = {
            "fillcolor": colour,
            "color": colour if self._as_cells else "white",
            "width": width,
            "height": width,
        }
        node = statement(f"v{u}", {"id": f"node{u + 1}", "pos": f"{x:.1f},{y:.1f}", **look})
        if not (is_labelled and mark.label()):
            return node
        cell = f'<td bgcolor="#ffffffb8">{markup(mark.label())}</td>'
        table = f'<table border="0" cellpadding="0" cellspacing="0"><tr>{cell}</tr></table>'
        return f'{node} v{u} [xlabel=<{table}>, xlp="{x:.1f},{self._label_height(u, y):.1f}"];'

    def _edge(self, position: int, is_labelled: bool) -> str:
        (u, v), mark = self._sketch.ends[position], self._sketch.edges[position]
        colour, thickness = self._stroke_of(mark)
        look = {**mark.style, "color": colour, "penwidth": thickness}
        if self._as_cells:  # It runs from centre to centre.
            look.update(headclip="false", tailclip="false")
        return statement(f"v{u} -> v{v}", {**look, "label": mark.label()} if is_labelled else look)


def _operation(code: str, text: str) -> str:
    return f"{code} {len(text)} -{text}"


def _rectangle(colour: str, *sides: float) -> str:
    left, bottom, right, top = (f"{side:.1f}" for side in sides)
    corners = f"{left} {bottom} {right} {bottom} {right} {top} {left} {top}"
    return f"{_operation('c', colour)} {_operation('C', colour)} P 4 {corners}"


def _polylines(targets: dict[int, list[int]]) -> Iterator[list[int]]:
    """Walks that use up some edges, given by their sources. Fewer, longer lines make a smaller file sooner."""
    for start, row in targets.items():
        while row:
            line = [start]
            while len(line) < 200 and (onward := targets.get(line[-1])):
                line.append(onward.pop())
            yield line
