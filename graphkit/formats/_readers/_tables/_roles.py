"""Which columns of an edge table are the source, the target and the weight, going by their names and contents."""

from __future__ import annotations

import re
from itertools import combinations
from typing import NamedTuple

from graphkit.errors import FormatError, InvalidValueError
from graphkit.formats import _bounds, _tokens
from graphkit.formats._input._file import Input
from graphkit.formats._readers._tables import _names
from graphkit.formats._readers._tables._header import position_of
from graphkit.formats._readers._tables._profile import Profile
from graphkit.formats._readers._tables._spelling import is_number
from graphkit.formats._readers._tables._table import Row

_ARROWS = ("->", "--", "-", "=>", "-->", "<->", "→")
_RELATIONS = ("relation", "rel", "r", "predicate", "relationship", "relationid", "relationtype")
_VERTEX_LISTS = ("id", "node", "nodeid", "vertex", "name")
_CONSIDERED = 12  # Only this many columns are compared with each other.


class Weight(NamedTuple):
    """The column of the weights, if any, and why."""

    column: int | None
    reason: str
    doubt: str = ""
    is_guess: bool = False  # If so, the column is used only if it is mostly numbers.
    # If so, the column is used only if it is all numbers, and it also stays a data column.
    is_optional: bool = False


class Roles(NamedTuple):
    names: list[str]  # Distinct. A column without a name gets one like "column 4".
    has_header: bool
    source: int
    target: int
    weight: Weight


def assign(
    header: list[str] | None, rows: list[Row], file: Input, weight_from: tuple[str, ...] = ("weight",)
) -> Roles:
    """The roles in a table with these names and first rows. The names in `weight_from` settle the weight."""
    options = file.options
    line = rows[0][0] if rows else 1
    names = header if header is not None else [""] * _width(rows, file)
    _bounds.check(len(names), _bounds.MAX_COLUMNS, "columns", line)
    if len(names) < 2:
        raise FormatError(f"the columns {_tokens.shown(names)} lack a source or a target", 1)
    if header is None and options.target is None:
        _refuse_arrows(rows)
    cells = [row for _, row in rows]
    columns = [Profile(position, name, cells) for position, name in enumerate(names)]
    source, target = _ends(columns, header is not None, file)
    if source is target:
        raise InvalidValueError("source= and target= are the same column")
    if options.source is options.target is None and "weight" in (
        _names.key(source.name),
        _names.key(target.name),
    ):
        raise FormatError(f"the columns {_tokens.shown(names)} lack a source or a target", max(line - 1, 1))
    others = [column for column in columns if column is not source and column is not target]
    if options.weight is not None:
        given = None if options.weight is False else _asked_for(columns, options.weight, "weight").position
        weight = Weight(given, "as asked")
    elif header is None:
        weight = _weight_by_position(others)
    else:
        weight = _weight_by_name(others, weight_from, {source.position, target.position} == {0, 1})
    return Roles(_distinct(names), header is not None, source.position, target.position, weight)


def _width(rows: list[Row], file: Input) -> int:
    """How many columns a table without a header has. Its first row may lack its weight."""
    width = max(len(rows[0][1]), 2) if rows else 2
    weighted = any(len(cells) == 3 and is_number(cells[2]) for _, cells in rows)
    return 3 if width == 2 and (weighted or file.options.default_weight is not None) else width


def _refuse_arrows(rows: list[Row]) -> None:
    if rows and all(len(cells) > 2 and cells[1] in _ARROWS for _, cells in rows):
        arrow = _tokens.shown(rows[0][1][1])
        raise FormatError(f"{arrow} stands where the target belongs; pass target=2 to skip it", rows[0][0])


def _asked_for(columns: list[Profile], given: str | int, option: str) -> Profile:
    names = [column.name for column in columns]
    found = position_of(names, given)
    if found is not None:
        return columns[found]
    if re.fullmatch("[0-9]{1,9}", str(given)) and int(given) < len(names):
        return columns[int(given)]
    listed = ", ".join(map(repr, names)) if any(names) else f"0 to {len(names) - 1}"
    raise InvalidValueError(f"{option}={given!r} is not a column; the columns are {listed}")


def _distinct(names: list[str]) -> list[str]:
    distinct: dict[str, None] = {}
    for position, name in enumerate(names, 1):
        while not name or name in distinct:
            name = f"{name} column {position}".strip()
        distinct[name] = None
    return list(distinct)


# The ends.


class _Ends(NamedTuple):
    source: Profile
    target: Profile
    reason: str
    doubt: str = ""  # Advice for a warning, if the choice is unsure.


