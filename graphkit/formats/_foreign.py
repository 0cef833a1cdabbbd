"""Formats that we know of and do not read. Each is refused by name, since many would pass for an edge list."""

from __future__ import annotations

import re
from typing import NamedTuple

from graphkit.errors import FormatError

_CONVERT = "save it as GraphML, GEXF or CSV"
_UNPACK = "unpack it first"
_LOAD = "load it with its own library, and see from_numpy, from_scipy, from_pandas and from_networkx"
_DOWNLOAD = "download the file itself"


class _Foreign(NamedTuple):
    title: str
    suffixes: str
    start: str = "(?!)"  # How its text begins, once leading comments have been skipped.
    advice: str = _CONVERT


def _xml(root: str) -> str:
    return rf"(?s)(<[?!][^>]*>\s*)*<(\w+:)?({root})[\s>]"


_GRAPHS = (
    _Foreign(
        "Cytoscape's SIF", "sif", advice="if each line is one edge, pass format='edgelist' and target=2"
    ),
    _Foreign("Trivial Graph Format (TGF)", "tgf"),
    _Foreign("GUESS's GDF", "gdf", r"(?i)(node|edge)def>"),
    _Foreign("LGL", "lgl"),
    _Foreign("UCINET's DL", "dl", r"(?i)dl[\s,]+(n[rcm]?|format)\s*[=\s]\s*\w+[\s,]*(?s:.*)\bdata\s*:"),
    _Foreign("a TNTP road network", "tntp", r"<NUMBER OF (ZONES|NODES|LINKS)>"),
    _Foreign("NetDraw's VNA", "vna", r"(?i)\*(node|tie) (data|properties)"),
    _Foreign("LEDA's graph format", "gw leda lgr", r"LEDA\.GRAPH"),
    _Foreign("LEMON's LGF", "lgf", r"@(nodes|arcs|edges)[ \t]*[\r\n]"),
    _Foreign("Tulip's TLP", "tlp tlpb", r"\(tlp\s"),
    _Foreign("graph6 or sparse6", "g6 s6 d6", r">>(graph|sparse|digraph)6<<"),
    _Foreign("TSPLIB", "tsp atsp vrp hcp", r"(?s)(NAME|TYPE|COMMENT)\s*:.*\bDIMENSION\s*:"),
    _Foreign("SteinLib's STP", "stp", r"33[Dd]32945|(?i:SECTION (Graph|Comment))\s"),
    _Foreign("NetworkX's multiline adjacency list", "", r"([^\n{]+ 0\r?\n)*[^\n{]+ \d+\r?\n\S+ \{['}]"),
    _Foreign("Mermaid", "mmd mermaid", r"(graph|flowchart) +(TB|TD|BT|RL|LR);?\s"),
    _Foreign("RDF", "ttl nt n3 nq rdf owl", r"(?i)@?prefix\s+\w*:\s*<|<\w+:[^\s>]*>\s+<\w+:[^\s>]*>\s.*\.\s"),
    _Foreign("XGMML", "xgmml", _xml("graph")),
    _Foreign("GXL", "gxl", _xml("gxl")),
)
_FOREIGN = (
    *_GRAPHS,
    _Foreign(
        "OpenStreetMap data", "osm pbf", _xml("osm"), "build its graph with OSMnx, and save that as GraphML"
    ),
    _Foreign("a map layer (Shapefile, GeoPackage or GeoJSON)", "shp gpkg geojson"),
    _Foreign("YAML", "yaml yml", advice="load it with a YAML library, and see from_dict"),
    _Foreign("a Python literal", "", r"\[\s*[(']|\[\[[-\d. ]*\d\.? +[-\d]|\{\s*('|\(|-?\d+\s*:)", _LOAD),
    _Foreign("a Python pickle", "pkl pickle gpickle", advice="if you trust it, open it with pickle.load"),
    _Foreign("a NumPy file", "npy npz", "\ufffdNUMPY", _LOAD),
    _Foreign("a MATLAB file", "", r"MATLAB \d\.\d MAT-file", _LOAD),
    _Foreign("an HDF5 file", "h5 hdf5", "\ufffdHDF", _LOAD),
    _Foreign("an Arrow or Feather file", "arrow feather", "ARROW1\0", "save it as Parquet"),
    _Foreign("R's data format", "rds rda rdata", r"RD[XA]\d\n"),
    _Foreign("an SQLite database", "sqlite", "SQLite format 3\0"),
    _Foreign("graph-tool's GT", "gt", "⛾ gt"),
    _Foreign("a Gephi or Cytoscape project", "gephi cys"),
    _Foreign("a tar archive", "tar tgz", r"(?s)(?=[^\0]+\0).{157,257}ustar", _UNPACK),
    _Foreign("a 7z, RAR or Zstandard archive", "7z rar zst", "7z\ufffd|Rar!\x1a|\\(\ufffd/\ufffd", _UNPACK),
    _Foreign("an archive inside an archive", "", "\x1f?\ufffd\x08", _UNPACK),
    _Foreign("a PDF document", "pdf"),
    _Foreign("a web page", "html htm", r"(?i)<(!doctype html|html[\s>])", _DOWNLOAD),
    _Foreign("a Git LFS pointer", "", r"version https://git-lfs", _DOWNLOAD),
)
GRAPH_SUFFIXES = [suffix for foreign in _GRAPHS for suffix in foreign.suffixes.split()]
# These two begin with what would be skipped as comments.
_LGL = re.compile(r"(# \S+\r?\n([^\s#]+( [-+.\de]+)?\r?\n)*){2,}(# )?\S*\Z")
_TGF = re.compile(r"((?:[^#\s][^\n]*\n)+)#[ \t\r]*\n((?:[^#\n]*\n)+)")


def refuse_suffix(suffix: str) -> None:
    for foreign in _FOREIGN:
        if suffix in foreign.suffixes.split():
            raise FormatError(
                f"a .{suffix} file is {foreign.title}, which is not read; {foreign.advice}, "
                "or pass format= if it is something else"
            )


def refuse_content(head: str, body: str) -> None:
    """`head` is the start of a file, and `body` is the same without its leading comments."""
    suffix = "lgl" if _is_lgl(head) else "tgf" if _is_tgf(head) else None
    for foreign in _FOREIGN:
        if foreign.suffixes == suffix or re.match(foreign.start, body):
            raise FormatError(f"this is {foreign.title}, which is not read; {foreign.advice}", 1)


def _is_lgl(head: str) -> bool:
    """Whether `# name` lines each stand above that vertex's neighbours, rather than above edges."""
    if not _LGL.match(head):
        return False
    lines = [line.split() for line in head.splitlines()]
    heads = {words[1] for words in lines if words[:1] == ["#"] and len(words) > 1}
    listed = [words for words in lines[:-1] if words[0] != "#"]
    return any(len(words) == 1 or (words[0] in heads and not words[0].isdigit()) for words in listed)


def _is_tgf(head: str) -> bool:
    """Whether a line of just `#` separates a list of vertices from a list of edges between them."""
    found = _TGF.match(head)
    if not found:
        return False
    ids = [line.split()[0] for line in found[1].split("\n")[:-1]]
    edges = [line.split()[:2] for line in found[2].split("\n") if line.strip()]
    known = set(ids)
    return bool(edges) and len(known) == len(ids) > 1 and all(known.issuperset(ends) for ends in edges)
