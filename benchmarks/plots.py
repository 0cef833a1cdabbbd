"""Charts for the manual's pages on performance."""

from __future__ import annotations

from pathlib import Path
from typing import NamedTuple


class Panel(NamedTuple):
    """One pair of axes. Each line is a list of points, by its name."""

    title: str
    x_label: str
    lines: dict[str, list[tuple[float, float]]]
    logarithmic: bool = True


class Plot(NamedTuple):
    """Rows of panels that share a legend, saved under `name`."""

    name: str
    description: str
    rows: list[list[Panel]]

    def save(self, folder: Path) -> None:
        from matplotlib import rc_context
        from matplotlib.figure import Figure

        height, width = len(self.rows), len(self.rows[0])
        with rc_context({"svg.fonttype": "none", "svg.hashsalt": self.name, "font.size": 9}):
            figure = Figure(figsize=(max(2.2 * width, 4.5), 2.3 * height + 0.5), layout="constrained")
            grid = figure.subplots(height, width, squeeze=False)
            for axes, panel in zip(grid.flat, (panel for row in self.rows for panel in row)):
                for (name, points), marker in zip(panel.lines.items(), "os^D"):
                    axes.plot(*zip(*points), marker=marker, markersize=3.5, label=name)
                scale = "log" if panel.logarithmic else "linear"
                axes.set(title=panel.title, xlabel=panel.x_label, xscale=scale, yscale=scale)
                axes.grid(alpha=0.3)
            figure.legend(*grid[0, 0].get_legend_handles_labels(), loc="outside lower center", ncols=4)
            figure.savefig(folder / f"{self.name}.svg", metadata={"Date": None, "Creator": None})


def save_bars(ratios: dict[str, float], label: str, file: Path) -> None:
    """A bar for each ratio, and a line at 1."""
    from matplotlib import rc_context
    from matplotlib.figure import Figure

    with rc_context({"svg.fonttype": "none", "svg.hashsalt": file.name, "font.size": 9}):
        figure = Figure(figsize=(8, 0.28 * len(ratios) + 0.6), layout="constrained")
        axes = figure.subplots()
        colours = ["tab:blue" if ratio < 1 else "tab:orange" for ratio in ratios.values()]
        axes.bar_label(axes.barh(list(ratios), list(ratios.values()), color=colours), padding=3)
        axes.axvline(1, color="black", linewidth=0.8)
        axes.set(xlabel=label, xlim=(0, 1.15 * max(1, *ratios.values())))
        axes.invert_yaxis()
        figure.savefig(file, metadata={"Date": None, "Creator": None})
