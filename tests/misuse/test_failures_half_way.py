"""Ctrl-C at each call, and a failure of each allocation, in the middle of an edit or of an algorithm."""

import sys
from itertools import count

import pytest
from misuse import calls
from misuse.calls import EDGES, assert_sound, assert_usable, contents, every_solver, fitted, run
from misuse.specimens import shown

import graphkit as gk
from support.faults import starved

# A generator that is being closed has nobody to raise to.
pytestmark = pytest.mark.filterwarnings("ignore::pytest.PytestUnraisableExceptionWarning")


def interrupted(work, moment):
    """Raise where the interpreter would notice Ctrl-C: as a function starts, or a built-in one returns."""
    left = moment

    def watch(frame, event, _):
        nonlocal left
        if event in ("call", "c_return") and frame.f_globals.get("__name__", "").startswith("graphkit"):
            left -= 1
            if left < 0:
                raise KeyboardInterrupt

    sys.setprofile(watch)
    try:
        work()
    except KeyboardInterrupt:
        pass
    finally:
        sys.setprofile(None)
    return left < 0


def moments(fail, attempt, stride=1):
    """Yield the subject of `attempt()` after a failure at each moment of its work."""
    passed = 0
    for moment in count(0, stride):
        subject, work = attempt()
        passed = 0 if fail(work, moment) else passed + 1
        if passed > (3 if fail is starved else 0):
            return
        yield subject


every_failure = pytest.mark.parametrize("fail", [interrupted, starved])
# Each class once, and each backend both bare and under a class.
KINDS = [*calls.KINDS[:3], *zip(calls.LABELLED, ("multilist", "matrix", "hashlist", "hashlist"))]
some_kinds = pytest.mark.parametrize("kind", KINDS, ids=lambda kind: kind[0].__name__)


def full(graph, u, v, weight):
    return (u, v, weight, 3, 1) if isinstance(graph, gk.FlowNetwork) else fitted(graph, (u, v, weight))


def bare(graph):
    return isinstance(graph, tuple(calls.BARE))


ADDITIONS = {
    "add_vertex": lambda graph: graph.add_vertex(*([] if bare(graph) else ["new"])),
    "add_edge": lambda graph: graph.add_edge(*full(graph, 6, 0 if bare(graph) else "new", 2.5)),
    "add_edges": lambda graph: graph.add_edges(
        [full(graph, 0, 1, 8), full(graph, 6, 0 if bare(graph) else "new", 8)]
    ),
    "many": lambda graph: graph.add_edges([full(graph, u % 7, u % 3, 2**70) for u in range(17)]),
    "set_weight": lambda graph: graph.set_weight(1, 1 if isinstance(graph, gk.SimpleGraph) else 0.5),
}


def warm(kind):
    """A graph whose rows, in-edges and packed arrays are all there to go stale."""
    graph = calls.make(kind, directed=kind[0] is not gk.WeightedGraph)
    gk.dijkstra(graph, 0), gk.connected_components(graph), graph.in_degree(0)
    return graph


def attempt_on(make, change):
    def attempt():
        subject = make()
        return subject, lambda: change(subject)

    return attempt


@every_failure
@some_kinds
@pytest.mark.parametrize("name", ADDITIONS)
def test_an_addition_is_made_whole_or_not_at_all(name, kind, fail):
    graph = warm(kind)
    before = contents(graph)
    ADDITIONS[name](graph)
    after = contents(graph)
    stride = 7 if name == "many" else 1
    for graph in moments(fail, attempt_on(lambda: warm(kind), ADDITIONS[name]), stride):
        assert contents(graph) in (before, after)
        if not bare(graph):
            graph.add_vertex("next")
            assert ("new" in graph) == ("new" in list(graph))
        assert_usable(graph)


@every_failure
@pytest.mark.parametrize(
    "change",
    [
        lambda data: data["km"].update({0: 1}),
        lambda data: data.update(km=[1, *range(7)]),
        lambda data: data["km"].pop(0) and data["km"].update({0: 1}),
    ],
    ids=["value", "column", "removal"],
)
def test_a_search_follows_a_column_whether_or_not_it_was_changed(change, fail):
    def make():
        graph = gk.MultiGraph(EDGES)
        graph.edge_data["km"] = [9] * len(EDGES)
        gk.dijkstra(graph, 0, weight="km")
        return graph

    for graph in moments(fail, attempt_on(make, lambda graph: change(graph.edge_data))):
        if graph.edge_data["km"].get(0):
            gk.dijkstra(graph, 0, weight="km").verify()


