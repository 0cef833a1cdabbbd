"""Matchings and assignments."""

from graphkit._core.public_names import publish
from graphkit.algorithms.matching._assignment import assignment
from graphkit.algorithms.matching._matching import bipartite_matching, maximum_matching
from graphkit.algorithms.matching._results import Assignment, BipartiteMatching, Matching
from graphkit.algorithms.matching._weighted_matching import maximum_weight_matching
from graphkit.algorithms.matching._weighted_result import WeightedMatching

__all__ = [
    "Assignment",
    "BipartiteMatching",
    "Matching",
    "WeightedMatching",
    "assignment",
    "bipartite_matching",
    "maximum_matching",
    "maximum_weight_matching",
]

publish(__name__)
