"""The tree of a sequence's least values (Library Checker: cartesian_tree).

Input:  n, then n distinct values.
Output: each index's parent, and the least value's index for itself.
"""

import graphkit as gk
from graphkit.contest import Reader, print_rows

BACKEND = gk.MultiList  # No edge is ever looked up, so hashing would gain nothing.


def main() -> None:
    read = Reader()
    tree = gk.Tree.cartesian(read.integers(read.integer()), backend=BACKEND)
    parents = map(tree.parent, range(tree.vertex_count))
    print_rows([[tree.root if parent is None else parent for parent in parents]])


if __name__ == "__main__":
    main()
