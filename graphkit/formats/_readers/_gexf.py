"""Reading GEXF, Gephi's format, in versions 1.0 to 1.3. Nested nodes are flattened."""

from __future__ import annotations

import re

from graphkit.errors import FormatError
from graphkit.formats import _tokens
from graphkit.formats._input._file import Input
from graphkit.formats._readers._document import store, text_ids
from graphkit.formats._readers._records import Records, Value
from graphkit.formats._readers._xml import Element, Key, XmlReader, typed

# Whether each kind of edge can be walked both ways. The last three are GEXF 1.0's.
_TWO_WAY = {"directed": False, "undirected": True, "mutual": True, "dir": False, "sim": True, "dou": True}
_TIMES = ("start", "end", "startopen", "endopen", "timestamp", "timestamps", "intervals")


def read(file: Input) -> Records:
    reader = _Reader(file)
    reader.parse()
    return reader.records()


class _Reader(XmlReader):
    def __init__(self, file: Input) -> None:
        super().__init__(file, "gexf")
        self.keys: dict[tuple[str, str], Key] = {}  # By domain and id.
        self.graph: Element | None = None
        self.owners: list[Element] = []  # The open nodes and edges.
        self.text: list[str] = []
        self.changing: dict[str, int] = {}  # The attributes that have several values, each with a line.

    def characters(self, text: str) -> None:
        if self.open[-1].tag == "default":
            self.text.append(text)

    def start(self, element: Element) -> None:
        tag = element.tag
        if tag == "attvalue" and self.owners:
            self._take_value(element, self.owners[-1])
        elif tag in ("node", "edge"):
            if self.graph is None:
                raise FormatError(f"<{tag}> is outside any <graph>", element.line)
            if tag == "node":
                self.document.add_vertex(element.required("id"), {}, element.line)
            self.owners.append(element)
        elif tag == "graph":
            if self.graph:
                raise FormatError("a GEXF file has only one <graph>", element.line)
            self.graph = element
        elif tag == "attribute":
            domain, key_id = self.open[-2].attributes.get("class", "node"), element.required("id")
            name, kind = element.attributes.get("title", key_id), element.attributes.get("type", "string")
            element.data["key"] = self.keys[domain, key_id] = Key(name, kind.lower(), domain)
        elif tag == "default":
            self.text.clear()
        elif self.owners:
            if self.is_flat:
                element.attributes.pop("z", None)
            _take_detail(element, self.owners[-1])

    def _take_value(self, element: Element, owner: Element) -> None:
        key_id = element.attributes["id"] if "id" in element.attributes else element.required("for")
        key = self.keys.get((owner.tag, key_id)) or Key(key_id, "string", owner.tag)
        value = _value(element.required("value"), key, element.line)
        if owner.data.get(key.name, value) != value and any(time in element.attributes for time in _TIMES):
            self.changing.setdefault(key.name, element.line)
        owner.data[key.name] = value

    def end(self, element: Element) -> None:
        if element.tag == "default" and "key" in self.open[-1].data:
            key = self.open[-1].data["key"]
            self.defaults.append((key, _value("".join(self.text), key, element.line)))
        elif element.tag == "node":
            self._end_node(self.owners.pop())
        elif element.tag == "edge":
            self._end_edge(self.owners.pop())

    def _end_node(self, node: Element) -> None:
        node_id, data = node.attributes["id"], node.data
        if not self.note and "label" in node.attributes:
            data["label"] = node.attributes["label"]
        if parent := self.owners[-1].attributes.get("id") if self.owners else node.attributes.get("pid"):
            data.setdefault("parent", parent)
        store(self.document.vertex_data, self.document.position[node_id], {**_times(node), **data})

    def _end_edge(self, edge: Element) -> None:
        given: dict[str, Value] = {
            name: edge.attributes[name] for name in ("weight", "label", "kind") if name in edge.attributes
        }
        if not re.fullmatch("e?[0-9]*", edge.attributes.get("id", "")):
            given["id"] = edge.attributes["id"]
        two_way = _is_two_way(edge, "type") if "type" in edge.attributes else self._is_undirected()
        u, v = edge.required("source"), edge.required("target")
        self.document.add_edge(u, v, {**_times(edge), **given, **edge.data}, edge.line, two_way)

    def _is_undirected(self) -> bool:
        """Whether edges are undirected by default."""
        if self.graph is None:
            raise FormatError("the file has no <graph>", self.line)
        return "defaultedgetype" not in self.graph.attributes or _is_two_way(self.graph, "defaultedgetype")

    def records(self) -> Records:
        document = self.document
        for name, line in self.changing.items():
            self.file.notices.append(
                f"line {line}: {_tokens.shown(name)} changes over time, and only its last value was kept"
            )
        ids = text_ids(document, self.note)
        if not self.note and list(document.vertex_data.get("label", {}).values()) == list(document.position):
            document.vertex_data.pop("label", None)  # They only repeat the ids, which may be integers.
        label_from = () if self.note else ("label",)
        return document.records(ids, directed=not self._is_undirected(), label_from=label_from)


def _is_two_way(element: Element, attribute: str) -> bool:
    kind = element.attributes[attribute].lower()
    if kind not in _TWO_WAY:
        raise FormatError(f"{attribute} must be directed, undirected or mutual", element.line)
    return _TWO_WAY[kind]


def _value(text: str, key: Key, line: int) -> Value:
    # As Gephi and JavaScript write a missing value.
    if key.type != "string" and text in ("null", "undefined"):
        return None
    if not key.type.startswith("list"):
        return typed(text, key, line)
    # Version 1.3 writes [a, b], and earlier ones a|b.
    if text.startswith("[") and text.endswith("]"):
        found = re.findall(r'"([^"]*)"|\'([^\']*)\'|([^,\s][^,]*)', text[1:-1])
        items = [double or single or bare.strip() for double, single, bare in found]
    else:
        items = text.split("|") if text else []
    return [typed(item, key._replace(type=key.type[4:]), line) for item in items]


def _times(element: Element) -> dict[str, Value]:
    texts = {name: element.attributes[name] for name in _TIMES if name in element.attributes}
    return {name: _tokens.column([text])[0] for name, text in texts.items()}


def _take_detail(element: Element, owner: Element) -> None:
    """Take a position, a size, a colour, a shape or a span of time."""
    tag, attributes, data = element.tag, element.attributes, owner.data

    def number(attribute: str) -> Value:
        return typed(element.required(attribute), Key(attribute, "double", ""), element.line)

    if tag == "position":
        data.update((axis, number(axis)) for axis in "xyz" if axis in attributes)
    elif tag in ("size", "thickness"):
        data.setdefault(tag, number("value"))
    elif tag == "shape":
        data.setdefault(tag, attributes.get("value"))
    elif tag == "color" and "hex" in attributes:
        data.setdefault(tag, "#" + attributes["hex"].lstrip("#").lower())
    elif tag == "color":
        shares = [number(channel) for channel in "rgb"]
        if not all(share is not None and 0 <= share <= 255 for share in shares):
            raise FormatError("the r, g and b of a colour must lie in 0 to 255", element.line)
        data.setdefault(tag, "#" + bytes(map(round, shares)).hex())
    elif tag in ("spell", "slice"):
        data.setdefault("spells", []).append(_times(element))
