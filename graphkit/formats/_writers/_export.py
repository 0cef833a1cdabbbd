"""A graph as the writers see it, and the account of what a format would lose of it."""

from __future__ import annotations

import re
from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from functools import cached_property
from math import inf
from typing import Any, Literal

from graphkit._core.aliases import Label, Number
from graphkit._rows import pack
from graphkit.errors import FormatError, InvalidValueError
from graphkit.formats import _tokens
from graphkit.graphs import FlowNetwork
from graphkit.protocol import Graph

Columns = dict[str, dict[int, Any]]  # Users' values, by name and then by the position of a vertex or an edge.
Kind = Literal["edge_data", "vertex_data"]

SURROGATES = "\ud800-\udfff"  # No file can hold these.


class Export:
    """A graph in which every vertex and edge is known by its position, in the columns and the flow data too.

    A writer calls `refuse` for a loss that changes the network, and `warn` for any other.
    """

    def __init__(self, graph: Graph[Label], title: str) -> None:
        if not isinstance(graph, Graph):
            raise InvalidValueError(f"write takes a graph and then a file, not {type(graph)}")
        packed = pack(graph)
        self.title = title
        self.directed = bool(graph.directed)
        self.labels: list[Label] = list(packed.labels)
        self.sources: Sequence[int] = packed.ends[0::2]
        self.targets: Sequence[int] = packed.ends[1::2]
        self.weights: list[Number] = list(packed.weights())
        self.weighted = any(weight != 1 for weight in self.weights)
        self.edge_data = _by_position(getattr(graph, "edge_data", {}), packed.ids)
        self.vertex_data = _by_position(getattr(graph, "vertex_data", {}), self.labels)
        self.is_flow = isinstance(graph, FlowNetwork)
        self.terminals: dict[str, int] = {}
        self.supply: dict[int, Number] = {}
        if isinstance(graph, FlowNetwork):
            self._take_flow(graph)
        self._warnings: list[str] = []
        self._refusals: list[str] = []

    def _take_flow(self, network: FlowNetwork[Label]) -> None:
        position = {label: index for index, label in enumerate(self.labels)}
        ends = {"source": network.source, "sink": network.sink}
        self.terminals = {role: position[end] for role, end in ends.items() if end is not None}
        self.supply = {position[label]: amount for label, amount in network.supply.items()}
        for name in ("cost", "lower"):
            if not any(self.edge_data.get(name, {}).values()):
                self.edge_data.pop(name, None)

    def warn(self, loss: str) -> None:
        self._warnings.append(f"{self.title} {loss}")

    def refuse(self, loss: str) -> None:
        self._refusals.append(f"{self.title} {loss}")

    def losses(self, lossy: bool) -> list[str]:
        """Everything to warn of; raises if the network would change and that is not allowed."""
        refusals = list(dict.fromkeys(self._refusals))
        if refusals and not lossy:
            raise FormatError(
                f"{'; '.join(refusals)}; choose another format, or pass lossy=True to write anyway"
            )
        return refusals + list(dict.fromkeys(self._warnings))

    def drop_all_but(
        self,
        *,
        edge_data: Collection[str] = (),
        vertex_data: Collection[str] = (),
        terminals: bool = False,
        supply: bool = False,
    ) -> None:
        """Declare what the format holds besides vertices, edges and weights, and warn that the rest is left out."""
        for kind, columns, held in (
            ("edge_data", self.edge_data, edge_data),
            ("vertex_data", self.vertex_data, vertex_data),
        ):
            if lost := [repr(name) for name in columns if name not in held]:
                self.warn(f"leaves out {kind} {', '.join(lost)}")
        if self.terminals and not terminals:
            self.warn(f"leaves out which vertex is the {' and the '.join(self.terminals)}")
        if self.supply and not supply:
            self.warn("leaves out the supplies")

    def drop_isolated_vertices(self) -> None:
        """For a format that has only edges. The vertices that go then take no part in how labels are spelled."""
        used = {*self.sources, *self.targets}
        if lone := [label for vertex, label in enumerate(self.labels) if vertex not in used]:
            self.warn(f"leaves out vertices without edges ({len(lone)}, such as {_tokens.shown(lone[0])})")
            position = {vertex: index for index, vertex in enumerate(sorted(used))}
            self.labels = [self.labels[vertex] for vertex in position]
            self.sources = [position[vertex] for vertex in self.sources]
            self.targets = [position[vertex] for vertex in self.targets]

    @property
    def needs_weights(self) -> bool:
        """Whether to write the weights. Even 1s are needed if a reader might take another column for them."""
        return self.weighted or bool(self.edge_data)

    def has_parallel_edges(self) -> bool:
        pairs = zip(self.sources, self.targets)
        distinct = set(pairs) if self.directed else set(map(frozenset, pairs))
        return len(distinct) < len(self.sources)

    @cached_property
    def numbers(self) -> Sequence[int]:
        """Each vertex's number, for a format that has only the numbers from 1 up."""
        labels, n = self.labels, len(self.labels)
        if all(type(label) is int for label in labels):
            first = min(labels, default=1)
            if first == 1 and max(labels, default=0) == n:
                return labels
            if first == 0 and max(labels) == n - 1:
                self.warn("numbers the vertices from 1: each label is written 1 higher")
                return [label + 1 for label in labels]
        self.warn(f"holds no labels: the vertices are numbered 1 to {n} in their order")
        return range(1, n + 1)

    def label_texts(self, unfit: str = f"[{SURROGATES}]") -> list[str]:
        """Distinct texts for the labels, in none of which the pattern `unfit` is found."""
        kinds = set(map(type, self.labels))
        spellings: Iterable[Callable[[Label], str]] = (text_of, ascii)
        for spell in spellings:
            texts = list(map(spell, self.labels))
            if len(set(texts)) < len(texts) or any(map(re.compile(unfit).search, texts)):
                continue
            if spell is ascii:
                self.warn("cannot hold these labels as they are: each is written as its repr")
            elif kinds != {int} and texts != self.labels:
                odd = next(label for label in self.labels if not isinstance(label, str))
                self.warn(f"holds labels such as {_tokens.shown(odd)} only as text")
            return texts
        return list(map(str, self.numbers))

    def label_note(self, texts: list[str], *, has_names: bool = False) -> str | None:
        """The comment, if any, that `read` needs to restore the labels from `texts`.

        `has_names` means that the format's reader would otherwise prefer a column called "name" or "label".
        """
        if _tokens.labels(texts) != texts and not all(type(label) is int for label in self.labels):
            return _tokens.TEXT_IDS
        names = has_names and {"name", "label"} & {name.lower() for name in self.vertex_data}
        return _tokens.PLAIN_IDS if names else None

    def weight_texts(self) -> list[str]:
        return self.number_texts(self.weights)

    def number_texts(self, values: Sequence[Number]) -> list[str]:
        return [
            repr(value)
            if type(value) is float or (type(value) is int and -(2**63) < value < 2**63)
            else self._exact_text(value)
            for value in values
        ]

    def _exact_text(self, value: Number) -> str:
        """A huge integer, a `Fraction` or a `Decimal`."""
        from decimal import Decimal
        from fractions import Fraction

        if value in (inf, -inf):
            return repr(float(value))
        if value == int(value):
            return _tokens.integer_text(int(value))
        if abs(value) >= 2**53:
            self.refuse("rounds huge fractions to integers")
            return _tokens.integer_text(round(value))
        text = str(value) if isinstance(value, Decimal) else repr(float(value))
        if Fraction(float(value)) == Fraction(value):
            return repr(float(value))
        if Fraction(Decimal(text)) == Fraction(value):
            self.warn("holds exact decimals, but `read` gives them back as the nearest floats")
        else:
            self.refuse("rounds fractions that have no short decimal form")
        return text

    def columns(self, kind: Kind, *, reserved: str = "", unfit: str = f"[{SURROGATES}]") -> Columns:
        """The "edge_data" or "vertex_data", under names that the format allows."""
        columns = self.edge_data if kind == "edge_data" else self.vertex_data
        renamed: Columns = {}
        for name, values in columns.items():
            allowed = re.sub(unfit, "x", str(name)) or "x"
            while allowed.lower() in reserved.split() or allowed in renamed:
                allowed += "2"
            if allowed != name:
                self.warn(f"has {kind} {name!r} under the name {allowed!r}")
            renamed[allowed] = values
        return renamed

    def value_texts(
        self,
        name: str,
        values: Mapping[int, object],
        *,
        read_back: Callable[[list[str]], Sequence[object]] = _tokens.column,
        unfit: str = f"[{SURROGATES}]",
    ) -> dict[int, str]:
        """A column as text, with a warning if `read_back` does not restore it."""
        texts = [re.sub(unfit, "\ufffd", text_of(value)) for value in values.values()]
        for value, back in zip(values.values(), read_back(texts)):
            if not isinstance(value, (str, int, float)) or value != back:
                self.warn(
                    f"changes the values of {name!r}: "
                    f"{_tokens.shown(value)} comes back as {_tokens.shown(back)}"
                )
                break
        return dict(zip(values, texts))


def text_of(value: object) -> str:
    if isinstance(value, str):
        return str.__str__(value)
    return _tokens.integer_text(value) if type(value) is int else str(value)


def _by_position(columns: Mapping[str, Mapping[Label, object]], keys: Iterable[Label]) -> Columns:
    position = {key: index for index, key in enumerate(keys)} if columns else {}
    return {
        name: {position[key]: _plain(value) for key, value in values.items() if value is not None}
        for name, values in columns.items()
    }


def _plain(value: Any) -> Any:
    """A NumPy scalar as the Python value that it stands for."""
    return value.item() if getattr(value, "shape", None) == () else value
