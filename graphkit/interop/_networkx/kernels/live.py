# compile: unchecked
"""NetworkX's adjacency dicts as rows of numbers, copied one vertex at a time, and the weights read through them."""

from __future__ import annotations

import sys
from array import array
from typing import Any, final

import graphkit._core.native as c
from graphkit._core.aliases import Label, Number
from graphkit._core.arrays import empty, grown, indices
from graphkit._core.rows import Rows, contiguous_rows


class Unserved(Exception):
    """NetworkX's own code must answer this call. That is also how most errors get NetworkX's own words."""


@final
@c.struct
class LiveRows:
    """The rows of one direction. Vertices are numbered as they are met, and both directions share the numbers."""

    dicts: Any  # the graph's `_adj` or `_pred`
    numbers: dict[Label, int]
    labels: list[Label]
    copied: list[Any]  # by vertex: the dict that its row was copied from, or None
    first: c.Indices  # -1 until the row is copied
    stop: c.Indices
    targets: c.Indices
    names: list[Label]  # by arc: the target as this row spells it, which may be 1.0 where the label is 1
    # By arc: NetworkX's own attribute dict, so no weight is ever stale. In a multigraph, the dict of edges by key.
    data: list[Any]
    attributes: list[Any]  # by arc: the attribute dict of the edge, or None if there are parallel ones

    def __init__(
        self, dicts: Any, numbers: dict[Label, int], labels: list[Label], multigraph: c.Flag
    ) -> None:
        self.dicts, self.numbers, self.labels = dicts, numbers, labels
        self.copied, self.names, self.data = [], [], []
        self.attributes = [] if multigraph else self.data
        self.first, self.stop, self.targets = indices(64, -1), empty("i", 64), empty("i", 256)

    @c.dual
    def number(self, label: Label) -> c.Index:
        found = self.numbers.get(label)
        if found is None:
            found = self.numbers[label] = len(self.labels)
            self.labels.append(label)
        return found

    @c.direct
    def is_current(self, u: c.Index) -> c.Flag:
        """Whether the row of `u` has been copied, and is still up to date.

        NetworkX clears its cache only after a bulk edit has succeeded. Until then, a changed length reveals the edit.
        """
        if u >= len(self.copied) or self.first[u] < 0:
            return False
        return type(self.copied[u]) is not dict or len(self.copied[u]) == self.stop[u] - self.first[u]

    @c.direct
    def fill(self, u: c.Index) -> None:
        row = self.dicts[self.labels[u]]
        if u >= len(self.first):
            self.first, self.stop = grown(self.first, 4 * u, -1), grown(self.stop, 4 * u)
        while len(self.copied) <= u:
            self.copied.append(None)
        arc: c.Index = len(self.names)
        self.first[u] = arc
        for name, data in row.items():
            if arc == len(self.targets):
                self.targets = grown(self.targets, 2 * len(self.targets) + 1024)
            self.targets[arc] = self.number(name)
            self.names.append(name)
            self.data.append(data)
            if self.attributes is not self.data:
                self.attributes.append(next(iter(data.values())) if len(data) == 1 else None)
            if c.NATIVE:
                c.prefetch_table(self.attributes, arc)
            arc += 1
        self.stop[u] = arc
        self.copied[u] = row

    @c.direct
    def expect(self, u: c.Index, soon: c.Flag) -> None:
        """Prefetch the attribute dicts of a row's edges or, if the row is to be read `soon`, their hash tables.

        They lie all over memory, and waiting for them would take most of a search's time.
        """
        arc: c.Index
        if c.NATIVE:  # noqa: SIM102
            if u < len(self.copied) and self.first[u] >= 0:
                c.prefetch_item(self.copied, u)
                for arc in range(self.first[u], min(self.stop[u], self.first[u] + 16)):
                    if soon:
                        c.prefetch_table(self.attributes, arc)
                    else:
                        c.prefetch_item(self.attributes, arc)

    def fill_all(self) -> None:
        """Copy the rows that are missing, in the order of the numbers."""
        u: c.Index
        for u in range(len(self.labels)):
            if not self.is_current(u):
                self.fill(u)
            c.poll(64 * (1 + self.stop[u] - self.first[u]))

    def is_whole(self) -> bool:
        """Whether the rows are still as `fill_all` left them, and the graph too."""
        end: c.Index = 0
        u: c.Index
        for u in range(len(self.labels)):
            if not self.is_current(u) or self.first[u] != end:
                return False
            end = self.stop[u]
        return end == len(self.names) and len(self.labels) == len(self.dicts)

    def contiguous(self, loops: c.Flag = True) -> Rows:
        """A copy of full rows, for graphkit's own kernels. In place of an edge, each has the number of its arc here."""
        first: c.Indices = empty("i", len(self.labels) + 1)
        targets: c.Indices = empty("i", len(self.names))
        arcs: c.Indices = empty("i", len(self.names))
        count: c.Index = 0
        u: c.Index
        arc: c.Index
        for u in range(len(self.labels)):
            first[u] = count
            for arc in range(self.first[u], self.stop[u]):
                if loops or self.targets[arc] != u:
                    targets[count], arcs[count] = self.targets[arc], arc
                    count += 1
        first[len(self.labels)] = count
        return contiguous_rows(c.whole(first), c.whole(targets)[:count], c.whole(arcs)[:count])


