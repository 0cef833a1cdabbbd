"""Measures of each vertex: centralities, cores, triangles and colours."""

from graphkit.algorithms.measures._betweenness import betweenness_centrality
from graphkit.algorithms.measures._closeness import closeness_centrality
from graphkit.algorithms.measures._coloring import greedy_coloring
from graphkit.algorithms.measures._core_numbers import core_numbers
from graphkit.algorithms.measures._degrees import degrees
from graphkit.algorithms.measures._pagerank import pagerank
from graphkit.algorithms.measures._triangles import triangles

__all__ = [
    "betweenness_centrality",
    "closeness_centrality",
    "core_numbers",
    "degrees",
    "greedy_coloring",
    "pagerank",
    "triangles",
]
