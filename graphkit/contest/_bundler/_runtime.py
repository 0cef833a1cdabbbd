"""What a bundle has besides the library: stand-ins for its modules, and for the members that were left out.

It is pasted in as the library is, and never imported.
"""

from __future__ import annotations

import sys
from typing import NoReturn


def left_out(part: object) -> NoReturn:
    raise TypeError(f"this bundle leaves out {part}; bundle again")


class LeftOut:
    """Fails when it is read from an object, or if it is a special method, when it is called."""

    def __init__(self, name: str) -> None:
        self.name = name

    def __get__(self, *_: object) -> LeftOut:
        return self if self.name[-1] == "_" else self()

    def __call__(self, *_: object, **__: object) -> NoReturn:
        left_out(self.name)


def leave_out(cls: type, names: str) -> None:
    for name in names.split():
        setattr(cls, name, LeftOut(name))


class Namespace:
    def __init__(self, /, **names: object) -> None:
        vars(self).update(names)

    def __getattr__(self, name: str) -> NoReturn:
        left_out(name)


class Absent(LeftOut):
    """What an import gives for a name that the program did not use."""

    def __getattr__(self, _: str) -> NoReturn:
        left_out(self.name)


def starred(namespace: Namespace, names: str) -> Namespace:
    """Give a namespace the `import_all` that stands for a star import of some names."""
    values = {name: vars(namespace).get(name, Absent(name)) for name in names.split()}
    vars(namespace)["import_all"] = lambda: sys._getframe(1).f_globals.update(values)
    return namespace
