"""A bundle behaves as its program does with the library."""

import ast
import doctest
import re
from pathlib import Path

import pytest
from contest.running import THOROUGH, assert_same

import graphkit as gk
import graphkit.contest
from graphkit.contest._bundler import DIVIDER, Bundle

SOLVE = "print(dict({}dijkstra({}MultiList.from_arrays([0, 1], [1, 2], [4, 5]), 0).distance))\n"
GK = "import graphkit as gk\n"
ROADS = GK + "g = gk.WeightedGraph([('a', 'b', 4), ('b', 'c', 1)])\n"
PROGRAMS = {
    "plain import": "import sys, graphkit, os.path\nos.sep\n" + SOLVE.format("graphkit.", "graphkit."),
    "dotted import": "import graphkit.contest\ngraphkit.contest.print_rows([[1, 2]])",
    "module by name": "from graphkit import contest as io\nio.print_lines('ab')",
    "renamed": "from graphkit import (  # two\n  bfs as dijkstra,\n  MultiList)\n" + SOLVE.format("", ""),
    "star": "from graphkit import *\n" + SOLVE.format("", ""),
    "star and own names": "from graphkit import *\ndef write(read): print(read)\nwrite(HashList(1))",
    "import in a function": "def f():\n    from graphkit import Edge\n    return Edge(1, 2, 3, 4)\nprint(f())",
    "import among statements": "x = 'é'; from graphkit import Edge; print(x, Edge._fields)",
    "future": '"""Doc."""\nfrom __future__ import annotations\n'
    + GK
    + "x: Missing = gk.HashList(2)\nprint(x)",
    "library's names": GK
    + "Edge = empty = array = Heap = 1\n"
    + SOLVE.format("gk.", "gk.")
    + "print(gk.Edge(1, 2, 3, 4))",
    "built-in names": GK + "len = max = range = list = 0\n" + SOLVE.format("gk.", "gk."),
    "another star": GK
    + "from operator import *\nfrom cmath import *\nfrom os import *\n"
    + SOLVE.format("gk.", "gk."),
    "rebound import": "from graphkit import Edge, HashList\nEdge = 0\nprint(*HashList.from_arrays([0], [1]).edges())",
    "type parameters": ROADS
    + "def f(x: gk.WeightedGraph[str]) -> gk.Graph[str]: ...\nprint(isinstance(g, gk.Graph))",
    "pickle": ROADS + "import pickle\nprint(pickle.loads(pickle.dumps(g)) == g)",
    "copy": ROADS + "from copy import copy, deepcopy\nprint(copy(g) == deepcopy(g))",
    "computed attribute": ROADS + "print(getattr(g, 'out_' + 'degree')('a'))",
    "attribute in a format": ROADS + "print('{0.edge_count}'.format(g), hasattr(g, 'subgraph'))",
    "function as a value": ROADS + "f = gk.dijkstra\nprint(f(g, 'a', cutoff=4).distance)",
    "unpacked options": ROADS + "print(gk.dijkstra(g, 'a', **{'weight': lambda e: 2}).distance)",
    "two different calls": ROADS + "print(gk.bfs(g, 'a').distance, gk.bfs(g, sources='bc').distance)",
    "subclass": ROADS
    + "class G(gk.HashList):\n    def out_edges(self, u): return []\nprint(gk.bfs(G.from_arrays([0], [1]), 0))",
    "removal": ROADS + "g.remove_vertex('b')\nprint(gk.bfs(g, 'a').distance, g.edge_count, len(g))",
    "named backend": ROADS + "print(g.copy(backend='matrix').backend)",
    "error": ROADS + "try: gk.bfs(g, 'z')\nexcept KeyError as error: print(type(error).__name__, error)",
}
BARE = GK + "g = gk.HashList.from_arrays([0, 1], [1, 2], [4, 5])\n"
# Each hands a graph, a class or an option on by a way that the analysis must follow, or know that it cannot.
DETOURS = {
    "containers": "box = {'g': [g]}\nprint(box['g'][0].out_degree(0), box, g in [g.copy()])",
    "closure": "def f():\n    x = None\n    def put():\n        nonlocal x\n        x = g\n    put()\n    return x\n"
    "print(f().edge(1))",
    "generator": "def f():\n    print((yield g).edge_count)\n    yield\nit = f()\nit.send(next(it))",
    "coroutine": "async def f(): return g\ntry: f().send(None)\nexcept StopIteration as e: print(e.value.weight(0, 1))",
    "own class": "class A:\n    kind = gk.MultiList\n    def __init__(self, x): self.x = x\n"
    "print(A(g).x.has_edge(0, 1), A.kind(2))",
    "own graph": "class A:\n    directed = True\n    def out_edges(self, u): return [gk.Edge(u, u + 1, 2, u)]\n"
    "print(gk.dijkstra(A(), 0, target=3).distance, gk.dijkstra(g, 0).distance)",
    "decorator": "from functools import cache\n@cache\ndef f(): return gk.MultiList(3)\nprint(f().add_edge(0, 1))",
    "partial": "from functools import partial\nprint(partial(gk.dijkstra, cutoff=4)(g, 0).distance)",
    "mapped class": "print([x.vertex_count for x in map(gk.MultiList, [1, 2])])",
    "bound method": "print(list(map(g.add_edge, [2, 2], [0, 1])), gk.bfs(g, 2).distance)",
    "type of": "print(type([g][0])(2, directed=False).directed, g.__class__.from_arrays([0], [0]).edge_count)",
    "dataclass": "from dataclasses import dataclass, astuple\n@dataclass\nclass A: x: object\n"
    "print(astuple(A(g))[0].edge_count)",
    "copy beside a maze": "from copy import deepcopy\n"
    "print(gk.bfs(gk.grid_map(deepcopy([['.', '.']])), (0, 0)).distance.get((0, 1)))",
    "attrgetter": "from operator import attrgetter as a\nprint(a('edge_count')(g))",
    "attrgetter as a key": "import operator\nr = [gk.shortest_path(g, 0, v) for v in (2, 1)]\n"
    "print(min(r, key=operator.attrgetter('length.real', 'edges')).vertices)",
    "computed attrgetter": "from operator import attrgetter as a\nprint(a('edge_' + 'count')(g))",
    "getattr as a value": "print(*map(getattr, [g], ['edge_count']))",
    "eval": "print(eval('g.in_degree(1)'))",
    "eval beside a result": "path = gk.shortest_path(g, 0, 2)\nprint(eval('path.length'), eval('path.edges'))",
    "truth": "print(bool(gk.HashList(0)), 1 if gk.HashList(0) else 2, not g, len(g))",
    "unpacking": "(a, *b), c = g, gk.bfs(g, 0).path_to(2)\nprint(a, b, *c, c[1])",
    "constructor of a subclass": "class G(gk.HashList):\n    def __init__(self, n, directed):\n"
    "        super().__init__(n, directed=directed)\n        self.add_edge(0, 0)\nprint(G.from_arrays([0], [1]))",
    "patched class": "gk.HashList.out_edges = lambda self, u: []\nprint(gk.bfs(g, 0).distance)\n"
    "del gk.HashList.out_edges",
    "own attribute": "g.note = gk.MultiList(4)\nprint(g.note.vertex_count)",
    "edits between searches": "gk.dijkstra(g, 0)\ng.set_weight(0, 0.5)\ng.add_edge(2, g.add_vertex())\n"
    "print(gk.dijkstra(g, 0).distance)",
    "exact numbers": "from decimal import Decimal\ng.set_weight(0, Decimal('0.1'))\nprint(gk.dijkstra(g, 0).distance)",
    "other numbers": "g = gk.HashList.from_arrays([0, 1], [1, 2], [True, 10**30])\nprint(gk.dijkstra(g, 0).distance)",
    "abstract class": "from collections.abc import Sized\nprint(isinstance(g, Sized), hasattr(g, 'copy'))",
    "computed backend": "for name in ['matrix', 'multilist']: print(gk.SimpleGraph([(1, 2)], backend=name).backend)",
    "error's field": "g.add_edge(2, 0)\ntry: gk.topological_sort(g)\nexcept gk.CycleError as e: print(e.cycle.edges)",
    "stale result": "r = gk.bfs(g, 0)\nr.verify()\ng.remove_edge(0, 1)\n"
    "try: r.verify()\nexcept RuntimeError as e: print(e)",
}
PROGRAMS.update((name, BARE + rest) for name, rest in DETOURS.items())


