"""What the commands on a graph file share: the flags of `read`, and vertices that are typed as text."""

from __future__ import annotations

import sys
from argparse import ArgumentParser, Namespace
from collections.abc import Callable
from typing import NamedTuple, Union
from unicodedata import normalize

import graphkit as gk
from graphkit._core.aliases import Label
from graphkit.backends._choice import BACKENDS
from graphkit.cli._commands import Commands
from graphkit.cli._progress import Progress
from graphkit.formats._reading import read_and_explain

FileGraph = Union[gk.MultiGraph[Label], gk.WeightedGraph[Label], gk.FlowNetwork[Label]]
"""What `gk.read` may give."""


class Switch(NamedTuple):
    """A flag that takes no argument, and sets an option of `gk.read` to a value."""

    flag: str
    option: str
    value: bool
    help: str


TEXT_FLAGS = {
    "format": "the file's format, where neither its suffix nor its content tells",
    "source": "a table's column of sources, by name or by position from 0",
    "target": "a table's column of targets",
    "weight": "the column or attribute that holds the weights",
    "encoding": "the text encoding, where the file does not mark it",
    "delimiter": "what separates a table's cells; \\t is a tab",
    "decimal": "the decimal mark of a table's numbers",
    "sheet": "the sheet of a workbook",
    "table": "what a table holds: edges, counts, adjacency, matrix or two-mode",
    "on_duplicate": "merge repeated pairs: replace, min, max, sum or error",
}
SWITCHES = (
    Switch("--directed", "directed", True, "read the edges as directed"),
    Switch("--undirected", "directed", False, "read the edges as undirected"),
    Switch("--header", "header", True, "a table's first row names its columns"),
    Switch("--no-header", "header", False, "a table's first row is an edge"),
    Switch("--unweighted", "weight", False, "read no weights"),
)


def add_reading_command(
    commands: Commands, name: str, summary: str | None, run: Callable[[Namespace, Progress], None]
) -> ArgumentParser:
    """Add the subparser of a command whose first argument is a graph file."""

    def run_with_progress(options: Namespace) -> None:
        with Progress() as progress:
            run(options, progress)

    parser = commands.add_parser(name, help=summary, description=summary)
    parser.set_defaults(run=run_with_progress)
    parser.add_argument("file", metavar="FILE", help="a graph file, or - for standard input")
    flags = parser.add_argument_group("reading FILE")
    flags.add_argument("--backend", choices=list(BACKENDS), help="where the edges are stored")
    for option, text in TEXT_FLAGS.items():
        flags.add_argument(f"--{option.replace('_', '-')}", help=text)
    flags.add_argument("--default-weight", type=number, help="the weight of an edge that has none")
    for flag, option, value, text in SWITCHES:
        flags.add_argument(flag, dest=option, action="store_const", const=value, help=text)
    return parser


def number(text: str) -> float:
    """An integer if `text` is one, or else a float. The name shows in argparse's "invalid number value"."""
    try:
        return int(text)
    except ValueError:
        return float(text)


def read(options: Namespace, progress: Progress) -> FileGraph:
    """The graph in the command's file. What was decided about the file goes to `options.decisions`."""
    names = (*TEXT_FLAGS, "backend", "default_weight", "directed", "header")
    given = {name: getattr(options, name) for name in names if getattr(options, name) is not None}
    if options.delimiter == r"\t":
        given["delimiter"] = "\t"
    # The progress line would cover what the user is typing.
    if options.file != "-" or not sys.stdin.isatty():
        progress.begin("reading")
    file = sys.stdin.buffer if options.file == "-" else options.file
    graph, options.decisions = read_and_explain(file, progress=progress.advance, **given)
    return graph


def vertex(graph: FileGraph, text: str | None) -> Label:
    """The label that is spelt as `text`: that text itself, or else a number or a tuple."""
    if text is None or text in graph:
        return text
    if len(text) < 100 and text.removeprefix("-").isdecimal() and int(text) in graph:
        return int(text)
    typed = normalize("NFC", text)  # A keyboard and a file may compose an accented letter differently.
    return next((u for u in graph if not isinstance(u, int) and normalize("NFC", str(u)) == typed), text)
