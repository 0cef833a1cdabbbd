"""Reading an edge table from Parquet, through pyarrow."""

from __future__ import annotations

import re
from array import array
from collections.abc import Sequence
from typing import Any

from graphkit._core.aliases import Label
from graphkit._core.extras import require
from graphkit.errors import FormatError, GraphError
from graphkit.formats import _bounds, _tokens
from graphkit.formats._input._file import Input
from graphkit.formats._readers._records import Records, Value
from graphkit.formats._readers._tables import _typed
from graphkit.formats._readers._tables._table import SAMPLE_ROWS

_INDEX = "__index_level_0__"  # pandas's name for an index that has none


def read(file: Input) -> Records:
    arrow, parquet = require("pyarrow", "parquet"), require("pyarrow.parquet", "parquet")
    try:
        metadata = parquet.read_metadata(arrow.BufferReader(file.data))
        groups = [metadata.row_group(at) for at in range(metadata.num_row_groups)]
        # A run of equal values compresses to almost nothing, so each value counts as at least one byte. The columns'
        # own metadata would be more exact, but pyarrow aborts the process if that is damaged.
        unpacked = sum(max(group.total_byte_size, group.num_rows * group.num_columns) for group in groups)
        _bounds.check_unpacked(unpacked, len(file.data))
        # As a dictionary, a long text that is in every row is held once.
        fields = metadata.schema.to_arrow_schema()
        texts = [
            field.name
            for field in fields
            if re.fullmatch("(large_)?(string|binary)(_view)?", str(field.type))
        ]
        table = parquet.ParquetFile(arrow.BufferReader(file.data), read_dictionary=texts).read(
            use_threads=False
        )
        table.validate(full=True)
        records = _typed.read(_Arrow(arrow, table), file)
    except (GraphError, MemoryError):
        raise
    except (arrow.ArrowException, OSError, ValueError, OverflowError) as error:
        raise FormatError(f"the file is not readable Parquet ({_tokens.cause(error)})") from None
    note = _tokens.note((table.schema.metadata or {}).get(b"note", b"").decode(errors="replace"))
    if note in (_tokens.DIRECTED, _tokens.UNDIRECTED):
        is_directed = note == _tokens.DIRECTED
        records.set_directions(() if is_directed else range(len(records.sources)), is_directed)
    return records


class _Arrow(_typed.Columns):
    def __init__(self, arrow: Any, table: Any) -> None:
        self._arrow = arrow
        kept = [at for at, name in enumerate(table.column_names) if name != _INDEX]
        self.height = table.num_rows
        if _INDEX in table.column_names and self.height <= _bounds.MAX_COLUMNS:
            self.index = table.column(table.column_names.index(_INDEX)).to_pylist()
        self.names = [table.column_names[at] for at in kept]
        self._columns = [table.column(at).combine_chunks() for at in kept]

    def top(self, at: int) -> Sequence[Value]:
        return self._list(self._columns[at][:SAMPLE_ROWS])

    def values(self, at: int) -> Sequence[Value]:
        column, types = self._columns[at], self._arrow.types
        if not column.null_count and len(column):
            if types.is_signed_integer(column.type):
                return _as_array(column.cast("int64"), "q")
            if types.is_floating(column.type) and not column.cast("float64").is_nan().true_count:
                return _as_array(column.cast("float64"), "d")
        return self._list(column)

    def _list(self, column: Any) -> list[Value]:
        if not self._arrow.types.is_dictionary(column.type):
            return column.to_pylist()  # type: ignore[no-any-return]
        values = [*column.dictionary.to_pylist(), None]
        return [
            values[code] for code in _as_array(column.indices.cast("int64").fill_null(len(values) - 1), "q")
        ]

    def edges(self, source: int, target: int) -> Records:
        sources, targets = self.values(source), self.values(target)
        if len({self._arrow.types.is_nested(self._columns[at].type) for at in (source, target)}) > 1:
            raise FormatError(
                "one end's column holds lists; explode it, so that each edge has a row of its own"
            )
        for name, ends in ((self.names[source], sources), (self.names[target], targets)):
            if isinstance(ends, list) and not set(map(type, ends)) <= {str, int}:
                ends[:] = [_label(end, name, row) for row, end in enumerate(ends, 1)]
        return Records(sources, targets)


def _as_array(column: Any, typecode: str) -> array[Any]:
    """A column of 64-bit numbers without gaps."""
    values = array(typecode)
    if len(column):
        values.frombytes(memoryview(column.buffers()[1]).cast("B")[8 * column.offset :][: 8 * len(column)])
    return values


def _label(value: Value, name: str, row: int) -> Label:
    label = tuple(value) if isinstance(value, list) else value
    parts = label if isinstance(label, tuple) else (label,)
    if label is None or label != label or any(isinstance(part, (list, dict)) for part in parts):
        raise FormatError(
            f"row {row}: the column {_tokens.shown(name)} has {_tokens.shown(value)} where a vertex belongs"
        )
    return label
