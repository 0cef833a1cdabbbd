"""`method=`: choosing between Dijkstra's algorithm and Bellman-Ford, by finding out whether any weight is negative."""

from __future__ import annotations

from collections.abc import Callable
from typing import Literal

from graphkit._rows import Explorer
from graphkit.algorithms.paths._negative_weights import bellman_ford_tree
from graphkit.algorithms.paths._results import ShortestPaths
from graphkit.algorithms.paths._running import dijkstra_for, reach, run_search
from graphkit.errors import InvalidValueError, NegativeWeightError
from graphkit.protocol import V, Weight

Method = Literal["auto", "dijkstra", "bellman_ford"]

_LOOK_AHEAD = 1000  # how many more vertices of a graph that may be endless are read for negative weights


def check_method(method: object) -> None:
    """Refuse an unknown `method=`."""
    if not isinstance(method, str) or method not in ("auto", "dijkstra", "bellman_ford"):
        raise InvalidValueError(f'method must be "auto", "dijkstra" or "bellman_ford", not {method!r}')


def blame_method(explorer: Explorer, error: NegativeWeightError) -> None:
    """Change the advice in the error for a negative weight, so that it suggests another `method=`."""
    if explorer.stats.negative:  # Otherwise it came from the user's own code.
        error.args = (str(error).rpartition("; ")[0] + '; use method="auto" or "bellman_ford"',)


def unless_negative(explorer: Explorer, start: int, method: Method, attempt: Callable[[], int]) -> bool:
    """Try a search that needs weights of zero or more, if the method allows, and say whether its answer stands.

    `attempt` gives the number of vertices that it reached. Where the weights are not all known beforehand, `"auto"`
    looks at the rest of the graph afterwards.
    """
    if method == "dijkstra":
        try:
            attempt()
        except NegativeWeightError as error:
            blame_method(explorer, error)
            raise
        return True
    if method == "bellman_ford" or explorer.stats.negative:
        return False
    try:
        reached = attempt()
        if not explorer.complete:
            finite = hasattr(explorer.stamp.graph(), "__len__")
            reach(explorer, [start], -1 if finite else reached + _LOOK_AHEAD)
    except NegativeWeightError:
        if not explorer.stats.negative:  # It came from the user's own code.
            raise
    return not explorer.stats.negative


def lightest_tree(
    explorer: Explorer, source: V, target: V, weight: Weight, method: Method
) -> ShortestPaths[V]:
    """A tree of lightest paths from a source, as far as a target at least."""
    start, tree = explorer.number(source), None
    explorer.number(target)

    def attempt() -> int:
        nonlocal tree
        finished = run_search(explorer, dijkstra_for(explorer), [start], explorer.number(target), None)
        tree = ShortestPaths(explorer, finished, [source], target, None, weight)
        return finished.settled

    stands = unless_negative(explorer, start, method, attempt)
    return tree if stands and tree is not None else bellman_ford_tree(explorer, [source], weight)
