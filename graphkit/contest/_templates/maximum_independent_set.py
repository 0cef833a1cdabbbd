"""The most vertices of which no two are joined (Library Checker: maximum_independent_set).

Input:  n m, then m lines `u v`, counting from 0.
Output: k, then the k vertices.
"""

import graphkit as gk
from graphkit.contest import Reader, print_rows

BACKEND = gk.MultiList  # No edge is ever looked up, so hashing would gain nothing.


def main() -> None:
    read = Reader()
    n, m = read.integers(2)
    graph = BACKEND.from_arrays(*read.edges(m), vertices=n, directed=False)
    chosen = gk.maximum_independent_set(graph)
    print_rows([[len(chosen)], chosen])


if __name__ == "__main__":
    main()
