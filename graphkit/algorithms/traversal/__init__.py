"""Walking a graph: depth-first events, orders, cycles, trails and reachability."""

from graphkit._core.public_names import publish
from graphkit.algorithms.traversal._cycles import find_cycle
from graphkit.algorithms.traversal._dfs import dfs
from graphkit.algorithms.traversal._dfs_events import DfsEvent
from graphkit.algorithms.traversal._dominators import dominators
from graphkit.algorithms.traversal._euler_trail import euler_trail
from graphkit.algorithms.traversal._longest_path import longest_path
from graphkit.algorithms.traversal._reachability import ancestors, descendants
from graphkit.algorithms.traversal._topological_sort import topological_generations, topological_sort
from graphkit.algorithms.traversal._transitive import transitive_closure, transitive_reduction

__all__ = [
    "DfsEvent",
    "ancestors",
    "descendants",
    "dfs",
    "dominators",
    "euler_trail",
    "find_cycle",
    "longest_path",
    "topological_generations",
    "topological_sort",
    "transitive_closure",
    "transitive_reduction",
]

publish(__name__)
