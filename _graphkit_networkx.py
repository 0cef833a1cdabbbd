"""What NetworkX sees of the graphkit backend: which functions it serves, and which calls are worth taking.

NetworkX loads this for every program, so it stands outside the package and imports graphkit only when that will pay.
"""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from functools import partial
from types import SimpleNamespace
from typing import Any

# The functions, grouped by the module of `graphkit.interop._networkx` that has them, and then by their break-even
# size: how many nodes a call must visit before graphkit saves more time than the dispatch costs. The functions with
# the lowest sizes take more than linear time.
_FUNCTIONS = {
    "_bellman_ford": {
        6: "all_pairs_bellman_ford_path all_pairs_bellman_ford_path_length",
        24: """bellman_ford_path bellman_ford_path_length bellman_ford_predecessor_and_distance
            single_source_bellman_ford single_source_bellman_ford_path single_source_bellman_ford_path_length""",
    },
    "_centrality": {
        0: "pagerank",
        6: "betweenness_centrality edge_betweenness_centrality eigenvector_centrality katz_centrality",
    },
    "_clustering": {
        6: "greedy_modularity_communities",
        12: "average_clustering clustering transitivity",
        24: "core_number triangles",
    },
    "_coloring": {24: "color greedy_color is_bipartite"},
    "_components": {
        12: "bridges has_bridges is_forest",
        24: """articulation_points biconnected_component_edges biconnected_components condensation is_biconnected
            is_strongly_connected number_strongly_connected_components strongly_connected_components""",
        96: "is_connected is_tree is_weakly_connected number_connected_components number_weakly_connected_components",
        192: "connected_components node_connected_component weakly_connected_components",
    },
    "_dags": {
        6: "transitive_reduction",
        12: """dag_longest_path dag_longest_path_length immediate_dominators is_directed_acyclic_graph
            lexicographical_topological_sort""",
        48: "topological_generations topological_sort",
    },
    "_dijkstra": {
        6: "all_pairs_dijkstra all_pairs_dijkstra_path all_pairs_dijkstra_path_length",
        24: """dijkstra_path multi_source_dijkstra_path single_source_dijkstra single_source_dijkstra_path
            single_source_dijkstra_path_length""",
        48: """astar_path astar_path_length bidirectional_dijkstra dijkstra_path_length
            dijkstra_predecessor_and_distance multi_source_dijkstra multi_source_dijkstra_path_length""",
    },
    "_distances": {
        6: """average_shortest_path_length barycenter center closeness_centrality diameter eccentricity
            global_efficiency harmonic_centrality periphery radius wiener_index""",
    },
    "_enumeration": {
        6: "all_simple_edge_paths all_simple_paths simple_cycles",
        24: "cycle_basis enumerate_all_cliques find_cliques",
    },
    "_floyd_warshall": {8: "floyd_warshall floyd_warshall_predecessor_and_distance"},
    "_flows": {8: "maximum_flow maximum_flow_value minimum_cut minimum_cut_value"},
    "_hops": {
        8: "all_pairs_shortest_path all_pairs_shortest_path_length",
        48: "predecessor",
        96: "has_path",
        128: """bidirectional_shortest_path single_source_shortest_path single_source_shortest_path_length
            single_target_shortest_path single_target_shortest_path_length""",
    },
    "_isomorphism": {8: "is_isomorphic vf2pp_is_isomorphic"},
    "_matching": {8: "max_weight_matching min_weight_matching", 64: "hopcroft_karp_matching"},
    "_min_cost": {8: "max_flow_min_cost min_cost_flow min_cost_flow_cost network_simplex"},
    "_paths": {
        8: "all_pairs_all_shortest_paths shortest_simple_paths",
        48: "all_shortest_paths shortest_path shortest_path_length single_source_all_shortest_paths",
    },
    "_spanning": {
        12: "maximum_spanning_edges maximum_spanning_tree minimum_spanning_edges minimum_spanning_tree"
    },
    "_subgraphs": {2: "ego_graph", 12: "k_core k_crust k_shell"},
    "_traversal": {
        32: "ancestors bfs_tree descendants dfs_postorder_nodes dfs_preorder_nodes dfs_tree",
        96: "bfs_edges bfs_layers bfs_predecessors bfs_successors dfs_predecessors dfs_successors",
        192: "descendants_at_distance dfs_edges dfs_labeled_edges",
    },
}
MODULES = {
    name: module for module, groups in _FUNCTIONS.items() for name in " ".join(groups.values()).split()
}
FEWEST_NODES = {
    name: n for groups in _FUNCTIONS.values() for n, names in groups.items() for name in names.split()
}

