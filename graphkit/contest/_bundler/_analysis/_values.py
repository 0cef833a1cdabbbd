"""What the analysis knows of a value, and the solver that spreads that knowledge until nothing changes."""

from __future__ import annotations

import ast
from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable
from typing import Any, Literal, NamedTuple, TypeVar, cast

from graphkit.contest._bundler._analysis._classes import Class
from graphkit.contest._bundler._syntax import Function

Kind = Literal[
    "unknown", "container", "constant", "builtin", "tuple", "table", "class", "instance",
    "function", "method", "property", "setter", "classmethod", "staticmethod",
]  # fmt: skip


class Value(NamedTuple):
    """One thing that an expression may be.

    `of` is the value of a "constant" and the name of a "builtin". For the other kinds it is what makes the thing,
    and a property below gives it with its type. A "method" is bound, and a "table" is a global dict with strings
    for keys.
    """

    kind: Kind
    of: Hashable = None
    type: type | None = None  # A constant's, which keeps 1 apart from True.

    @property
    def cls(self) -> Class:
        """The class of a "class" or an "instance"."""
        return cast("Class", self.of)

    @property
    def function(self) -> Function:
        """The definition of a function, or of any kind of method or property."""
        return cast("Function", self.of)

    @property
    def elements(self) -> list[ast.expr]:
        """The expressions in a "tuple"."""
        return cast("ast.Tuple", self.of).elts

    @property
    def table(self) -> ast.Dict:
        return cast("ast.Dict", self.of)


_T = TypeVar("_T")
Values = frozenset[Value]
Task = tuple[Callable[[Any], object], Any]

NOTHING: Values = frozenset()
UNKNOWN = Value("unknown")
"""Anything that the library did not make, or anything of the library's that has escaped."""
ANY = frozenset({UNKNOWN})
CONTAINER = frozenset({Value("container")})
"""A built-in list, dict or set, or its type. What it holds has escaped."""


def one(kind: Kind, of: Hashable) -> Values:
    return frozenset({Value(kind, of)})


def constants(*given: Hashable) -> Values:
    return frozenset(Value("constant", x, type(x)) for x in given)


def union(parts: Iterable[Values]) -> Values:
    return NOTHING.union(*parts)


class Solver:
    """Cells hold sets of values, which only grow. A task runs again whenever a cell that it read has grown."""

    def __init__(self) -> None:
        self.line = 1  # of the program, which led to the work at hand
        self.first_lines: dict[Hashable, int] = {}  # for each cell, the one that led to its first value
        self._cells: dict[Hashable, Values] = {}
        self._readers: dict[Hashable, dict[Task, None]] = defaultdict(dict)
        self._known: dict[tuple[Task | None, Hashable], Values] = {}
        self._started: set[Task] = set()
        self._queue: dict[Task, int] = {}  # with the line that each is run for
        self._running: Task | None = None

    def read(self, cell: Hashable) -> Values:
        if self._running:
            self._readers[cell][self._running] = None
        return self._cells.get(cell, NOTHING)

    def news(self, cell: Hashable) -> Values:
        """What a cell has gained since the running task last asked."""
        values, known = self.read(cell), self._known.get((self._running, cell), NOTHING)
        self._known[self._running, cell] = values
        return values - known

    def add(self, cell: Hashable, values: Values = ANY) -> None:
        old = self._cells.get(cell, NOTHING)
        if not values <= old:
            self._cells[cell] = old | values
            self.first_lines.setdefault(cell, self.line)
            for task in self._readers[cell]:
                self._queue.setdefault(task, self.line)

    def start(self, action: Callable[[_T], object], argument: _T) -> None:
        if (action, argument) not in self._started:
            self._started.add((action, argument))
            self._queue[action, argument] = self.line

    def solve(self) -> None:
        while self._queue:
            for task in list(self._queue):
                self._running, self.line = task, self._queue.pop(task)
                task[0](task[1])
        self._running = None
