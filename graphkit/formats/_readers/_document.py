"""Collecting a graph from a format that declares vertices by id, with attributes on vertices and edges."""

from __future__ import annotations

import re
from collections.abc import Collection, MutableMapping

from graphkit._core.aliases import Label, Number
from graphkit.errors import FormatError, InvalidValueError
from graphkit.formats import _tokens
from graphkit.formats._input._file import Input
from graphkit.formats._readers._records import Records, Value


class Document:
    """Collects vertices and edges, and then picks the labels and the weights."""

    def __init__(self, file: Input) -> None:
        self.file = file
        self.position: dict[Label, int] = {}  # Each vertex's position, by its id.
        self.sources: list[Label] = []
        self.targets: list[Label] = []
        self.two_way: set[int] = set()
        self.vertex_data: dict[str, dict[int, Value]] = {}
        self.edge_data: dict[str, dict[int, Value]] = {}
        self._edge_lines: list[int | None] = []
        self._first_empty: dict[str, int] = {}  # The first edge that has the attribute, but no value for it.

    def add_vertex(self, vertex_id: Label, attributes: dict[str, Value], line: int | None) -> None:
        if vertex_id in self.position:
            raise FormatError(f"a second vertex has the id {_tokens.shown(vertex_id)}", line)
        self.position[vertex_id] = len(self.position)
        store(self.vertex_data, self.position[vertex_id], attributes)

    def add_edge(
        self, u: Label, v: Label, attributes: dict[str, Value], line: int | None, two_way: bool = False
    ) -> None:
        if two_way:
            self.two_way.add(len(self.sources))
        store(self.edge_data, len(self.sources), attributes)
        for name, value in attributes.items():
            if value is None:
                self._first_empty.setdefault(name, len(self.sources))
        self.sources.append(u)
        self.targets.append(v)
        self._edge_lines.append(line)

    def declare_ends(self) -> None:
        """Add the vertices that only edges name."""
        for ends in zip(self.sources, self.targets):
            for end in ends:
                self.position.setdefault(end, len(self.position))

    def drop_parallel_keys(self) -> None:
        """NetworkX numbers parallel edges with a "key", which edge ids make needless."""
        if all(type(key) is int for key in self.edge_data.get("key", {}).values()):
            self.edge_data.pop("key", None)

    def records(
        self,
        ids: list[Label],
        *,
        directed: bool,
        label_from: tuple[str, ...],
        weight_from: tuple[str, ...] = ("weight",),
    ) -> Records:
        """The finished records. `ids` are the labels, unless an attribute in `label_from` names each vertex."""
        labels = self._labels(ids, label_from)
        label_of = dict(zip(self.position, labels))
        try:
            sources = [label_of[end] for end in self.sources]
            targets = [label_of[end] for end in self.targets]
        except KeyError:
            raise self._undeclared_vertex() from None
        records = Records(sources, targets, None, labels)
        records.set_directions(self.two_way, directed)
        self.weigh(records, weight_from)
        for name, values in self.vertex_data.items():
            records.vertex_data[name] = {labels[vertex]: value for vertex, value in values.items()}
        return records

    def weigh(self, records: Records, weight_from: tuple[str, ...] = ("weight",)) -> None:
        """Give `records` its weights, and the other edge attributes as columns."""
        records.edge_data = self.edge_data
        options = self.file.options
        if options.weight is False:
            return
        name = _find(self.edge_data, weight_from if options.weight is None else (options.weight,))
        if name is None and options.weight is not None:
            known = ", ".join(map(repr, self.edge_data)) or "none"
            raise InvalidValueError(
                f"weight={options.weight!r} is not an edge attribute; the file has {known}"
            )
        if name is None:
            return
        values = self.edge_data[name]
        is_guess = options.weight is None and name.lower() != "weight"
        if is_guess and all(_as_number(value, None) is None for value in values.values()):
            return
        empty = self._first_empty.get(name)
        if empty is not None and empty not in values and options.default_weight is None:
            raise self._edge_error(empty, "has an empty weight; fill it in, or pass default_weight=1")
        del self.edge_data[name]
        reason = "by its name" if options.weight is None else "as asked"
        self.file.decide("weight", _tokens.shown(name), reason)
        default = 1 if options.default_weight is None else options.default_weight
        records.weights = [
            self._weight(values[edge], edge) if edge in values else default
            for edge in range(len(self.sources))
        ]

    def _weight(self, value: Value, edge: int) -> Number:
        weight = _as_number(value, self._edge_lines[edge])
        if weight is None:
            raise self._edge_error(
                edge,
                f"has the weight {_tokens.shown(value)}, which is not a number; correct it, "
                "or pass weight= with another attribute, or weight=False",
            )
        return weight

    def _labels(self, ids: list[Label], label_from: tuple[str, ...]) -> list[Label]:
        for wanted in label_from:
            name = _find(self.vertex_data, (wanted,))
            if name is None:
                continue
            labels = [self.vertex_data[name].get(vertex) for vertex in range(len(ids))]
            if all(map(_can_label, labels)) and len(set(labels)) == len(ids):
                del self.vertex_data[name]
                if ids != labels and not _are_serial_numbers(ids):
                    self.vertex_data.setdefault("id", dict(enumerate(ids)))
                return labels
        return ids

    def _undeclared_vertex(self) -> FormatError:
        edge, end = next(
            (edge, end)
            for edge, ends in enumerate(zip(self.sources, self.targets))
            for end in ends
            if end not in self.position
        )
        return self._edge_error(edge, f"ends at {_tokens.shown(end)}, which is not a declared vertex")

    def _edge_error(self, edge: int, fault: str) -> FormatError:
        ends = f"from {_tokens.shown(self.sources[edge])} to {_tokens.shown(self.targets[edge])}"
        return FormatError(f"edge {edge}, {ends}, {fault}", self._edge_lines[edge])


def store(columns: dict[str, dict[int, Value]], key: int, attributes: dict[str, Value]) -> None:
    for name, value in attributes.items():
        if value is not None:
            columns.setdefault(name, {})[key] = value


def type_columns(columns: MutableMapping[str, dict[Label, Value]]) -> None:
    """Turn the columns of an untyped format into numbers, where they hold nothing else."""
    for name, texts in columns.items():
        columns[name] = dict(zip(texts, _tokens.column(list(texts.values()))))


def text_ids(document: Document, note: str | None) -> list[Label]:
    """The ids of a format that has only text. They become integers if all are, unless `note` is `TEXT_IDS`."""
    ids = list(document.position)
    return ids if note == _tokens.TEXT_IDS else _tokens.labels(ids)


def _find(columns: Collection[str], wanted: tuple[str | int, ...]) -> str | None:
    """The column with the first of the `wanted` names that occurs. Case is ignored if there is no exact match."""
    for name in wanted:
        if name in columns:
            return str(name)
        for other in columns:
            if other.lower() == str(name).lower():
                return other
    return None


def _as_number(value: Value, line: int | None) -> Number | None:
    if isinstance(value, str):
        return _tokens.number(value.strip(), line)
    return value if type(value) in (int, float) and value == value else None


def _can_label(value: Value) -> bool:
    return type(value) in (str, int, float) and value == value


def _are_serial_numbers(ids: list[Label]) -> bool:
    """Whether the ids are just 0, 1, ... or 1, 2, ... or n0, n1, ..., and so not worth keeping."""
    if all(isinstance(vertex_id, str) and re.fullmatch("n[0-9]{1,9}", vertex_id) for vertex_id in ids):
        ids = [int(vertex_id[1:]) for vertex_id in ids]
    return any(ids == list(range(first, first + len(ids))) for first in (0, 1))
