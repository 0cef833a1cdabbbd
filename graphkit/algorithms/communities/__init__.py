"""Communities: groups with more edges inside them than chance would give."""

from graphkit._core.public_names import publish
from graphkit.algorithms.communities._communities import communities, label_propagation, modularity

__all__ = ["communities", "label_propagation", "modularity"]

publish(__name__)
