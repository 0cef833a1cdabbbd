"""Which row is the header, and which columns are the ends and the weight. In these tables, `/` ends a line."""

import pickle
import re

import pytest

import graphkit as gk

AB = [("a", "b", 1)]
CHAIN = [("ann", "bob", 1), ("bob", "cy", 1)]


def found(outcome, text, **options):
    graph, said = outcome(text.replace("/", "\n") + "\n", "csv", **options)
    return [edge[:3] for edge in graph.edges()], said


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("u,v,key,osmid,length/1,2,0,901,12.5/2,3,0,902,40.1", [(1, 2, 12.5), (2, 3, 40.1)]),
        ("link_id,from_node_id,to_node_id,length/1,10,11,4/2,11,12,5", [(10, 11, 4), (11, 12, 5)]),
        ("EdgeID,a,b,cost/1,10,11,4/2,11,12,5", [(10, 11, 4), (11, 12, 5)]),
        ("id,node1,node2,length/1,a,b,4", [("a", "b", 4)]),
        ("id,boss,worker/1,ann,bob/2,bob,cy", CHAIN),
        ("id,parent,km/2,1,5/3,2,6", [(2, 1, 5), (3, 2, 6)]),
        ("date,payer,payee,amount/2020-01-02,a,b,5", [("a", "b", 5)]),
        ("from_date,to_date,from_city,to_city/2020,2021,a,b", AB),
        ("user,item,f1,f2/a,b,3,4", [("a", "b", 3)]),
        *((f"source,target,{name}/a,b,1082040961", AB) for name in ("timestamp", "time", "sentAt", "Id")),
        *((f"source,target,{name}/a,b,2020", AB) for name in ("year", "route_id", "osmid", "zip", "Edge No")),
        *(
            (f"source,target,{name}/a,b,7", [("a", "b", 7)])
            for name in ("time", "paid", "trips_per_day", "n")
        ),
        ("source,target,jaccard_index/a,b,0.5", [("a", "b", 0.5)]),
        ("from,to,year,edge_weight/a,b,2020,4", [("a", "b", 4)]),
        ("by,km,to,from/bus,4,b,a", [("a", "b", 4)]),
        ("from,to,road,km,toll/a,b,E6,4,", [("a", "b", 4)]),
        ("from,to,road,lanes/a,b,E6,4", AB),
        ("riders,from,to/9,a,b", [("a", "b", 9)]),
        ("head,relation,tail/ann,knows,bob/bob,likes,cy", CHAIN),
        ("subject,predicate,object/ann,knows,bob/bob,likes,cy", CHAIN),
        ("tail,head/a,b", AB),
        ("node1,node2,start,end/a,b,2020-01-01,2020-02-01", AB),
        ("employee,company,from,to/a,b,2001,2005", AB),
        ("Line,bus0,bus1,km/1,a,b,4", [("a", "b", 4)]),
        ("Ville1,Pays1,Ville2/a,France,b", AB),
        *(
            (f"{names}/ann,bob/bob,cy", CHAIN)
            for names in ("employee,manager", "V1,V2", "follower,followee", "user_id,friend_id", "0,1", "u,v")
        ),
        ("Von;Nach/ann;bob/bob;cy", CHAIN),
        ("followee,follower/bob,ann/cy,bob", CHAIN),
        ('"","V1","V2"/"1","a","b"', AB),
        (",0,1/0,ann,bob/1,bob,cy", CHAIN),
        (",x,y/0,5,6/1,6,7/2,7,8", [(5, 6, 1), (6, 7, 1), (7, 8, 1)]),
        ('"V1" "V2" "V3"/"1" "a" "b" 4', [("a", "b", 4)]),
        ('"from" "to"/"1" "a" "b"', AB),
        ("v1,v2/v3,v4/v4,v5", [("v1", "v2", 1), ("v3", "v4", 1), ("v4", "v5", 1)]),
        ("u,v/x,y/y,z", [("u", "v", 1), ("x", "y", 1), ("y", "z", 1)]),
        ("ann,bob/cyd,dee/eve,fay", [("ann", "bob", 1), ("cyd", "dee", 1), ("eve", "fay", 1)]),
        ("1,2,1000000000/2,3,2147483647", [(1, 2, 10**9), (2, 3, 2**31 - 1)]),
    ],
)
def test_names_and_contents_settle_the_columns_without_a_word(outcome, text, expected):
    assert found(outcome, text) == (expected, "")


