"""The heaviest pairs in any graph (Library Checker: general_weighted_matching).

Input:  n m, then m lines `u v w`, counting from 0.
Output: `k weight`, then k lines `u v`.
"""

import graphkit as gk
from graphkit.contest import Reader, print_rows

BACKEND = gk.MultiList  # No edge is ever looked up, so hashing would gain nothing.


def main() -> None:
    read = Reader()
    n, m = read.integers(2)
    graph = BACKEND.from_arrays(*read.edges(m, weighted=True), vertices=n, directed=False)
    best = gk.maximum_weight_matching(graph)
    print_rows([[len(best.pairs), best.weight], *best.pairs])


if __name__ == "__main__":
    main()
