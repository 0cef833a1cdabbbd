"""Names for the types of users' values. They are `Any` because users choose them."""

from __future__ import annotations

from array import array
from typing import Any, Union

Label = Any
"""A vertex as the user spells it."""

Number = Any
"""An `int`, `float`, `Fraction` or `Decimal`."""

Column = Union["array[Any]", list[Any]]
"""Numbers in a typed array, or in a list where no array would hold them exactly. A `Mixed` passes for a list."""


class Columns(list[Any]):
    """Edges given column by column. In a plain list, two columns of three items would be mistaken for two edges."""
