"""`grid_map`: mazes and game boards as graphs over `(row, column)`."""

from __future__ import annotations

from array import array
from collections.abc import Callable, Iterable, Iterator, Mapping
from operator import index
from typing import Any

from graphkit._core.aliases import Column, Label, Number
from graphkit._core.arrays import filled, take
from graphkit._core.labels import computed_labels
from graphkit._core.limits import MAX_EDGES
from graphkit._core.numbers import as_number, typed
from graphkit._core.pickling import State, attributes_of, reading_state, set_attributes, versioned_state
from graphkit._core.row_table import RowTable
from graphkit._core.table import EdgeIds
from graphkit._core.weight_stats import WeightStats
from graphkit._rows import Explorer, ServedGraph, Snapshot, Stamp, make_edge
from graphkit.errors import EdgeNotFoundError, InvalidValueError, LimitError, VertexNotFoundError
from graphkit.graphs._cells import Cells
from graphkit.graphs._grid_input import Codes, read_grid
from graphkit.protocol import Edge, Weight

Cell = tuple[int, int]
_OWN = {"_codes", "_values", "_open", "_costs", "_cells", "_labels", "_table", "_weights", "_packed"}


class GridMap(ServedGraph[Snapshot]):
    """The graph that `grid_map` makes. It cannot be edited, but `without` closes cells and edges.

    >>> maze = grid_map(["A.#", "#.B"])
    >>> maze.find("B"), len(maze), list(maze.neighbors((0, 1)))
    ((1, 2), 4, [(0, 0), (1, 1)])
    """

    def __init__(
        self,
        shape: Cell,
        codes: Codes,
        values: list[Any],
        is_open: bytes,
        costs: Column | None,
        diagonal: bool,
    ) -> None:
        # `values`, `is_open` and `costs` are by code.
        self._codes, self._values, self._open, self._costs = codes, values, is_open, costs
        table = is_open.ljust(256, b"\0")
        by_cell = codes.translate(table) if isinstance(codes, bytes) else bytes(map(table.__getitem__, codes))
        self._cells = Cells(*shape, by_cell, diagonal)
        self._labels = computed_labels(self._cells)
        self._table: RowTable | None = None  # The next three are made on first use.
        self._weights: dict[bool, _ArcWeights] = {}  # by whether every step counts 1
        self._packed: Snapshot | None = None

    @property
    def directed(self) -> bool:
        """True if cells have costs, since a step then weighs what the cell that it enters does."""
        return self._costs is not None

    @property
    def vertex_count(self) -> int:
        """The number of open cells."""
        return len(self._cells)

    @property
    def edge_count(self) -> int:
        """The number of steps between open cells. An undirected one counts once."""
        return self._rows().used // (1 if self.directed else 2)

    def find(self, value: object) -> Cell:
        """The first cell that holds a value, in reading order.

        Raises:
            VertexNotFoundError: None does.
        """
        code = self._values.index(value) if value in self._values else -1
        if code < 0 or code not in self._codes:
            raise VertexNotFoundError(f"no cell holds {value!r}")
        return divmod(self._codes.index(code), self._cells.width)

    def vertices(self) -> Iterator[Cell]:
        """The open cells, in reading order."""
        return iter(self._cells)

    def out_edges(self, u: Cell) -> Iterator[Edge[Cell]]:
        """The steps from a cell, to its neighbours in reading order."""
        number, ways = self._number(u), len(self._cells.steps)
        edges = []
        for d in range(ways):
            if (v := self._cells.step(number, d)) >= 0:
                edge_id = number * ways + d if self.directed or v > number else v * ways + ways - 1 - d
                edges.append(make_edge(self._cells[number], self._cells[v], self._cost(v), edge_id))
        return iter(edges)

    def neighbors(self, u: Cell) -> Iterator[Cell]:
        """The open cells next to a cell."""
        return (edge.target for edge in self.out_edges(u))

    def edge(self, edge_id: int) -> Edge[Cell]:
        """The edge with this id."""
        ways = len(self._cells.steps)
        u, d = divmod(index(edge_id), ways) if hasattr(edge_id, "__index__") else (-1, 0)
        v = self._cells.step(u, d) if 0 <= u < len(self._cells) else -1
        if v < 0 or (v < u and not self.directed):
            raise EdgeNotFoundError(f"no edge has the id {edge_id!r}")
        return make_edge(self._cells[u], self._cells[v], self._cost(v), u * ways + d)

    def __contains__(self, u: object) -> bool:
        return self._labels.find(u) >= 0

    def __len__(self) -> int:
        return len(self._cells)

    def __iter__(self) -> Iterator[Cell]:
        return self.vertices()

    def __repr__(self) -> str:
        return f"<GridMap: {self._cells.height} rows, {self._cells.width} columns, {len(self)} open cells>"

    def _number(self, u: Label) -> int:
        number = self._labels.find(u)
        if number < 0:
            raise VertexNotFoundError(f"{u!r} is not an open cell; a cell is (row, column)")
        return number

    def _cost(self, v: int) -> Number:
        if self._costs is None:
            return 1
        row, column = self._cells[v]
        return self._costs[self._codes[row * self._cells.width + column]]

    def _costs_of(self, vertices: array[int], unit: bool) -> Column:
        if unit or self._costs is None:
            return filled("q", len(vertices), 1)
        codes = take(array("i", iter(self._codes)), self._cells.in_reading_order())
        return take(take(self._costs, codes), vertices)

    # Rows for the algorithms.

    def _rows(self) -> RowTable:
        if self._table is None:
            rows = self._cells.rows(self.directed)
            self._table = RowTable(rows, rows.first[-1])
        return self._table

    def _explorer(self, weight: Weight, weighted: bool, narrow: bool) -> Explorer:
        explorer = _GridExplorer(self, weighted)
        if weighted:
            unit = weight == 1 or self._costs is None
            if unit not in self._weights:
                self._weights[unit] = _ArcWeights(
                    self._costs_of(explorer.rows.targets[: explorer.ready], unit)
                )
            kept = self._weights[unit]
            explorer.stats, explorer.arithmetic, explorer.weights = kept.stats, kept.arithmetic, kept.values
        return explorer

    def _snapshot(self) -> Snapshot:
        if self._packed is None:
            ends, ids = self._cells.edges(self.directed)
            self._packed = Snapshot(
                self._labels, self._labels.values, ends, self._costs_of(ends[1::2], False), ids
            )
        return self._packed

    def __getstate__(self) -> State:
        cells, costs = self._cells, self._costs
        grid = {"shape": (cells.height, cells.width), "diagonal": len(cells.steps) == 8, "codes": self._codes}
        by_code = {
            "values": self._values,
            "open": self._open,
            "costs": None if costs is None else list(costs),
        }
        return versioned_state(attributes_of(self), _OWN, **grid, **by_code)

    def __setstate__(self, state: State) -> None:
        with reading_state(state, self):
            (height, width), codes, values = state["shape"], state["codes"], list(state["values"])
            is_open = bytes(map(bool, state["open"]))
            costs = None if state["costs"] is None else typed([as_number(cost) for cost in state["costs"]])
            sizes_agree = len(codes) == index(height) * index(width) and len(values) == len(is_open)
            codes = codes if isinstance(codes, bytes) else array("i", codes)
            if (
                not sizes_agree
                or min(height, width) < 0
                or len(values if costs is None else costs) != len(values)
            ):
                raise InvalidValueError("its cells do not fill its shape")
            if not 0 <= min(codes, default=0) <= max(codes, default=0) < max(1, len(values)):
                raise InvalidValueError("a cell has no value")
            _check_size(height, width)
            GridMap.__init__(self, (height, width), codes, values, is_open, costs, bool(state["diagonal"]))
            set_attributes(self, state["attributes"])


