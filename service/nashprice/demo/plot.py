"""The demo's picture: each seller's prices, beside its Nash price."""

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.ticker import MaxNLocator

from nashprice.demo.game import Outcome
from nashprice.lab.plots.style import COLOURS, GREY, literal, style
from nashprice.market.families import Array

_SMOOTHING = 20
"""The line is a mean over this part of all the rounds: one in twenty."""


def plot_outcome(outcome: Outcome) -> Figure:
    plan, rounds = outcome.plan, len(outcome.prices)
    figure = Figure(figsize=(10, 5.4), dpi=150, layout="constrained")
    axes = figure.subplots()
    for place, path in enumerate(np.transpose(outcome.prices)):
        _draw_seller(axes, outcome, place, path)

    about = f"Market {plan.market.name}, policy {plan.policy}, seed {plan.seed}"
    style(axes, literal(f"Sellers learn their prices from their own sales. {about}."), "Round")
    axes.set_ylabel("Price")
    axes.set_xlim(-0.01 * rounds, rounds)
    axes.xaxis.set_major_locator(MaxNLocator(integer=True, steps=[1, 2, 5, 10], min_n_ticks=1))
    key = [
        Line2D([], [], color=GREY, ls="", marker="o", ms=3.5, alpha=0.6, label="price posted"),
        Line2D([], [], color=GREY, lw=2, label="moving mean"),
        Line2D([], [], color=GREY, ls="--", lw=1.2, label="Nash price"),
    ]
    axes.legend(handles=key, loc="upper right", ncols=3, frameon=False)
    figure.legend(loc="outside lower center", ncols=4, frameon=False)
    return figure


def _draw_seller(axes: Axes, outcome: Outcome, place: int, path: Array) -> None:
    colour = COLOURS[place % len(COLOURS)]
    label = f"{outcome.plan.market.sellers[place]}: regret {outcome.regret_percent[place]:.2f}%"
    axes.plot(path, "o", color=colour, ms=2.8, mew=0, alpha=0.4)
    axes.plot(_moving_mean(path), color=colour, lw=2, label=label)
    axes.axhline(outcome.nash_prices[place], color=colour, ls="--", lw=1.2)


def _moving_mean(path: Array) -> Array:
    """Centred, with a window that starts narrow so as not to smear the first, fast moves."""
    rounds = np.arange(len(path))
    reach = np.minimum(rounds // 2, len(path) // (2 * _SMOOTHING))
    first, end = rounds - reach, np.minimum(rounds + reach + 1, len(path))
    totals = np.append(0, path.cumsum())
    means: Array = (totals[end] - totals[first]) / (end - first)
    return means
