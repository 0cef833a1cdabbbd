"""2-satisfiability, by the strong components of the implications.

Aspvall, Plass and Tarjan, "A linear-time algorithm for testing the truth of certain quantified Boolean formulas", 1979.
"""

from __future__ import annotations

from array import array
from collections.abc import Iterable

from graphkit._core.limits import MAX_VERTICES
from graphkit._core.numbers import as_count
from graphkit._core.rows import build_csr
from graphkit.algorithms.connectivity._tarjan_scc import tarjan_scc
from graphkit.errors import InvalidValueError, LimitError


def two_sat(n: int, clauses: Iterable[tuple[int, int]]) -> dict[int, bool] | None:
    """Give the variables 1..n values that satisfy every clause, or return `None` if none do.

    A clause `(a, b)` means "a or b", and `-a` is "not a". O(n + clauses) time and space.

    Args:
        n: The number of variables.
        clauses: Pairs of literals.

    >>> two_sat(2, [(1, 2), (-1, -1)])
    {1: False, 2: True}
    """
    n = as_count(n, "n")
    if 2 * n + 1 > MAX_VERTICES:
        raise LimitError(f"{n} variables are more than the limit of {(MAX_VERTICES - 1) // 2}")
    ends = array("i")  # Literal a is vertex n + a. A clause gives the edges -a -> b and -b -> a.
    for clause in clauses:
        try:
            a, b = clause
            if not (0 < abs(a) <= n and 0 < abs(b) <= n):
                raise ValueError
            ends.extend((n - a, n + b, n - b, n + a))
        except (TypeError, ValueError):
            raise InvalidValueError(f"a clause is two literals from ±1 to ±{n}, not {clause!r}") from None
    component, _ = tarjan_scc(build_csr(ends, len(ends) // 2, 2 * n + 1, True, False))
    if any(component[n + a] == component[n - a] for a in range(1, n + 1)):
        return None
    # Of a literal and its negation, the true one comes later in topological order.
    return {a: component[n + a] > component[n - a] for a in range(1, n + 1)}
