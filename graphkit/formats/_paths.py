"""Telling a path from an open file, and reading the suffixes of either's name."""

from __future__ import annotations

import os
from typing import IO, TYPE_CHECKING, Any, NamedTuple, Union

if TYPE_CHECKING:
    from typing_extensions import TypeIs

FilePath = Union[str, bytes, "os.PathLike[str]"]
PathOrFile = Union[FilePath, IO[Any]]

_COMPRESSIONS = {"gz": "gzip", "bz2": "bz2", "xz": "lzma", "zip": "zipfile"}


class Suffixes(NamedTuple):
    format: str  # In lower case, such as "csv" for roads.CSV.gz, or empty.
    compression: str | None  # The module that unpacks the file, such as "gzip".


def is_path(path_or_file: object) -> TypeIs[FilePath]:
    return isinstance(path_or_file, (str, bytes, os.PathLike))


def suffixes(path_or_file: PathOrFile) -> Suffixes:
    name = path_or_file if is_path(path_or_file) else getattr(path_or_file, "name", "")
    parts = os.path.basename(os.fsdecode(name)).lower().split(".")[1:] if is_path(name) else []
    compression = _COMPRESSIONS[parts.pop()] if parts and parts[-1] in _COMPRESSIONS else None
    return Suffixes(parts[-1] if parts else "", compression)
