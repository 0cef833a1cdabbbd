"""Reading DOT. Subgraphs are flattened, and their defaults go to the nodes and edges in them."""

from __future__ import annotations

import re
from collections import ChainMap

from graphkit.errors import FormatError
from graphkit.formats import _bounds, _tokens
from graphkit.formats._input._file import Input
from graphkit.formats._readers._document import Document, store, type_columns
from graphkit.formats._readers._dot_tokens import END, ID, as_shown, tokens
from graphkit.formats._readers._records import Records, Value

_Nodes = dict[str, str]  # Names in order, each with its port or "".


def read(file: Input) -> Records:
    latin = re.search(r'(?i)\bcharset\s*=\s*"?(latin-?1|l1|iso[-_]?8859-1)\b', file.head())
    # A file that declares Latin-1 is often saved again as UTF-8.
    text = file.text("latin-1" if latin and "\ufffd" in file.data.decode(errors="replace") else None)
    note = next(filter(None, map(_tokens.note, re.findall("//(.*)", text.partition("{")[0]))), None)
    parser = _Parser(text, file)
    parser.parse()

    document = parser.document
    texts = _shown_ids(list(document.position))
    ids = texts if note == _tokens.TEXT_IDS else _tokens.labels(texts)
    names = {} if note else _take_names(document)
    type_columns(document.edge_data)
    type_columns(document.vertex_data)
    document.vertex_data.update(names)
    return document.records(ids, directed=parser.directed, label_from=tuple(names))


def _shown_ids(ids: list[str]) -> list[str]:
    """The nodes' names as Graphviz shows them, unless that would merge two, or break up a Windows path."""
    has_paths = any(re.match(r"[A-Za-z]:\\|\.\.?\\", text) for text in ids)
    for breaks in (not has_paths, False):
        texts = [as_shown(text, breaks=breaks) for text in ids]
        if len(set(texts)) == len(ids):
            return texts
    return list(map(str, ids))


def _take_names(document: Document) -> dict[str, dict[int, Value]]:
    """Remove and return the columns that could label the vertices, as integers if all their values are."""
    names = {}
    for name in ("name", "label"):
        texts = document.vertex_data.pop(name, {})
        texts = {vertex: text for vertex, text in texts.items() if text != "\\N"}
        if texts:
            names[name] = dict(zip(texts, _tokens.labels(texts.values())))
    return names


class _Scope:
    """The graph or a subgraph, and the statement in it that is being read."""

    def __init__(self, parent: _Scope | None) -> None:
        self.defaults: dict[str, ChainMap[str, str]] = {
            kind: parent.defaults[kind].new_child() if parent else ChainMap()
            for kind in ("graph", "node", "edge")
        }
        self.subgraphs: dict[str, _Scope] = {}
        self.members: _Nodes = {}
        self.operands: list[_Nodes] = []


