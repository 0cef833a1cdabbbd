"""Reading a table from an Excel workbook, through openpyxl."""

from __future__ import annotations

import io
import warnings
import zipfile
from collections.abc import Iterator
from contextlib import closing
from itertools import islice
from typing import Any

from graphkit._core.extras import require
from graphkit.errors import FormatError, GraphError, InvalidValueError
from graphkit.formats import _bounds, _tokens
from graphkit.formats._input._file import Input
from graphkit.formats._readers._records import Records
from graphkit.formats._readers._tables import _header, _layout
from graphkit.formats._readers._tables._spelling import Stored
from graphkit.formats._readers._tables._table import TOP_ROWS, ListedTable, Row

_MAX_ROWS = 1 << 20  # Excel's own limit.


def read(file: Input) -> Records:
    openpyxl = require("openpyxl", "xlsx")
    require("defusedxml", "xlsx")  # With it, openpyxl refuses XML entities.
    try:
        with zipfile.ZipFile(io.BytesIO(file.data)) as archive:
            unpacked = sum(member.file_size for member in archive.infolist())
        _bounds.check_unpacked(unpacked, len(file.data))
        with warnings.catch_warnings():
            warnings.filterwarnings("ignore", module="openpyxl")  # About styles and extensions.
            book = openpyxl.load_workbook(io.BytesIO(file.data), read_only=True, data_only=True)
            with closing(book):
                rows = list(_rows(_sheet(book, file, unpacked), unpacked))
    except (GraphError, MemoryError):
        raise
    except Exception as error:  # A damaged workbook can fail in any of the layers below.
        raise FormatError(f"the file is not a readable .xlsx workbook ({_tokens.cause(error)})") from None
    if not rows:
        raise FormatError("the sheet is empty", 1)
    margin = min(next(index for index, cell in enumerate(cells) if cell) for _, cells in rows)
    return _layout.read(ListedTable(file, [(number, cells[margin:]) for number, cells in rows]))


def _sheet(book: Any, file: Input, size: int) -> Any:
    """The sheet that was asked for, else the first with the usual header, else the first table."""
    sheets = {sheet.title: sheet for sheet in book.worksheets}
    wanted = file.options.sheet
    if wanted is not None:
        if wanted not in sheets:
            known = ", ".join(map(repr, sheets))
            raise InvalidValueError(f"sheet={wanted!r} is not a sheet; the sheets are {known}")
        return sheets[wanted]
    samples = {title: list(islice(_rows(sheet, size), TOP_ROWS)) for title, sheet in sheets.items()}
    titles = (
        [title for title, rows in samples.items() if _header.named_row(rows, file.options) is not None]
        or [title for title, rows in samples.items() if any(len(cells) > 1 for _, cells in rows)]
        or list(sheets)[:1]
    )
    if len(titles) > 1:
        file.notices.append(
            f"the sheet {titles[0]!r} was read, not {', '.join(map(repr, titles[1:]))}; pass sheet= to choose"
        )
    return sheets[titles[0]]


def _rows(sheet: Any, size: int) -> Iterator[Row]:
    sheet.reset_dimensions()  # Some programs record them wrongly.
    seen = 0
    for number, values in enumerate(sheet.iter_rows(values_only=True), 1):
        seen += len(values)
        _bounds.check(number, _MAX_ROWS, "rows in a sheet")
        _bounds.check_implied(seen, size, number)
        cells = ["" if value is None else _text(value) for value in values]
        while cells and not cells[-1]:
            cells.pop()
        if cells:
            yield number, cells


def _text(value: object) -> str:
    if type(value) is float and value.is_integer() and abs(value) < 2**53:
        value = int(value)  # A workbook stores integers as floats.
    return Stored(value) if type(value) in (int, float) else str(value).strip()
