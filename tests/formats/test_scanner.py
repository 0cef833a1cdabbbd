"""The scanner may leave any line to the general path, but what it takes it reads alike."""

import warnings

import pytest
from hypothesis import given
from hypothesis import strategies as st

import graphkit as gk
from graphkit.formats._input import _numeric
from graphkit.formats._input._scan import Scanner
from graphkit.formats._readers._tables import _cells, _table

NUMBERS = st.one_of(
    st.integers(-(10**19), 10**19).map(str),
    st.floats().map(repr),
    st.from_regex(r"-?[0-9]{1,9}\.[0-9]{0,12}", fullmatch=True),
    st.text("0123456789.-+e", min_size=1, max_size=6),
)


def test_it_never_reads_past_the_text():
    for text in (b"", b"1", b"1 2", b"1 2 ", b"1 2 3e", b"1 2 3."):
        assert Scanner(b"1 2 3\r" + text, 3, 9, "", " ", range(3)).scan(0, 9) == 1
    assert Scanner(b"1 2 3\r", 3, 9, "", " ", range(3)).scan(0, 9) == 1


CELLS = [
    "a",
    "é",
    "7",
    "7.50",
    "-0",
    "",
    " b",
    "#",
    "{",
    '"c\nd"',
    '"7"',
    '""',
    '" x"',
    "a\u2003",
    "\xa0",
    "\r",
]
CELLS += ["a long label", "a long lapel", "'=a", "=a", "1e999"]


@pytest.mark.parametrize("delimiter", [" ", ",", "\t"])
@given(st.lists(st.lists(st.sampled_from(CELLS), min_size=4, max_size=4)), st.sampled_from([False, "km"]))
def test_rows_of_text_read_the_same_by_each_path(read, delimiter, rows, weight):
    """Only the first two rows are sampled, so a column of numbers may turn out to hold text."""
    text = "".join(delimiter.join(row) + "\n" for row in [["from", "to", "km", "note"], "ab12", *rows])
    outcomes = set()
    for way in ("scanner", "blocks", "neither"):
        with pytest.MonkeyPatch.context() as patch, warnings.catch_warnings(record=True) as said:
            warnings.simplefilter("always")
            patch.setattr(_cells, "COMPILED", way == "scanner")
            patch.setattr(_cells, "CELLS_PER_SCAN", 12)
            patch.setattr(_table, "SAMPLE_ROWS", 2)
            if way == "neither":
                patch.setattr(_numeric.Patience, "should_try", lambda _: False)
            try:
                graph = read(text, delimiter=delimiter, weight=weight)
            except gk.FormatError as error:
                outcomes.add(str(error))
            else:
                data = {name: dict(column) for name, column in graph.edge_data.items()}
                outcomes.add(repr((list(graph), list(graph.edges()), data, [str(x.message) for x in said])))
    assert len(outcomes) == 1


def test_many_labels_keep_their_order_and_stay_apart(edges):
    pairs = [(f"v{i * 7 % 3001}", f"a much longer label {i * 11 % 2003}") for i in range(9000)]
    assert edges("".join(f"{u},{v}\n" for u, v in pairs), "csv") == [(*pair, 1) for pair in pairs]


def test_it_stops_before_the_first_line_that_is_not_plain():
    text = b"a 1 2 3\r\na\t2  1 -0.5 \ra 1 3 1\n"
    scanner = Scanner(text, 3, 9, "a", " ", range(1, 3))
    assert scanner.scan(0, 9) == 2
    assert text[scanner.position :] == b"a 1 3 1\n"
    assert [list(scanner.column(index, 2)) for index in range(3)] == [[1, 2], [2, 1], [3, -0.5]]


@given(st.lists(NUMBERS, min_size=5, max_size=20))
def test_numbers_are_those_that_python_reads(words):
    for word in words:
        scanner = Scanner(f"1,2,{word}\n".encode(), 3, 1, "", ",", range(3))
        if scanner.scan(0, 1):
            expected = int(word) if word.lstrip("-").isdigit() else float(word)
            assert repr(scanner.column(2, 1)[0]) == repr(expected)


@pytest.mark.parametrize("delimiter", [" ", ",", "\t", ", "])
@given(st.lists(st.tuples(st.sampled_from(["1", "-2", "30", "03"]), NUMBERS), min_size=1, max_size=9))
def test_a_table_reads_the_same_without_it(edges, delimiter, rows):
    text = "\n".join(
        delimiter.join(row) for row in [("from", "to", "weight"), *(("1", *row) for row in rows)]
    )
    outcomes = set()
    for way in ("scanner", "splitter", "neither"):
        with pytest.MonkeyPatch.context() as patch:
            patch.setattr(_numeric, "COMPILED", way == "scanner")
            if way == "neither":
                patch.setattr(_cells, "_plain_numbers", lambda *_: None)
            patch.setattr(_numeric, "CELLS_PER_SCAN", 6)
            try:
                outcomes.add(repr(edges(text + "\n")))
            except ValueError as error:
                outcomes.add(str(error))
    assert len(outcomes) == 1
