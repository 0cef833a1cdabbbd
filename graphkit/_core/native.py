"""The vocabulary of the hot modules, which say `import graphkit._core.native as c`.

Here every name is plain Python. When a module is compiled, the build gives each its meaning in C;
docs/contributing.md has the rules.
"""

from __future__ import annotations

from _thread import RLock
from contextlib import nullcontext
from typing import TYPE_CHECKING, Any, TypeVar

if TYPE_CHECKING:
    from array import array

    from typing_extensions import TypeAlias

_T = TypeVar("_T")

NATIVE = False
"""Whether the code that asks is itself running as C."""

Index = int  # 32 bits
Long = int  # 64 bits
Real = float
Flag = bool
Number = Any  # a Long, a Real or an exact number: whichever this variant of the module computes with

Indices: TypeAlias = "array[int]"  # of typecode "i"
Longs: TypeAlias = "array[int]"  # of typecode "q"
Reals: TypeAlias = "array[float]"  # of typecode "d"
Bytes: TypeAlias = "array[int] | bytearray"  # of typecode "B"
Text = bytes
Numbers: TypeAlias = "array[Any] | list[Any]"
Column = Numbers  # of a type that only shows at run time; C reads and writes its items by the quickest way

nogil = nullcontext()
"""A block that touches no Python object, so other threads may run beside it."""

gil = nullcontext()
"""A block inside a `step` that may touch Python objects."""

exclusive = RLock()
"""A block that no other thread enters meanwhile. Compiled code has that from the GIL, and takes no lock."""


def struct(cls: _T) -> _T:
    """Mark a class whose annotated fields are C fields."""
    return cls


def step(function: _T) -> _T:
    """Mark a C function that needs no GIL. Only compiled code can call it."""
    return function


def direct(function: _T) -> _T:
    """Mark a C function that may use Python objects. Only compiled code can call it."""
    return function


def dual(function: _T) -> _T:
    """Mark a `direct` function that interpreted code can call too."""
    return function


def poll(work: int) -> None:
    """Count about `work` simple operations, and let Ctrl-C through every few million."""


def prefetch(values: Numbers | Bytes | Text, index: int) -> None:
    """Start loading `values[index]` into the cache. The index may be out of range."""


def prefetch_item(values: object, index: int) -> None:
    """The same for an untyped array or, in a list, for the object at that index."""


def prefetch_table(values: list[Any], index: int) -> None:
    """The same for the hash table of the dict at that index. It reads the dict, so prefetch that earlier."""


def bit_length(word: int) -> int:
    """The number of bits in a non-negative `Long`."""
    return word.bit_length()


def cube_root(value: float) -> float:
    """The cube root of a `Real` that is not negative."""
    return float(value ** (1 / 3))


def fits_long(integer: int) -> bool:
    """Whether an integer's magnitude is below 2**63."""
    return integer.bit_length() < 64


def field(record: tuple[Any, ...], index: int) -> Any:
    """An item that a named tuple is known to have. In C, indexing a subclass of tuple is a slow method call."""
    return record[index]


def trim(size: int) -> None:
    """After work on about `size` bytes, and only if that is much, give freed pages back to the system."""


def untrack(values: list[Any]) -> None:
    """Hide a new list from the cycle collector if it holds no container, as Python does with such a tuple.

    Collecting would take most of the time of making millions. It is freed as usual, unless a cycle is put into it.
    """


def whole(view: _T) -> _T:
    """The array behind a typed field or variable, for code that needs more than indexing."""
    return getattr(view, "base", view)


if TYPE_CHECKING:  # These exist only in C, so use them under `if c.NATIVE`.

    def allocate(like: array[Any], size: int) -> array[Any]:
        """An array whose contents are undefined. Pages that are never written cost no memory."""

    def typecode(block: array[Any]) -> str:
        """An array's typecode, without a look-up of the attribute."""

    def repeat_first(block: array[Any]) -> None:
        """Copy an array's first item over all the others."""

    def discard(block: array[Any]) -> None:
        """Give an array's pages back to the system. Its contents become undefined."""

    def record(cls: type[_T], first: object, second: object, third: object, fourth: object) -> _T:
        """A named tuple of four fields, made without calling its class."""
