"""Each parameter of each public call is given each bad value: the call works or raises a clear error.

That is a `GraphError` or, for what cannot be called, iterated over or hashed, the `TypeError` that says so.
"""

import copy
import inspect
import re

import pytest
from misuse import calls
from misuse.calls import assert_usable, contents, every_algorithm, every_kind, finish, parameters
from misuse.specimens import shown, specimens

import graphkit as gk

# None of these is a vertex, or the id of an edge, of any graph here.
BAD = [-1, 99, 2**31, 2**32, 2**63, 2**64, -(2**70), 1.5, float("nan"), "0", b"0", None, [[]], object()]
NAMES_SOMETHING = {"u", "v", "source", "target", "sink", "edge_id", "node"}
PLAIN = re.compile("is not callable|is not iterable|unhashable")
ASKS_OR_ADDS = {"has_edge", "add_edge", "link"}
# What the methods' required parameters get while another is bad.
GOOD = {
    **{"u": 1, "v": 2, "a": 0, "b": 2, "item": 0, "label": 1, "source": "s", "sink": 7, "node": 0},
    **{"edge_id": 1, "weight": 1, "capacity": 9, "k": 1, "value": 1, "n": 4, "m": 3, "rows": 2, "columns": 2},
    **{"key": "ab", "prefix": "a", "text": "ab", "word": "ab", "max_edits": 1, "keys": ["a"], "bits": 3},
    **{"chunks": ["ab"], "patterns": ["a"], "edges": [], "vertices": [1], "root": 0, "parents": [None, 0]},
    **{"groups": [[1, 2]], "labels": str, "source": "s", "target": 7, "pairs": [("s", 7)]},
    **{"sources": [0], "targets": [1], "merge": lambda a, b: a, "identity": 0, "clauses": [(1, 2)]},
    **{"values": [2, 1], "tree": gk.Tree([(0, 1)], 0)},
}


def faults(call, good, must_refuse=(), after_refusal=lambda: None):
    """The bad values that get something other than a clear error or, where that will do, an answer."""
    found = []
    for name in good:
        for value in BAD:
            try:
                finish(call(**{**good, name: value}))
            except gk.GraphError as error:
                assert len(str(error)) > 10
                after_refusal()
            except Exception as error:
                if name in must_refuse or not (type(error) is TypeError and PLAIN.search(str(error))):
                    found.append(f"{name}={value!r} raised {error!r}")
                after_refusal()
            else:
                if name in must_refuse and value is not None:
                    found.append(f"{name}={value!r} was accepted")
    return found


def arguments_of(function, known):
    """A value for each named parameter: its default, or else a known one."""
    named = [p for p in parameters(function).values() if p.kind in (p.POSITIONAL_OR_KEYWORD, p.KEYWORD_ONLY)]
    return {p.name: known[p.name] if p.default is p.empty else p.default for p in named}


def methods(value):
    members = {name: getattr(value, name) for name in dir(value) if name[0] != "_"}
    return [
        name for name, m in members.items() if inspect.isroutine(m) and "graphkit" in (m.__module__ or "")
    ]


@every_algorithm()
def test_functions_of_a_graph(algorithm, backend):
    graph = calls.graph_for(algorithm, backend)
    before, first = contents(graph), next(iter(parameters(algorithm)))
    known = {first: graph, **calls.good_arguments(algorithm)}
    good = {**arguments_of(algorithm, known), **known}
    # A number or a text names a file, and a count of workers starts them: those are tested with their topics.
    fixed = {name: good.pop(name) for name in ("path_or_file", "workers") if name in good}
    if backend != "hashlist":
        fixed.update((name, good.pop(name)) for name in good.keys() - NAMES_SOMETHING)
    assert not (found := faults(lambda **given: algorithm(**fixed, **given), good, NAMES_SOMETHING)), (
        "\n".join(found)
    )
    assert contents(graph) == before
    assert_usable(graph)


