import pytest

import graphkit as gk

ROADS = [("Åre", "San José", 1.5), ("San José", "Reno", 1200), ("Reno", "Åre", 3)]
CLEAN = "source,target,weight\nÅre,San José,1.5\nSan José,Reno,1200\nReno,Åre,3\n"
BODY = CLEAN.partition("\n")[2]
SEMICOLONS = CLEAN.replace(",", ";")

SAVED = {
    "clean": CLEAN,
    "no header": BODY,
    **{
        encoding: CLEAN.encode(encoding)
        for encoding in ("utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "utf-32-le", "utf-32-be")
    },
    "CRLF": CLEAN.replace("\n", "\r\n"),
    "CR": CLEAN.replace("\n", "\r"),
    "no last line end": CLEAN.rstrip(),
    "semicolons": SEMICOLONS,
    "tabs": CLEAN.replace(",", "\t"),
    "bars": CLEAN.replace(",", " | "),
    "spaces": CLEAN.replace(",", "  ").replace("San José", '"San José"'),
    "padding": CLEAN.replace(",", " , "),
    "quotes": '"' + CLEAN.replace(",", '", "').replace("\n", '"\n"')[:-1],
    "decimal comma": SEMICOLONS.replace(".", ","),
    "decimal comma without header": BODY.replace(",", ";").replace(".", ","),
    "quoted decimal comma": CLEAN.replace("1.5", '"1,5"'),
    "thousands comma": CLEAN.replace("1200", '"1,200"'),
    "thousands point": SEMICOLONS.replace(".", ",").replace("1200", "1.200"),
    "thousands space": CLEAN.replace("1200", "1\xa0200"),
    "title": "Roads of the west\n\n" + CLEAN,
    "title like a header": "Roads from east to west\n" + CLEAN,
    "title like a header, and unusual names": "Roads from east to west\nhere,there,km\n" + BODY,
    "code fence": f"```csv\n{CLEAN}```\n",
    "header also in a comment": "# source,target,weight\n" + CLEAN,
    "padded title": "Roads,,\n,,\n" + CLEAN,
    "title and unusual names": "Roads of the west\nhere,there,km\n" + BODY,
    "comments": "# made by hand, in May\n" + CLEAN + "# the end\n",
    "empty rows": CLEAN.replace("\n", "\n,,\n \n"),
    "trailing delimiter": CLEAN.replace("\n", ",\n"),
    "separator line": "sep=;\n" + SEMICOLONS,
    "capitals": "SOURCE , Target,WEIGHT \n" + BODY,
    "from and to": "From,To,km\n" + BODY,
    "longer names": "origin_city,destination_city,km\n" + BODY,
    "ends of other names": "Source Node,Destination Node,km\n" + BODY,
    "start and end": ":START_ID,:END_ID,km\n" + BODY,
    "Markdown": "|" + CLEAN.replace(",", " | ").replace("\n", "|\n|").replace("t|\n", "t|\n|---|:--|--:|\n"),
    "DOS end mark": CLEAN + "\x1a",
    "mark saved twice": "ï»¿" + CLEAN,
    "commented header": "# from,to,km\n" + BODY,
    "reversed": "km,to,from\n1.5,San José,Åre\n1200,Reno,San José\n3,Åre,Reno\n",
}


@pytest.mark.parametrize("suffix", ["csv", "txt"])
@pytest.mark.parametrize("how", SAVED)
def test_a_table_gives_the_same_graph_however_it_was_saved(read, how, suffix):
    assert read(SAVED[how], suffix) == gk.MultiGraph(ROADS)


def test_unmarked_legacy_text_is_cp1252_with_a_warning(edges):
    with pytest.warns(gk.FormatWarning, match="line 2: .*cp1252.*encoding="):
        assert edges(CLEAN.encode("cp1252"), "csv") == ROADS
    assert edges("Мир,Рим\n".encode("cp1251"), "csv", encoding="cp1251") == [("Мир", "Рим", 1)]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("\ufeffa,b,1\nb,a,2\n", [("a", "b", 1), ("b", "a", 2)]),
        ("007,7\n7,8\n", [("007", "7", 1), ("7", "8", 1)]),
        ("1 2\n2 +3\n", [("1", "2", 1), ("2", "+3", 1)]),
        ("1 2\n2 -0\n", [("1", "2", 1), ("2", "-0", 1)]),
        (f"{2**53},{2**53 + 1},0.5\n", [(2**53, 2**53 + 1, 0.5)]),
        (f"1 2 3\n{10**30} -1 {10**30}\n", [(1, 2, 3), (10**30, -1, 10**30)]),
        ("# c\n% c\n1\t2\n2 3 # c\n#4 5\n", [(1, 2, 1), (2, 3, 1)]),
        ("a\tb\nb c\nc\td\n", [("a", "b", 1), ("b", "c", 1), ("c", "d", 1)]),
        ("San Jose\tNew York\n", [("San Jose", "New York", 1)]),
        ("San Jose,New York\n", [("San Jose", "New York", 1)]),
        ("a b 1,5\nb c 2,25\n", [("a", "b", 1.5), ("b", "c", 2.25)]),
        ("Doe, J;Roe, K\n", [("Doe, J", "Roe, K", 1)]),
        ("a,b,went from x to y\nb,c,stayed\n", [("a", "b", 1), ("b", "c", 1)]),
        ('a "x,y" 2\n', [("a", "x,y", 2)]),
        ("a,b,x;y\n", [("a", "b", 1)]),
        ("#a,#b\n#b,#c\n", [("#a", "#b", 1), ("#b", "#c", 1)]),
        ("NA,null\nnan,None\n", [("NA", "null", 1), ("nan", "None", 1)]),
        ('"a ""b""\r\nc",d\n', [('a "b"\r\nc', "d", 1)]),
        ("source,target,5\nsource,a,1\n", [("source", "target", 5), ("source", "a", 1)]),
        ("node1,node2\nnode3,node4\n", [("node1", "node2", 1), ("node3", "node4", 1)]),
        ("person1,person2\nAda,Bo\n", [("Ada", "Bo", 1)]),
        ("a,b,inf\nb,c,0\n", [("a", "b", float("inf")), ("b", "c", 0)]),
        ("a b {'weight': 2.5, 'x': 'y z'}\nb c {}\n", [("a", "b", 2.5), ("b", "c", 1)]),
        ("source,target\n", []),
        ("a,b,start_time,end_time,weight\nx,y,1,2,3\n", [("x", "y", 3)]),
    ],
)
def test_cells_keep_their_meaning(edges, text, expected):
    assert repr(edges(text)) == repr(expected)


