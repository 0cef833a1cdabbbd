"""Users' code that graphkit calls, and that raises, lies or edits the graph meanwhile.

A call may refuse such code with a `GraphError`. If it answers instead, the answer must be right for a graph that
it was shown.
"""

import io
import random
import warnings
from contextlib import suppress
from fractions import Fraction
from itertools import count
from runpy import run_path

import pytest
from misuse import calls
from misuse.calls import EDGES, assert_usable, contents, every_algorithm, fitted, graph_for, run
from misuse.specimens import shown

import graphkit as gk
from support import ROOT, ProtocolOnly, build


class UserError(Exception):
    pass


def fail():
    raise UserError


class Trap:
    """Does something at one of the times that it is called."""

    def __init__(self, moment=-1, action=fail):
        self.set(moment, action)

    def set(self, moment, action=fail):
        self.left, self.action = moment, action

    def __call__(self):
        self.left -= 1
        if self.left == -1:
            return self.action()

    @property
    def sprung(self):
        return self.left < 0


def grow(graph):
    graph.add_edges(fitted(graph, (0, 100 + i, 1)) for i in range(40))


def empty(graph):
    for u in list(graph):
        graph.remove_vertex(u)
    graph.add_vertex(0)


def reweigh(graph):
    graph.set_weight(next(graph.edges()).id, 1 if isinstance(graph, gk.SimpleGraph) else 2**70)


EDITS = [grow, empty, reweigh]

# Answers

REFUSED = "a GraphError"
# What `shown` would not see of other libraries' objects.
FOREIGN = {
    gk.to_igraph: lambda graph: (graph.vcount(), graph.get_edgelist(), [e.attributes() for e in graph.es]),
    gk.to_networkx: lambda graph: (list(graph), list(graph.edges(data=True))),
    gk.to_pandas: lambda frame: frame.to_dict(),
    gk.to_polars: lambda frame: frame.rows(),
    gk.to_rustworkx: lambda graph: (graph.nodes(), list(graph.weighted_edge_list())),
    gk.to_scipy: lambda matrix: matrix.toarray(),
}


def answer(algorithm, graph, **arguments):
    """What a call gives, as plain values that can be compared, or `REFUSED`."""
    if algorithm is gk.write:
        arguments["path_or_file"] = io.BytesIO()
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            result = run(algorithm, graph, **arguments)
    except gk.GraphError:
        return REFUSED
    if algorithm is gk.write:
        return arguments["path_or_file"].getvalue()
    return shown(FOREIGN[algorithm](result) if algorithm in FOREIGN else result)


def replaced(value, old, new):
    """An answer with one value in place of another, at any depth."""
    if isinstance(value, dict):
        return {key: replaced(part, old, new) for key, part in value.items()}
    if isinstance(value, list):
        return [replaced(part, old, new) for part in value]
    return new if value == old else value


# weight=


def trapped_weight(trap):
    return lambda edge: (trap(), edge.weight)[1]


@every_algorithm("weight")
def test_a_weight_function_that_raises(algorithm, form):
    graph = graph_for(algorithm, form)
    for moment in (0, 3):
        with pytest.raises(UserError):
            run(algorithm, graph, weight=trapped_weight(Trap(moment)))
    run(algorithm, graph)


@every_algorithm("weight")
def test_a_weight_function_that_gives_no_number(algorithm, form):
    graph = graph_for(algorithm, form)
    for value in (None, "3", float("nan"), [1], 1j):
        with pytest.raises(gk.InvalidValueError, match="edge 1"):
            run(algorithm, graph, weight=lambda edge, value=value: value if edge.id == 1 else 1)


@every_algorithm("weight")
def test_a_weight_function_that_never_says_the_same(algorithm):
    rng, graph = random.Random(1), graph_for(algorithm)
    for values in ([0, 1, 9], [1, 2**62, 2**70], [1, 0.5, float("inf")], [-5, 3, Fraction(1, 3)]):
        for _ in range(5):
            said = {}

            def fickle(edge, values=values, said=said):
                value = rng.choice(values)
                said.setdefault(edge.id, value)
                return value

            found = answer(algorithm, graph, weight=fickle)
            steady = answer(algorithm, graph, weight=lambda edge, said=said: said.get(edge.id, 1))
            assert found in (REFUSED, steady)
    assert contents(graph) == contents(graph_for(algorithm))
    assert_usable(graph)


