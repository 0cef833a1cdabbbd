# compile: checked
"""Rules that shrink a graph, and from a greatest independent set of the rest give one of the whole.

Fomin, Grandoni and Kratsch, "A measure and conquer approach for the analysis of exact algorithms", 2009.
"""

from __future__ import annotations

from collections.abc import Iterable

import graphkit._core.native as c

Neighbors = dict[int, set[int]]


@c.struct
class Reduction:
    """Applies the rules to a graph, in place."""

    graph: dict[int, set[int]]
    taken: list[int]
    # For each folded vertex of degree 2: the neighbour that now stands for all three, the other neighbour, and itself.
    folds: list[tuple[int, int, int]]
    changed: list[int]  # the vertices whose neighbours have changed since the rules for low degrees saw them
    unchecked: set[int]  # the same for the rule of domination, which is dearer

    def __init__(self, graph: Neighbors) -> None:
        self.graph, self.taken, self.folds = graph, [], []
        self.changed, self.unchecked = list(graph), set()

    def run(self) -> None:
        """Go on until no rule applies."""
        graph: dict[int, set[int]] = self.graph
        while self.changed or self.unchecked:
            c.poll(1024)
            if not self.changed:
                u = self.unchecked.pop()
                if u in graph:
                    self.drop_dominating(u)
                continue
            u = self.changed.pop()
            if u not in graph:
                continue
            if len(graph[u]) > 2:
                self.unchecked.add(u)
            elif len(graph[u]) < 2 or min(graph[u]) in graph[max(graph[u])]:
                self.take(u)
            else:
                self.fold(u)

    def take(self, u: int) -> None:
        """Put a vertex in the set."""
        self.taken.append(u)
        for v in list(self.graph[u]):
            self.remove(v)
        del self.graph[u]

    @c.dual
    def remove(self, u: int) -> None:
        """Leave a vertex out of the set."""
        for v in self.graph.pop(u):
            self.graph[v].remove(u)
            self.changed.append(v)

    @c.direct
    def fold(self, u: int) -> None:
        """Some best set has either a vertex of degree 2, or both of its neighbours. So the three become one."""
        graph: dict[int, set[int]] = self.graph
        kept, merged = graph[u]
        if len(graph[kept]) < len(graph[merged]):
            kept, merged = merged, kept
        self.folds.append((kept, merged, u))
        self.remove(u)
        for v in graph[merged]:
            graph[v].add(kept)
        graph[kept] |= graph[merged]
        self.remove(merged)

    @c.direct
    def drop_dominating(self, u: int) -> None:
        """A neighbour that is joined to all the other neighbours of `u` can always give way to `u`."""
        around: set[int] = self.graph[u]
        c.poll(64 * len(around))
        for v in around:
            theirs: set[int] = self.graph[v]
            if len(theirs) >= len(around):
                for w in around:
                    if w != v and w not in theirs:
                        break
                else:
                    self.remove(v)
                    return

    def restore(self, rest: Iterable[int]) -> set[int]:
        """A greatest independent set of the graph as it was, from one of what is left."""
        chosen = {*rest, *self.taken}
        for kept, merged, middle in reversed(self.folds):
            chosen.add(merged if kept in chosen else middle)
        return chosen
