"""Reading GraphML."""

from __future__ import annotations

import re

from graphkit.errors import FormatError
from graphkit.formats._input._file import Input
from graphkit.formats._readers._document import store, text_ids, type_columns
from graphkit.formats._readers._records import Records
from graphkit.formats._readers._xml import Element, Key, XmlReader, typed

_DRAWN_LABELS = ("NodeLabel", "EdgeLabel")  # yEd keeps labels inside its drawing instructions.


def read(file: Input) -> Records:
    reader = _Reader(file)
    reader.parse()
    return reader.records()


class _Reader(XmlReader):
    def __init__(self, file: Input) -> None:
        super().__init__(file, "graphml")
        self.keys: dict[str, Key] = {}
        self.directed: list[bool] = []  # For each open graph.
        self.first_graph: Element | None = None
        self.skipping = False
        self.text: list[str] = []
        self.value_depth = 0  # The depth of the open `data` or `default` element, if any.

    def characters(self, text: str) -> None:
        if self.value_depth and (len(self.open) == self.value_depth or self.open[-1].tag in _DRAWN_LABELS):
            self.text.append(text)

    def start(self, element: Element) -> None:
        tag, attributes = element.tag, element.attributes
        if self.skipping:
            return
        if self.value_depth:
            if tag in _DRAWN_LABELS:
                self.text.clear()
        elif tag in ("data", "default"):
            self.value_depth = len(self.open)
            self.text.clear()
        elif tag == "key":
            key_id = element.required("id")
            self.keys[key_id] = Key(
                attributes.get("attr.name", "" if "yfiles.type" in attributes else key_id),
                attributes.get("attr.type", "string").lower(),
                attributes.get("for", "all"),
            )
        elif tag == "graph":
            self._start_graph(element)
        elif tag in ("node", "edge") and not self.directed:
            raise FormatError(f"<{tag}> is outside any <graph>", element.line)
        elif tag == "node":
            self.document.add_vertex(element.required("id"), {}, element.line)
        elif tag == "locator":
            raise FormatError("a <locator> points to another file, which is not fetched", element.line)
        elif tag == "hyperedge":
            raise FormatError("a hyperedge cannot be an edge of a graph", element.line)

    def _start_graph(self, element: Element) -> None:
        if not self.directed and self.first_graph:
            self.file.notices.append(f"line {element.line}: only the first graph was read")
            self.skipping = True
            return
        self.directed.append(_is_directed(element))
        self.first_graph = self.first_graph or element

    def end(self, element: Element) -> None:
        closes_label = 0 < self.value_depth <= len(self.open) and element.tag in _DRAWN_LABELS
        if closes_label and (label := "".join(self.text).strip()):
            self.open[self.value_depth - 2].data.setdefault("label", label)
        if len(self.open) + 1 == self.value_depth:
            self.value_depth = 0
            self._end_value(element, self.open[-1])
        elif self.skipping or self.value_depth:
            return
        elif element.tag == "graph":
            self.directed.pop()
        elif element.tag == "node":
            vertex = self.document.position[element.attributes["id"]]
            store(self.document.vertex_data, vertex, element.data)
        elif element.tag == "edge":
            self._end_edge(element)

    def _end_value(self, element: Element, owner: Element) -> None:
        if element.tag == "default" and owner.tag == "key":
            key = self.keys[owner.attributes["id"]]
            self.defaults.append((key, typed("".join(self.text), key, element.line)))
        elif element.tag == "data" and owner.tag in ("node", "edge"):
            key_id = element.required("key")
            key = self.keys.get(key_id) or Key(key_id, "string", "all")
            if key.name:
                owner.data[key.name] = typed("".join(self.text), key, element.line)

    def _end_edge(self, element: Element) -> None:
        directed = self.directed[-1]
        if "directed" in element.attributes:
            directed = typed(element.attributes["directed"], Key("directed", "boolean", ""), element.line)
        if not re.fullmatch("e?[0-9]*", element.attributes.get("id", "")):
            element.data.setdefault("id", element.attributes["id"])
        if "weight" in element.attributes:  # Not GraphML, but people write it.
            element.data.setdefault("weight", element.attributes["weight"])
        u, v = element.required("source"), element.required("target")
        self.document.add_edge(u, v, element.data, element.line, not directed)

    def records(self) -> Records:
        if self.first_graph is None:
            raise FormatError("the file has no <graph>", self.line)
        records = self.document.records(
            text_ids(self.document, self.note),
            directed=_is_directed(self.first_graph),
            label_from=() if self.note else ("name", "label"),
        )
        records.direction_is_assumed = (
            "edgedefault" not in self.first_graph.attributes and not records.two_way
        )
        if self._is_from_osmnx():
            type_columns(records.edge_data)
            type_columns(records.vertex_data)
        return records

    def _is_from_osmnx(self) -> bool:
        """OSMnx declares every attribute a string, and gives the graph a coordinate system."""
        keys = self.keys.values()
        marked = any(key.name in ("crs", "osmid") for key in keys) and not self.note
        ours = b'\n  <key id="d0" for="' in self.file.data[:200] and b'"/>\n  <graph edge' in self.file.data
        return marked and not ours and all(key.type == "string" for key in keys)


def _is_directed(graph: Element) -> bool:
    default = graph.attributes.get("edgedefault", "directed").lower()
    if default not in ("directed", "undirected"):
        raise FormatError("edgedefault must be directed or undirected", graph.line)
    return default == "directed"
