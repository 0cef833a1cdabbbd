"""The fewest colours that tell neighbours apart (Library Checker: chromatic_number).

Input:  n m, then m lines `u v`, counting from 0.
Output: their number.
"""

import graphkit as gk
from graphkit.contest import Reader

BACKEND = gk.MultiList  # No edge is ever looked up, so hashing would gain nothing.


def main() -> None:
    read = Reader()
    n, m = read.integers(2)
    graph = BACKEND.from_arrays(*read.edges(m), vertices=n, directed=False)
    print(len(set(gk.minimum_coloring(graph).values())))


if __name__ == "__main__":
    main()
