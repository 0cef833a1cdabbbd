"""Adjacency matrices of NumPy and SciPy. Rows and columns follow the order of the vertices."""

from __future__ import annotations

import warnings
from typing import Any

from graphkit._core.aliases import Label
from graphkit._core.extras import require
from graphkit._core.frames import is_frame, labelled_matrix, numpy_column, stored_entries
from graphkit._rows import pack
from graphkit.backends._choice import BackendChoice
from graphkit.errors import InvalidValueError, LimitError
from graphkit.formats import FormatWarning
from graphkit.graphs import MultiGraph
from graphkit.graphs._data import adopt_labels
from graphkit.protocol import Graph, Weight


def _from_entries(
    shape: tuple[int, ...],
    rows: Any,
    columns: Any,
    weights: Any,
    directed: bool,
    backend: BackendChoice,
    *,
    is_mirrored: bool = True,
) -> MultiGraph[int]:
    for i in (weights != weights).nonzero()[0][:1]:
        raise InvalidValueError(f"the entry [{rows[i]}, {columns[i]}] is NaN, which cannot be a weight")
    if is_mirrored and not directed:
        numpy = require("numpy", "numpy")
        one, other = numpy.lexsort((columns, rows)), numpy.lexsort((rows, columns))
        pairs = (rows[one], columns[other]), (columns[one], rows[other]), (weights[one], weights[other])
        if not all(numpy.array_equal(*pair) for pair in pairs):
            raise InvalidValueError("the matrix is not symmetric; pass directed=True")
        upper = rows <= columns
        rows, columns, weights = rows[upper], columns[upper], weights[upper]
    weights = weights.astype(int) if weights.dtype == bool else weights
    return MultiGraph.from_arrays(
        rows, columns, weights, vertices=shape[0], directed=directed, backend=backend
    )


def _check_square(shape: tuple[int, ...]) -> None:
    if len(shape) != 2 or shape[0] != shape[1]:
        raise InvalidValueError(f"an adjacency matrix must be square, not of shape {shape}")


def from_numpy(matrix: Any, *, directed: bool = True, backend: BackendChoice = "hashlist") -> MultiGraph[Any]:
    """A graph from a square matrix, in which 0 is no edge. O(V²).

    In a masked array, every number that is not masked is an edge, even a 0, but `False` never is. A frame of pandas
    or Polars keeps its labels, and each cell is an edge from its row's label to its column's.

    Args:
        matrix: The weight from each row's vertex to each column's.

    >>> list(from_numpy([[0, 3], [0, 0]]).edges())
    [Edge(source=0, target=1, weight=3, id=0)]
    """
    numpy = require("numpy", "numpy")
    if hasattr(matrix, "tocoo"):
        raise InvalidValueError("this matrix is sparse; use from_scipy")
    if isinstance(matrix, dict):
        raise InvalidValueError("this is a dict; use from_dict")
    if is_frame(matrix):
        return _from_frame(matrix, directed, backend)
    present = ~numpy.ma.getmaskarray(matrix) if isinstance(matrix, numpy.ma.MaskedArray) else None
    # Left to itself, NumPy would round large integers in lists to floats.
    matrix = numpy.asarray(matrix, None if hasattr(matrix, "__array__") else object)
    _check_square(matrix.shape)
    if present is None or matrix.dtype == bool:
        present = (matrix != 0) & (True if present is None else present)
    rows, columns = present.nonzero()
    return _from_entries(matrix.shape, rows, columns, matrix[rows, columns], directed, backend)


def _from_frame(frame: Any, directed: bool, backend: BackendChoice) -> MultiGraph[Any]:
    if list(frame.columns)[:2] == ["source", "target"] and "source" not in getattr(frame, "index", ()):
        raise InvalidValueError("this frame has a row for each edge; use from_pandas or from_polars")
    matrix, row_labels, column_labels = labelled_matrix(frame, "fill it with 0 for no edge")
    labels, places = _vertices_of_frame(row_labels, column_labels, len(matrix))
    rows, columns = (matrix != 0).nonzero()
    targets = require("numpy", "numpy").array(places, "int64")[columns]
    is_two_mode = len(labels) == sum(matrix.shape)
    if is_two_mode and len(matrix) == len(places) > 0:
        advice = "pass its to_numpy() if they are the same vertices, in the same order"
        warnings.warn(
            f"the frame's rows and columns have different labels; {advice}", FormatWarning, stacklevel=3
        )
    entries = (len(labels),), rows, targets, matrix[rows, columns]
    graph = _from_entries(*entries, directed, backend, is_mirrored=not is_two_mode)
    adopt_labels(graph, labels)
    return graph


