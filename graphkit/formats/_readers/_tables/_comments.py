"""What the comments above a table say of it: ours, SNAP's, NetworkX's and KONECT's."""

from __future__ import annotations

import re

from graphkit.errors import FormatError
from graphkit.formats import _bounds, _tokens
from graphkit.formats._input._file import Input
from graphkit.formats._readers._records import Records

_KONECT = re.compile(r"(sym|asym|bip) +(\w*weighted|positive|\w*signed|dynamic|multi\w*|pos\w*)")


def layouts(comments: list[str]) -> tuple[str, ...]:
    """The one layout that the comments imply, if any."""
    if comments and _KONECT.fullmatch(comments[0]):
        return ("edges",)
    if len(comments) == 3 and re.fullmatch(r"GMT \w{3} \w{3} +\d+ [\d:]+ \d+", comments[1]):
        return ("adjacency",)  # NetworkX dates its adjacency lists, but not its edge lists.
    return ()


def apply(comments: list[str], records: Records, file: Input) -> None:
    """Use what the comments say of the direction and of a bipartition, and check the edge count that they give."""
    konect = _KONECT.fullmatch(comments[0]) if comments else None
    if konect and konect[1] == "bip":
        _split_bipartite(comments, records, file)
    elif konect and konect[1] == "asym":
        records.direction_is_assumed = False
    elif konect or _tokens.UNDIRECTED in map(_tokens.note, comments):
        records.set_directions(range(len(records.sources)), False)
    for comment in comments:
        if records.direction_is_assumed and re.match(r"(?i)undirected (graph|network)\b", comment):
            records.direction_doubt = (
                "a comment calls the graph undirected; pass directed=False, or True to confirm"
            )
        promise = re.fullmatch(r"Nodes: \d+\s+Edges: ([0-9]{1,18})", comment)
        if promise and len(records.sources) < int(promise[1]):
            file.notices.append(
                f"a comment promises {promise[1]} edges, but the file has "
                f"{len(records.sources)}; it may be cut off"
            )


def _split_bipartite(comments: list[str], records: Records, file: Input) -> None:
    """KONECT numbers each side of a bipartite graph from 1. Its second comment counts the edges and both sides."""
    ends = (records.sources, records.targets)
    if records.by_position or not all(type(u) is int and u > 0 for column in ends for u in column):
        raise FormatError("a bipartite KONECT file must number its vertices from 1", 1)
    counts = re.fullmatch(r"\d+ +(\d{1,18}) +(\d{1,18})", comments[1]) if len(comments) > 1 else None
    promised = map(int, counts.groups()) if counts else (0, 0)
    rows, columns = (max(count, max(column, default=0)) for count, column in zip(promised, ends))
    _bounds.check_implied(rows + columns, len(file.data), 1)
    records.targets = [rows + column for column in records.targets]
    records.vertices = range(1, rows + columns + 1)
    records.set_two_modes(rows)
