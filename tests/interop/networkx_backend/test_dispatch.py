"""Which calls the backend takes, and what it leaves behind in a user's graph."""

import copy
import gc
import os
import pickle
import subprocess
import sys
import warnings
import weakref
from concurrent.futures import ThreadPoolExecutor
from math import inf
from pathlib import Path

import pytest
from interop.networkx_backend.comparison import MODULES, compare, counting_hand_overs, nx

import graphkit as gk
from support import ROOT

OURS = {"backend": "graphkit"}


def run_with_priority(program, folder):
    path = os.pathsep.join([os.path.dirname(gk.__path__[0]), *sys.path])
    settings = {"NETWORKX_BACKEND_PRIORITY": "graphkit", "NETWORKX_BACKEND_PRIORITY_GENERATORS": "graphkit"}
    environment = {**os.environ, "PYTHONPATH": path, **settings}
    done = subprocess.run(
        [sys.executable, "-c", program], env=environment, cwd=folder, capture_output=True, text=True
    )
    assert (done.returncode, done.stderr) == (0, "")
    return done.stdout.split()


PROGRAM = """
import sys
import networkx as nx
from _graphkit_networkx import backend

nx.betweenness_centrality(nx.karate_club_graph())
print("graphkit" in sys.modules)
nx.betweenness_centrality(nx.path_graph(230))
print("graphkit" in sys.modules)

grid = nx.convert_node_labels_to_integers(nx.grid_2d_graph(11, 11))
print(*map(len, map(nx.voronoi_cells(grid, {0, 10, 120}).get, [0, 10, 120])))

road = nx.path_graph(1000)
for _ in range(30):
    nx.single_source_dijkstra_path_length(road, 0, cutoff=2)
    next(nx.dfs_edges(road, 0))
print(set(backend.resting) == {"single_source_dijkstra_path_length", "dfs_edges"})
for _ in range(30):
    nx.dijkstra_path_length(road, 0, 500)
print("dijkstra_path_length" in backend.resting, backend.should_run("diameter", (road,), {}) is True)
"""


def test_with_priority_it_takes_the_calls_that_repay_it_and_warns_of_nothing(tmp_path):
    compiled = str(gk.COMPILED)
    assert run_with_priority(PROGRAM, tmp_path) == [
        "False",
        "True",
        "51",
        "30",
        "40",
        compiled,
        "False",
        compiled,
    ]


def test_the_manual_names_every_function():
    page = (ROOT / "docs/networkx-backend.md").read_text("utf-8")
    assert [name for name in MODULES if f"{name}`" not in page] == []


def test_a_weight_is_read_afresh_and_without_a_warning():
    graph = nx.path_graph(4)
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        assert nx.dijkstra_path_length(graph, 0, 3, **OURS) == 3
        graph[0][1]["weight"] = 50
        assert nx.dijkstra_path_length(graph, 0, 3, **OURS) == 52


def test_nothing_of_ours_gets_into_a_pickle_or_a_copy():
    graph = nx.path_graph(5)
    graph.__networkx_cache__["backends"] = {"another": {"key": 1}}
    nx.pagerank(graph, **OURS)
    assert graph.__networkx_cache__["backends"].live is not None
    for protocol in range(pickle.HIGHEST_PROTOCOL + 1):
        assert b"graphkit" not in pickle.dumps(graph, protocol)
    for twin in (copy.deepcopy(graph), pickle.loads(pickle.dumps(graph))):
        assert twin.__networkx_cache__ == {"backends": {"another": {"key": 1}}}
        assert type(twin.__networkx_cache__["backends"]) is dict


@pytest.mark.filterwarnings("ignore:(?s).*cached graph")
def test_a_graph_that_was_pickled_with_release_1_0_in_its_cache_opens():
    stored = (Path(__file__).parent / "fixtures/searched-graph-1.pickle").read_bytes()
    assert b"graphkit._networkx._converted" in stored
    graph = pickle.loads(stored)
    assert list(graph.edges) == [(0, 1), (1, 2), (2, 3)]
    assert nx.dijkstra_path(graph, 0, 3, **OURS) == [0, 1, 2, 3]
    assert b"graphkit" not in pickle.dumps(graph)


def test_a_graph_is_freed_though_its_nodes_refer_to_it():
    class Agent:
        pass

    graph = nx.path_graph([Agent(), Agent(), Agent()])
    for agent in graph:
        agent.graph = graph
    nx.single_source_dijkstra(graph, agent, **OURS)
    reference = weakref.ref(graph)
    del graph, agent
    gc.collect()
    assert reference() is None


def test_a_short_search_reads_only_what_is_near():
    read = []

    def weight(u, v, data):
        read.append(u)
        return inf if u == 3 else 1

    graph = nx.path_graph(10_000, nx.DiGraph)
    for through in (graph, graph.subgraph(graph)):
        assert nx.single_source_dijkstra_path_length(through, 0, 5, weight, **OURS) == {
            0: 0,
            1: 1,
            2: 2,
            3: 3,
        }
    assert read == [0, 1, 2, 3] * 2
    assert len(graph.__networkx_cache__["backends"].live.successors.names) == 4


def test_a_subclass_is_served_only_if_it_changes_nothing():
    class Named(nx.Graph):
        def describe(self):
            return self.name

    class Complement(nx.Graph):
        def neighbors(self, n):
            return (v for v in self if v != n and v not in self._adj[n])

    with counting_hand_overs() as (_, handed):
        assert nx.descendants(nx.path_graph(3, Named), 1, **OURS) == {0, 2}
        assert not handed
        assert nx.descendants(nx.path_graph(3, Complement), 1, **OURS) == set()
        assert handed == {"descendants": 1}


def test_a_callback_may_search_the_same_graph_or_raise():
    graph = nx.grid_2d_graph(6, 6)

    def exact(u, v):
        return nx.dijkstra_path_length(graph, u, v, **OURS)

    compare("astar_path", (graph,), {"source": (0, 0), "target": (5, 4), "heuristic": exact})
    compare(
        "dijkstra_path",
        (graph,),
        {"source": (0, 0), "target": (5, 4), "weight": lambda u, v, _: 1 / (3 - v[0]) ** 2},
    )
    compare("single_source_dijkstra", (graph,), {"source": (2, 2)})


def test_threads_may_search_one_graph():
    graph = nx.grid_2d_graph(8, 8)

    def search(source, **backend):
        return nx.single_source_dijkstra(graph, source, weight=lambda u, v, _: 1 + u[0] % 3, **backend)

    before = sys.getswitchinterval()
    sys.setswitchinterval(1e-5)
    try:
        with ThreadPoolExecutor(4) as pool:
            found = list(pool.map(lambda source: search(source, **OURS), graph))
    finally:
        sys.setswitchinterval(before)
    assert found == list(map(search, graph))


def test_it_works_without_a_cache():
    graph = nx.cycle_graph(5)
    graph.__networkx_cache__ = None
    assert nx.dijkstra_path(graph, 0, 3, **OURS) == [0, 4, 3]
    graph.remove_edge(0, 4)
    assert nx.dijkstra_path(graph, 0, 3, **OURS) == [0, 1, 2, 3]
