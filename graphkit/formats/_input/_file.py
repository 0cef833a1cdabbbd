"""A file on its way in: opened, unpacked and decoded in one place, for every format."""

from __future__ import annotations

import codecs
import os
import re
import stat
from collections.abc import Callable, Collection, Iterator
from contextlib import contextmanager
from importlib import import_module
from io import BufferedIOBase, BytesIO
from typing import IO, Any, NamedTuple

from graphkit.errors import FormatError, GraphError, InvalidValueError, LimitError
from graphkit.formats import _bounds
from graphkit.formats._paths import PathOrFile, is_path, suffixes

_BLOCK = 1 << 20
_HEAD = 1 << 16
_LOADING_SHARE = 0.25  # How much of the progress bar loading fills. Parsing fills the rest.
_MAGIC = {"gzip": rb"\x1f\x8b", "bz2": rb"BZh[1-9](1AY&SY|\x17rE8P)", "lzma": rb"\xfd7zXZ\x00"}
_MARKS = (
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF32_LE, "utf-32-le"),
    (codecs.BOM_UTF32_BE, "utf-32-be"),
    (codecs.BOM_UTF16_LE, "utf-16-le"),
    (codecs.BOM_UTF16_BE, "utf-16-be"),
)
# What a byte-order mark becomes when a UTF-8 file is opened as cp1252 and saved again.
_MISREAD_MARK = codecs.BOM_UTF8.decode("cp1252").encode()
# Without a mark, the wide encodings show by the zero bytes in ASCII characters.
_UNMARKED = {
    "utf-16-le": rb"([^\0]\0){3}",
    "utf-16-be": rb"(\0[^\0]){3}",
    "utf-32-le": rb"([^\0]\0{3}){2}",
    "utf-32-be": rb"(\0{3}[^\0]){2}",
}


class Options(NamedTuple):
    """The arguments of `read` that only some formats take."""

    weight: str | int | None = None
    default_weight: float | None = None
    source: str | int | None = None
    target: str | int | None = None
    delimiter: str | None = None
    decimal: str | None = None
    header: bool | None = None
    sheet: str | None = None
    table: str | None = None

    def given(self) -> set[str]:
        return {option for option, value in self._asdict().items() if value is not None}


@contextmanager
def open_input(
    path_or_file: PathOrFile,
    options: Options,
    encoding: str | None,
    progress: Callable[[int, int | None], object] | None,
) -> Iterator[Input]:
    if encoding is not None and not _is_encoding(encoding):
        raise InvalidValueError(f"unknown encoding {encoding!r}; try 'utf-8' or 'cp1252'")
    if is_path(path_or_file):
        with open(path_or_file, "rb") as stream:
            status = os.fstat(stream.fileno())
            size = status.st_size if stat.S_ISREG(status.st_mode) else None
            yield Input(stream, size, options, encoding, progress)
    elif hasattr(path_or_file, "read"):
        yield Input(path_or_file, None, options, encoding, progress)
    else:
        raise InvalidValueError(f"expected a path or an open file, not {type(path_or_file)}")


class _Bytes:
    """Any open file as a stream of bytes, whose start can be looked at before it is read."""

    def __init__(self, stream: IO[Any]) -> None:
        self._stream = stream
        self.was_text = False
        self.count = 0
        self.start = b""
        while len(self.start) < 16 and (more := self._fetch(16)):
            self.start += more

    def read(self, size: int) -> bytes:
        block, self.start = self.start[:size], self.start[size:]
        return block or self._fetch(size)

    def read_again(self) -> bytes:
        """The whole of a file on a disk."""
        self._stream.seek(0)
        self.count, self.start = 0, b""
        return self._fetch(-1)

    def _fetch(self, size: int) -> bytes:
        try:
            block = self._stream.read(size) or b""
            if isinstance(block, str):
                self.was_text = True
                block = block.encode("utf-8", "surrogateescape")
        except UnicodeError as error:
            raise FormatError(f"{error}; open the file in binary mode, or pass its path") from None
        self.count += len(block)
        return bytes(block)


