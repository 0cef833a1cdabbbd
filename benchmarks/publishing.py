"""Writing a suite's tables into the manual. Targets are for those who work on graphkit, so they are left out."""

from __future__ import annotations

import re
import sys
from pathlib import Path

from benchmarks.plots import save_bars

DOCS = Path(__file__).parents[1] / "docs"
PAGES = DOCS / "performance"
PLOTS = DOCS / "plots"


def _cells(line: str) -> list[str]:
    return [cell.strip() for cell in line[1:-1].split("|")]


def _without_targets(table: re.Match[str]) -> str:
    columns = zip(*map(_cells, table[0].splitlines()))
    kept = [x for x in columns if x[0] != "target" and not any(cell.startswith("≤") for cell in x[2:])]
    rows = (["< 0.01" if cell == "0.00" else cell for cell in row] for row in zip(*kept))
    return "".join(f"| {' | '.join(row)} |\n" for row in rows)


def for_users(markdown: str) -> str:
    """Some tables as a page in `PAGES` shows them."""
    return re.sub(r"(?m)(?:^\|.*\|\n)+", _without_targets, markdown).replace("](plots/", "](../plots/")


def draw_summary() -> None:
    """Draw the table that opens performance.md, which is kept by hand. A row of several ratios shows its worst."""
    rows = [
        _cells(x) for x in (DOCS / "performance.md").read_text("utf-8").splitlines() if x.startswith("| [")
    ]
    bars = {
        f"{work[1:].partition(']')[0]}, against {peer}": max(map(float, ratios.split(",")))
        for work, peer, ratios in rows
    }
    save_bars(bars, "graphkit's time over the peer's; less is better", PLOTS / "summary.svg")


def publish(suite: str, markdown: str) -> None:
    """Replace a suite's tables, on the page that has them."""
    block = re.compile(rf"(<!-- {suite} -->\n).*?(<!-- end -->)", re.DOTALL)
    for page in PAGES.glob("*.md"):
        text, found = block.subn(lambda x: x[1] + for_users(markdown) + x[2], page.read_text("utf-8"))
        if found:
            page.write_text(text, "utf-8")
            draw_summary()
            return
    sys.exit(f"no page in {PAGES} has a place for the suite {suite}")
