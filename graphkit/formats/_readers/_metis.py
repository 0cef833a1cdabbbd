"""METIS: after the header, line i lists the neighbours of vertex i, so each edge shows twice."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterator
from itertools import islice
from typing import NamedTuple

from graphkit._core.aliases import Number
from graphkit.errors import FormatError
from graphkit.formats import _bounds, _tokens
from graphkit.formats._input._file import Input
from graphkit.formats._input._lines import Lines
from graphkit.formats._readers._records import Records


class _Header(NamedTuple):
    n: int
    m: int
    sizes: int  # How many numbers of each kind start a vertex's line.
    vertex_weights: int
    weighted: bool


def resembles(file: Input) -> bool:
    """Whether a file has a line of whole numbers for each vertex, and is no table of edges after their counts."""
    rows = list(islice(Lines(file).records("%"), 200))
    if len(rows) < 2 or not 2 <= len(rows[0]) <= 4:
        return False
    if not all(re.fullmatch("[0-9]{1,18}", word) for row in rows for word in row):
        return False
    n, m = map(int, rows[0][:2])
    if not len(rows) - 1 <= n <= file.data.count(b"\n") + file.data.count(b"\r"):
        return False
    widths = {len(row) for row in rows[1:]}
    if file.suffix == "gr" or (len(widths) > 1 and len({len(row) for row in rows[2 : m + 2]}) > 1):
        lines = [line for line in file.data.splitlines() if not line.startswith(b"%")]
        return sum(bool(line.strip()) for line in lines) <= n + 1 <= len(lines)
    # The file could also be a table. It is METIS only if it lists each edge from both ends, which a table would
    # hardly do by chance.
    if len(widths) == 1 and (n < 5 or 2 * m != n * min(widths)):
        return False
    try:
        read(file)
    except FormatError:
        return False
    return True


def read(file: Input) -> Records:
    lines = Lines(file)
    n, m, sizes, vertex_weights, weighted = header = _header(lines)
    sources: list[int] = []
    targets: list[int] = []
    weights: list[Number] = []
    records = Records(sources, targets, weights if weighted else None, range(1, n + 1))
    # For each edge, how many more times its lower end has listed it than its higher end.
    unmatched: Counter[tuple[int, int, Number]] = Counter()
    line_of = [0]
    for u, words in enumerate(_vertex_lines(lines, n), 1):
        line_of.append(lines.number)
        _take_vertex_data(records, u, words, header, lines)
        for v, weight in _neighbors(words[sizes + vertex_weights :], header, lines):
            if u <= v:
                sources.append(u)
                targets.append(v)
                weights.append(weight)
            if u != v:
                edge = (min(u, v), max(u, v), weight)
                unmatched[edge] += 1 if u < v else -1
                if not unmatched[edge]:
                    del unmatched[edge]
    # Blank lines at the end, of vertices without edges, are often trimmed.
    if len(line_of) <= n and (unmatched or len(sources) < m or sizes or vertex_weights):
        raise lines.error(f"the file ends after {len(line_of) - 1} of its {n} vertices")
    for (low, high, _), surplus in unmatched.items():
        u, v = (low, high) if surplus > 0 else (high, low)
        alike = " with the same weight" if weighted else ""
        raise FormatError(f"vertex {u} lists {v}, but {v} does not list {u}{alike}", line_of[u])
    if len(sources) != m:
        raise lines.error(f"the file has {len(sources)} edges, but its header promises {m}")
    records.set_directions(range(m), False)
    return records


def _header(lines: Lines) -> _Header:
    words = next(lines.records("%"), [])
    if not 2 <= len(words) <= 4:
        raise lines.error("expected the header 'VERTICES EDGES [FORMAT [CONSTRAINTS]]'")
    n, m, code, constraints = (
        _tokens.count(word, "header field", lines.number) for word in (*words, "0", "0")[:4]
    )
    _bounds.check_size(n, m, lines.number)
    if not re.fullmatch("[01]{3}", f"{code:03}"):
        raise lines.error(f"the format code {code} is not up to three digits of 0 or 1")
    sizes, has_vertex_weights, weighted = map(int, f"{code:03}")
    return _Header(n, m, sizes, max(constraints, 1) if has_vertex_weights else 0, bool(weighted))


def _vertex_lines(lines: Lines, n: int) -> Iterator[list[str]]:
    yield from islice((line.split() for line in lines if not line.lstrip().startswith("%")), n)
    if next(lines.records("%"), None):
        raise lines.error(f"there are more lines than the {n} vertices that the header promises")


def _take_vertex_data(records: Records, vertex: int, words: list[str], header: _Header, lines: Lines) -> None:
    wanted = header.sizes + header.vertex_weights
    if len(words) < wanted:
        raise lines.error(f"the size or a weight of vertex {vertex} is missing")
    values = [_tokens.required_number(word, "vertex weight", lines.number) for word in words[:wanted]]
    if header.sizes:
        records.vertex_data.setdefault("size", {})[vertex] = values.pop(0)
    if values:
        weight = values[0] if len(values) == 1 else tuple(values)
        records.vertex_data.setdefault("weight", {})[vertex] = weight


def _neighbors(words: list[str], header: _Header, lines: Lines) -> Iterator[tuple[int, Number]]:
    line = lines.number
    if not header.weighted:
        return ((_tokens.vertex(word, header.n, line), 1) for word in words)
    if len(words) % 2:
        raise lines.error("the last neighbour has no weight")
    return (
        (_tokens.vertex(word, header.n, line), _tokens.required_number(weight, "weight", line))
        for word, weight in zip(words[::2], words[1::2])
    )
