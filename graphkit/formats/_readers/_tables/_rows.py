"""From lines of delimited text to rows of cells."""

from __future__ import annotations

import re
from collections.abc import Iterator
from functools import lru_cache
from itertools import islice

from graphkit.errors import FormatError
from graphkit.formats import _bounds, _tokens
from graphkit.formats._input._file import Input
from graphkit.formats._input._lines import Lines
from graphkit.formats._readers._tables._table import Row

BLANKS = " "  # As a delimiter, any run of spaces and tabs.
DELIMITERS = ("\t", ";", ",", "|", BLANKS)
_QUOTED_PART = re.compile(r'([^"]*(?:""[^"]*)*)("?)')
# Excel's line that names the delimiter, and Markdown's code fence and rule under a header.
_NOT_A_ROW = re.compile(r"sep=[;,|]?|```[a-z]*|\|(?: *:?-+:? *\|)+")
_WORD = re.compile(r"[^ \t\r\n]*")


class Rows:
    """The rows that have any content. Blanks around a cell go, unless they are in its quotes."""

    def __init__(self, file: Input, delimiter: str, edge_list: bool) -> None:
        self.lines = Lines(file)
        self.delimiter = delimiter
        self.comments: list[str] = []  # Those above the first row.
        # A comment among the rows, like `#python #java`, may really be an edge between hashtags. This maps a number
        # of cells to the first such line that has that many.
        self._tags: dict[int, int] = {}
        self.widest = _bounds.MAX_COLUMNS  # A row is split into one more cell than this at most.
        self._edge_list = edge_list
        self._above_rows = True
        self._padding = re.compile(" *" if delimiter == "\t" else "[ \t]*")
        self._rows = self._generate()

    def __iter__(self) -> Iterator[Row]:
        return self._rows

    def __next__(self) -> Row:
        return next(self._rows)

    def skip_preamble(self, first_line: int) -> None:
        """Go past the comments above the first row, if that has not been read yet."""
        if self._above_rows:
            self._above_rows = False
            for _ in islice(self.lines, first_line - 1):
                pass

    def notice_tags(self, width: int) -> None:
        """Once all rows are read, warn of a comment that is as wide as they are."""
        if line := self._tags.get(width):
            self.lines.file.notices.append(
                f"line {line}: skipped as a comment; put its first cell in quotes if it is an edge"
            )

    def _generate(self) -> Iterator[Row]:
        lines, delimiter = self.lines, self.delimiter
        for line in lines:
            number = lines.number
            suspect = "#" in line or "%" in line or line[0] in "`|" or number == 1
            if suspect and self._is_comment(line.strip()):
                if self._above_rows:
                    self.comments.append(line.strip().lstrip("#%").strip())
                elif line[1:2].isalpha():
                    self._tags.setdefault(len(line.split(None if delimiter == BLANKS else delimiter)), number)
                continue
            if delimiter != BLANKS and '"' not in line:
                cells = [cell.strip() for cell in line.split(delimiter, self.widest)]
            elif delimiter == BLANKS and line.isascii() and not any(map(line.__contains__, '"#{')):
                cells = line.split()
            else:
                cells = self._split(line)
            while cells and not cells[-1]:
                cells.pop()
            if cells:
                self._above_rows = False
                yield number, cells

    def plain_blocks(self, width: int) -> Iterator[tuple[range, list[str]]]:
        """Take the next rows in bulk, while they are full and unquoted. Gives line numbers and cells, by block."""
        lines, delimiter = self.lines, self.delimiter
        while found := _plain_rows(delimiter, width).match(lines.data, lines.position):
            first = lines.number + 1
            lines.position = found.end()
            lines.number += found[0].count(b"\n")
            if delimiter == BLANKS:
                cells = b"\n".join(found[0].split()).decode().split("\n")
            else:
                cells = found[0][:-1].decode().replace("\n", delimiter).split(delimiter)
            yield range(first, lines.number + 1), list(map(str.strip, cells))
            lines.report()

    def _is_comment(self, line: str) -> bool:
        if not line.startswith(("#", "%")):
            return _NOT_A_ROW.fullmatch(line) is not None
        if self.delimiter == BLANKS or (self._edge_list and self.delimiter == "\t"):
            return True
        return line[1:2] == " " or self.delimiter not in line  # "#a,#b" is a row of two tags.

    def _split(self, line: str) -> list[str]:
        cells: list[str] = []
        position = 0
        blanks = self.delimiter == BLANKS
        while True:
            start = _tokens.end_of(self._padding, line, position)
            if blanks and len(cells) >= 2 and line.startswith("#", start):
                return cells
            if blanks and len(cells) == 2 and line.startswith("{", start):
                return [*cells, line[start:].strip()]
            quoted = None
            if line.startswith('"', start):
                quoted, line, start = self._quoted(line, start + 1)
            end = _tokens.end_of(_WORD, line, start) if blanks else line.find(self.delimiter, start)
            bare = line[start : end if end >= 0 else None].strip()
            if quoted is not None and bare:
                raise self.lines.error(
                    f"{_tokens.shown(bare)} follows a closing quote; double the quotes in a cell, "
                    "or pass delimiter="
                )
            cells.append(bare if quoted is None else quoted)
            if len(cells) > self.widest:
                return cells  # The caller refuses so wide a row, whatever follows.
            if end < 0 or end >= len(line):
                return cells
            position = end + 1

    def _quoted(self, line: str, start: int) -> tuple[str, str, int]:
        """A quoted cell, the line on which it ends, and the position after it."""
        opened = self.lines.number
        parts = []
        while found := _QUOTED_PART.match(line, start):
            parts.append(found[1].replace('""', '"'))
            if found[2]:
                return "".join(parts), line, found.end()
            line, start = next(iter(self.lines), ""), 0
            if not line:
                break
        raise FormatError("a quote opens here and is never closed", opened)


@lru_cache(maxsize=8)
def _plain_rows(delimiter: str, width: int) -> re.Pattern[bytes]:
    """Rows without quotes that begin with a letter or a digit, and so are neither comments nor blank."""
    if delimiter not in DELIMITERS:
        return re.compile(rb"(?!)")
    cell, gap = (
        (r'[^\0- "#{]+', r"[ \t]+") if delimiter == BLANKS else (f'[^"\r\n{delimiter}]*', f"[{delimiter}]")
    )
    row = rf"(?=[\w\xc3-\xe0\xe4-\xff]){cell}(?:{gap}{cell}){{{width - 1}}}\r?\n"
    return re.compile(f"(?:{row}){{1,4096}}".encode())
