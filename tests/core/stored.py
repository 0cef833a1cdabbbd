"""What users may have pickled: every class and result, with every kind of number, and their loose parts.

`python stored.py VERSION` writes the fixtures of a new format version, once with a compiled install and once with
an interpreted one. A fixture maps names to pickles, each of an object beside what it showed then.
"""

import pickle
import sys
from decimal import Decimal
from fractions import Fraction
from functools import partial
from math import inf
from pathlib import Path

sys.path.append(str(Path(__file__).parents[1]))

from misuse import specimens

import graphkit as gk

FIXTURES = Path(__file__).with_name("fixtures")
NUMBERS = {
    "integer": int,
    "huge": lambda x: (x << 70) + 1,
    "float": lambda x: x / 10,
    "Fraction": lambda x: Fraction(x, 3),
    "Decimal": lambda x: Decimal(x) / 4,
}
SOURCES, TARGETS, SIZES = [4, 0, 1, 1, 3, 2, 0], [0, 1, 2, 2, 2, 5, 3], [7, 5, 2, 1, 4, 9, 3]


class OnlyTheProtocol:
    def __init__(self, graph):
        self.directed, self.vertices, self.out_edges = graph.directed, graph.vertices, graph.out_edges


def networks(number, directed):
    """One network in each form that changes what its results hold. Flow can go from 0 to 5 in each."""
    weights, costs = list(map(number, SIZES)), list(map(number, reversed(SIZES)))
    make = partial(gk.FlowNetwork.from_arrays, SOURCES, TARGETS, weights, costs=costs, directed=directed)
    edited = make(vertices=["first", *range(40)])
    edited.remove_vertex(4)
    for _ in range(30):  # enough for the ids to be compacted
        edited.remove_edge_by_id(edited.add_edge(0, 5, number(1)))
    edited.add_edge(3, 4, number(6))
    edited.add_edge(4, (1, "x"), inf)
    return {"counted": make(vertices=6), "loaded": make(), "edited": edited}


def results(graph, both_ways):
    yield "dijkstra", gk.dijkstra(graph, 0)
    yield "short dijkstra", gk.dijkstra(graph, 0, target=3)
    yield "bfs", gk.bfs(graph, sources=[0, 3], cutoff=1)
    yield "bellman_ford", gk.bellman_ford(graph, 0)
    yield "distance", gk.dijkstra(graph, 0).distance
    yield "shortest_path", gk.shortest_path(graph, 0, 5)
    yield "distance_matrix", gk.distance_matrix(graph, sources=[0, 2, 5], targets=[0, 3, 5])
    yield "max_flow", gk.max_flow(graph, 0, 5)
    yield "flow", gk.max_flow(graph, 0, 5).flow
    yield "undirected max_flow", gk.max_flow(both_ways, 5, 0)
    yield "global_min_cut", gk.global_min_cut(both_ways)
    yield "minimum_spanning_tree", gk.minimum_spanning_tree(both_ways)
    yield "maximum_matching", gk.maximum_matching(both_ways)
    yield "bipartite_matching", gk.bipartite_matching(both_ways)


def with_numbers(number):
    weights = list(map(number, SIZES))
    for cls in (gk.HashList, gk.MultiList, gk.AdjacencyMatrix, gk.WeightedGraph, gk.MultiGraph):
        yield cls.__name__, cls.from_arrays(SOURCES, TARGETS, weights)
    yield "Tree", gk.Tree(zip("aabb", "bcde", weights), "a")
    yield "Trie", gk.Trie(zip(["a", "ab", "b"], weights))
    yield "Edge", gk.Edge("a", "b", weights[0], 3)
    rows = [weights[:3], weights[3:6]]
    yield "assignment", gk.assignment(rows)
    yield "tall assignment", gk.assignment(list(zip(*rows)), maximize=True)
    pairs = gk.WeightedGraph(zip("aabb", "xyxy", weights), directed=False)
    yield "graph assignment", gk.assignment(pairs)
    yield "gomory_hu_tree", gk.gomory_hu_tree(pairs)
    yield "minimum_arborescence", gk.minimum_arborescence(gk.MultiGraph(zip(SOURCES, TARGETS, weights)), 4)
    for (form, graph), both_ways in zip(networks(number, True).items(), networks(number, False).values()):
        yield f"{form} FlowNetwork", graph.copy()
        yield from ((f"{form} {name}", result) for name, result in results(graph, both_ways))
        yield f"{form} dijkstra by cost", gk.dijkstra(graph, 0, weight="cost")
        yield f"{form} min_cost_max_flow", gk.min_cost_max_flow(graph, 0, 5)
        supplied = graph.copy()
        supplied.supply = {0: number(2), 5: -number(2)}
        yield f"{form} min_cost_flow", gk.min_cost_flow(supplied)
        yield f"{form} cheapest flow", gk.min_cost_flow(supplied).flow
        solver = gk.FlowSolver(graph.copy(), 0, 5)
        yield f"{form} solved", solver.solve()
        yield f"{form} FlowSolver", solver
        bounded = graph.copy()
        bounded.edge_data["lower"][2] = number(1)
        yield f"{form} bounded max_flow", gk.max_flow(bounded, 0, 5)
        yield f"{form} many terminals", gk.max_flow(graph, sources=[0, 1], sinks=[5, 3])
        if form == "edited":
            plain = OnlyTheProtocol(graph), OnlyTheProtocol(both_ways)
            yield from ((f"protocol {name}", result) for name, result in results(*plain))