@pytest.mark.large
@pytest.mark.parametrize("name", PROGRAMS)
def test_a_bundle_prints_what_its_program_does(name):
    assert_same(PROGRAMS[name], Bundle(PROGRAMS[name]).text)


def example_of(definition):
    """A docstring's example, as a program that prints what the prompt would."""
    lines = ["from graphkit import *"]
    for example in doctest.DocTestParser().get_examples(definition.__doc__ or ""):
        code = example.source
        if example.exc_msg:
            code = f"try:\n    {code}except Exception as error:\n    print(type(error).__name__, error)"
        elif example.want and isinstance(ast.parse(code).body[-1], ast.Expr):
            *before, last = map(ast.unparse, ast.parse(code).body)
            code = "\n".join([*before, f"print(repr({last}))"])
        lines.append(code)
    return "\n".join(lines)


PUBLIC = {
    name: definition
    for module in (gk, graphkit.contest)
    for name in module.__all__
    if callable(definition := getattr(module, name)) and ">>>" in (definition.__doc__ or "")
}
NEEDS_EXTRAS = re.compile(
    r"numpy|scipy|pandas|polars|igraph|networkx|rustworkx|\b(read|write|draw|to_dict)\("
)
EXAMPLES = {name: text for name in PUBLIC if not NEEDS_EXTRAS.search(text := example_of(PUBLIC[name]))}
# Bundling is slow, so neighbours, which need much the same code, share a bundle.
# Beside the router's example, the others would take several times as long.
SHARING = [name for name in EXAMPLES if name != "Router"]
GROUPS = [*(" ".join(SHARING[start : start + 16]) for start in range(0, len(SHARING), 16)), "Router"]
if not THOROUGH:
    GROUPS = GROUPS[1::2]


