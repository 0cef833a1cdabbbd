"""Pictures of graphs and of results, through Graphviz."""

from graphkit._core.public_names import publish
from graphkit.drawing._draw import draw

__all__ = ["draw"]

publish(__name__)
