"""Work arrays that the batches of a job hand on to each other."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Generic, TypeVar

_Kernel = TypeVar("_Kernel")


class Spares(Generic[_Kernel]):
    """Making a kernel takes O(V), which may be far more than a batch's searches do. So each is used again."""

    def __init__(self, make: Callable[..., _Kernel], *arguments: object) -> None:
        self.make, self.arguments = make, arguments
        self.idle: list[_Kernel] = []

    @contextmanager
    def borrowed(self) -> Iterator[_Kernel]:
        """A kernel that no other thread has. Leave it clean; after an exception it is dropped."""
        try:
            kernel = self.idle.pop()
        except IndexError:
            kernel = self.make(*self.arguments)
        yield kernel
        self.idle.append(kernel)

    def __reduce__(self) -> tuple[object, ...]:
        """Another process makes its own."""
        return Spares, (self.make, *self.arguments)
