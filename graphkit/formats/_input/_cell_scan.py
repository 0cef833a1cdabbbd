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
    """Reads rows of numbers and texts. A text cell is two offsets: its start in `integers`, and its end in `stops`."""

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


@c.step
def _mixed(digest: c.Long, word: c.Long) -> c.Long:
    """Mix a word of up to 57 bits into a 31-bit hash. No product reaches 2**63."""
    digest = (digest ^ (word & 0x3FFFFFFF)) * 0x5BD1E995
    digest = ((digest ^ digest >> 29 ^ word >> 30) & 0x7FFFFFFF) * 0x2C1B3C6D
    return (digest ^ digest >> 31) & 0x7FFFFFFF


@final
@c.struct
class TextCodes:
    """Gives each distinct text of some columns a code, using an open-addressing hash table over the file's bytes.

    A slot is three integers: a head, a tail, and the text's hash and code packed together. For a text of up to 14
    bytes, the head and the tail hold the text itself, so most look-ups need not go back to the file. For a longer
    text, the head is negative and holds the length and the hash, and the tail is the offset of its first occurrence.
    The head of a free slot is 0.
    """

    scanner: CellScanner
    text: c.Text
    # By code: each text, and the line where it first occurs. The caller may append to both lists too.
    texts: list[str]
    lines: list[int]
    slots: c.Longs
    mask: c.Long
    taken: c.Long
    salt: c.Long

    def __init__(self, scanner: CellScanner, texts: list[str], lines: list[int]) -> None:
        self.scanner, self.texts, self.lines = scanner, texts, lines
        self.text = scanner.source
        self.slots, self.mask, self.taken = filled("q", 3 * 16, 0), 15, 0
        self.salt = int.from_bytes(os.urandom(3), "little")

    def encode(self, columns: c.Indices, rows: c.Index, first_line: c.Long) -> array[int]:
        """The codes of some columns' cells in the last scan, row by row."""
        scanner: CellScanner = self.scanner
        size: c.Long = rows * len(columns)
        codes: c.Indices = empty("i", size)
        cells: c.Indices = empty("i", size)
        keys: c.Longs = empty("q", 3 * size)  # For each cell: its head, its tail and its hash.
        i: c.Long = 0
        row: c.Index
        column: c.Index
        for row in range(rows):
            for column in range(len(columns)):
                cells[i] = columns[column] * scanner.capacity + row
                start: c.Long = scanner.integers[cells[i]]
                stop: c.Long = scanner.stops[cells[i]]
                head: c.Long = self._packed(start, min(start + 7, stop))
                tail: c.Long = self._packed(start + 7, min(start + 14, stop))
                digest: c.Long = _mixed(_mixed(self.salt, head), tail)
                at: c.Long = start + 14
                while at < stop:
                    digest = _mixed(digest, self._packed(at, min(at + 7, stop)))
                    at += 7
                if stop - start > 14:
                    head, tail = -((stop - start) << 31 | digest), start
                keys[3 * i], keys[3 * i + 1], keys[3 * i + 2] = head, tail, digest
                i += 1
        for i in range(size):
            # Prefetch the slot for 16 cells ahead and, if it is a long text, the text for 8 cells ahead.
            if i + 16 < size:
                c.prefetch(self.slots, 3 * (keys[3 * i + 50] & self.mask))
                c.prefetch(self.slots, 3 * (keys[3 * i + 50] & self.mask) + 5)
                if keys[3 * i + 24] < 0:
                    c.prefetch(self.text, self.slots[3 * (keys[3 * i + 26] & self.mask) + 1])
            slot: c.Long = self._find(keys[3 * i], keys[3 * i + 1], keys[3 * i + 2])
            if self.slots[slot]:
                codes[i] = self.slots[slot + 2] & 0x7FFFFFFF
                continue
            codes[i] = len(self.texts)
            self.texts.append(scanner.source[scanner.integers[cells[i]] : scanner.stops[cells[i]]].decode())
            self.lines.append(first_line + i // len(columns))
            self._fill(slot, keys[3 * i], keys[3 * i + 1], keys[3 * i + 2] << 31 | codes[i])
            self.taken += 1
            if 2 * self.taken > self.mask:
                self._grow()
        return c.whole(codes)

    @c.step
    def _packed(self, start: c.Long, stop: c.Long) -> c.Long:
        """Up to seven bytes as one integer. A leading 1 bit keeps texts of different lengths apart."""
        word: c.Long = 1
        while start < stop:
            word = word << 8 | self.text[start]
            start += 1
        return word

    @c.step
    def _find(self, head: c.Long, tail: c.Long, digest: c.Long) -> c.Long:
        """The offset in `slots` of a text's slot, or of the free slot where it belongs."""
        slot: c.Long = digest & self.mask
        while self.slots[3 * slot]:
            if self.slots[3 * slot] == head:
                other: c.Long = self.slots[3 * slot + 1]
                if other == tail or (head < 0 and self._repeats(other, tail, -head >> 31)):
                    break
            slot = (slot + 1) & self.mask
        return 3 * slot

    @c.step
    def _repeats(self, earlier: c.Long, start: c.Long, length: c.Long) -> c.Flag:
        """Whether the `length` bytes at `start` equal those at `earlier`."""
        difference: c.Index = 0
        at: c.Long
        for at in range(length):
            difference |= self.text[earlier + at] ^ self.text[start + at]
        return difference == 0

    @c.step
    def _fill(self, slot: c.Long, head: c.Long, tail: c.Long, hash_and_code: c.Long) -> None:
        self.slots[slot], self.slots[slot + 1], self.slots[slot + 2] = head, tail, hash_and_code

    @c.direct
    def _grow(self) -> None:
        old: c.Longs = self.slots
        self.mask = 2 * self.mask + 1
        self.slots = filled("q", 3 * (self.mask + 1), 0)
        i: c.Long
        for i in range(0, len(old), 3):
            if old[i]:
                slot: c.Long = old[i + 2] >> 31 & self.mask
                while self.slots[3 * slot]:
                    slot = (slot + 1) & self.mask
                self._fill(3 * slot, old[i], old[i + 1], old[i + 2])
