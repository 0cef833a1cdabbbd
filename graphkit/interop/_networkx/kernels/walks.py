# compile: checked
"""Breadth-first and depth-first walks over NetworkX's own dicts."""

from __future__ import annotations

from collections.abc import Callable, Container, Iterable, Iterator, Mapping
from typing import Any, final

import graphkit._core.native as c
from graphkit._core.aliases import Label

Adjacency = Mapping[Label, Mapping[Label, Any]]
"""A graph's `_adj` or `_pred`: dicts, or the mappings of a view."""
Neighbors = Callable[[Label], Iterator[Label]]
"""A method such as `neighbors`, which has NetworkX's error for a node that is missing."""


@final
@c.struct
class Tally:
    visits: c.Long  # to vertices

    def __init__(self) -> None:
        self.visits = 0


WALKED = Tally()
"""The visits of the walks that yield as they go."""


@c.direct
def _children(rows: Adjacency, neighbors: Neighbors, u: Label) -> Iterator[Label]:
    c.poll(256)
    row = rows.get(u) if type(rows) is dict else None
    return neighbors(u) if row is None else iter(row)


def hop_lengths(rows: Adjacency, source: Label, cutoff: c.Real, size: c.Long) -> dict[Label, int]:
    """The hops to each vertex. Like the walks below, it stops as soon as it has found `size` of them."""
    lengths, frontier, hops = {source: 0}, [source], 0
    while frontier and cutoff > hops:
        hops += 1
        level, frontier = frontier, []
        for u in level:
            for v in rows[u]:
                if v not in lengths:
                    lengths[v] = hops
                    frontier.append(v)
            if len(lengths) == size:
                return lengths
            c.poll(256)
    return lengths


def hop_paths(
    rows: Adjacency, source: Label, cutoff: c.Real, size: c.Long, backward: c.Flag
) -> dict[Label, list[Label]]:
    """A path of fewest hops to each vertex, or `backward` from each."""
    paths, queue = {source: [source]}, [source]
    for u in queue:
        path = paths[u]
        if len(paths) == size or not cutoff > len(path) - 1:
            break
        for v in rows[u]:
            if v not in paths:
                longer = paths[v] = [v] + path if backward else path + [v]  # noqa: RUF005 (one allocation)
                c.untrack(longer)
                queue.append(v)
        c.poll(256 + len(path))
    return paths


def hop_predecessors(
    rows: Adjacency, source: Label, cutoff: c.Real
) -> tuple[dict[Label, list[Label]], dict[Label, int]]:
    """Every last step of a path of fewest hops to each vertex, and those hops."""
    predecessors: dict[Label, list[Label]] = {source: []}
    lengths, queue = {source: 0}, [source]
    for u in queue:
        hops = lengths[u] + 1
        if hops > 1 and cutoff <= hops - 1:
            break
        for v in rows[u]:
            known = lengths.get(v)
            if known is None:
                lengths[v], predecessors[v] = hops, [u]
                queue.append(v)
            elif known == hops:
                predecessors[v].append(u)
        c.poll(256)
    return predecessors, lengths


def two_way_bfs(
    successors: Adjacency,
    predecessors: Adjacency,
    source: Label,
    target: Label,
    avoided: Container[Label] | None = None,
    first_steps: Container[Label] = (),
) -> tuple[list[Label] | None, int]:
    """A path of fewest hops between two distinct vertices, or None; and the number of vertices found.

    Each round expands the smaller frontier. If `avoided` is given, the path avoids those vertices, and also does not
    go straight from the source to any of `first_steps`.
    """
    parents, children = {source: None}, {target: None}
    ahead, behind = [source], [target]
    while ahead and behind:
        forward: c.Flag = len(ahead) <= len(behind)
        rows, level = (successors, ahead) if forward else (predecessors, behind)
        mine, theirs = (parents, children) if forward else (children, parents)
        frontier = []
        for u in level:
            for v in rows[u]:
                if v in mine:
                    continue
                if avoided is not None and (
                    v in avoided or (u == source and v in first_steps) or (v == source and u in first_steps)
                ):
                    continue
                mine[v] = u
                if v in theirs:
                    return _follow(parents, v)[::-1] + _follow(children, children[v]), len(mine) + len(theirs)
                frontier.append(v)
            c.poll(256)
        ahead, behind = (frontier, behind) if forward else (ahead, frontier)
    return None, len(parents) + len(children)