def _ends(columns: list[Profile], has_header: bool, file: Input) -> tuple[Profile, Profile]:
    options = file.options
    named = [column for column in columns if _names.key(column.name) not in ("", "weight")]
    free = named if len(named) >= 2 else [column for column in columns if column.name or not has_header]
    free = free if len(free) >= 2 else columns
    found = _ends_by_name(columns) if has_header else None
    if options.source is options.target is None:
        source, target, reason, doubt = found or _ends_by_content(free[:_CONSIDERED])
    else:
        usual, reason, doubt = found[:2] if found else (), "as asked", ""
        given = None if options.target is None else _asked_for(columns, options.target, "target")
        if options.source is None:
            source = next(column for column in (*usual, *free) if column is not given)
        else:
            source = _asked_for(columns, options.source, "source")
        target = given or next(column for column in (*usual[::-1], *free) if column is not source)
    answer = f"from column {source.title} to column {target.title}"
    file.decide("ends", answer, reason, doubt and f"the edges were read {answer}; {doubt}")
    return source, target


def _instead(source: Profile, target: Profile) -> str:
    return f"pass source={source.title} and target={target.title} if those are the ends"


def _ends_by_name(columns: list[Profile]) -> _Ends | None:
    names = [column.name for column in columns]
    found = _names.usual_ends(names)
    if found and min(found) > 1 and all(columns[end].is_times for end in found):  # As in "a,b,start,end".
        names = ["" if at in found else name for at, name in enumerate(names)]
        is_odd = any(columns[end].is_dates for end in found) or not any(x.is_numeric for x in columns[:2])
        found = _names.usual_ends(names) if is_odd or _names.other_ends(names) else found
    if not found:
        found = _names.other_ends(names)
        if not found or (min(found) > 1 and any(columns[end].has_fractions for end in found)):
            return None
    source, target = columns[found[0]], columns[found[1]]
    if "tail" in _names.key(source.name) and "head" in _names.key(target.name):
        # An arc goes from its tail to its head, but a knowledge graph's triple from its head to its tail.
        if any(_names.key(name) in _RELATIONS for name in names):
            return _Ends(target, source, "by their names, as in a triple")
        if target.position < source.position:
            return _Ends(source, target, "by their names, as in an arc", _instead(target, source))
    return _Ends(source, target, "by their names")


def _ends_by_content(columns: list[Profile]) -> _Ends:
    """The first two columns that could hold vertices, unless two others clearly share theirs."""
    fit = [column for column in columns if not _is_no_end(column)]
    fit = fit if len(fit) >= 2 else columns
    first, second, *rest = fit
    reason = "the first two" if fit[:2] == columns[:2] else "the first two that could hold vertices"
    if _names.key(first.name) == "id" and first.is_distinct and rest and first.overlap(second) < 1:
        if not (second.is_numeric or rest[0].is_numeric) and first.is_whole and second.overlap(rest[0]):
            return _Ends(second, rest[0], "they share their values, and 'id' numbers the rows")
        if (
            first.counts_rows
            and second.is_whole
            and rest[0].is_whole
            and not _names.is_column_name(second.name)
        ):
            return _Ends(first, second, reason, _instead(second, rest[0]))
    if (
        len(first.values) == 1 < len(first.cells) // 4
        and len(first.cells[0]) == 1
        and not first.is_numeric
        and rest
        and second.spans_like(rest[0])
    ):
        return _Ends(second, rest[0], "the first is only a tag", _instead(first, second))
    if pair := _likelier_numbers(fit):
        return _Ends(first, second, reason, _instead(*pair))
    if first.overlap(second):
        is_mixed_up = _names.is_item(second.name) and first.is_whole and not _names.is_item(first.name)
        doubt = "an id that is in both is one vertex; give them prefixes, or pass source= to confirm"
        return _Ends(first, second, reason, doubt if is_mixed_up else "")
    for source, target in combinations(fit, 2):
        # Any two columns of small numbers share values, so that says something only of identifiers.
        telling = not source.is_numeric or all(
            _names.is_identifier(x.name) and x.name for x in (source, target)
        )
        if telling and source.overlap(target) >= 0.3:
            if source is first or first.counts_rows:
                is_sure = len(first.cells) >= 10 and source.overlap(target) >= 0.5 and not second.is_numeric
                doubt = f"{_instead(first, second)}, or source={source.title} and target={target.title} to confirm"
                return _Ends(source, target, "they share their values", "" if is_sure else doubt)
            return _Ends(first, second, reason, _instead(source, target))
    return _Ends(first, second, reason, _doubt_without_overlap(first, second, rest))


def _likelier_numbers(columns: list[Profile]) -> tuple[Profile, Profile] | None:
    """Two columns that draw on the same numbers, as two ends do, where the first two columns do not."""
    first, second, *rest = columns
    if not (rest and first.is_whole and second.is_whole) or len(first.cells) < 15 or first.name:
        return None
    is_numbering = first.counts_rows and len(rest) > 1
    # The top of a list that is sorted by source has only the lowest sources.
    is_sorted = first.integers == sorted(first.integers) and first.integers[0] <= max(second.integers)
    if not is_numbering and (first.spans_like(second) or is_sorted):
        return None
    pairs = ((second, rest[0]), (first, rest[0]))[: 2 - is_numbering]
    return next(((u, v) for u, v in pairs if u.spans_like(v) and u.overlap(v) >= 0.3), None)


