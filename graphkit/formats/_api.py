"""The public calls. They import the machinery on first use, to keep `import graphkit` fast."""

from __future__ import annotations

import warnings
from typing import TYPE_CHECKING

from graphkit.formats._warning import FormatWarning

if TYPE_CHECKING:
    from collections.abc import Callable
    from os import PathLike
    from typing import IO, Any

    from graphkit.backends._choice import BackendChoice
    from graphkit.protocol import Graph


def read(
    path_or_file: str | PathLike[str] | IO[Any],
    *,
    format: str | None = None,
    directed: bool | None = None,
    weight: str | int | None = None,
    on_duplicate: str = "keep",
    backend: BackendChoice = "hashlist",
    source: str | int | None = None,
    target: str | int | None = None,
    default_weight: float | None = None,
    encoding: str | None = None,
    delimiter: str | None = None,
    decimal: str | None = None,
    header: bool | None = None,
    sheet: str | None = None,
    table: str | None = None,
    progress: Callable[[int, int | None], object] | None = None,
) -> Any:
    r"""Read a graph from a path or an open file, plain or compressed with gzip, bzip2, xz or zip.

    Every record becomes an edge of a `MultiGraph`; a DIMACS flow file gives a `FlowNetwork`.
    O(n + V + E) time and space, for a file of n bytes.

    Args:
        path_or_file: A path, or a file that is open in text or binary mode.
        format: "csv", "tsv", "edgelist", "ncol", "adjlist", "xlsx", "parquet", "dimacs", "pace", "metis",
            "mtx", "pajek", "graphml", "gexf", "gml", "dot" or "json". By default the suffix or the
            content decides.
        directed: Overrides the file. With `True`, an edge that the file calls undirected
            becomes two arcs.
        weight: The column or attribute that holds the weights, or `False` for none.
        on_duplicate: Anything but "keep" gives a `WeightedGraph` that merges by this rule.
        backend: The storage of the new graph.
        source: A table's column of sources, by name or by position from 0.
        target: A table's column of targets, likewise.
        default_weight: The weight of an edge whose weight cell or attribute is missing.
        encoding: The text encoding, where the file does not mark it.
        delimiter: What separates a table's cells; " " stands for any run of blanks.
        decimal: The decimal mark of a table's numbers, "." or ",".
        header: Whether a table's first row names its columns.
        sheet: The sheet of a workbook.
        table: What a table holds: "edges", "counts" (edges after their counts), "adjacency" (each vertex
            and its neighbours), "matrix" or "two-mode" (a matrix whose rows and columns are different
            vertices). By default its names and contents decide.
        progress: Called now and then with the bytes done and the bytes in all, or `None`.

    Raises:
        FormatError: The file is malformed, cut off or ambiguous. Its `line` says where.
        InvalidValueError: An option is wrong, or does not apply to the format.
        LimitError: The file is past a limit, or does not fit in memory.

    >>> import io
    >>> roads = read(io.StringIO("From;To;km\nA;B;4,5\nB;C;1\n"))
    >>> roads.weight("A", "B")
    4.5
    """
    from graphkit.formats._reading import read_and_explain

    return read_and_explain(
        path_or_file,
        format=format,
        directed=directed,
        weight=weight,
        on_duplicate=on_duplicate,
        backend=backend,
        source=source,
        target=target,
        default_weight=default_weight,
        encoding=encoding,
        delimiter=delimiter,
        decimal=decimal,
        header=header,
        sheet=sheet,
        table=table,
        progress=progress,
    ).graph


def write(
    graph: Graph[Any],
    path_or_file: str | PathLike[str] | IO[Any],
    *,
    format: str | None = None,
    lossy: bool = False,
) -> None:
    """Write a graph to a path or an open file. A failed write leaves the old file whole.

    Labels, data columns and whatever else the format cannot hold each give a `FormatWarning`,
    before the file is touched. O(V + E) time and space.

    Args:
        graph: Any finite graph.
        path_or_file: A path, which may end in .gz, .bz2, .xz or .zip, or an open file.
        format: As in `read`, except "xlsx" and "adjlist". By default the suffix decides.
        lossy: Write, with a warning, even if an edge, a weight or a direction changes.

    Raises:
        FormatError: The file would describe another network, and `lossy` is not set.
        InvalidValueError: The format is unknown.

    >>> import sys
    >>> write(WeightedGraph([("A", "B", 4), ("B", "C", 1.5)]), sys.stdout, format="csv")
    source,target,weight
    A,B,4
    B,C,1.5
    """
    from graphkit.formats import _paths, _registry
    from graphkit.formats._writers import _export, _output

    suffix, compression = _paths.suffixes(path_or_file)
    title, writer = _registry.writer(format, suffix)
    export = _export.Export(graph, title)
    lines = writer(export)
    first = next(lines, None)  # A writer declares every loss before its first line.
    for loss in export.losses(lossy):
        warnings.warn(loss, FormatWarning, stacklevel=2)
    _output.save(first, lines, path_or_file, compression)
