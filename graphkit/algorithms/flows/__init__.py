"""Maximum flows and minimum cuts."""

from graphkit._core.public_names import publish
from graphkit.algorithms.flows._disjoint_paths import disjoint_paths
from graphkit.algorithms.flows._flow_solver import FlowSolver
from graphkit.algorithms.flows._global_min_cut import MinCut, global_min_cut
from graphkit.algorithms.flows._gomory_hu import GomoryHuTree, gomory_hu_tree
from graphkit.algorithms.flows._max_flow import max_flow
from graphkit.algorithms.flows._result import MaxFlow

__all__ = [
    "FlowSolver",
    "GomoryHuTree",
    "MaxFlow",
    "MinCut",
    "disjoint_paths",
    "global_min_cut",
    "gomory_hu_tree",
    "max_flow",
]

publish(__name__)
