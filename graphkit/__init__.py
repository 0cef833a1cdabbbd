"""Fast, exact and editable graphs, for algorithm work and programming contests.

Shared arguments:
    graph (Graph[V]): Any graph: a class of graphkit's, a view, or an object of your own that has the protocol.
    graph (Graph[Any]): Any graph: a class of graphkit's, a view, or an object of your own that has the protocol.
    source (V): The vertex to start from.
    sources (Iterable[V]): Several vertices to start from.
    target (V): The vertex to reach.
    sink (V): The vertex that the flow goes to.
    weight (Weight): What an edge weighs: a column's name, a function of an `Edge`, or 1. `None` is its own weight.
    weighted: Whether the edges' weights count.
    until: A test of a vertex. The search ends at the first one that passes.
    edges (Iterable[Any]): The first edges, as tuples or `Edge`s.
    vertices (Iterable[V] | int): Labels to add before the edges, or a count `n` for `0..n-1`.
    n: The number of vertices.
    m: The number of edges.
    weights (tuple[int, int]): The least and the greatest weight to draw from. Without it, all are 1.
    directed: Whether edges lead one way only.
    backend: The storage: `"hashlist"`, `"multilist"`, `"matrix"` or a `Backend` class.
    supply: What enters the network at each vertex; a demand is negative.
    cost (Weight): The cost of a unit on an edge: a column's name, or a function of an `Edge`.
    lower: The least flow on an edge: a column's name, or a function of an `Edge`.
    tolerance: The error at which the iteration stops.
    max_iterations: The most rounds of the iteration.
    seed: An integer that makes the random choices repeatable.
    workers: How many threads share the work.
    executor: A `concurrent.futures.Executor` or a Dask `Client` to run the work on.
    progress: A function of `(done, total)`, which is called as the work goes on.
"""

from importlib import import_module as _import_module
from typing import TYPE_CHECKING

from graphkit._core.arrays import COMPILED
from graphkit._core.public_names import publish as _publish
from graphkit._rows import CSR, csr
from graphkit.backends import AdjacencyMatrix, HashList, MultiList
from graphkit.errors import (
    CycleError,
    EdgeNotFoundError,
    FormatError,
    GraphChangedError,
    GraphError,
    InfeasibleFlowError,
    InvalidValueError,
    LimitError,
    MissingExtraError,
    NegativeCycleError,
    NegativeWeightError,
    NoPathError,
    UnboundedFlowError,
    VerificationError,
    VertexNotFoundError,
)
from graphkit.formats import FormatWarning, read, write
from graphkit.graphs import (
    FlowNetwork,
    GridMap,
    MultiGraph,
    SimpleGraph,
    WeightedGraph,
    grid_map,
    implicit,
    without,
)
from graphkit.protocol import Backend, Edge, Graph

__version__ = "1.1.0"

# Each of these is imported when one of its names is first used, which keeps `import graphkit` quick.
_TOPICS = {
    "algorithms.communities": "communities label_propagation modularity",
    "algorithms.connectivity": (
        "DisjointSets articulation_points biconnected_components bipartition bridges "
        "condensation connected_components strongly_connected_components two_edge_components "
        "two_sat"
    ),
    "algorithms.enumeration": "cliques cycle_basis maximal_cliques simple_cycles simple_paths",
    "algorithms.flows": (
        "FlowSolver GomoryHuTree MaxFlow MinCut disjoint_paths global_min_cut gomory_hu_tree max_flow"
    ),
    "algorithms.hard": "SteinerTree maximum_clique maximum_independent_set minimum_coloring steiner_tree",
    "algorithms.isomorphism": "isomorphisms",
    "algorithms.matching": (
        "Assignment BipartiteMatching Matching WeightedMatching assignment bipartite_matching "
        "maximum_matching maximum_weight_matching"
    ),
    "algorithms.measures": (
        "assortativity average_distance betweenness_centrality closeness_centrality "
        "clustering core_numbers degrees diameter eccentricities edge_betweenness "
        "eigenvector_centrality greedy_coloring harmonic_centrality katz_centrality pagerank "
        "transitivity triangles"
    ),
    "algorithms.mincost": "CostCurve MinCostFlow min_cost_curve min_cost_flow min_cost_max_flow",
    "algorithms.paths": (
        "DistanceMatrix Path ShortestPaths all_shortest_paths astar bellman_ford bfs "
        "count_shortest_paths dijkstra distance_matrix find_negative_cycle k_shortest_paths "
        "neighborhood shortest_path widest_path"
    ),
    "algorithms.routing": "Router",
    "algorithms.spanning": "SpanningTree minimum_arborescence minimum_spanning_tree",
    "algorithms.traversal": (
        "DfsEvent ancestors descendants dfs dominators euler_trail find_cycle longest_path "
        "topological_generations topological_sort transitive_closure transitive_reduction"
    ),
    "drawing": "draw",
    "generators": (
        "complete_graph cycle_graph grid_graph path_graph random_connected_graph random_dag "
        "random_graph random_tree star_graph"
    ),
    "interop": (
        "from_dict from_igraph from_networkx from_numpy from_pandas from_polars "
        "from_rustworkx from_scipy to_dict to_igraph to_networkx to_numpy to_pandas to_polars "
        "to_rustworkx to_scipy view"
    ),
    "trees": "DynamicForest Tree TreeValues",
    "tries": "AhoCorasick Match Trie XorTrie",
}

