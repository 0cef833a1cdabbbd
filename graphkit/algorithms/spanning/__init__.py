"""The lightest trees that span a graph."""

from graphkit._core.public_names import publish
from graphkit.algorithms.spanning._result import SpanningTree
from graphkit.algorithms.spanning._trees import minimum_arborescence, minimum_spanning_tree

__all__ = ["SpanningTree", "minimum_arborescence", "minimum_spanning_tree"]

publish(__name__)
