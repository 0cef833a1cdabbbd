"""The commands that make another file of a graph file: `convert` and `draw`."""

from __future__ import annotations

import sys
from argparse import SUPPRESS, Namespace
from collections.abc import Callable, Mapping
from functools import partial
from typing import NamedTuple

import graphkit as gk
from graphkit._core.aliases import Label, Number
from graphkit.cli._commands import Commands
from graphkit.cli._progress import Progress
from graphkit.cli._reading import FileGraph, add_reading_command, read, vertex
from graphkit.cli._social import MEASURES
from graphkit.drawing._limits import SECONDS


class _Highlight(NamedTuple):
    """A result that `--highlight` can name."""

    solve: Callable[..., object]
    forms: list[str]  # the vertices that may follow the name, as the help spells them


_HIGHLIGHTS = {
    "bfs": _Highlight(gk.bfs, ["SOURCE"]),
    "dijkstra": _Highlight(gk.dijkstra, ["SOURCE"]),
    "path": _Highlight(gk.shortest_path, ["SOURCE TARGET"]),
    "flow": _Highlight(gk.max_flow, ["", "SOURCE SINK"]),
    "mincost": _Highlight(gk.min_cost_flow, [""]),
    "mst": _Highlight(gk.minimum_spanning_tree, [""]),
    "matching": _Highlight(gk.maximum_matching, [""]),
    "components": _Highlight(gk.connected_components, [""]),
    "strong": _Highlight(gk.strongly_connected_components, [""]),
    "communities": _Highlight(partial(gk.communities, seed=0), [""]),
    "pagerank": _Highlight(gk.pagerank, [""]),
}
_USAGES = ", ".join(f"{name} {ends}".strip() for name, (_, forms) in _HIGHLIGHTS.items() for ends in forms)


def add_commands(commands: Commands) -> None:
    """Add a subparser for each command."""
    parser = add_reading_command(commands, "convert", _convert.__doc__, _convert)
    parser.add_argument("output", metavar="OUT", help="the file to write, or - for standard output")
    parser.add_argument("--to", metavar="FORMAT", help="its format, if not that of its suffix")
    parser.add_argument("--lossy", action="store_true", help="write even if the network would change")
    parser.add_argument("--json", action="store_true", help=SUPPRESS)  # It is accepted, but has no effect.

    parser = add_reading_command(commands, "draw", _draw.__doc__, _draw)
    parser.set_defaults(refuse=parser.error)
    parser.add_argument(
        "-o", "--output", metavar="OUT", required=True, help="a .svg, .png or .pdf file, or - to print SVG"
    )
    parser.add_argument("--highlight", nargs="+", metavar=("RESULT", "VERTEX"), help=f"one of: {_USAGES}")
    parser.add_argument("--layout", metavar="ENGINE", help="dot, neato, sfdp, fdp, circo or twopi")
    for option, shows in (("color", "colours"), ("size", "sizes")):
        parser.add_argument(
            f"--{option}",
            metavar="COLUMN",
            help=f"show a column of the vertices or edges, or a measure of `rank`, as {shows}",
        )
    parser.add_argument("--labels", metavar="COLUMN", help="the column that has the vertices' texts")
    parser.add_argument(
        "--positions", nargs=2, metavar=("X", "Y"), help="two columns of the vertices (default: x y)"
    )
    parser.add_argument(
        "--timeout", type=float, default=SECONDS, help=f"seconds for Graphviz (default: {SECONDS})"
    )


def _convert(options: Namespace, progress: Progress) -> None:
    """Write a graph in another format, and say what that cannot hold."""
    graph, printing = read(options, progress), options.output == "-"
    if printing and sys.stdout.isatty():
        progress.close()
    else:
        progress.begin("writing")
    try:
        gk.write(
            graph, sys.stdout.buffer if printing else options.output, format=options.to, lossy=options.lossy
        )
    except gk.InvalidValueError as error:  # The command's --format is the input's, and --to the output's.
        raise gk.InvalidValueError(str(error).replace("format=", "--to")) from None


def _column_or_measure(graph: FileGraph, name: str | None) -> str | Mapping[Label, Number] | None:
    if name not in MEASURES or name in graph.vertex_data or name in graph.edge_data:
        return name
    function, fixed = MEASURES[name]
    scores: Mapping[Label, Number] = getattr(gk, function)(graph, **fixed)
    return scores


def _draw(options: Namespace, progress: Progress) -> None:
    """Draw a graph with Graphviz, and a result on it."""
    name, *ends = options.highlight or [None]
    solve, forms = _HIGHLIGHTS.get(name, (None, []))
    if options.highlight and len(ends) not in (len(form.split()) for form in forms):
        options.refuse(f"--highlight takes one of: {_USAGES}")
    graph = read(options, progress)
    progress.begin("drawing")
    highlight = solve(graph, *(vertex(graph, end) for end in ends)) if solve else None
    path = None if options.output == "-" else options.output
    svg = gk.draw(
        graph,
        path,
        highlight=highlight,
        layout=options.layout,
        positions=options.positions,
        color=_column_or_measure(graph, options.color),
        size=_column_or_measure(graph, options.size),
        labels=options.labels,
        timeout=options.timeout,
    )
    progress.close()
    if svg:
        sys.stdout.buffer.write(svg.encode())
