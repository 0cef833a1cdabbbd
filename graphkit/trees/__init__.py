"""Rooted trees on the graph backends."""

from graphkit._core.public_names import publish
from graphkit.trees._dynamic_forest import DynamicForest
from graphkit.trees._tree import Tree
from graphkit.trees._tree_values import TreeValues

__all__ = ["DynamicForest", "Tree", "TreeValues"]

publish(__name__)
