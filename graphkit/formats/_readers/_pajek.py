"""Pajek: numbered vertices, then sections of edges, arcs, neighbour lists or a matrix."""

from __future__ import annotations

import re
from collections.abc import Sequence

from graphkit._core.aliases import Label
from graphkit.formats import _bounds, _tokens
from graphkit.formats._input._file import Input
from graphkit.formats._input._lines import Lines
from graphkit.formats._readers._document import Document, store, type_columns
from graphkit.formats._readers._records import Records, Value

# Only a quote before a blank closes a text.
_WORD = re.compile(r'"(.*?)"(?=\s|\Z)|(\[[-0-9*, ]*\](?!\S)|\S+)')
_SHAPES = "ellipse circle box square diamond triangle cross empty house man woman".split()  # noqa: SIM905
_OTHER_OBJECTS = ("*partition", "*vector", "*permutation", "*cluster", "*hierarchy", "*description")
_EDGE_SECTIONS = ("*arcs", "*edges", "*arcslist", "*edgeslist", "*matrix")


def read(file: Input) -> Records:
    return _Reader(file).read()


class _Reader:
    def __init__(self, file: Input) -> None:
        self.lines = Lines(file)
        self.document = Document(file)
        self.n = 0
        self.first_mode = 0  # In a two-mode network, how many vertices are of the first kind.
        self.names: dict[int, str] = {}
        self.vertex_data: dict[str, dict[int, Value]] = {}
        self.sections: list[str] = []
        self.relation: dict[str, str] = {}
        self.cells = 0  # Of the current matrix, so far.
        self.as_text = False
        self.skipping = False  # Over what a project file has before its network.

    def read(self) -> Records:
        for line in self.lines:
            line = line.strip()
            if line.startswith("%"):
                self.as_text |= _tokens.note(line[1:]) == _tokens.TEXT_IDS
            elif line.startswith("*"):
                if not self._open_section(self._words(line)):
                    break
            elif line and not self.skipping and not line.startswith("/*"):
                self._take(self._words(line))
        self._close_matrix()
        if not self.sections:
            raise self.lines.error("expected '*Vertices COUNT'")
        return self._records()

    def _words(self, line: str) -> list[str]:
        if '"' not in line and "[" not in line:
            return line.split()
        words = []
        for found in _WORD.finditer(line):
            if found[2] and found[2].startswith('"'):
                raise self.lines.error("a quote opens here and is never closed")
            words.append(found[2] or _tokens.unescape(found[1].replace('\\"', '"')))
        return words

    def _open_section(self, words: list[str]) -> bool:
        """Start a section, or return `False` where a project file goes on to other things."""
        self._close_matrix()
        section, line = words[0].lower(), self.lines.number
        if not self.sections and (section == "*network" or section in _OTHER_OBJECTS):
            self.skipping = section not in ("*network", "*description")
            return True
        if self.skipping:
            return True
        if not self.sections:
            if section != "*vertices" or len(words) < 2:
                raise self.lines.error("expected '*Vertices COUNT'")
            self.n = _tokens.count(words[1], "vertex count", line)
            _bounds.check_size(self.n, 0, line)
            if len(words) > 2 and words[2] != "0":
                self.first_mode = _tokens.vertex(words[2], self.n, line)
                _bounds.check_implied(self.n, len(self.lines.data), line)
        elif section in ("*network", "*vertices", *_OTHER_OBJECTS):
            self.lines.file.notices.append(f"line {line}: only the first network was read")
            return False
        elif section not in _EDGE_SECTIONS:
            raise self.lines.error(f"unexpected section {_tokens.shown(words[0])}")
        numbered = len(words) > 1 and words[1].startswith(":")  # Like: *Arcs :2 "likes"
        self.relation = {"relation": words[-1].lstrip(":")} if numbered else {}
        self.sections.append(section)
        self.cells = 0
        return True

    def _take(self, words: list[str]) -> None:
        if not self.sections:
            raise self.lines.error("expected '*Vertices COUNT'")
        section = self.sections[-1]
        if section == "*vertices":
            self._take_vertex(words)
        elif section == "*matrix":
            self._take_cells(words)
        elif section.endswith("list"):
            u = self._vertex(words[0])
            for word in words[1:]:
                self._add_edge(u, self._vertex(word.lstrip("-")), {}, section == "*edgeslist")
        else:
            self._take_edge(words, section == "*edges")

    def _vertex(self, word: str) -> int:
        return _tokens.vertex(word, self.n, self.lines.number)

    def _take_vertex(self, words: list[str]) -> None:
        vertex = self._vertex(words[0])
        if vertex in self.names:
            raise self.lines.error(f"vertex {vertex} is declared twice")
        self.names[vertex] = words[1] if len(words) > 1 else str(vertex)
        rest = words[2:]
        attributes = {}
        for axis in "xyz":
            if rest and _tokens.number(rest[0], self.lines.number) is not None:
                attributes[axis] = rest.pop(0)
        if rest and rest[0].lower() in _SHAPES:
            attributes["shape"] = rest.pop(0)
        store(self.vertex_data, vertex, {**_parameters(rest), **attributes})

    def _take_edge(self, words: list[str], two_way: bool) -> None:
        attributes = {}
        if words[0].endswith(":"):
            attributes["relation"] = words.pop(0)[:-1]
        if len(words) < 2:
            raise self.lines.error("expected 'SOURCE TARGET [WEIGHT]'")
        rest = words[2:]
        if rest and not rest[0].startswith("[") and (len(rest) % 2 or not rest[0][:1].isalpha()):
            attributes["weight"] = rest.pop(0)
        u, v = self._vertex(words[0]), self._vertex(words[1])
        self._add_edge(u, v, {**_parameters(rest), **attributes}, two_way)

    def _add_edge(self, u: int, v: int, attributes: dict[str, str], two_way: bool) -> None:
        self.document.add_edge(u, v, {**self.relation, **attributes}, self.lines.number, two_way)

    def _matrix_shape(self) -> tuple[int, int]:
        return self.first_mode or self.n, self.n - self.first_mode

    def _take_cells(self, words: list[str]) -> None:
        rows, columns = self._matrix_shape()
        if self.cells + len(words) > rows * columns:
            raise self.lines.error(f"there are more values than a {rows} by {columns} matrix has")
        for cell, word in enumerate(words, self.cells):
            if word != "0" and _tokens.required_number(word, "weight", self.lines.number):
                row, column = divmod(cell, columns)
                ends = row + 1, self.first_mode + column + 1
                self._add_edge(*ends, {"weight": word}, self.first_mode > 0)
        self.cells += len(words)

    def _close_matrix(self) -> None:
        rows, columns = self._matrix_shape()
        if self.sections[-1:] == ["*matrix"] and self.cells < rows * columns:
            raise self.lines.error(f"the matrix ends after {self.cells} of {rows * columns} values")

    def _labels(self) -> Sequence[Label]:
        """The names if each vertex has its own, else the numbers, with the names as a column."""
        numbers = range(1, self.n + 1)
        if self.n and len(set(self.names.values())) == self.n:
            names = [self.names[vertex] for vertex in numbers]
            return names if self.as_text else _tokens.labels(names)
        if self.names:
            self.vertex_data["label"] = self.names
        return numbers

    def _records(self) -> Records:
        document = self.document
        type_columns(document.edge_data)
        type_columns(self.vertex_data)
        if self.first_mode:
            modes = {vertex: int(vertex > self.first_mode) for vertex in range(1, self.n + 1)}
            self.vertex_data["bipartite"] = modes
        labels = self._labels()
        sources = [labels[vertex - 1] for vertex in document.sources]
        targets = [labels[vertex - 1] for vertex in document.targets]
        records = Records(sources, targets, None, labels)
        undirected = self.first_mode or any(name.startswith("*edges") for name in self.sections)
        records.set_directions(document.two_way, not undirected)
        document.weigh(records)
        for name, values in self.vertex_data.items():
            records.vertex_data[name] = {labels[key - 1]: value for key, value in values.items()}
        return records


def _parameters(words: list[str]) -> dict[str, str]:
    """Pairs like `c Blue`. A time span in brackets, or any word left over, is kept as well."""
    spans = [word for word in words if word.startswith("[") and word.endswith("]")]
    words = [word for word in words if word not in spans[:1]]
    parameters = dict(zip(words[::2], words[1::2]))
    if spans:
        parameters["time"] = spans[0]
    if len(words) % 2:
        parameters["note"] = words[-1]
    return parameters
