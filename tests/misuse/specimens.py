"""An object of each public class, and what a user can see of one. It needs nothing but graphkit.

`python specimens.py write FOLDER` pickles the specimens that the folder lacks, each beside what it shows,
and `python specimens.py read FOLDER` checks that they all still show it.
"""

import inspect
import pickle
import sys
from collections.abc import Iterable, Mapping, Set
from decimal import Decimal
from fractions import Fraction
from itertools import islice
from pathlib import Path

import graphkit as gk

EDGES = [("s", "a", 4), ("a", (1, 2), Fraction(1, 3)), ((1, 2), 7, 2**70), (7, "s", 2)]


def public_classes():
    """The classes whose instances hold data: not the errors, and not the protocols."""
    classes = (value for value in (getattr(gk, name) for name in gk.__all__) if inspect.isclass(value))
    return [cls for cls in classes if not (issubclass(cls, Exception) or vars(cls).get("_is_protocol"))]


def _edited(graph):
    """The graph with a hole among its vertices, another among its ids and, if it takes them, columns."""
    graph.remove_vertex(0)
    if hasattr(graph, "edge_data"):
        graph.edge_data["note"][1] = "é"
        graph.vertex_data["size"][1] = Decimal("2.5")
    return graph


def specimens():
    """A new object of each public class, by the name of the class."""
    columns = [0, 1, 1, 3, 2], [1, 2, 2, 3, 1], [1, 5, 2, 4, 3]
    ring = gk.MultiGraph(EDGES, directed=False)
    pipes = gk.FlowNetwork([(*edge, 3) for edge in EDGES], source="s", sink=7)
    sets, solver = gk.DisjointSets([0, 1, 2]), gk.FlowSolver(pipes.copy())
    sets.union(0, 2)
    solver.solve()
    tree = gk.Tree([(0, 1, 2), (1, 2, 3), (1, 3, 4)], 0)
    forest = gk.DynamicForest([(0, 1, 2), (1, 2, 3), (1, 3, 4)], merge=max, identity=0, on="edges")
    forest.cut(0, 1)
    forest.make_root(2)
    objects = [
        *(_edited(cls.from_arrays(*columns)) for cls in (gk.HashList, gk.MultiList, gk.AdjacencyMatrix)),
        _edited(gk.SimpleGraph.from_arrays(*columns[:2], directed=False, backend="matrix")),
        _edited(gk.WeightedGraph.from_arrays(*columns, on_duplicate="min", backend="multilist")),
        _edited(gk.MultiGraph.from_arrays(*columns)),
        _edited(gk.FlowNetwork.from_arrays(*columns, costs=columns[0], source=1, sink=2, supply={1: 4})),
        tree,
        gk.TreeValues(tree, max, 0, [5, 1, 7, 2]),
        forest,
        gk.grid_map(["A.#", "~.B"], diagonal=True, cost={"A": 1, "B": 1, ".": 1, "~": Fraction(5, 2)}),
        gk.Trie({"ab": 1, "abc": 2, "é": 3}),
        gk.XorTrie(3, [1, 6, 6]),
        gk.AhoCorasick(["ab", "b"]),
        next(gk.AhoCorasick(["ab"]).finditer("cab")),
        sets,
        solver,
        gk.Router(ring.copy()),
        ring.edge(1),
        next(gk.dfs(ring)),
        gk.dijkstra(ring, "s"),
        gk.shortest_path(ring, "s", (1, 2)),
        gk.distance_matrix(ring),
        gk.max_flow(pipes),
        gk.min_cost_max_flow(pipes),
        gk.global_min_cut(ring),
        gk.gomory_hu_tree(ring),
        gk.minimum_spanning_tree(ring),
        gk.maximum_matching(ring),
        gk.bipartite_matching(ring),
        gk.maximum_weight_matching(ring),
        gk.steiner_tree(ring, ["s", (1, 2)]),
        gk.min_cost_curve(pipes),
        gk.csr(ring),
        gk.assignment([[1, 5], [2, 3]]),
    ]
    return {type(one).__name__: one for one in objects}


# What objects show through calls, by a member that they have.
READINGS = {
    "out_edges": lambda graph: {u: list(graph.out_edges(u)) for u in graph.vertices()},
    "path_to": lambda paths: [paths.path_to(v) for v in paths.distance],
    "paths": lambda flow: flow.paths(),
    "groups": lambda sets: sets.groups(),
    "solve": lambda solver: solver.solve().value,
    "min_cut_value": lambda tree: [tree.min_cut_value(u, v) for u, v, _ in tree.edges],
    "finditer": lambda patterns: patterns.finditer("abab"),
    "number": lambda rows: list(map(rows.number, rows.labels)),
    "targets": lambda value: (
        [value[u, v] for u in value.sources for v in value.targets]
        if hasattr(value, "sources")
        else value.targets
    ),
    "refresh": lambda router: [router.shortest_path("s", v) for v in router.graph],
    "lca": lambda tree: [
        tree.distance(tree.root, v) if hasattr(tree, "root") else tree.parent(v) for v in tree
    ],
    "fold_subtree": lambda values: [values.fold_subtree(v) for v in values.tree],
    "link": lambda forest: [forest.fold_path(v, forest.find_root(v)) for v in forest],
}


def shown(value):
    """All that the public members show of a value, as lists, dicts and plain values."""
    if isinstance(value, (str, bytes)):
        return value
    if hasattr(value, "tolist"):
        return value.tolist()
    if type(value) not in CLASSES or isinstance(value, tuple):
        return _contents(value) if isinstance(value, Iterable) else value
    members = {name: getattr(value, name) for name in dir(value) if name[0] != "_" and name != "backend"}
    seen = {name: shown(member) for name, member in members.items() if not callable(member)}
    seen.update((name, shown(read(value))) for name, read in READINGS.items() if name in members)
    if hasattr(value, "backend"):
        seen["backend"] = type(value.backend).__name__
    if isinstance(value, Iterable):
        seen["contents"] = _contents(value)
    return seen


def _contents(values):
    every = values.items() if isinstance(values, Mapping) else values
    items = list(map(shown, islice(every, 100)))  # An XorTrie may hold a value billions of times.
    return sorted(items, key=repr) if isinstance(values, Set) else items


def write(folder):
    for name, specimen in specimens().items():
        path = Path(folder, f"{name}-1.pickle")
        if not path.exists():
            path.write_bytes(pickle.dumps((specimen, shown(specimen)), 4))


def check(path):
    specimen, then = pickle.loads(path.read_bytes())
    assert type(specimen).__name__ == path.name.split("-")[0]
    assert covers(shown(specimen), then), f"{path.name} showed {then}, and now shows {shown(specimen)}"


def covers(now, then):
    """Whether two things shown are equal, but for members that have been added since."""
    if isinstance(then, dict):
        return all(name in now and covers(now[name], then[name]) for name in then)
    if isinstance(then, list):
        return len(now) == len(then) and all(map(covers, now, then))
    return now == then


CLASSES = public_classes()

if __name__ == "__main__":
    if sys.argv[1] == "write":
        write(sys.argv[2])
    else:
        for pickled in Path(sys.argv[2]).glob("*.pickle"):
            check(pickled)
    print("compiled" if gk.COMPILED else "interpreted")