def about_to_compact(kind):
    graph = warm(kind)
    for _ in range(24):
        graph.remove_edge_by_id(graph.add_edge(*fitted(graph, (6, 6, 1))))
    gk.dijkstra(graph, 0)
    return graph


@every_failure
@some_kinds
@pytest.mark.parametrize(
    "remove", [lambda g: g.remove_edge(0, 1), lambda g: g.remove_vertex(0)], ids=["e", "v"]
)
def test_what_a_removal_has_not_reached_is_intact(remove, kind, fail):
    vertices, edges, *_ = contents(warm(kind))
    for graph in moments(fail, attempt_on(lambda: about_to_compact(kind), remove)):
        assert graph.copy().add_edge(*fitted(graph, (6, 6, 1))) == graph.add_edge(*fitted(graph, (6, 6, 1)))
        graph.remove_edge(6, 6)
        assert list(graph) in (vertices, vertices[1:])
        assert list(graph.edges()) in (edges, edges[1:], edges[2:])
        if not bare(graph):
            assert dict(graph.edge_data["km"]) == ({0: 9} if graph.has_edge(0, 1) else {})
            assert dict(graph.vertex_data["size"]) == ({0: 9} if 0 in graph else {})
        assert_usable(graph)


OTHER_EDITS = {
    "Trie.add": (lambda: gk.Trie({"abc": 1, "b": 2}), lambda trie: trie.update(abxy=3)),
    "Trie.remove": (lambda: gk.Trie({"abc": 1, "abd": 2, "b": 2}), lambda trie: trie.pop("abc")),
    "XorTrie.add": (lambda: gk.XorTrie(4, [1, 9]), lambda trie: trie.add(3)),
    "XorTrie.remove": (lambda: gk.XorTrie(4, [1, 3, 9]), lambda trie: trie.remove(3)),
    "DisjointSets.add": (lambda: gk.DisjointSets(4), lambda sets: sets.add(4)),
}


@every_failure
@pytest.mark.parametrize("name", OTHER_EDITS)
def test_other_containers_are_edited_whole_or_not_at_all(name, fail):
    def held(container):
        return len(container), shown(container)["contents"], shown(container).get("groups")

    make, change = OTHER_EDITS[name]
    done = make()
    change(done)
    for container in moments(fail, attempt_on(make, change)):
        if held(container) != held(done):
            assert held(container) == held(make())
            change(container)
            assert held(container) == held(done)


@every_failure
@pytest.mark.parametrize("on", ["vertices", "edges"])
@pytest.mark.parametrize(
    "change",
    [lambda x: x.link(4, 1), lambda x: x.cut(1, 2), lambda x: x.fold_path(0, 2)],
    ids=["link", "cut", "fold"],
)
def test_a_forest_is_edited_whole_or_not_at_all(change, on, fail):
    def make():
        return gk.DynamicForest(
            [(0, 1, 2), (1, 2, 3), (3, 4, 5)], merge=max, identity=0, values=range(9), on=on
        )

    done = make()
    change(done)
    for forest in moments(fail, attempt_on(make, change)):
        assert list(forest.edges()) in (list(make().edges()), list(done.edges()))
        for group in gk.connected_components(forest):
            assert [v for v in forest if forest.connected(v, group[0])] == group
            path = gk.bfs(forest, group[0]).path_to(group[-1])
            keys = path.edges if on == "edges" else path.vertices
            assert forest.fold_path(group[0], group[-1]) == max([0, *map(forest.__getitem__, keys)])


def edited(algorithm):
    graph = calls.graph_for(algorithm)
    gk.dijkstra(graph, 0, target=1)
    graph.set_weight(0, 1)
    return graph


@every_failure
@every_solver
def test_a_failed_algorithm_leaves_nothing_stale(algorithm, fail):
    expected = repr(run(algorithm, edited(algorithm)))
    arguments = calls.good_arguments(algorithm)
    attempt = attempt_on(lambda: edited(algorithm), lambda graph: calls.finish(algorithm(graph, **arguments)))
    for graph in moments(fail, attempt, 1 if algorithm in (gk.dijkstra, gk.max_flow) else 23):
        assert repr(run(algorithm, graph)) == expected
        assert_sound(graph)
    assert [edge[:2] for edge in graph.edges()] == [edge[:2] for edge in EDGES]
