"""From the cells of an edge table to edges: labels, weights and the other columns get their types."""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence

from graphkit._core.aliases import Column, Number
from graphkit._core.arrays import take
from graphkit.errors import FormatError
from graphkit.formats import _bounds, _tokens
from graphkit.formats._input._file import Input
from graphkit.formats._readers._document import Document
from graphkit.formats._readers._records import Records, Value
from graphkit.formats._readers._tables import _cells, _doubts, _roles, _spelling
from graphkit.formats._readers._tables._cells import Cells, Texts
from graphkit.formats._readers._tables._header import Header
from graphkit.formats._readers._tables._roles import Roles
from graphkit.formats._readers._tables._rows import BLANKS
from graphkit.formats._readers._tables._table import Table, unescaped
from graphkit.graphs._listed_columns import ListedColumns

_QUOTES = "; a label that holds blanks needs quotes"
_TWO_WAY = {
    "type": {"directed": False, "undirected": True},
    "directed": {"1": False, "true": False, "0": True, "false": True},
}


def read(table: Table, header: Header) -> Records:
    file, sample = table.file, table.sample[header.rows_above :]
    roles = _roles.assign(header.names, sample, file)
    cells = _cells.gather(table, roles, header.rows_above)
    records = _ends(cells, roles, table)
    records.direction_is_assumed = True
    if cells.ends:
        _doubts.notice_all(cells.ends, cells, roles, sample, table)
    third = cells.texts.get(2)
    if len(roles.names) == 3 and not roles.has_header and third and _are_dicts(third.texts):
        return _with_dicts(records, third, file)
    column = roles.weight.column
    if column in cells.numbers:
        records.weights = cells.numbers[column]
    elif column is not None:
        records.weights = text_weights(_texts_of(column, cells, roles), roles, file, table.delimiter)
    columns = {
        at: cells.numbers.get(at) or cells.texts.get(at) or [] for at in data_columns(records, roles, file)
    }
    values = {
        at: _data(column, file) if isinstance(column, Texts) else column for at, column in columns.items()
    }
    add_data(records, dict(zip(unescaped([roles.names[at] for at in values]), values.values())), roles)
    return records


def _texts_of(column: int, cells: Cells, roles: Roles) -> Texts:
    """A column of texts, which may be one of the ends too."""
    if cells.ends is None or column in cells.texts:
        return cells.texts[column]
    codes, texts = cells.ends.codes[column == roles.target :: 2], Texts()
    texts.extend(take(cells.ends.texts, codes), take(cells.ends.lines, codes))
    return texts


def data_columns(records: Records, roles: Roles, file: Input) -> list[int]:
    """Record which column gave the weights, if any did, and list those that remain as data."""
    weight = roles.weight
    is_weighted = records.weights is not None and weight.column is not None
    if is_weighted:
        assert weight.column is not None
        answer = f"column {repr(roles.names[weight.column][:60]) if roles.has_header else weight.column}"
        file.decide(
            "weight", answer, weight.reason, weight.doubt and f"the weights are {answer}; {weight.doubt}"
        )
    else:
        reason = weight.reason if weight.column is None else "no column is all numbers and like a weight"
        file.decide(
            "weight", "1 for every edge", reason, weight.doubt and f"the weights are all 1; {weight.doubt}"
        )
    used = (roles.source, roles.target, weight.column if is_weighted and not weight.is_optional else None)
    return [at for at in range(len(roles.names)) if at not in used]


def add_data(records: Records, columns: dict[str, Sequence[Value]], roles: Roles) -> None:
    """Give the edges their other columns, in which `None` is no value. One may hold their directions."""
    # In a table that `write` saved, "directed" is only a user's column.
    is_ours = roles.names[:3] == ["source", "target", "weight"]
    filled = {name: values for name, values in columns.items() if any(value is not None for value in values)}
    for name, values in list(filled.items()):
        meaning = None if is_ours and name.lower() == "directed" else _TWO_WAY.get(name.lower())
        if meaning and all(
            isinstance(value, (str, int)) and str(value).lower() in meaning for value in values
        ):
            records.set_directions(
                {edge for edge, value in enumerate(values) if meaning[str(value).lower()]}, True
            )
            if name.lower() == "type":
                del filled[name]
    records.edge_data = ListedColumns(filled)


def column_values(texts: list[str], mark: str | None = None) -> Sequence[Number | str]:
    """A column's numbers if it is beyond doubt that it holds numbers, else its texts."""
    values = texts if mark == "," else _tokens.column(texts)
    if values is not texts:
        return values
    spelled = (re.fullmatch(r"-?(0|[1-9][0-9.,]*)([.,][0-9]+)?", text[:100]) for text in texts)
    if all(spelled):
        try:
            mark = mark or _spelling.decimal_mark(texts, range(len(texts)))
        except FormatError:
            return texts
        numbers = [_spelling.value(text, mark) for text in texts]
        if None not in numbers:
            return numbers
    return unescaped(texts)


