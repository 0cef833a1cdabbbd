"""Run benchmark suites, each in a process of its own, and print their tables."""

from __future__ import annotations

import argparse
import importlib
import subprocess
import sys
from pathlib import Path

# Run as a script, the checkout comes last on the path, so that it does not hide the compiled package.
sys.path[0:1] = []
sys.path.append(str(Path(__file__).parents[1]))

from benchmarks import harness, publishing  # noqa: E402

SUITES = sorted(path.stem for path in Path(__file__).with_name("suites").glob("[a-z]*.py"))


def run_suite(name: str, publish: bool) -> None:
    import graphkit

    if not graphkit.COMPILED:
        sys.exit("this graphkit is not compiled; `make bench` runs the installed one")
    sections = []
    for table in importlib.import_module(f"benchmarks.suites.{name}").run():
        if table.rows:
            sections.append(table.markdown())
            print(sections[-1], flush=True)
            if publish and table.plot:
                table.plot.save(publishing.PLOTS)
    if publish:
        publishing.publish(name, "\n".join(sections))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("suites", nargs="*", metavar="SUITE", help=f"of {', '.join(SUITES)}; by default all")
    mode = parser.add_mutually_exclusive_group()
    mode.add_argument("--only", action="append", default=[], help="run only the rows whose name holds this")
    mode.add_argument("--publish", action="store_true", help="write the tables into docs/performance/")
    options = parser.parse_args()
    harness.ONLY += options.only
    if len(options.suites) == 1:
        run_suite(options.suites[0], options.publish)
        return
    flags = ["--publish"] * options.publish + [f"--only={part}" for part in options.only]
    for name in options.suites or SUITES:
        subprocess.run([sys.executable, __file__, name, *flags], check=True)


main()
