"""Writing GEXF 1.2, the version that most programs open."""

from __future__ import annotations

from collections.abc import Iterator
from math import isfinite

from graphkit.formats import _tokens
from graphkit.formats._writers._export import Columns, Export
from graphkit.formats._writers._xml import DECLARATION, NOT_XML, escape, typed_texts

_NAMESPACE = "http://www.gexf.net/1.2draft"
_DOUBLES = {"inf": "INF", "-inf": "-INF", "nan": "NaN"}  # As XML Schema spells them.


def write(export: Export) -> Iterator[str]:
    export.drop_all_but(edge_data=export.edge_data, vertex_data=export.vertex_data)
    texts = export.label_texts(NOT_XML)
    vertex_data = export.columns("vertex_data", unfit=NOT_XML)
    axes = {name: typed_texts(export, name, values)[1] for name, values in _take_axes(vertex_data).items()}
    declarations: list[str] = []
    vertex_data = _declare(export, "node", vertex_data, declarations)
    edge_data = export.columns("edge_data", reserved="weight", unfit=NOT_XML)
    edge_data = _declare(export, "edge", edge_data, declarations)
    weights = export.weight_texts() if export.weighted else None

    yield DECLARATION
    yield f'<gexf xmlns="{_NAMESPACE}" xmlns:viz="{_NAMESPACE}/viz" version="1.2">'
    if note := export.label_note(texts, has_names=True):
        yield f"  <!-- {note} -->"
    if len(axes) == 2:  # The schema demands all three.
        axes["z"] = dict.fromkeys(axes["x"], "0.0")
        yield f"  <!-- {_tokens.FLAT} -->"
    yield f'  <graph defaultedgetype="{"directed" if export.directed else "undirected"}" mode="static">'
    yield from declarations
    ids = list(map(escape, texts))
    yield "    <nodes>"
    for vertex, text in enumerate(ids):
        position = "".join(f' {axis}="{values[vertex]}"' for axis, values in axes.items() if vertex in values)
        inside = _values(vertex_data, vertex) + (position and f"<viz:position{position}/>")
        yield _element("node", f'id="{text}" label="{text}"', inside)
    yield "    </nodes>"
    yield "    <edges>"
    for edge, (u, v) in enumerate(zip(export.sources, export.targets)):
        weight = f' weight="{_DOUBLES.get(weights[edge], weights[edge])}"' if weights else ""
        attributes = f'id="{edge}" source="{ids[u]}" target="{ids[v]}"{weight}'
        yield _element("edge", attributes, _values(edge_data, edge))
    yield "    </edges>"
    yield "  </graph>"
    yield "</gexf>"


def _take_axes(columns: Columns) -> Columns:
    """Take out `x`, `y` and perhaps `z`, if they are positions."""

    def is_axis(name: str) -> bool:
        values = columns.get(name, {})
        numeric = all(type(x) is int or (type(x) is float and isfinite(x)) for x in values.values())
        return bool(values) and numeric and values.keys() == columns.get("x", {}).keys()

    if not (is_axis("x") and is_axis("y")):
        return {}
    return {name: columns.pop(name) for name in ("xyz" if is_axis("z") else "xy")}


def _declare(export: Export, domain: str, columns: Columns, lines: list[str]) -> Columns:
    """Add the declaration of each column, and return the columns as XML text under their ids."""
    declared: Columns = {}
    if columns:
        lines.append(f'    <attributes class="{domain}" mode="static">')
        for name, values in columns.items():
            kind, texts = typed_texts(export, name, values)
            if kind == "double":
                texts = {key: _DOUBLES.get(text, text) for key, text in texts.items()}
            key_id = f"{domain[0]}{len(declared)}"
            lines.append(f'      <attribute id="{key_id}" title="{escape(name)}" type="{kind}"/>')
            declared[key_id] = texts
        lines.append("    </attributes>")
    return declared


def _values(columns: Columns, at: int) -> str:
    values = "".join(
        f'<attvalue for="{key}" value="{texts[at]}"/>' for key, texts in columns.items() if at in texts
    )
    return values and f"<attvalues>{values}</attvalues>"


def _element(tag: str, attributes: str, inside: str) -> str:
    return f"      <{tag} {attributes}>{inside}</{tag}>" if inside else f"      <{tag} {attributes}/>"