@c.dual
def attribute(data: dict[object, Any], key: object, default: object) -> Any:
    return data.get(key, default)


@c.dual
def boxed(value: c.Real, kind: c.Index) -> Number:
    """A sum as the type that Python's own addition would have given it; see `Weights.kind`."""
    if kind == 1:
        return value
    if kind == 0:
        return int(value)
    numpy = sys.modules["numpy"]
    return numpy.float64(value) if kind == 3 else numpy.int64(value)


@final
@c.struct
class Weights:
    """Reads weights as doubles for one call. It raises `Unserved` where doubles would not add up as Python does."""

    key: object  # the name of the attribute
    function: Any  # or NetworkX's `weight(u, v, data)`
    numpy_float: object  # the type, once one has been met
    negatives: c.Flag  # whether weights may be negative
    # The type of the last weight read. Bit 0 is set for a float and bit 1 for a NumPy scalar, so the kind of a sum is
    # the bitwise or of its terms' kinds. It is -1 for None, which hides an edge.
    kind: c.Index
    # the sum of the magnitudes of the integers read; below 2**53, no sum of them has been rounded
    integers: c.Real
    tabulated: c.Flag
    values: c.Reals  # by arc, once tabulated
    kinds: c.Indices

    def __init__(self, weight: object, negatives: c.Flag = False) -> None:
        self.key, self.function = (None, weight) if callable(weight) else (weight, None)
        self.numpy_float, self.negatives = None, negatives
        self.kind, self.integers, self.tabulated = 0, 0, False

    @c.dual
    def measure(self, number: Any) -> c.Real:
        """A number as a double, which also sets `kind`."""
        value: c.Real
        if type(number) is float:
            self.kind, value = 1, number
        elif type(number) is self.numpy_float:
            self.kind, value = 3, number
        elif number is None:
            self.kind = -1
            return 0
        else:
            self.kind = 0 if type(number) is int else _rarer_kind(number)
            if self.kind == 3:
                self.numpy_float, value = type(number), number
            else:
                if type(number) is int and not c.fits_long(number):
                    raise Unserved
                whole: c.Long = number
                value = whole * 1.0
                self.integers += abs(value)
                if self.integers >= 9007199254740992.0:
                    raise Unserved
        if not (value >= 0 or (self.negatives and value > -1e308)):  # NaN fails both.
            raise Unserved
        return value

    @c.direct
    def of_arc(self, rows: LiveRows, arc: c.Index, tail: Label, backward: c.Flag) -> c.Real:
        """The weight of an arc, and of parallel edges the least. `backward` swaps the ends that a function gets."""
        if self.tabulated:
            self.kind = self.kinds[arc]
            return self.values[arc]
        if self.function is not None:
            u, v = (rows.names[arc], tail) if backward else (tail, rows.names[arc])
            return self.measure(self.function(u, v, rows.data[arc]))
        if rows.attributes[arc] is not None:
            return self.measure(attribute(rows.attributes[arc], self.key, 1))
        least: c.Real = 0
        kind: c.Index = -1
        for data in rows.data[arc].values():
            value: c.Real = self.measure(attribute(data, self.key, 1))
            if self.kind < 0:
                raise Unserved
            if kind < 0 or value < least:
                least, kind = value, self.kind
        if kind < 0:
            raise Unserved
        self.kind = kind
        return least

    def tabulate(self, rows: LiveRows) -> int:
        """Read all weights once, for a call that searches many times. Returns the union of their kinds."""
        if self.function is not None:
            raise Unserved
        self.values, self.kinds = empty("d", len(rows.data)), empty("i", len(rows.data))
        union: c.Index = 0
        arc: c.Index
        for arc in range(len(rows.data)):
            if c.NATIVE:
                c.prefetch_item(rows.attributes, arc + 16)
                c.prefetch_table(rows.attributes, arc + 8)
            self.values[arc] = self.of_arc(rows, arc, None, False)
            self.kinds[arc] = self.kind
            union |= self.kind
            c.poll(32)
        if union < 0:
            raise Unserved
        self.tabulated = True
        return union

    def table(self) -> array[float]:
        """The tabulated weights, by arc."""
        return c.whole(self.values)


@c.direct
def _rarer_kind(number: object) -> c.Index:
    numpy = sys.modules.get("numpy")
    if numpy is not None and type(number) is numpy.float64:
        return 3
    if numpy is not None and type(number) is numpy.int64:
        return 2
    if type(number) is bool:
        return 0
    raise Unserved
