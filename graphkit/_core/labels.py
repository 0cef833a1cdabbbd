# compile: checked
"""The two-way map between vertex labels and the numbers that storage and kernels use."""

from __future__ import annotations

from array import array
from collections.abc import Iterable, Sequence
from typing import Protocol, cast, final

import graphkit._core.native as c
from graphkit._core.aliases import Column, Label
from graphkit._core.arrays import HAS_JIT, highest, pair_up, renumber, typecode_of
from graphkit._core.cell_dict import CellDict
from graphkit._core.label_table import LabelTable, fingerprint
from graphkit._core.limits import MAX_VERTICES
from graphkit._core.numbers import as_count
from graphkit.errors import InvalidValueError, LimitError


@c.dual
def check_label(label: Label) -> None:
    """Refuse what cannot be a vertex."""
    try:
        hash(label)
        usable: c.Flag = label is not None and bool(label == label)
    except TypeError:
        usable = False
    if not usable:
        raise InvalidValueError(f"{label!r} cannot be a vertex: a label is hashable, and not None or NaN")


@c.direct
def _is_plain(label: Label) -> c.Flag:
    """Whether a hashable label needs no `check_label`."""
    return type(label) is str or type(label) is int or type(label) is tuple


class ComputedLabels(Protocol):
    """A sequence of labels that are worked out from their numbers, and back."""

    def number_of(self, label: Label) -> int:
        """The number of a hashable, or -1."""