@every_algorithm("weight")
def test_a_weight_function_that_edits_the_graph(algorithm, backend):
    for edit in EDITS:
        graph = graph_for(algorithm, backend)
        with pytest.raises(gk.GraphChangedError):
            run(algorithm, graph, weight=trapped_weight(Trap(2, lambda: edit(graph))))  # noqa: B023
        assert_usable(graph)


@pytest.mark.parametrize("edit", EDITS)
def test_other_functions_that_edit_the_graph(edit, backend):
    functions = [
        (algorithm, name)
        for algorithm in calls.ALGORITHMS
        for name, parameter in calls.parameters(algorithm).items()
        if "Callable" in str(parameter.annotation)
    ]
    assert (gk.astar, "heuristic") in functions
    for algorithm, name in functions:
        graph = graph_for(algorithm, backend)
        trap = Trap(0, lambda: edit(graph))  # noqa: B023
        ends = (0, None if name == "until" else 6)
        before = answer(algorithm, graph, ends=ends, **{name: lambda *_: 0})
        found = answer(algorithm, graph, ends=ends, **{name: lambda *_, trap=trap: trap() or 0})
        assert trap.sprung, (algorithm, name)
        assert found in (REFUSED, before), (algorithm, name)
        assert_usable(graph)


# Labels


class Label:
    """Equal labels are different objects and their hashes collide, so `==` is called a lot."""

    def __init__(self, number, trap):
        self.number, self.trap = number, trap

    def __hash__(self):
        self.trap()
        return self.number % 3

    def __eq__(self, other):
        return bool(self.trap()) != (isinstance(other, Label) and self.number == other.number)

    def __repr__(self):
        return f"Label({self.number})"


def labelled(cls, backend, trap, directed=True):
    graph = cls(backend=backend, directed=directed)
    graph.add_edges(fitted(graph, (Label(u, trap), Label(v, trap), w)) for u, v, w in EDGES)
    graph.edge_data["km"][2] = graph.vertex_data["size"][Label(3, trap)] = 9
    if cls is gk.FlowNetwork:
        graph.source, graph.sink, graph.supply = Label(3, trap), Label(6, trap), {Label(3, trap): 1}
    return graph


CHANGES = {
    "add_vertex": lambda graph, label: graph.add_vertex(label(7)),
    "add_edge": lambda graph, label: graph.add_edge(*fitted(graph, (label(7), label(8), 1))),
    "add_edges": lambda graph, label: graph.add_edges(fitted(graph, (label(u), label(1), 1)) for u in (0, 7)),
    "remove_edge": lambda graph, label: graph.remove_edge(label(1), label(3)),
    "remove_vertex": lambda graph, label: graph.remove_vertex(label(3)),
}
every_change = pytest.mark.parametrize("change", CHANGES.values(), ids=CHANGES)
every_class = pytest.mark.parametrize("cls", calls.LABELLED)


def at_each_moment(cls, change, action):
    """Change a graph, with an action at each call of a label in turn. Yields the graph and any error."""
    for moment in count():
        trap, error = Trap(), None
        graph = labelled(cls, "hashlist", trap)
        trap.set(moment, lambda: action(graph))  # noqa: B023
        try:
            change(graph, lambda number, trap=trap: Label(number, trap))
        except (UserError, gk.GraphError) as raised:
            error = raised
        if not trap.sprung:
            assert moment > 0
            return
        yield graph, error


@every_class
@every_change
def test_a_label_that_raises_leaves_the_graph_as_it_was(cls, change):
    before = contents(labelled(cls, "hashlist", Trap()))
    for graph, error in at_each_moment(cls, change, lambda _: fail()):
        assert isinstance(error, UserError)
        assert contents(graph) == before
        assert_usable(graph)


@every_class
@every_change
@pytest.mark.parametrize("edit", [lambda graph: graph.add_vertex("more"), empty], ids=["add", "empty"])
def test_a_label_that_edits_the_graph_leaves_it_usable(cls, change, edit):
    for graph, _ in at_each_moment(cls, change, edit):
        assert_usable(graph)