class _ArcWeights:
    """The weights of a map's arcs, as a kernel's numbers."""

    def __init__(self, given: Column) -> None:
        self.stats = WeightStats(given)
        self.arithmetic = self.stats.arithmetic()
        self.values = self.arithmetic.convert_all(given)


class _GridExplorer(Explorer):
    """All its rows are ready from the start."""

    def __init__(self, grid: GridMap, weighted: bool) -> None:
        Explorer.__init__(self, Stamp(grid), grid._labels, weighted)
        self.grid, self.table, self.complete, self.dense = grid, grid._rows(), True, True
        self.rows, self.ready = self.table.rows, self.table.used

    def number(self, label: Label) -> int:
        return self.admit(self.grid._number(label), label)

    def size(self) -> int:
        return len(self.grid)

    def ids(self) -> EdgeIds:
        return EdgeIds()

    def id_at(self, position: int) -> int:
        return position

    def given_weight(self, position: int) -> Number:
        return self.grid.edge(position).weight

    def backward(self) -> Explorer | None:
        if self.grid.directed:
            return None
        twin = _GridExplorer(self.grid, self.weighted)
        twin.stamp, twin.bars = self.stamp, self.bars
        twin.stats, twin.arithmetic, twin.weights = self.stats, self.arithmetic, self.weights
        return twin

    def refresh(self) -> None:
        pass

    def _negative_edge(self) -> str:
        cell = next(v for u in self.grid for _, v, cost, _ in self.grid.out_edges(u) if cost < 0)
        return f"the cell {cell} costs {self.grid._cost(self.grid._number(cell))}"


