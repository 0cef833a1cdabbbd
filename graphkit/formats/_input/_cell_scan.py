# compile: unchecked
"""The fast path of a table with text in it: rows that are full, and whose quotes, if any, only enclose a cell.

Like `Scanner`, it stops before any other line. Each distinct text becomes a string once, however often it repeats.
"""

from __future__ import annotations

import os
from array import array
from typing import final

import graphkit._core.native as c
from graphkit._core.arrays import empty, filled
from graphkit.formats._input._scan import Scanner


@c.struct
class CellScanner(Scanner):
    """Reads rows of numbers and texts. A text is known by where it starts, in `integers`, and where it stops."""

    numeric: c.Bytes  # By column. The cells of these are plain numbers, or empty.
    stops: c.Longs

    def __init__(self, text: bytes, numeric: list[bool], capacity: int, delimiter: str) -> None:
        Scanner.__init__(self, text, len(numeric), capacity, "", delimiter, range(0))
        self.numeric = bytearray(numeric)
        self.stops = empty("q", len(numeric) * capacity)

    @c.step
    def _line(self, at: c.Long, row: c.Index) -> c.Long:
        index: c.Index
        cell: c.Index = row
        start: c.Long
        has_content: c.Flag = False
        at = self._skip_blanks(at)
        byte: c.Index = self.text[at]
        if byte == 35 or byte == 37 or byte == 96 or byte == 124:  # One of # % ` | may begin a comment.
            return -1
        for index in range(self.width):
            if index:
                if self.text[at] != self.delimiter and not (self.delimiter == 32 and self.text[at] == 9):
                    return -1
                at = self._skip_blanks(at + 1)
            start = at
            at = self._numeric_cell(at, cell) if self.numeric[index] else self._text_cell(at, cell)
            if at < 0 or (at == start and self.delimiter == 32):
                return -1
            has_content = has_content or at > start + 2 * (self.text[start] == 34)
            if self.delimiter != 32:
                at = self._skip_blanks(at)
            cell += self.capacity
        at = self._skip_blanks(at)
        while self.text[at] == self.delimiter:
            at = self._skip_blanks(at + 1)
        return self._line_end(at) if has_content else -1

    @c.step
    def _numeric_cell(self, at: c.Long, cell: c.Index) -> c.Long:
        byte: c.Index = self.text[at]
        if byte == self.delimiter or byte == 10 or byte == 13:
            self.kinds[cell] = 2
            return at
        if byte != 34:
            return self._number(at, cell)
        at = self._number(at + 1, cell)
        return at + 1 if at >= 0 and self.text[at] == 34 else -1

    @c.step
    def _text_cell(self, start: c.Long, cell: c.Index) -> c.Long:
        at: c.Long = start
        byte: c.Index = self.text[at]
        if byte == 34:
            at += 1
            while self.text[at] != 34:
                if self.text[at] == 10 or self.text[at] == 13:
                    return -1
                at += 1
            self.integers[cell], self.stops[cell] = start + 1, at
            return at + 1
        if self.delimiter == 32 and (byte == 35 or byte == 123):  # A comment, or a dict of attributes.
            return -1
        while byte >= 32 and byte != self.delimiter and byte != 34:
            if byte >= 0xC2 and self._is_wide_blank(at):
                return -1
            at += 1
            byte = self.text[at]
        while at > start and self.text[at - 1] == 32:
            at -= 1
        self.integers[cell], self.stops[cell] = start, at
        return at

    @c.step
    def _is_wide_blank(self, at: c.Long) -> c.Flag:
        """Whether a character of several bytes may be one of Unicode's spaces, which the general path trims."""
        lead: c.Index = self.text[at]
        second: c.Index = self.text[at + 1]
        if lead == 0xE2 and second == 0x80:
            third: c.Index = self.text[at + 2]
            return third <= 0x8A or third >= 0xA8
        pair: c.Index = lead << 8 | second
        return pair == 0xC285 or pair == 0xC2A0 or pair == 0xE19A or pair == 0xE281 or pair == 0xE380


