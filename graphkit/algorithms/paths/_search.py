# compile: unchecked int float
"""`Search`: the tree of paths that BFS, Dijkstra's algorithm and their relatives grow."""

from __future__ import annotations

import graphkit._core.native as c
from graphkit._core.aliases import Label, Number
from graphkit._core.arithmetic import Arithmetic
from graphkit._core.arrays import scratch
from graphkit._core.bars import Bars
from graphkit._core.path import Path
from graphkit._rows import Explorer, WeightedRows


@c.struct
class Search:
    """A search that can pause for a row. It records vertices by *rank*: the order in which they are settled."""

    first: c.Indices
    stop: c.Indices
    targets: c.Indices
    weights: c.Numbers
    narrow: c.Flag
    narrow_weights: c.Indices  # in place of `weights`, where those are in 32 bits
    barring: (
        c.Flag
    )  # whether `bars` forbids some vertices or edges; a kernel then asks `is_barred` of each arc
    bars: Bars
    edges: c.Indices  # by arc: its edge's position; set only if `barring`
    target: c.Index
    cutoff: c.Number
    quota: c.Index  # the search rests once it has expanded so many vertices, and goes on if this is raised
    rank: c.Indices  # by vertex; -1 until it is settled
    settled: c.Index
    expanded: c.Index  # the ranks below this have had their arcs looked at
    order: c.Indices  # by rank: the vertex
    distance: c.Numbers  # by rank
    parent: c.Indices  # by rank: the parent's rank, or -1
    via: c.Indices  # by rank: the arc from the parent

    def __init__(self, capacity: int, arithmetic: Arithmetic) -> None:
        self.rank = scratch("i", capacity, -1)
        self.order = scratch("i", capacity)
        self.distance = scratch(arithmetic.typecode, capacity)
        self.parent = scratch("i", capacity)
        self.via = scratch("i", capacity)

    def read_from(self, graph: WeightedRows) -> None:
        """Take up a graph's rows, and what must be avoided in them."""
        self.first, self.stop, self.targets, edges = graph.rows
        self.barring = graph.bars is not None
        if graph.bars is not None:
            self.bars, self.edges = graph.bars, edges

    def start(self, graph: WeightedRows, sources: list[int], target: int, cutoff: Number) -> None:
        """Begin from distinct sources. The target may be -1."""
        self.read_from(graph)
        self.narrow = c.NATIVE and graph.narrow
        if self.narrow:
            self.narrow_weights, self.weights = graph.weights, self.distance  # type: ignore[assignment]
        else:
            self.weights = graph.weights
        self.target, self.cutoff, self.quota = target, cutoff, len(self.rank) + 1
        self.settled = self.expanded = 0
        for source in sources:
            self.seed(source)

    def run(self, ready: c.Index) -> int:
        """Go on with the search. Gives -1 when it is done, or else the vertex whose row must be filled first.

        `ready` is the number of arcs that are filled so far, so a row that ends past it is missing.
        """
        wanted: c.Index
        if c.NATIVE:  # noqa: SIM102
            if self.is_brief(ready):
                return self.advance(ready)
        with c.nogil:
            wanted = self.advance(ready)
        return wanted

    @c.step
    def is_brief(self, ready: c.Index) -> c.Flag:
        """Whether the next run is likely to take less time than handing the GIL back and forth."""
        if ready < 256 or self.quota - self.expanded < 256:
            return True
        # Where rows are filled one by one, the vertex that was settled last has none yet, and will end the run.
        return self.settled > 1 and self.stop[self.order[self.settled - 1]] > ready

    def clean(self) -> None:
        """Make the work arrays ready for another search, in time proportional to this one's."""
        rank: c.Index
        for rank in range(self.settled):
            self.rank[self.order[rank]] = -1

    def path_to(self, explorer: Explorer, v: c.Index) -> Path[Label] | None:
        """The path to a vertex, if that is settled."""
        rank: c.Index = self.rank[v]
        if rank < 0:
            return None
        length = explorer.arithmetic.export(self.distance[rank])
        vertices, edges = [explorer.labels.at(v)], []
        while self.parent[rank] >= 0:
            edges.append(explorer.id_at(explorer.table.edges[self.via[rank]]))
            rank = self.parent[rank]
            vertices.append(explorer.labels.at(self.order[rank]))
        return Path(vertices[::-1], edges[::-1], length)

    @c.step
    def is_barred(self, arc: c.Index) -> c.Flag:
        if c.NATIVE:
            return self.bars.is_near(self.targets[arc]) and self.bars.holds(
                self.targets[arc], self.edges[arc]
            )
        else:
            return self.bars.has(self.targets[arc], self.edges[arc])

    @c.step
    def seed(self, source: c.Index) -> None:
        self.settle(source, 0, -1, -1)

    @c.step
    def settle(self, v: c.Index, distance: c.Number, parent: c.Index, via: c.Index) -> None:
        rank: c.Index = self.settled
        self.rank[v] = rank
        self.order[rank] = v
        self.distance[rank] = distance
        self.parent[rank] = parent
        self.via[rank] = via
        self.settled = rank + 1

    @c.step
    def advance(self, ready: c.Index) -> c.Index:
        """The algorithm itself, with the result of `run`."""
        return -1


def write_distances(
    distance: c.Numbers,
    rank: c.Indices,
    missing: c.Number,
    vertices: c.Indices,
    cells: c.Numbers,
    start: c.Long,
) -> None:
    """Write a search's distances to some vertices into `cells`, from `start` on."""
    i: c.Long
    with c.nogil:
        for i in range(len(vertices)):
            cells[start + i] = distance[rank[vertices[i]]] if rank[vertices[i]] >= 0 else missing