if TYPE_CHECKING:
    from graphkit.algorithms.communities import *
    from graphkit.algorithms.connectivity import *
    from graphkit.algorithms.enumeration import *
    from graphkit.algorithms.flows import *
    from graphkit.algorithms.hard import *
    from graphkit.algorithms.isomorphism import *
    from graphkit.algorithms.matching import *
    from graphkit.algorithms.measures import *
    from graphkit.algorithms.mincost import *
    from graphkit.algorithms.paths import *
    from graphkit.algorithms.routing import *
    from graphkit.algorithms.spanning import *
    from graphkit.algorithms.traversal import *
    from graphkit.drawing import *
    from graphkit.generators import *
    from graphkit.interop import *
    from graphkit.trees import *
    from graphkit.tries import *
else:

    def __getattr__(name: str) -> object:
        for topic, names in _TOPICS.items():
            if name in names.split():
                globals()[name] = getattr(_import_module(f"graphkit.{topic}"), name)
            elif name == topic.partition(".")[0]:
                _import_module(f"graphkit.{topic}")
        if name not in globals():
            raise AttributeError(f"module 'graphkit' has no attribute {name!r}")
        return globals()[name]

    def __dir__() -> list[str]:
        return sorted({*globals(), *__all__})


__all__ = [
    "COMPILED",
    "CSR",
    "AdjacencyMatrix",
    "AhoCorasick",
    "Assignment",
    "Backend",
    "BipartiteMatching",
    "CostCurve",
    "CycleError",
    "DfsEvent",
    "DisjointSets",
    "DistanceMatrix",
    "DynamicForest",
    "Edge",
    "EdgeNotFoundError",
    "FlowNetwork",
    "FlowSolver",
    "FormatError",
    "FormatWarning",
    "GomoryHuTree",
    "Graph",
    "GraphChangedError",
    "GraphError",
    "GridMap",
    "HashList",
    "InfeasibleFlowError",
    "InvalidValueError",
    "LimitError",
    "Match",
    "Matching",
    "MaxFlow",
    "MinCostFlow",
    "MinCut",
    "MissingExtraError",
    "MultiGraph",
    "MultiList",
    "NegativeCycleError",
    "NegativeWeightError",
    "NoPathError",
    "Path",
    "Router",
    "ShortestPaths",
    "SimpleGraph",
    "SpanningTree",
    "SteinerTree",
    "Tree",
    "TreeValues",
    "Trie",
    "UnboundedFlowError",
    "VerificationError",
    "VertexNotFoundError",
    "WeightedGraph",
    "WeightedMatching",
    "XorTrie",
    "all_shortest_paths",
    "ancestors",
    "articulation_points",
    "assignment",
    "assortativity",
    "astar",
    "average_distance",
    "bellman_ford",
    "betweenness_centrality",
    "bfs",
    "biconnected_components",
    "bipartite_matching",
    "bipartition",
    "bridges",
    "cliques",
    "closeness_centrality",
    "clustering",
    "communities",
    "complete_graph",
    "condensation",
    "connected_components",
    "core_numbers",
    "count_shortest_paths",
    "csr",
    "cycle_basis",
    "cycle_graph",
    "degrees",
    "descendants",
    "dfs",
    "diameter",
    "dijkstra",
    "disjoint_paths",
    "distance_matrix",
    "dominators",
    "draw",
    "eccentricities",
    "edge_betweenness",
    "eigenvector_centrality",
    "euler_trail",
    "find_cycle",
    "find_negative_cycle",
    "from_dict",
    "from_igraph",
    "from_networkx",
    "from_numpy",
    "from_pandas",
    "from_polars",
    "from_rustworkx",
    "from_scipy",
    "global_min_cut",
    "gomory_hu_tree",
    "greedy_coloring",
    "grid_graph",
    "grid_map",
    "harmonic_centrality",
    "implicit",
    "isomorphisms",
    "k_shortest_paths",
    "katz_centrality",
    "label_propagation",
    "longest_path",
    "max_flow",
    "maximal_cliques",
    "maximum_clique",
    "maximum_independent_set",
    "maximum_matching",
    "maximum_weight_matching",
    "min_cost_curve",
    "min_cost_flow",
    "min_cost_max_flow",
    "minimum_arborescence",
    "minimum_coloring",
    "minimum_spanning_tree",
    "modularity",
    "neighborhood",
    "pagerank",
    "path_graph",
    "random_connected_graph",
    "random_dag",
    "random_graph",
    "random_tree",
    "read",
    "shortest_path",
    "simple_cycles",
    "simple_paths",
    "star_graph",
    "steiner_tree",
    "strongly_connected_components",
    "to_dict",
    "to_igraph",
    "to_networkx",
    "to_numpy",
    "to_pandas",
    "to_polars",
    "to_rustworkx",
    "to_scipy",
    "topological_generations",
    "topological_sort",
    "transitive_closure",
    "transitive_reduction",
    "transitivity",
    "triangles",
    "two_edge_components",
    "two_sat",
    "view",
    "widest_path",
    "without",
    "write",
]

_publish(__name__)
