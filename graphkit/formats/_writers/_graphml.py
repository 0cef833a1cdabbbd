"""Writing GraphML."""

from __future__ import annotations

from collections.abc import Iterator

from graphkit.formats import _tokens
from graphkit.formats._writers._export import Columns, Export
from graphkit.formats._writers._xml import DECLARATION, NOT_XML, escape, typed_texts


def write(export: Export) -> Iterator[str]:
    export.drop_all_but(edge_data=export.edge_data, vertex_data=export.vertex_data)
    texts = export.label_texts(NOT_XML)
    keys: list[str] = []
    vertex_data = _declare(export, "node", export.columns("vertex_data", unfit=NOT_XML), keys)
    edge_data = export.columns("edge_data", reserved="weight", unfit=NOT_XML)
    if export.needs_weights:
        weights = map(_tokens.number, export.weight_texts())
        edge_data = {"weight": dict(enumerate(weights)), **edge_data}
    edge_data = _declare(export, "edge", edge_data, keys)

    yield DECLARATION
    yield '<graphml xmlns="http://graphml.graphdrawing.org/xmlns">'
    if note := export.label_note(texts, has_names=True):
        yield f"  <!-- {note} -->"
    yield from keys
    yield f'  <graph edgedefault="{"directed" if export.directed else "undirected"}">'
    ids = list(map(escape, texts))
    for vertex, vertex_id in enumerate(ids):
        yield _element("node", f'id="{vertex_id}"', vertex_data, vertex)
    for edge, (u, v) in enumerate(zip(export.sources, export.targets)):
        yield _element("edge", f'source="{ids[u]}" target="{ids[v]}"', edge_data, edge)
    yield "  </graph>"
    yield "</graphml>"


def _declare(export: Export, domain: str, columns: Columns, keys: list[str]) -> Columns:
    """Add a key for each column, and return the columns as XML text under the keys' ids."""
    declared: Columns = {}
    for name, values in columns.items():
        key_id = f"d{len(keys)}"
        kind, declared[key_id] = typed_texts(export, name, values)
        keys.append(f'  <key id="{key_id}" for="{domain}" attr.name="{escape(name)}" attr.type="{kind}"/>')
    return declared


def _element(tag: str, attributes: str, columns: Columns, position: int) -> str:
    data = "".join(
        f'<data key="{key}">{texts[position]}</data>' for key, texts in columns.items() if position in texts
    )
    return f"    <{tag} {attributes}>{data}</{tag}>" if data else f"    <{tag} {attributes}/>"