@final
@c.struct
class TextCodes:
    """Numbers the distinct texts of some columns, in an open-addressing table over the file's own bytes.

    A slot is three numbers: a key, the text's hash and code, and where it first starts. The key of a text of up to
    seven bytes is the text itself, so that most look-ups need not go back to the file.
    """

    scanner: CellScanner
    texts: list[str]  # By code. Others may add to this and to `lines`, which has where each first shows.
    lines: list[int]
    slots: c.Longs
    mask: c.Long
    taken: c.Long
    salt: c.Long

    def __init__(self, scanner: CellScanner, texts: list[str], lines: list[int]) -> None:
        self.scanner, self.texts, self.lines = scanner, texts, lines
        self.slots, self.mask, self.taken = filled("q", 3 * 16, 0), 15, 0
        self.salt = int.from_bytes(os.urandom(3), "little")

    def encode(self, columns: c.Indices, rows: c.Index, first_line: c.Long) -> array[int]:
        """The codes of some columns' cells in the last scan, row by row."""
        scanner: CellScanner = self.scanner
        size: c.Long = rows * len(columns)
        codes: c.Indices = empty("i", size)
        cells: c.Indices = empty("i", size)
        keys: c.Longs = empty("q", size)
        hashes: c.Indices = empty("i", size)
        i: c.Long = 0
        row: c.Index
        column: c.Index
        for row in range(rows):
            for column in range(len(columns)):
                cell: c.Index = columns[column] * scanner.capacity + row
                cells[i] = cell
                hashes[i] = self._hash(scanner.integers[cell], scanner.stops[cell])
                keys[i] = self._key(scanner.integers[cell], scanner.stops[cell], hashes[i])
                i += 1
        for i in range(size):
            if i + 12 < size:
                c.prefetch(self.slots, 3 * (hashes[i + 12] & self.mask))
            start: c.Long = scanner.integers[cells[i]]
            stop: c.Long = scanner.stops[cells[i]]
            slot: c.Long = self._find(keys[i], hashes[i], start, stop)
            if self.slots[slot]:
                codes[i] = self.slots[slot + 1] & 0x7FFFFFFF
                continue
            codes[i] = len(self.texts)
            self.texts.append(scanner.source[start:stop].decode())
            self.lines.append(first_line + i // len(columns))
            mark: c.Long = hashes[i]
            self._fill(slot, keys[i], mark << 31 | codes[i], start)
            self.taken += 1
            if 2 * self.taken > self.mask:
                self._grow()
        return c.whole(codes)

    @c.step
    def _hash(self, start: c.Long, stop: c.Long) -> c.Index:
        mixed: c.Long = self.salt
        at: c.Long
        for at in range(start, stop):
            mixed = (mixed ^ self.scanner.text[at]) * 0x5BD1E995
            mixed = (mixed ^ mixed >> 29) & 0x7FFFFFFF
        return mixed

    @c.step
    def _key(self, start: c.Long, stop: c.Long, mark: c.Long) -> c.Long:
        """Never 0, which marks a free slot. That of a long text is negative, and holds its length and its hash."""
        if stop - start > 7:
            return -((stop - start) << 31 | mark)
        key: c.Long = 1
        at: c.Long
        for at in range(start, stop):
            key = key << 8 | self.scanner.text[at]
        return key

    @c.step
    def _find(self, key: c.Long, mark: c.Long, start: c.Long, stop: c.Long) -> c.Long:
        """Where the slot of a text begins, or that of the free one which it would get."""
        slot: c.Long = mark & self.mask
        while self.slots[3 * slot]:
            if self.slots[3 * slot] == key and (
                key > 0 or self._repeats(self.slots[3 * slot + 2], start, stop)
            ):
                break
            slot = (slot + 1) & self.mask
        return 3 * slot

    @c.step
    def _repeats(self, earlier: c.Long, start: c.Long, stop: c.Long) -> c.Flag:
        difference: c.Index = 0
        at: c.Long
        for at in range(stop - start):
            difference |= self.scanner.text[earlier + at] ^ self.scanner.text[start + at]
        return difference == 0

    @c.step
    def _fill(self, slot: c.Long, key: c.Long, hash_and_code: c.Long, start: c.Long) -> None:
        self.slots[slot], self.slots[slot + 1], self.slots[slot + 2] = key, hash_and_code, start

    @c.direct
    def _grow(self) -> None:
        old: c.Longs = self.slots
        self.mask = 2 * self.mask + 1
        self.slots = filled("q", 3 * (self.mask + 1), 0)
        i: c.Long
        for i in range(0, len(old), 3):
            if old[i]:
                slot: c.Long = old[i + 1] >> 31 & self.mask
                while self.slots[3 * slot]:
                    slot = (slot + 1) & self.mask
                self._fill(3 * slot, old[i], old[i + 1], old[i + 2])