@every_algorithm()
def test_a_label_that_misbehaves_during_an_algorithm(algorithm):
    for action in (lambda _: fail(), grow, empty):
        for moment in (0, 5, 25):
            trap = Trap()
            graph = labelled(gk.MultiGraph, "hashlist", trap, calls.takes_directed(algorithm))
            ends = Label(0, trap), Label(6, trap)
            before = answer(algorithm, graph.copy(), ends=ends)
            trap.set(moment, lambda: action(graph))  # noqa: B023
            try:
                found = answer(algorithm, graph, ends=ends)
            except UserError:
                found = REFUSED
            trap.set(-1)
            # `write` looks up `vertex_data` as it goes, and does not notice that a label has emptied it.
            if not (algorithm is gk.write and action is empty):
                assert found in (REFUSED, before, answer(algorithm, graph, ends=ends))
            assert_usable(graph)


@every_class
def test_a_label_that_lies_or_changes_its_hash_costs_only_its_own_look_ups(cls, backend):
    trap = Trap()
    graph = labelled(cls, backend, trap)
    turncoat = list(graph)[3]
    turncoat.number = 4000
    for call in (graph.out_edges, graph.remove_vertex):
        with pytest.raises(gk.VertexNotFoundError):
            call(Label(3, trap))
    turncoat.number = 3
    for moment in range(20):
        trap.set(moment, lambda: True)
        with suppress(gk.GraphError):
            path = gk.shortest_path(graph, Label(0, trap), Label(6, trap))
            trap.set(-1)
            # The lie may put another vertex in place of an end, but the path is a shortest one between its own.
            assert path == gk.shortest_path(graph, path[0], path[-1])
    trap.set(-1)
    assert contents(graph) == contents(labelled(cls, backend, trap))
    assert_usable(graph)


# Graphs of other people's

LIES = {
    "a vertex that is not listed": lambda edge: edge._replace(target=99),
    "a negative vertex": lambda edge: edge._replace(target=-1),
    "a huge vertex": lambda edge: edge._replace(target=2**70),
    "None as a vertex": lambda edge: edge._replace(target=None),
    "an unhashable vertex": lambda edge: edge._replace(target=[]),
    "another source": lambda edge: edge._replace(source=5),
    "another target": lambda edge: edge._replace(target=6),
    "an id that is taken": lambda edge: edge._replace(id=7),
    "a negative id": lambda edge: edge._replace(id=-1),
    "a huge id": lambda edge: edge._replace(id=2**70),
    "a text as an id": lambda edge: edge._replace(id="a"),
    "NaN as a weight": lambda edge: edge._replace(weight=float("nan")),
    "a text as a weight": lambda edge: edge._replace(weight="1"),
    "half an edge": lambda edge: edge[:2],
    "no edge": lambda edge: None,
}


def lying(graph, lie, honest_calls=0):
    """A view of a graph that, after a while, lies about the edge with the id 1, at its source only."""
    view, asked = ProtocolOnly(graph), count()

    def out_edges(u):
        lies = u == 0 and next(asked) >= honest_calls
        return [lie(edge) if lies and edge.id == 1 else edge for edge in graph.out_edges(u)]

    view.out_edges = out_edges
    return view


def answer_if_believed(algorithm, lie):
    """The answer for the graph that a lie describes, found without telling that lie."""
    graph = graph_for(algorithm)
    true = graph.edge(1)
    told = lie(true)
    if told == true._replace(target=6):
        edges = [EDGES[0], told[:3], *EDGES[2:]]
        return answer(algorithm, build("protocol", edges, graph.vertices(), graph.directed))
    # An id, or a weight that is not computed with, may be passed on unchecked. A valid one shows where it goes.
    mark = -1234 if told == true._replace(id=-1) else 1234  # Some results sort their ids.
    for field in ("id", "weight"):
        if isinstance(told, gk.Edge) and getattr(told, field) != getattr(true, field):
            marked = lying(graph, lambda edge, field=field: edge._replace(**{field: mark}))
            return replaced(answer(algorithm, marked), mark, getattr(told, field))
    return REFUSED


@every_algorithm()
def test_out_edges_that_lies(algorithm):
    graph = graph_for(algorithm)
    honest = answer(algorithm, ProtocolOnly(graph))
    for name, lie in LIES.items():
        if algorithm is gk.neighborhood and name in ("a negative id", "a huge id"):
            continue  # A MultiGraph cannot have those, so it numbers the edges anew.
        # `neighborhood` reads a row once to search and again to copy, so it believes each in turn.
        for honest_calls in (0,) if algorithm is gk.neighborhood else (0, 1):
            found = answer(algorithm, lying(graph, lie, honest_calls))
            if found not in (REFUSED, honest):  # By their text, because NaN does not equal itself.
                assert repr(found) == repr(answer_if_believed(algorithm, lie)), (name, honest_calls)


