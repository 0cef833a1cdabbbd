"""Searches over graphs that have no store: what they read, and the ids that they give."""

import copy
import pickle
import random

import networkx as nx
import pytest

import graphkit as gk
from support import ProtocolOnly


def random_rows(seed, size=300):
    rng = random.Random(seed)
    return {u: {rng.randrange(size): rng.randrange(9) for _ in range(rng.randrange(6))} for u in range(size)}


def plain_bfs_reads(rows, sources, target):
    """The vertices whose successors a textbook search asks for."""
    queue, reads = list(sources), []
    for u in queue:
        if target in queue:
            break
        reads.append(u)
        queue += [v for v in rows[u] if v not in queue]
    return reads


@pytest.mark.parametrize("seed", range(8))
def test_bfs_asks_for_the_successors_that_a_textbook_search_does_and_no_more(seed):
    rows, rng = random_rows(seed), random.Random(seed)
    for target in (None, *rng.sample(range(300), 10)):
        reads, sources = [], rng.sample(range(300), rng.randint(1, 3))
        graph = gk.implicit(lambda u, reads=reads: reads.append(u) or rows[u])
        tree = gk.bfs(graph, sources=sources, target=target)
        assert reads == plain_bfs_reads(rows, sources, target)
        tree.verify()


MAKERS = {
    "implicit": lambda rows: gk.implicit(lambda u: rows[u].items(), weighted=True),
    "view": gk.view,
}


@pytest.mark.parametrize("search", [gk.bfs, gk.dijkstra])
@pytest.mark.parametrize("make", MAKERS.values(), ids=MAKERS)
def test_the_ids_of_a_first_search_hold_for_all_that_come_later(make, search):
    rows = random_rows(1)
    graph = make(rows)
    trees = [search(graph, source, cutoff=cutoff) for source, cutoff in ((0, 6), (7, None), (0, None))]
    edges = {edge.id: edge for u in rows for edge in graph.out_edges(u)}
    assert sorted(edges) == list(range(sum(map(len, rows.values()))))
    assert len(trees[0].distance) > 5
    for tree in trees:
        for path in map(tree.path_to, tree.distance):
            assert [edges[edge_id][:2] for edge_id in path.edges] == list(zip(path, path.vertices[1:]))


def test_a_view_that_was_searched_once_keeps_its_ids_through_an_edit_and_a_pickle():
    rows = {"a": {"b": 1, "c": 5}, "b": {"c": 1}}
    graph = gk.view(rows)
    assert gk.dijkstra(graph, "a").path_to("c").edges == [0, 2]
    rows["a"] = {"d": 1, "c": 5}
    for twin in (pickle.loads(pickle.dumps(graph)), graph):
        assert [edge.id for edge in twin.out_edges("a")] == [3, 1]


def test_a_successor_function_may_search_its_own_graph():
    def successors(n):
        if n == 3 and not nested:
            nested.append(None)
            nested.append(gk.bfs(graph, 5, target=8).path_to(8))
        return [n + 1] * (n < 9)

    nested, graph = [], gk.implicit(successors)
    path = gk.bfs(graph, 0).path_to(9)
    assert path.edges == [next(iter(graph.out_edges(n))).id for n in range(9)]
    assert nested[1].edges == path.edges[5:8]


@pytest.mark.parametrize("weight", [lambda w: w, lambda w: w / 4, lambda w: w << 70 * (w == 8)])
def test_a_search_that_outgrows_its_arrays_answers_as_on_a_stored_graph(weight):
    rows = random_rows(2, 3000)
    graph = gk.MultiGraph([(u, v, weight(w)) for u in rows for v, w in rows[u].items()], vertices=rows)
    source = max(rows, key=graph.out_degree)
    for search in (gk.bfs, gk.dijkstra):
        tree = search(ProtocolOnly(graph), source)
        assert dict(tree.distance) == dict(search(graph, source).distance)
        assert len(tree.distance) > 1000
        tree.verify()


@pytest.mark.parametrize("graph", [gk.view({0: [1]}), gk.implicit(range)], ids=["view", "implicit"])
def test_a_users_attribute_survives_copies(graph):
    graph.name = "mine"
    assert copy.copy(graph).name == pickle.loads(pickle.dumps(graph)).name == "mine"


def test_a_networkx_graph_is_refused_with_the_way_out():
    with pytest.raises(gk.InvalidValueError, match="that is NetworkX's; pass view"):
        gk.bfs(nx.path_graph(2), 0)
