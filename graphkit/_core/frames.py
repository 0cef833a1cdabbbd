"""Handing columns to NumPy and pandas with no value changed, and keeping them from misreading a mapping."""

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
    """For a mapping that is not a dict. pandas and NumPy would take it for the list of its keys, in silence."""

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
    """The same for labels, where 1 must not become 1.0."""
    if isinstance(labels, (range, array)) or len(set(map(type, labels))) < 2:
        return numpy_column(labels)
    return require("numpy", "numpy").fromiter(labels, object, len(labels))


def label_index(labels: Collection[Label], name: str) -> Any:
    """A pandas index. Tuples of one length make a `MultiIndex`, so that `loc` finds them."""
    pandas = require("pandas", "pandas")
    if set(map(type, labels)) == {tuple} and len(lengths := set(map(len, labels))) == 1 and min(lengths) > 1:
        return pandas.MultiIndex.from_tuples(list(labels))
    return pandas.Index(label_column(labels), name=name, tupleize_cols=False)


def frame(
    index: Any, labels: Mapping[str, Collection[Label]], numbers: Mapping[str, Collection[Number]]
) -> Frame:
    """Columns of labels, and then of numbers."""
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
