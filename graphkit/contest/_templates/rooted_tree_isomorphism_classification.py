"""Subtrees of the same shape (Library Checker: rooted_tree_isomorphism_classification).

Input:  n, then the parents of 1..n-1. The root is 0.
Output: the number of classes, then each subtree's class.
"""

import graphkit as gk
from graphkit.contest import Reader, print_rows

BACKEND = gk.MultiList  # No edge is ever looked up, so hashing would gain nothing.


def main() -> None:
    read = Reader()
    tree = gk.Tree.from_parents([-1, *read.integers(read.integer() - 1)], backend=BACKEND)
    classes = tree.subtree_classes().values()
    print_rows([[max(classes) + 1], classes])


if __name__ == "__main__":
    main()
