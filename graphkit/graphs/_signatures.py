"""What type checkers need to tell the type of the labels from a constructor's edges.

Each class has three overloads. The first is for text and integers, which pyright would otherwise infer as literals; it
does not work through inheritance. The second is for other labels in tuples, and the third for any other edges.
"""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from typing import Any, Generic, TypeVar, Union

from typing_extensions import TypedDict

from graphkit._core.aliases import Number
from graphkit.backends._choice import BackendChoice
from graphkit.protocol import V

Plain = TypeVar("Plain", str, int)
Tuples = Iterable[Union[tuple[V, V], tuple[V, V, Any], tuple[V, V, Any, Any], tuple[V, V, Any, Any, Any]]]
Edges = Iterable[Iterable[Union[V, Any]]]


class Options(TypedDict, Generic[V], total=False):
    """The keywords that every class takes."""

    vertices: Iterable[V] | int
    directed: bool
    backend: BackendChoice


class WeightedOptions(Options[V], total=False):
    """Those of `WeightedGraph`."""

    on_duplicate: str


class NetworkOptions(Options[V], total=False):
    """Those of `FlowNetwork`."""

    source: V | None
    sink: V | None
    supply: Mapping[V, Number] | None
