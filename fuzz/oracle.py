"""What must hold for any bytes that are offered to `read`.

An input is a file and then `CHOICES` bytes. The last picks a format to write the graph in, and each of the
others picks an option of `read`, a way to save the file, or nothing.
"""

from __future__ import annotations

import bz2
import gzip
import io
import lzma
import warnings
import zipfile
from contextlib import ExitStack
from unittest import mock

import graphkit as gk
from graphkit.formats._input import _numeric
from graphkit.formats._readers._tables import _cells
from graphkit.formats._registry import FORMATS

CHOICES = 4

_OF_SOME_FORMATS = {
    "weight": [False, "weight", "value", "km", 0, 2, 3],
    "default_weight": [1, 0.5],
    "source": ["from", "a", 0, 1, 2],
    "target": ["to", "b", 0, 1, 3],
    "delimiter": [",", ";", "\t", " ", "|", ":", "-", "é", "1", "#"],
    "decimal": [".", ","],
    "header": [True, False],
    "table": ["edges", "counts", "adjacency", "matrix", "two-mode"],
}
_OF_ALL_FORMATS = {
    "directed": [True, False],
    "on_duplicate": ["replace", "min", "max", "sum", "error"],
    "backend": ["multilist", "matrix"],
    "encoding": ["utf-8", "utf-8-sig", "utf-16", "utf-7", "cp1252", "latin-1", "shift_jis"],
    "progress": [lambda done, total: None],
    "saved": [
        lambda data: data.replace(b"\n", b"\r\n"),
        lambda data: data.replace(b"\n", b"\r"),
        lambda data: data.decode(errors="ignore").encode("utf-8-sig"),
        lambda data: data.decode(errors="ignore").encode("utf-16"),
        lambda data: data.decode(errors="ignore").encode("utf-16-be"),
        lambda data: data.decode(errors="ignore").encode("cp1252", "ignore"),
        lambda data: data.decode(errors="surrogateescape"),
        lambda data: gzip.compress(data, 1),
        lambda data: bz2.compress(data, 1),
        lambda data: lzma.compress(data, preset=0),
        lambda data: _zipped(data),
    ],
}
_OUTPUTS = ["max", "min", "gr", *(name for name, known in FORMATS.items() if known.writer)]


def _zipped(data: bytes) -> bytes:
    with zipfile.ZipFile(file := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("graph", data)
    return file.getvalue()


def settings(name: str) -> list[tuple[str, object]]:
    """What a byte can pick for a format. The name "any" lets the content pick the reader."""
    taken = FORMATS[name].options.split() if name in FORMATS else []
    options = {**_OF_ALL_FORMATS, **{key: _OF_SOME_FORMATS[key] for key in taken}}
    return [(key, value) for key, values in options.items() for value in values]


def check(name: str, given: bytes) -> None:
    """A file gives a graph or one of our errors, the same by each path, and the graph survives a write."""
    content, (*picks, output) = given[:-CHOICES], given[-CHOICES:].rjust(CHOICES, b"\xff")
    known = settings(name)
    options = dict(known[pick] for pick in picks if pick < len(known))
    content = options.pop("saved", bytes)(content)
    options["format"] = name if name in FORMATS else None
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", gk.FormatWarning)
        graph = _read(content, options)
        if output & 0x80 == 0:
            with _other_path(output):
                other = _read(content, options)
            assert _summary(other) == _summary(graph), "two paths read the file differently"
    if graph is not None and len(graph) < 100:
        _check_round_trip(graph, _OUTPUTS[output % len(_OUTPUTS)])


def _read(content, options):
    try:
        return gk.read(io.StringIO(content) if isinstance(content, str) else io.BytesIO(content), **options)
    except gk.GraphError:
        return None


def _other_path(choice: int) -> ExitStack:
    """Read with the other scanner, or with no fast path at all."""
    patches = ExitStack()
    if choice & 0x40:
        for module in (_numeric, _cells):
            patches.enter_context(mock.patch.object(module, "COMPILED", not module.COMPILED))
    else:
        patches.enter_context(mock.patch.object(_numeric.Patience, "should_try", lambda _: False))
        patches.enter_context(mock.patch.object(_cells, "_plain_numbers", lambda *_: None))
    return patches


def _summary(graph):
    """All that a file can hold of a graph, as text where NaN would not equal itself."""
    if graph is None:
        return None
    edges = [(edge, edge[:3]) for edge in graph.edges()]
    columns = [
        {name: dict(values) for name, values in data.items()} for data in (graph.edge_data, graph.vertex_data)
    ]
    return graph.directed, list(graph), edges, repr(columns)


def _check_round_trip(graph, output: str) -> None:
    with warnings.catch_warnings(record=True) as losses:
        warnings.simplefilter("always", gk.FormatWarning)
        try:
            gk.write(graph, file := io.BytesIO(), format=output, lossy=True)
        except gk.LimitError:
            return
        lossless = not losses
        back = gk.read(io.BytesIO(file.getvalue()), format=output)
    if lossless and type(back) is type(graph) and "nan" not in _summary(graph)[3]:
        assert back == graph, f"{output} changed the graph without a warning"
