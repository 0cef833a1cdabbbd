"""A command's answer as text or JSON, with numbers in full."""

from __future__ import annotations

import json
from collections.abc import Iterable, Iterator, Mapping
from decimal import Decimal


def printable(text: str) -> str:
    """Text on one line, with nothing that a terminal would act on."""
    return text if text.isprintable() else "".join(x if x.isprintable() else ascii(x)[1:-1] for x in text)


def digits(value: object) -> str:
    """A value as text. A huge integer goes through `Decimal`, since `str` refuses thousands of digits."""
    return str(Decimal(value) if type(value) is int and value.bit_length() > 2000 else value)


def as_json(value: object) -> str:
    """An answer as JSON, which has no infinity and no fractions, so those become strings."""
    if isinstance(value, dict):
        return "{" + ", ".join(f"{json.dumps(name)}: {as_json(item)}" for name, item in value.items()) + "}"
    if isinstance(value, (list, tuple)):
        return "[" + ", ".join(map(as_json, value)) + "]"
    if type(value) is int:
        return digits(value)
    plain = (
        value is None or isinstance(value, (str, bool)) or (isinstance(value, float) and value - value == 0)
    )
    return json.dumps(value if plain else str(value))


def as_lines(answer: Mapping[str, object]) -> Iterator[str]:
    """A line for each entry, and one for each row of a table or of a list of lists."""
    for name, value in answer.items():
        if not isinstance(value, list):
            yield f"{name}: {_cells([value])}"
        elif value and isinstance(value[0], (dict, list)):
            yield f"{name}:" + (f" ({', '.join(value[0])})" if isinstance(value[0], dict) else "")
            yield from (_cells(row.values() if isinstance(row, dict) else row) for row in value)
        else:
            yield f"{name}: {_cells(value)}"


def _cells(values: Iterable[object]) -> str:
    return "\t".join("-" if value is None else printable(digits(value)) for value in values)
