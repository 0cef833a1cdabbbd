# compile: unchecked int float
"""The Hungarian method for a full matrix, in the form that finds one shortest augmenting path for each row.

Kuhn, "The Hungarian method for the assignment problem", 1955; the search is that of Jonker and Volgenant,
"A shortest augmenting path algorithm for dense and sparse linear assignment problems", 1987.
"""

from __future__ import annotations

from array import array

import graphkit._core.native as c
from graphkit._core.aliases import Column
from graphkit._core.arithmetic import Arithmetic
from graphkit._core.arrays import indices


def hungarian(
    costs: c.Numbers, height: c.Index, width: c.Index, arithmetic: Arithmetic
) -> tuple[array[int], Column, Column] | None:
    """Each row's column, the rows' prices and the columns'; `None` if infinite costs leave no assignment.

    `costs` lies row by row, and `height` is at most `width`. No entry is ever below the sum of its row's price and
    its column's, and an assigned entry equals that sum.
    """
    # Prices cannot bring an infinite cost below this.
    infinity: c.Number = arithmetic.infinity // 2 if arithmetic.variant == "int" else arithmetic.infinity
    row_price: c.Numbers = arithmetic.filled(height)
    price: c.Numbers = arithmetic.filled(width)
    distance: c.Numbers = arithmetic.filled(width)
    column_of: c.Indices = indices(height, -1)
    row_of: c.Indices = indices(width, -1)
    via: c.Indices = indices(width)  # by column: the row from which the search reached it
    pending: c.Indices = indices(width)  # the columns: unsettled ones first, then settled ones
    infeasible: c.Flag = False
    start: c.Index
    i: c.Index
    column: c.Index
    with c.nogil:
        for start in range(height):
            # Dijkstra's search over the reduced costs, from row `start` to the nearest free column.
            for i in range(width):
                pending[i] = i
                distance[i] = infinity
            count: c.Index = width
            row: c.Index = start
            radius: c.Number = 0  # the distance of the column that was settled last
            while row >= 0:
                c.poll(count)
                offset: c.Long = row
                offset *= width
                base: c.Number = radius - row_price[row]
                nearest: c.Index = 0
                radius = infinity
                for i in range(count):
                    column = pending[i]
                    cost: c.Number = costs[offset + column] + (base - price[column])
                    known: c.Number = distance[column]
                    if cost < known:
                        known = cost
                        distance[column] = cost
                        via[column] = row
                    # A free column wins a tie.
                    if known <= radius and (known < radius or row_of[column] < 0):
                        radius = known
                        nearest = i
                if not radius < infinity:
                    infeasible = True
                    break
                count -= 1
                pending[nearest], pending[count] = pending[count], pending[nearest]
                row = row_of[pending[count]]
            if infeasible:
                break
            # Change the prices so that the path's reduced costs are 0.
            row_price[start] += radius
            for i in range(count + 1, width):
                column = pending[i]
                row_price[row_of[column]] += radius - distance[column]
                price[column] -= radius - distance[column]
            # Move each row on the path to its new column.
            column = pending[count]
            while column >= 0:
                row = via[column]
                row_of[column] = row
                i = column_of[row]
                column_of[row] = column
                column = i
    return None if infeasible else (c.whole(column_of), c.whole(row_price), c.whole(price))
