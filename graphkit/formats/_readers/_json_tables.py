"""JSON without lists of nodes and links: edge records, rows, columns, or each vertex's neighbours."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import chain

from graphkit._core.aliases import Label
from graphkit.errors import FormatError
from graphkit.formats import _bounds, _tokens
from graphkit.formats._input._file import Input
from graphkit.formats._readers._document import Document
from graphkit.formats._readers._node_link import as_label
from graphkit.formats._readers._records import Records, Value
from graphkit.formats._readers._tables import _layout, _names, _typed
from graphkit.formats._readers._tables._table import ListedTable

_NEIGHBOR_KEYS = ("target", "to", "node", "id", "neighbor", "neighbour", "vertex")


def read(top: Value, file: Input) -> Records:
    if isinstance(top, list) and all(isinstance(row, dict) for row in top):
        return _records(top, file)
    if isinstance(top, list) and all(isinstance(row, list) for row in top):
        return _rows(top, file)
    if isinstance(top, dict) and isinstance(top.get("columns"), list) and isinstance(top.get("data"), list):
        columns = _transposed(top["data"], list(map(str, top["columns"])), file)  # pandas's "split"
        return _columns(columns, file, index=top.get("index") if isinstance(top.get("index"), list) else None)
    if isinstance(top, dict) and "schema" in top and isinstance(top.get("data"), list):
        return read(top["data"], file)  # pandas's "table"
    if isinstance(top, dict) and (name := _section_with_graph(top)) is not None:
        if others := [
            _tokens.shown(key)
            for key, value in top.items()
            if key != name and isinstance(value, (dict, list))
        ]:
            file.notices.append(f"only {_tokens.shown(name)} was read, and not {', '.join(others[:5])}")
        return read(top[name], file)  # Loading has limited the depth.
    if (
        isinstance(top, dict)
        and all(row is None or isinstance(row, (dict, list)) for row in top.values())
        and top
    ):
        if _are_columns(top, file):
            return _columns({name: _cells(column) for name, column in top.items()}, file)
        if all(
            isinstance(row, dict) and _names.usual_ends(list(row)) for row in top.values()
        ) and not _has_shared_vertex(top):
            return _records(list(top.values()), file)  # pandas's "index"
        return _matrix(top, file) or _neighbors(top, file)
    raise FormatError(
        'expected an object with the lists "nodes", and "links" or "edges"; or a list of edges; '
        "or an object that gives each vertex's neighbours",
        1,
    )


def _section_with_graph(top: dict[str, Value]) -> str | None:
    """The key under which the graph is, if the keys are the names of sections, and not vertices."""
    rows = {key: value for key, value in top.items() if isinstance(value, (dict, list))}
    if len(rows) > 12 or _has_shared_vertex(rows):
        return None
    for key, value in rows.items():
        if isinstance(value, dict):
            holds = all(isinstance(row, (dict, list)) for row in value.values()) and _has_shared_vertex(value)
        else:
            records = all(isinstance(row, dict) and _names.usual_ends(list(row)) for row in value)
            holds = bool(value) and (
                records or (len(value) > 1 and all(isinstance(row, list) and len(row) > 2 for row in value))
            )
        if holds:
            return key
    return None


def _matrix(top: dict[str, Value], file: Input) -> Records | None:
    """A frame's `to_json` gives every cell of a matrix, and a 0 is then no edge."""
    if not all(isinstance(row, dict) and row.keys() == top.keys() for row in top.values()):
        return None
    if len(top) < 2 or not all(type(cell) in (int, float) for row in top.values() for cell in row.values()):
        return None
    if file.options.table is None and any(top[u][v] != top[v][u] for u in top for v in top):
        file.notices.append(
            "each outer key was read as a source, but pandas's to_json() puts the targets there; "
            "save with orient='index', or pass table='matrix' to confirm"
        )
    rows = [["", *top], *([u, *(_typed.as_text(row[v]) for v in top)] for u, row in top.items())]
    return _layout.read_unless_edges(ListedTable(file, list(enumerate(rows, 1))))


def _records(rows: list[dict[str, Value]], file: Input) -> Records:
    if any("nodes" in row and ("links" in row or "edges" in row) for row in rows):
        raise FormatError("the file is a list of graphs; save each in a file of its own", 1)
    names = list(dict.fromkeys(chain.from_iterable(rows))) if rows else ["source", "target"]
    _bounds.check_implied(len(names) * len(rows), len(file.data), None)
    return _columns({name: [row.get(name) for row in rows] for name in names}, file)


def _columns(
    columns: dict[str, list[Value]], file: Input, *, has_header: bool = True, index: list[Value] | None = None
) -> Records:
    file.decisions["format"] += ", as a table"
    listed = _typed.Listed(columns, as_label)
    listed.index = index
    return _typed.read(listed, file, has_header=has_header, weight_from=("weight", "value"))


