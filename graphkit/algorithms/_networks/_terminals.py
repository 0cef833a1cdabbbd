"""Finding a network's source and sink, whether it has lower bounds, and capacities that it would ignore."""

from __future__ import annotations

from graphkit._core.aliases import Label
from graphkit._rows import Packed, stored_columns
from graphkit.errors import InvalidValueError
from graphkit.protocol import Graph, Weight


def terminal(packed: Packed, graph: Graph[Label], given: Label, role: str) -> int:
    """The number of the vertex that was given as `"source"` or `"sink"`, or else of the graph's own."""
    label = getattr(graph, role, None) if given is None else given
    if label is None:
        raise InvalidValueError(f"the graph has no {role} of its own; name one")
    return packed.number(label)


def coinciding(label: Label) -> InvalidValueError:
    """The error for a vertex that is asked to be both source and sink."""
    return InvalidValueError(f"the source and the sink are the same vertex, {label!r}")


def terminal_pair(packed: Packed, graph: Graph[Label], source: Label, sink: Label) -> tuple[int, int]:
    """The numbers of a source and a different sink."""
    start, end = terminal(packed, graph, source, "source"), terminal(packed, graph, sink, "sink")
    if start == end:
        raise coinciding(packed.labels[start])
    return start, end


def warn_of_unused_capacities(graph: Graph[Label], weight: Weight, depth: int) -> None:
    """Warn if a flow is about to ignore a `capacity` column. `depth` counts our calls since the user's own line."""
    if weight is None and hasattr(graph, "edge_data") and "capacity" in graph.edge_data:
        import warnings

        advice = 'pass weight="capacity" to use it, or weight="weight" to keep the weights'
        warnings.warn(f'the column "capacity" is not being used; {advice}', stacklevel=depth + 2)


def has_lower_bounds(graph: Graph[Label]) -> bool:
    """Whether this is a `FlowNetwork` with a lower bound other than 0."""
    return hasattr(graph, "supply") and any(stored_columns(graph).get("lower", {}).values())
