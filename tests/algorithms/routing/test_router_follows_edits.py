"""`Router` gives Dijkstra's answers through every kind of edit, and does no more work for one than it must."""

import pickle
import random
import threading
import time
from fractions import Fraction
from math import inf

import pytest
from algorithms.routing.test_router import WEIGHTS, check_against_dijkstra, streets
from hypothesis import settings
from hypothesis import strategies as st
from hypothesis.stateful import RuleBasedStateMachine, initialize, rule, run_state_machine_as_test

import graphkit as gk
from graphkit.algorithms.routing._follower import Follower
from graphkit.algorithms.routing._gate import Gate
from support import ProtocolOnly

SEEDS = st.integers(0, 2**32).map(random.Random)


def doubled(edge):
    return 2 * edge.weight


class Editing(RuleBasedStateMachine):
    backend = "hashlist"

    @initialize(r=SEEDS)
    def start(self, r):
        self.graph = streets(r.randint(3, 6), r, WEIGHTS["integers"], r.random() < 0.7).copy(
            backend=self.backend
        )
        self.graph.edge_data["time"] = [r.randint(0, 9) for _ in self.graph.edges()]
        self.routers = {weight: gk.Router(self.graph, weight=weight) for weight in (None, "time", doubled)}
        self.gone = []

    def weight(self, r):
        return r.choice([r.randint(0, 100)] * 20 + [0, 0, inf, inf, 0.5, 10**18, Fraction(1, 4)])

    def vertex(self, r):
        return r.choice([*self.graph, *self.graph, *self.gone, f"new {r.randrange(99)}"])

    def edges(self, r, most):
        return r.sample(
            [edge.id for edge in self.graph.edges()], min(r.randint(1, most), self.graph.edge_count)
        )

    def check(self, r):
        """Each router is asked only now and then, so that they fall behind by different amounts."""
        for weight, router in self.routers.items():
            if r.random() < 0.6 and len(self.graph):
                pairs = [(r.choice(list(self.graph)), r.choice(list(self.graph))) for _ in range(2)]
                check_against_dijkstra(router, self.graph, pairs, weight)

    @rule(r=SEEDS)
    def change_weights(self, r):
        for edge in self.edges(r, r.choice([1, 3, 90])):
            self.graph.set_weight(edge, self.weight(r))
            self.graph.edge_data["time"][edge] = self.weight(r)
        self.check(r)

    @rule(r=SEEDS)
    def replace_the_column(self, r):
        self.graph.edge_data["time"] = [r.randint(0, 9) for _ in self.graph.edges()]
        self.check(r)

    @rule(r=SEEDS)
    def remove_edges(self, r):
        for edge in self.edges(r, r.choice([1, 3, 40])):
            self.graph.remove_edge_by_id(edge)
        self.check(r)

    @rule(r=SEEDS)
    def remove_vertices(self, r):
        for u in r.sample(list(self.graph), min(len(self.graph), r.choice([1, 1, 1, 25]))):
            self.graph.remove_vertex(u)
            self.gone.append(u)
            with pytest.raises(gk.VertexNotFoundError):
                self.routers[None].distance(u, u)
        self.check(r)

    @rule(r=SEEDS)
    def add_edges(self, r):
        for _ in range(r.choice([1, 1, 2, 6])):
            self.graph.add_edge(self.vertex(r), self.vertex(r), self.weight(r), data={"time": self.weight(r)})
        self.check(r)

    @rule(r=SEEDS)
    def add_edges_at_once(self, r):
        edges = [(self.vertex(r), self.vertex(r), r.randint(1, 50)) for _ in range(r.choice([3, 30]))]
        for edge in self.graph.add_edges(edges):
            self.graph.edge_data["time"][edge] = 1
        self.check(r)

    @rule(r=SEEDS)
    def add_a_vertex(self, r):
        u = self.graph.add_vertex(self.vertex(r))
        assert self.routers["time"].shortest_path(u, u).vertices == [u]

    @rule(r=SEEDS)
    def fail_half_way(self, r):
        with pytest.raises(gk.InvalidValueError):
            self.graph.add_edges([("never", self.vertex(r), 1), (None, 0, 1)])
        self.check(r)

    @rule(r=SEEDS)
    def go_on_from_a_pickle(self, r):
        self.graph, routers = pickle.loads(pickle.dumps((self.graph, self.routers)))
        self.routers = routers
        self.check(r)


