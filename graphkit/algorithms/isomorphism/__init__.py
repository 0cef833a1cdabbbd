"""Finding one graph's shape in another."""

from graphkit._core.public_names import publish
from graphkit.algorithms.isomorphism._isomorphisms import isomorphisms

__all__ = ["isomorphisms"]

publish(__name__)
