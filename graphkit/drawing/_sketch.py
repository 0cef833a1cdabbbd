"""A graph on its way to Graphviz: the attributes of each vertex and edge, which highlights may change."""

from __future__ import annotations

from collections.abc import Iterator
from functools import cached_property
from typing import Literal, NamedTuple

from graphkit._core.aliases import Label
from graphkit._rows import Packed
from graphkit.drawing import _limits, _text
from graphkit.drawing._graphviz import markup, statement
from graphkit.drawing._style import Colour, defaults
from graphkit.errors import EdgeNotFoundError, InvalidValueError
from graphkit.protocol import Weight

_LAYOUTS = ("dot", "neato", "sfdp", "fdp", "circo", "twopi")
_LAYER_SPACING, _OTHER_SPACING = {"nodesep": 0.3, "ranksep": 0.4}, {"overlap": "false", "sep": "+14"}
_LAYERED_EDGES = 80  # Past this, layers take long and stop helping.
_NEATO_VERTICES = 300

Point = tuple[float, float]


class Mark:
    """How one vertex or edge is drawn: its `text`, `notes` below that, and Graphviz's attributes."""

    colour: Colour | None = None  # if a highlight or a value has given it one
    ground: Colour | None = None  # of a grid's cell that costs more than others
    size: float | None = None  # of a vertex: its diameter, as a share of the greatest
    is_end = False  # whether a path or a search begins or ends at this vertex
    label_is: Literal["optional", "wanted", "forced"] = "optional"

    def __init__(self, text: str, **style: object) -> None:
        self.text, self.style = text, style
        self.notes: list[str] = []

    def label(self) -> str:
        return "\n".join(filter(None, [self.text, *self.notes]))

    def weight_in_picture(self) -> tuple[float, bool]:
        """How much it draws the eye."""
        return self.size or 0, self.colour is not None


class Legend(NamedTuple):
    """What some colours or sizes stand for."""

    title: str
    entries: list[tuple[Colour | None, str]]


class Sketch:
    """A `Mark` for each vertex, by its number in `packed`, and for each edge, by its position there.

    The DOT names a vertex by its number, so that no label can be taken for syntax.
    """

    def __init__(self, packed: Packed, weight: Weight) -> None:
        self.packed, self.weights = packed, packed.weights(weight)
        # A tree turns these to point away from its root.
        self.ends = list(zip(packed.ends[0::2], packed.ends[1::2]))
        self.vertices = list(map(Mark, _text.distinct(packed.labels)))
        weighted = len(self.weights) <= _limits.MAX_EDGES and any(value != 1 for value in self.weights)
        arrow = "forward" if packed.directed else "none"
        self.edges = [Mark(_text.number(value) if weighted else "", dir=arrow) for value in self.weights]
        # The edges are written, and a node's branches drawn, in this order.
        self.order = list(range(packed.edge_count))
        self.links: list[tuple[int, int, Mark]] = []  # arrows that are not edges of the graph
        self.rooted = False
        self.caption = ""
        self.legends: list[Legend] = []

    @cached_property
    def _positions(self) -> dict[int, int]:
        return dict(zip(self.packed.ids, range(self.packed.edge_count)))

    def vertex(self, label: Label) -> Mark:
        return self.vertices[self.packed.number(label)]

    def position(self, edge_id: int) -> int:
        if edge_id not in self._positions:
            raise EdgeNotFoundError(f"the highlight has edge {edge_id}, which is not in the graph")
        return self._positions[edge_id]

    def edge(self, edge_id: int) -> Mark:
        return self.edges[self.position(edge_id)]

    def is_crowded(self) -> bool:
        """Whether it has too much for each vertex to be a box with its label in it."""
        return len(self.vertices) > _limits.BOXED_VERTICES or len(self.edges) > _limits.BOXED_EDGES

    def layout(self, wanted: str | None) -> str:
        """The Graphviz engine. Layers show a hierarchy or a direction, so other graphs get springs."""
        if wanted is None:
            if self.rooted or (self.packed.directed and 0 < len(self.edges) <= _LAYERED_EDGES):
                return "dot"
            return "neato" if len(self.vertices) <= _NEATO_VERTICES else "sfdp"
        if wanted not in _LAYOUTS:
            raise InvalidValueError(f"layout must be None or one of {list(_LAYOUTS)}, not {wanted!r}")
        return wanted

    def packing(self, layout: str) -> dict[str, object]:
        """Fitting many components tightly takes far longer than laying them out."""
        return {"packmode": "array"} if layout == "sfdp" else {}

    def foot(self, for_dots: bool = False) -> Iterator[str]:
        """The statement for the caption and the legends. A dot is filled with the colour of a box's outline."""
        if self.legends:
            rows = [markup(self.caption), *(_legend_table(legend, for_dots) for legend in self.legends)]
            cells = "".join(f"<tr><td>{row or ' '}</td></tr>" for row in rows)
            yield f'graph [label=<<table border="0">{cells}</table>>];'
        elif self.caption:
            yield statement("graph", {"label": f" \n{self.caption}"})

    def source(self, layout: str) -> Iterator[str]:
        """The statements of DOT, for a picture in which Graphviz places a box for each vertex."""
        yield from defaults()
        spacing = _LAYER_SPACING if layout == "dot" else _OTHER_SPACING
        order = {"ordering": "out"} if self.rooted else {"rankdir": "LR"}
        yield statement("graph", {"layout": layout, **spacing, **order, **self.packing(layout)})
        yield from self.foot()
        yield statement("edge", {"len": 1.4})
        short = all(len(mark.label()) <= 3 for mark in self.vertices)
        shape = {"shape": "circle", "margin": 0.02} if short else {"shape": "box", "style": "filled,rounded"}
        yield statement("node", {"width": 0.4, "height": 0.4, "margin": "0.12,0.05", **shape})
        for u, mark in enumerate(self.vertices):
            yield statement(f"v{u}", {"label": mark.label(), **mark.style})
        few = self.rooted or len(self.edges) <= _limits.LABELLED_EDGES
        for u, v, mark in [*((*self.ends[e], self.edges[e]) for e in self.order), *self.links]:
            is_shown = mark.label() and (few or mark.colour or mark.label_is != "optional")
            yield statement(
                f"v{u} -> v{v}{_edge_label(mark.label(), layout) if is_shown else ''}", mark.style
            )


def _edge_label(text: str, layout: str) -> str:
    """The attribute for an edge's text. Only layers leave room beside the line, so elsewhere the text covers it."""
    if layout == "dot":
        return statement("", {"label": f" {text} "}).removesuffix(";")
    cell = f'<td bgcolor="white">{markup(text)}</td>'
    return f' [label=<<table border="0" cellpadding="0" cellspacing="0"><tr>{cell}</tr></table>>]'


def _legend_table(legend: Legend, for_dots: bool) -> str:
    cells = [f"<td>{markup(legend.title)}:</td>"] if legend.title else []
    for colour, text in legend.entries:
        if colour:
            fill = colour.line if for_dots else colour.fill
            cells.append(f'<td width="14" border="2" color="{colour.line}" bgcolor="{fill}"></td>')
        cells.append(f"<td>{markup(text)} </td>")
    return f'<table border="0" cellpadding="1"><tr>{"".join(cells)}</tr></table>'
