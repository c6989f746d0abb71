"""Draw studies and reproductions. Figures are made without pyplot, so no display is needed."""

from collections.abc import Sequence
from itertools import groupby
from typing import TYPE_CHECKING

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import LogLocator, NullFormatter, NullLocator

from nashprice.lab.reproduction import PAPER_BOUNDS, RATES, Finding

if TYPE_CHECKING:
    from nashprice.lab.study import Study

# Okabe and Ito's palette, which colour-blind readers can tell apart.
COLOURS = ("#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9")
GREY = "#666666"
_MAX_POINTS = 2000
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


def plot_study(study: "Study") -> Figure:
    """The first seed's prices, and each seller's mean lost profit, for up to six sellers."""
    figure = Figure(figsize=(11, 4.6), dpi=130, layout="constrained")
    prices_axes, regret_axes = figure.subplots(1, 2)
    market, first = study.market, study.runs[0]
    shown = np.unique(np.linspace(0, study.rounds - 1, _MAX_POINTS).astype(int))
    lost = np.array([run.lost_profit.cumsum(axis=0)[shown] for run in study.runs])
    for place, (seller, colour) in enumerate(zip(market.sellers, COLOURS, strict=False)):
        label = literal(f"{seller}: {study.policies[place]}")
        prices_axes.plot(shown, first.prices[shown, place], color=colour, lw=0.7, alpha=0.8)
        prices_axes.axhline(study.nash_prices[place], color=colour, ls="--", lw=1.2, zorder=3)
        regret_axes.plot(shown, lost[:, :, place].mean(axis=0), color=colour, lw=1.8, label=label)
        band = np.quantile(lost[:, :, place], [0.1, 0.9], axis=0)
        regret_axes.fill_between(shown, *band, color=colour, alpha=0.12, lw=0)
    style(prices_axes, f"Prices under seed {first.seed}; dashed: Nash in the last round", "Round")
    style(regret_axes, "Profit lost so far: mean, and the middle 80% of seeds", "Round")
    regret_axes.set_ylim(bottom=0)
    figure.legend(loc="outside lower center", ncols=3, frameon=False)
    regret = study.summary["regret_percent"].mean
    title = f"{market.name}: regret {regret:.2f}% over {study.rounds:,} rounds"
    figure.suptitle(literal(title), fontweight="bold")
    return figure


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


def style(axes: Axes, title: str, x_label: str) -> None:
    axes.set_title(title, loc="left", fontsize=10.5)
    axes.set_xlabel(x_label)
    axes.spines[["top", "right"]].set_visible(False)
    axes.grid(color="#e6e6e6", lw=0.6)
    axes.set_axisbelow(True)


def literal(text: str) -> str:
    """Matplotlib would read text between dollar signs as a formula."""
    return text.replace("$", r"\$")
