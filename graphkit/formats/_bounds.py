"""The limits that keep a small or damaged file from taking all memory or time."""

from __future__ import annotations

from graphkit._core import limits
from graphkit.errors import LimitError

MAX_LINE_BYTES = 64 << 20
MAX_NESTING = 100
MAX_COLUMNS = 16_384
MAX_LITERAL = 4096  # The characters of a tuple or a dict in an edge list.

# A compressed file may unpack to the larger of a fixed size and a multiple of its own.
FREE_UNPACKED_BYTES = 64 << 20
MAX_UNPACKING_RATIO = 200

# Through defaults and shorthands, a short file can imply many edges and values. It may imply a fixed number,
# and a few more for each of its bytes.
FREE_IMPLIED_ITEMS = 4_000_000
MAX_IMPLIED_ITEMS_PER_BYTE = 4


def check(count: int, limit: int, what: str, line: int | None = None) -> None:
    if count > limit:
        where = f"line {line}: " if line else ""
        raise LimitError(f"{where}{count:,} {what} are past the limit of {limit:,}")


def check_size(vertices: int, edges: int, line: int | None) -> None:
    check(vertices, limits.MAX_VERTICES, "vertices", line)
    check(edges, limits.MAX_EDGES, "edges", line)


def check_nesting(depth: int, line: int | None) -> None:
    check(depth, MAX_NESTING, "levels of nesting", line)


def check_unpacked(unpacked: int, packed: int) -> None:
    if unpacked > max(FREE_UNPACKED_BYTES, MAX_UNPACKING_RATIO * packed):
        raise LimitError(
            f"the file unpacks to over {MAX_UNPACKING_RATIO} times its size; if you trust it, unpack it first"
        )


def check_implied(items: int, file_bytes: int, line: int | None) -> None:
    limit = FREE_IMPLIED_ITEMS + MAX_IMPLIED_ITEMS_PER_BYTE * file_bytes
    check(items, limit, "implied edges and values", line)
