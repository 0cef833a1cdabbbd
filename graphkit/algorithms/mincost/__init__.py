"""Flows of least cost."""

from graphkit._core.public_names import publish
from graphkit.algorithms.mincost._curve import CostCurve
from graphkit.algorithms.mincost._min_cost_curve import min_cost_curve
from graphkit.algorithms.mincost._min_cost_flow import min_cost_flow, min_cost_max_flow
from graphkit.algorithms.mincost._result import MinCostFlow

__all__ = ["CostCurve", "MinCostFlow", "min_cost_curve", "min_cost_flow", "min_cost_max_flow"]

publish(__name__)