def _transposed(rows: list[Value], names: list[str], file: Input) -> dict[str, list[Value]]:
    for at, row in enumerate(rows):
        if not isinstance(row, list) or len(row) > len(names):
            raise FormatError(f"row {at} is not a list of up to {len(names)} values")
    _bounds.check_implied(len(names) * len(rows), len(file.data), None)
    return {name: [row[at] if at < len(row) else None for row in rows] for at, name in enumerate(names)}


def _rows(rows: list[list[Value]], file: Input) -> Records:
    """A list of lists: edges, a matrix, or the neighbours of the vertices 0, 1, ..."""
    widths = set(map(len, rows))
    cells = list(chain.from_iterable(rows))
    are_positions = all(type(cell) is int and 0 <= cell < len(rows) for cell in cells)
    if file.options.table == "adjacency" or (
        file.options.table is None and are_positions and len(widths) > 1
    ):
        return _neighbors({str(u): row for u, row in enumerate(rows)}, file)
    if widths == {3} and all(isinstance(row[2], dict) for row in rows):
        return _records([{"source": u, "target": v, **attributes} for u, v, attributes in rows], file)
    if all(isinstance(cell, (int, float, str)) or cell is None for cell in cells):
        texts = [(at, list(map(_typed.as_text, row))) for at, row in enumerate(rows, 1)]
        table = ListedTable(file, texts)
        # Edges keep the types of their values, so only the other layouts are read as text.
        if records := _layout.read_unless_edges(table):
            return records
        if _names.usual_ends(texts[0][1]) and all(isinstance(cell, str) for cell in rows[0]):
            return _columns(_transposed(rows[1:], rows[0], file), file)
    _bounds.check(max(widths), _bounds.MAX_COLUMNS, "columns")
    names = [f"column {at + 1}" for at in range(max(2, *widths))]
    return _columns(_transposed(rows, names, file), file, has_header=False)


def _are_columns(top: dict[str, Value], file: Input) -> bool:
    """Whether an object holds a table's columns by name. Vertices may be called "source" and "sink" too."""
    named = file.options.source is not None or file.options.target is not None
    even = len({len(column or ()) for column in top.values()}) == 1
    keyed_alike = len({tuple(column) if isinstance(column, dict) else () for column in top.values()}) == 1
    return (
        even
        and keyed_alike
        and (named or (bool(_names.usual_ends(list(top))) and not _has_shared_vertex(top)))
    )


def _cells(column: Value) -> list[Value]:
    return list(column.values()) if isinstance(column, dict) else column or []


def _has_shared_vertex(top: dict[str, Value]) -> bool:
    """Whether some key also occurs inside a value, as when each key is a vertex and lists its neighbours."""
    items = (item for row in top.values() for item in row or ())
    firsts = (item[0] if isinstance(item, list) and len(item) == 2 else item for item in items)
    return any(isinstance(v, (str, int)) and str(v) in top for v in firsts)


def _neighbors(top: dict[str, Value], file: Input) -> Records:
    file.refuse_options("JSON's lists of neighbours", "weight default_weight table")
    file.decisions["format"] += ", as each vertex's neighbours"
    document = Document(file)
    for u, row in top.items():
        document.add_vertex(u, {}, None)
        for v, attributes in _entries(u, row):
            document.add_edge(u, v, attributes, None)
    # A key is always text, so 1 in a list means the key "1".
    document.targets = [_tokens.integer_text(v) if type(v) is int else v for v in document.targets]
    alike = len({tuple(row) for row in top.values() if isinstance(row, dict)}) == 1 < len(top)
    if alike and not file.options.table and document.targets and not top.keys() & set(document.targets):
        file.notices.append(
            f"{_tokens.shown(document.targets[0])} was read as a vertex, though it may be the name of an attribute; "
            "pass table='adjacency' to confirm"
        )
    document.declare_ends()
    ids = list(document.position)
    labels = _tokens.labels(ids) if all(isinstance(u, str) for u in ids) else ids
    alike_names = [name for name in document.edge_data if _names.is_like_weight(name)]
    weight_from = ("weight", "value", *(alike_names if len(alike_names) == 1 else ()))
    records = document.records(labels, directed=True, label_from=(), weight_from=weight_from)
    records.direction_is_assumed = records.mirrored = True
    return records


def _entries(u: str, row: Value) -> Iterator[tuple[Label, dict[str, Value]]]:
    """Each neighbour, and the attributes of the edge to it."""
    owner = f"the row of {_tokens.shown(u)}"
    for item in row.items() if isinstance(row, dict) else row or ():
        if isinstance(item, dict):
            key = next((key for key in _NEIGHBOR_KEYS if key in item), None)
            yield as_label(item if key is None else item.pop(key), owner), item
        elif not isinstance(item, (list, tuple)) or len(item) != 2:
            yield as_label(item, owner), {}
        elif not isinstance(item[1], dict):
            yield as_label(item[0], owner), {} if item[1] in (None, True) else {"weight": item[1]}
        elif item[1] and all(key.isdigit() and isinstance(one, dict) for key, one in item[1].items()):
            # NetworkX's parallel edges.
            yield from ((as_label(item[0], owner), one) for one in item[1].values())
        else:
            yield as_label(item[0], owner), item[1]
