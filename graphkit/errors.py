"""Every error that graphkit raises. Each is a `GraphError` and the built-in exception that fits."""

from __future__ import annotations

from typing import Any

__all__ = [
    "CycleError",
    "EdgeNotFoundError",
    "FormatError",
    "GraphChangedError",
    "GraphError",
    "InfeasibleFlowError",
    "InvalidValueError",
    "LimitError",
    "MissingExtraError",
    "NegativeCycleError",
    "NegativeWeightError",
    "NoPathError",
    "UnboundedFlowError",
    "VerificationError",
    "VertexNotFoundError",
]


class GraphError(Exception):
    """The base of all graphkit's errors."""

    def __str__(self) -> str:
        return Exception.__str__(self)  # KeyError would put the message in quotes.


class VertexNotFoundError(GraphError, KeyError):
    """The graph, or the result, has no such vertex."""


class EdgeNotFoundError(GraphError, KeyError):
    """The graph, or the result, has no such edge."""


class InvalidValueError(GraphError, ValueError):
    """An argument, a label or a number cannot be used."""


class NoPathError(GraphError, ValueError):
    """The target cannot be reached."""


class NegativeWeightError(GraphError, ValueError):
    """The algorithm needs weights of zero or more."""


class CycleError(GraphError, ValueError):
    """The graph has a cycle where it must not. `cycle` is a `Path` that ends where it begins."""

    def __init__(self, message: str, cycle: Any = None) -> None:
        super().__init__(message)
        self.cycle = cycle


class NegativeCycleError(CycleError):
    """A cycle of negative weight, held in `cycle`, leaves no shortest path."""


class UnboundedFlowError(GraphError, ValueError):
    """Edges of unlimited capacity leave no finite optimum."""


class InfeasibleFlowError(GraphError, ValueError):
    """No flow meets the supplies and the bounds."""


class FormatError(GraphError, ValueError):
    """A file is malformed, or a graph does not fit a format. `line` counts from 1, or is `None`."""

    def __init__(self, message: str, line: int | None = None) -> None:
        super().__init__(message if line is None else f"line {line}: {message}")
        self.line = line


class LimitError(GraphError, ValueError):
    """Something is larger than graphkit's documented limits."""


class GraphChangedError(GraphError, RuntimeError):
    """The graph changed during an iteration or a computation, or before a `verify()`."""


class VerificationError(GraphError, AssertionError):
    """A result's certificate does not hold."""


class NotAClassError(GraphError, TypeError):
    """A protocol was called as if it were a class."""


class MissingExtraError(GraphError, ImportError):
    """A feature needs an optional package or program that is not installed."""