def test_every_kind_of_edit(backend):
    machine = type("Editing", (Editing,), {"backend": backend})
    run_state_machine_as_test(
        machine, settings=settings(stateful_step_count=12, max_examples=settings().max_examples // 3)
    )


@pytest.mark.parametrize("cls", [gk.HashList, gk.MultiList, gk.AdjacencyMatrix])
def test_a_bare_backend(cls):
    graph = cls.from_arrays([0, 1, 2], [1, 2, 3], [1, 2, 3])
    router = gk.Router(graph)
    graph.add_edge(0, graph.add_vertex(), 1)
    graph.add_edge(4, 3, 1)
    assert router.shortest_path(0, 3) == gk.Path([0, 4, 3], [3, 4], 2)
    graph.remove_vertex(4)
    assert router.distance(0, 3) == 6


@pytest.fixture
def town():
    return streets(16, random.Random(1), WEIGHTS["integers"])


def forbid(monkeypatch, method):
    monkeypatch.setattr(Follower, method, lambda *_: pytest.fail(f"the router called {method}"))


def test_single_edits_are_repaired_without_reading_the_graph(town, monkeypatch):
    router, r, vertices = gk.Router(town), random.Random(2), list(town)
    forbid(monkeypatch, "_read")
    for step in range(12):
        edge = r.choice(list(town.edges()))
        town.set_weight(edge.id, r.choice([0, 1000, inf]))
        town.remove_edge(edge.source, edge.target)
        town.add_edge(*edge[:3])
        if step % 3 == 0:
            town.add_edge(r.choice(vertices), step + 0.5, 1)
            town.add_edge(step + 0.5, r.choice(vertices), 1)
        check_against_dijkstra(router, town, [tuple(r.sample(vertices, 2))])


def test_a_new_column_of_weights_keeps_the_hierarchy(town, monkeypatch):
    town.edge_data["time"] = [1] * town.edge_count
    router = gk.Router(town, weight="time")
    forbid(monkeypatch, "_build")
    town.edge_data["time"] = [edge.weight / 3 for edge in town.edges()]
    check_against_dijkstra(router, town, [(u, next(iter(town))) for u in list(town)[::50]], "time")


def test_added_edges_are_built_in_once_they_have_cost_as_much(town):
    router, (s, *_, t) = gk.Router(town), town
    town.add_edge(s, "port", 0)
    town.add_edge("port", t, 0)
    assert router.distance(s, t) == 0
    assert router._follower.index.overlay.count == 2
    assert router.distances([(s, s)] * 20_000)[0] == router.distance(s, t) == 0
    assert router._follower.index.overlay.count == 0


@pytest.mark.parametrize("refresh", [True, False])
def test_the_hierarchy_comes_back_when_the_edges_that_spoilt_it_go(town, refresh):
    router, r, vertices = gk.Router(town), random.Random(3), list(town)
    tangle = town.add_edges([(*r.sample(vertices, 2), 1) for _ in range(1500)])
    with pytest.warns(UserWarning, match="no small separators"):
        router.distance(vertices[0], vertices[0])
    for edge in tangle:
        town.remove_edge_by_id(edge)
    router.refresh() if refresh else router.distances([(vertices[0], vertices[0])] * 300)
    assert router._follower.index is not None
    check_against_dijkstra(router, town, [tuple(r.sample(vertices, 2))])


def test_a_call_waits_for_the_threads_that_an_interrupted_one_left(town):
    router, gate, order = gk.Router(town), Gate(2), []
    started = threading.Event()

    def job(batch):
        started.set()
        while gate.is_open:
            time.sleep(0.001)
        order.append("batch")

    parts = gate.run(job, 1, 1)
    router._gate, stray = gate, threading.Thread(target=lambda: list(parts))
    stray.start()
    started.wait()
    router.refresh()
    order.append("next call")
    stray.join()
    assert order == ["batch", "next call"]


def test_a_bad_weight_is_an_error_until_it_is_mended(town):
    town.edge_data["time"] = [1] * town.edge_count
    router, (s, *_, t) = gk.Router(town, weight="time"), town
    edge = town.add_edge(s, t)
    for _ in range(2):
        with pytest.raises(gk.InvalidValueError, match=f"'time' of edge {edge}"):
            router.distance(s, t)
    town.edge_data["time"][edge] = 0
    assert router.distance(s, t) == 0


def test_a_function_that_reads_a_column_made_later():
    graph = gk.MultiGraph([(0, 1, 1), (0, 1, 5)])
    router = gk.Router(
        graph, weight=lambda edge: edge.weight + graph.edge_data.get("toll", {}).get(edge.id, 0)
    )
    for toll, expected in ((2, 3), (9, 5)):
        graph.edge_data["toll"][0] = toll
        assert router.distance(0, 1) == expected


def test_a_view_of_a_built_in_graph_is_followed(town):
    s, closed, *_, t = town
    router = gk.Router(gk.without(town, [closed]))
    edge = town.add_edge(s, t, 0)
    assert router.shortest_path(s, t).edges == [edge]
    with pytest.raises(gk.VertexNotFoundError):
        router.distance(s, closed)


def test_refresh_reads_a_graph_that_has_only_the_protocol(town):
    s, *_, t = town
    router = gk.Router(ProtocolOnly(town))
    town.add_edge(s, "port", 0)
    town.add_edge("port", t, 1)
    router.refresh()
    assert router.shortest_path(s, t).vertices == [s, "port", t]


def test_a_path_keeps_its_values_and_then_refuses_to_verify(town):
    s, t = next(town.edges())[:2]
    path = gk.Router(town).shortest_path(s, t)
    town.set_weight(path.edges[0], 7)
    with pytest.raises(gk.GraphChangedError):
        path.verify()
