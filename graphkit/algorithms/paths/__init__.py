"""Shortest paths."""

from graphkit._core.path import Path
from graphkit._core.public_names import publish
from graphkit.algorithms.paths._all_shortest import all_shortest_paths, count_shortest_paths
from graphkit.algorithms.paths._astar import astar
from graphkit.algorithms.paths._distance_matrix import DistanceMatrix, distance_matrix
from graphkit.algorithms.paths._negative_weights import bellman_ford, find_negative_cycle
from graphkit.algorithms.paths._neighborhood import neighborhood
from graphkit.algorithms.paths._results import ShortestPaths
from graphkit.algorithms.paths._shortest_path import shortest_path
from graphkit.algorithms.paths._single_source import bfs, dijkstra
from graphkit.algorithms.paths._widest_path import widest_path
from graphkit.algorithms.paths._yen import k_shortest_paths

__all__ = [
    "DistanceMatrix",
    "Path",
    "ShortestPaths",
    "all_shortest_paths",
    "astar",
    "bellman_ford",
    "bfs",
    "count_shortest_paths",
    "dijkstra",
    "distance_matrix",
    "find_negative_cycle",
    "k_shortest_paths",
    "neighborhood",
    "shortest_path",
    "widest_path",
]

publish(__name__)
