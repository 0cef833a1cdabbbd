"""The fewest steps through a maze.

Input:  h w, then h rows of `.`, `#` for a wall, and one `A` and one `B`.
Output: the number of steps from A to B, or -1.
"""

import graphkit as gk
from graphkit.contest import Reader


def main() -> None:
    read = Reader()
    height, _ = read.integers(2)
    maze = gk.grid_map([read.word() for _ in range(height)], walls="#", diagonal=False)
    start, goal = maze.find("A"), maze.find("B")
    print(gk.bfs(maze, start, target=goal).distance.get(goal, -1))


if __name__ == "__main__":
    main()
