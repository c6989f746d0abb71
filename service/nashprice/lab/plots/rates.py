"""The paper's experiments, on log-log axes."""

from collections.abc import Sequence
from itertools import groupby
from pathlib import Path

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import LogLocator, NullFormatter, NullLocator

from nashprice.lab.plots.style import COLOURS, GREY, style
from nashprice.lab.reproduction import PAPER_BOUNDS, RATES, Finding

_ROOM_FOR_LEGEND = 0.2
_RATE_TITLES = {
    "regret": "Cumulative regret",
    "nash_distance_percent": "Distance from Nash, %",
    "theta_error": "Error of theta",
    "link_error_percent": "Error of the link, %",
}
_EXPERIMENT_TITLES = {
    "contraction": "SPE-BR as the contraction constant varies",
    "unequal-exploration": "SPE-BR when sellers explore for unequal lengths",
    "misspecified-s": "SPE-BR with s misspecified (the true s is 0)",
}


def save_rates(findings: Sequence[Finding], folder: Path) -> None:
    """A picture for each experiment."""
    for experiment in {finding.setting.experiment for finding in findings}:
        its_own = [each for each in findings if each.setting.experiment == experiment]
        plot_rates(its_own).savefig(folder / f"{experiment}.png")


def plot_rates(findings: Sequence[Finding]) -> Figure:
    """One experiment on log-log axes, with a column for each measure."""
    experiment = findings[0].setting.experiment
    by_size = groupby(findings, key=lambda each: experiment == "contraction" and each.sellers)
    rows = [list(row) for _, row in by_size]
    figure = Figure(figsize=(14, 0.7 + 3.5 * len(rows)), dpi=110, layout="constrained")
    grid = figure.subplots(len(rows), len(RATES), squeeze=False)
    for row, row_of_axes in zip(rows, grid, strict=True):
        for measure, axes in zip(RATES, row_of_axes, strict=True):
            _draw_rate(axes, row, measure)
    figure.suptitle(f"{_EXPERIMENT_TITLES[experiment]}: means and 95% intervals", fontweight="bold")
    return figure


def _draw_rate(axes: Axes, findings: Sequence[Finding], measure: str) -> None:
    horizons = list(findings[0].trials)
    for finding, colour in zip(findings, COLOURS, strict=False):
        means = [finding.mean(measure, horizon) for horizon in horizons]
        mean, low, high = np.array([(each.mean, each.low, each.high) for each in means], float).T
        label = f"{finding.setting.label}: slope {finding.slope(measure).mean:.2f}"
        axes.loglog(horizons, mean, "o-", color=colour, ms=4, label=label)
        # With few seeds an interval can reach below zero, which a log axis cannot show.
        axes.fill_between(horizons, np.maximum(low, mean / 4), high, color=colour, alpha=0.12, lw=0)
    if measure in PAPER_BOUNDS:
        bound = PAPER_BOUNDS[measure]
        start = max(finding.mean(measure, horizons[0]).mean for finding in findings)
        guide = start * (np.array(horizons) / horizons[0]) ** bound
        axes.loglog(horizons, guide, "--", color=GREY, label=f"the paper's bound: {bound:.2f}")
    axes.set_xticks(horizons, map(str, horizons))
    axes.xaxis.set_minor_locator(NullLocator())
    bottom, top = axes.get_ylim()
    marks = (1, 2, 5) if top > 12 * bottom else (1, 1.5, 2, 3, 5, 7)
    axes.yaxis.set_major_locator(LogLocator(subs=marks))
    axes.yaxis.set_major_formatter("{x:g}")
    axes.yaxis.set_minor_formatter(NullFormatter())
    axes.set_ylim(top=top * (top / bottom) ** _ROOM_FOR_LEGEND)
    rises = measure == "regret"
    axes.legend(fontsize=8, frameon=False, loc="upper left" if rises else "upper right")
    style(axes, _RATE_TITLES[measure], "Horizon T")
