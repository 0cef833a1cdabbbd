"""The tokens of Graphviz's DOT language."""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import NamedTuple

from graphkit.errors import FormatError
from graphkit.formats import _tokens
from graphkit.formats._input._file import Input

ID = "id"
END = "the end of the file"
_KEYWORDS = ("strict", "graph", "digraph", "subgraph", "node", "edge")
_TOKEN = re.compile(
    r"""(?P<skip>[ \t\n\f\v]+|//[^\n]*|\#[^\n]*|/\*.*?\*/)
    |(?P<mark>->|--|[][{};,=:+])
    |(?P<word>[A-Za-z_\x80-\U0010ffff][\w\x80-\U0010ffff]*|-?(?:\.\d+|\d+(?:\.\d*)?)(?![\w.]))
    |"(?P<quoted>[^"\\]*(?:\\.[^"\\]*)*)"
    |(?P<html><)""",
    re.VERBOSE | re.DOTALL | re.ASCII,
)
_ANGLES = re.compile("[<>]")
# `\N` stands for the node's name; it and the other substitutions stay as they are.
_ESCAPES = {"\\": "\\", "n": "\n", "l": "\n", "r": "\n"}


class Token(NamedTuple):
    kind: str  # ID, END, or the keyword or mark itself.
    text: str  # As the file spells it, without its quotes.
    line: int


def tokens(text: str, file: Input) -> Iterator[Token]:
    position, line, reported = 0, 1, 0
    while position < len(text):
        found = _TOKEN.match(text, position)
        if found is None:
            raise FormatError(_fault(text[position : position + 20]), line)
        end, kind = found.end(), found.lastgroup
        if kind == "mark" or (kind == "word" and found[0].lower() in _KEYWORDS):
            yield Token(found[0].lower(), found[0], line)
        elif kind == "word":
            yield Token(ID, found[0], line)
        elif kind == "quoted":
            yield Token(ID, re.sub(r"(?s)\\(.)", _unquote, found["quoted"]), line)
        elif kind == "html":
            end = _end_of_html(text, position, line)
            yield Token(ID, _Html(text[position + 1 : end - 1]), line)
        line += text.count("\n", position, end)
        position = end
        if position > reported + (1 << 18):
            reported = position
            file.report(position, len(text))
    while True:
        yield Token(END, END, line - text.endswith("\n"))


def _unquote(escape: re.Match[str]) -> str:
    """Only these two escapes belong to the language. The others take effect when a text is shown."""
    return {'"': '"', "\n": ""}.get(escape[1], escape[0])


class _Html(str):
    """A text that stood in angle brackets, in which nothing is an escape of DOT's."""

    __slots__ = ()


def as_shown(text: str, *, breaks: bool = True) -> str:
    """A token's text as Graphviz shows it; or, without `breaks`, with `\\n`, `\\l` and `\\r` left as they are."""
    if isinstance(text, _Html):
        return str(text)
    if "\\" in text:
        escapes = _ESCAPES if breaks else {"\\": "\\"}
        text = re.sub(r"(?s)\\(.)", lambda found: escapes.get(found[1], found[0]), text)
    return _tokens.unescape(text)


def _end_of_html(text: str, start: int, line: int) -> int:
    depth = 0
    for angle in _ANGLES.finditer(text, start):
        depth += 1 if angle[0] == "<" else -1
        if not depth:
            return angle.end()
    raise FormatError("an HTML string opens here and is never closed", line)


def _fault(rest: str) -> str:
    if rest.startswith(('"', "/*")):
        return f"a {'comment' if rest[0] == '/' else 'quote'} opens here and is never closed"
    return f"unexpected {_tokens.shown(rest.splitlines()[0])}; put such a name in double quotes"
