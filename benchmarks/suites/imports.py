"""The time of `import graphkit`, against that of `import networkx`."""

import os
import statistics
import subprocess
import sys
import tempfile

from benchmarks.harness import Race, race_table, wanted

PROGRAM = "from time import perf_counter as now; start = now(); import {}; print(now() - start)"
ROUNDS = 9


def import_time(package, cache):
    """In a new interpreter, which keeps its byte code in `cache`. `-c` would put the checkout on its path."""
    environment = {**os.environ, "PYTHONPYCACHEPREFIX": cache, "PYTHONDONTWRITEBYTECODE": ""}
    command = [sys.executable, "-c", "import sys; del sys.path[0]; " + PROGRAM.format(package)]
    return float(subprocess.check_output(command, env=environment))


def races():
    if wanted("import"):
        with tempfile.TemporaryDirectory() as cache:
            pairs = [
                [import_time(name, cache) for name in ("graphkit", "networkx")] for _ in range(ROUNDS + 1)
            ]
        del pairs[0]  # It wrote the byte code.
        ours, theirs = map(statistics.median, zip(*pairs))
        yield Race("import", ours, {"NetworkX": theirs}, statistics.median(a / b for a, b in pairs), 0.4)


def run():
    note = f"The median of {ROUNDS} new interpreters, with byte code cached, and without the interpreter's own start."
    yield race_table("Importing", races(), note)
