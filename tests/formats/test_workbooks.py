import io
import sys
import zipfile

import pytest

import graphkit as gk

openpyxl = pytest.importorskip("openpyxl")


def workbook(**sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    book.save(file := io.BytesIO())
    return file.getvalue()


def test_the_table_is_found_under_a_title_beside_a_margin_and_after_notes(edges):
    rows = [["Roads"], [], ["From", "To", "km"], [1, 2.0, 1.234], [], ["2", 3, "2,5"]]
    content = workbook(notes=[["read", "me"]], roads=[[None, *row] for row in rows])
    assert edges(content, "xlsx") == edges(content) == [(1, 2, 1.234), (2, 3, 2.5)]


def test_a_matrix_may_have_a_title_a_margin_and_empty_cells(edges):
    rows = [["Distances"], [None, "A", "B", "C"], ["A", None, 1.234], ["B", 5, None, 2], ["C"]]
    content = workbook(roads=[[None, *row] for row in rows])
    assert edges(content) == [("A", "B", 1.234), ("B", "A", 5), ("B", "C", 2)]


def test_a_second_table_is_announced_and_can_be_chosen(edges):
    content = workbook(old=[["from", "to"], ["a", "b"]], new=[["from", "to"], ["c", "d"]])
    with pytest.warns(gk.FormatWarning, match="'old' was read, not 'new'.*sheet="):
        assert edges(content) == [("a", "b", 1)]
    assert edges(content, sheet="new") == [("c", "d", 1)]
    with pytest.raises(gk.InvalidValueError, match="'old', 'new'"):
        edges(content, sheet="newest")


def test_a_formula_that_was_never_computed_is_an_empty_weight(read):
    with pytest.raises(gk.FormatError, match="line 3: the weight is empty"):
        read(workbook(roads=[["from", "to", "weight"], ["a", "b", 1], ["b", "c", "=1+1"]]))


def test_a_damaged_workbook_is_a_format_error(read):
    with pytest.raises(gk.FormatError, match="not a readable"):
        read(workbook(roads=[["a", "b"]])[:-40], "xlsx")


def test_entities_in_a_workbook_are_not_expanded(read):
    file = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(workbook(s=[[1, 2]]))) as old, zipfile.ZipFile(file, "w") as new:
        for name in old.namelist():
            defined = old.read(name).replace(b"<worksheet", b'<!DOCTYPE x [<!ENTITY e "1">]><worksheet')
            new.writestr(name, defined.replace(b"<v>1<", b"<v>&e;<"))
    with pytest.raises(gk.FormatError):
        read(file.getvalue())


def test_a_missing_extra_says_how_to_install_it(read, monkeypatch):
    content = workbook(roads=[["a", "b"]])
    monkeypatch.setitem(sys.modules, "openpyxl", None)
    with pytest.raises(ImportError, match=r"pip install .*\[xlsx\]"):
        read(content)
