"""The lightest edges by which a root reaches all (Library Checker: directedmst).

Input:  n m s, then m lines `u v w`, counting from 0.
Output: the total, then each vertex's parent, and s for s.
"""

import graphkit as gk
from graphkit.contest import Reader, print_rows

BACKEND = gk.MultiList  # No edge is ever looked up, so hashing would gain nothing.


def main() -> None:
    read = Reader()
    n, m, root = read.integers(3)
    sources, targets, weights = read.edges(m, weighted=True)
    tree = gk.minimum_arborescence(BACKEND.from_arrays(sources, targets, weights, vertices=n), root)
    parents = [root] * n
    for edge in tree.edges:
        parents[targets[edge]] = sources[edge]
    print_rows([[tree.weight], parents])


if __name__ == "__main__":
    main()
