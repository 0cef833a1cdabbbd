"""Graphs to and from the objects of other libraries."""

from graphkit._core.public_names import publish
from graphkit.interop._dicts import from_dict, to_dict
from graphkit.interop._frames import from_pandas, from_polars, to_pandas, to_polars
from graphkit.interop._matrices import from_numpy, from_scipy, to_numpy, to_scipy
from graphkit.interop._objects import (
    from_igraph,
    from_networkx,
    from_rustworkx,
    to_igraph,
    to_networkx,
    to_rustworkx,
)
from graphkit.interop._view import view

__all__ = [
    "from_dict",
    "from_igraph",
    "from_networkx",
    "from_numpy",
    "from_pandas",
    "from_polars",
    "from_rustworkx",
    "from_scipy",
    "to_dict",
    "to_igraph",
    "to_networkx",
    "to_numpy",
    "to_pandas",
    "to_polars",
    "to_rustworkx",
    "to_scipy",
    "view",
]

publish(__name__)
