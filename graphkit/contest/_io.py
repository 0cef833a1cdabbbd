"""Reading a judge's input and writing its output, quickly on both CPython and PyPy."""

from __future__ import annotations

import sys
from array import array
from collections.abc import Iterable
from typing import IO, Any, Protocol, cast

from graphkit._core.aliases import Column, Columns, Label
from graphkit.errors import FormatError, InvalidValueError
from graphkit.protocol import Edge


class _EdgeList(Protocol):
    """A graph that knows its size and can list its edges, as the built-in ones can."""

    def __len__(self) -> int: ...

    def vertices(self) -> Iterable[Label]: ...

    def edges(self) -> Iterable[Edge[Label]]: ...


class Reader:
    """The words and integers of standard input, or of a file, whatever white space lies between them.

    It reads everything at once, so it does not suit interactive problems. Each call takes time in
    proportion to what it returns.

    Args:
        file: An open file, of text or of bytes. By default, standard input.

    Raises:
        FormatError: The input ends too soon, or has something else where an integer is asked for.

    >>> from io import StringIO
    >>> from graphkit.contest import Reader
    >>> read = Reader(StringIO("3 2  1 2 40  2 3 50"))
    >>> n, m = read.integers(2)
    >>> list(HashList.from_arrays(*read.edges(m, weighted=True, base=1), vertices=n).out_edges(1))
    [Edge(source=1, target=2, weight=50, id=1)]
    """

    def __init__(self, file: IO[Any] | None = None) -> None:
        stream = file or cast("IO[Any]", getattr(sys.stdin, "buffer", sys.stdin))
        data = stream.read()
        if data[:2] in (b"\xff\xfe", b"\xfe\xff"):
            data = data.decode("utf-16", "replace")
        self._data = (data.encode() if isinstance(data, str) else data).removeprefix(b"\xef\xbb\xbf")
        self._words: list[bytes] = []
        self._split = self._at = 0  # how far `_data` has been split, and how many of `_words` are taken

    def _take(self, most: int) -> list[bytes]:
        """From one to `most` words. Splitting a few lines at a time keeps them in the processor's cache."""
        while self._at >= len(self._words):
            data, start = self._data, self._split
            if start == len(data):
                raise FormatError("the input ends too soon")
            self._split = data.find(b"\n", start + 16384) + 1 or len(data)
            self._words, self._at = data[start : self._split].split(), 0
        self._at += most
        return self._words[self._at - most : self._at]

    def _some_integers(self, most: int) -> list[int]:
        words = self._take(most)
        try:
            return list(map(int, words))
        except ValueError as error:
            raise FormatError(f"the input should have an integer: {error}") from None

    def word(self) -> str:
        """The next word, which must be UTF-8."""
        [word] = self._take(1)
        try:
            return word.decode()
        except ValueError:
            raise FormatError(f"the input's {word!r} is not UTF-8") from None

    def integer(self) -> int:
        """The next integer."""
        return self._some_integers(1)[0]

    def integers(self, count: int) -> list[int]:
        """The next `count` integers."""
        return cast("list[int]", self._fill([0], count))

    def _fill(self, zero: Column, count: int) -> Column:
        """The next integers, in a list or an array like `zero`. One that overflows an array makes it a list."""
        if not 0 <= count <= len(self._data):
            raise FormatError(f"the input does not hold {count} integers")
        values, done = zero * count, 0
        while done < count:
            piece = self._some_integers(count - done)
            try:
                values[done : done + len(piece)] = piece if type(values) is list else array("q", piece)  # type: ignore[assignment]
            except OverflowError:
                values = [*values[:done], *piece, *values[done + len(piece) :]]
            done += len(piece)
        return values

    def columns(self, rows: int, width: int) -> list[Column]:
        """The next `rows` rows of `width` integers, by column: arrays, or lists if a value passes 64 bits."""
        values = self._fill(array("q", [0]), rows * width)
        return Columns(values[i::width] for i in range(width))

    def edges(self, count: int, *, weighted: bool = False, base: int = 0) -> list[Column]:
        """The next `count` rows `u v` or `u v weight`, as the columns that `from_arrays` takes.

        `base` is the input's number for the first vertex. The vertices that come back count from 0.
        """
        if base not in (0, 1):
            raise InvalidValueError(f"base must be 0 or 1, not {base!r}")
        columns = self.columns(count, 3 if weighted else 2)
        if base:
            columns[:2] = [[u - 1 for u in column] for column in columns[:2]]
        return columns


def print_lines(values: Iterable[object]) -> None:
    """Print each value on a line of its own, in one write. O(n) for n characters.

    Args:
        values: What to print.

    >>> from graphkit.contest import print_lines
    >>> print_lines([3, "Yes"])
    3
    Yes
    """
    lines = [str(value) for value in values]
    if lines:
        print("\n".join(lines))


def print_rows(rows: Iterable[Iterable[object]]) -> None:
    """Print each row on a line of its own, with spaces between its values, in one write. O(n) for n characters.

    Args:
        rows: What to print.

    >>> from graphkit.contest import print_rows
    >>> print_rows([(1, 2), [3]])
    1 2
    3
    """
    print_lines([" ".join([str(value) for value in row]) for row in rows])


def print_graph(graph: _EdgeList, *, weighted: bool = False, base: int = 0, header: bool = True) -> None:
    """Print a graph on `0..n-1` as judges do: `n m`, then a row `u v` or `u v weight` for each edge. O(E).

    Args:
        graph: A graph class or a backend.
        weighted: Whether to print the weights.
        base: The number to print for the first vertex.
        header: Whether to print `n m` first.

    >>> from graphkit.contest import print_graph
    >>> print_graph(path_graph(3), base=1)
    3 2
    1 2
    2 3
    """
    if set(graph.vertices()) != set(range(len(graph))):
        raise InvalidValueError("a judge's vertices are 0..n-1, and this graph has other labels")
    rows = [(u + base, v + base, weight)[: 3 if weighted else 2] for u, v, weight, _ in graph.edges()]
    print_rows([(len(graph), len(rows)), *rows] if header else rows)
