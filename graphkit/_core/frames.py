"""Handing columns and matrices to and from NumPy, SciPy and the data frames, with no value changed."""

from __future__ import annotations

from array import array
from collections.abc import Collection, Mapping
from typing import Any, NoReturn

from graphkit._core.aliases import Label, Number
from graphkit._core.extras import require
from graphkit.errors import InvalidValueError

Frame = Any
"""A pandas `DataFrame`."""


class NoArray:
    """A base for mappings that are not dicts, which pandas and NumPy would silently read as lists of keys."""

    def __array__(self, *_: object, **__: object) -> NoReturn:
        raise InvalidValueError(
            "this is a mapping: use dict() of it, or of each column; or a result's to_pandas()"
        )


def numpy_column(values: Collection[object]) -> Any:
    """A column as a NumPy array that changes no value: of objects, if need be."""
    numpy = require("numpy", "numpy")
    if isinstance(values, range):
        return numpy.arange(values.start, values.stop, values.step)
    if isinstance(values, array):
        return numpy.array(values)
    column = numpy.fromiter(values, object, len(values))
    kinds = set(map(type, column))
    if kinds <= {int, float}:
        try:
            narrow = column.astype(float if float in kinds else "int64")
        except OverflowError:
            return column
        return narrow if (narrow.astype(object) == column).all() else column
    return column


def label_column(labels: Collection[Label]) -> Any:
    """As `numpy_column`, for labels: mixed types stay objects, so that 1 does not become 1.0."""
    if isinstance(labels, (range, array)) or len(set(map(type, labels))) < 2:
        return numpy_column(labels)
    return require("numpy", "numpy").fromiter(labels, object, len(labels))


def label_index(labels: Collection[Label], name: str) -> Any:
    """A pandas index. Tuples of one length make a `MultiIndex`, so that `loc` finds them."""
    pandas = require("pandas", "pandas")
    if set(map(type, labels)) == {tuple} and len(lengths := set(map(len, labels))) == 1 and min(lengths) > 1:
        return pandas.MultiIndex.from_tuples(list(labels))
    return pandas.Index(label_column(labels), name=name, tupleize_cols=False)


def is_frame(value: object) -> bool:
    """Whether it is a `DataFrame` of pandas or of Polars."""
    return hasattr(type(value), "iterrows") or hasattr(type(value), "get_column")


def labelled_matrix(table: Frame, if_empty: str) -> tuple[Any, list[Label] | None, list[Label]]:
    """A frame as a NumPy matrix, with the labels of its rows, if it has any, and those of its columns.

    The rows' labels are a pandas index other than 0, 1, 2, ..., or else a first column of text or of ids.
    """
    numpy, is_pandas = require("numpy", "numpy"), hasattr(type(table), "iterrows")
    names, height = list(table.columns), len(table)
    columns = [column for _, column in table.items()] if is_pandas else table.get_columns()
    rows = table.index.tolist() if is_pandas else None
    rows = None if rows == list(range(height)) else rows
    has_ids = bool(names) and str(names[0]).lower().replace("_", " ").split()[-1:] == ["id"]
    if rows is None and columns and height and (has_ids or isinstance(columns[0].to_list()[0], str)):
        rows, names = columns.pop(0).to_list(), names[1:]
    for labels, what in ((rows or [], "rows"), (names, "columns")):
        if len(set(labels)) < len(labels):
            twice = next(label for label in labels if labels.count(label) > 1)
            raise InvalidValueError(f"two {what} of the frame have the label {twice!r}; rename one")
    arrays = []
    for name, column in zip(names, columns):
        is_wide = not is_pandas and "128" in str(column.dtype)
        values = numpy.array(column.to_list(), object) if is_wide else column.to_numpy()
        empty = column.isna().to_numpy() if is_pandas else column.is_null().to_numpy() | (values != values)
        for at in empty.nonzero()[0][:1].tolist():
            raise InvalidValueError(
                f"the frame's cell [{rows[at] if rows else at!r}, {name!r}] is empty; {if_empty}"
            )
        arrays.append(values)
    # Beside floats, NumPy would round large integers.
    types = {values.dtype for values in arrays}
    common = numpy.result_type(*types) if len({dtype.kind for dtype in types}) == 1 else object
    matrix = numpy.empty((len(arrays), height), common)
    for at, values in enumerate(arrays):
        matrix[at] = values
    return matrix.T, rows, names


def stored_entries(matrix: Any) -> tuple[Any, Any, Any]:
    """The rows, columns and values of a SciPy sparse matrix. Zeros that only pad a BSR block are left out."""
    entries = matrix.tocoo()
    if matrix.format == "bsr" and matrix.blocksize != (1, 1):
        kept = entries.data != 0
        return entries.row[kept], entries.col[kept], entries.data[kept]
    return entries.row, entries.col, entries.data


def frame(
    index: Any, labels: Mapping[str, Collection[Label]], numbers: Mapping[str, Collection[Number]]
) -> Frame:
    """A pandas frame under an index, with the columns of `labels` followed by those of `numbers`."""
    pandas = require("pandas", "pandas")
    columns = {name: label_column(values) for name, values in labels.items()}
    columns.update((name, numpy_column(values)) for name, values in numbers.items())
    # Given objects, pandas would turn a missing text into NaN, and dates into its own timestamps.
    keep = {
        name: values.dtype == object and set(map(type, values)) != {str} for name, values in columns.items()
    }
    table = pandas.DataFrame(
        {name: pandas.Series(x, dtype=object if keep[name] else None) for name, x in columns.items()}
    )
    table.index = index
    return table


def edge_frame(
    ids: Collection[int],
    sources: Collection[Label],
    targets: Collection[Label],
    **numbers: Collection[Number],
) -> Frame:
    """A row for each edge, under its id."""
    index = require("pandas", "pandas").Index(numpy_column(ids), name="edge")
    return frame(index, {"source": sources, "target": targets}, numbers)
