"""Graphs of standard shapes, and seeded random ones. Each is a `MultiGraph` on the vertices `0..n-1`."""

from graphkit._core.public_names import publish
from graphkit.generators._random import random_connected_graph, random_dag, random_graph, random_tree
from graphkit.generators._shapes import complete_graph, cycle_graph, grid_graph, path_graph, star_graph

__all__ = [
    "complete_graph",
    "cycle_graph",
    "grid_graph",
    "path_graph",
    "random_connected_graph",
    "random_dag",
    "random_graph",
    "random_tree",
    "star_graph",
]

publish(__name__)
