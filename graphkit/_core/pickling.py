"""What a pickle holds: a public class, and a state of plain values under a version number."""

from __future__ import annotations

from collections.abc import Container, Iterator, Mapping
from contextlib import contextmanager
from types import MemberDescriptorType
from typing import Any, TypeVar

from graphkit.errors import GraphError, InvalidValueError

_T = TypeVar("_T")

VERSION = 1

State = dict[str, Any]
"""It has a `"version"`, and otherwise only built-in containers, arrays, public objects and users' values."""


def versioned_state(attributes: Mapping[str, object], own: Container[str], **fields: object) -> State:
    """A state of these fields. The `attributes` that are not the class's `own` are a user's, and are kept too."""
    extra = {name: value for name, value in attributes.items() if name not in own}
    return {"version": VERSION, **fields, "attributes": extra}


def attributes_of(owner: object) -> dict[str, object]:
    """An object's attributes, those in a subclass's `__slots__` too."""
    found = dict(vars(owner))
    for cls in type(owner).__mro__:
        for name, member in vars(cls).items():
            if isinstance(member, MemberDescriptorType) and hasattr(owner, name):
                found[name] = getattr(owner, name)
    return found


def set_attributes(owner: object, attributes: Mapping[str, object]) -> None:
    """Give an object what `attributes_of` found."""
    for name, value in attributes.items():
        object.__setattr__(owner, name, value)


def shallow_copy(owner: _T) -> _T:
    """A copy that shares every attribute. Unlike a pickle, such a copy of a result still has its graph."""
    twin = object.__new__(type(owner))
    set_attributes(twin, attributes_of(owner))
    return twin


@contextmanager
def reading_state(state: State, owner: object) -> Iterator[None]:
    """Check a state's version, and turn an error in the block into one that says the pickle is damaged."""
    name = type(owner).__name__
    try:
        if state["version"] != VERSION:
            raise InvalidValueError(f"it has format {state['version']!r}, and this release reads {VERSION}")
        yield
    except (GraphError, ArithmeticError, AttributeError, LookupError, TypeError, ValueError) as error:
        raise InvalidValueError(f"the pickled {name} is damaged or too new: {error}") from error