@pytest.mark.parametrize(
    ("text", "message", "option", "expected"),
    [
        ("chief,minion/ann,bob/bob,cy", "line 1: .*header=True", {"header": True}, CHAIN),
        (
            "Chief,Minion/ann,bob/cy,dee",
            "line 1: .*header=True",
            {"header": True},
            [CHAIN[0], ("cy", "dee", 1)],
        ),
        ("head,tail/a,b", "source='head' and target='tail'", {"source": "head", "target": "tail"}, AB),
        ("ann,knows,bob/bob,likes,cy", "to column 2.*target=1", {"target": 2}, CHAIN),
        ("0,ann,bob/1,bob,cy", "from column 1.*source=0", {"source": 1, "target": 2}, CHAIN),
        (
            "id,a,b/0,5,6/1,6,7",
            "source='a' and target='b'",
            {"source": "a", "weight": False, "target": "b"},
            [(5, 6, 1), (6, 7, 1)],
        ),
        ("Id,Label/1,ann/2,bob", "may list vertices", {"source": "Id"}, [("1", "ann", 1), ("2", "bob", 1)]),
        (
            "u,v,key,length,travel_time,cost/a,b,0,4,5,6",
            "all 1; pass weight='length' or",
            {"weight": "length"},
            [("a", "b", 4)],
        ),
        (
            "from,to,lanes,length/a,b,2,4",
            "'lanes'; pass weight='length'",
            {"weight": "length"},
            [("a", "b", 4)],
        ),
        ("from,to,km,edge_weight/a,b,2,4", "'km'; pass weight='edge_weight'", {"weight": 3}, [("a", "b", 4)]),
        ("from,to,layer/a,b,2", "'layer'; pass weight=False", {"weight": False}, AB),
        ("from,to,id,riders/a,b,1,9", "all 1; pass weight='riders'", {"weight": False}, AB),
        ("a,b,1082040961", "like times; pass weight=False", {"weight": False}, AB),
        (
            "from,to,by,km/a,b,bus,4/b,c,car,",
            "all 1, and not 'km': line 3.*default_weight=",
            {"default_weight": 2},
            [("a", "b", 4), ("b", "c", 2)],
        ),
        (
            'from,to/a,"b, c"/b,c/c,a',
            "line 2: 'b, c' .*table='adjacency'",
            {"table": "edges"},
            [("a", "b, c", 1), ("b", "c", 1), ("c", "a", 1)],
        ),
    ],
)
def test_a_doubt_is_a_warning_that_its_option_settles(outcome, text, message, option, expected):
    assert re.search(message, found(outcome, text)[1])
    assert found(outcome, text, **option) == (expected, "")


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("/".join(f"{31220 + 20 * i},{i * 7 % 20},{i * 3 % 19}" for i in range(20)), "source=1 and target=2"),
        (
            "/".join(f"{100 + i * 7 % 20},{i % 3},{100 + i * 3 % 19}" for i in range(20)),
            "source=0 and target=2",
        ),
        ("/".join(f"e,{i},{i + 1}" for i in range(9)), "from column 1 to column 2"),
        ("userId,movieId,rating/1,2,5/2,1,4", "an id that is in both is one vertex"),
        ("from,to,distance/a,b,46 km", "'46 km'; remove the units"),
        ("a b: 1/b c: 2/c a: 3", "'a:' end in a mark"),
        ("a-b 1/b-c 2/c-a 3", "'a-b' was read as one vertex"),
        ("# Undirected graph: x/1 2", "directed=False"),
    ],
)
def test_contents_that_do_not_fit_their_roles_get_a_warning(outcome, text, message):
    assert message in found(outcome, text)[1]


def test_a_column_that_is_no_weight_is_kept_as_data(read):
    assert dict(read("source,target,timestamp\na,b,1082040961\n").edge_data["timestamp"]) == {0: 1082040961}


def test_the_data_of_a_file_follows_edits_copies_and_pickles(read):
    text = "from,to,km,road\na,b,1,E6\nb,c,2,\nc,a,3,E16\n"
    for change in (gk.MultiGraph.copy, lambda graph: pickle.loads(pickle.dumps(graph)), lambda graph: graph):
        graph = change(read(text))
        graph.remove_edge("a", "b")
        graph.add_edge("a", "c", data={"road": "E4"})
        assert dict(graph.edge_data["road"]) == {2: "E16", 3: "E4"}
    assert b"Listed" not in pickle.dumps(read(text))


def test_a_weight_that_only_its_name_picked_can_still_be_asked_for_by_that_name(read):
    roads = read("u,v,key,osmid,length\n1,2,0,901,12.5\n2,3,0,902,40.1\n")
    assert (
        gk.shortest_path(roads, 1, 3).length == gk.shortest_path(roads, 1, 3, weight="length").length == 52.6
    )


def test_a_directed_column_gives_the_direction_unless_we_wrote_it(read, edges, write):
    assert edges("from,to,name,directed\na,b,x,0\nb,c,y,1\n") == [("a", "b", 1), ("b", "a", 1), ("b", "c", 1)]
    graph = gk.MultiGraph(AB)
    graph.edge_data["directed"] = [0]
    for suffix in ("csv", "gml", "parquet"):
        assert read(write(graph, suffix)[0]) == graph
