"""Maps along a changing tree (Library Checker: dynamic_tree_vertex_set_path_composite).

Input:  n q, n lines `a b` for x -> ax + b, n-1 lines `u v`, then q lines:
        `0 u v w x` cuts u-v and links w-x, `1 p a b` sets a map, `2 u v x` asks.
Output: for each question, x through the maps from u to v, modulo 998244353.
"""

import graphkit as gk
from graphkit.contest import Reader, print_lines

BACKEND = gk.HashList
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
    forest: gk.DynamicForest[int] = gk.DynamicForest(
        read.edges(n - 1), vertices=n, merge=then, identity=UNIT, values=maps, backend=BACKEND
    )
    answers = []
    for _ in range(q):
        kind, u, v = read.integers(3)
        if kind == 0:
            forest.cut(u, v)
            w, x = read.integers(2)
            forest.link(w, x)
        elif kind == 1:
            forest[u] = v * UNIT + read.integer()
        else:
            answers.append(then(read.integer(), forest.fold_path(u, v)) % UNIT)
    print_lines(answers)


if __name__ == "__main__":
    main()
