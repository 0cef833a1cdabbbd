# compile: checked
"""Components and colourings over NetworkX's own dicts."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from typing import Any

import graphkit._core.native as c
from graphkit._core.aliases import Label
from graphkit.interop._networkx.kernels.walks import Adjacency


@c.dual
def component(rows: Adjacency, more_rows: Adjacency | None, source: Label, size: c.Long) -> Any:
    """The set that a breadth-first search fills, and the same vertices as a list. It stops when it has `size`."""
    members, queue = {source}, [source]
    for u in queue:
        for v in rows[u]:
            if v not in members:
                members.add(v)
                queue.append(v)
        if more_rows is not None:
            for v in more_rows[u]:
                if v not in members:
                    members.add(v)
                    queue.append(v)
        if len(queue) == size:
            break
        c.poll(256)
    return members, queue


def components(rows: Adjacency, more_rows: Adjacency | None) -> Iterator[set[Label]]:
    size: c.Long = len(rows)
    placed: set[Label] = set()
    for u in rows:
        if u not in placed:
            members = component(rows, more_rows, u, size - len(placed))[0]
            placed |= members
            yield members


def count_components(rows: Adjacency, more_rows: Adjacency | None) -> int:
    """The number of components. No set's order matters here, so all searches share one set of unseen vertices."""
    unseen, count = set(rows), 0
    while unseen:
        count += 1
        queue = [unseen.pop()]
        for u in queue:
            if not unseen:
                break
            for v in rows[u] if more_rows is None else [*rows[u], *more_rows[u]]:
                if v in unseen:
                    unseen.remove(v)
                    queue.append(v)
            c.poll(256)
    return count


def strong_components(rows: Adjacency) -> Iterator[set[Label]]:
    """Tarjan's algorithm. A set gets its root first, and then the others from the last that was finished."""
    numbers: dict[Label, int] = {}  # in preorder; -1 once the vertex has been yielded
    finished: list[Label] = []
    low: c.Long
    number: c.Long
    for root in rows:
        if root in numbers:
            continue
        low = numbers[root] = len(numbers)
        u, children, waiting = root, iter(rows[root]), len(finished)
        above: list[tuple[Label, Iterator[Label], int, int]] = []
        while True:
            for v in children:
                known = numbers.get(v)
                if known is None:
                    above.append((u, children, waiting, low))
                    low = numbers[v] = len(numbers)
                    u, children, waiting = v, iter(rows[v]), len(finished)
                    break
                number = known
                if 0 <= number < low:
                    low = number
            else:
                c.poll(256)
                if low == numbers[u]:
                    members = {u}
                    numbers[u] = -1
                    while len(finished) > waiting:
                        numbers[finished[-1]] = -1
                        members.add(finished.pop())
                    yield members
                else:
                    finished.append(u)
                if not above:
                    break
                u, children, waiting, number = above.pop()
                low = min(low, number)


def blocks(rows: Adjacency, with_edges: c.Flag) -> Iterator[Any]:
    """Biconnected components, by Hopcroft and Tarjan's search.

    It yields the edges of each block or, without `with_edges`, each cut vertex, possibly more than once.
    """
    numbers: dict[Label, int] = {}  # in preorder
    low: c.Long
    number: c.Long
    own: c.Long
    for root in rows:
        if root in numbers:
            continue
        low = own = numbers[root] = len(numbers)
        u, parent, children, branches = root, root, iter(rows[root]), 0
        edges: list[tuple[Label, Label]] = []
        above: list[tuple[Label, Label, Iterator[Label], int, int, int]] = []
        while True:
            for v in children:
                known = numbers.get(v)
                if known is None:
                    above.append((u, parent, children, own, low, len(edges)))
                    if with_edges:
                        edges.append((u, v))
                    low = own = numbers[v] = len(numbers)
                    u, parent, children = v, u, iter(rows[v])
                    break
                number = known
                if number <= own and v != parent:
                    low = min(low, number)
                    if with_edges:
                        edges.append((u, v))
            else:
                c.poll(256)
                if not above:
                    break
                u, parent, children, own, number, start = above.pop()
                branches += not above
                if low >= own and with_edges:
                    yield edges[start:]
                    del edges[start:]
                elif low >= own and above:
                    yield u
                low = min(low, number)
        if branches > 1 and not with_edges:
            yield root


def two_coloring(rows: Adjacency, predecessors: Adjacency | None) -> dict[Label, int] | None:
    """Sides 1 and 0 for the vertices that have an edge, or None if there is an odd cycle."""
    sides: dict[Label, int] = {}
    for root, row in rows.items():
        if root in sides or not row:
            continue
        sides[root], stack = 1, [root]
        while stack:
            u = stack.pop()
            opposite = 1 - sides[u]
            for v in rows[u] if predecessors is None else [*predecessors[u], *rows[u]]:
                side = sides.get(v)
                if side is None:
                    sides[v] = opposite
                    stack.append(v)
                elif side != opposite:
                    return None
            c.poll(256)
    return sides


def first_fit(rows: Adjacency, order: Iterable[Label]) -> dict[Label, int]:
    """Give each vertex in turn the least colour that none of its successors has."""
    colors: dict[Label, int] = {}
    barred_for: list[Label] = [None]  # by colour: the latest vertex that has a successor of it
    color: c.Long
    for u in order:
        for v in rows[u]:
            known = colors.get(v)
            if known is not None:
                barred_for[known] = u
        color = 0
        while barred_for[color] is u:
            color += 1
        colors[u] = color
        if color + 1 == len(barred_for):
            barred_for.append(None)
        c.poll(256)
    return colors


@c.direct
def _shared(members: Any, row: Any, owner: Label) -> c.Long:
    """How many of some vertices are in a row, leaving out the row's own."""
    count: c.Long = 0
    few, many = (row, members) if type(row) is not dict or len(row) < len(members) else (members, row)
    for v in few:
        count += v in many
    c.poll(256)
    return count - (owner in members and owner in row)


def corners(rows: Adjacency, predecessors: Adjacency | None, u: Label) -> tuple[int, int]:
    """The numbers of closed and of possible triangles at a vertex, each counted once per orientation.

    With `predecessors` the graph is directed, and the counts follow Fagiolo's definition.
    """
    directions = [rows] if predecessors is None else [rows, predecessors]
    sides = [{v for v in direction[u] if v != u} for direction in directions]
    closed: c.Long = 0
    degree: c.Long = 0
    for side in sides:
        degree += len(side)
        for v in side:
            for direction in directions:
                for members in sides:
                    closed += _shared(members, direction[v], v)
    if predecessors is None:
        return closed, degree * (degree - 1)
    return closed, 2 * (degree * (degree - 1) - 2 * len(sides[0] & sides[1]))
