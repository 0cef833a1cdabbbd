"""The commands that answer a question about a graph file."""

from __future__ import annotations

from argparse import ArgumentParser, Namespace
from collections.abc import Callable, Iterable, Mapping
from functools import partial

import graphkit as gk
from graphkit._core.aliases import Number
from graphkit.cli import _social
from graphkit.cli._commands import Commands
from graphkit.cli._output import as_json, as_lines
from graphkit.cli._progress import Progress
from graphkit.cli._reading import FileGraph, add_reading_command, read, vertex

_Answer = Callable[[FileGraph, Namespace], dict[str, object]]
_NAME_TERMINALS = "name the source and the sink as in: graphkit flow FILE SOURCE SINK"


def add_commands(commands: Commands) -> None:
    """Add a subparser for each command."""

    def add(name: str, answer: _Answer, *ends: str) -> ArgumentParser:
        parser = add_reading_command(commands, name, answer.__doc__, partial(_run, answer))
        for place, end in zip(("start", "end"), ends):
            parser.add_argument(place, metavar=end, nargs="?" if name == "flow" else None, help="a vertex")
        parser.add_argument("--json", action="store_true", help="print the answer as JSON")
        return parser

    add("info", _info)
    add("bfs", _bfs, "SOURCE")
    add("path", _path, "SOURCE", "TARGET")
    add("flow", _flow, "SOURCE", "SINK")
    add("components", _components).add_argument(
        "--strong", action="store_true", help="strongly connected ones"
    )
    _social.add_community_flags(add("communities", _social.communities))
    _social.add_ranking_flags(add("rank", _social.rank))
    add("mst", _mst)
    add("toposort", _toposort)
    add("mincost", _mincost)


def _run(answer: _Answer, options: Namespace, progress: Progress) -> None:
    if answer is _flow and options.end is None and (options.source or options.target):
        raise gk.InvalidValueError(f"--source and --target name a table's columns; {_NAME_TERMINALS}")
    graph = read(options, progress)
    progress.begin("computing")
    options.progress = progress
    result = answer(graph, options)
    text = as_json(result) if options.json else "\n".join(as_lines(result))
    progress.close()
    print(text)


def _edge_rows(
    graph: FileGraph, ids: Iterable[int], flow: Mapping[int, Number] | None = None
) -> list[dict[str, object]]:
    return [{**graph.edge(i)._asdict(), **({} if flow is None else {"flow": flow[i]})} for i in ids]


def _info(graph: FileGraph, options: Namespace) -> dict[str, object]:
    """Count a file's vertices, edges, degrees and components, and say how it was read."""
    degrees, sizes = gk.degrees(graph).values(), list(map(len, gk.connected_components(graph)))
    strong = {"strong_components": len(gk.strongly_connected_components(graph))} if graph.directed else {}
    return {
        "class": type(graph).__name__,
        "directed": graph.directed,
        "vertices": graph.vertex_count,
        "edges": graph.edge_count,
        "min_degree": min(degrees, default=None),
        "mean_degree": round(sum(degrees) / len(degrees), 3) if degrees else None,
        "max_degree": max(degrees, default=None),
        "components": len(sizes),
        "largest_component": max(sizes, default=0),
        **strong,
        "edge_data": list(graph.edge_data),
        "vertex_data": list(graph.vertex_data),
        **options.decisions,
    }


def _bfs(graph: FileGraph, options: Namespace) -> dict[str, object]:
    """Count the edges from a vertex to each that it reaches."""
    tree = gk.bfs(graph, vertex(graph, options.start))
    rows = zip(tree.distance.items(), tree.parent.values())
    return {
        "reached": len(tree.distance),
        "tree": [{"vertex": v, "distance": d, "parent": p} for (v, d), p in rows],
    }


def _path(graph: FileGraph, options: Namespace) -> dict[str, object]:
    """Find a shortest path."""
    path = gk.shortest_path(graph, vertex(graph, options.start), vertex(graph, options.end))
    return {"length": path.length, "vertices": path.vertices, "edges": path.edges}


def _flow(graph: FileGraph, options: Namespace) -> dict[str, object]:
    """Find a maximum flow and a minimum cut, by default between the file's own terminals."""
    own = [getattr(graph, role, None) for role in ("source", "sink")]
    if any(given is None and end is None for given, end in zip((options.start, options.end), own)):
        raise gk.InvalidValueError(_NAME_TERMINALS)
    result = gk.max_flow(graph, vertex(graph, options.start), vertex(graph, options.end))
    used = [i for i, amount in result.flow.items() if amount]
    return {
        "value": result.value,
        "cut_edges": result.cut_edges,
        "flow": _edge_rows(graph, used, result.flow),
    }


def _components(graph: FileGraph, options: Namespace) -> dict[str, object]:
    """List the connected components."""
    found = (gk.strongly_connected_components if options.strong else gk.connected_components)(graph)
    return {"count": len(found), "components": found}


def _mst(graph: FileGraph, options: Namespace) -> dict[str, object]:
    """Find a minimum spanning forest of an undirected graph."""
    tree = gk.minimum_spanning_tree(graph)
    return {"weight": tree.weight, "edges": _edge_rows(graph, tree.edges)}


def _toposort(graph: FileGraph, options: Namespace) -> dict[str, object]:
    """Order the vertices so that every edge points forward."""
    return {"order": gk.topological_sort(graph)}


def _mincost(graph: FileGraph, options: Namespace) -> dict[str, object]:
    """Meet a network's supplies at the least cost."""
    costs = graph.edge_data.get("cost", {})
    if not (any(costs.values()) or any(getattr(graph, "supply", {}).values())):
        raise gk.InvalidValueError(
            "the file has no costs; mincost needs costs and supplies, as in a DIMACS file that begins 'p min'. "
            "For the greatest flow, use: graphkit flow"
        )
    result = gk.min_cost_flow(graph)
    return {
        "cost": result.cost,
        "flow": _edge_rows(graph, [i for i, x in result.flow.items() if x], result.flow),
    }