@every_algorithm("sources")
def test_lists_of_vertices(algorithm, form):
    graph = calls.graph_for(algorithm, form)
    single = {"source": None} if "source" in parameters(algorithm) else {}
    for value in BAD:
        with pytest.raises((gk.VertexNotFoundError, gk.InvalidValueError)):
            calls.run(algorithm, graph, sources=[0, value], **single)


@every_kind
def test_methods_of_graphs(kind):
    found, known = [], {**GOOD, "u": 1, "v": 3, "key": 3}
    for name in methods(calls.make(kind)):
        before = contents(calls.make(kind))
        good = arguments_of(getattr(kind[0], name), {**known, "self": None})
        good.pop("self", None)
        graph = calls.make(kind)

        def call(name=name, before=before, **given):
            nonlocal graph
            if contents(graph) != before:
                assert_usable(graph)
                graph = calls.make(kind)
            return getattr(graph, name)(**given)

        def unchanged(before=before):
            assert contents(graph) == before  # noqa: B023

        lenient = name in ("has_edge", "from_arrays") or (name == "add_edge" and kind[1])
        found += [f"{name}: {x}" for x in faults(call, good, () if lenient else NAMES_SOMETHING, unchanged)]
        assert_usable(graph)
    assert not found, "\n".join(found)


OTHERS = {
    name: one
    for name, one in specimens().items()
    if type(one) not in calls.BARE + calls.LABELLED and methods(one)
}


@pytest.mark.parametrize("name", OTHERS)
def test_methods_of_other_classes(name):
    found, specimen = [], copy.deepcopy(OTHERS[name])
    before = shown(specimen)
    for method in methods(specimen):

        def call(method=method, **given):
            nonlocal specimen
            if shown(specimen) != before:
                specimen = copy.deepcopy(OTHERS[name])
            return getattr(specimen, method)(**given)

        def unchanged():
            assert shown(specimen) == before

        good = arguments_of(getattr(specimen, method), GOOD)
        strict = () if method in ASKS_OR_ADDS else NAMES_SOMETHING
        found += [f"{method}: {fault}" for fault in faults(call, good, strict, unchanged)]
    assert not found, "\n".join(found)


CONTAINERS = [*calls.BARE, *calls.LABELLED, gk.Tree, gk.Trie, gk.XorTrie, gk.AhoCorasick, gk.DisjointSets]
CONTAINERS += [gk.TreeValues, gk.DynamicForest]
MAKERS = [
    value
    for value in (getattr(gk, name) for name in gk.__all__)
    if inspect.isfunction(value) and value not in calls.ALGORITHMS and value is not gk.read
]


@pytest.mark.parametrize("maker", CONTAINERS + MAKERS, ids=lambda maker: maker.__name__)
def test_constructors_and_generators(maker):
    known = {**GOOD, "successors": range}
    library = "networkx" if maker is gk.view else maker.__name__.partition("from_")[2]
    if library:
        known[next(iter(parameters(maker)))] = getattr(gk, f"to_{library}")(gk.MultiGraph(calls.EDGES))
    assert not (found := faults(maker, arguments_of(maker, known))), "\n".join(found)


@pytest.mark.parametrize("name", [name for name, one in specimens().items() if not isinstance(one, tuple)])
def test_operators(name):
    specimen = specimens()[name]
    before = shown(specimen)
    views = [getattr(specimen, member) for member in dir(specimen) if member[0] != "_"]
    found = []
    for value in [specimen, *(view for view in views if "graphkit" in type(view).__module__)]:
        for operator in ("__contains__", "__getitem__", "__eq__"):
            if hasattr(value, operator) and not (operator == "__getitem__" and name in ("Path", "CostCurve")):
                call = getattr(value, operator)
                found += [
                    f"{value!r}.{operator}: {x}" for x in faults(lambda key, f=call: f(key), {"key": 0})
                ]
    assert not found, "\n".join(found)
    assert shown(specimen) == before
