"""Checking that a path is a walk in its graph, and what can be checked of it without a search."""

from __future__ import annotations

from math import inf
from typing import Any

from graphkit._core.aliases import Number
from graphkit._core.path import Path
from graphkit._rows import weight_function
from graphkit.algorithms._checking import TOLERANCE, demand, exact
from graphkit.algorithms.paths._claim import Claim


def _step_weights(claim: Claim, path: Path[Any]) -> list[Number]:
    """The weights along a path, which must be a walk in the graph between the claim's ends."""
    claim.stamp.graph()
    demand(len(path.vertices) == len(path.edges) + 1, "the path's vertices and edges do not alternate")
    ends = (path[0], path[0]) if claim.source is None else (claim.source, claim.target)
    demand((path[0], path[-1]) == ends, f"the path does not lead from {ends[0]!r} to {ends[1]!r}")
    return claim.weights_along(path)


def _check_length(claim: Claim, path: Path[Any]) -> tuple[Number, Number]:
    """The path weighs its length. Gives its exact weight, and how far rounding may have moved a sum."""
    weights = _step_weights(claim, path)
    demand(inf not in weights, "the path takes a closed edge")
    weights = list(map(exact, weights))
    slack = TOLERANCE * sum(map(abs, weights)) if type(path.length) is float else 0
    demand(abs(sum(weights) - exact(path.length)) <= slack, "the edges do not add up to the length")
    return sum(weights), slack


def check_simple(claim: Claim, path: Path[Any]) -> tuple[Number, Number]:
    """Check a path's length, and that it repeats no vertex. Gives its exact weight, and the slack for rounding."""
    checked = _check_length(claim, path)
    demand(len(set(path.vertices)) == len(path.vertices), "the path repeats a vertex")
    return checked


def check_widest(claim: Claim, path: Path[Any]) -> None:
    """The path is as wide as it says, and the wider edges alone do not lead to its end."""
    demand(min(_step_weights(claim, path), default=inf) == path.length, "the width is wrong")
    graph, reached, waiting = claim.stamp.graph(), {claim.source}, [claim.source]
    weigh = weight_function(graph, claim.weight)
    while waiting:
        wider = {edge[1] for edge in graph.out_edges(waiting.pop()) if weigh(edge) > path.length} - reached
        reached |= wider
        waiting += wider
    demand(not path.edges or claim.target not in reached, "a wider path exists")


def check_negative_cycle(claim: Claim, path: Path[Any]) -> None:
    """The path ends where it begins, and weighs less than 0."""
    demand(_check_length(claim, path)[0] < 0, "the cycle is not negative")
