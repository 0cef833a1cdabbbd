"""Small programs that each solve one standard problem. The first line of each says which."""

from __future__ import annotations

import re
from difflib import get_close_matches
from pathlib import Path

from graphkit.backends._choice import BACKENDS
from graphkit.errors import InvalidValueError

_FOLDER = Path(__file__).parent
TOPICS = {
    "Paths": "bfs dijkstra maze",
    "Cycles and trails": "cycle cycle_detection_undirected euler_trail eulerian_trail_undirected",
    "Connectivity": "scc two_sat two_edge_components biconnected dominatortree "
    "connected_components_of_complement_graph dynamic_graph_vertex_add_component_sum",
    "Spanning trees": "mst directedmst minimum_steiner_tree",
    "Flows and matching": "max_flow min_cost_flow bipartite_matching assignment "
    "general_matching general_weighted_matching",
    "Cliques and colours": "enumerate_triangles enumerate_cliques maximum_independent_set chromatic_number",
    "Trees": "lca jump_on_tree tree_diameter cartesian_tree rooted_tree_isomorphism_classification",
    "Values on trees": "vertex_add_path_sum vertex_add_subtree_sum vertex_set_path_composite "
    "tree_path_composite_sum dynamic_tree_vertex_add_path_sum dynamic_tree_vertex_set_path_composite",
    "Tries": "trie xor_trie aho_corasick",
}


def summaries() -> dict[str, str]:
    """What each template solves, by name."""
    files = sorted(_FOLDER.glob("[a-z]*.py"))
    return {file.stem: file.read_text("utf-8").partition("\n")[0].strip('"') for file in files}


def listing() -> str:
    """Every template's name and summary, by topic."""
    known, lines = summaries(), []
    for topic, names in TOPICS.items():
        lines += ["", topic]
        for name in names.split():
            summary = known[name].replace(f"Library Checker: {name})", "Library Checker)")
            lines.append(f"  {name:26} {summary}" if len(name) <= 26 else f"  {name}\n{'':29}{summary}")
    return "\n".join([*lines[1:], ""])


def _own_name(name: str) -> str:
    """The name of a template, given that or Library Checker's."""
    names = {}
    for own, summary in summaries().items():
        names.update(dict.fromkeys([own, *re.findall(r"Library Checker: (\w+)", summary)], own))
    if name not in names:
        near = get_close_matches(name, names)
        advice = f"did you mean {' or '.join(near)}?" if near else f"choose from {', '.join(summaries())}"
        raise InvalidValueError(f"there is no template {name!r}; {advice}")
    return names[name]


def source(name: str, backend: str | None = None) -> str:
    """A template's program, on its own choice of backend or on the one named."""
    text = (_FOLDER / f"{_own_name(name)}.py").read_text("utf-8")
    if backend is None:
        return text
    if backend not in BACKENDS:
        raise InvalidValueError(f"backend must be one of {list(BACKENDS)}, not {backend!r}")
    return re.sub(r"(?m)^BACKEND = .*", f"BACKEND = gk.{BACKENDS[backend].__name__}", text)
