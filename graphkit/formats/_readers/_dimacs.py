"""Reading DIMACS shortest-path, flow, assignment and colouring files, and PACE's graphs."""

from __future__ import annotations

import re
from math import inf
from typing import NamedTuple

from graphkit._core.aliases import Column, Number
from graphkit.formats import _bounds, _tokens
from graphkit.formats._input._file import Input
from graphkit.formats._input._lines import Lines
from graphkit.formats._input._numeric import NumericRows
from graphkit.formats._readers._records import Flow, Records


class _Problem(NamedTuple):
    tag: str  # What the line of an edge starts with.
    numbers: tuple[str, ...]  # What follows its two vertices.
    directed: bool


_PROBLEMS = {
    "sp": _Problem("a", ("weight",), True),
    "max": _Problem("a", ("capacity",), True),
    "min": _Problem("a", ("lower bound", "capacity", "cost"), True),
    "asn": _Problem("a", ("weight",), True),
    **dict.fromkeys(("edge", "edges", "col"), _Problem("e", (), False)),
    **dict.fromkeys(("tw", "td", "tww", "ds", "cep"), _Problem("", (), False)),
}


def read(file: Input) -> Records:
    lines = Lines(file)
    kind, n, m = _problem_line(lines)
    problem = _PROBLEMS[kind]
    if problem.tag == "e" and re.search(rb"[\r\n]e(?:[ \t]+\S+){3}", lines.data):
        problem = problem._replace(numbers=("weight",))
    edges = NumericRows(lines, 2 + len(problem.numbers), tag=problem.tag, last=n)
    terminals: dict[str, int] = {}
    values: dict[int, Number] = {}  # The vertices' supplies, or their weights.
    agents: set[int] = set()
    for words in lines.records("c"):
        if words[0] == "n" and kind == "max":
            _add_terminal(words, terminals, n, lines)
        elif words[0] == "n" and kind == "asn" and len(words) == 2:
            agents.add(_tokens.vertex(words[1], n, lines.number))
        elif words[0] == "n" and (kind == "min" or problem.tag == "e"):
            _add_value(words, values, "supply" if kind == "min" else "weight", n, lines)
        else:
            edges.append(_edge(words, problem, n, lines))
            if len(edges) > m:
                raise lines.error(f"there are more edges than the {m} that the 'p' line promises")
            edges.take_plain_lines(m)
    if len(edges) < m:
        raise lines.error(f"the file ends after {len(edges)} of the {m} edges that it promises")

    sources, targets, *rest = edges.columns
    numbers = dict(zip(problem.numbers, rest))
    weights = numbers.get("weight", numbers.get("capacity"))
    records = Records(sources, targets, weights, range(1, n + 1), directed=problem.directed)
    if "capacity" in numbers:
        records.flow = Flow(numbers.get("cost"), numbers.get("lower bound"), terminals, values)
        _check_bounds(numbers["capacity"], numbers.get("lower bound"), file)
    elif values:
        records.vertex_data["weight"] = values
    elif agents:
        _bounds.check_implied(n, len(lines.data), None)
        records.vertex_data["bipartite"] = {u: int(u not in agents) for u in range(1, n + 1)}
    return records


def _problem_line(lines: Lines) -> tuple[str, int, int]:
    words = next(lines.records("c"), [])
    if len(words) != 4 or words[0] != "p":
        raise lines.error("expected the problem line first, like 'p sp VERTICES EDGES'")
    if words[1] not in _PROBLEMS:
        known = ", ".join(_PROBLEMS)
        raise lines.error(f"the problem {_tokens.shown(words[1])} is not one of {known}")
    n = _tokens.count(words[2], "vertex count", lines.number)
    m = _tokens.count(words[3], "edge count", lines.number)
    _bounds.check_size(n, m, lines.number)
    return words[1], n, m


def _edge(words: list[str], problem: _Problem, n: int, lines: Lines) -> list[Number]:
    cells = words[1:] if problem.tag else words
    if len(cells) != 2 + len(problem.numbers) or (problem.tag and words[0] != problem.tag):
        names = (name.upper().replace(" ", "_") for name in ("source", "target", *problem.numbers))
        layout = " ".join((problem.tag, *names)).strip()
        raise lines.error(f"expected '{layout}', not {_tokens.shown(' '.join(words))}")
    line = lines.number
    row: list[Number] = [_tokens.vertex(cells[0], n, line), _tokens.vertex(cells[1], n, line)]
    for what, cell in zip(problem.numbers, cells[2:]):
        row.append(_tokens.required_number(cell, what, line))
    return row


def _add_terminal(words: list[str], terminals: dict[str, int], n: int, lines: Lines) -> None:
    if len(words) != 3 or words[2] not in ("s", "t"):
        raise lines.error("expected 'n VERTEX s' for the source, or 'n VERTEX t' for the sink")
    if words[2] in terminals:
        raise lines.error(f"this is the second {'source' if words[2] == 's' else 'sink'}")
    terminals[words[2]] = _tokens.vertex(words[1], n, lines.number)


def _add_value(words: list[str], values: dict[int, Number], what: str, n: int, lines: Lines) -> None:
    if len(words) != 3:
        raise lines.error(f"expected 'n VERTEX {what.upper()}'")
    vertex = _tokens.vertex(words[1], n, lines.number)
    if vertex in values:
        raise lines.error(f"this is the second {what} of vertex {vertex}")
    values[vertex] = _tokens.required_number(words[2], what, lines.number)
    if abs(values[vertex]) == inf:
        raise lines.error(f"the {what} of vertex {vertex} must be finite")


def _check_bounds(capacities: Column, lowers: Column | None, file: Input) -> None:
    """Refuse an arc whose lower bound is above its capacity. The file is read again to find its line."""
    lowers = lowers if lowers is not None and any(lowers) else None
    if lowers is None and min(capacities, default=0) >= 0:
        return
    lines = Lines(file)
    arcs = (words for words in lines.records("c") if words[0] == "a")
    for position, capacity in enumerate(capacities):
        lower = lowers[position] if lowers else 0
        if lower > capacity:
            for _ in range(position + 1):
                next(arcs)
            bounds = f"{_tokens.shown(lower)} to {_tokens.shown(capacity)}"
            raise lines.error(f"the arc's flow cannot lie in the range {bounds}")
