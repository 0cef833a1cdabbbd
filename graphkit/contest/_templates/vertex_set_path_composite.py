"""Maps composed along a tree's paths (Library Checker: vertex_set_path_composite).

Input:  n q, n lines `a b` for x -> ax + b, n-1 lines `u v`, then q lines: `0 p a b` sets a map, `1 u v x` asks.
Output: for each question, x through the maps from u to v, modulo 998244353.
"""

import graphkit as gk
from graphkit.contest import Reader, print_lines

BACKEND = gk.MultiList  # No edge is ever looked up, so hashing would gain nothing.
MOD = 998244353
UNIT = 2**30  # As a map, this is x -> x.


def then(f: int, g: int) -> int:
    """One map and then another. The map x -> ax + b is the integer `a * UNIT + b`, which is quicker than a pair."""
    a = g // UNIT
    return f // UNIT * a % MOD * UNIT + (f % UNIT * a + g % UNIT) % MOD


def main() -> None:
    read = Reader()
    n, q = read.integers(2)
    maps = [a * UNIT + b for a, b in zip(*read.columns(n, 2))]
    tree = gk.Tree.from_arrays(*read.edges(n - 1), vertices=n, backend=BACKEND)
    folds = gk.TreeValues(tree, then, UNIT, maps)
    answers = []
    for kind, u, v, x in zip(*read.columns(q, 4)):
        if kind == 0:
            folds[u] = v * UNIT + x
        else:
            answers.append(then(x, folds.fold_path(u, v)) % UNIT)
    print_lines(answers)


if __name__ == "__main__":
    main()
