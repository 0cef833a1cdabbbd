"""Reading a grid's cells as codes into a list of the distinct values."""

from __future__ import annotations

import sys
from array import array
from collections.abc import Iterable
from typing import Any, Union

from graphkit.errors import InvalidValueError

Codes = Union[bytes, "array[int]"]
Grid = tuple[int, int, Codes, list[Any]]
"""The height, the width, a code for each cell, row by row, and the value of each code."""


def read_grid(rows: Iterable[Any]) -> Grid:
    """From a text of several lines, from rows that are strings or lists, or from a NumPy array."""
    if "numpy" in sys.modules:  # noqa: SIM102 (the outer test is settled when a program is bundled)
        if getattr(rows, "ndim", 0) == 2 and hasattr(rows, "__array__"):
            return _read_array(sys.modules["numpy"].asarray(rows))
    try:
        lines: list[Any] = rows.strip("\r\n").splitlines() if isinstance(rows, str) else list(rows)
        lines = [line.decode("latin-1") if isinstance(line, bytes) else line for line in lines]
        lines = [line.rstrip("\r\n") if isinstance(line, str) else list(line) for line in lines]
    except TypeError:
        raise InvalidValueError("rows must be strings, lists of cells, or a two-dimensional array") from None
    height, width = len(lines), len(lines[0]) if lines else 0
    for row, line in enumerate(lines):
        if len(line) != width:
            raise InvalidValueError(f"row {row} has {len(line)} cells, and row 0 has {width}")
    if all(isinstance(line, str) for line in lines) and (text := "".join(lines)).isascii():
        return height, width, text.encode(), list(map(chr, range(128)))
    return (height, width, *_encode([cell for line in lines for cell in line]))


def _read_array(cells: Any) -> Grid:
    height, width = cells.shape
    flat, kind = cells.ravel(), cells.dtype.kind
    if cells.dtype == "U1" and flat.view("uint32").max(initial=0) < 128:
        return height, width, flat.view("uint32").astype("uint8").tobytes(), list(map(chr, range(128)))
    if kind in "biu" and flat.min(initial=0) >= 0 and flat.max(initial=0) < 256:
        return (
            height,
            width,
            flat.astype("uint8").tobytes(),
            [False, True] if kind == "b" else list(range(256)),
        )
    return (height, width, *_encode(flat.tolist()))


def _encode(cells: list[Any]) -> tuple[Codes, list[Any]]:
    try:
        values = list(dict.fromkeys(cells))
    except TypeError as error:
        raise InvalidValueError(f"a cell must be a letter, a number or another hashable: {error}") from None
    codes = map(dict(zip(values, range(len(values)))).__getitem__, cells)
    return bytes(codes) if len(values) <= 256 else array("i", codes), values
