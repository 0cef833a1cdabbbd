"""The ways in which programs save a list of nodes and a list of edges as JSON, brought to one form."""

from __future__ import annotations

from collections.abc import Collection
from typing import NamedTuple

from graphkit.errors import FormatError
from graphkit.formats import _tokens
from graphkit.formats._input._file import Input
from graphkit.formats._readers._records import Value

Object = dict[str, Value]

_LISTS = {"nodes", "links", "edges"}


class NodeLink(NamedTuple):
    """Nodes and links, each with its attributes beside its "id", or beside its "source" and "target"."""

    title: str
    nodes: list[Value] | None
    links: list[Value]
    directed: bool
    is_stated: bool  # Whether the file gives the direction, and it is not just the dialect's default.
    two_way: Collection[int]  # The positions of the links that the file calls undirected.
    has_keys: bool = False  # Whether the links have NetworkX's "key".
    ids_are_labels: bool = False


def as_node_link(top: Value, file: Input) -> NodeLink | None:
    """The nodes and links of a file, or `None` if it has another shape."""
    if isinstance(top, list):
        return _cytoscape({"elements": top}) if _all_wrapped(top, "data") and not _has_ends(top[0]) else None
    if not isinstance(top, dict):
        return None
    if "directed" not in top and top.keys() & _LISTS:
        top = {**top, "directed": _other_flag(top)}
    if top.get("directed") not in (None, True, False) and top.keys() & {*_LISTS, "elements"}:
        raise FormatError('"directed" must be true or false')
    if isinstance(top.get("graphs"), list) and len(top["graphs"]) > 1:
        file.notices.append("only the first graph was read")
    inner = top["graphs"][0] if isinstance(top.get("graphs"), list) and top["graphs"] else top.get("graph")
    links, nodes = _links(top), top.get("nodes")
    if isinstance(top.get("elements"), (list, dict)) and links is None:
        return _cytoscape(top)
    if links is None and isinstance(inner, dict) and ("nodes" in inner or "edges" in inner):
        return _json_graph_format(inner)
    if links is None and isinstance(top.get("adjacency"), list) and isinstance(nodes, list):
        return _networkx_adjacency(top)
    if links is None and nodes is not None:  # The list of links may have another name.
        lists = [
            value
            for value in top.values()
            if isinstance(value, list) and value and all(map(_has_ends, value))
        ]
        links = lists[0] if len(lists) == 1 else None
    if links is None and nodes is None:
        return None
    if not isinstance(links, list) or not isinstance(top.get("nodes", []), (list, dict)):
        raise FormatError('expected an object with the lists "nodes", and "links" or "edges"', 1)
    if isinstance(nodes, dict):
        nodes = _with_ids(nodes)
    if isinstance(inner, dict):  # Saved by NetworkX or by `write`, so an attribute may have any name.
        return _plain(top, "node-link data", nodes, links)
    if _all_wrapped(links or nodes or [], "data") and not any(map(_has_ends, links)) and "attrs" not in top:
        return _cytoscape({**top, "elements": {"nodes": nodes, "edges": links}})
    if _is_graphology(top, nodes, links):
        return _graphology(top, nodes, links)
    if "attrs" in top or _all_wrapped(links, "data"):
        nodes = nodes and [_unwrapped(node, "data") for node in nodes]
        return _plain(
            top, "rustworkx's data", nodes, [_unwrapped(_without_number(link), "data") for link in links]
        )
    return _plain(top, "node-link data", nodes, links)


def _other_flag(top: Object) -> bool | None:
    """The direction, where it is not under "directed". vis.js gives it by drawing arrows."""
    for flag in (top.get("isDirected"), top.get("is_directed"), _object(top, "options").get("directed")):
        if isinstance(flag, bool):
            return flag
    if top.get("type") in ("directed", "undirected"):
        return bool(top["type"] == "directed")
    links = _links(top)
    has_arrows = isinstance(links, list) and all(
        isinstance(x, dict) and x.get("arrows") == "to" for x in links
    )
    return True if links and has_arrows else None


def _plain(top: Object, title: str, nodes: list[Value] | None, links: list[Value]) -> NodeLink:
    flag = top.get("directed")
    ours = isinstance(top.get("graph"), dict) and _tokens.note(top["graph"].get("note"))
    two_way = range(len(links)) if flag is False else ()
    return NodeLink(
        title, nodes, links, bool(flag), flag is not None, two_way, bool(top.get("multigraph")), bool(ours)
    )


def _links(top: Object) -> Value:
    if top.get("links") and top.get("edges") and top["links"] != top["edges"]:
        raise FormatError('there are both "links" and "edges"; remove one of them', 1)
    return top.get("links") or top.get("edges", top.get("links"))


