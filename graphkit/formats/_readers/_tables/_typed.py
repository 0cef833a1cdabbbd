"""Edge tables whose values have types already, as those of Parquet and JSON do."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from decimal import Decimal

from graphkit._core.aliases import Column, Label
from graphkit.errors import FormatError
from graphkit.formats import _tokens
from graphkit.formats._input._file import Input
from graphkit.formats._readers._records import Records, Value
from graphkit.formats._readers._tables import _edges, _layout, _names, _roles
from graphkit.formats._readers._tables._cells import Texts
from graphkit.formats._readers._tables._roles import Roles
from graphkit.formats._readers._tables._table import SAMPLE_ROWS, ListedTable


class Columns:
    """A table's columns by position. `None` is no value."""

    names: list[str]
    height: int
    index: Sequence[Value] | None = None  # A frame's labels of its rows.

    def top(self, at: int) -> Sequence[Value]:
        """The first `SAMPLE_ROWS` values of a column."""
        raise NotImplementedError

    def values(self, at: int) -> Sequence[Value]:
        """All the values of a column. They come as an `array` only if all are valid weights."""
        raise NotImplementedError

    def edges(self, source: int, target: int) -> Records:
        raise NotImplementedError


class Listed(Columns):
    """Columns held in lists. `as_label(value, owner)` makes a label, and names the `owner` in any error."""

    def __init__(self, columns: dict[str, list[Value]], as_label: Callable[[Value, str], Label]) -> None:
        self.names, self._columns, self._as_label = list(columns), list(columns.values()), as_label
        self.height = max(map(len, self._columns), default=0)

    def top(self, at: int) -> Sequence[Value]:
        return self._columns[at][:SAMPLE_ROWS]

    def values(self, at: int) -> Sequence[Value]:
        return self._columns[at]

    def edges(self, source: int, target: int) -> Records:
        ends = [
            [
                end if type(end) in (str, int) else self._as_label(end, f"edge {at}")
                for at, end in enumerate(column)
            ]
            for column in (self._columns[source], self._columns[target])
        ]
        return Records(ends[0], ends[1])


def as_text(value: Value) -> str:
    """A value as a text table would have it."""
    if value is None or value != value:
        return ""
    return _tokens.integer_text(value) if type(value) is int else str(value)


def read(
    columns: Columns, file: Input, *, has_header: bool = True, weight_from: tuple[str, ...] = ("weight",)
) -> Records:
    if has_header and (matrix := _read_as_matrix(columns, file)):
        return matrix
    tops = [list(map(as_text, columns.top(at))) for at in range(len(columns.names))]
    sample = [(row, list(cells)) for row, cells in enumerate(zip(*tops), 1)]
    roles = _roles.assign(columns.names if has_header else None, sample, file, weight_from)
    file.decisions.setdefault("table", "an edge list (no other layout fits)")
    file.decide(
        "header",
        *(("the names of the columns", "by its format") if has_header else ("none", "it has no names")),
    )
    records = columns.edges(roles.source, roles.target)
    records.direction_is_assumed = True
    if roles.weight.column is not None and roles.weight.column < len(columns.names):
        records.weights = _weights(columns.values(roles.weight.column), roles, file)
    rest = [at for at in _edges.data_columns(records, roles, file) if at < len(columns.names)]
    _edges.add_data(records, {roles.names[at]: columns.values(at) for at in rest}, roles)
    return records


def _read_as_matrix(columns: Columns, file: Input) -> Records | None:
    """The graph, if the table is a matrix that a frame saved. That is judged and read as its text would be."""
    is_squarish = columns.height <= 4 * len(columns.names) and not _names.usual_ends(columns.names)
    if file.options.table == "edges" or not (file.options.table or is_squarish):
        return None
    cells = [[name, *map(as_text, columns.values(at))] for at, name in enumerate(columns.names)]
    if columns.index is not None:
        cells.insert(0, ["", *map(as_text, columns.index)])
    table = ListedTable(file, [(line, list(row)) for line, row in enumerate(zip(*cells), 1)])
    table.layouts = ("edges", "matrix", "two-mode")
    return _layout.read_unless_edges(table)


def _weights(values: Sequence[Value], roles: Roles, file: Input) -> Column | None:
    """Numbers stay as they are. Anything else is judged as the text of a table's cell would be."""
    if not isinstance(values, list):
        return values  # type: ignore[return-value]
    if all(type(value) in (int, float, Decimal) and value == value for value in values):
        return values
    if not (roles.weight.is_guess or roles.weight.is_optional):
        values = [int(value) if type(value) is bool else value for value in values]
    texts = Texts()
    texts.extend(list(map(as_text, values)), range(1, len(values) + 1))
    said = len(file.notices)
    try:
        weights = _edges.text_weights(texts, roles, file)
    except FormatError as error:
        raise FormatError(str(error).replace("line", "row", 1)) from None
    file.notices[said:] = [notice.replace("line ", "row ", 1) for notice in file.notices[said:]]
    return weights and [value if type(value) is Decimal else weight for value, weight in zip(values, weights)]
