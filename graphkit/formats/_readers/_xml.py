"""What the XML formats share. They are read with expat; a file that defines entities is refused, unexpanded."""

from __future__ import annotations

import re
from typing import NamedTuple
from xml.parsers import expat

from graphkit.errors import FormatError
from graphkit.formats import _bounds, _tokens
from graphkit.formats._input._file import Input
from graphkit.formats._readers._document import Document
from graphkit.formats._readers._records import Value

_BLOCK = 1 << 22
_TRUTH = {"true": True, "1": True, "false": False, "0": False}
_NUMERIC_TYPES = ("byte", "short", "int", "integer", "long", "biginteger", "float", "double", "bigdecimal")


class Key(NamedTuple):
    """The declaration of an attribute."""

    name: str
    type: str
    domain: str  # "node", "edge" or "all"


class Element(NamedTuple):
    tag: str  # Without its namespace.
    attributes: dict[str, str]
    line: int
    data: dict[str, Value]  # What the elements inside it have given so far.

    def required(self, attribute: str) -> str:
        if attribute not in self.attributes:
            raise FormatError(f"<{self.tag}> has no {attribute}", self.line)
        return self.attributes[attribute]


class XmlReader:
    """Calls `start`, `characters` and `end` for what is in a file. `open` has the elements around that place."""

    def __init__(self, file: Input, root: str) -> None:
        self.file = file
        self.document = Document(file)
        self.open: list[Element] = []
        self.defaults: list[tuple[Key, Value]] = []
        self.note: str | None = None  # Ours, about the labels.
        self.is_flat = False
        self._root = root
        self._lines_above = 0
        self._parser = parser = expat.ParserCreate("utf-8")
        parser.buffer_text = True
        parser.StartElementHandler = self._start
        parser.EndElementHandler = self._end
        parser.CharacterDataHandler = self.characters
        parser.CommentHandler = self._comment
        parser.EntityDeclHandler = parser.AttlistDeclHandler = self._refuse_definition
        parser.SkippedEntityHandler = self._refuse_definition

    def start(self, element: Element) -> None:
        raise NotImplementedError

    def characters(self, text: str) -> None:
        raise NotImplementedError

    def end(self, element: Element) -> None:
        raise NotImplementedError

    @property
    def line(self) -> int:
        return self._lines_above + self._parser.CurrentLineNumber

    def parse(self) -> None:
        """Read the whole file, and then fill in what it only implies: undeclared vertices, and default values."""
        file = self.file
        declared = re.match(r"""\s*<\?xml[^>]*encoding\s*=\s*["']([\w.-]+)""", file.head())
        # A declaration of UTF-16 is ignored: real UTF-16 is recognised by its bytes.
        data = file.utf8(declared[1] if declared and "16" not in declared[1][:6] else None)
        start = len(data[:4096]) - len(data[:4096].lstrip())
        self._lines_above = data.count(b"\n", 0, start)
        try:
            for position in range(start, len(data), _BLOCK):
                self._parser.Parse(data[position : position + _BLOCK], False)
                file.report(position + _BLOCK, len(data))
            self._parser.Parse(b"", True)
        except expat.ExpatError as error:
            fault = f"the XML is malformed or cut off: {expat.ErrorString(error.code)}"
            raise FormatError(fault, self.line) from None
        self.document.declare_ends()
        self._fill_in_defaults()

    def _fill_in_defaults(self) -> None:
        document = self.document
        domains = {
            "node": (document.vertex_data, len(document.position)),
            "edge": (document.edge_data, len(document.sources)),
        }
        defaults = [
            (columns, size, key.name, value)
            for key, value in self.defaults
            for domain, (columns, size) in domains.items()
            if key.name and value is not None and key.domain in (domain, "all")
        ]
        _bounds.check_implied(sum(size for _, size, _, _ in defaults), len(self.file.data), None)
        for columns, size, name, value in defaults:
            columns[name] = {**dict.fromkeys(range(size), value), **columns.get(name, {})}

    def _refuse_definition(self, *_: object) -> None:
        raise FormatError("XML entities and DTD defaults are not read; write them out", self.line)

    def _comment(self, text: str) -> None:
        if _tokens.note(text) == _tokens.FLAT:
            self.is_flat = True
        else:
            self.note = self.note or _tokens.note(text)

    def _start(self, name: str, attributes: dict[str, str]) -> None:
        element = Element(name.rpartition(":")[2], attributes, self.line, {})
        self.open.append(element)
        _bounds.check_nesting(len(self.open), element.line)
        if len(self.open) == 1 and element.tag != self._root:
            raise FormatError(f"expected <{self._root}>, not <{element.tag[:40]}>", element.line)
        self.start(element)

    def _end(self, _: str) -> None:
        self.end(self.open.pop())


def typed(text: str, key: Key, line: int) -> Value:
    """The value of an attribute, by its declared type."""
    if key.type != "boolean" and key.type not in _NUMERIC_TYPES:
        return text
    text = text.strip()
    if not text:
        return None
    if key.type != "boolean":
        if text.lower() == "nan":
            return float("nan")
        return _tokens.required_number(text, f"value of {_tokens.shown(key.name)},", line)
    if text.lower() not in _TRUTH:
        raise FormatError(f"{_tokens.shown(key.name)} must be true or false", line)
    return _TRUTH[text.lower()]