@pytest.mark.parametrize(
    ("text", "line", "message", "option", "weights"),
    [
        ('a,b,2\nb,c,"1,234"\n', 2, "1234 or 1.234.*decimal=", {"decimal": ","}, [2, 1.234]),
        ("a;b;2\nb;c;1,234\n", 2, "decimal=", {"decimal": "."}, [2, 1234]),
        ("from,to,km\na,b,2\n\nb,c,\n", 4, "empty.*default_weight=", {"default_weight": 7}, [2, 7]),
        ("1 2\n2 3 4\n", 1, "default_weight=", {"default_weight": 7}, [7, 4]),
        ("a,b,2\nb,c,n/a\n", 2, "'n/a' is not a number.*weight=False", {"weight": False}, [1, 1]),
        ("1 -> 2 5\n2 -> 3 6\n", 1, "'->'.*target=2", {"target": 2, "weight": 3}, [5, 6]),
        ("a,b,oops\nb,c,2\n", 1, "'oops'", {"weight": False}, [1, 1]),
        ("from,to,weight\na,b,NaN\n", 2, "not a number", {"weight": False}, [1]),
    ],
)
def test_a_doubt_names_its_line_and_the_option_that_settles_it(edges, text, line, message, option, weights):
    with pytest.raises(gk.FormatError, match=message) as caught:
        edges(text, "csv")
    assert caught.value.line == line
    assert [edge[2] for edge in edges(text, "csv", **option)] == weights


