"""Measures of each vertex and of the whole graph: centralities, distances, cores, triangles and colours."""

from graphkit._core.public_names import publish
from graphkit.algorithms.measures._assortativity import assortativity
from graphkit.algorithms.measures._betweenness import betweenness_centrality, edge_betweenness
from graphkit.algorithms.measures._closeness import closeness_centrality
from graphkit.algorithms.measures._clustering import clustering, transitivity
from graphkit.algorithms.measures._coloring import greedy_coloring
from graphkit.algorithms.measures._core_numbers import core_numbers
from graphkit.algorithms.measures._degrees import degrees
from graphkit.algorithms.measures._distances import average_distance, diameter, eccentricities
from graphkit.algorithms.measures._harmonic import harmonic_centrality
from graphkit.algorithms.measures._pagerank import pagerank
from graphkit.algorithms.measures._spectral import eigenvector_centrality, katz_centrality
from graphkit.algorithms.measures._triangles import triangles

__all__ = [
    "assortativity",
    "average_distance",
    "betweenness_centrality",
    "closeness_centrality",
    "clustering",
    "core_numbers",
    "degrees",
    "diameter",
    "eccentricities",
    "edge_betweenness",
    "eigenvector_centrality",
    "greedy_coloring",
    "harmonic_centrality",
    "katz_centrality",
    "pagerank",
    "transitivity",
    "triangles",
]

publish(__name__)