class Input:
    """A file's content, the caller's options, and the decisions and notices that reading it gives rise to."""

    def __init__(
        self,
        stream: IO[Any],
        size: int | None,
        options: Options,
        encoding: str | None,
        progress: Callable[[int, int | None], object] | None,
    ) -> None:
        self.options = options
        self.suffix = suffixes(stream).format
        self.decisions: dict[str, str] = {}
        self.notices: list[str] = []
        self.data = b""
        self._size = size
        self._progress = progress
        self._reported = 0.0
        self._raw = _Bytes(stream)
        self._encoding = encoding
        self._decoded = False
        self._unpacker: BufferedIOBase | None = None
        for module, magic in _MAGIC.items():
            if re.match(magic, self._raw.start):
                self._unpacker = import_module(module).open(self._raw, "rb")
                break
        self._begin()

    def _begin(self) -> None:
        self._blocks: list[bytes] = []
        self._loaded = 0
        while self._loaded < _HEAD and self._next_block():
            pass
        self._head: bytes = b"".join(self._blocks)[:_HEAD]

    def decide(self, topic: str, answer: str, reason: str, doubt: str = "") -> None:
        """Record how the file is being read. A `doubt` becomes a warning, and names the option that settles it."""
        self.decisions[topic] = f"{answer} ({'unsure: ' if doubt else ''}{reason})"
        if doubt:
            self.notices.append(doubt)

    def refuse_options(self, title: str, taken: str) -> None:
        """Raise if the caller gave an option that is not in `taken`, a list of names separated by blanks."""
        for option in sorted(self.options.given() - set(taken.split())):
            raise InvalidValueError(f"{option}= does not apply to {title}; leave it out")

    def enter_archive(self, known: Collection[str]) -> bool:
        """If this is a zip archive and not a workbook, go on with the graph file in it. `known` are our suffixes."""
        if not self._head.startswith((b"PK\x03\x04", b"PK\x05\x06")):
            return False
        from graphkit.formats._input._archive import only_graph

        self.load(by_line=False)
        member = only_graph(self.data, known)
        name, content = member or ("", self.data)
        self.suffix = suffixes(name).format or self.suffix
        self._unpacker = BytesIO(content)
        self._begin()
        return member is not None

    def head(self) -> str:
        """The start of the text, well enough decoded to tell the format."""
        return self._head.decode(_detect_encoding(self._head) or "utf-8", "replace").lstrip("\ufeff")

    def load(self, by_line: bool) -> None:
        """Take the rest of the file into `data`."""
        if self._size and not self._unpacker and not self._progress:
            self.data = self._raw.read_again()  # Joining blocks would take as long again.
        else:
            line_bytes = 0
            while (block := self._next_block()) and line_bytes <= _bounds.MAX_LINE_BYTES:
                end = max(block.rfind(b"\n"), block.rfind(b"\r", -_HEAD))
                line_bytes = by_line and (line_bytes + len(block) if end < 0 else len(block) - end - 1)
            self.data = b"".join(self._blocks)
        self._blocks.clear()
        if by_line:
            _check_lines(self.data)
        if not self.data or self.data.isspace():
            raise FormatError("the file is empty", 1)

    def utf8(self, declared: str | None = None) -> bytes:
        """The text as UTF-8 without a byte-order mark. `declared` is the encoding that the file itself names."""
        if not self._decoded:
            self._decoded = True
            named = "utf-8" if self._raw.was_text else self._encoding
            encoding = named or _detect_encoding(self.data) or declared
            if encoding or not self.data.isascii():
                self.data = self._transcode(encoding).removeprefix(_MISREAD_MARK)
            self.data = self.data.removesuffix(b"\x1a")  # DOS programs end a file with this byte.
        return self.data

    def text(self, declared: str | None = None) -> str:
        """The text, with every line end as a line feed."""
        return self.utf8(declared).decode().replace("\r\n", "\n").replace("\r", "\n")

    def report(self, parsed: int, total: int) -> None:
        """Tell the caller's `progress` how far parsing has come."""
        if self._progress and self._size:
            share = _LOADING_SHARE + (1 - _LOADING_SHARE) * min(parsed / max(total, 1), 1)
            if share > self._reported:  # A reader may go back and try another way.
                self._reported = share + 0.002
                self._progress(int(self._size * share), self._size)

    def report_end(self) -> None:
        if self._progress:
            total = self._size or self._raw.count
            self._progress(total, total)

    def release(self) -> None:
        """Free the content, before the graph takes its own memory."""
        self.data = b""

    def _next_block(self) -> bytes:
        if self._unpacker is None:
            block = self._raw.read(_BLOCK)
        else:
            block = self._unpack(self._unpacker)
            _bounds.check_unpacked(self._loaded + len(block), self._raw.count)
        self._blocks.append(block)
        self._loaded += len(block)
        if self._progress and self._size:
            self._progress(int(min(self._raw.count, self._size) * _LOADING_SHARE), self._size)
        elif self._progress:
            self._progress(self._raw.count, None)
        return block

    def _unpack(self, unpacker: BufferedIOBase) -> bytes:
        try:
            return unpacker.read1(_BLOCK)
        except (GraphError, MemoryError):
            raise
        except Exception as error:  # Each compression has exceptions of its own.
            raise FormatError(
                f"the compressed file is damaged or cut off ({error})", self._lines_loaded()
            ) from None

    def _lines_loaded(self) -> int:
        return 1 + sum(block.count(b"\n") for block in self._blocks)

    def _transcode(self, encoding: str | None) -> bytes:
        if encoding and not _is_encoding(encoding):
            raise FormatError(f"unknown encoding {encoding!r}; pass encoding=", 1)
        try:
            return self.data.decode(encoding or "utf-8").removeprefix("\ufeff").encode()
        except UnicodeDecodeError as error:
            before = self.data[: error.start].decode(encoding or "utf-8", "replace")
            line = len(re.findall(r"\r\n?|\n", before)) + 1
        except UnicodeError:
            line = 1
        if encoding:
            raise FormatError(f"the text is not {encoding}; pass its encoding=", line)
        if self._head.startswith(b"\xd0\xcf\x11\xe0"):
            raise FormatError("this is an old or encrypted Office file; save it as .xlsx or .csv", line)
        if b"\0" in self._head:
            raise FormatError("the file is not text, or is in an unknown encoding=", line)
        self.notices.append(
            f"line {line}: the text is not UTF-8 and was read as cp1252; "
            "pass encoding= if it is something else"
        )
        return self._transcode("cp1252")


def _check_lines(data: bytes) -> None:
    start, limit = 0, _bounds.MAX_LINE_BYTES
    while len(data) - start > limit:
        end = data.rfind(b"\n", start, start + limit + 1)
        end = end if end >= 0 else data.rfind(b"\r", start, start + limit + 1)
        if end < 0:
            line = data.count(b"\n", 0, start) + 1
            raise LimitError(f"line {line}: it is longer than the limit of {limit:,} bytes")
        start = end + 1


def _detect_encoding(data: bytes) -> str | None:
    """The encoding that a byte-order mark shows, or the zero bytes of unmarked UTF-16 or UTF-32."""
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    return next((encoding for encoding, start in _UNMARKED.items() if re.match(start, data)), None)


def _is_encoding(name: str) -> bool:
    try:
        b"0000".decode(name, "replace")
    except (LookupError, TypeError, ValueError):
        return False
    return True
