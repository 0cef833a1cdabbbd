"""Every public algorithm on every shape, number and label, to list the calls that are out of line.

The algorithms are found by their signatures, and their bounds are read from docs/algorithms.md.
"""

import inspect
import math
import re
import signal
import sys
import time
from collections.abc import Iterator
from functools import lru_cache
from itertools import islice
from pathlib import Path

import graphkit as gk
from benchmarks import shapes
from benchmarks.harness import Table, wanted

SIZES = (100, 300, 1000, 3000, 10_000, 30_000)  # in edges; a call's n is the first at which it takes 2 ms
SLACK = 3  # Caches and noise may cost a call this factor.
GUIDE = (Path(__file__).parents[2] / "docs/algorithms.md").read_text("utf-8")
# Only their first few answers are taken.
ENDLESS = (
    gk.simple_cycles,
    gk.cycle_basis,
    gk.isomorphisms,
    gk.cliques,
    gk.maximal_cliques,
)
PATIENCE = 2  # seconds, for a call whose bound is exponential
build = lru_cache(48)(shapes.build)


def algorithms():
    """The public functions of a graph, but for those that hand it to another library or to a file."""
    for name in gk.__all__:
        function = getattr(gk, name)
        if inspect.isfunction(function) or function is gk.FlowSolver:
            first = next(iter(inspect.signature(function).parameters.values()), None)
            of_graph = function is gk.assignment or str(first and first.annotation).startswith("Graph[")
            if of_graph and f"| `{name}` |" in GUIDE and wanted(name):
                yield function


def bound_of(function):
    return re.search(rf"\| `{function.__name__}` \|[^|]*\|([^|]*)\|", GUIDE)[1]


def is_hard(function):
    """Whether the guide promises no bound. Such a call is compared only with its twins of one size."""
    return "exponential" in bound_of(function) and "mostly" not in bound_of(function)


def give_up(*_):
    raise TimeoutError


def documented_steps(function, graph):
    """The guide's bound at a graph's size. A search, a flow and a pivot are taken to be near linear."""
    text = bound_of(function)
    vertices, edges = len(graph), graph.edge_count
    search = (vertices + edges) * math.log(vertices)
    if re.search(r"a source|O\(V\) (flows|searches)|pivot|n²m", text):
        return vertices * search
    formula = re.match(r" O\((.*?)\)(?:$| |,)", text.replace("(V + E) ", "[V + E] "))
    if formula is None:
        return search
    terms = re.findall(r"log [VE]|√?[VE]²?|[\[\]+]", formula[1])
    values = {"V": vertices, "E": edges, "V²": vertices**2, "√E": edges**0.5}
    values.update({"log V": math.log(vertices), "log E": math.log(edges)})
    sums = [[1]]
    for term in terms:
        if term == "[":
            sums.append([1])
        elif term == "+":
            sums[-1].append(1)
        else:
            factor = sum(sums.pop()) if term == "]" else values[term]
            sums[-1][-1] *= factor
    return sum(sums[0])


def call(function, graph, source, target, **options):
    """Run an algorithm as far as its first few results. Gives the seconds, or `None` if it refuses the graph."""
    parameters = inspect.signature(function).parameters
    known = {"source": source, "target": target, "sink": target, "amount": 1, "k": 3, "weighted": True}
    known.update(heuristic=lambda _: 0, v=source, radius=3, seed=1, reachable=True, other=graph, size=3)
    known.update(terminals=[source, target], alpha=1e-6)
    if function is gk.min_cost_curve:
        known["limit"] = 3  # Other numbers give the whole curve another count of bends.
    if "groups" in parameters:
        known["groups"] = [list(graph)[::2], list(graph)[1::2]]
    arguments = {name: value for name, value in known.items() if name in parameters}
    if (
        getattr(parameters.get("target"), "default", 0) is None
        and "heuristic" not in parameters
        and not options.pop("short", False)
    ):
        del arguments["target"]
    options.pop("short", None)
    signal.alarm(PATIENCE if is_hard(function) else 0)
    start = time.perf_counter()
    try:
        result = function(graph, **arguments, **options)
        result = result.solve() if function is gk.FlowSolver else result
        if isinstance(result, Iterator):
            list(islice(result, 3 if "target" in arguments or function in ENDLESS else None))
        getattr(result, "flow", None)
    except (gk.GraphError, TimeoutError):
        return None
    finally:
        signal.alarm(0)
    return time.perf_counter() - start


