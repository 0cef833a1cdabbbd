"""A walk that takes every undirected edge once (Library Checker: eulerian_trail_undirected).

Input:  t, then t times: n m, then m lines `u v`, counting from 0.
Output: for each, `No`, or `Yes`, the m+1 vertices and the m edges' ids.
"""

from collections.abc import Sequence

import graphkit as gk
from graphkit.contest import Reader, print_rows

BACKEND = gk.MultiList  # No edge is ever looked up, so hashing would gain nothing.


def main() -> None:
    read = Reader()
    rows: list[Sequence[object]] = []
    for _ in range(read.integer()):
        n, m = read.integers(2)
        try:
            trail = gk.euler_trail(BACKEND.from_arrays(*read.edges(m), vertices=n, directed=False))
            rows += [["Yes"], trail.vertices, trail.edges]
        except gk.NoPathError:
            rows.append(["No"])
    print_rows(rows)


if __name__ == "__main__":
    main()
