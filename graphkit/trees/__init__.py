"""Rooted trees on the graph backends."""

from graphkit._core.public_names import publish
from graphkit.trees._tree import Tree

__all__ = ["Tree"]

publish(__name__)
