# compile: unchecked int float
"""Best-first search to one target: A*, the detours of Yen's algorithm, and the widest path.

A* is from Hart, Nilsson and Raphael, "A formal basis for the heuristic determination of minimum cost paths" (1968).
"""

from __future__ import annotations

from array import array
from collections.abc import Callable, Container
from typing import NamedTuple, final

import graphkit._core.native as c
from graphkit._core.aliases import Label, Number
from graphkit._core.arithmetic import Arithmetic
from graphkit._core.arrays import empty, scratch
from graphkit._core.heap import Heap
from graphkit._core.labels import Labels
from graphkit._rows import WeightedRows
from graphkit.algorithms.paths._search import Search


class Route(NamedTuple):
    """A path in a kernel's terms."""

    vertices: array[int]
    positions: list[int]  # of the edges between them
    distances: list[Number]  # of each vertex in turn, as `Arithmetic.expand` gives them


@final
@c.struct
class BestFirst(Search):
    """Here a vertex has its rank from when it is first met, and is expanded again whenever its distance falls.

    A barred vertex has the rank -2. Those whose key is the current `level` wait on a stack and not in the
    heap, so that a good heuristic leads straight across a plateau. The stack is emptied first.
    """

    heap: Heap
    arithmetic: Arithmetic
    variant: str
    plain: c.Real  # an estimate below this needs no conversion
    infinity: c.Number
    tie: c.Number
    level: c.Number  # the key that left the heap last: no path to the target is shorter
    ties: c.Indices
    tie_count: c.Index
    waiting: c.Bytes  # by rank: 0 if it is expanded, 1 in the heap, 2 on the stack
    estimate: c.Numbers  # by rank
    current: c.Index  # the rank to expand next, or -1
    found: c.Flag
    # What to look for. `clean` restores the defaults.
    heuristic: Callable[[Label], Number] | None
    labels: Labels
    convert: Callable[[Number], Number]  # turns any other estimate into the kernel's kind of number
    until: Callable[[Label], object] | None  # the first vertex to pass this becomes the target
    guided: c.Flag
    testing: c.Flag
    tested: c.Index  # the rank that was tested last, so that a pause does not repeat the test
    bounded: c.Flag  # whether to leave out every path that must be longer than `bound`
    bound: c.Number
    widest: c.Flag  # whether a distance is minus the least weight on the way, and not the sum
    through_ties: c.Flag  # whether to go on until all that is as near as the target is expanded
    origin: c.Number  # the source's distance
    budget: c.Long  # give up on meeting more vertices than this
    closed: Container[int]  # the positions of the source's edges that may not be taken
    barred: c.Indices  # the first `barred_count` of these may not be entered
    barred_count: c.Index

    def __init__(self, capacity: int, arithmetic: Arithmetic) -> None:
        Search.__init__(self, capacity, arithmetic)
        self.heap = Heap(arithmetic, capacity)
        self.arithmetic, self.variant, self.infinity = arithmetic, arithmetic.variant, arithmetic.infinity
        self.plain, self.tie = arithmetic.plain, arithmetic.tie
        self.ties = scratch("i", capacity)
        self.waiting = scratch("B", capacity)
        self.estimate = scratch(arithmetic.typecode, capacity)
        self.settled = self.barred_count = 0
        self.clean()

    def clean(self) -> None:
        Search.clean(self)
        self.heap.clear()
        self.settled = self.tie_count = self.origin = 0
        self.found = self.bounded = self.widest = self.through_ties = False
        self.heuristic = self.until = self.labels = self.convert = None  # type: ignore[assignment]
        self.closed, self.budget = (), len(self.rank)

    def bar(self, vertices: array[int], count: c.Index) -> None:
        """Bar the first `count` of some vertices, and no others. Barring more of the same costs only those."""
        kept: c.Index = 0
        i: c.Index
        if self.barred_count and c.whole(self.barred) is vertices:
            kept = min(count, self.barred_count)
        for i in range(kept, self.barred_count):
            self.rank[self.barred[i]] = -1
        self.barred, self.barred_count = vertices, count
        for i in range(kept, count):
            self.rank[self.barred[i]] = -2

    def start(self, graph: WeightedRows, sources: list[int], target: int, cutoff: Number) -> None:
        """Begin from one source."""
        Search.start(self, graph, sources, target, cutoff)
        self.edges, self.guided = graph.rows.edges, self.heuristic is not None
        self.testing, self.tested = self.until is not None, -1
        self.distance[0] = self.level = self.origin
        self.current = self.estimate[0] = self.waiting[0] = 0

    def run(self, ready: c.Index) -> int:
        if self.guided:  # Handing the GIL back and forth for each estimate would cost more than it frees.
            return self.advance(ready)
        return Search.run(self, ready)

    def route(self) -> Route:
        """The way to the target."""
        vertices, positions, distances = empty("i", 0), [], []
        rank: c.Index = self.rank[self.target]
        while rank >= 0:
            vertices.append(self.order[rank])
            distances.append(self.arithmetic.expand(self.distance[rank]))
            if rank:
                positions.append(self.edges[self.via[rank]])
            rank = self.parent[rank]
        return Route(vertices[::-1], positions[::-1], distances[::-1])

    @c.step
    def advance(self, ready: c.Index) -> c.Index:
        targets: c.Indices = self.targets
        weights: c.Numbers = self.weights
        rank: c.Indices = self.rank
        distance: c.Numbers = self.distance
        arc: c.Index
        while self.current >= 0 or self.take_next():
            head: c.Index = self.current
            u: c.Index = self.order[head]
            here: c.Number = distance[head]
            stop: c.Index = self.stop[u]
            if self.testing and head != self.tested:
                self.test(head)
            if u == self.target:
                self.found, self.cutoff = True, here
                if not self.through_ties:
                    break
                self.cutoff += here * self.tie
            elif self.settled > self.budget:
                break
            elif stop > ready:
                return u
            else:
                c.poll(64 + stop - self.first[u])
                for arc in range(self.first[u], stop):
                    length: c.Number = max(here, -weights[arc]) if self.widest else here + weights[arc]
                    known: c.Index = rank[targets[arc]]
                    if length < distance[known] if known >= 0 else known == -1 and length < self.infinity:  # noqa: SIM102
                        if (head or self.is_open(arc)) and not (self.barring and self.is_barred(arc)):
                            self.improve(targets[arc], length, head, arc)
            self.current = -1
        return -1

    @c.step
    def take_next(self) -> c.Flag:
        while self.tie_count or self.heap.size:
            rank: c.Index
            if self.tie_count:
                self.tie_count -= 1
                rank = self.ties[self.tie_count]
            else:
                rank = self.heap.pop()
                self.level = self.heap.key
                if self.found and self.level > self.cutoff:
                    break
            if self.waiting[rank]:
                self.waiting[rank] = 0
                self.current = rank
                return True
        return False

    @c.step
    def test(self, rank: c.Index) -> None:
        self.tested = rank
        with c.gil:
            if self.until(self.labels.at(self.order[rank])):  # type: ignore[misc]
                self.target = self.order[rank]

    @c.step
    def is_open(self, arc: c.Index) -> c.Flag:
        with c.gil:
            return self.edges[arc] not in self.closed

    @c.step
    def improve(self, v: c.Index, length: c.Number, parent: c.Index, arc: c.Index) -> None:
        rank: c.Index = self.rank[v]
        if self.bounded and length > self.bound:
            return
        if rank < 0:
            rank = self.settled
            self.settle(v, length, parent, arc)
            self.waiting[rank] = self.estimate[rank] = 0
            if self.guided and v != self.target:
                self.ask_heuristic(v, rank)
            c.prefetch(self.targets, self.first[v])
            c.prefetch(self.weights, self.first[v])
        else:
            self.distance[rank], self.parent[rank], self.via[rank] = length, parent, arc
        key: c.Number = length + self.estimate[rank]
        if self.waiting[rank] == 2 or (self.bounded and key > self.bound + self.bound * self.tie):
            return
        if key == self.level:
            self.ties[self.tie_count] = rank
            self.tie_count += 1
            self.waiting[rank] = 2
        else:
            self.heap.push(key, rank)
            self.waiting[rank] = 1

    @c.step
    def ask_heuristic(self, v: c.Index, rank: c.Index) -> None:
        with c.gil:
            value = self.heuristic(self.labels.at(v))  # type: ignore[misc]
            if not (
                self.variant and (type(value) is float or type(value) is int) and 0.0 <= value < self.plain
            ):
                value = self.convert(value)
            self.estimate[rank] = int(value) if self.variant == "int" else value
