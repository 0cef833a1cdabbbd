"""Finding the one graph file in a zip archive."""

from __future__ import annotations

import io
import posixpath
import re
import zipfile
from collections.abc import Collection

from graphkit.errors import FormatError, GraphError
from graphkit.formats import _bounds, _tokens
from graphkit.formats._paths import suffixes

_DOCUMENTATION = re.compile(
    r"(?i)(\.|read_?me|notes?\b|meta\.|licen[cs]e|copying|citation|thumbs\.db)|.*\.(md|html?|pdf|png|jpe?g)\Z"
)


def only_graph(data: bytes, known: Collection[str]) -> tuple[str, bytes] | None:
    """The name and content of the archive's one graph file, or `None` if the archive is a workbook.

    Files with one of the `known` suffixes are preferred.
    """
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            if "[Content_Types].xml" in archive.namelist():
                return None
            member = archive.getinfo(_choose(archive.namelist(), known))
            _bounds.check_unpacked(member.file_size, len(data))
            with archive.open(member) as stream:
                return member.filename, stream.read(member.file_size + 1)
    except (GraphError, MemoryError):
        raise
    except Exception as error:  # Each compression has exceptions of its own.
        cause = _tokens.cause(error)
        raise FormatError(f"the zip archive is damaged, cut off or encrypted ({cause})") from None


def _choose(paths: list[str], known: Collection[str]) -> str:
    files = [path for path in paths if posixpath.basename(path) and not path.startswith("__MACOSX/")]
    files = [path for path in files if not _DOCUMENTATION.match(posixpath.basename(path))]
    if "mimetype" in files:
        raise FormatError("this is an OpenDocument file, which is not read; save it as .xlsx or .csv")
    files = [path for path in files if suffixes(path).format in known] or files
    # A text file with the same stem as another file, such as karate.txt beside karate.gml, only describes it.
    described = {f"{posixpath.splitext(path)[0]}.txt" for path in files if not path.endswith(".txt")}
    files = [path for path in files if path not in described]
    if not files:
        raise FormatError("the zip archive holds no graph file")
    if len(files) > 1:
        names = ", ".join(map(_tokens.shown, files[:5])) + ", ..." * (len(files) > 5)
        raise FormatError(
            f"the zip archive holds {len(files)} files ({names}); unpack it, "
            "or pass one of them as zipfile.ZipFile(path).open(name)"
        )
    return files[0]
