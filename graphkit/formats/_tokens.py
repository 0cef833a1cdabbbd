"""Numbers and text as files spell them."""

from __future__ import annotations

import re
from collections.abc import Collection, Sequence
from html.entities import name2codepoint
from math import inf

from graphkit._core import limits
from graphkit._core.aliases import Label, Number
from graphkit.errors import FormatError
from graphkit.formats import _bounds

_NUMBER = re.compile(
    r"[+-]?(?:(\d+)|(?:\d+\.\d*|\.\d+|\d+)(?:e[+-]?\d+)?|(inf|infinity))", re.ASCII | re.IGNORECASE
)
_PLAIN_INTEGER = re.compile(r"0|-?[1-9][0-9]*")
_PLAIN_NUMBER = re.compile(r"-?(?:(?:0|[1-9]\d*)(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?|-?inf", re.ASCII)
_ENTITY = r"#[0-9]{1,7};|#[xX][0-9a-fA-F]{1,6};|[A-Za-z][A-Za-z0-9]{1,8};"
_ALWAYS_CONVERTED = 640  # Python can be set to refuse longer integers, but not shorter ones.

# Notes that `write` leaves in a comment, where `read` would otherwise guess other labels or another direction.
TEXT_IDS = "graphkit: the ids are the labels, as text"
PLAIN_IDS = "graphkit: the ids are the labels"
UNDIRECTED = "graphkit: undirected"
DIRECTED = "graphkit: directed"
FLAT = "graphkit: the positions have no z"
# The start of an edge list saved by `write`. Such a file is an edge list, whatever its labels look like.
OUR_EDGE_LIST = re.compile(r"(# graphkit: .*\n)*# source target( weight)?\s")


def note(comment: object) -> str | None:
    """The note that `write` left in a comment, such as `TEXT_IDS`, or `None` for any other comment."""
    text = " ".join(comment.split()) if isinstance(comment, str) else None
    return text if text in (TEXT_IDS, PLAIN_IDS, UNDIRECTED, DIRECTED, FLAT) else None


def integer(text: str, line: int | None = None) -> int:
    """The value of digits with an optional sign."""
    if len(text) <= _ALWAYS_CONVERTED:
        return int(text)
    from decimal import Decimal

    _bounds.check(len(text.lstrip("+-")), limits.MAX_DIGITS, "digits in a number", line)
    return int(Decimal(text))


def number(text: str, line: int | None = None) -> int | float | None:
    """An `int` if `text` is written as one, else a `float`, or `None` for no number or NaN."""
    found = _NUMBER.fullmatch(text)
    if found is None:
        return None
    if found[1]:
        return integer(text, line)
    if len(text) > _ALWAYS_CONVERTED:
        _bounds.check(len(text), limits.MAX_DIGITS, "digits in a number", line)
    value = float(text)
    return None if abs(value) == inf and not found[2] else value


def required_number(text: str, what: str, line: int | None) -> int | float:
    value = number(text, line)
    if value is None:
        fault = "too large for a float" if _NUMBER.fullmatch(text) else "not a number"
        raise FormatError(f"the {what} {shown(text)} is {fault}", line)
    return value


def count(text: str, what: str, line: int) -> int:
    if not (text.isascii() and text.isdigit()):
        raise FormatError(f"the {what} {shown(text)} is not a whole number from 0 up", line)
    _bounds.check(len(text), 30, f"digits in the {what}", line)
    return int(text)


def vertex(text: str, last: int, line: int) -> int:
    """A vertex of a file that numbers them from 1."""
    value = count(text, "vertex", line)
    if not 1 <= value <= last:
        raise FormatError(f"vertex {value} is outside the declared range 1 to {last}", line)
    return value


def labels(texts: Collection[str]) -> list[Label]:
    """Integers if every text is one, plainly written, so that "007" and "7" stay apart."""
    if all(map(_PLAIN_INTEGER.fullmatch, texts)):
        return list(map(integer, texts))
    return texts if isinstance(texts, list) else list(texts)


def column(texts: Sequence[str]) -> Sequence[Number | str]:
    """Numbers if every text is one, plainly written; else the texts."""
    if not all(map(is_plain_number, texts)):
        return texts
    values = list(map(number, texts))
    return texts if None in values else values


def is_plain_number(text: str) -> bool:
    return _PLAIN_NUMBER.fullmatch(text) is not None


def integer_text(value: int) -> str:
    if value.bit_length() < 3 * _ALWAYS_CONVERTED:
        return str(value)
    from decimal import Decimal

    text = str(Decimal(value))
    _bounds.check(len(text.lstrip("-")), limits.MAX_DIGITS, "digits in a number")
    return text


def escape(text: str, unsafe: str) -> str:
    """Write what matches the pattern `unsafe` as character references, like `&#34;`."""
    return re.sub(f"{unsafe}|&(?={_ENTITY})", reference, text)


def reference(character: re.Match[str]) -> str:
    return f"&#{ord(character[0])};"


def unescape(text: str) -> str:
    return re.sub(f"&({_ENTITY})", _character, text) if "&" in text else text


def _character(found: re.Match[str]) -> str:
    name = found[1][:-1]
    if name[0] == "#":
        code = int(name[2:], 16) if name[1] in "xX" else int(name[1:])
    else:
        code = ord("'") if name == "apos" else name2codepoint.get(name, -1)
    return chr(code) if 0 <= code < 0xD800 or 0xE000 <= code < 0x110000 else found[0]


def end_of(pattern: re.Pattern[str], text: str, position: int) -> int:
    """Where the match of a pattern at `position` ends, or `position` if there is none."""
    found = pattern.match(text, position)
    return found.end() if found else position


def cause(error: Exception) -> str:
    """Another library's error for a message: on one line, and short."""
    return " ".join(str(error).split())[:200]


def shown(value: object) -> str:
    """A value for a message: on one line, and short."""
    try:
        text = repr(value)
    except ValueError:  # Python refuses to print an integer of thousands of digits.
        return "a huge number"
    return text if len(text) <= 60 else f"{text[:57]}..."