@pytest.mark.parametrize(
    ("content", "line", "message"),
    [
        ("1 2\n2 3\n4", 3, "no target"),
        ("from,to,km\na,b,1\nTotal,,1\n", 3, "no target"),
        ("from,to,km\na,b,1,5\n", 2, "4 cells"),
        ('a,b\nb,"c\nc,d\n', 2, "never closed"),
        ("a;b;1,5\nb;c;2.5\n", 2, "decimal mark"),
        ("a,b,1\nb,c,1e999\n", 2, "'1e999'"),
        ('a,"b\n', 1, "never closed"),
        ("target,weight\na,1\n", 1, "lack a source"),
        ("one\ntwo\n", 1, "a source and a target"),
        ("a b {'x': f()}\n", 1, "plain attributes"),
        (b"a,b\n\x81,c\n", 2, "encoding="),
        (b"\x89PNG\r\n\x1a\n\0\0\0", 1, "not text"),
        (b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1", 1, "save it as .xlsx"),
        (" \n", 1, "empty"),
    ],
)
def test_a_bad_row_is_refused_with_its_line(read, content, line, message):
    with pytest.raises(gk.FormatError, match=message) as caught:
        read(content, "txt")
    assert caught.value.line == line


@pytest.mark.parametrize(
    ("text", "message", "expected"),
    [
        ("Exported,today\nfrom,to\na,b\n", "line 1: skipped", [("a", "b", 1)]),
        ("Roads\na,b\nb,c\n", "line 1: skipped as a title", [("a", "b", 1), ("b", "c", 1)]),
        ("x,y\n1,2\n", "line 1: taken as the header", [(1, 2, 1)]),
        ("1,2\n2.0,3\n", "line 2: '2.0' .*kept as text", [("1", "2", 1), ("2.0", "3", 1)]),
        ("Trips from east to west\nfrom to\na b\n", "line 1: skipped", [("a", "b", 1)]),
        ("1;2;1.200\n", 'decimal=","', [(1, 2, 1.2)]),
        ("# Nodes: 3 Edges: 2\n1 2\n", "cut off", [(1, 2, 1)]),
        ("3 2\n1 2\n2 3\n", "line 1: .*header=True", [(3, 2, 1), (1, 2, 1), (2, 3, 1)]),
        ("from,to\na,b\nfrom,to\n", "line 3: repeats the header", [("a", "b", 1), ("from", "to", 1)]),
        ("a b\n#python b\n", "line 2: skipped as a comment", [("a", "b", 1)]),
        ("a b,a\xa0b\n", "look alike", [("a b", "a\xa0b", 1)]),
        ("\xe9,e\u0301\n", "look alike", [("\xe9", "e\u0301", 1)]),
        ("1,2,A1\n2,3,66\n3,1,M4\n", "line 2: .*mostly text", [(1, 2, 1), (2, 3, 1), (3, 1, 1)]),
    ],
)
def test_no_guess_is_silent(edges, text, message, expected):
    with pytest.warns(gk.FormatWarning, match=message):
        assert edges(text, "csv") == expected


def test_a_table_without_rows_has_no_columns(read):
    assert read("from,to,km,toll\n") == gk.MultiGraph()
    assert not read("from,to,km,toll\n").edge_data


def test_an_edge_that_is_spelled_as_the_header_comes_back_without_a_word(read, write):
    graph = gk.MultiGraph([("source", "target")])
    assert read(write(graph, "csv")[0]) == graph


def test_other_columns_become_edge_data(read):
    graph = read(",from,to,zip,Weight,toll,road\n0,a,b,007,2,1.5,A1\n1,b,c,123,3,,7\n", "csv")
    assert [edge.weight for edge in graph.edges()] == [2, 3]
    assert {name: dict(column) for name, column in graph.edge_data.items()} == {
        "column 1": {0: 0, 1: 1},
        "zip": {0: "007", 1: "123"},
        "toll": {0: 1.5},
        "road": {0: "A1", 1: "7"},
    }
    assert dict(read("1,2,3,99\n2,3,4,98\n").edge_data["column 4"]) == {0: 99, 1: 98}


def test_options_pick_columns_by_name_or_position(edges):
    text = "km,min,boss,worker\n1,2,a,b\n"
    assert edges(text, source="Worker", target="boss", weight="min") == [("b", "a", 2)]
    assert edges("9,8,7\n", source=2, target=1, weight=0) == [(7, 8, 9)]
    assert edges("7,b\n", weight=0) == [("7", "b", 7)]
    assert edges("from,to\na,b\n", source="to") == [("b", "a", 1)]
    assert edges("from,to\na,b\n", header=False) == [("from", "to", 1), ("a", "b", 1)]
    assert edges("cat,dog\na,b\n", header=True) == [("a", "b", 1)]
    assert edges("a,x:b,y\n", delimiter=":") == [("a,x", "b,y", 1)]


@pytest.mark.parametrize("option", ["source", "target", "weight"])
def test_an_unknown_column_lists_the_columns(read, option):
    with pytest.raises(gk.InvalidValueError, match=r"'kms'.*'from', 'to', 'km'"):
        read("from,to,km\na,b,1\n", **{option: "kms"})


def test_a_type_column_gives_the_direction(read, edges):
    assert not read("Source,Target,Type\na,b,Undirected\n").directed
    mixed = "Source,Target,Type\na,b,Undirected\nb,c,Directed\n"
    assert edges(mixed) == [("a", "b", 1), ("b", "a", 1), ("b", "c", 1)]
    assert dict(read("Source,Target,Type\na,b,rail\n").edge_data["Type"]) == {0: "rail"}
