"""Whatever else a program names or imports, its bundle does what it does, and is no larger for it."""

import random
import sys
from functools import cache

import pytest
from contest.running import THOROUGH, assert_same, run_here

from graphkit.contest._bundler import DIVIDER, Bundle

# Each way to import the library, and the prefix that its names then have.
IMPORTS = [
    ("import graphkit as gk", "gk."),
    ("import os, graphkit", "graphkit."),
    ("from graphkit import *", ""),
    ("from graphkit import MultiList, DisjointSets, bfs, dijkstra", ""),
]
# Lines that contestants paste into every program, and that have nothing to do with the library.
HABITS = [
    "import sys\ninput = sys.stdin.readline",
    "dir = [(0, 1), (1, 0)]\nfor a, b in dir: print(a + b)",
    "for type in (1, 2): print(type)",
    "def step(dir, type=0, vars=()): return dir + type, vars\nprint(step(1))",
    "try:\n    import pypyjit\n    pypyjit.set_param('max_unroll_recursion=-1')\nexcept ImportError: pass",
    "from copy import deepcopy",
    "from graphkit import max_flow, read as load",
    "from decimal import Decimal\nfrom fractions import Fraction",
    "from collections import *\nfrom heapq import *\nfrom itertools import *\nfrom math import *",
    "from decimal import *\nfrom copy import *",
    "import inspect, pickle, numpy as np",
    "len = max = min = sum = range = list = array = index = inf = 0",
    "def eval(x): return x\nprint(eval(1))",
    "class Heap: pass\nclass Path: pass\nEdge = Labels = Store = GraphError = _graphkit = None",
    "def read(): return 3\nwrite = print\nwrite(read())",
    "if __name__ == '__main__':\n    read = str\n    draw = [read(1)]\n    print(draw)",
    "def ask():\n    global read\n    read = 5\nask()\nprint(read)",
]
# Things to do with the library, each of which binds `x`.
WORK = [
    "x = {0}bfs({0}MultiList.from_arrays([0, 1], [1, 2]), 0).path_to(2)",
    "x = {0}dijkstra({0}MultiList.from_arrays([0, 0], [1, 1], [2.5, 1]), 0).distance",
    "x = {0}DisjointSets('abc'); x.union('a', 'c')",
    "x = {0}MultiList(3); x.add_edge(0, 2, 7)",
]
# Ways to hand `x` on to `y`, and then to look at it.
HANDLING = [
    "y = x",
    "y = [x][0]",
    "y, _ = x, 0",
    "y = {'k': x}.get('k')",
    "for y in (x,): pass",
    "y = (lambda: x)()",
    "def same(*given): return given[0]\ny = same(x)",
    "class Box:\n    def __init__(self, item): self.item = item\ny = Box(x).item",
    "y = next(z for z in [x])",
    "if (y := x) is None: y = 0",
    "import copy\ny = copy.copy(x)",
]
LOOKS = [
    "print(y)",
    "print(f'{y!r:>40}', y == x)",
    "print([*y], 0 in y)",
    "print(y.__len__(), not y)",
    "print(y.__class__.__name__, y is x)",
    "try: y.nothing\nexcept AttributeError as error: print(error)",
]


def generated(seed):
    rng = random.Random(seed)
    line, prefix = rng.choice(IMPORTS)
    body = [rng.choice(WORK).format(prefix), rng.choice(HANDLING), *rng.sample(LOOKS, 2)]
    if rng.random() < 0.5:
        body = ["def main():", *(f"    {row}" for row in "\n".join(body).split("\n")), "main()"]
    before, after = rng.sample(HABITS, 2), rng.sample(HABITS, 3)
    return "\n".join([*before, line, *after, *body, ""])


@pytest.mark.large
@pytest.mark.parametrize("seed", range(300 if THOROUGH else 12))
def test_a_generated_program_prints_the_same_when_bundled(seed):
    assert_same(generated(seed), Bundle(generated(seed)).text)


SEARCH = "print({0}bfs({0}MultiList.from_arrays([0, 1], [1, 2]), 0).path_to(2).vertices)\n"


@cache
def library_size(program):
    return len(Bundle(program).text.partition(DIVIDER)[0])


@pytest.mark.large
@pytest.mark.parametrize(("line", "prefix"), IMPORTS[::2])
def test_habits_make_a_bundle_no_larger(line, prefix):
    plain = f"{line}\n{SEARCH.format(prefix)}"
    assert library_size("\n".join([line, *HABITS, SEARCH.format(prefix)])) <= library_size(plain) + 150


CLASHES = {
    "numpy's names": "import graphkit as gk\nfrom numpy import *\n"
    + SEARCH.format("gk.")
    + "print(sum([1, 2]))",
    "a file's names": "import graphkit as gk\nfrom my_names import *\n" + SEARCH.format("gk."),
    "a file's name over ours": "from graphkit import *\nfrom my_names import *\nprint(Edge, DisjointSets(2))",
    "a subclass of the same name": "from graphkit import *\nclass DisjointSets(DisjointSets):\n"
    "    def both(self): return self.size(0), len(self)\nprint(DisjointSets(3).both())",
    "a function before the import": "def bfs(*_): return 'mine'\nfrom graphkit import *\n"
    + SEARCH.format(""),
    "a function after the import": "from graphkit import *\ndef show(): print(bfs())\ndef bfs(): return 'mine'\nshow()",
    "either, in turn": "from graphkit import *\ndef show(): print(Edge.__name__)\nshow()\nclass Edge: pass\nshow()",
    "perhaps ours": "from graphkit import *\nif not print(): pass\nelse: Edge = None\nprint(Edge(1, 2, 3, 4))",
    "a name that is deleted": "from graphkit import *\nlen = 0\ndel len\nprint(len(DisjointSets(2)))",
    "a built-in, kept first": "import graphkit as gk\nget = getattr\ngetattr = 0\n"
    "print(get(gk.MultiList(2), 'vertex_count'))",
    "a built-in, local elsewhere": "import graphkit as gk\ndef f(getattr): pass\n"
    "print(getattr(gk.MultiList(2), 'vertex_count'))",
}


@pytest.mark.parametrize("name", CLASHES)
def test_a_name_means_what_it_does_unbundled(name, tmp_path, monkeypatch):
    (tmp_path / "my_names.py").write_text("len = max = array = range = Labels = Edge = empty = sys = 0")
    monkeypatch.syspath_prepend(tmp_path)
    monkeypatch.delitem(sys.modules, "my_names", raising=False)
    assert_same(CLASHES[name], Bundle(CLASHES[name]).text)


def test_the_library_leaves_no_name_in_the_programs_scope():
    program = "import graphkit as gk\ngk.DisjointSets(2)\n"
    shown = run_here(Bundle(program).text + "print([x for x in list(globals()) if x[:2] != '__'])")
    assert shown == "['_graphkit', 'gk']\n"
