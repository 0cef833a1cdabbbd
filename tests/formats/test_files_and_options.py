import bz2
import gzip
import io
import lzma
import os
import stat
import threading

import pytest

import graphkit as gk

ROADS = gk.MultiGraph([("a", "b", 4), ("b", "c", 1)])
COMPRESSIONS = {"gz": gzip, "bz2": bz2, "xz": lzma}
posix = pytest.mark.skipif(os.name != "posix", reason="needs POSIX links, pipes and permissions")


@pytest.mark.parametrize("suffix", COMPRESSIONS)
def test_compression_goes_by_the_name_out_and_by_the_content_in(tmp_path, read, suffix):
    gk.write(ROADS, path := tmp_path / f"roads.v2.CSV.{suffix}")
    assert COMPRESSIONS[suffix].decompress(path.read_bytes()) == b"source,target,weight\na,b,4\nb,c,1\n"
    assert gk.read(path) == gk.read(str(path)) == read(path.read_bytes()) == ROADS


@pytest.mark.parametrize("suffix", COMPRESSIONS)
def test_a_cut_off_or_damaged_archive_is_a_format_error(read, suffix):
    packed = COMPRESSIONS[suffix].compress(b"1 2\n2 3\n" * 20)
    for content in (packed[:-6], packed[:20] + b"\xff" * 9 + packed[29:]):
        with pytest.raises(gk.FormatError, match="damaged or cut off"):
            read(content)


def test_open_files_may_be_text_or_binary_and_stay_open(tmp_path):
    for file in (io.StringIO(), io.BytesIO()):
        gk.write(ROADS, file, format="gml")
        file.seek(0)
        assert gk.read(file) == ROADS
        assert not file.closed
    with gzip.open(tmp_path / "roads.tsv.gz", "wb") as file:
        gk.write(ROADS, file)
    with gzip.open(tmp_path / "roads.tsv.gz", "rt") as file:
        assert gk.read(file) == ROADS


def test_a_failed_write_leaves_the_old_file_and_no_other(tmp_path, monkeypatch):
    (path := tmp_path / "roads.graph").write_text("old")
    with pytest.raises(gk.FormatError):
        gk.write(ROADS, path)
    with pytest.raises(gk.FormatWarning):
        gk.write(ROADS, path, format="dimacs")

    def full(_):
        raise OSError("no space left")

    monkeypatch.setattr(os, "fsync", full)
    with pytest.raises(OSError, match="no space"):
        gk.write(ROADS, path, format="csv")
    assert [file.read_text() for file in tmp_path.iterdir()] == ["old"]


def test_a_missing_folder_is_reported_under_the_name_given(tmp_path):
    with pytest.raises(FileNotFoundError, match=r"roads\.csv"):
        gk.write(ROADS, tmp_path / "nowhere/roads.csv")


@posix
def test_writing_keeps_links_and_permissions(tmp_path):
    (path := tmp_path / "real.csv").touch(0o600)
    (link := tmp_path / "link.csv").symlink_to(path)
    gk.write(ROADS, link)
    assert (link.is_symlink(), stat.S_IMODE(path.stat().st_mode), gk.read(path)) == (True, 0o600, ROADS)


@posix
def test_a_named_pipe_is_written_into_and_read(tmp_path):
    os.mkfifo(path := tmp_path / "pipe.csv")
    writer = threading.Thread(target=gk.write, args=(ROADS, path), daemon=True)
    writer.start()
    assert gk.read(path) == ROADS
    writer.join()


@pytest.mark.parametrize(
    ("rule", "weight", "road"), [("replace", 4, "z"), ("min", 2, "y"), ("max", 5, "x"), ("sum", 11, "z")]
)
def test_merged_edges_keep_the_data_of_the_record_that_counts(read, rule, weight, road):
    text = "from,to,km,road\na,b,5,x\nb,a,2,y\nb,c,1,other\na,b,4,z\n"
    graph = read(text, on_duplicate=rule, directed=False)
    assert (type(graph), graph.weight("a", "b")) == (gk.WeightedGraph, weight)
    assert dict(graph.edge_data["road"]) == {0: road, 1: "other"}


def test_directed_overrides_the_file(read, edges):
    assert edges("p tw 2 2\n1 2\n2 2\n", directed=True) == [(1, 2, 1), (2, 1, 1), (2, 2, 1)]
    assert read("p sp 2 1\na 1 2 3\n", directed=False).weight(2, 1) == 3


@pytest.mark.parametrize(
    ("text", "options", "message"),
    [
        ("1 2\n", {"format": "sif"}, "graphml"),
        ("1 2\n", {"encoding": "rot13"}, "encoding"),
        ("1 2\n", {"delimiter": "::"}, "one character"),
        ("1 2\n", {"decimal": ";"}, "decimal="),
        ("1 2\n", {"source": 0, "target": 0}, "same column"),
        ("1 2\n", {"table": "grid"}, "'two-mode'"),
        ("1 2\n", {"table": "matrix", "source": 0}, "source= does not apply to an adjacency matrix"),
        ('{"links": []}', {"source": "a"}, "source= does not apply to node-link"),
        ("1 2\n", {"sheet": "x"}, "sheet= does not apply"),
        ("1 2\n1 2\n", {"on_duplicate": "error"}, "1"),
        ("p sp 1 0\n", {"weight": "km"}, "weight= does not apply to DIMACS"),
        ("p max 1 0\n", {"on_duplicate": "sum"}, "parallel"),
    ],
)
def test_a_wrong_option_is_never_ignored(read, text, options, message):
    with pytest.raises(gk.InvalidValueError, match=message):
        read(text, **options)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: gk.read(3), "path or an open file"),
        (lambda: gk.write(ROADS, 3, format="csv"), "path or an open file"),
        (lambda: gk.write(ROADS, io.BytesIO()), "format="),
        (lambda: gk.write(ROADS, io.BytesIO(), format="xlsx"), "only be read"),
        (lambda: gk.write("roads.csv", ROADS, format="csv"), "a graph and then a file"),
    ],
)
def test_a_wrong_argument_is_explained(call, message):
    with pytest.raises(gk.InvalidValueError, match=message):
        call()


def test_progress_only_goes_forward_and_ends_at_the_size(tmp_path):
    (path := tmp_path / "ring.txt").write_text("".join(f"v{i} v{i + 1}\n" for i in range(20_000)))
    size, calls = path.stat().st_size, []
    gk.read(path, progress=lambda *call: calls.append(call))
    assert calls == sorted(calls)
    assert calls[-1] == (size, size)
    assert any(size / 2 < done < size for done, _ in calls)
    calls.clear()
    gk.read(io.StringIO("1 2\n"), progress=lambda *call: calls.append(call))
    assert (calls[0], calls[-1]) == ((4, None), (4, 4))
