"""Random graphs and calls, and a comparison of the backend with NetworkX down to orders, types and last bits."""

import inspect
import random
import sys
import warnings
from collections import Counter
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from decimal import Decimal
from fractions import Fraction
from itertools import islice
from math import inf, nan

import pytest

nx = pytest.importorskip("networkx", minversion="3.3")
np = pytest.importorskip("numpy")

from _graphkit_networkx import MODULES  # noqa: E402
from graphkit.interop._networkx import _serving  # noqa: E402

FUNCTIONS = {name: getattr(sys.modules[_serving.networkx_own(name).__module__], name) for name in MODULES}
CLASSES = [nx.Graph, nx.DiGraph, nx.MultiGraph, nx.MultiDiGraph]

MATCHINGS = {"max_weight_matching", "min_weight_matching"}

LABELS = {
    "small": lambda i: i,
    "colliding": lambda i: i * 64 % 251 * 8,  # Their order in a set depends on how it was built.
    "text": lambda i: f"n{i}",
    "tuples": lambda i: (i % 4, i // 4),
    "mixed": lambda i: [i, f"n{i}", (i,), i + 0.5][i % 4],
}
WEIGHTS = {
    "ties": lambda r: r.randint(1, 3),
    "zeros": lambda r: r.randint(0, 2),
    "floats": lambda r: r.random() * 10,
    "tenths": lambda r: r.randint(1, 4) / 10,
    "whole floats": lambda r: float(r.randint(0, 9)),
    "mixed": lambda r: r.choice([1, 2, 1.0, 0.5, True, np.float64(1.5), np.int64(2), 0]),
    "negative": lambda r: r.randint(-1, 9),
    "extreme": lambda r: r.choice([1, 1.5, inf, 1e308, 1e-300, 2**52, 1e16]),
    "odd": lambda r: r.choice(
        [1, 2, 0.5, None, nan, Fraction(1, 3), np.float32(0.1), 10**30, Decimal(1), "3", -inf]
    ),
}


def random_graph(r, size=None, weights=None):
    size = r.choice([0, 1, 2, 3, 5, 6, 8, 9, 12, 20, 30]) if size is None else size
    label, weight = r.choice(list(LABELS.values())), WEIGHTS[weights or r.choice(list(WEIGHTS))]
    graph, nodes = r.choices(CLASSES, [3, 3, 1, 1])[0](name="g"), [label(i) for i in range(size)]
    r.shuffle(nodes)
    graph.add_nodes_from(nodes, tag=0)
    shape, loops = r.choice(["any", "any", "ring", "ring", "tree", "acyclic", "bipartite"]), r.random() < 0.25
    pairs = [
        (r.randrange(size), r.randrange(size)) for _ in range(r.randint(0, 3 * size) * (shape != "tree"))
    ]
    if shape in ("ring", "tree"):
        pairs += [(i - 1 if shape == "ring" else r.randrange(i), i) for i in range(shape == "tree", size)]
    r.shuffle(pairs)
    for i, j in pairs:
        if (i != j or (loops and shape == "any")) and (shape != "bipartite" or (i + j) % 2):
            i, j = sorted([i, j]) if shape == "acyclic" else (i, j)
            data = {key: weight(r) for key in ("weight", "capacity") if r.random() < 0.93}
            graph.add_edge(nodes[i], nodes[j], **data)
    if size > 1 and r.random() < 0.7:
        amount = r.randint(0, 3)
        graph.nodes[nodes[0]]["demand"], graph.nodes[nodes[-1]]["demand"] = -amount, amount
    return graph


def random_view(r, graph):
    nodes = [u for u in graph if r.random() < r.choice([0.4, 0.9])]
    edges = [edge for edge in graph.edges if r.random() < 0.2]
    views = [
        lambda: graph.subgraph(nodes),
        lambda: nx.restricted_view(graph, [], edges),
        lambda: graph.to_undirected(as_view=True),
        lambda: graph.copy(as_view=True),
        lambda: nx.reverse_view(graph) if graph.is_directed() else graph.to_directed(as_view=True),
    ]
    return r.choice(views)()


def _weight_function(u, v, data):
    return None if hash((str(u), str(v))) % 7 == 0 else len(repr(u)) + len(data) / 2


def _shuffled(r, graph):
    other, nodes = type(graph)(), r.sample(list(graph), len(graph))
    names = dict(zip(graph, nodes))
    other.add_nodes_from((names[u], data) for u, data in graph.nodes(data=True))
    edges = [(names[u], names[v], data) for u, v, data in graph.edges(data=True)]
    if len(edges) > 1 and r.random() < 0.5:  # Swap two ends, which keeps the degrees.
        (a, b, x), (c, d, y) = edges[0], edges[-1]
        edges[0], edges[-1] = (a, d, x), (c, b, y)
    other.add_edges_from(r.sample(edges, len(edges)))
    return other


def random_arguments(r, name, graph):
    """Positional graphs, and values for all the required parameters and for some of the others."""
    nodes = list(graph)

    def node():
        return r.choice(nodes) if nodes and r.random() < 0.97 else "absent"

    def one_of(*values):
        return lambda: r.choice(values)

    def some():
        return r.choice([list, set, tuple])(node() for _ in range(r.randint(0, 3)))

    def shares():
        return {node(): r.random() for _ in range(3)}

    flag, alike = one_of(True, False), one_of(lambda a, b: a.keys() == b.keys())
    weight = one_of("weight", "weight", "weight", "capacity", "missing", None, _weight_function)
    makers = {
        **dict.fromkeys(["source", "target", "n", "u", "v", "s", "t", "_s", "_t", "start", "root"], node),
        **dict.fromkeys(["reverse", "return_seen", "normalized", "endpoints", "wf_improved", "center"], flag),
        **dict.fromkeys(["count_zeros", "keys", "data", "ignore_nan", "maxcardinality"], flag),
        **dict.fromkeys(["personalization", "dangling"], shares),
        **dict.fromkeys(["node_match", "edge_match"], alike),
        **dict.fromkeys(["depth_limit", "k", "length_bound", "best_n"], one_of(0, 1, 2, 3, 4, 5)),
        **dict.fromkeys(["cutoff", "radius"], one_of(0, 1, 2, 2.5, 3, 4, 0.3, -1, inf, nan)),
        "sources": some,
        "nodes": lambda: r.choice([node, some])(),
        "top_nodes": lambda: {
            u for u, side in nx.greedy_color(graph, "connected_sequential").items() if side
        },
        "weight": weight,
        "distance": one_of(0, 1, 2) if name == "descendants_at_distance" else weight,
        "method": one_of("dijkstra", "bellman-ford"),
        "heuristic": flag if "bellman" in name else one_of(lambda u, v: hash(repr(u)) % 3, lambda u, v: 0.25),
        "sort_neighbors": one_of(lambda found: sorted(found, key=repr)),
        "key": one_of(lambda u: len(repr(u))),
        "default_weight": one_of(2, 0.1),
        "alpha": one_of(0.05, 0.9, 1),
        "max_iter": one_of(3, 300),
        "tol": one_of(1e-3, 1e-10),
        "resolution": one_of(0.5, 2),
    }
    if "simple_paths" in name or "edge_paths" in name:
        makers["target"] = lambda: r.choice([node, node, some])()
    if graph.is_directed():
        del makers["top_nodes"]
    parameters = list(inspect.signature(_serving.networkx_own(name)).parameters.values())[1:]
    options = {
        p.name: makers[p.name]()
        for p in parameters
        if p.name in makers and (p.default is p.empty or r.random() < (0.6 if p.name == "weight" else 0.35))
    }
    if (
        "simple_paths" in name or "edge_paths" in name
    ):  # A search that finds nothing may take exponential time.
        options.update({"cutoff": 4} if len(nodes) > 12 and "shortest" not in name else {})
    if any(p.name == "seed" for p in parameters):
        options["seed"] = 7
    return (graph, _shuffled(r, graph)) if "isomorphic" in name else (graph,), options


def shown(value):
    """A value in a form that differs whenever printing it, or going through it, would."""
    if isinstance(value, nx.Graph):
        return type(value), shown([value.graph, value._node, value._adj, getattr(value, "_pred", None)])
    if isinstance(value, Iterator):
        items = []
        return "iterator", items, outcome(lambda: items.extend(map(shown, islice(value, 60))))[1]
    if isinstance(value, Mapping):
        return type(value), [(shown(key), shown(item)) for key, item in value.items()]
    if isinstance(value, (list, tuple, set, frozenset)):
        return type(value), list(map(shown, value))
    return type(value), repr(value)


def outcome(call):
    """The result and None, or None and the error."""
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            return call(), None
    except Exception as error:
        return None, (type(error), str(error))


def _check_flow(graph, flows, expected):
    assert shown([list(row) for row in flows.values()]) == shown([list(row) for row in expected.values()])
    assert all(0 <= flows[u][v] <= max(0, graph[u][v].get("capacity", inf)) for u in graph for v in graph[u])
    for u in graph:
        found, wanted = (
            sum(f[u].values()) - sum(row.get(u, 0) for row in f.values()) for f in (flows, expected)
        )
        assert found == wanted


def _check_matching(graph, pairs, expected, name, options):
    def total(edges):
        return sum(graph.edges[edge].get(options.get("weight", "weight"), 1) for edge in edges)

    assert type(pairs) is set
    assert nx.is_matching(graph, pairs)
    if name == "min_weight_matching" or options.get("maxcardinality"):
        assert len(pairs) == len(expected)
    sign = -1 if name == "min_weight_matching" else 1
    assert sign * total(pairs) >= sign * total(expected) or total(pairs) == pytest.approx(total(expected))


def compare(name, graphs, options):
    """Call a function with NetworkX's own code and then with the backend."""
    __tracebackhide__ = True
    function, context = FUNCTIONS[name], (name, options, graphs[0]._adj)
    expected, expected_error = outcome(lambda: function(*graphs, **options))
    expected_shown = shown(expected)
    found, error = outcome(lambda: function(*graphs, **options, backend="graphkit"))
    assert error == expected_error, context
    if shown(found) == expected_shown:
        return
    # The manual lists the functions that may give another answer which is just as good.
    if name == "maximum_flow":
        assert shown(found[0]) == shown(expected[0]), context
        _check_flow(graphs[0], found[1], expected[1])
    elif name in MATCHINGS:
        _check_matching(graphs[0], found, expected, name, options)
    elif name == "minimum_cut":
        assert (shown(found[0]), found[1]) == (shown(expected[0]), expected[1]), context
    else:
        again = outcome(lambda: function(*graphs, **options, backend="graphkit"))[0]
        assert shown(again) == expected_shown, context
        pytest.fail(f"the first call differed: {context}")


def safe_weights(name):
    """The kinds of weight on which NetworkX's own function is sure to end."""
    if MODULES[name] in ("_flows", "_matching", "_min_cost"):
        return ["ties", "zeros", "negative", "whole floats", *["floats"] * (name in MATCHINGS)]
    return [kind for kind in WEIGHTS if "astar" not in name or kind not in ("negative", "odd")]


def compare_at_random(name, seed):
    r = random.Random(f"{name} {seed}")
    graph = random_graph(r, weights=r.choice(safe_weights(name)))
    if r.random() < 0.25:
        graph = random_view(r, graph)
    for _ in range(2):
        compare(name, *random_arguments(r, name, graph))


@contextmanager
def counting_hand_overs():
    """Count, by function, the calls that the backend gets and those of them that it passes to NetworkX's code."""
    calls, handed, own = Counter(), Counter(), _serving.networkx_own
    backend = nx.utils.backends._load_backend("graphkit")
    before = dict(vars(backend))

    def counted(counter, name, function):
        def call(*args, **kwargs):
            counter[name] += 1
            return function(*args, **kwargs)

        call.__signature__ = inspect.signature(function)
        return call

    _serving.served.cache_clear()
    _serving.networkx_own = lambda name: counted(handed, name, own(name))
    try:
        for name, module in MODULES.items():
            setattr(backend, name, counted(calls, name, _serving.served(module, name)))
        yield calls, handed
    finally:
        _serving.networkx_own = own
        _serving.served.cache_clear()
        vars(backend).update({name: before[name] for name in MODULES})
