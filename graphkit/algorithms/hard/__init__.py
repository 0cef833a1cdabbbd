"""Optima that may take exponential time: cliques, independent sets, colourings and Steiner trees."""

from graphkit._core.public_names import publish
from graphkit.algorithms.hard._independent_set import maximum_independent_set
from graphkit.algorithms.hard._optima import maximum_clique, minimum_coloring
from graphkit.algorithms.hard._steiner import steiner_tree
from graphkit.algorithms.hard._steiner_result import SteinerTree

__all__ = ["SteinerTree", "maximum_clique", "maximum_independent_set", "minimum_coloring", "steiner_tree"]

publish(__name__)