# Roughly how many microseconds it takes to import graphkit, and to dispatch one call.
_IMPORT, _DISPATCH = 50_000, 40
_EXPONENTIAL = {"all_simple_edge_paths", "all_simple_paths", "simple_cycles"}


def get_info() -> dict[str, object]:
    """Describe the backend, and name the functions that it serves."""
    return {
        "backend_name": "graphkit",
        "project": "graphkit",
        "package": "graphkit",
        "short_summary": "Compiled graph algorithms that give NetworkX's own answers.",
        "functions": {name: {} for name in MODULES},
    }


def _their_time(name: str, size: int) -> float:
    """A guess at the microseconds that NetworkX would take."""
    if name == "pagerank" or (name in _EXPONENTIAL and size > 20):  # Its PageRank imports SciPy.
        return _IMPORT
    return size * size if 2 < FEWEST_NODES[name] <= 8 else _DISPATCH * size / max(FEWEST_NODES[name], 12)


def should_run(name: str, args: Sequence[Any], kwargs: Mapping[str, Any]) -> bool | str:
    """True if graphkit should take a call, or else the reason why NetworkX is likely to be quicker."""
    graph: Any = args[0] if args else next(filter(lambda value: hasattr(value, "adj"), kwargs.values()), None)
    rows = getattr(graph, "_adj", ())
    while type(rows) is not dict and hasattr(graph, "_graph"):  # A view would count its nodes one by one.
        shown = getattr(getattr(graph, "_NODE_OK", None), "nodes", None)
        if shown is not None:  # It is a subgraph view, which has the set of its nodes.
            rows = shown
            break
        graph = graph._graph
        rows = graph._adj
    if len(rows) < FEWEST_NODES[name]:
        return "the graph is small"
    if backend.resting.get(name):
        backend.resting[name] -= 1
        return "the latest calls visited too few nodes"
    if backend.compiled is None:
        backend.forgone += _their_time(name, len(rows))
        if backend.forgone < _IMPORT:
            return "importing graphkit would take longer than the calls so far"
        _package()
    return backend.compiled or "graphkit is not compiled"


def _package() -> Any:
    from graphkit.interop import _networkx

    backend.compiled, backend.convert_from_nx = _networkx.COMPILED, _networkx.convert_from_nx
    return _networkx


def _first_call(name: str, /, *args: object, **kwargs: object) -> object:
    """Put the real function in the place of this one, and call it."""
    package = _package()
    function = package.paced(package.served(MODULES[name], name), name, FEWEST_NODES[name], backend.resting)
    setattr(backend, name, function)
    return function(*args, **kwargs)


backend = SimpleNamespace(
    compiled=None,  # until graphkit has been imported
    forgone=0,  # about how many microseconds NetworkX has spent on calls before that
    resting={},  # by function: how many more calls are left to NetworkX
    can_run=lambda name, args, kwargs: True,  # What graphkit cannot answer, it hands to NetworkX's own code.
    should_run=should_run,
    convert_from_nx=lambda graph, *args, **kwargs: _package().convert_from_nx(graph),
    convert_to_nx=lambda result, **kwargs: result,
    **{name: partial(_first_call, name) for name in MODULES},
)
