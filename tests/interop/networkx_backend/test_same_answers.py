"""The backend gives what NetworkX gives, down to orders, types, last bits and the words of errors."""

import copy
import os
import random
from collections.abc import Iterator
from itertools import islice

import pytest
from hypothesis import settings
from hypothesis import strategies as st
from hypothesis.stateful import RuleBasedStateMachine, initialize, rule
from interop.networkx_backend.comparison import (
    FUNCTIONS,
    MODULES,
    WEIGHTS,
    compare,
    compare_at_random,
    counting_hand_overs,
    nx,
    outcome,
    random_arguments,
    random_graph,
    random_view,
    safe_weights,
    shown,
)

ROUNDS = {"brief": 6, "quick": 20, "thorough": 1000}[os.environ.get("HYPOTHESIS_PROFILE", "quick")]
SEEDS = st.integers(0, 2**32).map(random.Random)


@pytest.mark.parametrize("module", sorted(set(MODULES.values())))
def test_each_function_answers_as_networkx_does(module):
    with counting_hand_overs() as (calls, handed):
        for name in (name for name in MODULES if MODULES[name] == module):
            for seed in range(10 * ROUNDS):
                compare_at_random(name, seed)
                if seed >= ROUNDS and calls[name] > handed[name]:
                    break
            else:
                assert nx.__version__ < "3.5", f"{name} left every call to NetworkX"


def test_at_least_130_functions_are_served():
    assert len(MODULES) >= 130


class Editing(RuleBasedStateMachine):
    """One graph and its views live through edits of every kind, with served calls between them."""

    @initialize(r=SEEDS)
    def start(self, r):
        self.graph = random_graph(r, r.randint(4, 12), "ties")
        self.views, self.kinds = [], {"ties"}

    def weight(self, r):
        kind = r.choice(["ties", "ties", "zeros", "floats", "tenths", r.choice(list(WEIGHTS))])
        self.kinds.add(kind)
        return WEIGHTS[kind](r)

    def node(self, r):
        return r.choice([*self.graph, r.randrange(40)])

    def edges(self, r, most=3):
        edges = list(self.graph.edges)
        return r.sample(edges, min(most, len(edges)))

    def check(self, r):
        # The searches that keep rows come often, so that edits meet rows that have been copied.
        often = ["single_source_dijkstra", "bidirectional_dijkstra", "has_path", "descendants", "pagerank"]
        for name in [*r.sample(often, 2), r.choice(list(MODULES))]:
            if self.kinds <= set(safe_weights(name)):
                graph = r.choice([self.graph, self.graph, *self.views[-2:]])
                compare(name, *random_arguments(r, name, graph))

    @rule(r=SEEDS)
    def call(self, r):
        self.check(r)
        self.check(r)

    @rule(r=SEEDS)
    def edit_by_a_method(self, r):
        graph, u, v = self.graph, self.node(r), self.node(r)
        edits = [
            lambda: graph.add_edge(u, v, weight=self.weight(r)),
            lambda: graph.add_weighted_edges_from([(v, u, self.weight(r))]),
            lambda: graph.add_node(u),
            lambda: graph.remove_nodes_from([u]),
            lambda: graph.remove_edges_from(self.edges(r)),
            lambda: [graph.remove_edge(*edge) for edge in self.edges(r, 1)],
            lambda: graph.update(edges=[(u, v)]),
            lambda: nx.relabel_nodes(graph, {u: v}, copy=False),
            lambda: r.random() < 0.2 and graph.clear_edges(),
        ]
        r.choice(edits)()
        self.check(r)

    @rule(r=SEEDS)
    def write_attributes(self, r):
        through = r.choice([self.graph, *self.views])
        for edge in islice(through.edges, r.randrange(4), None, 3):
            writes = [
                lambda edge: through.edges[edge].update(weight=self.weight(r)),
                lambda edge: through.get_edge_data(*edge).pop("weight", None),
                lambda edge: nx.set_edge_attributes(through, {edge: self.weight(r)}, "weight"),
            ]
            r.choice(writes)(edge)
        self.check(r)

    @rule(r=SEEDS)
    def call_inside_a_bulk_edit(self, r):
        def checking(items):
            for item in items:
                yield item
                self.check(r)

        if r.random() < 0.5:
            self.graph.add_edges_from(checking([(self.node(r), self.node(r)) for _ in range(2)]))
        elif r.random() < 0.5:
            self.graph.remove_edges_from(checking(self.edges(r, 2)))
        else:
            self.graph.remove_nodes_from(checking([self.node(r)]))

    @rule(r=SEEDS)
    def fail_half_way_through_a_bulk_edit(self, r):
        with pytest.raises(ValueError, match="None"):
            self.graph.add_edges_from([(self.node(r), self.node(r)), (None, 0)])
        self.check(r)

    @rule(r=SEEDS)
    def make_a_view(self, r):
        self.views.append(random_view(r, self.graph))

    @rule(r=SEEDS)
    def go_on_with_a_copy(self, r):
        self.graph = r.choice([copy.copy, copy.deepcopy, type(self.graph).copy])(self.graph)
        self.check(r)


TestEditing = Editing.TestCase
TestEditing.settings = settings(stateful_step_count=20)


def consume_with_edits(name, seed, **backend):
    r = random.Random(seed)
    graph = random_graph(r, 9, "ties")
    graphs, options = random_arguments(r, name, graph)
    items, error = outcome(lambda: FUNCTIONS[name](*graphs, **options, **backend))
    seen = []

    def consume():
        for item in islice(items, 12):
            seen.append(shown(item))
            for *_, data in r.sample(list(graph.edges(data=True)), min(2, graph.number_of_edges())):
                data["weight"] = r.randint(1, 5)
            if name.startswith("all_pairs"):
                graph.add_edge(*r.sample(list(graph), 2))
            elif r.random() < 0.3:
                graph.remove_edges_from(r.sample(list(graph.edges), min(1, graph.number_of_edges())))

    return error or outcome(consume)[1], seen, isinstance(items, Iterator)


@pytest.mark.parametrize(
    "name", [name for name in MODULES if "all_pairs" in name] + ["shortest_simple_paths"]
)
def test_an_edit_between_two_items_is_seen(name):
    for seed in range(ROUNDS):
        assert consume_with_edits(name, seed, backend="graphkit") == consume_with_edits(name, seed)


def test_a_bridge_that_is_removed_meanwhile_is_not_given():
    graph = nx.path_graph(6)
    bridges = nx.bridges(graph, backend="graphkit")
    assert next(bridges) == (0, 1)
    graph.remove_edge(3, 4)
    assert list(bridges) == [(1, 2), (2, 3), (4, 5)]


@pytest.mark.parametrize(
    "name",
    ["dijkstra_path", "single_source_dijkstra", "shortest_path", "astar_path", "bfs_tree", "ego_graph"],
)
def test_a_node_comes_back_as_its_edge_spells_it(name):
    for seed in range(ROUNDS):
        r, graph = random.Random(seed), nx.empty_graph(8)
        graph.add_edges_from([r.choice([int, float])(u) for u in r.sample(range(8), 2)] for _ in range(14))
        compare(name, *random_arguments(r, name, graph))


@pytest.mark.parametrize("name", ["diameter", "eccentricity", "wiener_index", "pagerank", "clustering"])
def test_a_larger_graph_with_hubs(name):
    graph, r = nx.star_graph(300), random.Random(1)
    graph.add_edges_from((u, v) for u in range(301, 400) for v in r.sample(range(u), 2))
    nx.set_edge_attributes(graph, {edge: r.random() for edge in graph.edges}, "weight")
    compare(name, (graph,), {})
