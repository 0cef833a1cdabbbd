"""Run mutmut on the backends and the main kernels, interpreted, and list the mutants that survive.

`python tests/mutation/run.py [PATTERN...]` tries the mutants not yet tried, or again those whose names match.
mutmut passes over decorated functions, so it gets a copy of the package without what only the compiler reads.
"""

import ast
import difflib
import json
import os
import re
import shutil
import subprocess
import sys
from collections import Counter
from pathlib import Path

ROOT = Path(__file__).parents[2]
WORK = ROOT / "build/mutate"
TARGETS = [
    *(
        f"backends/_{name}.py"
        for name in ("store", "hashlist", "multilist", "matrix", "parallel", "incidence")
    ),
    "_core/heap.py",
    *(f"algorithms/paths/_{name}.py" for name in ("search", "bfs", "dijkstra")),
    *(f"algorithms/flows/_{name}.py" for name in ("layout", "residual", "dinic", "push_relabel")),
    "algorithms/flows/_boykov_kolmogorov.py",
    "algorithms/mincost/_network_simplex.py",
    "algorithms/matching/_weighted_blossom.py",
    *(f"algorithms/enumeration/_{name}.py" for name in ("johnson", "bron_kerbosch")),
    *(f"trees/_{name}.py" for name in ("link_cut", "segment_tree")),
]
TESTS = [
    *(f"backends/test_{name}.py" for name in ("random_edits", "rare_states", "limits_and_costs")),
    "algorithms/paths/test_search_kernels.py",
    "algorithms/flows/test_flow_kernels.py",
    "algorithms/mincost/test_min_cost_flow.py",
    "algorithms/matching/test_weighted_matching.py",
    "algorithms/enumeration/test_paths_cycles_and_cliques.py",
    "trees/test_tree_values.py",
]
# Only compiled code calls these.
NATIVE_ONLY = {"_grow", "_rise", "_sink_hole", "enqueue", "is_brief", "_look_into_heap", "_look_past"}
NATIVE_ONLY |= {
    "_look_ahead",
    "look_ahead",
    "_prefetch",
    "prefetch_arc",
    "prefetch_mates",
    "prefetch_residuals",
}
SETTINGS = """
[tool.mutmut]
source_paths = ["graphkit"]
only_mutate = {targets}
pytest_add_cli_args = ["-p", "no:cacheprovider", "--assert=plain", "--tb=no", "--import-mode=importlib"]
do_not_mutate_patterns = ['raise \\w+Error\\(']
use_git_change_detection = false
timeout_constant = 4.0
"""
# Added to the tests' own conftest.py.
# Each test gets little time and memory, and arrays whose contents are undefined really hold junk.
CONFTEST = """
import resource, graphkit._core.arrays
from hypothesis import Phase
settings.register_profile("mutate", settings.get_profile("brief"), phases=[Phase.generate])
settings.load_profile("mutate")
resource.setrlimit(resource.RLIMIT_AS, (2 << 30, 2 << 30))
graphkit._core.arrays.empty.__code__ = (lambda code, size: filled(code, size, 77 if code == "B" else 7777777)).__code__

@pytest.hookimpl(specname="pytest_collection_modifyitems")
def pytest_keep_to_the_backends_tests(items):
    if os.environ.get("MUTANT_UNDER_TEST", "").startswith("graphkit.backends"):
        items[:] = [item for item in items if "backends/" in item.nodeid] or items

@pytest.fixture(autouse=True)
def _time_limit(request):
    if "__mutmut_" in os.environ.get("MUTANT_UNDER_TEST", ""):
        signal.signal(signal.SIGPROF, lambda *_: os._exit(36))
        is_quick = "backends/" in request.node.nodeid or "_kernels" in request.node.nodeid
        signal.setitimer(signal.ITIMER_PROF, 0.6 if is_quick else 3)
"""
OUTCOMES = {0: "survived", 1: "killed", 33: "not reached", 36: "timed out", None: "not tried"}


class Interpreted(ast.NodeTransformer):
    """Drops the marks for the compiler, the hints to it and the branches that only it takes."""

    def visit_Attribute(self, node):
        return ast.Constant(False) if ast.unparse(node) == "c.NATIVE" else self.generic_visit(node)

    def visit_If(self, node):
        self.generic_visit(node)
        return (node.orelse or ast.Pass()) if ast.unparse(node.test).split()[0] == "False" else node

    def visit_Expr(self, node):
        hint = ast.unparse(node).startswith(("c.poll(", "c.prefetch(", "discard("))
        return ast.Pass() if hint else self.generic_visit(node)

    def visit_FunctionDef(self, node):
        node.decorator_list = [mark for mark in node.decorator_list if not ast.unparse(mark).startswith("c.")]
        if node.name in NATIVE_ONLY:
            node.body = [ast.Pass()]  # Other modules may still import it.
        return self.generic_visit(node)


def write(path, text):
    """mutmut keeps its results for the files that have not been touched."""
    if not path.exists() or path.read_text("utf-8") != text:
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(text, "utf-8")


def prepare():
    targets = sorted(path for pattern in TARGETS for path in (ROOT / "graphkit").glob(pattern))
    for path in (ROOT / "graphkit").rglob("*.py"):
        text = path.read_text("utf-8")
        if path in targets:
            text = ast.unparse(Interpreted().visit(ast.parse(text)))
        write(WORK / path.relative_to(ROOT), text)
    for name in [*TESTS, "support/__init__.py", "algorithms/tiny.py"]:
        write(WORK / "tests" / name, (ROOT / "tests" / name).read_text("utf-8"))
    write(WORK / "tests/conftest.py", (ROOT / "tests/conftest.py").read_text("utf-8") + CONFTEST)
    names = [path.relative_to(ROOT).as_posix() for path in targets]
    write(WORK / "pyproject.toml", SETTINGS.format(targets=json.dumps(names)))
    return names


def change(functions, name):
    """The line that a mutant changes, before and after."""
    original, mutant = (ast.unparse(functions[x]).splitlines() for x in (re.sub(r"\d+$", "orig", name), name))
    original[0] = original[0].replace("_orig(", name[name.rindex("_") :] + "(")
    return "  ->  ".join(line[1:].strip() for line in difflib.ndiff(original, mutant) if line[0] in "+-")


def report(names):
    totals = Counter()
    for name in names:
        tree = ast.parse((WORK / "mutants" / name).read_text("utf-8"))
        functions = {node.name: node for node in ast.walk(tree) if isinstance(node, ast.FunctionDef)}
        results = json.loads((WORK / "mutants" / f"{name}.meta").read_text("utf-8"))["exit_code_by_key"]
        for mutant, code in results.items():
            totals[OUTCOMES.get(code, f"exit code {code}")] += 1
            if code == 0:
                print(mutant, change(functions, mutant.rpartition(".")[2]))
    print(f"{sum(totals.values())} mutants:", ", ".join(f"{count} {what}" for what, count in totals.items()))


if __name__ == "__main__":
    mutated = prepare()
    mutmut = shutil.which("mutmut", path=Path(sys.executable).parent)
    environment = {**os.environ, "PYTEST_DISABLE_PLUGIN_AUTOLOAD": "1"}
    subprocess.run([mutmut, "run", *sys.argv[1:]], cwd=WORK, env=environment, stdout=sys.stderr, check=True)
    report(mutated)
