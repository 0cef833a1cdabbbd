"""What every reader hands over, and the graph that is made from it."""

from __future__ import annotations

from array import array
from collections import Counter
from collections.abc import Collection, MutableMapping, Sequence
from typing import Any, NamedTuple, Union

from graphkit._core.aliases import Label, Number
from graphkit._core.arrays import empty, filled
from graphkit._core.numbers import as_weights
from graphkit.backends._choice import BackendChoice
from graphkit.errors import InvalidValueError
from graphkit.formats import _bounds
from graphkit.graphs import FlowNetwork, MultiGraph, WeightedGraph
from graphkit.graphs._data import adopt_columns, adopt_labels
from graphkit.graphs._variants import multigraph_over

Value = Any
"""What a file gives for an attribute: text, a number, or a nest of lists and dicts."""

FileGraph = Union[MultiGraph[Label], WeightedGraph[Label], FlowNetwork[Label]]


class Flow(NamedTuple):
    """What a flow problem has beyond a graph."""

    costs: Sequence[Number] | None
    lowers: Sequence[Number] | None
    terminals: dict[str, int]
    supply: dict[int, Number]


class Records:
    """A file's edges, column by column. `edge_data` is keyed by their positions."""

    def __init__(
        self,
        sources: Sequence[Label],
        targets: Sequence[Label],
        weights: Sequence[Number] | None = None,
        vertices: Sequence[Label] | None = None,
        *,
        directed: bool = True,
    ) -> None:
        self.sources = sources
        self.targets = targets
        self.weights = weights
        self.vertices = vertices
        self.directed = directed
        # The edges that the file itself calls undirected: each is two arcs of a directed graph.
        self.two_way: Collection[int] = () if directed else range(len(sources))
        self.direction_is_assumed = False
        self.direction_doubt = ""  # A warning, unless the caller gives the direction.
        # Whether an undirected edge would be listed from both of its ends, as in a matrix.
        self.mirrored = False
        # Whether `sources` and `targets` hold positions in `vertices`, which spares looking each label up again.
        self.by_position = False
        self.edge_data: MutableMapping[str, dict[int, Value]] = {}
        self.vertex_data: dict[str, dict[Label, Value]] = {}
        self.flow: Flow | None = None

    def set_directions(self, two_way: Collection[int], directed_if_none: bool) -> None:
        """Record which edges are undirected.

        The graph is directed if any edge is. A graph without edges follows `directed_if_none`.
        """
        self.two_way, self.direction_is_assumed = two_way, False
        self.directed = len(two_way) < len(self.sources) if self.sources else directed_if_none

    def set_two_modes(self, rows: int) -> None:
        """Say that the first `rows` vertices are of one kind, the rest of another, and that edges have no direction."""
        self.set_directions(range(len(self.sources)), False)
        self.vertex_data["bipartite"] = {u: int(at >= rows) for at, u in enumerate(self.vertices or ())}


def build(records: Records, directed: bool | None, on_duplicate: str, backend: BackendChoice) -> FileGraph:
    directed = records.directed if directed is None else directed
    if directed and records.two_way:
        _add_return_arcs(records)
    if records.mirrored and not directed:
        _drop_mirror_images(records)
    if records.by_position and on_duplicate == "keep":
        graph: FileGraph = _over_positions(records, directed, backend)
    else:
        graph = _over_labels(records, directed, on_duplicate, backend)
    adopt_columns(graph, records.edge_data, records.vertex_data)
    return graph


def _over_positions(records: Records, directed: bool, backend: BackendChoice) -> MultiGraph[Label]:
    labels, count = records.vertices or (), len(records.sources)
    _bounds.check_size(len(labels), count, None)
    ends = empty("i", 2 * count)
    if count:
        ends[0::2], ends[1::2] = array("i", records.sources), array("i", records.targets)
    weights = filled("q", count, 1) if records.weights is None else as_weights(records.weights)
    graph = multigraph_over(len(labels), ends, weights, directed, backend)
    adopt_labels(graph, labels)
    return graph


def _over_labels(records: Records, directed: bool, on_duplicate: str, backend: BackendChoice) -> FileGraph:
    if records.by_position:
        labels = records.vertices or ()
        records.sources, records.targets = (
            [labels[u] for u in ends] for ends in (records.sources, records.targets)
        )
    arrays = (records.sources, records.targets, records.weights)
    common: dict[str, Any] = {"vertices": records.vertices, "directed": directed, "backend": backend}
    if records.flow:
        if on_duplicate != "keep":
            raise InvalidValueError("a flow network keeps its parallel arcs; drop on_duplicate=")
        costs, lowers, terminals, supply = records.flow
        common.update(source=terminals.get("s"), sink=terminals.get("t"), supply=supply)
        return FlowNetwork.from_arrays(*arrays, costs=costs, lowers=lowers, **common)
    if on_duplicate == "keep":
        return MultiGraph.from_arrays(*arrays, **common)
    graph: WeightedGraph[Label] = WeightedGraph.from_arrays(*arrays, on_duplicate=on_duplicate, **common)
    if records.edge_data:
        _merge_edge_data(records, graph, on_duplicate)
    return graph


def _add_return_arcs(records: Records) -> None:
    """Put the reverse of each undirected edge after it, unless it is a loop."""
    arcs = []
    for position, (u, v) in enumerate(zip(records.sources, records.targets)):
        arcs.append((u, v, position))
        if position in records.two_way and u != v:
            arcs.append((v, u, position))
    _rearrange(records, arcs)


def _drop_mirror_images(records: Records) -> None:
    """Of an edge that is listed from both ends with the same weight, keep the first listing."""
    unmatched: Counter[tuple[Label, Label, Number]] = Counter()
    arcs = []
    for position, (u, v) in enumerate(zip(records.sources, records.targets)):
        weight = 1 if records.weights is None else records.weights[position]
        if u != v and unmatched[v, u, weight]:
            unmatched[v, u, weight] -= 1
        else:
            unmatched[u, v, weight] += 1
            arcs.append((u, v, position))
    if arcs:
        _rearrange(records, arcs)


def _rearrange(records: Records, arcs: list[tuple[Label, Label, int]]) -> None:
    """Replace the edges. Each new one has its ends, and the position of the old one whose weight and data it takes."""
    records.sources, records.targets, origins = zip(*arcs)
    if records.weights is not None:
        records.weights = [records.weights[position] for position in origins]
    _move_edge_data(records, dict(enumerate(origins)))


def _merge_edge_data(records: Records, graph: WeightedGraph[Label], rule: str) -> None:
    """Give each merged edge the data of the record that gave its weight. For a sum, that is the last record."""
    origins: dict[int, int] = {}
    for position, (u, v) in enumerate(zip(records.sources, records.targets)):
        (edge,) = graph.edges_between(u, v)
        if rule not in ("min", "max"):
            origins[edge.id] = position
        elif records.weights is None or records.weights[position] == edge.weight:
            origins.setdefault(edge.id, position)
    _move_edge_data(records, origins)


def _move_edge_data(records: Records, origins: dict[int, int]) -> None:
    for name, values in records.edge_data.items():
        records.edge_data[name] = {new: values[old] for new, old in origins.items() if old in values}
