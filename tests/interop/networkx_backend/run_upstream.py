"""Run the installed NetworkX's own tests against the installed backend, and count the calls that reach it.

These are the tests of the functions that it serves; `--all` takes every test. Further arguments go to pytest.
"""

import os
import sys
import tempfile
from pathlib import Path

import pytest

TESTS = """
bipartite/tests/test_basic.py bipartite/tests/test_matching.py centrality/tests/test_betweenness_centrality.py
centrality/tests/test_closeness_centrality.py centrality/tests/test_eigenvector_centrality.py
centrality/tests/test_harmonic_centrality.py centrality/tests/test_katz_centrality.py coloring/tests/test_coloring.py
community/tests/test_modularity_max.py components/tests flow/tests/test_maxflow.py flow/tests/test_mincost.py
flow/tests/test_networksimplex.py isomorphism/tests/test_isomorphism.py isomorphism/tests/test_match_helpers.py
isomorphism/tests/test_vf2pp.py link_analysis/tests/test_pagerank.py shortest_paths/tests tests/test_bridges.py
tests/test_clique.py tests/test_cluster.py tests/test_core.py tests/test_cycles.py tests/test_dag.py
tests/test_distance_measures.py tests/test_dominance.py tests/test_efficiency.py tests/test_matching.py
tests/test_simple_paths.py tests/test_voronoi.py tests/test_wiener.py traversal/tests tree/tests/test_mst.py
tree/tests/test_recognition.py ../generators/tests/test_ego.py
"""


def main(arguments):
    os.environ.update(NETWORKX_TEST_BACKEND="graphkit", NETWORKX_FALLBACK_TO_NX="True")
    import networkx as nx

    if "graphkit" not in nx.utils.backends.backends:
        return 'NetworkX finds no graphkit backend; in a clone, run: pip install ".[networkx]"'
    from comparison import MODULES, counting_hand_overs

    root = Path(nx.__file__).parent
    tests = (
        [root] if "--all" in arguments else [(root / "algorithms" / test).resolve() for test in TESTS.split()]
    )
    with tempfile.TemporaryDirectory() as folder, counting_hand_overs() as (calls, handed):
        settings = Path(folder, "pytest.ini")  # so that this project's do not apply
        settings.write_text("[pytest]\n")
        options = [
            "-q",
            "-c",
            settings,
            f"--rootdir={root}",
            f"--confcutdir={root}",
            "-p",
            "no:cacheprovider",
        ]
        options += [*tests, *(argument for argument in arguments if argument != "--all")]
        status = pytest.main(list(map(str, options)))
    answered = calls - handed
    print(
        f"NetworkX {nx.__version__}: graphkit answered {sum(answered.values())} calls to {len(answered)} functions,"
    )
    print(
        f"and handed {sum(handed.values())} to NetworkX. It answered none to {sorted(set(MODULES) - set(answered))}."
    )
    return status or (len(answered) < 125 and not arguments and "too few functions were reached")


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