def seconds(function, case, rounds=2, **options):
    """The least time of a few calls, or `None` if the graph is refused. A slow call is not repeated."""
    times = [call(function, *case, **options)]
    while times[0] is not None and len(times) <= rounds and sum(times) < 0.15 * rounds:
        times.append(call(function, *case, **options))
    return None if times[0] is None else min(times)


def ratio(function, hard, easy, limit, **options):
    """The time on one graph over that on another, if it is past a limit in a second and longer trial too."""
    for rounds in (2, 7):
        slow, quick = seconds(function, hard, rounds, **options), seconds(function, easy, rounds)
        if slow is None or quick is None or slow <= limit * quick + 1e-4:
            return None
    return slow / quick


def size_for(function, shape, form):
    """A size at which a call is long enough to time, or `None` if it refuses the shape in this form."""
    for size in SIZES:
        taken = seconds(function, build(shape, size, form), 1)
        if taken is None or taken > 0.002:
            return taken and size
    return size


def survey(function, shape):
    """Yield `(what, ratio, limit)` for each way in which an algorithm is out of line on a shape."""
    sizes = {form: size for form in shapes.FORMS if (size := size_for(function, shape, form))}
    if "directed" in sizes:
        sizes.pop("acyclic", None)
    for form, size in sizes.items():
        small, large = build(shape, size, form), build(shape, 10 * size, form)
        allowed = SLACK * documented_steps(function, large[0]) / documented_steps(function, small[0])
        if not is_hard(function) and (found := ratio(function, large, small, allowed)):
            yield f"{form}: ten times the edges", found, allowed
    for form, size in list(sizes.items())[:1]:
        easy, weighted = build(shape, size, form), "weight" in inspect.signature(function).parameters
        for numbers in list(shapes.NUMBERS)[1:] if weighted or function is gk.FlowSolver else ():
            limit = 2 if numbers.startswith("one") else SLACK
            if found := ratio(function, build(shape, size, form, numbers), easy, limit):
                yield numbers, found, limit
        for labels in list(shapes.LABELS)[1:]:
            if found := ratio(function, build(shape, size, form, labels=labels), easy, SLACK):
                yield f"labels that are {labels}", found, SLACK
        if weighted and (
            found := ratio(function, build(shape, size, form, column=True), easy, SLACK, weight="minutes")
        ):
            yield "a `weight=` column", found, SLACK


def after_edits(function, form, size):
    """The time of a query about three vertices that lie apart from a grid, after an edit of the grid."""
    graph, _, last = shapes.build(shapes.grid, size, form)
    graph.add_edges([(last + 1, last + 2, 1), (last + 2, last + 3, 1)])
    times = []
    for u in range(30):
        graph.add_edge(u, u + 7, 5)
        times.append(call(function, graph, last + 1, last + 3, short=True))
    return None if None in times else sorted(times)[len(times) // 2]


def short_queries(function):
    """A query about a vertex should not slow down as the rest of the graph grows. But a flow covers every edge."""
    parameters = inspect.signature(function).parameters
    if ("source" in parameters or "target" in parameters) and "sink" not in parameters:
        small, large = (after_edits(function, "directed", size) for size in (SIZES[-1], 10 * SIZES[-1]))
        if small and large and large > SLACK * small:
            yield "a short query after an edit: ten times the edges", large / small, SLACK


def run():
    signal.signal(signal.SIGALRM, give_up)
    rows, functions = [], list(algorithms())
    for shape in [*shapes.SHAPES, None]:
        for function in functions:
            for what, found, limit in survey(function, shape) if shape else short_queries(function):
                name = (shape or shapes.grid).__name__.replace("_", " ")
                rows.append([f"`{function.__name__}`", name, what, f"{found:.1f}", f"{limit:.0f}"])
                print(" ", *rows[-1], file=sys.stderr, flush=True)
    note = f"Of {len(functions)} algorithms on {len(shapes.SHAPES)} shapes, only these calls are past their limit."
    header = ["algorithm", "shape", "beside small integers, or beside n", "ratio", "limit"]
    yield Table("Cliffs", header, sorted(rows) or [["none", "", "", "", ""]], note)
