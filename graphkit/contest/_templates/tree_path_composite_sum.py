"""A sum over paths, for every root (Library Checker: tree_path_composite_sum).

Input:  n, n values, then n-1 lines `u v b c`: an edge that maps x to bx + c.
Output: for each root, the sum of all values, each mapped along its path to the root, modulo 998244353.
"""

import graphkit as gk
from graphkit.contest import Reader, print_rows

BACKEND = gk.MultiList  # No edge is ever looked up, so hashing would gain nothing.
MOD = 998244353


def main() -> None:
    read = Reader()
    n = read.integer()
    values = read.integers(n)
    sources, targets, b, c = read.columns(n - 1, 4)
    tree = gk.Tree.from_arrays(sources, targets, vertices=n, backend=BACKEND)
    folds = tree.reroot(  # Each is a sum, and the number of values in it.
        lambda x, y: ((x[0] + y[0]) % MOD, x[1] + y[1]),
        (0, 0),
        lift=lambda x, edge: ((b[edge.id] * x[0] + c[edge.id] * x[1]) % MOD, x[1]),
        finish=lambda x, v: ((x[0] + values[v]) % MOD, x[1] + 1),
    )
    print_rows([[total for total, _ in folds.values()]])


if __name__ == "__main__":
    main()
