# compile: checked
"""Simple paths, cycles and cliques over NetworkX's own dicts."""

from __future__ import annotations

from collections import deque
from collections.abc import Iterator
from typing import Any

import graphkit._core.native as c
from graphkit._core.aliases import Label
from graphkit.interop._networkx.kernels.walks import Adjacency


def _keyed_edges(u: Label, row: Any) -> Iterator[tuple[Label, Label, object]]:
    for v, keys in row.items():
        for key in keys:
            yield u, v, key


def simple_paths(
    rows: Adjacency, multigraph: c.Flag, source: Label, targets: Any, cutoff: Any, as_edges: c.Flag
) -> Iterator[list[Any]]:
    """The simple paths to any of a set of targets, by depth-first search, as vertices or as edges."""
    left: c.Long = len(targets) - (source in targets)  # how many targets are off the path
    if source in targets:
        yield [] if as_edges else [source]
    if not (left and cutoff > 0):
        return
    path, on_path = [source], {source}
    edges: list[Any] = []
    pending = [_keyed_edges(source, rows[source]) if multigraph else iter(rows[source])]
    while pending:
        c.poll(64)
        for step in pending[-1]:
            v = step[1] if multigraph else step
            if v in on_path:
                continue
            is_target: c.Flag = v in targets
            edge = step if multigraph or not as_edges else (path[-1], v)
            if is_target:
                yield [*edges, edge] if as_edges else [*path, v]
            if left > is_target and len(path) < cutoff:
                left -= is_target
                path.append(v)
                edges.append(edge)
                on_path.add(v)
                pending.append(_keyed_edges(v, rows[v]) if multigraph else iter(rows[v]))
                break
        else:
            pending.pop()
            if pending:
                edges.pop()
                left += path[-1] in targets
                on_path.remove(path.pop())


def cycles_through(rows: dict[Label, list[Label]], path: list[Label]) -> Iterator[list[Label]]:
    """The cycles that begin with a path, by Johnson's search: a vertex that led to none stays blocked.

    Johnson, "Finding All the Elementary Circuits of a Directed Graph", 1975.
    """
    start, blocked, pending = path[0], set(path), [iter(rows[path[-1]])]
    waiting: dict[Label, set[Label]] = {}  # by vertex: those that are blocked for as long as it is
    fruitful: c.Long = 0  # how many searches, from the outermost, have found a cycle
    while pending:
        c.poll(64)
        for v in pending[-1]:
            if v not in blocked:
                path.append(v)
                blocked.add(v)
                pending.append(iter(rows[v]))
                break
            if v == start:
                yield path[:]
                fruitful = len(pending)
        else:
            pending.pop()
            u = path.pop()
            if fruitful > len(pending):
                fruitful, freed = len(pending), [u]
                for v in freed:
                    if v in blocked:
                        blocked.remove(v)
                        freed.extend(waiting.pop(v, ()))
            else:
                for v in rows[u]:
                    waiting.setdefault(v, set()).add(u)


def short_cycles_through(
    rows: dict[Label, list[Label]], path: list[Label], bound: c.Long
) -> Iterator[list[Label]]:
    """As `cycles_through`, up to a length: a vertex that led to no cycle is tried again only from a shorter path.

    Gupta and Suzumura, "Finding All Bounded-Length Simple Cycles in a Directed Graph", 2021.
    """
    start, on_path, pending = path[0], set(path), [iter(rows[path[-1]])]
    locks = dict.fromkeys(path, 0)  # by vertex: the path must be shorter than this to go on to it
    waiting: dict[Label, set[Label]] = {}
    nearest = [bound]  # beside `pending`: the fewest steps back to the start that each search has seen
    steps: c.Long
    while pending:
        c.poll(64)
        for v in pending[-1]:
            if v == start:
                yield path[:]
                nearest[-1] = 1
            elif len(path) < locks.get(v, bound):
                path.append(v)
                on_path.add(v)
                locks[v] = len(path)
                nearest.append(bound)
                pending.append(iter(rows[v]))
                break
        else:
            pending.pop()
            u, steps = path.pop(), nearest.pop()
            on_path.discard(u)
            if steps == bound:
                for v in rows[u]:
                    waiting.setdefault(v, set()).add(u)
                continue
            if nearest:
                nearest[-1] = min(nearest[-1], steps)
            relaxed = [(u, steps)]
            for u, steps in relaxed:
                if locks.get(u, bound) <= bound - steps:
                    locks[u] = bound - steps + 1
                    relaxed.extend([(v, steps + 1) for v in waiting.get(u, ()) if v not in on_path])


