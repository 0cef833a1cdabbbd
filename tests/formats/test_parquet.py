import io
import sys
from datetime import date, timedelta
from decimal import Decimal
from pathlib import Path

import pytest

import graphkit as gk

pa = pytest.importorskip("pyarrow")
pq = pytest.importorskip("pyarrow.parquet")

ROADS = [("a", "b", 4.5), ("b", "c", 1.0)]


def parquet(**columns):
    pq.write_table(pa.table(columns), file := io.BytesIO(), row_group_size=1)
    return file.getvalue()


def test_columns_get_their_roles_as_in_any_table(read):
    days = [date(2020, 1, 2), None]
    graph = read(parquet(link_id=[1, 2], v=["b", "c"], u=["a", "b"], opened=days, length=[4.5, 1.0]))
    assert [edge[:3] for edge in graph.edges()] == ROADS
    assert dict(graph.edge_data["opened"]) == {0: days[0]}


@pytest.mark.parametrize("kind", ["int8", "uint64", "int64", "float32", pa.decimal128(25, 2)], ids=str)
def test_numbers_of_any_type_are_exact(edges, kind):
    column = pa.array([3, 7]).cast(kind)
    assert edges(parquet(source=pa.array([1, 2], "uint16"), target=[2, 3], weight=column)) == [
        (1, 2, 3),
        (2, 3, 7),
    ]


def test_the_frames_libraries_and_we_open_each_other_s_files(tmp_path):
    pandas, polars = pytest.importorskip("pandas"), pytest.importorskip("polars")
    graph = gk.MultiGraph([("a", "b", Decimal("0.10")), ("b", "c", Decimal("2.25"))])
    graph.edge_data.update(wait={0: timedelta(1)}, open=[True, False], stops=[[1, 2], []])
    gk.write(graph, path := tmp_path / "graph.parquet")
    assert gk.read(path) == graph
    polars.read_parquet(path).write_parquet(path)
    assert gk.read(path) == graph
    frame = pandas.read_parquet(path)
    frame.set_axis([5, 9]).astype({"source": "category"}).to_parquet(path)
    assert gk.read(path) == graph


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (lambda: parquet(source=["a", None], target=["b", "c"]), "row 2: the column 'source' has None"),
        (lambda: parquet(source=["a"], target=["b"], weight=[float("nan")]), "row 1: the weight is empty"),
        (lambda: parquet(source=["a"]), "lack a source or a target"),
        (lambda: parquet(source=["a"], target=["b"])[:-9], "not readable Parquet"),
    ],
)
def test_a_bad_file_is_refused(read, content, message):
    with pytest.raises(gk.FormatError, match=message):
        read(content(), "parquet")


def test_no_damaged_byte_of_the_footer_ends_the_process(read):
    content = (Path(__file__).with_name("fixtures") / "sample.parquet").read_bytes()
    start, refused = len(content) - int.from_bytes(content[-8:-4], "little"), 0
    for at in range(start, start + 500):
        try:
            read(content[:at] + bytes([content[at] ^ 2]) + content[at + 1 :], weight=False)
        except gk.GraphError:
            refused += 1
    assert refused


@pytest.mark.large
def test_a_tiny_file_of_very_many_rows_is_refused(read):
    zeros = pa.repeat(pa.scalar(False), 40_000_000)
    pq.write_table(pa.table({"source": zeros, "target": zeros}), file := io.BytesIO(), compression="zstd")
    with pytest.raises(gk.LimitError, match="unpacks"):
        read(file.getvalue())


def test_it_needs_a_binary_file():
    with pytest.raises(gk.InvalidValueError, match="binary mode"):
        gk.write(gk.MultiGraph(ROADS), io.StringIO(), format="parquet")


def test_a_missing_extra_says_how_to_install_it(read, monkeypatch):
    content = parquet(source=["a"], target=["b"])
    monkeypatch.setitem(sys.modules, "pyarrow", None)
    with pytest.raises(ImportError, match=r"pip install .*\[parquet\]"):
        read(content)
