"""The wrappers around each function of the backend: falling back to NetworkX, and backing off from small calls."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from functools import cache
from importlib import import_module
from inspect import isgeneratorfunction, signature
from itertools import islice
from typing import Any

import networkx as nx

from graphkit.interop._networkx.kernels.kept import SEARCHED
from graphkit.interop._networkx.kernels.live import Unserved
from graphkit.interop._networkx.kernels.walks import WALKED

_Function = Callable[..., Any]
_BASES = (nx.MultiDiGraph, nx.MultiGraph, nx.DiGraph, nx.Graph)
_HARMLESS = {"__init__", "__new__", "__repr__", "__str__", "__eq__", "__hash__", "name"}
_OF_EVERY_CLASS = {
    *vars(type("Empty", (), {})),
    "__firstlineno__",
    "__static_attributes__",
    "__annotations__",
}

# For `paced`, all counted in calls: the most credit that a function can save up, the debt at which it backs off, and
# how many calls it then leaves to NetworkX.
_MEMORY, _PATIENCE, _REST = 1000, 20, 500


@cache
def _is_plain(cls: type) -> bool:
    """Whether a class is one of NetworkX's graphs, or a subclass that changes nothing of what they do."""
    base = next((base for base in _BASES if issubclass(cls, base)), None)
    added = {name for part in cls.__mro__ if base and part not in base.__mro__ for name in vars(part)}
    return base is not None and added.isdisjoint(set(dir(base)) - _HARMLESS - _OF_EVERY_CLASS)


def is_readable(graph: Any) -> bool:
    """Whether reading a graph's dicts directly gives the same answers as its methods.

    Two kinds of view fail that. A multigraph's view that hides edges miscounts its neighbours, and an undirected view
    of a directed graph may give an edge different data at each end.
    """
    while _is_plain(type(graph)):  # type: ignore[arg-type]
        if not hasattr(graph, "_graph"):
            return True
        if (
            graph.is_multigraph()
            and getattr(graph, "_EDGE_OK", nx.filters.no_filter) is not nx.filters.no_filter
        ):
            break
        if graph._graph.is_directed() and not graph.is_directed():
            break
        graph = graph._graph
    return False


def networkx_own(name: str) -> _Function:
    """NetworkX's own implementation of a function, which bypasses the dispatch."""
    function: _Function = nx.utils.backends._registered_algorithms[name].orig_func
    return function


@cache
def served(module: str, name: str) -> _Function:
    """A function of the backend, wrapped to fall back to NetworkX's own when it raises `Unserved`."""
    ours, theirs = getattr(import_module(f"{__package__}.{module}"), name), networkx_own(name)
    if list(signature(ours).parameters) != list(signature(theirs).parameters):  # in a later NetworkX
        return theirs

    def call(*args: Any, **kwargs: Any) -> Any:
        if args and is_readable(args[0]):
            try:
                return ours(*args, **kwargs)
            except Unserved:
                pass
        return theirs(*args, **kwargs)

    def generate(*args: Any, **kwargs: Any) -> Iterator[Any]:
        """NetworkX's generator takes over after as many items as ours has given."""
        given = 0
        if args and is_readable(args[0]):
            try:
                for item in ours(*args, **kwargs):
                    yield item
                    given += 1
                return
            except Unserved:
                pass
        yield from islice(theirs(*args, **kwargs), given, None)

    return generate if isgeneratorfunction(ours) else call


def from_each(graph: nx.Graph, module: str, name: str, **options: object) -> Iterator[tuple[Any, Any]]:
    """Yield each node with the result of a search from it.

    Each search is a separate call, and so sees any edits made to the graph since the last.
    """
    search = served(module, name)
    for source in graph:
        yield source, search(graph, source, **options)


def paced(function: _Function, name: str, fewest: int, resting: dict[str, int]) -> _Function:
    """Wrap a search so that it backs off when its recent calls visited fewer than `fewest` nodes on average.

    To back off, it sets `resting[name]` to the number of calls that `should_run` is to leave to NetworkX.
    """
    credit, walked = 0, WALKED.visits

    def account(visits: int) -> None:
        nonlocal credit
        if visits:
            credit = min(credit + visits - fewest, _MEMORY * fewest)
            if credit < -_PATIENCE * fewest:
                credit, resting[name] = 0, _REST

    def search(*args: Any, **kwargs: Any) -> Any:
        before = SEARCHED.visits
        try:
            return function(*args, **kwargs)
        finally:
            account(SEARCHED.visits - before)

    def walk(*args: Any, **kwargs: Any) -> Any:
        """A generator does its work later, so each call is judged at the next."""
        nonlocal walked
        account(WALKED.visits - walked)
        walked = WALKED.visits
        return function(*args, **kwargs)

    return walk if name.startswith(("bfs_", "dfs_")) else search
