"""Graphs over any hashable labels, each stored in a backend of the user's choice."""

from graphkit.graphs._flow_network import FlowNetwork
from graphkit.graphs._grid_map import GridMap, grid_map
from graphkit.graphs._implicit import implicit
from graphkit.graphs._variants import MultiGraph, SimpleGraph, WeightedGraph
from graphkit.graphs._without import without

__all__ = [
    "FlowNetwork",
    "GridMap",
    "MultiGraph",
    "SimpleGraph",
    "WeightedGraph",
    "grid_map",
    "implicit",
    "without",
]