def _check_size(height: int, width: int) -> None:
    if (height + 2) * (width + 2) > MAX_EDGES // 2:
        raise LimitError(f"a grid of {height} by {width} has more than the limit of {MAX_EDGES // 2} cells")


def grid_map(
    rows: Iterable[Any],
    *,
    walls: object = "#",
    diagonal: bool = False,
    cost: Mapping[Any, Number] | Callable[[Any], Number] | None = None,
) -> GridMap:
    """A maze or a board as a graph over `(row, column)`.

    A step leads from a cell to any open cell next to it. O(cells), in a few flat arrays.

    Args:
        rows: The cells, row by row: strings, lists, one text of several lines, or a two-dimensional NumPy array.
        walls: The values that cannot be entered: letters in a string, a collection, one value, or a function that
            tests a value.
        diagonal: Whether a cell has eight neighbours, and not four.
        cost: A mapping or a function, from a cell's value to the cost of entering it. With it the graph is
            directed; without it every step weighs 1.

    >>> maze = grid_map(["A.#", "#.B"])
    >>> shortest_path(maze, maze.find("A"), maze.find("B")).vertices
    [(0, 0), (0, 1), (1, 1), (1, 2)]
    """
    if not (cost is None or callable(cost) or isinstance(cost, Mapping)):
        raise InvalidValueError(f"cost must be a mapping or a function of a cell's value, not {cost!r}")
    height, width, codes, values = read_grid(rows)
    _check_size(height, width)
    held = set(codes)  # Only the values that some cell holds are asked about.
    is_wall = (
        walls if callable(walls) else _wall_test(walls, [values[code] for code in held], cost is not None)
    )
    is_open = bytes(code in held and not is_wall(x) for code, x in enumerate(values))
    costs = (
        None
        if cost is None
        else typed([_cost_of(cost, x) if there else 0 for x, there in zip(values, is_open)])
    )
    return GridMap((height, width), codes, values, is_open, costs, bool(diagonal))


def _wall_test(walls: Any, values: list[Any], has_costs: bool) -> Callable[[Any], object]:
    """A function that says whether a cell's value is one of `walls`.

    Walls of a type that no cell has, such as `"#"` in a grid of numbers, are refused: they would match nothing, and
    paths would go through the real walls.
    """
    if getattr(walls, "ndim", 0) > 1:
        raise InvalidValueError("walls are values of cells, not a mask; mark the cells with numpy.where")
    if isinstance(walls, str):
        listed = list(walls) if all(isinstance(x, str) and len(x) == 1 for x in values) else [walls]
    else:
        listed = list(walls) if isinstance(walls, Iterable) else [walls]
    is_text = {isinstance(x, str) for x in values}
    unlike = values and listed and not is_text & {isinstance(x, str) for x in listed}
    if unlike and not (has_costs and listed == ["#"]):
        raise InvalidValueError(
            f"cells such as {values[0]!r} cannot be the walls {walls!r}; for none, pass walls=()"
        )
    has_nan = any(x != x for x in listed)
    return lambda x: x in listed or (has_nan and x != x)


def _cost_of(cost: Mapping[Any, Number] | Callable[[Any], Number], value: object) -> Number:
    try:
        found = cost(value) if callable(cost) else cost[value]
    except KeyError:
        if callable(cost):
            raise
        raise InvalidValueError(f"cost has no entry for {value!r}; add one, or add it to walls") from None
    return as_number(found, f"the cost of {value!r}")
