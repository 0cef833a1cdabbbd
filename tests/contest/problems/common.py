"""What the problems share: their form, and families of graphs.

A family takes a random generator and a size. It gives a vertex count and edges, neither above the size.
"""

from collections.abc import Callable
from math import isqrt
from typing import NamedTuple

MOD = 998244353


class Problem(NamedTuple):
    size: int  # the judge's largest
    shapes: dict[str, Callable]  # each takes a random generator and a size, and gives rows of input
    check: Callable  # takes the rows of the input and of the output, and asserts
    seconds: float = 5


def as_text(rows):
    return "".join([" ".join(map(str, row)) + "\n" for row in rows])


def as_rows(text):
    return [[int(x) if x.lstrip("-").isdigit() else x for x in line.split()] for line in text.splitlines()]


def rows_after(given, first, second):
    """The rows after an input's first, in three parts of which two have these lengths."""
    return given[1 : 1 + first], given[1 + first : 1 + first + second], given[1 + first + second :]


def shuffled(rng, n, edges):
    """The same graph in another order, with its inner vertices renamed."""
    names = [0, *rng.sample(range(1, n - 1), n - 2), n - 1]
    edges = [(names[u], names[v], *rest) for u, v, *rest in edges]
    rng.shuffle(edges)
    return n, edges


def random_graph(rng, size, degree=4):
    n = max(2, size // degree)
    return n, [(rng.randrange(n), rng.randrange(n)) for _ in range(size)]


def sparse(rng, size):
    return random_graph(rng, size, 1)


def path(rng, size):
    return shuffled(rng, size, [(u, u + 1) for u in range(size - 1)])


def ring(rng, size):
    return shuffled(rng, size, [(u, (u + 1) % size) for u in range(size)])


def star(rng, size):
    return size, [(0, v) for v in range(1, size)]


def grid(rng, size):
    side = max(2, isqrt(size // 4))
    across = [(u, u + 1) for u in range(side * side) if (u + 1) % side]
    down = [(u, u + side) for u in range(side * side - side)]
    return side * side, [edge for u, v in across + down for edge in ((u, v), (v, u))]
