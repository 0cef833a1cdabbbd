"""Keeping an `Index` in step with its graph, by the cheapest of three ways: repair, read again, or build again."""

from __future__ import annotations

import sys
import warnings
from array import array
from typing import Any

from graphkit._core.aliases import Column, Label
from graphkit._core.arithmetic import Arithmetic
from graphkit._core.weight_stats import WeightStats
from graphkit._rows import NO_GRAPH, Journal, Packed, Stamp, pack, weight_function
from graphkit.algorithms.routing._index import Index
from graphkit.algorithms.routing._ordering import Progress, contraction_order, hierarchy_of
from graphkit.errors import VertexNotFoundError
from graphkit.protocol import Graph, Weight

# What a build takes for each vertex and edge, in steps of about a nanosecond.
_BUILD_STEPS = 1500


class Follower:
    """After `catch_up`, `index` answers for the graph as it is; or it is None, and plain searches must."""

    def __init__(self, graph: Graph[Any], weight: Weight, progress: Progress | None) -> None:
        self.graph, self.weight, self.progress = graph, weight, progress
        self.journal, self.stamp = Journal(graph, weight), NO_GRAPH
        self.index: Index | None = None
        self.kept: Index | None = None  # the last index, kept for reuse while a negative weight rules it out
        self.order: array[int] | None = None  # from a pickle, for the next build
        self.refused_edges = 0  # how many the graph had when it proved to have no small separators
        self.searches = 0  # how many plain searches have run since then
        self.patience = 200  # how many plain searches must run before a build is tried again
        self.search_weight = weight  # for plain searches
        self.has_negatives: bool | None = None  # None if that is not known
        self.in_step = self.warned_of_negatives = False
        self.overlay_steps = 0.0  # what added edges have cost the queries since the last build

    def catch_up(self) -> Index | None:
        """Bring the index up to date with the graph, and give it."""
        if not (self.in_step and self.journal.is_quiet()):
            # Whatever goes wrong from here on, the next call reads the whole graph.
            can_follow, self.in_step = self.in_step, False
            if not (can_follow and (self._follow() if self.index else self._stays_refused())):
                self._read()
            self.stamp, self.in_step = Stamp(self.graph), True
        return self.index

    def ready_for(self, queries: int) -> Index | None:
        """Catch up before some queries. Build a new index once added edges have cost as much time as a build takes."""
        index = self.catch_up()
        if index is None:
            return self._try_again(queries)
        if not index.overlay.count:
            return index
        links, unmeasured = index.overlay.count, index.overlay.count - index.overlay.measured
        self.overlay_steps += (queries + unmeasured) * (
            index.search_steps + links * (links + index.hierarchy.height // 2)
        )
        if self.overlay_steps > _BUILD_STEPS * (index.size + len(index.ids) + 1000):
            self.in_step, self.kept = False, None
            return self.catch_up()
        index.overlay.measure()
        return index

    def _try_again(self, queries: int) -> Index | None:
        """A graph without small separators may gain them by losing edges. Each try waits twice as long as the last."""
        self.searches += queries
        if self.searches > self.patience and 0 < getattr(self.graph, "edge_count", 0) < self.refused_edges:
            self.in_step, self.refused_edges, self.searches, self.patience = False, 0, 0, 2 * self.patience
            return self.catch_up()
        return None

    def rank(self, index: Index, label: Label) -> int:
        """The rank of a vertex, which must be in the graph."""
        rank = index.rank(label) if self.journal.may_have(label) else -1
        if rank < 0:
            raise VertexNotFoundError(f"vertex {label!r} is not in the graph")
        return rank

    def _follow(self) -> bool:
        """Apply the edits one by one. False if they are not known, or the index cannot take them."""
        edits, index = self.journal.read(), self.index
        if edits is None or index is None or not all(map(index.add_vertex, edits.vertices)):
            return False
        weigh = weight_function(self.graph, self.weight)
        for edge_id, edge in edits.edges.items():
            position = index.position(edge_id)
            if position < 0 and edge is not None:
                if not index.add_edge(edge_id, edge[0], edge[1]):
                    return False
                position = index.position(edge_id)
            if position >= 0 and not index.set_weight(position, edge and weigh(edge)):
                return False
        index.repair()
        return True

    def _stays_refused(self) -> bool:
        """Whether plain searches can go on without the graph being read."""
        self.journal.skip()
        self.has_negatives = None
        return self.refused_edges > 0 and not callable(self.weight)

    def _read(self) -> None:
        """Read the whole graph, and give the index its weights, or build a new index."""
        self.index = None
        self.journal.skip()
        packed = pack(self.graph)
        weights = packed.weights(self.weight)
        stats = WeightStats(weights)
        arithmetic = stats.arithmetic()
        self.has_negatives = stats.negative > 0
        if not stats.negative:
            self.index = self._weighed(packed, weights, stats, arithmetic)
        elif not self.warned_of_negatives:
            self.warned_of_negatives = True
            _warn("a weight is negative, so the Router answers by Bellman-Ford for as long as that lasts")
        if self.index is None and callable(function := self.weight):  # Searches reuse what it gave.
            known = dict(zip(packed.ids, weights))
            self.search_weight = lambda edge: known[edge[3]] if edge[3] in known else function(edge)
        packed.stamp.graph()  # `progress` may have edited the graph.

    def _weighed(
        self, packed: Packed, weights: Column, stats: WeightStats, arithmetic: Arithmetic
    ) -> Index | None:
        """The old index with new weights, or failing that a new one."""
        index, self.kept = self.kept, None
        if index is not None and not index.has_shape_of(packed):
            index = index.moved_to(packed)
        if index is None or not index.weigh(weights, stats, arithmetic):
            del index  # Its memory goes before the next one's comes.
            index = self._build(packed)
            if index is not None:
                index.weigh(weights, stats, arithmetic)
        self.kept = index
        return index

    def _build(self, packed: Packed) -> Index | None:
        if self.refused_edges:
            return None
        rows, order, self.order = packed.undirected_rows(), self.order, None
        hierarchy = hierarchy_of(rows, order) if order and len(order) == packed.vertex_count else None
        if hierarchy is None and (order := contraction_order(rows, self.progress)) is not None:
            hierarchy = hierarchy_of(rows, order)
        self.overlay_steps, self.refused_edges = 0, packed.edge_count if hierarchy is None else 0
        if hierarchy is None:
            _warn(
                "the graph has no small separators, as a road map has, so the Router answers by searching "
                "from both ends, as shortest_path does"
            )
            return None
        return Index(hierarchy, packed, array("i", hierarchy.ranks))


def _warn(message: str) -> None:
    """Blame the first caller outside graphkit."""
    frame, level = sys._getframe(), 1
    while frame.f_back and frame.f_globals.get("__name__", "").startswith("graphkit"):
        frame, level = frame.f_back, level + 1
    warnings.warn(message, stacklevel=level)