@pytest.mark.large
@pytest.mark.parametrize("names", GROUPS, ids=lambda names: names.split()[0])
def test_every_docstring_example_can_be_bundled(names):
    program = "\n".join(map(EXAMPLES.get, names.split()))
    assert_same(program, Bundle(program).text)


def test_a_program_that_needs_another_package_is_refused_with_its_line():
    with pytest.raises(gk.FormatError, match=r"line 3: .* NumPy"):
        Bundle(BARE + "gk.bfs(g, 0).to_numpy()")


def test_a_backend_of_ones_own_is_adapted():
    example = (Path(__file__).parents[2] / "examples/own_backend.py").read_text("utf-8")
    own = [
        node
        for node in ast.parse(example).body
        if isinstance(node, (ast.ClassDef, ast.Import, ast.ImportFrom))
    ]
    name = next(node.name for node in own if isinstance(node, ast.ClassDef))
    program = "\n".join(
        [*map(ast.unparse, own), GK, f"print(gk.bfs(gk.SimpleGraph([(1, 2)], backend={name}), 1))"]
    )
    assert_same(program, Bundle(program).text)


@pytest.mark.large
@pytest.mark.parametrize(
    "rest",
    [
        "print(gk.shortest_path(g, 'a', 'c'))",
        "print(gk.dijkstra(gk.without(g, ['c']), 'a', until=lambda v: v > 'a').goal)",
        "net = gk.FlowNetwork()\nfor u, v, w, _ in g.edges(): net.add_edge(u, v, w)\n"
        "flow = gk.max_flow(net, 'a', 'c')\nprint(flow.value, flow.flow, flow.cut_edges)",
    ],
)
def test_a_program_on_the_graph_classes_fits_a_judges_limit(rest):
    text = Bundle(ROADS + rest).text
    assert len(text.encode()) < 65_536
    assert_same(ROADS + rest, text)


def test_the_program_stays_as_written_below_only_what_it_reaches():
    own = (
        "\n# my note\ndef   f(x : int):\n    '''Mine.'''\n    return gk.SimpleGraph( backend='multilist' )\n"
    )
    library, program = Bundle(GK + own).text.split(DIVIDER)
    assert program.endswith(own)
    assert "class MultiList" in library
    for absent in ("class Matrix", "dijkstra", "def in_degree", "__setstate__", '"""', "nogil"):
        assert absent not in library


@pytest.mark.parametrize(
    ("rest", "cause"),
    [
        ("getattr(gk, input())", "gk is used as a value"),
        ("gk.djikstra", "no graphkit.djikstra"),
        ("from graphkit.nowhere import x", "no graphkit.nowhere"),
        ("gk.bfs(gk.HashList(1), 0).to_numpy()", "NumPy"),
        ("gk.bfs = None", "cannot change gk.bfs"),
        ("from . import mine", "relative import"),
        ("__import__('graphkit')", "import statement"),
        ("def f(:", "not Python"),
    ],
)
def test_what_cannot_be_bundled_is_an_error_with_its_line(rest, cause):
    with pytest.raises(gk.FormatError, match=f"line 3: .*{cause}"):
        Bundle(f"{GK}\n{rest}\nprint()")
