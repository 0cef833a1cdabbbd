"""Numbers as people type them in tables: with a decimal comma, or with thousands grouped."""

from __future__ import annotations

import re
from collections.abc import Sequence

from graphkit.errors import FormatError
from graphkit.formats import _tokens

_GROUPED = {
    mark: re.compile(
        rf"[+-]?(?:[1-9]\d{{0,2}}([{other} '\u2019\xa0\u202f])\d{{3}}(?:\1\d{{3}})*|\d*)"
        rf"(?:[{mark}]\d+)?(?:[eE][+-]?\d+)?",
        re.ASCII,
    )
    for mark, other in (".,", ",.")
}


class Stored(str):
    """A number that a workbook stores as one: its point is a decimal point in any country."""

    __slots__ = ()


def value(text: str, mark: str, line: int | None = None) -> int | float | None:
    """The number that `text` spells with the decimal mark `mark`, if any."""
    if mark == "." or "." not in text or isinstance(text, Stored):
        plain = _tokens.number(text, line)
        if plain is not None:
            return plain
    text = text.strip().replace("\u2212", "-")
    found = _GROUPED[mark].fullmatch(text)
    if found is None:
        return None
    return _tokens.number((text.replace(found[1], "") if found[1] else text).replace(mark, "."), line)


def is_number(text: str) -> bool:
    if text.isdigit():
        return text.isascii() and len(text) < 100
    return len(text) < 100 and (value(text, ".") is not None or value(text, ",") is not None)


def literal(text: str) -> object:
    """The value of a Python literal, as NetworkX prints one, or `None`."""
    import ast

    try:
        return ast.literal_eval(re.sub(r"np\.(?:float|int)\d+\(", "(", text))
    except (SyntaxError, ValueError, TypeError, RecursionError, MemoryError, OverflowError):
        return None


def decimal_mark(texts: Sequence[str], lines: Sequence[int]) -> str:
    """The mark that a column uses, going by the first number that can be read only one way."""
    if not any("," in text for text in texts):
        return "."
    doubt = None
    for text, line in zip(texts, lines):
        with_point, with_comma = value(text, ".", line), value(text, ",", line)
        if (with_point is None) != (with_comma is None):
            return "." if with_comma is None else ","
        if with_point != with_comma and "," in text and doubt is None:
            doubt = FormatError(
                f'{_tokens.shown(text)} may be {with_point} or {with_comma}; pass decimal="." or decimal=","',
                line,
            )
    if doubt:
        raise doubt
    return "."


def doubtful_point(texts: Sequence[str]) -> int | None:
    """The position of a number like 1.234, if every point in the column could group thousands."""
    pointed = [index for index, text in enumerate(texts) if "." in text]
    if pointed and all(value(texts[index], ",") is not None for index in pointed):
        return pointed[0]
    return None
