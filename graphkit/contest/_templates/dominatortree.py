"""The last vertex that every path from a root must pass (Library Checker: dominatortree).

Input:  n m s, then m lines `u v`, counting from 0.
Output: each vertex's immediate dominator: s for s, and -1 where unreached.
"""

import graphkit as gk
from graphkit.contest import Reader, print_rows

BACKEND = gk.MultiList  # No edge is ever looked up, so hashing would gain nothing.


def main() -> None:
    read = Reader()
    n, m, root = read.integers(3)
    above = gk.dominators(BACKEND.from_arrays(*read.edges(m), vertices=n), root)
    above[root] = root
    print_rows([[above.get(v, -1) for v in range(n)]])


if __name__ == "__main__":
    main()