def loose_parts():
    """What is no public class, but can be pickled."""
    network = gk.FlowNetwork([("s", "t", 3, 2)], supply={"s": 1, "t": -1})
    network.edge_data["note"][0], network.vertex_data["size"]["s"] = "é", 2
    yield "edge_data", network.edge_data
    yield "vertex_data", network.vertex_data
    yield "edge column", network.edge_data["note"]
    yield "cost column", network.edge_data["cost"]
    yield "vertex column", network.vertex_data["size"]
    yield "supply", network.supply
    yield "backend", network.backend
    yield "backend class", gk.SimpleGraph([(1, 2)], backend=gk.MultiList)
    for name, graph in {
        "implicit": gk.implicit(range),
        "weighted implicit": gk.implicit({3: [(1, 0.5), (2, 4)], 1: [(2, 1)], 2: []}.get, weighted=True),
        "view": gk.view({3: {1: 2, 2: 5}, 2: {1: 1}, 1: {0: 7}}),
        "view of lists": gk.view({3: [1, 1, 2], 2: [1], 1: [0]}),
    }.items():
        gk.bfs(graph, 2)  # so that the ids are not those that a new one would give
        yield name, graph
    for name, call in {
        "CycleError": lambda: gk.topological_sort(gk.SimpleGraph([(1, 2), (2, 1)])),
        "unknown column": lambda: network.edge_data["missing"][0],
    }.items():
        try:
            call()
        except gk.GraphError as error:
            yield name, error


def everything():
    """Each object by name, with the pickle protocol to write it in."""
    for kind, number in NUMBERS.items():
        yield from ((f"{kind} {name}", value, 4) for name, value in with_numbers(number))
    yield from ((name, value, 4) for name, value in loose_parts())
    yield from ((name, getattr(gk, name), 4) for name in gk.__all__ if callable(getattr(gk, name)))
    yield from ((f"protocol 0 {name}", value, 0) for name, value in specimens.specimens().items())


def exactly(seen):
    """With each number's type, since 2 == 2.0 == Fraction(2)."""
    if isinstance(seen, dict):
        return {key: exactly(value) for key, value in seen.items()}
    if isinstance(seen, list):
        return list(map(exactly, seen))
    return (type(seen).__name__, seen) if isinstance(seen, (int, float, Fraction, Decimal)) else seen


def shown(value):
    if callable(value) and type(value) not in specimens.CLASSES:
        return value.__name__
    if isinstance(value, Exception):
        return [isinstance(value, KeyError), str(value), specimens.shown(getattr(value, "cycle", None))]
    if hasattr(value, "out_edges") and type(value) not in specimens.CLASSES:
        return exactly([list(map(list, value.out_edges(u))) for u in (3, 2, 1)])
    seen = specimens.shown(value)
    if isinstance(value, gk.Assignment) and not value.edges:  # A matrix's certificate travels with it.
        value.verify()
    if isinstance(value, gk.ShortestPaths):
        seen["lookups"] = [value.distance.get(u) for u in ("first", *range(7))]
    return exactly(seen)


def pickled():
    """Each object's pickle, which is made before the object is looked at, and what it then shows."""
    return {name: (pickle.dumps(value, protocol), shown(value)) for name, value, protocol in everything()}


if __name__ == "__main__":
    path = FIXTURES / f"{'compiled' if gk.COMPILED else 'interpreted'}-{sys.argv[1]}.pickle"
    with path.open("xb") as file:
        pickle.dump(pickled(), file, 4)
