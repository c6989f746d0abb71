"""Price paths, and the profit that they lost."""

from collections.abc import Sequence

import numpy as np
from matplotlib.figure import Figure

from nashprice.lab.plots.style import COLOURS, literal, style
from nashprice.lab.run import Run

_MAX_POINTS = 2000


def plot_runs(
    title: str, labels: Sequence[str], nash_prices: Sequence[float], runs: Sequence[Run]
) -> Figure:
    """The first seed's prices, and each seller's mean lost profit, for up to six sellers."""
    figure = Figure(figsize=(11, 4.6), dpi=130, layout="constrained")
    prices_axes, regret_axes = figure.subplots(1, 2)
    first = runs[0]
    shown = np.unique(np.linspace(0, len(first.prices) - 1, _MAX_POINTS).astype(int))
    lost = np.array([run.lost_profit.cumsum(axis=0)[shown] for run in runs])
    for place, (name, colour) in enumerate(zip(labels, COLOURS, strict=False)):
        label = literal(name)
        prices_axes.plot(shown, first.prices[shown, place], color=colour, lw=0.7, alpha=0.8)
        prices_axes.axhline(nash_prices[place], color=colour, ls="--", lw=1.2, zorder=3)
        regret_axes.plot(shown, lost[:, :, place].mean(axis=0), color=colour, lw=1.8, label=label)
        band = np.quantile(lost[:, :, place], [0.1, 0.9], axis=0)
        regret_axes.fill_between(shown, *band, color=colour, alpha=0.12, lw=0)
    style(prices_axes, f"Prices under seed {first.seed}; dashed: Nash in the last round", "Round")
    style(regret_axes, "Profit lost so far: mean, and the middle 80% of seeds", "Round")
    regret_axes.set_ylim(bottom=0)
    figure.legend(loc="outside lower center", ncols=3, frameon=False)
    figure.suptitle(literal(title), fontweight="bold")
    return figure