def _cytoscape(top: Object) -> NodeLink:
    """Each element has its attributes in "data". An edge goes from its source to its target."""
    elements = top["elements"]
    if isinstance(elements, dict):
        groups = [elements.get("nodes") or [], elements.get("edges") or []]
    else:
        groups = [[], []]
        for element in elements:
            groups[isinstance(element, dict) and _has_ends(element.get("data"))].append(element)
    if not all(isinstance(group, list) and (not group or _all_wrapped(group, "data")) for group in groups):
        raise FormatError('each of Cytoscape\'s "elements" must be an object with "data"', 1)
    nodes = [{**_object(node, "position"), **_object(node, "data")} for node in groups[0]]
    for node in nodes:
        # NetworkX adds the id twice: as it is under "value", and as text under "name".
        if "value" in node and node.get("id") == str(node["value"]) and "multigraph" in top:
            node["id"] = node.pop("value")
            if node.get("name") == str(node["id"]):
                del node["name"]
    links = [_object(edge, "data") for edge in groups[1]]
    found = _plain(top, "Cytoscape's elements", nodes or None, links)
    return found if found.is_stated else found._replace(directed=True)


def _is_graphology(top: Object, nodes: Value, links: list[Value]) -> bool:
    keyed = bool(nodes) and all(
        isinstance(node, dict) and "key" in node and "id" not in node for node in nodes
    )
    if keyed and all(node.keys() <= {"key", "attributes"} for node in nodes):
        return True
    return not nodes and (
        _object(top, "options").get("type") in ("directed", "undirected", "mixed")
        or _all_wrapped(links, "attributes")
    )


def _graphology(top: Object, nodes: list[Object] | None, links: list[Value]) -> NodeLink:
    """Nodes have a "key". An edge is directed unless it, or the graph's "type", says otherwise."""
    undirected = _object(top, "options").get("type") == "undirected"
    two_way = {
        at
        for at, link in enumerate(links)
        if undirected or (isinstance(link, dict) and link.get("undirected"))
    }
    flat_nodes = [{**_object(node, "attributes"), "id": node["key"]} for node in nodes or ()]
    flat_links = []
    for link in links:
        if isinstance(link, dict):
            link = _unwrapped(
                {name: value for name, value in link.items() if name != "undirected"}, "attributes"
            )
            if str(link.get("key")).startswith(("geid_", "_geid")):  # graphology made it up.
                del link["key"]
        flat_links.append(link)
    directed = len(two_way) < len(links) if links else not undirected
    return NodeLink("graphology's data", flat_nodes or None, flat_links, directed, True, two_way)


def _json_graph_format(graph: Object) -> NodeLink:
    """The nodes may be keyed by their ids. An edge is directed unless it, or the graph, says otherwise."""
    nodes, links, default = graph.get("nodes"), _links(graph) or [], graph.get("directed", True)
    nodes = _with_ids(nodes) if isinstance(nodes, dict) else nodes
    if not isinstance(links, list) or not isinstance(nodes or [], list) or "hyperedges" in graph:
        raise FormatError('expected a "graph" with "nodes" and a list of "edges"', 1)
    two_way = {
        at for at, link in enumerate(links) if isinstance(link, dict) and not link.pop("directed", default)
    }
    nodes = nodes and [_unwrapped(node, "metadata") for node in nodes]
    links = [_unwrapped(link, "metadata") for link in links]
    directed = len(two_way) < len(links) if links else bool(default)
    return NodeLink(
        "JSON Graph Format", nodes or None, links, directed, "directed" in graph or bool(two_way), two_way
    )


def _networkx_adjacency(top: Object) -> NodeLink:
    """A list of neighbours for each node. An undirected edge shows at both of its ends."""
    nodes, rows = top["nodes"], top["adjacency"]
    whole = len(nodes) == len(rows) and all(isinstance(row, list) and _have_ids(row) for row in rows)
    if not whole or not _have_ids(nodes):
        raise FormatError('"adjacency" must have a list of objects with an "id" for each of the "nodes"', 1)
    links, done = [], set()
    for node, row in zip(nodes, rows):
        for link in row:
            target = link.pop("id")
            if top.get("directed") or repr(target) not in done:
                links.append({**link, "source": node["id"], "target": target})
        done.add(repr(node["id"]))
    return _plain(top, "NetworkX's adjacency data", nodes, links)


def _have_ids(items: list[Value]) -> bool:
    return all(isinstance(item, dict) and "id" in item for item in items)


def _with_ids(nodes: Object) -> list[Value]:
    return [
        {**(node if isinstance(node, dict) else {"value": node}), "id": key} for key, node in nodes.items()
    ]


def _has_ends(link: Value) -> bool:
    return isinstance(link, dict) and (link.keys() >= {"source", "target"} or link.keys() >= {"from", "to"})


def _all_wrapped(items: Value, name: str) -> bool:
    """Whether there are items, and each keeps its attributes in an object of this name."""
    wrapped = (
        isinstance(item, dict) and isinstance(item.get(name, 0) or {}, dict) and name in item
        for item in items
    )
    return bool(items) and all(wrapped)


def _object(owner: Object, name: str) -> Object:
    inner = owner.get(name)
    return inner if isinstance(inner, dict) else {}


def _unwrapped(item: Value, name: str) -> Value:
    """An item with the contents of its object `name` in the place of that object."""
    if not (isinstance(item, dict) and isinstance(item.get(name), dict)):
        return item
    return {**item[name], **{key: value for key, value in item.items() if key != name}}


def _without_number(link: Value) -> Value:
    """Drop the integer "id" that rustworkx gives a link, since edges get ids of their own here."""
    if isinstance(link, dict) and type(link.get("id")) is int:
        del link["id"]
    return link
