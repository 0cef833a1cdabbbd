"""Which format a file is taken for: in a zip archive, under another suffix, or one that is not read."""

import gzip
import io
import pickle
import tarfile
import zipfile

import pytest

import graphkit as gk

ROADS = gk.MultiGraph([("a", "b", 4)])
CSV = "from,to,km\na,b,4\n"


def archive(members):
    with zipfile.ZipFile(file := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as packed:
        for name, content in members.items():
            packed.writestr(name, content)
    return file.getvalue()


def tar():
    with tarfile.open(fileobj=(file := io.BytesIO()), mode="w:gz") as packed:
        packed.addfile(tarfile.TarInfo("roads.csv"))
    return file.getvalue()


@pytest.mark.parametrize(
    "members",
    [
        {"edges.csv": CSV},
        {
            "data/": "",
            "data/edges": CSV,
            "__MACOSX/data/._edges": "x",
            "README.txt": "x",
            "data/.DS_Store": "x",
        },
        {"roads.txt": "This describes the roads", "roads.dot": "digraph { a -> b [weight=4] }", "x.py": "x"},
    ],
)
@pytest.mark.parametrize("suffix", ["csv.zip", "zip", "csv", ""])
def test_a_zip_archive_gives_its_one_graph(read, members, suffix):
    assert read(archive(members), suffix) == ROADS


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (archive({"nodes.csv": "id\n", "edges.csv": CSV}), "2 files .*'nodes.csv', 'edges.csv'"),
        (archive({}), "no graph file"),
        (archive({"edges.csv": CSV})[:-30], "damaged"),
        (archive({"edges.sif": "a pp b\n", "notes.txt": "in May 2020"}), "SIF"),
        (archive({"edges.csv.gz": gzip.compress(b"a,b")}), "inside an archive"),
        (archive({"mimetype": "x", "content.xml": "<a/>"}), "OpenDocument"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_any_other_archive_is_refused_with_the_cause(read, content, message):
    with pytest.raises(gk.FormatError, match=message):
        read(content, "zip")


@pytest.mark.large
def test_an_archive_that_unpacks_to_far_more_is_refused(read):
    with pytest.raises(gk.LimitError, match="unpacks"):
        read(archive({"edges.txt": b"1 2\n" * (17 << 20)}))


def test_a_zip_archive_is_written_with_one_member(tmp_path):
    gk.write(ROADS, path := tmp_path / "roads.gml.zip")
    with zipfile.ZipFile(path) as packed:
        assert (packed.namelist(), gk.read(packed.open("roads.gml"))) == (["roads.gml"], ROADS)
    assert gk.read(path) == ROADS


@pytest.mark.parametrize("suffix", ["json", "graphml", "gexf", "net", "parquet"])
def test_a_file_that_is_wrongly_called_a_table_is_read_as_what_it_is(read, write, suffix):
    assert read(write(ROADS, suffix)[0], "csv") == ROADS


FOREIGN = [
    ("tgf", "1 First\n2 Second\n#\n1 2 between\n", "TGF"),
    ("gdf", "nodedef>name VARCHAR\na\nedgedef>node1 VARCHAR,node2 VARCHAR\na,a\n", "GDF"),
    ("lgl", "# a\nb 2\nc 1\n# b\nc 3\n", "LGL"),
    ("dl", "DL n=2\nformat = edgelist1\ndata:\n1 2\n", "UCINET"),
    ("tntp", "<NUMBER OF ZONES> 2\n<END OF METADATA>\n~ init term ;\n1 2 ;\n", "TNTP"),
    ("tsp", "NAME : x\nTYPE : TSP\nDIMENSION : 2\nNODE_COORD_SECTION\n1 0 0\n", "TSPLIB"),
    ("gw", "LEDA.GRAPH\nstring\nint\n-1\n", "LEDA"),
    ("xgmml", '<?xml version="1.0"?>\n<graph label="x"></graph>', "XGMML"),
    ("nt", "<http://a.example/a> <http://a.example/p> <http://a.example/b> .\n", "RDF"),
    ("adjlist", "a 1\nb {}\nb 0\n", "multiline adjacency list"),
    ("txt", "[(0, 1), (1, 2)]\n", "Python literal"),
    ("txt", "[[0 1]\n [1 0]]\n", "Python literal"),
    ("csv", "<!DOCTYPE html>\n<html></html>", "web page"),
    ("csv", "version https://git-lfs.example/spec/v1\noid sha256:0\nsize 3\n", "Git LFS"),
    ("tar.gz", tar(), "tar archive"),
]


@pytest.mark.parametrize(("suffix", "content", "name"), FOREIGN, ids=[row[2] for row in FOREIGN])
def test_a_format_that_is_not_read_is_refused_by_name_under_any_suffix(read, suffix, content, name):
    for named in (suffix, "txt"):
        with pytest.raises(gk.FormatError, match=name):
            read(content, named)


def test_a_suffix_alone_may_refuse_a_file_and_format_overrides_it(read, edges):
    with pytest.raises(gk.FormatError, match="pickle"):
        read(pickle.dumps(ROADS), "pkl")
    with pytest.raises(gk.FormatError, match=r"SIF.*format='edgelist' and target=2"):
        read("a pp b\n", "sif")
    assert edges("a pp b\n", "sif", format="edgelist", target=2) == [("a", "b", 1)]


@pytest.mark.parametrize("text", ["# a\n1 2\n# b\n2 3\n", "1 2\n1 3\n#\n2 3\n", "[a] [b]\n", "dl x\nx y\n"])
def test_an_edge_list_is_not_taken_for_one_of_them(read, text):
    assert read(text, "txt").edge_count