def _data(column: Texts, file: Input) -> Column:
    values = iter(column_values(list(filter(None, column.texts)), file.options.decimal))
    return take([next(values) if text else None for text in column.texts], column.codes)


def _ends(cells: Cells, roles: Roles, table: Table) -> Records:
    ends = cells.ends
    if ends is None:
        return Records(cells.numbers[roles.source], cells.numbers[roles.target])
    if "" in ends.texts:
        code = ends.texts.index("")
        raise FormatError(
            f"this row has no {'target' if ends.codes.index(code) % 2 else 'source'}; complete or remove it, "
            "or pass source=, target= or delimiter= if they were misjudged",
            ends.lines[code],
        )
    return _cells.labelled_ends(ends, table)


def text_weights(column: Texts, roles: Roles, file: Input, delimiter: str = "") -> Column | None:
    """The weights in a column of text, or `None` if it was only a guess and they are not numbers."""
    options, texts, lines = file.options, column.texts, column.lines
    if roles.weight.is_guess and not _is_numeric(column, file):
        return None
    try:
        mark = options.decimal or _spelling.decimal_mark(texts, lines)
        weights = [_weight(text, line, mark, file, roles, delimiter) for text, line in zip(texts, lines)]
    except FormatError as error:
        if not roles.weight.is_optional:
            raise
        assert roles.weight.column is not None
        file.notices.append(
            f"the weights are all 1, and not {_tokens.shown(roles.names[roles.weight.column])}: {error}"
        )
        return None
    if delimiter == ";" and mark == "." and options.decimal is None:
        doubtful = _spelling.doubtful_point(texts)
        if doubtful is not None:
            file.notices.append(
                f"line {lines[doubtful]}: the point in {_tokens.shown(texts[doubtful])} was read "
                'as a decimal point; pass decimal="," if it groups thousands'
            )
    return take(weights, column.codes)


def _is_numeric(column: Texts, file: Input) -> bool:
    """Whether a column that no name calls the weight is mostly numbers."""
    kinds = [
        2 if _tokens.is_plain_number(text) or _spelling.is_number(text) else bool(text)
        for text in column.texts
    ]
    if 2 not in kinds:
        return False
    by_cell = take(kinds, column.codes)
    if by_cell.count(2) < by_cell.count(1):
        file.notices.append(
            f"line {column.lines[kinds.index(2)]}: has a number in a column that is mostly text, which was not "
            "taken for the weights; pass weight= to choose, or weight=False"
        )
        return False
    return True


def _weight(text: str, line: int, mark: str, file: Input, roles: Roles, delimiter: str) -> Number:
    weight = _spelling.value(text, mark, line) if text else file.options.default_weight
    if weight is not None:
        return weight
    if not text:
        others = "" if roles.has_header else ", or header=True if the row holds counts, or table='adjacency'"
        raise FormatError(
            f"the weight is empty; fill it in, or pass default_weight=1 or weight=False{others}", line
        )
    if _spelling.is_number(text):
        raise FormatError(
            f"the weight {_tokens.shown(text)} does not fit the decimal mark {mark!r}; "
            "spell all weights one way, or pass decimal=",
            line,
        )
    raise FormatError(
        f"the weight {_tokens.shown(text)} is not a number; correct it, "
        "or pass weight= with another column, or weight=False" + _QUOTES * (delimiter == BLANKS),
        line,
    )


def _are_dicts(texts: Iterable[str]) -> bool:
    return bool(texts) and all(text == "{}" or text.startswith("{'") for text in texts)


def _with_dicts(records: Records, column: Texts, file: Input) -> Records:
    """The edge lists of NetworkX end each line with a dict of attributes."""
    document = Document(file)
    labels = records.vertices if records.by_position else None
    for u, v, code in zip(records.sources, records.targets, column.codes):
        text, line = column.texts[code], column.lines[code]
        attributes = {} if text == "{}" else _attributes(text, line)
        document.add_edge(labels[u] if labels else u, labels[v] if labels else v, attributes, line)
    document.weigh(records)
    return records


def _attributes(text: str, line: int) -> dict[str, Value]:
    _bounds.check(len(text), _bounds.MAX_LITERAL, "characters of attributes", line)
    attributes = _spelling.literal(text)
    if not isinstance(attributes, dict) or not all(isinstance(name, str) for name in attributes):
        raise FormatError(f"{_tokens.shown(text)} is not a dict of plain attributes", line)
    return attributes
