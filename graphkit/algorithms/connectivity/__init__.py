"""Components, cut edges and cut vertices, and what is built on them."""

from graphkit._core.public_names import publish
from graphkit.algorithms.connectivity._bipartition import bipartition
from graphkit.algorithms.connectivity._components import (
    condensation,
    connected_components,
    strongly_connected_components,
)
from graphkit.algorithms.connectivity._cuts import (
    articulation_points,
    biconnected_components,
    bridges,
    two_edge_components,
)
from graphkit.algorithms.connectivity._disjoint_sets import DisjointSets
from graphkit.algorithms.connectivity._two_sat import two_sat

__all__ = [
    "DisjointSets",
    "articulation_points",
    "biconnected_components",
    "bipartition",
    "bridges",
    "condensation",
    "connected_components",
    "strongly_connected_components",
    "two_edge_components",
    "two_sat",
]

publish(__name__)
