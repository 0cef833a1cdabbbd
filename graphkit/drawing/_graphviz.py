"""Speaking to Graphviz: statements of DOT, and the program that renders them."""

from __future__ import annotations

import html
import os
import shutil
import subprocess
from collections.abc import Iterable, Mapping
from time import monotonic

from graphkit.errors import GraphError, InvalidValueError, LimitError, MissingExtraError
from graphkit.formats._paths import FilePath
from graphkit.formats._writers._dot import quote
from graphkit.formats._writers._output import replacing

# A bitmap is drawn at twice the size, for sharp text, but never more than 6,000 pixels wide or high.
_FLAGS = {".svg": ["-Tsvg"], ".png": ["-Tpng", "-Gdpi=144", "-Gsize=41,41"], ".pdf": ["-Tpdf"]}
_MAX_SECONDS = 1_000_000


class Svg(str):
    """SVG text, which a notebook shows as a picture."""

    def _repr_svg_(self) -> str:
        return str(self)

    def __repr__(self) -> str:
        return f"<SVG picture: {len(self):,} characters>"

    def __reduce__(self) -> tuple[type[str], tuple[str]]:
        """A pickle holds the plain text, since it may not name this private class."""
        return str, (str(self),)

    def __copy__(self) -> Svg:
        return self

    def __deepcopy__(self, memo: object) -> Svg:
        return self


def statement(subject: str, attributes: Mapping[str, object]) -> str:
    """One line of DOT. Every value is quoted, so none can be taken for markup."""
    pairs = (f"{name}={_quote_lines(str(value))}" for name, value in attributes.items())
    return f"{subject} [{', '.join(pairs)}];"


def _quote_lines(text: str) -> str:
    return r' + "\n" + '.join(map(quote, text.split("\n")))


def markup(text: str) -> str:
    """A user's text, for an HTML-like label. Graphviz would replace `\\N` and the like even there."""
    return html.escape(text).replace("\\", "\\\\").replace("\n", "<br/>")


class Graphviz:
    """The program `dot`, and the seconds that all its runs for one picture may take."""

    def __init__(self, timeout: float | None) -> None:
        if not (timeout is None or (isinstance(timeout, (int, float)) and 0 < timeout <= _MAX_SECONDS)):
            raise InvalidValueError(
                f"timeout must be None, or seconds up to {_MAX_SECONDS:,}, not {timeout!r}"
            )
        self._timeout, self._spent = timeout, 0.0

    def render(self, statements: Iterable[str], path: FilePath | None) -> Svg | None:
        """Render the statements of a digraph into a file, or else return the SVG."""
        if path is None:
            return Svg(self.run(statements, _FLAGS[".svg"]).decode())
        name = os.fsdecode(path) if isinstance(path, (str, bytes, os.PathLike)) else ""
        flags = _FLAGS.get(os.path.splitext(name)[1].lower())
        if flags is None:
            raise InvalidValueError(
                f"a picture needs a path that ends in .svg, .png or .pdf, not {path!r:.200}"
            )
        picture = self.run(statements, flags)
        with replacing(name) as stream:
            stream.write(picture)
        return None

    def run(self, statements: Iterable[str], flags: list[str]) -> bytes:
        """What `dot` makes of the statements of a digraph."""
        source, program = "\n".join(["digraph picture {", *statements, "}"]).encode(), shutil.which("dot")
        if program is None:
            raise MissingExtraError(
                "drawing needs the program dot, of Graphviz, on the PATH; run one of: "
                "sudo apt install graphviz, brew install graphviz, winget install Graphviz.Graphviz"
            )
        start, left = monotonic(), self._timeout and self._timeout - self._spent
        try:
            done = subprocess.run([program, *flags], input=source, capture_output=True, timeout=left)
        except subprocess.TimeoutExpired:
            raise LimitError(
                f"Graphviz took more than {self._timeout:g} s; "
                "draw a subgraph, or pass a longer timeout= or another layout="
            ) from None
        self._spent += monotonic() - start
        if done.returncode or not done.stdout:
            said = " ".join(done.stderr.decode(errors="replace").split())[:300] or "no message"
            raise GraphError(
                f"Graphviz failed with exit code {done.returncode} ({said}); try another layout="
            )
        return done.stdout