def _is_no_end(column: Profile) -> bool:
    if column.is_dates or not column.cells:
        return True
    if not column.name or not column.is_numeric:
        return False
    numbers_rows = _names.is_row_number(column.name) and column.is_distinct
    return (
        numbers_rows
        or _names.is_date(column.name)
        or (_names.is_like_weight(column.name) and len(column.name) > 1)
    )


def _doubt_without_overlap(first: Profile, second: Profile, rest: list[Profile]) -> str:
    """No vertex is at both ends. That is right for people and their clubs, but also shows a table of other things."""
    settle = "pass source= and target= if they are in other columns, or to confirm these"
    if first.has_fractions or second.has_fractions:
        has_many = len(first.cells) > 2 and (first.is_distinct or second.is_distinct)
        return f"numbers with fractions are seldom vertices; {settle}" if has_many else ""
    if _names.key(first.name) in _VERTEX_LISTS and first.is_distinct and len(first.cells) > 1:
        describes = _names.key(second.name) in ("label", "name", "title") or _names.is_other_number(
            second.name
        )
        if describes or (rest and _names.key(first.name) == "id" and first.counts_rows):
            return f"the table may list vertices, or number its rows; {settle}"
    # Between a subject and an object, a relation has few values.
    is_triple = len(rest) == 1 and not (first.name or second.is_numeric or rest[0].is_numeric)
    if is_triple and 3 * len(second.values) <= min(len(first.values), len(rest[0].values)):
        return _instead(first, rest[0])
    return ""


# The weight.


def _weight_by_position(others: list[Profile]) -> Weight:
    third = next((column for column in others if column.position == 2), None)
    if third is None:
        return Weight(None, "the table has no column for them")
    doubt = (
        "they look like times; pass weight=False if they are, or weight=2 to confirm"
        if third.is_unix_times
        else ""
    )
    return Weight(2, "the third column", doubt, is_guess=True)


def _weight_by_name(others: list[Profile], weight_from: tuple[str, ...], ends_lead: bool) -> Weight:
    for wanted in weight_from:
        for column in others:
            if _names.key(column.name) == wanted:
                return Weight(column.position, "by its name", is_guess=wanted != "weight")
    fit = [column for column in others if not _is_no_weight(column)]
    alike = [column for column in fit if _names.is_like_weight(column.name) and column.is_numeric]
    # With the ends further right, the first other column stands in for the third.
    stand_in = next((column for column in others if not _numbers_rows(column)), None)
    third = next((column for column in others if column.position == 2), stand_in)
    if third and third in fit and third.is_numeric:
        if third in alike:
            return Weight(
                third.position, "by its place and its name", _rival_weight(third, alike), is_guess=True
            )
        if len(alike) != 1 or (third.position == 2 and not _names.is_other_number(third.name)):
            return Weight(third.position, "by its place", _doubt_of_third(third, alike), is_guess=True)
    if len(alike) == 1:
        return Weight(alike[0].position, "the one column that is named like a weight", is_optional=True)
    is_plain = ends_lead and third in fit
    rivals = alike or [x for x in fit if x.is_numeric and not is_plain and not _names.is_other_number(x.name)]
    doubt = f"pass {_choices(rivals)} if that is wrong, or weight=False to confirm" if rivals else ""
    if (
        third
        and _names.is_like_weight(third.name)
        and third.cells
        and all(re.search(r"\d", x) for x in third.cells)
    ):
        cell = _tokens.shown(third.cells[0])
        doubt = f"column {third.title} has text such as {cell}; remove the units, or pass weight=False"
    if third and third in fit:  # Its numbers may only come further down.
        return Weight(third.position, "by its place", doubt, is_guess=True)
    return Weight(None, "several columns could hold them" if alike else "no column is like a weight", doubt)


def _numbers_rows(column: Profile) -> bool:
    return _names.is_row_number(column.name) or _names.key(column.name) == "id"


def _is_no_weight(column: Profile) -> bool:
    if _names.is_identifier(column.name) or _names.is_date(column.name):
        return True
    return "time" in _names.words(column.name) and column.is_unix_times


def _rival_weight(taken: Profile, alike: list[Profile]) -> str:
    """Advice for a warning, if a column such as "km" was taken and another is named like "edge_weight"."""
    rivals = (
        [] if "weight" in _names.key(taken.name) else [x for x in alike if "weight" in _names.key(x.name)]
    )
    return f"pass {_choices(rivals)} or weight=False if that is wrong" if rivals else ""


def _doubt_of_third(third: Profile, alike: list[Profile]) -> str:
    if alike:
        return f"pass {_choices(alike)} or weight=False if that is wrong"
    steps = third.integers
    is_clock = _names.key(third.name) in ("t", "time") and len(steps) > 4 and steps == sorted(steps)
    if _names.is_other_number(third.name) or third.is_unix_times or is_clock:
        return f"pass weight=False if that is wrong, or weight={third.title} to confirm"
    return ""


def _choices(columns: list[Profile]) -> str:
    return " or ".join(f"weight={column.title}" for column in columns[:4])
