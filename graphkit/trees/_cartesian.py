"""The Cartesian tree of a sequence (Vuillemin, "A unifying look at data structures", 1980)."""

from __future__ import annotations

from typing import Any

from graphkit.errors import InvalidValueError


def cartesian_parents(values: list[Any]) -> list[int]:
    """Each index's parent, or -1."""
    if not values:
        raise InvalidValueError("a tree needs a vertex, so values must not be empty")
    parent = [-1] * len(values)
    for i, value in enumerate(values):
        # Climb the tree's right spine from the previous index. The new one goes between `above` and `below`.
        above, below = i - 1, -1
        try:
            if value != value:
                raise TypeError("it is NaN")
            while above >= 0 and value < values[above]:
                above, below = parent[above], above
        except TypeError as error:
            raise InvalidValueError(
                f"the value at index {i}, {value!r:.80}, cannot be ordered: {error}"
            ) from None
        parent[i] = above
        if below >= 0:
            parent[below] = i
    return parent
