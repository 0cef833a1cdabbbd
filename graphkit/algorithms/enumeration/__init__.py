"""Listing paths, cycles and cliques, one at a time."""

from graphkit._core.public_names import publish
from graphkit.algorithms.enumeration._cliques import cliques, maximal_cliques
from graphkit.algorithms.enumeration._walks import cycle_basis, simple_cycles, simple_paths

__all__ = ["cliques", "cycle_basis", "maximal_cliques", "simple_cycles", "simple_paths"]

publish(__name__)