@final
@c.struct
class Labels:
    """Labels in the order of their numbers. Entries are only ever added, so a result may keep the map.

    Non-negative integers need no hashing while they are a `range`, or a dense array that was loaded at once.
    A label that is removed from its graph and added again gets a second number.
    """

    values: Sequence[Label]  # a range, an array or a list
    start: c.Long  # of the range
    dense: array[int] | None  # if `values` is an array: the number of each integer label, or -1
    computed: ComputedLabels | None  # `values` itself, if that works out the numbers; `dense` is then empty
    hashed: c.Flag  # whether `values` is a list. Compiled code then looks up in `table`, others in `numbers`
    table: LabelTable
    numbers: dict[Label, int] | CellDict
    earlier: dict[int, int]  # from the number of a label that was added again to its previous number

    def __init__(self, values: range = range(0)) -> None:
        self.values, self.start = values, values.start
        self.dense, self.hashed, self.earlier, self.computed = None, False, {}, None

    @c.dual
    def find(self, label: Label) -> c.Index:
        """The label's latest number, or -1."""
        try:
            if self.hashed:
                return self.table.find(label, fingerprint(label)) if c.NATIVE else self.numbers.get(label, -1)
            # Whatever equals a small non-negative integer hashes to it.
            integer: c.Long = label if not c.NATIVE and type(label) is int else hash(label)
        except TypeError:
            return -1
        number: c.Long = integer - self.start
        if self.dense is not None:
            if self.computed is not None:
                return self.computed.number_of(label)
            dense: c.Column = self.dense
            number = dense[integer] if 0 <= integer < len(dense) else -1
        return number if 0 <= number < len(self.values) and label == integer else -1

    @c.dual
    def find_below(self, label: Label, size: c.Index) -> c.Index:
        """The label's number at the time when there were `size` numbers, or -1."""
        number: c.Index = self.find(label)
        while number >= size:
            number = self.earlier.get(number, -1)
        return number

    @c.dual
    def at(self, number: c.Index) -> Label:
        """The label of a number. In C this is quicker than indexing `values`."""
        if c.NATIVE:  # noqa: SIM102
            if not self.hashed and self.dense is None:
                return self.start + number
        values: c.Column = cast("Column", self.values)
        return values[number]

    def decode(self, numbers: Iterable[int]) -> list[Label]:
        """The labels of many numbers."""
        if self.values == range(len(self.values)):
            return list(numbers)
        if c.NATIVE:
            return [self.at(number) for number in numbers]
        else:
            return list(map(self.values.__getitem__, numbers))

    @c.dual
    def intern(self, label: Label) -> c.Index:
        """The label's number. A new label gets the next one."""
        number: c.Index = self.find(label)
        return number if number >= 0 else self.append(label, -1)

    def intern_tuple(self, label: tuple[Label, ...]) -> int:
        """`intern` in a single dict look-up, for the interpreter.

        The map must be `hashed`. An interrupt can leave it inconsistent, so the caller must then discard it.
        """
        values = cast("list[Label]", self.values)
        try:
            number = self.numbers.setdefault(label, len(values))
        except TypeError:
            return self.intern(label)
        if number == len(values):
            values.append(label)
        return number

    @c.direct
    def expect(self, label: Label) -> c.Index:
        """Prefetch a label's slot, so that the cache misses of several look-ups overlap.

        Returns the `mark` to pass to `find_expected` or `intern_expected`: the label's fingerprint, or -1.
        """
        if not (c.NATIVE and self.hashed):
            return -1
        try:
            mark: c.Index = fingerprint(label)
        except TypeError:
            return -1
        self.table.prefetch(mark)
        return mark

    @c.direct
    def find_expected(self, label: Label, mark: c.Index) -> c.Index:
        """`find`, without hashing the label again."""
        if c.NATIVE:  # noqa: SIM102
            if mark >= 0 and self.hashed and _is_plain(label):
                return self.table.find(label, mark)
        return self.find(label)

    @c.direct
    def intern_expected(self, label: Label, mark: c.Index) -> c.Index:
        """In C: `intern`, without hashing the label again."""
        if mark < 0 or not _is_plain(label):
            return self.intern(label)
        number: c.Index = self.table.find(label, mark)
        if number < 0:
            number = len(self.table.labels)
            self.table.labels.append(label)
            self.table.add(label, mark, number)
        return number

    @c.dual
    def append(self, label: Label, earlier: c.Index) -> c.Index:
        """Give a label the next number. `earlier` is what `find` gives for it."""
        number: c.Index = len(self.values)
        if not self.hashed:
            if self.dense is None and type(label) is int and 0 <= label < MAX_VERTICES:
                start = self.start if number else label
                if label == start + number:
                    self.values, self.start = range(start, label + 1), start
                    return number
            self._hash_all()
        check_label(label)
        cast("list[Label]", self.values).append(label)  # first, so that `truncate` can undo whatever follows
        if earlier >= 0:
            self.earlier[number] = earlier
        self._enter(label, earlier, number)
        return number

    @c.direct
    def _enter(self, label: Label, old: c.Index, new: c.Index) -> None:
        """Have `find` give `new` for a label where it gave `old`."""
        if c.NATIVE:
            if old < 0:
                self.table.add(label, fingerprint(label), new)
            else:
                self.table.renumber(fingerprint(label), old, new)
        else:
            self.numbers[label] = new

    @c.direct
    def _hash_all(self) -> None:
        values = list(self.values)
        if c.NATIVE:
            self.table = LabelTable(values)
        else:
            self.numbers = CellDict() if HAS_JIT else {}
            for number, label in enumerate(values):
                self.numbers[label] = number
        self.values, self.dense, self.hashed = values, None, True

    def truncate(self, size: int) -> None:
        """Undo the additions since there were `size` numbers."""
        if not self.hashed and (self.dense is None or not size):
            self.values, self.dense = range(self.start, self.start + min(size, len(self.values))), None
        while self.hashed and len(self.values) > size:
            if c.NATIVE:
                self.table.all_small = False
            label = cast("list[Label]", self.values).pop()
            number = len(self.values)
            if number in self.earlier:
                self._enter(label, number, self.earlier.pop(number))
            elif not c.NATIVE and self.numbers.get(label, -1) == number:
                del self.numbers[label]

    def encode_integers(self, sources: Column, targets: Column) -> array[int] | None:
        """Interleaved numbers for two columns of labels, if that needs no hashing; else `None`.

        Only an empty map takes new labels this way.
        """
        if self.hashed or self.dense is not None or typecode_of(sources) + typecode_of(targets) != "qq":
            return None
        tails, heads = cast("array[int]", sources), cast("array[int]", targets)
        if self.values:
            return pair_up(tails, heads, self.start, len(self.values))
        bound = max(highest(tails), highest(heads)) + 1
        ends = pair_up(tails, heads, 0, bound) if bound < min(8 * len(tails), MAX_VERTICES) else None
        if ends:
            self.values, self.dense = renumber(ends, bound)
        return ends


def computed_labels(values: ComputedLabels) -> Labels:
    """The map for labels that need no table. None can be added."""
    labels: Labels = Labels()
    labels.values, labels.computed, labels.dense = cast("Sequence[Label]", values), values, array("i")
    return labels


def labels_given(vertices: Iterable[Label] | int) -> Labels:
    """The map for a `vertices=` argument: a count, or labels, of which some may repeat."""
    if not hasattr(vertices, "__iter__"):
        vertices = range(as_count(vertices, "vertices, unless it is an iterable,"))
    if isinstance(vertices, range):
        if vertices[MAX_VERTICES:]:
            raise LimitError(f"{vertices} has more vertices than the limit of {MAX_VERTICES}")
        return labels_of(vertices)
    labels: Labels = Labels()
    for label in vertices.tolist() if hasattr(vertices, "tolist") else vertices:
        labels.intern(label)
        c.poll(64)
    return labels


def labels_of(values: Iterable[Label]) -> Labels:
    """The map for some labels, in the order given. One that repeats shows in `earlier`."""
    if isinstance(values, range) and values.step == 1 and 0 <= values.start <= MAX_VERTICES:
        return Labels(values)
    labels: Labels = Labels()
    for label in values:
        labels.append(label, labels.find(label))
        c.poll(64)
    return labels