@c.direct
def _follow(links: dict[Label, Label], u: Label) -> list[Label]:
    path = []
    while u is not None:
        path.append(u)
        u = links[u]
    return path


def bfs_edges(
    rows: Adjacency, neighbors: Neighbors, source: Label, depth_limit: Any
) -> Iterator[tuple[Label, Label]]:
    size: c.Long = len(rows)
    tally: Tally = WALKED
    tally.visits += 1
    depth, limit = 0, size if depth_limit is None else depth_limit
    seen, frontier = {source}, [(source, neighbors(source))]
    while frontier and depth < limit:
        depth += 1
        level, frontier = frontier, []
        for u, children in level:
            for v in children:
                if v not in seen:
                    seen.add(v)
                    frontier.append((v, _children(rows, neighbors, v)))
                    tally.visits += 1
                    yield u, v
            if len(seen) == size:
                return


def by_parent(root: Label, edges: Iterator[tuple[Label, Label]]) -> Iterator[tuple[Label, list[Label]]]:
    """Gather each run of edges from the same vertex."""
    parent = root
    children: list[Label] = []
    for u, v in edges:
        if u != parent:
            yield parent, children
            parent, children = u, []
        children.append(v)
    yield parent, children


def bfs_layers(rows: Adjacency, layer: list[Label], seen: set[Label]) -> Iterator[list[Label]]:
    tally: Tally = WALKED
    while layer:
        tally.visits += len(layer)
        yield layer
        level, layer = layer, []
        for u in level:
            for v in rows[u]:
                if v not in seen:
                    seen.add(v)
                    layer.append(v)
            c.poll(256)


def dfs(
    rows: Adjacency, neighbors: Neighbors, roots: Iterable[Label], depth_limit: Any, report: str
) -> Iterator[Any]:
    """Depth-first search that yields tree "edges", a "preorder", a "postorder", or all "events" with their names."""
    edges: c.Flag = report == "edges"
    preorder: c.Flag = report == "preorder"
    postorder: c.Flag = report == "postorder"
    events: c.Flag = report == "events"
    limit = len(rows) if depth_limit is None else depth_limit
    tally: Tally = WALKED
    seen = set()
    for root in roots:
        if root in seen:
            continue
        tally.visits += 1
        if preorder or events:
            yield (root, root, "forward") if events else root
        seen.add(root)
        path, pending = [root], [neighbors(root)]
        while path:
            u, v = path[-1], next(pending[-1], None)
            if v is None:
                path.pop()
                pending.pop()
                if postorder or events:
                    yield (path[-1] if path else u, u, "reverse") if events else u
            elif v in seen:
                if events:
                    yield u, v, "nontree"
            else:
                tally.visits += 1
                if not postorder:
                    yield (u, v) if edges else v if preorder else (u, v, "forward")
                seen.add(v)
                if len(path) < limit:
                    path.append(v)
                    pending.append(_children(rows, neighbors, v))
                elif events:
                    yield u, v, "reverse-depth_limit"


def first_paths(predecessors: dict[Label, list[Label]]) -> dict[Label, list[Label]]:
    """The path to each vertex along the first of each list of `predecessors`. Their first key is the source."""
    source = next(iter(predecessors))
    paths: dict[Label, list[Label]] = {}
    for target in predecessors:
        u, path = target, [target]
        while u not in paths and u != source:
            u = predecessors[u][0]
            path.append(u)
        path.reverse()
        if u in paths:
            path = paths[u][:-1] + path
        c.untrack(path)
        c.poll(64 + len(path))
        paths[target] = path
    return paths


def paths_back(predecessors: dict[Label, list[Label]], source: Label, target: Label) -> Iterator[list[Label]]:
    """Each path that repeats no vertex and leads from the target along `predecessors` to the source, reversed.

    Where a cycle of length 0 gives the source predecessors, NetworkX yields each path again for each of them.
    """
    copies = range(1 + len(predecessors[source]))
    path: list[Label] = []
    on_path: set[Label] = set()
    pending = [iter([target])]
    while pending:
        c.poll(64)
        u = next(pending[-1], None)
        if u is None:
            pending.pop()
            if path:
                on_path.remove(path.pop())
        elif u == source:
            for _ in copies:
                yield [u, *path[::-1]]
        elif u not in on_path:
            path.append(u)
            on_path.add(u)
            pending.append(iter(predecessors[u]))
