"""Checking that no path is lighter, against trees of paths that are verified themselves."""

from __future__ import annotations

from math import inf
from typing import Any

from graphkit._core.aliases import Label, Number
from graphkit._core.path import Path
from graphkit._rows import explore, weight_function
from graphkit.algorithms._checking import TOLERANCE, demand, exact
from graphkit.algorithms.paths._claim import Claim
from graphkit.algorithms.paths._methods import lightest_tree
from graphkit.algorithms.paths._single_source import dijkstra
from graphkit.algorithms.paths._walk_certificate import check_simple
from graphkit.protocol import Edge

# The earlier paths as a tree of prefixes: by the id of the next edge, those that take it.
_Branches = dict[int, "_Branches"]


def _demand_no_lighter(rival: Number, length: Number, slack: Number, before: Number = 0) -> None:
    """`rival` is a distance that a search found, to be counted from `before`."""
    slack = max(slack, TOLERANCE * abs(length)) if type(rival) is float else slack
    demand(length <= before + exact(rival) + slack, "a lighter path exists")


def check_lightest(claim: Claim, path: Path[Any]) -> None:
    """The path is simple, and weighs no more than the distance in a verified tree."""
    length, slack = check_simple(claim, path)
    explorer = explore(claim.stamp.graph(), claim.weight)
    tree = lightest_tree(explorer, claim.source, claim.target, claim.weight, "auto")
    tree.verify()
    _demand_no_lighter(tree.distance.get(claim.target, inf), length, slack)


def check_next_lightest(claim: Claim, earlier: list[tuple[list[int], Number]], path: Path[Any]) -> None:
    """The path is new, no earlier one is heavier, and no path but those is lighter.

    The earlier paths form a tree of prefixes. Any other leaves that tree somewhere, so a verified search
    from each of its nodes, which avoids the prefix and the tree's own edges, bounds them all.
    """
    length, slack = check_simple(claim, path)
    graph = claim.stamp.graph()
    branches: _Branches = {}
    weigh = weight_function(graph, claim.weight)
    for edges, other_length in earlier:
        demand(edges != path.edges, "the path was given before")
        demand(other_length <= path.length, "a heavier path was given before")
        node = branches
        for edge_id in edges:
            node = node.setdefault(edge_id, {})
    waiting = [([claim.source], 0, branches)]
    while waiting:
        prefix, before, taken = waiting.pop()
        passed = set(prefix)

        def detour(edge: Edge[Any], passed: set[Label] = passed, taken: _Branches = taken) -> Number:
            return inf if edge[3] in taken or edge[1] in passed else weigh(edge)

        budget = max(0, length - before)
        tree = dijkstra(graph, prefix[-1], target=claim.target, cutoff=budget, weight=detour)
        tree.verify()
        if claim.target in tree.distance:
            _demand_no_lighter(tree.distance[claim.target], length, slack, before)
        for edge in graph.out_edges(prefix[-1]):
            if edge[3] in taken and edge[1] != claim.target:
                waiting.append(([*prefix, edge[1]], before + exact(weigh(edge)), taken[edge[3]]))
