"""From a file to its graph, and an account of what was decided on the way."""

from __future__ import annotations

import warnings
from collections.abc import Callable
from typing import Any, NamedTuple

from graphkit.backends._choice import BackendChoice
from graphkit.errors import LimitError
from graphkit.formats import _registry
from graphkit.formats._input._file import Input, Options, open_input
from graphkit.formats._paths import PathOrFile
from graphkit.formats._readers._records import FileGraph, Records, build
from graphkit.formats._warning import FormatWarning

_TOPICS = ("format", "table", "header", "ends", "weight", "direction")


class Reading(NamedTuple):
    graph: FileGraph
    decisions: dict[str, str]  # For each topic, the answer and the reason for it.


def read_and_explain(
    path_or_file: PathOrFile,
    *,
    format: str | None = None,
    directed: bool | None = None,
    on_duplicate: str = "keep",
    backend: BackendChoice = "hashlist",
    encoding: str | None = None,
    progress: Callable[[int, int | None], object] | None = None,
    **options: Any,
) -> Reading:
    """As `read`. The other `options` are the fields of `Options`."""
    try:
        with open_input(path_or_file, Options(**options), encoding, progress) as file:
            records = _registry.reader(file, format)(file)
        file.release()
        _record_remaining_decisions(file, records, directed)
        graph = build(records, directed, on_duplicate, backend)
    except MemoryError:
        raise LimitError("the graph in this file does not fit in memory") from None
    file.report_end()
    for notice in file.notices:
        warnings.warn(notice, FormatWarning, stacklevel=3)
    return Reading(graph, {topic: file.decisions[topic] for topic in _TOPICS if topic in file.decisions})


def _record_remaining_decisions(file: Input, records: Records, directed: bool | None) -> None:
    file.decisions.setdefault("header", "the format's own")
    file.decisions.setdefault("ends", "the format's own")
    file.decisions.setdefault("weight", "1 for every edge" if records.weights is None else "the format's own")
    if directed is not None:
        reason = "as asked"
    elif records.direction_is_assumed:
        reason = "assumed, since the file does not say"
    elif records.directed and records.two_way:
        reason = "the file has both kinds, and an undirected edge becomes two arcs"
    else:
        reason = "as the file says"
    doubt = records.direction_doubt if directed is None else ""
    is_directed = records.directed if directed is None else directed
    file.decide("direction", "directed" if is_directed else "undirected", reason, doubt)
