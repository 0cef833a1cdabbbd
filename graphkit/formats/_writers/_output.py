"""A file on its way out: compressed as its name says, and replaced whole or not at all."""

from __future__ import annotations

import codecs
import io
import os
import stat
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from importlib import import_module
from itertools import chain, islice
from typing import IO, Any

from graphkit.errors import InvalidValueError
from graphkit.formats._paths import PathOrFile, is_path


def save(
    first: str | bytes | None, rest: Iterator[Any], path_or_file: PathOrFile, compression: str | None
) -> None:
    """Save what a writer yields: lines of text, or else a binary format's bytes all at once."""
    blocks: Iterable[bytes] = [first] if isinstance(first, bytes) else _blocks(first, rest)
    if is_path(path_or_file):
        path = os.fsdecode(path_or_file)
        with replacing(path) as stream, _packing(stream, compression, path) as packed:
            packed.writelines(blocks)
    elif not hasattr(path_or_file, "write"):
        raise InvalidValueError(f"expected a path or an open file, not {type(path_or_file)}")
    elif isinstance(first, bytes) and _takes_text(path_or_file):
        raise InvalidValueError("this format is not text; open the file in binary mode, or pass its path")
    else:
        for block in blocks:
            path_or_file.write(block.decode() if _takes_text(path_or_file) else block)


def _blocks(first: str | None, rest: Iterator[str]) -> Iterator[bytes]:
    lines = chain(() if first is None else [first], rest)
    while batch := list(islice(lines, 4096)):
        yield ("\n".join(batch) + "\n").encode()


def _takes_text(file: object) -> bool:
    return isinstance(file, (io.TextIOBase, codecs.StreamWriter)) or bool(getattr(file, "encoding", None))


@contextmanager
def _packing(stream: IO[bytes], compression: str | None, path: str) -> Iterator[IO[bytes]]:
    """A stream that compresses into another. No time is recorded, so the same graph gives the same bytes."""
    if compression is None:
        yield stream
        return
    module = import_module(compression)
    if compression == "zipfile":
        member = module.ZipInfo(os.path.basename(path)[: -len(".zip")] or "graph")
        member.compress_type, member.external_attr = module.ZIP_DEFLATED, 0o644 << 16
        with module.ZipFile(stream, "w") as archive, archive.open(member, "w", force_zip64=True) as packed:
            yield packed
    else:
        gzip = compression == "gzip"
        with module.GzipFile("", "wb", 6, stream, 0) if gzip else module.open(stream, "wb") as packed:
            yield packed


@contextmanager
def replacing(path: str) -> Iterator[IO[bytes]]:
    """A new file that takes the place, and the permissions, of `path` once it is complete."""
    mode = os.stat(path).st_mode if os.path.exists(path) else None
    if mode is not None and not stat.S_ISREG(mode):  # A pipe or a device cannot be replaced.
        with open(path, "wb") as stream:
            yield stream
        return
    if mode is not None:
        os.close(os.open(path, os.O_WRONLY))  # Renaming would ignore a write protection.
    target = os.path.realpath(path)
    draft = os.path.join(os.path.dirname(target), f".graphkit-{os.urandom(8).hex()}.tmp")
    try:
        with open(draft, "xb") as stream:
            if mode is not None:
                os.chmod(draft, stat.S_IMODE(mode))
            yield stream
            stream.flush()
            os.fsync(stream.fileno())
        os.replace(draft, target)
    except BaseException as error:
        with suppress(OSError):
            os.unlink(draft)
        if isinstance(error, OSError) and error.filename == draft:
            error.filename = path
        raise
