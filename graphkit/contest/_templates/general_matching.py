"""The most pairs in any graph (Library Checker: general_matching).

Input:  n m, then m lines `u v`, counting from 0.
Output: k, then k lines `u v`.
"""

import graphkit as gk
from graphkit.contest import Reader, print_rows

BACKEND = gk.MultiList  # No edge is ever looked up, so hashing would gain nothing.


def main() -> None:
    read = Reader()
    n, m = read.integers(2)
    graph = BACKEND.from_arrays(*read.edges(m), vertices=n, directed=False)
    pairs = gk.maximum_matching(graph).pairs
    print_rows([[len(pairs)], *pairs])


if __name__ == "__main__":
    main()