def restricted(rows: Adjacency, order: Any, members: Any) -> Any:
    """The rows of some vertices, with only the neighbours that are members."""
    return {u: [v for v in rows[u] if v in members] for u in order}


def fundamental_cycles(rows: Adjacency, root: Label) -> list[list[Label]]:
    """A cycle for each edge outside a spanning forest. Trees start from `root`, and then from the last vertex left.

    Paton, "An Algorithm for Finding a Fundamental Set of Cycles of a Graph", 1969.
    """
    cycles: list[list[Label]] = []
    parents: dict[Label, Label] = {}
    met_from: dict[Label, set[Label]] = {}  # by vertex: the neighbours whose edges to it have been taken
    for start in [*([] if root is None else [root]), *reversed(list(rows))]:
        if start in parents:
            continue
        parents[start], met_from[start], stack = start, set(), [start]
        while stack:
            u = stack.pop()
            taken = met_from[u]
            for v in rows[u]:
                known = met_from.get(v)
                if known is None:
                    parents[v], met_from[v] = u, {u}
                    stack.append(v)
                elif known is taken:
                    cycles.append([u])
                elif v not in taken:
                    above = parents[u]
                    cycle = [v, u, above]
                    while above not in known:
                        above = parents[above]
                        cycle.append(above)
                    c.untrack(cycle)
                    c.poll(16 * len(cycle))
                    cycles.append(cycle)
                    known.add(u)
    return cycles


@c.direct
def _pivot(options: Any, candidates: Any, neighbors: dict[Label, set[Label]]) -> Label:
    """The first of the options that has the most neighbours among the candidates."""
    best = None
    most: c.Long = -1
    size: c.Long = len(candidates)
    for u in options:
        row = neighbors[u]
        if len(row) > most:
            few, many = (row, candidates) if len(row) < size else (candidates, row)
            possible: c.Long = len(few)
            for v in few:
                possible -= v not in many
                if possible <= most:
                    break
            if possible > most:
                best, most = u, possible
                if most == size:
                    break
    c.poll(64 * len(options))
    return best


def maximal_cliques(rows: Adjacency) -> Iterator[list[Label]]:
    """Bron and Kerbosch's search with Tomita's pivot, on Python's sets, whose order decides that of the result."""
    neighbors = {u: {v for v in row if v != u} for u, row in rows.items()}
    if not neighbors:
        return
    candidates = set(iter(rows))
    common = candidates.copy()  # the candidates, and the vertices that have been tried already
    branches = candidates - neighbors[_pivot(common, candidates, neighbors)]
    clique: list[Label] = []
    above: list[tuple[set[Label], set[Label], set[Label]]] = []
    while branches or above:
        if not branches:
            common, candidates, branches = above.pop()
            clique.pop()
            continue
        u = branches.pop()
        candidates.remove(u)
        row = neighbors[u]
        if common.isdisjoint(row):
            yield [*clique, u]
        elif not candidates.isdisjoint(row):
            above.append((common, candidates, branches))
            clique.append(u)
            common, candidates = common & row, candidates & row
            branches = candidates - neighbors[_pivot(common, candidates, neighbors)]


def all_cliques(rows: Adjacency) -> Iterator[list[Label]]:
    """Every clique, by size and then in the order of the vertices."""
    places: dict[Label, int] = {}
    later: dict[Label, set[Label]] = {}
    for u, row in rows.items():
        places[u] = len(places)
        later[u] = {v for v in row if v not in places}
    queue: deque[tuple[list[Label], list[Label]]] = deque()  # cliques, each with the vertices that extend it
    for u in later:
        clique = [u]
        yield clique
        if later[u]:
            queue.append((clique, sorted(later[u], key=places.__getitem__)))
    i: c.Long
    while queue:
        base, extensions = queue.popleft()
        for i in range(len(extensions)):
            clique, near = [*base, extensions[i]], later[extensions[i]]
            yield clique
            further = [v for v in extensions[i + 1 :] if v in near]
            if further:
                queue.append((clique, further))
