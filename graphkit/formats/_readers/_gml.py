"""GML: nested lists of keys and values, like `graph [ node [ id 1 ] ]`."""

from __future__ import annotations

import re
from collections.abc import Iterator
from itertools import count
from typing import NamedTuple

from graphkit._core.aliases import Label
from graphkit.errors import FormatError
from graphkit.formats import _bounds, _tokens
from graphkit.formats._input._file import Input
from graphkit.formats._readers._document import Document
from graphkit.formats._readers._records import Records, Value

_TOKEN = re.compile(r'\n|#[^\n]*|"[^"]*"?|[\[\]]|[^\s\[\]"]+')
# Matches a file saved by `write`. There, an edge's "directed" is a user's column, and not its direction.
_OURS = re.compile(
    rb"graph \[\s+directed .\s+(multigraph 1\s+)?(node \[ id \d+ label [^\n]*\n  )+"
    rb"edge \[ source \d+ target \d+ weight "
)
_KEY = re.compile(r"[^\W\d][\w.-]*")


class _OpenList(NamedTuple):
    key: str
    line: int
    parent: dict[str, Value]


def read(file: Input) -> Records:
    document = Document(file)
    graph = _parse(file, document)
    directed = graph.get("directed", 0)
    if directed not in (0, 1):
        raise FormatError(f"directed must be 0 or 1, not {_tokens.shown(directed)}")
    own = {} if _OURS.match(file.data) else _take_own_directions(document)
    if own or ("directed" in graph and not directed):
        document.two_way.update(edge for edge in range(len(document.sources)) if not own.get(edge, directed))
    if graph.get("multigraph") == 1:
        document.drop_parallel_keys()
    records = document.records(
        _ids(document),
        directed=bool(directed),
        label_from=("label", "name"),
        weight_from=("weight", "value"),
    )
    if not own:
        records.directed, records.direction_is_assumed = bool(directed), "directed" not in graph
    return records


def _take_own_directions(document: Document) -> dict[int, Value]:
    """Remove and return the edges' own "directed" flags, which override the graph's."""
    if all(flag in (0, 1) for flag in document.edge_data.get("directed", {}).values()):
        return document.edge_data.pop("directed", {})
    return {}


def _ids(document: Document) -> list[Label]:
    """A node without edges needs no id, and gets the first number that is free."""
    free = (number for number in count() if number not in document.position)
    return [next(free) if type(given) is object else given for given in document.position]


def _words(file: Input) -> Iterator[tuple[str, int]]:
    text, line = file.text(), 1
    for index, found in enumerate(_TOKEN.finditer(text)):
        word = found[0]
        if word[0] not in "\n#":
            yield word, line
        line += word.count("\n")
        if not index & 0xFFFF:
            file.report(found.end(), len(text))


def _parse(file: Input, document: Document) -> dict[str, Value]:
    """Hand the nodes and edges of the first graph to `document`, and return its other keys."""
    outer: list[_OpenList] = []
    current: dict[str, Value] = {}
    words, line = _words(file), 1
    for key, line in words:
        if key == "]" and outer:
            inner = current
            key, opened, current = outer.pop()
            if not outer and key == "graph":
                if any(word == "graph" for word, _ in words):
                    file.notices.append(f"line {line}: only the first graph was read")
                return inner
            if key in ("node", "edge") and len(outer) == 1 and outer[0].key == "graph":
                _add(document, key, inner, opened)
            else:
                _put(current, key, inner)
            continue
        if not _KEY.fullmatch(key):
            raise FormatError(f"expected a key, not {_tokens.shown(key)}", line)
        word, line = next(words, ("]", line))
        if word == "[":
            outer.append(_OpenList(key, line, current))
            _bounds.check_nesting(len(outer), line)
            current = {}
        else:
            _put(current, key, _value(key, word, line))
    if outer:
        raise FormatError(f"the file ends inside the list that line {outer[-1].line} opens", line)
    raise FormatError("the file has no 'graph [ ... ]'", line)


def _value(key: str, word: str, line: int) -> Value:
    if word == "]":
        raise FormatError(f"the key {_tokens.shown(key)} has no value", line)
    if word.startswith('"'):
        if len(word) < 2 or not word.endswith('"'):
            raise FormatError("a quote opens here and is never closed", line)
        return _tokens.unescape(word[1:-1])
    if word.lower() == "nan":
        return float("nan")
    number = _tokens.number(word, line)
    return word if number is None else number


def _put(values: dict[str, Value], key: str, value: Value) -> None:
    """A key that comes again makes a list."""
    if key not in values:
        values[key] = value
    elif isinstance(values[key], list):
        values[key].append(value)
    else:
        values[key] = [values[key], value]


def _add(document: Document, kind: str, attributes: dict[str, Value], line: int) -> None:
    if kind == "node" and "id" not in attributes:
        document.add_vertex(object(), attributes, line)
        return
    ids = []
    for key in ("id",) if kind == "node" else ("source", "target"):
        ids.append(attributes.pop(key, None))
        if not isinstance(ids[-1], (int, str)):
            raise FormatError(f"this {kind} needs one {key}, an integer", line)
    if kind == "node":
        document.add_vertex(ids[0], attributes, line)
    else:
        document.add_edge(ids[0], ids[1], attributes, line)
