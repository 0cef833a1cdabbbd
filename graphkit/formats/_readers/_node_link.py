"""Node-link JSON, as D3 and NetworkX use it: which ids the links mean, and the graph that they make."""

from __future__ import annotations

from graphkit._core.aliases import Label
from graphkit.errors import FormatError
from graphkit.formats import _tokens
from graphkit.formats._input._file import Input
from graphkit.formats._readers._document import Document
from graphkit.formats._readers._json_dialects import NodeLink
from graphkit.formats._readers._records import Records, Value


def read(content: NodeLink, file: Input) -> Records:
    document = Document(file)
    nodes = [dict(node) if isinstance(node, dict) else {"id": node} for node in content.nodes or ()]
    links = [_as_object(link) for link in content.links]
    ends = [_ends(link, edge) for edge, link in enumerate(links)]
    ids = (
        [*dict.fromkeys(end for pair in ends for end in pair)] if content.nodes is None else _ids(nodes, ends)
    )
    for vertex, vertex_id in enumerate(ids):
        document.add_vertex(vertex_id, nodes[vertex] if nodes else {}, None)
    meant = _numbered_ends(ids, ends, file)
    for edge, (link, pair) in enumerate(zip(links, ends)):
        u, v = (meant.get(end, end) if type(end) is int else end for end in pair)
        document.add_edge(u, v, link, None, edge in content.two_way)
    if content.has_keys:
        document.drop_parallel_keys()
    records = document.records(
        ids,
        directed=False,
        label_from=() if content.ids_are_labels else ("name", "label"),
        weight_from=("weight", "value"),
    )
    records.directed, records.direction_is_assumed = content.directed, not content.is_stated
    return records


def _as_object(link: Value) -> Value:
    """A link may be just a list: its two ends, and perhaps its weight or its attributes."""
    if not (isinstance(link, list) and len(link) in (2, 3)):
        return link
    rest = {} if len(link) == 2 else link[2] if isinstance(link[2], dict) else {"value": link[2]}
    return {**rest, "source": link[0], "target": link[1]}


def _numbered_ends(ids: list[Label], ends: list[tuple[Label, Label]], file: Input) -> dict[int, Label]:
    """Where links have integer ends but no node has an integer id, the id that each such end refers to.

    The end 3 means the id "3" if all the ends match ids in that way, and otherwise the node at position 3.
    """
    if any(type(vertex_id) is int for vertex_id in ids):
        return {}
    numbers = {end for pair in ends for end in pair if type(end) is int}
    by_position = {end: ids[end] for end in numbers if 0 <= end < len(ids)}
    by_digits = {end: _tokens.integer_text(end) for end in numbers}
    if not set(by_digits.values()) <= set(ids):
        return by_position
    if len(by_position) == len(numbers) and by_position != by_digits:
        file.notices.append("the links' integers were read as the nodes' ids, not as their positions")
    return by_digits


def _ends(link: Value, edge: int) -> tuple[Label, Label]:
    """Take the source and the target out of a link."""
    for first, second in (("source", "target"), ("from", "to")):
        if isinstance(link, dict) and first in link and second in link:
            return _end(link.pop(first), edge), _end(link.pop(second), edge)
    raise FormatError(f'edge {edge} needs a "source" and a "target"')


def _end(end: Value, edge: int) -> Label:
    """The id at one end of a link. A dump from a running D3 has the whole node there."""
    return as_label(end.get("id", end.get("index", end)) if isinstance(end, dict) else end, f"edge {edge}")


def _ids(nodes: list[dict[str, Value]], ends: list[tuple[Label, Label]]) -> list[Label]:
    """What the links call the nodes: their ids, else their names, else their positions."""
    named = any(isinstance(end, str) for pair in ends for end in pair)
    for key in ("id", "name", "label") if named else ("id",):
        if any(key in node for node in nodes):
            return [as_label(node.pop(key, None), f"node {at}") for at, node in enumerate(nodes)]
    return list(range(len(nodes)))


def as_label(value: Value, owner: str) -> Label:
    """An id as a label, with tuples for lists. Loading has limited their depth, so the recursion is safe."""
    if isinstance(value, list):
        return tuple(None if part is None else as_label(part, owner) for part in value)
    if value is None or isinstance(value, dict) or value != value:
        raise FormatError(f"{owner} has {_tokens.shown(value)} where an id belongs")
    return value
