"""Draws a benchmark: a panel for each case, with each solver's contribution against its time."""

import math
import statistics
from pathlib import Path

import matplotlib as mpl
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import FuncFormatter, NullFormatter, PercentFormatter

from program import Run

_STYLES = {"Skyloom": ("#1f5fa8", "o", 5), "HiGHS": ("#c8691c", "s", 9), "SCIP": ("#4c4c4c", "x", 6)}


def _draw_case(axes: Axes, runs: list[Run]) -> None:
    best = max(run.contribution or 0 for run in runs) or 1
    for solver, (colour, marker, size) in _STYLES.items():
        own = [run for run in runs if run.solver == solver]
        points = sorted(
            (
                statistics.median(run.seconds or run.limit for run in own if run.limit == limit),
                statistics.median(max(0, run.contribution or 0) / best for run in own if run.limit == limit),
            )
            for limit in {run.limit for run in own}
        )
        if points:
            seconds, shares = zip(*points, strict=True)
            fill = "none" if marker == "s" else colour
            axes.plot(seconds, shares, color=colour, marker=marker, markersize=size, markerfacecolor=fill, label=solver)
    axes.set(title=runs[0].case, xscale="log", ylim=(-0.06, 1.06))
    axes.xaxis.set_major_formatter(FuncFormatter(lambda seconds, _: f"{seconds:g} s"))
    axes.xaxis.set_minor_formatter(NullFormatter())
    axes.yaxis.set_major_formatter(PercentFormatter(1))
    axes.spines[["top", "right"]].set_visible(False)
    axes.grid(color="#e6e6e6")


def draw(runs: list[Run], path: Path) -> None:
    cases = list(dict.fromkeys(run.case for run in runs))
    columns = min(3, len(cases))
    rows = math.ceil(len(cases) / columns)
    figure = Figure(figsize=(1 + 2.8 * columns, 0.6 + 2.2 * rows), layout="constrained")
    panels = figure.subplots(rows, columns, sharex=True, sharey=True, squeeze=False).ravel()
    for axes, case in zip(panels, cases, strict=False):
        _draw_case(axes, [run for run in runs if run.case == case])
    for axes in panels[len(cases) :]:
        axes.remove()
    figure.supylabel("Contribution, of the best found", fontsize="medium")
    figure.legend(*panels[0].get_legend_handles_labels(), loc="outside lower center", ncols=3, frameon=False)
    with mpl.rc_context({"svg.fonttype": "none", "svg.hashsalt": "skyloom"}):
        figure.savefig(path, metadata={"Date": None} if path.suffix == ".svg" else None)
