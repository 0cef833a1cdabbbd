"""A hierarchy with its weights, and the maps between it and a graph's labels and edge ids."""

from __future__ import annotations

from array import array
from bisect import bisect_left
from collections.abc import Sequence
from math import inf

from graphkit._core.aliases import Column, Label, Number
from graphkit._core.arithmetic import Arithmetic
from graphkit._core.arrays import copied, take
from graphkit._core.table import inverse
from graphkit._core.weight_stats import WeightStats
from graphkit._rows import Packed
from graphkit.algorithms._spares import Spares
from graphkit.algorithms.routing._hierarchy import Hierarchy
from graphkit.algorithms.routing._metric import Metric
from graphkit.algorithms.routing._ordering import spare_ranks
from graphkit.algorithms.routing._queries import Overlay, Searcher


class Index:
    """It starts from a `Packed`. Vertices and edges that come later get the next *numbers* and *positions*.

    A removed edge stays, with an infinite length. So does a removed vertex, whose label finds its rank again.
    """

    metric: Metric
    overlay: Overlay
    searcher: Searcher  # for single queries
    searchers: Spares[Searcher]

    def __init__(self, hierarchy: Hierarchy, packed: Packed, ranks: array[int]) -> None:
        """`ranks` are those of the packed vertices. The others are free for vertices to come."""
        self.hierarchy, self.ranks, self.numbers = hierarchy, ranks, inverse(ranks, hierarchy.size)
        self.numbering, self.size, self.ends = packed.numbering, packed.vertex_count, packed.ends
        self.ids, self.directed = packed.ids, packed.directed
        self.added_numbers: dict[Label, int] = {}
        self.added_labels: list[Label] = []
        self.added_positions: dict[int, int] = {}
        self.added_ids: list[int] = []
        self.next_rank = max(max(ranks, default=-1) + 1, len(hierarchy.ranks))
        self.search_steps = hierarchy.height**2 // 4  # about how many arcs a search follows
        ends = take(ranks, packed.ends)
        unfit = hierarchy.lay_edges(ends, packed.edge_count, packed.directed)
        self._unfit = [
            (edge, ends[2 * edge], ends[2 * edge + 1]) for edge in unfit[: spare_ranks(self.size) + 1]
        ]

    def has_shape_of(self, packed: Packed) -> bool:
        """Whether a graph that has been read again has the same vertices and edges, in the same order."""
        return (
            not (self.added_labels or self.added_ids)
            and (packed.numbering, packed.vertex_count) == (self.numbering, self.size)
            and (packed.ends is self.ends or packed.ends == self.ends)
            and packed.ids == self.ids
        )

    def moved_to(self, packed: Packed) -> Index | None:
        """The same hierarchy for a graph that has changed in unknown ways. None if it has too many new vertices."""
        if packed.numbering is self.numbering and packed.vertex_count == self.size:
            return Index(self.hierarchy, packed, self.ranks[: self.size])
        ranks = array("i", map(self.rank, packed.labels))
        new = [number for number, rank in enumerate(ranks) if rank < 0]
        if self.next_rank + len(new) > self.hierarchy.size:
            return None
        for rank, number in enumerate(new, self.next_rank):
            ranks[number] = rank
        return Index(self.hierarchy, packed, ranks)

    def weigh(self, weights: Column, stats: WeightStats, arithmetic: Arithmetic) -> bool:
        """Take the weights of the packed edges. False if too many of those fit no arc."""
        self.weights, self.stats = weights, stats
        self.changed: dict[int, Number] = {}  # by position; None for a removed edge
        if not (hasattr(self, "metric") and self.metric.arithmetic is arithmetic):
            self.metric = arithmetic.kernel(Metric)(self.hierarchy, arithmetic)
            self.overlay = arithmetic.kernel(Overlay)(self.metric, spare_ranks(self.size))
            self.searchers = Spares(arithmetic.kernel(Searcher), self.overlay)
            self.searcher = arithmetic.kernel(Searcher)(self.overlay)
            if not all(self._link(*edge) for edge in self._unfit):
                return False
        self.metric.customize(copied(arithmetic.convert_all(weights)), len(weights))
        self.overlay.measured = 0
        return True

    def _link(self, position: int, u: int, v: int) -> bool:
        """Add an edge that no arc of the hierarchy fits to the overlay, as a *link*. False if that is full."""
        return self.overlay.add(position, u, v) and (self.directed or self.overlay.add(position, v, u))

    def rank(self, label: Label) -> int:
        """The rank of a vertex, or -1."""
        number = self.numbering.find_below(label, self.size)
        if number < 0 and self.added_numbers:
            number = self.added_numbers.get(label, -1)
        return -1 if number < 0 else self.ranks[number]

    def labels(self, ranks: array[int]) -> list[Label]:
        numbers = take(self.numbers, ranks)
        if not self.added_labels:
            return self.numbering.decode(numbers)
        return [self.numbering.at(i) if i < self.size else self.added_labels[i - self.size] for i in numbers]

    def edge_ids(self, positions: array[int]) -> list[int]:
        ids, count = self.ids, len(self.ids)
        if not self.added_ids:
            return positions.tolist() if ids == range(count) else list(map(ids.__getitem__, positions))
        return [ids[i] if i < count else self.added_ids[i - count] for i in positions]

    # These methods follow the edits of a built-in graph, whose edge ids are in rising order. Those that make a change
    # say whether the index could take it.

    def add_vertex(self, label: Label) -> bool:
        if self.rank(label) >= 0:
            return True
        if self.next_rank == self.hierarchy.size:
            return False
        self.added_numbers[label] = self.numbers[self.next_rank] = len(self.ranks)
        self.added_labels.append(label)
        self.ranks.append(self.next_rank)
        self.next_rank += 1
        return True

    def position(self, edge_id: int) -> int:
        """The position of an edge, or -1."""
        position = edge_id - self.ids.start if isinstance(self.ids, range) else bisect_left(self.ids, edge_id)
        is_packed = 0 <= position < len(self.ids) and self.ids[position] == edge_id
        return position if is_packed else self.added_positions.get(edge_id, -1)

    def add_edge(self, edge_id: int, u: Label, v: Label) -> bool:
        """Add an edge, which has no weight yet."""
        position = self.added_positions[edge_id] = len(self.ids) + len(self.added_ids)
        self.added_ids.append(edge_id)
        self.changed[position] = None
        tail, head = self.rank(u), self.rank(v)
        return self.hierarchy.lay_edge(position, tail, head) or self._link(position, tail, head)

    def set_weight(self, position: int, weight: Number | None) -> bool:
        """Change a weight, or with None remove the edge. False if that takes another kind of arithmetic."""
        old = self.changed[position] if position in self.changed else self.weights[position]
        self.changed[position], arithmetic = weight, self.metric.arithmetic
        self.stats.replace(old, weight)
        if self.stats.negative or self.stats.arithmetic() is not arithmetic:
            return False
        self.metric.set_length(position, arithmetic.convert(inf if weight is None else weight))
        return True

    def repair(self) -> None:
        """Bring the arcs up to date. Where many would change, weighing them all is quicker."""
        changed = self.metric.repair(self.hierarchy.triangles / 4 + len(self.ids) + 1000)
        if changed < 0:
            self.metric.customize(self.metric.column(), len(self.ids) + len(self.added_ids))
        if changed:
            self.overlay.measured = 0

    def order_for(self, labels: Sequence[Label]) -> array[int]:
        """A contraction order for a graph's present vertices.

        One end of each link of the overlay is contracted last, so that the link cannot spoil a separator.
        """
        ranks = array("i", map(self.rank, labels))
        last = dict.fromkeys(
            max(self.overlay.tails[i], self.overlay.heads[i]) for i in range(self.overlay.count)
        )
        numbers = inverse(ranks, self.hierarchy.size)
        in_turn = [*(rank for rank in range(len(numbers)) if rank not in last), *last]
        return array("i", [numbers[rank] for rank in in_turn if numbers[rank] >= 0])