def _vertices_of_frame(
    rows: list[Label] | None, columns: list[Label], height: int
) -> tuple[list[Label], list[int]]:
    """The labels of the vertices, those of the rows first, and the position among them of each column's."""
    numbers = list(range(height))
    if rows is None:
        rows = columns if len(columns) == height and set(columns) != set(numbers) else numbers
    if columns == numbers and set(rows) != set(numbers):
        columns = rows
    by_text = dict(zip(map(str, rows), rows))  # The header of a CSV file is text, even if its index is not.
    position = dict(zip(rows, numbers))
    known = [label if label in position else by_text.get(label, label) for label in columns]
    places = [position.setdefault(label, len(position)) for label in known]
    return list(position), places


def from_scipy(matrix: Any, *, directed: bool = True, backend: BackendChoice = "hashlist") -> MultiGraph[int]:
    """A graph with an edge for each stored entry of a sparse matrix.

    A stored 0 is an edge too, except in a BSR matrix, which pads its blocks with zeros.
    O(V + E), or O(V + E log E) if undirected, to check that the matrix is symmetric.

    Args:
        matrix: The weight from each row's vertex to each column's.

    >>> from_scipy(to_scipy(WeightedGraph([(0, 1, 0)]))).edge_count
    1
    """
    if not require("scipy.sparse", "scipy").issparse(matrix):
        raise InvalidValueError(f"a {type(matrix).__name__} is not a sparse matrix; try from_numpy")
    _check_square(matrix.shape)
    return _from_entries(matrix.shape, *stored_entries(matrix), directed, backend)


def _entries(graph: Graph[Any], weight: Weight) -> tuple[int, Any, Any, Any]:
    """The number of rows, and NumPy arrays of the row, the column and the value of each entry."""
    numpy, packed = require("numpy", "numpy"), pack(graph)
    arcs = packed.rows()
    first, targets, edges = map(numpy.array, (arcs.first, arcs.targets, arcs.edges))
    size = packed.vertex_count
    rows = numpy.repeat(numpy.arange(size), numpy.diff(first))
    if not numpy.diff(numpy.sort(rows * size + targets)).all():
        raise InvalidValueError("a matrix cannot hold parallel edges; merge them in a WeightedGraph first")
    return size, rows, targets, numpy_column(packed.weights(weight))[edges]


def to_numpy(graph: Graph[Any], *, weight: Weight = None) -> Any:
    """The adjacency matrix, with 0 for no edge. It refuses parallel edges and edges of weight 0. O(V²).

    >>> to_numpy(WeightedGraph([("a", "b", 3)])).tolist()
    [[0, 3], [0, 0]]
    """
    size, rows, columns, weights = _entries(graph, weight)
    if (weights == 0).any():
        raise InvalidValueError("a dense matrix would lose the edges of weight 0; use to_scipy")
    try:
        matrix = require("numpy", "numpy").zeros((size, size), weights.dtype)
    except MemoryError:
        raise LimitError(f"a dense matrix of {size:,} rows does not fit in memory; use to_scipy") from None
    matrix[rows, columns] = weights
    return matrix


def to_scipy(graph: Graph[Any], *, weight: Weight = None) -> Any:
    """A `csr_array` with an entry for each edge. It refuses parallel edges and weights past 64 bits.

    O(V + E log E).

    >>> to_scipy(SimpleGraph([(0, 1)], directed=False)).nnz
    2
    """
    sparse = require("scipy.sparse", "scipy")
    size, rows, columns, weights = _entries(graph, weight)
    if weights.dtype == object:
        raise InvalidValueError(
            "SciPy would round these weights; pass weight=lambda edge: float(edge.weight)"
        )
    return sparse.csr_array((weights, (rows.astype("int32"), columns)), shape=(size, size))
