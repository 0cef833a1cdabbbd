"""The command `route`: distances and paths for a file of pairs."""

from __future__ import annotations

import csv
import io
import json
import re
import sys
from argparse import Namespace
from functools import cache
from pathlib import Path
from unicodedata import normalize

import graphkit as gk
from graphkit._core.aliases import Label
from graphkit.cli._commands import Commands
from graphkit.cli._output import digits, printable
from graphkit.cli._progress import Progress, say, write
from graphkit.cli._reading import FileGraph, add_reading_command, read
from graphkit.formats._readers._tables._names import other_ends, usual_ends
from graphkit.formats._readers._tables._table import Row, unescaped
from graphkit.formats._writers._tables import csv_cell

_CHUNK = 1000  # pairs, whose rows are written before the next are found


def add_commands(commands: Commands) -> None:
    """Add the command's subparser."""
    parser = add_reading_command(commands, "route", _route.__doc__, _route)
    parser.add_argument(
        "--pairs",
        metavar="PAIRS.csv",
        required=True,
        help="a source and a target on each line, or - for standard input",
    )
    parser.add_argument("--no-paths", action="store_true", help="give only the distances")


def _route(options: Namespace, progress: Progress) -> None:
    """Find a shortest path for each of many pairs, and print them as CSV."""
    if options.file == options.pairs == "-":
        raise gk.InvalidValueError("only one of FILE and --pairs can be standard input")
    rows, graph = _rows(options.pairs), read(options, progress)
    pairs = _pairs(rows, graph, "standard input" if options.pairs == "-" else options.pairs)
    if options.weight is None and all(edge.weight == 1 for edge in graph.edges()):
        _suggest_a_weight(graph)
    progress.begin("preparing")
    router = gk.Router(graph, progress=progress.count)
    progress.begin("routing")
    write("source,target,distance" + ",path" * (not options.no_paths) + "\n")
    for start in range(0, len(pairs), _CHUNK):
        chunk = pairs[start : start + _CHUNK]
        if options.no_paths:
            answers = [[digits(length)] for length in router.distances(chunk, default="inf")]
        else:
            paths = router.shortest_paths(chunk, default=None)
            answers = [
                ["inf", ""]
                if path is None
                else [digits(path.length), json.dumps(path.vertices, ensure_ascii=False, default=str)]
                for path in paths
            ]
        lines = (map(csv_cell, [*map(digits, pair), *answer]) for pair, answer in zip(chunk, answers))
        write("".join(",".join(cells) + "\n" for cells in lines))
        progress.count(start + len(chunk), len(pairs))


def _suggest_a_weight(graph: FileGraph) -> None:
    columns = graph.edge_data.items()
    if numeric := [name for name, column in columns if set(map(type, column.values())) <= {int, float}]:
        names = printable(", ".join(numeric))
        say(f"graphkit: warning: every edge weighs 1; pass --weight with one of {names}, or --unweighted")


def _rows(name: str) -> list[Row]:
    data = sys.stdin.buffer.read() if name == "-" else Path(name).read_bytes()
    try:
        text = data.decode("utf-16" if data[:2] in (b"\xff\xfe", b"\xfe\xff") else "utf-8-sig")
        top = text.lstrip().partition("\n")[0]
        delimiter = next((mark for mark in "\t,; " if mark in top), ",")
        reader = csv.reader(
            io.StringIO(text, newline=None), delimiter=delimiter, skipinitialspace=True, strict=True
        )
        return [(reader.line_num, cells) for cells in reader if "".join(cells).strip()]
    except (UnicodeError, csv.Error) as error:
        raise gk.InvalidValueError(f"{name} is not CSV in UTF-8: {error}") from None


def _pairs(rows: list[Row], graph: FileGraph, name: str) -> list[tuple[Label, Label]]:
    """The labels of each row. A first row that names its columns as an edge table does is a header."""

    @cache
    def by_spelling() -> dict[str, Label]:
        return {normalize("NFC", digits(u)): u for u in reversed(list(graph))}

    def label(text: str) -> Label:
        # A table with a gap in a column of integers writes the others as floats.
        for spelling in (text, *unescaped([text]), text.strip(), re.sub(r"^(-?\d+)\.0$", r"\1", text)):
            if spelling in graph:
                return spelling
            if (found := by_spelling().get(normalize("NFC", spelling))) is not None:
                return found
        return None

    names = rows[0][1] if rows else ["source", "target"]
    columns = usual_ends(names) or other_ends(names)
    if columns and any(label(names[column]) is None for column in columns):
        rows = rows[1:]
    elif columns or len(names) == 2:
        columns = columns if len(names) > 2 else (0, 1)
    else:
        raise gk.InvalidValueError(f"{name} needs two columns, or a header that names a source and a target")
    pairs = []
    for line, cells in rows:
        if len(cells) != len(names):
            raise gk.InvalidValueError(
                f"{name}, line {line}: the first row has {len(names)} cells, and this one {len(cells)}"
            )
        source, target = (label(cells[column]) for column in columns)
        if source is None or target is None:
            advice = "; if that is a header, name its columns source and target" * (cells is names)
            absent = cells[columns[source is not None]]
            raise gk.VertexNotFoundError(
                f"{name}, line {line}: vertex {absent!r:.80} is not in the graph{advice}"
            )
        pairs.append((source, target))
    return pairs