@every_algorithm()
def test_vertices_that_lies(algorithm):
    view = graph_for(algorithm, "protocol")
    honest = answer(algorithm, view)  # A search never asks for the vertices, so it may still give this.
    assert honest != REFUSED
    for vertices in ([0, 6], [*range(7), 0], [*range(7), None], [*range(7), []]):
        view.vertices = vertices.copy
        assert answer(algorithm, view) in (REFUSED, honest), vertices
    view.vertices = list  # With no vertex to ask about, nothing tells this from the empty graph.
    nothing = answer(algorithm, build("protocol", [], directed=view.directed))
    assert answer(algorithm, view) in (REFUSED, honest, nothing)


@every_algorithm()
def test_out_edges_that_raises_or_edits(algorithm):
    with pytest.raises(UserError):
        run(algorithm, lying(graph_for(algorithm), lambda _: fail()), ends=(0, 6))
    for edit in EDITS:
        graph = graph_for(algorithm)
        before = answer(algorithm, ProtocolOnly(graph))
        found = answer(algorithm, lying(graph, lambda edge: edit(graph) or edge))  # noqa: B023
        assert found in (REFUSED, before, answer(algorithm, ProtocolOnly(graph)))
        assert_usable(graph)


# Backends of other people's

PlainHashTable = run_path(ROOT / "examples/own_backend.py")["PlainHashTable"]


def trapped_backend(trap):
    """A backend class whose methods give, after their work, what a trap gives in place of their answer."""

    def trapped(name):
        def method(self, *arguments, **options):
            answer = getattr(PlainHashTable, name)(self, *arguments, **options)
            lie = trap()
            return answer if lie is None else lie

        return method

    names = [name for name in dir(gk.Backend) if name[0] != "_" and name != "directed"]
    return type("Trapped", (PlainHashTable,), {name: trapped(name) for name in names})


@every_class
@every_change
def test_a_backend_that_raises_costs_nothing_but_what_was_being_removed(cls, change):
    trap = Trap()
    backend = trapped_backend(trap)
    for moment in count():
        graph = calls.make((cls, backend))
        before = contents(graph)
        trap.set(moment)
        with suppress(UserError):
            change(graph, int)
            break
        if change is CHANGES["remove_vertex"]:
            assert [edge for edge in before[1] if 3 not in edge[:2] or edge in graph.edges()] == contents(
                graph
            )[1]
        else:
            assert contents(graph) == before
        assert_usable(graph)
    assert not trap.sprung
    assert moment or change is CHANGES["add_vertex"]


@pytest.mark.parametrize("lie", [-1, 7, 2**70, "0", [], [None], [(0, 1, 1, 99)], [(0, 1, 1, 7)]], ids=repr)
def test_a_backend_that_lies_never_changes_the_other_edges(lie):
    trap = Trap()
    backend = trapped_backend(trap)
    for moment in range(14):
        graph = build(backend, EDGES)
        trap.set(moment, lambda: lie)
        for step in (
            lambda g: g.add_edge(0, 6, 1),
            lambda g: g.has_edge(0, 1),
            lambda g: gk.dijkstra(g, 0),
            lambda g: g.remove_edge(0, 6),
        ):
            with suppress(gk.GraphError):
                step(graph)
        trap.set(-1)
        assert [edge[:3] for edge in graph.edges()][: len(EDGES)] == EDGES
        assert_usable(graph.copy(backend="hashlist"))


def test_an_iterator_of_edges_that_raises_or_edits(backend):
    def edges(action):
        yield 0, 7, 1
        action()
        yield 7, 8, 1

    graph = build(backend, EDGES)
    with pytest.raises(UserError):
        graph.add_edges(edges(fail))
    assert contents(graph) == contents(build(backend, EDGES))
    graph.add_edges(edges(lambda: empty(graph)))
    assert [edge[:2] for edge in graph.edges()] == [(0, 7), (7, 8)]
    assert_usable(graph)
