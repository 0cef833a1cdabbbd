"""A good call of every public function of a graph, found from the signatures, and checks of a graph's health."""

import inspect
import io
from collections.abc import Iterator
from functools import cache
from itertools import islice

import pytest

import graphkit as gk
from support import BACKENDS, build

# Two diamonds in a row: acyclic if directed; bipartite and Eulerian if not.
EDGES = [(0, 1, 2), (0, 2, 3), (1, 3, 4), (2, 3, 1), (3, 4, 5), (3, 5, 2), (4, 6, 1), (5, 6, 7)]
PATTERN = gk.path_graph(2, directed=True)
BARE = [gk.HashList, gk.MultiList, gk.AdjacencyMatrix]
LABELLED = [gk.SimpleGraph, gk.WeightedGraph, gk.MultiGraph, gk.FlowNetwork]
KINDS = [(cls, None) for cls in BARE] + [(cls, backend) for cls in LABELLED for backend in BACKENDS]
every_kind = pytest.mark.parametrize(
    "kind", KINDS, ids=lambda kind: "-".join(filter(None, (kind[0].__name__, kind[1])))
)


def parameters(function):
    return inspect.signature(function).parameters


def _takes_a_graph(value):
    if not (inspect.isfunction(value) or value in (gk.FlowSolver, gk.Router)):
        return False
    first = next(iter(parameters(value).values()), None)
    return value is gk.assignment or str(first and first.annotation).startswith("Graph[")


ALGORITHMS = [value for value in (getattr(gk, name) for name in gk.__all__) if _takes_a_graph(value)]


def every_algorithm(having=None):
    """Run a test on each function of a graph, or on each that has a parameter."""
    chosen = [function for function in ALGORITHMS if having is None or having in parameters(function)]
    return pytest.mark.parametrize("algorithm", chosen, ids=lambda function: function.__name__)


# The others leave most of their work to another library or program.
OUTER = [*vars(gk.drawing).values(), *vars(gk.formats).values(), *vars(gk.interop).values()]
SOLVERS = [function for function in ALGORITHMS if function not in OUTER]
every_solver = pytest.mark.parametrize("algorithm", SOLVERS, ids=lambda function: function.__name__)


def good_arguments(algorithm, source=0, target=6):
    """What a call needs besides the graph. A new function's required parameters get their values here."""
    known = {"source": source, "target": target, "sink": target, "amount": 1, "k": 2, "weighted": True}
    known.update(heuristic=lambda _: 0, cost=lambda _: 1, v=source, radius=20)
    known.update(
        terminals=[source, 1, target], seed=1, alpha=1e-4, reachable=True, subgraph=True, other=PATTERN
    )
    known.update(groups=[range(target + 1 if type(target) is int else 7)])
    if algorithm is gk.write:
        known = {"path_or_file": io.BytesIO(), "format": "json", "lossy": True}
    return {name: value for name, value in known.items() if name in parameters(algorithm)}


def finish(result):
    """Do the work that a lazy result has put off."""
    if isinstance(result, gk.FlowSolver):
        return result.solve()
    if isinstance(result, gk.Router):
        few = list(islice(result.graph.vertices(), 7))
        return result.shortest_paths(zip(few, few[::-1]), default=None)
    # An enumeration may go on for longer than any test.
    return list(islice(result, 5000)) if isinstance(result, Iterator) else result


def run(algorithm, graph, /, ends=(0, 6), **arguments):
    result = finish(algorithm(graph, **{**good_arguments(algorithm, *ends), **arguments}))
    # A view reads nothing by itself.
    return gk.dijkstra(result, ends[0]) if algorithm is gk.without else result


@cache
def takes_directed(algorithm):
    """Whether the function has an answer on the directed `EDGES`; if not, it has one on the undirected."""
    try:
        run(algorithm, build("hashlist", EDGES))
    except gk.GraphError:
        run(algorithm, build("hashlist", EDGES, directed=False))
        return False
    return True


def graph_for(algorithm, form="hashlist"):
    return build(form, EDGES, directed=takes_directed(algorithm))


def make(kind, edges=EDGES, directed=True):
    """A graph of one of the `KINDS`. If it is labelled, its first edge and vertex have data."""
    cls, backend = kind
    sources, targets, weights = zip(*edges)
    if backend is None:
        return cls.from_arrays(sources, targets, weights, directed=directed)
    weights = None if cls is gk.SimpleGraph else weights
    graph = cls.from_arrays(sources, targets, weights, directed=directed, backend=backend)
    graph.edge_data["km"][0] = graph.vertex_data["size"][sources[0]] = 9
    return graph


def fitted(graph, edge):
    """The arguments with which a graph of any class takes a `(u, v, weight)` edge."""
    return edge[:2] if isinstance(graph, gk.SimpleGraph) else edge


def contents(graph):
    """All that a graph holds, in order."""
    columns = [getattr(graph, name, {}) for name in ("edge_data", "vertex_data")]
    return (
        list(graph.vertices()),
        list(graph.edges()),
        [{name: dict(column) for name, column in data.items()} for data in columns],
        [getattr(graph, name, None) for name in ("directed", "source", "sink", "on_duplicate")],
        dict(getattr(graph, "supply", {})),
    )


def assert_sound(graph):
    """Every view of the graph agrees with its list of edges, and so do the rows that algorithms read."""
    vertices, edges, *_ = contents(graph)
    assert (len(graph), graph.edge_count) == (len(set(vertices)), len(edges))
    leaving, entering = ({u: [] for u in vertices} for _ in range(2))
    for u, v, weight, edge_id in edges:
        assert graph.edge(edge_id) == (u, v, weight, edge_id)
        assert graph.has_edge(u, v)
        for a, b in {(u, v)} if graph.directed else {(u, v), (v, u)}:
            leaving[a].append((a, b, weight, edge_id))
            entering[b].append((a, b, weight, edge_id))
    for u in vertices:
        assert (list(graph.out_edges(u)), list(graph.in_edges(u))) == (leaving[u], entering[u])
        assert (graph.out_degree(u), graph.in_degree(u)) == (len(leaving[u]), len(entering[u]))
    if all(edge.weight >= 0 for edge in edges):
        gk.dijkstra(graph, sources=vertices[:1]).verify()
    assert sum(map(len, gk.connected_components(graph))) == len(vertices)


def assert_usable(graph):
    """The graph is sound, and stays so through an edit."""
    assert_sound(graph)
    new = graph.add_vertex() if isinstance(graph, tuple(BARE)) else graph.add_vertex("a new vertex")
    count, edge_id = graph.edge_count, graph.add_edge(*fitted(graph, (next(iter(graph)), new, 1)))
    assert [edge.id for edge in graph.in_edges(new)] == [edge_id]
    assert gk.bfs(graph, next(iter(graph))).distance[new] <= 1
    graph.remove_vertex(new)
    assert graph.edge_count == count
