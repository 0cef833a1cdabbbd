"""Many routes on one map."""

from graphkit._core.public_names import publish
from graphkit.algorithms.routing._router import Router

__all__ = ["Router"]

publish(__name__)