class _Parser:
    def __init__(self, text: str, file: Input) -> None:
        self.document = Document(file)
        self.directed = self.strict = False
        self._tokens = tokens(text, file)
        self._next = next(self._tokens)
        self._scopes = [_Scope(None)]
        # Each edge's position by its ends and key. Only for a strict graph, or for an edge that has a key.
        self._edge_of: dict[tuple[str, str, str | None], int] = {}
        self._implied = 0
        self._line = 1  # Of the token last taken.

    def parse(self) -> None:
        self.strict = self._accept("strict")
        self.directed = self._accept("digraph")
        if not self.directed:
            self._expect("graph", "'graph' or 'digraph'")
        if self._next.kind == ID:
            self._id()
        self._expect("{")
        while self._scopes:
            self._step(self._scopes[-1])
        if self._next.kind in ("strict", "graph", "digraph"):
            self.document.file.notices.append(f"line {self._next.line}: only the first graph was read")
        elif not self._accept(";"):
            self._expect(END, END)

    def _step(self, scope: _Scope) -> None:
        """Read on to the end of a statement, or to where a subgraph opens or closes."""
        kind = self._next.kind
        if kind in ("subgraph", "{"):
            self._open_subgraph(scope)
        elif kind == ID or scope.operands:
            name = self._id()
            if not scope.operands and self._accept("="):
                self._id()
            else:
                self._continue(scope, self._nodes(name, scope), is_subgraph=False)
        elif kind in scope.defaults:
            self._accept(kind)
            if self._next.kind != "[":
                self._expect("[")
            scope.defaults[kind].update(self._attributes())
        elif not self._accept(";"):
            self._expect("}", "a statement or '}'")
            self._scopes.pop()
            if self._scopes:
                self._count(len(scope.members))
                self._scopes[-1].members.update(scope.members)
                self._continue(self._scopes[-1], dict(scope.members), is_subgraph=True)

    def _open_subgraph(self, scope: _Scope) -> None:
        inner = _Scope(scope)
        if self._accept("subgraph") and self._next.kind == ID:
            inner = scope.subgraphs.setdefault(self._id(), inner)
        _bounds.check_nesting(len(self._scopes) + 1, self._next.line)
        self._expect("{")
        self._scopes.append(inner)

    def _nodes(self, name: str, scope: _Scope) -> _Nodes:
        """One node, or several with commas between them."""
        nodes: _Nodes = {}
        while True:
            port = []
            while self._accept(":"):
                port.append(as_shown(self._id()))
            nodes[name] = ":".join(port)
            scope.members[name] = ""
            if name not in self.document.position:
                defaults = dict(scope.defaults["node"])
                self._count(len(defaults))
                self.document.add_vertex(name, defaults, None)
            if not self._accept(","):
                return nodes
            name = self._id()

    def _continue(self, scope: _Scope, operand: _Nodes, is_subgraph: bool) -> None:
        """After an operand, either an edge operator follows or the statement ends."""
        scope.operands.append(operand)
        if self._next.kind in ("->", "--"):
            operator = "->" if self.directed else "--"
            self._expect(operator, f"'{operator}' in a {'digraph' if self.directed else 'graph'}")
            return
        line = self._next.line if self._next.kind == "[" else self._line
        attributes = self._attributes()
        operands, scope.operands = scope.operands, []
        if len(operands) == 1 and not is_subgraph:
            self._count(len(operand) * len(attributes))
            for name in operand:
                store(self.document.vertex_data, self.document.position[name], attributes)
        hops = [(tails, heads) for tails, heads in zip(operands, operands[1:]) if tails and heads]
        key = None if self.strict else attributes.get("key")
        if hops:
            attributes = {**scope.defaults["edge"], **attributes}
        for tails, heads in hops:
            self._count(len(tails) * len(heads) * (1 + len(attributes)))
            for u, tail_port in tails.items():
                for v, head_port in heads.items():
                    ports = {"tailport": tail_port or None, "headport": head_port or None}
                    self._add_edge(u, v, {**ports, **attributes}, key, line)

    def _add_edge(self, u: str, v: str, attributes: dict[str, Value], key: str | None, line: int) -> None:
        document = self.document
        edge = len(document.sources)
        if self.strict or key:  # The same pair again, under the same key, is the same edge.
            edge = self._edge_of.setdefault((u, v, key) if self.directed or u < v else (v, u, key), edge)
        if attributes.get("weight") == "":
            del attributes["weight"]
        if edge < len(document.sources):
            store(document.edge_data, edge, attributes)
        else:
            document.add_edge(u, v, attributes, line, not self.directed)

    def _attributes(self) -> dict[str, str]:
        attributes = {}
        while self._accept("["):
            while not self._accept("]"):
                name = as_shown(self._id())
                self._expect("=")
                attributes[name] = as_shown(self._id())
                if not self._accept(","):
                    self._accept(";")
        return attributes

    def _count(self, items: int) -> None:
        self._implied += items
        _bounds.check_implied(self._implied, len(self.document.file.data), self._next.line)

    def _id(self) -> str:
        parts = [self._expect(ID, "a name")]
        while self._accept("+"):
            parts.append(self._expect(ID, "a quoted string"))
        return "".join(parts) if len(parts) > 1 else parts[0]

    def _accept(self, kind: str) -> bool:
        if self._next.kind != kind:
            return False
        self._line = self._next.line
        self._next = next(self._tokens)
        return True

    def _expect(self, kind: str, wanted: str = "") -> str:
        token = self._next
        if not self._accept(kind):
            found = END if token.kind == END else _tokens.shown(token.text)
            raise FormatError(f"expected {wanted or repr(kind)}, not {found}", token.line)
        return token.text
